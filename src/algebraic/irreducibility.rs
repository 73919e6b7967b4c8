//! Whether a polynomial is irreducible over Q.
//!
//! The degrees of its factors modulo a few primes settle most cases. Otherwise the p-adic factors
//! that belong together are those whose power sums add up to small integers, and lattice reduction
//! finds these knapsacks (van Hoeij, 2002).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::integral::{Integral, product, remainder, residues};
use super::{factors, lattice};
use crate::arith::{Field, FiniteField, PrimeField, Rational, previous_prime};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::upoly::{UniPoly, Univariate, trimmed};

const SIFTING_PRIMES: usize = 8;
/// Every prime here has more bits than this.
const PRIME_BITS: u64 = 29;
/// The bits of a power sum that the first attempt looks at.
const FIRST_BITS: u64 = 64;

/// The polynomial is monic, and its degree is below 128.
pub(crate) fn is_irreducible(job: &Job, monic: &[Rational]) -> Result<bool> {
    let integral = Integral::new(monic);
    let (degree, mut prime) = (integral.degree(), 1 << 30);
    let (mut possible, mut trials, mut skipped) = (u128::MAX, Vec::new(), 0);
    while trials.len() < SIFTING_PRIMES {
        job.check()?;
        prime = previous_prime(prime)
            .filter(|prime| prime >> PRIME_BITS > 0)
            .ok_or_else(|| Error::too_large("the minimal polynomial is too long"))?;
        let ring = &Univariate::new(job, PrimeField::new(prime));
        let image = residues(ring.field, &integral.poly);
        if !factors::is_squarefree(ring, &image)? {
            skipped += 1;
            // No discriminant but 0 has so many prime factors.
            if skipped * PRIME_BITS > integral.discriminant_bits() {
                return Ok(false);
            }
            continue;
        }
        let parts = factors::by_degree(ring, &image, &factors::frobenius(ring, &image)?, degree)?;
        let parts = parts.unwrap_or_default();
        let degrees = parts.iter().flat_map(|(own, part)| vec![*own; (part.len() - 1) / own]);
        possible &= degrees.clone().fold(1, |sums, own| sums | sums << own);
        if possible == 1 | 1 << degree {
            return Ok(true);
        }
        trials.push((degrees.count(), prime, parts));
    }
    let (_, prime, parts) = trials.into_iter().min().unwrap_or_default();
    let ring = Univariate::new(job, PrimeField::new(prime));
    let (factors, mut bits) = (factors::split(&ring, parts)?, FIRST_BITS);
    loop {
        if let Some(verdict) = recombine(&ring, &integral, &factors, bits)? {
            return Ok(verdict);
        }
        bits *= 2;
    }
}

/// The verdict, if so many leading bits of each power sum decide it.
fn recombine(
    ring: &Univariate,
    integral: &Integral,
    factors: &[UniPoly],
    bits: u64,
) -> Result<Option<bool>> {
    let (degree, count) = (integral.degree(), factors.len());
    // This bounds the coefficients and the power sums of any factor over Z.
    let height = degree as u64 * (integral.root_bits + 1) + 8;
    let steps = (height + bits).div_ceil(PRIME_BITS) as u32;
    let modulus = BigInt::from(ring.field.modulus()).pow(steps);
    let lift = |factor: &UniPoly| hensel_lift(ring, &integral.poly, factor, steps);
    let lifted = factors.iter().map(lift).collect::<Result<Vec<_>>>()?;
    let sums: Vec<_> = lifted.iter().map(|factor| power_sums(factor, degree, &modulus)).collect();
    // A choice of factors is weighted like the rounding errors of its sum.
    let weight = BigInt::from(count);
    let unit = |own| (0..count).map(|at| &weight * u8::from(at == own)).collect();
    let mut rows: Vec<Vec<BigInt>> = (0..count).map(unit).collect();
    for power in 0..degree {
        let leading: Vec<_> = sums.iter().map(|sums| (&sums[power] << bits) / &modulus).collect();
        for row in &mut rows {
            row.push(row.iter().zip(&leading).map(|(a, b)| a * b).sum::<BigInt>() / &weight);
        }
        let mut wrap = vec![BigInt::ZERO; count + power];
        wrap.push(BigInt::ONE << bits);
        rows.insert(0, wrap);
        let volumes = lattice::reduce(ring.job, &mut rows)?;
        // The vector of a true factor has at most this squared length, so it needs no last row
        // whose orthogonal part is longer.
        let longest = (count + power + 1) * (count + 1).pow(2);
        while rows.len() > 1 && volumes[rows.len()] > &volumes[rows.len() - 1] * longest {
            rows.pop();
        }
        if rows.len() == 1 {
            return Ok(Some(true));
        }
        let with_first = (0..count).filter(|&at| rows.iter().all(|row| row[at] == row[0]));
        if divides(with_first.map(|at| &lifted[at][..]), &integral.poly, &modulus) {
            return Ok(Some(false));
        }
    }
    Ok(None)
}

/// Whether the product of some p-adic factors is a proper factor over Z.
fn divides<'a>(
    factors: impl Iterator<Item = &'a [BigInt]>,
    poly: &[BigInt],
    modulus: &BigInt,
) -> bool {
    let half = modulus >> 1u8;
    let centred = |value: BigInt| (value + &half).mod_floor(modulus) - &half;
    let candidate = factors.fold(vec![BigInt::ONE], |known, factor| {
        product(&known, factor).into_iter().map(centred).collect()
    });
    candidate.len() < poly.len()
        && (poly[0].is_zero() || poly[0].is_multiple_of(&candidate[0]))
        && remainder(poly.to_vec(), &candidate, None).iter().all(Zero::is_zero)
}

/// An irreducible factor modulo p, lifted digit by digit to p^`steps`.
fn hensel_lift(
    ring: &Univariate,
    poly: &[BigInt],
    factor: &[u64],
    steps: u32,
) -> Result<Vec<BigInt>> {
    let (field, modulus) = (ring.field, ring.modulus(factor)?);
    let cofactor = ring.remainder(&ring.quotient(&residues(field, poly), factor)?, factor)?;
    let elements = field.cardinality().pow(modulus.degree() as u32);
    let inverse = ring.pow_mod(&cofactor, &(elements - 2u8), &modulus)?;
    let mut lifted: Vec<BigInt> = factor.iter().map(|&residue| residue.into()).collect();
    let mut known = BigInt::from(field.modulus());
    for _ in 1..steps {
        ring.job.check()?;
        let next = &known * field.modulus();
        let error = remainder(poly.to_vec(), &lifted, Some(&next));
        let error = trimmed(error.iter().map(|value| field.integer(&(value / &known))).collect());
        for (own, digit) in lifted.iter_mut().zip(ring.mul_mod(&error, &inverse, &modulus)?) {
            *own += &known * digit;
        }
        known = next;
    }
    Ok(lifted)
}

/// The sums of the first `count` powers of a monic polynomial's roots, by Newton's identities.
fn power_sums(monic: &[BigInt], count: usize, modulus: &BigInt) -> Vec<BigInt> {
    let mut sums: Vec<BigInt> = Vec::new();
    for power in 1..=count {
        let below_top = || monic.iter().rev().skip(1);
        let earlier: BigInt = below_top().zip(sums.iter().rev()).map(|(a, b)| a * b).sum();
        let own = below_top().nth(power - 1).map_or(BigInt::ZERO, |value| value * power);
        sums.push((-(earlier + own)).mod_floor(modulus));
    }
    sums
}
