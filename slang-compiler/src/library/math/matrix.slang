// Linear algebra. A vector on the left of `mul` is a row, and on the right a column.

[__intrinsic(MatrixTimesVector)]
vector<T, R> mul<T : __BuiltinType, let R : int, let C : int>(matrix<T, R, C> left, vector<T, C> right);

[__intrinsic(VectorTimesMatrix)]
vector<T, C> mul<T : __BuiltinType, let R : int, let C : int>(vector<T, R> left, matrix<T, R, C> right);

[__intrinsic(MatrixTimesMatrix)]
matrix<T, R, C> mul<T : __BuiltinType, let R : int, let N : int, let C : int>(
    matrix<T, R, N> left, matrix<T, N, C> right);

[__intrinsic(Dot)] T mul<T : __BuiltinArithmeticType, let N : int>(vector<T, N> left, vector<T, N> right);

T mul<T : __BuiltinArithmeticType>(T left, T right) { return left * right; }
vector<T, N> mul<T : __BuiltinArithmeticType, let N : int>(vector<T, N> left, T right) { return left * right; }
vector<T, N> mul<T : __BuiltinArithmeticType, let N : int>(T left, vector<T, N> right) { return left * right; }

matrix<T, R, C> mul<T : __BuiltinArithmeticType, let R : int, let C : int>(matrix<T, R, C> left, T right)
{
    return left * right;
}

matrix<T, R, C> mul<T : __BuiltinArithmeticType, let R : int, let C : int>(T left, matrix<T, R, C> right)
{
    return left * right;
}

[__intrinsic(Transpose)] matrix<T, C, R> transpose<T : __BuiltinType, let R : int, let C : int>(matrix<T, R, C> x);

[__intrinsic(Determinant)] T determinant<T : __BuiltinArithmeticType, let N : int>(matrix<T, N, N> x);
