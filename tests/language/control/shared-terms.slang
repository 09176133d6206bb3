// Forty constants that each name the last one twice are worked out once each.
//@ expect 0:0 i32 7
RWStructuredBuffer<int> result;

[vk::constant_id(0)] const int level0 = 1;

#define LEVEL(next, last) static const int next = (last ^ 1) | (last & 2);
#define FOUR(name, last) LEVEL(name##a, last) LEVEL(name##b, name##a) LEVEL(name##c, name##b) LEVEL(name, name##c)
FOUR(level1, level0)
FOUR(level2, level1)
FOUR(level3, level2)
FOUR(level4, level3)
FOUR(level5, level4)
FOUR(level6, level5)
FOUR(level7, level6)
FOUR(level8, level7)
FOUR(level9, level8)
FOUR(level10, level9)

groupshared int cells[level10 + 1];
RWStructuredBuffer<int[level10 + 1]> laidOut;

[numthreads(1, 1, 1)]
void main()
{
    cells[1] = 7;
    result[0] = cells[1];
}
