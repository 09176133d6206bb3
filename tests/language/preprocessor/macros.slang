//@ flags -DSCALE=10 -DEMPTY -DCUBE(x)=((x)*(x)*(x))
//@ expect 0:0 i32 30 27 6 7 23 1
//@ no-warnings
RWStructuredBuffer<int> output;

#define FIELDS(X) X(red, 1) X(green, 2) X(blue, 3)
#define DECLARE(name, value) static const int name ## Weight = value;
#define ADD(name, value) + name ## Weight
#define CALL(function, ...) function(__VA_ARGS__)

FIELDS(DECLARE)

#if defined(EMPTY) && SCALE > 5 && __SLANG__
static const int chosen = 1;
#else
#error the wrong branch
#endif

[numthreads(1, 1, 1)]
void main()
{
    output[4] = __LINE__ + 1;
    output[0] = 3 * SCALE EMPTY;
    output[1] = CUBE(1 + 2);
    output[2] = 0 FIELDS(ADD);
    output[3] = CALL(max, 7, 2);
    output[5] = chosen;
}
