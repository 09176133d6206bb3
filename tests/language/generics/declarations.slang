// Each kind of declaration that can be generic, with `where` clauses in the place that its grammar gives them.
//@ expect 0:0 i32 3 4 5 6 7 8 9 10 11
RWStructuredBuffer<int> result;

interface ISource<T> where T : IInteger { T next(); }
struct Fixed<T> : ISource<T> where T : IInteger
{
    T value;

    __init<U>(U seed) where U : IInteger { value = T(seed.toInt()); }
    T next() { return value; }
    int plus<U>(U more) where U : IInteger { return value.toInt() + more.toInt(); }
    __subscript<U>(U more) -> int where U : IInteger { get { return plus(more); } }
}
typealias Many<T, let N : int> = T[N] where T : IInteger;
extension<T : IInteger> Fixed<T> { int doubled() { return 2 * value.toInt(); } }
enum Step<let First : int> { One = First, Two }

T traditional<T>(ISource<T> source) where T : IInteger { return source.next(); }
func modern<T>(source : ISource<T>) -> T where T : IInteger { return source.next(); }
func checked<T>(x : T) throws int -> T where T : IInteger { if (x < T(0)) throw 1; return x; }
int declaredFirst<T>(T x);
int declaredFirst<T>(T x) { return 11; }

[numthreads(1, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    let three = Fixed<int>(3u);
    result[0] = traditional(three);
    result[1] = modern(Fixed<uint16_t>(4));
    result[2] = three.plus(uint8_t(2));
    result[3] = three.doubled();
    result[4] = three[4u];
    Many<int, 2> many = { 1, 8 };
    result[5] = many[1];
    result[6] = int(Step<8>.Two);
    do { result[7] = try checked(10); } catch { result[7] = -1; }
    result[8] = declaredFirst(1.0);
}
