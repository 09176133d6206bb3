// What compiles, with a warning.
//@ no-warnings
uniform float exposure = 1; //~ warning W0205
[deprecated("use `fresh`")] void stale() {}
[Sparkle] void decorated() {} //~ warning W0205

int partial(int x) { if (x > 0) return 1; } //~ warning W0203

float warnings(float x, int64_t wide, float3 color)
{
    int narrow = wide; //~ warning W0201
    int whole = x; //~ warning W0201
    int exact = 2.0;
    uint8_t small = 200;
    int unset;
    narrow = unset + 1; //~ warning W0202
    int later;
    for (int turn = 0; turn < 2; turn++)
    {
        if (turn > 0)
            narrow += later;
        later = turn;
    }
    stale(); //~ warning W0204
    return color[3]; //~ warning W0207
}
