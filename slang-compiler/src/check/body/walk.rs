//! Visiting the parts of syntax.

use crate::base::Symbol;
use crate::syntax::ast::{Expr, ExprKind, Stmt, StmtKind};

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

/// The names that the expression statements and loop steps inside a statement assign to.
pub(super) fn assigned_names<'a>(statement: &'a Stmt<'a>) -> Vec<Symbol<'a>> {
    let (mut names, mut statements, mut values) = (Vec::new(), vec![statement], Vec::new());
    while let Some(next) = statements.pop() {
        parts(next, &mut statements, &mut values);
    }
    while let Some(next) = values.pop() {
        if let ExprKind::Assign { target: &Expr { kind: ExprKind::Name(name), .. }, .. } = next.kind {
            names.push(name);
        }
        each_operand(next, &mut |operand| values.push(operand));
    }
    names
}

fn parts<'a>(statement: &'a Stmt<'a>, inner: &mut Vec<&'a Stmt<'a>>, values: &mut Vec<&'a Expr<'a>>) {
    use StmtKind::*;
    match statement.kind {
        Block(body) | Switch { body, .. } => inner.extend(body),
        Expr(value) => values.push(value),
        If { then, otherwise, .. } | IfLet { then, otherwise, .. } => inner.extend([then].into_iter().chain(otherwise)),
        For { init, step, body, .. } => {
            inner.extend([body].into_iter().chain(init));
            values.extend(step);
        }
        CompileTimeFor { body, .. }
        | While { body, .. }
        | DoWhile { body, .. }
        | Labeled { body, .. }
        | Defer(body) => inner.push(body),
        DoCatch { body, handlers } => inner.extend(handlers.iter().map(|handler| handler.body).chain([body])),
        Error | Empty | Decls(_) | Case(_) | Default | Break(_) | Continue | Return(_) | Discard | Throw(_) => {}
    }
}
