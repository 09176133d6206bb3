//@ entry main
RWStructuredBuffer<int> all[4];

[numthreads(1, 1, 1)]
void main()
{
    var data = all[0];
    for (int i = 0; i < data[0]; i++) //~ error E0703
        data = all[i];
}
