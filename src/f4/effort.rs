//! Counts that let a matrix and a division be compared. A unit of work is about a nanosecond.

/// What a division did, or what one would do in the place of a matrix.
#[derive(Clone, Copy, Default)]
pub(super) struct Effort {
    /// Entries that were multiplied out.
    pub(super) hashed: usize,
    /// Those of them whose monomials were new.
    pub(super) fresh: usize,
    /// Searches for a reducer.
    pub(super) searched: usize,
    /// Entries that were added to a sum.
    pub(super) applied: usize,
    /// Monomials that went through the heap.
    pub(super) popped: usize,
}

impl Effort {
    /// The work that a matrix would do once for all its rows. Set on the `sparse` suite.
    pub(super) fn symbolic(self) -> usize {
        8 * self.hashed + 80 * self.searched
    }

    /// The rest.
    pub(super) fn numeric(self) -> usize {
        3 * self.applied + 50 * self.popped
    }

    pub(super) fn since(self, earlier: Self) -> Self {
        Self {
            hashed: self.hashed - earlier.hashed,
            fresh: self.fresh - earlier.fresh,
            searched: self.searched - earlier.searched,
            applied: self.applied - earlier.applied,
            popped: self.popped - earlier.popped,
        }
    }
}
