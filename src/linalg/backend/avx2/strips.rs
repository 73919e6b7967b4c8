//! The AVX2 kernel on strips. A strip is two registers, and its sums are four.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{fold, load, normalize, prefetch, store};
use crate::arith::CentredField;
use crate::linalg::Strip;

/// Targets that share the loads of the strips.
const TARGETS: usize = 2;
/// How many strips ahead a single target fetches them.
const STRIPS_AHEAD: usize = 64;

#[target_feature(enable = "avx2")]
pub(super) fn add_strips(
    field: &CentredField,
    targets: &mut [Strip],
    (factors, stride): (&[i32], usize),
    strips: &[Strip],
) {
    let (groups, rest) = targets.as_chunks_mut::<TARGETS>();
    let (grouped, row) = (groups.len() * TARGETS, |index: usize| &factors[index * stride..]);
    for (index, group) in groups.iter_mut().enumerate() {
        add_to(field, group, std::array::from_fn(|own| row(index * TARGETS + own)), strips);
    }
    if let [target] = rest {
        add_to(field, std::array::from_mut(target), [row(grouped)], strips);
    }
}

/// The even and the odd entries of each half, in the low halves of the words.
#[inline]
#[target_feature(enable = "avx2")]
fn spread(strip: &Strip) -> [__m256i; 4] {
    // SAFETY: both types are 64 bytes in which any bit pattern is valid.
    let [low, high] = unsafe { std::mem::transmute::<Strip, [__m256i; 2]>(*strip) };
    [low, _mm256_shuffle_epi32::<0xf5>(low), high, _mm256_shuffle_epi32::<0xf5>(high)]
}

#[inline]
#[target_feature(enable = "avx2")]
fn add_to<const N: usize>(
    field: &CentredField,
    targets: &mut [Strip; N],
    factors: [&[i32]; N],
    strips: &[Strip],
) {
    assert!(factors.iter().all(|factors| factors.len() >= strips.len()));
    let (radix, mut first) = (_mm256_set1_epi64x(field.radix()), 0);
    let mut held = [[_mm256_setzero_si256(); 4]; N];
    for (held, target) in held.iter_mut().zip(targets.iter()) {
        for (sum, entries) in held.iter_mut().zip(spread(target)) {
            *sum = _mm256_mul_epi32(entries, _mm256_set1_epi64x(1));
        }
    }
    while first < strips.len() {
        let end = strips.len().min(first + field.products_per_fold());
        for (at, strip) in (first..end).zip(&strips[first..end]) {
            if N == 1 {
                prefetch(strips, at + STRIPS_AHEAD);
            }
            let entries = spread(strip);
            for (held, factors) in held.iter_mut().zip(factors) {
                // SAFETY: there is a factor for each strip.
                let factor = _mm256_set1_epi32(unsafe { *factors.get_unchecked(at) });
                for (sum, entries) in held.iter_mut().zip(entries) {
                    *sum = _mm256_add_epi64(*sum, _mm256_mul_epi32(entries, factor));
                }
            }
        }
        for sum in held.as_flattened_mut() {
            *sum = fold(*sum, radix);
        }
        first = end;
    }
    for (target, held) in targets.iter_mut().zip(held) {
        let mut lanes = store(held);
        normalize(field, &mut lanes);
        let [a, b, c, d] = load(&lanes);
        let join = |even, odd| _mm256_blend_epi32::<0xaa>(even, _mm256_slli_epi64::<32>(odd));
        // SAFETY: as in `spread`.
        *target = unsafe { std::mem::transmute::<[__m256i; 2], Strip>([join(a, b), join(c, d)]) };
    }
}
