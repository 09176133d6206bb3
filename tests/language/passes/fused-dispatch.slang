// An interface value that is made and used in one place is never packed.
//@ storage 0:0 f32 0 1 2
//@ expect 0:0 f32 4 9 16
//@ no-spirv OpBitcast
RWStructuredBuffer<float> data;

interface IShape { float area(); [mutating] void grow(); }
struct Square : IShape { float side; float area() { return side * side; } [mutating] void grow() { side += 2; } }
struct Strip : IShape { float span; float area() { return 3 * span; } [mutating] void grow() { span *= 3; } }

IShape make(int index)
{
    if (data[index] == 1)
        return Strip(data[index]);
    return Square(data[index]);
}

[numthreads(1, 1, 1)]
void main()
{
    for (int i = 0; i < 3; i++)
    {
        IShape shape = make(i);
        shape.grow();
        data[i] = shape.area();
    }
}
