//! Where the parts of a value lie in memory.
//!
//! Encoders follow a [`Layout`], so one Rust type serves every layout. A uniform is encoded by the compiler's own
//! numbers, given to the `placed_*` constructors. A buffer is filled before any kernel is known, so its element's
//! layout is computed here from the Rust type, and each binding asserts that the compiler's agrees.

mod compare;

use super::{Data, InvalidValue};

/// The rules of uniform buffers.
pub const STD140: u8 = 0;
/// The rules of storage buffers and push constants.
pub const STD430: u8 = 1;
/// `ScalarDataLayout`: scalar alignment, and no padding at the end of a struct.
pub const SCALAR: u8 = 2;
/// `CDataLayout`: scalar alignment, with structs padded to their alignment and a `bool` in one byte.
pub const C: u8 = 3;
/// The payload of an interface value: as `SCALAR`, but without explicit offsets, and with matrices of integers in
/// the order of those of floats.
pub const NATURAL: u8 = 4;

/// An interface value is two `uint2`s and then its payload's words. The third `uint` is the tag.
const TAG_OFFSET: usize = 8;
const PAYLOAD_OFFSET: usize = 16;

/// The size, the alignment and the parts of a value.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    size: usize,
    align: usize,
    form: Form,
}

#[derive(Clone, Copy, Debug)]
enum Form {
    /// `signature` is a Slang scalar's name, or for an enum its cases.
    Leaf {
        signature: &'static str,
        kind: LeafKind,
    },
    Sequence {
        length: usize,
        stride: usize,
        element: &'static Layout,
        is_vector: bool,
    },
    Matrix {
        rows: usize,
        columns: usize,
        row_stride: usize,
        column_stride: usize,
        element: &'static Layout,
    },
    Record(&'static [Field]),
    /// A tag, and then the case that it names.
    Union(&'static [Field]),
    /// A Rust type whose layout is the language's secret.
    Opaque,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum LeafKind {
    Integer,
    Float,
    Boolean,
    Enum,
    /// Any bits are valid, but it makes no vectors: flags and addresses.
    Bits,
}

/// A field of a struct, or a case of an interface's enum.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    name: &'static str,
    offset: usize,
    layout: &'static Layout,
}

impl Field {
    const UNPLACED: usize = usize::MAX;

    /// A field at a known offset.
    pub const fn at(name: &'static str, offset: usize, layout: &'static Layout) -> Field {
        Field { name, offset, layout }
    }

    /// A field for [`Field::place`] to give an offset.
    pub const fn next(name: &'static str, layout: &'static Layout) -> Field {
        Field::at(name, Field::UNPLACED, layout)
    }

    /// A field with `[vk::offset]` or `packoffset`.
    pub const fn fixed(rules: u8, name: &'static str, offset: usize, layout: &'static Layout) -> Field {
        Field::at(name, if rules == NATURAL { Field::UNPLACED } else { offset }, layout)
    }

    /// A case of an interface's enum, whose `name` includes its tag and whose `layout` follows [`NATURAL`].
    pub const fn case(name: &'static str, layout: &'static Layout) -> Field {
        Field::at(name, PAYLOAD_OFFSET, layout)
    }

    /// The fields of an `Optional` of `value`.
    pub const fn optional(rules: u8, value: &'static Layout) -> [Field; 2] {
        Field::place([Field::next("value", value), Field::next("hasValue", Layout::boolean(rules))])
    }

    /// Puts each field that has no offset after the one before it.
    pub const fn place<const N: usize>(mut fields: [Field; N]) -> [Field; N] {
        let (mut index, mut end) = (0, 0usize);
        while index < N {
            let field = &mut fields[index];
            if field.offset == Field::UNPLACED {
                field.offset = end.next_multiple_of(field.layout.align);
            }
            if field.layout.size > 0 {
                end = field.offset + field.layout.size;
            }
            index += 1;
        }
        fields
    }
}

/// Layouts computed by rule.
impl Layout {
    pub(super) const fn leaf(signature: &'static str, size: usize, kind: LeafKind) -> Layout {
        Layout { size, align: size, form: Form::Leaf { signature, kind } }
    }

    pub(super) const fn boolean(rules: u8) -> &'static Layout {
        const BYTE: &Layout = &Layout::leaf("bool", 1, LeafKind::Boolean);
        const WORD: &Layout = &Layout::leaf("bool", 4, LeafKind::Boolean);
        if rules == C { BYTE } else { WORD }
    }

    /// An enum of `size` bytes. Any bits are valid if it `is_flags`.
    pub const fn enumeration(signature: &'static str, size: usize, is_flags: bool) -> Layout {
        Layout::leaf(signature, size, if is_flags { LeafKind::Bits } else { LeafKind::Enum })
    }

    /// `vector<T, length>`.
    pub const fn vector(rules: u8, element: &'static Layout, length: usize) -> Layout {
        let form = Form::Sequence { length, stride: element.size, element, is_vector: true };
        Layout { size: element.size * length, align: vector_align(rules, element, length), form }
    }

    /// `matrix<T, rows, columns>`.
    pub const fn matrix(rules: u8, element: &'static Layout, rows: usize, columns: usize, by_rows: bool) -> Layout {
        let is_float = matches!(element.form, Form::Leaf { kind: LeafKind::Float, .. });
        let by_rows = by_rows || (rules != NATURAL && !is_float) || rows == 1 || columns == 1;
        let (lines, length) = if by_rows { (rows, columns) } else { (columns, rows) };
        let align = aggregate_align(rules, vector_align(rules, element, length));
        let stride = (element.size * length).next_multiple_of(align);
        let (row_stride, column_stride) = if by_rows { (stride, element.size) } else { (element.size, stride) };
        Layout { size: stride * lines, align, form: Form::Matrix { rows, columns, row_stride, column_stride, element } }
    }

    /// `T[length]`.
    pub const fn array(rules: u8, element: &'static Layout, length: usize) -> Layout {
        let align = if element.size == 0 || length == 0 { 1 } else { aggregate_align(rules, element.align) };
        let stride = element.size.next_multiple_of(align);
        let size = if is_tight(rules) && length > 0 { stride * (length - 1) + element.size } else { stride * length };
        Layout { size, align, form: Form::Sequence { length, stride, element, is_vector: false } }
    }

    /// What a Rust array stands for when nothing else says: a vector or a matrix if it can be one.
    pub(super) const fn rust_array(rules: u8, element: &'static Layout, length: usize) -> Layout {
        match element.form {
            _ if length == 0 || length > 4 => Layout::array(rules, element, length),
            Form::Leaf { kind: LeafKind::Integer | LeafKind::Float | LeafKind::Boolean, .. } => {
                Layout::vector(rules, element, length)
            }
            Form::Sequence { length: columns, element, is_vector: true, .. } => {
                Layout::matrix(rules, element, length, columns, false)
            }
            _ => Layout::array(rules, element, length),
        }
    }

    /// A struct of fields that have their offsets.
    pub const fn record(rules: u8, fields: &'static [Field]) -> Layout {
        let (mut index, mut align) = (0, 1);
        while index < fields.len() {
            align = max(align, fields[index].layout.align);
            index += 1;
        }
        Layout::aggregate(rules, end_of(fields), align, Form::Record(fields))
    }

    /// An interface value, whose payload has `payload_size` bytes or as many as its largest case needs.
    pub const fn union(rules: u8, payload_size: usize, cases: &'static [Field]) -> Layout {
        let end = max(end_of(cases), PAYLOAD_OFFSET + payload_size).next_multiple_of(4);
        let align = vector_align(rules, &Layout::leaf("uint", 4, LeafKind::Integer), 2);
        Layout::aggregate(rules, end, align, Form::Union(cases))
    }

    const fn aggregate(rules: u8, end: usize, align: usize, form: Form) -> Layout {
        let align = if end == 0 { 1 } else { aggregate_align(rules, align) };
        Layout { size: if is_tight(rules) { end } else { end.next_multiple_of(align) }, align, form }
    }

    /// The distance between two of these in a buffer.
    pub const fn stride(&self) -> usize {
        self.size.next_multiple_of(self.align)
    }
}

/// Layouts whose numbers are given: by the compiler for the device, and by `offset_of!` for the host.
impl Layout {
    /// A Rust type that never has the device's layout.
    pub const OPAQUE: Layout = Layout::placed(Form::Opaque);

