//! The types that each operation takes and gives.

use super::Verifier;
use crate::base::Scalar;
use crate::ir::{Op, Resource, Type, TypeId, Value};

impl Verifier<'_> {
    pub(super) fn is_well_typed(&self, value: Value) -> bool {
        self.check_types(self.function[value].op, self.function[value].ty) == Some(true)
    }

    fn check_types(&self, op: Op, ty: TypeId) -> Option<bool> {
        let (types, function) = (&self.module.types, self.function);
        let of = |value| self.type_of(value);
        let size = |ty: TypeId| Some(ty.components()?.1);
        let target = |ty| if let Type::Reference(target) = types[ty] { Some(target) } else { None };
        Some(match op {
            Op::Parameter => false,
            Op::Unary(_, operand) => of(operand) == ty && size(ty).is_some(),
            Op::Binary(operator, left, right) => {
                let result = if operator.is_comparison() { TypeId::vector(Scalar::Bool, size(ty)?) } else { of(left) };
                let agree = of(left) == of(right) || operator.is_shift() && size(of(left))? == size(of(right))?;
                agree && ty == result && size(of(left))? == size(ty)?
            }
            Op::Convert(operand) => size(of(operand))? == size(ty)?,
            Op::Bitcast(operand) => self.bits(of(operand))? == self.bits(ty)?,
            Op::Select(condition, accept, reject) => {
                let chooses = of(condition) == TypeId::BOOL || of(condition) == TypeId::vector(Scalar::Bool, size(ty)?);
                chooses && of(accept) == ty && of(reject) == ty
            }
            Op::Construct(parts) => self.makes(&function[parts], ty)?,
            Op::Extract(composite, index) => self.member(of(composite), index)? == ty,
            Op::ExtractDynamic(composite, index) => self.element(of(composite), index)? == ty,
            Op::Insert(composite, index, member) => of(composite) == ty && self.member(ty, index)? == of(member),
            Op::Swizzle(vector, pattern) => {
                let ((scalar, count), used) = (of(vector).components()?, size(ty)?);
                ty == TypeId::vector(scalar, used) && pattern[..used as usize].iter().all(|&index| index < count)
            }
            Op::Variable => target(ty).is_some(),
            Op::Load(reference) => target(of(reference))? == ty,
            Op::Store(reference, stored) => {
                target(of(reference))? == of(stored) || types[target(of(reference))?] == Type::Atomic(of(stored))
            }
            Op::Field(base, index) => types.fields(target(of(base))?).get(index as usize)?.ty == target(ty)?,
            Op::Element(base, index) => self.element(target(of(base))?, index)? == target(ty)?,
            Op::Contents(buffer) | Op::Counter(buffer) => {
                matches!(types[of(buffer)], Type::Resource(Resource::Buffer(_))) && target(ty).is_some()
            }
            Op::ArrayLength(array) => matches!(types[target(of(array))?], Type::Array(..)) && ty == TypeId::UINT,
            Op::Dereference(pointer) => types[of(pointer)] == Type::Pointer(target(ty)?),
            Op::AddressOf(reference) => types[ty] == Type::Pointer(target(of(reference))?),
            Op::Offset(pointer, elements) => of(pointer) == ty && self.is_integer(elements),
            Op::Call(callee, arguments) => {
                let callee = self.module.functions.get(callee.0 as usize)?;
                self.types_of(&function[arguments]) == callee.parameter_types && ty == callee.result
            }
            Op::If { condition, .. } => of(condition) == TypeId::BOOL,
            Op::Switch { selector, cases, .. } => {
                let (default, cases) = function.switches[cases as usize].split_last()?;
                let mut labels = cases.iter().flat_map(|case| &case.labels);
                self.is_integer(selector)
                    && default.labels.is_empty()
                    && labels.all(|label| TypeId::scalar(label.scalar()) == of(selector))
            }
            Op::Loop { initial, body, .. } => {
                self.types_of(&function[initial]) == self.types_of(&function[function[body].parameters])
            }
            Op::Intrinsic(..) | Op::Scope { .. } => true,
        })
    }

    fn is_integer(&self, value: Value) -> bool {
        matches!(self.module.types[self.type_of(value)], Type::Scalar(scalar) if scalar.is_integer())
    }

    fn bits(&self, ty: TypeId) -> Option<u32> {
        match self.module.types[ty] {
            Type::Pointer(_) => Some(64),
            _ => ty
                .components()
                .filter(|(scalar, _)| *scalar != Scalar::Bool)
                .map(|(scalar, size)| scalar.bits() * size as u32),
        }
    }

    fn member(&self, composite: TypeId, index: u32) -> Option<TypeId> {
        let types = &self.module.types;
        let exists =
            types.member_count(composite).map_or(matches!(types[composite], Type::Array(..)), |count| index < count);
        exists.then(|| types.member(composite, index))
    }

    fn element(&self, composite: TypeId, index: Value) -> Option<TypeId> {
        let is_indexed =
            matches!(self.module.types[composite], Type::Vector(..) | Type::Matrix { .. } | Type::Array(..));
        (is_indexed && self.is_integer(index)).then(|| self.module.types.member(composite, 0))
    }

    fn makes(&self, parts: &[Value], ty: TypeId) -> Option<bool> {
        let types = &self.module.types;
        let Type::Vector(scalar, size) = types[ty] else {
            let members = (0..types.member_count(ty)?).map(|index| types.member(ty, index));
            return Some(members.eq(self.types_of(parts)));
        };
        let size_of = |part: TypeId| part.components().filter(|(other, _)| *other == scalar).map(|(_, size)| size);
        Some(self.types_of(parts).into_iter().map(size_of).sum::<Option<u8>>()? == size)
    }
}
