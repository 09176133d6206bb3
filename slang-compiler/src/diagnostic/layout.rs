//! What the `layout` stage reports.

super::diagnostics! {
    E0801 "a type is too large", "RWStructuredBuffer<float[2000000000]> data;" {
        type_too_large(limit) => "this type is larger than the limit of {limit} bytes",
            help "keep large data in a structured buffer, whose length is not part of its type";
        too_many_bindings(name, limit) => "`{name}` needs more than the limit of {limit} bindings";
        varying_too_large(limit) => "this input or output has more than the limit of {limit} parts";
    }
    E0802 "an unsized array is in a place that needs a size", "cbuffer Lights { int count; float4 colors[]; }" {
        unsized_array() => "an array here must have a length",
            help "give it one, or use a `StructuredBuffer`";
        nested_open_array(name) => "`{name}` is an array of arrays of resources, so its lengths must be plain constants",
            help "only the outermost length may be left out";
    }
    E0803 "an array of blocks that must stand alone", "[vk::push_constant] ConstantBuffer<float4> blocks[2];" {
        array_of_blocks(name, what) => "`{name}` is in an array, but there can be no array of {what}",
            help "put the array inside the block, or use an array of `ConstantBuffer`";
    }
    E0804 "a buffer's element holds a resource", "struct Item { Texture2D image; }\nStructuredBuffer<Item> items;" {
        resource_in_buffer(name) => "the elements of `{name}` hold a resource, which cannot be stored in memory",
            help "store an index into an array of resources instead";
    }
    E0805 "an explicit offset does not fit",
    "struct Data { float a; [vk::offset(2)] float b; }\nConstantBuffer<Data> data;" {
        misaligned(name, offset, alignment) => "`{name}` is at offset {offset}, which is not a multiple of {alignment}";
        overlapping(name, offset, other) => "`{name}`, at offset {offset}, overlaps `{other}`";
    }
    E0806 "a parameter block does not start its set", "[vk::binding(2, 1)] ParameterBlock<float4> block;" {
        block_binding(name, set) => "`{name}` takes a whole descriptor set, so its binding must be 0",
            help "write `[vk::binding(0, {set})]`";
    }
    E0808 "a register of the wrong class", "Texture2D image : register(u0);" {
        register_class(name, class, usual) => "`{name}` cannot be in a register of the class `{class}`",
            help "its type has the class `{usual}`";
    }
    E0810 "an unknown system value", "[shader(\"fragment\")] void main(float x : SV_Colour) {}" {
        unknown_semantic(name) => "there is no system value `{name}`",
            help "semantics of your own must not start with `SV_`";
    }
    E0811 "a system value in the wrong stage or direction", "[shader(\"vertex\")] void main(out float z : SV_Depth) { z = 0; }" {
        misplaced_semantic(name, direction, stage) => "`{name}` is not an {direction} of the {stage} stage";
    }
    E0812 "a system value has the wrong type",
    "[shader(\"compute\")] [numthreads(1, 1, 1)] void main(float3 id : SV_DispatchThreadID) {}" {
        semantic_type(name, semantic, expected) => "`{name}` has the wrong type for `{semantic}`, which is {expected}";
    }
    E0813 "a type cannot pass between stages", "[shader(\"fragment\")] void main(Atomic<int> count) {}" {
        varying_type(name) => "`{name}` cannot be an input or output of a stage",
            help "only numbers, `bool`, pointers, and structs and arrays of fixed length made of them, can";
    }
    E0814 "two inputs or outputs clash",
    "[shader(\"fragment\")] void main(out float a : SV_Depth, out float b : SV_Depth) { a = b = 0; }" {
        output_twice(name, semantic) => "`{name}` is `{semantic}`, but an earlier output already gives that value";
        shared_location(name, location) => "`{name}`, at location {location}, overlaps an earlier input or output";
    }
    E0815 "only some fields have a location",
    "struct Input { [vk::location(1)] float a; float b; }\n[shader(\"fragment\")] void main(Input input) {}" {
        mixed_locations(name) => "`{name}` and an earlier field differ in whether they have `[vk::location]`",
            help "give a location to every field that is not a system value, or to none";
    }
    W0801 "two parameters share a number",
    "[vk::binding(0)] StructuredBuffer<int> a;\n[vk::binding(0)] StructuredBuffer<int> b;" {
        shared_binding(name, binding, set) => "`{name}` shares binding {binding} of set {set} with another parameter";
        shared_specialization_id(name, id) => "`{name}` shares the id {id} with another specialisation constant";
    }
    W0802 "a colour output is not at its semantic's index", "[shader(\"fragment\")] float4 main() : SV_Target1 { return 0; }" {
        target_location(index, location) => "`SV_Target{index}` is written to colour attachment {location}",
            help "locations follow the order of declaration, as with slangc; `[vk::location({index})]` chooses one";
    }
    W0803 "a register is ignored", "[shader(\"fragment\")] void main(uniform Texture2D image : register(t3)) {}" {
        ignored_register(name) => "`register` has no effect on `{name}`, which is a parameter of an entry point",
            help "`[vk::binding]` places it";
    }
}
