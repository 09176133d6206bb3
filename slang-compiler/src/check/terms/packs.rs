//! The normal forms of packs, expansions and queries on them.

use crate::check::declare::ConstraintKind;
use crate::check::{DeclKind, Head, PackQuery, Program, Substitution, Ty, limits};
use crate::diagnostic::check as errors;
use crate::syntax::ast::GenericParameterKind::{TypePack, ValuePack};

impl<'a> Program<'a> {
    pub(in crate::check) fn is_pack(&self, ty: Ty) -> bool {
        match self.types.head(ty) {
            Head::Pack | Head::Expand | Head::Query(PackQuery::TrimFirst | PackQuery::TrimLast) => true,
            Head::Parameter(decl, _) => matches!(self.decls[decl].kind, DeclKind::Generic(TypePack | ValuePack)),
            _ => false,
        }
    }

    /// The single elements and the packs of unknown length that make up a pack.
    pub(in crate::check) fn pack_parts(&self, pack: Ty) -> &'a [Ty] {
        match self.types.view(pack) {
            (Head::Pack, parts) => parts,
            _ => self.slice(&[pack]),
        }
    }

    /// The elements, if their number is known.
    pub(in crate::check) fn pack_elements(&self, pack: Ty) -> Option<&'a [Ty]> {
        match self.types.view(pack) {
            (Head::Pack, parts) if !self.is_open(pack) || !parts.iter().any(|&part| self.is_pack(part)) => Some(parts),
            _ => None,
        }
    }

    pub(in crate::check) fn pack_length(&self, pack: Ty) -> Option<usize> {
        self.pack_elements(pack).map(<[Ty]>::len)
    }

    /// The packs that give this one its length.
    pub(in crate::check) fn captures(&self, pack: Ty) -> &'a [Ty] {
        match self.types.view(pack) {
            (Head::Expand, arguments) => &arguments[1..],
            _ => self.slice(&[pack]),
        }
    }

    /// Any one element of a pack; any other term stands for itself.
    pub(in crate::check) fn any_element(&mut self, ty: Ty) -> Ty {
        if self.is_pack(ty) { self.make_each(ty) } else { ty }
    }

    /// A pack with `pattern` for each element of `pack`.
    pub(in crate::check) fn expand_over(&mut self, pattern: Ty, pack: Ty) -> Ty {
        let arguments = [&[pattern], self.captures(pack)].concat();
        self.make(Head::Expand, &arguments)
    }

    pub(in crate::check) fn is_nonempty(&mut self, pack: Ty) -> bool {
        match self.types.view(pack) {
            (Head::Pack, parts) => parts.iter().any(|&part| !self.is_pack(part) || self.is_nonempty(part)),
            (Head::Expand, arguments) => arguments[1..].iter().any(|&captured| self.is_nonempty(captured)),
            _ => self.assumptions().iter().any(|constraint| {
                constraint.subject == pack
                    && match constraint.kind {
                        ConstraintKind::NonEmpty => true,
                        ConstraintKind::Count => self.types.as_integer(constraint.other).is_some_and(|count| count > 0),
                        _ => false,
                    }
            }),
        }
    }

    pub(super) fn make_pack(&mut self, elements: &[Ty]) -> Ty {
        let mut parts = Vec::with_capacity(elements.len());
        for &element in elements {
            match self.types.view(element) {
                (Head::Pack, inner) => parts.extend_from_slice(inner),
                _ => parts.push(element),
            }
        }
        match parts[..] {
            [only] if self.is_pack(only) => only,
            _ if parts.len() > limits::PACK_LENGTH => self.past_limit("the length of a pack", &limits::PACK_LENGTH),
            _ => self.types.intern(Head::Pack, &parts),
        }
    }

    pub(super) fn make_each(&mut self, pack: Ty) -> Ty {
        match self.types.view(pack) {
            (Head::Expand, arguments) => arguments[0],
            _ => self.types.intern(Head::Each, &[pack]),
        }
    }

    pub(super) fn make_expand(&mut self, pattern: Ty, packs: &[Ty]) -> Ty {
        if packs.iter().any(|&pack| self.types.head(pack) == Head::Pack)
            && let Some(expanded) = self.expand_parts(pattern, packs, packs, Substitution::default())
        {
            return expanded;
        }
        let mut arguments: Vec<Ty> = packs.iter().flat_map(|&pack| self.captures(pack)).copied().collect();
        arguments.sort();
        arguments.dedup();
        if self.types.view(pattern) == (Head::Each, &arguments[..]) {
            return arguments[0];
        }
        arguments.insert(0, pattern);
        self.types.intern(Head::Expand, &arguments)
    }

    pub(super) fn substitute_expansion(&mut self, pattern: Ty, written: &[Ty], substitution: Substitution<'_>) -> Ty {
        let packs: Vec<Ty> = written.iter().map(|&pack| self.substitute(pack, substitution)).collect();
        if packs.contains(&Ty::ERROR) {
            return Ty::ERROR;
        }
        match self.expand_parts(pattern, written, &packs, substitution) {
            Some(expanded) => expanded,
            None => self.expand_part(pattern, written, &packs, substitution),
        }
    }

    /// Expands `pattern` part by part, if the packs line up so.
    fn expand_parts(&mut self, pattern: Ty, written: &[Ty], packs: &[Ty], outer: Substitution<'_>) -> Option<Ty> {
        let parts: Vec<&[Ty]> = packs.iter().map(|&pack| self.pack_parts(pack)).collect();
        let lines_up = |other: &&[Ty]| {
            other.len() == parts[0].len()
                && other.iter().zip(parts[0]).all(|(&a, &b)| self.is_pack(a) == self.is_pack(b))
        };
        if !parts.iter().all(lines_up) {
            let lengths: Option<Vec<usize>> = packs.iter().map(|&pack| self.pack_length(pack)).collect();
            let lengths = lengths?;
            let other = lengths.iter().find(|&&length| length != lengths[0])?;
            self.report(errors::unequal_packs(self.location, &lengths[0], other));
            return Some(Ty::ERROR);
        }
        let mut results = Vec::with_capacity(parts[0].len());
        for index in 0..parts[0].len() {
            let current: Vec<Ty> = parts.iter().map(|pack| pack[index]).collect();
            results.push(self.expand_part(pattern, written, &current, outer));
        }
        Some(self.make(Head::Pack, &results))
    }

    /// `pattern` at one part of each pack: single elements, or packs of unknown length.
    fn expand_part(&mut self, pattern: Ty, written: &[Ty], current: &[Ty], outer: Substitution<'_>) -> Ty {
        let mut elements = outer.elements.to_vec();
        for (&pack, &part) in written.iter().zip(current) {
            elements.push((pack, self.any_element(part)));
        }
        let result = self.substitute(pattern, Substitution { elements: &elements, ..outer });
        if self.is_pack(current[0]) { self.make(Head::Expand, &[&[result], current].concat()) } else { result }
    }

    /// A tuple is queried through its pack.
    pub(super) fn make_query(&mut self, query: PackQuery, subject: Ty) -> Ty {
        let trims = matches!(query, PackQuery::TrimFirst | PackQuery::TrimLast);
        if let (Head::Tuple, &[pack]) = self.types.view(subject) {
            let result = self.make_query(query, pack);
            return if trims { self.make(Head::Tuple, &[result]) } else { result };
        }
        let parts = self.pack_parts(subject);
        let split = match query {
            PackQuery::First | PackQuery::TrimFirst => parts.split_first(),
            PackQuery::Last | PackQuery::TrimLast => parts.split_last(),
        };
        match split {
            Some((&end, _)) if self.is_pack(end) => self.types.intern(Head::Query(query), &[subject]),
            Some((_, rest)) if trims => self.make_pack(rest),
            Some((&end, _)) => end,
            None if trims => subject,
            None => {
                self.report(errors::empty_pack(self.location));
                Ty::ERROR
            }
        }
    }

    pub(super) fn make_count(&mut self, pack: Ty) -> Ty {
        match self.types.view(pack) {
            (Head::Pack, parts) => {
                let counts: Vec<Ty> = parts
                    .iter()
                    .map(|&part| if self.is_pack(part) { self.make_count(part) } else { Ty::ONE })
                    .collect();
                self.make(Head::Sum, &counts)
            }
            (Head::Expand, arguments) => self.make_count(arguments[1]),
            _ => self.types.intern(Head::CountOf, &[pack]),
        }
    }
}
