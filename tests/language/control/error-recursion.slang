bool isEven(int n) { return n == 0 || isOdd(n - 1); } //~ error E0601 `isEven` calls itself
bool isOdd(int n) { return n != 0 && isEven(n - 1); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    isEven(id.x);
}
