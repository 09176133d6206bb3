fn twice(x: float) -> float { return 2 * x; }       //~ error E0100 `float twice(float x)`
pub struct Light { float power; }                   //~ error E0100 `public`
struct Point { x: float, y: float }                 //~ error E0100 the type comes first
impl Point { }                                      //~ error E0100 `extension
trait Shape { }                                     //~ error E0100 `interface`
const SIZE: uint = 4;                               //~ error E0100 `static const int
#[derive(Clone)]                                    //~ error E0101 Rust's attributes
template<typename T> T same(T x) { return x; }      //~ error E0100 follow the name
float half(float x) -> float { return x / 2; }      //~ error E0100 before the name

struct Counter
{
    Counter(int start) { }                          //~ error E0100 `__init`
    int get() const { return 1; }                   //~ error E0100 [mutating]
    unsigned int count;                             //~ error E0100 `uint`
}

void f(int n)
{
    let mut sum = 0;                                //~ error E0100 `var`
    for i in 0..n { sum += i; }                     //~ error E0100 i < count
    if n > 0 { sum = 1; } else { sum = 2; }         //~ error E0100 parentheses
    while n > 0 { n--; }                            //~ error E0100 parentheses
    loop { break; }                                 //~ error E0100 while (true)
    match n { }                                     //~ error E0100 switch
}
