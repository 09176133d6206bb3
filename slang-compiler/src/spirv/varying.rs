//! The inputs and outputs of a stage. An input is declared and loaded only if something uses it.

use super::function::DEFERRED;
use super::writer::Section;
use super::{Emitter, NONE};
use crate::base::{Scalar, Stage};
use crate::diagnostic::spirv as report;
use crate::ir::{Length, MatrixLayout, Type, TypeId, Value};
use crate::layout::{DescriptorId, GlobalLayout, Slot, Varying, VaryingLeaf};
use rspirv::spirv::{BuiltIn, Capability, Decoration, ExecutionMode, Op, StorageClass, Word};
use std::{mem, ptr};

/// What has been declared for the current entry point.
#[derive(Default)]
pub(super) struct Interface {
    pub modes: Vec<ExecutionMode>,
    pub built_ins: Vec<(BuiltIn, StorageClass, Word)>,
    pub push_constants: Option<DescriptorId>,
    /// Whether a compute stage groups its threads in quads.
    pub has_derivatives: bool,
    /// Each input's variable, by its first location, and whether it holds the values of all three vertices.
    inputs: Vec<(u32, bool, Word)>,
}

/// An input, or a part of one, that may not have been loaded yet.
pub(super) struct Input<'a> {
    varying: &'a Varying,
    ty: TypeId,
    id: Word,
}

/// How a leaf lies in its locations: as `count` vectors in an array, or as one.
#[derive(Clone, Copy)]
struct Grid {
    /// In the shader, and in the interface.
    scalar: Scalar,
    stored: Scalar,
    size: u8,
    count: Option<u32>,
    /// Whether the vectors are the columns of a matrix.
    is_transposed: bool,
}

impl<'a> Emitter<'a> {
    pub(super) fn varying(&self, reference: Value) -> Option<(&'a Varying, TypeId)> {
        let global = self.module.as_global(reference)?;
        let GlobalLayout::Varying(varying) = self.layout.global(global) else { return None };
        Some((varying, self.module.globals[global].ty))
    }

    /// The slot of a load from `reference`, if that is an input.
    pub(super) fn input(&mut self, reference: Value) -> Option<Word> {
        let (varying, ty) = self.varying(reference)?;
        Some(self.defer(varying, ty))
    }

    fn defer(&mut self, varying: &'a Varying, ty: TypeId) -> Word {
        let inputs = &mut self.body.inputs;
        let index = inputs.iter().position(|input| ptr::eq(input.varying, varying)).unwrap_or_else(|| {
            inputs.push(Input { varying, ty, id: NONE });
            inputs.len() - 1
        });
        index as Word | DEFERRED
    }

