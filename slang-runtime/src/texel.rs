//! How a texture stores its texels.
//!
//! A scalar, or an array of two to four, is stored as it is. The types here are narrower than what the shader sees:
//! a texture of [`Unorm8<4>`] is a `Texture2D<[f32; 4]>`, which is `Texture2D<float4>` in Slang.

use crate::Data;
use crate::data::layout::Layout;
use crate::data::{InvalidValue, Laid};
use half::f16;

/// A texel as it is stored. This trait cannot be implemented elsewhere.
pub trait Texel: Data + sealed::Sealed {
    /// The texel as a shader sees it.
    type Value;
    /// The format's name in SPIR-V.
    const FORMAT: &'static str;
    /// The `VkFormat`, as a number.
    const VULKAN_FORMAT: i32;
}

mod sealed {
    pub trait Sealed {}
}

macro_rules! texel {
    ($texel:ty, $value:ty, $name:expr, $format:expr) => {
        impl sealed::Sealed for $texel {}

        impl Texel for $texel {
            type Value = $value;
            const FORMAT: &'static str = $name;
            const VULKAN_FORMAT: i32 = $format;
        }
    };
}

/// Three channels are stored as four, as `float3` is in a buffer: few devices have formats of three.
macro_rules! plain_texels {
    ($($scalar:ident $suffix:literal [$one:literal $two:literal $four:literal];)*) => {$(
        texel!($scalar, Self, concat!("R", $suffix), $one);
        texel!([$scalar; 2], Self, concat!("Rg", $suffix), $two);
        texel!([$scalar; 3], Self, concat!("Rgba", $suffix), $four);
        texel!([$scalar; 4], Self, concat!("Rgba", $suffix), $four);
    )*};
}

plain_texels! {
    u8 "8ui" [13 20 41];
    i8 "8i" [14 21 42];
    u16 "16ui" [74 81 95];
    i16 "16i" [75 82 96];
    f16 "16f" [76 83 97];
    u32 "32ui" [98 101 107];
    i32 "32i" [99 102 108];
    f32 "32f" [100 103 109];
}

macro_rules! narrow_texels {
    ($(
        $(#[$meta:meta])* $name:ident($channel:ident) as $value:ident, $suffix:literal [$one:literal $two:literal $four:literal];
    )*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[repr(transparent)]
        pub struct $name<const N: usize>(pub [$channel; N]);

        impl<const RULES: u8, const N: usize> Laid<RULES> for $name<N> {
            const LAYOUT: &'static Layout = <[$channel; N] as Laid<RULES>>::LAYOUT;
        }

        crate::data::transparent!([const N: usize] $name<N>, [$channel; N]);
        texel!($name<1>, $value, concat!("R", $suffix), $one);
        texel!($name<2>, [$value; 2], concat!("Rg", $suffix), $two);
        texel!($name<3>, [$value; 3], concat!("Rgba", $suffix), $four);
        texel!($name<4>, [$value; 4], concat!("Rgba", $suffix), $four);
    )*};
}

narrow_texels! {
    /// `N` channels of 8 bits that a shader sees as `float`s from 0 to 1.
    Unorm8(u8) as f32, "8" [9 16 37];
    /// `N` channels of 8 bits that a shader sees as `float`s from -1 to 1.
    Snorm8(i8) as f32, "8Snorm" [10 17 38];
    /// `N` channels of 8 bits in sRGB, which a shader sees as linear `float`s. Most devices can only sample it.
    Srgb8(u8) as f32, "8Srgb" [15 22 43];
    /// `N` channels of 16 bits that a shader sees as `float`s from 0 to 1.
    Unorm16(u16) as f32, "16" [70 77 91];
    /// `N` channels of 16 bits that a shader sees as `float`s.
    Float16(f16) as f32, "16f" [76 83 97];
    /// `N` channels of 8 bits that a shader sees as `uint`s.
    Uint8(u8) as u32, "8ui" [13 20 41];
    /// `N` channels of 16 bits that a shader sees as `uint`s.
    Uint16(u16) as u32, "16ui" [74 81 95];
}
