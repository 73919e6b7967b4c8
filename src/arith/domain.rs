//! The coefficient fields in which callers give and get polynomials.

use std::fmt::Debug;

use num_bigint::{BigInt, Sign};

use super::{Field, PrimeField, Rational};

/// Z/p or Q, for code that is not bound by the speed of its arithmetic.
pub(crate) trait Domain: Copy + Send + Sync {
    type Value: Clone + PartialEq + Debug + Send + Sync;

    fn small_integer(&self, value: i64) -> Self::Value;
    fn integer(&self, value: &BigInt) -> Self::Value;
    /// The integer with these ASCII digits.
    fn decimal(&self, digits: &[u8]) -> Self::Value;
    fn is_zero(&self, value: &Self::Value) -> bool;
    fn sum(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn product(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn negative(&self, value: &Self::Value) -> Self::Value;
    /// `None` for zero.
    fn inverse(&self, value: &Self::Value) -> Option<Self::Value>;
    /// In lowest terms; 1 over Z/p.
    fn denominator(&self, _: &Self::Value) -> Self::Value {
        self.small_integer(1)
    }
    /// The bytes that a value owns beside its own size.
    fn heap_bytes(&self, value: &Self::Value) -> usize;
    /// Appends a sign, even `+`, and the digits.
    fn write_signed(&self, value: &Self::Value, text: &mut Vec<u8>);

    /// The image of a fraction; `None` if its denominator vanishes here.
    fn fraction(&self, value: &Rational) -> Option<Self::Value>;
}

impl Domain for PrimeField {
    type Value = u64;

    fn small_integer(&self, value: i64) -> u64 {
        let magnitude = self.reduce(value.unsigned_abs().into());
        if value < 0 { self.neg(magnitude) } else { magnitude }
    }

    fn integer(&self, value: &BigInt) -> u64 {
        let magnitude = self.reduce_limbs(value.iter_u64_digits());
        if value.sign() == Sign::Minus { self.neg(magnitude) } else { magnitude }
    }

    #[inline]
    fn decimal(&self, digits: &[u8]) -> u64 {
        digits.chunks(18).fold(0, |high, chunk| {
            let low = chunk.iter().fold(0u64, |value, digit| 10 * value + u64::from(digit - b'0'));
            self.reduce(u128::from(high) * 10u128.pow(chunk.len() as u32) + u128::from(low))
        })
    }

    #[inline]
    fn write_signed(&self, value: &u64, text: &mut Vec<u8>) {
        let centred = self.centred(*value);
        text.push(if centred < 0 { b'-' } else { b'+' });
        text.extend_from_slice(itoa::Buffer::new().format(centred.unsigned_abs()).as_bytes());
    }

    fn fraction(&self, value: &Rational) -> Option<u64> {
        let inverse = self.inverse(&self.integer(value.denominator()))?;
        Some(self.mul(self.integer(value.numerator()), inverse))
    }

    fn is_zero(&self, value: &u64) -> bool {
        *value == 0
    }

    fn sum(&self, a: &u64, b: &u64) -> u64 {
        self.add(*a, *b)
    }

    fn product(&self, a: &u64, b: &u64) -> u64 {
        self.mul(*a, *b)
    }

    fn negative(&self, value: &u64) -> u64 {
        self.neg(*value)
    }

    fn inverse(&self, value: &u64) -> Option<u64> {
        (*value != 0).then(|| self.inv(*value))
    }

    fn heap_bytes(&self, _: &u64) -> usize {
        0
    }
}
