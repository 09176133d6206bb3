//! Declarations: collecting them, and resolving their signatures on demand.

/// What the checker has learnt about a declaration.
pub struct Facts<'a>(pub std::marker::PhantomData<&'a ()>);
