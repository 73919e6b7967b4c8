//! Brings many fractions with one denominator to lowest terms, without a long gcd for each.
//!
//! Long factors that the first fractions share are divided out run by run.
//! Small primes cancel often, and are taken out a word at a time. Large ones seldom do, and one gcd
//! with the product of all the numerators finds those that cancel anywhere.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use super::integer::{Divisor, assign_limbs, div_rem, from_limbs, gcd, limb_count, mul};
use super::smooth::SmoothPart;
use super::{Fractions, Rational, word_inverse};
use crate::context::Job;
use crate::error::Result;

// `cargo bench --bench race -- rational` measures the effect of these.

/// Above this many limbs, products are left to faster methods than Montgomery's.
const MOST_LIMBS: usize = 64;
/// A common factor of this many limbs is worth a run of its own.
const LONG_CONTENT: usize = 16;
/// A run ends when its common factor has shrunk this often, or by more than a word.
const MOST_SHRINKS: usize = 16;

impl Fractions {
    pub(crate) fn into_rationals(self, job: &Job) -> Result<Vec<Rational>> {
        let mut rationals = Vec::with_capacity(self.numerators.len());
        for run in self.split_by_content(job)? {
            rationals.append(&mut run.cancel_each(job)?);
        }
        Ok(rationals)
    }

    /// Runs of the fractions, each without the factor that all the fractions so far share.
    fn split_by_content(self, job: &Job) -> Result<Vec<Self>> {
        let Self { numerators, denominator } = self;
        let (mut numerators, mut runs, mut shrinks) = (numerators.into_iter(), Vec::new(), 0);
        let mut run = Self { numerators: Vec::new(), denominator: BigUint::ONE };
        let mut content = Divisor::new(denominator.clone(), 0);
        while limb_count(content.value()) >= LONG_CONTENT
            && let Some(numerator) = numerators.next()
        {
            job.check()?;
            let (mut quotient, remainder) = content.div_rem(numerator.magnitude());
            if !remainder.is_zero() {
                let common = gcd(content.value(), &remainder);
                if limb_count(&common) < LONG_CONTENT {
                    let numerators = [numerator].into_iter().chain(numerators).collect();
                    runs.extend([run, Self { numerators, denominator }]);
                    return Ok(runs);
                }
                let factor = div_rem(content.value(), &common).0;
                quotient = mul(&quotient, &factor) + div_rem(&remainder, &common).0;
                let denominator = mul(&run.denominator, &factor);
                if let Ok(factor) = u64::try_from(&factor)
                    && shrinks < MOST_SHRINKS
                {
                    run.numerators.iter_mut().for_each(|earlier| *earlier *= factor);
                    (run.denominator, shrinks) = (denominator, shrinks + 1);
                } else {
                    runs.push(std::mem::replace(
                        &mut run,
                        Self { numerators: Vec::new(), denominator },
                    ));
                    shrinks = 0;
                }
                content = Divisor::new(common, quotient.bits() + 256);
            }
            run.numerators.push(BigInt::from_biguint(numerator.sign(), quotient));
        }
        runs.extend([run, Self { numerators: numerators.collect(), denominator }]);
        Ok(runs)
    }

    fn cancel_each(self, job: &Job) -> Result<Vec<Rational>> {
        if self.numerators.is_empty() {
            return Ok(Vec::new());
        }
        let Self { numerators, denominator } = self;
        // A leading 1 would make the product a multiple of the denominator, and every gcd a long one.
        let is_trivial = |n: &BigInt| n.is_zero() || *n.magnitude() == denominator;
        let longest = numerators.iter().map(|n| limb_count(n.magnitude())).max().unwrap_or(0);
        if denominator.is_one() {
            return Ok(numerators.into_iter().map(Rational::from_integer).collect());
        }
        let (smooth, rest) = SmoothPart::split_off(job, &denominator, numerators.len(), longest)?;
        let factors = numerators.iter().filter(|n| !is_trivial(n)).map(BigInt::magnitude);
        let cancelling = shared_with_product(job, &rest, factors)?;
        let (limbs, mut work) = (denominator.to_u64_digits(), 0);
        let (mut upper, mut lower) = (Vec::new(), Vec::new());
        let reduce = |numerator: BigInt| {
            job.check_work(&mut work, 64 + 16 * limbs.len().pow(2))?;
            if is_trivial(&numerator) {
                return Ok(Rational::from_integer(numerator.signum()));
            }
            upper.clear();
            upper.extend(numerator.iter_u64_digits());
            lower.clone_from(&limbs);
            smooth.cancel(&mut upper, &mut lower);
            let (sign, mut magnitude) = numerator.into_parts();
            assign_limbs(&mut magnitude, &upper);
            let (mut upper, mut lower) = (magnitude, from_limbs(&lower));
            if !cancelling.is_one() {
                let common = gcd(&cancelling, &upper);
                if !common.is_one() {
                    (upper, lower) = (div_rem(&upper, &common).0, div_rem(&lower, &common).0);
                }
            }
            Ok(Rational::in_lowest_terms(BigInt::from_biguint(sign, upper), lower.into()))
        };
        numerators.into_iter().map(reduce).collect()
    }
}

/// The gcd of an integer and a product.
fn shared_with_product<'a>(
    job: &Job,
    integer: &BigUint,
    factors: impl Iterator<Item = &'a BigUint>,
) -> Result<BigUint> {
    if integer.is_one() {
        return Ok(BigUint::ONE);
    }
    let (modulus, mut work) = (integer.to_u64_digits(), 0);
    if !integer.bit(0) || modulus.len() > MOST_LIMBS {
        let mut factors = factors.peekable();
        let bits = factors.peek().map_or(0, |first| first.bits()).max(integer.bits()) + 256;
        let (divisor, mut product) = (Divisor::new(integer.clone(), bits), BigUint::ONE);
        for factor in factors {
            job.check()?;
            product = divisor.div_rem(&mul(&product, factor)).1;
        }
        return Ok(gcd(integer, &product));
    }
    // Montgomery's products divide by powers of two, which the gcd ignores. One more division than
    // the factor has limbs keeps the product below twice the modulus, so it is never reduced.
    let (length, negated_inverse) = (modulus.len() + 1, word_inverse(modulus[0]).wrapping_neg());
    let (mut product, mut sum) = (vec![0; length], Vec::new());
    product[0] = 1;
    for factor in factors {
        let steps = factor.iter_u64_digits().len() + 1;
        job.check_work(&mut work, 8 * steps * length)?;
        sum.clear();
        sum.resize(steps + length + 1, 0);
        for (step, limb) in factor.iter_u64_digits().chain([0]).enumerate() {
            add_product(&mut sum[step..], &product, limb);
            let multiple = sum[step].wrapping_mul(negated_inverse);
            add_product(&mut sum[step..], &modulus, multiple);
        }
        product.copy_from_slice(&sum[steps..][..length]);
    }
    Ok(gcd(integer, &from_limbs(&product)))
}

/// `sum += limbs * factor`. The sum has room.
fn add_product(sum: &mut [u64], limbs: &[u64], factor: u64) {
    let ((low, high), mut carry) = (sum.split_at_mut(limbs.len()), 0);
    for (sum, &limb) in low.iter_mut().zip(limbs) {
        let total = u128::from(limb) * u128::from(factor) + u128::from(*sum) + u128::from(carry);
        (*sum, carry) = (total as u64, (total >> 64) as u64);
    }
    for sum in high {
        let overflowed;
        (*sum, overflowed) = sum.overflowing_add(carry);
        if !overflowed {
            return;
        }
        carry = 1;
    }
}
