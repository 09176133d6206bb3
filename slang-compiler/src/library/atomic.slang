// Atomic operations, on an `Atomic<T>` or on any place in a buffer, a storage texture or `groupshared` memory.

// How two values combine, in an atomic update or across a wave. The numbers are those of `Combiner` in the compiler.
static const int __Add = 0;
static const int __Multiply = 1;
static const int __Min = 2;
static const int __Max = 3;
static const int __And = 4;
static const int __Or = 5;
static const int __Xor = 6;
static const int __Subtract = 7;
static const int __Replace = 8;

// The values are SPIR-V's memory semantics.
enum MemoryOrder
{
    Relaxed = 0,
    Acquire = 2,
    Release = 4,
    AcquireRelease = 8,
    SeqCst = 16,
}

[__scalars(int, uint, int64_t, uint64_t, half, float, double)] interface IAtomicable : __BuiltinArithmeticType {}
[__scalars(int, uint, int64_t, uint64_t, half, float, double)] interface IArithmeticAtomicable : IAtomicable {}
[__scalars(int, uint, int64_t, uint64_t)] interface IBitAtomicable : IArithmeticAtomicable, __BuiltinIntegerType {}

// Each update returns the value from before it.
[__opaque(Atomic)]
struct Atomic<T : IAtomicable>
{
    __implicit_conversion(150) [__intrinsic(Identity)] __init(T value);

    [__ref] [__intrinsic(AtomicLoad)] T load(MemoryOrder order = MemoryOrder.Relaxed);
    [__ref] [__intrinsic(AtomicStore)] void store(T value, MemoryOrder order = MemoryOrder.Relaxed);
    [__ref] [__intrinsic(AtomicUpdate, __Replace)] T exchange(T value, MemoryOrder order = MemoryOrder.Relaxed);

    [__ref] [__intrinsic(AtomicCompareExchange)]
    T compareExchange(
        T compareValue,
        T newValue,
        MemoryOrder successOrder = MemoryOrder.Relaxed,
        MemoryOrder failOrder = MemoryOrder.Relaxed);
}

extension<T : IArithmeticAtomicable> Atomic<T>
{
    [__ref] [__intrinsic(AtomicUpdate, __Add)] T add(T value, MemoryOrder order = MemoryOrder.Relaxed);
    [__ref] [__intrinsic(AtomicUpdate, __Subtract)] T sub(T value, MemoryOrder order = MemoryOrder.Relaxed);
    [__ref] [__intrinsic(AtomicUpdate, __Min)] T min(T value, MemoryOrder order = MemoryOrder.Relaxed);
    [__ref] [__intrinsic(AtomicUpdate, __Max)] T max(T value, MemoryOrder order = MemoryOrder.Relaxed);

    [__ref] void reduceAdd(T value, MemoryOrder order = MemoryOrder.Relaxed) { this.add(value, order); }
    [__ref] void reduceSub(T value, MemoryOrder order = MemoryOrder.Relaxed) { this.sub(value, order); }
    [__ref] void reduceMin(T value, MemoryOrder order = MemoryOrder.Relaxed) { this.min(value, order); }
    [__ref] void reduceMax(T value, MemoryOrder order = MemoryOrder.Relaxed) { this.max(value, order); }
}

extension<T : IBitAtomicable> Atomic<T>
{
    [__ref] [__intrinsic(AtomicUpdate, __And)] T and(T value, MemoryOrder order = MemoryOrder.Relaxed);
    [__ref] [__intrinsic(AtomicUpdate, __Or)] T or(T value, MemoryOrder order = MemoryOrder.Relaxed);
    [__ref] [__intrinsic(AtomicUpdate, __Xor)] T xor(T value, MemoryOrder order = MemoryOrder.Relaxed);
    [__ref] T increment(MemoryOrder order = MemoryOrder.Relaxed) { return this.add(T(1), order); }
    [__ref] T decrement(MemoryOrder order = MemoryOrder.Relaxed) { return this.sub(T(1), order); }

