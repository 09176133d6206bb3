//! The expressions that are always values: literals, casts, choices and questions about types.

use super::Item;
use crate::base::{Constant, Scalar, Span};
use crate::check::terms::Shape;
use crate::check::{Expr, ExprKind, Head, Program, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast;

impl<'a> Program<'a> {
    pub(super) fn operation(&mut self, written: &'a ast::Expr<'a>) -> Expr<'a> {
        use ast::ExprKind as Syntax;
        let span = written.span;
        match written.kind {
            Syntax::Binary { op, op_span, left, right } => {
                let operands = [self.value(left), self.value(right)];
                self.binary(op, operands, op_span, span)
            }
            Syntax::Assign { op, op_span, target, value } => self.assign(op, target, value, op_span, span),
            Syntax::Unary { op, operand } => self.unary(op, operand, span),
            Syntax::Plus(operand) => self.plus(operand, span),
            Syntax::Step { op, is_prefix, operand } => self.step(op, is_prefix, operand, span),
            Syntax::Dereference(operand) => self.explicit_dereference(operand, span),
            Syntax::AddressOf(operand) => self.address_of(operand, true, span),
            Syntax::Conditional { condition, then, otherwise } => self.conditional(condition, [then, otherwise], span),
            Syntax::Comma(operands) => self.comma(operands, span),
            Syntax::InitializerList(elements) => {
                let elements = self.arguments(elements);
                Expr::new(ExprKind::Construct(self.slice(&elements)), Ty::LIST, span)
            }
            Syntax::Cast { ty, operand } => self.written_cast(ty, operand, span),
            Syntax::Is { operand, ty } => self.is(operand, ty, span),
            Syntax::As { operand, ty } => self.downcast(operand, ty, span),
            Syntax::SizeOf { operand, layout } => self.size_query(Head::SizeOf, operand, layout, span),
            Syntax::AlignOf { operand, layout } => self.size_query(Head::AlignOf, operand, layout, span),
            Syntax::CountOf(operand) => self.count_of(operand, span),
            Syntax::Try(call) => self.try_call(call, span),
            Syntax::Lambda(lambda) => self.lambda(lambda, span),
            Syntax::This => self.this_value(span).unwrap_or_else(|| self.fail(errors::this_outside(span))),
            Syntax::New { .. } => self.fail(errors::unsupported(span, &"`new`")),
            _ => literal(written),
        }
    }

    fn comma(&mut self, operands: &'a [ast::Expr<'a>], span: Span) -> Expr<'a> {
        let values: Vec<Expr<'a>> = operands.iter().map(|operand| self.typed_value(operand)).collect();

        Expr::new(ExprKind::Sequence(self.slice(&values)), values.last().map_or(Ty::VOID, |last| last.ty), span)
    }

    pub(super) fn typed_value(&mut self, written: &'a ast::Expr<'a>) -> Expr<'a> {
        let value = self.value(written);
        self.require_typed(value)
    }

    /// A list in braces has no type until something gives it one.
    pub(super) fn require_typed(&mut self, value: Expr<'a>) -> Expr<'a> {
        if value.ty == Ty::LIST { self.fail(errors::list_needs_type(value.span)) } else { value }
    }

    fn written_cast(&mut self, ty: &'a ast::Expr<'a>, operand: &'a ast::Expr<'a>, span: Span) -> Expr<'a> {
        let (ty, value) = (self.resolve_type(ty), self.value(operand));
        Expr { span, ..self.cast(value, ty, span) }
    }

    fn explicit_dereference(&mut self, operand: &'a ast::Expr<'a>, span: Span) -> Expr<'a> {
        let pointer = self.value(operand);
        match self.dereference(pointer) {
            Some(pointee) => Expr { span, ..pointee },
            None if self.is_error(pointer.ty) => pointer,
            None => self.overloaded_operator("*", &[pointer], span, span),
        }
    }

    pub(super) fn condition(&mut self, written: &'a ast::Expr<'a>) -> Expr<'a> {
        let value = self.value(written);
        self.convert(value, Ty::BOOL)
    }

    fn conditional(&mut self, condition: &'a ast::Expr<'a>, arms: [&'a ast::Expr<'a>; 2], span: Span) -> Expr<'a> {
        let condition = self.value(condition);
        let shown = self.shown_by(&condition);
        let (then, otherwise) = (self.assuming(&shown, |program| program.value(arms[0])), self.value(arms[1]));
        let Some(mut ty) = self.common_type(&then, &otherwise) else {
            return self.fail(errors::arms_differ(span, &self.show(then.ty), &self.show(otherwise.ty)));
        };
        let mut condition_type = Ty::BOOL;
        if let Some(test) = self.numeric(condition.ty).filter(|test| test.shape != Shape::Scalar)
            && let Some(result) = self.numeric(ty)
        {
            condition_type = self.shaped(Ty::BOOL, test.shape);
            ty = self.shaped(result.element, test.shape);
        }
        let [condition, then, otherwise] =
            [(condition, condition_type), (then, ty), (otherwise, ty)].map(|(value, ty)| {
                let converted = self.convert(value, ty);
                self.alloc(converted)
            });
        Expr::new(ExprKind::Conditional(condition, then, otherwise), ty, span)
    }

    /// The type that two values both convert to.
    pub(super) fn common_type(&mut self, first: &Expr<'a>, second: &Expr<'a>) -> Option<Ty> {
        if self.is_error(first.ty) || self.is_error(second.ty) {
            return Some(Ty::ERROR);
        }
        if first.ty == second.ty {
            return Some(first.ty).filter(|&ty| ty != Ty::LIST);
        }
        if let (Some(left), Some(right)) = (self.numeric(first.ty), self.numeric(second.ty)) {
            let (element, shape) = self.join_numeric(left, right)?;
            return Some(self.shaped(element, shape));
        }
        for (from, to) in [(second, first.ty), (first, second.ty)] {
            let mut to = self.erase_openings(to);
            if from.ty == Ty::NONE && self.optional_content(to).is_none() {
                to = self.library_type("Optional", &[to]);
            }
            if to != Ty::LIST && self.conversion(from, to).is_some() {
                return Some(to);
            }
        }
        None
    }

    /// The type that is written, or the type of the value that is; the value is not computed.
    pub(super) fn type_of_operand(&mut self, operand: &'a ast::Expr<'a>) -> Ty {
        let states = self.frame.states.clone();
        let ty = match self.item(operand) {
            Item::Value(value) => self.require_typed(value).ty,
            item => self.item_type(item, operand.span),
        };
        self.frame.states[..states.len()].copy_from_slice(&states);
        ty
    }

    fn size_query(
        &mut self,
        head: Head,
        operand: &'a ast::Expr<'a>,
        layout: Option<&'a ast::Expr<'a>>,
        span: Span,
    ) -> Expr<'a> {
        let mut arguments = vec![self.type_of_operand(operand)];
        if let Some(layout) = layout {
            let (ty, interface) = (self.resolve_type(layout), self.library_type("IBufferDataLayout", &[]));
            if !self.conforms(ty, interface) {
                return self.fail(errors::does_not_conform(layout.span, &self.show(ty), &self.show(interface)));
            }
            arguments.push(ty);
        }
        self.location = operand.span;
        let term = self.make(head, &arguments);
        self.term_value(term, Ty::INT, span)
    }
}

fn literal<'a>(written: &ast::Expr<'a>) -> Expr<'a> {
    let span = written.span;
    let constant = match written.kind {
        ast::ExprKind::Integer(literal) => Constant::integer(literal.scalar(), literal.value.into()),
        ast::ExprKind::Float(ast::FloatLiteral { suffix: None | Some(Scalar::F32), single, .. }) => {
            Constant::float(Scalar::F32, single.into())
        }
        ast::ExprKind::Float(ast::FloatLiteral { suffix: Some(scalar), value, .. }) => Constant::float(scalar, value),
        ast::ExprKind::Bool(value) => Constant::boolean(value),
        ast::ExprKind::Character(code) => Constant::integer(Scalar::U32, code.into()),
        ast::ExprKind::String(text) => return Expr::new(ExprKind::String(text), Ty::STRING, span),
        ast::ExprKind::None => return Expr::zero(Ty::NONE, span),
        ast::ExprKind::NullPointer => return Expr::zero(Ty::NULL, span),
        _ => return Expr::error(span),
    };
    Expr::constant(constant, span)
}
