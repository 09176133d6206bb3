//! What `sizeof` and `alignof` mean: each scalar aligned to its own size, as in C.

use crate::check::{DeclKind, Head, Program, Ty, limits};
use crate::diagnostic::check as errors;

const POINTER_BYTES: u64 = 8;

impl<'a> Program<'a> {
    /// The size, rounded up to the alignment, and the alignment. None for a type that has no size of its own.
    pub fn natural_layout(&mut self, ty: Ty) -> Option<(u64, u64)> {
        if let Some(scalar) = self.storage_scalar(ty) {
            let bytes = u64::from(scalar.bits() / 8);
            return Some((bytes, bytes));
        }
        if let Some(&known) = self.terms.sizes.get(&ty) {
            return known;
        }
        if self.depth > limits::DEPENDENCY_DEPTH {
            return None;
        }
        // A type that holds itself finds this entry.
        self.terms.sizes.insert(ty, None);
        self.depth += 1;
        let layout = self.composite_layout(ty);
        self.depth -= 1;
        self.terms.sizes.insert(ty, layout);
        layout
    }

    fn composite_layout(&mut self, ty: Ty) -> Option<(u64, u64)> {
        let (head, arguments) = self.types.view(ty);
        let counts = match head {
            Head::Void => return Some((0, 1)),
            Head::Pointer => return Some((POINTER_BYTES, POINTER_BYTES)),
            Head::Vector | Head::Array => &arguments[1..2],
            Head::Matrix => &arguments[1..3],
            Head::Nominal(_) if self.is_library_type(ty, "Atomic") => &[],
            Head::Nominal(decl) if self.decls[decl].kind == DeclKind::Struct && !self.is_resource(ty) => {
                return self.record_layout(ty);
            }
            Head::Tuple => return self.record_layout(ty),
            _ => return None,
        };
        let (mut size, alignment) = self.natural_layout(arguments[0])?;
        for &count in counts {
            size = size.checked_mul(self.types.as_integer(count)?.try_into().ok()?)?;
        }
        Some((size, alignment))
    }

    fn record_layout(&mut self, ty: Ty) -> Option<(u64, u64)> {
        let (mut size, mut alignment) = (0u64, 1);
        for field in self.fields(ty) {
            let (field_size, field_alignment) = self.natural_layout(field.ty)?;
            size = size.checked_next_multiple_of(field_alignment)?.checked_add(field_size)?;
            alignment = alignment.max(field_alignment);
        }
        Some((size.checked_next_multiple_of(alignment)?, alignment))
    }

    pub(super) fn make_size(&mut self, head: Head, ty: Ty) -> Ty {
        if self.is_open(ty) {
            return self.types.intern(head, &[ty]);
        }
        match self.natural_layout(ty) {
            Some((size, alignment)) => self.types.integer(if head == Head::SizeOf { size } else { alignment }.into()),
            None => {
                self.report(errors::no_size(self.location, &self.show(ty)));
                Ty::ERROR
            }
        }
    }
}
