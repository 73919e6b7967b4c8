//! Exact arithmetic on polynomials over the integers, given from the constant term up.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::arith::{Arithmetic, Field, PrimeField, Recognition, Residues, previous_prime};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::upoly::{UniPoly, Univariate, trimmed};

pub(super) fn derivative(poly: &[BigInt]) -> Vec<BigInt> {
    poly.iter().enumerate().skip(1).map(|(power, coefficient)| coefficient * power).collect()
}

pub(super) fn reduced(ring: &Univariate, poly: &[BigInt]) -> Result<UniPoly> {
    ring.job.check()?;
    Ok(trimmed(poly.iter().map(|coefficient| ring.field.integer(coefficient)).collect()))
}

/// The fields of the primes below 2^30 that do not divide an integer, from the largest down.
pub(super) fn fields_sparing(integer: &BigInt) -> impl Iterator<Item = PrimeField> + Send {
    let primes = std::iter::successors(previous_prime(1 << 30), |&prime| previous_prime(prime));
    primes.map(PrimeField::new).filter(|field| field.integer(integer) != 0)
}

/// Integers of least magnitude with given residues, found a prime at a time.
pub(super) struct Garner {
    pub(super) values: Vec<BigInt>,
    pub(super) modulus: BigUint,
}

impl Garner {
    pub(super) fn new() -> Self {
        Self { values: Vec::new(), modulus: BigUint::one() }
    }

    /// Missing residues are zero.
    pub(super) fn add(&mut self, job: &Job, field: PrimeField, residues: &[u64]) -> Result<()> {
        self.values.resize(residues.len().max(self.values.len()), BigInt::ZERO);
        let (modulus, mut work) = (BigInt::from(self.modulus.clone()), 0);
        let inverse = field.inv(field.integer(&modulus));
        for (value, &residue) in
            self.values.iter_mut().zip(residues.iter().chain([0].iter().cycle()))
        {
            job.check_work(&mut work, 64 + modulus.bits() as usize / 8)?;
            *value += &modulus
                * field.centred(field.mul(field.sub(residue, field.integer(value)), inverse));
        }
        self.modulus *= field.modulus();
        Ok(())
    }
}

/// The coefficients from the leading one down, which has the least denominator.
struct Scaled<'a>(&'a Garner, BigInt);

impl Residues for Scaled<'_> {
    fn modulus(&self) -> &BigUint {
        &self.0.modulus
    }

    fn count(&self) -> usize {
        self.0.values.len()
    }

    fn set_scale(&mut self, _: &Job, scale: &BigUint) -> Result<()> {
        self.1 = scale.clone().into();
        Ok(())
    }

    fn scaled(&self, index: usize) -> BigInt {
        let modulus = BigInt::from(self.0.modulus.clone());
        let half = &modulus >> 1u8;
        (&self.0.values[self.count() - 1 - index] * &self.1 + &half).mod_floor(&modulus) - half
    }
}

/// `a / gcd(a, b)`, or `None` if they are coprime. The gcd is lifted from primes, where its degree is
/// never too small, and proved by division.
pub(super) fn cofactor(job: &Job, a: &[BigInt], b: &[BigInt]) -> Result<Option<Vec<BigInt>>> {
    let (mut lifted, mut next_attempt) = (Garner::new(), 0);
    for field in fields_sparing(&a[a.len() - 1]) {
        let ring = Univariate::new(job, field);
        let common = ring.gcd(&reduced(&ring, a)?, &reduced(&ring, b)?)?;
        if common.len() == 1 {
            return Ok(None);
        } else if lifted.values.is_empty() || common.len() < lifted.values.len() {
            (lifted, next_attempt) = (Garner::new(), 64);
        } else if common.len() > lifted.values.len() {
            continue;
        }
        lifted.add(job, field, &ring.monic(&common))?;
        if lifted.modulus.bits() < next_attempt {
            continue;
        }
        next_attempt += next_attempt / 2;
        let mut residues = Scaled(&lifted, BigInt::one());
        let mut recognition = Recognition::new(job, None);
        if recognition.advance(job, &mut residues)? {
            let found = recognition.take_fractions(job)?;
            let common: Vec<_> = found.numerators.into_iter().rev().collect();
            if let Some(cofactor) = exact_quotient(job, a, &common)?
                && exact_quotient(job, b, &common)?.is_some()
            {
                return Ok(Some(cofactor));
            }
        }
    }
    Err(Error::too_large("a common divisor needs more primes than there are"))
}

/// `None` unless the divisor divides over the integers.
fn exact_quotient(job: &Job, poly: &[BigInt], divisor: &[BigInt]) -> Result<Option<Vec<BigInt>>> {
    let Some((lead, tail)) = divisor.split_last() else { return Ok(None) };
    let (mut rest, mut quotient, mut work) = (poly.to_vec(), Vec::new(), 0);
    while rest.len() > tail.len() {
        let (factor, remainder) = rest.pop().unwrap_or_default().div_rem(lead);
        if !remainder.is_zero() {
            return Ok(None);
        }
        for (term, coefficient) in rest.iter_mut().rev().zip(tail.iter().rev()) {
            job.check_work(&mut work, 64 + ((factor.bits() * coefficient.bits()) >> 12) as usize)?;
            *term -= &factor * coefficient;
        }
        quotient.push(factor);
    }
    quotient.reverse();
    Ok(rest.iter().all(BigInt::is_zero).then_some(quotient))
}
