//! Whether control can reach the end of a statement.

use crate::check::{ExprKind, Stmt, StmtKind, TargetId, Ty};

pub(super) fn can_finish(statement: &Stmt<'_>) -> bool {
    Flow::default().finishes(statement)
}

/// The same, giving the benefit of the doubt to a loop's first test and to any constant.
pub(super) fn surely_can_finish(statement: &Stmt<'_>) -> bool {
    Flow { is_lenient: true, ..Flow::default() }.finishes(statement)
}

/// The targets that a reachable `break` or `continue` names.
#[derive(Default)]
struct Flow {
    is_lenient: bool,
    broken: Vec<TargetId>,
    continued: Vec<TargetId>,
}

impl Flow {
    fn finishes(&mut self, statement: &Stmt<'_>) -> bool {
        match statement.kind {
            StmtKind::Block(statements) => statements.iter().all(|inner| self.finishes(inner)),
            StmtKind::Let(..) | StmtKind::Defer(_) => true,
            // A mistake may have been meant to return, and a false assertion is never passed.
            StmtKind::Expr(value) => !matches!(value.kind, ExprKind::Error | ExprKind::StaticAssert(Ty::ZERO, _)),
            StmtKind::If(condition, then, otherwise) => match condition.kind {
                ExprKind::Constant(constant) if constant.is_true() => self.finishes(then),
                ExprKind::Global(_) | ExprKind::Value(_) if self.is_lenient => {
                    self.finishes(then) & otherwise.is_none_or(|otherwise| self.finishes(otherwise))
                }
                _ => self.finishes(then) | otherwise.is_none_or(|otherwise| self.finishes(otherwise)),
            },
            StmtKind::Loop(repeated) => {
                let reaches_test = self.finishes(&repeated.body)
                    || self.continued.contains(&repeated.target)
                    || (repeated.tests_first && !self.is_lenient);
                let is_endless = repeated.condition.is_none_or(
                    |condition| matches!(condition.kind, ExprKind::Constant(constant) if constant.is_true()),
                );
                (reaches_test && !is_endless) || self.broken.contains(&repeated.target)
            }
            StmtKind::Switch { target, cases, .. } => {
                let last_finishes = cases.iter().fold(true, |_, case| self.finishes(&case.body));
                last_finishes || !cases.iter().any(|case| case.is_default) || self.broken.contains(&target)
            }
            StmtKind::Break(target) => {
                self.broken.push(target);
                false
            }
            StmtKind::Continue(target) => {
                self.continued.push(target);
                false
            }
            StmtKind::Return(_) | StmtKind::Discard | StmtKind::Throw(..) => false,
            StmtKind::Catch { body, handlers } => {
                handlers.iter().fold(self.finishes(body), |any, handler| self.finishes(&handler.body) | any)
            }
        }
    }
}
