//! What a variant must have room for: the types that may come from outside, and the size of its payload.

use super::variant::{State, Union};
use super::{Result, Specializer, Variant, limits};
use crate::base::{Set, Span};
use crate::check::{DeclKind, Head, Ty};
use crate::diagnostic::specialize as errors;
use crate::ir::{Field, Type, TypeId};

impl Specializer<'_, '_> {
    pub(super) fn expose(&mut self, ty: Ty, span: Span) -> Result<()> {
        if ty.as_scalar().is_some() || !self.variants.exposed.insert(ty) {
            return Ok(());
        }
        self.at(span);
        let parts = match self.program.types.view(ty) {
            (Head::Array, arguments) => vec![arguments[0]],
            _ if self.program.is_variant(ty) => {
                let union = self.union_of(ty)?;
                let conforming =
                    if self.is_associated(ty) { Vec::new() } else { self.program.conforming_types(ty).to_vec() };
                for &member in &conforming {
                    self.admit(union, member)?;
                }
                conforming
            }
            (Head::Nominal(decl), _) if self.program.decls[decl].kind != DeclKind::Struct => return Ok(()),
            (Head::Nominal(_) | Head::Tuple | Head::Pack, _) => self.member_types(ty),
            _ => return Ok(()),
        };
        self.variants.exposures.extend(parts.into_iter().map(|part| (part, span)));
        Ok(())
    }

    pub(super) fn finish_variants(&mut self) -> Result<()> {
        let mut seen = Set::default();
        for union in 0..self.variants.unions.len() {
            self.finish_variant(union, &mut seen)?;
        }
        Ok(())
    }

    fn finish_variant(&mut self, union: usize, seen: &mut Set<TypeId>) -> Result<()> {
        if self.variants.unions[union].state != State::Growing {
            return Ok(());
        }
        self.variants.unions[union].state = State::Finishing;
        let Union { ty, lowered, payload, anywhere, .. } = self.variants.unions[union];
        let is_exposed = self.variants.exposed.contains(&ty);
        let members = self.flow.sources[anywhere].members.clone();
        let declared = self.declared_size(ty)?;
        let (mut bytes, mut beside) = (declared.unwrap_or(0), Vec::new());
        for member in &members {
            let held = self.lower_type(member.ty)?;
            let is_finite = self.finish_held(held, seen)?;
            let names = |this: &Self| (this.program.show(member.ty), this.program.show(ty));
            let fault = match (is_finite.then(|| self.measure(held)), declared) {
                (None, _) => errors::variant_cycle(member.span, &names(self).0, &names(self).1),
                (Some(None), _) if is_exposed => errors::opaque_member(member.span, &names(self).0, &names(self).1),
                (Some(None), _) => {
                    beside.push(Field::new(format!("member{}", member.tag), held));
                    continue;
                }
                (Some(Some(measure)), Some(limit)) if measure.size > limit => {
                    errors::exceeds_any_value_size(member.span, &names(self).0, &measure.size, &names(self).1, &limit)
                }
                (Some(Some(measure)), _) => {
                    bytes = bytes.max(measure.size);
                    continue;
                }
            };
            return Err(self.report(fault));
        }
        if bytes > limits::PACKED_BYTES {
            let span = members.first().map_or(self.span(), |member| member.span);
            return Err(self.too_large(span, ty, limits::PACKED_BYTES, "bytes for an interface value"));
        }
        let words = bytes.div_ceil(4) as u32;
        let fields = (0..words).map(|index| Field::new(format!("word{index}"), TypeId::UINT)).chain(beside);
        *self.builder.module.types.fields_mut(payload) = fields.collect();
        self.variants.unions[union].state = State::Finished;
        let members = members.iter().map(|member| (member.tag, member.ty)).collect();
        self.origins.variants.push(Variant { ty, lowered, members, payload_bytes: 4 * words });
        Ok(())
    }

    /// Finishes the variants that a type holds by value. False if one of them is waiting on this.
    fn finish_held(&mut self, ty: TypeId, seen: &mut Set<TypeId>) -> Result<bool> {
        if let Some(&union) = self.variants.by_type.get(&ty) {
            self.finish_variant(union, seen)?;
            return Ok(self.variants.unions[union].state == State::Finished);
        }
        match self.builder.module.types[ty] {
            Type::Array(element, _) => return self.finish_held(element, seen),
            Type::Struct(_) if !seen.contains(&ty) => {}
            _ => return Ok(true),
        }
        for index in 0..self.builder.module.types.fields(ty).len() {
            if !self.finish_held(self.builder.module.types.member(ty, index as u32), seen)? {
                return Ok(false);
            }
        }
        seen.insert(ty);
        Ok(true)
    }

    fn declared_size(&mut self, variant: Ty) -> Result<Option<u64>> {
        let (Head::Nominal(decl), arguments) = self.program.types.view(variant) else { return Ok(None) };
        let Some(attribute) = self.program.attribute(decl, "anyValueSize") else { return Ok(None) };
        Ok(self.attribute_number(attribute, 0, 0, arguments)?.map(u64::from))
    }
}
