// Choosing among descriptors at run time.

// Marks an index into an array of resources as differing between the lanes of a wave.
[__intrinsic(NonUniform)] T NonUniformResourceIndex<T : __Numbers>(T index);
