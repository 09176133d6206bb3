//! What the `ir` stage reports.

super::diagnostics! {
    E0701 "a loop cannot be unrolled",
        "RWBuffer<int> data;\n[numthreads(1, 1, 1)] void main() { [ForceUnroll] for (int i = 0; i < 2000000000; i++) data[i] = i; }" {
        too_many_rounds(limit) => "this loop runs for more than the limit of {limit} rounds that can be unrolled",
            help "remove `[ForceUnroll]`, or write `[unroll]` to leave the choice to the driver";
    }
    E0702 "the code grows too large",
        "RWBuffer<int> data;\n[numthreads(1, 1, 1)] void main() {\n    [ForceUnroll] for (int i = 0; i < 4000; i++) [ForceUnroll] for (int j = 0; j < 4000; j++) data[i] += j;\n}" {
        too_much_code(limit) => "inlining and unrolling here add more than the limit of {limit} instructions",
            help "unroll fewer loops; a function that takes or returns a resource is copied at every call";
    }
    E0703 "a resource is not known when compiling",
        "RWBuffer<int> all[4];\n[numthreads(1, 1, 1)] void main() { var data = all[0]; for (int i = 0; i < data[0]; i++) data = all[i]; data[0] = 1; }" {
        resource_chosen_at_run_time() => "the resource, string or place that this gives is chosen at run time, in a way that Vulkan cannot express",
            help "use it inside each branch, or keep the index into the array of resources rather than the resource";
        resource_in_memory() => "this keeps a resource or a string in memory, where Vulkan cannot hold one",
            help "pass it as a parameter, or name the shader parameter where it is used";
        unset_resource() => "this uses a resource that was never given a value";
    }
    E0704 "the address of memory that has none",
        "RWStructuredBuffer<int*> data;\n[numthreads(1, 1, 1)] void main() { int local = 1; data[0] = &local; }" {
        address_of_local() => "this address is kept or compared, but only memory that a device pointer reaches has an address",
            help "pass the variable as an `inout` parameter, or keep an index";
    }
}
