//! What the `host` stage reports. Only the macro runs it, so no file on its own draws these.

super::diagnostics! {
    E1001 "a type that cannot cross to Rust", "" {
        no_rust_type(name, ty, reason) => "`{name}` cannot be passed from Rust: `{ty}` {reason}";
        type_too_large(limit) => "the Rust types for this would have more than {limit} parts";
    }
    E1002 "two names that are one in Rust", "" {
        name_clash(first, second, name) => "{second} and {first} would both be `{name}` in Rust",
            help "rename one of them";
    }
    E1003 "two instances that are one in Rust", "" {
        instance_clash(first, second) => "`{second}` and `{first}` have the same arguments in Rust",
            help "remove one `instantiate`, or wrap one argument in a struct of its own";
    }
    E1004 "a binding that the host cannot fill", "" {
        shared_binding(first, second, set, binding) =>
            "`{second}` and `{first}` share binding {binding} of set {set}, so Rust cannot pass both",
            help "give each a binding of its own";
        too_many_parts(name, limit) => "`{name}` has more than {limit} resources and values to pass one by one",
            help "keep plain data in a buffer, apart from the resources";
    }
    E1005 "a workgroup size that the host cannot know", "" {
        computed_workgroup_size(name) => "the workgroup size of `{name}` is computed from a specialisation constant",
            help "name the constant alone in `[numthreads]`, so that threads can be rounded up to workgroups";
    }
    E1006 "a Rust type whose layout differs from the shader's", "" {
        use_differs(name) => "the Rust `{name}` that this names differs from this block's `{name}` in fields or layout";
        no_such_layout(ty) => "Rust cannot give `{ty}` the layout that it has here: put `row_major` on its matrices";
    }
}

pub const FIRST_HERE: &str = "the other is here";
