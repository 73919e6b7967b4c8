//! The test of a candidate at random primes, and how many a bound on failure takes.
//!
//! The paper's second prime grows with the bound, past a machine word. Here several primes of 63
//! bits are drawn, each after the candidate is fixed, so that their chances of failure multiply.
//!
//! Let d be the degree of the generators. A member g of the basis has degree at most d² + d. With a
//! generator monic in y, Cramer's rule on the Sylvester matrix writes g with multiples of the
//! generators of degree at most D = 4d² + 4d. So the coefficients of g and of its cofactors are
//! quotients of minors of the Macaulay matrix in degree D, all over one minor, and a prime that does
//! not divide that minor is lucky. For the component at the origin, the matrix cut off above degree
//! d² does the same. Hadamard's inequality bounds the minors.

use num_bigint::BigInt;
use rand::Rng;

use super::not_zero_dimensional;
use crate::arith::{Field, PrimeField, Rational, is_prime};
use crate::context::{Job, Random};
use crate::error::Result;
use crate::poly::Polys;

pub(super) const WITNESS_BITS: u32 = 63;
/// There are more than 2^56 primes of that length.
const LOG_WITNESS_COUNT: f64 = 56.0;

/// A uniformly random prime of this many bits.
pub(super) fn random_field(random: &mut Random, bits: u32) -> PrimeField {
    loop {
        let candidate = random.random_range(1u64 << (bits - 1)..1 << bits) | 1;
        if is_prime(candidate) {
            return PrimeField::new(candidate);
        }
    }
}

/// The bits that a minor of the Macaulay matrix has at most.
pub(super) fn height_bound(generators: &Polys<BigInt>) -> f64 {
    let degree = generators.iter().map(|poly| poly.degree()).max().unwrap_or(0) as f64;
    let longest = generators.coefficients().iter().map(BigInt::bits).max().unwrap_or(0) as f64;
    let monomials = (4.0 * degree * (degree + 1.0) + 2.0).powi(2) / 2.0;
    monomials * (longest + (degree + 2.0).log2())
}

/// A false claim passes one prime with probability below 2 to minus this. Such a prime divides the
/// minor, or the numerator of a coefficient's error. A claim above the height is false outright.
pub(super) fn bits_per_witness(height: f64) -> f64 {
    LOG_WITNESS_COUNT - ((3.0 * height + 1.0) / f64::from(WITNESS_BITS - 1)).max(1.0).log2()
}

/// The reduced basis modulo a prime, by exact means; `None` if there are infinitely many solutions.
pub(super) type Image<'a> = &'a dyn Fn(PrimeField) -> Result<Option<Polys<u64>>>;

pub(super) struct Witnesses<'a> {
    job: &'a Job<'a>,
    image: Image<'a>,
    height: f64,
    /// Grows by one with each claim, so that the chances of all add up to less than the caller's.
    failure_bits: u64,
    random: Random,
}

impl<'a> Witnesses<'a> {
    pub(super) fn new(job: &'a Job<'a>, image: Image<'a>, height: f64, failure_bits: u32) -> Self {
        Self { job, image, height, failure_bits: failure_bits.into(), random: job.random() }
    }

    /// Whether the images at enough fresh primes all pass a test.
    fn agree(
        &mut self,
        test: impl Fn(PrimeField, Option<Polys<u64>>) -> Result<bool>,
    ) -> Result<bool> {
        self.failure_bits += 1;
        let each = bits_per_witness(self.height).max(1.0);
        let count = (self.failure_bits as f64 / each).ceil() as usize;
        for done in 0..count {
            self.job.report("check at other primes", done, count)?;
            let field = random_field(&mut self.random, WITNESS_BITS);
            if !test(field, (self.image)(field)?)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Fails if the witnesses too have infinitely many solutions.
    pub(super) fn require_finite(&mut self) -> Result<()> {
        if self.agree(|_, image| Ok(image.is_none()))? {
            Err(not_zero_dimensional())
        } else {
            Ok(())
        }
    }

    pub(super) fn confirm(&mut self, candidate: &Polys<Rational>) -> Result<bool> {
        let (job, values) = (self.job, candidate.coefficients());
        let bits = |value: &Rational| value.numerator().bits().max(value.denominator().bits());
        if values.iter().any(|value| bits(value) as f64 > self.height.max(1.0)) {
            return Ok(false);
        }
        self.agree(|field, image| {
            let Some(image) = image else { return Ok(false) };
            let mut agrees = image.support() == candidate.support();
            for (value, &residue) in values.iter().zip(image.coefficients()) {
                job.check()?;
                agrees &= field.fraction(value) == Some(residue);
            }
            Ok(agrees)
        })
    }
}
