//! The kernel for primes above 2^31. An entry is cut into pieces, and each factor is multiplied by
//! their place values beforehand. The products of the pieces with the two halves of those factors,
//! over all the rows of a tile, then add up in two words.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::{MaybeUninit, transmute};

use super::prefetch;
use crate::arith::{Arithmetic, PrimeField};
use crate::linalg::sums::WideLanes;
use crate::linalg::{LANES, TILE_ROWS};

/// Two pieces serve the primes of up to this many bits, and three the others.
pub(super) const SHORT_BITS: u32 = 58;
/// How many columns ahead the rows are fetched.
const ROWS_AHEAD: usize = 16;

/// The low halves of the lanes, and the high ones.
type Halves = [[__m256i; 4]; 2];

/// The product of the low halves. The intrinsic can turn into a full product, with three
/// multiplications.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn add_product(sum: __m256i, a: __m256i, b: __m256i) -> __m256i {
    let product;
    // SAFETY: the instruction touches its registers alone.
    unsafe {
        std::arch::asm!(
            "vpmuludq {}, {}, {}",
            lateout(ymm_reg) product,
            in(ymm_reg) a,
            in(ymm_reg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    _mm256_add_epi64(sum, product)
}

#[target_feature(enable = "avx2")]
pub(super) fn subtract<const PIECES: usize>(
    field: &PrimeField,
    sums: &mut [WideLanes],
    length: usize,
    target: impl Fn(usize) -> usize,
    factors: &[WideLanes],
    rows: &[&[u64]],
) {
    assert!(factors.len() == rows.len());
    let (piece_bits, half_bits) =
        if PIECES == 2 { (SHORT_BITS / 2, SHORT_BITS / 2) } else { (22, 32) };
    let mut scaled = [const { MaybeUninit::<[Halves; PIECES]>::uninit() }; TILE_ROWS];
    for (slot, factor) in scaled[..rows.len()].iter_mut().zip(factors) {
        let mut words = factor.map(|word| field.neg(word as u64));
        slot.write(std::array::from_fn(|piece| {
            if piece > 0 {
                words = words.map(|word| field.reduce(u128::from(word) << piece_bits));
            }
            let low = words.map(|word| word & ((1 << half_bits) - 1));
            // SAFETY: both types are 256 bytes in which any bit pattern is valid.
            unsafe { transmute([low, words.map(|word| word >> half_bits)]) }
        }));
    }
    let mask = _mm256_set1_epi64x((1 << piece_bits) - 1);
    let shift = _mm256_set1_epi64x(piece_bits.into());
    for position in 0..length {
        let mut held: Halves = [[_mm256_setzero_si256(); 4]; 2];
        for (factor, row) in scaled.iter().zip(rows) {
            prefetch(row, position + ROWS_AHEAD);
            let mut entry = _mm256_set1_epi64x(row[position] as i64);
            // SAFETY: one was written for each row.
            for factor in unsafe { factor.assume_init_ref() } {
                let piece = _mm256_and_si256(entry, mask);
                for (held, &factor) in held.as_flattened_mut().iter_mut().zip(factor.as_flattened())
                {
                    *held = add_product(*held, factor, piece);
                }
                entry = _mm256_srlv_epi64(entry, shift);
            }
        }
        // SAFETY: as for the factors.
        let [low, high]: [[u64; LANES]; 2] = unsafe { transmute(held) };
        for ((sum, low), high) in sums[target(position)].iter_mut().zip(low).zip(high) {
            *sum = field.add_sums(*sum, u128::from(low) + (u128::from(high) << half_bits));
        }
    }
}
