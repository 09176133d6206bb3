//! Scopes, and the tables that find declarations by name.

use super::{Builtin, Context, Lazy, Visibility};
use crate::base::{Map, Symbol};
use crate::check::{DeclId, DeclKind, Head, Program, Ty};
use crate::syntax::ast;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ScopeId(u32);

impl ScopeId {
    pub const LIBRARY: ScopeId = ScopeId(0);
    /// All modules share it, as they share a namespace of one name; a module sees only what it imports.
    pub const ROOT: ScopeId = ScopeId(1);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ScopeKind {
    /// Generic parameters, a block, a namespace or the top level.
    Plain,
    /// The inside of this type or extension, where a name may be any member of `This`.
    Members(DeclId),
    /// What a block declares, with the frame that checks the block and how many bindings there were by then.
    Local { frame: usize, bindings: usize },
}

pub struct Scope<'a> {
    pub parent: Option<ScopeId>,
    pub kind: ScopeKind,
    pub usings: Vec<Using<'a>>,
}

#[derive(Clone, Copy)]
pub struct Using<'a> {
    pub context: Context,
    pub path: &'a ast::Expr<'a>,
    pub target: Lazy<Option<ScopeId>>,
}

/// What is known about one name.
#[derive(Clone, Default)]
pub struct NameFacts {
    pub is_declared: bool,
    pub is_library_loaded: bool,
    pub are_library_members_loaded: bool,
    pub builtin: Option<Builtin>,
    pub is_declared_by_user: bool,
    /// Whether any type, extension or interface has a member of this name; any extension; any interface.
    pub is_member: bool,
    pub is_in_extension: bool,
    pub is_requirement: bool,
    /// The library's extensions that have one.
    pub library_providers: Vec<DeclId>,
    /// The innermost local of this name, as an index into `Frames::bindings`.
    pub binding: Option<u32>,
}

pub struct Scopes<'a> {
    scopes: Vec<Scope<'a>>,
    entries: Map<(ScopeId, Symbol<'a>), Vec<DeclId>>,
    names: Vec<NameFacts>,
    /// By module, the modules whose declarations it sees.
    visible: Vec<Vec<bool>>,
    /// By chunk of the library.
    loaded: Vec<bool>,
}

impl<'a> Scopes<'a> {
    pub fn new(modules: &[ast::Module<'_>]) -> Self {
        let scope = |parent| Scope { parent, kind: ScopeKind::Plain, usings: Vec::new() };
        Scopes {
            scopes: vec![scope(None), scope(Some(ScopeId::LIBRARY))],
            entries: Map::with_capacity_and_hasher(200, Default::default()),
            names: Vec::new(),
            visible: (0..modules.len()).map(|module| visible_from(modules, module)).collect(),
            loaded: vec![false; crate::library::chunk_count()],
        }
    }

    pub fn add(&mut self, parent: ScopeId, kind: ScopeKind) -> ScopeId {
        self.scopes.push(Scope { parent: Some(parent), kind, usings: Vec::new() });
        ScopeId(self.scopes.len() as u32 - 1)
    }

    #[inline(always)]
    pub fn get(&mut self, id: ScopeId) -> &mut Scope<'a> {
        &mut self.scopes.as_mut_slice()[id.0 as usize]
    }

    #[inline(always)]
    pub fn facts(&mut self, name: Symbol<'a>) -> &mut NameFacts {
        while self.names.len() <= name.index() {
            self.names.push(NameFacts::default());
        }
        &mut self.names.as_mut_slice()[name.index()]
    }

    pub fn insert(&mut self, scope: ScopeId, name: Symbol<'a>, decl: DeclId) {
        self.facts(name).is_declared = true;
        self.entries.entry((scope, name)).or_default().push(decl);
    }

    pub fn entries(&self, scope: ScopeId, name: Symbol<'a>) -> &[DeclId] {
        match self.entries.get(&(scope, name)) {
            Some(entries) => entries,
            None => &[],
        }
    }

