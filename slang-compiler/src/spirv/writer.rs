//! The sections of a module, into which rspirv assembles each instruction as it is made.
//!
//! rspirv's own builder searches the whole module for each type that it declares, and keeps a tree that is slow to
//! build and drop without optimisation, so only its instructions and assembler are used.

use super::NONE;
use super::capability::extension_of;
use crate::base::Map;
use rspirv::binary::Assemble;
use rspirv::dr::{Instruction, ModuleHeader, Operand};
use rspirv::grammar;
use rspirv::spirv::{AddressingModel, Capability, Decoration, MemoryModel, Op, StorageClass, Word};

/// An instruction's length has sixteen bits.
pub(super) const MAX_OPERANDS: usize = 65_532;
/// Names are cut to this many bytes, as those of deeply nested instances grow without bound.
const MAX_NAME: usize = 256;
/// The core opcodes are below this.
const CORE_OPCODES: usize = 512;

/// In the order of the module, but for `Code`.
#[derive(Clone, Copy)]
pub(super) enum Section {
    Capabilities,
    Extensions,
    Imports,
    MemoryModel,
    EntryPoints,
    ExecutionModes,
    Strings,
    Names,
    Decorations,
    Globals,
    Functions,
    /// The part of a function that is being written.
    Code,
}

pub(super) struct Writer {
    sections: [Vec<u32>; Section::Code as usize + 1],
    /// Reused for each instruction.
    scratch: Instruction,
    classes: Vec<Option<&'static grammar::Instruction<'static>>>,
    last_id: Word,
    capabilities: Vec<Capability>,
    extensions: Vec<&'static str>,
    imports: Vec<(&'static str, Word)>,
    interned: Map<(Op, Word, Vec<Operand>), Word>,
    pointers: Map<u64, Word>,
    /// Whether some instruction has been too long to encode.
    pub is_overfull: bool,
}

impl Default for Writer {
    fn default() -> Self {
        Writer {
            sections: Default::default(),
            scratch: Instruction::new(Op::Nop, None, None, Vec::with_capacity(16)),
            classes: vec![None; CORE_OPCODES],
            last_id: NONE,
            capabilities: vec![Capability::Shader],
            extensions: Vec::new(),
            imports: Vec::new(),
            interned: Map::default(),
            pointers: Map::default(),
            is_overfull: false,
        }
    }
}

impl Writer {
    #[inline(always)]
    pub fn id(&mut self) -> Word {
        self.last_id += 1;
        self.last_id
    }

    #[inline(always)]
    pub fn section(&mut self, section: Section) -> &mut Vec<u32> {
        &mut self.sections[section as usize]
    }

    /// Writes an instruction whose operands are `ids` and then `rest`. Its type and result may be [`NONE`].
    pub fn write(&mut self, section: Section, op: Op, ty: Word, result: Word, ids: &[Word], rest: &[Operand]) {
        if ids.len() + rest.len() > MAX_OPERANDS {
            self.is_overfull = true;
            return;
        }
        self.scratch.class = self.class(op);
        self.scratch.result_type = if ty == NONE { None } else { Some(ty) };
        self.scratch.result_id = if result == NONE { None } else { Some(result) };
        let (mut ids, mut rest) = (ids, rest);
        while let [id, others @ ..] = ids {
            self.scratch.operands.push(Operand::IdRef(*id));
            ids = others;
        }
        while let [operand, others @ ..] = rest {
            self.scratch.operands.push(operand.clone());
            rest = others;
        }
        self.scratch.assemble_into(&mut self.sections[section as usize]);
        self.scratch.operands.clear();
    }

    /// rspirv finds an opcode's grammar by searching.
    #[inline(always)]
    fn class(&mut self, op: Op) -> &'static grammar::Instruction<'static> {
        let index = op as usize;
        if index < CORE_OPCODES
            && let Some(class) = self.classes.as_slice()[index]
        {
            return class;
        }
        let class = Instruction::new(op, None, None, Vec::new()).class;
        if index < CORE_OPCODES {
            self.classes[index] = Some(class);
        }
        class
    }

    /// An instruction of the current function that has a result.
    #[inline(always)]
    pub fn op(&mut self, op: Op, ty: Word, ids: &[Word]) -> Word {
        self.op_with(op, ty, ids, &[])
    }

    #[inline(always)]
    pub fn op_with(&mut self, op: Op, ty: Word, ids: &[Word], rest: &[Operand]) -> Word {
        let result = self.id();
        self.write(Section::Code, op, ty, result, ids, rest);
        result
    }

    /// An instruction of the current function that has no result.
    #[inline(always)]
    pub fn statement(&mut self, op: Op, ids: &[Word], rest: &[Operand]) {
        self.write(Section::Code, op, NONE, NONE, ids, rest);
    }

    pub fn extract(&mut self, ty: Word, composite: Word, index: u32) -> Word {
        self.op_with(Op::CompositeExtract, ty, &[composite], &[Operand::LiteralBit32(index)])
    }

    /// An instruction of an extended set.
    pub fn extended(&mut self, set: &'static str, number: u32, ty: Word, ids: &[Word]) -> Word {
        let set = self.import(set);
        let mut operands = vec![Operand::LiteralExtInstInteger(number)];
        for &id in ids {
            operands.push(Operand::IdRef(id));
        }
        self.op_with(Op::ExtInst, ty, &[set], &operands)
    }

