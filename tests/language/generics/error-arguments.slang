interface ISized { associatedtype Unit; }
struct Sized : ISized { typealias Unit = float; }
struct Plain {}
struct Other {}

void conforming<T : ISized>() {}
void equal<T : ISized>() where T.Unit == int {}
void coercible<T>() where int(T) {}
void silently<T>() where int(T) implicit {}
void counted<let N : int>() {}
void same<T>(T a, T b) {}
void lengths<let N : int>(int a[N], int b[N]) {}
T made<T>() { return {}; }

struct Cell<T> {}
extension<T : IFloat> Cell<T> { void round() {} }

void use(int variable, int two[2], int three[3], Cell<int> cell)
{
    conforming<Plain>(); //~ error E0401
    equal<Sized>(); //~ error E0401
    coercible<Plain>(); //~ error E0401
    silently<float2>(); //~ error E0401
    counted<variable>(); //~ error E0306
    counted<int>(); //~ error
    conforming<Sized, Sized>(); //~ error E0402
    same(Plain(), Other()); //~ error E0403
    same(int2(1), int3(1)); //~ error E0403
    lengths(two, three); //~ error E0403
    int x = made(); //~ error E0403
    cell.round(); //~ error
}
