//! The AVX-512 kernel on strips. A strip is one register, and its sums are two.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::super::avx2::prefetch;
use super::tile::{fold, multiply};
use super::{residues, widen};
use crate::arith::CentredField;
use crate::linalg::Strip;

/// Targets that share the loads of the strips.
const TARGETS: usize = 4;
/// How many strips ahead a single target fetches them.
const STRIPS_AHEAD: usize = 32;

#[target_feature(enable = "avx512dq")]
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
    for (index, target) in rest.iter_mut().enumerate() {
        add_to(field, std::array::from_mut(target), [row(grouped + index)], strips);
    }
}

#[inline]
#[target_feature(enable = "avx512dq")]
fn add_to<const N: usize>(
    field: &CentredField,
    targets: &mut [Strip; N],
    factors: [&[i32]; N],
    strips: &[Strip],
) {
    assert!(factors.iter().all(|factors| factors.len() >= strips.len()));
    // SAFETY: both types are 64 bytes in which any bit pattern is valid.
    let load = |strip: &Strip| unsafe { std::mem::transmute::<Strip, __m512i>(*strip) };
    let (radix, mut first) = (_mm512_set1_epi64(field.radix()), 0);
    let mut held = [[_mm512_setzero_si512(); 2]; N];
    for (held, target) in held.iter_mut().zip(targets.iter()) {
        *held = widen(load(target));
    }
    loop {
        let end = strips.len().min(first + field.products_per_fold());
        for (at, strip) in (first..end).zip(&strips[first..end]) {
            if N == 1 {
                prefetch(strips, at + STRIPS_AHEAD);
            }
            let (even, odd) = (load(strip), _mm512_srli_epi64::<32>(load(strip)));
            for (held, factors) in held.iter_mut().zip(factors) {
                // SAFETY: there is a factor for each strip.
                let factor = _mm512_set1_epi32(unsafe { *factors.get_unchecked(at) });
                held[0] = _mm512_add_epi64(held[0], multiply(even, factor));
                held[1] = _mm512_add_epi64(held[1], multiply(odd, factor));
            }
        }
        if end == strips.len() {
            break;
        }
        for sum in held.as_flattened_mut() {
            *sum = fold(*sum, radix);
        }
        first = end;
    }
    for (target, held) in targets.iter_mut().zip(held) {
        // SAFETY: as for `load`.
        *target = unsafe { std::mem::transmute::<__m512i, Strip>(residues(field, held)) };
    }
}
