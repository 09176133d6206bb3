//! Which types can reach each interface value.
//!
//! A dispatch has a case only for those, so a type's method may use its own interface without seeming recursive, and a
//! generic may wrap a value into that value's interface without end. Types are followed through locals, conditionals,
//! parameters and results. Any other value may hold whatever its variant does anywhere.

use super::variant::Member;
use super::{Operand, Result, Specializer};
use crate::base::{Map, define_id};
use crate::check::Ty;
use crate::ir::{FunctionId, Value};

define_id!(SourceId => Source);

#[derive(Default)]
pub(super) struct Table {
    pub sources: Vec<Source>,
    ports: Map<(FunctionId, Port), SourceId>,
}

/// A growing set of one variant's members.
#[derive(Default)]
pub(super) struct Source {
    /// By rising tag.
    pub members: Vec<Member>,
    /// The sets that include this one.
    supersets: Vec<SourceId>,
    pub dispatchers: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Port {
    /// One that is passed by value.
    Input(usize),
    Result,
}

impl Specializer<'_, '_> {
    pub(super) fn new_source(&mut self) -> SourceId {
        self.flow.sources.push(Source::default());
        SourceId(self.flow.sources.len() as u32 - 1)
    }

    pub(super) fn port(&mut self, function: FunctionId, port: Port) -> SourceId {
        if let Some(&source) = self.flow.ports.get(&(function, port)) {
            return source;
        }
        let source = self.new_source();
        self.flow.ports.insert((function, port), source);
        source
    }

    /// Whether values of a type that has been lowered are followed.
    #[inline(always)]
    pub(super) fn is_followed(&self, ty: Ty) -> bool {
        !self.flow.sources.is_empty() && self.program.is_variant(ty)
    }

    /// Of a variant, or of the reference to one.
    pub(super) fn source_of(&mut self, operand: Operand) -> Result<SourceId> {
        match self.frame.sources.get(&operand.value) {
            Some(&source) => Ok(source),
            None => self.anywhere(operand.ty),
        }
    }

    pub(super) fn anywhere(&mut self, variant: Ty) -> Result<SourceId> {
        let union = self.union_of(variant)?;
        Ok(self.variants.unions[union].anywhere)
    }

    /// Says that a value, or a new variable, holds only what flows into `source`.
    pub(super) fn follow(&mut self, value: Value, source: SourceId) {
        if !value.is_constant() {
            self.frame.sources.insert(value, source);
        }
    }

    pub(super) fn flow_into(&mut self, operand: Operand, to: SourceId) -> Result<()> {
        let from = self.source_of(operand)?;
        self.include(from, to)
    }

    /// Notes that the current function returns this.
    pub(super) fn flow_out(&mut self, result: Operand) -> Result<()> {
        let Some(function) = self.frame.function.filter(|_| self.is_followed(result.ty)) else { return Ok(()) };
        let port = self.port(function, Port::Result);
        self.flow_into(result, port)
    }

    /// Calls a function that returns a value of the type `ty`.
    pub(super) fn call_function(&mut self, function: FunctionId, arguments: &[Value], ty: Ty) -> Operand {
        let value = self.emit_call(function, arguments);
        if self.is_followed(ty) {
            let port = self.port(function, Port::Result);
            self.follow(value, port);
        }
        Operand { value, ty }
    }

    /// Notes that `operand` is stored through a reference.
    pub(super) fn flow_into_memory(&mut self, operand: Operand, reference: Value) -> Result<()> {
        match self.is_followed(operand.ty).then(|| self.frame.sources.get(&reference)) {
            Some(Some(&variable)) => self.flow_into(operand, variable),
            _ => Ok(()),
        }
    }

    /// Notes that a reference goes where its writes are not seen.
    pub(super) fn escape(&mut self, reference: Operand) -> Result<()> {
        if !self.is_followed(reference.ty) {
            return Ok(());
        }
        let (anywhere, variable) = (self.anywhere(reference.ty)?, self.source_of(reference)?);
        self.include(anywhere, variable)
    }

    pub(super) fn include(&mut self, from: SourceId, to: SourceId) -> Result<()> {
        if from == to || self.flow.sources[from].supersets.last() == Some(&to) {
            return Ok(());
        }
        self.flow.sources[from].supersets.push(to);
        self.flow.sources[from].members.clone().into_iter().try_for_each(|member| self.add_member(to, member))
    }

    pub(super) fn add_member(&mut self, source: SourceId, member: Member) -> Result<()> {
        let mut waiting = vec![source];
        while let Some(source) = waiting.pop() {
            self.spend(1)?;
            let source = &mut self.flow.sources[source];
            let Err(position) = source.members.binary_search_by_key(&member.tag, |member| member.tag) else { continue };
            source.members.insert(position, member);
            waiting.extend_from_slice(&source.supersets);
            for dispatcher in source.dispatchers.clone() {
                self.add_case(dispatcher, member)?;
            }
        }
        Ok(())
    }
}
