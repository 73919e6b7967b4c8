//! From the p-adic digits of a basis to its fractions.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::circuit::Series;
use super::newton::Lifting;
use crate::arith::integer::{Divisor, mul_signed};
use crate::arith::{Rational, Rationals, Recognition, Residues};
use crate::context::Job;
use crate::error::Result;
use crate::poly::{Order, Polys, PolysBuilder};

/// The coefficients of one member, modulo a power of p.
struct Expansions<'a> {
    /// Each is the coefficient of a power of y, and a power of x.
    terms: Vec<(&'a Series, usize)>,
    precision: usize,
    /// p, p², p⁴, ...
    squares: &'a [BigInt],
    modulus: &'a Divisor,
    scale: BigInt,
}

impl Residues for Expansions<'_> {
    fn modulus(&self) -> &BigUint {
        self.modulus.value()
    }

    fn count(&self) -> usize {
        self.terms.len()
    }

    fn set_scale(&mut self, _: &Job, scale: &BigUint) -> Result<()> {
        self.scale = scale.clone().into();
        Ok(())
    }

    fn scaled(&self, index: usize) -> BigInt {
        let (series, power) = self.terms[index];
        let digit = |n: usize| series.digit(n).get(power).copied().unwrap_or(0).into();
        let mut parts: Vec<BigInt> = (0..self.precision).map(digit).collect();
        for square in self.squares {
            let join = |pair: &[BigInt]| match pair {
                [low, high] => mul_signed(high, square) + low,
                _ => pair[0].clone(),
            };
            parts = parts.chunks(2).map(join).collect();
        }
        let (sign, product) = mul_signed(&parts[0], &self.scale).into_parts();
        let rest = self.modulus.div_rem(&product).1;
        let complement = self.modulus() - &rest;
        if complement < rest {
            BigInt::from_biguint(-sign, complement)
        } else {
            BigInt::from_biguint(sign, rest)
        }
    }
}

/// The members that have been recognized so far.
#[derive(Default)]
pub(super) struct Reconstruction {
    members: Vec<Recognition>,
}

impl Reconstruction {
    /// A candidate for the basis, if the precision gives one. After that it starts afresh.
    pub(super) fn attempt(
        &mut self,
        job: &Job,
        lifting: &Lifting,
    ) -> Result<Option<Polys<Rational>>> {
        let (prime, precision) = (BigInt::from(lifting.prime()), lifting.precision());
        let power = prime.magnitude().pow(precision as u32);
        let modulus = &Divisor::new(power.clone(), power.bits());
        let mut squares = vec![prime];
        while 1 << squares.len() < precision {
            squares.push(squares[squares.len() - 1].pow(2));
        }
        for member in lifting.basis().skip(self.members.len()) {
            let terms = monomials(&member).map(|[j, i]| (member[j], i)).collect();
            let mut expansions =
                Expansions { terms, precision, squares: &squares, modulus, scale: BigInt::one() };
            // The members' denominators are nearly the same, except for the first's.
            let guess =
                self.members.iter().skip(1).next_back().and_then(Recognition::longest_denominator);
            let mut fractions = Recognition::new(job, guess);
            if !fractions.advance(job, &mut expansions)? {
                return Ok(None);
            }
            self.members.push(fractions);
        }
        let mut builder = PolysBuilder::new(job, Rationals, 2);
        for (member, mut fractions) in lifting.basis().zip(self.members.drain(..)) {
            for (monomial, value) in monomials(&member).zip(fractions.rationals(job, true)?) {
                builder.push(&monomial.map(|exponent| exponent as u32), value)?;
            }
            builder.end_polynomial()?;
        }
        builder.finish(&Order::Lex).map(Some)
    }
}

/// In decreasing order.
fn monomials(member: &[&Series]) -> impl Iterator<Item = [usize; 2]> {
    (0..member.len()).rev().flat_map(|j| (0..member[j].length).rev().map(move |i| [j, i]))
}
