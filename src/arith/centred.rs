//! Z/p for p below 2^31, on signed residues of least absolute value.
//!
//! A product is then at most p²/4, so four times as many fit a 64-bit sum as with residues in `0..p`.

use std::borrow::Borrow;

use num_bigint::{BigInt, BigUint};
use rand::Rng;

use super::prime_field::{signed_inverse, write_signed_word};
use super::{Arithmetic, Field, FiniteField, PrimeField};
use crate::context::Random;

#[derive(Clone, Copy, Debug)]
pub(crate) struct CentredField {
    modulus: i64,
    /// The largest element; the smallest is `half - modulus + 1`.
    half: i64,
    /// 2^64 / p, rounded down.
    reciprocal: u64,
    /// The element 2^32.
    radix: i64,
    float_reciprocal: f64,
    products_per_fold: usize,
    half_radix: i32,
    pairs_per_fold: u32,
}

impl CentredField {
    /// Moduli lie below this.
    pub(crate) const LIMIT: u64 = 1 << 31;

    pub(crate) fn new(modulus: u64) -> Self {
        debug_assert!((2..Self::LIMIT).contains(&modulus));
        let reciprocal = ((1u128 << 64) / u128::from(modulus)) as u64;
        let modulus = modulus as i64;
        let half = modulus / 2;
        let centred = |value: i64| if value > half { value - modulus } else { value };
        let (radix, half_radix) = (centred((1 << 32) % modulus), centred((1 << 16) % modulus));
        let folded = (radix.abs() << 31) + (1 << 32);
        let products_per_fold = ((i64::MAX - folded) / (half * half)).min(1 << 30) as usize;
        let float_reciprocal = 1.0 / modulus as f64;
        let room = i64::from(i32::MAX) - (half_radix.abs() << 15) - (1 << 16);
        let pairs_per_fold = if modulus < 1 << 16 { (room / (2 * half * half)) as u32 } else { 0 };
        let half_radix = half_radix as i32;
        Self {
            modulus,
            half,
            reciprocal,
            radix,
            float_reciprocal,
            products_per_fold,
            half_radix,
            pairs_per_fold,
        }
    }

    #[inline]
    pub(crate) fn modulus(&self) -> u64 {
        self.modulus as u64
    }

    /// The residue in `0..p` of an element.
    #[inline]
    pub(crate) fn residue(&self, element: i32) -> u64 {
        let value = i64::from(element);
        (value + (value >> 63 & self.modulus)) as u64
    }

    #[cfg_attr(not(any(target_arch = "x86_64", neon)), allow(dead_code))]
    pub(crate) fn float_reciprocal(&self) -> f64 {
        self.float_reciprocal
    }

    /// The element 2^32.
    pub(crate) fn radix(&self) -> i64 {
        self.radix
    }

    /// The element 2^16.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub(crate) fn half_radix(&self) -> i32 {
        self.half_radix
    }

    /// How many pairs of products a 32-bit sum takes after a fold by 2^16; 0 if p is too large.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub(crate) fn pairs_per_fold(&self) -> usize {
        self.pairs_per_fold as usize
    }

    /// A smaller sum of the same residue.
    #[inline]
    pub(crate) fn fold(&self, sum: i64) -> i64 {
        (sum >> 32) * self.radix + (sum & 0xffff_ffff)
    }

    /// How many products can be added to a folded sum without overflow: at least 5.
    pub(crate) fn products_per_fold(&self) -> usize {
        self.products_per_fold
    }

    /// The element of an integer at most p away from the range of elements.
    #[inline]
    fn centre(&self, value: i64) -> i32 {
        let above = if value > self.half { self.modulus } else { 0 };
        let below = if value <= self.half - self.modulus { self.modulus } else { 0 };
        (value - above + below) as i32
    }
}

impl Arithmetic for CentredField {
    type Element = i32;
    type Sum = i64;

    const ZERO: i32 = 0;

    #[inline]
    fn one(&self) -> i32 {
        1
    }

    #[inline]
    fn add(&self, a: impl Borrow<i32>, b: impl Borrow<i32>) -> i32 {
        self.centre(i64::from(*a.borrow()) + i64::from(*b.borrow()))
    }

    #[inline]
    fn sub(&self, a: impl Borrow<i32>, b: impl Borrow<i32>) -> i32 {
        self.centre(i64::from(*a.borrow()) - i64::from(*b.borrow()))
    }

    #[inline]
    fn mul(&self, a: impl Borrow<i32>, b: impl Borrow<i32>) -> i32 {
        self.reduce(i64::from(*a.borrow()) * i64::from(*b.borrow()))
    }

    #[inline]
    fn add_product(&self, sum: i64, a: impl Borrow<i32>, b: impl Borrow<i32>) -> i64 {
        self.fold(sum + i64::from(*a.borrow()) * i64::from(*b.borrow()))
    }

    #[inline]
    fn reduce(&self, sum: i64) -> i32 {
        // The quotient is within 1/2 of exact before it is rounded, so the remainder is within p of 0.
        let quotient = (i128::from(sum) * i128::from(self.reciprocal) + (1 << 63)) >> 64;
        self.centre(sum.wrapping_sub((quotient as i64).wrapping_mul(self.modulus)))
    }
}

impl Field for CentredField {
    fn characteristic(&self) -> BigUint {
        self.modulus().into()
    }

    fn inv(&self, a: impl Borrow<i32>) -> i32 {
        self.centre(signed_inverse(self.residue(*a.borrow()), self.modulus()))
    }

    fn integer(&self, value: &BigInt) -> i32 {
        self.element(PrimeField::new(self.modulus()).integer(value))
    }

    fn write_signed(&self, value: &i32, text: &mut Vec<u8>) {
        write_signed_word((*value).into(), text);
    }
}

impl FiniteField for CentredField {
    fn cardinality(&self) -> BigUint {
        self.characteristic()
    }

    #[inline]
    fn element(&self, index: u64) -> i32 {
        self.centre(index as i64)
    }

    #[inline]
    fn random(&self, random: &mut Random) -> i32 {
        self.element(random.random_range(0..self.modulus()))
    }
}
