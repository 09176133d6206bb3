//! Runs each family of the standard library on the device, against values computed here. The results of
//! textures, derivatives and interpolation need a render pass, and are checked by the drawing tests.

mod atomics;
mod buffers;
mod floats;
mod integers;
mod linear;
mod packing;
#[path = "../support/mod.rs"]
mod support;
mod table;
mod textures;
mod waves;
