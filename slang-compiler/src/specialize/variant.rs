//! Interface values as tagged unions: which types each holds, their tags, and the size of its payload.
//!
//! A variant holds only the types that the program puts into it, unless it is *exposed*: it may then come from memory
//! or from bits, and holds every type that conforms. A member that has no bits, since it holds a resource, gets a field
//! of its own beside the payload's words; the IR's passes then decide whether the resource can be told.

use super::bits::Cast;
use super::dispatch::Action;
use super::flow::SourceId;
use super::frame::Tag;
use super::functions::Input;
use super::place::Place;
use super::{Operand, Result, Specializer};
use crate::base::{BinaryOp, Map, Scalar, Set, Span};
use crate::check::{Direction, Head, OpeningId, Ty};
use crate::ir::{Field, TypeId, Value};

const PAIR: TypeId = TypeId::vector(Scalar::U32, 2);
const WITNESS: u32 = 1;
const PAYLOAD: u32 = 2;

#[derive(Default)]
pub(super) struct Table {
    pub unions: Vec<Union>,
    pub by_type: Map<TypeId, usize>,
    /// Types whose values may come from outside, with where that was seen.
    pub exposures: Vec<(Ty, Span)>,
    pub exposed: Set<Ty>,
    /// How many openings have been made here. They are numbered down from the top, clear of the checker's.
    openings: u32,
}

pub(super) struct Union {
    pub ty: Ty,
    pub lowered: TypeId,
    pub payload: TypeId,
    tags: Map<Ty, u32>,
    /// All its members.
    pub anywhere: SourceId,
    /// For each member, the set of it alone.
    singletons: Map<u32, SourceId>,
    pub state: State,
}

#[derive(Clone, Copy)]
pub(super) struct Member {
    pub ty: Ty,
    pub tag: u32,
    /// Where it first joined.
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Growing,
    Finishing,
    Finished,
}

/// The opening that a dispatcher calls its `index`th.
pub(super) fn canonical_opening(index: usize) -> OpeningId {
    OpeningId(u32::MAX - index as u32)
}

impl Specializer<'_, '_> {
    pub(super) fn declare_variant(&mut self, ty: Ty) -> TypeId {
        let (name, span) = match self.program.types.head(ty) {
            Head::Nominal(decl) if self.program.decls[decl].module.is_some() => {
                (self.program.decls[decl].name.as_str(), self.program.decls[decl].span)
            }
            _ => ("Variant", Span::NONE),
        };
        let types = &mut self.builder.module.types;
        let payload = types.add_struct("Payload", span, Vec::new());
        let fields = vec![Field::new("rtti", PAIR), Field::new("witness", PAIR), Field::new("payload", payload)];
        let lowered = types.add_struct(name, span, fields);
        let conforming = if self.is_associated(ty) { &[] } else { self.program.conforming_types(ty) };
        let tags = conforming.iter().copied().zip(0..).collect();
        let (anywhere, singletons) = (self.new_source(), Map::default());
        self.variants.by_type.insert(lowered, self.variants.unions.len());
        let union = Union { ty, lowered, payload, tags, anywhere, singletons, state: State::Growing };
        self.variants.unions.push(union);
        lowered
    }

    pub(super) fn is_associated(&self, ty: Ty) -> bool {
        matches!(self.program.types.head(ty), Head::Associated(_))
    }

    pub(super) fn union_of(&mut self, variant: Ty) -> Result<usize> {
        let lowered = self.lower_type(variant)?;
        self.variants.by_type.get(&lowered).copied().ok_or_else(|| self.no_representation(variant))
    }

    fn tag_for(&mut self, union: usize, ty: Ty) -> u32 {
        let tags = &mut self.variants.unions[union].tags;
        let next = tags.len() as u32;
        *tags.entry(ty).or_insert(next)
    }

    /// Lets a variant hold a type. Gives its tag, and the set of it alone.
    pub(super) fn admit(&mut self, union: usize, ty: Ty) -> Result<(u32, SourceId)> {
        let tag = self.tag_for(union, ty);
        if let Some(&singleton) = self.variants.unions[union].singletons.get(&tag) {
            return Ok((tag, singleton));
        }
        self.lower_value_type(ty)?;
        let (member, singleton) = (Member { ty, tag, span: self.span() }, self.new_source());
        self.variants.unions[union].singletons.insert(tag, singleton);
        self.add_member(singleton, member)?;
        self.add_member(self.variants.unions[union].anywhere, member)?;
        Ok((tag, singleton))
    }

    pub(super) fn pack_variant(&mut self, operand: Operand, variant: Ty) -> Result<Value> {
        let union = self.union_of(variant)?;
        let (tag, singleton) = self.admit(union, operand.ty)?;
        let tag = self.builder.uint(tag);
        let value = self.assemble_variant(union, tag, operand, Cast::Pack)?;
        self.follow(value, singleton);
        Ok(value)
    }

