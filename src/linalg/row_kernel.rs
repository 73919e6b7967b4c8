//! What it takes to reduce one sparse row: in one field, or in several side by side.

use crate::arith::{Arithmetic, FiniteField};
use crate::index::Index;
use crate::linalg::Column;

/// Columns that share a mark in [`RowKernel::scatter`].
pub(crate) const MARK_SPAN: usize = 8;

pub(crate) trait RowKernel: Arithmetic<Element: Copy, Sum: Copy> {
    /// Whether [`Self::scatter_tile`] is faster than one row after another.
    const GAINS_BY_TILES: bool = false;

    /// Divides the entries by the first. In a field where that is zero, they become zero.
    fn make_monic(&self, entries: &mut [Self::Element]);

    /// Adds a multiple of a row to `sums`, and sets the mark of each column's span.
    fn scatter(
        &self,
        sums: &mut [Self::Sum],
        marks: &mut [u8],
        factor: Self::Element,
        columns: &[Column],
        entries: &[Self::Element],
    );

    /// [`Self::scatter`] for rows that share their columns, and may be longer than those. The marks
    /// need not be set.
    fn scatter_tile(
        &self,
        (sums, marks): (&mut [Self::Sum], &mut [u8]),
        factors: &[Self::Element],
        columns: &[Column],
        rows: &[&[Self::Element]],
    ) {
        for (&factor, row) in factors.iter().zip(rows) {
            self.scatter(sums, marks, factor, columns, row);
        }
    }
}

impl<F: FiniteField> RowKernel for F {
    fn make_monic(&self, entries: &mut [F::Element]) {
        if entries[0] != self.one() {
            let inverse = if entries[0] == F::ZERO { F::ZERO } else { self.inv(entries[0]) };
            entries.iter_mut().for_each(|entry| *entry = self.mul(*entry, inverse));
        }
    }

    #[inline]
    fn scatter(
        &self,
        sums: &mut [F::Sum],
        marks: &mut [u8],
        factor: F::Element,
        columns: &[Column],
        entries: &[F::Element],
    ) {
        let field = *self;
        for (&column, &entry) in columns.iter().zip(entries) {
            sums[column] = field.add_product(sums[column], factor, entry);
            marks[column.get() / MARK_SPAN] = 1;
        }
    }
}
