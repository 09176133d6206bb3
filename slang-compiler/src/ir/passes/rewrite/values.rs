//! Making operations without effects, each once.

use super::Rewriter;
use super::numbering::Numbering;
use crate::base::{BinaryOp, Constant, Scalar};
use crate::ir::passes::memory::is_immutable;
use crate::ir::passes::shapes::{SMALL, Shape};
use crate::ir::{GlobalId, GlobalKind, List, Op, Type, TypeId, Value};

impl Rewriter<'_> {
    #[inline(always)]
    pub(super) fn shape(&mut self, ty: TypeId) -> Shape {
        self.shapes.of(&self.builder.module.types, ty)
    }

    pub(super) fn pure(&mut self, mut op: Op, ty: TypeId) -> Value {
        if let Some(value) = self.builder.fold(&mut op, ty) {
            return value;
        }
        if matches!(op, Op::Extract(..)) {
            return self.unlisted(op, ty);
        }
        let function = &self.builder.draft.function;
        let hash = Numbering::hash(function, op, ty);
        if let Some(value) = self.in_sight.find(function, hash, op, ty) {
            return value;
        }
        let value = self.builder.append(op, ty);
        self.in_sight.insert(hash, value);
        value
    }

    fn unlisted(&mut self, op: Op, ty: TypeId) -> Value {
        let function = &mut self.builder.draft.function;
        let hash = Numbering::hash(function, op, ty);
        if let Some(value) = self.everywhere.find(function, hash, op, ty) {
            return value;
        }
        let value = function.add(op, ty, self.builder.span);
        self.everywhere.insert(hash, value);
        value
    }

    /// A step through memory that cannot change. If it leads to a resource by constants alone it is hoisted, so that
    /// branches that name the same resource agree on its value.
    pub(super) fn path(&mut self, op: Op, ty: TypeId) -> Value {
        if !self.shapes.of_target(&self.builder.module.types, ty).is_opaque {
            return self.pure(op, ty);
        }
        let mut is_fixed = true;
        self.builder.draft.function.each_operand(op, |operand| is_fixed &= self.is_hoisted(operand));
        if !is_fixed {
            return self.pure(op, ty);
        }
        let next = self.function().instructions.len();
        let value = self.unlisted(op, ty);
        if value.index() == next {
            self.hoisted.push(value);
        }
        value
    }

    pub(super) fn is_hoisted(&self, value: Value) -> bool {
        value.is_constant() || self.hoisted.binary_search(&value).is_ok()
    }

    /// Loads from memory that cannot change. A struct that holds resources is loaded field by field.
    pub(super) fn load_immutable(&mut self, reference: Value, ty: TypeId) -> Value {
        let Type::Struct(id) = self.builder.module.types[ty] else { return self.path(Op::Load(reference), ty) };
        let is_input = |global: GlobalId| self.builder.module.globals[global].kind == GlobalKind::Input;
        if self.builder.module.as_global(reference).is_some_and(is_input) || !self.shape(ty).is_opaque {
            return self.pure(Op::Load(reference), ty);
        }
        let mut parts = Vec::new();
        for index in 0..self.builder.module.types[id].fields.len() as u32 {
            let member = self.builder.module.types.member(ty, index);
            let field = self.builder.module.types.reference(member);
            let field = self.field(reference, index, field);
            parts.push(self.load_immutable(field, member));
        }
        self.construct(&parts, ty)
    }

    /// The reference that `composite` was loaded through, if it is an array of resources, which is indexed there.
    fn origin(&mut self, composite: Value) -> Option<Value> {
        let Op::Load(reference) = self.builder.definition(composite) else { return None };
        let ty = self.builder.type_of(composite);
        let is_opaque = matches!(self.builder.module.types[ty], Type::Array(..)) && self.shape(ty).is_opaque;
        (is_opaque && is_immutable(&self.builder.module, &self.builder.draft.function, reference)).then_some(reference)
    }

    pub(super) fn extract(&mut self, composite: Value, index: u32) -> Value {
        let whole = self.builder.type_of(composite);
        let ty = self.builder.module.types.member(whole, index);
        let mut op = Op::Extract(composite, index);
        if let Some(value) = self.builder.fold(&mut op, ty) {
            return value;
        }
        let Op::Extract(composite, _) = op else { return self.pure(op, ty) };
        let Some(reference) = self.origin(composite) else { return self.unlisted(op, ty) };
        let index = self.builder.int(index as i32);
        self.load_element(reference, index, ty)
    }

    pub(super) fn extract_dynamic(&mut self, composite: Value, index: Value) -> Value {
        let whole = self.builder.type_of(composite);
        if let Some(index) = self.builder.index_in_range(whole, index) {
            return self.extract(composite, index);
        }
        let ty = self.builder.module.types.member(whole, 0);
        if let Some(reference) = self.origin(composite) {
            return self.load_element(reference, index, ty);
        }
        let Some(count) = self.opaque_length(whole) else { return self.pure(Op::ExtractDynamic(composite, index), ty) };
        let mut chosen = self.extract(composite, count - 1);
        for other in (0..count - 1).rev() {
            let (is_chosen, element) = (self.equals(index, other), self.extract(composite, other));
            chosen = self.select(is_chosen, element, chosen);
        }
        chosen
    }

    /// The length of a short array that holds resources. Having no address, it is indexed by comparisons.
    fn opaque_length(&mut self, ty: TypeId) -> Option<u32> {
        let count = self.builder.module.types.member_count(ty).filter(|count| (1..=SMALL).contains(count))?;
        self.shape(ty).is_opaque.then_some(count)
    }

    fn equals(&mut self, index: Value, number: u32) -> Value {
        let (index, number) = (self.builder.convert(index, Scalar::U32), self.builder.uint(number));
        self.pure(Op::Binary(BinaryOp::Equal, index, number), TypeId::BOOL)
    }

    fn load_element(&mut self, array: Value, index: Value, ty: TypeId) -> Value {
        let element = self.builder.module.types.reference(ty);
        let element = self.element(array, index, element);
        self.load_immutable(element, ty)
    }

    /// A small aggregate is made anew, so that its members stay one step away.
    pub(super) fn insert(&mut self, composite: Value, index: u32, member: Value) -> Value {
        let ty = self.builder.type_of(composite);
        let count = self.builder.module.types.member_count(ty);
        let (None, Some(count @ 1..=SMALL)) = (ty.components(), count) else {
            return self.pure(Op::Insert(composite, index, member), ty);
        };
        let mut parts = match self.builder.definition(composite) {
            Op::Construct(parts) => self.function()[parts].to_vec(),
            _ => (0..count).map(|other| if other == index { member } else { self.extract(composite, other) }).collect(),
        };
        parts[index as usize] = member;
        self.construct(&parts, ty)
    }

    pub(super) fn insert_dynamic(&mut self, composite: Value, index: Value, member: Value) -> Value {
        let ty = self.builder.type_of(composite);
        if let Some(index) = self.builder.index_in_range(ty, index) {
            return self.insert(composite, index, member);
        }
        if let Some(count) = self.opaque_length(ty) {
            let element = |other| {
                let (is_chosen, element) = (self.equals(index, other), self.extract(composite, other));
                self.select(is_chosen, member, element)
            };
            let elements: Vec<Value> = (0..count).map(element).collect();
            return self.construct(&elements, ty);
        }
        let Some((_, size)) = ty.components() else {
            let variable = self.builder.module.types.reference(ty);
            let variable = self.builder.append(Op::Variable, variable);
            self.builder.store(variable, composite);
            let element = self.builder.element(variable, index);
            self.builder.store(element, member);
            return self.builder.load(variable);
        };
        let (scalar, _) = self.builder.type_of(index).components().expect("an index is an integer");
        let numbers = [0, 1, 2, 3].map(|number| self.builder.constant(Constant::new(scalar, number)));
        let numbers = self.construct(&numbers[..size as usize], TypeId::vector(scalar, size));
        let is_chosen = self.builder.binary(BinaryOp::Equal, index, numbers);
        self.builder.select(is_chosen, member, composite)
    }

    pub(super) fn construct(&mut self, parts: &[Value], ty: TypeId) -> Value {
        let parts = self.function().add_list(parts);
        self.construct_list(parts, ty)
    }

    pub(super) fn construct_list(&mut self, list: List, ty: TypeId) -> Value {
        let builder = &*self.builder;
        let parts = &builder.draft.function[list];
        if let [first, ..] = parts
            && let Op::Extract(whole, 0) = builder.definition(*first)
            && builder.type_of(whole) == ty
            && (0..).zip(parts).all(|(index, &part)| builder.definition(part) == Op::Extract(whole, index))
        {
            return whole;
        }
        self.pure(Op::Construct(list), ty)
    }

    /// Into how many members `values`, of type `ty`, are split where control flow joins, if they may be.
    pub(super) fn split_count(&mut self, values: &[Value], ty: TypeId) -> Option<u32> {
        let is_array = match self.builder.module.types[ty] {
            Type::Struct(_) => false,
            Type::Array(..) => true,
            _ => return None,
        };
        let Shape { is_opaque, leaves, .. } = self.shape(ty);
        // Taking a parameter's array of resources apart would load them all, and lose the array for a run-time index.
        let is_local =
            |&value: &Value| value.is_constant() || matches!(self.builder.definition(value), Op::Construct(_));
        let splits = if is_array {
            leaves <= SMALL && (!is_opaque || values.iter().all(is_local))
        } else {
            leaves <= SMALL || is_opaque
        };
        if splits { self.builder.module.types.member_count(ty) } else { None }
    }

    /// Whether values are better joined member by member: some have known members, or they hold resources.
    pub(super) fn should_split(&mut self, values: &[Value], ty: TypeId) -> Option<u32> {
        let count = self.split_count(values, ty)?;
        let is_made = |&value: &Value| matches!(self.builder.definition(value), Op::Construct(_));
        let is_known = values.iter().any(is_made) || values.iter().all(|value| value.is_constant());
        (is_known || self.shape(ty).is_opaque).then_some(count)
    }

    pub(super) fn select(&mut self, condition: Value, accept: Value, reject: Value) -> Value {
        let ty = self.builder.type_of(accept);
        if accept != reject
            && let Some(count) = self.should_split(&[accept, reject], ty)
        {
            let mut parts = Vec::with_capacity(count as usize);
            for index in 0..count {
                let (accept, reject) = (self.extract(accept, index), self.extract(reject, index));
                parts.push(self.select(condition, accept, reject));
            }
            return self.construct(&parts, ty);
        }
        self.pure(Op::Select(condition, accept, reject), ty)
    }

    /// Moving the address of an element gives the address of another, which a later dereference can follow.
    pub(super) fn offset(&mut self, pointer: Value, elements: Value, ty: TypeId) -> Value {
        if let Op::AddressOf(reference) = self.builder.definition(pointer)
            && let Op::Element(array, index) = self.builder.definition(reference)
            && let Some((scalar, _)) = self.builder.type_of(index).components()
            && !matches!(self.builder.definition(self.builder.draft.function.root(array)), Op::Dereference(_))
        {
            let elements = self.builder.convert(elements, scalar);
            let index = self.builder.binary(BinaryOp::Add, index, elements);
            let moved = self.pure(Op::Element(array, index), self.builder.type_of(reference));
            return self.pure(Op::AddressOf(moved), ty);
        }
        self.pure(Op::Offset(pointer, elements), ty)
    }
}
