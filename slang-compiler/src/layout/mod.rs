//! Bindings, offsets and strides.
