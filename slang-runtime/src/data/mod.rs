//! Rust values as the bytes that a shader reads.

mod builtin;
pub mod layout;
mod wrapper;

use crate::{Error, ErrorKind, Result};
use layout::{C, Layout, NATURAL, SCALAR, STD140, STD430};
pub(crate) use wrapper::transparent;
pub use wrapper::{Address, Array, CLayout, Carries, ScalarLayout, Std140Layout, Value};

/// A value that crosses between Rust and a shader.
///
/// It is implemented for scalars, arrays, tuples, `Option`, and the types that `slang!` generates.
///
/// # Safety
///
/// Only `slang!` implements it for further types. Its hidden members must describe the type truly, because they
/// decide whether device memory is copied into it unchecked.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot cross to a shader",
    note = "use a scalar of fixed width, an array, a tuple, an `Option`, or a type declared in `slang!`"
)]
pub unsafe trait Data: Copy + Laid<STD140> + Laid<STD430> + Laid<SCALAR> + Laid<C> + Laid<NATURAL> {
    /// The layout of the Rust type itself.
    #[doc(hidden)]
    const HOST: &'static Layout;

    /// Writes the value at the start of `bytes`, which are zeroed.
    #[doc(hidden)]
    fn encode(&self, layout: &Layout, bytes: &mut [u8]);

    #[doc(hidden)]
    fn decode(layout: &Layout, bytes: &[u8]) -> Result<Self, InvalidValue>;
}

/// A type's layout under one set of rules.
pub trait Laid<const RULES: u8> {
    /// The layout.
    const LAYOUT: &'static Layout;
}

/// A number that names no case of an enum.
#[derive(Clone, Copy, Debug)]
pub struct InvalidValue {
    /// The enum's name.
    pub name: &'static str,
    /// The number.
    pub tag: i128,
}

/// The distance in bytes between two elements of a `StructuredBuffer` of `T`.
pub const fn stride<T: Data>() -> usize {
    const { <T as Laid<STD430>>::LAYOUT.stride() }
}

/// The bytes of a `StructuredBuffer` that holds `values`. Wrap a value in [`Std140Layout`] for a `ConstantBuffer`.
pub fn encode<T: Data>(values: &[T]) -> Vec<u8> {
    if const { is_verbatim::<T>() && <T as Laid<STD430>>::LAYOUT.filled() == size_of::<T>() } {
        // SAFETY: scalars fill `T` whole, so it has no padding and every byte is initialised.
        return unsafe { std::slice::from_raw_parts(values.as_ptr().cast(), size_of_val(values)) }.to_vec();
    }
    let mut bytes = vec![0; values.len() * stride::<T>()];
    encode_each(values, <T as Laid<STD430>>::LAYOUT, stride::<T>(), &mut bytes);
    bytes
}

/// The values in the bytes of a `StructuredBuffer`.
///
/// # Errors
///
/// If the bytes are not whole elements, or hold an enum's tag that names no case.
pub fn decode<T: Data>(bytes: &[u8]) -> Result<Vec<T>> {
    let count = bytes.len().checked_div(stride::<T>()).unwrap_or(0);
    if count * stride::<T>() != bytes.len() {
        let message = format!("{} bytes are not a whole number of elements of {} bytes", bytes.len(), stride::<T>());
        return Err(Error::new(ErrorKind::InvalidArgument, message));
    }
    let mut values = Vec::new();
    // SAFETY: `bytes` holds `count` elements.
    unsafe { load(bytes.as_ptr(), 0..count, &mut values)? };
    Ok(values)
}

/// Whether the buffer that a kernel's field holds is laid out as the compiler says that its binding is.
///
/// The function only names the field's type, so what is checked is exactly what is bound.
pub const fn is_buffer<K, T: Data>(_: fn(&K) -> &crate::Buffer<T>, layout: &Layout, element_stride: usize) -> bool {
    is_element::<T>(layout, element_stride)
}

const fn is_element<T: Data>(layout: &Layout, element_stride: usize) -> bool {
    stride::<T>() == element_stride && <T as Laid<STD430>>::LAYOUT.agrees(layout, true)
}

/// Whether the value that a kernel's field holds has the parts that `layout` places.
pub const fn is_shaped<K, T: Data>(_: fn(&K) -> &T, layout: &Layout) -> bool {
    <T as Laid<STD430>>::LAYOUT.agrees(layout, false)
}

/// Whether a slice of `T` and a buffer of `T` are the same bytes, in both directions.
const fn is_verbatim<T: Data>() -> bool {
    T::HOST.takes_any_bits() && is_element::<T>(T::HOST, size_of::<T>())
}

