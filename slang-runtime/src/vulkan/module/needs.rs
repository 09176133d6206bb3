//! The device features that a compute module needs, by their names in the Vulkan specification.
//!
//! Most follow from a capability. One capability covers atomics in every kind of memory, and one covers subgroup
//! operations on every type, so for those the instructions decide.

use super::{class, instructions, op};
use std::collections::{BTreeSet, HashMap};

const DEVICE_SCOPE: u32 = 1;
const MAXIMALLY_RECONVERGES: u32 = 6023;

pub(crate) fn needed_features(spirv: &[u32]) -> BTreeSet<String> {
    let mut facts = Facts::default();
    let needed = |(opcode, operands)| {
        facts.note(opcode, operands);
        facts.needed_by(opcode, operands)
    };
    instructions(spirv).filter_map(needed).collect()
}

#[derive(Clone, Copy)]
struct Scalar {
    is_float: bool,
    bits: u32,
}

/// Each map is by result id.
#[derive(Default)]
struct Facts {
    /// For the type of a scalar, of a vector, or of a pointer to either.
    scalars: HashMap<u32, Scalar>,
    /// For the type of a pointer.
    classes: HashMap<u32, u32>,
    /// For a pointer, its type.
    pointers: HashMap<u32, u32>,
    constants: HashMap<u32, u32>,
}

impl Facts {
    fn note(&mut self, opcode: u32, operands: &[u32]) {
        match (opcode, operands) {
            (op::INT | op::FLOAT, &[id, bits, ..]) => {
                self.scalars.insert(id, Scalar { is_float: opcode == op::FLOAT, bits });
            }
            (op::VECTOR, &[id, part, _]) | (op::POINTER, &[id, _, part]) => {
                self.scalars.extend(self.scalars.get(&part).map(|scalar| (id, *scalar)));
                self.classes.extend((opcode == op::POINTER).then_some((id, operands[1])));
            }
            (op::CONSTANT, &[_, id, value]) => _ = self.constants.insert(id, value),
            // A pointer from any other instruction is a device address, which counts as a buffer.
            (
                op::PARAMETER | op::VARIABLE | op::TEXEL_POINTER | op::ACCESS_CHAIN..=op::POINTER_ACCESS_CHAIN,
                &[ty, id, ..],
            ) => _ = self.pointers.insert(id, ty),
            _ => {}
        }
    }

    fn needed_by(&self, opcode: u32, operands: &[u32]) -> Option<String> {
        let name = match (opcode, operands) {
            (op::CAPABILITY, &[capability]) => needed_for(capability)?,
            (op::EXECUTION_MODE, &[_, MAXIMALLY_RECONVERGES]) => "shaderMaximalReconvergence",
            (op::READ_CLOCK, [_, _, scope]) if self.constants.get(scope) == Some(&DEVICE_SCOPE) => "shaderDeviceClock",
            (op::READ_CLOCK, _) => "shaderSubgroupClock",
            (op::GROUP_ELECT..=op::GROUP_QUAD_SWAP, [ty, ..]) => match self.scalars.get(ty)? {
                Scalar { bits: 32, .. } | Scalar { is_float: true, bits: 64 } => return None,
                _ => "shaderSubgroupExtendedTypes",
            },
            (op::ATOMIC_STORE, [pointer, ..]) => return self.atomic(*self.pointers.get(pointer)?, *pointer, "s"),
            (op::ATOMIC_LOAD..=op::ATOMIC_XOR, &[ty, _, pointer, ..]) => return self.atomic(ty, pointer, "s"),
            (op::ATOMIC_FLOAT_ADD, &[ty, _, pointer, ..]) => return self.atomic(ty, pointer, "Add"),
            (op::ATOMIC_FLOAT_MIN | op::ATOMIC_FLOAT_MAX, &[ty, _, pointer, ..]) => {
                return self.atomic(ty, pointer, "MinMax");
            }
            _ => return None,
        };
        Some(name.to_owned())
    }

    /// A name such as `shaderSharedFloat32AtomicAdd` or `shaderBufferInt64Atomics`.
    fn atomic(&self, ty: u32, pointer: u32, ending: &str) -> Option<String> {
        let Scalar { is_float, bits } = *self.scalars.get(&ty)?;
        let memory = match self.pointers.get(&pointer).and_then(|ty| self.classes.get(ty)) {
            Some(&class::WORKGROUP) => "Shared",
            Some(&class::IMAGE) => "Image",
            _ => "Buffer",
        };
        let kind = if is_float { "Float" } else { "Int" };
        (is_float || bits == 64).then(|| format!("shader{memory}{kind}{bits}Atomic{ending}"))
    }
}

/// In the order of both their bits and their SPIR-V capabilities.
pub(crate) const SUBGROUP_OPERATIONS: [&str; 8] = [
    "VK_SUBGROUP_FEATURE_BASIC_BIT",
    "VK_SUBGROUP_FEATURE_VOTE_BIT",
    "VK_SUBGROUP_FEATURE_ARITHMETIC_BIT",
    "VK_SUBGROUP_FEATURE_BALLOT_BIT",
    "VK_SUBGROUP_FEATURE_SHUFFLE_BIT",
    "VK_SUBGROUP_FEATURE_SHUFFLE_RELATIVE_BIT",
    "VK_SUBGROUP_FEATURE_CLUSTERED_BIT",
    "VK_SUBGROUP_FEATURE_QUAD_BIT",
];

/// What a device needs for a SPIR-V capability of a compute module, unless every device has it.
fn needed_for(capability: u32) -> Option<&'static str> {
    Some(match capability {
        9 => "shaderFloat16",
        10 => "shaderFloat64",
        11 => "shaderInt64",
        22 => "shaderInt16",
        25 => "shaderImageGatherExtended",
        28 => "shaderUniformBufferArrayDynamicIndexing",
        29 => "shaderSampledImageArrayDynamicIndexing",
        30 => "shaderStorageBufferArrayDynamicIndexing",
        31 => "shaderStorageImageArrayDynamicIndexing",
        39 => "shaderInt8",
        41 => "shaderResourceResidency",
        42 => "shaderResourceMinLod",
        55 => "shaderStorageImageReadWithoutFormat",
        56 => "shaderStorageImageWriteWithoutFormat",
        61..=68 => SUBGROUP_OPERATIONS[capability as usize - 61],
        4433 => "storageBuffer16BitAccess",
        4434 => "uniformAndStorageBuffer16BitAccess",
        4435 => "storagePushConstant16",
        4441 => "variablePointersStorageBuffer",
        4442 => "variablePointers",
        4448 => "storageBuffer8BitAccess",
        4449 => "uniformAndStorageBuffer8BitAccess",
        4450 => "storagePushConstant8",
        5016 => "shaderImageInt64Atomics",
        5288 => "computeDerivativeGroupQuads",
        5297 => "VK_NV_shader_subgroup_partitioned",
        5302 => "runtimeDescriptorArray",
        5306 => "shaderUniformBufferArrayNonUniformIndexing",
        5307 => "shaderSampledImageArrayNonUniformIndexing",
        5308 => "shaderStorageBufferArrayNonUniformIndexing",
        5309 => "shaderStorageImageArrayNonUniformIndexing",
        5345 => "vulkanMemoryModel",
        5346 => "vulkanMemoryModelDeviceScope",
        5347 => "bufferDeviceAddress",
        5350 => "computeDerivativeGroupLinear",
        6016..=6019 => "shaderIntegerDotProduct",
        6026 => "shaderSubgroupRotate",
        _ => return None,
    })
}
