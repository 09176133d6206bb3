//! What a struct stores: its base, its fields, and the words that its bit-fields share.

use crate::base::{Scalar, Set};
use crate::check::{DeclId, DeclKind, Field, Head, Program, Ty};
use crate::diagnostic::check as errors;

#[derive(Clone, Copy, Default)]
pub struct Stored<'a> {
    /// In terms of the struct's generic parameters.
    pub fields: &'a [Field<'a>],
    /// One for each field that was declared, in order.
    pub slots: &'a [Slot],
}

/// Where a declared field is kept.
#[derive(Clone, Copy)]
pub struct Slot {
    pub decl: DeclId,
    pub index: u32,
    /// A bit-field's offset and width.
    pub bits: Option<(u32, u32)>,
}

impl<'a> Program<'a> {
    /// Of a struct or a tuple.
    pub fn fields(&mut self, ty: Ty) -> &'a [Field<'a>] {
        if let Some(&fields) = self.terms.fields.get(&ty) {
            return fields;
        }
        let fields: Vec<Field<'a>> = match self.types.view(ty) {
            (Head::Nominal(decl), arguments) => {
                let declared = self.stored(decl).fields.iter();
                declared.map(|field| Field { ty: self.instantiate(field.ty, arguments), ..*field }).collect()
            }
            (Head::Tuple, &[pack]) => {
                let elements = self.pack_parts(pack).iter().enumerate();
                elements.map(|(index, &ty)| Field { name: self.name(&format!("_{index}")), decl: None, ty }).collect()
            }
            _ => Vec::new(),
        };
        let fields = self.slice(&fields);
        // A lambda has no fields until its body is checked.
        if !self.is_open(ty) && !fields.is_empty() {
            self.terms.fields.insert(ty, fields);
        }
        fields
    }

    pub(in crate::check) fn stored(&mut self, decl: DeclId) -> Stored<'a> {
        self.demand(decl, |facts| &mut facts.stored, Stored::default(), Self::compute_stored)
    }

    pub(in crate::check) fn slot(&mut self, field: DeclId) -> Option<Slot> {
        let slots = self.stored(self.decls[field].parent?).slots;
        slots.binary_search_by_key(&field, |slot| slot.decl).ok().map(|index| slots[index])
    }

    fn compute_stored(&mut self, decl: DeclId) -> Stored<'a> {
        let (mut fields, mut slots) = (Vec::new(), Vec::new());
        let this = self.declared_type(decl);
        if let Some(ty) = self.base_struct(this) {
            fields.push(Field { name: self.name("base"), decl: None, ty });
        }
        // The type of the last field and the bits used in it, while bit-fields may join it.
        let mut word: Option<(Scalar, u32)> = None;
        for child in self.decls[decl].facts.children.clone() {
            if self.decls[child].kind != DeclKind::Field {
                continue;
            }
            let ty = self.variable_type(child);
            let Some((scalar, width)) = self.bit_width(child, ty) else {
                word = None;
                slots.push(Slot { decl: child, index: fields.len() as u32, bits: None });
                fields.push(Field { name: self.decls[child].name, decl: Some(child), ty });
                continue;
            };
            let (scalar, offset) = match word {
                Some((shared, used)) if used + width <= shared.max(scalar).bits() => (shared.max(scalar), used),
                _ if width == 0 => (scalar, 0),
                _ => {
                    fields.push(Field { name: self.name(&format!("bits{}", fields.len())), decl: None, ty });
                    (scalar, 0)
                }
            };
            word = (width > 0).then_some((scalar, offset + width));
            if let (Some(_), Some(last)) = (word, fields.last_mut()) {
                last.ty = Ty::scalar(scalar);
            }
            slots.push(Slot { decl: child, index: fields.len().saturating_sub(1) as u32, bits: Some((offset, width)) });
        }
        Stored { fields: self.slice(&fields), slots: self.slice(&slots) }
    }

    /// The unsigned type that could hold a bit-field, and its width.
    fn bit_width(&mut self, field: DeclId, ty: Ty) -> Option<(Scalar, u32)> {
        let written = self.variable_syntax(field)?.bit_width?;
        let width = self.constant_integer(written);
        let Some(scalar) = self.storage_scalar(ty).filter(|scalar| scalar.is_integer()) else {
            if !self.is_error(ty) {
                self.report(errors::bit_field_type(self.decls[field].span, &self.show(ty)));
            }
            return None;
        };
        let Some(width) = self.types.as_integer(width).filter(|width| (0..=scalar.bits().into()).contains(width))
        else {
            self.report(errors::bit_field_width(written.span, &scalar.bits()));
            return None;
        };
        let unsigned = [Scalar::U8, Scalar::U16, Scalar::U32, Scalar::U64]
            .into_iter()
            .find(|word| word.bits() == scalar.bits())?;
        Some((unsigned, width as u32))
    }

    /// Whether it is a descriptor: a buffer, a texture or a sampler.
    pub(in crate::check) fn is_resource(&self, ty: Ty) -> bool {
        matches!(self.types.head(ty), Head::Nominal(decl) if self.has_attribute(decl, "__resource"))
    }

    pub(in crate::check) fn is_uncopyable(&self, ty: Ty) -> bool {
        matches!(self.types.head(ty), Head::Nominal(decl) if self.has_attribute(decl, "__NonCopyableType"))
    }

    /// The first type that satisfies `wanted` among `ty` and all that it holds by value.
    pub(in crate::check) fn find_held(&mut self, ty: Ty, wanted: &dyn Fn(&Self, Ty) -> bool) -> Option<Ty> {
        let mut seen = Set::default();
        let mut work = vec![(ty, 0)];
        while let Some((next, depth)) = work.pop() {
            if wanted(self, next) {
                return Some(next);
            }
            // A generic type may hold ever larger instances of itself; that is reported elsewhere.
            if next.as_scalar().is_some() || !seen.insert(next) || depth > 64 || seen.len() > 4096 {
                continue;
            }
            match self.types.view(next) {
                (Head::Array, arguments) => work.push((arguments[0], depth + 1)),
                (Head::Nominal(decl), _) if self.decls[decl].facts.stored.is_running() => {}
                (Head::Nominal(_) | Head::Tuple, _) => {
                    work.extend(self.fields(next).iter().map(|field| (field.ty, depth + 1)))
                }
                _ => {}
            }
        }
        None
    }
}
