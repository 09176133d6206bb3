#line 4
#error the second line is now the fourth
//
//~ error E0014
#line default
#error this is the sixth //~ error E0014