    [__ref] void reduceAnd(T value, MemoryOrder order = MemoryOrder.Relaxed) { this.and(value, order); }
    [__ref] void reduceOr(T value, MemoryOrder order = MemoryOrder.Relaxed) { this.or(value, order); }
    [__ref] void reduceXor(T value, MemoryOrder order = MemoryOrder.Relaxed) { this.xor(value, order); }
    [__ref] void reduceInc(MemoryOrder order = MemoryOrder.Relaxed) { this.add(T(1), order); }
    [__ref] void reduceDec(MemoryOrder order = MemoryOrder.Relaxed) { this.sub(T(1), order); }
}

// As on plain numbers, a postfix step gives the old value and the others give the new.
T operator+=<T : IArithmeticAtomicable>(__ref Atomic<T> place, T value) { return place.add(value) + value; }
T operator-=<T : IArithmeticAtomicable>(__ref Atomic<T> place, T value) { return place.sub(value) - value; }
T operator&=<T : IBitAtomicable>(__ref Atomic<T> place, T value) { return place.and(value) & value; }
T operator|=<T : IBitAtomicable>(__ref Atomic<T> place, T value) { return place.or(value) | value; }
T operator^=<T : IBitAtomicable>(__ref Atomic<T> place, T value) { return place.xor(value) ^ value; }
__prefix T operator++<T : IArithmeticAtomicable>(__ref Atomic<T> place) { return place.add(T(1)) + T(1); }
__prefix T operator--<T : IArithmeticAtomicable>(__ref Atomic<T> place) { return place.sub(T(1)) - T(1); }
__postfix T operator++<T : IArithmeticAtomicable>(__ref Atomic<T> place) { return place.add(T(1)); }
__postfix T operator--<T : IArithmeticAtomicable>(__ref Atomic<T> place) { return place.sub(T(1)); }

[__intrinsic(AtomicLoad)] T __atomic_load<T : IAtomicable>(__ref T place, MemoryOrder order = MemoryOrder.Relaxed);

[__intrinsic(AtomicStore)]
void __atomic_store<T : IAtomicable>(__ref T place, T value, MemoryOrder order = MemoryOrder.Relaxed);

[__intrinsic(AtomicUpdate, __Replace)]
T __atomic_exchange<T : IAtomicable>(__ref T place, T value, MemoryOrder order = MemoryOrder.Relaxed);

[__intrinsic(AtomicUpdate, __Add)]
T __atomic_add<T : IArithmeticAtomicable>(__ref T place, T value, MemoryOrder order = MemoryOrder.Relaxed);

[__intrinsic(AtomicUpdate, __Subtract)]
T __atomic_sub<T : IArithmeticAtomicable>(__ref T place, T value, MemoryOrder order = MemoryOrder.Relaxed);

[__intrinsic(AtomicUpdate, __Min)]
T __atomic_min<T : IArithmeticAtomicable>(__ref T place, T value, MemoryOrder order = MemoryOrder.Relaxed);

[__intrinsic(AtomicUpdate, __Max)]
T __atomic_max<T : IArithmeticAtomicable>(__ref T place, T value, MemoryOrder order = MemoryOrder.Relaxed);

[__intrinsic(AtomicUpdate, __And)]
T __atomic_and<T : IBitAtomicable>(__ref T place, T value, MemoryOrder order = MemoryOrder.Relaxed);

[__intrinsic(AtomicUpdate, __Or)]
T __atomic_or<T : IBitAtomicable>(__ref T place, T value, MemoryOrder order = MemoryOrder.Relaxed);

[__intrinsic(AtomicUpdate, __Xor)]
T __atomic_xor<T : IBitAtomicable>(__ref T place, T value, MemoryOrder order = MemoryOrder.Relaxed);

[__intrinsic(AtomicCompareExchange)]
T __atomic_compare_exchange<T : IAtomicable>(
    __ref T place,
    T compareValue,
    T newValue,
    MemoryOrder successOrder = MemoryOrder.Relaxed,
    MemoryOrder failOrder = MemoryOrder.Relaxed);

T __atomic_increment<T : IBitAtomicable>(__ref T place, MemoryOrder order = MemoryOrder.Relaxed)
{ return __atomic_add(place, T(1), order); }

T __atomic_decrement<T : IBitAtomicable>(__ref T place, MemoryOrder order = MemoryOrder.Relaxed)
{ return __atomic_sub(place, T(1), order); }

void __atomic_reduce_add<T : IArithmeticAtomicable>(__ref T place, T value, MemoryOrder order = MemoryOrder.Relaxed)
{ __atomic_add(place, value, order); }

