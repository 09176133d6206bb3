// Rounding, and the parts of a floating-point number.

[__intrinsic(Floor)] T floor<T : __Floats>(T x);
[__intrinsic(Ceil)] T ceil<T : __Floats>(T x);
[__intrinsic(Trunc)] T trunc<T : __Floats>(T x);
[__intrinsic(Round)] T round<T : __Floats>(T x);
[__intrinsic(RoundEven)] T rint<T : __Floats>(T x);
[__intrinsic(Fract)] T frac<T : __Floats>(T x);
[__intrinsic(Fract)] T fract<T : __Floats>(T x);
T fmod<T : __Floats>(T x, T y) { return x % y; }

T modf<T : __Floats>(T x, out T whole)
{
    whole = trunc(x);
    return x - whole;
}

[__intrinsic(Fma)] T fma<T : __Floats>(T a, T b, T c);

[__intrinsic(Fma)] internal T __fused<T : __Numbers>(T a, T b, T c);

T mad<T : __Numbers>(T a, T b, T c)
{
    if (__Element<T> is __BuiltinIntegerType)
        return a * b + c;
    else
        return __fused(a, b, c);
}

[__intrinsic(IsNan)] __Reshape<T, bool> isnan<T : __Floats>(T x);
[__intrinsic(IsInf)] __Reshape<T, bool> isinf<T : __Floats>(T x);
__Reshape<T, bool> isfinite<T : __Floats>(T x) { return !(isnan(x) | isinf(x)); }

[__intrinsic(Significand)] internal T __significand<T : __Floats>(T x);
[__intrinsic(Exponent)] internal __Reshape<T, int> __exponent<T : __Floats>(T x);

T frexp<T : __Floats>(T x, out __Reshape<T, int> exponent)
{
    exponent = __exponent(x);
    return __significand(x);
}

[__intrinsic(Ldexp)] internal T __ldexp<T : __Floats>(T x, __Reshape<T, int> exponent);

T ldexp<T : __Floats>(T x, T exponent) { return x * exp2(exponent); }

T ldexp<T : __BuiltinFloatingPointType, E : __BuiltinIntegerType>(T x, E exponent)
{
    return __ldexp(x, __Reshape<T, int>(exponent));
}

vector<T, N> ldexp<T : __BuiltinFloatingPointType, E : __BuiltinIntegerType, let N : int>(
    vector<T, N> x, vector<E, N> exponent)
{
    return __ldexp(x, vector<int, N>(exponent));
}

// `Bits` is the unsigned type of the same shape and width as `T`.
internal T __copySign<T : __Floats, Bits : __Integers>(T x, T y)
{
    let magnitude = ~Bits(0) >> Bits(1);
    return bit_cast<T>((bit_cast<Bits>(x) & magnitude) | (bit_cast<Bits>(y) & ~magnitude));
}

T copysign<T : __Floats>(T x, T y)
{
    if (__Element<T> is half)
        return __copySign<T, __Reshape<T, uint16_t>>(x, y);
    else if (__Element<T> is float)
        return __copySign<T, __Reshape<T, uint>>(x, y);
    else
        return __copySign<T, __Reshape<T, uint64_t>>(x, y);
}

vector<half, N> copysign_half<let N : int>(vector<half, N> x, vector<half, N> y) { return copysign(x, y); }
vector<float, N> copysign_float<let N : int>(vector<float, N> x, vector<float, N> y) { return copysign(x, y); }
vector<double, N> copysign_double<let N : int>(vector<double, N> x, vector<double, N> y) { return copysign(x, y); }

// Floats of one sign are ordered as their bits are, so a neighbour is one away.
internal T __nextAfter<T : __BuiltinFloatingPointType, Bits : __BuiltinIntegerType>(T x, T y)
{
    if (x != x || y != y)
        return x + y;
    if (x == y)
        return y;
    if (x == T(0))
        return copysign(bit_cast<T>(Bits(1)), y);
    let bits = bit_cast<Bits>(x);
    return bit_cast<T>((x < y) == (x > T(0)) ? bits + Bits(1) : bits - Bits(1));
}

T nextafter<T : __BuiltinFloatingPointType>(T x, T y)
{
    if (T is half)
        return __nextAfter<T, uint16_t>(x, y);
    else if (T is float)
        return __nextAfter<T, uint>(x, y);
    else
        return __nextAfter<T, uint64_t>(x, y);
}

vector<T, N> nextafter<T : __BuiltinFloatingPointType, let N : int>(vector<T, N> x, vector<T, N> y)
{
    var result = x;
    [ForceUnroll] for (int i = 0; i < N; i++)
        result[i] = nextafter(x[i], y[i]);
    return result;
}
