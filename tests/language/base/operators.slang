// Operators that a user declares.
//@ expect 0:0 i32 5 -2 7 1 10 6 11 12
RWStructuredBuffer<int> result;

struct Money { int cents; int operator()(int times) { return cents * times; } }

Money operator+(Money a, Money b) { return { a.cents + b.cents }; }
Money operator-(Money a) { return { -a.cents }; }
bool operator<(Money a, Money b) { return a.cents < b.cents; }
void operator*=(inout Money a, int by) { a.cents *= by; }
int operator+(int a, int b) { return 0; }
int2 operator*(int2x2 m, int2 v) { return mul(m, v); }
__prefix int operator&(Money a) { return 12; }

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    Money two = { 2 }, three = { 3 };
    result[0] = (two + three).cents;
    result[1] = (-two).cents;
    Money sum = two;
    sum += two + three;
    result[2] = sum.cents;
    result[3] = two < three;
    two *= 5;
    result[4] = two.cents;
    result[5] = three(2);
    result[6] = (int2x2(1, 2, 3, 4) * int2(1, 2)).y;
    result[7] = &two;
}
