//! What the `specialize` stage reports.

super::diagnostics! {
    E0601 "a function calls itself",
    "int depth(int n) { return n > 0 ? depth(n - 1) : 0; }\n[numthreads(1, 1, 1)] void main() { depth(3); }" {
        recursion(name) => "`{name}` calls itself, and a shader has no stack for that",
            help "write a loop, or count the depth in a generic value parameter";
        constant_cycle(name) => "the value of `{name}` depends on itself";
    }
    E0602 "a limit on generic instances",
    "int grow<let N : int>() { return grow<N + 1>(); }\n[numthreads(1, 1, 1)] void main() { grow<0>(); }" {
        instance_depth(name, limit) => "instantiating `{name}` passes the limit of {limit} generic instances that need each other",
            help "a generic that uses other instances of itself needs a constant condition that ends the chain";
        instance_count(limit) => "the program needs more than the limit of {limit} function instances";
        code_size(limit) => "the program is larger than the limit of {limit} operations, once its generics are instantiated";
        constant_depth(limit) => "this passes the limit of {limit} constants that need each other";
    }
    E0603 "a value is too large", "[numthreads(1, 1, 1)] void main() { float data[2000000000]; data[0] = 1; }" {
        type_too_large(ty, limit, unit) => "`{ty}` is larger than the limit of {limit} {unit}",
            help "keep large data in a structured buffer, whose length is not part of its type";
    }
    E0604 "an instance has a type that cannot exist",
    "void fill<let N : int>() { vector<float, N> v = 0; }\n[numthreads(1, 1, 1)] void main() { fill<5>(); }" {
        bad_shape(ty) => "there is no type `{ty}`: a vector or matrix has one to four scalars a side";
        bad_length(ty) => "`{ty}` has a negative length";
        holds_itself(ty) => "`{ty}` holds itself, so it has no size", help "hold a pointer or an index instead";
        no_representation(ty) => "a value cannot have the type `{ty}`";
    }
    E0605 "an interface value's type is needed and not known",
    "interface IShape { static int sides(); }\nstruct Holder<T : IShape> { int count() { return T.sides(); } }\n[numthreads(1, 1, 1)] void main() { Holder<IShape> holder; holder.count(); }" {
        no_subject(name, ty) => "`{name}` depends on which type conforms to `{ty}`, and no value here says which",
            help "use it through a value, or give a concrete type";
        not_constant(term) => "`{term}` must be known when the shader is compiled";
        no_conversion(from, to) => "`{from}` cannot be kept as `{to}`, as a type chosen at run time would need";
    }
    E0606 "a type cannot be kept in an interface value",
    "interface INode { int size(); }\nstruct Link : INode { INode next; int size() { return 1; } }\nStructuredBuffer<INode> nodes;\n[numthreads(1, 1, 1)] void main() {}" {
        variant_cycle(member, variant) => "`{member}` is kept in a value of `{variant}` and holds one too, so neither has a size",
            help "hold a pointer, or make `{member}` generic over what it holds";
        opaque_member(member, variant) => "`{member}` holds a resource or has no size, so it cannot be in a `{variant}` that is read from memory",
            help "store an index into an array of resources instead";
        exceeds_any_value_size(member, size, variant, limit) => "`{member}` takes {size} bytes, but `[anyValueSize]` gives `{variant}` {limit}";
        no_conforming_type(variant) => "no type conforms to `{variant}`, so a value of it can do nothing";
    }
    E0607 "something is declared and never defined", "int missing();\n[numthreads(1, 1, 1)] void main() { missing(); }" {
        undefined(name) => "`{name}` is used, but it has no definition";
        unknown_primitive(name) => "`{name}` names a primitive operation or type that does not exist";
    }
    E0608 "an assertion fails for an instance",
    "void small<let N : int>() { static_assert(N < 4, \"too many\"); }\n[numthreads(1, 1, 1)] void main() { small<9>(); }" {
        assertion_failed(message) => "static assertion failed: {message}";
    }
    E0609 "an instance breaks a rule that depends on its arguments",
    "int pick<let N : int>(int x) { switch (x) { case N: return 1; case 2: return 2; } return 0; }\n[numthreads(1, 1, 1)] void main() { pick<2>(0); }" {
        duplicate_case(value) => "two cases of this switch have the value {value}";
        unequal_packs(first, second) => "packs that are expanded together have {first} and {second} elements";
        no_element(index, count) => "there is no element {index} among {count}";
        too_many_elements(given, ty) => "`{ty}` cannot be made from {given} values";
        not_writable() => "this cannot be written";
        no_address() => "this is not plain memory, so it has no address";
    }
    E0610 "a cast of bits between types that do not allow it",
    "To cast<To, From>(From x) { return bit_cast<To>(x); }\n[numthreads(1, 1, 1)] void main() { cast<double, int>(1); }" {
        unequal_sizes(from, from_size, to, to_size) => "`bit_cast` needs types of one size, but `{from}` has {from_size} bytes and `{to}` has {to_size}",
            help "`reinterpret` cuts a value or pads it with zeros";
        no_bits(ty) => "`{ty}` holds a resource or has no size, so it has no bits to cast";
    }
    E0611 "an operation in the wrong stage", "[numthreads(1, 1, 1)] void main() { discard; }" {
        wrong_stage(name, stage) => "`{name}` cannot be used in the {stage} stage";
    }
    E0612 "an attribute's value is out of range", "[numthreads(0, 1, 1)] void main() {}" {
        attribute_range(name, value, least) => "`{name}` needs a number from {least} up that fits 32 bits, not {value}";
        unknown_format(name) => "there is no image format `{name}`";
    }
    E0613 "a global input or output", "in float4 color;\n[shader(\"fragment\")] float4 main() : SV_Target { return color; }" {
        global_varying(name) => "`{name}` is a global `in` or `out` variable, which is not supported",
            help "make it a parameter of the entry point";
    }
}

pub fn in_instance(name: &str, arguments: &str) -> String {
    format!("in `{name}` for `<{arguments}>`, which is needed here")
}

pub fn leads_to(caller: &str, callee: &str) -> String {
    format!("`{caller}` leads to `{callee}` here")
}

pub fn reached_from(entry: &str) -> String {
    format!("it is reached from `{entry}`")
}
