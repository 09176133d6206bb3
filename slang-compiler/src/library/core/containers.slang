// Arrays, optional values, tuples and functions.

interface IArray<T>
{
    int getCount();
    __subscript(int index) -> T { get; }
}

interface IRWArray<T> : IArray<T>
{
    __subscript(int index) -> T { get; set; }
}

extension<T, let N : int> T[N] : IArray<T>, IRWArray<T>
{
    int getCount() { return N; }
}

extension<T, let N : int> vector<T, N> : IArray<T>, IRWArray<T>
{
    int getCount() { return N; }
}

extension<T, let R : int, let C : int> matrix<T, R, C> : IArray<vector<T, C>>, IRWArray<vector<T, C>>
{
    int getCount() { return R; }
}

T[N] makeArrayFromElement<T, let N : int>(T element)
{
    T array[N];
    for (int index = 0; index < N; index++)
        array[index] = element;
    return array;
}

// The checker builds and reads these two fields by their places.
struct Optional<T>
{
    const T value;
    const bool hasValue;

    __implicit_conversion(150) __init<bool present>(Conditional<T, present> conditional) { this = conditional.get(); }
}

// A value that exists, and takes up room, only if `present`.
struct Conditional<T, bool present>
{
    T storage[present];

    __implicit_conversion(150) __init(T value) { set(value); }
    __implicit_conversion(300) __init(Optional<T> optional) { set(optional.value); }

    Optional<T> get()
    {
        if (present)
            return storage[0];
        else
            return none;
    }

    [mutating] void set(T value)
    {
        if (present)
            storage[0] = value;
    }
}

Tuple<expand each T> makeTuple<each T>(expand each T values) { return Tuple<expand each T>(expand each values); }

Tuple<expand each T, expand each U> concat<each T, each U>(Tuple<expand each T> first, Tuple<expand each U> second)
{
    return makeTuple(expand each first, expand each second);
}

// Settles an order between two elements, unless the elements before them have.
void __orderElements<T : IComparable>(inout int order, T left, T right)
{
    if (order == 0 && !left.equals(right))
        order = left.lessThan(right) ? -1 : 1;
}

int __orderTuples<each T : IComparable>(Tuple<expand each T> left, Tuple<expand each T> right)
{
    int order = 0;
    expand __orderElements(order, each left, each right);
    return order;
}

extension<each T : IComparable> Tuple<expand each T> : IComparable
{
    bool equals(This other) { return __orderTuples(this, other) == 0; }
    bool lessThan(This other) { return __orderTuples(this, other) < 0; }
    bool lessThanOrEquals(This other) { return __orderTuples(this, other) <= 0; }
}

interface IMutatingFunc<Result, each Parameter>
{
    [mutating] Result operator()(expand each Parameter arguments);
}

interface IFunc<Result, each Parameter> : IMutatingFunc<Result, expand each Parameter>
{
    Result operator()(expand each Parameter arguments);
}
