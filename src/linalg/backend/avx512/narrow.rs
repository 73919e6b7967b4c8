//! The VNNI kernel for primes below 2^16. Two rows share each 32-bit lane, so one instruction makes
//! the 32 products of a column with two rows and adds them in. The sums are widened once for each tile.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::MaybeUninit;

use super::super::avx2::{prefetch, prefetch_lanes};
use super::{interleave, load, load_entries, store, widen};
use crate::arith::CentredField;
use crate::linalg::TILE_ROWS;
use crate::linalg::sums::Lanes;

const PAIRS: usize = TILE_ROWS / 2;
/// Columns whose entries are paired at once.
const STRIP: usize = 16;
/// Columns whose sums are in registers at once.
const COLUMNS: usize = 8;
/// How many columns ahead the sums are fetched.
const SUMS_AHEAD: usize = 16;

#[inline]
#[target_feature(enable = "avx512bw")]
fn pair(low: __m512i, high: __m512i) -> __m512i {
    _mm512_mask_blend_epi16(0xaaaa_aaaa, low, _mm512_slli_epi32::<16>(high))
}

/// The field's `pairs_per_fold` is not zero.
#[target_feature(enable = "avx512bw,avx512vnni")]
pub(super) fn subtract(
    field: &CentredField,
    sums: &mut [Lanes],
    length: usize,
    target: impl Fn(usize) -> usize,
    factors: &[Lanes],
    rows: &[&[i32]],
) {
    let (count, zero) = (rows.len().div_ceil(2), _mm512_setzero_si512());
    let mut paired = [const { MaybeUninit::<__m512i>::uninit() }; PAIRS];
    for (slot, two) in paired[..count].iter_mut().zip(factors.chunks(2)) {
        let high = if let [_, high] = two { interleave(load(high)) } else { zero };
        slot.write(pair(interleave(load(&two[0])), high));
    }
    let mut strip = [const { MaybeUninit::<__m512i>::uninit() }; PAIRS];
    let (half_radix, run) = (_mm512_set1_epi32(field.half_radix() << 16), field.pairs_per_fold());
    for first in (0..length).step_by(STRIP) {
        for (slot, two) in strip[..count].iter_mut().zip(rows.chunks(2)) {
            let (low, high) = (&two[0][first..], &two[two.len() - 1][first..]);
            prefetch(low, 3 * STRIP);
            prefetch(high, 3 * STRIP);
            slot.write(pair(load_entries(low), load_entries(high)));
        }
        for start in (first..length.min(first + STRIP)).step_by(COLUMNS) {
            let (mut held, mut done) = ([zero; COLUMNS], 0);
            loop {
                let end = count.min(done + run);
                for (factors, strip) in paired[done..end].iter().zip(&strip[done..end]) {
                    // SAFETY: the first `count` pairs were written, and a strip has these columns.
                    let (factors, entries) = unsafe {
                        let entries = strip.as_ptr().cast::<i32>().add(start - first);
                        (factors.assume_init(), &*entries.cast::<[i32; COLUMNS]>())
                    };
                    for (sum, &entry) in held.iter_mut().zip(entries) {
                        *sum = _mm512_dpwssd_epi32(*sum, factors, _mm512_set1_epi32(entry));
                    }
                }
                if end == count {
                    break;
                }
                for sum in &mut held {
                    let low = _mm512_and_si512(*sum, _mm512_set1_epi32(0xffff));
                    *sum = _mm512_dpwssd_epi32(low, *sum, half_radix);
                }
                done = end;
            }
            for (offset, held) in held.into_iter().enumerate() {
                let position = start + offset;
                if position < length {
                    prefetch_lanes(sums, target((position + SUMS_AHEAD).min(length - 1)));
                    let lanes = &mut sums[target(position)];
                    let ([a, b], [c, d]) = (load(lanes), widen(held));
                    *lanes = store([_mm512_sub_epi64(a, c), _mm512_sub_epi64(b, d)]);
                }
            }
        }
    }
}
