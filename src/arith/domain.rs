//! The coefficient fields in which callers give and get polynomials.

use std::fmt::Debug;

use num_bigint::{BigInt, Sign};

use super::{Field, PrimeField};

/// Z/p or Q, for code that is not bound by the speed of its arithmetic.
pub(crate) trait Domain: Copy + Send + Sync {
    type Value: Clone + PartialEq + Debug + Send + Sync;

    fn small_integer(&self, value: i64) -> Self::Value;
    fn integer(&self, value: &BigInt) -> Self::Value;
    fn is_zero(&self, value: &Self::Value) -> bool;
    fn sum(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn product(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn negative(&self, value: &Self::Value) -> Self::Value;
    /// `None` for zero.
    fn inverse(&self, value: &Self::Value) -> Option<Self::Value>;
    /// The bytes that a value owns beside its own size.
    fn heap_bytes(&self, value: &Self::Value) -> usize;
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
