//! Statements.

use super::{Attribute, Decl, Expr, Name};
use crate::base::Span;

#[derive(Clone, Copy, Debug)]
pub struct Stmt<'a> {
    pub kind: StmtKind<'a>,
    /// The whole statement, without its attributes.
    pub span: Span,
    /// `[unroll]` and the like. Those before a declaration are the declaration's.
    pub attributes: &'a [Attribute<'a>],
}

#[derive(Clone, Copy, Debug)]
pub enum StmtKind<'a> {
    /// A mistake that has been reported. It may have been meant to return.
    Error,
    /// `;`
    Empty,
    Block(&'a [Stmt<'a>]),
    /// What one declaration declares, into the enclosing scope: `int a, b;` gives two.
    Decls(&'a [&'a Decl<'a>]),
    Expr(&'a Expr<'a>),
    If {
        condition: &'a Expr<'a>,
        then: &'a Stmt<'a>,
        otherwise: Option<&'a Stmt<'a>>,
    },
    /// `if (let name = value)`
    IfLet {
        name: Name<'a>,
        value: &'a Expr<'a>,
        then: &'a Stmt<'a>,
        otherwise: Option<&'a Stmt<'a>>,
    },
    For {
        init: Option<&'a Stmt<'a>>,
        condition: Option<&'a Expr<'a>>,
        step: Option<&'a Expr<'a>>,
        body: &'a Stmt<'a>,
    },
    /// `$for (variable in Range(start, end))`
    CompileTimeFor {
        variable: Name<'a>,
        start: Option<&'a Expr<'a>>,
        end: &'a Expr<'a>,
        body: &'a Stmt<'a>,
    },
    While {
        condition: &'a Expr<'a>,
        body: &'a Stmt<'a>,
    },
    DoWhile {
        body: &'a Stmt<'a>,
        condition: &'a Expr<'a>,
    },
    /// As in C, `body` is flat: `Case` and `Default` labels stand among its statements.
    Switch {
        value: &'a Expr<'a>,
        body: &'a [Stmt<'a>],
    },
    /// `case value:`, which parses wherever a statement does.
    Case(&'a Expr<'a>),
    /// `default:`
    Default,
    /// `label: body`
    Labeled {
        label: Name<'a>,
        body: &'a Stmt<'a>,
    },
    Break(Option<Name<'a>>),
    Continue,
    Return(Option<&'a Expr<'a>>),
    Discard,
    Defer(&'a Stmt<'a>),
    Throw(&'a Expr<'a>),
    /// `do body catch ... catch ...`
    DoCatch {
        body: &'a Stmt<'a>,
        handlers: &'a [Handler<'a>],
    },
}

/// `catch (error : Type) body`, or `catch body` for every error.
#[derive(Clone, Copy, Debug)]
pub struct Handler<'a> {
    /// A [`super::DeclKind::Variable`].
    pub error: Option<&'a Decl<'a>>,
    pub body: &'a Stmt<'a>,
    /// The `catch` keyword.
    pub span: Span,
}
