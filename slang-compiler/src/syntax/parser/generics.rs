//! Generic parameters and `where` clauses.

use super::Parser;
use super::modifier::Head;
use crate::diagnostic::syntax as report;
use crate::syntax::ast::{Expr, GenericParameter, GenericParameterKind, Generics, Name, WhereClause, WhereKind};
use crate::syntax::token::{Kind, Word};

impl<'a> Parser<'_, 'a> {
    /// The parameters of `head`, and those in angle brackets at the cursor.
    #[inline(always)]
    pub(super) fn generics(&mut self, head: &Head<'a>) -> Generics<'a> {
        if self.is(Kind::Less) {
            Generics { parameters: self.generic_parameters(head), clauses: &[] }
        } else {
            head.generics
        }
    }

    /// Declares the type `name`, opens its scope, and reads its parameters.
    pub(super) fn type_generics(&mut self, head: &Head<'a>, name: Name<'a>) -> (usize, Generics<'a>) {
        self.uses.declare_type(name.symbol, self.is(Kind::Less) || !head.generics.parameters.is_empty());
        (self.uses.open_scope(), self.generics(head))
    }

    pub(super) fn generic_parameters(&mut self, head: &Head<'a>) -> &'a [GenericParameter<'a>] {
        let open = self.advance().span;
        let outer = std::mem::replace(&mut self.is_in_angles, true);
        let mut parameters = head.generics.parameters.to_vec();
        while !self.is(Kind::Greater) {
            parameters.push(self.generic_parameter());
            if !self.eat(Kind::Comma) {
                break;
            }
        }
        self.is_in_angles = outer;
        self.close(Kind::Greater, open);
        self.list(&parameters)
    }

    fn generic_parameter(&mut self) -> GenericParameter<'a> {
        let (mut is_value, mut is_pack) = (false, false);
        while self.peek(1).is(Kind::Identifier) && matches!(self.token.word, Word::Let | Word::Each | Word::Typename) {
            match self.advance().word {
                Word::Let => is_value = true,
                Word::Each => is_pack = true,
                _ => {}
            }
        }
        let mut bound = None;
        if !is_value && self.starts_typed_name(self.at) {
            (is_value, bound) = (true, Some(self.type_before_name()));
        }
        let name = self.name("a generic parameter");
        if bound.is_none() {
            bound = self.annotation();
        }
        if is_value {
            self.uses.declare_value(name.symbol, true);
        } else {
            self.uses.declare_type(name.symbol, false);
        }
        let kind = match (is_value, is_pack) {
            (false, false) => GenericParameterKind::Type,
            (false, true) => GenericParameterKind::TypePack,
            (true, false) => GenericParameterKind::Value,
            (true, true) => GenericParameterKind::ValuePack,
        };
        GenericParameter { name, kind, bound, default: self.initializer() }
    }

    pub(super) fn where_clauses(&mut self, generics: &mut Generics<'a>) {
        if !matches!(self.token.word, Word::Where) {
            return;
        }
        let mut clauses = generics.clauses.to_vec();
        while self.eat_word(Word::Where) {
            clauses.extend(self.where_clause());
        }
        generics.clauses = self.list(&clauses);
    }

    /// What follows one `where`.
    pub(super) fn where_clause(&mut self) -> Option<WhereClause<'a>> {
        let start = self.token.span;
        let is_optional = matches!(self.peek(1).kind, Kind::Identifier | Kind::OpenParen) && self.eat_text("optional");
        let kind = match self.token.text() {
            "nonempty" if self.peek(1).is(Kind::OpenParen) => WhereKind::NonEmpty(self.clause_operand()),
            "countof" if self.peek(1).is(Kind::OpenParen) => self.count_clause()?,
            "__hasDiffTypeInfo" => {
                self.fail(report::unsupported(self.token.span, &"automatic differentiation"));
                return None;
            }
            _ if self.is(Kind::Number) => return self.malformed_count(),
            _ => self.type_clause()?,
        };
        Some(WhereClause { kind, is_optional, span: self.since(start) })
    }

    /// `keyword(operand)`
    fn clause_operand(&mut self) -> &'a Expr<'a> {
        self.advance();
        let open = self.advance().span;
        let operand = self.boxed_argument();
        self.close(Kind::CloseParen, open);
        operand
    }

    fn count_clause(&mut self) -> Option<WhereKind<'a>> {
        let pack = self.clause_operand();
        if !self.eat(Kind::Equal) {
            return self.malformed_count();
        }
        Some(WhereKind::Count { pack, count: self.value_before_assign() })
    }

    fn malformed_count<T>(&mut self) -> Option<T> {
        self.fail(report::count_clause(self.token.span));
        None
    }

    fn type_clause(&mut self) -> Option<WhereKind<'a>> {
        let subject = self.ty();
        let separator = self.token;
        if self.eat(Kind::Colon) {
            let bounds = self.types();
            if self.is(Kind::Colon) {
                self.fail(report::clauses_with_comma(bounds[bounds.len() - 1].span));
            }
            Some(WhereKind::Conforms { subject, bounds })
        } else if self.eat(Kind::Equal) {
            if matches!(self.token.word, Word::CountOf) {
                return self.malformed_count();
            }
            Some(WhereKind::Equals { left: subject, right: self.ty() })
        } else if self.eat(Kind::OpenParen) {
            let from = self.ty();
            self.close(Kind::CloseParen, separator.span);
            Some(WhereKind::Coerces { to: subject, from, is_implicit: self.eat_text("implicit") })
        } else {
            self.expected("`:`, `==` or `(`");
            None
        }
    }
}
