implementing "unit-square";
#ifdef ONLY_IN_THE_ROOT
#error macros do not cross modules
#endif
Length side() { return 3; }