    fn deferred(&self, value: Value) -> Option<&Input<'a>> {
        let slot = if value.is_constant() { NONE } else { self.body.slots.as_slice()[value.index()] };
        if slot & DEFERRED == 0 { None } else { Some(&self.body.inputs[(slot & !DEFERRED) as usize]) }
    }

    /// The slot of a member of `composite`, if that is an input with parts.
    pub(super) fn part_of_input(&mut self, composite: Value, index: u32) -> Option<Word> {
        let &Input { varying: Varying::Composite(parts), ty, .. } = self.deferred(composite)? else { return None };
        Some(self.defer(&parts[index as usize], self.module.types.member(ty, index)))
    }

    /// The leaf with a location that `value` is.
    pub(super) fn located_input(&self, value: Value) -> Option<&'a VaryingLeaf> {
        match self.deferred(value)?.varying {
            Varying::Leaf(leaf @ VaryingLeaf { slot: Slot::Location { .. }, .. }) => Some(leaf),
            _ => None,
        }
    }

    /// Loads an input at the start of the function, where it serves every use.
    pub(super) fn load_input(&mut self, index: usize) -> Word {
        if self.body.inputs[index].id == NONE {
            mem::swap(self.writer.section(Section::Code), &mut self.body.prologue);
            self.assemble(index);
            mem::swap(self.writer.section(Section::Code), &mut self.body.prologue);
        }
        self.body.inputs[index].id
    }

    fn assemble(&mut self, index: usize) -> Word {
        let Input { varying, ty, id } = self.body.inputs[index];
        if id != NONE || self.ty(ty) == NONE {
            return id;
        }
        let id = match varying {
            Varying::Leaf(leaf @ VaryingLeaf { slot: Slot::System { .. }, .. }) => self.load_system_value(leaf),
            Varying::Leaf(leaf) => {
                let (variable, stored) = self.input_variable(leaf, false);
                let id = self.writer.op(Op::Load, stored, &[variable]);
                self.decode_leaf(leaf, id)
            }
            Varying::Composite(parts) => {
                let mut ids = Vec::new();
                for (member, part) in (0..).zip(parts) {
                    let slot = self.defer(part, self.module.types.member(ty, member));
                    ids.push(self.assemble((slot & !DEFERRED) as usize));
                }
                ids.retain(|&id| id != NONE);
                self.compute(Op::CompositeConstruct, ty, &ids)
            }
        };
        self.body.inputs[index].id = id;
        id
    }

    /// Stores `value`, and says so, if `reference` is an output.
    pub(super) fn store_output(&mut self, reference: Value, value: Value) -> bool {
        let Some((varying, ty)) = self.varying(reference) else { return false };
        let id = self.value(value);
        self.scatter(varying, ty, id);
        true
    }

    fn scatter(&mut self, varying: &Varying, ty: TypeId, id: Word) {
        match varying {
            Varying::Leaf(leaf @ VaryingLeaf { slot: Slot::System { .. }, .. }) => self.store_system_value(leaf, id),
            Varying::Leaf(leaf) => {
                let (stored, id) = (self.leaf_type(leaf), self.encode_leaf(leaf, id));
                let variable = self.declare_leaf(leaf, StorageClass::Output, stored);
                if self.entry.stage == Stage::Vertex {
                    self.decorate_interpolation(variable, leaf);
                }
                self.writer.statement(Op::Store, &[variable, id], &[]);
            }
            Varying::Composite(parts) => {
                for (index, part) in (0..).zip(parts) {
                    let member = self.module.types.member(ty, index);
                    let id = self.member(id, ty, index, member);
                    self.scatter(part, member, id);
                }
            }
        }
    }

    /// The variable of an input with a location, and the type of one vertex's value in it.
    pub(super) fn input_variable(&mut self, leaf: &VaryingLeaf, per_vertex: bool) -> (Word, Word) {
        let stored = self.leaf_type(leaf);
        let Slot::Location { first, .. } = leaf.slot else { return (NONE, stored) };
        if let Some(&(_, is_per_vertex, variable)) = self.interface.inputs.iter().find(|input| input.0 == first) {
            if is_per_vertex != per_vertex {
                self.fail(report::both_per_vertex(leaf.span, &leaf.name));
            }
            return (variable, stored);
        }
        let ty = if per_vertex { self.array_type(stored, 3) } else { stored };
        let variable = self.declare_leaf(leaf, StorageClass::Input, ty);
        if per_vertex {
            if !leaf.interpolation.flat {
                self.fail(report::needs_flat(self.span, &leaf.name));
            }
            self.writer.require(Capability::FragmentBarycentricKHR);
            self.writer.decorate(variable, Decoration::PerVertexKHR, None);
        } else if self.entry.stage == Stage::Fragment {
            self.decorate_interpolation(variable, leaf);
        }
        self.interface.inputs.push((first, per_vertex, variable));
        (variable, stored)
    }

    fn declare_leaf(&mut self, leaf: &VaryingLeaf, class: StorageClass, ty: Word) -> Word {
        if self.entry.stage == Stage::Compute {
            self.fail(report::compute_varying(leaf.span, &leaf.name));
        }
        let variable = self.writer.variable(&leaf.name, class, ty, None);
        if let Slot::Location { first, index, .. } = leaf.slot {
            self.writer.decorate(variable, Decoration::Location, Some(first));
            if index.is_some() && class == StorageClass::Output && self.entry.stage == Stage::Fragment {
                self.writer.decorate(variable, Decoration::Index, index);
            }
        }
        if self.grid(leaf).stored.bits() == 16 {
            self.writer.require(Capability::StorageInputOutput16);
        }
        self.body.uses(variable);
        variable
    }

    fn decorate_interpolation(&mut self, variable: Word, leaf: &VaryingLeaf) {
        let how = leaf.interpolation;
        let is_flat = how.flat || !matches!(self.grid(leaf).stored, Scalar::F16 | Scalar::F32);
        for (applies, decoration) in [
            (is_flat, Decoration::Flat),
            (how.no_perspective && !is_flat, Decoration::NoPerspective),
            (how.centroid && !how.sample, Decoration::Centroid),
            (how.sample, Decoration::Sample),
        ] {
            if applies {
                self.writer.decorate(variable, decoration, None);
            }
        }
        if how.sample {
            self.writer.require(Capability::SampleRateShading);
        }
    }

    fn grid(&self, leaf: &VaryingLeaf) -> Grid {
        let ((scalar, size), count, is_transposed) = match self.module.types[leaf.ty] {
            Type::Array(element, Length::Fixed(length)) => (self.components(element), Some(length), false),
            Type::Matrix { scalar, rows, columns } => match leaf.major {
                MatrixLayout::RowMajor => ((scalar, columns), Some(rows as u32), false),
                MatrixLayout::ColumnMajor => ((scalar, rows), Some(columns as u32), true),
            },
            _ => (self.components(leaf.ty), None, false),
        };
        let stored = match scalar {
            Scalar::Bool | Scalar::I8 => Scalar::I32,
            Scalar::U8 => Scalar::U32,
            _ => scalar,
        };
        Grid { scalar, stored, size, count, is_transposed }
    }

    fn leaf_type(&mut self, leaf: &VaryingLeaf) -> Word {
        let Grid { stored, size, count, .. } = self.grid(leaf);
        let vector = self.ty(TypeId::vector(stored, size));
        count.map_or(vector, |count| self.array_type(vector, count))
    }

    pub(super) fn decode_leaf(&mut self, leaf: &VaryingLeaf, id: Word) -> Word {
        let Grid { scalar, stored, size, count, is_transposed } = self.grid(leaf);
        let Some(count) = count else { return self.convert(id, stored, scalar, size) };
        let mut vectors = self.split_converted(id, count, size, [stored, scalar]);
        if is_transposed {
            vectors = self.transposed(&vectors, scalar, size);
        }
        self.compute(Op::CompositeConstruct, leaf.ty, &vectors)
    }

    fn encode_leaf(&mut self, leaf: &VaryingLeaf, id: Word) -> Word {
        let Grid { scalar, stored, size, count, is_transposed } = self.grid(leaf);
        let vectors = match count {
            None => return self.convert(id, scalar, stored, size),
            Some(count) if is_transposed => {
                let rows = self.split_converted(id, size as u32, count as u8, [scalar, stored]);
                self.transposed(&rows, stored, count as u8)
            }
            Some(count) => self.split_converted(id, count, size, [scalar, stored]),
        };
        let ty = self.leaf_type(leaf);
        self.writer.op(Op::CompositeConstruct, ty, &vectors)
    }

    /// The vectors of an array or matrix, each converted.
    fn split_converted(&mut self, id: Word, count: u32, size: u8, [from, to]: [Scalar; 2]) -> Vec<Word> {
        let ty = self.ty(TypeId::vector(from, size));
        Vec::from_iter((0..count).map(|index| {
            let vector = self.writer.extract(ty, id, index);
            self.convert(vector, from, to, size)
        }))
    }

    fn transposed(&mut self, vectors: &[Word], scalar: Scalar, size: u8) -> Vec<Word> {
        Vec::from_iter((0..size).map(|index| {
            let parts = vectors.iter().map(|&vector| self.component(vector, scalar, size, index)).collect::<Vec<_>>();
            self.vector_of(scalar, &parts)
        }))
    }
}
