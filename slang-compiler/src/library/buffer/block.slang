// Buffers that hold one value, whose members are reached through them.

[__opaque(ConstantBuffer, L.__rule)] [__resource] [__deref(T)]
struct ConstantBuffer<T, L : IBufferDataLayout = DefaultDataLayout> {}

[__opaque(ParameterBlock)] [__resource] [__deref(T)]
struct ParameterBlock<T> {}

[__opaque(StorageBlock, 1, L.__rule)] [__resource] [__deref(T)]
struct GLSLShaderStorageBuffer<T, L : IBufferDataLayout = DefaultDataLayout> {}

[__opaque(StorageBlock, 0, 0)] [__resource] [__deref(T)]
struct TextureBuffer<T> {}
