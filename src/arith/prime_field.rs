//! Z/p for any p below 2^64, on residues in `0..p`.
//!
//! Remainders use a precomputed reciprocal (Möller and Granlund, "Improved division by invariant
//! integers", 2011).

use std::borrow::Borrow;
use std::hint::select_unpredictable;

use num_bigint::{BigInt, BigUint, Sign};
use rand::Rng;

use super::{Arithmetic, Field, FiniteField};
use crate::context::Random;

/// From this many limbs on, an integer is not reduced after each limb.
const UNREDUCED_LIMBS: usize = 12;

/// The inverse of an odd word modulo 2^64, by Newton's iteration.
pub(crate) fn word_inverse(odd: u64) -> u64 {
    (0..5).fold(odd, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}

/// The inverse of a unit in `0..modulus`, of either sign and less than the modulus in magnitude.
pub(super) fn signed_inverse(residue: u64, modulus: u64) -> i64 {
    debug_assert!(residue != 0);
    let (mut remainder, mut next_remainder) = (modulus, residue);
    let (mut cofactor, mut next_cofactor) = (0i64, 1i64);
    while next_remainder > 1 {
        let quotient = remainder / next_remainder;
        (remainder, next_remainder) = (next_remainder, remainder % next_remainder);
        (cofactor, next_cofactor) = (next_cofactor, cofactor - quotient as i64 * next_cofactor);
    }
    next_cofactor
}

#[inline]
pub(crate) fn write_signed_word(value: i64, text: &mut Vec<u8>) {
    text.push(if value < 0 { b'-' } else { b'+' });
    text.extend_from_slice(itoa::Buffer::new().format(value.unsigned_abs()).as_bytes());
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PrimeField {
    modulus: u64,
    shift: u32,
    reciprocal: u64,
}

impl PrimeField {
    /// Everything but inversion also works for a composite modulus.
    pub(crate) const fn new(modulus: u64) -> Self {
        debug_assert!(2 <= modulus);
        let shift = modulus.leading_zeros();
        let reciprocal = (u128::MAX / (modulus << shift) as u128) as u64;
        Self { modulus, shift, reciprocal }
    }

    #[inline]
    pub(crate) fn modulus(&self) -> u64 {
        self.modulus
    }

    /// The quotient and the remainder of an integer below `p * 2^64`.
    #[inline]
    pub(crate) fn divide(&self, integer: u128) -> (u64, u64) {
        let divisor = self.modulus << self.shift;
        let dividend = integer << (self.shift & 63);
        let estimate = (u128::from(self.reciprocal) * (dividend >> 64)).wrapping_add(dividend);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = (dividend as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let too_large = remainder > estimate as u64;
        let remainder = if too_large { remainder.wrapping_add(divisor) } else { remainder };
        (
            quotient.wrapping_sub(too_large.into()).wrapping_add((remainder >= divisor).into()),
            remainder.min(remainder.wrapping_sub(divisor)) >> self.shift,
        )
    }

    /// Keeps two integers below `p * 2^64` so.
    #[inline]
    pub(crate) fn add_sums(&self, a: u128, b: u128) -> u128 {
        // Less that bound, the second is negative, and the sum carries if it reaches the bound.
        let (sum, reached) = a.overflowing_add(b.wrapping_sub(u128::from(self.modulus) << 64));
        let high = (sum >> 64) as u64;
        let high = select_unpredictable(reached, high, high.wrapping_add(self.modulus));
        u128::from(high) << 64 | u128::from(sum as u64)
    }

    /// The residue of the integer with these limbs, the least significant first.
    pub(crate) fn reduce_limbs(&self, mut limbs: impl DoubleEndedIterator<Item = u64>) -> u64 {
        let append = |high: u64, limb: u64| self.reduce(u128::from(high) << 64 | u128::from(limb));
        let (count, mut high) = (limbs.size_hint().0, 0);
        if count >= UNREDUCED_LIMBS && self.modulus < 1 << 61 {
            // Four limbs at a time join a sum of two limbs, by the residues of powers of 2^64.
            let (mut powers, mut sum) = ([1; 6], 0u128);
            (1..6).for_each(|place| powers[place] = append(powers[place - 1], 0));
            for _ in 0..count / 4 {
                let times = |limb: u64, place: usize| u128::from(limb) * u128::from(powers[place]);
                let mut next = || limbs.next_back().unwrap_or(0);
                let fresh =
                    times(next(), 3) + times(next(), 2) + times(next(), 1) + u128::from(next());
                sum = fresh + times(sum as u64, 4) + times((sum >> 64) as u64, 5);
            }
            high = append(append(0, (sum >> 64) as u64), sum as u64);
        }
        limbs.rfold(high, append)
    }

    /// The representative of least absolute value, the positive one in a tie.
    pub(crate) fn centred(&self, residue: u64) -> i64 {
        if residue > self.modulus / 2 {
            residue.wrapping_sub(self.modulus) as i64
        } else {
            residue as i64
        }
    }
}

impl Arithmetic for PrimeField {
    type Element = u64;
    /// Below `p * 2^64`.
    type Sum = u128;

    const ZERO: u64 = 0;

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: impl Borrow<u64>, b: impl Borrow<u64>) -> u64 {
        self.sub(a, self.modulus - b.borrow())
    }

    #[inline]
    fn sub(&self, a: impl Borrow<u64>, b: impl Borrow<u64>) -> u64 {
        let (difference, wrapped) = a.borrow().overflowing_sub(*b.borrow());
        select_unpredictable(wrapped, difference.wrapping_add(self.modulus), difference)
    }

    #[inline]
    fn mul(&self, a: impl Borrow<u64>, b: impl Borrow<u64>) -> u64 {
        self.reduce(u128::from(*a.borrow()) * u128::from(*b.borrow()))
    }

    #[inline]
    fn add_product(&self, sum: u128, a: impl Borrow<u64>, b: impl Borrow<u64>) -> u128 {
        self.add_sums(sum, u128::from(*a.borrow()) * u128::from(*b.borrow()))
    }

    #[inline]
    fn reduce(&self, sum: u128) -> u64 {
        self.divide(sum).1
    }
}

impl Field for PrimeField {
    fn characteristic(&self) -> BigUint {
        self.modulus.into()
    }

    fn inv(&self, a: impl Borrow<u64>) -> u64 {
        let inverse = signed_inverse(*a.borrow(), self.modulus);
        if inverse < 0 { self.neg(inverse.unsigned_abs()) } else { inverse as u64 }
    }

    fn integer(&self, value: &BigInt) -> u64 {
        let magnitude = self.reduce_limbs(value.iter_u64_digits());
        if value.sign() == Sign::Minus { self.neg(magnitude) } else { magnitude }
    }

    fn small_integer(&self, value: i64) -> u64 {
        let magnitude = self.reduce(value.unsigned_abs().into());
        if value < 0 { self.neg(magnitude) } else { magnitude }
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
        write_signed_word(self.centred(*value), text);
    }
}

impl FiniteField for PrimeField {
    fn cardinality(&self) -> BigUint {
        self.characteristic()
    }

    #[inline]
    fn element(&self, index: u64) -> u64 {
        index
    }

    #[inline]
    fn random(&self, random: &mut Random) -> u64 {
        self.element(random.random_range(0..self.modulus))
    }
}
