// Signs, extremes, ranges and interpolation.

[__intrinsic(Abs)] T abs<T : __Numbers>(T x);
[__intrinsic(Abs)] T fabs<T : __Floats>(T x);

[__intrinsic(Sign)] internal T __sign<T : __Numbers>(T x);
__Reshape<T, int> sign<T : __Numbers>(T x) { return __Reshape<T, int>(__sign(x)); }

[__intrinsic(Min)] T min<T : __Numbers>(T x, T y);
[__intrinsic(Max)] T max<T : __Numbers>(T x, T y);
T min3<T : __Floats>(T x, T y, T z) { return min(x, min(y, z)); }
T max3<T : __Floats>(T x, T y, T z) { return max(x, max(y, z)); }
T median3<T : __Floats>(T x, T y, T z) { return max(min(x, y), min(max(x, y), z)); }

// Vectors go component by component here too, though `lessThan` looks only at their first.
[__intrinsic(Min)] internal T __least<T>(T x, T y);
[__intrinsic(Max)] internal T __greatest<T>(T x, T y);
[OverloadRank(-1)] T min<T : IComparable>(T x, T y) { return T is __Numbers ? __least(x, y) : y.lessThan(x) ? y : x; }
[OverloadRank(-1)] T max<T : IComparable>(T x, T y)
{
    return T is __Numbers ? __greatest(x, y) : x.lessThan(y) ? y : x;
}

// Where one argument of these is NaN, the result is another.
[__intrinsic(NumberMin)] T fmin<T : __Floats>(T x, T y);
[__intrinsic(NumberMax)] T fmax<T : __Floats>(T x, T y);
T fmin3<T : __Floats>(T x, T y, T z) { return fmin(x, fmin(y, z)); }
T fmax3<T : __Floats>(T x, T y, T z) { return fmax(x, fmax(y, z)); }
T fmedian3<T : __Floats>(T x, T y, T z) { return fmax(fmin(x, y), fmin(fmax(x, y), z)); }
T fdim<T : __Floats>(T x, T y) { return max(x - y, T(0)); }

[__intrinsic(Clamp)] T clamp<T : __Numbers>(T x, T minBound, T maxBound);
T saturate<T : __Floats>(T x) { return clamp(x, T(0), T(1)); }

[__intrinsic(Lerp)] T lerp<T : __Floats>(T x, T y, T s);
[__intrinsic(Step)] T step<T : __Floats>(T edge, T x);
[__intrinsic(SmoothStep)] T smoothstep<T : __Floats>(T min, T max, T x);

[__intrinsic(All)] bool all<T : __Values>(T x);
[__intrinsic(Any)] bool any<T : __Values>(T x);
