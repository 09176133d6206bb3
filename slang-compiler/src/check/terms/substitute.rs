//! Replacing parts of terms.

use crate::check::{Contents, DeclId, Head, Program, Substitution, Ty, limits};

impl<'a> Program<'a> {
    #[inline(always)]
    pub fn instantiate(&mut self, ty: Ty, arguments: &[Ty]) -> Ty {
        if !self.types.contains(ty, Contents::PARAMETER) {
            return ty;
        }
        self.substitute(ty, Substitution { arguments, elements: &[], openings: &[] })
    }

    pub(in crate::check) fn instantiate_all(&mut self, types: &[Ty], arguments: &[Ty]) -> &'a [Ty] {
        let result = self.arena.alloc_slice_copy(types);
        for ty in result.iter_mut() {
            *ty = self.instantiate(*ty, arguments);
        }
        result
    }

    pub fn substitute(&mut self, ty: Ty, substitution: Substitution<'_>) -> Ty {
        if !self.is_open(ty) {
            return ty;
        }
        let (head, arguments) = self.types.view(ty);
        match head {
            Head::Parameter(_, index) => {
                let index = index as usize;
                return if index < substitution.arguments.len() { substitution.arguments[index] } else { ty };
            }
            Head::Opened(id) => {
                if let Some(&(_, real)) = substitution.openings.iter().rev().find(|entry| entry.0 == id) {
                    return real;
                }
            }
            Head::Each => {
                if let Some(&(_, element)) = substitution.elements.iter().rev().find(|entry| entry.0 == arguments[0]) {
                    return element;
                }
            }
            Head::Expand => return self.substitute_expansion(arguments[0], &arguments[1..], substitution),
            // The arm that is not taken may have no meaning, or no end.
            Head::Select | Head::PackBranch => {
                let subject = self.substitute(arguments[0], substitution);
                if let Some(arm) = self.branch_taken(head, subject) {
                    return self.substitute(arguments[arm], substitution);
                }
                let arms = [self.substitute(arguments[1], substitution), self.substitute(arguments[2], substitution)];
                return self.make(head, &[subject, arms[0], arms[1]]);
            }
            _ => {}
        }
        self.map_arguments(ty, &mut |program, argument| program.substitute(argument, substitution))
    }

    /// The term with `change` applied to each of its arguments.
    pub(in crate::check) fn map_arguments(&mut self, ty: Ty, change: &mut dyn FnMut(&mut Self, Ty) -> Ty) -> Ty {
        let (head, arguments) = self.types.view(ty);
        let mut changed = arguments.to_vec();
        let mut differs = false;
        for argument in changed.as_mut_slice() {
            let new = change(self, *argument);
            differs |= new != *argument;
            *argument = new;
        }
        if differs { self.make(head, &changed) } else { ty }
    }

    /// Each opened type becomes the interface that it was opened from.
    pub fn erase_openings(&mut self, ty: Ty) -> Ty {
        match self.types.view(ty) {
            _ if !self.types.contains(ty, Contents::OPENED) => ty,
            (Head::Opened(_), arguments) => self.erase_openings(arguments[0]),
            _ => self.map_arguments(ty, &mut Self::erase_openings),
        }
    }

    /// Whether `part`, which is open, occurs in `ty`.
    pub(in crate::check) fn mentions(&self, ty: Ty, part: Ty) -> bool {
        ty == part || (self.is_open(ty) && self.types.arguments(ty).iter().any(|&inner| self.mentions(inner, part)))
    }

    /// The value of a constant, or of a constant requirement, once its arguments settle it.
    pub(super) fn make_constant(&mut self, decl: DeclId, arguments: &[Ty]) -> Ty {
        let waiting = self.types.intern(Head::Constant(decl), arguments);
        if let Some(&value) = self.terms.constants.get(&waiting) {
            return value;
        }
        if self.depth > limits::DEPENDENCY_DEPTH {
            self.location = self.decls[decl].span;
            return self.past_limit("a chain of constants that need each other", &limits::DEPENDENCY_DEPTH);
        }
        self.depth += 1;
        let value = self.reduce_constant(decl, self.types.arguments(waiting));
        self.depth -= 1;
        if let Some(value) = value.filter(|&value| !self.is_open(waiting) && value != Ty::ERROR) {
            self.terms.constants.insert(waiting, value);
        }
        value.unwrap_or(waiting)
    }
}
