//! [`Data`] for Rust's own types.

use super::layout::{Field, Layout, LeafKind, STD430};
use super::{Data, InvalidValue, Laid};
use half::f16;
use std::mem::{MaybeUninit, offset_of};

macro_rules! numbers {
    ($kind:ident: $($number:ident $name:literal),*) => {$(
        impl<const RULES: u8> Laid<RULES> for $number {
            const LAYOUT: &'static Layout = &Layout::leaf($name, size_of::<$number>(), LeafKind::$kind);
        }

        // SAFETY: a number is the same bytes on the host and on the device, and any bytes are one.
        unsafe impl Data for $number {
            const HOST: &'static Layout = <Self as Laid<STD430>>::LAYOUT;

            #[inline]
            fn encode(&self, _: &Layout, bytes: &mut [u8]) {
                *bytes.first_chunk_mut().expect("the layout leaves room") = self.to_ne_bytes();
            }

            #[inline]
            fn decode(_: &Layout, bytes: &[u8]) -> Result<Self, InvalidValue> {
                Ok(Self::from_ne_bytes(*bytes.first_chunk().expect("the layout leaves room")))
            }
        }
    )*};
}

numbers!(Integer: i8 "int8_t", i16 "int16_t", i32 "int", i64 "int64_t");
numbers!(Integer: u8 "uint8_t", u16 "uint16_t", u32 "uint", u64 "uint64_t");
numbers!(Float: f16 "half", f32 "float", f64 "double");

impl<const RULES: u8> Laid<RULES> for bool {
    const LAYOUT: &'static Layout = Layout::boolean(RULES);
}

// SAFETY: an opaque type is never copied unchecked.
unsafe impl Data for bool {
    const HOST: &'static Layout = &Layout::OPAQUE;

    #[inline]
    fn encode(&self, layout: &Layout, bytes: &mut [u8]) {
        // The bytes are zeroed and the lowest comes first, so this serves either width.
        u8::from(*self).encode(layout, bytes);
    }

    #[inline]
    fn decode(layout: &Layout, bytes: &[u8]) -> Result<Self, InvalidValue> {
        Ok(if layout.is_byte() { bytes[0] != 0 } else { u32::decode(layout, bytes)? != 0 })
    }
}

impl<const RULES: u8, T: Laid<RULES>, const N: usize> Laid<RULES> for [T; N] {
    const LAYOUT: &'static Layout = &Layout::rust_array(RULES, T::LAYOUT, N);
}

// SAFETY: the elements of a Rust array lie one size apart.
unsafe impl<T: Data, const N: usize> Data for [T; N] {
    const HOST: &'static Layout = &Layout::placed_sequence(N, size_of::<T>(), T::HOST);

    #[inline]
    fn encode(&self, layout: &Layout, bytes: &mut [u8]) {
        let (_, stride, element) = layout.items().expect("an array's layout has elements");
        for (index, value) in self.iter().enumerate() {
            value.encode(&element, &mut bytes[index * stride..]);
        }
    }

    #[inline]
    fn decode(layout: &Layout, bytes: &[u8]) -> Result<Self, InvalidValue> {
        let (_, stride, element) = layout.items().expect("an array's layout has elements");
        let mut values = [MaybeUninit::<T>::uninit(); N];
        for (index, value) in values.iter_mut().enumerate() {
            value.write(T::decode(&element, &bytes[index * stride..])?);
        }
        // SAFETY: the loop wrote every element.
        Ok(unsafe { values.as_ptr().cast::<[T; N]>().read() })
    }
}

impl<const RULES: u8, T: Laid<RULES>> Laid<RULES> for Option<T> {
    const LAYOUT: &'static Layout = &Layout::record(RULES, &Field::optional(RULES, T::LAYOUT));
}

// SAFETY: an opaque type is never copied unchecked.
unsafe impl<T: Data> Data for Option<T> {
    const HOST: &'static Layout = &Layout::OPAQUE;

    #[inline]
    fn encode(&self, layout: &Layout, bytes: &mut [u8]) {
        if let Some(value) = self {
            layout.put(0, value, bytes);
            layout.put(1, &true, bytes);
        }
    }

    #[inline]
    fn decode(layout: &Layout, bytes: &[u8]) -> Result<Self, InvalidValue> {
        if layout.get(1, bytes)? { layout.get(0, bytes).map(Some) } else { Ok(None) }
    }
}

impl<const RULES: u8> Laid<RULES> for () {
    const LAYOUT: &'static Layout = &Layout::record(RULES, &[]);
}

// SAFETY: it has no bytes.
unsafe impl Data for () {
    const HOST: &'static Layout = &Layout::placed_record(&[]);

    fn encode(&self, _: &Layout, _: &mut [u8]) {}

    fn decode(_: &Layout, _: &[u8]) -> Result<Self, InvalidValue> {
        Ok(())
    }
}

/// Implements `Data` for the tuple of each prefix of the list.
macro_rules! tuples {
    ([$($element:ident $index:tt)*]) => {};
    ([$($element:ident $index:tt)*] $next:ident $next_index:tt $($rest:tt)*) => {
        tuple!($($element $index)* $next $next_index);
        tuples!([$($element $index)* $next $next_index] $($rest)*);
    };
}

macro_rules! tuple {
    ($($element:ident $index:tt)+) => {
        impl<const RULES: u8, $($element: Laid<RULES>),+> Laid<RULES> for ($($element,)+) {
            const LAYOUT: &'static Layout =
                &Layout::record(RULES, &Field::place([$(Field::next("", $element::LAYOUT)),+]));
        }

        // SAFETY: the offsets are the compiler's own.
        unsafe impl<$($element: Data),+> Data for ($($element,)+) {
            const HOST: &'static Layout =
                &Layout::placed_record(&[$(Field::at("", offset_of!(Self, $index), $element::HOST)),+]);

            #[inline]
            fn encode(&self, layout: &Layout, bytes: &mut [u8]) {
                $(layout.put($index, &self.$index, bytes);)+
            }

            #[inline]
            fn decode(layout: &Layout, bytes: &[u8]) -> Result<Self, InvalidValue> {
                Ok(($(layout.get($index, bytes)?,)+))
            }
        }
    };
}

tuples!([]
    T0 0 T1 1 T2 2 T3 3 T4 4 T5 5 T6 6 T7 7 T8 8 T9 9 T10 10 T11 11 T12 12 T13 13 T14 14 T15 15
    T16 16 T17 17 T18 18 T19 19 T20 20 T21 21 T22 22 T23 23 T24 24 T25 25 T26 26 T27 27 T28 28 T29 29 T30 30 T31 31
);
