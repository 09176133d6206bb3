// Records are claimed in order. The third does not fit, and after it nothing more is claimed.
//@ flags -hosted
//@ expect 0:0 hex 0000000d 00000001 ffffffff 3f800000 40000000 00000002 00000001 00000005 00000001 0 0
[numthreads(1, 1, 1)]
void main()
{
    printf("%d %v2f\n", int8_t(-1), half2(1, 2));
    printf("%s %d %llu\n", "text", true, 0x100000005ull);
    printf("%v4u\n", uint4(1, 2, 3, 4));
    printf("no room\n");
}
