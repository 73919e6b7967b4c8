//! The Miller-Rabin test, with bases that make it exact on 64-bit integers.

use super::{Arithmetic, PrimeField};

const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
/// The least composite that passes the first five bases.
const FIVE_BASES_SUFFICE_BELOW: u64 = 2_152_302_898_747;

/// Whether `n`, which is below 2^63, is prime.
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

/// The largest prime below both `bound` and 2^63, if there is one. Primes below 2^30 are the fastest.
pub fn previous_prime(bound: u64) -> Option<u64> {
    (2..bound.min(1 << 63)).rfind(|&candidate| is_prime(candidate))
}
