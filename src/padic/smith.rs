//! The Smith form of a matrix V of balls, and linear systems solved through it (Algorithms 1, 2
//! and 4).
//!
//! P and Q are exact and unimodular, so they cost no precision: D = P·V·Q holds for every V within
//! the balls. In the approximate form, D is a diagonal Δ plus a matrix E that cannot be told from
//! zero. Solutions account for E through the Neumann series of Δ⁻¹E, bounded term by term.

use super::ball::{Ball, Balls, INFINITE, Vector, plus};
use super::integers::Integers;
use crate::error::Result;

pub(super) struct Smith<'a, R: Integers> {
    balls: &'a Balls<'a, R>,
    /// The rows of P.
    left: Vec<Vector<R>>,
    /// The rows of D, with room for a square.
    middle: Vec<Vector<R>>,
    /// The columns of Q.
    right: Vec<Vector<R>>,
    columns: usize,
}

/// A vector v, seen from the columns of V.
pub(super) struct Projection<R: Integers> {
    /// P·v.
    image: Vector<R>,
    /// For each of the first rows of D·y = P·v, the precision to which E leaves it known.
    noise: Vec<i64>,
    /// The precision to which v lies in the span of the columns; `None` if it is proved not to.
    pub(super) agreement: Option<i64>,
}

impl<'a, R: Integers> Smith<'a, R> {
    /// The form of a matrix with no column.
    pub(super) fn new(balls: &'a Balls<'a, R>, rows: usize) -> Result<Self> {
        let identity = || (0..rows).map(|row| balls.unit_vector(rows, row)).collect::<Result<_>>();
        let middle = (0..rows).map(|_| balls.zeros(rows)).collect::<Result<_>>()?;
        Ok(Self { balls, left: identity()?, middle, right: identity()?, columns: 0 })
    }

    /// Algorithm 1. `None` unless the columns are proved independent.
    pub(super) fn of(balls: &'a Balls<'a, R>, columns: &[Vector<R>]) -> Result<Option<Self>> {
        let mut form = Self::new(balls, columns[0].len())?;
        columns.iter().for_each(|column| form.append(column));
        Ok(form.diagonalize()?.then_some(form))
    }

    /// Algorithm 4: one more column. False, and the form is spoilt, unless it is proved independent.
    pub(super) fn update(&mut self, column: &Projection<R>) -> Result<bool> {
        self.append(&column.image);
        self.diagonalize()
    }

    fn append(&mut self, column: &[Ball<R>]) {
        for (row, entry) in self.middle.iter_mut().zip(column) {
            row[self.columns] = entry.clone();
        }
        self.columns += 1;
    }

    /// The valuations of the diagonal, which do not decrease.
    pub(super) fn invariant_factors(&self) -> impl Iterator<Item = i64> {
        (0..self.columns).map(|k| self.middle[k][k].valuation)
    }

    /// An entry of least valuation past the first `done` rows and columns.
    fn pivot(&self, done: usize) -> Option<(usize, usize)> {
        let floor = done.checked_sub(1).map_or(i64::MIN, |k| self.middle[k][k].valuation);
        let mut best = (INFINITE, None);
        for (i, row) in self.middle.iter().enumerate().skip(done) {
            for (j, entry) in row[..self.columns].iter().enumerate().skip(done) {
                if entry.is_nonzero() && entry.valuation < best.0 {
                    best = (entry.valuation, Some((i, j)));
                }
            }
            if best.0 <= floor {
                break;
            }
        }
        best.1
    }

    /// Entries that cannot be told from zero are passed over, which is what makes an update cheap.
    fn diagonalize(&mut self) -> Result<bool> {
        let balls = self.balls;
        for k in 0..self.columns {
            balls.job.check()?;
            let Some((i, j)) = self.pivot(k) else { return Ok(false) };
            self.left.swap(k, i);
            self.middle.swap(k, i);
            self.right.swap(k, j);
            self.middle.iter_mut().for_each(|row| row.swap(k, j));

            let (pivot, mut scale) = (self.middle[k][k].clone(), None);
            let mut multiplier = |entry: &Ball<R>| {
                let scale = scale.get_or_insert_with(|| balls.negative(&balls.inverse(&pivot)));
                balls.product(entry, scale).map(|quotient| balls.centre(&quotient))
            };
            for i in k + 1..self.middle.len() {
                if self.middle[i][k].is_nonzero() {
                    let factor = multiplier(&self.middle[i][k])?;
                    self.add_row(i, &factor, k)?;
                }
            }
            for j in k + 1..self.columns {
                if self.middle[k][j].is_nonzero() {
                    let factor = multiplier(&self.middle[k][j])?;
                    balls.add_multiple(&mut self.right, j, &factor, k)?;
                    for row in &mut self.middle {
                        let (before, after) = row.split_at_mut(j);
                        balls.add_product(&mut after[0], &factor, &before[k])?;
                    }
                }
            }
        }
        self.series_converges()
    }

    fn add_row(&mut self, target: usize, factor: &Ball<R>, source: usize) -> Result<()> {
        self.balls.add_multiple(&mut self.left, target, factor, source)?;
        self.balls.add_multiple(&mut self.middle, target, factor, source)
    }

