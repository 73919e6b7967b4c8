//! Linear systems with a polynomial matrix, solved in power series.

use super::{PolyMatrix, UniPoly, Univariate, high, trimmed};
use crate::error::Result;
use crate::index::Index;
use crate::linalg::{Column, Echelon, GroundField, LaneField, with_lane_field};

// `cargo bench --bench race -- solve` measures the effect of this.

/// With entries of more coefficients, lifting is faster.
const LONGEST_BY_TERMS: usize = 160;
/// The same above 2^31, where inner products are scalar.
const LONGEST_BY_WIDE_TERMS: usize = 48;

impl<K: GroundField> Univariate<'_, K> {
    /// The inverse of a square matrix modulo x^length; `None` if it is singular at 0.
    pub(crate) fn matrix_inverse_series(
        &self,
        matrix: &PolyMatrix<K::Element>,
        length: usize,
    ) -> Result<Option<PolyMatrix<K::Element>>> {
        let size = matrix.rows();
        let reduced = Echelon::reduce(self.job, self.field, [size, 2 * size], |row, column| {
            let constant = || matrix.get(row, column).first().copied().unwrap_or(K::ZERO);
            if column < size {
                constant()
            } else if column == size + row {
                self.field.one()
            } else {
                K::ZERO
            }
        })?;
        if reduced[size - 1].columns[0].get() >= size {
            return Ok(None);
        }
        let mut inverse = PolyMatrix::from_fn(size, size, |row, column| {
            let found = reduced[row].columns.binary_search(&Column::new(size + column));
            found.map_or(Vec::new(), |at| vec![reduced[row].values[at]])
        });
        let mut known = 1;
        for halvings in (0..length.next_power_of_two().ilog2()).rev() {
            let next = length.div_ceil(1 << halvings);
            let error = self.matrix_product(matrix, &inverse, known..next)?;
            let correction = self.matrix_product(&inverse, &error, 0..next - known)?;
            for (entry, correction) in inverse.entries.iter_mut().zip(correction.entries) {
                entry.resize(known, K::ZERO);
                entry.extend(correction.iter().map(|&term| self.field.neg(term)));
            }
            known = next;
        }
        inverse.entries = inverse.entries.into_iter().map(trimmed).collect();
        Ok(Some(inverse))
    }

    /// The first `length` terms of each series in `matrix^-1 * right`, or `None` if the matrix is
    /// singular at 0.
    pub(crate) fn solve_series(
        &self,
        matrix: &PolyMatrix<K::Element>,
        right: &[UniPoly<K::Element>],
        length: usize,
    ) -> Result<Option<Vec<Vec<K::Element>>>> {
        let is_narrow = self.field.characteristic().bits() < 32;
        if matrix.length() > if is_narrow { LONGEST_BY_TERMS } else { LONGEST_BY_WIDE_TERMS } {
            return self.solve_by_lifting(matrix, right, length);
        }
        with_lane_field!(self.field, |field| self.solve_by_terms(field, matrix, right, length))
    }

    fn solve_by_terms<F: LaneField<Ground = K>>(
        &self,
        field: F,
        matrix: &PolyMatrix<K::Element>,
        right: &[UniPoly<K::Element>],
        length: usize,
    ) -> Result<Option<Vec<Vec<K::Element>>>> {
        // One elimination makes the constant term the identity, and changes the right side to match.
        let (size, span) = (matrix.rows(), matrix.rows() * matrix.length().max(1));
        let width = span + right.iter().map(Vec::len).max().unwrap_or(0);
        let reduced = Echelon::reduce(self.job, field, [size, width], |row, at| {
            let found = match at.checked_sub(span) {
                None => matrix.get(row, at % size).get(at / size),
                Some(power) => right[row].get(power),
            };
            found.map_or(F::ZERO, |&residue| field.import(residue))
        })?;
        if reduced.get(size - 1).is_none_or(|row| row.columns[0].get() >= size) {
            return Ok(None);
        }
        let mut rows = self.job.filled(size * width, F::ZERO)?;
        for (row, sparse) in rows.chunks_mut(width).zip(reduced.iter()) {
            let entries = sparse.columns.iter().zip(sparse.values.iter());
            entries.for_each(|(&column, &value)| row[column.get()] = value);
        }
        // The terms lie from the last to the first, so that the next is an inner product.
        let (mut terms, mut work) = (self.job.filled(size * length, F::ZERO)?, 0);
        for power in 0..length {
            self.job.check_work(&mut work, size * span)?;
            let (later, earlier) = terms.split_at_mut((length - power) * size);
            for (term, row) in later.iter_mut().rev().zip(rows.chunks(width).rev()) {
                let taken = field.dot([(&row[size..span], &*earlier)].into_iter());
                *term = field.sub(row.get(span + power).copied().unwrap_or(F::ZERO), taken);
            }
        }
        let series = |row| terms.rchunks(size).map(|term| field.export(term[row])).collect();
        Ok(Some((0..size).map(series).collect()))
    }

    /// By x-adic lifting.
    pub(super) fn solve_by_lifting(
        &self,
        matrix: &PolyMatrix<K::Element>,
        right: &[UniPoly<K::Element>],
        length: usize,
    ) -> Result<Option<Vec<Vec<K::Element>>>> {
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
                series.resize(length.min(done + step), K::ZERO);
                residual.entries[row] =
                    self.sub(high(residual.get(row, 0), step), carried.get(row, 0));
            }
        }
        Ok(Some(solution))
    }
}
