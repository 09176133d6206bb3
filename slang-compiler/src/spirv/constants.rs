//! Constants and specialisation constants.

use super::opcode::{binary_opcode, unary_opcode, unsigned};
use super::{Emitter, NONE};
use crate::base::{Constant, Map, Scalar, Set};
use crate::diagnostic::spirv as report;
use crate::ir::{ConstantKind, GlobalId, Module, TypeId, Value};
use crate::layout::{GlobalLayout, default_value};
use rspirv::dr::Operand;
use rspirv::spirv::{Decoration, Op, Word};

/// Indices below this are found without hashing.
const SMALL: usize = 32;

pub(super) struct Cache {
    /// By [`Value::index`].
    ids: Vec<Word>,
    scalars: Map<Constant, Word>,
    small: [Word; SMALL],
    /// The ids whose values depend on specialisation constants.
    specialized: Set<Word>,
}

impl Cache {
    pub fn new(module: &Module) -> Self {
        let ids = vec![NONE; module.constants.count()];
        Cache { ids, scalars: Map::default(), small: [NONE; SMALL], specialized: Set::default() }
    }
}

/// A number as an operand of its type.
pub(super) fn literal(constant: Constant) -> Operand {
    match constant.scalar() {
        Scalar::I64 | Scalar::U64 | Scalar::F64 => Operand::LiteralBit64(constant.bits()),
        Scalar::I8 | Scalar::I16 => Operand::LiteralBit32(constant.to_i128() as u32),
        _ => Operand::LiteralBit32(constant.bits() as u32),
    }
}

