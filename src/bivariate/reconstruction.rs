//! From the p-adic digits of a basis to its fractions.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;

use super::circuit::Series;
use super::newton::Lifting;
use crate::arith::{Fractions, Rational, Rationals, Residues};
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
    modulus: &'a BigInt,
    scale: BigInt,
}

impl Residues for Expansions<'_> {
    fn modulus(&self) -> &BigUint {
        self.modulus.magnitude()
    }

    fn count(&self) -> usize {
        self.terms.len()
    }

    fn set_scale(&mut self, scale: &BigUint) {
        self.scale = scale.clone().into();
    }

    fn scaled(&self, index: usize) -> BigInt {
        let (series, power) = self.terms[index];
        let digit = |n: usize| series.digit(n).get(power).copied().unwrap_or(0).into();
        let mut parts: Vec<BigInt> = (0..self.precision).map(digit).collect();
        for square in self.squares {
            let join = |pair: &[BigInt]| match pair {
                [low, high] => high * square + low,
                _ => pair[0].clone(),
            };
            parts = parts.chunks(2).map(join).collect();
        }
        let half: BigInt = self.modulus >> 1;
        (&parts[0] * &self.scale + &half).mod_floor(self.modulus) - half
    }
}

/// The members that have been recognized so far.
#[derive(Default)]
pub(super) struct Reconstruction {
    members: Vec<Fractions>,
}

impl Reconstruction {
    /// A candidate for the basis, if the precision gives one. After that it starts afresh.
    pub(super) fn attempt(
        &mut self,
        job: &Job,
        lifting: &Lifting,
    ) -> Result<Option<Polys<Rational>>> {
        let (prime, precision) = (BigInt::from(lifting.prime()), lifting.precision());
        let modulus = &prime.pow(precision as u32);
        let mut squares = vec![prime];
        while 1 << squares.len() < precision {
            squares.push(squares[squares.len() - 1].pow(2));
        }
        for member in lifting.basis().skip(self.members.len()) {
            let terms = monomials(&member).map(|[j, i]| (member[j], i)).collect();
            let mut expansions =
                Expansions { terms, precision, squares: &squares, modulus, scale: BigInt::one() };
            // The members' denominators are nearly the same, except for the first's.
            let mut fractions = None;
            if let [_, .., last] = &self.members[..] {
                fractions = Fractions::reconstruct(job, &mut expansions, &last.denominator)?;
            }
            if fractions.is_none() {
                fractions = Fractions::reconstruct(job, &mut expansions, &BigUint::one())?;
            }
            match fractions {
                Some(fractions) => self.members.push(fractions),
                None => return Ok(None),
            }
        }
        let mut builder = PolysBuilder::new(job, Rationals, 2);
        for (member, fractions) in lifting.basis().zip(self.members.drain(..)) {
            for (monomial, value) in monomials(&member).zip(fractions.into_rationals(job)?) {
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
