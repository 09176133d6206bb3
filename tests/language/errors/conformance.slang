// Types that do not meet their interfaces.
interface IShape
{
    associatedtype Unit : IArithmetic;
    float area();
    property int sides { get; set; }
    int corners() { return sides; }
}

struct Empty : IShape {} //~ error E0405 property int sides { get { ... } set { ... } }

struct Wrong : IShape
{
    typealias Unit = Empty; //~ error E0401 `IArithmetic`
    [mutating] float area() { return 0; } //~ error E0405 `[mutating]`
    property int sides { get { return 3; } } //~ error E0405
    int corners() { return 0; } //~ error E0405 mark it `override`
    override void spin() {} //~ error E0405 meets no requirement
}

extension IShape {} //~ error E0209 extension<T : IShape> T

interface IHolder { associatedtype Held; }
struct Box<T> {}
extension<T> Box<T> : IHolder { typealias Held = int; }
extension Box<float> : IHolder { typealias Held = float2; } //~ error E0405 more general extension

[__intrinsic(Sqrt)] int root(int x); //~ error E0210
void bump(inout int x) { x++; }
void lost(Tuple<int, int> pairs[2], int index) { expand bump(each pairs[index]); } //~ error E0305
