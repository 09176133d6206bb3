// Buffers of typed elements.

// `__rule` is the number that `specialize/opaque.rs` reads.
interface IBufferDataLayout { static const int __rule; }
struct DefaultDataLayout : IBufferDataLayout { static const int __rule = 0; }
struct DefaultPushConstantDataLayout : IBufferDataLayout { static const int __rule = 2; }
struct Std140DataLayout : IBufferDataLayout { static const int __rule = 1; }
struct Std430DataLayout : IBufferDataLayout { static const int __rule = 2; }
struct ScalarDataLayout : IBufferDataLayout { static const int __rule = 3; }
struct CDataLayout : IBufferDataLayout { static const int __rule = 4; }

[__intrinsic(BufferLength)] internal uint __countElements<Elements>(Elements buffer);
[__intrinsic(BufferStride)] internal uint __strideOfElements<Elements>(Elements buffer);

internal void __measure<Elements>(Elements buffer, out uint count, out uint stride)
{
    count = __countElements(buffer);
    stride = __strideOfElements(buffer);
}

[__opaque(StructuredBuffer, 0, L.__rule)] [__resource]
struct StructuredBuffer<T, L : IBufferDataLayout = DefaultDataLayout>
{
    __subscript(uint index) -> T { [__intrinsic(BufferElement)] [__readonly] [nonmutating] ref; }
    __subscript(int index) -> T { [__intrinsic(BufferElement)] [__readonly] [nonmutating] ref; }
}

extension<T, L : IBufferDataLayout> StructuredBuffer<T, L> : IArray<T>
{
    int getCount() { return int(__countElements(this)); }
    void GetDimensions(out uint count, out uint stride) { __measure(this, count, stride); }
    T Load<I : __BuiltinIntegerType>(I index) { return this[uint(index)]; }
}

[__opaque(StructuredBuffer, 1, L.__rule)] [__resource]
struct RWStructuredBuffer<T, L : IBufferDataLayout = DefaultDataLayout>
{
    __subscript(uint index) -> T { [__intrinsic(BufferElement)] [nonmutating] ref; }
    __subscript(int index) -> T { [__intrinsic(BufferElement)] [nonmutating] ref; }
}

extension<T, L : IBufferDataLayout> RWStructuredBuffer<T, L> : IArray<T>, IRWArray<T>
{
    int getCount() { return int(__countElements(this)); }
    void GetDimensions(out uint count, out uint stride) { __measure(this, count, stride); }
    T Load<I : __BuiltinIntegerType>(I index) { return this[uint(index)]; }

    [__unsupported("the counter of a RWStructuredBuffer")] uint IncrementCounter();
    [__unsupported("the counter of a RWStructuredBuffer")] uint DecrementCounter();
}

[__opaque(AppendBuffer, L.__rule)] [__resource]
struct AppendStructuredBuffer<T, L : IBufferDataLayout = DefaultDataLayout>
{
    __subscript(int index) -> T { [__intrinsic(BufferElement)] [nonmutating] ref; }
    property int __counter { [__intrinsic(BufferCounter)] [nonmutating] ref; }

    void Append(T value) { this[__atomic_increment(__counter)] = value; }

    void GetDimensions(out uint count, out uint stride) { __measure(this, count, stride); }
}

[__opaque(ConsumeBuffer, L.__rule)] [__resource]
struct ConsumeStructuredBuffer<T, L : IBufferDataLayout = DefaultDataLayout>
{
    __subscript(int index) -> T { [__intrinsic(BufferElement)] [__readonly] [nonmutating] ref; }
    property int __counter { [__intrinsic(BufferCounter)] [nonmutating] ref; }

    // An empty buffer gives zeros.
    T Consume()
    {
        let index = __atomic_decrement(__counter) - 1;
        return index >= 0 ? this[index] : __zero<T>();
    }

    void GetDimensions(out uint count, out uint stride) { __measure(this, count, stride); }
}

[__intrinsic(Zero)] internal T __zero<T>();

[__opaque(StructuredBuffer, 3, L.__rule)] [__resource]
struct RasterizerOrderedStructuredBuffer<T, L : IBufferDataLayout = DefaultDataLayout>
{
    __subscript(uint index) -> T { [__intrinsic(BufferElement)] [nonmutating] ref; }
    __subscript(int index) -> T { [__intrinsic(BufferElement)] [nonmutating] ref; }

    int getCount() { return int(__countElements(this)); }
    void GetDimensions(out uint count, out uint stride) { __measure(this, count, stride); }
    T Load<I : __BuiltinIntegerType>(I index) { return this[uint(index)]; }
}
