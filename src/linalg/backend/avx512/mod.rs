//! The AVX-512 back end, for processors that also have IFMA and VNNI. Earlier ones lower their
//! clock under these instructions.
//!
//! A column of sixteen sums is two registers, so a tile goes by four columns at a time. Kernels
//! on words, transposes and inner products are those of AVX2.
#![allow(unsafe_code)]

mod narrow;
mod paired;
mod planes;
mod strips;
mod tile;
mod wide;

use std::arch::x86_64::*;

use super::Backend;
use super::avx2::Avx2;
use crate::arith::{CentredField, PrimeField};
use crate::linalg::planes::{DigitShape, Planes, Tile};
use crate::linalg::sums::{Lanes, WideLanes};
use crate::linalg::{LANES, Strip, WordKernel};

/// Proof that the processor has AVX-512 F, DQ, BW, IFMA, VNNI and VPCLMULQDQ.
#[derive(Clone, Copy)]
pub(crate) struct Avx512(Avx2);

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        let has_all = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512ifma")
            && is_x86_feature_detected!("avx512vnni")
            && is_x86_feature_detected!("vpclmulqdq");
        Avx2::detect().filter(|_| has_all).map(Self)
    }
}

/// From this many rows and columns on, a tile pays for the pairing of the narrow kernel.
const NARROW_TILE_SIDE: usize = 2;

impl Backend for Avx512 {
    #[inline]
    fn run<K: WordKernel>(self, kernel: K) -> K::Output {
        self.0.run(kernel)
    }

    fn pack_rows(self, rows: [&[i32]; LANES], lanes: &mut [Lanes]) -> usize {
        self.0.pack_rows(rows, lanes)
    }

    fn unpack_rows(self, lanes: &[Lanes], rows: &mut [&mut [i32]]) -> usize {
        self.0.unpack_rows(lanes, rows)
    }

    #[inline]
    fn normalize(self, field: &CentredField, lanes: &mut Lanes) -> bool {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { normalize(field, lanes) }
    }

    fn normalize_all(self, field: &CentredField, lanes: &mut [Lanes]) {
        #[target_feature(enable = "avx512dq")]
        fn each(field: CentredField, lanes: &mut [Lanes]) {
            for lanes in lanes {
                *lanes = store(widen(residues(&field, load(lanes))));
            }
        }
        // SAFETY: `self` proves that the instructions exist.
        unsafe { each(*field, lanes) }
    }

    #[inline]
    fn dot<'a>(
        self,
        field: &CentredField,
        pieces: impl Iterator<Item = (&'a [i32], &'a [i32])>,
    ) -> i32 {
        self.0.dot(field, pieces)
    }

    fn add_strips(
        self,
        field: &CentredField,
        targets: &mut [Strip],
        factors: (&[i32], usize),
        strips: &[Strip],
    ) {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { strips::add_strips(field, targets, factors, strips) }
    }

    fn dots(self, field: &CentredField, panels: &[i32], vector: &[i32], results: &mut [i32]) {
        self.0.dots(field, panels, vector, results);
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
        if field.pairs_per_fold() > 0 && rows.len().min(length) >= NARROW_TILE_SIDE {
            // SAFETY: `self` proves that the instructions exist.
            return unsafe { narrow::subtract(field, sums, length, target, factors, rows) };
        }
        // SAFETY: `self` proves that the instructions exist, and the rows are long enough.
        unsafe { tile::subtract(field, sums, length, target, factors, rows) }
    }

    fn subtract_wide(
        self,
        field: &PrimeField,
        sums: &mut [WideLanes],
        length: usize,
        target: impl Fn(usize) -> usize,
        factors: &[WideLanes],
        rows: &[&[u64]],
    ) {
        // SAFETY: `self` proves that the instructions exist.
        unsafe {
            if field.modulus() >> wide::LIMB_BITS == 0 {
                wide::subtract::<false>(field, sums, length, target, factors, rows);
            } else {
                wide::subtract::<true>(field, sums, length, target, factors, rows);
            }
        }
    }

    fn subtract_digits<const N: usize, const W: usize>(
        self,
        tile: Tile<N, W>,
        shape: &DigitShape,
        reduce: &dyn Fn(&mut Planes<W>),
    ) {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { planes::subtract_digits(tile, shape, reduce) }
    }

    fn subtract_carryless<const N: usize, const W: usize>(self, tile: Tile<N, W>, words: usize) {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { planes::subtract_carryless(tile, words) }
    }
}

