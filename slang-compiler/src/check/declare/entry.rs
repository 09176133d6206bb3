//! Finds the entry points, and serves the directives that stand among declarations.

use super::{Context, ScopeId};
use crate::base::{Span, Stage};
use crate::check::body::Item;
use crate::check::{AttributeArgument, DeclId, DeclKind, EntryPoint, Instance, Options, Program};
use crate::diagnostic::check as errors;
use crate::syntax::ast;

impl<'a> Program<'a> {
    pub(in crate::check) fn find_entry_points(&mut self, options: &Options<'a>) {
        if options.entries.is_empty() {
            self.find_marked_entry_points(options.is_macro);
        }
        for &(written, stage) in &options.entries {
            self.enter(Context { decl: None, scope: ScopeId::ROOT, module: Some(self.root_module()) });
            self.request_entry_point(written, stage);
            self.leave();
        }
        for (context, syntax) in std::mem::take(&mut self.pending.directives) {
            self.enter(context);
            self.serve_directive(syntax);
            self.leave();
        }
        self.check_obligations();
    }

    fn find_marked_entry_points(&mut self, allows_generics: bool) {
        for decl in (0..self.decls.len() as u32).map(DeclId) {
            let is_ours =
                self.decls[decl].module == Some(self.root_module()) && self.decls[decl].kind == DeclKind::Function;
            if !is_ours || !self.has_body(decl) || !self.is_marked_entry_point(decl) {
                continue;
            }
            let (name, span) = (self.decls[decl].name, self.decls[decl].span);
            if self.decls[decl].generics.is_empty() {
                self.add_entry_point(Instance { decl, arguments: &[] }, None, span);
                continue;
            }
            self.generic_entry_points.push(decl);
            if !allows_generics && self.attribute(decl, "shader").is_some() {
                self.report(errors::generic_entry_point(span, &name));
            }
        }
    }

    pub(in crate::check) fn is_marked_entry_point(&mut self, decl: DeclId) -> bool {
        self.attribute(decl, "shader").is_some() || self.attribute(decl, "numthreads").is_some()
    }

    fn request_entry_point(&mut self, written: &'a ast::Expr<'a>, stage: Option<Stage>) {
        if let ast::ExprKind::Name(name) = written.kind
            && self.scopes.entries(ScopeId::ROOT, name).is_empty()
        {
            return self.report(errors::no_such_entry_point(written.span, &name));
        }
        match self.item(written) {
            Item::Functions(mut functions) => {
                let mut defined = functions.candidates.to_vec();
                defined.retain(|member| !self.decls[member.decl].is_library() && self.has_body(member.decl));
                if defined.iter().any(|member| self.is_marked_entry_point(member.decl)) {
                    defined.retain(|member| self.is_marked_entry_point(member.decl));
                }
                if !defined.is_empty() {
                    functions.candidates = self.slice(&defined);
                }
                if let Some(instance) = self.single_function(&functions, written.span) {
                    let is_written = self.frame.context.decl.is_none() && functions.generics.is_none();
                    let span = if is_written { self.decls[instance.decl].span } else { written.span };
                    self.add_entry_point(instance, stage, span);
                }
            }
            item if item.is_error() => {}
            _ => self.report(errors::entry_point_not_function(written.span)),
        }
    }

    fn add_entry_point(&mut self, instance: Instance<'a>, stage: Option<Stage>, span: Span) {
        let (decl, name) = (instance.decl, self.decls[instance.decl].name);
        let marked = match self.attribute(decl, "shader").map(|attribute| (attribute.arguments, attribute.span)) {
            Some((&[AttributeArgument::Text(text), ..], span)) => match Stage::from_name(text) {
                None => return self.report(errors::unsupported_stage(span, &text)),
                stage => stage,
            },
            _ => self.attribute(decl, "numthreads").map(|_| Stage::Compute),
        };
        let Some(stage) = stage.or(marked) else { return self.report(errors::no_stage(span, &name)) };
        if !self.decls[decl].facts.is_static {
            return self.report(errors::entry_point_not_function(span));
        }
        if self.entry_points.iter().any(|entry| entry.instance == instance && entry.stage == stage) {
            return;
        }
        self.entry_points.push(EntryPoint { instance, stage, span });
    }

    fn serve_directive(&mut self, syntax: &'a ast::Decl<'a>) {
        match syntax.kind {
            ast::DeclKind::StaticAssert(arguments) => drop(self.static_assert(arguments, syntax.span)),
            ast::DeclKind::Instantiate(written) => self.request_entry_point(written, None),
            ast::DeclKind::Using(path) => drop(self.namespace(path)),
            ast::DeclKind::Use { .. } => {
                let entries = self.scopes.entries(self.frame.context.scope, syntax.name.symbol);
                let is_type = |&&decl: &&DeclId| {
                    matches!(self.decls[decl].kind, DeclKind::Struct | DeclKind::Enum | DeclKind::Interface)
                };
                match entries.iter().find(is_type) {
                    Some(&decl) => self.uses.push((decl, syntax)),
                    None => self.report(errors::use_without_type(syntax.name.span, &syntax.name.symbol)),
                }
            }
            _ => {}
        }
    }
}
