// Declarations that are wrong whether or not they are used.
const float gravity = 9.8; //~ error E0212 static const
groupshared int total = 0; //~ error E0212
static int changing = 1;
static const int frozen = changing; //~ error E0212
static const int first = second;
static const int second = first + 0; //~ error E0208
static int negative[-2]; //~ error E0213
struct Node { Node next; } //~ error E0208
struct Open { int items[]; int count; } //~ error E0212 last field
struct Bits { uint8_t wide : 9; } //~ error E0212
interface IFields { int field; } //~ error E0209
interface IValued { static const int size = 1; } //~ error E0212
enum Ratio : float { Half } //~ error E0214
void defaults(int a = 1, int b) {} //~ error E0212
void output(out int a = 1) {} //~ error E0212
void pointer(const int* p) {} //~ error E0212
static static int doubled; //~ error E0210
inline struct Inlined {} //~ error E0210
[unroll] void looped() {} //~ error E0210
[ForceInline(1)] void forced() {} //~ error E0210
extension Open { __init() {} } //~ error E0209

[__AttributeUsage(_AttributeTargets.Var)] struct RangeAttribute { int most; }
[Range(1)] uniform int level;
[Range(1)] void ranged() {} //~ error E0210
[Range("high")] uniform int other; //~ error E0301

struct Stream { int count; int items[]; }
struct Framed { Stream stream; int end; } //~ error E0212 last field
void consume(Stream stream) {} //~ error E0212 without a length
static Texture2D loose; //~ error E0212 leave out `static`
struct Derived : Texture2D {} //~ error E0214
struct Unindexed { __subscript(int index) { get {} } } //~ error E0209
interface IDefaulted { property int size { get { return 1; } } } //~ error E0209
interface ISource { int read(); }
export struct Source : ISource = Bits; //~ error E0401

globallycoherent RWTexture2D<float> canvas;
void paint(RWTexture2D<float> target) {}
void draw() { paint(canvas); } //~ error E0301 globallycoherent

[__NonCopyableType] struct Lock {}
void hold(Lock lock) { let later = () => lock; } //~ error E0301 cannot be copied
