//! Where the parts of a value lie in memory.
//!
//! Encoders follow a [`Layout`], so one Rust type serves every layout. A uniform is encoded by the compiler's own
//! numbers, given to the `placed_*` constructors. A buffer is filled before any kernel is known, so its element's
//! layout is computed here from the Rust type, and each binding asserts that the compiler's agrees.

use super::{Data, InvalidValue};

/// The rules of uniform buffers.
pub const STD140: u8 = 0;
/// The rules of storage buffers and push constants.
pub const STD430: u8 = 1;
/// `ScalarDataLayout`: scalar alignment, and no padding at the end of a struct.
pub const SCALAR: u8 = 2;
/// `CDataLayout`: scalar alignment, with structs padded to their alignment.
pub const C: u8 = 3;
/// The payload of an interface value: whole words for each scalar, and matrices by rows.
pub const WORDS: u8 = 4;

const TAG_SIZE: usize = 4;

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
    /// A tag, which is an index into the cases, and then that case.
    Union(&'static [Field]),
    /// A Rust type whose layout is the language's secret.
    Opaque,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum LeafKind {
    Number,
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

    /// A case of an interface's enum, whose `layout` follows [`WORDS`].
    pub const fn case(name: &'static str, layout: &'static Layout) -> Field {
        Field::at(name, TAG_SIZE, layout)
    }

    /// Puts each field that has no offset after the one before it.
    pub const fn place<const N: usize>(mut fields: [Field; N]) -> [Field; N] {
        let (mut index, mut end) = (0, 0usize);
        while index < N {
            let field = &mut fields[index];
            if field.offset == Field::UNPLACED {
                field.offset = end.next_multiple_of(field.layout.align);
            }
            end = field.offset + field.layout.size;
            index += 1;
        }
        fields
    }
}

/// Layouts computed by rule.
impl Layout {
    pub(super) const fn leaf(rules: u8, signature: &'static str, size: usize, kind: LeafKind) -> Layout {
        let (size, align) = if rules == WORDS { (max(size, 4), 4) } else { (size, size) };
        Layout { size, align, form: Form::Leaf { signature, kind } }
    }

    /// An enum of `size` bytes. Any bits are valid if it `is_flags`.
    pub const fn enumeration(rules: u8, signature: &'static str, size: usize, is_flags: bool) -> Layout {
        Layout::leaf(rules, signature, size, if is_flags { LeafKind::Bits } else { LeafKind::Enum })
    }

    /// `vector<T, length>`.
    pub const fn vector(rules: u8, element: &'static Layout, length: usize) -> Layout {
        let form = Form::Sequence { length, stride: element.size, element, is_vector: true };
        Layout { size: element.size * length, align: vector_align(rules, element, length), form }
    }

    /// `matrix<T, rows, columns>`.
    pub const fn matrix(rules: u8, element: &'static Layout, rows: usize, columns: usize, by_rows: bool) -> Layout {
        let by_rows = by_rows || rules == WORDS;
        let (lines, length) = if by_rows { (rows, columns) } else { (columns, rows) };
        let align = aggregate_align(rules, vector_align(rules, element, length));
        let stride = (element.size * length).next_multiple_of(align);
        let (row_stride, column_stride) = if by_rows { (stride, element.size) } else { (element.size, stride) };
        Layout { size: stride * lines, align, form: Form::Matrix { rows, columns, row_stride, column_stride, element } }
    }

    /// `T[length]`.
    pub const fn array(rules: u8, element: &'static Layout, length: usize) -> Layout {
        let align = if element.size == 0 { 1 } else { aggregate_align(rules, element.align) };
        let stride = element.size.next_multiple_of(align);
        let size = if rules == SCALAR && length > 0 { stride * (length - 1) + element.size } else { stride * length };
        Layout { size, align, form: Form::Sequence { length, stride, element, is_vector: false } }
    }

    /// What a Rust array stands for when nothing else says: a vector or a matrix if it can be one.
    pub(super) const fn rust_array(rules: u8, element: &'static Layout, length: usize) -> Layout {
        match element.form {
            _ if length == 0 || length > 4 => Layout::array(rules, element, length),
            Form::Leaf { kind: LeafKind::Number | LeafKind::Boolean, .. } => Layout::vector(rules, element, length),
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

    /// An interface value.
    pub const fn union(rules: u8, cases: &'static [Field]) -> Layout {
        Layout::aggregate(rules, max(end_of(cases), TAG_SIZE), TAG_SIZE, Form::Union(cases))
    }

    const fn aggregate(rules: u8, end: usize, align: usize, form: Form) -> Layout {
        let align = if end == 0 { 1 } else { aggregate_align(rules, align) };
        Layout { size: if rules == SCALAR { end } else { end.next_multiple_of(align) }, align, form }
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
    pub const fn placed_leaf(signature: &'static str) -> Layout {
        Layout::placed(Form::Leaf { signature, kind: LeafKind::Number })
    }

    /// A vector, an array, or the rows of a matrix.
    pub const fn placed_sequence(length: usize, stride: usize, element: &'static Layout) -> Layout {
        Layout::placed(Form::Sequence { length, stride, element, is_vector: false })
    }

    /// A struct or a tuple.
    pub const fn placed_record(fields: &'static [Field]) -> Layout {
        Layout::placed(Form::Record(fields))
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
        value.encode(field.layout, &mut bytes[field.offset..]);
    }

    /// Decodes a field, or a case's payload, of the value that starts `bytes`.
    #[inline]
    pub fn get<T: Data>(&self, index: usize, bytes: &[u8]) -> Result<T, InvalidValue> {
        let field = self.field(index);
        T::decode(field.layout, &bytes[field.offset..])
    }

    /// The offset of the part that `path` names by indices of fields and elements.
    pub const fn offset_of(&self, path: &[usize]) -> usize {
        let [index, rest @ ..] = path else { return 0 };
        match self.items() {
            Some((_, stride, element)) => *index * stride + element.offset_of(rest),
            None => self.field(*index).offset + self.field(*index).layout.offset_of(rest),
        }
    }

    /// Whether both have the same parts by the same names, and at the same offsets if those `count`.
    pub(super) const fn agrees(&self, other: &Layout, offsets_count: bool) -> bool {
        if let (Some((length, stride, element)), Some(theirs)) = (self.items(), other.items()) {
            let strides_agree = !offsets_count || length < 2 || stride == theirs.1;
            return length == theirs.0 && strides_agree && element.agrees(&theirs.2, offsets_count);
        }
        match (self.form, other.form) {
            (Form::Leaf { signature, .. }, Form::Leaf { signature: theirs, .. }) => is_same_text(signature, theirs),
            (Form::Record(ours), Form::Record(theirs)) | (Form::Union(ours), Form::Union(theirs)) => {
                fields_agree(ours, theirs, offsets_count)
            }
            _ => false,
        }
    }

    /// Whether any bytes are a value.
    pub(super) const fn takes_any_bits(&self) -> bool {
        match self.form {
            Form::Leaf { kind, .. } => matches!(kind, LeafKind::Number | LeafKind::Bits),
            Form::Sequence { element, .. } | Form::Matrix { element, .. } => element.takes_any_bits(),
            Form::Record(mut fields) => {
                while let [field, rest @ ..] = fields {
                    if !field.layout.takes_any_bits() {
                        return false;
                    }
                    fields = rest;
                }
                true
            }
            Form::Union(_) | Form::Opaque => false,
        }
    }

    /// The bytes that scalars fill, which is less than the stride by the padding.
    pub(super) const fn filled(&self) -> usize {
        match self.form {
            Form::Leaf { .. } => self.size,
            Form::Sequence { length, element, .. } => length * element.filled(),
            Form::Matrix { rows, columns, element, .. } => rows * columns * element.filled(),
            Form::Record(mut fields) => {
                let mut total = 0;
                while let [field, rest @ ..] = fields {
                    total += field.layout.filled();
                    fields = rest;
                }
                total
            }
            Form::Union(_) | Form::Opaque => 0,
        }
    }
}

const fn vector_align(rules: u8, element: &Layout, length: usize) -> usize {
    if matches!(rules, STD140 | STD430) { element.size * length.next_power_of_two() } else { element.align }
}

const fn aggregate_align(rules: u8, align: usize) -> usize {
    if rules == STD140 { max(align, 16) } else { align }
}

const fn end_of(mut fields: &[Field]) -> usize {
    let mut end = 0;
    while let [field, rest @ ..] = fields {
        end = max(end, field.offset + field.layout.size);
        fields = rest;
    }
    end
}

const fn fields_agree(mut ours: &[Field], mut theirs: &[Field], offsets_count: bool) -> bool {
    while let ([our, our_rest @ ..], [their, their_rest @ ..]) = (ours, theirs) {
        // A field of no size is nowhere in particular.
        let offsets_agree = !offsets_count || our.offset == their.offset || our.layout.size == 0;
        if !offsets_agree || !is_same_text(our.name, their.name) || !our.layout.agrees(their.layout, offsets_count) {
            return false;
        }
        (ours, theirs) = (our_rest, their_rest);
    }
    ours.is_empty() && theirs.is_empty()
}

const fn is_same_text(ours: &str, theirs: &str) -> bool {
    let (mut ours, mut theirs) = (ours.as_bytes(), theirs.as_bytes());
    while let ([our, our_rest @ ..], [their, their_rest @ ..]) = (ours, theirs) {
        if *our != *their {
            return false;
        }
        (ours, theirs) = (our_rest, their_rest);
    }
    ours.is_empty() && theirs.is_empty()
}

const fn max(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}
