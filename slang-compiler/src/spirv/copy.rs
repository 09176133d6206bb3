//! Large copies, as loops. A driver takes a whole load or store apart into its scalars, and some then need minutes
//! to compile an array of a thousand.

use super::writer::Section;
use super::{Emitter, NONE};
use crate::base::{Map, Scalar};
use crate::ir::{self, BlockId, ConstantKind, Effect, Function, Length, Type, TypeId, Value};
use rspirv::spirv::{LoopControl, Op, Word};

/// The most bytes that are moved as one value where a loop could move them.
const MAX_WHOLE: u32 = 1024;

impl Emitter<'_> {
    fn is_large(&self, ty: TypeId) -> bool {
        matches!(self.module.types[ty], Type::Array(..) | Type::Struct(_))
            && self.layout.natural(self.module, ty).size > MAX_WHOLE
    }

    /// Whether `load` is large, and serves only a store that follows it with no write between. That store copies.
    #[inline(always)]
    pub(super) fn is_copied(&mut self, load: Value, following: &[Value]) -> bool {
        let ir::Instruction { op: ir::Op::Load(source), ty, .. } = self.body.function[load] else { return false };
        self.is_large(ty) && self.varying(source).is_none() && self.defer_to_store(load, source, following)
    }

    fn defer_to_store(&mut self, load: Value, source: Value, following: &[Value]) -> bool {
        let function = self.body.function;
        let first_write = following.iter().map(|&value| function[value].op).find(|&op| may_write(op));
        let Some(ir::Op::Store(target, stored)) = first_write else { return false };
        if stored != load || self.varying(target).is_some() {
            return false;
        }
        if self.body.use_counts.is_empty() {
            count_uses(function, Function::BODY, &mut self.body.use_counts);
        }
        let is_copied = self.body.use_counts[&load] == 1;
        if is_copied {
            self.body.copied = Some((load, source));
        }
        is_copied
    }

    /// Does the store, and says so, if it is of a load that is copied or of a large zero.
    pub(super) fn store_by_parts(&mut self, target: Value, value: Value) -> bool {
        let source = match self.body.copied {
            Some((load, source)) if load == value => Some(self.place(source)),
            _ if value.is_constant()
                && matches!(self.module.constants[value], ConstantKind::Zero)
                && self.is_large(self.type_of(value)) =>
            {
                None
            }
            _ => return false,
        };
        let target = self.place(target);
        self.copy(target, source);
        true
    }

    /// Between places. Without a source, it stores zeros.
    fn copy(&mut self, target: Word, source: Option<Word>) {
        let ty = self.at(target).ty;
        let type_id = self.ty(ty);
        match self.module.types[ty] {
            _ if type_id == NONE => {}
            Type::Array(_, length) if self.is_large(ty) => self.copy_elements(target, source, length),
            Type::Struct(_) if self.is_large(ty) => {
                for index in 0..self.module.types.fields(ty).len() as u32 {
                    let (target, source) = (self.field(target, index), source.map(|source| self.field(source, index)));
                    self.copy(target, source);
                }
            }
            _ => {
                let id = match source {
                    Some(source) => self.load_at(source),
                    None => self.writer.intern(Op::ConstantNull, type_id, Vec::new()),
                };
                self.store_at(target, id);
            }
        }
    }

    fn copy_elements(&mut self, target: Word, source: Option<Word>, length: Length) {
        let length = match length {
            Length::Fixed(length) => self.uint(length),
            Length::Specialized(length) => self.converted(length, Scalar::U32),
            Length::Unsized => return,
        };
        let [header, body, latch, merge, next] = [(); 5].map(|()| self.writer.id());
        let (before, zero, one, uint) = (self.body.label, self.uint(0), self.uint(1), self.ty(TypeId::UINT));
        self.branch(header);
        self.start_block(header);
        let index = self.writer.op(Op::Phi, uint, &[zero, before, next, latch]);
        let goes_on = self.compute(Op::ULessThan, TypeId::BOOL, &[index, length]);
        self.writer.statement(Op::LoopMerge, &[merge, latch], &[LoopControl::NONE.into()]);
        self.writer.statement(Op::BranchConditional, &[goes_on, body, merge], &[]);

        self.start_block(body);
        let (target, source) =
            (self.element_at(target, index, None), source.map(|it| self.element_at(it, index, None)));
        self.copy(target, source);
        self.branch(latch);

        self.start_block(latch);
        self.writer.write(Section::Code, Op::IAdd, uint, next, &[index, one], &[]);
        self.branch(header);
        self.start_block(merge);
    }
}

fn may_write(op: ir::Op) -> bool {
    use ir::Op::*;
    match op {
        Intrinsic(intrinsic, ..) => intrinsic.effect() == Effect::Writes,
        _ => matches!(op, Store(..) | Call(..) | If { .. } | Switch { .. } | Loop { .. } | Scope { .. }),
    }
}

fn count_uses(function: &Function, block: BlockId, counts: &mut Map<Value, u32>) {
    let count = |counts: &mut Map<Value, u32>, value| *counts.entry(value).or_default() += 1;
    for &value in &function[block].instructions {
        let op = function[value].op;
        function.each_operand(op, |operand| count(counts, operand));
        for child in function.children(op) {
            count_uses(function, child, counts);
        }
    }
    function.each_given(block, |value| count(counts, value));
}
