//! Z/p for a prime of several limbs, on residues in `0..p`. A sum of products is an integer of
//! 2n + 1 limbs, which Barrett's method reduces.

use std::hint::select_unpredictable;

use num_bigint::BigUint;
use rand::RngCore;

use super::{MAX_WORDS, known};
use crate::arith::{PrimeField, limbs, word_inverse};
use crate::context::Random;
use crate::linalg::DigitShape;

/// The decimal digits that fit a word.
const WORD_DIGITS: usize = 19;
const DECIMAL_RADIX: PrimeField = PrimeField::new(10u64.pow(WORD_DIGITS as u32));

#[derive(Debug)]
pub(super) struct LargePrime {
    pub(super) words: usize,
    pub(super) prime: [u64; MAX_WORDS],
    /// 2^(64 (2n + 1)) / p, of n + 2 limbs.
    reciprocal: [u64; MAX_WORDS + 2],
    pub(super) shape: DigitShape,
}

impl LargePrime {
    /// The prime is above 2^64.
    pub(super) fn new(prime: &BigUint) -> Self {
        let words = prime.iter_u64_digits().len();
        let reciprocal = limbs::to_array(&((BigUint::ONE << (64 * (2 * words + 1))) / prime));
        let (bits, prime) = (prime.bits() as usize, limbs::to_array(prime));
        Self { words, prime, reciprocal, shape: DigitShape::new(&prime, bits) }
    }

    #[inline]
    pub(super) fn add(&self, a: &mut [u64], b: &[u64]) {
        let carry = limbs::add(a, b);
        let borrow = limbs::sub(a, &self.prime);
        self.restore(a, borrow & !carry);
    }

    #[inline]
    pub(super) fn sub(&self, a: &mut [u64], b: &[u64]) {
        let borrow = limbs::sub(a, b);
        self.restore(a, borrow);
    }

    /// Adds p to a negative integer, without a branch.
    #[inline(always)]
    fn restore(&self, a: &mut [u64], is_negative: bool) {
        limbs::add(a, select_unpredictable(is_negative, &self.prime, &[0; MAX_WORDS]));
    }

