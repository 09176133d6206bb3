//! What the `syntax` stage reports, and what the driver does.

super::diagnostics! {
    E0000 "a fault in the compiler", "" {
        internal(what) => "internal compiler error: {what}",
            help "this is a fault in inline-slang and not in your shader; please report it, with the shader";
    }
    E0001 "a character that is not part of Slang", "int total = 1 @ 2;" {
        stray_character(character) => "`{character}` has no meaning here";
    }
    E0002 "a comment, string or character has no end", "/* The gain.\nfloat gain;" {
        unclosed_comment() => "this comment has no end", help "close it with `*/`";
        unclosed_literal(what) => "this {what} has no closing quote on its line";
    }
    E0003 "a malformed literal", "static const float gain = 1.5q;" {
        malformed_number(text) => "`{text}` is not a valid number";
        integer_too_large() => "this integer does not fit in 64 bits";
        integer_suffix(suffix) => "`{suffix}` is not a suffix of an integer",
            help "the suffixes are `u`, `l`, `ul`, `ll`, `ull`, `z` and `uz`";
        float_suffix_on_integer(digits, suffix) => "`{suffix}` is not a suffix of an integer",
            help "write `{digits}.0{suffix}`";
        float_suffix(suffix) => "`{suffix}` is not a suffix of a floating-point number",
            help "the suffixes are `h` for `half`, `f` for `float` and `l` for `double`";
        character_count() => "single quotes hold exactly one character", help "write a string in double quotes";
    }
    W0004 "a number is too large for its type", "static const float far = 1e39f;" {
        float_out_of_range(text) => "`{text}` is too large for its type, and becomes infinity";
    }
    E0010 "a malformed directive", "#define 1 ONE" {
        unknown_directive(name) => "there is no directive `#{name}`";
        expected_in_directive(what, found) => "expected {what}, found {found}";
        after_directive(found, directive) => "expected the end of the `#{directive}` line, found `{found}`";
        unknown_version(name) => "there is no language version `{name}`",
            help "the versions are `legacy`, `2025`, `2026` and `latest`";
    }
    E0011 "conditional directives do not match", "#ifdef DEBUG\nint level;" {
        unclosed_conditional() => "this conditional has no `#endif`";
        without_if(directive) => "this `#{directive}` has no `#if`";
        after_else(directive) => "`#{directive}` cannot follow `#else`";
    }
    E0012 "a directive's condition has no value", "#if 1 / 0\n#endif" {
        division_by_zero() => "this condition divides by zero";
        condition_not_integer() => "a directive's condition can hold only integers, macros, `defined` and operators";
    }
    W0013 "a condition names no macro", "#if DEBUG\n#endif" {
        undefined_in_condition(name) => "`{name}` is not a macro, so it counts as 0",
            help "to ask whether it is defined, write `defined({name})`";
    }
    E0014 "`#error`", "#error this shader needs a group size" {
        error_directive(text) => "#error {text}";
    }
    W0015 "`#warning`", "#warning this path is slow" {
        warning_directive(text) => "#warning {text}";
    }
    W0016 "a pragma has no effect", "#pragma optimize" {
        unknown_pragma(name) => "`#pragma {name}` is not known, and is ignored";
        pop_without_push() => "this `pop` has no `push`, and is ignored";
    }
    E0020 "a malformed macro", "#define JOIN(a) a ##" {
        repeated_macro_parameter(name) => "this macro already has a parameter `{name}`";
        paste_at_edge() => "`##` needs a token on each side";
        stringize_without_parameter() => "`#` must be followed by one of the macro's parameters";
        builtin_macro(name) => "`{name}` is built in, and cannot be defined";
    }
    W0021 "a macro is defined again, differently", "#define SIZE 8\n#define SIZE 16" {
        macro_redefined(name) => "the macro `{name}` is already defined", help "write `#undef {name}` first";
    }
    E0022 "a macro is used wrongly", "#define ADD(a, b) a + b\nstatic const int sum = ADD(1);" {
        macro_argument_count(name, expected, found) => "the macro `{name}` takes {expected}, but is given {found}";
        unclosed_invocation(name) => "the arguments of the macro `{name}` have no closing `)`";
        invalid_paste(text) => "`##` gives `{text}`, which is not a token";
    }
    W0023 "`##` gives more than one token", "#define NEGATE(x) - ## x\nstatic const int low = NEGATE(1);" {
        paste_gives_several(text) => "`##` gives `{text}`, which is more than one token", help "leave out the `##`";
    }
    E0030 "a file cannot be read", "#include \"missing.slang\"" {
        include_not_found(path) => "cannot find the file `{path}`";
        module_not_found(path) => "cannot find `{path}`, the file of this module";
        unreadable_file(path, error) => "cannot read `{path}`: {error}";
    }
    E0031 "files do not form a module", "module lights;\nmodule shadows;" {
        second_module() => "this file already has a `module` declaration";
        part_of_module(module) => "this file is a part of the module `{module}`, and not a module itself",
            help "import or compile `{module}`, which must `__include` it";
        not_implementing(module) => "this file does not say that it is a part of `{module}`",
            help "start it with `implementing {module};`, or if it is a module, `import` it";
        other_module(named, module) => "this file implements `{named}`, but the module that includes it is `{module}`";
    }
    E0032 "modules import one another", "" {
        import_cycle() => "this import leads back to the module that it is in",
            help "move what the modules share into another, or join them with `__include`";
    }
    E0040 "the source is past a limit of the front end", "" {
        nesting_limit(limit) => "this is nested deeper than the limit of {limit} levels",
            help "give some of the inner parts names of their own";
        depth_limit(limit) => "this chain is longer than the limit of {limit} links",
            help "split it into several statements";
        macro_depth(limit) => "macros are nested here deeper than the limit of {limit}";
        expansion_size(limit) => "macros and repeated includes give more than the limit of {limit} tokens";
        include_depth(limit) => "files are nested here deeper than the limit of {limit}",
            help "if a file includes itself, start it with `#pragma once`";
        source_size(path, limit) => "with `{path}` the sources are larger than the limit of {limit} MiB";
        token_count(limit) => "this file has more than the limit of {limit} tokens",
            help "pass large data in a buffer";
        macro_parameter_count(limit) => "this macro has more than the limit of {limit} parameters";
        too_many_errors(limit) => "stopped at the limit of {limit} errors";
    }
    W0050 "an older version of SPIR-V is asked for", "" {
        older_spirv(minor) => "the profile asks for SPIR-V 1.{minor}, but the module is SPIR-V 1.5 and needs Vulkan 1.2";
    }
    E0100 "a syntax error", "float gain = ;" {
        expected(what, found) => "expected {what}, found {found}";
        stray_keyword(keyword, opener) => "this `{keyword}` has no `{opener}` before it";
        semicolon_before_body() => "this `;` ends the declaration before its body", help "remove it";
        measure_operands(keyword) => "`{keyword}` takes one type or value";
        second_caught_error() => "a `catch` takes one error";
        constructor_result() => "a constructor has no result type";
        accessor_parameters(name) => "`{name}` cannot have this parameter",
            help "only `set` has a parameter, which is the new value";
        register_class(class) => "`{class}` is not a class of register here",
            help "write one of `t`, `u`, `b`, `s` or `c` and a number, and then perhaps a space";
    }
    E0101 "another language's way of writing something", "void scale(float &x) { x *= 2; }" {
        reference_type() => "Slang has no reference types", help "to change an argument, declare it `inout`";
        rust_attribute() => "Rust's attributes mean nothing to Slang", help "Slang's own have no `#`: `[unroll]`";
        using_alias() => "`using` does not declare an alias", help "write `typealias Name = Type;`";
        index_operator() => "`[]` is not declared as an operator",
            help "write `__subscript(int index) -> T {{ get {{ ... }} }}`";
        lambda_without_types() => "a lambda's parameters need types and parentheses", help "write `(int x) => ...`";
        clauses_with_comma() => "each constraint needs a `where` of its own", help "write `where T : IA where U : IB`";
    }
    E0102 "an operator is not a function", "int operator+ = 1;" {
        operator_not_function(name) => "only a function can be named `{name}`";
    }
    E0103 "a pack's length is constrained wrongly", "void pair<each T>(expand each T items) where countof(T) > 2 {}" {
        count_clause() => "a constraint on a pack's length has the form `countof(pack) == length`",
            help "to ask for at least one element, write `nonempty(pack)`";
    }
    E0104 "a declaration is out of place", "void shade() { import lights; }" {
        not_at_top_level(keyword) => "`{keyword}` belongs at the top level of a file";
        only_in_macro(keyword) => "`{keyword}` exists only in the `slang!` macro";
    }
    E0105 "syntax that is not supported", "void stop() { spirv_asm { OpKill }; }" {
        unsupported(feature) => "{feature} is not supported";
        no_spirv_case() => "this `__target_switch` has nothing for SPIR-V", help "add `case spirv:` or `default:`";
    }
}
