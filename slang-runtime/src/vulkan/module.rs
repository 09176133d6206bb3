//! What a SPIR-V module asks of a device, read from the module itself so that it cannot disagree.

use std::collections::HashMap;

const HEADER_WORDS: usize = 5;
const SPEC_ID: u32 = 1;
const WORKGROUP: u32 = 4;
const PRIVATE: u32 = 6;
const FUNCTION: u32 = 7;

mod op {
    pub const CAPABILITY: u32 = 17;
    pub const BOOL: u32 = 20;
    pub const INT: u32 = 21;
    pub const FLOAT: u32 = 22;
    pub const VECTOR: u32 = 23;
    pub const MATRIX: u32 = 24;
    pub const ARRAY: u32 = 28;
    pub const STRUCT: u32 = 30;
    pub const POINTER: u32 = 32;
    pub const CONSTANT: u32 = 43;
    pub const SPEC_CONSTANT: u32 = 50;
    pub const VARIABLE: u32 = 59;
    pub const DECORATE: u32 = 71;
}

#[derive(Debug, Default)]
pub(super) struct Needs {
    pub capabilities: Vec<u32>,
    /// The ids of its specialisation constants.
    pub constants: Vec<u32>,
    /// The bytes of `groupshared` memory, without the padding that a driver may add.
    pub shared_bytes: u64,
    /// The bytes of one thread's variables.
    pub private_bytes: u64,
}

pub(super) fn needs(spirv: &[u32]) -> Needs {
    let mut needs = Needs::default();
    // For a type its size, for a pointer type its target's, and for a constant its value.
    let mut numbers = HashMap::<u32, u64>::new();
    let mut rest = spirv.get(HEADER_WORDS..).unwrap_or_default();
    while let Some((instruction, after)) = rest.first().and_then(|first| rest.split_at_checked(*first as usize >> 16)) {
        let [first, operands @ ..] = instruction else { break };
        rest = after;
        let number = |id: &u32| numbers.get(id).copied().unwrap_or(0);
        let defined = match (first & 0xffff, operands) {
            (op::BOOL, [id]) => Some((id, 4)),
            (op::INT | op::FLOAT, [id, bits, ..]) => Some((id, u64::from(bits / 8))),
            (op::VECTOR | op::MATRIX, [id, part, count]) => Some((id, number(part) * u64::from(*count))),
            (op::ARRAY, [id, element, length]) => Some((id, number(element).saturating_mul(number(length)))),
            (op::STRUCT, [id, members @ ..]) => Some((id, members.iter().map(number).fold(0, u64::saturating_add))),
            (op::POINTER, [id, WORKGROUP | PRIVATE | FUNCTION, target]) => Some((id, number(target))),
            (op::POINTER, [id, ..]) => Some((id, 8)),
            (op::CONSTANT | op::SPEC_CONSTANT, [_, id, value, ..]) => Some((id, u64::from(*value))),
            (op::VARIABLE, [pointer, _, class @ (WORKGROUP | PRIVATE | FUNCTION), ..]) => {
                let total = if *class == WORKGROUP { &mut needs.shared_bytes } else { &mut needs.private_bytes };
                *total = total.saturating_add(number(pointer));
                None
            }
            (op::CAPABILITY, [capability]) => {
                needs.capabilities.push(*capability);
                None
            }
            (op::DECORATE, [_, SPEC_ID, id]) => {
                needs.constants.push(*id);
                None
            }
            _ => None,
        };
        numbers.extend(defined.map(|(id, number)| (*id, number)));
    }
    needs
}
