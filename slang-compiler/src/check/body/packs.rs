//! `expand`, `each` and the queries on packs.
//!
//! Where the packs' lengths are known, a pattern is checked for each element, which may have a type of its own.
//! Otherwise it is checked once, against the constraints on the packs.

use super::Item;
use super::frame::Access;
use super::item::Want;
use super::place::is_plain_place;
use crate::base::Span;
use crate::check::declare::Constraint;
use crate::check::{Expand, Expr, ExprKind, Head, LocalId, PackQuery, Program, Ty, limits};
use crate::diagnostic::check as errors;
use crate::syntax::ast;

/// What one `each` goes over.
#[derive(Clone, Copy)]
struct Operand<'a> {
    address: usize,
    /// The type, or the value's type: a pack or a tuple.
    ty: Ty,
    pack: Ty,
    value: Option<Expr<'a>>,
}

impl<'a> Program<'a> {
    pub(super) fn each(&mut self, written: &'a ast::Expr<'a>) -> Item<'a> {
        match self.frame.elements.iter().rev().find(|element| element.0 == address(written)) {
            Some(&(_, Item::Value(value))) => Item::Value(Expr { span: written.span, ..value }),
            Some(&(_, item)) => item,
            None => self.fail_item(errors::each_outside_expand(written.span)),
        }
    }

    pub(super) fn expansion(&mut self, pattern: &'a ast::Expr<'a>, span: Span, want: Want) -> Item<'a> {
        let mut written = Vec::new();
        find_each(pattern, 0, &mut written);
        if written.is_empty() {
            return self.fail_item(errors::expand_without_each(span));
        }
        let operands: Vec<Option<Operand<'a>>> = written.into_iter().map(|each| self.each_operand(each)).collect();
        let Some(operands) = operands.into_iter().collect::<Option<Vec<Operand<'a>>>>() else { return Item::ERROR };
        self.location = span;
        let lengths: Option<Vec<usize>> = operands.iter().map(|operand| self.pack_length(operand.pack)).collect();
        match lengths {
            Some(lengths) => match lengths.iter().find(|&&length| length != lengths[0]) {
                Some(other) => self.fail_item(errors::unequal_packs(span, &lengths[0], other)),
                None => self.unroll(pattern, operands, lengths[0], span, want),
            },
            None => self.expand_abstract(pattern, &operands, span, want),
        }
    }

    fn each_operand(&mut self, (each, operand): (&'a ast::Expr<'a>, &'a ast::Expr<'a>)) -> Option<Operand<'a>> {
        let (ty, value) = match self.item(operand) {
            Item::Value(value) => (value.ty, Some(value)),
            item => (self.item_type(item, operand.span), None),
        };
        match self.as_pack(ty) {
            Some(pack) => return Some(Operand { address: address(each), ty, pack, value }),
            None if self.is_error(ty) => {}
            None => self.report(errors::each_needs_pack(operand.span, &self.show(ty))),
        }
        None
    }

    /// A pack, or a tuple's.
    pub(super) fn as_pack(&self, ty: Ty) -> Option<Ty> {
        match self.types.view(ty) {
            (Head::Tuple, &[pack]) => Some(pack),
            _ => self.is_pack(ty).then_some(ty),
        }
    }

    fn unroll(
        &mut self,
        pattern: &'a ast::Expr<'a>,
        mut operands: Vec<Operand<'a>>,
        length: usize,
        span: Span,
        want: Want,
    ) -> Item<'a> {
        let mut hoisted: Vec<(LocalId, Expr<'a>)> = Vec::new();
        for value in operands
            .iter_mut()
            .filter_map(|operand| operand.value.as_mut())
            .filter(|value| !is_plain_place(value) && !is_constant_pack(value))
        {
            let (local, read) = self.temporary(value.ty, value.span);
            self.state(local).access = Access::Copied;
            hoisted.push((local, std::mem::replace(value, read)));
        }
        let mut results = Vec::with_capacity(length);
        for index in 0..length {
            if !self.may_repeat() {
                return Item::ERROR;
            }
            let element = |operand: &Operand<'a>| {
                let ty = self.pack_parts(operand.pack)[index];
                (
                    operand.address,
                    operand.value.map_or(Item::Type(ty), |value| Item::Value(self.element(value, index, ty))),
                )
            };
            let elements: Vec<(usize, Item<'a>)> = operands.iter().map(element).collect();
            results.push(self.pattern(pattern, &elements, want));
        }
        let is_type = results
            .first()
            .map_or(want == Want::Type || operands.iter().all(|operand| operand.value.is_none()), |first| {
                matches!(first, Item::Type(_))
            });
        if is_type {
            let types: Vec<Ty> = results.into_iter().map(|item| self.item_type(item, span)).collect();
            return Item::Type(self.make(Head::Pack, &types));
        }
        let values: Vec<Expr<'a>> = results.into_iter().map(|item| self.item_place(item, span)).collect();
        let pack = self.pack_of(&values, span);
        Item::Value(hoisted.into_iter().rev().fold(pack, |rest, (local, value)| self.with_local(local, value, rest)))
    }

    pub(super) fn may_repeat(&mut self) -> bool {
        self.frames.repeats += 1;
        if self.frames.repeats > limits::REPEATS {
            self.past_limit("the number of times that `expand` and `$for` repeat their code", &limits::REPEATS);
        }
        self.frames.repeats <= limits::REPEATS
    }

    fn pattern(&mut self, pattern: &'a ast::Expr<'a>, elements: &[(usize, Item<'a>)], want: Want) -> Item<'a> {
        let outer = self.frame.elements.len();
        self.frame.elements.extend(elements);
        let item = match self.wanted_item(pattern, want) {
            item @ (Item::Value(_) | Item::Functions(_)) => {
                let value = self.item_value(item, pattern.span);
                Item::Value(self.require_typed(value))
            }
            item => Item::Type(self.item_type(item, pattern.span)),
        };
        self.frame.elements.truncate(outer);
        item
    }

    fn expand_abstract(
        &mut self,
        pattern: &'a ast::Expr<'a>,
        operands: &[Operand<'a>],
        span: Span,
        want: Want,
    ) -> Item<'a> {
        let (mut values, mut packs, mut elements) = (Vec::new(), Vec::new(), Vec::new());
        for operand in operands {
            let ty = self.any_element(operand.pack);
            packs.extend(self.captures(operand.pack));
            elements.push((
                operand.address,
                match operand.value {
                    None => Item::Type(ty),
                    Some(Expr { kind: ExprKind::Expand(expand), .. }) if is_constant_expansion(expand) => {
                        Item::Value(expand.pattern)
                    }
                    Some(value) => {
                        values.push(value);
                        Item::Value(Expr::new(ExprKind::Each(values.len() as u32 - 1), ty, value.span))
                    }
                },
            ));
        }
        packs.sort();
        packs.dedup();
        let values = self.slice(&values);
        let outer = std::mem::replace(&mut self.frame.operands, values);
        let item = self.pattern(pattern, &elements, want);
        self.frame.operands = outer;
        self.location = span;
        match item {
            Item::Value(pattern) => Item::Value(self.expand_value(values, &packs, pattern, span)),
            item => {
                let pattern = self.item_type(item, span);
                Item::Type(self.make(Head::Expand, &[&[pattern], &packs[..]].concat()))
            }
        }
    }

    fn expand_value(&mut self, operands: &'a [Expr<'a>], packs: &[Ty], pattern: Expr<'a>, span: Span) -> Expr<'a> {
        if self.is_pack(pattern.ty) {
            return self.fail(errors::pack_in_pattern(pattern.span));
        }
        let ty = self.make(Head::Expand, &[&[pattern.ty], packs].concat());
        Expr::new(ExprKind::Expand(self.alloc(Expand { operands, packs: self.slice(packs), pattern })), ty, span)
    }

    /// The expression for a pack of compile-time values, each of this type.
    pub(super) fn value_pack(&mut self, pack: Ty, ty: Ty, span: Span) -> Expr<'a> {
        if let Some(terms) = self.pack_elements(pack) {
            let values: Vec<Expr<'a>> = terms.iter().map(|&term| self.term_value(term, ty, span)).collect();
            return self.pack_of(&values, span);
        }
        let pattern = Expr::new(ExprKind::Value(self.any_element(pack)), ty, span);
        self.expand_value(&[], self.captures(pack), pattern, span)
    }

    pub(super) fn pack_of(&mut self, values: &[Expr<'a>], span: Span) -> Expr<'a> {
        if let [only] = *values
            && self.is_pack(only.ty)
        {
            return only;
        }
        let ty = self.make(Head::Pack, &values.iter().map(|value| value.ty).collect::<Vec<Ty>>());
        Expr::new(ExprKind::Pack(self.slice(values)), ty, span)
    }

    fn element(&self, pack: Expr<'a>, index: usize, ty: Ty) -> Expr<'a> {
        match pack.kind {
            ExprKind::Pack(parts) if is_constant_pack(&pack) => parts[index],
            _ => self.field_of(pack, index, ty),
        }
    }

    /// Adds each element of a pack of known length, or else the pack.
    pub(super) fn spread(&mut self, pack: Expr<'a>, into: &mut Vec<Expr<'a>>) {
        match (pack.kind, self.pack_elements(pack.ty)) {
            (ExprKind::Pack(parts), _) => parts
                .iter()
                .for_each(|&part| if self.is_pack(part.ty) { self.spread(part, into) } else { into.push(part) }),
            (_, Some(types)) if is_plain_place(&pack) => {
                into.extend(types.iter().enumerate().map(|(index, &ty)| self.field_of(pack, index, ty)))
            }
            (_, Some(types @ [_, ..])) => {
                let ((local, read), first) = (self.temporary(pack.ty, pack.span), into.len());
                into.extend(types.iter().enumerate().map(|(index, &ty)| self.field_of(read, index, ty)));
                self.state(local).access = Access::Copied;
                into[first] = self.with_local(local, pack, into[first]);
            }
            (_, Some([])) => {}
            (_, None) => into.push(pack),
        }
    }

    /// Converts a pack or a tuple to another, element by element.
    pub(super) fn convert_elements(&mut self, value: Expr<'a>, to: Ty) -> Expr<'a> {
        let (Some(from), Some(target)) = (self.as_pack(value.ty), self.as_pack(to)) else {
            return Expr::error(value.span);
        };
        let targets = self.pack_parts(target);
        let converted = match (value.kind, self.pack_elements(from)) {
            (ExprKind::Pack(parts), _) if parts.len() == targets.len() => {
                let parts: Vec<Expr<'a>> =
                    parts.iter().zip(targets).map(|(&part, &ty)| self.convert(part, ty)).collect();
                self.pack_of(&parts, value.span)
            }
            (_, Some(sources)) => {
                let (local, read) = self.temporary(value.ty, value.span);
                let parts: Vec<Expr<'a>> = (0..sources.len())
                    .map(|index| self.convert(self.field_of(read, index, sources[index]), targets[index]))
                    .collect();
                let pack = self.pack_of(&parts, value.span);
                self.with_local(local, value, pack)
            }
            (_, None) => {
                let (source, target) = (self.any_element(from), self.any_element(target));
                let pattern = self.convert(Expr::new(ExprKind::Each(0), source, value.span), target);
                self.expand_value(self.slice(&[value]), self.captures(from), pattern, value.span)
            }
        };
        let kind = if self.is_pack(to) { converted.kind } else { ExprKind::Construct(self.slice(&[converted])) };
        Expr::new(kind, to, value.span)
    }

    pub(super) fn count_of(&mut self, operand: &'a ast::Expr<'a>, span: Span) -> Expr<'a> {
        let ty = self.type_of_operand(operand);
        let count = match self.as_pack(ty) {
            Some(pack) => self.make(Head::CountOf, &[pack]),
            _ if self.is_error(ty) => Ty::ERROR,
            _ => return self.fail(errors::not_countable(operand.span, &self.show(ty))),
        };
        self.term_value(count, Ty::INT, span)
    }

    pub(super) fn query(&mut self, query: PackQuery, operand: &'a ast::Expr<'a>, span: Span) -> Item<'a> {
        let Some(Operand { ty: subject, pack, value, .. }) = self.each_operand((operand, operand)) else {
            return Item::ERROR;
        };
        if matches!(query, PackQuery::First | PackQuery::Last) && !self.is_nonempty(pack) {
            return self.fail_item(if self.pack_length(pack).is_some() {
                errors::empty_pack(span)
            } else {
                errors::may_be_empty(span)
            });
        }
        self.location = span;
        let Some(value) = value else { return Item::Type(self.make(Head::Query(query), &[subject])) };
        if let Some(terms) = self.evaluate(&value) {
            let element = self.pack_parts(pack).first().map_or(Ty::INT, |&part| self.any_element(part));
            if self.pack_parts(pack).iter().all(|&part| self.any_element(part) == element) {
                let term = self.make(Head::Query(query), &[terms]);
                return Item::Value(self.term_value(term, element, span));
            }
        }
        Item::Value(Expr::new(
            ExprKind::Query(query, self.alloc(value)),
            self.make(Head::Query(query), &[subject]),
            span,
        ))
    }

    pub(super) fn pack_branch(
        &mut self,
        pack: &'a ast::Expr<'a>,
        [empty, otherwise]: [&'a ast::Expr<'a>; 2],
    ) -> Item<'a> {
        let argument = self.generic_argument(pack);
        let Some(subject) = self.as_pack(argument.term) else {
            return if self.is_error(argument.term) {
                Item::ERROR
            } else {
                self.fail_item(errors::each_needs_pack(pack.span, &self.show(argument.term)))
            };
        };
        let shown = Constraint::nonempty(subject, pack.span);
        let arms = [self.resolve_type(empty), self.assuming(&[shown], |program| program.resolve_type(otherwise))];
        Item::Type(self.make(Head::PackBranch, &[subject, arms[0], arms[1]]))
    }
}

fn address(written: &ast::Expr<'_>) -> usize {
    std::ptr::from_ref(written) as usize
}

/// Each `each`, with its operand, that belongs to the `expand` that is `depth` levels out.
fn find_each<'a>(written: &'a ast::Expr<'a>, depth: u32, found: &mut Vec<(&'a ast::Expr<'a>, &'a ast::Expr<'a>)>) {
    match written.kind {
        ast::ExprKind::Each(operand) if depth == 0 => found.push((written, operand)),
        ast::ExprKind::Each(operand) => find_each(operand, depth - 1, found),
        ast::ExprKind::Expand(pattern) => find_each(pattern, depth + 1, found),
        _ => super::walk::each_operand(written, &mut |operand| find_each(operand, depth, found)),
    }
}

fn is_constant_pack(value: &Expr<'_>) -> bool {
    matches!(value.kind, ExprKind::Pack(parts) if parts.iter().all(|part| matches!(part.kind, ExprKind::Constant(_) | ExprKind::Value(_))))
}

fn is_constant_expansion(expand: &Expand<'_>) -> bool {
    expand.operands.is_empty() && matches!(expand.pattern.kind, ExprKind::Value(_))
}
