//! Loads the root, the modules that it imports and the files that they `__include`.

use super::ast::{self, Decl, LanguageVersion, ModuleDeclaration};
use super::files::{FileCache, LexedFile};
use super::parser::{Item, ModulePath, NameUses, Parser};
use super::preprocess::preprocess;
use super::token::Token;
use super::{Files, Input, Session, SourceOptions, limits, rust_tokens};
use crate::base::{Map, Span, Symbol};
use crate::diagnostic::{Diagnostic, syntax as report};
use std::path::Path;

/// The version that `#language` or `-std` names.
pub fn language_version(name: &str) -> Option<LanguageVersion> {
    match name {
        "legacy" | "default" | "2018" => Some(LanguageVersion::Legacy),
        "2025" => Some(LanguageVersion::V2025),
        "2026" | "latest" => Some(LanguageVersion::V2026),
        _ => None,
    }
}

impl<'a> Session<'a> {
    /// Parses the root and all that it needs. Each module comes after those that it imports, so the root is the last.
    /// Mistakes go to `diagnostics`.
    pub fn load(&mut self, input: Input, files: &dyn Files, options: &SourceOptions) -> &'a [ast::Module<'a>] {
        let mut loader = Loader {
            files: FileCache::new(self, files, options),
            version: options.version,
            uses: NameUses::default(),
            modules: Vec::new(),
            loaded: Map::default(),
            chain: Vec::new(),
            depth: 0,
        };
        match input {
            Input::Tokens(tokens) => {
                loader.files.prefers_search_paths = true;
                let tokens = rust_tokens::convert(self, &tokens);
                let name = self.names.intern("slang");
                loader.module(self, name, &tokens, Span::NONE);
            }
            Input::Text { path, bytes } => match loader.files.add(self, path, bytes, Span::NONE) {
                Ok(file) => _ = loader.module_in_file(self, &file, Span::NONE),
                Err(diagnostic) => self.stop(diagnostic),
            },
        }
        self.arena.alloc_slice_copy(&loader.modules)
    }
}

struct Loader<'a, 'f> {
    files: FileCache<'a, 'f>,
    version: LanguageVersion,
    uses: NameUses,
    modules: Vec<ast::Module<'a>>,
    /// For the index of each primary file that has been loaded, the index of its module.
    loaded: Map<usize, usize>,
    /// The primary files that are being loaded, each with the import that named it.
    chain: Vec<(usize, Span)>,
    depth: usize,
}

/// A module that is being loaded.
struct Draft<'a> {
    name: Symbol<'a>,
    version: LanguageVersion,
    declaration: Option<ModuleDeclaration>,
    has_access_control: bool,
    files: Vec<ast::File<'a>>,
    imports: Vec<ast::Import>,
    /// The last position of each of its files.
    file_ends: Vec<Span>,
}

