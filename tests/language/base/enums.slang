// Tags, flags, unscoped cases and extensions of enums.
//@ expect 0:0 i32 6 4 5 1 0 3 7 1 2
RWStructuredBuffer<int> result;

enum Size : uint8_t { Small = 5, Medium, Large = Small + Medium }
[Flags] enum Access { Read, Write, Run }
[UnscopedEnum] enum Side { Left = 3, Right }

extension Size { int next() { return int(this) + 1; } }

int tag<T : __EnumType>(T value) { return int(T.__Tag(value)); }

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    result[0] = int(Size.Medium);
    result[1] = int(Access.Run);
    Access both = Access.Read | Access.Run;
    result[2] = both;
    result[3] = Size.Small < Size.Large;
    result[4] = bool(both & Access.Write);
    result[5] = int(float(Left));
    result[6] = Size.Medium.next();
    result[7] = sizeof(Size);
    result[8] = tag(Access.Write);
}