    pub(super) fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        by_length!(self.words, self.add_product_within(sum, a, b));
    }

    #[inline(always)]
    fn add_product_within<const BOUND: usize>(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        let n = known::<BOUND>(self.words);
        let (sum, mut carry) = (&mut sum[..2 * n + 1], 0);
        for (place, &limb) in a[..n].iter().enumerate() {
            let high = limbs::add_multiple(&mut sum[place..], limb, &b[..n]);
            let total = u128::from(sum[place + n]) + u128::from(high) + carry;
            (sum[place + n], carry) = (total as u64, total >> 64);
        }
        sum[2 * n] += carry as u64;
    }

    pub(super) fn reduce(&self, sum: &[u64], residue: &mut [u64]) {
        by_length!(self.words, self.reduce_within(sum, residue));
    }

    #[inline(always)]
    fn reduce_within<const BOUND: usize>(&self, sum: &[u64], residue: &mut [u64]) {
        let n = known::<BOUND>(self.words);
        let (sum, prime) = (&sum[..2 * n + 1], &self.prime[..n]);
        // The places from n on of the sum's top times the reciprocal. The quotient, which starts
        // two places higher, is short by 4 at most.
        let mut estimate = [0; MAX_WORDS + 4];
        for (place, &limb) in sum[n - 1..].iter().enumerate() {
            let (target, first) = (place.saturating_sub(n), n.saturating_sub(place));
            estimate[place + 2] =
                limbs::add_multiple(&mut estimate[target..], limb, &self.reciprocal[first..n + 2]);
        }
        let mut multiple = [0; MAX_WORDS + 1];
        for (place, &limb) in estimate[2..n + 3].iter().enumerate() {
            let carry = limbs::add_multiple(&mut multiple[place..=n], limb, prime);
            if place == 0 {
                multiple[n] = carry;
            }
        }
        let residue = &mut residue[..n];
        residue.copy_from_slice(&sum[..n]);
        let borrow = limbs::sub(residue, &multiple);
        let mut top = sum[n].wrapping_sub(multiple[n]).wrapping_sub(borrow.into());
        while top != 0 || !limbs::is_less(residue, prime) {
            top -= u64::from(limbs::sub(residue, prime));
        }
    }

    /// Tells whether there is an inverse.
    pub(super) fn invert(&self, a: &[u64], inverse: &mut [u64]) -> bool {
        !limbs::is_zero(a) && by_length!(self.words, self.invert_within(a, inverse))
    }

    /// Kaliski's binary algorithm. All along, p = u s + v r, and a s = ±v 2^twos modulo p.
    fn invert_within<const BOUND: usize>(&self, a: &[u64], inverse: &mut [u64]) -> bool {
        let n = known::<BOUND>(self.words);
        let [mut u, mut v, mut r, mut s] = [[0; BOUND]; 4];
        u[..n].copy_from_slice(&self.prime[..n]);
        v[..n].copy_from_slice(&a[..n]);
        s[0] = 1;
        let (mut twos, mut is_negated) = (0, false);
        while !limbs::is_zero(&v[..n]) {
            let shift = v[0].trailing_zeros().min(63);
            limbs::shift_right(&mut v[..n], shift, 0);
            limbs::shift_left(&mut r[..n], shift);
            twos += shift;
            if v[0] & 1 == 1 {
                if limbs::is_less(&v[..n], &u[..n]) {
                    (u, v, r, s, is_negated) = (v, u, s, r, !is_negated);
                }
                limbs::sub(&mut v[..n], &u);
                limbs::add(&mut s[..n], &r);
            }
        }
        // Now a r = ∓2^twos, and Montgomery's steps divide by that power.
        let negated_inverse = word_inverse(self.prime[0]).wrapping_neg();
        while twos > 0 {
            let shift = twos.min(63);
            let factor = r[0].wrapping_mul(negated_inverse) & ((1 << shift) - 1);
            let carry = limbs::add_multiple(&mut r[..n], factor, &self.prime);
            limbs::shift_right(&mut r[..n], shift, carry);
            twos -= shift;
        }
        if is_negated {
            inverse[..n].copy_from_slice(&r[..n]);
        } else {
            self.sub(&mut inverse[..n], &r[..n]);
        }
        limbs::bit_length(&u) == 1
    }

    pub(super) fn coordinates(&self, element: &[u64], coordinates: &mut [u64]) {
        coordinates[..self.words].copy_from_slice(&element[..self.words]);
    }

    /// The residue of an integer of any length.
    pub(super) fn with_coordinates(&self, integer: &[u64], residue: &mut [u64]) {
        let n = self.words;
        if integer.len() < n || (integer.len() == n && limbs::is_less(integer, &self.prime[..n])) {
            return residue[..integer.len()].copy_from_slice(integer);
        }
        let (low, high) = integer.split_at(integer.len().saturating_sub(n + 2) / n * n);
        let mut sum = [0; 2 * MAX_WORDS + 1];
        sum[..high.len()].copy_from_slice(high);
        self.reduce(&sum, residue);
        sum[2 * n] = 0;
        for piece in low.chunks(n).rev() {
            sum[..n].copy_from_slice(piece);
            sum[n..2 * n].copy_from_slice(&residue[..n]);
            self.reduce(&sum, residue);
        }
    }

    pub(super) fn numbered(&self, index: u64, element: &mut [u64]) {
        element[0] = index;
    }

    pub(super) fn random(&self, random: &mut Random, element: &mut [u64]) {
        let (element, prime) = (&mut element[..self.words], &self.prime[..self.words]);
        loop {
            element.fill_with(|| random.next_u64());
            limbs::truncate(element, limbs::bit_length(prime));
            if limbs::is_less(element, prime) {
                return;
            }
        }
    }

    /// The representative of least absolute value.
    pub(super) fn write_signed(&self, residue: &[u64], text: &mut Vec<u8>) {
        let (residue, mut negative) = (&residue[..self.words], self.prime);
        let magnitude = &mut negative[..self.words];
        limbs::sub(magnitude, residue);
        if limbs::is_less(magnitude, residue) {
            text.push(b'-');
        } else {
            text.push(b'+');
            magnitude.copy_from_slice(residue);
        }

        let (mut groups, mut count, mut length) = ([0; MAX_WORDS + 1], 0, self.words);
        while length > 0 {
            for limb in magnitude[..length].iter_mut().rev() {
                (*limb, groups[count]) =
                    DECIMAL_RADIX.divide(u128::from(groups[count]) << 64 | u128::from(*limb));
            }
            (count, length) = (count + 1, limbs::bit_length(&magnitude[..length]).div_ceil(64));
        }
        let mut buffer = itoa::Buffer::new();
        for (index, &group) in groups[..count].iter().rev().enumerate() {
            let digits = buffer.format(group).as_bytes();
            if index > 0 {
                text.resize(text.len() + WORD_DIGITS - digits.len(), b'0');
            }
            text.extend_from_slice(digits);
        }
    }
}