type Registers = [__m512i; 2];

/// The 32-bit halves of the eight 64-bit words.
const LOW_HALVES: __mmask16 = 0x5555;
const HIGH_HALVES: __mmask16 = !LOW_HALVES;

#[inline]
fn load(lanes: &Lanes) -> Registers {
    // SAFETY: both types are 128 bytes in which any bit pattern is valid.
    unsafe { std::mem::transmute(*lanes) }
}

#[inline]
fn store(registers: Registers) -> Lanes {
    // SAFETY: as in `load`.
    unsafe { std::mem::transmute(registers) }
}

/// The first sixteen entries, with zeros after the end.
#[inline]
#[target_feature(enable = "avx512f")]
fn load_entries(entries: &[i32]) -> __m512i {
    let inside = ((1u32 << entries.len().min(16)) - 1) as __mmask16;
    // SAFETY: only entries within the slice are read.
    unsafe { _mm512_maskz_loadu_epi32(inside, entries.as_ptr()) }
}

/// The low halves of two registers, in turn.
#[inline]
#[target_feature(enable = "avx512f")]
fn interleave([even, odd]: Registers) -> __m512i {
    _mm512_mask_shuffle_epi32::<0b1010_0000>(even, HIGH_HALVES, odd)
}

/// The inverse of [`interleave`], with signs extended.
#[inline]
#[target_feature(enable = "avx512f")]
fn widen(words: __m512i) -> Registers {
    [_mm512_srai_epi64::<32>(_mm512_slli_epi64::<32>(words)), _mm512_srai_epi64::<32>(words)]
}

/// The interleaved elements of sums. The division is in floating point, which is exact enough for
/// quotients below 2^50.
#[inline]
#[target_feature(enable = "avx512dq")]
fn residues(field: &CentredField, sums: Registers) -> __m512i {
    let modulus = field.modulus() as i32;
    let (p, inverse) = (_mm512_set1_epi32(modulus), _mm512_set1_pd(field.float_reciprocal()));
    // An integer added to this constant appears in the low bits of the mantissa.
    let magic = _mm512_set1_pd((3u64 << 51) as f64);
    let quotient = |sum| {
        const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;
        let value = _mm512_cvt_roundepi64_pd::<NEAREST>(sum);
        _mm512_castpd_si512(_mm512_fmadd_round_pd::<NEAREST>(value, inverse, magic))
    };
    // Only the low halves count from here: the remainder fits them.
    let quotients = interleave([quotient(sums[0]), quotient(sums[1])]);
    let rest = _mm512_sub_epi32(interleave(sums), _mm512_mullo_epi32(quotients, p));
    let above = _mm512_cmpgt_epi32_mask(rest, _mm512_set1_epi32(modulus / 2));
    let below = _mm512_cmple_epi32_mask(rest, _mm512_set1_epi32(modulus / 2 - modulus));
    _mm512_mask_add_epi32(_mm512_mask_sub_epi32(rest, above, rest, p), below, rest, p)
}

#[target_feature(enable = "avx512dq")]
fn normalize(field: &CentredField, lanes: &mut Lanes) -> bool {
    let sums = load(lanes);
    let any = _mm512_or_si512(sums[0], sums[1]);
    if _mm512_test_epi64_mask(any, any) == 0 {
        return false;
    }
    let residues = residues(field, sums);
    *lanes = store(widen(residues));
    _mm512_test_epi32_mask(residues, residues) != 0
}