    /// Whether the valuations of Δ⁻¹E have a positive sum around every cycle, which proves the top
    /// of D invertible. Bellman and Ford's method finds a cycle that has not: each step is made
    /// lighter by a fraction, so that a sum of zero counts.
    fn series_converges(&self) -> Result<bool> {
        let size = self.columns;
        if !(0..size).all(|k| self.middle[k][k].is_nonzero()) {
            return Ok(false);
        }
        self.relax(&mut vec![0; size], |weight| weight * (size as i64 + 1) - 1)
    }

    /// Lowers the bounds along the entries of Δ⁻¹E. False if that never ends.
    fn relax(&self, bounds: &mut [i64], weigh: impl Fn(i64) -> i64) -> Result<bool> {
        for _ in 0..=self.columns {
            self.balls.job.check()?;
            let mut settled = true;
            for (i, row) in self.middle[..self.columns].iter().enumerate() {
                for j in (0..self.columns).filter(|&j| j != i && !row[j].is_exact_zero()) {
                    let bound = plus(bounds[j], weigh(row[j].valuation - row[i].valuation));
                    settled &= bound >= bounds[i];
                    bounds[i] = bounds[i].min(bound);
                }
            }
            if settled {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Lower bounds on the valuations of y in D·y = b, from those of b.
    fn solution_bounds(&self, target: impl Iterator<Item = i64>) -> Result<Vec<i64>> {
        let mut bounds: Vec<_> =
            self.invariant_factors().zip(target).map(|(pivot, b)| plus(b, -pivot)).collect();
        self.relax(&mut bounds, |weight| weight)?;
        Ok(bounds)
    }

    /// The largest invariant factor of a square V; an upper bound if E hides it.
    pub(super) fn condition_number(&self) -> Result<i64> {
        Ok(-self.solution_bounds(std::iter::repeat(0))?.into_iter().min().unwrap_or(0))
    }

    pub(super) fn project(&self, vector: &[Ball<R>]) -> Result<Projection<R>> {
        let (balls, zero) = (self.balls, Ball::zero());
        let image =
            balls.vector(vector.len(), |i| balls.dot(&zero, self.left[i].iter().zip(vector)))?;
        let bounds = self.solution_bounds(image.iter().map(|entry| entry.valuation))?;
        let noise_in = |i: usize| {
            let others = (0..self.columns).filter(|&j| j != i);
            others.map(|j| plus(self.middle[i][j].valuation, bounds[j])).fold(INFINITE, i64::min)
        };
        let agreement = (self.columns..vector.len()).try_fold(INFINITE, |least, i| {
            let precision = noise_in(i).min(image[i].precision);
            (image[i].valuation >= precision).then_some(least.min(precision))
        });
        Ok(Projection { noise: (0..self.columns).map(noise_in).collect(), image, agreement })
    }

    /// The x with V·x + v = 0, if there is one.
    pub(super) fn relation(&self, vector: &Projection<R>) -> Result<Vector<R>> {
        let balls = self.balls;
        let solution = balls.vector(self.columns, |k| {
            let mut entry = balls.negative(&vector.image[k]);
            balls.blur(&mut entry, vector.noise[k]);
            if entry.is_exact_zero() {
                return Ok(entry);
            }
            balls.product(&entry, &balls.inverse(&self.middle[k][k]))
        })?;
        balls.vector(self.columns, |i| {
            let row = self.right.iter().map(|column| &column[i]);
            balls.dot(&Ball::zero(), row.zip(solution.iter()))
        })
    }

    /// Algorithm 2: makes D exactly diagonal, with powers of π there, at the cost of precision in P.
    /// False, and the form is spoilt, if a pivot is lost.
    pub(super) fn make_exact(&mut self) -> Result<bool> {
        let balls = self.balls;
        for k in 0..self.columns {
            let pivot = &self.middle[k][k];
            if !pivot.is_nonzero() {
                return Ok(false);
            }
            let valuation = pivot.valuation;
            let scale = balls.product(&balls.inverse(pivot), &balls.power(valuation))?;
            for entry in self.left[k].iter_mut().chain(self.middle[k].iter_mut()) {
                *entry = balls.product(entry, &scale)?;
            }
            self.middle[k][k] = balls.power(valuation);
            let scale = balls.negative(&balls.power(-valuation));
            for i in (0..self.middle.len()).filter(|&i| i != k) {
                let factor = balls.product(&self.middle[i][k], &scale)?;
                self.add_row(i, &factor, k)?;
                self.middle[i][k] = Ball::zero();
            }
        }
        Ok(true)
    }

    /// A row of V⁻¹ = Q·Δ⁻¹·P. The form must be exact.
    pub(super) fn inverse_row(&self, row: usize) -> Result<Vector<R>> {
        let balls = self.balls;
        let scaled = balls.vector(self.columns, |k| {
            balls.product(&self.right[k][row], &balls.power(-self.middle[k][k].valuation))
        })?;
        balls.vector(self.left.len(), |j| {
            balls.dot(&Ball::zero(), scaled.iter().zip(self.left.iter().map(|row| &row[j])))
        })
    }
}