void __atomic_reduce_sub<T : IArithmeticAtomicable>(__ref T place, T value, MemoryOrder order = MemoryOrder.Relaxed)
{ __atomic_sub(place, value, order); }

void __atomic_reduce_min<T : IArithmeticAtomicable>(__ref T place, T value, MemoryOrder order = MemoryOrder.Relaxed)
{ __atomic_min(place, value, order); }

void __atomic_reduce_max<T : IArithmeticAtomicable>(__ref T place, T value, MemoryOrder order = MemoryOrder.Relaxed)
{ __atomic_max(place, value, order); }

void __atomic_reduce_and<T : IBitAtomicable>(__ref T place, T value, MemoryOrder order = MemoryOrder.Relaxed)
{ __atomic_and(place, value, order); }

void __atomic_reduce_or<T : IBitAtomicable>(__ref T place, T value, MemoryOrder order = MemoryOrder.Relaxed)
{ __atomic_or(place, value, order); }

void __atomic_reduce_xor<T : IBitAtomicable>(__ref T place, T value, MemoryOrder order = MemoryOrder.Relaxed)
{ __atomic_xor(place, value, order); }

void __atomic_reduce_inc<T : IBitAtomicable>(__ref T place, MemoryOrder order = MemoryOrder.Relaxed)
{ __atomic_add(place, T(1), order); }

void __atomic_reduce_dec<T : IBitAtomicable>(__ref T place, MemoryOrder order = MemoryOrder.Relaxed)
{ __atomic_sub(place, T(1), order); }

// HLSL's names.
void InterlockedExchange<T : IAtomicable>(__ref T dest, T value) { __atomic_exchange(dest, value); }
void InterlockedExchange<T : IAtomicable>(__ref T dest, T value, out T original)
{ original = __atomic_exchange(dest, value); }

void InterlockedAdd<T : IArithmeticAtomicable>(__ref T dest, T value) { __atomic_add(dest, value); }
void InterlockedAdd<T : IArithmeticAtomicable>(__ref T dest, T value, out T original)
{ original = __atomic_add(dest, value); }

void InterlockedMin<T : IArithmeticAtomicable>(__ref T dest, T value) { __atomic_min(dest, value); }
void InterlockedMin<T : IArithmeticAtomicable>(__ref T dest, T value, out T original)
{ original = __atomic_min(dest, value); }

void InterlockedMax<T : IArithmeticAtomicable>(__ref T dest, T value) { __atomic_max(dest, value); }
void InterlockedMax<T : IArithmeticAtomicable>(__ref T dest, T value, out T original)
{ original = __atomic_max(dest, value); }

void InterlockedAnd<T : IBitAtomicable>(__ref T dest, T value) { __atomic_and(dest, value); }
void InterlockedAnd<T : IBitAtomicable>(__ref T dest, T value, out T original)
{ original = __atomic_and(dest, value); }

void InterlockedOr<T : IBitAtomicable>(__ref T dest, T value) { __atomic_or(dest, value); }
void InterlockedOr<T : IBitAtomicable>(__ref T dest, T value, out T original)
{ original = __atomic_or(dest, value); }

void InterlockedXor<T : IBitAtomicable>(__ref T dest, T value) { __atomic_xor(dest, value); }
void InterlockedXor<T : IBitAtomicable>(__ref T dest, T value, out T original)
{ original = __atomic_xor(dest, value); }

void InterlockedCompareExchange<T : IAtomicable>(__ref T dest, T compareValue, T value, out T original)
{ original = __atomic_compare_exchange(dest, compareValue, value); }

void InterlockedCompareStore<T : IAtomicable>(__ref T dest, T compareValue, T value)
{ __atomic_compare_exchange(dest, compareValue, value); }

void InterlockedCompareExchangeFloatBitwise(__ref float dest, float compareValue, float value, out float original)
{ original = __atomic_compare_exchange(dest, compareValue, value); }

void InterlockedCompareExchangeFloatBitwise(__ref float dest, float compareValue, float value)
{ __atomic_compare_exchange(dest, compareValue, value); }

void InterlockedCompareStoreFloatBitwise(__ref float dest, float compareValue, float value)
{ __atomic_compare_exchange(dest, compareValue, value); }
