//! Checks that a layout can stand in a buffer.

use super::data::align;
use super::{Data, Form, MAX_TYPE_SIZE, Member};
use crate::base::{Map, Scalar, Set, Span};
use crate::diagnostic::{Diagnostic, layout as report};

/// The first fault in the contents of the buffer declared at `span`. If `open`, they may end in an unsized array.
pub fn block(data: &Data, span: Span, open: bool) -> Option<Diagnostic> {
    if data.size > MAX_TYPE_SIZE {
        let culprit = data.members().iter().find(|member| member.data.size > MAX_TYPE_SIZE);
        return Some(report::type_too_large(culprit.map_or(span, |member| place(member, span)), &MAX_TYPE_SIZE));
    }
    visit(data, span, open, &mut Set::default()).err()
}

impl Data {
    /// Whether a buffer of this, or of an array of it, breaks the rules of `std430`, which are all that a device
    /// without `scalarBlockLayout` knows.
    pub fn needs_scalar_layout(&self, holds_array: bool) -> bool {
        standard_alignment(self, &mut Map::default())
            .is_none_or(|alignment| holds_array && !self.stride().is_multiple_of(alignment))
    }
}

/// The alignment that `std430` gives the data, unless its offsets or strides do not suit that.
fn standard_alignment(data: &Data, known: &mut Map<u32, u32>) -> Option<u32> {
    let of_vector = |stored: Scalar, count: u32| stored.bits() / 8 * count.next_power_of_two();
    let strided = |alignment: u32, stride: u32| stride.is_multiple_of(alignment).then_some(alignment);
    match data.form {
        Form::Empty => Some(1),
        Form::Pointer => Some(8),
        Form::Vector(stored, count) => Some(of_vector(stored, count.into())),
        // A tight stride is the size of a row or column, and any other is its alignment already.
        Form::Matrix { stored, stride, .. } => strided(of_vector(stored, (stride * 8 / stored.bits()).min(4)), stride),
        Form::Array { ref element, stride } => strided(standard_alignment(element, known)?, stride),
        Form::Struct(_) if known.contains_key(&data.id) => Some(known[&data.id]),
        Form::Struct(ref members) => {
            let (mut greatest, mut padding) = (1, 0..0);
            for Member { offset, data, .. } in members.iter().filter(|member| !member.data.is_empty()) {
                let alignment = standard_alignment(data, known).filter(|_| !padding.contains(offset))?;
                greatest = greatest.max(strided(alignment, *offset)?);
                let end = offset.saturating_add(data.size);
                padding = if matches!(data.form, Form::Vector(..)) { 0..0 } else { end..align(end, alignment) };
            }
            known.insert(data.id, greatest);
            Some(greatest)
        }
    }
}

fn visit(data: &Data, span: Span, open: bool, seen: &mut Set<(u32, bool)>) -> Result<(), Diagnostic> {
    match &data.form {
        Form::Array { element, .. } if !data.is_empty() => {
            if data.is_unsized && !element.is_unsized && !open {
                return Err(report::unsized_array(span));
            }
            visit(element, span, false, seen)
        }
        Form::Struct(members) if seen.insert((data.id, open)) => {
            let mut members: Vec<_> = members.iter().filter(|member| !member.data.is_empty()).collect();
            for (index, member) in members.iter().enumerate() {
                // Vulkan allows an unsized array only as the last member of the outermost struct.
                let is_last = index + 1 == members.len() && matches!(member.data.form, Form::Array { .. });
                visit(&member.data, place(member, span), open && is_last, seen)?;
            }
            members.sort_by_key(|member| member.offset);
            check_offsets(&members, span)
        }
        _ => Ok(()),
    }
}

/// Explicit offsets can misalign members or make them overlap.
fn check_offsets(sorted: &[&Member], span: Span) -> Result<(), Diagnostic> {
    for (index, member) in sorted.iter().enumerate() {
        // Vulkan lets a vector stand wherever its scalar may.
        let alignment = match member.data.form {
            Form::Vector(stored, _) => stored.bits() / 8,
            _ => member.data.alignment,
        };
        if member.offset % alignment != 0 {
            return Err(report::misaligned(place(member, span), &member.name, &member.offset, &alignment));
        }
        if let Some(before) = sorted[..index].last()
            && before.offset.saturating_add(before.data.size) > member.offset
        {
            return Err(report::overlapping(place(member, span), &member.name, &member.offset, &before.name));
        }
    }
    Ok(())
}

fn place(member: &Member, outer: Span) -> Span {
    if member.span == Span::NONE { outer } else { member.span }
}
