//! The NEON back end, for AArch64.
//!
//! Two columns of sixteen sums stay in sixteen registers while the rows of a tile go by, so the inner
//! loop is one instruction for two products, and stores nothing.
#![allow(unsafe_code)]

mod transpose;
mod words;

use std::arch::aarch64::*;
use std::mem::{MaybeUninit, transmute};

use super::Backend;
use crate::arith::{Arithmetic, CentredField};
use crate::linalg::sums::Lanes;
use crate::linalg::{LANES, TILE_ROWS, WordKernel};

/// This module is compiled only for targets that have NEON, so there is nothing to detect.
#[derive(Clone, Copy)]
pub(crate) struct Neon;

impl Backend for Neon {
    #[inline]
    fn run<K: WordKernel>(self, kernel: K) -> K::Output {
        kernel.run(self)
    }

    fn pack_rows(self, rows: [&[i32]; LANES], lanes: &mut [Lanes]) -> usize {
        // SAFETY: the target has the instructions.
        unsafe { transpose::pack_rows(rows, lanes) }
    }

    fn unpack_rows(self, lanes: &[Lanes], rows: &mut [&mut [i32]]) -> usize {
        // SAFETY: the target has the instructions.
        unsafe { transpose::unpack_rows(lanes, rows) }
    }

    #[inline]
    fn normalize(self, field: &CentredField, lanes: &mut Lanes) -> bool {
        // SAFETY: the target has the instructions.
        unsafe { normalize(field, lanes) }
    }

    fn normalize_all(self, field: &CentredField, lanes: &mut [Lanes]) {
        let field = *field;
        lanes.iter_mut().for_each(|lanes| _ = self.normalize(&field, lanes));
    }

    #[inline]
    fn dot<'a>(
        self,
        field: &CentredField,
        pieces: impl Iterator<Item = (&'a [i32], &'a [i32])>,
    ) -> i32 {
        // SAFETY: the target has the instructions.
        unsafe { dot(field, pieces) }
    }

    #[inline]
    fn subtract(
        self,
        field: &CentredField,
        sums: &mut [Lanes],
        length: usize,
        target: impl Fn(usize) -> usize,
        factors: &[Lanes],
        rows: &[&[i32]],
    ) {
        assert!(factors.len() == rows.len() && rows.iter().all(|row| row.len() >= length));
        // SAFETY: the target has the instructions, and the rows are long enough.
        unsafe { subtract(field, sums, length, target, factors, rows) }
    }
}

/// Four sums.
type Quarter = [int64x2_t; 2];
type Registers = [Quarter; 4];
/// Sixteen elements.
type Elements = [int32x4_t; 4];

#[inline]
fn registers(lanes: &Lanes) -> &Registers {
    // SAFETY: both types are 128 bytes in which any bit pattern is valid, and lanes are aligned.
    unsafe { &*std::ptr::from_ref(lanes).cast() }
}

#[inline]
fn registers_mut(lanes: &mut Lanes) -> &mut Registers {
    // SAFETY: as in `registers`.
    unsafe { &mut *std::ptr::from_mut(lanes).cast() }
}

#[inline]
fn vector(entries: [i32; 4]) -> int32x4_t {
    // SAFETY: both types are 16 bytes in which any bit pattern is valid.
    unsafe { transmute(entries) }
}

/// The low halves.
#[inline]
#[target_feature(enable = "neon")]
fn narrow([low, high]: Quarter) -> int32x4_t {
    vmovn_high_s64(vmovn_s64(low), high)
}

#[inline]
#[target_feature(enable = "neon")]
fn widen(words: int32x4_t) -> Quarter {
    [vmovl_s32(vget_low_s32(words)), vmovl_high_s32(words)]
}

/// [`CentredField::fold`] on two sums.
#[inline]
#[target_feature(enable = "neon")]
fn fold(sums: int64x2_t, radix: i32) -> int64x2_t {
    vmlal_n_s32(vandq_s64(sums, vdupq_n_s64(0xffff_ffff)), vshrn_n_s64::<32>(sums), radix)
}

/// # Safety
/// There is a row for each factor, with at least `length` entries.
#[target_feature(enable = "neon")]
unsafe fn subtract(
    field: &CentredField,
    sums: &mut [Lanes],
    length: usize,
    target: impl Fn(usize) -> usize,
    factors: &[Lanes],
    rows: &[&[i32]],
) {
    let mut narrowed = [const { MaybeUninit::<Elements>::uninit() }; TILE_ROWS];
    for (slot, factor) in narrowed[..factors.len()].iter_mut().zip(factors) {
        let &[a, b, c, d] = registers(factor);
        slot.write([narrow(a), narrow(b), narrow(c), narrow(d)]);
    }
    // SAFETY: so many were written.
    let factors = unsafe { std::slice::from_raw_parts(narrowed.as_ptr().cast(), factors.len()) };
    for position in (0..length & !1).step_by(2) {
        let targets = [target(position), target(position + 1)];
        // SAFETY: both positions are below `length`.
        unsafe { subtract_columns(field, sums, targets, position, factors, rows) };
    }
    if length % 2 == 1 {
        // SAFETY: the position is below `length`.
        unsafe { subtract_columns(field, sums, [target(length - 1)], length - 1, factors, rows) };
    }
}

