//! The remainders of many integers by one word, from a table of the powers of 2^64.

use crate::arith::{Arithmetic, PrimeField};

/// Longer integers take no less time without the table.
const MOST_LIMBS: usize = 255;

pub(crate) struct WordReducer {
    ring: PrimeField,
    powers: Vec<u64>,
}

impl WordReducer {
    /// A modulus of more bits has no table, since the sums could overflow.
    pub(crate) const BITS: u32 = 56;

    /// For integers of any length, and best up to this many limbs.
    pub(crate) fn new(ring: PrimeField, limbs: usize) -> Self {
        let count =
            if ring.modulus() >> Self::BITS == 0 && limbs <= MOST_LIMBS { limbs } else { 0 };
        let next = |&power: &u64| Some(ring.reduce(u128::from(power) << 64));
        Self { ring, powers: std::iter::successors(Some(1), next).take(count).collect() }
    }

    pub(crate) fn modulus(&self) -> u64 {
        self.ring.modulus()
    }

    #[inline]
    pub(crate) fn reduce(
        &self,
        limbs: impl DoubleEndedIterator<Item = u64> + ExactSizeIterator,
    ) -> u64 {
        if limbs.len() > self.powers.len() {
            return self.ring.reduce_limbs(limbs);
        }
        let term = |(limb, &power): (u64, &u64)| u128::from(limb) * u128::from(power);
        let sum: u128 = limbs.zip(&self.powers).map(term).sum();
        let Some(&radix) = self.powers.get(1) else { return self.ring.reduce(sum) };
        self.ring.reduce((sum >> 64) * u128::from(radix) + u128::from(sum as u64))
    }
}
