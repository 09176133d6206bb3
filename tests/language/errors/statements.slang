// Statements that are out of place or ill-typed.
enum Fault { Empty }
int risky() throws Fault { throw Fault.Empty; }
int safe() { return 0; }

int statements(int x, float y)
{
    break; //~ error E0309
    for (;;) { break missing; } //~ error E0201
    defer { return 1; } //~ error E0309
    switch (y) { default: break; } //~ error E0301
    switch (x)
    {
    case 1:
    case 2 - 1: //~ error E0203
    case x: //~ error E0306
        continue; //~ error E0309
    }
    if (float2(1, 0)) {} //~ error E0301 any(...)
    if (let inner = x) {} //~ error E0301
    risky(); //~ error E0311 needs `try`
    try risky(); //~ error E0311 nothing catches
    try safe(); //~ error E0311
    int cells[2];
    cells[2] = x / 0; //~ error E0306 divides by zero
    //~^ error E0306 outside
    let mixed = () => { if (x > 0) return 1; return 2.0; }; //~ error E0310
    return; //~ error E0310
}
