//! Long integers in quasi-linear time. `num-bigint` stores them, and does the work on short ones.
//!
//! Products go by number-theoretic transforms, and all else is reduced to products: division by
//! Newton's reciprocal, Euclid's algorithm and decimals by halving, residues by a product tree.

mod cutoffs;
mod decimal;
mod division;
mod euclid;
mod groups;
mod half_gcd;
mod montgomery;
mod pair;
mod product;
mod spectrum;
mod transform;
mod tree;
mod word_reducer;

use num_bigint::BigUint;

pub(crate) use decimal::{DecimalPowers, SimilarDecimals, parse_decimal, write_decimal};
pub(crate) use division::{Divisor, div_rem};
pub(crate) use euclid::{SPARE_BITS, gcd, reconstruct};
pub(crate) use montgomery::{MAX_SIZE, MIN_SIZE, Montgomery, PRIMES};
pub(crate) use product::{mul, mul_signed};
pub(crate) use tree::ProductTree;
pub(crate) use word_reducer::WordReducer;

#[cfg(test)]
pub(crate) mod tests;

/// Up to this many limbs are converted without an allocation of their own.
const STACK_LIMBS: usize = 16;

pub(crate) fn limb_count(integer: &BigUint) -> usize {
    integer.iter_u64_digits().len()
}

pub(crate) fn from_limbs(limbs: &[u64]) -> BigUint {
    let mut integer = BigUint::ZERO;
    assign_limbs(&mut integer, limbs);
    integer
}

/// [`from_limbs`] in the space of another integer.
#[inline]
pub(crate) fn assign_limbs(integer: &mut BigUint, limbs: &[u64]) {
    let split = |&limb: &u64| [limb as u32, (limb >> 32) as u32];
    match limbs {
        [] => *integer = BigUint::ZERO,
        [limb] => *integer = BigUint::from(*limb),
        _ if limbs.len() <= STACK_LIMBS => {
            let mut halves = [[0; 2]; STACK_LIMBS];
            halves.iter_mut().zip(limbs).for_each(|(halves, limb)| *halves = split(limb));
            integer.assign_from_slice(halves[..limbs.len()].as_flattened());
        }
        _ => integer.assign_from_slice(limbs.iter().map(split).collect::<Vec<_>>().as_flattened()),
    }
}

/// Cuts an integer into digits of at most 32 bits, from the lowest, as many as there are places.
#[inline]
pub(crate) fn split_into_digits<'a>(
    mut limbs: impl Iterator<Item = u64>,
    bits: u32,
    places: impl Iterator<Item = &'a mut u32>,
) {
    let (mut held, mut count, mask) = (0u64, 0, (1u64 << bits) - 1);
    for place in places {
        if count >= bits {
            (*place, held, count) = ((held & mask) as u32, held >> bits, count - bits);
        } else {
            let limb = limbs.next().unwrap_or(0);
            *place = ((held | limb << count) & mask) as u32;
            (held, count) = (limb >> (bits - count), count + 64 - bits);
        }
    }
}
