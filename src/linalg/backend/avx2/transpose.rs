//! Moves sixteen rows into and out of the lanes in AVX2, four rows by four columns at a time.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use crate::linalg::LANES;
use crate::linalg::sums::Lanes;

#[inline]
fn register_of(lanes: &mut Lanes, register: usize) -> &mut __m256i {
    // SAFETY: both types are 128 bytes in which any bit pattern is valid, and lanes are aligned.
    unsafe { &mut (*std::ptr::from_mut(lanes).cast::<[__m256i; 4]>())[register] }
}

#[inline]
fn register_at(lanes: &Lanes, register: usize) -> __m256i {
    // SAFETY: as in `register_of`.
    unsafe { (*std::ptr::from_ref(lanes).cast::<[__m256i; 4]>())[register] }
}

#[target_feature(enable = "avx2")]
pub(super) fn pack_rows(rows: [&[i32]; LANES], lanes: &mut [Lanes]) -> usize {
    let (fours, one) = (lanes.as_chunks_mut::<4>().0, _mm256_set1_epi64x(1));
    for (register, &[a, b, c, d]) in rows.as_chunks::<4>().0.iter().enumerate() {
        let near = a.as_chunks::<4>().0.iter().zip(b.as_chunks::<4>().0);
        let far = c.as_chunks::<4>().0.iter().zip(d.as_chunks::<4>().0);
        assert!(near.len().min(far.len()) >= fours.len());
        for (four, ((&a, &b), (&c, &d))) in fours.iter_mut().zip(near.zip(far)) {
            // SAFETY: both types are 64 bytes in which any bit pattern is valid.
            let [even, odd] =
                unsafe { std::mem::transmute::<[[i32; 4]; 4], [__m256i; 2]>([a, c, b, d]) };
            let (left, right) =
                (_mm256_unpacklo_epi64(even, odd), _mm256_unpackhi_epi64(even, odd));
            let columns =
                [left, _mm256_srli_epi64::<32>(left), right, _mm256_srli_epi64::<32>(right)];
            for (lanes, column) in four.iter_mut().zip(columns) {
                *register_of(lanes, register) = _mm256_mul_epi32(column, one);
            }
        }
    }
    4 * fours.len()
}

#[target_feature(enable = "avx2")]
pub(super) fn unpack_rows(lanes: &[Lanes], rows: &mut [&mut [i32]]) -> usize {
    let fours = lanes.as_chunks::<4>().0;
    for (register, rows) in rows.chunks_mut(4).enumerate() {
        for (index, four) in fours.iter().enumerate() {
            let pair = |first: usize| {
                let (low, high) =
                    (register_at(&four[first], register), register_at(&four[first + 1], register));
                _mm256_blend_epi32::<0xaa>(low, _mm256_slli_epi64::<32>(high))
            };
            let (left, right) = (pair(0), pair(2));
            let both = [_mm256_unpacklo_epi64(left, right), _mm256_unpackhi_epi64(left, right)];
            // SAFETY: both types are 64 bytes in which any bit pattern is valid.
            let [a, c, b, d] = unsafe { std::mem::transmute::<[__m256i; 2], [[i32; 4]; 4]>(both) };
            for (row, entries) in rows.iter_mut().zip([a, b, c, d]) {
                row[4 * index..][..4].copy_from_slice(&entries);
            }
        }
    }
    4 * fours.len()
}
