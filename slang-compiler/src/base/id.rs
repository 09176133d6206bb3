//! Typed indices into vectors.

/// Declares an index type, and lets it index a `Vec` of the named element type.
macro_rules! define_id {
    ($(#[$meta:meta])* $name:ident $(=> $element:ident $(<$life:lifetime>)?)?) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        $(
            impl$(<$life>)? std::ops::Index<$name> for Vec<$element$(<$life>)?> {
                type Output = $element$(<$life>)?;

                #[inline(always)]
                fn index(&self, id: $name) -> &Self::Output {
                    &self.as_slice()[id.0 as usize]
                }
            }

            impl$(<$life>)? std::ops::IndexMut<$name> for Vec<$element$(<$life>)?> {
                #[inline(always)]
                fn index_mut(&mut self, id: $name) -> &mut Self::Output {
                    &mut self.as_mut_slice()[id.0 as usize]
                }
            }
        )?
    };
}

pub(crate) use define_id;
