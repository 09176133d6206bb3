//@ no-warnings
#pragma warning(push)
#pragma warning(disable : W0015 15205)
#warning silenced
#if UNDEFINED
#endif
#pragma warning(pop)
#warning heard //~ warning W0015 heard
#pragma warning(suppress : W0015)
#warning silenced for one line
#define ACTION error
#pragma warning(ACTION : W0015)
#warning fatal //~ error W0015 fatal
