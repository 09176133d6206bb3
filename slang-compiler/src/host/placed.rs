//! The compiler's layout of a type, in the shape of its Rust type.

use super::{Describer, Placed};
use crate::base::{Map, Scalar};
use crate::check::{DeclKind, Head, Ty};
use crate::ir::{MatrixLayout, Type, TypeId};
use crate::layout::{Data, Form};
use crate::specialize::Natural;

/// Which layout a type has.
#[derive(Clone, Copy)]
pub(super) enum Site<'d> {
    Data(&'d Data),
    /// In the payload of an interface value, with the order of its matrices.
    Natural(TypeId, MatrixLayout),
}

#[derive(Default)]
pub(super) struct Table {
    indices: Map<Placed, usize>,
    /// By the type and its [`Data::id`], so that a type that repeats its parts costs only its distinct ones.
    known: Map<(Ty, Option<u32>, Option<MatrixLayout>), usize>,
    natural: Natural,
}

impl<'p> Describer<'p, '_> {
    /// An index into the layouts. `ty` is concrete, and has a Rust type that borrows nothing.
    pub(super) fn place(&mut self, ty: Ty, site: Site<'_>) -> usize {
        let key = match site {
            Site::Data(data) => (ty, Some(data.id), None),
            Site::Natural(_, major) => (ty, None, Some(major)),
        };
        if let Some(&index) = self.placed.known.get(&key) {
            return index;
        }
        let index = self.place_new(ty, site);
        self.placed.known.insert(key, index);
        index
    }

    fn place_new(&mut self, ty: Ty, site: Site<'_>) -> usize {
        let (head, arguments) = self.program.types.view(ty);
        let number = |this: &Self, index: usize| this.program.types.as_integer(arguments[index]).unwrap_or(0) as u32;
        let placed = match head {
            Head::Scalar(scalar) => Placed::Leaf { signature: scalar.name().to_owned(), size: self.scalar_size(site) },
            Head::Pointer => Placed::Leaf { signature: "pointer".to_owned(), size: 8 },
            Head::Vector => {
                let element = self.place(arguments[0], site);
                Placed::Sequence { length: number(self, 1), stride: self.scalar_size(site), element }
            }
            Head::Matrix => self.place_matrix(arguments[0], [number(self, 1), number(self, 2)], site),
            Head::Array => {
                let (stride, element) = self.element_site(site);
                Placed::Sequence { length: number(self, 1), stride, element: self.place(arguments[0], element) }
            }
            _ if self.program.is_variant(ty) => self.place_variant(ty),
            Head::Nominal(decl) if self.program.decls[decl].kind == DeclKind::Enum => {
                Placed::Leaf { signature: self.enum_signature(ty, decl), size: self.scalar_size(site) }
            }
            // An atomic, or a block of plain data, is what it holds.
            _ if matches!(self.opaque(ty), Ok(Some(_))) => return self.place(arguments[0], site),
            _ => self.place_fields(ty, site),
        };
        self.intern(placed)
    }

    pub(super) fn intern(&mut self, placed: Placed) -> usize {
        *self.placed.indices.entry(placed).or_insert_with_key(|placed| {
            self.bindings.layouts.push(placed.clone());
            self.bindings.layouts.len() - 1
        })
    }

    /// The name in Slang and the type of each field of a struct, or of each element of a tuple, which has no name.
    pub(super) fn members(&mut self, ty: Ty) -> Vec<(Option<String>, Ty)> {
        match self.program.types.view(ty) {
            (Head::Pack, elements) => elements.iter().map(|element| (None, *element)).collect(),
            (head, _) => {
                let fields = self.program.fields(ty).iter();
                fields.map(|field| ((head != Head::Tuple).then(|| field.name.to_string()), field.ty)).collect()
            }
        }
    }

    fn place_fields(&mut self, ty: Ty, site: Site<'_>) -> Placed {
        let sites: Vec<_> = match site {
            Site::Data(data) => data.members().iter().map(|member| (member.offset, Site::Data(&member.data))).collect(),
            Site::Natural(lowered, _) => {
                let offsets = self.placed.natural.offsets(&self.module.types, lowered);
                let site = |field: &crate::ir::Field| {
                    Site::Natural(field.ty, field.attributes.matrix_layout.unwrap_or(self.layout.major))
                };
                offsets
                    .into_iter()
                    .map(|offset| offset as u32)
                    .zip(self.module.types.fields(lowered).iter().map(site))
                    .collect()
            }
        };
        let members = self.members(ty).into_iter().zip(sites);
        let field = |((name, ty), (offset, site)): ((Option<String>, _), _)| {
            (name.unwrap_or_default(), offset, self.place(ty, site))
        };
        Placed::Record(members.map(field).collect())
    }

    fn place_matrix(&mut self, element: Ty, [rows, columns]: [u32; 2], site: Site<'_>) -> Placed {
        let size = self.scalar_size(site);
        let (major, stride) = match site {
            Site::Data(Data { form: Form::Matrix { major, stride, .. }, .. }) => (*major, *stride),
            Site::Natural(_, MatrixLayout::ColumnMajor) => (MatrixLayout::ColumnMajor, size * rows),
            _ => (MatrixLayout::RowMajor, size * columns),
        };
        let (row_stride, column_stride) = if major == MatrixLayout::RowMajor { (stride, size) } else { (size, stride) };
        let row = Placed::Sequence { length: columns, stride: column_stride, element: self.place(element, site) };
        Placed::Sequence { length: rows, stride: row_stride, element: self.intern(row) }
    }

    fn place_variant(&mut self, ty: Ty) -> Placed {
        let mut cases = Vec::new();
        for (tag, member) in self.variant_members(ty).0 {
            let lowered = self.origins.lowered(member);
            let site = Site::Natural(lowered.unwrap_or(TypeId::VOID), self.layout.major);
            cases.push((self.case_signature(tag, member), self.place(member, site)));
        }
        Placed::Union(cases)
    }

    /// The bytes of a scalar, or of one in a vector or a matrix.
    fn scalar_size(&self, site: Site<'_>) -> u32 {
        let stored = match site {
            Site::Data(Data { form: Form::Vector(stored, _) | Form::Matrix { stored, .. }, .. }) => Some(*stored),
            Site::Data(_) => None,
            Site::Natural(ty, _) => self.module.types.scalar_of(ty),
        };
        stored.map_or(0, Scalar::bits) / 8
    }

    fn element_site<'d>(&mut self, site: Site<'d>) -> (u32, Site<'d>) {
        match site {
            Site::Data(Data { form: Form::Array { element, stride }, .. }) => (*stride, Site::Data(element)),
            Site::Natural(ty, major) => {
                let Type::Array(element, _) = self.module.types[ty] else { return (0, site) };
                let stride = self.placed.natural.measure(&self.module.types, element).map_or(0, |it| it.stride());
                (stride as u32, Site::Natural(element, major))
            }
            Site::Data(_) => (0, site),
        }
    }
}
