//! Emits a SPIR-V 1.5 module, for Vulkan 1.2, from optimised IR and its layout.
//!
//! Everything is declared on first use, so a module holds only what its entry points reach, in an order that the
//! program alone decides.
//!
//! - A type has one form for values and variables (`types`), and one for each layout that it has in a buffer
//!   (`stored`). Loads and stores convert between them.
//! - A type without data, such as an empty struct, does not exist in the module. Its id, and its values', is `NONE`.
//! - A reference is a `Place`, which becomes an access chain only where it is loaded or stored.
//! - A pointer is a 64-bit integer until it is dereferenced, which spares recursive types their forward declarations.

mod built_in;
mod capability;
mod constants;
mod control;
mod copy;
mod descriptor;
mod entry;
mod function;
mod image;
mod intrinsic;
mod memory;
mod opcode;
mod operation;
mod place;
mod stored;
mod types;
mod varying;
mod writer;

use crate::base::{Map, Scalar, Span};
use crate::diagnostic::{Diagnostic, spirv as report};
use crate::ir::{EntryPoint, Module};
use crate::layout::{DescriptorId, Layout};
use rspirv::binary::Disassemble;
use rspirv::spirv::Word;

/// The id of what has no data.
const NONE: Word = 0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// A lone entry point keeps its name rather than becoming `main`. Several always keep theirs.
    pub keep_entry_names: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Output {
    pub words: Vec<u32>,
    /// Those that the module declares, in ascending order.
    pub descriptors: Vec<DescriptorId>,
    /// Those of them that it may write.
    pub written: Vec<DescriptorId>,
    /// Whether some memory has a layout that needs the device feature `scalarBlockLayout`.
    pub uses_scalar_layout: bool,
    /// Whether it may reach any memory: it follows a device address, or has an instruction that the source chose.
    pub is_unchecked: bool,
    /// When hosted, what the records in the print buffer refer to.
    pub print_formats: Vec<PrintFormat>,
}

/// One call of `printf`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrintFormat {
    /// The format, with any strings already in it.
    pub text: String,
    /// Each argument's scalar, which is never `bool`, and number of components.
    pub arguments: Vec<(Scalar, u8)>,
}

/// The module of the entry points with these indices. It is sound only if no error is reported.
pub fn emit(
    module: &Module,
    layout: &Layout,
    entries: &[usize],
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Output {
    let entries: Vec<_> = entries.iter().map(|&index| &module.entry_points[index]).collect();
    let Some(&first) = entries.first() else {
        diagnostics.push(report::no_entry_point(Span::NONE));
        return Output::default();
    };
    let mut emitter = Emitter {
        module,
        layout,
        diagnostics,
        entry: first,
        span: first.span,
        writer: writer::Writer::default(),
        output: Output::default(),
        types: types::Cache::new(module),
        stored: Vec::new(),
        constants: constants::Cache::new(module),
        globals: vec![NONE; module.globals.len()],
        descriptors: Map::default(),
        interface: varying::Interface::default(),
        hosted_vectors: [[NONE; 3]; 2],
        functions: vec![None; module.functions.len()],
        body: function::Body::new(&module.functions[first.function]),
    };
    for &entry in &entries {
        let name = if entries.len() > 1 || options.keep_entry_names { &entry.name } else { "main" };
        emitter.entry_point(entry, name, &entries);
    }
    emitter.finish()
}

/// The text of a module that [`emit`] made.
pub fn disassemble(words: &[u32]) -> String {
    match rspirv::dr::load_words(words) {
        Ok(module) => module.disassemble() + "\n",
        Err(error) => format!("; not a SPIR-V module: {error}\n"),
    }
}

struct Emitter<'a> {
    module: &'a Module,
    layout: &'a Layout,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// The entry point being emitted. A function that looks at it must say so: see [`Emitter::entry`].
    entry: &'a EntryPoint,
    /// Where faults are reported.
    span: Span,
    writer: writer::Writer,
    output: Output,
    types: types::Cache,
    /// By [`crate::layout::Data::id`].
    stored: Vec<stored::Stored>,
    constants: constants::Cache,
    /// The variable of each `static` and `groupshared` global.
    globals: Vec<Word>,
    /// A byte-address buffer has a variable for each scalar that it is accessed by.
    descriptors: Map<(DescriptorId, Option<Scalar>), descriptor::Variable>,
    interface: varying::Interface,
    /// The group offset and the group count of a dispatch that is made in parts.
    hosted_vectors: [[Word; 3]; 2],
    functions: Vec<Option<function::Defined>>,
    body: function::Body<'a>,
}

impl Emitter<'_> {
    /// Reports a fault, once, and gives an id that lets emission go on.
    fn fail(&mut self, diagnostic: Diagnostic) -> Word {
        if !self.diagnostics.contains(&diagnostic) {
            self.diagnostics.push(diagnostic);
        }
        NONE
    }

    fn finish(mut self) -> Output {
        self.check_size();
        self.output.descriptors.sort_unstable();
        self.output.written.sort_unstable();
        Output { words: self.writer.finish(), ..self.output }
    }

    fn check_size(&mut self) {
        if std::mem::take(&mut self.writer.is_overfull) {
            self.fail(report::too_many_operands(self.span, &writer::MAX_OPERANDS));
        }
    }
}
