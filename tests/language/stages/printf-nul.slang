//@ compiles
//@ no-spirv hidden
[shader("compute")]
[numthreads(1, 1, 1)]
void main() { printf("shown\0hidden"); }
