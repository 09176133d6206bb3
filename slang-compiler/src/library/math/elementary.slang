// Roots, powers, logarithms and trigonometry, component by component.

[__intrinsic(Sqrt)] T sqrt<T : __Floats>(T x);
[__intrinsic(InverseSqrt)] T rsqrt<T : __Floats>(T x);
T rcp<T : __Floats>(T x) { return T(1) / x; }
T divide<T : __Floats>(T x, T y) { return x / y; }

[__intrinsic(Pow)] T pow<T : __Floats>(T x, T y);
[__intrinsic(Pow)] T powr<T : __Floats>(T x, T y);
[__intrinsic(Exp)] T exp<T : __Floats>(T x);
[__intrinsic(Exp2)] T exp2<T : __Floats>(T x);
T exp10<T : __Floats>(T x) { return exp(x * T(2.302585092994046l)); }
[__intrinsic(Log)] T log<T : __Floats>(T x);
[__intrinsic(Log2)] T log2<T : __Floats>(T x);
T log10<T : __Floats>(T x) { return log(x) * T(0.4342944819032518l); }

[__intrinsic(Sin)] T sin<T : __Floats>(T x);
[__intrinsic(Cos)] T cos<T : __Floats>(T x);
[__intrinsic(Tan)] T tan<T : __Floats>(T x);
[__intrinsic(Asin)] T asin<T : __Floats>(T x);
[__intrinsic(Acos)] T acos<T : __Floats>(T x);
[__intrinsic(Atan)] T atan<T : __Floats>(T x);
[__intrinsic(Atan2)] T atan2<T : __Floats>(T y, T x);

void sincos<T : __Floats>(T x, out T sine, out T cosine)
{
    sine = sin(x);
    cosine = cos(x);
}

T sinpi<T : __Floats>(T x) { return sin(x * T(3.141592653589793l)); }
T cospi<T : __Floats>(T x) { return cos(x * T(3.141592653589793l)); }
T tanpi<T : __Floats>(T x) { return tan(x * T(3.141592653589793l)); }
T radians<T : __Floats>(T x) { return x * T(0.017453292519943295l); }
T degrees<T : __Floats>(T x) { return x * T(57.29577951308232l); }

[__intrinsic(Sinh)] T sinh<T : __Floats>(T x);
[__intrinsic(Cosh)] T cosh<T : __Floats>(T x);
[__intrinsic(Tanh)] T tanh<T : __Floats>(T x);
[__intrinsic(Asinh)] T asinh<T : __Floats>(T x);
[__intrinsic(Acosh)] T acosh<T : __Floats>(T x);
[__intrinsic(Atanh)] T atanh<T : __Floats>(T x);
