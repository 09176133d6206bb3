// `extern` declarations take their `export`, or else their default.
//@ flags -I modules
//@ expect 0:0 i32 4 2 6 9
RWStructuredBuffer<int> result;

import exports;
extern static const int width = 1;
extern static const int height = 2;

extern struct Source : ISource;
extern int chosen();

[numthreads(1, 1, 1)]
void main(uint zero : SV_GroupIndex)
{
    int cells[width];
    result[0] = cells.getCount();
    result[1] = height;
    Source source;
    result[2] = source.read();
    result[3] = chosen();
}
