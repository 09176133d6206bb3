//! What the `check` stage reports.

mod phrases;

pub use phrases::*;

super::diagnostics! {
    E0201 "a name is not defined", "int total() { return count; }" {
        undefined_name(name) => "cannot find `{name}` in this scope";
        not_in_namespace(name) => "cannot find `{name}` in this namespace";
        use_without_type(name) => "this `use` names `{name}`, but the Slang code has no such type", help "declare or import the same type here too";
        no_such_label(name) => "no loop or `switch` round this `break` is labelled `{name}`";
        this_outside() => "there is no `this` here", help "`this` exists in constructors and in methods that are not `static`";
        this_type_outside() => "`This` has a meaning only inside a type, an interface or an extension";
        local_of_outer(name) => "`{name}` is a variable of the function round this declaration", help "pass it as an argument, or use a lambda";
    }
    E0202 "a type has no such member", "struct Point { float x; }\nfloat height(Point p) { return p.y; }" {
        no_member(ty, name) => "`{ty}` has no member `{name}`";
        no_generic_member(ty, name) => "`{ty}` is not known to have a member `{name}`", help "constrain `{ty}` by an interface that declares `{name}`";
        swizzle_out_of_range(name, ty) => "`{name}` names a component that `{ty}` does not have";
        swizzle_too_long(name) => "`{name}` selects more than four components";
        arrow_on_value(ty) => "`->` needs a pointer, but this has the type `{ty}`", help "use `.`";
    }
    E0203 "a name is declared twice", "struct Range { int start; int start; }" {
        redeclared(name) => "`{name}` is already declared here";
        duplicate_case(label) => "this `switch` already has a `{label}`";
    }
    E0204 "a name or a call is ambiguous", "void put(int a, float b) {}\nvoid put(float a, int b) {}\nvoid run() { put(1, 2); }" {
        ambiguous_name(name) => "`{name}` is ambiguous";
        ambiguous_call(name, arguments) => "this call of `{name}` with `({arguments})` fits several overloads equally well", help "cast an argument to the type that you mean";
        overloaded_value(name) => "`{name}` is overloaded, so it cannot be used without arguments", help "wrap the call in a lambda";
    }
    E0205 "a declaration is not visible from here", "struct Counter { private int count; }\nint peek(Counter c) { return c.count; }" {
        inaccessible(name, visibility) => "`{name}` is {visibility}", help "declare it `public`";
    }
    E0206 "a name is of the wrong kind", "int size = 4;\nvoid fill(size n) {}" {
        not_a_type(what) => "expected a type, found {what}";
        not_a_value(what) => "expected a value, found {what}";
        not_a_namespace(what) => "expected a namespace, found {what}";
        not_generic(what) => "{what} takes no generic arguments";
        not_callable(ty) => "a value of type `{ty}` cannot be called";
        not_indexable(ty, count) => "a value of type `{ty}` cannot be indexed by these {count}";
        method_as_value(name) => "`{name}` needs a `this` or may throw, so it cannot be used as a value", help "wrap the call in a lambda";
        conjunction_of_types(ty) => "`&` joins interfaces, and `{ty}` is not one";
    }
    E0207 "a member is used without a value", "struct Box { int size; }\nint area() { return Box.size; }" {
        needs_instance(name, ty) => "`{name}` belongs to a value of `{ty}`, and there is none here", help "use it on a value, or declare it `static`";
        member_of_interface(name, interface) => "`{name}` depends on which type implements `{interface}`", help "use it on a value, or on a type that conforms";
    }
    E0208 "a declaration depends on itself", "static const int size = size + 1;" {
        cycle(name) => "`{name}` is defined in terms of itself";
        inherits_itself(name) => "`{name}` inherits from itself";
        holds_itself(name) => "`{name}` holds itself, so it would have no end", help "hold an index or a pointer instead";
    }
    E0209 "a declaration is out of place", "interface IShape { float area; }" {
        out_of_place(what, place) => "{what} cannot be declared {place}";
        operator_name() => "only a function can be named after an operator";
        default_constructor_in_interface() => "a constructor in an interface cannot have a body";
        default_property() => "a property in an interface cannot have a body", help "declare a method with a default, or put the property in an extension";
        subscript_result() => "a subscript needs a type, after `->`";
        partial_default() => "either every accessor of a requirement has a default, or none has";
        accessor_parameters() => "`get` takes no parameter, and `set` takes one";
        extends_interface(name) => "an interface cannot be extended", help "extend the types that conform to it: `extension<T : {name}> T`";
    }
    E0210 "a modifier or an attribute is not allowed here", "public private int count();" {
        conflicting_modifiers(first, second) => "`{first}` cannot go with `{second}`";
        repeated_modifier(modifier) => "`{modifier}` is written twice";
        modifier_not_allowed(modifier) => "`{modifier}` is not allowed on this declaration";
        attribute_not_allowed(name) => "`[{name}]` is not allowed here";
        attribute_arguments(name, expected) => "`[{name}]` takes {expected}";
    }
    E0211 "a declaration is more visible than it can be", "struct Key {}\npublic Key makeKey() { return {}; }" {
        shows_hidden_type(name, ty) => "`{name}` is public, but uses the type `{ty}`, which is not", help "declare `{ty}` `public`";
        more_visible_than_owner(name, owner) => "`{name}` is more visible than `{owner}`, which holds it";
        private_outside_type(name) => "`{name}` cannot be `private`, as it is no member of a type", help "use `internal`";
        private_requirement(name) => "the requirement `{name}` cannot be `private`";
    }
    E0212 "a variable is declared wrongly", "const float gravity = 9.8;" {
        constant_needs_static(name) => "`{name}` is a uniform that the host sets, so it cannot be given a value here", help "write `static const` for a constant";
        constant_needs_value(name) => "the constant `{name}` needs a value";
        constant_reads_variable(name) => "the constant `{name}` depends on a value that is not known until the shader runs";
        not_constexpr() => "this is not known until the shader runs, but a compile-time constant is computed from it";
        needs_type(name) => "`{name}` needs a type or an initial value";
        needs_length(name) => "the array `{name}` needs a length, or a list to take it from";
        needs_default(name) => "`{name}` follows a parameter that has a default, so it needs one too";
        default_for_output() => "an `out` or `inout` parameter cannot have a default";
        requirement_initializer() => "a constant requirement has no value of its own", help "each type that conforms gives it one";
        static_bit_field() => "only a field of a struct can be a bit-field";
        const_pointer() => "`const` on a pointer could mean the pointer or what it points to", help "write `let` for the one, or `Ptr<T, Access.Read>` for the other";
        unsized_not_last(name) => "`{name}` has no length, so it must be the last field";
        unsized_value(name, ty) => "`{name}` cannot hold a value of type `{ty}`, which ends in an array without a length", help "keep it in a buffer";
        static_resource(name, ty) => "the `static` variable `{name}` cannot hold the resource `{ty}`", help "leave out `static`, for the host to bind it";
        void_variable(name) => "`{name}` cannot have the type `void`";
        shared_initializer() => "a `groupshared` variable cannot have an initial value", help "let the threads write it, then call `GroupMemoryBarrierWithGroupSync()`";
        specialization_type(ty) => "a specialisation constant must be a scalar or an enum, not `{ty}`";
        specialization_storage() => "a specialisation constant cannot also be `static`, `groupshared` or a push constant";
        bit_field_type(ty) => "a bit-field must be an integer, not `{ty}`";
        bit_field_width(bits) => "a bit-field of this type needs a constant width from 0 to {bits}";
        array_of_blocks(name) => "`{name}` is an array that holds a `ParameterBlock`", help "put the array inside the block";
    }
    E0213 "a type cannot be formed", "static float weights[-1];" {
        negative_length(length) => "an array cannot have {length} elements";
        array_dimensions() => "an array has one length in each pair of brackets", help "write `T[m][n]`";
        bad_array_element(ty) => "there is no array of `{ty}`";
        bad_element(ty) => "a vector or a matrix holds scalars, not `{ty}`";
        bad_vector_length(count) => "a vector or a matrix has 1 to 4 components a side, not {count}";
        const_in_type() => "`const` belongs to a variable, not to a type";
        optional_resource(ty) => "an `Optional` cannot hold the resource `{ty}`", help "keep a `bool` beside it, or use a `DescriptorHandle`";
        no_size(ty) => "`{ty}` has no size";
    }
    E0214 "a type cannot have this base", "struct Meters : float {}" {
        bad_base(base, name) => "`{name}` cannot inherit from `{base}`, which is not an interface";
        bad_enum_tag(ty) => "an enum's tag must be an integer type or `bool`, not `{ty}`";
        base_struct_not_first() => "a struct has one base struct, which is listed first";
        struct_inheritance_removed() => "from language version 2026 a struct cannot inherit from a struct", help "hold the other struct in a field";
        sealed_interface(name) => "only built-in types conform to `{name}`";
    }
    E0301 "a value has the wrong type", "float3 up() { return float2(0, 1); }" {
        mismatched_types(expected, found) => "expected `{expected}`, found `{found}`";
        arms_differ(first, second) => "the two results of this `?:` have the different types `{first}` and `{second}`";
        uncopyable_capture(name) => "a lambda copies what it captures, and `{name}` cannot be copied";
        lost_qualifier(name, modifier) => "`{name}` is `{modifier}`, but this parameter is not";
        place_type(expected, found) => "this argument is written to, so it must have the type `{expected}`, not `{found}`";
        needs_integer(ty) => "expected an integer, found `{ty}`";
        switch_type(ty) => "a `switch` needs an integer or an enum, not `{ty}`";
        if_let_needs_optional(ty) => "`if (let ...)` needs an `Optional`, not `{ty}`";
        unknown_variant_type(interface) => "expected the very type that another `{interface}` holds, which is not known until run time", help "take the values as parameters of one generic type `T : {interface}`";
        replaced_while_held(name, holder) => "`{name}` is given a new value in a loop, while `{holder}` has a type that depends on the old one";
    }
    E0302 "an operator does not apply", "T add<T>(T a, T b) { return a + b; }" {
        generic_operator(ty, operator, interface) => "`{ty}` is not known to support `{operator}`", help "constrain it: `{ty} : {interface}`";
        generic_and_number(operator, ty) => "`{operator}` cannot mix the generic type `{ty}` with a number", help "convert the number first: `{ty}(...)`";
        no_binary_operator(operator, left, right) => "there is no `{operator}` for `{left}` and `{right}`";
        no_unary_operator(operator, ty) => "there is no `{operator}` for `{ty}`";
        test_for_interface(operator, interface) => "`{operator}` tests for a concrete type, and `{interface}` is an interface", help "to test a generic parameter, declare `where optional T : {interface}` and write `T is {interface}`";
        test_of_concrete(ty, target) => "a value of type `{ty}` never has the type `{target}`", help "`is` and `as` ask which type a value of an interface holds";
    }
    E0303 "a call has the wrong arguments", "float twice(float x) { return 2 * x; }\nfloat run() { return twice(1, 2); }" {
        argument_count(name, expected, given) => "`{name}` takes {expected}, but is given {given}";
        builtin_argument_count(given) => "this built-in cannot take {given}";
        no_overload(name, arguments) => "no overload of `{name}` takes `({arguments})`";
        static_assert_form() => "`static_assert` takes a condition and a string";
    }
    E0304 "a value cannot be constructed so", "float4 color() { return float4(1, 0, 0); }" {
        component_count(ty, wanted, given) => "`{ty}` has {wanted} components, but is given {given}";
        no_constructor(ty, arguments) => "`{ty}` has no constructor that takes `({arguments})`";
        no_generic_constructor(ty, arguments) => "`{ty}` is not known to have a constructor that takes `({arguments})`", help "constrain `{ty}` by an interface that declares `__init({arguments})`";
        no_cast(from, to) => "`{from}` cannot be converted to `{to}`";
        too_many_values(ty, wanted, given) => "`{ty}` takes {wanted} here, but is given {given}";
        not_from_list(ty) => "`{ty}` cannot be made from a list";
        list_does_not_fit(ty) => "this list does not make a value of type `{ty}`";
        list_needs_type() => "a list in braces has no type of its own", help "write the type: `Type(...)`";
        field_needs_value(name, ty) => "`{name}` of `{ty}` has no default, so it must be given a value";
    }
    E0305 "something is written that cannot be", "struct Counter { int count; void bump() { count += 1; } }" {
        write_to_this(method) => "`{method}` cannot change the fields of `this`", help "mark `{method}` as `[mutating]`";
        write_to_constant(name) => "`{name}` is a constant", help "declare it without `const`";
        write_to_let(name) => "`{name}` is declared with `let`, so it cannot be changed", help "declare it with `var`";
        write_to_uniform(name) => "`{name}` is an input of the shader, and cannot be changed", help "copy it to a local, or declare it `static`";
        write_to_capture() => "a lambda cannot change what it captures";
        not_a_place() => "this is a value, not a variable, so it cannot be changed";
        read_only(ty) => "what this `{ty}` holds can only be read";
        no_setter(name) => "`{name}` has no `set`";
        write_only() => "this has no `get`, so it cannot be read";
        repeated_component() => "a swizzle that repeats a component cannot be written";
        no_address() => "this has no address", help "only a variable, `groupshared` memory and what a pointer points to have one";
    }
    E0306 "a value must be known at compile time", "void fill(int count) { int values[count]; }" {
        not_constant() => "this value must be known at compile time", help "use a `static const` or a generic value parameter";
        division_by_zero() => "this divides by zero";
        index_out_of_range(index, ty) => "the index {index} is outside `{ty}`";
    }
    E0307 "a `static_assert` fails", "static_assert(sizeof(float3) == 16, \"must fill a register\");" {
        static_assert_failed(message) => "static assertion failed: {message}";
    }
    E0308 "a format does not match its values", "void show(float x) { printf(\"%d\", x); }" {
        bad_directive(text) => "`{text}` is not a format that `printf` knows", help "write `%%` for a percent sign";
        format_count(expected, given) => "this format prints {expected}, but is given {given}";
        format_type(directive, ty) => "`{directive}` cannot print a value of type `{ty}`", help "use `%d`, `%u` or `%x` for an integer, `%f` for a float and `%v3f` for a `float3`";
    }
    E0309 "control cannot go there", "void stop() { break; }" {
        jump_outside(keyword, place) => "{keyword} is not inside {place}";
        label_outside_switch() => "a `case` or `default` must stand directly in a `switch`";
        leaves_defer(what) => "{what} cannot leave a `defer`";
    }
    E0310 "a function does not return what it declares", "int answer() { return; }" {
        return_needs_value(ty) => "this `return` needs a value of type `{ty}`";
        returns_differ(first, second) => "this lambda has returned `{first}`, and here returns `{second}`";
        discarded(name) => "the result of `{name}` must be used", help "to drop it, cast it to `void`";
        return_in_void(ty) => "this function returns nothing, but here it returns a value of type `{ty}`";
        missing_return(name) => "`{name}` can reach its end without returning a value";
    }
    E0311 "an error is not handled", "enum Fault { Empty }\nint take() { throw Fault.Empty; }" {
        uncaught(ty) => "nothing catches this `{ty}`", help "put it in `do {{ ... }} catch {{ ... }}`, or declare the function `throws {ty}`";
        throws_other(thrown, declared) => "this throws `{thrown}`, but the function throws `{declared}`";
        needs_try(name) => "`{name}` may throw, so its call needs `try`";
        try_without_throw() => "`try` needs a call of a function that throws";
    }
    E0401 "a constraint is not met", "interface ILight {}\nstruct Rock {}\nvoid shade<T : ILight>(T light) {}\nvoid run() { shade(Rock()); }" {
        does_not_conform(ty, interface) => "`{ty}` does not conform to `{interface}`";
        struct_does_not_conform(ty, interface) => "`{ty}` does not conform to `{interface}`", help "list the interface after the type's name: `{ty} : {interface}`";
        not_known_to_conform(ty, interface) => "`{ty}` is not known to conform to `{interface}`", help "add `where {ty} : {interface}`";
        not_in_family(ty, family) => "expected {family}, found `{ty}`";
        not_equal(first, second) => "`{first}` is required to be `{second}`";
        not_convertible(from, to) => "`{from}` is required to convert to `{to}`";
        not_coercible(from, to) => "`{from}` is required to convert to `{to}` implicitly";
        may_be_empty() => "this needs a pack that is known not to be empty", help "give it an element, or declare `where nonempty(...)`";
        wrong_count(count, wanted) => "the pack has {count} elements, but is required to have {wanted}";
    }
    E0402 "generic arguments do not fit", "struct Pair<A, B> {}\nstatic Pair<int> pair;" {
        generic_count(name, expected, given) => "`{name}` takes {expected}, but is given {given}";
        builtin_generic_count(expected, given) => "this type takes {expected}, but is given {given}";
        builtin_generic_kind(expected) => "expected {expected}";
        needs_type_argument(name) => "`{name}` is a type, but is given a value";
        needs_value_argument(name, ty) => "`{name}` needs a value of type `{ty}`";
        pack_for_single(name) => "`{name}` is not a pack, but is given one";
    }
    E0403 "a generic argument cannot be inferred", "T zero<T : IArithmetic>() { return T(0); }\nint run() { return zero(); }" {
        uninferred(parameter, name, example) => "cannot infer `{parameter}` from the arguments of `{name}`", help "write it between angle brackets, as in `{name}<{example}>(...)`";
        conflict(parameter, one, first, other, second) => "argument {one} makes `{parameter}` be `{first}`, but argument {other} makes it `{second}`", help "both must agree on `{parameter}`";
    }
    E0404 "a generic is declared wrongly", "struct Tile<Size : int> {}" {
        value_parameter_needs_let(name, ty) => "`{name}` is a type parameter, but `{ty}` is no interface", help "for a value, write `let {name} : {ty}`";
        constraint_not_interface(bound, name) => "`{bound}` is not an interface, so it cannot constrain `{name}`", help "to require that very type, write `where {name} == {bound}`";
        equal_to_interface(interface) => "a type cannot be required to equal an interface", help "use `: {interface}`";
        constraint_on_concrete(ty) => "`{ty}` depends on no generic parameter, so it cannot be constrained";
        constraint_needs_pack() => "this must be one of the declaration's own packs";
        optional_pack_constraint() => "a constraint on a pack's length cannot be `optional`";
        bad_value_parameter(ty) => "a generic value must be an integer, a `bool` or an enum, not `{ty}`";
        parameter_after_pack(name) => "`{name}` follows a pack, but packs must come last";
        default_names_later() => "a default can name only the parameters before it";
        unconstrained_extension(name) => "this would extend every type", help "constrain `{name}` by an interface";
        default_not_allowed() => "a pack, or a parameter of an extension, cannot have a default";
        undetermined_parameter(name, target) => "`{name}` does not appear in `{target}`, so nothing determines it";
        constant_requirement_type(ty) => "a constant requirement must be an integer, a `bool` or an enum, or depend on `This`, but this has the type `{ty}`";
    }
    E0405 "a type does not meet an interface's requirements", "interface IShape { float area(); }\nstruct Square : IShape {}" {
        missing_requirements(ty, interface, names, signatures) => "`{ty}` claims to conform to `{interface}`, but lacks {names}", help "add:\n{signatures}";
        requirement_mismatch(name, interface, wanted) => "`{name}` does not meet the requirement of `{interface}`", help "it must be usable as `{wanted}`";
        overlap_differs(name, ty) => "`{name}` must be `{ty}`, as a more general extension that also applies makes it";
        needs_override(name) => "`{name}` replaces a default implementation", help "mark it `override`";
        overrides_nothing(name) => "`{name}` is marked `override`, but meets no requirement";
    }
    E0406 "a pack is used wrongly", "int first<each T>(expand each T values) { return each values; }" {
        each_outside_expand() => "`each` must stand inside an `expand`";
        expand_without_each() => "an `expand` needs an `each` in it";
        each_needs_pack(ty) => "expected a pack or a tuple, found `{ty}`";
        not_countable(ty) => "`countof` needs a pack or a tuple, not `{ty}`", help "for an array or a vector, use `.getCount()`";
        unequal_packs(first, second) => "packs that are expanded together must have one length, but these have {first} and {second}";
        uneven_packs(name) => "these arguments cannot be shared evenly among the packs of `{name}`";
        empty_pack() => "this pack is empty, so it has no first or last element";
        pack_variable(name) => "`{name}` cannot have a pack as its type", help "use `Tuple<...>`";
        pack_in_pattern() => "each step of this `expand` would give a whole pack", help "wrap the pack in `makeTuple(...)`";
    }
    E0407 "a `dyn interface` is used beyond its promise", "dyn interface IMaterial {}\nstruct Textured : IMaterial { Texture2D albedo; }" {
        dyn_interface(what) => "a `dyn interface` cannot have {what}", help "leave out `dyn`: values of any interface can be dispatched at run time";
        dyn_conformer(interface) => "only a struct that is not generic can conform to the `dyn` interface `{interface}`, and not through an extension";
        dyn_field(interface, ty) => "a type that conforms to the `dyn` interface `{interface}` cannot hold a value of type `{ty}`";
    }
    E0501 "an entry point cannot be compiled", "[shader(\"compute\")] [numthreads(1, 1, 1)] void fill<T>() {}" {
        generic_entry_point(name) => "the entry point `{name}` is generic", help "choose an instance: `-entry \"{name}<...>\"`";
        no_such_entry_point(name) => "there is no function `{name}` to be the entry point";
        entry_point_not_function() => "an entry point must be a function that needs no `this`";
        no_stage(name) => "`{name}` has no stage", help "mark it `[shader(\"compute\")]`, or pass `-stage`";
    }
    E0502 "a feature is not supported", "class Node {}" {
        unsupported(what) => "{what} is not supported";
        unsupported_name(name, feature) => "`{name}` needs {feature}, which is not supported";
        unsupported_stage(stage) => "the `{stage}` stage is not supported", help "the supported stages are `compute`, `vertex` and `fragment`";
        removed(name, reason) => "`{name}` has been removed: {reason}";
    }
    E0503 "a limit of the checker is passed", "struct Chain<let N : int> { static const int end = Chain<N + 1>.end; }\nstatic int last[Chain<0>.end];" {
        limit(what, limit) => "{what} is past the limit of {limit}";
    }
    W0201 "an implicit conversion may lose information", "int round(float x) { return x; }" {
        lossy_conversion(from, to) => "converting `{from}` to `{to}` may lose information", help "if it is meant, write `{to}(...)`";
    }
    W0202 "a variable is read before it is written", "int next() { int count; return count + 1; }" {
        uninitialized(name) => "`{name}` is read before anything is written to it";
    }
    W0203 "a function may not return a value", "int sign(int x) { if (x < 0) return -1; }" {
        may_not_return(name) => "`{name}` can reach its end without returning a value";
    }
    W0204 "a declaration is deprecated", "[deprecated(\"use `mix`\")] void blend() {}\nvoid run() { blend(); }" {
        empty_variant(interface) => "this `{interface}` holds no value, and using it is undefined", help "give it one, or use an `Optional<{interface}>`";
        deprecated(name, reason) => "`{name}` is deprecated: {reason}";
    }
    W0205 "something that is written has no effect", "uniform float exposure = 1.0;" {
        ignored_initializer(name) => "`{name}` is set by the host, so this value is ignored", help "write `static` for a variable of the shader's own";
        ignored_matrix_order(name) => "`{name}` is not itself a matrix, so this order is ignored, as it is by slangc", help "put the order in a type: `typedef row_major float4x4 Rows;`";
        unknown_attribute(name) => "the attribute `{name}` is unknown, and is ignored";
    }
    W0206 "the specification forbids this, though slangc accepts it", "void log<each T>(expand each T values, int level) {}" {
        function_parameter_after_pack(name) => "`{name}` follows a pack, but packs should come last";
        more_visible_than_requirement(name) => "`{name}` is more visible than the requirement that it meets";
    }
    W0207 "an index is out of range", "float alpha(float3 color) { return color[3]; }" {
        doubtful_index(index, ty) => "the index {index} is outside `{ty}`";
    }
}
