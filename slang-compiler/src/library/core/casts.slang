// Conversions and selection.

[__intrinsic(BitCast)] To bit_cast<To, From>(From value);
[__intrinsic(Reinterpret)] To reinterpret<To, From>(From value);
[__intrinsic(CreateDynamicObject)] Variant createDynamicObject<Variant, Data>(uint typeId, Data data);
Variant createDynamicObject<Variant>(uint typeId) { return createDynamicObject<Variant, uint>(typeId, 0); }

// The conversion that a constraint `To(From)` promises. The checker writes its body for each pair of types.
To __coerce<To, From>(From value);

To __intCast<To : __BuiltinType, From : __BuiltinType>(From value) { return To(value); }
To __realCast<To : __BuiltinType, From : __BuiltinType>(From value) { return To(value); }
To floatCast<To : __BuiltinFloatingPointType, From : __BuiltinFloatingPointType>(From value) { return To(value); }

// Unlike `?:`, `&&` and `||` on a `bool`, these always compute every operand.
[__intrinsic(Select)] T select<T>(bool condition, T ifTrue, T ifFalse);

[OverloadRank(-1)] [__intrinsic(Select)] Optional<T> select<T>(bool condition, Optional<T> ifTrue, Optional<T> ifFalse);

[__intrinsic(Select)]
vector<T, N> select<T, let N : int>(vector<bool, N> condition, vector<T, N> ifTrue, vector<T, N> ifFalse);

[__intrinsic(Select)]
matrix<T, R, C> select<T, let R : int, let C : int>(
    matrix<bool, R, C> condition, matrix<T, R, C> ifTrue, matrix<T, R, C> ifFalse);

__Reshape<T, bool> and<T : __Values>(T left, T right) { return __Reshape<T, bool>(left) & __Reshape<T, bool>(right); }
__Reshape<T, bool> or<T : __Values>(T left, T right) { return __Reshape<T, bool>(left) | __Reshape<T, bool>(right); }
