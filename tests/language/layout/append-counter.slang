// An append buffer's counter is the binding after it.
//@ storage 0:1 i32 1
//@ expect 0:0 i32 0 7 8
//@ expect 0:1 i32 3
//@ expect 0:2 i32 9
AppendStructuredBuffer<int> list;
RWStructuredBuffer<int> after;

[numthreads(1, 1, 1)]
void main()
{
    list.Append(7);
    list.Append(8);
    after[0] = 9;
}
