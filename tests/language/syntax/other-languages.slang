void scale(float &x) {}                         //~ error E0101 inout
using Real = float;                             //~ error E0101 typealias
struct A { int operator[](int i) { return i; } } //~ error E0101 __subscript
void two<T, U>() where T : IFloat, U : IFloat {} //~ error E0101 `where` of its own
static const float one = 1f;                    //~ error E0003 1.0f
int early();                                    //~ error E0100 before its body
{ return 1; }
void f()
{
    let g = x => x;                             //~ error E0101 (int x) =>
    spirv_asm { OpNop };                        //~ error E0105 spirv_asm
    int missing = 1
    return;                                     //~ error E0100 add `;` after this
}
