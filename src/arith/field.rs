//! The one vocabulary of coefficients: [`Arithmetic`], then [`Field`], then [`FiniteField`].
//!
//! Operands are taken by value or by reference, so that words and long numbers read alike.

use std::borrow::Borrow;
use std::fmt::Debug;
use std::hash::Hash;

use num_bigint::{BigInt, BigUint};

use super::Rational;
use crate::context::Random;

/// A commutative ring: a field, or several side by side. A value of the type holds the modulus, or
/// a reference to tables. Each element has one representation, so elements compare with `==`.
pub(crate) trait Arithmetic: Copy + Send + Sync {
    type Element: Clone + Eq + Debug + Send + Sync + 'static;
    /// A sum of products whose reduction is put off. Its default is zero.
    type Sum: Clone + Default + PartialEq + Send + Sync;

    const ZERO: Self::Element;

    /// No constant, since in Montgomery's form it depends on the modulus.
    fn one(&self) -> Self::Element;

    fn add(&self, a: impl Borrow<Self::Element>, b: impl Borrow<Self::Element>) -> Self::Element;
    fn sub(&self, a: impl Borrow<Self::Element>, b: impl Borrow<Self::Element>) -> Self::Element;
    fn mul(&self, a: impl Borrow<Self::Element>, b: impl Borrow<Self::Element>) -> Self::Element;

    /// `sum + a * b`. It never overflows, however often it is repeated.
    fn add_product(
        &self,
        sum: Self::Sum,
        a: impl Borrow<Self::Element>,
        b: impl Borrow<Self::Element>,
    ) -> Self::Sum;
    fn reduce(&self, sum: Self::Sum) -> Self::Element;

    #[inline]
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == Self::ZERO
    }

    #[inline]
    fn neg(&self, a: impl Borrow<Self::Element>) -> Self::Element {
        self.sub(Self::ZERO, a)
    }

    fn pow(&self, mut base: Self::Element, mut exponent: u64) -> Self::Element {
        let mut power = self.one();
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, &base);
            }
            base = self.mul(&base, &base);
            exponent >>= 1;
        }
        power
    }
}

/// A field of coefficients.
pub(crate) trait Field: Arithmetic {
    fn characteristic(&self) -> BigUint;

    /// The inverse of a nonzero element.
    fn inv(&self, a: impl Borrow<Self::Element>) -> Self::Element;

    /// `None` for zero.
    fn checked_inv(&self, a: &Self::Element) -> Option<Self::Element> {
        (!self.is_zero(a)).then(|| self.inv(a))
    }

    /// The image of an integer.
    fn integer(&self, value: &BigInt) -> Self::Element;

    fn small_integer(&self, value: i64) -> Self::Element {
        self.integer(&value.into())
    }

    /// The image of the integer with these ASCII digits.
    fn decimal(&self, digits: &[u8]) -> Self::Element {
        self.integer(&super::integer::parse_decimal(digits).into())
    }

    /// The image of a fraction; `None` if its denominator vanishes here.
    fn fraction(&self, value: &Rational) -> Option<Self::Element> {
        let inverse = self.checked_inv(&self.integer(value.denominator()))?;
        Some(self.mul(self.integer(value.numerator()), inverse))
    }

    /// The adjoined root that a text may name.
    fn generator(&self) -> Option<Self::Element> {
        None
    }

    /// In lowest terms; 1 in a finite field.
    fn denominator(&self, _: &Self::Element) -> Self::Element {
        self.one()
    }

    /// The bytes that an element owns beside its own size.
    fn heap_bytes(&self, _: &Self::Element) -> usize {
        0
    }

    /// The element itself, if the field is Q.
    fn as_fraction<'v>(&self, _: &'v Self::Element) -> Option<&'v Rational> {
        None
    }

    /// Appends a sign, even `+`, and the digits.
    fn write_signed(&self, value: &Self::Element, text: &mut Vec<u8>);

    /// The same for each nonzero coordinate of an element. After each, `finish` is told where its
    /// sign stands, and given its power of the generator as a last factor.
    #[inline]
    fn write_terms(
        &self,
        value: &Self::Element,
        text: &mut Vec<u8>,
        mut finish: impl FnMut(&mut Vec<u8>, usize, &[u8]),
    ) {
        let sign = text.len();
        self.write_signed(value, text);
        finish(text, sign, b"");
    }
}

/// A finite field. Its elements have a fixed size, which need not be a word, and their default
/// is zero.
pub(crate) trait FiniteField:
    Field<Element: Copy + Default + Ord + Hash, Sum: Copy>
{
    /// The number of elements: a power of the characteristic.
    fn cardinality(&self) -> BigUint;

    /// The cardinality, or `u64::MAX` if that is less: enough to count points and to bound chances.
    fn capped_cardinality(&self) -> u64 {
        self.cardinality().try_into().unwrap_or(u64::MAX)
    }

    /// Distinct elements for the indices below the cardinality. An index below the characteristic
    /// gives the image of that integer.
    fn element(&self, index: u64) -> Self::Element;

    /// A uniformly random element.
    fn random(&self, random: &mut Random) -> Self::Element;

    /// A uniformly random element other than zero.
    fn random_unit(&self, random: &mut Random) -> Self::Element {
        loop {
            let element = self.random(random);
            if element != Self::ZERO {
                return element;
            }
        }
    }
}
