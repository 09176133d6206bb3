//! Checks that a layout can stand in a buffer.

use super::{Data, Form, MAX_TYPE_SIZE, Member};
use crate::base::{Set, Span};
use crate::diagnostic::{Diagnostic, layout as report};

/// The first fault in the contents of the buffer declared at `span`. If `open`, they may end in an unsized array.
pub fn block(data: &Data, span: Span, open: bool) -> Option<Diagnostic> {
    if data.size > MAX_TYPE_SIZE {
        let culprit = data.members().iter().find(|member| member.data.size > MAX_TYPE_SIZE);
        return Some(report::type_too_large(culprit.map_or(span, |member| place(member, span)), &MAX_TYPE_SIZE));
    }
    visit(data, span, open, &mut Set::default()).err()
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
                visit(&member.data, place(member, span), open && index + 1 == members.len(), seen)?;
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
