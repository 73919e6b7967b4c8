//! The Miller-Rabin test: with bases that make it exact on 64-bit integers, and with bases that
//! nobody can foresee on longer ones.

use num_bigint::BigUint;
use rand::{RngCore, SeedableRng};
use sha2::{Digest, Sha256};

use super::{Arithmetic, PrimeField};
use crate::context::Random;

const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
/// The least composite that passes the first five bases.
const FIVE_BASES_SUFFICE_BELOW: u64 = 2_152_302_898_747;

/// A composite passes a random base with a chance below 1/4.
const RANDOM_BASES: usize = 40;
pub(crate) fn is_prime(n: u64) -> bool {
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let ring = PrimeField::new(n);
    let twos = (n - 1).trailing_zeros();
    let bases = if n < FIVE_BASES_SUFFICE_BELOW { &BASES[..5] } else { &BASES[..] };
    bases.iter().all(|&base| {
        let first = ring.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(first), |&x| Some(ring.mul(x, x)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// For an `n` above 2^64. The bases come from a hash of it, so the verdict is always the same, and
/// finding a composite that passes takes about 2^80 trials.
pub(crate) fn is_large_prime(n: &BigUint) -> bool {
    let mut random = Random::from_seed(Sha256::digest(n.to_bytes_le()).into());
    let (minus_one, mut bytes) = (n - 1u8, vec![0; n.bits() as usize / 8 + 9]);
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    n.bit(0)
        && (0..RANDOM_BASES).all(|_| {
            random.fill_bytes(&mut bytes);
            let base = BigUint::from_bytes_le(&bytes) % &minus_one + 1u8;
            let first = base.modpow(&(&minus_one >> twos), n);
            let is_one = first == BigUint::ONE;
            let squares = std::iter::successors(Some(first), |x| Some(x * x % n));
            is_one || squares.take(twos as usize).any(|x| x == minus_one)
        })
}

/// The largest prime below both `bound` and 2^63, if there is one. Primes below 2^30 are the fastest.
pub fn previous_prime(bound: u64) -> Option<u64> {
    (2..bound.min(1 << 63)).rfind(|&candidate| is_prime(candidate))
}
