//! Exact sums of products of polynomials with short integer coefficients, by four transform primes.

use super::Univariate;
use super::ntt::{MIN_SIZE, PRIMES, Transform};
use super::spectrum::{Plan, Spectrum};
use crate::arith::PrimeField;
use crate::context::Job;
use crate::error::Result;
use crate::linalg::run_kernel;

const COUNT: usize = 4;
/// The product of the primes is above 2^118.
const SIGNED_BITS: u32 = 117;

/// Products modulo x^size - 1, for sizes that are powers of two.
pub(crate) struct IntegerProducts<'a> {
    /// Holds the tables. Its field is not used.
    ring: Univariate<'a>,
    /// By the logarithm of the size.
    plans: Vec<Plan>,
}

impl<'a> IntegerProducts<'a> {
    /// Coefficients are at most 2 to this power in magnitude.
    pub(crate) const COEFFICIENT_BITS: u32 = 46;
    /// The most products of coefficients that may add up to one coefficient of a sum.
    pub(crate) const MAX_TERMS: usize = 1 << (SIGNED_BITS - 2 * Self::COEFFICIENT_BITS);
    pub(crate) const MIN_SIZE: usize = MIN_SIZE;

    pub(crate) fn new(job: &'a Job<'a>) -> Self {
        Self { ring: Univariate::new(job, PrimeField::new(2)), plans: Vec::new() }
    }

    fn plan(&mut self, size: usize) -> Result<Plan> {
        while self.plans.len() <= size.ilog2() as usize {
            let size = MIN_SIZE.max(1 << self.plans.len());
            self.plans.push(self.ring.plan_for_bits(size, f64::from(SIGNED_BITS + 1))?);
        }
        Ok(self.plans[size.ilog2() as usize])
    }

    /// The transform of the polynomial in which piece i starts at x^(i * stride).
    pub(crate) fn spectrum<'p>(
        &mut self,
        size: usize,
        stride: usize,
        pieces: impl Iterator<Item = &'p [i64]> + Clone,
    ) -> Result<Spectrum> {
        let job = self.ring.job;
        if pieces.clone().flatten().all(|&coefficient| coefficient == 0) {
            return Ok(Spectrum::Values(job.buffer()));
        }
        self.plan(size)?;
        let mut values = job.filled(COUNT * size / 8, [0; 8])?;
        let words = values.as_flattened_mut();
        for (index, piece) in pieces.enumerate() {
            for (position, &coefficient) in (index * stride..).zip(piece) {
                for (row, &prime) in PRIMES[..COUNT].iter().enumerate() {
                    let positive = (coefficient + (i64::from(prime) << 20)) as u64;
                    words[row * size + position] = (positive % u64::from(prime)) as u32;
                }
            }
        }
        for (values, tables) in values.chunks_exact_mut(size / 8).zip(&*self.ring.tables.borrow()) {
            job.check()?;
            run_kernel(Transform::<false>(tables, values));
        }
        Ok(Spectrum::Values(values))
    }

    /// Adds a sum of products to `sums`, whose piece i starts at x^(i * stride).
    pub(crate) fn add_products<'s>(
        &mut self,
        size: usize,
        stride: usize,
        pairs: &[(&Spectrum, &Spectrum)],
        sums: impl ExactSizeIterator<Item = &'s mut [i128]>,
    ) -> Result<()> {
        let (plan, wanted) = (self.plan(size)?, 0..sums.len() * stride);
        let Some(values) = self.ring.digits_of_products(&plan, pairs.iter().copied(), wanted)?
        else {
            return Ok(());
        };
        let [p0, p1, p2, p3] = [0, 1, 2, 3].map(|row| i64::from(PRIMES[row]));
        for (index, piece) in sums.enumerate() {
            for (position, sum) in (index * stride..).zip(piece) {
                let digit = |row: usize| i64::from(values.as_flattened()[row * size + position]);
                let top = if digit(3) > p3 / 2 { digit(3) - p3 } else { digit(3) };
                *sum += i128::from(digit(0) + p0 * digit(1))
                    + i128::from(p0 * p1) * i128::from(digit(2) + p2 * top);
            }
        }
        Ok(())
    }
}
