//! What it takes to reduce one sparse row: in one field, or in several side by side.

use crate::arith::{Arithmetic, FiniteField};

/// Columns that share a mark in [`RowKernel::scatter`].
pub(crate) const MARK_SPAN: usize = 8;

pub(crate) trait RowKernel: Arithmetic<Element: Copy, Sum: Copy> {
    /// Divides the entries by the first. In a field where that is zero, they become zero.
    fn make_monic(&self, entries: &mut [Self::Element]);

    /// Adds a multiple of a row to `sums`, and sets the mark of each column's span.
    fn scatter(
        &self,
        sums: &mut [Self::Sum],
        marks: &mut [u8],
        factor: Self::Element,
        columns: &[u32],
        entries: &[Self::Element],
    );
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
        columns: &[u32],
        entries: &[F::Element],
    ) {
        let field = *self;
        for (&column, &entry) in columns.iter().zip(entries) {
            sums[column as usize] = field.add_product(sums[column as usize], factor, entry);
            marks[column as usize / MARK_SPAN] = 1;
        }
    }
}
