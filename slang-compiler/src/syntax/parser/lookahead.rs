//! Decides between readings of the same tokens, without taking any.

use super::Parser;
use crate::syntax::ast::Modifier;
use crate::syntax::limits;
use crate::syntax::token::{JOINED, Kind, Token, Word};

/// Tokens that have the form of a type.
pub(super) struct TypeShape<'s, 'a> {
    /// The index after them.
    pub end: usize,
    first_name: &'s Token<'a>,
    last_name: &'s Token<'a>,
    pub is_pointer: bool,
}

impl<'s, 'a> Parser<'s, 'a> {
    /// The index after the bracket that closes the one at `open`, if that comes before the statement's end.
    pub(super) fn after_group(&self, open: usize) -> Option<usize> {
        let (mut index, mut depth) = (open, 0u32);
        loop {
            match self.nth(index).kind {
                Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace => depth += 1,
                Kind::CloseParen | Kind::CloseBracket | Kind::CloseBrace if depth <= 1 => return Some(index + 1),
                Kind::CloseParen | Kind::CloseBracket | Kind::CloseBrace => depth -= 1,
                Kind::Semicolon if depth == 1 => return None,
                Kind::End => return None,
                _ => {}
            }
            index += 1;
        }
    }

    /// The index after any `[...]` at `index`.
    pub(super) fn after_brackets(&self, mut index: usize) -> Option<usize> {
        while self.nth(index).is(Kind::OpenBracket) {
            index = self.after_group(index)?;
        }
        Some(index)
    }

    /// The index after the `>` that would close the `<` at `open`. Operators that usually join two comparisons end the
    /// search, unless `allows_logic`.
    fn after_angles(&self, open: usize, allows_logic: bool) -> Option<usize> {
        use Kind::*;
        let (mut index, mut depth) = (open + 1, 1);
        loop {
            match self.nth(index).kind {
                Less if self.may_take_arguments(index - 1) => depth += 1,
                Greater if depth == 1 => return Some(index + 1),
                Greater => depth -= 1,
                OpenParen | OpenBracket => index = self.after_group(index)? - 1,
                And | Or | Question | Colon if !allows_logic => return None,
                End | Semicolon | OpenBrace | CloseBrace | CloseParen | CloseBracket | Assign | FatArrow => {
                    return None;
                }
                _ => {}
            }
            if depth > limits::NESTING {
                return allows_logic.then_some(index);
            }
            index += 1;
        }
    }

    fn is_member(&self, index: usize) -> bool {
        index > 0 && matches!(self.nth(index - 1).kind, Kind::Dot | Kind::Scope | Kind::Arrow)
    }

    /// Whether the token at `index` is a name that is not known to be a value's.
    fn may_take_arguments(&self, index: usize) -> bool {
        let token = self.nth(index);
        token.is(Kind::Identifier) && (!self.uses.is_value(token.symbol) || self.is_member(index))
    }

    /// In an expression: whether the `<` at the cursor opens generic arguments.
    pub(super) fn opens_generic_arguments(&self) -> bool {
        use Kind::*;
        if (self.is_lone_line && !self.is_in_angles) || !self.may_take_arguments(self.at - 1) {
            return false;
        }
        let (name, is_member) = (self.nth(self.at - 1).symbol, self.is_member(self.at - 1));
        let is_generic = self.uses.is_only_generic(name) && (!is_member || self.uses.is_declared_generic(name));
        if is_generic && !is_member && self.uses.is_type(name) {
            return true;
        }
        let Some(end) = self.after_angles(self.at, is_generic) else { return false };
        if is_generic {
            return true;
        }
        if is_member && self.uses.may_be_field(name) && !self.uses.is_declared_generic(name) && self.is_dynamic(end) {
            return false;
        }
        match self.nth(end).kind {
            OpenParen | CloseParen | OpenBracket | CloseBracket | CloseBrace | Dot | Scope | Comma | Semicolon
            | Colon | Question | Equal | NotEqual | Slash | Percent | Pipe | Caret | And | Or | Less | LessEqual
            | End => true,
            Identifier => matches!(self.nth(end).word, Word::Is | Word::As),
            Greater | Ampersand | Star => self.is_in_angles || self.pointer_ends(end).is_some(),
            _ => false,
        }
    }

    /// Whether the tokens from the cursor up to `end` name a value that cannot be a generic argument.
    fn is_dynamic(&self, end: usize) -> bool {
        (self.at..end).any(|index| self.uses.is_dynamic_value(self.nth(index).symbol) && !self.is_member(index))
    }

    /// The index after the stars at `index`, if no operand follows them, so that they make a pointer type.
    pub(super) fn pointer_ends(&self, first: usize) -> Option<usize> {
        let mut index = first;
        while self.nth(index).is(Kind::Star) && index - first < limits::NESTING as usize {
            index += 1;
        }
        let next = self.nth(index).kind;
        (index > first && matches!(next, Kind::CloseParen | Kind::Comma | Kind::Greater | Kind::OpenBracket))
            .then_some(index)
    }

