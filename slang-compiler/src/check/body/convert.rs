//! Implicit conversions, each with the cost that overload resolution weighs.

use crate::base::{Constant, Scalar};
use crate::check::conform::Member;
use crate::check::declare::ConstraintKind;
use crate::check::terms::{Numeric, Shape};
use crate::check::{Contents, Expr, ExprKind, Head, Program, Ty};
use crate::diagnostic::check as errors;

/// The costs are slangc's, so that a call chooses the same overload. See also `Scalar::conversion_cost`.
mod cost {
    pub const RETYPE: u32 = 1;
    pub const FILL_VECTOR: u32 = 2;
    pub const FILL_MATRIX: u32 = 10;
    pub const DEREFERENCE: u32 = 10;
    pub const LITERAL: u32 = 23;
    pub const LITERAL_TO_UNSIGNED: u32 = 32;
    pub const LITERAL_TO_SIGNED: u32 = 81;
    pub const ERASE: u32 = 50;
    pub const WRAP: u32 = 150;
    pub const ENUM_TO_TAG: u32 = 200;
    pub const ASSUMED: u32 = 500;
}

#[derive(Clone, Copy)]
pub(super) struct Conversion<'a> {
    pub cost: u32,
    step: Step<'a>,
}

#[derive(Clone, Copy)]
enum Step<'a> {
    /// The same type under another name.
    Retype,
    Numeric,
    List,
    Zero,
    Erase,
    /// Into an `Optional`.
    Wrap,
    /// From one `Optional` to another.
    Rewrap,
    Dereference,
    Base(Ty),
    /// Each element of a pack or a tuple.
    Elements,
    /// A constructor that is marked as a conversion.
    Constructor(Member<'a>),
    /// One that a constraint promises.
    Assumed,
    /// An untyped handle, to a descriptor.
    Heap,
}

