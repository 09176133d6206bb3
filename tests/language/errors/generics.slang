// Generics are checked at their definitions, and their arguments against their constraints.
interface ILight { float power(); }
struct Rock {}
struct Lamp : ILight { float power() { return 1; } }

T add<T>(T a, T b) { return a + b; } //~ error E0302 `T : IArithmetic`
T twice<T : IArithmetic>(T a) { return a * 2; } //~ error E0302 convert the number first
float glow<T>(T light) { return light.power(); } //~ error E0202 not known to have
bool lit<T>() { return T is ILight; } //~ error E0302 where optional
void shade<each T : ILight>(expand each T lights) {}
void same<T>(T a, T b) {}
void sized<let N : int>() {}
struct Tile<N : int> {} //~ error E0404 let N : int
extension<T> Rock {} //~ error E0404 nothing determines it

void uses()
{
    shade(Lamp(), Rock()); //~ error E0401 element 2
    same(Lamp(), Rock()); //~ error E0403 argument 1 makes `T` be `Lamp`
    sized(); //~ error E0403
    sized<float>(); //~ error E0402
    sized<1, 2>(); //~ error E0402
    sqrt(Rock()); //~ error E0401 `half`, `float` or `double`
}

extension<T> T {} //~ error E0404 every type
struct Ahead<let N : int = M, let M : int = 1> {} //~ error E0404 before it
struct Typed<T, let N : T> {} //~ error E0404
struct Loose<each T> { T values; } //~ error E0406 Tuple
void counted(int values[2]) { int count = countof(values); } //~ error E0406 getCount
void maybe(Optional<Texture2D> image) {} //~ error E0213
StructuredBuffer<const int> frozen; //~ error E0213