    fn import(&mut self, name: &'static str) -> Word {
        if let Some(&(_, id)) = self.imports.iter().find(|import| import.0 == name) {
            return id;
        }
        let id = self.id();
        self.write(Section::Imports, Op::ExtInstImport, NONE, id, &[], &[name.into()]);
        self.imports.push((name, id));
        id
    }

    /// A new type, constant or global variable.
    pub fn declare(&mut self, op: Op, ty: Word, ids: &[Word], rest: &[Operand]) -> Word {
        let result = self.id();
        self.write(Section::Globals, op, ty, result, ids, rest);
        result
    }

    /// A type or constant, declared once however often it is asked for.
    pub fn intern(&mut self, op: Op, ty: Word, operands: Vec<Operand>) -> Word {
        let key = (op, ty, operands);
        if let Some(&id) = self.interned.get(&key) {
            return id;
        }
        let id = self.declare(op, ty, &[], &key.2);
        self.interned.insert(key, id);
        id
    }

    pub fn pointer(&mut self, class: StorageClass, target: Word) -> Word {
        let key = (class as u64) << 32 | target as u64;
        if let Some(&id) = self.pointers.get(&key) {
            return id;
        }
        let id = self.declare(Op::TypePointer, NONE, &[], &[Operand::StorageClass(class), Operand::IdRef(target)]);
        self.pointers.insert(key, id);
        id
    }

    /// A named variable outside any function.
    pub fn variable(&mut self, name: &str, class: StorageClass, ty: Word, initializer: Option<Word>) -> Word {
        let pointer = self.pointer(class, ty);
        let mut operands = vec![Operand::StorageClass(class)];
        operands.extend(initializer.map(Operand::IdRef));
        let id = self.declare(Op::Variable, pointer, &[], &operands);
        self.name(id, name);
        id
    }

    /// As in C, the text ends at its first NUL.
    pub fn string(&mut self, text: &str) -> Word {
        let (id, text) = (self.id(), text.split_once('\0').map_or(text, |(before, _)| before));
        self.is_overfull |= text.len() / 4 >= MAX_OPERANDS;
        self.write(Section::Strings, Op::String, NONE, id, &[], &[text.into()]);
        id
    }

    pub fn name(&mut self, id: Word, name: &str) {
        if !name.is_empty() {
            self.write(Section::Names, Op::Name, NONE, NONE, &[id], &[shortened(name)]);
        }
    }

    pub fn name_member(&mut self, id: Word, member: u32, name: &str) {
        self.write(
            Section::Names,
            Op::MemberName,
            NONE,
            NONE,
            &[id],
            &[Operand::LiteralBit32(member), shortened(name)],
        );
    }

    pub fn decorate(&mut self, id: Word, decoration: Decoration, value: Option<u32>) {
        let operands = [Operand::Decoration(decoration), Operand::LiteralBit32(value.unwrap_or(0))];
        self.write(Section::Decorations, Op::Decorate, NONE, NONE, &[id], &operands[..1 + value.is_some() as usize]);
    }

    pub fn decorate_member(&mut self, id: Word, member: u32, decoration: Decoration, value: Option<u32>) {
        let operands =
            [Operand::LiteralBit32(member), Operand::Decoration(decoration), Operand::LiteralBit32(value.unwrap_or(0))];
        let operands = &operands[..2 + value.is_some() as usize];
        self.write(Section::Decorations, Op::MemberDecorate, NONE, NONE, &[id], operands);
    }

    /// Declares a capability, and the extension that brings it.
    pub fn require(&mut self, capability: Capability) {
        if !self.capabilities.contains(&capability) {
            self.capabilities.push(capability);
            if let Some(extension) = extension_of(capability) {
                self.extension(extension);
            }
        }
    }

    pub fn extension(&mut self, name: &'static str) {
        if !self.extensions.contains(&name) {
            self.extensions.push(name);
            self.write(Section::Extensions, Op::Extension, NONE, NONE, &[], &[name.into()]);
        }
    }

    pub fn finish(mut self) -> Vec<u32> {
        let mut addressing = AddressingModel::Logical;
        for capability in std::mem::take(&mut self.capabilities) {
            self.write(Section::Capabilities, Op::Capability, NONE, NONE, &[], &[capability.into()]);
            if capability == Capability::PhysicalStorageBufferAddresses {
                addressing = AddressingModel::PhysicalStorageBuffer64;
            }
        }
        let model = [addressing.into(), MemoryModel::GLSL450.into()];
        self.write(Section::MemoryModel, Op::MemoryModel, NONE, NONE, &[], &model);
        let mut header = ModuleHeader::new(self.last_id + 1);
        header.set_version(1, 5);
        let mut words = header.assemble();
        for section in &self.sections {
            words.extend_from_slice(section);
        }
        words
    }
}

fn shortened(name: &str) -> Operand {
    let mut end = name.len().min(MAX_NAME);
    while !name.is_char_boundary(end) {
        end -= 1;
    }
    Operand::LiteralString(name[..end].to_owned())
}
