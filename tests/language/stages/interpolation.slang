//@ compiles
//@ spirv Centroid
//@ spirv NoPerspective
//@ spirv Flat
//@ spirv SampleRateShading
//@ spirv StorageInputOutput16
struct Input { centroid float a; sample float b; noperspective half c; int d; double e; }

[shader("fragment")]
float4 main(Input input) : SV_Target { return input.a + input.b + input.c + input.d + float(input.e); }
