//! Types that stand for Slang types which Rust's own would confuse or cannot name.

use super::layout::{C, Layout, LeafKind, SCALAR, STD140, STD430};
use super::{Data, InvalidValue, Laid};
use std::fmt;
use std::marker::PhantomData;

/// A Slang array where a plain Rust array would mean a vector or a matrix.
///
/// `Buffer<[f32; 3]>` holds `float3`, 16 bytes apart; `Buffer<Array<f32, 3>>` holds `float[3]`, 12 bytes apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Array<T, const N: usize>(pub [T; N]);

impl<const RULES: u8, T: Laid<RULES>, const N: usize> Laid<RULES> for Array<T, N> {
    const LAYOUT: &'static Layout = &Layout::array(RULES, T::LAYOUT, N);
}

impl<T, const N: usize> std::ops::Deref for Array<T, N> {
    type Target = [T; N];

    fn deref(&self) -> &[T; N] {
        &self.0
    }
}

/// Implements `Data` for a `#[repr(transparent)]` wrapper.
macro_rules! transparent {
    ([$($parameters:tt)*] $wrapper:ty, $inner:ty) => {
        // SAFETY: the wrapper has the layout of what it wraps.
        unsafe impl<$($parameters)*> Data for $wrapper {
            const HOST: &'static Layout = <$inner>::HOST;

            #[inline]
            fn encode(&self, layout: &Layout, bytes: &mut [u8]) {
                self.0.encode(layout, bytes);
            }

            #[inline]
            fn decode(layout: &Layout, bytes: &[u8]) -> Result<Self, InvalidValue> {
                Data::decode(layout, bytes).map(Self)
            }
        }
    };
}

pub(crate) use transparent;

transparent!([T: Data, const N: usize] Array<T, N>, [T; N]);

macro_rules! data_layouts {
    ($($(#[$meta:meta])* $name:ident = $rules:ident;)*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(transparent)]
        pub struct $name<T>(pub T);

        impl<const RULES: u8, T: Laid<$rules>> Laid<RULES> for $name<T> {
            const LAYOUT: &'static Layout = T::LAYOUT;
        }

        transparent!([T: Data] $name<T>, T);
    )*};
}

data_layouts! {
    /// An element under `Std140DataLayout`, which is also the layout of a `ConstantBuffer`.
    Std140Layout = STD140;
    /// An element under `ScalarDataLayout`, which is also the layout behind a pointer.
    ScalarLayout = SCALAR;
    /// An element under `CDataLayout`.
    CLayout = C;
}

/// A pointer to device memory that holds buffer elements of type `T`.
#[repr(transparent)]
pub struct Address<T>(u64, PhantomData<fn() -> T>);

impl<T> Address<T> {
    /// The null pointer.
    pub const NULL: Self = Self::from_raw(0);

    /// The pointer with this `VkDeviceAddress`.
    pub const fn from_raw(address: u64) -> Self {
        Address(address, PhantomData)
    }

    /// The `VkDeviceAddress`.
    pub const fn raw(self) -> u64 {
        self.0
    }

    /// The same address, as a pointer to another type.
    pub const fn cast<U>(self) -> Address<U> {
        Address::from_raw(self.0)
    }

    /// The pointer `count` elements further on.
    #[must_use]
    pub const fn offset(self, count: i64) -> Self
    where
        T: Data,
    {
        Self::from_raw(self.0.wrapping_add_signed(count.wrapping_mul(super::stride::<T>() as i64)))
    }
}

impl<T> Clone for Address<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Address<T> {}

impl<T> PartialEq for Address<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> fmt::Debug for Address<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Address({:#x})", self.0)
    }
}

impl<const RULES: u8, T> Laid<RULES> for Address<T> {
    const LAYOUT: &'static Layout = &Layout::leaf("pointer", 8, LeafKind::Bits);
}

// SAFETY: it is a `u64`.
unsafe impl<T> Data for Address<T> {
    const HOST: &'static Layout = <Self as Laid<STD430>>::LAYOUT;

    #[inline]
    fn encode(&self, layout: &Layout, bytes: &mut [u8]) {
        self.0.encode(layout, bytes);
    }

    #[inline]
    fn decode(layout: &Layout, bytes: &[u8]) -> Result<Self, InvalidValue> {
        u64::decode(layout, bytes).map(Self::from_raw)
    }
}

/// A member of a pack of values, as a type: `let each N : int` bound to `1, 2` is `(Value<1>, Value<2>)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Value<const N: i128>;

/// `<P as Carries<T>>::Type` is `T`. It lets a struct have a parameter `P` that no field uses.
pub trait Carries<T> {
    /// `T`.
    type Type;
}

impl<P, T> Carries<T> for P {
    type Type = T;
}
