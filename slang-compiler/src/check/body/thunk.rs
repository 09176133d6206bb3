//! Functions that the checker writes: to meet a requirement through a member that differs from it, or to convert.

use super::item::Functions;
use crate::check::conform::{GenericArgument, Member};
use crate::check::declare::{Context, Lazy, ScopeId};
use crate::check::{
    Body, DeclId, DeclKind, Direction, Expr, Head, Instance, Parameter, Program, Signature, Stmt, StmtKind, Ty,
};
use crate::syntax::ast::{self, AccessorKind};

impl<'a> Program<'a> {
    /// A function in `provider` with the signature of `requirement`, whose interface has these arguments.
    pub(in crate::check) fn declare_thunk(&mut self, provider: DeclId, requirement: DeclId, outer: &[Ty]) -> DeclId {
        let (name, span) = (self.decls[requirement].name, self.decls[provider].span);
        let thunk = self.add_decl(name, span, self.decls[requirement].kind, self.context_of(provider));
        let mut arguments = outer.to_vec();
        for &parameter in &self.decls[requirement].generics[outer.len()..] {
            let Head::Parameter(original, _) = self.types.head(parameter) else { continue };
            let DeclKind::Generic(kind) = self.decls[original].kind else { continue };
            let copy = self.add_generic(thunk, ast::Name { symbol: self.decls[original].name, span }, kind);
            if let Some(ty) = self.value_parameter_type(parameter) {
                self.decls[copy].facts.ty = Lazy::Done(self.instantiate(ty, &arguments));
            }
            arguments.push(self.generic_term(copy));
        }
        let original = self.signature(requirement);
        let header = if matches!(self.decls[requirement].kind, DeclKind::Accessor(_)) {
            self.decls[requirement].parent.unwrap_or(requirement)
        } else {
            requirement
        };
        let constraints = self.decls[header].facts.constraints.clone();
        self.decls[thunk].facts.constraints =
            constraints.into_iter().map(|constraint| self.instantiate_constraint(constraint, &arguments)).collect();
        let instantiate = |parameter: &Parameter<'a>| Parameter {
            ty: self.instantiate(parameter.ty, &arguments),
            decl: None,
            has_default: false,
            ..*parameter
        };
        let parameters: Vec<Parameter<'a>> = original.parameters.iter().map(instantiate).collect();
        let signature = Signature {
            receiver: original.receiver.map(|(direction, ty)| (direction, self.instantiate(ty, &arguments))),
            parameters: self.slice(&parameters),
            result: self.instantiate(original.result, &arguments),
            throws: original.throws.map(|ty| self.instantiate(ty, &arguments)),
        };
        self.decls[thunk].facts.is_static = signature.receiver.is_none();
        self.decls[thunk].facts.signature = Lazy::Done(Some(self.alloc(signature)));
        thunk
    }

    /// Gives a thunk a body that uses one of these members, if one fits, and returns that member.
    pub(in crate::check) fn forward(&mut self, thunk: DeclId, members: &[Member<'a>]) -> Option<DeclId> {
        self.enter(self.context_of(thunk));
        let result = self.trial(|program| program.forwarding_body(thunk, members)).flatten();
        self.leave();
        let (body, member) = result?;
        self.decls[thunk].facts.body = Lazy::Done(Some(body));
        Some(member)
    }

    fn forwarding_body(&mut self, thunk: DeclId, members: &[Member<'a>]) -> Option<(&'a Body<'a>, DeclId)> {
        let (signature, kind, span) = (self.signature(thunk), self.decls[thunk].kind, self.decls[thunk].span);
        let inputs = self.declare_inputs(thunk, signature);
        let (receiver, mut arguments) = (signature.receiver.map(|_| inputs[0]), Vec::new());
        for &input in &inputs[usize::from(receiver.is_some())..] {
            if self.is_pack(input.ty) { self.spread(input, &mut arguments) } else { arguments.push(input) }
        }
        let new_value = if kind == DeclKind::Accessor(AccessorKind::Set) { arguments.pop() } else { None };
        let (mut value, member) = match (kind, members.first()) {
            (DeclKind::Constructor, None) if arguments.is_empty() && self.is_struct(signature.result) => {
                (self.default_value(signature.result, span), thunk)
            }
            (DeclKind::Constructor, None) => (self.construct(signature.result, arguments, span), thunk),
            (_, Some(&member))
                if !matches!(
                    self.decls[member.decl].kind,
                    DeclKind::Function | DeclKind::Constructor | DeclKind::Subscript
                ) =>
            {
                let item = self.declaration_item(member, receiver, span);
                (self.item_place(item, span), member.decl)
            }
            (_, None) => (self.index(receiver?, arguments, span), thunk),
            (_, Some(_)) => self.forward_call(thunk, members, receiver, arguments)?,
        };
        if let Some(new_value) = new_value {
            self.require_assignable(&value);
            let new_value = self.convert(new_value, value.ty);
            value = self.assignment(value, new_value, span);
        } else if kind == DeclKind::Accessor(AccessorKind::Ref) {
            value = self.pass_place(value, signature.result);
        } else {
            self.require_readable(&value);
            value = self.convert(value, signature.result);
        }
        let block = self.forward_result(value);
        Some((self.finish_body(inputs.len(), block), member))
    }

    fn forward_call(
        &mut self,
        thunk: DeclId,
        members: &[Member<'a>],
        receiver: Option<Expr<'a>>,
        mut arguments: Vec<Expr<'a>>,
    ) -> Option<(Expr<'a>, DeclId)> {
        let span = self.decls[thunk].span;
        let own: Vec<GenericArgument> = self
            .own_generics(thunk)
            .iter()
            .map(|&term| GenericArgument { term, ty: self.value_parameter_type(term), span })
            .collect();
        let inferred =
            Functions { name: self.decls[thunk].name, candidates: self.slice(members), generics: None, receiver: None };
        let explicit = Some(Functions { generics: Some(self.slice(&own)), ..inferred }).filter(|_| !own.is_empty());
        let chosen = explicit
            .into_iter()
            .chain([inferred])
            .find_map(|functions| self.choose(&functions, &mut arguments).ok())?;
        let (ours, theirs) = (self.signature(thunk).parameters, self.signature(chosen.member.decl).parameters);
        if ours.iter().zip(theirs).any(|(a, b)| {
            a.direction != Direction::InOut
                && (a.direction.writes() || b.direction.writes())
                && a.direction != b.direction
        }) {
            return None;
        }
        let call = self.finish_call(&chosen, receiver, span);
        let throws = self.signature(chosen.member.decl).throws.is_some();
        Some((if throws { self.tried(call, span) } else { call }, chosen.member.decl))
    }

    /// The statement that returns the value; or only computes it, where the function returns nothing.
    pub(super) fn forward_result(&mut self, value: Expr<'a>) -> Stmt<'a> {
        if self.frame.result == Some(Ty::VOID) {
            self.statement_of(value)
        } else {
            Stmt { kind: StmtKind::Return(Some(self.alloc(value))), span: value.span }
        }
    }

    /// The function that makes the conversion that a constraint promised, now that both types are known.
    pub(in crate::check) fn conversion_function(&mut self, from: Ty, to: Ty) -> Instance<'a> {
        let context = Context { decl: None, scope: ScopeId::ROOT, module: Some(self.root_module()) };
        let (name, span) = (self.name("convert"), self.location);
        let decl = self.add_decl(name, span, DeclKind::Function, context);
        let parameter =
            Parameter { name: self.name("value"), decl: None, ty: from, direction: Direction::In, has_default: false };
        let signature =
            self.alloc(Signature { receiver: None, parameters: self.slice(&[parameter]), result: to, throws: None });
        self.decls[decl].facts.signature = Lazy::Done(Some(signature));
        self.enter(self.context_of(decl));
        let inputs = self.declare_inputs(decl, signature);
        let value = self.cast(inputs[0], to, span);
        self.decls[decl].facts.body = Lazy::Done(Some(self.finish_returning(1, value)));
        self.leave();
        Instance { decl, arguments: &[] }
    }
}
