// A generic is held to its constraints alone, whether or not it is used, and whatever it is used with.
interface ISized { int size(); }

T add<T>(T a, T b) { return a + b; } //~ error E0302 IArithmetic
int member<T : ISized>(T x) { return x.length(); } //~ error E0202
int convert<T>(T x) { return x; } //~ error E0301
int unguarded<T>(T x) where optional T : ISized { return x.size(); } //~ error E0202
int otherwise<T>(T x) where optional T : ISized
{
    if (T is ISized)
        return 0;
    else
        return x.size(); //~ error E0202
}
int explicitOnly<T>(T x) where int(T) { return x; } //~ error E0301

// Nothing is assumed of a value but its type.
int[3] three<let N : int>(int values[N]) { return values; } //~ error E0301
