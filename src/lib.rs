//! GPU code in [Slang](https://shader-slang.org), inline in Rust: checked by cargo, embedded as SPIR-V, and run on
//! Vulkan with typed arguments.
//!
//! ```
//! inline_slang::slang! {
//!     [numthreads(64, 1, 1)]
//!     void scale(uint3 id : SV_DispatchThreadID, uniform float by, uniform RWStructuredBuffer<float> data)
//!     {
//!         if (id.x < data.getCount())
//!             data[id.x] *= by;
//!     }
//! }
//!
//! # #[cfg(feature = "runtime")] {
//! let gpu = inline_slang::Gpu::new()?;
//! let mut data = gpu.upload(&[1.0f32, 2.0])?;
//! gpu.run(data.len(), Scale { by: 2.0, data: &mut data })?;
//! assert_eq!(data.read()?, [2.0, 4.0]);
//! # }
//! # Ok::<(), inline_slang::Error>(())
//! ```
//!
//! [`slang!`] says what a block expands to. The default feature `runtime` adds `Gpu`, which runs kernels. Without it
//! nothing links to Vulkan, and [`Kernel`], [`Description`], [`Arguments`] and [`encode`] drive another runtime.

#![warn(missing_docs)]

/// Compiles a block of Slang, and expands to Rust items for its entry points and for the types that they take.
///
/// | In Slang | In Rust |
/// |---|---|
/// | a compute entry point `addOne` | `struct AddOne`, which implements [`Kernel`] |
/// | a vertex or fragment entry point | a struct that implements [`Shader`], and for a vertex [`VertexShader`] |
/// | its `uniform` parameters, and the globals that it uses | that struct's fields, in snake case |
/// | `StructuredBuffer<T>`, `RWStructuredBuffer<T>` | `&Buffer<T>`, `&mut Buffer<T>` |
/// | `ConstantBuffer<T>`, `uniform T`, `ParameterBlock<T>` | `T` |
/// | a struct or an enum that these hold | a struct without padding fields, or an enum |
/// | `float3`, `float2x3`, `T[N]` | `[f32; 3]`, `[[f32; 3]; 2]`, `[T; N]` |
/// | `Optional<T>`, `Tuple<A, B>`, a pack | `Option<T>`, `(A, B)`, a tuple |
/// | an interface | an enum of the types that conform to it |
/// | generic parameters | type and const parameters |
///
/// Two declarations exist only here. `instantiate name<int, 3>;` compiles one instance of a generic entry point, and
/// `use super::other::Cell;` takes the Rust type for Slang's `Cell` from another block.
///
/// `#include` and `import` look in the crate's root, and then beside the including file. Editing a file that they
/// name rebuilds the crate.
///
/// ```
/// inline_slang::slang! {
///     struct Range<T> { T low; T high; }
///
///     [numthreads(64, 1, 1)]
///     void widths<T : IArithmetic>(
///         uint3 id : SV_DispatchThreadID,
///         uniform StructuredBuffer<Range<T>> ranges,
///         uniform RWStructuredBuffer<T> result)
///     {
///         result[id.x] = ranges[id.x].high - ranges[id.x].low;
///     }
///     instantiate widths<int>;
/// }
///
/// use inline_slang::Kernel;
/// assert_eq!(Widths::<i32>::WORKGROUP_SIZE, [64, 1, 1]);
/// assert_eq!(inline_slang::encode(&[Range { low: 1u8, high: 4 }]), [1, 4]);
/// ```
pub use slang_macros::slang;
pub use slang_runtime::*;

/// The manual's snippets are tests.
#[cfg(all(doctest, feature = "runtime"))]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/guide.md")]
    struct Guide;
    #[doc = include_str!("../docs/bindings.md")]
    struct Bindings;
    #[doc = include_str!("../docs/runtime.md")]
    struct Runtime;
    #[doc = include_str!("../docs/migrating.md")]
    struct Migrating;
}
