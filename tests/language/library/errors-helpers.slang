// The library's helpers trust their callers, so programs cannot be among them.
int count() { return __countElements(1); } //~ error
uint64_t bits(uint64_t word) { return __countBits(word); } //~ error