#[inline]
pub(crate) fn encode_each<T: Data>(values: &[T], layout: &Layout, stride: usize, bytes: &mut [u8]) {
    for (index, value) in values.iter().enumerate() {
        value.encode(layout, &mut bytes[index * stride..][..stride]);
    }
}

/// Writes `values` as the elements of a buffer.
///
/// # Safety
///
/// `target` must be valid for writing `values.len()` strides, and nothing else may use that memory meanwhile.
#[cfg(feature = "vulkan")]
pub(crate) unsafe fn store<T: Data>(values: &[T], target: *mut u8) {
    if const { is_verbatim::<T>() } {
        // SAFETY: the stride is the size of `T`. The copy is untyped, so padding may take part.
        return unsafe { target.copy_from_nonoverlapping(values.as_ptr().cast(), size_of_val(values)) };
    }
    for (index, value) in values.iter().enumerate() {
        // SAFETY: the caller vouches for this element's bytes, which are initialised before they are borrowed.
        let bytes = unsafe {
            let start = target.add(index * stride::<T>());
            start.write_bytes(0, stride::<T>());
            std::slice::from_raw_parts_mut(start, stride::<T>())
        };
        value.encode(<T as Laid<STD430>>::LAYOUT, bytes);
    }
}

/// Appends the elements that start at `source`. `indices` are their places in their buffer, for messages.
///
/// # Safety
///
/// `source` must be valid for reading `indices.len()` strides, and nothing may write that memory meanwhile.
pub(crate) unsafe fn load<T: Data>(
    source: *const u8,
    indices: std::ops::Range<usize>,
    values: &mut Vec<T>,
) -> Result<()> {
    let count = indices.len();
    reserve(values, count)?;
    if const { is_verbatim::<T>() } {
        // SAFETY: there is room for `count` more, the stride is the size of `T`, and any bits are a `T`.
        unsafe {
            values.as_mut_ptr().add(values.len()).cast::<u8>().copy_from_nonoverlapping(source, count * stride::<T>());
            values.set_len(values.len() + count);
        }
        return Ok(());
    }
    for (position, index) in indices.enumerate() {
        // SAFETY: the caller vouches for this element's bytes.
        let bytes = unsafe { std::slice::from_raw_parts(source.add(position * stride::<T>()), stride::<T>()) };
        match T::decode(<T as Laid<STD430>>::LAYOUT, bytes) {
            Ok(value) => values.push(value),
            Err(InvalidValue { name, tag }) => {
                let message = format!("element {index} holds {tag}, which is no case of the enum `{name}`");
                return Err(Error::new(ErrorKind::InvalidData, message));
            }
        }
    }
    Ok(())
}

pub(crate) fn reserve<T>(values: &mut Vec<T>, count: usize) -> Result<()> {
    values
        .try_reserve_exact(count)
        .map_err(|_| Error::new(ErrorKind::OutOfMemory, format!("the host has no memory for {count} elements")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_coinciding_layouts_are_copied_whole() {
        assert!(is_verbatim::<f32>() && is_verbatim::<[u8; 4]>() && is_verbatim::<[[f32; 4]; 5]>());
        assert!(is_verbatim::<ScalarLayout<[f32; 3]>>() && is_verbatim::<Array<[f32; 4], 4>>());
        assert!(!is_verbatim::<[f32; 3]>(), "the stride is 16");
        assert!(!is_verbatim::<[[f32; 4]; 4]>(), "the device holds columns");
        assert!(!is_verbatim::<bool>() && !is_verbatim::<Option<u32>>());
    }

    #[test]
    fn a_rust_array_is_a_vector_or_a_matrix_where_it_can_be() {
        let words = |bytes: Vec<u8>| decode::<u32>(&bytes).unwrap();
        assert_eq!(words(encode(&[[1u32, 2, 3]])), [1, 2, 3, 0]);
        assert_eq!(words(encode(&[Array([1u32, 2, 3])])), [1, 2, 3]);
        assert_eq!(words(encode(&[[[1u32, 2, 3], [4, 5, 6]]])), [1, 2, 3, 0, 4, 5, 6, 0], "integers lie by rows");
        let floats = decode::<f32>(&encode(&[[[1f32, 2.0, 3.0], [4.0, 5.0, 6.0]]])).unwrap();
        assert_eq!(floats, [1.0, 4.0, 2.0, 5.0, 3.0, 6.0], "floats lie by columns");
        assert_eq!(words(encode(&[Std140Layout(Array([1u32, 2]))])), [1, 0, 0, 0, 2, 0, 0, 0]);
        assert_eq!(words(encode(&[(true, Some(7u32), None::<u32>)])), [1, 7, 1, 0, 0]);
    }

    #[test]
    fn a_partial_element_is_an_error() {
        assert_eq!(decode::<u32>(&[0; 5]).unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
}
