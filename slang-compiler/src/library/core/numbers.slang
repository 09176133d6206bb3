// How scalars, vectors, matrices and enums meet the arithmetic interfaces. Where one number must stand for a vector or
// a matrix, it is the first component, as in slangc.

extension<T : __Values> T : IComparable
{
    bool equals(T other) { return all(this == other); }
    bool lessThan(T other) { return __Element<T>(this) < __Element<T>(other); }
    bool lessThanOrEquals(T other) { return __Element<T>(this) <= __Element<T>(other); }
}

extension<T : __Numbers> T : IArithmetic
{
    T add(T other) { return this + other; }
    T sub(T other) { return this - other; }
    T mul(T other) { return this * other; }
    T div(T other) { return this / other; }
    T mod(T other) { return this % other; }
    T neg() { return -this; }
}

extension<T : __Bits> T : ILogical
{
    T shl(int count) { return __shift(this, count, true); }
    T shr(int count) { return __shift(this, count, false); }
    T bitAnd(T other) { return this & other; }
    T bitOr(T other) { return this | other; }
    T bitXor(T other) { return this ^ other; }
    T bitNot() { return ~this; }
    T and(T other) { return T(__Reshape<T, bool>(this) & __Reshape<T, bool>(other)); }
    T or(T other) { return T(__Reshape<T, bool>(this) | __Reshape<T, bool>(other)); }
    T not() { return T(!this); }
}

T __shift<T : __Bits>(T value, int count, bool isLeft)
{
    if (T is __Booleans)
        return isLeft || count == 0 ? value : T(0);
    else
        return isLeft ? value << count : value >> count;
}

extension<T : __Integers> T : IInteger
{
    int toInt() { return int(this); }
    int64_t toInt64() { return int64_t(this); }
    uint toUInt() { return uint(this); }
    uint64_t toUInt64() { return uint64_t(this); }
}

extension<T : __Floats> T : IFloat, IDifferentiable, IDifferentiableArithmetic
{
    float toFloat() { return float(this); }
    T scale<S : __BuiltinFloatingPointType>(S factor) { return this * T(factor); }
}

extension<T : __Values> T
{
    typealias Element = __Element<T>;
    static const int elementCount = sizeof(T) / sizeof(__Element<T>);
}

extension<T, let N : int> vector<T, N>
{
    typealias Element = T;
    static const int elementCount = N;
}

// Where both of those apply, this one is more specific than either.
extension<T : __BuiltinType, let N : int> vector<T, N>
{
    typealias Element = T;
    static const int elementCount = N;
}

extension<T : __BuiltinFloatingPointType> T
{
    static T getPi() { return T(3.141592653589793l); }
}

extension<T : __EnumType> T : IComparable, ILogical
{
    bool equals(T other) { return this == other; }
    bool lessThan(T other) { return this < other; }
    bool lessThanOrEquals(T other) { return this <= other; }
    T shl(int count) { return T(T.__Tag(this).shl(count)); }
    T shr(int count) { return T(T.__Tag(this).shr(count)); }
    T bitAnd(T other) { return this & other; }
    T bitOr(T other) { return this | other; }
    T bitXor(T other) { return this ^ other; }
    T bitNot() { return ~this; }
    T and(T other) { return T(bool(this) && bool(other)); }
    T or(T other) { return T(bool(this) || bool(other)); }
    T not() { return T(!bool(this)); }
}

extension int8_t : IRangedValue
{
    static const int8_t minValue = -128;
    static const int8_t maxValue = 127;
}

extension uint8_t : IRangedValue
{
    static const uint8_t minValue = 0;
    static const uint8_t maxValue = 255;
}

extension int16_t : IRangedValue
{
    static const int16_t minValue = -32768;
    static const int16_t maxValue = 32767;
}

extension uint16_t : IRangedValue
{
    static const uint16_t minValue = 0;
    static const uint16_t maxValue = 65535;
}

extension int : IRangedValue
{
    static const int minValue = -2147483648;
    static const int maxValue = 2147483647;
}

extension uint : IRangedValue
{
    static const uint minValue = 0;
    static const uint maxValue = 4294967295u;
}

extension int64_t : IRangedValue
{
    static const int64_t minValue = -9223372036854775807ll - 1;
    static const int64_t maxValue = 9223372036854775807ll;
}

extension uint64_t : IRangedValue
{
    static const uint64_t minValue = 0;
    static const uint64_t maxValue = 18446744073709551615ull;
}

extension half : IRangedValue
{
    static const half minValue = -65504.0h;
    static const half maxValue = 65504.0h;
}

extension float : IRangedValue
{
    static const float minValue = -3.402823466e38;
    static const float maxValue = 3.402823466e38;
}

extension double : IRangedValue
{
    static const double minValue = -1.7976931348623157e308l;
    static const double maxValue = 1.7976931348623157e308l;
}
