// One mistake gives one error, however often its result is used.
interface IShape { float area(); }
struct Holder { Missing inner; } //~ error E0201
struct Square : IShap { float area() { return 1; } } //~ error E0201 did you mean `IShape`

float measure<T : IShape>(T shape) { return shape.area(); }

float use(Holder holder)
{
    let value = holder.inner.size * 2 + absent(); //~ error E0201 `absent`
    float3 many = float3(value, value.x, value[0]);
    return measure(Square()) + measure(value) + sqrt(value) + many.x;
}
