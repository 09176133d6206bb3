// The families of built-in types. The checker knows their members by rule, and gives them the built-in operators.

[__scalars(bool, int8_t, uint8_t, int16_t, uint16_t, int, uint, int64_t, uint64_t, half, float, double)]
interface __BuiltinType {}
[__scalars(int8_t, uint8_t, int16_t, uint16_t, int, uint, int64_t, uint64_t, half, float, double)]
interface __BuiltinArithmeticType {}
[__scalars(int8_t, int16_t, int, int64_t, half, float, double)] interface __BuiltinSignedArithmeticType {}
[__scalars(int8_t, uint8_t, int16_t, uint16_t, int, uint, int64_t, uint64_t)] interface __BuiltinIntegerType {}
[__scalars(bool, int8_t, uint8_t, int16_t, uint16_t, int, uint, int64_t, uint64_t)] interface __BuiltinLogicalType {}
[__scalars(int, uint)] interface __BuiltinInt32Type : __BuiltinIntegerType {}
[__scalars(int64_t, uint64_t)] interface __BuiltinInt64Type : __BuiltinIntegerType {}
[__scalars(half, float, double)] interface __BuiltinFloatingPointType {}
[__scalars(half, float, double)] interface __BuiltinRealType {}

// These take in vectors and matrices too.
[__shapes(bool, int8_t, uint8_t, int16_t, uint16_t, int, uint, int64_t, uint64_t, half, float, double)]
interface __Values {}
[__shapes(int8_t, uint8_t, int16_t, uint16_t, int, uint, int64_t, uint64_t, half, float, double)] interface __Numbers {}
[__shapes(bool, int8_t, uint8_t, int16_t, uint16_t, int, uint, int64_t, uint64_t)] interface __Bits {}
[__shapes(int8_t, uint8_t, int16_t, uint16_t, int, uint, int64_t, uint64_t)] interface __Integers {}
[__shapes(half, float, double)] interface __Floats {}
[__shapes(bool)] interface __Booleans {}

// The family of no scalars is that of the enums.
[__scalars()] interface __EnumType { associatedtype __Tag : __BuiltinLogicalType; }
