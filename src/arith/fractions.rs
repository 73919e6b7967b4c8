//! Many fractions over one denominator.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::Rational;
use super::integer::{Divisor, div_rem, gcd, limb_count, mul, mul_signed};
use crate::context::Job;
use crate::error::Result;

/// Fractions over one denominator, not in lowest terms.
#[derive(Clone)]
pub(crate) struct Fractions {
    pub(crate) numerators: Vec<BigInt>,
    pub(crate) denominator: BigUint,
}

impl Fractions {
    /// Over the least common denominator.
    pub(crate) fn from_rationals(rationals: &[Rational]) -> Self {
        let mut denominator = BigUint::one();
        for own in rationals.iter().map(|rational| rational.denominator().magnitude()) {
            let remainder = div_rem(&denominator, own).1;
            if !remainder.is_zero() {
                denominator = mul(&denominator, &div_rem(own, &gcd(own, &remainder)).0);
            }
        }
        let widen = |r: &Rational| {
            mul_signed(r.numerator(), &div_rem(&denominator, r.denominator().magnitude()).0.into())
        };
        Self { numerators: rationals.iter().map(widen).collect(), denominator }
    }

    /// Puts both lists over their least common denominator.
    pub(super) fn append(&mut self, job: &Job, mut other: Self) -> Result<()> {
        let common = gcd(&self.denominator, &other.denominator);
        let factors = [&other.denominator, &self.denominator].map(|own| div_rem(own, &common).0);
        self.denominator = mul(&self.denominator, &factors[0]);
        let (cost, mut work) = (1024 * limb_count(&self.denominator), 0);
        for (numerators, factor) in
            [&mut self.numerators, &mut other.numerators].into_iter().zip(factors.map(BigInt::from))
        {
            for numerator in numerators.iter_mut().filter(|_| !factor.is_one()) {
                job.check_work(&mut work, cost)?;
                *numerator = mul_signed(numerator, &factor);
            }
        }
        self.numerators.append(&mut other.numerators);
        Ok(())
    }

    /// Cancels what the denominator shares with all the numerators.
    pub(crate) fn remove_content(&mut self, job: &Job) -> Result<()> {
        let (mut content, mut work) = (self.denominator.clone(), 0);
        let cost = 1024 * limb_count(&content);
        // The last fractions have the longest denominators, and so share the least.
        for numerator in self.numerators.iter().rev() {
            job.check_work(&mut work, cost)?;
            let remainder = match u64::try_from(&content) {
                Ok(word) => numerator.magnitude() % word,
                Err(_) => div_rem(numerator.magnitude(), &content).1,
            };
            if !remainder.is_zero() {
                content = gcd(&content, &remainder);
            }
            if content.is_one() {
                return Ok(());
            }
        }
        self.denominator = div_rem(&self.denominator, &content).0;
        let word = u64::try_from(&content);
        let content = Divisor::new(content, self.denominator.bits() + 64);
        for numerator in &mut self.numerators {
            job.check_work(&mut work, cost)?;
            if let Ok(word) = word {
                *numerator /= word;
                continue;
            }
            let quotient = content.div_rem(numerator.magnitude()).0;
            *numerator = BigInt::from_biguint(numerator.sign(), quotient);
        }
        Ok(())
    }
}
