//! Folds of the operations that make composites and take them apart.

use crate::ir::{Builder, ConstantKind, List, Op, TypeId, Value};

impl Builder {
    pub(super) fn constant_composite(&mut self, ty: TypeId, parts: &[Value]) -> Value {
        self.module.constants.intern(ty, ConstantKind::Composite(parts.into()))
    }

    pub(super) fn fold_construct(&mut self, op: &mut Op, list: List, ty: TypeId) -> Option<Value> {
        let parts = &self.draft.function[list];
        if matches!(parts, [first, ..] if !first.is_constant()) {
            return self.fold_components(op, list, ty);
        }
        if !parts.iter().all(|part| part.is_constant()) {
            return None;
        }
        let mut members = parts.to_vec();
        if ty.components().is_some_and(|(_, size)| size as usize != members.len()) {
            for part in std::mem::take(&mut members) {
                match self.type_of(part).components()? {
                    (_, 1) => members.push(part),
                    (scalar, size) => {
                        for index in 0..size {
                            members.push(self.constant_member(part, index as u32, TypeId::scalar(scalar))?);
                        }
                    }
                }
            }
        }
        Some(self.constant_composite(ty, &members))
    }

    /// A vector whose components all come from one other is a swizzle.
    fn fold_components(&mut self, op: &mut Op, list: List, ty: TypeId) -> Option<Value> {
        ty.components()?;
        let parts = &self.draft.function[list];
        let Op::Extract(vector, _) = self.definition(parts[0]) else { return None };
        self.type_of(vector).components()?;
        let mut pattern = [0; 4];
        for (component, &part) in pattern.iter_mut().zip(parts) {
            match self.definition(part) {
                Op::Extract(source, index) if source == vector => *component = index as u8,
                _ => return None,
            }
        }
        self.fold_swizzle(op, vector, pattern, ty)
    }

    fn constant_member(&mut self, composite: Value, index: u32, ty: TypeId) -> Option<Value> {
        match &self.module.constants[composite] {
            ConstantKind::Composite(parts) => parts.get(index as usize).copied(),
            ConstantKind::Zero => Some(self.zero(ty)),
            ConstantKind::Undefined => Some(self.undefined(ty)),
            _ => None,
        }
    }

    pub(super) fn fold_extract(&mut self, op: &mut Op, mut from: Value, mut index: u32, ty: TypeId) -> Option<Value> {
        loop {
            *op = Op::Extract(from, index);
            if from.is_constant() {
                return self.constant_member(from, index, ty);
            }
            match self.draft.function[from].op {
                Op::Insert(_, replaced, member) if replaced == index => return Some(member),
                Op::Insert(composite, ..) => from = composite,
                Op::Swizzle(vector, pattern) => (from, index) = (vector, pattern[index as usize] as u32),
                Op::Construct(parts) if self.draft.function[from].ty.components().is_none() => {
                    return self.draft.function[parts].get(index as usize).copied();
                }
                Op::Construct(parts) => {
                    (from, index) = self.part_with_component(parts, index)?;
                    if self.type_of(from) == ty {
                        return Some(from);
                    }
                }
                _ => return None,
            }
        }
    }

    /// Which of a vector's parts has the component at `index`, and where.
    fn part_with_component(&self, parts: List, mut index: u32) -> Option<(Value, u32)> {
        for &part in &self.draft.function[parts] {
            let size = self.type_of(part).components()?.1 as u32;
            if index < size {
                return Some((part, index));
            }
            index -= size;
        }
        None
    }

    pub(super) fn fold_insert(
        &mut self,
        op: &mut Op,
        into: Value,
        index: u32,
        member: Value,
        ty: TypeId,
    ) -> Option<Value> {
        if self.definition(member) == Op::Extract(into, index) {
            return Some(into);
        }
        let mut parts = self.known_components(into)?;
        parts[index as usize] = member;
        self.fold_to_vector(op, &parts, ty)
    }

    pub(super) fn fold_swizzle(
        &mut self,
        op: &mut Op,
        mut vector: Value,
        mut pattern: [u8; 4],
        ty: TypeId,
    ) -> Option<Value> {
        let size = ty.components()?.1 as usize;
        if let Op::Swizzle(first, inner) = self.definition(vector) {
            vector = first;
            for component in &mut pattern[..size] {
                *component = inner[*component as usize];
            }
        }
        *op = Op::Swizzle(vector, pattern);
        if self.type_of(vector) == ty && pattern[..size] == [0, 1, 2, 3][..size] {
            return Some(vector);
        }
        if let Op::Construct(parts) = self.definition(vector)
            && let Some((part, 0)) = self.part_with_component(parts, pattern[0] as u32)
            && self.type_of(part) == ty
            && pattern[..size].windows(2).all(|pair| pair[1] == pair[0] + 1)
        {
            return Some(part);
        }
        let parts = self.known_components(vector)?;
        self.fold_to_vector(op, &pattern.map(|component| parts[component as usize]), ty)
    }

    /// The components of a vector that is a constant, or is made of scalars.
    fn known_components(&mut self, vector: Value) -> Option<[Value; 4]> {
        let (scalar, size) = self.type_of(vector).components()?;
        let mut parts = [Value::VOID; 4];
        match self.definition(vector) {
            Op::Construct(list) if list.length == size as u32 => {
                parts[..size as usize].copy_from_slice(&self.draft.function[list]);
            }
            _ if vector.is_constant() => {
                for index in 0..size {
                    parts[index as usize] = self.constant_member(vector, index as u32, TypeId::scalar(scalar))?;
                }
            }
            _ => return None,
        }
        Some(parts)
    }

    fn fold_to_vector(&mut self, op: &mut Op, parts: &[Value; 4], ty: TypeId) -> Option<Value> {
        let list = self.draft.function.add_list(&parts[..ty.components()?.1 as usize]);
        *op = Op::Construct(list);
        self.fold_construct(op, list, ty)
    }
}
