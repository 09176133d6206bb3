// Helpers from the inside of Slang's library, which programs have come to use.

To __int_cast<To : __BuiltinType, From : __BuiltinType>(From value) { return To(value); }
To __arithmetic_cast<To : __BuiltinArithmeticType, From : __BuiltinArithmeticType>(From value) { return To(value); }
To __slang_noop_cast<To, From>(From value) { return bit_cast<To>(value); }
T __default<T>() { return __zero<T>(); }

vector<To, N> __int_cast<To : __BuiltinType, From : __BuiltinType, let N : int>(vector<From, N> value)
{
    return vector<To, N>(value);
}

[__shapes(int8_t, int16_t, int, int64_t)] interface __SignedIntegers {}

bool __isFloat<T>() { return T is __Floats; }
bool __isHalf<T>() { return T is __HalfWords && T is __Floats; }
bool __isInt<T>() { return T is __Integers; }
bool __isSignedInt<T>() { return T is __SignedIntegers; }
bool __isUnsignedInt<T>() { return T is __Integers && !(T is __SignedIntegers); }
bool __isBool<T>() { return T is __Booleans; }
bool __type_equals<T, U>() { return T is U; }
bool __type_equals<T, U>(T first, U second) { return T is U; }

int __naturalStrideOf<T>() { return (sizeof(T) + alignof(T) - 1) / alignof(T) * alignof(T); }

static const int kRowMajorMatrixLayout = 1;
static const int kColumnMajorMatrixLayout = 2;
