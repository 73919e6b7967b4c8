//! Z/p for any p below 2^63, on residues in `0..p`.
//!
//! Remainders use a precomputed reciprocal (Möller and Granlund, "Improved division by invariant
//! integers", 2011).

use super::Field;

/// The inverse of an odd word modulo 2^64, by Newton's iteration.
pub(crate) fn word_inverse(odd: u64) -> u64 {
    (0..5).fold(odd, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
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
        debug_assert!(2 <= modulus && modulus < 1 << 63);
        let shift = modulus.leading_zeros();
        let reciprocal = (u128::MAX / (modulus << shift) as u128) as u64;
        Self { modulus, shift, reciprocal }
    }

    /// The quotient and the remainder of an integer below `p * 2^64`.
    #[inline]
    pub(super) fn divide(&self, integer: u128) -> (u64, u64) {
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

    /// The residue of the integer with these limbs, the least significant first.
    pub(crate) fn reduce_limbs(&self, limbs: impl DoubleEndedIterator<Item = u64>) -> u64 {
        limbs.rfold(0, |high, limb| self.reduce(u128::from(high) << 64 | u128::from(limb)))
    }

    /// The representative of least absolute value, the positive one in a tie.
    pub(crate) fn centred(&self, residue: u64) -> i64 {
        if residue > self.modulus / 2 {
            residue as i64 - self.modulus as i64
        } else {
            residue as i64
        }
    }
}

impl Field for PrimeField {
    type Element = u64;
    /// Below `p * 2^64`.
    type Sum = u128;

    const ZERO: u64 = 0;
    const ONE: u64 = 1;

    #[inline]
    fn modulus(&self) -> u64 {
        self.modulus
    }

    #[inline]
    fn element(&self, residue: u64) -> u64 {
        residue
    }

    #[inline]
    fn residue(&self, element: u64) -> u64 {
        element
    }

    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.modulus))
    }

    #[inline]
    fn sub(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.modulus))
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    #[inline]
    fn add_product(&self, sum: u128, a: u64, b: u64) -> u128 {
        let sum = sum + u128::from(a) * u128::from(b);
        let high = (sum >> 64) as u64;
        u128::from(high.min(high.wrapping_sub(self.modulus))) << 64 | u128::from(sum as u64)
    }

    #[inline]
    fn reduce(&self, sum: u128) -> u64 {
        self.divide(sum).1
    }
}
