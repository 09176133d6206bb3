#define PAIR(a, b) a b
PAIR(1);                    //~ error E0022 takes 2
#define SAME(a, a) a        //~ error E0020 already has
#define QUOTE(a) #b         //~ error E0020 parameters
#define __LINE__ 1          //~ error E0020 built in
#define                     //~ error E0010 a macro's name
#ifdef A B                  //~ error E0010 `B`
#else
#else                       //~ error E0011 cannot follow
#endif
#endif                      //~ error E0011 has no `#if`
#if 1 +                     //~ error E0100 the end of the line
#endif
#if 1.5                     //~ error E0012 only integers
#endif
#frobnicate                 //~ error E0010 `#frobnicate`
#language slang 1999        //~ error E0010 `1999`
#version 450                //~ error E0105 GLSL
#if 1                       //~ error E0011 no `#endif`
