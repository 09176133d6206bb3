//! The value of an `#if`.

use super::Preprocessor;
use super::define::{expected, macro_name};
use crate::base::{BinaryOp, Span, UnaryOp};
use crate::diagnostic::{Diagnostic, syntax as report};
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::parser;
use crate::syntax::token::{Kind, Token, Word};

impl<'a> Preprocessor<'_, 'a, '_> {
    pub(super) fn condition(&mut self, operands: &[Token<'a>], directive: Span) -> Result<bool, Diagnostic> {
        self.is_in_condition = true;
        let expanded = self.expand_all(operands);
        self.is_in_condition = false;
        let (mut tokens, mut rest) = (Vec::new(), expanded.as_slice());
        while let Some((&token, after)) = rest.split_first() {
            rest = after;
            tokens.push(match token.text() {
                "defined" => {
                    let is_defined = self.defined(&mut rest, token.span)?;
                    self.session.token(Kind::Number, if is_defined { "1" } else { "0" }, token.span)
                }
                // As in slangc, even `true` is only a name here.
                _ => Token { word: Word::Plain, ..token },
            });
        }
        if tokens.is_empty() {
            return Err(expected(&[], directive, "a condition"));
        }
        tokens.push(self.session.token(Kind::End, "", operands[operands.len() - 1].span));
        let condition = parser::condition(self.session, &tokens);
        Ok(self.evaluate(&condition)? != 0)
    }

    /// Takes the operand of `defined` from `rest`.
    fn defined(&mut self, rest: &mut &[Token<'a>], keyword: Span) -> Result<bool, Diagnostic> {
        let has_parentheses = rest.first().is_some_and(|open| open.is(Kind::OpenParen));
        *rest = &rest[usize::from(has_parentheses)..];
        let is_defined = self.find(macro_name(rest, keyword)?).is_some();
        *rest = &rest[1..];
        if has_parentheses && !rest.first().is_some_and(|close| close.is(Kind::CloseParen)) {
            return Err(expected(rest, keyword, "`)`"));
        }
        *rest = &rest[usize::from(has_parentheses)..];
        Ok(is_defined)
    }

    fn evaluate(&mut self, expr: &Expr<'a>) -> Result<i64, Diagnostic> {
        Ok(match expr.kind {
            ExprKind::Error => 0,
            ExprKind::Integer(literal) => literal.value as i64,
            ExprKind::Character(code) => code.into(),
            ExprKind::Name(name) => {
                self.session.report(report::undefined_in_condition(expr.span, &name));
                0
            }
            ExprKind::Parenthesized(operand) | ExprKind::Plus(operand) => self.evaluate(operand)?,
            ExprKind::Unary { op, operand } => match (op, self.evaluate(operand)?) {
                (UnaryOp::Negate, value) => value.wrapping_neg(),
                (UnaryOp::Not, value) => (value == 0).into(),
                (UnaryOp::BitNot, value) => !value,
            },
            ExprKind::Conditional { condition, then, otherwise } => {
                let chosen = if self.evaluate(condition)? != 0 { then } else { otherwise };
                self.evaluate(chosen)?
            }
            ExprKind::Binary { op, op_span, left, right } => match (op, self.evaluate(left)?) {
                (BinaryOp::And, 0) => 0,
                (BinaryOp::Or, left) if left != 0 => 1,
                (_, left) => apply(op, left, self.evaluate(right)?).ok_or_else(|| report::division_by_zero(op_span))?,
            },
            ExprKind::Call { callee: &Expr { kind: ExprKind::Name(name), .. }, .. }
                if name.as_str() == "__has_feature" =>
            {
                0
            }
            _ => return Err(report::condition_not_integer(expr.span)),
        })
    }
}

fn apply(op: BinaryOp, left: i64, right: i64) -> Option<i64> {
    Some(match op {
        BinaryOp::Divide | BinaryOp::Remainder if right == 0 => return None,
        BinaryOp::Add => left.wrapping_add(right),
        BinaryOp::Subtract => left.wrapping_sub(right),
        BinaryOp::Multiply => left.wrapping_mul(right),
        BinaryOp::Divide => left.wrapping_div(right),
        BinaryOp::Remainder => left.wrapping_rem(right),
        BinaryOp::ShiftLeft => left.wrapping_shl(right as u32),
        BinaryOp::ShiftRight => left.wrapping_shr(right as u32),
        BinaryOp::BitAnd => left & right,
        BinaryOp::BitOr => left | right,
        BinaryOp::BitXor => left ^ right,
        BinaryOp::And | BinaryOp::Or => (right != 0).into(),
        BinaryOp::Equal => (left == right).into(),
        BinaryOp::NotEqual => (left != right).into(),
        BinaryOp::Less => (left < right).into(),
        BinaryOp::LessEqual => (left <= right).into(),
        BinaryOp::Greater => (left > right).into(),
        BinaryOp::GreaterEqual => (left >= right).into(),
    })
}
