//@ expect 0:0 i32 1 0 12 1 -3 2
RWStructuredBuffer<int> output;

int both(bool a, bool b) { return int(a && b); }
struct Span { int min; int max; }

[numthreads(1, 1, 1)]
void main()
{
    int a = 1, b = 2, c = 1;
    Span span = { 0, 9 };
    output[0] = both(a < b, b > (c));
    output[1] = both(span.max < b, b > (c));
    output[2] = scaled<3, 4>(c);
    output[3] = int(span.min < a && span.max > (b));
    output[4] = (int)-3.5;
    output[5] = (b + 1) - c;
}

int scaled<let A : int, let B : int>(int x) { return A * B * x; }