    /// `createDynamicObject`
    pub(super) fn create_variant(&mut self, tag: Value, data: Operand, variant: Ty) -> Result<Value> {
        let union = self.union_of(variant)?;
        self.variants.exposures.push((variant, self.span()));
        self.assemble_variant(union, tag, data, Cast::Resize)
    }

    fn assemble_variant(&mut self, union: usize, tag: Value, data: Operand, cast: Cast) -> Result<Value> {
        let Union { ty, lowered, payload, .. } = self.variants.unions[union];
        let payload = self.call_cast(cast, data, (ty, payload))?;
        let (rtti, zero) = (self.builder.zero(PAIR), self.builder.uint(0));
        let witness = self.builder.construct(PAIR, &[tag, zero]);
        Ok(self.builder.construct(lowered, &[rtti, witness, payload]))
    }

    /// The variant must hold a `ty`.
    pub(super) fn unpack_variant(&mut self, variant: Operand, ty: Ty) -> Result<Value> {
        let payload = Operand { value: self.builder.extract(variant.value, PAYLOAD), ..variant };
        let lowered = self.lower_value_type(ty)?;
        self.call_cast(Cast::Unpack, payload, (ty, lowered))
    }

    /// What one variant holds, in another.
    pub(super) fn change_variant(&mut self, variant: Operand, ty: Ty) -> Result<Value> {
        let real = self.real_type(&Place::Value(variant))?;
        Ok(self.erase_opened(variant, real, ty)?.value)
    }

    /// A variant from a value whose real type names opened ones.
    pub(super) fn erase_opened(&mut self, operand: Operand, real: Ty, variant: Ty) -> Result<Operand> {
        let input = Input { direction: Direction::In, ty: operand.ty };
        self.dispatch(Action::Convert, &[real], &[(input, operand.value)], variant)
    }

    fn tag_of(&mut self, place: &Place) -> Result<(Value, SourceId)> {
        if let Place::Memory(variant) = *place {
            let witness = self.builder.field(variant.value, WITNESS);
            let tag = self.builder.member(witness, 0);
            return Ok((self.builder.load(tag), self.source_of(variant)?));
        }
        let variant = self.read(place)?;
        let witness = self.builder.extract(variant.value, WITNESS);
        Ok((self.builder.extract(witness, 0), self.source_of(variant)?))
    }

    /// Notes under `opening` which type a variant holds.
    pub(super) fn open(&mut self, place: &Place, opening: OpeningId) -> Result<()> {
        self.frame.known.retain(|&(known, _)| known != opening);
        if self.program.is_variant(place.ty()) {
            let (value, source) = self.tag_of(place)?;
            self.frame.tags.push(Tag { opening, variant: place.ty(), source, value });
        } else {
            self.frame.known.push((opening, place.ty()));
        }
        Ok(())
    }

    /// The type of what a place holds; for a variant, a new opened type.
    pub(super) fn real_type(&mut self, place: &Place) -> Result<Ty> {
        const CANONICAL: u32 = 1 << 16;
        if !self.program.is_variant(place.ty()) {
            return Ok(place.ty());
        }
        self.variants.openings += 1;
        let opening = OpeningId(u32::MAX - CANONICAL - self.variants.openings);
        self.open(place, opening)?;
        Ok(self.program.make(Head::Opened(opening), &[place.ty()]))
    }

    /// Whether what a place holds is, or conforms to, the substituted type `target`.
    pub(super) fn is(&mut self, subject: &Place, target: Ty) -> Result<Value> {
        let ty = subject.ty();
        if ty == target {
            return Ok(Value::TRUE);
        }
        if !self.program.is_variant(ty) || self.program.is_variant(target) || self.is_opened(target) {
            let real = self.real_type(subject)?;
            return self.is_type(real, target);
        }
        let union = self.union_of(ty)?;
        let wanted = self.tag_for(union, target);
        let (tag, wanted) = (self.tag_of(subject)?.0, self.builder.uint(wanted));
        Ok(self.builder.binary(BinaryOp::Equal, tag, wanted))
    }

    pub(super) fn is_type(&mut self, ty: Ty, target: Ty) -> Result<Value> {
        if self.is_opened(ty) || self.is_opened(target) {
            return Ok(self.dispatch(Action::Is, &[ty, target], &[], Ty::BOOL)?.value);
        }
        Ok(if ty == target || self.may_hold(target, ty) { Value::TRUE } else { Value::FALSE })
    }

    pub(super) fn may_hold(&mut self, variant: Ty, ty: Ty) -> bool {
        self.program.is_variant(variant) && (self.is_associated(variant) || self.program.conforms(ty, variant))
    }
}
