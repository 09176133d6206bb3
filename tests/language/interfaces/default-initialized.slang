// A variant's default initialiser is deprecated.
//@ compiles
interface IValue {}

[numthreads(1, 1, 1)]
void main()
{
    IValue value = {}; //~ warning
}
