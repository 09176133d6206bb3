module faults;
import modules.absent;              //~ error E0030 modules/absent.slang
import modules.ping;                //~ error E0032
import "modules/search";            //~ error E0030
__include modules.shapes.measure;   //~ error E0031 implementing faults;
import modules.stray;               //~ error E0031 a part of the module `other`
struct A { import modules.ping; }   //~ error E0104
instantiate f<int>;                 //~ error E0104 only in the `slang!` macro