    /// In no particular order.
    pub fn names_in(&self, scope: ScopeId) -> impl Iterator<Item = Symbol<'a>> {
        self.entries.keys().filter(move |key| key.0 == scope).map(|key| key.1)
    }
}

fn visible_from(modules: &[ast::Module<'_>], module: usize) -> Vec<bool> {
    let mut visible = vec![false; modules.len()];
    visible[module] = true;
    let mut work: Vec<usize> = modules[module].imports.iter().map(|import| import.module).collect();
    while let Some(next) = work.pop() {
        if !std::mem::replace(&mut visible[next], true) {
            work.extend(modules[next].imports.iter().filter(|import| import.is_exported).map(|import| import.module));
        }
    }
    visible
}

impl<'a> Program<'a> {
    /// Whether the current module imports the declaration's.
    pub(in crate::check) fn is_imported(&self, decl: DeclId) -> bool {
        match (self.frame.context.module, self.decls[decl].module) {
            (_, None) => true,
            (None, Some(_)) => false,
            (Some(from), Some(module)) => from == module || self.scopes.visible[from][module],
        }
    }

    /// Whether access control lets the current code use the declaration.
    pub(in crate::check) fn is_accessible(&mut self, decl: DeclId) -> bool {
        match self.decls[decl].facts.visibility {
            Visibility::Public => true,
            Visibility::Internal => self.decls[decl].module == self.frame.context.module,
            Visibility::Private => {
                let Some(owner) = self.container(decl) else {
                    return self.decls[decl].module == self.frame.context.module;
                };
                let owner = self.extended_decl(owner);
                let mut around = self.frame.context.decl;
                while let Some(outer) = around {
                    if self.extended_decl(outer) == owner {
                        return true;
                    }
                    around = self.decls[outer].parent;
                }
                false
            }
        }
    }

    /// The type that an extension extends; any other declaration stands for itself.
    fn extended_decl(&mut self, decl: DeclId) -> DeclId {
        if self.decls[decl].kind != DeclKind::Extension {
            return decl;
        }
        let target = self.extension_target(decl);
        if let Head::Nominal(extended) = self.types.head(target) { extended } else { decl }
    }

    /// Declares the library's chunks under a key, once.
    pub(in crate::check) fn load_library(&mut self, key: &str) -> Vec<DeclId> {
        let mut declared = Vec::new();
        for entry in self.session.library(key) {
            if !std::mem::replace(&mut self.scopes.loaded[entry.chunk], true) {
                declared.extend(self.declare(entry.decl, Context::default()));
            }
        }
        for &decl in &declared {
            if self.decls[decl].kind == DeclKind::Extension {
                self.register_extension(decl);
            }
        }
        declared
    }

    pub(in crate::check) fn load_library_name(&mut self, name: Symbol<'a>) {
        if !std::mem::replace(&mut self.scopes.facts(name).is_library_loaded, true) {
            match Builtin::from_name(name.as_str()) {
                Some(builtin) => self.scopes.facts(name).builtin = Some(builtin),
                None => drop(self.load_library(name.as_str())),
            }
        }
    }

    /// Every top-level declaration of the library.
    pub(in crate::check) fn declare_whole_library(&mut self) -> Vec<DeclId> {
        for key in crate::library::keys() {
            self.load_library(key);
        }
        let is_root = |decl: &DeclId| self.decls[*decl].is_library() && self.decls[*decl].parent.is_none();
        (0..self.decls.len() as u32).map(DeclId).filter(is_root).collect()
    }

    pub(in crate::check) fn library_decl(&mut self, name: Symbol<'a>) -> Option<DeclId> {
        self.load_library_name(name);
        self.scopes.entries(ScopeId::LIBRARY, name).first().copied()
    }

    /// A type of the library, applied to these arguments.
    pub(in crate::check) fn library_type(&mut self, name: &str, arguments: &[Ty]) -> Ty {
        let name = self.name(name);
        let Some(decl) = self.library_decl(name) else {
            self.report(crate::diagnostic::check::undefined_name(self.location, &name));
            return Ty::ERROR;
        };
        let arguments = self.with_defaults(decl, arguments);
        self.type_of_decl(decl, arguments)
    }
}
