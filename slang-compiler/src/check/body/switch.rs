//! `switch`: its flat list of labels and statements becomes a list of cases.

use super::frame::Target;
use crate::base::{Map, Span, Symbol};
use crate::check::{Case, Program, Stmt, StmtKind, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast;

impl<'a> Program<'a> {
    pub(super) fn switch(
        &mut self,
        value: &'a ast::Expr<'a>,
        body: &'a [ast::Stmt<'a>],
        label: Option<Symbol<'a>>,
    ) -> StmtKind<'a> {
        let mut value = self.typed_value(value);
        let is_integer = self.storage_scalar(value.ty).is_some_and(|scalar| !scalar.is_float());
        if !is_integer && !self.is_enum(value.ty) && !self.is_error(value.ty) {
            value = match self.as_index(value).filter(|_| value.ty.as_scalar().is_none()) {
                Some(integer) => integer,
                None => self.fail(errors::switch_type(value.span, &self.show(value.ty))),
            };
        }
        let target = self.new_target();
        self.frame.targets.push(Target::Switch(target, label));
        let cases = self.scoped(|program| program.cases(body, value.ty));
        self.frame.targets.pop();
        StmtKind::Switch { target, value: self.alloc(value), cases }
    }

    fn cases(&mut self, body: &'a [ast::Stmt<'a>], ty: Ty) -> &'a [Case<'a>] {
        let is_label =
            |statement: &ast::Stmt<'_>| matches!(statement.kind, ast::StmtKind::Case(_) | ast::StmtKind::Default);
        let (unreachable, mut rest) = body.split_at(body.iter().position(is_label).unwrap_or(body.len()));
        // Code before the first label never runs, but what it declares can be used.
        let mut statements = Vec::new();
        unreachable.iter().for_each(|statement| self.add_statement(statement, &mut statements));
        let declaration = |statement: &Stmt<'a>| {
            if let StmtKind::Let(local, _) = statement.kind {
                Some(Stmt { kind: StmtKind::Let(local, None), ..*statement })
            } else {
                None
            }
        };
        statements = statements.iter().filter_map(declaration).collect();
        let (mut cases, mut seen) = (Vec::new(), Map::default());
        while let Some(first) = rest.first() {
            let (written, later) =
                rest.split_at(rest.iter().position(|statement| !is_label(statement)).unwrap_or(rest.len()));
            let (code, later) = later.split_at(later.iter().position(is_label).unwrap_or(later.len()));
            let labels: Vec<(Ty, Span)> =
                written.iter().filter_map(|label| self.case_label(label, ty, &mut seen)).collect();
            code.iter().for_each(|statement| self.add_statement(statement, &mut statements));
            let is_default = written.iter().any(|label| matches!(label.kind, ast::StmtKind::Default));
            cases.push(Case { labels: self.slice(&labels), is_default, body: self.block_of(&statements, first.span) });
            statements.clear();
            rest = later;
        }
        self.slice(&cases)
    }

    /// None for `default`, which is noted under `None`.
    fn case_label(&mut self, label: &'a ast::Stmt<'a>, ty: Ty, seen: &mut Map<Option<Ty>, Span>) -> Option<(Ty, Span)> {
        let (term, span) = match label.kind {
            ast::StmtKind::Case(written) => (Some(self.constant_as(written, ty)), written.span),
            _ => (None, label.span),
        };
        if let Some(earlier) = seen.insert(term, span).filter(|_| term != Some(Ty::ERROR)) {
            let name = term.map_or("default".into(), |term| format!("case {}", self.show(term)));
            self.report(errors::duplicate_case(span, &name).with_note(earlier, errors::FIRST_DECLARED));
        }
        Some((term?, span))
    }
}
