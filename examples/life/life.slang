// Conway's rule. An import is found beside the file that names it.
import torus;

enum Cell { Dead, Alive }

[numthreads(8, 8, 1)]
void advance(
    int3 id : SV_DispatchThreadID,
    uniform Torus torus,
    uniform StructuredBuffer<Cell> now,
    uniform RWStructuredBuffer<Cell> next)
{
    if (any(id.xy >= torus.size))
        return;
    int nearby = 0;
    for (int y = -1; y <= 1; y++)
        for (int x = -1; x <= 1; x++)
            nearby += int(now[torus.index(id.xy + int2(x, y))]);

    let here = torus.index(id.xy);
    next[here] = nearby == 3 ? Cell.Alive : nearby == 4 ? now[here] : Cell.Dead;
}
