// Operands go from left to right; `&&`, `||` and `?:` on scalars skip what they do not need.
//@ expect 0:0 i32 123 1 13 12 5 1 12 12
RWStructuredBuffer<int> result;

static int trace = 0;
int note(int digit) { trace = 10 * trace + digit; return digit; }
int take() { let taken = trace; trace = 0; return taken; }
void three(int a, int b, int c) {}

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    three(note(1), note(2), note(3));
    result[0] = take();

    bool never = note(1) == id.x && note(2) > 0;
    result[1] = take();

    int picked = note(1) == id.x ? note(2) : note(3);
    result[2] = take();

    bool always = note(1) == id.x || note(2) > 0;
    result[3] = take();

    int values[2] = { 0, 0 };
    values[note(1)] += 5;
    result[4] = values[1];
    result[5] = take();

    int2 both = select(bool2(true, never), note(1), note(2));
    result[6] = take();

    values[note(1)] = note(2);
    result[7] = take();
}
