//! The integers of a local field modulo powers of its uniformizer π, and their first instance, Z_p.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::unit::PadicUnit;
use crate::arith::{Field, PrimeField, Rational};

/// A complete discrete valuation ring. A length is a number of digits in base π.
pub(super) trait Integers {
    /// Finitely many digits. The default is zero.
    type Digits: Clone + Default + PartialEq;

    fn one(&self) -> Self::Digits;
    /// Adds a·b·π^shift, which need only be right modulo π^length.
    fn add_product(
        &self,
        sum: &mut Self::Digits,
        factors: [&Self::Digits; 2],
        shift: usize,
        length: usize,
    );
    fn truncate(&self, value: &mut Self::Digits, length: usize);
    /// Divides by π as often as possible, and says how often. `None` for zero.
    fn strip(&self, value: &mut Self::Digits) -> Option<usize>;
    /// The negative of a unit of at most this length.
    fn negative(&self, unit: &Self::Digits, length: usize) -> Self::Digits;
    /// The inverse of a unit modulo π.
    fn first_inverse(&self, unit: &Self::Digits) -> Self::Digits;
    fn import(&self, unit: &PadicUnit, length: usize) -> Self::Digits;
    fn export(&self, unit: &Self::Digits) -> PadicUnit;

    fn product(&self, a: &Self::Digits, b: &Self::Digits, length: usize) -> Self::Digits {
        let mut product = Self::Digits::default();
        self.add_product(&mut product, [a, b], 0, length);
        self.truncate(&mut product, length);
        product
    }

    /// The inverse of a unit, by Newton's iteration x ← x(2 - ax).
    fn inverse(&self, unit: &Self::Digits, length: usize) -> Self::Digits {
        let (one, mut inverse) = (self.one(), self.first_inverse(unit));
        for halvings in (0..length.next_power_of_two().ilog2()).rev() {
            let known = length.div_ceil(1 << halvings);
            let mut factor = self.negative(&self.product(unit, &inverse, known), known);
            for _ in 0..2 {
                self.add_product(&mut factor, [&one, &one], 0, known);
            }
            inverse = self.product(&inverse, &factor, known);
        }
        inverse
    }
}

const MOST_POWERS_KEPT: usize = 512;

/// Z_p.
pub(super) struct PadicIntegers {
    prime: u64,
    powers: RefCell<HashMap<usize, Rc<BigUint>>>,
}

impl PadicIntegers {
    pub(super) fn new(prime: u64) -> Self {
        Self { prime, powers: RefCell::default() }
    }

    fn power(&self, exponent: usize) -> Rc<BigUint> {
        let mut powers = self.powers.borrow_mut();
        if powers.len() > MOST_POWERS_KEPT {
            powers.clear();
        }
        let compute = || Rc::new(BigUint::from(self.prime).pow(exponent as u32));
        Rc::clone(powers.entry(exponent).or_insert_with(compute))
    }
}

fn residue(value: &BigUint, modulus: u64) -> u64 {
    PrimeField::new(modulus).reduce_limbs(value.iter_u64_digits())
}

impl Integers for PadicIntegers {
    type Digits = BigUint;

    fn one(&self) -> BigUint {
        BigUint::one()
    }

    fn add_product(&self, sum: &mut BigUint, [a, b]: [&BigUint; 2], shift: usize, _: usize) {
        let product = match (shift, self.prime) {
            (0, _) => a * b,
            (_, 2) => (a * b) << shift,
            _ => a * b * &*self.power(shift),
        };
        if sum.is_zero() { *sum = product } else { *sum += product }
    }

    fn truncate(&self, value: &mut BigUint, length: usize) {
        if self.prime != 2 {
            let modulus = self.power(length);
            if *value >= *modulus {
                *value %= &*modulus;
            }
        } else if value.bits() > length as u64 {
            *value &= (BigUint::one() << length) - 1u32;
        }
    }

    fn strip(&self, value: &mut BigUint) -> Option<usize> {
        let twos = value.trailing_zeros()? as usize;
        if self.prime == 2 {
            *value >>= twos;
            return Some(twos);
        }
        let in_a_word = (i64::MAX as u64).ilog(self.prime);
        let mut count = 0;
        loop {
            let low = residue(value, self.prime.pow(in_a_word));
            let found = (1..=in_a_word).take_while(|&k| low.is_multiple_of(self.prime.pow(k)));
            let Some(found) = found.last() else { return Some(count) };
            *value /= self.prime.pow(found);
            count += found as usize;
        }
    }

    fn negative(&self, unit: &BigUint, length: usize) -> BigUint {
        &*self.power(length) - unit
    }

    fn first_inverse(&self, unit: &BigUint) -> BigUint {
        PrimeField::new(self.prime).inv(residue(unit, self.prime)).into()
    }

    fn import(&self, unit: &PadicUnit, length: usize) -> BigUint {
        let PadicUnit::Fraction(unit) = unit else { unreachable!("a series in Q_p") };
        let (numerator, denominator) = (unit.numerator().magnitude(), unit.denominator());
        let inverse = match denominator.magnitude() {
            one if one.is_one() => one.clone(),
            other => self.inverse(other, length),
        };
        let magnitude = self.product(numerator, &inverse, length);
        if unit.is_negative() { self.negative(&magnitude, length) } else { magnitude }
    }

    fn export(&self, unit: &BigUint) -> PadicUnit {
        PadicUnit::Fraction(Rational::from_integer(unit.clone().into()))
    }
}
