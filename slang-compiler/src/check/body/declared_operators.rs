//! Operators that are calls of a function named `operator+` or the like.

use super::item::{Functions, Want};
use crate::base::Span;
use crate::check::conform::Member;
use crate::check::terms::Shape;
use crate::check::{DeclId, DeclKind, Expr, Program, Ty};
use crate::diagnostic::check as errors;
use crate::syntax::ast::Modifier;

impl<'a> Program<'a> {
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
    pub(super) fn overriding_operator(
        &mut self,
        text: &str,
        operands: &[Expr<'a>],
        builtin: &[Ty],
        span: Span,
    ) -> Option<Expr<'a>> {
        // As in slangc, nothing replaces an operator between built-in values of one type.
        let is_fixed =
            operands.iter().all(|operand| operand.ty == operands[0].ty && self.nominal_kind(operand.ty).is_none());
        if !self.has_user_operators || is_fixed || self.in_library() {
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
            !self.decls[member.decl].is_library()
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

    fn is_blanket_operator(&mut self, decl: DeclId) -> bool {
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

    pub(super) fn no_operator(&mut self, text: &str, operands: &[Expr<'a>], span: Span) -> Expr<'a> {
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
