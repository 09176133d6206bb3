//! What stands before a declaration: its documentation, attributes and modifiers.

use super::Parser;
use crate::base::Span;
use crate::diagnostic::syntax as report;
use crate::syntax::ast::{Attribute, Expr, ExprKind, Generics, Modifier, Modifiers, Name};
use crate::syntax::token::{Kind, Word};

#[derive(Clone, Copy)]
pub(super) struct Head<'a> {
    pub doc: &'a str,
    pub attributes: &'a [Attribute<'a>],
    pub modifiers: Modifiers<'a>,
    /// From `__generic<...>`.
    pub generics: Generics<'a>,
    /// The first token after all this.
    pub start: Span,
}

impl<'a> Head<'a> {
    pub const fn empty(start: Span) -> Self {
        let generics = Generics { parameters: &[], clauses: &[] };
        Head { doc: "", attributes: &[], modifiers: Modifiers::NONE, generics, start }
    }
}

impl<'a> Parser<'_, 'a> {
    pub(super) fn head(&mut self) -> Head<'a> {
        let mut head = Head::empty(self.token.span);
        self.take_doc(&mut head);
        if matches!((self.token.kind, self.token.word), (Kind::Identifier, Word::Plain)) {
            return head;
        }
        let (mut attributes, mut modifiers) = (Vec::new(), Vec::new());
        loop {
            match (self.token.word, self.peek(1).kind) {
                _ if self.is(Kind::OpenBracket) => self.attribute_list(&mut attributes),
                (Word::Modifier(modifier), _) if self.is_modifier(self.at) => {
                    self.has_access_control |=
                        matches!(modifier, Modifier::Public | Modifier::Internal | Modifier::Private);
                    modifiers.push((modifier, self.advance().span));
                }
                (Word::Precision, Kind::Identifier) => _ = self.advance(),
                (Word::Layout, Kind::OpenParen) => self.layout(&mut attributes, &mut modifiers),
                (Word::ImplicitConversion, _) => attributes.push(self.attribute()),
                (Word::Generic, Kind::Less) => {
                    self.advance();
                    head.generics.parameters = self.generic_parameters(&head);
                }
                _ => break,
            }
            self.take_doc(&mut head);
        }
        head.attributes = self.list(&attributes);
        head.modifiers = Modifiers::new(self.list(&modifiers));
        head.start = self.token.span;
        head
    }

    #[inline(always)]
    fn take_doc(&self, head: &mut Head<'a>) {
        if self.token.doc != 0 {
            head.doc = self.session.docs[self.token.doc as usize - 1];
        }
    }

    pub(super) fn add_modifier(&self, head: &mut Head<'a>, modifier: Modifier, span: Span) {
        head.modifiers = Modifiers::new(match head.modifiers.list {
            [] => self.alloc([(modifier, span)]),
            earlier => self.list(&[earlier, &[(modifier, span)]].concat()),
        });
    }

    /// The modifiers of a type. The first is at the cursor.
    pub(super) fn type_modifiers(&mut self) -> &'a Modifiers<'a> {
        let mut modifiers = Vec::new();
        while let Word::Modifier(modifier) = self.token.word
            && (modifiers.is_empty() || self.is_modifier(self.at))
        {
            modifiers.push((modifier, self.advance().span));
        }
        self.alloc(Modifiers::new(self.list(&modifiers)))
    }

    pub(super) fn attributes(&mut self) -> &'a [Attribute<'a>] {
        let mut attributes = Vec::new();
        while self.is(Kind::OpenBracket) {
            self.attribute_list(&mut attributes);
        }
        self.list(&attributes)
    }

    /// `[a, b(c)]` or `[[a]]`
    fn attribute_list(&mut self, attributes: &mut Vec<Attribute<'a>>) {
        let open = self.advance().span;
        let is_double = self.eat(Kind::OpenBracket);
        loop {
            attributes.push(self.attribute());
            self.eat(Kind::Comma);
            if !self.is(Kind::Identifier) || self.is_recovering {
                break;
            }
        }
        self.close(Kind::CloseBracket, open);
        if is_double {
            self.close(Kind::CloseBracket, open);
        }
    }

    fn attribute(&mut self) -> Attribute<'a> {
        self.eat(Kind::Scope);
        let mut name = self.name("an attribute's name");
        if self.is(Kind::Scope) {
            let mut text = name.as_str().to_owned();
            while self.eat(Kind::Scope) {
                text.push('_');
                text.push_str(self.name("an attribute's name").as_str());
            }
            name = self.made_name(&text, self.since(name.span));
        }
        let arguments = if self.is(Kind::OpenParen) { self.arguments(Kind::CloseParen) } else { &[] };
        Attribute { name, arguments, span: self.since(name.span) }
    }

    /// GLSL's `layout(...)`, as the attributes and modifiers that say the same.
    fn layout(&mut self, attributes: &mut Vec<Attribute<'a>>, modifiers: &mut Vec<(Modifier, Span)>) {
        let keyword = self.advance().span;
        let open = self.advance().span;
        let (mut binding, mut set) = (None, None);
        loop {
            let name = self.name("a layout qualifier");
            let value = if self.eat(Kind::Assign) { Some(self.argument()) } else { None };
            match name.as_str() {
                "binding" if value.is_some() => binding = value,
                "set" if value.is_some() => set = value,
                // GLSL's rows are Slang's columns.
                "row_major" => modifiers.push((Modifier::ColumnMajor, name.span)),
                "column_major" => modifiers.push((Modifier::RowMajor, name.span)),
                _ => attributes.extend(self.layout_attribute(name, value)),
            }
            if !self.eat(Kind::Comma) {
                break;
            }
        }
        self.close(Kind::CloseParen, open);
        if binding.is_some() || set.is_some() {
            let (zero, span) = (Expr::zero(keyword), self.since(keyword));
            let arguments = self.alloc([binding.unwrap_or(zero), set.unwrap_or(zero)]);
            attributes.push(Attribute { name: self.made_name("vk_binding", keyword), arguments, span });
        }
    }

    fn layout_attribute(&mut self, qualifier: Name<'a>, value: Option<Expr<'a>>) -> Option<Attribute<'a>> {
        let (text, span) = (qualifier.as_str(), self.since(qualifier.span));
        let is_format = text.starts_with('r') && text.contains(|letter: char| letter.is_ascii_digit());
        let (name, argument) = match text {
            "location" | "index" | "offset" | "push_constant" | "constant_id" | "input_attachment_index" => {
                (format!("vk_{text}"), value)
            }
            _ if is_format => ("vk_image_format".to_owned(), Some(Expr { kind: ExprKind::String(text), span })),
            _ => {
                self.report(report::unsupported(span, &format_args!("the layout qualifier `{text}`")));
                return None;
            }
        };
        Some(Attribute { name: self.made_name(&name, qualifier.span), arguments: self.list(argument.as_slice()), span })
    }
}
