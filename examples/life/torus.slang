module torus;

/// A grid whose edges wrap around.
public struct Torus
{
    public int2 size;

    public int index(int2 at)
    {
        let wrapped = (at + size) % size;
        return wrapped.y * size.x + wrapped.x;
    }
}
