//! What it takes to reduce one sparse row: in one field, or in several side by side.

use crate::arith::Field;

/// Columns that share a mark in [`RowArithmetic::scatter`].
pub(crate) const MARK_SPAN: usize = 8;

pub(crate) trait RowArithmetic: Copy + Send + Sync {
    type Entry: Copy + Eq + Send + Sync;
    /// Its default is zero.
    type Total: Copy + Default + PartialEq;

    const NOTHING: Self::Entry;

    fn unit(&self) -> Self::Entry;
    fn negated(&self, entry: Self::Entry) -> Self::Entry;
    fn settled(&self, total: Self::Total) -> Self::Entry;

    /// Divides the entries by the first. In a field where that is zero, they become zero.
    fn make_monic(&self, entries: &mut [Self::Entry]);

    /// Adds a multiple of a row to `totals`, and sets the mark of each column's span.
    fn scatter(
        &self,
        totals: &mut [Self::Total],
        marks: &mut [u8],
        factor: Self::Entry,
        columns: &[u32],
        entries: &[Self::Entry],
    );
}

impl<F: Field> RowArithmetic for F {
    type Entry = F::Element;
    type Total = F::Sum;

    const NOTHING: F::Element = F::ZERO;

    #[inline]
    fn unit(&self) -> F::Element {
        F::ONE
    }

    #[inline]
    fn negated(&self, entry: F::Element) -> F::Element {
        self.neg(entry)
    }

    #[inline]
    fn settled(&self, total: F::Sum) -> F::Element {
        self.reduce(total)
    }

    fn make_monic(&self, entries: &mut [F::Element]) {
        if entries[0] != F::ONE {
            let inverse = if entries[0] == F::ZERO { F::ZERO } else { self.inv(entries[0]) };
            entries.iter_mut().for_each(|entry| *entry = self.mul(*entry, inverse));
        }
    }

    #[inline]
    fn scatter(
        &self,
        totals: &mut [F::Sum],
        marks: &mut [u8],
        factor: F::Element,
        columns: &[u32],
        entries: &[F::Element],
    ) {
        let field = *self;
        for (&column, &entry) in columns.iter().zip(entries) {
            totals[column as usize] = field.add_product(totals[column as usize], factor, entry);
            marks[column as usize / MARK_SPAN] = 1;
        }
    }
}
