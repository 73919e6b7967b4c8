//! The IFMA kernel for primes above 2^31. A product is summed in three places of 52 bits: two
//! instructions make eight products if the prime is below 2^52, and seven if not.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::{MaybeUninit, transmute};

use super::super::avx2::prefetch;
use crate::arith::{Arithmetic, PrimeField};
use crate::linalg::TILE_ROWS;
use crate::linalg::sums::WideLanes;

/// The bits that a multiplication reads of each operand.
pub(super) const LIMB_BITS: u32 = 52;
const COLUMNS: usize = 3;
/// How many columns ahead the rows are fetched.
const ROWS_AHEAD: usize = 16;

/// Eight sums, as they lie in memory.
type Half = [__m512i; 2];

#[inline]
fn load(lanes: &WideLanes) -> [Half; 2] {
    // SAFETY: both types are 256 bytes in which any bit pattern is valid.
    unsafe { transmute(*lanes) }
}

#[inline]
fn store(halves: [Half; 2]) -> WideLanes {
    // SAFETY: as in `load`.
    unsafe { transmute(halves) }
}

/// The low words and the high words of eight sums. It is its own inverse.
#[inline]
#[target_feature(enable = "avx512f")]
fn regroup([a, b]: Half) -> Half {
    [_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)]
}

/// `LONG` tells whether the prime is above 2^52.
#[target_feature(enable = "avx512f,avx512ifma")]
pub(super) fn subtract<const LONG: bool>(
    field: &PrimeField,
    sums: &mut [WideLanes],
    length: usize,
    target: impl Fn(usize) -> usize,
    factors: &[WideLanes],
    rows: &[&[u64]],
) {
    assert!(factors.len() == rows.len() && rows.iter().all(|row| row.len() >= length));
    let p = _mm512_set1_epi64(field.modulus() as i64);
    let third_place = if LONG { field.reduce(1 << (2 * LIMB_BITS)) } else { 0 };
    let third_place = limbs(_mm512_set1_epi64(third_place as i64));
    let mut negated = [const { MaybeUninit::<[[__m512i; 2]; 2]>::uninit() }; TILE_ROWS];
    for (slot, factor) in negated[..rows.len()].iter_mut().zip(factors) {
        let negate = |half| limbs(_mm512_sub_epi64(p, regroup(half)[0]));
        let [first, second] = load(factor);
        slot.write([negate(first), negate(second)]);
    }
    for first in (0..length).step_by(COLUMNS) {
        // Past the end, the last column is computed again and dropped.
        let positions: [usize; COLUMNS] = std::array::from_fn(|i| (first + i).min(length - 1));
        let mut held = [[[_mm512_setzero_si512(); 3]; 2]; COLUMNS];
        for (factor, row) in negated.iter().zip(rows) {
            // SAFETY: one was written for each row.
            let factor = unsafe { factor.assume_init_ref() };
            prefetch(row, first + ROWS_AHEAD);
            for (held, &position) in held.iter_mut().zip(&positions) {
                // SAFETY: the position is below `length`.
                let entry =
                    limbs(_mm512_set1_epi64(unsafe { *row.get_unchecked(position) } as i64));
                add_product::<LONG>(&mut held[0], factor[0], entry);
                add_product::<LONG>(&mut held[1], factor[1], entry);
            }
        }
        for (column, held) in held.into_iter().enumerate() {
            if first + column < length {
                let lanes = &mut sums[target(first + column)];
                let add = |sums, places| add_places::<LONG>(sums, places, third_place, p);
                let [a, b] = load(lanes);
                *lanes = store([add(a, held[0]), add(b, held[1])]);
            }
        }
    }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn limbs(words: __m512i) -> [__m512i; 2] {
    [words, _mm512_srli_epi64::<LIMB_BITS>(words)]
}

#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn add_product<const LONG: bool>(places: &mut [__m512i; 3], a: [__m512i; 2], b: [__m512i; 2]) {
    let [first, second, third] = places;
    *first = _mm512_madd52lo_epu64(*first, a[0], b[0]);
    *second = _mm512_madd52hi_epu64(*second, a[0], b[0]);
    if LONG {
        *second = _mm512_madd52lo_epu64(_mm512_madd52lo_epu64(*second, a[0], b[1]), a[1], b[0]);
        *third = _mm512_madd52hi_epu64(_mm512_madd52hi_epu64(*third, a[0], b[1]), a[1], b[0]);
        *third = _mm512_madd52lo_epu64(*third, a[1], b[1]);
    }
}

/// Keeps the sums below p 2^64. `third_place` is 2^104 modulo p.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn add_places<const LONG: bool>(
    sums: Half,
    [mut first, mut second, third]: [__m512i; 3],
    third_place: [__m512i; 2],
    p: __m512i,
) -> Half {
    if LONG {
        // The third place is below 2^30, so this leaves a total below 2^112.
        first = _mm512_madd52lo_epu64(first, third, third_place[0]);
        second = _mm512_madd52hi_epu64(second, third, third_place[0]);
        second = _mm512_madd52lo_epu64(second, third, third_place[1]);
    }
    let top = _mm512_add_epi64(second, _mm512_srli_epi64::<LIMB_BITS>(first));
    let bottom = _mm512_add_epi64(first, _mm512_slli_epi64::<LIMB_BITS>(second));
    let [low, high] = regroup(sums);
    let low = _mm512_add_epi64(low, bottom);
    let room = _mm512_sub_epi64(p, _mm512_srli_epi64::<{ 64 - LIMB_BITS }>(top));
    let carries = _mm512_cmplt_epu64_mask(low, bottom);
    let room = _mm512_mask_sub_epi64(room, carries, room, _mm512_set1_epi64(1));
    let excess = _mm512_sub_epi64(high, room);
    regroup([low, _mm512_mask_add_epi64(excess, _mm512_cmplt_epu64_mask(high, room), excess, p)])
}
