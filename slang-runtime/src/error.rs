//! The one error type.

use std::fmt;

/// The result of anything here that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure, with a message that names its cause.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// What went wrong, for a program to act on. A `Gpu` stays usable after all but `DeviceLost`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// There is no Vulkan loader, no suitable device, or not the one that was asked for.
    NoDevice,
    /// The device lacks a feature or a format.
    Unsupported,
    /// A size or a count is past a limit of the device.
    LimitExceeded,
    /// Host or device memory is exhausted.
    OutOfMemory,
    /// An argument does not fit: a range outside a buffer, or a resource of another `Gpu`.
    InvalidArgument,
    /// Bytes are no value of their Rust type, such as an enum with an unknown tag.
    InvalidData,
    /// The device was reset or removed. Its `Gpu` and all its resources must be made anew.
    DeviceLost,
    /// The driver reported some other failure.
    Driver,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Error { kind, message: message.into() }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// Readable, because this is the form that `main` and `unwrap` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {}", self.kind, self.message)
    }
}

impl std::error::Error for Error {}
