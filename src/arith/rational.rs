//! The field Q.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::Domain;

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rational {
    numerator: BigInt,
    denominator: BigInt,
}

impl Rational {
    /// The denominator must not be zero.
    pub(crate) fn new(numerator: BigInt, denominator: BigInt) -> Self {
        if denominator.is_one() {
            return Self { numerator, denominator };
        }
        let common = numerator.gcd(&denominator) * denominator.signum();
        Self { numerator: numerator / &common, denominator: denominator / common }
    }

    pub(crate) fn numerator(&self) -> &BigInt {
        &self.numerator
    }

    pub(crate) fn denominator(&self) -> &BigInt {
        &self.denominator
    }
}

impl From<BigInt> for Rational {
    fn from(numerator: BigInt) -> Self {
        Self { numerator, denominator: BigInt::one() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rationals;

impl Domain for Rationals {
    type Value = Rational;

    fn small_integer(&self, value: i64) -> Rational {
        BigInt::from(value).into()
    }

    fn integer(&self, value: &BigInt) -> Rational {
        value.clone().into()
    }

    fn is_zero(&self, value: &Rational) -> bool {
        value.numerator.is_zero()
    }

    fn sum(&self, a: &Rational, b: &Rational) -> Rational {
        let numerator = &a.numerator * &b.denominator + &b.numerator * &a.denominator;
        Rational::new(numerator, &a.denominator * &b.denominator)
    }

    fn product(&self, a: &Rational, b: &Rational) -> Rational {
        Rational::new(&a.numerator * &b.numerator, &a.denominator * &b.denominator)
    }

    fn negative(&self, value: &Rational) -> Rational {
        Rational { numerator: -&value.numerator, denominator: value.denominator.clone() }
    }

    fn inverse(&self, value: &Rational) -> Option<Rational> {
        (!value.numerator.is_zero()).then(|| Rational {
            numerator: &value.denominator * value.numerator.signum(),
            denominator: value.numerator.abs(),
        })
    }

    fn heap_bytes(&self, value: &Rational) -> usize {
        ((value.numerator.bits() + value.denominator.bits()) / 8) as usize + 32
    }
}
