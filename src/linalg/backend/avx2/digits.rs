//! The kernel for large primes, by two levels of Karatsuba's method.
//!
//! Digits a and b of a block give their cross terms by one product, (f_a + f_b)(e_a + e_b), and that
//! takes three products of halves. Five digits so take 45 multiplications in place of 100. The
//! subtractions come once for a whole tile.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::array::from_fn;
use std::mem::{MaybeUninit, transmute};

use super::super::portable::digits::CROWDED_BITS;
use super::prefetch;
use super::wide::add_product;
use crate::arith::limbs;
use crate::linalg::planes::{BLOCK_DIGITS, DIGIT_BITS, DIGIT_MASK, DigitShape};
use crate::linalg::planes::{Planes, Tile};
use crate::linalg::{LANES, TILE_ROWS};

const HALF_BITS: i32 = DIGIT_BITS as i32 / 2;
const HALF_MASK: u64 = (1 << HALF_BITS) - 1;
/// Columns that share the sums of the factors' digits.
const STRIP: usize = 8;

type Plane = [__m256i; 4];
/// For the low halves, the high ones, and their sums.
type Triple = [Plane; 3];
/// The digits of an entry's block, with a half in each 32 bits. The last is zero.
type Block = [u64; BLOCK_DIGITS + 1];

#[inline]
fn registers(plane: &mut [u64; LANES]) -> &mut Plane {
    debug_assert!(plane.as_ptr().cast::<Plane>().is_aligned());
    // SAFETY: both types are 128 bytes in which any bit pattern is valid, and planes are aligned.
    unsafe { &mut *plane.as_mut_ptr().cast() }
}

#[target_feature(enable = "avx2")]
pub(super) fn subtract<const N: usize, const W: usize>(
    mut tile: Tile<N, W>,
    shape: &DigitShape,
    reduce: &dyn Fn(&mut Planes<W>),
) {
    let (side, height, width) = (shape.side, tile.rows.len(), tile.width());
    // A constant here makes constants of the shifts.
    let blocks = if 64 * N <= BLOCK_DIGITS * DIGIT_BITS { 1 } else { shape.blocks };
    let mut entries = [[[0; BLOCK_DIGITS + 1]; TILE_ROWS]; STRIP];
    let mut squares = [[const { MaybeUninit::<Triple>::uninit() }; BLOCK_DIGITS]; STRIP];
    let mut room = [const { MaybeUninit::<Triple>::uninit() }; TILE_ROWS];
    for first in (0..width).step_by(STRIP) {
        let count = STRIP.min(width - first);
        for j in (0..blocks).map(|block| block * side) {
            for (number, row) in tile.rows.iter().enumerate() {
                for (column, entry) in row[first..first + count].iter().enumerate() {
                    prefetch(row, first + column + STRIP);
                    let (negative, block) = (shape.negative(entry), &mut entries[column][number]);
                    for (place, slot) in block[..BLOCK_DIGITS].iter_mut().enumerate() {
                        let word = limbs::word_at(&negative.0, (j + place) * DIGIT_BITS);
                        *slot = word & HALF_MASK | (word >> HALF_BITS & HALF_MASK) << 32;
                    }
                }
            }
            for i in (0..blocks).map(|block| block * side) {
                // Each digit's own product comes before its pairs.
                for (a, b) in (0..side).flat_map(|a| (0..=a).rev().map(move |b| (a, b))) {
                    let factors = sum_digits(&mut room[..height], tile.factors, i + a, i + b);
                    for (column, squares) in squares[..count].iter_mut().enumerate() {
                        let partner = if a == b { BLOCK_DIGITS } else { b };
                        let mut held = multiply(factors, &entries[column], a, partner);
                        if a == b {
                            squares[a].write(held);
                        } else {
                            // SAFETY: both were written for this strip and these blocks.
                            let own = [a, b].map(|at| unsafe { squares[at].assume_init_ref() });
                            held = from_fn(|k| {
                                from_fn(|at| {
                                    let both = _mm256_add_epi64(own[0][k][at], own[1][k][at]);
                                    _mm256_sub_epi64(held[k][at], both)
                                })
                            });
                        }
                        add_triple(&mut tile.sum(first + column).0[i + j + a + b..], &held);
                    }
                }
            }
        }
        for position in first..first + count {
            let sums = tile.sum(position);
            if carry(&mut sums.0[..2 * shape.digits()]) {
                reduce(sums);
            }
        }
    }
}

