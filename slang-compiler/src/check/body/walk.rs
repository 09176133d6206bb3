//! Visiting the operands of an expression's syntax.

use crate::syntax::ast::{Expr, ExprKind};

/// In order. A lambda has none.
pub(super) fn each_operand<'a>(expr: &'a Expr<'a>, visit: &mut dyn FnMut(&'a Expr<'a>)) {
    use ExprKind::*;
    let (first, second, rest): (Option<&Expr>, Option<&Expr>, &[Expr]) = match expr.kind {
        Error | Name(_) | GlobalName(_) | This | ThisType | Integer(_) | Float(_) | Bool(_) | String(_)
        | Character(_) => return,
        ExprKind::None | NullPointer | Lambda(_) => return,
        Member { base: only, .. }
        | Modified { base: only, .. }
        | Unary { operand: only, .. }
        | Step { operand: only, .. } => return visit(only),
        Plus(only) | Dereference(only) | AddressOf(only) | Parenthesized(only) | CountOf(only) | Try(only)
        | Expand(only) | Each(only) | Pointer(only) => return visit(only),
        Generic { base, arguments }
        | Index { base, arguments }
        | Call { callee: base, arguments }
        | New { ty: base, arguments } => (Some(base), Option::None, arguments),
        FunctionType { parameters, result } => (Some(result), Option::None, parameters),
        Binary { left, right, .. } | Assign { target: left, value: right, .. } | Cast { ty: left, operand: right } => {
            (Some(left), Some(right), &[])
        }
        Is { operand, ty } | As { operand, ty } => (Some(operand), Some(ty), &[]),
        SizeOf { operand, layout } | AlignOf { operand, layout } => (Some(operand), layout, &[]),
        Conditional { condition, then, otherwise } => (Some(condition), Some(then), std::slice::from_ref(otherwise)),
        Comma(all) | Tuple(all) | InitializerList(all) => (Option::None, Option::None, all),
    };
    first.into_iter().chain(second).chain(rest).for_each(visit);
}
