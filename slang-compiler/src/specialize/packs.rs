//! Packs of values: making them, expanding over them and taking them apart.

use super::place::{Place, Usage};
use super::{Result, Specializer};
use crate::check::{Contents, Expand, Expr, Head, PackQuery, Ty};
use crate::diagnostic::specialize as errors;

impl<'a> Specializer<'_, 'a> {
    pub(super) fn pack(&mut self, elements: &'a [Expr<'a>], usage: Usage) -> Result<Place> {
        let parts = self.flattened(elements, usage)?;
        Ok(self.pack_of(parts))
    }

    /// Its type has those of its elements, which may be narrow.
    fn pack_of(&mut self, parts: Vec<Place>) -> Place {
        let types: Vec<Ty> = parts.iter().map(Place::ty).collect();
        Place::Parts(self.program.make(Head::Pack, &types), parts.into())
    }

    /// Evaluates expressions in order; a pack among them stands for its elements.
    pub(super) fn flattened(&mut self, exprs: &'a [Expr<'a>], usage: Usage) -> Result<Vec<Place>> {
        let mut parts = Vec::with_capacity(exprs.len());
        for expr in exprs {
            self.push_elements(expr, usage, &mut parts)?;
        }
        Ok(parts)
    }

    fn push_elements(&mut self, expr: &'a Expr<'a>, usage: Usage, parts: &mut Vec<Place>) -> Result<()> {
        let place = self.place(expr, usage)?;
        let start = parts.len();
        if matches!(self.program.types.head(place.ty()), Head::Pack) {
            parts.extend(self.elements(&place)?);
        } else {
            parts.push(place);
        }
        // What is evaluated later may change what has been named.
        for part in &mut parts[start..] {
            if matches!(usage, Usage::Read) && !matches!(part, Place::Value(_)) {
                *part = Place::Value(self.read(part)?);
            }
        }
        Ok(())
    }

    /// The elements of a pack or a tuple.
    pub(super) fn elements(&mut self, whole: &Place) -> Result<Vec<Place>> {
        let count = self.pack_types(whole.ty())?.len();
        self.spend(count as u64)?;
        (0..count).map(|index| self.member(whole, index as u32)).collect()
    }

    fn pack_types(&mut self, ty: Ty) -> Result<&'a [Ty]> {
        match self.program.types.view(ty) {
            (Head::Pack, elements) if !self.program.types.contains(ty, Contents::ERROR) => Ok(elements),
            (Head::Tuple, &[pack]) => self.pack_types(pack),
            _ => Err(self.no_representation(ty)),
        }
    }

    pub(super) fn expand(&mut self, expand: &'a Expand<'a>, usage: Usage) -> Result<Place> {
        let (span, mark) = (self.span(), self.frame.write_backs.len());
        let mut operands = Vec::with_capacity(expand.operands.len());
        for operand in expand.operands {
            let whole = self.place(operand, Usage::Modify)?;
            operands.push(self.elements(&whole)?);
        }
        self.at(span);
        self.fill(mark)?;
        let mut packs = Vec::with_capacity(expand.packs.len());
        for &pack in expand.packs {
            let pack = self.substituted(pack);
            packs.push(self.pack_types(pack)?);
        }
        let mut lengths = packs.iter().map(|pack| pack.len()).chain(operands.iter().map(Vec::len));
        let length = lengths.next().unwrap_or(0);
        if let Some(other) = lengths.find(|&other| other != length) {
            return Err(self.report(errors::unequal_packs(self.span(), &length, &other)));
        }

        let outer = (std::mem::take(&mut self.frame.each), self.frame.elements.len());
        let wrote_outer = std::mem::replace(&mut self.frame.wrote_each, false);
        let mut parts = Vec::with_capacity(length);
        for index in 0..length {
            self.frame.each.clear();
            self.frame.each.extend(operands.iter().map(|elements| elements[index].clone()));
            self.frame.elements.extend(expand.packs.iter().zip(&packs).map(|(&written, pack)| (written, pack[index])));
            self.push_elements(&expand.pattern, usage, &mut parts)?;
            self.frame.elements.truncate(outer.1);
        }
        self.frame.each = outer.0;
        // Only the pattern shows whether an operand that is a property had to be written back.
        if !std::mem::replace(&mut self.frame.wrote_each, wrote_outer) && usage == Usage::Read {
            self.frame.write_backs.truncate(mark);
        } else if usage == Usage::Read {
            self.flush(mark)?;
        }
        Ok(self.pack_of(parts))
    }

    pub(super) fn query(&mut self, query: PackQuery, subject: &'a Expr<'a>, usage: Usage) -> Result<Place> {
        let whole = self.place(subject, if usage == Usage::Assign { Usage::Modify } else { usage })?;
        let count = self.pack_types(whole.ty())?.len() as u32;
        let kept = match query {
            PackQuery::First => return self.member(&whole, 0),
            PackQuery::Last => return self.member(&whole, count.saturating_sub(1)),
            PackQuery::TrimFirst => count.min(1)..count,
            PackQuery::TrimLast => 0..count.saturating_sub(1),
        };
        let parts = kept.map(|index| self.member(&whole, index)).collect::<Result<Vec<Place>>>()?;
        Ok(match self.pack_of(parts) {
            Place::Parts(pack, parts) if self.program.types.head(whole.ty()) == Head::Tuple => {
                Place::Parts(self.program.make(Head::Tuple, &[pack]), parts)
            }
            pack => pack,
        })
    }
}
