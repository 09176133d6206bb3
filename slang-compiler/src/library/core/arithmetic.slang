// The interfaces of things that compare and compute, and the operators that they give.

interface IComparable
{
    bool equals(This other);
    bool lessThan(This other);
    bool lessThanOrEquals(This other);
}

bool operator==<T : IComparable>(T left, T right) { return left.equals(right); }
bool operator!=<T : IComparable>(T left, T right) { return !left.equals(right); }
bool operator< <T : IComparable>(T left, T right) { return left.lessThan(right); }
bool operator<=<T : IComparable>(T left, T right) { return left.lessThanOrEquals(right); }
bool operator> <T : IComparable>(T left, T right) { return right.lessThan(left); }
bool operator>=<T : IComparable>(T left, T right) { return right.lessThanOrEquals(left); }

interface IArithmetic : IComparable
{
    __init(int value);
    This add(This other);
    This sub(This other);
    This mul(This other);
    This div(This other);
    This mod(This other);
    This neg();
}

T operator+<T : IArithmetic>(T left, T right) { return left.add(right); }
T operator-<T : IArithmetic>(T left, T right) { return left.sub(right); }
T operator*<T : IArithmetic>(T left, T right) { return left.mul(right); }
T operator/<T : IArithmetic>(T left, T right) { return left.div(right); }
T operator%<T : IArithmetic>(T left, T right) { return left.mod(right); }
T operator-<T : IArithmetic>(T value) { return value.neg(); }
T operator+<T : IArithmetic>(T value) { return value; }

interface ILogical : IComparable
{
    __init(int value);
    This shl(int count);
    This shr(int count);
    This bitAnd(This other);
    This bitOr(This other);
    This bitXor(This other);
    This bitNot();
    This and(This other);
    This or(This other);
    This not();
}

T operator<< <T : ILogical>(T value, int count) { return value.shl(count); }
T operator>> <T : ILogical>(T value, int count) { return value.shr(count); }
T operator&<T : ILogical>(T left, T right) { return left.bitAnd(right); }
T operator|<T : ILogical>(T left, T right) { return left.bitOr(right); }
T operator^<T : ILogical>(T left, T right) { return left.bitXor(right); }
T operator~<T : ILogical>(T value) { return value.bitNot(); }
T operator&&<T : ILogical>(T left, T right) { return left.and(right); }
T operator||<T : ILogical>(T left, T right) { return left.or(right); }
T operator!<T : ILogical>(T value) { return value.not(); }

interface IInteger : IArithmetic, ILogical
{
    __init(int64_t value);
    int toInt();
    int64_t toInt64();
    uint toUInt();
    uint64_t toUInt64();
}

// Derivatives are not supported, so this asks for nothing. It lets code that names it compile.
interface IDifferentiable {}

extension<T : IDifferentiable> T
{
    [__unsupported("automatic differentiation")] typealias Differential = T;
    [__unsupported("automatic differentiation")] static void dzero();
    [__unsupported("automatic differentiation")] static void dadd();
}

interface IDifferentiableArithmetic : IArithmetic, IDifferentiable {}

interface IFloat : IArithmetic, IDifferentiable
{
    __init(float value);
    float toFloat();
    This scale<S : __BuiltinFloatingPointType>(S factor);
}

interface IRangedValue
{
    static const This maxValue;
    static const This minValue;
}

interface IDefaultInitializable { __init(); }