    const fn placed(form: Form) -> Layout {
        Layout { size: 0, align: 1, form }
    }

    /// A scalar or an enum.
    pub const fn placed_leaf(signature: &'static str, size: usize) -> Layout {
        Layout::leaf(signature, size, LeafKind::Bits)
    }

    /// A vector, an array, or the rows of a matrix.
    pub const fn placed_sequence(length: usize, stride: usize, element: &'static Layout) -> Layout {
        Layout::placed(Form::Sequence { length, stride, element, is_vector: false })
    }

    /// A struct or a tuple.
    pub const fn placed_record(fields: &'static [Field]) -> Layout {
        Layout::placed(Form::Record(fields))
    }

    /// An interface value.
    pub const fn placed_union(cases: &'static [Field]) -> Layout {
        Layout::placed(Form::Union(cases))
    }
}

/// Following a layout.
impl Layout {
    /// The length, the stride and the element of anything that is an array in Rust.
    #[inline]
    pub(super) const fn items(&self) -> Option<(usize, usize, Layout)> {
        match self.form {
            Form::Sequence { length, stride, element, .. } => Some((length, stride, *element)),
            Form::Matrix { rows, columns, row_stride, column_stride, element } => {
                Some((rows, row_stride, Layout::placed_sequence(columns, column_stride, element)))
            }
            _ => None,
        }
    }

