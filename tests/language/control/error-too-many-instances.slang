struct Left<T> {}
struct Right<T> {}
void branch<T, let N : int>() { if (N > 0) { branch<Left<T>, N - 1>(); branch<Right<T>, N - 1>(); } } //~ error E0602 function instances

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    branch<int, 60>();
}
