//! Entry points: their parameters, workgroup sizes and execution modes.

use super::flow::Port;
use super::{Result, Specializer};
use crate::base::{Scalar, Stage};
use crate::check::{self, AttributeArgument, EntryPoint, Head, Instance, Parameter, Ty};
use crate::ir::{Direction, EntryParameter, EntrySignature, ExecutionMode, FunctionId, Type, TypeId, Value};
use crate::syntax::ast::Modifier;

impl<'a> Specializer<'_, 'a> {
    pub(super) fn declare_entry_point(&mut self, entry: &EntryPoint<'a>) -> Result<(FunctionId, EntrySignature)> {
        self.at(entry.span);
        let callee = self.require_callee(entry.instance)?;
        let function = self.function_for(callee, &[])?;
        let Instance { decl, arguments } = callee.instance;
        let mut parameters = Vec::new();
        for (parameter, input) in self.program.signature(decl).parameters.iter().zip(callee.inputs) {
            parameters.push(self.entry_parameter(parameter, input.ty, arguments)?);
        }
        for (index, input) in callee.inputs.iter().enumerate() {
            if self.is_followed(input.ty) {
                let (anywhere, port) = (self.anywhere(input.ty)?, self.port(function, Port::Input(index)));
                self.include(anywhere, port)?;
            }
        }
        self.at(entry.span);
        let signature = EntrySignature {
            name: self.program.decls[decl].name.as_str().to_owned(),
            span: entry.span,
            stage: entry.stage,
            workgroup_size: self.workgroup_size(entry)?,
            modes: self.execution_modes(entry.instance)?,
            parameters,
            result: self.lower_attributes(Some(decl), callee.yields.ty, arguments)?,
        };
        Ok((function, signature))
    }

    fn entry_parameter(&mut self, parameter: &Parameter<'a>, ty: Ty, arguments: &[Ty]) -> Result<EntryParameter> {
        let decl = parameter.decl.map(|decl| &self.program.decls[decl]);
        let span = decl.map_or(self.span(), |decl| decl.span);
        let is_uniform = decl.and_then(|decl| decl.syntax).is_some_and(|syntax| syntax.has(Modifier::Uniform));
        self.at(span);
        let attributes = self.lower_attributes(parameter.decl, ty, arguments)?;
        let lowered = self.lower_type(ty)?;
        self.variants.exposures.push((ty, span));
        let is_pack = self.program.types.head(ty) == Head::Pack;
        let is_pointer = matches!(self.builder.module.types[lowered], Type::Pointer(_));
        let direction = match parameter.direction {
            _ if is_uniform || attributes.push_constant || self.is_only_uniform(lowered) => Direction::Uniform,
            check::Direction::In if (is_pack || is_pointer) && attributes.semantic.is_none() => Direction::Uniform,
            check::Direction::In | check::Direction::ConstRef => Direction::In,
            check::Direction::Out => Direction::Out,
            check::Direction::InOut | check::Direction::Ref => Direction::InOut,
        };
        Ok(EntryParameter { name: parameter.name.as_str().to_owned(), span, direction, attributes })
    }

    /// A resource cannot vary, so it needs no `uniform`.
    fn is_only_uniform(&self, ty: TypeId) -> bool {
        match self.builder.module.types[ty] {
            Type::Resource(_) => true,
            Type::Array(element, _) => self.is_only_uniform(element),
            _ => false,
        }
    }

    fn workgroup_size(&mut self, entry: &EntryPoint<'a>) -> Result<[Value; 3]> {
        let mut size = [self.builder.uint(1); 3];
        let attribute = self.program.attribute(entry.instance.decl, "numthreads");
        let Some(attribute) = attribute.filter(|_| entry.stage == Stage::Compute) else { return Ok(size) };
        for (axis, (side, argument)) in size.iter_mut().zip(attribute.arguments).enumerate() {
            let AttributeArgument::Term(term) = *argument else { continue };
            let term = self.program.instantiate(term, entry.instance.arguments);
            if self.program.types.as_integer(term).is_some() {
                self.attribute_number(attribute, axis, 1, entry.instance.arguments)?;
            }
            *side = self.constant_term(term, Scalar::U32)?;
        }
        Ok(size)
    }

    fn execution_modes(&mut self, instance: Instance<'a>) -> Result<Vec<ExecutionMode>> {
        let mut modes = Vec::new();
        for attribute in self.program.attributes(instance.decl) {
            modes.extend(match attribute.name.as_str() {
                "earlydepthstencil" => Some(ExecutionMode::EarlyFragmentTests),
                "DerivativeGroupQuad" => Some(ExecutionMode::DerivativeGroupQuad),
                "DerivativeGroupLinear" => Some(ExecutionMode::DerivativeGroupLinear),
                "MaximallyReconverges" => Some(ExecutionMode::MaximallyReconverges),
                "QuadDerivatives" => Some(ExecutionMode::QuadDerivatives),
                "RequireFullQuads" => Some(ExecutionMode::RequireFullQuads),
                "WaveSize" => self.attribute_number(attribute, 0, 1, instance.arguments)?.map(ExecutionMode::WaveSize),
                _ => None,
            });
        }
        Ok(modes)
    }
}
