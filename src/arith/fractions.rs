//! Many fractions at once. Those of one polynomial have nearly the same denominator, so once it is
//! known a fraction costs a multiplication, not a run of Euclid's algorithm.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use super::Rational;
use super::euclid::{SPARE_BITS, gcd, reconstruct};
use crate::context::{Charge, Job};
use crate::error::Result;

/// How often one list may go back to the denominator 1.
const RESTARTS: usize = 3;

/// Fractions known modulo an integer.
pub(crate) trait Residues {
    fn modulus(&self) -> &BigUint;
    fn count(&self) -> usize;
    /// Sets the factor by which [`Self::scaled`] multiplies.
    fn set_scale(&mut self, scale: &BigUint);
    /// A fraction times the scale, as an integer of at most the modulus's magnitude. It must be the
    /// one of least magnitude if that is far below the modulus.
    fn scaled(&self, index: usize) -> BigInt;
}

/// Fractions over one denominator, not in lowest terms.
pub(crate) struct Fractions {
    pub(crate) numerators: Vec<BigInt>,
    pub(crate) denominator: BigUint,
}

impl Fractions {
    /// `None` if the modulus is too small. `guess` is a likely divisor or multiple of the common
    /// denominator, or 1.
    pub(crate) fn reconstruct(
        job: &Job,
        residues: &mut impl Residues,
        guess: &BigUint,
    ) -> Result<Option<Self>> {
        let (mut charge, one) = (job.charge(), BigUint::one());
        let mut fractions = Self::reconstruct_run(job, residues, 0, guess, &mut charge)?;
        // Where the fractions start small again, the denominator so far only makes them longer.
        for _ in 0..RESTARTS {
            let first = fractions.numerators.len();
            if first == residues.count() || fractions.denominator.is_one() {
                break;
            }
            let run = Self::reconstruct_run(job, residues, first, &one, &mut charge)?;
            if run.numerators.is_empty() {
                break;
            }
            fractions.append(job, run)?;
        }
        if fractions.numerators.len() < residues.count() {
            return Ok(None);
        }
        fractions.remove_content(job)?;
        Ok(Some(fractions))
    }

    /// Puts both lists over their least common denominator.
    fn append(&mut self, job: &Job, mut other: Self) -> Result<()> {
        let common = gcd(&self.denominator, &other.denominator);
        let factors = [&other.denominator / &common, &self.denominator / &common];
        self.denominator *= &factors[0];
        for (numerators, factor) in
            [&mut self.numerators, &mut other.numerators].into_iter().zip(factors)
        {
            let factor = BigInt::from(factor);
            for (step, numerator) in numerators.iter_mut().enumerate() {
                job.check_step(16 * step)?;
                *numerator *= &factor;
            }
        }
        self.numerators.append(&mut other.numerators);
        Ok(())
    }

    /// The fractions from `first` on, up to one for which the modulus is too small.
    fn reconstruct_run(
        job: &Job,
        residues: &mut impl Residues,
        first: usize,
        guess: &BigUint,
        charge: &mut Charge,
    ) -> Result<Self> {
        let mut fractions = Self { numerators: Vec::new(), denominator: guess.clone() };
        // Each numerator is over the denominator as it then was; these say how it grew, and when.
        let mut growth = Vec::new();
        residues.set_scale(guess);
        // Leading coefficients have the least denominators, so this way each step is small.
        for index in first..residues.count() {
            job.check_step(
                index * residues.modulus().bits().div_ceil(1024).next_power_of_two() as usize,
            )?;
            let mut numerator = residues.scaled(index);
            if numerator.bits() + SPARE_BITS > residues.modulus().bits() {
                let residue = numerator.mod_floor(&BigInt::from(residues.modulus().clone()));
                let Some((found, factor)) =
                    reconstruct(job, residue.magnitude(), residues.modulus())?
                else {
                    break;
                };
                fractions.denominator *= &factor;
                residues.set_scale(&fractions.denominator);
                growth.push((fractions.numerators.len(), factor));
                numerator = found;
            }
            charge.add(numerator.bits() as usize / 8 + 48)?;
            fractions.numerators.push(numerator);
        }
        let mut missing = BigInt::one();
        for (position, numerator) in fractions.numerators.iter_mut().enumerate().rev() {
            job.check_step(16 * position)?;
            while let Some((_, factor)) = growth.pop_if(|(before, _)| *before > position) {
                missing *= BigInt::from(factor);
            }
            if !missing.is_one() {
                *numerator *= &missing;
            }
        }
        Ok(fractions)
    }

    /// Over the least common denominator.
    pub(crate) fn from_rationals(rationals: &[Rational]) -> Self {
        let mut denominator = BigUint::one();
        for own in rationals.iter().map(|rational| rational.denominator().magnitude()) {
            let remainder = &denominator % own;
            if !remainder.is_zero() {
                denominator *= own / gcd(own, &remainder);
            }
        }
        let widen =
            |r: &Rational| r.numerator() * BigInt::from(&denominator / r.denominator().magnitude());
        Self { numerators: rationals.iter().map(widen).collect(), denominator }
    }

    /// Cancels what the denominator shares with all the numerators.
    pub(crate) fn remove_content(&mut self, job: &Job) -> Result<()> {
        let mut content = self.denominator.clone();
        for (step, numerator) in self.numerators.iter().enumerate() {
            job.check_step(16 * step)?;
            if content.is_one() {
                return Ok(());
            }
            content = gcd(&content, &(numerator.magnitude() % &content));
        }
        self.denominator /= &content;
        let content = BigInt::from(content);
        self.numerators.iter_mut().for_each(|numerator| *numerator /= &content);
        Ok(())
    }
}
