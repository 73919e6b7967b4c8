//! A monic polynomial over Q, made integral by scaling its root, and dense polynomials over Z.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::arith::{Field, Fractions, PrimeField, Rational};
use crate::upoly::{UniPoly, trimmed};

pub(super) struct Integral {
    /// The monic polynomial of θ, which is `scale` times the root.
    pub(super) poly: Vec<BigInt>,
    pub(super) scale: BigInt,
    /// Each complex θ is less than 2 to this power.
    pub(super) root_bits: u64,
}

impl Integral {
    pub(super) fn new(monic: &[Rational]) -> Self {
        let Fractions { numerators: mut poly, denominator } = Fractions::from_rationals(monic);
        let (scale, mut power) = (BigInt::from(denominator), BigInt::ONE);
        poly.pop();
        for coefficient in poly.iter_mut().rev() {
            *coefficient *= &power;
            power *= &scale;
        }
        // Fujiwara's bound.
        let radius = poly.iter().rev().zip(1..).map(|(c, depth)| c.bits().div_ceil(depth)).max();
        poly.push(BigInt::ONE);
        Self { poly, scale, root_bits: 1 + radius.unwrap_or(0) }
    }

    pub(super) fn degree(&self) -> usize {
        self.poly.len() - 1
    }

    /// The discriminant is less than 2 to this power.
    pub(super) fn discriminant_bits(&self) -> u64 {
        (self.degree() as u64).pow(2) * (self.root_bits + 1)
    }
}

pub(super) fn residues(field: PrimeField, poly: &[BigInt]) -> UniPoly {
    trimmed(poly.iter().map(|coefficient| field.integer(coefficient)).collect())
}

pub(super) fn product(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let mut product = vec![BigInt::ZERO; (a.len() + b.len()).saturating_sub(1)];
    for (shift, a) in a.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        product[shift..].iter_mut().zip(b).for_each(|(sum, b)| *sum += a * b);
    }
    product
}

/// The remainder by a monic polynomial, and that modulo an integer if one is given.
pub(super) fn remainder(
    mut poly: Vec<BigInt>,
    monic: &[BigInt],
    modulus: Option<&BigInt>,
) -> Vec<BigInt> {
    let reduced = |value: BigInt| modulus.map(|m| value.mod_floor(m)).unwrap_or(value);
    while let Some(shift) = poly.len().checked_sub(monic.len()) {
        let top = reduced(poly.pop().unwrap_or_default());
        poly[shift..].iter_mut().zip(monic).for_each(|(rest, own)| *rest -= &top * own);
    }
    poly.into_iter().map(reduced).collect()
}
