//! The AVX-512 kernel for primes below 2^31. Four columns of sums stay in eight registers while
//! the rows of a tile go by.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::super::avx2::{prefetch, prefetch_lanes};
use super::{LOW_HALVES, load, paired, store};
use crate::arith::CentredField;
use crate::linalg::sums::Lanes;

/// From this many rows on, a tile pays for the corrections of the paired kernel.
const PAIRED_ROWS: usize = 4;
const COLUMNS: usize = 4;
/// How many columns ahead the sums are fetched.
const SUMS_AHEAD: usize = 8;
/// How many columns ahead the rows are fetched.
const ROWS_AHEAD: usize = 32;

/// The products of the signed low halves.
#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn multiply(a: __m512i, b: __m512i) -> __m512i {
    let product;
    // The intrinsic can turn into a full 64-bit product, with shifts to extend the signs.
    // SAFETY: the instruction touches its registers alone.
    unsafe {
        std::arch::asm!(
            "vpmuldq {}, {}, {}",
            lateout(zmm_reg) product,
            in(zmm_reg) a,
            in(zmm_reg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    product
}

/// [`CentredField::fold`] on eight sums.
#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn fold(sums: __m512i, radix: __m512i) -> __m512i {
    let high = multiply(_mm512_srli_epi64::<32>(sums), radix);
    _mm512_add_epi64(high, _mm512_maskz_mov_epi32(LOW_HALVES, sums))
}

/// # Safety
/// Every row has at least `length` entries.
#[target_feature(enable = "avx512f")]
pub(super) unsafe fn subtract(
    field: &CentredField,
    sums: &mut [Lanes],
    length: usize,
    target: impl Fn(usize) -> usize,
    factors: &[Lanes],
    rows: &[&[i32]],
) {
    let radix = _mm512_set1_epi64(field.radix());
    if let ([factor], [row]) = (factors, rows) {
        let factor = load(factor);
        for (position, &entry) in row[..length].iter().enumerate() {
            prefetch_lanes(sums, target((position + SUMS_AHEAD).min(length - 1)));
            let (lanes, entry) = (&mut sums[target(position)], _mm512_set1_epi32(entry));
            let mut held = load(lanes);
            for (sum, &factor) in held.iter_mut().zip(&factor) {
                *sum = fold(_mm512_sub_epi64(*sum, multiply(factor, entry)), radix);
            }
            *lanes = store(held);
        }
        return;
    }
    let tile = Tile { factors, rows, radix, run: field.products_per_fold() };
    let mut position = 0;
    // SAFETY: each call ends at `length` or before.
    unsafe {
        if (PAIRED_ROWS..=tile.run).contains(&rows.len()) && length >= paired::STRIP {
            position = paired::subtract(field, sums, length, &target, factors, rows);
        }
        while position + COLUMNS <= length {
            // The processor foresees neither scattered sums nor so many rows.
            for ahead in position + SUMS_AHEAD..position + SUMS_AHEAD + COLUMNS {
                prefetch_lanes(sums, target(ahead.min(length - 1)));
            }
            tile.subtract_columns::<COLUMNS>(sums, &target, &mut position);
        }
        if length & 2 != 0 {
            tile.subtract_columns::<2>(sums, &target, &mut position);
        }
        if length & 1 != 0 {
            tile.subtract_columns::<1>(sums, &target, &mut position);
        }
    }
}

struct Tile<'a> {
    factors: &'a [Lanes],
    rows: &'a [&'a [i32]],
    radix: __m512i,
    /// Products between two folds.
    run: usize,
}

impl Tile<'_> {
    /// Does `N` columns from `position` on, and moves it past them.
    ///
    /// # Safety
    /// Every row has these columns, and the processor has AVX-512.
    #[inline(always)]
    #[allow(unsafe_op_in_unsafe_fn, reason = "a target feature would forbid forced inlining")]
    unsafe fn subtract_columns<const N: usize>(
        &self,
        sums: &mut [Lanes],
        target: &impl Fn(usize) -> usize,
        position: &mut usize,
    ) {
        let first = std::mem::replace(position, *position + N);
        let (mut held, mut targets) = ([[_mm512_setzero_si512(); 2]; N], [0; N]);
        for column in 0..N {
            targets[column] = target(first + column);
            held[column] = load(&sums[targets[column]]);
        }
        let (mut factors, mut rows) = (self.factors, self.rows);
        while !rows.is_empty() {
            let count = self.run.min(rows.len());
            for (factor, row) in factors[..count].iter().zip(&rows[..count]) {
                let factor = load(factor);
                if N == COLUMNS {
                    prefetch(row, first + ROWS_AHEAD);
                }
                for (column, held) in held.iter_mut().enumerate() {
                    let entry = _mm512_set1_epi32(*row.get_unchecked(first + column));
                    held[0] = _mm512_sub_epi64(held[0], multiply(factor[0], entry));
                    held[1] = _mm512_sub_epi64(held[1], multiply(factor[1], entry));
                }
            }
            for sum in held.as_flattened_mut() {
                *sum = fold(*sum, self.radix);
            }
            (factors, rows) = (&factors[count..], &rows[count..]);
        }
        for column in 0..N {
            sums[targets[column]] = store(held[column]);
        }
    }
}
