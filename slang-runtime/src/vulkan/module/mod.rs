//! What a SPIR-V module asks of a device, read from the module itself so that it cannot disagree.

mod constant;
mod needs;
mod sizes;

pub(super) use needs::{SUBGROUP_OPERATIONS, needed_features};
pub(super) use sizes::Sizes;

/// A specialisation constant's id, size and bytes.
pub(super) type Constant = (u32, usize, [u8; 8]);

const HEADER_WORDS: usize = 5;
const SPEC_ID: u32 = 1;

mod op {
    pub const EXECUTION_MODE: u32 = 16;
    pub const CAPABILITY: u32 = 17;
    pub const BOOL: u32 = 20;
    pub const INT: u32 = 21;
    pub const FLOAT: u32 = 22;
    pub const VECTOR: u32 = 23;
    pub const MATRIX: u32 = 24;
    pub const ARRAY: u32 = 28;
    pub const STRUCT: u32 = 30;
    pub const POINTER: u32 = 32;
    pub const TRUE: u32 = 41;
    pub const FALSE: u32 = 42;
    pub const CONSTANT: u32 = 43;
    pub const NULL: u32 = 46;
    pub const SPEC_TRUE: u32 = 48;
    pub const SPEC_FALSE: u32 = 49;
    pub const SPEC_CONSTANT: u32 = 50;
    pub const SPEC_COMPOSITE: u32 = 51;
    pub const SPEC_OPERATION: u32 = 52;
    pub const FUNCTION: u32 = 54;
    pub const PARAMETER: u32 = 55;
    pub const CALL: u32 = 57;
    pub const VARIABLE: u32 = 59;
    pub const TEXEL_POINTER: u32 = 60;
    pub const ACCESS_CHAIN: u32 = 65;
    pub const POINTER_ACCESS_CHAIN: u32 = 67;
    pub const DECORATE: u32 = 71;
    pub const ATOMIC_LOAD: u32 = 227;
    pub const ATOMIC_STORE: u32 = 228;
    pub const ATOMIC_XOR: u32 = 242;
    pub const GROUP_ELECT: u32 = 333;
    pub const GROUP_QUAD_SWAP: u32 = 366;
    pub const READ_CLOCK: u32 = 5056;
    pub const ATOMIC_FLOAT_MIN: u32 = 5614;
    pub const ATOMIC_FLOAT_MAX: u32 = 5615;
    pub const ATOMIC_FLOAT_ADD: u32 = 6035;
}

mod class {
    pub const WORKGROUP: u32 = 4;
    pub const PRIVATE: u32 = 6;
    pub const FUNCTION: u32 = 7;
    pub const IMAGE: u32 = 11;
}

/// The ids of the module's specialisation constants.
pub(super) fn constant_ids(spirv: &[u32]) -> Vec<u32> {
    let id = |instruction: (u32, &[u32])| match instruction {
        (op::DECORATE, &[_, SPEC_ID, id]) => Some(id),
        _ => None,
    };
    instructions(spirv).filter_map(id).collect()
}

/// Each instruction's opcode and operands.
fn instructions(spirv: &[u32]) -> impl Iterator<Item = (u32, &[u32])> {
    let mut rest = spirv.get(HEADER_WORDS..).unwrap_or_default();
    std::iter::from_fn(move || {
        let instruction;
        (instruction, rest) = rest.split_at_checked(*rest.first()? as usize >> 16)?;
        instruction.split_first().map(|(first, operands)| (first & 0xffff, operands))
    })
}
