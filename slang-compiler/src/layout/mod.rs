//! Bindings, offsets, strides and locations: the reflection that the emitter and the host's bindings share.
//!
//! The numbers are slangc's. A shader parameter has two halves, either of which may be missing: its plain data,
//! which lies in a block as a [`Data`] tree says, and its descriptors, in a [`Resources`] tree. Both trees run
//! parallel to the parameter's type.

mod attachments;
mod data;
mod descriptor;
mod leaves;
mod numbers;
mod parameters;
mod reflection;
mod registers;
mod resources;
mod semantics;
mod usage;
mod validate;
mod varying;

pub use data::{Data, DataLayouts, Form, MAX_TYPE_SIZE, Member, Packing, Rules, default_value};
pub use descriptor::{Count, Descriptor, DescriptorId, DescriptorKind, Resources};
pub use reflection::reflection_json;
pub use semantics::SystemValue;
pub use validate::block as validate_block;
pub use varying::{Slot, Varying, VaryingLeaf};

use crate::diagnostic::Diagnostic;
use crate::ir::{GlobalId, MatrixLayout, Module, TypeId};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Matrices that do not say otherwise keep their rows together, rather than their columns.
    pub row_major: bool,
    /// Buffers that do not say otherwise use the scalar layout.
    pub scalar_layout: bool,
    /// Adds what our own runtime needs, after the user's numbers: see [`Hosted`] and [`EntryLayout::uniforms`].
    pub hosted: bool,
}

impl Options {
    /// The packing of a buffer that does not name one.
    fn packing(&self, kind: DescriptorKind) -> Packing {
        match kind {
            _ if self.scalar_layout => Packing::Scalar,
            DescriptorKind::UniformBuffer => Packing::Std140,
            _ => Packing::Std430,
        }
    }
}

#[derive(Debug)]
pub struct Layout {
    /// `layout.globals[global.0]`; see [`Layout::global`].
    pub globals: Vec<GlobalLayout>,
    pub descriptors: Vec<Descriptor>,
    /// The uniform buffer that gathers the plain data of global parameters, if there is any.
    pub global_uniforms: Option<DescriptorId>,
    /// The set of the descriptors that handles stand for, if any is followed.
    pub bindless_set: Option<u32>,
    /// One for each of the module's entry points.
    pub entry_points: Vec<EntryLayout>,
    pub hosted: Option<Hosted>,
    /// The order of matrices that do not name one.
    pub major: MatrixLayout,
    pub data: DataLayouts,
}

#[derive(Debug)]
pub enum GlobalLayout {
    /// A `static` or `groupshared` variable.
    Internal,
    /// Also an input of a compute entry point that has no semantic, which is uniform without saying so.
    Parameter(Parameter),
    /// A specialisation constant, with its id.
    Specialization(u32),
    Varying(Varying),
}

#[derive(Debug)]
pub struct Parameter {
    /// `None` if the type has no plain data.
    pub data: Option<Placement>,
    pub resources: Resources,
}

/// Where a parameter's plain data lies.
#[derive(Clone, Debug)]
pub struct Placement {
    pub block: DescriptorId,
    /// The parameter's index among the members of the block's contents; `None` if it is the whole of them.
    pub member: Option<u32>,
    pub offset: u32,
    pub data: Rc<Data>,
}

#[derive(Debug)]
pub struct EntryLayout {
    /// The block of the entry point's uniform parameters: push constants. When hosted, it is instead a read-only
    /// storage buffer of the same layout if it is larger than every device allows, or the program has its own.
    pub uniforms: Option<DescriptorId>,
    used: Vec<bool>,
}

impl EntryLayout {
    /// Whether the entry point's code reaches the global.
    pub fn uses(&self, global: GlobalId) -> bool {
        self.used[global.0 as usize]
    }
}

/// What our own runtime supplies.
#[derive(Clone, Copy, Debug)]
pub struct Hosted {
    /// The array of `uint` that `printf` writes to, if any entry point prints.
    pub print_buffer: Option<DescriptorId>,
    /// The first of six specialisation ids, all zero by default, that serve a dispatch split into parts: the
    /// offset of the part's workgroups on each axis, then the whole dispatch's number of workgroups on each.
    pub group_offset_id: u32,
}

/// Lays out every parameter and varying of the module, used or not. Its result is sound only if it reports no error.
pub fn lay_out(module: &Module, options: &Options, diagnostics: &mut Vec<Diagnostic>) -> Layout {
    let mut layout = Layout {
        globals: module.globals.iter().map(|_| GlobalLayout::Internal).collect(),
        descriptors: Vec::new(),
        global_uniforms: None,
        bindless_set: None,
        entry_points: Vec::new(),
        hosted: None,
        major: if options.row_major { MatrixLayout::RowMajor } else { MatrixLayout::ColumnMajor },
        data: DataLayouts::default(),
    };
    let mut prints = false;
    for entry in &module.entry_points {
        let usage = usage::of_entry_point(module, entry);
        prints |= usage.prints;
        layout.entry_points.push(EntryLayout { uniforms: None, used: usage.globals });
    }
    parameters::lay_out(module, options, prints, &mut layout, diagnostics);
    for entry in &module.entry_points {
        varying::lay_out(module, entry, &mut layout, diagnostics);
    }
    layout
}

impl Layout {
    pub fn global(&self, global: GlobalId) -> &GlobalLayout {
        &self.globals[global.0 as usize]
    }

    /// The layout of `ty` behind a pointer or in a byte-address buffer.
    pub fn natural(&self, module: &Module, ty: TypeId) -> Rc<Data> {
        self.data.of(module, ty, Rules { packing: Packing::Scalar, major: self.major })
    }
}
