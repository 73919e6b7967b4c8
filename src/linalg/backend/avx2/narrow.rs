//! The AVX2 kernel for primes below 2^16. Two rows share each 32-bit lane, so one instruction makes
//! sixteen products and adds them in pairs. The sums are widened once for each tile.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::MaybeUninit;

use super::{SUMS_AHEAD, load, prefetch, prefetch_lanes, store};
use crate::arith::CentredField;
use crate::linalg::TILE_ROWS;
use crate::linalg::sums::Lanes;

const PAIRS: usize = TILE_ROWS / 2;
/// Columns whose entries are paired at once.
const STRIP: usize = 32;

#[inline]
#[target_feature(enable = "avx2")]
fn pair(low: __m256i, high: __m256i) -> __m256i {
    _mm256_blend_epi16::<0xaa>(low, _mm256_slli_epi32::<16>(high))
}

/// Eight entries from a position on, with zeros after the row's end.
#[inline]
#[target_feature(enable = "avx2")]
fn entries(row: &[i32], position: usize) -> __m256i {
    let rest = &row[position..];
    let inside = _mm256_cmpgt_epi32(
        _mm256_set1_epi32(rest.len().min(8) as i32),
        _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7),
    );
    // SAFETY: only entries within the row are read.
    unsafe {
        if rest.len() >= 8 {
            _mm256_loadu_si256(rest.as_ptr().cast())
        } else {
            _mm256_maskload_epi32(rest.as_ptr(), inside)
        }
    }
}

/// The field's `pairs_per_fold` is not zero.
#[target_feature(enable = "avx2")]
pub(super) fn subtract(
    field: &CentredField,
    sums: &mut [Lanes],
    length: usize,
    target: impl Fn(usize) -> usize,
    factors: &[Lanes],
    rows: &[&[i32]],
) {
    let (count, zero) = (rows.len().div_ceil(2), _mm256_setzero_si256());
    let narrowed = |lanes: Option<&Lanes>| {
        let [a, b, c, d] = lanes.map_or([zero; 4], load);
        [
            _mm256_blend_epi32::<0xaa>(a, _mm256_slli_epi64::<32>(b)),
            _mm256_blend_epi32::<0xaa>(c, _mm256_slli_epi64::<32>(d)),
        ]
    };
    let mut paired = [const { MaybeUninit::<[__m256i; 2]>::uninit() }; PAIRS];
    for (slot, two) in paired[..count].iter_mut().zip(factors.chunks(2)) {
        let (low, high) = (narrowed(two.first()), narrowed(two.get(1)));
        slot.write([pair(low[0], high[0]), pair(low[1], high[1])]);
    }
    let mut strip = [const { MaybeUninit::<[__m256i; STRIP / 8]>::uninit() }; PAIRS];
    let (half_radix, run) = (_mm256_set1_epi32(field.half_radix() << 16), field.pairs_per_fold());
    for first in (0..length).step_by(STRIP) {
        let width = STRIP.min(length - first);
        for (slot, two) in strip[..count].iter_mut().zip(rows.chunks(2)) {
            for row in two {
                prefetch(row, first + STRIP);
                prefetch(row, first + STRIP + 16);
            }
            for part in 0..width.div_ceil(8) {
                let both = pair(
                    entries(two[0], first + 8 * part),
                    entries(two[two.len() - 1], first + 8 * part),
                );
                // SAFETY: a strip has this many vectors.
                unsafe { slot.as_mut_ptr().cast::<__m256i>().add(part).write(both) };
            }
        }
        for column in (0..width).step_by(4) {
            let (mut held, mut done) = ([[zero; 2]; 4], 0);
            loop {
                let end = count.min(done + run);
                for (factors, strip) in paired[done..end].iter().zip(&strip[done..end]) {
                    // SAFETY: the first `count` pairs were written, in whole vectors up to `width`.
                    let (factors, four) = unsafe {
                        (
                            factors.assume_init(),
                            &*strip.as_ptr().cast::<i32>().add(column).cast::<[i32; 4]>(),
                        )
                    };
                    for (held, &entry) in held.iter_mut().zip(four) {
                        let entry = _mm256_set1_epi32(entry);
                        held[0] = _mm256_add_epi32(held[0], _mm256_madd_epi16(factors[0], entry));
                        held[1] = _mm256_add_epi32(held[1], _mm256_madd_epi16(factors[1], entry));
                    }
                }
                if end == count {
                    break;
                }
                for sum in held.as_flattened_mut() {
                    *sum = _mm256_add_epi32(
                        _mm256_blend_epi16::<0xaa>(*sum, zero),
                        _mm256_madd_epi16(*sum, half_radix),
                    );
                }
                done = end;
            }
            for (offset, held) in held.into_iter().enumerate() {
                if column + offset < width {
                    let ahead = (first + column + offset + SUMS_AHEAD).min(length - 1);
                    prefetch_lanes(sums, target(ahead));
                    let lanes = &mut sums[target(first + column + offset)];
                    let (mut wide, one) = (load(lanes), _mm256_set1_epi64x(1));
                    for (wide, held) in wide.as_chunks_mut::<2>().0.iter_mut().zip(held) {
                        wide[0] = _mm256_sub_epi64(wide[0], _mm256_mul_epi32(held, one));
                        wide[1] = _mm256_sub_epi64(
                            wide[1],
                            _mm256_mul_epi32(_mm256_srli_epi64::<32>(held), one),
                        );
                    }
                    *lanes = store(wide);
                }
            }
        }
    }
}
