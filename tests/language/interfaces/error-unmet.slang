interface IMarked {}
interface IMethod { int get(int x); }
interface IStatic { static int make(); }
interface IBuilt { __init(int2 a, int b); }
interface ISettable { property int level { get; set; } }
interface IIndexed { __subscript(int i) -> int { get; set; } }
interface ITyped { associatedtype Item : IMarked; }
interface ISized { static const int size; }
interface IDerived : IMethod {}
struct Plain {}

struct Missing : IMethod {} //~ error E0405
struct MissingBase : IDerived {} //~ error E0405
struct WrongParameter : IMethod { int get(Plain x) { return 0; } } //~ error E0405
struct WrongResult : IMethod { Plain get(int x) { return Plain(); } } //~ error E0405
struct Mutates : IMethod { [mutating] int get(int x) { return 0; } } //~ error E0405
struct NotStatic : IStatic { int make() { return 0; } } //~ error E0405
struct NoConstructor : IBuilt { __init() {} } //~ error E0405
struct NoSetter : ISettable { property int level { get { return 0; } } } //~ error E0405
struct WrongField : ISettable { Plain level; } //~ error E0405
struct NoIndexSetter : IIndexed { __subscript(int i) -> int { get { return 0; } } } //~ error E0405
struct NoType : ITyped {} //~ error E0405
struct WrongType : ITyped { typealias Item = Plain; } //~ error
struct NotConstant : ISized { int size; } //~ error E0405
