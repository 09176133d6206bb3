int NAME() { return VALUE; }
#undef NAME
#undef VALUE
