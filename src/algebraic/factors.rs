//! The factors of a short polynomial modulo an odd prime (Cantor and Zassenhaus, 1981).

use num_bigint::BigUint;

use crate::arith::FiniteField;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::upoly::{UniPoly, Univariate, linear_power, trimmed};

const X: [u64; 2] = [0, 1];

pub(super) fn is_squarefree(ring: &Univariate, poly: &[u64]) -> Result<bool> {
    Ok(ring.gcd(poly, &ring.derivative(poly))?.len() == 1)
}

/// x^p modulo a monic polynomial.
pub(super) fn frobenius(ring: &Univariate, poly: &[u64]) -> Result<UniPoly> {
    match linear_power(ring.field, 0, ring.field.modulus(), poly) {
        Some(power) => Ok(trimmed(power)),
        None => ring.pow_mod(&X, &ring.field.cardinality(), &ring.modulus(poly)?),
    }
}

/// The product of the linear factors, given [`frobenius`].
pub(super) fn linear_part(ring: &Univariate, poly: &[u64], frobenius: &[u64]) -> Result<UniPoly> {
    ring.gcd(poly, &ring.sub(frobenius, &X))
}

/// For each degree that occurs in a monic squarefree polynomial, the product of the factors of that
/// degree. `None` if one is above `highest`.
pub(super) fn by_degree(
    ring: &Univariate,
    poly: &[u64],
    frobenius: &[u64],
    highest: usize,
) -> Result<Option<Vec<(usize, UniPoly)>>> {
    let (mut rest, mut power, mut parts) = (poly.to_vec(), frobenius.to_vec(), Vec::new());
    // The images of 1, x, x^2, ... under the p-th power, which is linear.
    let mut images = vec![vec![1]];
    for degree in 1..=highest {
        if rest.len() <= 2 * degree {
            break;
        } else if degree == 2 {
            let modulus = ring.modulus(poly)?;
            while images.len() < poly.len() - 1 {
                images.push(ring.mul_mod(&images[images.len() - 1], frobenius, &modulus)?);
            }
        }
        if degree > 1 {
            let mut next = vec![0; images.len()];
            for (&coefficient, image) in power.iter().zip(&images) {
                ring.field.add_multiple(&mut next, coefficient, image);
            }
            power = trimmed(next);
        }
        let part = linear_part(ring, &rest, &power)?;
        if part.len() > 1 {
            rest = ring.quotient(&rest, &part)?;
            parts.push((degree, part));
        }
    }
    let left = rest.len() - 1;
    parts.extend((left > 0).then_some((left, rest)));
    Ok((left <= highest).then_some(parts))
}

/// The monic irreducible factors, from the parts of [`by_degree`].
pub(super) fn split(ring: &Univariate, mut parts: Vec<(usize, UniPoly)>) -> Result<Vec<UniPoly>> {
    let (mut factors, mut random) = (Vec::new(), ring.job.random());
    while let Some((degree, product)) = parts.pop() {
        ring.job.check()?;
        if product.len() == degree + 1 {
            factors.push(product);
            continue;
        }
        let half: BigUint = ring.field.cardinality().pow(degree as u32) >> 1u8;
        let trial = trimmed((1..product.len()).map(|_| ring.field.random(&mut random)).collect());
        let sign = ring.pow_mod(&trial, &half, &ring.modulus(&product)?)?;
        let factor = ring.gcd(&product, &ring.sub(&sign, &[1]))?;
        let both = [ring.quotient(&product, &factor)?, factor];
        parts.extend(both.into_iter().filter(|part| part.len() > 1).map(|part| (degree, part)));
    }
    factors.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    Ok(factors)
}