impl<'a> Loader<'a, '_> {
    fn module_in_file(&mut self, session: &mut Session<'a>, file: &LexedFile<'a>, origin: Span) -> usize {
        let path = &session.sources.files()[file.index].path;
        let name = session.names.intern(&path.file_stem().unwrap_or_default().to_string_lossy());
        self.chain.push((file.index, origin));
        let module = self.module(session, name, &file.tokens, origin);
        self.chain.pop();
        self.loaded.insert(file.index, module);
        module
    }

    fn module(&mut self, session: &mut Session<'a>, name: Symbol<'a>, tokens: &[Token<'a>], origin: Span) -> usize {
        let mut draft = Draft {
            name,
            version: self.version,
            declaration: None,
            has_access_control: false,
            files: Vec::new(),
            imports: Vec::new(),
            file_ends: Vec::new(),
        };
        self.file(session, &mut draft, tokens, origin);
        let Draft { name, version, declaration, has_access_control, files, imports, .. } = draft;
        let (files, imports) = (session.arena.alloc_slice_copy(&files), session.arena.alloc_slice_copy(&imports));
        self.modules.push(ast::Module { name, version, declaration, has_access_control, files, imports });
        self.modules.len() - 1
    }

    /// Adds one file to a module. `origin` is the declaration that named it.
    fn file(&mut self, session: &mut Session<'a>, draft: &mut Draft<'a>, tokens: &[Token<'a>], origin: Span) {
        let slot = draft.files.len();
        draft.files.push(ast::File { decls: &[] });
        draft.file_ends.push(tokens[tokens.len() - 1].span);
        if self.depth >= limits::INCLUDE_DEPTH {
            return session.stop(report::include_depth(origin, &limits::INCLUDE_DEPTH));
        }
        self.depth += 1;
        let unit = preprocess(session, &mut self.files, tokens);
        let version = unit.version.unwrap_or(draft.version);
        if slot == 0 {
            draft.version = version;
        }
        let mut decls: Vec<&'a Decl<'a>> = Vec::new();
        let mut parser = Parser::new(session, &unit.tokens, std::mem::take(&mut self.uses), version);
        let mut is_implementing = false;
        // Imports are loaded where they stand, so that the parser knows which of their names are types.
        while let Some(item) = parser.next_item(&mut decls) {
            is_implementing |= matches!(item, Item::Implementing(_));
            std::mem::swap(&mut self.uses, &mut parser.uses);
            if let Err(diagnostic) = self.item(parser.session, draft, item, slot == 0, origin) {
                parser.session.report(diagnostic);
            }
            std::mem::swap(&mut self.uses, &mut parser.uses);
        }
        draft.has_access_control |= parser.has_access_control;
        self.uses = parser.uses;
        if slot > 0 && !is_implementing {
            session.report(report::not_implementing(origin, &draft.name));
        }
        draft.files[slot].decls = session.arena.alloc_slice_copy(&decls);
        self.depth -= 1;
    }

    fn item(
        &mut self,
        session: &mut Session<'a>,
        draft: &mut Draft<'a>,
        item: Item,
        is_primary: bool,
        origin: Span,
    ) -> Result<(), Diagnostic> {
        match item {
            // An included file that does not say `implementing` is reported where it is included.
            Item::Module { .. } if !is_primary => {}
            Item::Module { path, .. } if draft.declaration.is_some() => return Err(report::second_module(path.span)),
            Item::Module { path, is_public } => {
                draft.declaration = Some(ModuleDeclaration { span: path.span, is_public });
                if !path.text.is_empty() {
                    draft.name = session.names.intern(&module_name(&path.text));
                }
            }
            Item::Implementing(path) if is_primary => {
                let span = if origin == Span::NONE { path.span } else { origin };
                return Err(report::part_of_module(span, &path.text));
            }
            Item::Implementing(path) => {
                if !module_name(&path.text).eq_ignore_ascii_case(&module_name(draft.name.as_str())) {
                    return Err(report::other_module(path.span, &path.text, &draft.name));
                }
            }
            Item::Include(path) => {
                let file = self.find(session, &path)?;
                if !draft.file_ends.contains(&file.tokens[file.tokens.len() - 1].span) {
                    self.file(session, draft, &file.tokens, path.span);
                }
            }
            // The standard library is always there.
            Item::Import { path, .. } if path.text == "core" => {}
            Item::Import { path, is_exported } => {
                let module = self.import(session, &path)?;
                match draft.imports.iter_mut().find(|import| import.module == module) {
                    Some(import) => import.is_exported |= is_exported,
                    None => draft.imports.push(ast::Import { module, is_exported, span: path.span }),
                }
            }
        }
        Ok(())
    }

    fn import(&mut self, session: &mut Session<'a>, path: &ModulePath) -> Result<usize, Diagnostic> {
        let file = self.find(session, path)?;
        if let Some(&module) = self.loaded.get(&file.index) {
            return Ok(module);
        }
        let Some(start) = self.chain.iter().position(|link| link.0 == file.index) else {
            return Ok(self.module_in_file(session, &file, path.span));
        };
        let mut cycle = self.chain[start + 1..].iter().map(|link| link.1).chain([path.span]);
        let error = report::import_cycle(cycle.next().unwrap_or(path.span));
        Err(cycle.fold(error, |error, import| error.with_note(import, "through this import")))
    }

    fn find(&mut self, session: &mut Session<'a>, path: &ModulePath) -> Result<LexedFile<'a>, Diagnostic> {
        let text = &path.text;
        let has_extension = Path::new(text).extension().is_some_and(|end| end == "slang" || end == "hlsl");
        let mut names = vec![if has_extension { text.clone() } else { format!("{text}.slang") }];
        if text.contains('_') {
            names.push(names[0].replace('_', "-"));
        }
        self.files.find(session, &names, path.span)?.ok_or_else(|| match text.as_str() {
            "glsl" => report::unsupported(path.span, &"GLSL"),
            _ => report::module_not_found(path.span, &names[0]),
        })
    }
}

/// The name that a path gives a module: its last part, without the extension, and with `_` for `-`.
fn module_name(path: &str) -> String {
    let last = path.rsplit(['/', '\\']).next().unwrap_or(path);
    last.strip_suffix(".slang").unwrap_or(last).replace('-', "_")
}
