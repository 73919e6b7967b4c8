//! Matrices of polynomials: products, and linear systems solved in power series.

use std::ops::Range;

use super::multiply::SCHOOLBOOK_LENGTH;
use super::spectrum::{Plan, Spectrum};
use super::{UniPoly, Univariate, high, low, trimmed};
use crate::arith::Field;
use crate::error::Result;
use crate::linalg::Echelon;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PolyMatrix {
    columns: usize,
    /// Row after row.
    pub(crate) entries: Vec<UniPoly>,
}

impl PolyMatrix {
    pub(crate) fn new(columns: usize, entries: Vec<UniPoly>) -> Self {
        Self { columns, entries }
    }

    pub(crate) fn from_fn(
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> UniPoly,
    ) -> Self {
        Self::new(
            columns,
            (0..rows * columns).map(|at| entry(at / columns, at % columns)).collect(),
        )
    }

    pub(crate) fn rows(&self) -> usize {
        self.entries.len() / self.columns
    }

    pub(crate) fn get(&self, row: usize, column: usize) -> &[u64] {
        &self.entries[row * self.columns + column]
    }

    pub(crate) fn transposed(&self) -> Self {
        Self::from_fn(self.columns, self.rows(), |row, column| self.get(column, row).to_vec())
    }

    /// The length of the longest entry.
    fn length(&self) -> usize {
        self.entries.iter().map(Vec::len).max().unwrap_or(0)
    }
}

/// A matrix transformed once, for many products.
struct Transformed {
    plan: Plan,
    columns: usize,
    entries: Vec<Spectrum>,
}

impl Univariate<'_> {
    /// The coefficients in `wanted` of each entry of a product.
    pub(crate) fn matrix_product(
        &self,
        a: &PolyMatrix,
        b: &PolyMatrix,
        wanted: Range<usize>,
    ) -> Result<PolyMatrix> {
        let lengths = [a, b].map(|matrix| matrix.length().min(wanted.end));
        let length = (lengths[0] + lengths[1]).saturating_sub(1);
        let wanted = wanted.start..wanted.end.min(length);
        if lengths[0].min(lengths[1]) * a.columns.min(4) <= 2 * SCHOOLBOOK_LENGTH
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
    fn transform(&self, matrix: &PolyMatrix, size: usize, length: usize) -> Result<Transformed> {
        let plan = self.plan(size, matrix.columns)?;
        let entries = matrix.entries.iter().map(|entry| self.spectrum(&plan, low(entry, length)));
        Ok(Transformed { plan, columns: matrix.columns, entries: entries.collect::<Result<_>>()? })
    }

    fn apply(&self, a: &Transformed, b: &PolyMatrix, wanted: Range<usize>) -> Result<PolyMatrix> {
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

    /// The inverse of a square matrix modulo x^length; `None` if it is singular at 0.
    pub(crate) fn matrix_inverse_series(
        &self,
        matrix: &PolyMatrix,
        length: usize,
    ) -> Result<Option<PolyMatrix>> {
        let size = matrix.columns;
        let reduced = Echelon::reduce(self.job, self.field, [size, 2 * size], |row, column| {
            let constant = || matrix.get(row, column).first().copied().unwrap_or(0);
            if column < size { constant() } else { u64::from(column == size + row) }
        })?;
        if reduced[size - 1].columns[0] as usize >= size {
            return Ok(None);
        }
        let mut inverse = PolyMatrix::from_fn(size, size, |row, column| {
            let found = reduced[row].columns.binary_search(&((size + column) as u32));
            found.map_or(Vec::new(), |at| vec![reduced[row].values[at]])
        });
        let mut known = 1;
        for halvings in (0..length.next_power_of_two().ilog2()).rev() {
            let next = length.div_ceil(1 << halvings);
            let error = self.matrix_product(matrix, &inverse, known..next)?;
            let correction = self.matrix_product(&inverse, &error, 0..next - known)?;
            for (entry, correction) in inverse.entries.iter_mut().zip(correction.entries) {
                entry.resize(known, 0);
                entry.extend(correction.iter().map(|&term| self.field.neg(term)));
            }
            known = next;
        }
        inverse.entries = inverse.entries.into_iter().map(trimmed).collect();
        Ok(Some(inverse))
    }

    /// The first `length` terms of each series in `matrix^-1 * right`, by x-adic lifting.
    /// `None` if the matrix is singular at 0.
    pub(crate) fn solve_series(
        &self,
        matrix: &PolyMatrix,
        right: &[UniPoly],
        length: usize,
    ) -> Result<Option<Vec<Vec<u64>>>> {
        let degree = matrix.length().saturating_sub(1).max(1);
        // A short step makes the inverse cheap, and a step that fills the transform wastes nothing.
        let size = (degree + degree / 2 + 1).next_power_of_two();
        let step = (size - degree).min(size / 2);
        let Some(inverse) = self.matrix_inverse_series(matrix, step)? else { return Ok(None) };
        let inverse = self.transform(&inverse, 2 * step - 1, step)?;
        let matrix = self.transform(matrix, size, usize::MAX)?;
        let (mut residual, mut solution) =
            (PolyMatrix::new(1, right.to_vec()), vec![Vec::new(); right.len()]);
        for done in (0..length).step_by(step) {
            let digits = self.apply(&inverse, &residual, 0..step)?;
            let carried = self.apply(&matrix, &digits, step..step + degree)?;
            for (row, series) in solution.iter_mut().enumerate() {
                series.extend(digits.get(row, 0));
                series.resize(length.min(done + step), 0);
                residual.entries[row] =
                    self.sub(high(residual.get(row, 0), step), carried.get(row, 0));
            }
        }
        Ok(Some(solution))
    }
}