/// The halves of each factor's digit `a`, plus those of digit `b` if that is another.
#[inline]
#[target_feature(enable = "avx2")]
fn sum_digits<'r, const W: usize>(
    room: &'r mut [MaybeUninit<Triple>],
    factors: &[Planes<W>],
    a: usize,
    b: usize,
) -> &'r [Triple] {
    assert!(room.len() == factors.len());
    let mask = _mm256_set1_epi64x(HALF_MASK as i64);
    for (slot, Planes(planes)) in room.iter_mut().zip(factors) {
        let pair = [planes[a], if a == b { [0; LANES] } else { planes[b] }];
        // SAFETY: both types are 256 bytes in which any bit pattern is valid.
        let [x, y]: [Plane; 2] = unsafe { transmute(pair) };
        let (low, high) = (|v| _mm256_and_si256(v, mask), |v| _mm256_srli_epi64::<HALF_BITS>(v));
        let low: Plane = from_fn(|at| _mm256_add_epi64(low(x[at]), low(y[at])));
        let high: Plane = from_fn(|at| _mm256_add_epi64(high(x[at]), high(y[at])));
        slot.write([low, high, from_fn(|at| _mm256_add_epi64(low[at], high[at]))]);
    }
    // SAFETY: each has been written.
    unsafe { std::slice::from_raw_parts(room.as_ptr().cast(), room.len()) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn multiply(factors: &[Triple], entries: &[Block], a: usize, b: usize) -> Triple {
    let mut held = [[_mm256_setzero_si256(); 4]; 3];
    for (factor, entry) in factors.iter().zip(entries) {
        let low = _mm256_add_epi64(
            _mm256_set1_epi64x(entry[a] as i64),
            _mm256_set1_epi64x(entry[b] as i64),
        );
        let high = _mm256_srli_epi64::<32>(low);
        for (k, piece) in [low, high, _mm256_add_epi64(low, high)].into_iter().enumerate() {
            for (held, &factor) in held[k].iter_mut().zip(&factor[k]) {
                *held = add_product(*held, factor, piece);
            }
        }
    }
    held
}

/// Adds the product of two digits to the first two places.
#[inline]
#[target_feature(enable = "avx2")]
fn add_triple(places: &mut [[u64; LANES]], [low, high, both]: &Triple) {
    let [first, second, ..] = places else { unreachable!("a product has two places") };
    let (first, second) = (registers(first), registers(second));
    let mask = _mm256_set1_epi64x(HALF_MASK as i64);
    for at in 0..4 {
        let middle = _mm256_sub_epi64(both[at], _mm256_add_epi64(low[at], high[at]));
        let below = _mm256_slli_epi64::<HALF_BITS>(_mm256_and_si256(middle, mask));
        let above = _mm256_srli_epi64::<HALF_BITS>(middle);
        first[at] = _mm256_add_epi64(first[at], _mm256_add_epi64(low[at], below));
        second[at] = _mm256_add_epi64(second[at], _mm256_add_epi64(high[at], above));
    }
}

/// Leaves digits in all planes but the last, and tells whether that is crowded.
#[inline]
#[target_feature(enable = "avx2")]
fn carry(planes: &mut [[u64; LANES]]) -> bool {
    for place in 1..planes.len() {
        let (own, next) = planes[place - 1..].split_at_mut(1);
        for (own, next) in own[0].iter_mut().zip(&mut next[0]) {
            (*own, *next) = (*own & DIGIT_MASK, *next + (*own >> DIGIT_BITS));
        }
    }
    planes[planes.len() - 1].iter().fold(0, |any, top| any | top) >> CROWDED_BITS != 0
}
