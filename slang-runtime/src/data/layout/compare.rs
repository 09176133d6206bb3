//! What the compile-time assertions ask of layouts: whether two agree, and whether bytes can be copied as they are.

use super::{Field, Form, Layout, LeafKind};

impl Layout {
    /// Whether both have the same parts by the same names, and at the same offsets if those `count`.
    pub(in crate::data) const fn agrees(&self, other: &Layout, offsets_count: bool) -> bool {
        if let (Some((length, stride, element)), Some(theirs)) = (self.items(), other.items()) {
            let strides_agree = !offsets_count || length < 2 || stride == theirs.1;
            return length == theirs.0 && strides_agree && element.agrees(&theirs.2, offsets_count);
        }
        match (self.form, other.form) {
            (Form::Leaf { signature, .. }, Form::Leaf { signature: theirs, .. }) => {
                is_same_text(signature, theirs) && (!offsets_count || self.size == other.size)
            }
            (Form::Record(ours), Form::Record(theirs)) | (Form::Union(ours), Form::Union(theirs)) => {
                fields_agree(ours, theirs, offsets_count)
            }
            _ => false,
        }
    }

    /// Whether any bytes are a value.
    pub(in crate::data) const fn takes_any_bits(&self) -> bool {
        match self.form {
            Form::Leaf { kind, .. } => !matches!(kind, LeafKind::Boolean | LeafKind::Enum),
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
    pub(in crate::data) const fn filled(&self) -> usize {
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
