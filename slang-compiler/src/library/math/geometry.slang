// Products, lengths and directions of vectors.

[__intrinsic(Dot)] T dot<T : __BuiltinArithmeticType, let N : int>(vector<T, N> x, vector<T, N> y);
[__intrinsic(Dot)] T dot<T : __BuiltinArithmeticType>(T x, T y);

[__intrinsic(Cross)] vector<T, 3> cross<T : __BuiltinFloatingPointType>(vector<T, 3> left, vector<T, 3> right);

vector<T, 3> cross<T : __BuiltinIntegerType>(vector<T, 3> left, vector<T, 3> right)
{
    return left.yzx * right.zxy - left.zxy * right.yzx;
}

[__intrinsic(Length)] T length<T : __BuiltinFloatingPointType, let N : int>(vector<T, N> x);
[__intrinsic(Length)] T length<T : __BuiltinFloatingPointType>(T x);

[__intrinsic(Distance)] T distance<T : __BuiltinFloatingPointType, let N : int>(vector<T, N> x, vector<T, N> y);
[__intrinsic(Distance)] T distance<T : __BuiltinFloatingPointType>(T x, T y);

[__intrinsic(Normalize)] vector<T, N> normalize<T : __BuiltinFloatingPointType, let N : int>(vector<T, N> x);
[__intrinsic(Normalize)] T normalize<T : __BuiltinFloatingPointType>(T x);

[__intrinsic(Reflect)]
vector<T, N> reflect<T : __BuiltinFloatingPointType, let N : int>(vector<T, N> incident, vector<T, N> normal);
[__intrinsic(Reflect)] T reflect<T : __BuiltinFloatingPointType>(T incident, T normal);

[__intrinsic(Refract)]
vector<T, N> refract<T : __BuiltinFloatingPointType, let N : int>(vector<T, N> incident, vector<T, N> normal, T eta);
[__intrinsic(Refract)] T refract<T : __BuiltinFloatingPointType>(T incident, T normal, T eta);

[__intrinsic(FaceForward)]
vector<T, N> faceforward<T : __BuiltinFloatingPointType, let N : int>(
    vector<T, N> normal, vector<T, N> incident, vector<T, N> reference);

vector<T, 4> dst<T : __BuiltinFloatingPointType>(vector<T, 4> x, vector<T, 4> y)
{
    return vector<T, 4>(T(1), x.y * y.y, x.z, y.w);
}

// The ambient, diffuse and specular terms of Blinn-Phong lighting.
float4 lit(float normalDotLight, float normalDotHalf, float shininess)
{
    let specular = normalDotLight < 0 || normalDotHalf < 0 ? 0.0 : pow(normalDotHalf, shininess);
    return float4(1, max(normalDotLight, 0), specular, 1);
}
