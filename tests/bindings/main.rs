//! What `slang!` expands to, as a user sees it. No expansion may raise a warning.

#![deny(warnings, missing_docs)]
#![forbid(unsafe_op_in_unsafe_fn)]

mod portable;
mod stages;

#[cfg(feature = "runtime")]
#[path = "../support/gpu.rs"]
mod gpu;

#[cfg(feature = "runtime")]
mod data;
#[cfg(feature = "runtime")]
mod generics;
#[cfg(feature = "runtime")]
mod memory;
#[cfg(feature = "runtime")]
mod names;
#[cfg(feature = "runtime")]
mod resources;
#[cfg(feature = "runtime")]
mod sources;
