//! Adds a multiple of one vector of residues to another, by Shoup's product: with the factor's
//! quotient by p known, each term takes three multiplications and no division.

use super::{WordKernel, WordOps, run_kernel};
use crate::arith::{Arithmetic, PrimeField};

/// `target[i] += factor * source[i]`, as far as both reach.
pub(super) fn add_multiple(field: PrimeField, target: &mut [u64], factor: u64, source: &[u64]) {
    let prime = field.modulus();
    if prime < 1 << 31 {
        return run_kernel(Narrow { prime: prime as u32, factor: factor as u32, target, source });
    }
    if prime >= 1 << 63 {
        // Shoup's remainder, which is below 2p, would not fit a word.
        for (target, &source) in target.iter_mut().zip(source) {
            *target = field.reduce(u128::from(factor) * u128::from(source) + u128::from(*target));
        }
        return;
    }
    let quotient = (u128::from(factor) << 64) / u128::from(prime);
    for (target, &source) in target.iter_mut().zip(source) {
        let estimate = ((quotient * u128::from(source)) >> 64) as u64;
        let product = factor.wrapping_mul(source).wrapping_sub(estimate.wrapping_mul(prime));
        *target = field.add(*target, product.min(product.wrapping_sub(prime)));
    }
}

/// A plain loop on half words, which the compiler turns into the vectors of each instruction set.
struct Narrow<'a> {
    prime: u32,
    factor: u32,
    target: &'a mut [u64],
    source: &'a [u64],
}

impl WordKernel for Narrow<'_> {
    type Output = ();

    #[inline(always)]
    fn run<W: WordOps>(self, _: W) {
        let Self { prime, factor, target, source } = self;
        let quotient = ((u64::from(factor) << 32) / u64::from(prime)) as u32;
        for (target, &source) in target.iter_mut().zip(source) {
            let estimate = ((u64::from(quotient) * u64::from(source as u32)) >> 32) as u32;
            let product =
                factor.wrapping_mul(source as u32).wrapping_sub(estimate.wrapping_mul(prime));
            let sum = *target as u32 + product.min(product.wrapping_sub(prime));
            *target = sum.min(sum.wrapping_sub(prime)).into();
        }
    }
}
