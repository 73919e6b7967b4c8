//! Matrices of polynomials, and their products.

use std::ops::Range;

use super::multiply::SCHOOLBOOK_LENGTH;
use super::spectrum::{Plan, Spectrum};
use super::{UniPoly, Univariate, low};
use crate::error::Result;
use crate::linalg::GroundField;

// `cargo bench --bench race -- solve` measures the effect of these.

/// Up to this many terms in one coefficient of a product, the schoolbook method is faster.
const SCHOOLBOOK_TERMS: usize = 2 * SCHOOLBOOK_LENGTH;
/// Sharing a transform among more entries than this saves little more.
const MOST_SHARING: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PolyMatrix<E = u64> {
    columns: usize,
    /// Row after row.
    pub(crate) entries: Vec<UniPoly<E>>,
}

impl<E: Clone> PolyMatrix<E> {
    pub(crate) fn new(columns: usize, entries: Vec<UniPoly<E>>) -> Self {
        Self { columns, entries }
    }

    pub(crate) fn from_fn(
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> UniPoly<E>,
    ) -> Self {
        Self::new(
            columns,
            (0..rows * columns).map(|at| entry(at / columns, at % columns)).collect(),
        )
    }

    pub(crate) fn rows(&self) -> usize {
        self.entries.len() / self.columns
    }

    pub(crate) fn get(&self, row: usize, column: usize) -> &[E] {
        &self.entries[row * self.columns + column]
    }

    pub(crate) fn transposed(&self) -> Self {
        Self::from_fn(self.columns, self.rows(), |row, column| self.get(column, row).to_vec())
    }

    /// The length of the longest entry.
    pub(super) fn length(&self) -> usize {
        self.entries.iter().map(Vec::len).max().unwrap_or(0)
    }
}

/// A matrix transformed once, for many products.
pub(super) struct Transformed<E> {
    plan: Plan,
    columns: usize,
    entries: Vec<Spectrum<E>>,
}

impl<K: GroundField> Univariate<'_, K> {
    /// The coefficients in `wanted` of each entry of a product.
    pub(crate) fn matrix_product(
        &self,
        a: &PolyMatrix<K::Element>,
        b: &PolyMatrix<K::Element>,
        wanted: Range<usize>,
    ) -> Result<PolyMatrix<K::Element>> {
        let lengths = [a, b].map(|matrix| matrix.length().min(wanted.end));
        let length = (lengths[0] + lengths[1]).saturating_sub(1);
        let wanted = wanted.start..wanted.end.min(length);
        if lengths[0].min(lengths[1]) * a.columns.min(MOST_SHARING) <= SCHOOLBOOK_TERMS
            || wanted.is_empty()
        {
            let mut entries = Vec::new();
            for (row, column) in (0..a.rows()).flat_map(|row| (0..b.columns).map(move |c| (row, c)))
            {
                self.job.check()?;
                let pairs = (0..a.columns).map(|inner| (a.get(row, inner), b.get(inner, column)));
                entries.push(self.schoolbook(pairs, wanted.clone()));
            }
            return Ok(PolyMatrix::new(b.columns, entries));
        }
        let size = wanted.end.max(length - wanted.start);
        self.apply(&self.transform(a, size, wanted.end)?, b, wanted)
    }

    /// The matrix modulo x^length, for products modulo some x^n - 1 with n at least `size`.
    pub(super) fn transform(
        &self,
        matrix: &PolyMatrix<K::Element>,
        size: usize,
        length: usize,
    ) -> Result<Transformed<K::Element>> {
        let plan = self.plan(size, matrix.columns)?;
        let entries = matrix.entries.iter().map(|entry| self.spectrum(&plan, low(entry, length)));
        Ok(Transformed { plan, columns: matrix.columns, entries: entries.collect::<Result<_>>()? })
    }

    pub(super) fn apply(
        &self,
        a: &Transformed<K::Element>,
        b: &PolyMatrix<K::Element>,
        wanted: Range<usize>,
    ) -> Result<PolyMatrix<K::Element>> {
        let mut entries = vec![Vec::new(); a.entries.len() / a.columns * b.columns];
        for column in 0..b.columns {
            let spectrum = |inner| self.spectrum(&a.plan, low(b.get(inner, column), wanted.end));
            let right = (0..a.columns).map(spectrum).collect::<Result<Vec<_>>>()?;
            for (row, left) in a.entries.chunks(a.columns).enumerate() {
                entries[row * b.columns + column] =
                    self.sum_of_products(&a.plan, left.iter().zip(&right), wanted.clone())?;
            }
        }
        Ok(PolyMatrix::new(b.columns, entries))
    }
}
