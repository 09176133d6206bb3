//! Declarations as Rust items, each made once.
//!
//! A generic is first tried as one generic Rust item. Where Rust cannot say that, the attempt is undone and each
//! instance becomes an item of its own.

use super::types::Position;
use super::{Describer, Fault, Field, Generic, Item, ItemKind, Result, Scope, Shape, Type, names};
use crate::base::Span;
use crate::check::{AttributeArgument, DeclId, DeclKind, Head, Ty};
use crate::syntax::ast::{self, Modifier};

/// What an item was made from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Source {
    Declaration(DeclId),
    Instance(Ty),
}

/// A field or a parameter, which is to become a [`Field`].
#[derive(Clone, Copy)]
pub(super) struct Member<'a> {
    pub name: &'a str,
    pub decl: Option<DeclId>,
    pub ty: Ty,
}

/// How much had been described at some moment.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    items: usize,
    traits: usize,
    implementations: usize,
}

impl<'a> Describer<'_, 'a> {
    pub(super) fn map_nominal(&mut self, ty: Ty, decl: DeclId, arguments: &[Ty]) -> Result<Type> {
        if !self.concrete_only.contains(&decl) {
            let generic = self.attempt(|this| {
                let item = this.declaration_item(decl)?;
                this.apply(item, arguments)
            });
            match generic {
                Err(Fault::Generic) if !self.is_open(ty) => {}
                result => return result,
            }
        }
        if self.is_open(ty) {
            return Err(Fault::Generic);
        }
        let name = self.instance_name(self.item_name(decl), arguments);
        let item = self.item(Source::Instance(ty), name, Some(decl), Vec::new(), |this| this.contents(ty, decl))?;
        Ok(Type::Item(item, Vec::new()))
    }

    /// A handle is plain data whatever it leads to, so one struct without parameters serves for all.
    pub(super) fn map_handle(&mut self, ty: Ty) -> Result<Type> {
        let Head::Nominal(decl) = self.program.types.head(ty) else { return Err(Fault::Generic) };
        let contents = |this: &mut Self| this.contents(ty, decl);
        let item = self.item(Source::Declaration(decl), self.item_name(decl), Some(decl), Vec::new(), contents)?;
        Ok(Type::Item(item, Vec::new()))
    }

    /// The one item for all instances of a struct or an enum.
    pub(super) fn declaration_item(&mut self, decl: DeclId) -> Result<usize> {
        if let Some(&item) = self.known.get(&Source::Declaration(decl)) {
            return Ok(item);
        }
        let parameters = self.program.decls[decl].generics;
        let ty = self.program.make(Head::Nominal(decl), parameters);
        let fields: Vec<_> = self.program.fields(ty).iter().map(|field| field.ty).collect();
        let item = self.generics(parameters, &fields).and_then(|generics| {
            self.item(Source::Declaration(decl), self.item_name(decl), Some(decl), generics, |this| {
                this.contents(ty, decl)
            })
        });
        if matches!(item, Err(Fault::Generic)) {
            self.concrete_only.insert(decl);
        }
        item
    }

    /// A generic item with Slang's arguments.
    pub(super) fn apply(&mut self, item: usize, arguments: &[Ty]) -> Result<Type> {
        for (associated, this) in self.projections[item].clone() {
            let this = self.program.instantiate(this, arguments);
            self.require_trait(associated, this)?;
        }
        let kinds: Vec<_> = self.bindings.items[item].generics.iter().map(|generic| generic.kind).collect();
        let arguments = arguments.iter().zip(kinds).map(|(term, kind)| self.argument(*term, kind));
        Ok(Type::Item(item, arguments.collect::<Result<_>>()?))
    }

    /// Runs `describe`, and forgets all that it added if it fails.
    pub(super) fn attempt<T>(&mut self, describe: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mark = self.mark();
        describe(self).inspect_err(|_| self.undo(mark))
    }

    pub(super) fn mark(&self) -> Mark {
        let implementations = self.bindings.implementations.len();
        Mark { items: self.bindings.items.len(), traits: self.traits.len(), implementations }
    }

    pub(super) fn undo(&mut self, mark: Mark) {
        self.bindings.items.truncate(mark.items);
        self.projections.truncate(mark.items);
        self.known.retain(|_, item| *item < mark.items);
        self.bindings.traits.truncate(mark.traits);
        self.traits.truncate(mark.traits);
        self.bindings.implementations.truncate(mark.implementations);
    }

    /// Finds or adds an item. It is known before its contents are, since through a pointer they may name it.
    pub(super) fn item(
        &mut self,
        source: Source,
        name: String,
        decl: Option<DeclId>,
        generics: Vec<Generic>,
        contents: impl FnOnce(&mut Self) -> Result<ItemKind>,
    ) -> Result<usize> {
        if let Some(&item) = self.known.get(&source) {
            return Ok(item);
        }
        let item = self.add_item(name, decl, generics.clone());
        self.known.insert(source, item);
        let mark = self.mark();
        let outer = std::mem::replace(&mut self.scope, Scope { generics, projections: Vec::new() });
        let filled = contents(self).and_then(|kind| self.fill(item, kind));
        self.projections[item] = std::mem::replace(&mut self.scope, outer).projections;
        filled?;
        if let Some(&(_, syntax)) = self.program.uses.iter().find(|(used, _)| Some(*used) == decl) {
            self.import(item, syntax, mark);
        }
        Ok(item)
    }

    pub(super) fn add_item(&mut self, name: String, decl: Option<DeclId>, generics: Vec<Generic>) -> usize {
        let what = match decl.map(|decl| &self.program.decls[decl]) {
            Some(decl) if decl.kind == DeclKind::Function => format!("the entry point `{}`", decl.name),
            Some(decl) => format!("the type `{}`", decl.name),
            None => format!("the type `{name}`"),
        };
        let (span, doc, kind) = (self.span_of(decl), self.doc_of(decl), ItemKind::Struct(Vec::new()));
        let bounds = Vec::new();
        let item = Item { name, origin: what, span, doc, generics, bounds, borrows: false, is_comparable: true, kind };
        self.bindings.items.push(item);
        self.projections.push(Vec::new());
        self.bindings.items.len() - 1
    }

    pub(super) fn fill(&mut self, item: usize, kind: ItemKind) -> Result<()> {
        let parts: Vec<&Type> = match &kind {
            ItemKind::Struct(fields) | ItemKind::Entry(fields) => fields.iter().map(|field| &field.ty).collect(),
            ItemKind::Variant { cases, .. } => cases.iter().map(|case| &case.ty).collect(),
            ItemKind::Enum { .. } | ItemKind::Imported { .. } => Vec::new(),
        };
        let borrows = parts.iter().any(|part| self.borrows(part));
        let is_comparable = parts.iter().all(|part| self.is_comparable(part));
        let mut bounds = Vec::new();
        for (associated, this) in self.scope.projections.clone() {
            bounds.push((self.map(this, Position::Alone)?, self.require_trait(associated, this)?));
        }
        let item = &mut self.bindings.items[item];
        (item.kind, item.borrows, item.is_comparable, item.bounds) = (kind, borrows, is_comparable, bounds);
        Ok(())
    }

    /// Replaces an item by another block's, which has its own items for what is in it.
    fn import(&mut self, item: usize, syntax: &ast::Decl<'a>, contents: Mark) {
        let ast::DeclKind::Use { is_absolute, path } = syntax.kind else { return };
        self.undo(contents);
        self.projections[item].clear();
        let mut path: Vec<_> = path.iter().map(|segment| (segment.symbol.to_string(), segment.span)).collect();
        let item = &mut self.bindings.items[item];
        if let Some((last, _)) = path.last_mut() {
            last.clone_from(&item.name);
        }
        (item.kind, item.bounds) = (ItemKind::Imported { is_absolute, path }, Vec::new());
    }

    fn contents(&mut self, ty: Ty, decl: DeclId) -> Result<ItemKind> {
        if self.program.decls[decl].kind == DeclKind::Enum {
            return if self.is_open(ty) { Err(Fault::Generic) } else { Ok(self.enumeration(ty, decl)) };
        }
        let mut fields = Vec::new();
        for field in self.program.fields(ty) {
            fields.push(self.field(Member { name: field.name.as_str(), decl: field.decl, ty: field.ty })?);
        }
        for (field, declared) in fields.iter().zip(self.program.fields(ty)) {
            self.check_encodable(declared.ty, &field.ty)?;
        }
        Ok(ItemKind::Struct(fields))
    }

    pub(super) fn field(&mut self, member: Member<'a>) -> Result<Field> {
        let syntax = member.decl.and_then(|decl| self.program.decls[decl].syntax);
        let is_row_major = syntax.is_some_and(|syntax| syntax.has(Modifier::RowMajor));
        let declared = if is_row_major { self.by_rows(member.ty) } else { member.ty };
        let ty = self.map(declared, Position::Field)?;
        let shape = if self.borrows(&ty) { Shape::Of(ty.clone()) } else { self.shape(declared)? };
        let attribute = member.decl.and_then(|decl| self.program.attribute(decl, "vk_offset"));
        let offset = match (attribute.map(|attribute| attribute.arguments), syntax.map(|syntax| syntax.kind)) {
            (Some([AttributeArgument::Term(term)]), _) => {
                self.program.types.as_integer(*term).map(|bytes| bytes as u32)
            }
            (_, Some(ast::DeclKind::Variable(variable))) => variable.pack_offset.map(|offset| offset.bytes),
            _ => None,
        };
        let (span, doc) = (self.span_of(member.decl), self.doc_of(member.decl));
        Ok(Field { name: names::snake(member.name), slang_name: member.name.to_owned(), span, doc, ty, shape, offset })
    }

    /// Where a declaration is, or for one of the library's the argument that led to it.
    pub(super) fn span_of(&self, decl: Option<DeclId>) -> Span {
        decl.map(|decl| &self.program.decls[decl])
            .filter(|decl| decl.module.is_some())
            .map_or(self.span, |decl| decl.span)
    }

    pub(super) fn doc_of(&self, decl: Option<DeclId>) -> String {
        decl.and_then(|decl| self.program.decls[decl].syntax).map_or("", |syntax| syntax.doc).to_owned()
    }
}
