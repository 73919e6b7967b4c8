//! Integers and bit strings in slices of words, the least significant first.

use std::cmp::Ordering;

use num_bigint::BigUint;

/// An integer, or the packed coefficients of a polynomial, which then compare from the last one down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Packed<const N: usize>(pub(crate) [u64; N]);

impl<const N: usize> Default for Packed<N> {
    #[inline]
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> Ord for Packed<N> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl<const N: usize> PartialOrd for Packed<N> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

pub(crate) fn to_array<const N: usize>(integer: &BigUint) -> [u64; N] {
    let mut limbs = integer.iter_u64_digits();
    std::array::from_fn(|_| limbs.next().unwrap_or(0))
}

/// `a += b`, with the carry.
#[inline(always)]
pub(crate) fn add(a: &mut [u64], b: &[u64]) -> bool {
    let mut carry = false;
    for (a, &b) in a.iter_mut().zip(b) {
        let (sum, first) = a.overflowing_add(b);
        let (sum, second) = sum.overflowing_add(carry.into());
        (*a, carry) = (sum, first | second);
    }
    carry
}

/// `a -= b`, with the borrow.
#[inline(always)]
pub(crate) fn sub(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = false;
    for (a, &b) in a.iter_mut().zip(b) {
        let (difference, first) = a.overflowing_sub(b);
        let (difference, second) = difference.overflowing_sub(borrow.into());
        (*a, borrow) = (difference, first | second);
    }
    borrow
}

/// `a += factor * b` as far as both reach, with the word that is carried out.
#[inline(always)]
pub(crate) fn add_multiple(a: &mut [u64], factor: u64, b: &[u64]) -> u64 {
    let mut carry = 0;
    for (a, &b) in a.iter_mut().zip(b) {
        let sum = u128::from(factor) * u128::from(b) + u128::from(*a) + u128::from(carry);
        (*a, carry) = (sum as u64, (sum >> 64) as u64);
    }
    carry
}

/// For slices of one length.
#[inline(always)]
pub(crate) fn is_less(a: &[u64], b: &[u64]) -> bool {
    a.iter().rev().lt(b.iter().rev())
}

#[inline(always)]
pub(crate) fn is_zero(a: &[u64]) -> bool {
    a.iter().fold(0, |any, word| any | word) == 0
}

#[inline(always)]
pub(crate) fn bit_length(a: &[u64]) -> usize {
    let top = a.iter().rposition(|&word| word != 0);
    top.map_or(0, |top| 64 * top + a[top].ilog2() as usize + 1)
}

/// The 64 bits from a position on, with zeros after the end.
#[inline(always)]
pub(crate) fn word_at(a: &[u64], bit: usize) -> u64 {
    let word = |index: usize| a.get(index).map_or(0, |&word| u128::from(word));
    ((word(bit / 64 + 1) << 64 | word(bit / 64)) >> (bit % 64)) as u64
}

/// By fewer than 64 bits.
#[inline(always)]
pub(crate) fn shift_left(a: &mut [u64], bits: u32) {
    let mut below = 0;
    for word in a {
        let both = u128::from(*word) << 64 | u128::from(below);
        (below, *word) = (*word, (both << (bits % 64) >> 64) as u64);
    }
}

/// By fewer than 64 bits, which are filled from `above`.
#[inline(always)]
pub(crate) fn shift_right(a: &mut [u64], bits: u32, mut above: u64) {
    for word in a.iter_mut().rev() {
        let both = u128::from(above) << 64 | u128::from(*word);
        (above, *word) = (*word, (both >> (bits % 64)) as u64);
    }
}

/// Clears the bits from a position on.
#[inline(always)]
pub(crate) fn truncate(a: &mut [u64], bits: usize) {
    for (index, word) in a.iter_mut().enumerate() {
        *word &= ((1u128 << bits.saturating_sub(64 * index).min(64)) - 1) as u64;
    }
}
