// What a `dyn interface` rules out.
#language slang 2026
interface IPlain {}
dyn interface IGeneric<T> {} //~ error E0407 generic parameters
dyn interface IDerived : IPlain {} //~ error E0407 not `dyn`

dyn interface IMaterial
{
    associatedtype Lobe; //~ error E0407
    [mutating] void reset(); //~ error E0407
    void mix<T>(T other); //~ error E0407
}

dyn interface IMark {}
struct Textured : IMark { Texture2D albedo; } //~ error E0407 cannot hold
struct Boxed<T> : IMark {} //~ error E0407
dyn struct Odd {} //~ error E0210