    #[inline]
    const fn field(&self, index: usize) -> &'static Field {
        match self.form {
            Form::Record(fields) | Form::Union(fields) => &fields[index],
            _ => panic!("a struct's layout has fields"),
        }
    }

    /// Encodes a field, or a case's payload, of the value that starts `bytes`.
    #[inline]
    pub fn put<T: Data>(&self, index: usize, value: &T, bytes: &mut [u8]) {
        let field = self.field(index);
        // A field of no size may lie past the end.
        value.encode(field.layout, bytes.get_mut(field.offset..).unwrap_or_default());
    }

    /// Decodes a field, or a case's payload, of the value that starts `bytes`.
    #[inline]
    pub fn get<T: Data>(&self, index: usize, bytes: &[u8]) -> Result<T, InvalidValue> {
        let field = self.field(index);
        T::decode(field.layout, bytes.get(field.offset..).unwrap_or_default())
    }

    /// Encodes an interface value: the case at `index`, which the device knows by `tag`.
    #[inline]
    pub fn put_case<T: Data>(&self, index: usize, tag: u32, value: &T, bytes: &mut [u8]) {
        tag.encode(self, &mut bytes[TAG_OFFSET..]);
        self.put(index, value, bytes);
    }

    /// The tag of the interface value that starts `bytes`.
    #[inline]
    pub fn tag(&self, bytes: &[u8]) -> Result<u32, InvalidValue> {
        u32::decode(self, &bytes[TAG_OFFSET..])
    }

    /// Whether a `bool` with this layout is one byte rather than four.
    #[inline]
    pub(super) const fn is_byte(&self) -> bool {
        self.size == 1
    }
}

const fn vector_align(rules: u8, element: &Layout, length: usize) -> usize {
    if matches!(rules, STD140 | STD430) { element.size * length.next_power_of_two() } else { element.align }
}

/// Whether what follows a struct or an array may use its tail padding.
const fn is_tight(rules: u8) -> bool {
    matches!(rules, SCALAR | NATURAL)
}

const fn aggregate_align(rules: u8, align: usize) -> usize {
    if rules == STD140 { max(align, 16) } else { align }
}

const fn end_of(mut fields: &[Field]) -> usize {
    let mut end = 0;
    while let [field, rest @ ..] = fields {
        if field.layout.size > 0 {
            end = max(end, field.offset + field.layout.size);
        }
        fields = rest;
    }
    end
}

const fn max(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}
