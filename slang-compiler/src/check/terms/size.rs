//! What `sizeof` and `alignof` mean: by default each scalar is aligned to its own size.

use crate::base::Scalar;
use crate::check::{DeclKind, Head, Program, Ty, limits};
use crate::diagnostic::check as errors;

/// Also a resource's handle.
const POINTER_BYTES: u64 = 8;
/// What stands before a variant's value.
const VARIANT_HEADER_BYTES: u64 = 16;
const LEAST_PAYLOAD_BYTES: u64 = 16;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Rule {
    /// Nothing is padded at its end.
    Natural,
    C,
    Std430,
    Std140,
}

impl Rule {
    fn aggregate_alignment(self, alignment: u64) -> u64 {
        if self == Rule::Std140 { alignment.max(16) } else { alignment }
    }
}

impl<'a> Program<'a> {
    /// The size and the alignment. None for a type that has no size of its own.
    fn size_under(&mut self, ty: Ty, rule: Rule) -> Option<(u64, u64)> {
        if let Some(scalar) = self.storage_scalar(ty) {
            let bytes = if scalar == Scalar::Bool && matches!(rule, Rule::Natural | Rule::C) {
                1
            } else {
                u64::from(scalar.bits() / 8)
            };
            return Some((bytes, bytes));
        }
        if let Some(&known) = self.terms.sizes.get(&(ty, rule)) {
            return known;
        }
        if self.depth > limits::DEPENDENCY_DEPTH {
            return None;
        }
        // A type that holds itself finds this entry.
        self.terms.sizes.insert((ty, rule), None);
        self.depth += 1;
        let layout = self.composite_size(ty, rule);
        self.depth -= 1;
        self.terms.sizes.insert((ty, rule), layout);
        layout
    }

    fn composite_size(&mut self, ty: Ty, rule: Rule) -> Option<(u64, u64)> {
        let (head, arguments) = self.types.view(ty);
        let (element, count) = match head {
            Head::Void => return Some((0, 1)),
            Head::Pointer | Head::NullLiteral => return Some((POINTER_BYTES, POINTER_BYTES)),
            _ if self.is_resource(ty) => return Some((POINTER_BYTES, POINTER_BYTES)),
            _ if self.is_interface(ty) => {
                return Some((VARIANT_HEADER_BYTES + self.payload_size(ty)?.next_multiple_of(4), 4));
            }
            Head::Vector | Head::Array => (arguments[0], arguments[1]),
            Head::Matrix => (self.make(Head::Vector, &[arguments[0], arguments[2]]), arguments[1]),
            Head::Nominal(_) if self.is_library_type(ty, "Atomic") => return self.size_under(arguments[0], rule),
            Head::Nominal(decl) if self.decls[decl].kind == DeclKind::Struct => {
                return self.record_size(ty, rule);
            }
            Head::Tuple => return self.record_size(ty, rule),
            _ => return None,
        };
        let ((size, alignment), count) =
            (self.size_under(element, rule)?, u64::try_from(self.types.as_integer(count)?).ok()?);
        if head == Head::Vector {
            return Some((
                size * count,
                if matches!(rule, Rule::Std430 | Rule::Std140) { size * count.next_power_of_two() } else { alignment },
            ));
        }
        let alignment = rule.aggregate_alignment(alignment);
        let stride = size.checked_next_multiple_of(alignment)?;
        let is_padded = count == 0 || matches!(rule, Rule::C | Rule::Std140);
        Some((stride.checked_mul(count)? - if is_padded { 0 } else { stride - size }, alignment))
    }

    fn payload_size(&mut self, interface: Ty) -> Option<u64> {
        if let Head::Nominal(decl) = self.types.head(interface)
            && let Some(size) = self.attribute_integer(decl, "anyValueSize")
        {
            return u64::try_from(size).ok();
        }
        self.conforming_types(interface)
            .iter()
            .try_fold(LEAST_PAYLOAD_BYTES, |largest: u64, &ty| Some(largest.max(self.size_under(ty, Rule::Natural)?.0)))
    }

    fn record_size(&mut self, ty: Ty, rule: Rule) -> Option<(u64, u64)> {
        let (mut size, mut alignment) = (0u64, rule.aggregate_alignment(1));
        let fields = self.fields(ty);
        for (index, field) in fields.iter().enumerate() {
            let (field_size, field_alignment) = self.size_under(field.ty, rule)?;
            let is_padded = rule == Rule::Std430 && self.is_struct(field.ty) && index + 1 < fields.len();
            let room = if is_padded { field_size.checked_next_multiple_of(field_alignment)? } else { field_size };
            size = size.checked_next_multiple_of(field_alignment)?.checked_add(room)?;
            alignment = alignment.max(field_alignment);
        }
        let is_padded = matches!(rule, Rule::C | Rule::Std140) || self.optional_content(ty).is_some();
        Some((if !is_padded { size } else { size.checked_next_multiple_of(alignment)? }, alignment))
    }

    pub(super) fn make_size(&mut self, head: Head, arguments: &[Ty]) -> Ty {
        if arguments.iter().any(|&argument| self.is_open(argument)) {
            return self.types.intern(head, arguments);
        }
        let rules = [("Std140DataLayout", Rule::Std140), ("Std430DataLayout", Rule::Std430), ("CDataLayout", Rule::C)];
        let rule = rules
            .into_iter()
            .find(|(name, _)| arguments.get(1).is_some_and(|&layout| self.is_library_type(layout, name)));
        match self.size_under(arguments[0], rule.map_or(Rule::Natural, |rule| rule.1)) {
            Some((size, alignment)) => self.types.integer(if head == Head::SizeOf { size } else { alignment }.into()),
            None => {
                self.report(errors::no_size(self.location, &self.show(arguments[0])));
                Ty::ERROR
            }
        }
    }
}
