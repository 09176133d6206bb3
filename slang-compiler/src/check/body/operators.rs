//! Operators. Those of built-in types follow a rule; any other is a call of a function named `operator+` or the like.

use super::item::{Functions, Want};
use crate::base::{BinaryOp, Constant, Scalar, Span, UnaryOp};
use crate::check::conform::Member;
use crate::check::terms::{Numeric, ScalarSet, Shape};
use crate::check::{DeclKind, Expr, ExprKind, Head, Program, Ty, Update};
use crate::diagnostic::check as errors;
use crate::syntax::ast::{self, Modifier};

/// The types that a built-in operator takes and gives.
#[derive(Clone, Copy)]
struct Rule {
    operands: [Ty; 2],
    result: Ty,
}

impl<'a> Program<'a> {
    pub(super) fn binary(&mut self, op: BinaryOp, mut operands: [Expr<'a>; 2], op_span: Span, span: Span) -> Expr<'a> {
        if self.is_error(operands[0].ty) || self.is_error(operands[1].ty) {
            return Expr::error(span);
        }
        if let Some(rule) = self.binary_rule(op, &operands) {
            return match self.overriding_operator(op.text(), &operands, &rule.operands, span) {
                Some(call) => call,
                None => self.apply_rule(op, operands, rule, span),
            };
        }
        if let Some(result) = self.pointer_operation(op, operands, span).or_else(|| self.none_test(op, operands, span))
        {
            return result;
        }
        // A constant buffer of a number stands for the number.
        let inner = operands.map(|operand| {
            self.dereferenced_type(operand.ty)
                .filter(|_| !self.is_handle(operand.ty))
                .and_then(|_| self.dereference(operand))
        });
        if inner.iter().any(Option::is_some) {
            operands = [inner[0].unwrap_or(operands[0]), inner[1].unwrap_or(operands[1])];
            return self.binary(op, operands, op_span, span);
        }
        self.overloaded_operator(op.text(), &operands, op_span, span)
    }

    fn binary_rule(&mut self, op: BinaryOp, operands: &[Expr<'a>; 2]) -> Option<Rule> {
        let (first, second) = (operands[0].ty, operands[1].ty);
        if first == second
            && first.as_scalar().is_none()
            && (op.is_comparison() || op.is_bitwise())
            && self.is_enum(first)
        {
            return Some(Rule { operands: [first; 2], result: if op.is_comparison() { Ty::BOOL } else { first } });
        }
        let (left, right) = (self.operand(first)?, self.operand(second)?);
        let (mut element, shape) = self.join_numeric(left, right)?;
        if op.is_logical() {
            element = Ty::BOOL;
        } else if op.is_shift() || op.is_bitwise() {
            if !left.scalars.is_within(ScalarSet::BITS) || !right.scalars.is_within(ScalarSet::BITS) {
                return None;
            }
        } else if element == Ty::BOOL && !matches!(op, BinaryOp::Equal | BinaryOp::NotEqual) {
            element = Ty::INT;
        }
        if op.is_shift() {
            let [value, count] = [left, right]
                .map(|side| self.shaped(if side.element == Ty::BOOL { Ty::INT } else { side.element }, shape));
            return Some(Rule { operands: [value, count], result: value });
        }
        // A number is no value of a generic type, whichever scalar that may be.
        if left.element != right.element && element.as_scalar().is_none() {
            return None;
        }
        let ty = self.shaped(element, shape);
        Some(Rule { operands: [ty; 2], result: if op.is_comparison() { self.shaped(Ty::BOOL, shape) } else { ty } })
    }

    /// An enum counts as its tag.
    fn operand(&mut self, ty: Ty) -> Option<Numeric> {
        match self.builtin_numeric(ty) {
            Some(numeric) => Some(numeric),
            None => self.storage_scalar(ty).and_then(|tag| self.numeric(Ty::scalar(tag))),
        }
    }

    pub(super) fn is_scoped_enum(&self, ty: Ty) -> bool {
        matches!(self.types.head(ty), Head::Nominal(decl) if self.decls[decl].kind == DeclKind::Enum && !self.is_unscoped_enum(decl))
    }

    fn apply_rule(&mut self, op: BinaryOp, operands: [Expr<'a>; 2], rule: Rule, span: Span) -> Expr<'a> {
        let (left, right) =
            (self.numeric_cast(operands[0], rule.operands[0]), self.numeric_cast(operands[1], rule.operands[1]));
        if let (BinaryOp::Divide | BinaryOp::Remainder, ExprKind::Constant(divisor)) = (op, right.kind)
            && divisor.scalar().is_integer()
            && divisor.bits() == 0
        {
            return self.fail(errors::division_by_zero(span));
        }
        if let (ExprKind::Constant(a), ExprKind::Constant(b)) = (left.kind, right.kind)
            && let Some(folded) = a.binary(op, b)
        {
            return Expr::new(ExprKind::Constant(folded), rule.result, span);
        }
        let (left, right) = (self.alloc(left), self.alloc(right));
        let kind = match op {
            BinaryOp::And | BinaryOp::Or if rule.result == Ty::BOOL => {
                let decided = self.alloc(Expr::constant(Constant::boolean(op == BinaryOp::Or), span));
                if op == BinaryOp::And {
                    ExprKind::Conditional(left, right, decided)
                } else {
                    ExprKind::Conditional(left, decided, right)
                }
            }
            _ => ExprKind::Binary(op, left, right),
        };
        Expr::new(kind, rule.result, span)
    }

    fn pointer_operation(&mut self, op: BinaryOp, [left, right]: [Expr<'a>; 2], span: Span) -> Option<Expr<'a>> {
        let is_pointer = [left, right].map(|operand| self.types.head(operand.ty) == Head::Pointer);
        let (left, right, ty) = match (op, is_pointer) {
            (_, [false, false]) => return None,
            (BinaryOp::Add | BinaryOp::Subtract, [true, false]) => (left, self.as_index(right)?, left.ty),
            (BinaryOp::Add, [false, true]) => (right, self.as_index(left)?, right.ty),
            (BinaryOp::And | BinaryOp::Or, _) => {
                let operands = [self.convert(left, Ty::BOOL), self.convert(right, Ty::BOOL)];
                return Some(self.binary(op, operands, span, span));
            }
            _ if op.is_comparison() => {
                let ty = self.common_type(&left, &right).filter(|&ty| self.types.head(ty) == Head::Pointer)?;
                (self.convert(left, ty), self.convert(right, ty), Ty::BOOL)
            }
            _ => return None,
        };
        Some(Expr::new(ExprKind::Binary(op, self.alloc(left), self.alloc(right)), ty, span))
    }

    /// `optional == none`
    fn none_test(&mut self, op: BinaryOp, [left, right]: [Expr<'a>; 2], span: Span) -> Option<Expr<'a>> {
        let optional = if left.ty == Ty::NONE { right } else { Some(left).filter(|_| right.ty == Ty::NONE)? };
        self.optional_content(optional.ty)?;
        let has_value = Expr { span, ..self.has_value(optional) };
        match op {
            BinaryOp::NotEqual => Some(has_value),
            BinaryOp::Equal => Some(Expr::new(ExprKind::Unary(UnaryOp::Not, self.alloc(has_value)), Ty::BOOL, span)),
            _ => None,
        }
    }

    pub(super) fn unary(&mut self, op: UnaryOp, operand: &'a ast::Expr<'a>, span: Span) -> Expr<'a> {
        let value = self.value(operand);
        if self.is_error(value.ty) {
            return value;
        }
        let Some(ty) = self.unary_rule(op, value.ty) else {
            return self.overloaded_operator(op.text(), &[value], span, span);
        };
        if let Some(call) = self.overriding_operator(op.text(), &[value], &[ty], span) {
            return call;
        }
        let converted = self.numeric_cast(value, ty);
        let ExprKind::Constant(constant) = converted.kind else {
            return Expr::new(ExprKind::Unary(op, self.alloc(converted)), ty, span);
        };
        // The least integer of a type is written as the negation of a number that the type does not hold.
        if let (UnaryOp::Negate, ast::ExprKind::Integer(ast::IntegerLiteral { value, suffix, is_decimal: true })) =
            (op, operand.kind)
        {
            match (value, suffix) {
                (0x8000_0000, None) => return Expr::integer(i32::MIN.into(), span),
                (0x8000_0000_0000_0000, None | Some(Scalar::I64)) => {
                    return Expr::constant(Constant::integer(Scalar::I64, i64::MIN.into()), span);
                }
                _ => {}
            }
        }
        Expr::new(constant.unary(op).map_or(ExprKind::Unary(op, self.alloc(converted)), ExprKind::Constant), ty, span)
    }

    fn unary_rule(&mut self, op: UnaryOp, ty: Ty) -> Option<Ty> {
        if op == UnaryOp::BitNot && self.is_enum(ty) {
            return Some(ty);
        }
        if op == UnaryOp::Not && self.types.head(ty) == Head::Pointer {
            return Some(Ty::BOOL);
        }
        let numeric = self.operand(ty)?;
        let element = match op {
            UnaryOp::Not => Ty::BOOL,
            UnaryOp::Negate if numeric.element == Ty::BOOL => Ty::INT,
            UnaryOp::BitNot if !numeric.scalars.is_within(ScalarSet::BITS) => return None,
            _ => numeric.element,
        };
        Some(self.shaped(element, numeric.shape))
    }

    pub(super) fn plus(&mut self, operand: &'a ast::Expr<'a>, span: Span) -> Expr<'a> {
        let value = self.value(operand);
        match self.unary_rule(UnaryOp::Negate, value.ty) {
            Some(ty) => self.numeric_cast(value, ty),
            None if self.is_error(value.ty) => value,
            None => self.overloaded_operator("+", &[value], span, span),
        }
    }

    pub(super) fn assign(
        &mut self,
        op: Option<BinaryOp>,
        target: &'a ast::Expr<'a>,
        value: &'a ast::Expr<'a>,
        op_span: Span,
        span: Span,
    ) -> Expr<'a> {
        // The value is checked first, so that it sees a variable as it was before the write.
        let value = self.value(value);
        let item = self.item(target);
        let Some(op) = op else {
            let place = self.item_place(item, target.span);
            if let (ExprKind::Zero, ast::ExprKind::Member { .. }) = (place.kind, target.kind) {
                // A bit-field of no width keeps nothing.
                return self.convert(value, place.ty);
            }
            self.require_assignable(&place);
            let value = self.convert(value, place.ty);
            return self.assignment(place, value, span);
        };
        let place = self.item_value(item, target.span);
        if self.may_overload(&place)
            && let Some(call) = self.declared_operator(&format!("{}=", op.text()), &[place, value], None, span)
        {
            return call;
        }
        self.update(op, place, value, false, op_span, span)
    }

    fn may_overload(&self, place: &Expr<'a>) -> bool {
        self.has_user_operators || self.is_struct(place.ty)
    }

    pub(super) fn step(&mut self, op: BinaryOp, is_prefix: bool, operand: &'a ast::Expr<'a>, span: Span) -> Expr<'a> {
        let place = self.value(operand);
        let text = if op == BinaryOp::Add { "++" } else { "--" };
        let other_form = if is_prefix { Modifier::Postfix } else { Modifier::Prefix };
        if self.may_overload(&place)
            && let Some(call) = self.declared_operator(text, &[place], Some(other_form), span)
        {
            return call;
        }
        let one = match self.builtin_numeric(place.ty) {
            Some(numeric) if numeric.element != Ty::BOOL => self.numeric_cast(Expr::integer(1, span), numeric.element),
            None if self.is_error(place.ty) || self.types.head(place.ty) == Head::Pointer => Expr::integer(1, span),
            _ => return self.no_operator(text, &[place], span),
        };
        self.update(op, place, one, !is_prefix, span, span)
    }

    fn update(
        &mut self,
        op: BinaryOp,
        place: Expr<'a>,
        mut value: Expr<'a>,
        yields_old: bool,
        op_span: Span,
        span: Span,
    ) -> Expr<'a> {
        if self.is_error(place.ty) || self.is_error(value.ty) || !self.require_writable(&place) {
            return Expr::error(span);
        }
        if let (Some(left), Some(right)) = (self.builtin_numeric(place.ty), self.builtin_numeric(value.ty))
            && !op.is_shift()
            && left.element != Ty::BOOL
        {
            let ty = self.shaped(left.element, right.shape);
            value =
                if self.conversion(&value, ty).is_some() && !op.is_bitwise() { self.convert(value, ty) } else { value };
        }
        let mut operand = None;
        if !matches!(value.kind, ExprKind::Constant(_)) {
            let value_now = self.require_typed(value);
            let (local, read) = self.temporary(value_now.ty, value.span);
            (operand, value) = (Some((local, value_now)), read);
        }
        let (current, old) = self.temporary(place.ty, place.span);
        let result = self.binary(op, [old, value], op_span, span);
        let is_same_shape =
            self.operand(result.ty).map(|numeric| numeric.shape) == self.numeric(place.ty).map(|numeric| numeric.shape);
        let value = match is_same_shape && self.builtin_numeric(place.ty).is_some() {
            true => self.numeric_cast(result, place.ty),
            false => self.convert(result, place.ty),
        };
        Expr::new(ExprKind::Update(self.alloc(Update { place, operand, current, value, yields_old })), place.ty, span)
    }

    /// The functions that an operator may call: those in scope, and the members of its operands' types.
    fn operator_functions(&mut self, text: &str, operands: &[Expr<'a>]) -> Functions<'a> {
        let name = self.name(&format!("operator{text}"));
        self.load_library_name(name);
        let mut candidates = self.find(self.frame.context.scope, name, Want::Callee);
        for operand in operands {
            for member in self.wanted_members(operand.ty, name, Want::Callee) {
                if candidates.iter().all(|known| (known.decl, known.outer) != (member.decl, member.outer)) {
                    candidates.push(member);
                }
            }
        }
        candidates
            .retain(|member| self.decls[member.decl].kind == DeclKind::Function && self.is_accessible(member.decl));
        Functions { name, candidates: self.slice(&candidates), generics: None, receiver: None }
    }

    /// A user's operator on built-in types, if it fits at least as well as the built-in one.
    fn overriding_operator(
        &mut self,
        text: &str,
        operands: &[Expr<'a>],
        builtin: &[Ty],
        span: Span,
    ) -> Option<Expr<'a>> {
        // As in slangc, nothing replaces an operator between built-in values of one type.
        let is_fixed =
            operands.iter().all(|operand| operand.ty == operands[0].ty && self.nominal_kind(operand.ty).is_none());
        if !self.has_user_operators || is_fixed || self.frame.context.module.is_none() {
            return None;
        }
        let name = self.name(&format!("operator{text}"));
        let mut candidates = if self.scopes.facts(name).is_declared_by_user {
            self.operator_functions(text, operands).candidates.to_vec()
        } else {
            return None;
        };
        // A generic one is there for the types that have no operator of their own.
        candidates.retain(|member| {
            self.decls[member.decl].module.is_some()
                && self.decls[member.decl].facts.is_static
                && !self.is_blanket_operator(member.decl)
        });
        let functions = Functions { name, candidates: self.slice(&candidates), generics: None, receiver: None };
        let chosen = self.choose(&functions, &mut operands.to_vec()).ok()?;
        let costs = operands
            .iter()
            .zip(builtin)
            .map(|(operand, &ty)| self.conversion(operand, ty).map_or(u16::MAX.into(), |conversion| conversion.cost));
        (chosen.cost <= costs.sum()).then(|| self.call_functions(&functions, operands.to_vec(), span))
    }

    fn is_blanket_operator(&mut self, decl: crate::check::DeclId) -> bool {
        self.signature(decl).parameters.iter().all(|parameter| self.is_abstract(parameter.ty))
    }

    /// A call of the operator's function, if one fits. A method takes the first operand as `this`.
    pub(super) fn declared_operator(
        &mut self,
        text: &str,
        operands: &[Expr<'a>],
        excluded: Option<Modifier>,
        span: Span,
    ) -> Option<Expr<'a>> {
        let all = self.operator_functions(text, operands);
        let (mut free, mut methods): (Vec<Member<'a>>, Vec<Member<'a>>) =
            all.candidates.iter().partition(|member| self.decls[member.decl].facts.is_static);
        free.retain(|member| excluded.is_none_or(|modifier| !self.has_modifier(member.decl, modifier)));
        let is_own = |program: &mut Self, owner: Ty| program.converts(operands[0].ty, owner, true);
        methods.retain(|member| is_own(self, member.owner));
        let attempts = [
            (
                Functions { candidates: self.slice(&methods), receiver: Some(self.alloc(operands[0])), ..all },
                &operands[1..],
            ),
            (Functions { candidates: self.slice(&free), ..all }, operands),
        ];
        for (functions, arguments) in attempts {
            if !functions.candidates.is_empty() && self.is_applicable(&functions, arguments) {
                return Some(self.call_functions(&functions, arguments.to_vec(), span));
            }
        }
        None
    }

    pub(super) fn overloaded_operator(
        &mut self,
        text: &str,
        operands: &[Expr<'a>],
        op_span: Span,
        span: Span,
    ) -> Expr<'a> {
        self.declared_operator(text, operands, None, span).unwrap_or_else(|| self.no_operator(text, operands, op_span))
    }

    fn no_operator(&mut self, text: &str, operands: &[Expr<'a>], span: Span) -> Expr<'a> {
        let types: Vec<Ty> = operands.iter().map(|operand| self.erase_openings(operand.ty)).collect();
        let generic = types.iter().copied().find(|&ty| self.is_abstract(ty) && !self.is_variant(ty));
        let has_number = types.iter().any(|ty| ty.as_scalar().is_some());
        let diagnostic = match (generic, errors::interface_for_operator(text), &types[..]) {
            (Some(ty), Some(interface), _) if !has_number => {
                errors::generic_operator(span, &self.show(ty), &text, &interface)
            }
            (Some(ty), _, [_, _]) if has_number => errors::generic_and_number(span, &text, &self.show(ty)),
            (_, _, &[left, right]) => {
                let diagnostic = errors::no_binary_operator(span, &text, &self.show(left), &self.show(right));
                let shapes = [left, right].map(|ty| self.numeric(ty).map(|numeric| numeric.shape));
                match shapes {
                    [Some(Shape::Matrix(..)), Some(_)] | [Some(_), Some(Shape::Matrix(..))] if text == "*" => {
                        diagnostic.with_help(errors::USE_MUL)
                    }
                    _ => diagnostic,
                }
            }
            _ => errors::no_unary_operator(span, &text, &self.show_all(&types)),
        };
        self.fail(diagnostic)
    }
}
