//! Slang's generic parameters as Rust's, and its associated types as traits.

use super::types::Position;
use super::{Describer, Fault, Generic, GenericKind, Implementation, Result, Trait, names};
use crate::check::{DeclId, DeclKind, Head, Ty};
use crate::syntax::ast::GenericParameterKind;
use std::fmt::Write;

impl Describer<'_, '_> {
    /// The Rust parameters for Slang's, in an item whose fields have the types `uses`.
    pub(super) fn generics(&mut self, parameters: &[Ty], uses: &[Ty]) -> Result<Vec<Generic>> {
        let mut generics: Vec<Generic> = Vec::new();
        for &parameter in parameters {
            let Head::Parameter(decl, index) = self.program.types.head(parameter) else { return Err(Fault::Generic) };
            let kind = match self.program.decls[decl].kind {
                DeclKind::Generic(GenericParameterKind::Value) => self.value_kind(parameter, decl, uses)?,
                DeclKind::Generic(_) => GenericKind::Type,
                _ => return Err(Fault::Generic),
            };
            let slang_name = self.program.decls[decl].name.as_str();
            let mut name =
                if kind == GenericKind::Type { names::camel(slang_name) } else { names::shouting(slang_name) };
            if generics.iter().any(|earlier| earlier.name == name) || self.could_name_an_item(&name) {
                _ = write!(name, "{index}");
            }
            generics.push(Generic { name, kind });
        }
        Ok(generics)
    }

    fn value_kind(&mut self, parameter: Ty, decl: DeclId, uses: &[Ty]) -> Result<GenericKind> {
        if uses.iter().any(|ty| self.is_length_in(parameter, *ty, &mut Vec::new())) {
            return Ok(GenericKind::Length);
        }
        let ty = self.program.variable_type(decl);
        match self.program.types.head(ty) {
            Head::Scalar(scalar) => Ok(GenericKind::Value(scalar)),
            Head::Nominal(decl) if self.program.decls[decl].kind == DeclKind::Enum => {
                Ok(GenericKind::Value(self.stored_tag(decl)))
            }
            _ => Err(Fault::Generic),
        }
    }

    /// Whether `parameter` is the length of an array, a vector or a matrix anywhere in the Rust form of `ty`.
    fn is_length_in(&mut self, parameter: Ty, ty: Ty, entered: &mut Vec<(DeclId, usize)>) -> bool {
        let (head, arguments) = self.program.types.view(ty);
        for (index, &argument) in arguments.iter().enumerate() {
            let is_length = match head {
                _ if argument != parameter => self.is_open(argument) && self.is_length_in(parameter, argument, entered),
                Head::Vector | Head::Matrix | Head::Array => true,
                Head::Nominal(decl) if !entered.contains(&(decl, index)) => {
                    entered.push((decl, index));
                    let generics = self.program.decls[decl].generics;
                    let declared = self.program.make(head, &generics[..arguments.len()]);
                    self.program
                        .fields(declared)
                        .iter()
                        .any(|field| self.is_length_in(generics[index], field.ty, entered))
                }
                _ => false,
            };
            if is_length {
                return true;
            }
        }
        false
    }

    /// Makes the trait of an associated type hold for `this`: by a bound if that is generic, else by an impl.
    pub(super) fn require_trait(&mut self, associated: DeclId, this: Ty) -> Result<usize> {
        let of =
            self.traits.iter().position(|known| *known == associated).unwrap_or_else(|| self.add_trait(associated));
        if self.is_open(this) {
            if !self.scope.projections.contains(&(associated, this)) {
                self.scope.projections.push((associated, this));
            }
            return Ok(of);
        }
        let (target, value) =
            (self.map(this, Position::Alone)?, self.program.make(Head::Associated(associated), &[this]));
        let value = self.map(value, Position::Alone)?;
        if self.borrows(&value) || !self.is_comparable(&value) {
            return Err(Fault::Unsupported(this, "has an associated type that is not plain data"));
        }
        if !self.bindings.implementations.iter().any(|known| known.of == of && known.target == target) {
            self.bindings.implementations.push(Implementation { of, target, value });
        }
        Ok(of)
    }

    fn add_trait(&mut self, associated: DeclId) -> usize {
        let decl = &self.program.decls[associated];
        let interface = decl.parent.map_or("", |parent| self.program.decls[parent].name.as_str());
        let (member, origin) =
            (names::camel(decl.name.as_str()), format!("the associated type `{interface}.{}`", decl.name));
        self.bindings.traits.push(Trait { name: names::camel(interface) + &member, origin, span: decl.span, member });
        self.traits.push(associated);
        self.traits.len() - 1
    }
}
