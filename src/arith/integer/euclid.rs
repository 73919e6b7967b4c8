//! Euclid's algorithm: by [`super::pair`] on short integers, and by [`super::half_gcd`] on long ones.

use std::convert::Infallible;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::Zero;

use super::half_gcd::{Steps, half_gcd};
use super::pair::{Pair, WordSteps};
use super::{cutoffs, div_rem, limb_count};
use crate::context::Job;
use crate::error::Result;

/// A fraction is accepted when the modulus has this many bits more than the fraction needs.
pub(crate) const SPARE_BITS: u64 = 40;

pub(crate) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (a, b) = if a < b { (b, a) } else { (a, b) };
    let is_far = limb_count(a) > limb_count(b) + 1 && !b.is_zero();
    let mut pair = if is_far { Pair::new(b, &div_rem(a, b).1) } else { Pair::new(a, b) };
    while !pair.second_is_zero() {
        if let ([a], [b]) = (&pair.0[0][..], &pair.0[1][..]) {
            return b.gcd(&(a % b)).into();
        }
        if pair.len() >= cutoffs::HALF_GCD
            && let Ok(Some((_, remainders))) =
                half_gcd(&pair, pair.len() / 2, &|| Ok::<_, Infallible>(()))
        {
            pair = remainders;
            continue;
        }
        match pair.leading_steps() {
            Some(steps) => pair.reduce(steps),
            None => pair = Pair::new(&pair.get(1), &div_rem(&pair.get(0), &pair.get(1)).1),
        }
    }
    pair.get(0)
}

/// A fraction n / d with n = d * residue modulo the modulus, and [`SPARE_BITS`] to spare: the one
/// before Euclid's first large quotient (Monagan, 2004). Its two parts may differ in length. If the
/// residue is wrong modulo some factors of the modulus, n and d are both multiples of them.
pub(crate) fn reconstruct(
    job: &Job,
    residue: &BigUint,
    modulus: &BigUint,
) -> Result<Option<(BigInt, BigUint)>> {
    // Most attempts fail, so the steps are only recorded until one succeeds.
    let (mut remainders, mut record) = (Pair::new(modulus, residue), Vec::new());
    while !remainders.second_is_zero() {
        job.check_step(16 * (record.len() + 1))?;
        if remainders.len() >= cutoffs::HALF_GCD
            && let Some((steps, next)) =
                half_gcd(&remainders, remainders.len() / 2, &|| job.check())?
        {
            remainders = next;
            record.push(Taken::Long(steps));
        } else if let Some(steps) = remainders.leading_steps() {
            remainders.reduce(steps);
            record.push(Taken::Short(steps));
        } else {
            let (dividend, divisor) = (remainders.get(0), remainders.get(1));
            let excess = dividend.bits() - divisor.bits();
            if excess >= SPARE_BITS && dividend >= &divisor << SPARE_BITS {
                let (sign, denominator) = cofactor(job, &record)?;
                return Ok(Some((BigInt::from_biguint(sign, divisor), denominator)));
            }
            let (quotient, remainder) = dividend.div_rem(&divisor);
            remainders = Pair::new(&divisor, &remainder);
            record.push(Taken::Short(WordSteps::single(&quotient)));
        }
    }
    // Zero has no quotient after it: the last divisor plays that part.
    let is_zero = remainders.get(0).bits() > SPARE_BITS;
    is_zero.then(|| Ok((BigInt::ZERO, cofactor(job, &record)?.1))).transpose()
}

enum Taken {
    Short(WordSteps),
    Long(Steps),
}

/// What the second integer is multiplied by in the last remainder of some steps.
fn cofactor(job: &Job, record: &[Taken]) -> Result<(Sign, BigUint)> {
    let (mut cofactors, mut odd) = (Pair([vec![0], vec![1]]), false);
    for (count, taken) in record.iter().enumerate() {
        match taken {
            Taken::Short(steps) => {
                job.check_step(16 * (count + 1))?;
                cofactors.grow(*steps);
                odd ^= steps.odd;
            }
            Taken::Long(steps) => {
                job.check()?;
                steps.grow(std::slice::from_mut(&mut cofactors));
                odd ^= steps.odd;
            }
        }
    }
    Ok((if odd { Sign::Minus } else { Sign::Plus }, cofactors.get(1)))
}
