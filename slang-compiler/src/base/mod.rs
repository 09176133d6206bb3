//! What every stage shares: names, positions, scalars and their arithmetic.

mod constant;
mod id;
mod operator;
mod scalar;
mod span;
mod stage;
mod symbol;

pub use constant::Constant;
pub(crate) use id::define_id;
pub use operator::{BinaryOp, UnaryOp};
pub use rustc_hash::{FxHashMap as Map, FxHashSet as Set};
pub use scalar::Scalar;
pub use span::Span;
pub use stage::Stage;
pub use symbol::{Names, Symbol};
