//! Indices that know what they count, so that one kind cannot stand for another.

/// A 32-bit index into a slice.
pub(crate) trait Index: Copy + Eq {
    /// It indexes nothing.
    const NONE: Self;

    fn new(index: usize) -> Self;
    fn get(self) -> usize;

    fn range(range: std::ops::Range<usize>) -> Indices<Self> {
        range.map(Self::new)
    }
}

/// Consecutive indices.
pub(crate) type Indices<I> = std::iter::Map<std::ops::Range<usize>, fn(usize) -> I>;

macro_rules! index_type {
    ($(#[$doc:meta])* $visibility:vis struct $name:ident;) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        $visibility struct $name(u32);

        impl $crate::index::Index for $name {
            const NONE: Self = Self(u32::MAX);

            #[inline(always)]
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            fn get(self) -> usize {
                self.0 as usize
            }
        }

        impl<T> std::ops::Index<$name> for [T] {
            type Output = T;

            #[inline(always)]
            fn index(&self, index: $name) -> &T {
                &self[index.0 as usize]
            }
        }

        impl<T> std::ops::IndexMut<$name> for [T] {
            #[inline(always)]
            fn index_mut(&mut self, index: $name) -> &mut T {
                &mut self[index.0 as usize]
            }
        }
    };
}
pub(crate) use index_type;
