//! The AVX-512 kernel for tall tiles, by Winograd's inner product ("A new algorithm for inner
//! product", 1968). With factors a, b and entries x, y,
//!
//! ax + by = (a + y)(b + x) - ab - xy,
//!
//! where ab is the same for every column, and xy for every lane. So two rows take one multiplication
//! and three additions, for which the processor has more units. Sums may wrap on the way.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::super::avx2::{prefetch, prefetch_lanes};
use super::tile::{fold, multiply};
use super::{load, store};
use crate::arith::CentredField;
use crate::linalg::sums::Lanes;

/// Columns whose products xy are made at once.
pub(super) const STRIP: usize = 16;
/// Columns whose sums are in registers at once.
const COLUMNS: usize = 4;
/// How many columns ahead the sums are fetched.
const SUMS_AHEAD: usize = 8;
/// How many columns ahead the rows are fetched.
const ROWS_AHEAD: usize = 48;

/// Does the whole strips, and returns how many columns they have. The tile needs only one fold.
///
/// # Safety
/// There is a row for each factor, with at least `length` entries.
#[target_feature(enable = "avx512f")]
pub(super) unsafe fn subtract(
    field: &CentredField,
    sums: &mut [Lanes],
    length: usize,
    target: impl Fn(usize) -> usize,
    factors: &[Lanes],
    rows: &[&[i32]],
) -> usize {
    let (radix, zero) = (_mm512_set1_epi64(field.radix()), _mm512_setzero_si512());
    let ((factors, odd_factor), (rows, odd_row)) = (factors.as_chunks(), rows.as_chunks());
    let mut by_lane = [zero; 2];
    for [a, b] in factors {
        for ((sum, a), b) in by_lane.iter_mut().zip(load(a)).zip(load(b)) {
            *sum = _mm512_add_epi64(*sum, multiply(a, b));
        }
    }
    let whole = length - length % STRIP;
    for strip in (0..whole).step_by(STRIP) {
        let (mut even, mut odd) = (zero, zero);
        for [x, y] in rows {
            prefetch(x, strip + ROWS_AHEAD);
            prefetch(y, strip + ROWS_AHEAD);
            // SAFETY: the strip ends at `length` or before.
            let entries = |row: &[i32]| unsafe { _mm512_loadu_epi32(row.as_ptr().add(strip)) };
            let (x, y) = (entries(x), entries(y));
            even = _mm512_add_epi64(even, multiply(x, y));
            let (x, y) = (_mm512_srli_epi64::<32>(x), _mm512_srli_epi64::<32>(y));
            odd = _mm512_add_epi64(odd, multiply(x, y));
        }
        odd_row.iter().for_each(|row| prefetch(row, strip + ROWS_AHEAD));
        let Lanes(by_column) = store([even, odd]);
        for first in (strip..strip + STRIP).step_by(COLUMNS) {
            // SAFETY: as above.
            let entry = |row: &[i32], column: usize| unsafe {
                _mm512_set1_epi32(*row.as_ptr().add(first).add(column))
            };
            let mut held = [by_lane; COLUMNS];
            for column in 0..COLUMNS {
                prefetch_lanes(sums, target((first + column + SUMS_AHEAD).min(length - 1)));
            }
            for ([a, b], [x, y]) in factors.iter().zip(rows) {
                let (a, b) = (load(a), load(b));
                for (column, held) in held.iter_mut().enumerate() {
                    let (x, y) = (entry(x, column), entry(y, column));
                    for ((sum, a), b) in held.iter_mut().zip(a).zip(b) {
                        let product = multiply(_mm512_add_epi32(a, y), _mm512_add_epi32(b, x));
                        *sum = _mm512_sub_epi64(*sum, product);
                    }
                }
            }
            if let ([a], [x]) = (odd_factor, odd_row) {
                for (column, held) in held.iter_mut().enumerate() {
                    for (sum, a) in held.iter_mut().zip(load(a)) {
                        *sum = _mm512_sub_epi64(*sum, multiply(a, entry(x, column)));
                    }
                }
            }
            for (column, held) in held.into_iter().enumerate() {
                let place = (first + column) % STRIP;
                let correction = _mm512_set1_epi64(by_column[place % 2 * STRIP / 2 + place / 2]);
                let lanes = &mut sums[target(first + column)];
                let mut total = load(lanes);
                for (sum, held) in total.iter_mut().zip(held) {
                    *sum = fold(_mm512_add_epi64(_mm512_add_epi64(*sum, correction), held), radix);
                }
                *lanes = store(total);
            }
        }
    }
    whole
}
