//! What the passes establish.

use super::{Outcome, Verifier, require};
use crate::ir::{BlockId, Function, GlobalKind, LoopHint, Module, Op, Type, TypeId, Value};

pub(super) fn check_calls(module: &Module) -> Outcome {
    let mut is_reached = vec![false; module.functions.len()];
    module.entry_points.iter().for_each(|entry| is_reached[entry.function.0 as usize] = true);
    for (index, function) in module.functions.iter().enumerate().rev() {
        require(is_reached[index], &format!("`{}` is not reached", function.name))?;
        let mut blocks: Vec<BlockId> = vec![Function::BODY];
        while let Some(block) = blocks.pop() {
            for &value in &function[block].instructions {
                blocks.extend(function.children(function[value].op));
                if let Op::Call(callee, _) = function[value].op {
                    require((callee.0 as usize) < index, &format!("`{}` comes before its callee", function.name))?;
                    is_reached[callee.0 as usize] = true;
                }
            }
        }
    }
    Ok(())
}

impl Verifier<'_> {
    /// Whether the current block may exit the open construct at `position`.
    pub(super) fn may_exit(&self, position: usize) -> bool {
        let mut between = self.open[position + 1..].iter().map(|&(label, _)| self.function[label].op);
        match self.function[self.open[position].0].op {
            Op::If { .. } => between.next().is_none(),
            Op::Loop { .. } => between.all(|op| !matches!(op, Op::Loop { .. })),
            _ => between.all(|op| matches!(op, Op::If { .. })),
        }
    }

    pub(super) fn check_optimized(&self, value: Value) -> Outcome {
        let (function, types) = (self.function, &self.module.types);
        let (op, ty) = (function[value].op, function[value].ty);
        let is_reference = |value| matches!(types[self.type_of(value)], Type::Reference(_));
        let made_by = |value: Value| (!value.is_constant()).then(|| function[value].op);
        let kind =
            |reference| self.module.as_global(function.root(reference)).map(|global| self.module.globals[global].kind);
        match op {
            Op::Variable => require(!self.is_opaque(types.pointee(ty)), "a variable holds a resource"),
            Op::Parameter if is_reference(value) && function.parameters().contains(&value) => {
                require(!self.is_opaque(types.pointee(ty)), "a parameter refers to a resource")
            }
            Op::Field(base, _) | Op::Element(base, _) => require(
                !matches!(kind(base), Some(GlobalKind::Input | GlobalKind::Output)),
                "a varying is used in part",
            ),
            Op::Load(reference) if matches!(types[ty], Type::Resource(_)) => {
                let is_in_block = matches!(made_by(function.root(reference)), Some(Op::Contents(_)));
                require(
                    is_in_block || matches!(kind(reference), Some(GlobalKind::Parameter { .. })),
                    "a resource is no parameter",
                )
            }
            Op::Contents(buffer) | Op::Counter(buffer) => {
                require(matches!(made_by(buffer), Some(Op::Load(_))), "an unknown buffer")
            }
            Op::Dereference(_) | Op::Intrinsic(..) => Ok(()),
            Op::ExtractDynamic(vector, _) => {
                require(self.type_of(vector).components().is_some(), "an aggregate value is indexed")
            }
            Op::AddressOf(reference) => require(
                matches!(made_by(function.root(reference)), Some(Op::Dereference(_))),
                "an address of local memory",
            ),
            Op::Loop { hint, .. } => {
                require(!matches!(hint, LoopHint::ForceUnroll(_)), "a loop is still to be unrolled")
            }
            Op::Call(_, arguments) if !self.is_opaque(ty) => {
                let is_whole = |&argument: &Value| matches!(made_by(argument), Some(Op::Variable | Op::Parameter));
                require(
                    function[arguments].iter().all(|argument| !is_reference(*argument) || is_whole(argument)),
                    "a part is passed",
                )
            }
            _ => require(!self.is_opaque(ty), "a resource, string or reference is a value"),
        }
    }

    fn is_opaque(&self, ty: TypeId) -> bool {
        match self.module.types[ty] {
            Type::Resource(_) | Type::String | Type::Reference(_) => true,
            Type::Array(element, _) => self.is_opaque(element),
            _ => self.module.types.fields(ty).iter().any(|field| self.is_opaque(field.ty)),
        }
    }
}
