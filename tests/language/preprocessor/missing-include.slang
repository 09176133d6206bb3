// Nothing that the file would have declared is reported.
#include "modules/absent.slang" //~ error E0030 absent.slang
ABSENT_MACRO(1, 2)
