//! The rational roots of a polynomial over Q, by Newton's iteration from its roots modulo a prime.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::arith::{Field, PrimeField, Rational, previous_prime};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::upoly::Univariate;

/// The roots of a squarefree polynomial, given by its integer coefficients from the constant term up.
pub(crate) fn rational_roots(job: &Job, poly: &[BigInt]) -> Result<Vec<Rational>> {
    let (lead, mut prime) = (&poly[poly.len() - 1], 1 << 30);
    let residues = loop {
        prime = previous_prime(prime)
            .ok_or_else(|| Error::internal("a polynomial is not squarefree"))?;
        let ring = Univariate::new(job, PrimeField::new(prime));
        let image: Vec<u64> =
            poly.iter().map(|coefficient| ring.field.integer(coefficient)).collect();
        if image.last() != Some(&0) && ring.gcd(&image, &ring.derivative(&image))?.len() == 1 {
            break ring.roots(&image)?;
        }
    };
    // By Cauchy's bound, the leading coefficient times a root is an integer of at most this length.
    let bits = poly.iter().map(BigInt::bits).max().unwrap_or(0) + 1;
    let mut roots = Vec::new();
    'roots: for residue in residues {
        let (mut root, mut modulus) = (BigInt::from(residue), BigInt::from(prime));
        let mut inverse_slope =
            evaluate_modulo(job, poly, &root, &modulus)?.1.modinv(&modulus).unwrap_or_default();
        while modulus.bits() < bits + 64 {
            modulus = modulus.pow(2);
            root = (&root - evaluate_modulo(job, poly, &root, &modulus)?.0 * &inverse_slope)
                .mod_floor(&modulus);
            // Of many rational roots, most are far shorter than the bound.
            if modulus.bits() <= bits / 2
                && let Some(early) = short_fraction(job, &root, &modulus)?
                && lead.is_multiple_of(early.denominator())
                && scaled_value(job, poly, &early)?.is_zero()
            {
                roots.push(early);
                continue 'roots;
            }
            let slope = evaluate_modulo(job, poly, &root, &modulus)?.1;
            inverse_slope =
                (&inverse_slope * (BigInt::from(2) - slope * &inverse_slope)).mod_floor(&modulus);
        }
        let half = &modulus >> 1u8;
        let numerator = (root * lead + &half).mod_floor(&modulus) - half;
        if numerator.abs().bits() <= bits {
            let root = Rational::new(numerator, lead.clone());
            if scaled_value(job, poly, &root)?.is_zero() {
                roots.push(root);
            }
        }
    }
    Ok(roots)
}

/// A fraction with this residue whose terms are about the square root of the modulus at most.
fn short_fraction(job: &Job, residue: &BigInt, modulus: &BigInt) -> Result<Option<Rational>> {
    let (mut previous, mut current) =
        ((modulus.clone(), BigInt::ZERO), (residue.clone(), BigInt::from(1)));
    while 2 * current.0.bits() >= modulus.bits() {
        job.check()?;
        let (quotient, remainder) = previous.0.div_rem(&current.0);
        let next = (remainder, previous.1 - quotient * &current.1);
        (previous, current) = (current, next);
    }
    // A common factor divides the modulus, and without it the residue would be another.
    Ok((current.0.gcd(&current.1).bits() == 1).then(|| Rational::new(current.0, current.1)))
}

/// The value and the derivative at a point, modulo an integer.
pub(crate) fn evaluate_modulo(
    job: &Job,
    poly: &[BigInt],
    point: &BigInt,
    modulus: &BigInt,
) -> Result<(BigInt, BigInt)> {
    poly.iter().rev().try_fold((BigInt::ZERO, BigInt::ZERO), |(value, slope), coefficient| {
        job.check()?;
        Ok((
            (&value * point + coefficient).mod_floor(modulus),
            (slope * point + value).mod_floor(modulus),
        ))
    })
}

/// The value at a fraction, times its denominator to the power of the length less one.
pub(crate) fn scaled_value(job: &Job, poly: &[BigInt], point: &Rational) -> Result<BigInt> {
    let (mut value, mut power) = (BigInt::ZERO, BigInt::from(1));
    for coefficient in poly.iter().rev() {
        job.check()?;
        (value, power) =
            (value * point.numerator() + coefficient * &power, power * point.denominator());
    }
    Ok(value)
}
