//! The matrix Berlekamp-Massey algorithm, as an approximant basis that grows one order at a time
//! (M-Basis, by Giorgi, Jeannerod and Villard, 2003).
//!
//! For a series S of m by w matrices, the basis spans the pairs of rows (g, r) with g S = r modulo
//! x^order, and is reduced for the degree max(deg g, deg r + 1). Only g is stored. Once the order is
//! high enough, the m rows of least degree are the reversed minimal generator of the sequence.

use super::{PolyMatrix, trimmed};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::index::Index;
use crate::linalg::{Echelon, LaneField, Scalar, subtract_product};

struct Row<E> {
    degree: usize,
    /// The coefficients of g, m for each power. All rows have one length.
    coefficients: Buffer<E>,
    /// The coefficient of x^order in r - g S.
    residual: Vec<E>,
    /// Whether the residual awaits the next term.
    stale: bool,
}

pub(crate) struct ApproximantBasis<F: LaneField> {
    field: F,
    height: usize,
    width: usize,
    terms: Buffer<F::Element>,
    /// By increasing degree.
    rows: Vec<Row<F::Element>>,
}

impl<F: LaneField> ApproximantBasis<F> {
    pub(crate) fn new(job: &Job, field: F, height: usize, width: usize) -> Result<Self> {
        let row = |index: usize| {
            let unit = |at: usize| if at == index { field.one() } else { F::ZERO };
            Ok(Row {
                degree: usize::from(index >= height),
                coefficients: job.collect((0..height).map(unit))?,
                residual: (height..height + width).map(unit).collect(),
                stale: index < height,
            })
        };
        let rows = (0..height + width).map(row).collect::<Result<_>>()?;
        Ok(Self { field, height, width, terms: job.buffer(), rows })
    }

    /// Raises the order by one, with the next term of the series, row after row.
    pub(crate) fn push(&mut self, job: &Job, term: &[F::Element]) -> Result<()> {
        self.terms.extend_from_slice(term)?;
        self.refresh_residuals(job)?;
        let Self { field, height, width, rows, .. } = self;
        // The echelon form of the transpose gives each dependent residual in terms of earlier ones.
        let reduced =
            Echelon::reduce(job, *field, [*width, rows.len()], |at, row| rows[row].residual[at])?;
        rows.iter_mut().for_each(|row| row.stale = true);
        let mut multipliers = vec![F::ZERO; reduced.len() * rows.len()];
        for (index, pivot) in reduced.iter().enumerate() {
            rows[pivot.columns[0].get()].stale = false;
            for (&row, &value) in pivot.columns.iter().zip(pivot.values.iter()) {
                multipliers[row.get() * reduced.len() + index] = value;
            }
        }
        let count = rows.len();
        let (dependent, pivots): (Vec<_>, Vec<_>) =
            rows.iter_mut().enumerate().partition(|(_, row)| row.stale);
        let used = dependent.iter().map(|(_, row)| (row.degree + 1) * *height).max().unwrap_or(0);
        let (left, mut targets): (Vec<_>, Vec<_>) = dependent
            .into_iter()
            .map(|(index, row)| (index, used.min(row.coefficients.len()), row))
            .map(|(index, used, row)| {
                (&multipliers[index * reduced.len()..], &mut row.coefficients[..used])
            })
            .unzip();
        subtract_product(job, *field, &mut targets, &left, pivots.len(), |k| {
            &pivots[k].1.coefficients
        })?;

        rows.iter_mut().filter(|row| !row.stale).for_each(|row| row.degree += 1);
        rows.sort_by_cached_key(|row| row.degree);
        let length = (rows[count - 1].degree + 1) * *height;
        for row in rows {
            row.coefficients.resize(length, F::ZERO)?;
            if !row.stale {
                row.coefficients.copy_within(..length - *height, *height);
                row.coefficients[..*height].fill(F::ZERO);
            }
        }
        Ok(())
    }

    fn refresh_residuals(&mut self, job: &Job) -> Result<()> {
        let Self { field, height, width, terms, rows } = self;
        let order = terms.len() / (*height * *width) - 1;
        let (mut residuals, mut coefficients, mut degree) = (Vec::new(), Vec::new(), 0);
        for row in rows.iter_mut().filter(|row| row.stale) {
            row.residual.fill(F::ZERO);
            residuals.push(&mut row.residual[..]);
            coefficients.push(&*row.coefficients);
            degree = degree.max(row.degree);
        }
        let inner = (degree.min(order) + 1) * *height;
        let term_row =
            |at: usize| &terms[((order - at / *height) * *height + at % *height) * *width..];
        subtract_product(job, *field, &mut residuals, &coefficients, inner, term_row)
    }

    /// The degrees of the m smallest rows.
    pub(crate) fn degrees(&self) -> impl Iterator<Item = usize> {
        self.rows[..self.height].iter().map(|row| row.degree)
    }

    /// How far the other rows' degrees exceed those. It grows once the generator is reached.
    pub(crate) fn gap(&self) -> usize {
        self.rows[self.height].degree - self.rows[self.height - 1].degree
    }

    /// The m smallest rows.
    pub(crate) fn smallest_rows(&self) -> PolyMatrix<Scalar<F>> {
        PolyMatrix::from_fn(self.height, self.height, |row, column| {
            let coefficients = self.rows[row].coefficients[column..].iter().step_by(self.height);
            trimmed(coefficients.map(|&coefficient| self.field.export(coefficient)).collect())
        })
    }
}
