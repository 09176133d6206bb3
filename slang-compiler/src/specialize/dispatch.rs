//! Doing something for whichever type a variant holds.
//!
//! A dispatcher takes the tag of each opened type that its terms name, then the inputs. It switches on the first tag
//! and calls a case, in which that type is known; a case dispatches again for the other tags. Cases are declared as
//! types join the variant, and the switch is made last.

use super::flow::{Port, SourceId};
use super::frame::Tag;
use super::functions::{Input, Job};
use super::place::Place;
use super::variant::{Member, canonical_opening};
use super::{Operand, Result, Specializer};
use crate::base::{Constant, Map, Scalar};
use crate::check::{DeclId, Direction, Head, Instance, OpeningId, Substitution, Ty};
use crate::diagnostic::specialize as errors;
use crate::ir::{Function, FunctionId, InlineHint, TypeId, Value};

#[derive(Default)]
pub(super) struct Table<'a> {
    /// By the source of the first tag too.
    functions: Map<(Key<'a>, SourceId), FunctionId>,
    cases: Map<(Key<'a>, u32), FunctionId>,
    dispatchers: Vec<Dispatcher<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Action {
    /// The terms are the generic arguments.
    Call(DeclId),
    /// A global or a static member, likewise.
    Read(DeclId),
    /// The one term.
    Evaluate,
    /// The one input, whose real type is the one term, to another variant.
    Convert,
    /// Whether the first term is, or conforms to, the second.
    Is,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key<'a> {
    action: Action,
    /// Their openings are canonical.
    terms: &'a [Ty],
    /// The variant of each opening.
    variants: &'a [Ty],
    /// The source of each opening but the first.
    sources: &'a [SourceId],
    /// With whether each is passed by reference.
    inputs: &'a [(Ty, bool)],
    result: Ty,
}

struct Dispatcher<'a> {
    key: Key<'a>,
    function: FunctionId,
    cases: Vec<(u32, FunctionId)>,
}

impl<'a> Specializer<'_, 'a> {
    /// `terms` and `result` are substituted, and the terms name at least one opened type.
    pub(super) fn dispatch(
        &mut self,
        action: Action,
        terms: &[Ty],
        passed: &[(Input, Value)],
        result: Ty,
    ) -> Result<Operand> {
        let mut tags = Vec::new();
        for &term in terms {
            self.find_tags(term, &mut tags)?;
        }
        let mut renamed: Vec<(OpeningId, Ty)> = Vec::with_capacity(tags.len());
        for (index, tag) in tags.iter().enumerate() {
            renamed.push((tag.opening, self.program.make(Head::Opened(canonical_opening(index)), &[tag.variant])));
        }
        let arena = self.program.session.arena;
        let key = Key {
            action,
            terms: self.with_openings(terms, &renamed),
            variants: arena.alloc_slice_fill_iter(tags.iter().map(|tag| tag.variant)),
            sources: arena.alloc_slice_fill_iter(tags[1..].iter().map(|tag| tag.source)),
            inputs: arena.alloc_slice_fill_iter(passed.iter().map(|(input, _)| (input.ty, input.direction.writes()))),
            result: self.program.erase_openings(result),
        };
        let function = match self.dispatchers.functions.get(&(key, tags[0].source)) {
            Some(&function) => function,
            None => self.declare_dispatcher(key, tags[0].source)?,
        };
        let arguments: Vec<Value> =
            tags.iter().map(|tag| tag.value).chain(passed.iter().map(|input| input.1)).collect();
        Ok(self.call_function(function, &arguments, key.result))
    }

    fn find_tags(&mut self, term: Ty, tags: &mut Vec<Tag>) -> Result<()> {
        match self.program.types.view(term) {
            _ if !self.is_opened(term) => {}
            (Head::Opened(id), _) if tags.iter().any(|tag| tag.opening == id) => {}
            (Head::Opened(id), _) => tags.push(self.noted_tag(id)?.ok_or_else(|| self.not_constant(term))?),
            (_, arguments) => arguments.iter().try_for_each(|&argument| self.find_tags(argument, tags))?,
        }
        Ok(())
    }

    fn noted_tag(&mut self, id: OpeningId) -> Result<Option<Tag>> {
        let find = |this: &Self| this.frame.tags.iter().rev().find(|tag| tag.opening == id).copied();
        if find(self).is_none()
            && let Some(&(_, local)) = self.frame.opened.iter().rev().find(|opened| opened.0 == id)
        {
            // It was opened only in the arms of a conditional.
            let place = self.local_place(local)?;
            self.open(&place, id)?;
        }
        Ok(find(self))
    }

    fn with_openings(&mut self, terms: &[Ty], openings: &[(OpeningId, Ty)]) -> &'a [Ty] {
        let terms = self.program.session.arena.alloc_slice_copy(terms);
        for term in terms.iter_mut() {
            *term = self.program.substitute(*term, Substitution { openings, ..Substitution::default() });
        }
        terms
    }

    pub(super) fn declare_helper(&mut self, name: &str, parameters: Vec<TypeId>, result: TypeId) -> Result<FunctionId> {
        let function = self.declare(name, None, parameters, result)?;
        self.builder.module.functions[function].inline = InlineHint::Always;
        Ok(function)
    }

    fn declare_dispatcher(&mut self, key: Key<'a>, source: SourceId) -> Result<FunctionId> {
        let mut parameters = vec![TypeId::UINT; key.variants.len()];
        for &(ty, is_reference) in key.inputs {
            let direction = if is_reference { Direction::InOut } else { Direction::In };
            parameters.push(self.lower_input_type(Input { direction, ty })?);
        }
        let name = match key.action {
            Action::Call(decl) | Action::Read(decl) => self.source_name(decl),
            Action::Evaluate | Action::Convert | Action::Is => "dispatch",
        };
        let result = self.lower_result_type(key.result)?;
        let function = self.declare(name, None, parameters, result)?;
        let index = self.dispatchers.dispatchers.len();
        self.dispatchers.functions.insert((key, source), function);
        self.dispatchers.dispatchers.push(Dispatcher { key, function, cases: Vec::new() });
        self.flow.sources[source].dispatchers.push(index);
        for member in self.flow.sources[source].members.clone() {
            self.add_case(index, member)?;
        }
        Ok(function)
    }

    pub(super) fn add_case(&mut self, dispatcher: usize, member: Member) -> Result<()> {
        let Dispatcher { key, function: owner, .. } = self.dispatchers.dispatchers[dispatcher];
        let case = match self.dispatchers.cases.get(&(key, member.tag)) {
            Some(&case) => case,
            None => {
                let Function { name, parameter_types, result, .. } = &self.builder.module.functions[owner];
                let function = self.declare_helper(&name.clone(), parameter_types[1..].to_vec(), *result)?;
                self.graph[function].site = self.graph[owner].site;
                self.dispatchers.cases.insert((key, member.tag), function);
                self.functions.jobs.push(Job::Case { function, dispatcher, member: member.ty });
                function
            }
        };
        self.dispatchers.dispatchers[dispatcher].cases.push((member.tag, case));
        if self.is_followed(key.result) {
            let (from, to) = (self.port(case, Port::Result), self.port(owner, Port::Result));
            self.include(from, to)?;
        }
        self.spend(1)
    }

    pub(super) fn define_case(&mut self, function: FunctionId, dispatcher: usize, member: Ty) -> Result<()> {
        let key = self.dispatchers.dispatchers[dispatcher].key;
        self.define(function, |this, parameters| {
            let (tags, values) = parameters.split_at(key.variants.len() - 1);
            for (index, &value) in (1..).zip(tags) {
                let (variant, source) = (key.variants[index], key.sources[index - 1]);
                this.frame.tags.push(Tag { opening: canonical_opening(index), variant, source, value });
            }
            let place = |(&(ty, is_reference), &value)| match is_reference {
                true => Place::Memory(Operand { value, ty }),
                false => Place::Value(Operand { value, ty }),
            };
            let inputs: Vec<Place> = key.inputs.iter().zip(values).map(place).collect();
            let terms = this.with_openings(key.terms, &[(canonical_opening(0), member)]);
            let result = this.perform(key, terms, &inputs)?;
            this.flush(0)?;
            let value = this.read_as(&result, key.result)?;
            this.flow_out(Operand { value, ty: key.result })?;
            this.builder.return_value(value);
            Ok(())
        })
    }

    fn perform(&mut self, key: Key<'a>, terms: &'a [Ty], inputs: &[Place]) -> Result<Place> {
        Ok(Place::Value(match key.action {
            Action::Call(decl) => return self.invoke(Instance { decl, arguments: terms }, inputs),
            Action::Read(decl) => return self.global_place(Instance { decl, arguments: terms }),
            Action::Evaluate => {
                let scalar = self.scalar_of(key.result)?;
                Operand { value: self.term_value(terms[0], scalar)?, ty: key.result }
            }
            Action::Convert if self.is_opened(terms[0]) => {
                let operand = self.read(&inputs[0])?;
                self.erase_opened(operand, terms[0], key.result)?
            }
            Action::Convert if self.may_hold(key.result, terms[0]) => {
                Operand { value: self.read_as(&inputs[0], terms[0])?, ty: terms[0] }
            }
            // A cast that `is` guards never sees this type.
            Action::Convert => self.zero(key.result)?,
            Action::Is => Operand { value: self.is_type(terms[0], terms[1])?, ty: Ty::BOOL },
        }))
    }

    pub(super) fn define_dispatchers(&mut self) -> Result<()> {
        for Dispatcher { key, function, mut cases } in std::mem::take(&mut self.dispatchers.dispatchers) {
            cases.sort();
            self.define(function, |this, parameters| {
                if cases.is_empty() && this.is_uninhabited(key.variants[0])? {
                    return Err(
                        this.report(errors::no_conforming_type(this.span(), &this.program.show(key.variants[0])))
                    );
                }
                this.switch_on_tag(function, parameters, &cases);
                Ok(())
            })?;
        }
        Ok(())
    }

    fn is_uninhabited(&mut self, variant: Ty) -> Result<bool> {
        let anywhere = self.anywhere(variant)?;
        Ok(self.variants.exposed.contains(&variant) && self.flow.sources[anywhere].members.is_empty())
    }

    /// The last case also takes any tag that is not a member's, so that no value leads anywhere undefined.
    fn switch_on_tag(&mut self, function: FunctionId, parameters: &[Value], cases: &[(u32, FunctionId)]) {
        let result = self.builder.module.functions[function].result;
        let value = match cases {
            [] => self.builder.zero(result),
            [(_, only)] => self.emit_call(*only, &parameters[1..]),
            _ => {
                let count = usize::from(result != TypeId::VOID);
                let label = self.builder.begin_switch(parameters[0], &[result][..count]);
                for (index, &(tag, case)) in cases.iter().enumerate() {
                    let is_last = index + 1 == cases.len();
                    self.builder
                        .begin_case(&[Constant::new(Scalar::U32, tag.into())][..usize::from(!is_last)], is_last);
                    let value = self.emit_call(case, &parameters[1..]);
                    self.builder.exit(label, &[value][..count]);
                }
                self.builder.end_switch();
                if count == 0 { Value::VOID } else { self.builder.result(label, 0) }
            }
        };
        self.builder.return_value(value);
    }
}
