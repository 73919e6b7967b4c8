//! The field Q.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::integer::{DecimalPowers, SimilarDecimals, div_rem, from_limbs, gcd, mul_signed};
use super::{Arithmetic, Field};
use crate::error::{Error, Result};

/// A fraction of any size, in lowest terms. Limbs have 64 bits, the least significant first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: BigInt,
    denominator: BigInt,
}

impl Rational {
    /// The fraction with this sign and these magnitudes. The denominator must not be zero.
    pub fn from_limbs(negative: bool, numerator: &[u64], denominator: &[u64]) -> Result<Self> {
        let denominator = integer_from_limbs(false, denominator);
        if denominator.is_zero() {
            return Err(Error::invalid("division by zero: a denominator is zero"));
        }
        Ok(Self::new(integer_from_limbs(negative, numerator), denominator))
    }

    /// Whether the number is below zero.
    pub fn is_negative(&self) -> bool {
        self.numerator.is_negative()
    }

    /// The limbs of the numerator's magnitude. Zero has none.
    pub fn numerator_limbs(&self) -> impl ExactSizeIterator<Item = u64> {
        self.numerator.iter_u64_digits()
    }

    /// The limbs of the denominator, which is positive.
    pub fn denominator_limbs(&self) -> impl ExactSizeIterator<Item = u64> {
        self.denominator.iter_u64_digits()
    }

    /// The number, if it is an integer that fits.
    pub fn to_i64(&self) -> Option<i64> {
        self.numerator.to_i64().filter(|_| self.denominator.is_one())
    }

    pub(crate) fn from_integer(numerator: BigInt) -> Self {
        Self { numerator, denominator: BigInt::one() }
    }

    /// The denominator must not be zero.
    pub(crate) fn new(numerator: BigInt, denominator: BigInt) -> Self {
        if denominator.is_one() {
            return Self { numerator, denominator };
        }
        let sign = numerator.sign() * denominator.sign();
        let mut parts = [numerator, denominator].map(|part| part.into_parts().1);
        let common = gcd(&parts[0], &parts[1]);
        if !common.is_one() {
            parts = parts.map(|part| div_rem(&part, &common).0);
        }
        let [numerator, denominator] = parts;
        Self { numerator: BigInt::from_biguint(sign, numerator), denominator: denominator.into() }
    }

    /// The parts must be coprime, and the denominator positive.
    pub(crate) fn in_lowest_terms(numerator: BigInt, denominator: BigInt) -> Self {
        Self { numerator, denominator }
    }

    /// The product with a positive word, which needs no long gcd.
    pub(crate) fn times_word(&self, factor: u64) -> Self {
        let common =
            (&self.denominator % factor).to_u64().map_or(1, |rest| num_integer::gcd(rest, factor));
        Self {
            numerator: &self.numerator * (factor / common),
            denominator: &self.denominator / common,
        }
    }

    /// [`Field::write_signed`], for one of many fractions.
    pub(crate) fn write_among<'a>(
        &'a self,
        powers: &DecimalPowers,
        denominators: &mut SimilarDecimals<'a>,
        text: &mut Vec<u8>,
    ) {
        text.push(if self.is_negative() { b'-' } else { b'+' });
        powers.write(self.numerator.magnitude(), text);
        if !self.denominator.is_one() {
            text.push(b'/');
            denominators.write(powers, self.denominator.magnitude(), text);
        }
    }

    /// The bits of the longer part.
    pub(crate) fn height(&self) -> u64 {
        self.numerator.bits().max(self.denominator.bits())
    }

    pub(crate) fn numerator(&self) -> &BigInt {
        &self.numerator
    }

    pub(crate) fn denominator(&self) -> &BigInt {
        &self.denominator
    }
}

fn integer_from_limbs(negative: bool, limbs: &[u64]) -> BigInt {
    BigInt::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, from_limbs(limbs))
}

impl From<i64> for Rational {
    fn from(value: i64) -> Self {
        Self::from_integer(value.into())
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        mul_signed(&self.numerator, &other.denominator)
            .cmp(&mul_signed(&other.numerator, &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        Rationals.write_signed(self, &mut text);
        formatter.write_str(String::from_utf8_lossy(&text).trim_start_matches('+'))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rationals;

impl Arithmetic for Rationals {
    type Element = Rational;
    /// `None` for the empty sum.
    type Sum = Option<Rational>;

    const ZERO: Rational = Rational { numerator: BigInt::ZERO, denominator: BigInt::ONE };

    fn one(&self) -> Rational {
        1.into()
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.numerator.is_zero()
    }

    fn add(&self, a: impl Borrow<Rational>, b: impl Borrow<Rational>) -> Rational {
        let (a, b) = (a.borrow(), b.borrow());
        let numerator =
            mul_signed(&a.numerator, &b.denominator) + mul_signed(&b.numerator, &a.denominator);
        Rational::new(numerator, mul_signed(&a.denominator, &b.denominator))
    }

    fn sub(&self, a: impl Borrow<Rational>, b: impl Borrow<Rational>) -> Rational {
        self.add(a, self.neg(b))
    }

    fn neg(&self, a: impl Borrow<Rational>) -> Rational {
        let a = a.borrow();
        Rational { numerator: -&a.numerator, denominator: a.denominator.clone() }
    }

    fn mul(&self, a: impl Borrow<Rational>, b: impl Borrow<Rational>) -> Rational {
        let (a, b) = (a.borrow(), b.borrow());
        Rational::new(
            mul_signed(&a.numerator, &b.numerator),
            mul_signed(&a.denominator, &b.denominator),
        )
    }

    fn add_product(
        &self,
        sum: Self::Sum,
        a: impl Borrow<Rational>,
        b: impl Borrow<Rational>,
    ) -> Self::Sum {
        Some(self.add(self.reduce(sum), self.mul(a, b)))
    }

    fn reduce(&self, sum: Self::Sum) -> Rational {
        sum.unwrap_or(Self::ZERO)
    }
}

impl Field for Rationals {
    fn characteristic(&self) -> BigUint {
        BigUint::ZERO
    }

    fn inv(&self, a: impl Borrow<Rational>) -> Rational {
        let a = a.borrow();
        Rational {
            numerator: &a.denominator * a.numerator.signum(),
            denominator: a.numerator.abs(),
        }
    }

    fn integer(&self, value: &BigInt) -> Rational {
        Rational::from_integer(value.clone())
    }

    fn write_signed(&self, value: &Rational, text: &mut Vec<u8>) {
        value.write_among(&DecimalPowers::new(value.height()), &mut Default::default(), text);
    }

    fn as_fraction<'v>(&self, value: &'v Rational) -> Option<&'v Rational> {
        Some(value)
    }

    fn fraction(&self, value: &Rational) -> Option<Rational> {
        Some(value.clone())
    }

    fn denominator(&self, value: &Rational) -> Rational {
        self.integer(&value.denominator)
    }

    fn heap_bytes(&self, value: &Rational) -> usize {
        ((value.numerator.bits() + value.denominator.bits()) / 8) as usize + 32
    }
}
