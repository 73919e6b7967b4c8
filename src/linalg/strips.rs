//! Dense matrices modulo a prime below 2^31, cut into strips of sixteen entries.
//!
//! The lane kernel needs sixteen vectors to be fast. This one takes its sixteen entries from the
//! matrix, so it serves a single vector too.

use super::LANES;
use super::backend::{Backend, with_backend};
use crate::arith::{Arithmetic, CentredField, Field};
use crate::context::Job;
use crate::error::Result;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub(crate) struct Strip(pub(crate) [i32; LANES]);

/// A matrix of [`LANES`] rows and columns.
pub(crate) type Square = [Strip; LANES];

impl Strip {
    pub(crate) const ZERO: Self = Self([0; LANES]);

    #[inline]
    pub(crate) fn negated(self, field: &CentredField) -> Self {
        // The elements lie symmetrically about zero, but for 0 and 1 modulo 2.
        if field.modulus() == 2 { self } else { Self(self.0.map(|entry| -entry)) }
    }

    pub(crate) fn unit(lane: usize) -> Self {
        Self(std::array::from_fn(|other| i32::from(other == lane)))
    }
}

/// `targets[i] += Σ factors[i * stride + k] * strips[k]`.
#[inline]
pub(crate) fn add_strips(
    field: &CentredField,
    targets: &mut [Strip],
    (factors, stride): (&[i32], usize),
    strips: &[Strip],
) {
    with_backend!(|backend| backend.add_strips(field, targets, (factors, stride), strips));
}

/// `Σ factors[k] * strips[k]`.
#[inline]
pub(crate) fn combine_strips(field: &CentredField, factors: &[i32], strips: &[Strip]) -> Strip {
    let mut sum = [Strip::ZERO];
    add_strips(field, &mut sum, (factors, 0), strips);
    sum[0]
}

/// [`add_strips`] in plain Rust.
pub(super) fn plain_add_strips(
    field: &CentredField,
    targets: &mut [Strip],
    (factors, stride): (&[i32], usize),
    strips: &[Strip],
) {
    let run = field.products_per_fold();
    for (index, target) in targets.iter_mut().enumerate() {
        let mut sums = target.0.map(i64::from);
        for (factors, strips) in factors[index * stride..].chunks(run).zip(strips.chunks(run)) {
            for (&factor, strip) in factors.iter().zip(strips) {
                for (sum, entry) in sums.iter_mut().zip(strip.0) {
                    *sum += i64::from(factor) * i64::from(entry);
                }
            }
            sums = sums.map(|sum| field.fold(sum));
        }
        target.0 = sums.map(|sum| field.reduce(sum));
    }
}

/// Gauss-Jordan elimination on [`LANES`] rows, whose columns are offered one at a time.
pub(crate) struct Pivoting {
    /// The columns of the matrix that reduces the rows.
    transformation: Square,
    /// For each column that was accepted, the first row that it could be the pivot of.
    pub(crate) rows: Vec<usize>,
    is_taken: [bool; LANES],
}

impl Pivoting {
    pub(crate) fn new() -> Self {
        let transformation = std::array::from_fn(Strip::unit);
        Self { transformation, rows: Vec::with_capacity(LANES), is_taken: [false; LANES] }
    }

    /// Accepts a column if it is independent of the earlier ones.
    pub(crate) fn offer(&mut self, field: &CentredField, column: &[i32; LANES]) -> bool {
        let mut image = combine_strips(field, column, &self.transformation);
        let Some(row) = (0..LANES).find(|&row| !self.is_taken[row] && image.0[row] != 0) else {
            return false;
        };
        let inverse = field.neg(field.inv(image.0[row]));
        image.0[row] = field.sub(image.0[row], 1);
        let multiples = combine_strips(field, &[inverse], &[image]);
        let factors = self.transformation.each_ref().map(|column| column.0[row]);
        add_strips(field, &mut self.transformation, (&factors, 1), &[multiples]);
        self.is_taken[row] = true;
        self.rows.push(row);
        true
    }

    /// The inverse of the matrix of the accepted columns and their rows: strip k has the
    /// combination of the rows that is 1 in the k-th of those columns, and 0 in the others.
    pub(crate) fn inverse(&self) -> Square {
        let mut inverse = [Strip::ZERO; LANES];
        for (strip, &row) in inverse.iter_mut().zip(&self.rows) {
            strip.0 = self.transformation.each_ref().map(|column| column.0[row]);
        }
        inverse
    }
}

/// Inverts a square matrix in place. Each panel has sixteen entries of every row. Returns `false`,
/// and leaves noise, if a leading minor vanishes whose size is a multiple of sixteen.
pub(crate) fn invert_panels(
    job: &Job,
    field: &CentredField,
    panels: &mut [&mut [Strip]],
) -> Result<bool> {
    let size = panels.len() * LANES;
    let mut factors = job.filled(size, [0; LANES])?;
    for block in 0..panels.len() {
        let (own, panel, mut pivoting) = (block * LANES, &mut panels[block], Pivoting::new());
        let column = |lane: usize| std::array::from_fn(|row| panel[own + row].0[lane]);
        if !(0..LANES).all(|lane| pivoting.offer(field, &column(lane))) {
            return Ok(false);
        }
        let inverse = pivoting.inverse();
        let negated = inverse.map(|strip| strip.negated(field));
        factors.iter_mut().zip(panel.iter()).for_each(|(factors, strip)| *factors = strip.0);
        panel.fill(Strip::ZERO);
        add_strips(field, panel, (factors.as_flattened(), LANES), &negated);
        panel[own..][..LANES].copy_from_slice(&inverse);
        factors.iter_mut().zip(panel.iter()).for_each(|(factors, strip)| *factors = strip.0);
        for (_, panel) in panels.iter_mut().enumerate().filter(|(other, _)| *other != block) {
            job.check()?;
            let pivots: Square = std::array::from_fn(|row| std::mem::take(&mut panel[own + row]));
            add_strips(field, panel, (factors.as_flattened(), LANES), &pivots);
        }
    }
    Ok(true)
}
