//! What the source says about a global, a field or an entry point's parameter, in the IR's terms.

use super::{Result, Specializer};
use crate::check::{Attribute, AttributeArgument, DeclId, Head, Ty};
use crate::diagnostic::specialize as errors;
use crate::ir::{Access, Attributes, Binding, ImageFormat, MatrixLayout, Register, Semantic};
use crate::syntax::ast::{self, Modifier};

impl Specializer<'_, '_> {
    /// `ty` is the declaration's concrete type, and `arguments` are those of its generic parameters.
    pub(super) fn lower_attributes(&mut self, decl: Option<DeclId>, ty: Ty, arguments: &[Ty]) -> Result<Attributes> {
        let mut attributes = Attributes { matrix_layout: self.major_of(ty), ..Attributes::default() };
        let Some((decl, syntax)) = decl.and_then(|decl| Some((decl, self.program.decls[decl].syntax?))) else {
            return Ok(attributes);
        };
        add_modifiers(&mut attributes, syntax);
        // As with slangc, an order counts only where it stands before a matrix itself.
        if self.program.types.head(ty) != Head::Matrix {
            attributes.matrix_layout = self.major_of(ty);
        }
        add_annotations(&mut attributes, syntax);
        for attribute in self.program.attributes(decl) {
            let mut number = |index| self.attribute_number(attribute, index, 0, arguments);
            match attribute.name.as_str() {
                "vk_location" => attributes.location = number(0)?,
                "vk_index" => attributes.index = number(0)?,
                "vk_offset" => attributes.offset = number(0)?,
                "vk_input_attachment_index" => attributes.input_attachment_index = number(0)?,
                "vk_binding" => {
                    attributes.binding =
                        Some(Binding { binding: number(0)?.unwrap_or(0), set: number(1)?.unwrap_or(0) });
                }
                "vk_push_constant" | "push_constant" => attributes.push_constant = true,
                "format" | "vk_image_format" => attributes.format = self.image_format(attribute)?,
                _ => {}
            }
        }
        Ok(attributes)
    }

    /// An attribute's argument, which must be at least `least`, if it has one at `index`.
    pub(super) fn attribute_number(
        &mut self,
        attribute: &Attribute<'_>,
        index: usize,
        least: u32,
        arguments: &[Ty],
    ) -> Result<Option<u32>> {
        let Some(&AttributeArgument::Term(term)) = attribute.arguments.get(index) else { return Ok(None) };
        let term = self.program.instantiate(term, arguments);
        let value = self.known_integer(term)?;
        match u32::try_from(value) {
            Ok(number) if number >= least => Ok(Some(number)),
            _ => {
                let name = attribute.name.as_str().replace("vk_", "vk::");
                Err(self.report(errors::attribute_range(attribute.span, &name, &value, &least)))
            }
        }
    }

    fn image_format(&mut self, attribute: &Attribute<'_>) -> Result<Option<ImageFormat>> {
        let [AttributeArgument::Text(name), ..] = attribute.arguments else { return Ok(None) };
        match ImageFormat::from_name(name) {
            None => Err(self.report(errors::unknown_format(attribute.span, name))),
            format => Ok(format),
        }
    }

    /// The major that a matrix's type names, through arrays and the library's containers.
    fn major_of(&self, ty: Ty) -> Option<MatrixLayout> {
        match self.program.types.view(ty) {
            (Head::Matrix, &[.., major]) => match self.program.types.as_integer(major)? {
                1 => Some(MatrixLayout::RowMajor),
                2 => Some(MatrixLayout::ColumnMajor),
                _ => None,
            },
            (Head::Array | Head::Pointer, &[element, ..]) => self.major_of(element),
            (Head::Nominal(decl), &[element, ..]) if self.program.decls[decl].module.is_none() => {
                self.major_of(element)
            }
            _ => None,
        }
    }
}

fn add_modifiers(attributes: &mut Attributes, syntax: &ast::Decl<'_>) {
    for (modifier, _) in syntax.modifiers.list {
        match modifier {
            Modifier::RowMajor => attributes.matrix_layout = Some(MatrixLayout::RowMajor),
            Modifier::ColumnMajor => attributes.matrix_layout = Some(MatrixLayout::ColumnMajor),
            Modifier::NoInterpolation => attributes.interpolation.flat = true,
            Modifier::NoPerspective => attributes.interpolation.no_perspective = true,
            Modifier::Centroid => attributes.interpolation.centroid = true,
            Modifier::Sample => attributes.interpolation.sample = true,
            Modifier::ReadOnly => attributes.access = Some(Access::Read),
            Modifier::WriteOnly => attributes.access = Some(Access::Write),
            Modifier::GloballyCoherent => attributes.coherent = true,
            Modifier::Volatile => attributes.volatile = true,
            Modifier::Precise => attributes.precise = true,
            _ => {}
        }
    }
}

/// What follows a colon: a semantic, `register` or `packoffset`.
fn add_annotations(attributes: &mut Attributes, syntax: &ast::Decl<'_>) {
    let (semantic, register) = match syntax.kind {
        ast::DeclKind::Variable(variable) => {
            attributes.offset = variable.pack_offset.map(|offset| offset.bytes);
            (variable.semantic, variable.register)
        }
        ast::DeclKind::Function(function) => (function.semantic, None),
        ast::DeclKind::Buffer { register, .. } => (None, register),
        _ => return,
    };
    attributes.semantic = semantic.map(|name| Semantic::parse(name.symbol.as_str(), name.span));
    if let Some(register) = register {
        // A space alone places a parameter block, whose own buffer is of the class `b`.
        let class = register.class.chars().next().map_or('b', |class| class.to_ascii_lowercase());
        let (index, space) = (register.index.unwrap_or(0), register.space.unwrap_or(0));
        attributes.registers.push(Register { class, index, space });
    }
}
