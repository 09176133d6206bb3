//! What the `spirv` stage reports.

super::diagnostics! {
    E0901 "there is no entry point", "" {
        no_entry_point() => "there is no entry point to make a module of",
            help "mark a function with `[shader(\"compute\")]`, or name one with `-entry` and `-stage`";
    }
    E0902 "a program is past a limit of SPIR-V", "" {
        too_many_operands(limit) => "this needs a SPIR-V instruction of more than the limit of {limit} operands",
            help "keep large tables in a buffer";
        too_many_fields(name, limit) => "`{name}` has more than SPIR-V's limit of {limit} fields";
        too_many_parameters(name, limit) => "`{name}` has more than SPIR-V's limit of {limit} parameters";
        too_many_cases(limit) => "this `switch` has more than SPIR-V's limit of {limit} cases";
        too_deep(limit) => "control flow is nested here past SPIR-V's limit of {limit} levels";
    }
    E0903 "a feature is used in a stage that lacks it",
    "groupshared float shared;\n[shader(\"fragment\")] float4 main() : SV_Target { return shared; }" {
        wrong_stage(what, stage) => "{what} is not available in the {stage} stage";
        compute_varying(name) => "`{name}` is not a system value, and the compute stage has no other inputs or outputs",
            help "make it a `uniform` parameter, or pass results through a buffer";
        no_quads(rule) => "derivatives in a compute stage need a workgroup with {rule}";
    }
    E0904 "an entry point has two blocks of push constants",
    "[vk::push_constant] ConstantBuffer<float> scale;\n\
     [shader(\"fragment\")] float4 main(uniform float4 color) : SV_Target { return color * scale; }" {
        two_push_blocks(entry, first, second) => "`{entry}` uses the push constants of both `{first}` and `{second}`",
            help "Vulkan allows one block, and an entry point's `uniform` parameters make one";
    }
    E0905 "an array without a length is used as a value", "" {
        unsized_value() => "an array without a length cannot be copied or kept in a variable";
        unknown_length() => "the length of this array is not known on the device",
            help "only a structured buffer whose elements hold data, or the last field of a storage block, has one";
        copy_of_array() => "an array of `bool` of this length cannot be copied to or from a buffer whole",
            help "copy its elements in a loop";
    }
    E0906 "memory does not allow an operation",
    "RWStructuredBuffer<int> results;\n\
     [shader(\"compute\")] [numthreads(1, 1, 1)] void main() { int n = 0; InterlockedAdd(n, 1, results[0]); }" {
        not_shared() => "an atomic operation needs a place in a writable buffer, a storage texture or `groupshared` memory";
        read_only(name) => "`{name}` is read-only";
        write_only(name) => "`{name}` is write-only";
        no_address() => "only what lies behind a device pointer has an address";
        scattered_address() => "a pointer cannot lead here, since it would read this part of a matrix in another order",
            help "take the address of what holds it, or of one component";
        unbound() => "this resource does not come from a shader parameter";
        float_exchange() => "Vulkan cannot compare and exchange a floating-point number here",
            help "keep its bits in an integer, or use a byte-address buffer";
        not_bytes() => "a value of this type cannot lie in a byte-address buffer",
            help "it must be plain data of a fixed size, at most 256 KiB";
    }
    E0907 "a texture does not allow an operation",
    "Texture3D volume; SamplerState linearly;\n\
     [shader(\"fragment\")] float4 main() : SV_Target { return volume.Gather(linearly, float3(0)); }" {
        wrong_shape(what, shape) => "{what} is not available for {shape} textures";
        varying_offset() => "the offset of a sample must be a constant", help "add it to the location instead";
        atomic_texel() => "an atomic operation needs a texture with one channel of 32 or 64 bits",
            help "its `[format]`, if it has one, must be `r32i`, `r32ui`, `r32f`, `r64i` or `r64ui`";
    }
    E0908 "only an input can be interpolated",
    "[shader(\"fragment\")] float4 main(float4 c : COLOR) : SV_Target { return EvaluateAttributeAtCentroid(c * c); }" {
        not_an_input() => "this needs an input of the fragment stage as it arrived, not a value computed from one";
        not_interpolated(name) => "`{name}` must be a `float` or a vector of them to be interpolated again";
        needs_flat(name) => "`{name}` must be `nointerpolation` to be read at a vertex";
        both_per_vertex(name) => "`{name}` is read both as it is and through `GetAttributeAtVertex`";
    }
    E0909 "`printf` cannot print this",
    "void show<T>(T value) { printf(\"%d\", value); }\n\
     [shader(\"compute\")] [numthreads(1, 1, 1)] void main() { int pair[2] = { 1, 2 }; show(pair); }" {
        unprintable() => "`printf` takes scalars, vectors, pointers and string literals";
        unknown_string() => "this string must be known when the shader is compiled";
    }
    E0910 "an unknown SPIR-V instruction", "" {
        unknown_opcode(opcode) => "SPIR-V has no instruction with the opcode {opcode}";
    }
    E0911 "a specialisation constant has no fixed default",
    "[SpecializationConstant] const int side = 4;\n\
     [SpecializationConstant] const int area = side * side;\n\
     [shader(\"compute\")] [numthreads(area, 1, 1)] void main() {}" {
        specialization_default(name) => "the default of the specialisation constant `{name}` must be a plain constant",
            help "a `static const` may be computed from specialisation constants";
    }
    E0912 "an entry point's name or attributes cannot be met",
    "[shader(\"compute\")] [numthreads(1, 1, 1)] [WaveSize(3)] void main() {}" {
        same_name(name, stage) => "the module already has a {stage} entry point named `{name}`",
            help "rename one, or compile them apart";
        wave_size(size) => "the size of a wave must be a power of two from 4 to 128, not {size}";
        two_groupings() => "an entry point can group its threads for derivatives in only one way";
    }
    W0901 "a module needs more than Vulkan 1.2",
    "[SpecializationConstant] const int width = 4;\n\
     [shader(\"compute\")] [numthreads(width, 1, 1)] void first() {}\n\
     [shader(\"compute\")] [numthreads(8, 1, 1)] void second() {}" {
        own_specialized_size(name) => "`{name}` has a specialised workgroup size that other entry points of the module do not share, which needs Vulkan 1.3 or `maintenance4`",
            help "compile it to a module of its own";
    }
}
