//! Atomic operations.

use crate::base::Scalar;
use crate::diagnostic::spirv as report;
use crate::ir::{Combiner, Intrinsic, TypeId, Value};
use crate::spirv::opcode::{by_kind, unsigned};
use crate::spirv::place::Root;
use crate::spirv::types::ADDRESS;
use crate::spirv::{Emitter, NONE};
use rspirv::spirv::{Capability, MemorySemantics, Op, Scope, StorageClass, Word};

/// What an atomic instruction acts on.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub pointer: Word,
    pub class: StorageClass,
    pub scalar: Scalar,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Order {
    acquires: bool,
    releases: bool,
}

impl Emitter<'_> {
    /// The operands are a reference, values, and memory orders.
    pub(super) fn atomic(&mut self, intrinsic: Intrinsic, operands: &[Value], immediates: &[i64]) -> Word {
        let Some(mut cell) = self.cell(operands[0], intrinsic != Intrinsic::AtomicLoad) else { return NONE };
        let count = match intrinsic {
            Intrinsic::AtomicLoad => 0,
            Intrinsic::AtomicCompareExchange => 2,
            _ => 1,
        };
        let (values, orders) = operands[1..].split_at(count);
        let (values, order, scalar) = (self.values(values), self.order(orders.first()), cell.scalar);
        match intrinsic {
            Intrinsic::AtomicLoad => self.atomic_op(Op::AtomicLoad, cell, &[Order { releases: false, ..order }], &[]),
            Intrinsic::AtomicStore => {
                self.atomic_op(Op::AtomicStore, cell, &[Order { acquires: false, ..order }], &values)
            }
            Intrinsic::AtomicUpdate => self.update(cell, Combiner::from_number(immediates[0]), values[0], order),
            _ => {
                if scalar.is_float() {
                    cell = self.as_integer(cell);
                }
                self.compare_exchange(cell, scalar, &values, [order, self.order(orders.get(1))])
            }
        }
    }

    fn cell(&mut self, reference: Value, writes: bool) -> Option<Cell> {
        use StorageClass::*;
        let place = self.place(reference);
        let (root, scalar) = (self.at(place).root, self.components(self.at(place).ty).0);
        if !matches!(self.class_of(root), StorageBuffer | PhysicalStorageBuffer | Workgroup | Image) {
            self.fail(report::not_shared(self.span));
            return None;
        }
        if writes || matches!(root, Root::Texel(_)) {
            self.note_write(root);
        }
        let pointer = self.pointer(place);
        Some(Cell { pointer: pointer.id, class: pointer.class, scalar })
    }

    /// Only an address can be given another type.
    fn as_integer(&mut self, cell: Cell) -> Cell {
        if cell.class != StorageClass::PhysicalStorageBuffer {
            self.fail(report::float_exchange(self.span));
        }
        let scalar = unsigned(cell.scalar.bits());
        let (address, target) =
            (self.compute(Op::ConvertPtrToU, ADDRESS, &[cell.pointer]), self.ty(TypeId::scalar(scalar)));
        let ty = self.writer.pointer(cell.class, target);
        Cell { pointer: self.writer.op(Op::ConvertUToPtr, ty, &[address]), scalar, ..cell }
    }

    /// An order that is not a constant is the strongest. Vulkan has nothing stronger than acquire and release.
    fn order(&self, order: Option<&Value>) -> Order {
        let Some(&order) = order else { return Order::default() };
        let bits = self.module.constants.as_scalar(order).map_or(u32::MAX, |order| order.bits() as u32);
        let (acquire, release) = (MemorySemantics::ACQUIRE.bits(), MemorySemantics::RELEASE.bits());
        Order { acquires: bits & !release != 0, releases: bits & !acquire != 0 }
    }

    fn semantics(&mut self, order: Order, class: StorageClass) -> Word {
        let order = match (order.acquires, order.releases) {
            (false, false) => return self.uint(0),
            (true, false) => MemorySemantics::ACQUIRE,
            (false, true) => MemorySemantics::RELEASE,
            (true, true) => MemorySemantics::ACQUIRE_RELEASE,
        };
        let memory = match class {
            StorageClass::Workgroup => MemorySemantics::WORKGROUP_MEMORY,
            StorageClass::Image => MemorySemantics::IMAGE_MEMORY,
            _ => MemorySemantics::UNIFORM_MEMORY,
        };
        self.uint((order | memory).bits())
    }

    pub(super) fn atomic_op(&mut self, op: Op, cell: Cell, orders: &[Order], values: &[Word]) -> Word {
        if cell.scalar.is_integer() && cell.scalar.bits() == 64 {
            self.writer.require(Capability::Int64Atomics);
        } else if cell.scalar.is_integer() && cell.scalar.bits() < 32 {
            return self.fail(report::float_exchange(self.span));
        }
        let scope = if cell.class == StorageClass::Workgroup { Scope::Workgroup } else { Scope::Device };
        let mut ids = vec![cell.pointer, self.uint(scope as u32)];
        ids.extend(orders.iter().map(|&order| self.semantics(order, cell.class)));
        ids.extend_from_slice(values);
        if op == Op::AtomicStore {
            self.writer.statement(op, &ids, &[]);
            return NONE;
        }
        self.compute(op, TypeId::scalar(cell.scalar), &ids)
    }

    pub(super) fn update(&mut self, cell: Cell, combiner: Combiner, mut value: Word, order: Order) -> Word {
        use rspirv::spirv::{Capability::*, Op::*};
        let scalar = cell.scalar;
        let op = match combiner {
            Combiner::Add => by_kind(scalar, AtomicFAddEXT, AtomicIAdd, AtomicIAdd),
            Combiner::Subtract => by_kind(scalar, AtomicFAddEXT, AtomicISub, AtomicISub),
            Combiner::Min => by_kind(scalar, AtomicFMinEXT, AtomicSMin, AtomicUMin),
            Combiner::Max => by_kind(scalar, AtomicFMaxEXT, AtomicSMax, AtomicUMax),
            Combiner::And => AtomicAnd,
            Combiner::Or => AtomicOr,
            Combiner::Xor => AtomicXor,
            Combiner::Replace => AtomicExchange,
            Combiner::Multiply => panic!("there is no atomic product"),
        };
        let by_width = |half, float, double| match scalar {
            Scalar::F16 => half,
            Scalar::F32 => float,
            _ => double,
        };
        if op == AtomicFAddEXT {
            self.writer.require(by_width(AtomicFloat16AddEXT, AtomicFloat32AddEXT, AtomicFloat64AddEXT));
            self.writer.extension("SPV_EXT_shader_atomic_float_add");
            if combiner == Combiner::Subtract {
                value = self.compute(FNegate, TypeId::scalar(scalar), &[value]);
            }
        } else if matches!(op, AtomicFMinEXT | AtomicFMaxEXT) {
            self.writer.require(by_width(AtomicFloat16MinMaxEXT, AtomicFloat32MinMaxEXT, AtomicFloat64MinMaxEXT));
        }
        self.atomic_op(op, cell, &[order], &[value])
    }

    /// The cell holds an integer, and `values`, which are the expected and the new one, have its width.
    pub(super) fn compare_exchange(&mut self, cell: Cell, scalar: Scalar, values: &[Word], orders: [Order; 2]) -> Word {
        let [success, failure] = orders;
        let orders =
            [Order { acquires: success.acquires || failure.acquires, ..success }, Order { releases: false, ..failure }];
        let values = [values[1], values[0]].map(|id| self.reinterpret(id, scalar, cell.scalar));
        let found = self.atomic_op(Op::AtomicCompareExchange, cell, &orders, &values);
        self.reinterpret(found, cell.scalar, scalar)
    }

    pub(super) fn reinterpret(&mut self, id: Word, from: Scalar, to: Scalar) -> Word {
        if from == to { id } else { self.compute(Op::Bitcast, TypeId::scalar(to), &[id]) }
    }
}
