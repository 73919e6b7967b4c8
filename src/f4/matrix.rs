//! The pattern of a Macaulay matrix. The coefficients stay with the polynomials.

use crate::context::Buffer;

/// A monomial multiple of a stored polynomial.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    pub(super) member: u32,
    /// The column of the leading monomial, or `HEADLESS` for a row that is only a tail.
    pub(super) lead: u32,
    /// Rows of one group have the same multiplier and family.
    pub(super) group: u32,
    /// Where the tail's columns lie in [`Matrix::entries`]. Those of a group end together.
    pub(super) tail_start: usize,
    pub(super) tail_length: u32,
}

/// The columns that have a reducer come first, then the free ones; each kind in decreasing order.
pub(super) struct Matrix {
    pub(super) columns: usize,
    /// The row whose leading monomial is in each of the first columns.
    pub(super) reducers: Buffer<Row>,
    /// The rows to reduce.
    pub(super) targets: Buffer<Row>,
    pub(super) entries: Buffer<u32>,
    pub(super) groups: usize,
}

impl Matrix {
    pub(super) fn free_columns(&self) -> usize {
        self.columns - self.reducers.len()
    }

    #[inline]
    pub(super) fn tail(&self, row: &Row) -> &[u32] {
        &self.entries[row.tail_start..][..row.tail_length as usize]
    }
}

/// What is wanted of the targets, once the reducers have cleared their columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// The reduced echelon form, on the free columns. Its rank is known to be at most `rank_bound`.
    Echelon { rank_bound: usize },
    /// What is left of each target, on the free columns.
    Remainders,
    /// The reduced echelon form of the linear relations among the remainders, on the targets.
    Relations,
}
