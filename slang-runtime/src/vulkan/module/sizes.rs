//! The sizes that a module has once its specialisation constants are given.

use super::constant::{Number, evaluate};
use super::{Constant, SPEC_ID, class, instructions, op};
use std::collections::HashMap;

const BUILT_IN: u32 = 11;
const WORKGROUP_SIZE: u32 = 25;

#[derive(Debug, Default)]
pub(crate) struct Sizes {
    /// The workgroup's sides, if constants decide any. One that is undefined is zero.
    pub workgroup: Option<[u64; 3]>,
    /// The bytes of `groupshared` memory, without the padding that a driver may add.
    pub shared_bytes: u64,
    /// The bytes of one thread's variables, with every call inlined.
    pub private_bytes: u64,
    /// Whether the length of some array is undefined or not positive, which makes the module invalid.
    pub has_invalid_length: bool,
}

impl Sizes {
    pub fn of(spirv: &[u32], constants: &[Constant]) -> Sizes {
        let mut reader = Reader::default();
        for (opcode, operands) in instructions(spirv) {
            reader.read_type(opcode, operands);
            reader.read_constant(opcode, operands, constants);
            reader.read_memory(opcode, operands);
        }
        let mut known = HashMap::new();
        let deepest = reader.functions.keys().map(|function| reader.inlined_bytes(*function, &mut known)).max();
        Sizes { private_bytes: reader.sizes.private_bytes.saturating_add(deepest.unwrap_or(0)), ..reader.sizes }
    }
}

/// Each map is by result id.
#[derive(Default)]
struct Reader {
    sizes: Sizes,
    /// A type's size. That of a pointer to a variable is the variable's.
    bytes: HashMap<u32, u64>,
    /// The constants that are defined.
    numbers: HashMap<u32, Number>,
    /// The values that the dispatch gives.
    given: HashMap<u32, u64>,
    workgroup_id: Option<u32>,
    /// A function's own bytes, and the callee of each of its calls.
    functions: HashMap<u32, (u64, Vec<u32>)>,
    function: u32,
}

impl Reader {
    fn bytes_of(&self, ty: u32) -> u64 {
        self.bytes.get(&ty).copied().unwrap_or(0)
    }

    fn read_type(&mut self, opcode: u32, operands: &[u32]) {
        let bytes = match (opcode, operands) {
            (op::BOOL, _) => 4,
            (op::INT | op::FLOAT, &[_, bits, ..]) => u64::from(bits / 8),
            (op::VECTOR | op::MATRIX, &[_, part, count]) => self.bytes_of(part) * u64::from(count),
            (op::ARRAY, &[_, element, length]) => {
                let length = self.numbers.get(&length).map_or(0, |length| length.signed());
                self.sizes.has_invalid_length |= length < 1;
                self.bytes_of(element).saturating_mul(length as u64)
            }
            (op::STRUCT, [_, members @ ..]) => members.iter().map(|it| self.bytes_of(*it)).fold(0, u64::saturating_add),
            (op::POINTER, &[_, class::WORKGROUP | class::PRIVATE | class::FUNCTION, target]) => self.bytes_of(target),
            (op::POINTER, _) => 8,
            _ => return,
        };
        self.bytes.insert(operands[0], bytes);
    }

    fn read_constant(&mut self, opcode: u32, operands: &[u32], constants: &[Constant]) {
        let bits = |ty: u32| (self.bytes_of(ty) * 8).clamp(8, 64) as u32;
        match (opcode, operands) {
            (op::DECORATE, &[id, SPEC_ID, number]) => {
                let given = constants.iter().find(|constant| constant.0 == number);
                self.given.extend(given.map(|(_, _, bytes)| (id, u64::from_le_bytes(*bytes))));
            }
            (op::DECORATE, &[id, BUILT_IN, WORKGROUP_SIZE]) => self.workgroup_id = Some(id),
            (op::SPEC_COMPOSITE, &[_, id, x, y, z]) if self.workgroup_id == Some(id) => {
                self.sizes.workgroup = Some([x, y, z].map(|side| self.numbers.get(&side).map_or(0, |it| it.unsigned)));
            }
            (op::SPEC_OPERATION, &[ty, id, operation, ref operands @ ..]) => {
                let operands: Vec<_> = operands.iter().map(|operand| self.numbers.get(operand).copied()).collect();
                let number = evaluate(operation, &operands, bits(ty));
                self.numbers.extend(number.map(|number| (id, number)));
            }
            (
                op::TRUE | op::FALSE | op::CONSTANT | op::NULL | op::SPEC_TRUE | op::SPEC_FALSE | op::SPEC_CONSTANT,
                &[ty, id, ref words @ ..],
            ) => {
                let truth = u64::from(matches!(opcode, op::TRUE | op::SPEC_TRUE));
                let default = words.iter().rev().fold(truth, |high, word| high << 32 | u64::from(*word));
                let number = Number::new(self.given.get(&id).copied().unwrap_or(default), bits(ty));
                self.numbers.insert(id, number);
            }
            _ => {}
        }
    }

    fn read_memory(&mut self, opcode: u32, operands: &[u32]) {
        match (opcode, operands) {
            (op::FUNCTION, &[_, id, ..]) => self.function = id,
            (op::CALL, &[_, _, callee, ..]) => self.functions.entry(self.function).or_default().1.push(callee),
            (op::VARIABLE, &[pointer, _, class, ..]) => {
                let bytes = self.bytes_of(pointer);
                let total = match class {
                    class::WORKGROUP => &mut self.sizes.shared_bytes,
                    class::PRIVATE => &mut self.sizes.private_bytes,
                    class::FUNCTION => &mut self.functions.entry(self.function).or_default().0,
                    _ => return,
                };
                *total = total.saturating_add(bytes);
            }
            _ => {}
        }
    }

    /// Drivers inline, so each call has variables of its own. SPIR-V has no recursion.
    fn inlined_bytes(&self, function: u32, known: &mut HashMap<u32, u64>) -> u64 {
        let Some((own, callees)) = self.functions.get(&function) else { return 0 };
        if let Some(bytes) = known.get(&function) {
            return *bytes;
        }
        let bytes = callees.iter().map(|callee| self.inlined_bytes(*callee, known)).fold(*own, u64::saturating_add);
        known.insert(function, bytes);
        bytes
    }
}
