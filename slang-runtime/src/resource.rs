//! What an entry point binds by reference.
//!
//! These types exist with and without the Vulkan runtime, so that generated structs have one shape. The runtime
//! adds their transfers.

use std::fmt;
use std::marker::PhantomData;

/// The thing behind a resource.
#[derive(Debug)]
pub struct Handle(pub(crate) Backing);

#[derive(Debug)]
pub(crate) enum Backing {
    External(u64),
    #[cfg(feature = "vulkan")]
    Device(crate::vulkan::Owned),
}

impl Handle {
    pub(crate) fn external(&self) -> Option<u64> {
        match self.0 {
            Backing::External(number) => Some(number),
            #[cfg(feature = "vulkan")]
            Backing::Device(_) => None,
        }
    }
}

/// Anything that a descriptor refers to.
pub trait Resource {
    fn handle(&self) -> &Handle;
}

/// An array of `T` in device memory: the argument for a structured buffer.
pub struct Buffer<T> {
    pub(crate) handle: Handle,
    pub(crate) len: usize,
    pub(crate) element: PhantomData<fn(T) -> T>,
}

impl<T> Buffer<T> {
    /// Stands for a buffer of `len` elements in another runtime, which knows it by `number`.
    pub fn external(number: u64, len: usize) -> Self {
        Buffer { handle: Handle(Backing::External(number)), len, element: PhantomData }
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no elements.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }
}

impl<T> fmt::Debug for Buffer<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Buffer<{}> of {}", std::any::type_name::<T>(), self.len)
    }
}

/// The argument for a byte-address buffer: a [`Buffer`] of any element, which `&buffer` or `&mut buffer` becomes.
pub trait Bytes: Resource + fmt::Debug + Send + Sync {}

impl<T> Bytes for Buffer<T> {}

/// An image of `D` dimensions whose texels a shader sees as `T`. How they are stored is chosen when it is made.
pub struct Texture<T, const D: usize> {
    pub(crate) handle: Handle,
    pub(crate) size: [usize; D],
    pub(crate) texel: PhantomData<fn(T) -> T>,
}

/// The argument for `Texture2D<T>` and `RWTexture2D<T>`.
pub type Texture2D<T> = Texture<T, 2>;

/// The argument for `Texture3D<T>` and `RWTexture3D<T>`.
pub type Texture3D<T> = Texture<T, 3>;

impl<T, const D: usize> Texture<T, D> {
    /// Stands for a texture in another runtime, which knows it by `number`.
    pub fn external(number: u64, size: [usize; D]) -> Self {
        Texture { handle: Handle(Backing::External(number)), size, texel: PhantomData }
    }

    /// The width, the height and any depth, in texels.
    pub fn size(&self) -> [usize; D] {
        self.size
    }
}

impl<T, const D: usize> fmt::Debug for Texture<T, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Texture{D}D<{}> of {:?}", std::any::type_name::<T>(), self.size)
    }
}

/// The argument for a `SamplerState`.
#[derive(Debug)]
pub struct Sampler {
    pub(crate) handle: Handle,
}

impl Sampler {
    /// Stands for a sampler in another runtime, which knows it by `number`.
    pub fn external(number: u64) -> Self {
        Sampler { handle: Handle(Backing::External(number)) }
    }
}

/// The argument for a resource that only another runtime can make: a cube map, a texel buffer, a comparison
/// sampler, an array without a length.
#[derive(Debug)]
pub struct External {
    handle: Handle,
}

impl External {
    /// Stands for the resource that the other runtime knows by `number`.
    pub fn new(number: u64) -> Self {
        External { handle: Handle(Backing::External(number)) }
    }
}

macro_rules! resources {
    ($([$($parameters:tt)*] $resource:ty),*) => {$(
        impl<$($parameters)*> Resource for $resource {
            #[inline]
            fn handle(&self) -> &Handle {
                &self.handle
            }
        }
    )*};
}

resources!([T] Buffer<T>, [T, const D: usize] Texture<T, D>, [] Sampler, [] External);
