//! Long integers in quasi-linear time. `num-bigint` stores them, and does the work on short ones.
//!
//! Products go by number-theoretic transforms, and all else is reduced to products: division by
//! Newton's reciprocal, Euclid's algorithm and decimals by halving, residues by a product tree.

mod cutoffs;
mod decimal;
mod division;
mod euclid;
mod half_gcd;
mod montgomery;
mod pair;
mod product;
mod spectrum;
mod transform;
mod tree;

use num_bigint::BigUint;

pub(crate) use decimal::{parse_decimal, write_decimal};
pub(crate) use division::{Divisor, div_rem};
pub(crate) use euclid::{SPARE_BITS, gcd, reconstruct};
pub(crate) use montgomery::{MAX_SIZE, MIN_SIZE, Montgomery, PRIMES};
pub(crate) use product::{mul, mul_signed};
pub(crate) use tree::ProductTree;

#[cfg(test)]
pub(super) mod tests;

/// Up to this many limbs are converted without an allocation of their own.
const STACK_LIMBS: usize = 32;

pub(crate) fn limb_count(integer: &BigUint) -> usize {
    integer.iter_u64_digits().len()
}

pub(crate) fn from_limbs(limbs: &[u64]) -> BigUint {
    let split = |&limb: &u64| [limb as u32, (limb >> 32) as u32];
    match limbs {
        [] => BigUint::ZERO,
        [limb] => BigUint::from(*limb),
        _ if limbs.len() <= STACK_LIMBS => {
            let mut halves = [[0; 2]; STACK_LIMBS];
            halves.iter_mut().zip(limbs).for_each(|(halves, limb)| *halves = split(limb));
            BigUint::from_slice(halves[..limbs.len()].as_flattened())
        }
        _ => BigUint::from_slice(limbs.iter().map(split).collect::<Vec<_>>().as_flattened()),
    }
}