/// # Safety
/// Every row has at least `position + N` entries.
#[inline(always)]
#[allow(unsafe_op_in_unsafe_fn, reason = "a function with a target feature cannot force inlining")]
unsafe fn subtract_columns<const N: usize>(
    field: &CentredField,
    sums: &mut [Lanes],
    targets: [usize; N],
    position: usize,
    mut factors: &[Elements],
    mut rows: &[&[i32]],
) {
    let mut held = [[[vdupq_n_s64(0); 2]; 4]; N];
    for (held, &target) in held.iter_mut().zip(&targets) {
        *held = *registers(&sums[target]);
    }
    while !rows.is_empty() {
        let count = field.products_per_fold().min(rows.len());
        for (factor, row) in factors[..count].iter().zip(&rows[..count]) {
            for (column, held) in held.iter_mut().enumerate() {
                let entry = vdupq_n_s32(*row.get_unchecked(position + column));
                for ([low, high], &factor) in held.iter_mut().zip(factor) {
                    *low = vmlsl_s32(*low, vget_low_s32(factor), vget_low_s32(entry));
                    *high = vmlsl_high_s32(*high, factor, entry);
                }
            }
        }
        for sum in held.as_flattened_mut().as_flattened_mut() {
            *sum = fold(*sum, field.radix() as i32);
        }
        (factors, rows) = (&factors[count..], &rows[count..]);
    }
    for (&held, &target) in held.iter().zip(&targets) {
        *registers_mut(&mut sums[target]) = held;
    }
}

#[target_feature(enable = "neon")]
fn dot<'a>(field: &CentredField, pieces: impl Iterator<Item = (&'a [i32], &'a [i32])>) -> i32 {
    let (mut held, mut rest) = ([[vdupq_n_s64(0); 2]; 2], 0);
    for (a, b) in pieces {
        let length = a.len().min(b.len());
        let ((mut a, a_rest), (mut b, b_rest)) =
            (a[..length].as_chunks::<8>(), b[..length].as_chunks::<8>());
        while !a.is_empty() {
            let count = field.products_per_fold().min(a.len());
            for (a, b) in a[..count].iter().zip(&b[..count]) {
                for (half, [low, high]) in held.iter_mut().enumerate() {
                    let (a, b) = (vector(a.as_chunks().0[half]), vector(b.as_chunks().0[half]));
                    *low = vmlal_s32(*low, vget_low_s32(a), vget_low_s32(b));
                    *high = vmlal_high_s32(*high, a, b);
                }
            }
            for sum in held.as_flattened_mut() {
                *sum = fold(*sum, field.radix() as i32);
            }
            (a, b) = (&a[count..], &b[count..]);
        }
        for (&a, &b) in a_rest.iter().zip(b_rest) {
            rest = field.add_product(rest, a, b);
        }
    }
    for &sums in held.as_flattened() {
        rest = field.fold(rest + vaddvq_s64(sums));
    }
    field.reduce(rest)
}

/// Divides folded sums by p in floating point, which is exact enough for quotients below 2^33.
#[inline]
#[target_feature(enable = "neon")]
fn normalize(field: &CentredField, lanes: &mut Lanes) -> bool {
    let held = registers_mut(lanes);
    let mut any = vdupq_n_s64(0);
    for &sums in held.as_flattened() {
        any = vorrq_s64(any, sums);
    }
    if vmaxvq_u32(vreinterpretq_u32_s64(any)) == 0 {
        return false;
    }
    let modulus = field.modulus() as i32;
    let (p, largest) = (vdupq_n_s32(modulus), vdupq_n_s32(modulus / 2));
    let smallest = vdupq_n_s32(modulus / 2 - modulus + 1);
    let quotient =
        |sums| vcvtnq_s64_f64(vmulq_n_f64(vcvtq_f64_s64(sums), field.float_reciprocal()));
    let mut any = vdupq_n_s32(0);
    for sums in held {
        // Only the low halves count from here: the remainder fits them.
        let rest = vmlsq_s32(narrow(*sums), narrow([quotient(sums[0]), quotient(sums[1])]), p);
        let above = vandq_s32(vreinterpretq_s32_u32(vcgtq_s32(rest, largest)), p);
        let below = vandq_s32(vreinterpretq_s32_u32(vcltq_s32(rest, smallest)), p);
        let rest = vaddq_s32(vsubq_s32(rest, above), below);
        (*sums, any) = (widen(rest), vorrq_s32(any, rest));
    }
    vmaxvq_u32(vreinterpretq_u32_s32(any)) != 0
}
