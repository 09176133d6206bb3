//! Tests of the passes on modules that are built directly.

mod examples;
mod generate;
mod interpret;

use super::*;
use crate::base::{Span, Stage};
use crate::diagnostic::Diagnostic;

fn buffer_type(b: &mut Builder) -> TypeId {
    let (kind, access, layout) = (BufferKind::Structured, Access::ReadWrite, DataLayout::Default);
    b.module.types.intern(Type::Resource(Resource::Buffer(Buffer { kind, element: TypeId::INT, access, layout })))
}

fn add_global(b: &mut Builder, kind: GlobalKind, ty: TypeId) -> Value {
    let global = b.module.add_global(Global::new(format!("g{}", b.module.globals.len()), Span::NONE, kind, ty));
    b.global(global)
}

fn add_entry_point(b: &mut Builder, function: FunctionId) {
    let signature = EntrySignature {
        name: "main".to_owned(),
        span: Span::NONE,
        stage: Stage::Compute,
        workgroup_size: [b.uint(1); 3],
        modes: Vec::new(),
        parameters: Vec::new(),
        result: Attributes::default(),
    };
    b.add_entry_point(function, &[], signature);
}

fn optimized(module: &Module, clamp_indices: bool) -> Result<Module, Diagnostic> {
    assert_eq!(verify(module), Ok(()), "{module}");
    let (mut result, mut diagnostics) = (module.clone(), Vec::new());
    optimize(&mut result, Options { clamp_indices }, &mut diagnostics);
    if let Some(error) = diagnostics.pop() {
        return Err(error);
    }
    assert_eq!(verify_optimized(&result), Ok(()), "{module}\nbecame\n{result}");
    Ok(result)
}

/// `SEEDS=100000 cargo test` searches for longer.
fn seeds(default: u64) -> std::ops::Range<u64> {
    0..std::env::var("SEEDS").map_or(default, |count| count.parse().expect("SEEDS is a number"))
}

#[test]
fn random_programs_keep_their_meaning() {
    for seed in seeds(300) {
        let module = generate::program(seed, false);
        let result = optimized(&module, seed % 4 == 0).unwrap_or_else(|error| panic!("seed {seed}: {error:?}"));
        for input in 0..2 {
            let (expected, found) = (interpret::run(&module, input), interpret::run(&result, input));
            assert!(expected == found, "seed {seed}\n{module}\nbecame\n{result}");
        }
    }
}

#[test]
fn clamped_programs_stay_in_range() {
    let fails =
        |module: &Module| std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| interpret::run(module, 0))).is_err();
    assert!((0..10).any(|seed| fails(&generate::program(seed, true))), "no index is out of range");
    for seed in seeds(100) {
        assert!(!fails(&optimized(&generate::program(seed, true), true).unwrap()), "seed {seed}");
    }
}