    /// Whether the word at `index` qualifies what follows it. Most such words can also name a variable or a type.
    pub(super) fn is_modifier(&self, index: usize) -> bool {
        let (token, next) = (self.nth(index), self.nth(index + 1));
        let Word::Modifier(modifier) = token.word else { return false };
        match next.kind {
            Kind::Identifier => !matches!(next.word, Word::Is | Word::As) && !self.uses.is_declared_type(token.symbol),
            Kind::OpenBracket => {
                !self.uses.is_declared_type(token.symbol)
                    && self.after_brackets(index + 1).is_some_and(|end| self.nth(end).is(Kind::Identifier))
            }
            Kind::Scope | Kind::OpenParen => matches!(
                modifier,
                Modifier::Static | Modifier::Const | Modifier::Public | Modifier::Uniform | Modifier::InOut
            ),
            _ => false,
        }
    }

    /// Whether the word at `index` is `expand` or `each` as an operator.
    pub(super) fn is_pack_operator(&self, index: usize) -> bool {
        let token = self.nth(index);
        matches!(token.word, Word::Expand | Word::Each)
            && !self.uses.is_value(token.symbol)
            && !matches!(self.nth(index + 1).kind, Kind::CloseParen | Kind::Comma | Kind::Semicolon | Kind::Assign)
    }

    pub(super) fn type_shape(&self, mut index: usize) -> Option<TypeShape<'s, 'a>> {
        while !matches!(self.nth(index).word, Word::Plain) && (self.is_modifier(index) || self.is_pack_operator(index))
        {
            index += 1;
        }
        index += self.nth(index).is(Kind::Scope) as usize;
        let first_name = self.nth(index);
        let mut last_name;
        loop {
            last_name = self.nth(index);
            if !last_name.is(Kind::Identifier) || matches!(last_name.word, Word::Try | Word::New) {
                return None;
            }
            index += 1;
            if self.nth(index).is(Kind::Less) && self.may_take_arguments(index - 1) {
                index = self.after_angles(index, true)?;
            }
            match self.nth(index).kind {
                Kind::Dot | Kind::Scope => index += 1,
                Kind::Ampersand if !self.uses.is_value(first_name.symbol) => index += 1,
                _ => break,
            }
        }
        let mut is_pointer = false;
        loop {
            match self.nth(index).kind {
                Kind::OpenBracket => index = self.after_group(index)?,
                Kind::Star => (index, is_pointer) = (index + 1, true),
                _ => return Some(TypeShape { end: index, first_name, last_name, is_pointer }),
            }
        }
    }

    /// Whether a type and then a name stand at `index`.
    pub(super) fn starts_typed_name(&self, index: usize) -> bool {
        use Kind::*;
        let Some(shape) = self.type_shape(index) else { return false };
        let (name, next) = (self.nth(shape.end), self.nth(shape.end + 1).kind);
        if !name.is(Identifier) {
            return false;
        }
        if shape.is_pointer {
            return !self.uses.is_value(shape.first_name.symbol)
                && matches!(next, Semicolon | Assign | Comma | OpenBracket | CloseParen);
        }
        !matches!(name.word, Word::Is | Word::As) || matches!(next, Semicolon | Assign | Comma | CloseParen)
    }

    /// Whether the `(` at the cursor opens a cast.
    pub(super) fn starts_cast(&self) -> bool {
        use Kind::*;
        if self.is_lone_line || self.uses.is_value(self.peek(1).symbol) {
            return false;
        }
        let Some(shape) = self.type_shape(self.at + 1) else { return false };
        if !self.nth(shape.end).is(CloseParen) {
            return false;
        }
        let next = self.nth(shape.end + 1);
        match next.kind {
            Identifier => !matches!(next.word, Word::Is | Word::As) || self.uses.is_value(next.symbol),
            Number | String | Character | Tilde | Bang | OpenBrace => true,
            OpenParen if self.nth(shape.end + 2).is(CloseParen) => false,
            OpenParen | Plus | Minus | Star | Ampersand | Increment | Decrement => {
                let is_type =
                    matches!(shape.last_name.word, Word::ThisType) || self.uses.is_type(shape.last_name.symbol);
                shape.is_pointer || (is_type && !self.uses.is_value(shape.first_name.symbol))
            }
            _ => false,
        }
    }

    /// Whether the `(` at the cursor opens a lambda's parameters.
    pub(super) fn starts_lambda(&self) -> bool {
        let may_be_parameters = match self.peek(1).kind {
            Kind::CloseParen | Kind::OpenBracket => true,
            Kind::Identifier => self.peek(2).is(Kind::Colon) || self.starts_typed_name(self.at + 1),
            _ => false,
        };
        may_be_parameters && self.after_group(self.at).is_some_and(|end| self.nth(end).is(Kind::FatArrow))
    }

    /// The operator that starts with the `>` at the cursor: how many `>` it has, and whether `=` ends it.
    pub(super) fn greater_operator(&self) -> (usize, bool) {
        let count = if self.token.has(JOINED) && self.peek(1).is(Kind::Greater) { 2 } else { 1 };
        (count, self.peek(count - 1).has(JOINED) && self.peek(count).is(Kind::Assign))
    }
}
