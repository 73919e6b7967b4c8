//! The primes of the number-theoretic transforms, and Montgomery's arithmetic on eight residues.

use crate::linalg::WordOps;

/// Each is between 2^29 and 2^30, and 1 modulo [`MAX_SIZE`].
pub(crate) const PRIMES: [u32; 6] =
    [998244353, 897581057, 880803841, 754974721, 645922817, 595591169];
pub(crate) const MIN_SIZE: usize = 64;
pub(crate) const MAX_SIZE: usize = 1 << 23;

/// A prime's constants in every lane.
#[derive(Clone, Copy)]
pub(crate) struct Montgomery<W: WordOps> {
    pub(crate) ops: W,
    pub(crate) prime: W::Words,
    pub(crate) twice: W::Words,
    negated_inverse: W::Words,
}

impl<W: WordOps> Montgomery<W> {
    #[inline(always)]
    pub(crate) fn new(ops: W, prime: u32) -> Self {
        // The prime is 1 + k 2^23, whose inverse modulo 2^32 is 1 - k 2^23.
        let negated_inverse = ops.splat(prime - 2);
        Self { ops, prime: ops.splat(prime), twice: ops.splat(2 * prime), negated_inverse }
    }

    #[inline(always)]
    pub(crate) fn reduce(self, sum: W::Wide) -> W::Words {
        self.ops.montgomery(sum, self.prime, self.negated_inverse)
    }

    /// `a * b / 2^32`, below twice the prime, for any `a` and a `b` below the prime.
    #[inline(always)]
    pub(crate) fn mul(self, a: W::Words, b: W::Words) -> W::Words {
        self.reduce(self.ops.mul_wide(a, b))
    }
}

pub(super) const fn power(mut base: u64, mut exponent: u64, prime: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = result * base % prime;
        }
        (base, exponent) = (base * base % prime, exponent / 2);
    }
    result
}

/// `value * 2^32` modulo the prime.
pub(super) const fn scaled(value: u64, prime: u64) -> u32 {
    ((value << 32) % prime) as u32
}
