// A parameter that equals a type is that type for every purpose.
//@ expect 0:0 i32 7 5 9
RWStructuredBuffer<int> result;

interface IOwner { associatedtype Item; Item item(); }
struct Four : IOwner { typealias Item = int; int item() { return 4; } }
struct Five : IOwner { typealias Item = int; int item() { return 5; } }

int fields<T>(T v) where T == int2 { return v.x + v.y; }
U second<T, U>(T a, U b) where T == U { a = b; return a; }
int sum<A : IOwner, B : IOwner>(A a, B b) where A.Item == B.Item where B.Item == int { return a.item() + b.item(); }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    result[0] = fields(int2(3, 4));
    result[1] = second(1, 5);
    result[2] = sum(Four(), Five());
}