impl<'a> Program<'a> {
    pub(super) fn convert(&mut self, value: Expr<'a>, to: Ty) -> Expr<'a> {
        if value.ty == to {
            return value;
        }
        if self.is_error(value.ty) || self.is_error(to) {
            return Expr::error(value.span);
        }
        if value.ty == Ty::LIST {
            return self.initialize(value, to);
        }
        match self.conversion(&value, to) {
            Some(conversion) => self.apply_conversion(value, to, conversion.step),
            None => {
                let diagnostic = self.explain_mismatch(&value, to);
                self.fail(diagnostic)
            }
        }
    }

    /// Whether every value of one type converts to another.
    pub(in crate::check) fn converts(&mut self, from: Ty, to: Ty, is_implicit: bool) -> bool {
        let value = Expr::placeholder(from, self.location);
        self.conversion(&value, to).is_some()
            || (!is_implicit && self.trial(|program| program.cast(value, to, value.span)).is_some())
    }

    pub(super) fn conversion(&mut self, value: &Expr<'a>, to: Ty) -> Option<Conversion<'a>> {
        let from = value.ty;
        let (cost, step) = match (self.types.head(from), self.types.head(to)) {
            _ if from == to || self.is_error(from) || self.is_error(to) => (0, Step::Retype),
            (Head::Scalar(a), Head::Scalar(b)) => (scalar_cost(value, a, b), Step::Numeric),
            _ if self.same_type(from, to) => (0, Step::Retype),
            (Head::ListLiteral, _) => (self.list_fits(value, to).then_some(cost::ERASE)?, Step::List),
            (Head::NullLiteral, Head::Pointer) => (cost::RETYPE, Step::Zero),
            (Head::NoneLiteral, _) if self.optional_content(to).is_some() => (cost::RETYPE, Step::Zero),
            _ if self.without_major(from) == self.without_major(to) => (cost::RETYPE, Step::Retype),
            _ if self.is_pack(from) || self.is_pack(to) => (self.elements_cost(value, from, to)?, Step::Elements),
            _ => {
                return self
                    .builtin_conversion(value, to)
                    .or_else(|| self.structural_conversion(value, to))
                    .or_else(|| self.declared_conversion(value, to));
            }
        };
        Some(Conversion { cost, step })
    }

    /// Kept, or each level of a nested list would be tried again for each level round it.
    fn list_fits(&mut self, list: &Expr<'a>, to: Ty) -> bool {
        let ExprKind::Construct(values) = list.kind else { return false };
        let key = (values.as_ptr() as usize, to);
        if let Some(&known) = self.frame.tried_lists.get(&key) {
            return known;
        }
        let fits = self.trial(|program| program.initialize(*list, to)).is_some();
        self.frame.tried_lists.insert(key, fits);
        fits
    }

    fn builtin_conversion(&mut self, value: &Expr<'a>, to: Ty) -> Option<Conversion<'a>> {
        let to = self.normalize(to);
        let cost = match (self.numeric(value.ty), self.numeric(to)) {
            (Some(from), Some(to)) => numeric_cost(value, from, to)?,
            (None, Some(target)) if target.element == value.ty => cost::FILL_VECTOR,
            (None, Some(_)) if to == Ty::BOOL && self.is_enum(value.ty) => cost::ENUM_TO_TAG + Scalar::LOSSY,
            (None, Some(target)) => match self.types.head(value.ty) {
                Head::Pointer if to == Ty::BOOL => cost::WRAP,
                Head::Nominal(_) => {
                    let tag = Ty::scalar(self.storage_scalar(value.ty)?);
                    if self.is_scoped_enum(value.ty) && to != tag {
                        return None;
                    }
                    cost::ENUM_TO_TAG + numeric_cost(value, self.numeric(tag)?, target)?
                }
                _ => return None,
            },
            _ => match (self.types.view(value.ty), self.types.view(to)) {
                // A pointer may forget what it points to, or its right to write.
                ((Head::Pointer, from), (Head::Pointer, to))
                    if (from[0] == to[0] || to[0] == Ty::VOID)
                        && (from[1] == to[1] || to[1] == Ty::ONE)
                        && from[2] == to[2] =>
                {
                    cost::WRAP
                }
                _ => return None,
            },
        };
        Some(Conversion { cost, step: Step::Numeric })
    }

    fn structural_conversion(&mut self, value: &Expr<'a>, to: Ty) -> Option<Conversion<'a>> {
        let from = value.ty;
        let of_type = |ty| Expr::placeholder(ty, value.span);
        let is_closing = self.types.contains(from, Contents::OPENED) && self.erase_openings(from) == to;
        let (cost, step) = if is_closing {
            (cost::RETYPE, if self.is_abstract(from) { Step::Erase } else { Step::Retype })
        } else if self.is_variant(to) && self.fits_variant(from, to) {
            (cost::ERASE, Step::Erase)
        } else if let Some(inner) = self.optional_content(to).and_then(|content| self.conversion(value, content)) {
            (inner.cost + cost::WRAP, Step::Wrap)
        } else if let (Some(inner), Some(content)) = (self.optional_content(from), self.optional_content(to)) {
            (self.conversion(&of_type(inner), content)?.cost + cost::RETYPE, Step::Rewrap)
        } else if let Some(inner) = self.dereferenced_type(from) {
            (self.conversion(&of_type(inner), to)?.cost + cost::DEREFERENCE, Step::Dereference)
        } else if self.heap_holds(from, to) {
            (cost::WRAP, Step::Heap)
        } else if let Some(base) = self.base_struct(from) {
            (self.conversion(&of_type(base), to)?.cost + cost::ERASE, Step::Base(base))
        } else {
            (self.elements_cost(value, from, to)?, Step::Elements)
        };
        Some(Conversion { cost, step })
    }

    fn fits_variant(&mut self, ty: Ty, variant: Ty) -> bool {
        if self.is_interface(variant) {
            return self.conforms(ty, variant);
        }
        let required = self.assumed_interfaces(variant);
        !self.is_variant(ty) && !required.is_empty() && required.iter().all(|&interface| self.conforms(ty, interface))
    }

    fn elements_cost(&mut self, value: &Expr<'a>, from: Ty, to: Ty) -> Option<u32> {
        let of_type = |ty| Expr::placeholder(ty, value.span);
        if let ((Head::Tuple, &[from]), (Head::Tuple, &[to])) = (self.types.view(from), self.types.view(to)) {
            return self.elements_cost(&of_type(from), from, to);
        }
        if !self.is_pack(from) || !self.is_pack(to) {
            return None;
        }
        let (sources, targets) = (self.pack_parts(from), self.pack_parts(to));
        let mut total = 0;
        for (index, (&source, &target)) in sources.iter().zip(targets).enumerate() {
            let (source, target) = match (self.is_pack(source), self.is_pack(target), value.kind) {
                (true, true, _) if self.captures(source) == self.captures(target) => {
                    (of_type(self.any_element(source)), self.any_element(target))
                }
                (false, false, ExprKind::Pack(parts)) if parts.len() == sources.len() => (parts[index], target),
                (false, false, _) => (of_type(source), target),
                _ => return None,
            };
            total += self.conversion(&source, target)?.cost;
        }
        (sources.len() == targets.len()).then_some(total)
    }

    fn declared_conversion(&mut self, value: &Expr<'a>, to: Ty) -> Option<Conversion<'a>> {
        if self.is_promised(value.ty, to, true) {
            return Some(Conversion { cost: cost::ASSUMED, step: Step::Assumed });
        }
        if self.frame.is_converting {
            return None;
        }
        let mut best: Option<Conversion<'a>> = None;
        for member in self.constructors(to) {
            if !self.has_attribute(member.decl, "__implicit_conversion") {
                continue;
            }
            let own = self
                .attribute_integer(member.decl, "__implicit_conversion")
                .map_or(cost::ASSUMED, |cost| cost.clamp(0, u16::MAX.into()) as u32);
            self.frame.is_converting = true;
            let attempt = self.attempt(member, None, &[*value]);
            self.frame.is_converting = false;
            if let Ok(chosen) = attempt
                && best.is_none_or(|best| chosen.cost + own < best.cost)
            {
                best = Some(Conversion { cost: chosen.cost + own, step: Step::Constructor(member) });
            }
        }
        best
    }

    /// Whether a constraint in force says that the conversion exists.
    pub(super) fn is_promised(&mut self, from: Ty, to: Ty, is_implicit: bool) -> bool {
        (self.is_open(from) || self.is_open(to))
            && self.assumptions().iter().any(|constraint| {
                (constraint.kind == ConstraintKind::Coerces
                    || (constraint.kind == ConstraintKind::Converts && !is_implicit))
                    && self.any_element(constraint.subject) == from
                    && self.any_element(constraint.other) == to
            })
    }

    fn apply_conversion(&mut self, value: Expr<'a>, to: Ty, step: Step<'a>) -> Expr<'a> {
        let span = value.span;
        match step {
            Step::Retype if self.is_pack(to) => self.convert_elements(value, to),
            Step::Retype => self.retyped(value, to),
            Step::Numeric => {
                self.warn_if_lossy(&value, to);
                self.numeric_cast(value, to)
            }
            Step::List => self.initialize(value, to),
            Step::Zero => Expr::zero(to, span),
            Step::Erase => match value.kind {
                ExprKind::Open(variant, _) if variant.ty == to => *variant,
                ExprKind::Open(variant, _) => Expr::new(ExprKind::Erase(variant), to, span),
                _ => Expr::new(ExprKind::Erase(self.alloc(value)), to, span),
            },
            Step::Wrap => {
                let content = self.convert(value, self.types.arguments(to)[0]);
                self.some(content, to)
            }
            Step::Rewrap => {
                let (local, read) = self.temporary(value.ty, span);
                let content = self
                    .convert(self.field_of(read, 0, self.types.arguments(value.ty)[0]), self.types.arguments(to)[0]);
                self.with_local(local, value, self.some_if(self.has_value(read), content, to))
            }
            Step::Dereference => self.dereference(value).map_or(value, |inner| self.convert(inner, to)),
            Step::Base(base) => self.convert(self.field_of(value, 0, base), to),
            Step::Elements => self.convert_elements(value, to),
            Step::Constructor(member) => self.call_members(&[member], None, vec![value], span),
            Step::Heap => self.follow_untyped_handle(value, to),
            Step::Assumed => self.promised_conversion(value, to),
        }
    }

    pub(super) fn some(&self, content: Expr<'a>, optional: Ty) -> Expr<'a> {
        let fields = [content, Expr::constant(Constant::boolean(true), content.span)];
        Expr::new(ExprKind::Construct(self.slice(&fields)), optional, content.span)
    }

    /// `content` is computed only if the test holds.
    pub(super) fn some_if(&self, test: Expr<'a>, content: Expr<'a>, optional: Ty) -> Expr<'a> {
        let [then, otherwise] =
            [self.some(content, optional), Expr::zero(optional, content.span)].map(|arm| self.alloc(arm));
        Expr::new(ExprKind::Conditional(self.alloc(test), then, otherwise), optional, content.span)
    }

    pub(super) fn has_value(&self, optional: Expr<'a>) -> Expr<'a> {
        self.field_of(optional, 1, Ty::BOOL)
    }

    /// A `Convert`, folded if it can be.
    pub(super) fn numeric_cast(&mut self, value: Expr<'a>, to: Ty) -> Expr<'a> {
        if let ExprKind::Constant(constant) = value.kind
            && value.ty != to
            && let Some(scalar) = self.storage_scalar(to)
        {
            return Expr::new(ExprKind::Constant(constant.convert(scalar)), to, value.span);
        }
        self.retyped(value, to)
    }

    fn warn_if_lossy(&mut self, value: &Expr<'a>, to: Ty) {
        let element = |program: &mut Self, ty| program.numeric(ty)?.element.as_scalar();
        let (Some(source), Some(target)) = (element(self, value.ty), element(self, to)) else { return };
        if source.conversion_cost(target) < Scalar::LOSSY || target == Scalar::Bool || self.in_library() {
            return;
        }
        let constant =
            self.trial(|program| program.evaluate(value)).flatten().and_then(|term| self.constant_of(term, source));
        let is_kept = |constant: Constant| target.is_float() || constant.convert(target).convert(source) == constant;
        if !constant.is_some_and(is_kept) {
            self.report(errors::lossy_conversion(value.span, &self.show(value.ty), &self.show(to)));
        }
    }
}

fn numeric_cost(value: &Expr<'_>, from: Numeric, to: Numeric) -> Option<u32> {
    let shape = match (from.shape, to.shape) {
        (a, b) if a == b => 0,
        (Shape::Vector(Ty::ONE), Shape::Scalar) => cost::RETYPE,
        (Shape::Scalar | Shape::Vector(Ty::ONE), Shape::Vector(_) | Shape::Like(_)) => cost::FILL_VECTOR,
        (Shape::Scalar, Shape::Matrix(..)) => cost::FILL_MATRIX,
        _ => return None,
    };
    match (from.element.as_scalar(), to.element.as_scalar()) {
        _ if from.element == to.element => Some(shape),
        (Some(a), Some(b)) => Some(shape + scalar_cost(value, a, b)),
        _ => None,
    }
}

fn scalar_cost(value: &Expr<'_>, from: Scalar, to: Scalar) -> u32 {
    match value.kind {
        ExprKind::Constant(constant)
            if from.is_integer() && to.is_integer() && constant.convert(to).to_i128() == constant.to_i128() =>
        {
            match (from.is_signed_integer(), to.is_signed_integer()) {
                (true, false) => cost::LITERAL_TO_UNSIGNED,
                (false, true) => cost::LITERAL_TO_SIGNED,
                _ => cost::LITERAL,
            }
        }
        _ => from.conversion_cost(to),
    }
}
