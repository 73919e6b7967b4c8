//! The kernels on planes: IFMA for large primes, and four carryless products at once for GF(2^k).
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::super::avx2::prefetch;
use super::super::portable::digits::CROWDED_BITS;
use crate::linalg::planes::{
    DIGIT_BITS, DIGIT_MASK, DigitShape, MAX_DIGITS, Planes, ROWS_AHEAD, Tile, word_pairs,
};
use crate::linalg::{LANES, TILE_ROWS};

type Plane = [__m512i; 2];

#[inline]
fn load(plane: &[u64; LANES]) -> Plane {
    // SAFETY: both types are 128 bytes in which any bit pattern is valid.
    unsafe { transmute(*plane) }
}

#[inline]
fn store(registers: Plane) -> [u64; LANES] {
    // SAFETY: as in `load`.
    unsafe { transmute(registers) }
}

#[target_feature(enable = "avx512f,avx512ifma")]
pub(super) fn subtract_digits<const N: usize, const W: usize>(
    mut tile: Tile<N, W>,
    shape: &DigitShape,
    reduce: &dyn Fn(&mut Planes<W>),
) {
    let (digits, factors, height) = (shape.digits(), tile.factors, tile.rows.len());
    let mut entries = [[0; MAX_DIGITS]; TILE_ROWS];
    for position in 0..tile.width() {
        for (entry, row) in entries.iter_mut().zip(tile.rows) {
            prefetch(row, position + ROWS_AHEAD / N);
            shape.negated(&row[position], entry);
        }
        let (sums, entries) = (tile.sum(position), &entries[..height]);
        for i in (0..shape.blocks).map(|block| block * shape.side) {
            for j in (0..shape.blocks).map(|block| block * shape.side) {
                let places = &mut sums.0[i + j..];
                match shape.side {
                    2 => add_block::<2, W>(places, factors, entries, [i, j]),
                    3 => add_block::<3, W>(places, factors, entries, [i, j]),
                    4 => add_block::<4, W>(places, factors, entries, [i, j]),
                    _ => add_block::<5, W>(places, factors, entries, [i, j]),
                }
            }
        }
        if carry(&mut sums.0[..2 * digits]) {
            reduce(sums);
        }
    }
}

/// The products of the factors' digits from `i` on with the entries' from `j` on.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn add_block<const SIDE: usize, const W: usize>(
    places: &mut [[u64; LANES]],
    factors: &[Planes<W>],
    entries: &[[u64; MAX_DIGITS]],
    [i, j]: [usize; 2],
) {
    let mut held = [[[_mm512_setzero_si512(); 2]; SIDE]; 2];
    let (held, places) = (held.as_flattened_mut(), &mut places[..2 * SIDE]);
    for (factor, entry) in factors.iter().zip(entries) {
        let (factor, entry) = (&factor.0[i..][..SIDE], &entry[j..][..SIDE]);
        for (b, &digit) in entry.iter().enumerate() {
            let digit = _mm512_set1_epi64(digit as i64);
            for (a, plane) in factor.iter().enumerate() {
                for (half, lanes) in load(plane).into_iter().enumerate() {
                    let (low, high) = (held[a + b][half], held[a + b + 1][half]);
                    held[a + b][half] = _mm512_madd52lo_epu64(low, lanes, digit);
                    held[a + b + 1][half] = _mm512_madd52hi_epu64(high, lanes, digit);
                }
            }
        }
    }
    for (place, [a, b]) in places.iter_mut().zip(&*held) {
        let [first, second] = load(place);
        *place = store([_mm512_add_epi64(first, *a), _mm512_add_epi64(second, *b)]);
    }
}

/// Leaves digits in all planes but the last, and tells whether that is crowded.
#[inline]
#[target_feature(enable = "avx512f")]
fn carry(planes: &mut [[u64; LANES]]) -> bool {
    let (mask, last) = (_mm512_set1_epi64(DIGIT_MASK as i64), planes.len() - 1);
    let mut totals = load(&planes[0]);
    for place in 0..last {
        planes[place] = store([0, 1].map(|half| _mm512_and_si512(totals[half], mask)));
        for (total, next) in totals.iter_mut().zip(load(&planes[place + 1])) {
            *total = _mm512_add_epi64(next, _mm512_srli_epi64::<{ DIGIT_BITS as u32 }>(*total));
        }
    }
    planes[last] = store(totals);
    let any = _mm512_or_si512(totals[0], totals[1]);
    _mm512_test_epi64_mask(any, _mm512_set1_epi64(-1 << CROWDED_BITS)) != 0
}

#[target_feature(enable = "avx512f,avx512bw,vpclmulqdq")]
pub(super) fn subtract_carryless<const N: usize, const W: usize>(
    mut tile: Tile<N, W>,
    words: usize,
) {
    let (factors, rows, words) = (tile.factors, tile.rows, words.min(N));
    for position in 0..tile.width() {
        let sums = tile.sum(position);
        for place in 0..2 * words - 1 {
            let mut held = [[_mm512_setzero_si512(); 2]; 2];
            for (i, j) in word_pairs(place, words) {
                for (factor, row) in factors.iter().zip(rows) {
                    prefetch(row, position + ROWS_AHEAD / N);
                    let entry = _mm512_set1_epi64(row[position].0[j] as i64);
                    for (held, plane) in held.iter_mut().zip(&factor.0[i & !1..][..2]) {
                        for (held, lanes) in held.iter_mut().zip(load(plane)) {
                            let product = match i % 2 {
                                0 => _mm512_clmulepi64_epi128::<0>(lanes, entry),
                                _ => _mm512_clmulepi64_epi128::<1>(lanes, entry),
                            };
                            *held = _mm512_xor_si512(*held, product);
                        }
                    }
                }
            }
            for (half, [a, b]) in held.into_iter().enumerate() {
                if place % 2 == 0 {
                    add_bits(&mut sums.0[place + half], [a, b]);
                } else {
                    let low = [_mm512_bslli_epi128::<8>(a), _mm512_bslli_epi128::<8>(b)];
                    let high = [_mm512_bsrli_epi128::<8>(a), _mm512_bsrli_epi128::<8>(b)];
                    add_bits(&mut sums.0[place - 1 + half], low);
                    add_bits(&mut sums.0[place + 1 + half], high);
                }
            }
        }
    }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn add_bits(plane: &mut [u64; LANES], [a, b]: Plane) {
    let [first, second] = load(plane);
    *plane = store([_mm512_xor_si512(first, a), _mm512_xor_si512(second, b)]);
}
