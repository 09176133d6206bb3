// Calls and constructions that do not fit.
struct Rock {}
struct Sized { int size; __init(int value) { size = value; } }
struct Holder { Sized sized; }
void one(int x) {}
void two(float2 x) {}
void two(float3 x) {}
void either(int x) {}
void either(int x, int y = 0) {}
[NoDiscard] int status() { return 0; }

void calls()
{
    one(); //~ error E0303 takes 1 argument, but is given 0
    one(Rock()); //~ error E0301 expected `int`, found `Rock`
    two(Rock()); //~ error E0303 `void two(float3 x)`: expected `float3`
    two(1.0); //~ error E0204
    either(1); //~ error E0204
    float3 short = float3(1, 2); //~ error E0304 3 components
    float2 cut = float3(1, 2, 3); //~ error E0301 convert it
    int few[2] = { 1, 2, 3 }; //~ error E0304
    let untyped = { 1, 2 }; //~ error E0304
    Holder holder = {}; //~ error E0304 `sized`
    int number = (int)Rock(); //~ error E0304
    float mask = 1.0 | 2.0; //~ error E0302
    float3 turned = float3x3(1) * float3(1); //~ error E0302 mul(a, b)
    status(); //~ error E0310
    (void)status();
    printf("%d and %d", 1); //~ error E0308 prints 2 values
    printf("%f", 1); //~ error E0308 cannot print
    printf("%q"); //~ error E0308
}
