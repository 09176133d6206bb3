interface IFaulty
{
    __init(int x) {} //~ error
    int field; //~ error
    static const int valued = 1; //~ error E0212
    static const float real; //~ error E0404
    private int secret(); //~ error
}

interface IDefaulted { int get() { return 1; } }
struct Silent : IDefaulted { int get() { return 2; } } //~ error override
struct Baseless { override int get() { return 2; } } //~ error override

struct Plain {}
void convert(Plain plain)
{
    IDefaulted value = plain; //~ error
}