impl Emitter<'_> {
    #[inline(always)]
    pub(super) fn constant(&mut self, value: Value) -> Word {
        let known = self.constants.ids.as_slice()[value.index()];
        if known != NONE { known } else { self.declare_constant(value) }
    }

    fn declare_constant(&mut self, value: Value) -> Word {
        let module = self.module;
        let ty = module.constants.type_of(value);
        let type_id = self.ty(ty);
        if type_id == NONE {
            return NONE;
        }
        let scalar_of = |value| module.types.scalar_of(module.constants.type_of(value)).unwrap_or(Scalar::U32);
        let id = match module.constants[value] {
            ConstantKind::Scalar(constant) => self.scalar(constant),
            ConstantKind::Composite(ref parts) => {
                let parts = self.values(parts);
                self.composite_constant(type_id, &parts)
            }
            ConstantKind::Zero => self.writer.intern(Op::ConstantNull, type_id, Vec::new()),
            ConstantKind::Undefined => self.writer.declare(Op::Undef, type_id, &[], &[]),
            ConstantKind::String(_) | ConstantKind::Global(_) => NONE,
            ConstantKind::Specialization(global) => self.specialization(global, value),
            ConstantKind::Unary(op, operand) => self.derive_from(unary_opcode(op, scalar_of(operand)), ty, &[operand]),
            ConstantKind::Binary(op, left, right) => {
                self.derive_from(binary_opcode(op, scalar_of(left)), ty, &[left, right])
            }
            ConstantKind::Select(condition, accept, reject) => {
                self.derive_from(Op::Select, ty, &[condition, accept, reject])
            }
            ConstantKind::Convert(operand) => {
                let id = self.constant(operand);
                self.convert_specialized(id, scalar_of(operand), scalar_of(value))
            }
        };
        self.constants.ids[value.index()] = id;
        id
    }

    pub(super) fn scalar(&mut self, constant: Constant) -> Word {
        if let Some(&id) = self.constants.scalars.get(&constant) {
            return id;
        }
        let id = self.declare_number(constant, [Op::Constant, Op::ConstantTrue, Op::ConstantFalse]);
        self.constants.scalars.insert(constant, id);
        id
    }

    fn declare_number(&mut self, constant: Constant, [number, truth, falsehood]: [Op; 3]) -> Word {
        let ty = self.ty(TypeId::scalar(constant.scalar()));
        match constant.scalar() {
            Scalar::Bool => self.writer.declare(if constant.is_true() { truth } else { falsehood }, ty, &[], &[]),
            _ => self.writer.declare(number, ty, &[], &[literal(constant)]),
        }
    }

    pub(super) fn uint(&mut self, value: u32) -> Word {
        let index = value as usize;
        if index < SMALL && self.constants.small[index] != NONE {
            return self.constants.small[index];
        }
        let id = self.scalar(Constant::new(Scalar::U32, value as u64));
        if index < SMALL {
            self.constants.small[index] = id;
        }
        id
    }

    /// The scalar or vector whose every component is `value`.
    pub(super) fn splat(&mut self, scalar: Scalar, size: u8, value: i32) -> Word {
        let component = self.scalar(Constant::integer(scalar, value.into()));
        if size == 1 {
            return component;
        }
        let ty = self.ty(TypeId::vector(scalar, size));
        self.writer.intern(Op::ConstantComposite, ty, vec![Operand::IdRef(component); size as usize])
    }

    pub(super) fn composite_constant(&mut self, ty: Word, parts: &[Word]) -> Word {
        let specialized = &self.constants.specialized;
        if specialized.is_empty() || !parts.iter().any(|part| specialized.contains(part)) {
            return self.writer.declare(Op::ConstantComposite, ty, parts, &[]);
        }
        let id = self.writer.declare(Op::SpecConstantComposite, ty, parts, &[]);
        self.constants.specialized.insert(id);
        id
    }

    fn specialization(&mut self, global: GlobalId, value: Value) -> Word {
        let declared = &self.module.globals[global];
        match (self.layout.global(global), default_value(self.module, value)) {
            (&GlobalLayout::Specialization(number), Some(default)) => {
                self.declare_specialization(&declared.name, number, default)
            }
            _ => self.fail(report::specialization_default(declared.span, &declared.name)),
        }
    }

    pub(super) fn declare_specialization(&mut self, name: &str, number: u32, default: Constant) -> Word {
        let id = self.declare_number(default, [Op::SpecConstant, Op::SpecConstantTrue, Op::SpecConstantFalse]);
        self.writer.decorate(id, Decoration::SpecId, Some(number));
        self.writer.name(id, name);
        self.constants.specialized.insert(id);
        id
    }

    fn derive_from(&mut self, op: Op, ty: TypeId, operands: &[Value]) -> Word {
        let operands = self.values(operands);
        self.derive(op, ty, &operands)
    }

    /// An operation that is done when the pipeline is made.
    fn derive(&mut self, op: Op, ty: TypeId, ids: &[Word]) -> Word {
        let mut operands = vec![Operand::LiteralSpecConstantOpInteger(op)];
        operands.extend(ids.iter().map(|&id| Operand::IdRef(id)));
        let ty = self.ty(ty);
        let id = self.writer.intern(Op::SpecConstantOp, ty, operands);
        self.constants.specialized.insert(id);
        id
    }

    /// Between integers and `bool`. Shaders have no `OpBitcast` on constants, so adding zero changes the sign.
    pub(super) fn convert_specialized(&mut self, id: Word, from: Scalar, to: Scalar) -> Word {
        let ty = TypeId::scalar(to);
        if from == to {
            id
        } else if to == Scalar::Bool {
            let zero = self.splat(from, 1, 0);
            self.derive(Op::INotEqual, ty, &[id, zero])
        } else if from == Scalar::Bool {
            let (one, zero) = (self.splat(to, 1, 1), self.splat(to, 1, 0));
            self.derive(Op::Select, ty, &[id, one, zero])
        } else if from.bits() == to.bits() {
            let zero = self.splat(to, 1, 0);
            self.derive(Op::IAdd, ty, &[id, zero])
        } else if from.is_signed_integer() || to.bits() < from.bits() {
            self.derive(Op::SConvert, ty, &[id])
        } else {
            let wide = unsigned(to.bits());
            let id = self.derive(Op::UConvert, TypeId::scalar(wide), &[id]);
            self.convert_specialized(id, wide, to)
        }
    }
}
