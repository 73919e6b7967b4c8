//! The AVX2 back end.
//!
//! Two columns of sixteen sums stay in eight registers while the rows of a tile go by, so the inner
//! loop is one multiplication and one subtraction for four products, and stores nothing.
#![allow(unsafe_code)]

mod digits;
mod narrow;
mod strips;
mod transpose;
mod wide;
mod words;

use std::arch::x86_64::*;

use super::Backend;
use crate::arith::{Arithmetic, CentredField, PrimeField};
use crate::linalg::planes::{DigitShape, Planes, Tile};
use crate::linalg::sums::{Lanes, WideLanes};
use crate::linalg::{LANES, PANEL, Strip, WordKernel};

/// Proof that the processor has AVX2, and the carryless product that came before it.
#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Avx2 {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("pclmulqdq"))
            .then_some(Self(()))
    }
}

impl Backend for Avx2 {
    fn run<K: WordKernel>(self, kernel: K) -> K::Output {
        #[target_feature(enable = "avx2,pclmulqdq")]
        fn compiled<K: WordKernel>(avx2: Avx2, kernel: K) -> K::Output {
            kernel.run(avx2)
        }
        // SAFETY: `self` proves that the instructions exist.
        unsafe { compiled(self, kernel) }
    }

    fn pack_rows(self, rows: [&[i32]; LANES], lanes: &mut [Lanes]) -> usize {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { transpose::pack_rows(rows, lanes) }
    }

    fn unpack_rows(self, lanes: &[Lanes], rows: &mut [&mut [i32]]) -> usize {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { transpose::unpack_rows(lanes, rows) }
    }

    #[inline]
    fn normalize(self, field: &CentredField, lanes: &mut Lanes) -> bool {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { normalize(field, lanes) }
    }

    fn normalize_all(self, field: &CentredField, lanes: &mut [Lanes]) {
        #[target_feature(enable = "avx2")]
        fn each(field: CentredField, lanes: &mut [Lanes]) {
            for lanes in lanes {
                normalize(&field, lanes);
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
        // SAFETY: `self` proves that the instructions exist.
        unsafe { dot(field, pieces) }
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
        // SAFETY: `self` proves that the instructions exist.
        unsafe { dots(field, panels, vector, results) }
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
        unsafe { subtract(field, sums, length, target, factors, rows) }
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
        if rows.len() < WIDE_TILE[0] || length < WIDE_TILE[1] {
            return super::portable::wide::subtract(field, sums, length, target, factors, rows);
        }
        // SAFETY: `self` proves that the instructions exist.
        unsafe {
            if field.modulus() >> wide::SHORT_BITS == 0 {
                wide::subtract::<2>(field, sums, length, target, factors, rows);
            } else {
                wide::subtract::<3>(field, sums, length, target, factors, rows);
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
        unsafe { digits::subtract(tile, shape, reduce) }
    }
}

type Registers = [__m256i; 4];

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

/// How many columns ahead the sums of a scattered row are fetched.
const SUMS_AHEAD: usize = 8;
/// From this many rows and columns on, a tile pays for the pairing of the narrow kernel.
const NARROW_TILE_SIDE: usize = 3;
/// From this many rows and columns on, a tile pays for the scaled factors of the wide kernel.
const WIDE_TILE: [usize; 2] = [2, 8];

/// Asks for the cache line of an item, which need not exist.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn prefetch<T>(items: &[T], index: usize) {
    _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().wrapping_add(index).cast());
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn prefetch_lanes(sums: &[Lanes], index: usize) {
    let first = sums.as_ptr().wrapping_add(index).cast::<i8>();
    _mm_prefetch::<_MM_HINT_T0>(first);
    _mm_prefetch::<_MM_HINT_T0>(first.wrapping_add(64));
}

/// [`CentredField::fold`] on four sums.
#[inline]
#[target_feature(enable = "avx2")]
fn fold(sums: __m256i, radix: __m256i) -> __m256i {
    let high;
    // The intrinsic can turn into a full 64-bit product here, with three multiplications.
    // SAFETY: the instruction touches its registers alone.
    unsafe {
        std::arch::asm!(
            "vpmuldq {}, {}, {}",
            lateout(ymm_reg) high,
            in(ymm_reg) _mm256_srli_epi64::<32>(sums),
            in(ymm_reg) radix,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    _mm256_add_epi64(high, _mm256_blend_epi32::<0xaa>(sums, _mm256_setzero_si256()))
}

/// # Safety
/// Every row has at least `length` entries.
#[target_feature(enable = "avx2")]
unsafe fn subtract(
    field: &CentredField,
    sums: &mut [Lanes],
    length: usize,
    target: impl Fn(usize) -> usize,
    factors: &[Lanes],
    rows: &[&[i32]],
) {
    let radix = _mm256_set1_epi64x(field.radix());
    let run = field.products_per_fold();
    if let ([factor], [row]) = (factors, rows) {
        let factor = load(factor);
        for (position, &entry) in row[..length].iter().enumerate() {
            prefetch_lanes(sums, target((position + SUMS_AHEAD).min(length - 1)));
            let (lanes, entry) = (&mut sums[target(position)], _mm256_set1_epi32(entry));
            let mut held = load(lanes);
            for (sum, &factor) in held.iter_mut().zip(&factor) {
                *sum = fold(_mm256_sub_epi64(*sum, _mm256_mul_epi32(factor, entry)), radix);
            }
            *lanes = store(held);
        }
        return;
    }
    for position in (0..length & !1).step_by(2) {
        // The processor foresees neither scattered sums nor so many rows.
        if position + SUMS_AHEAD + 1 < length {
            prefetch_lanes(sums, target(position + SUMS_AHEAD));
            prefetch_lanes(sums, target(position + SUMS_AHEAD + 1));
        }
        if position % 16 == 0 {
            for row in rows {
                prefetch(row, position + 32);
            }
        }
        let targets = [target(position), target(position + 1)];
        // SAFETY: both positions are below `length`.
        unsafe { subtract_columns(sums, targets, position, factors, rows, radix, run) };
    }
    if length % 2 == 1 {
        let position = length - 1;
        // SAFETY: the position is below `length`.
        unsafe { subtract_columns(sums, [target(position)], position, factors, rows, radix, run) };
    }
}

/// # Safety
/// Every row has at least `position + N` entries, and the processor has AVX2.
#[inline(always)]
#[allow(unsafe_op_in_unsafe_fn, reason = "a function with a target feature cannot force inlining")]
unsafe fn subtract_columns<const N: usize>(
    sums: &mut [Lanes],
    targets: [usize; N],
    position: usize,
    factors: &[Lanes],
    rows: &[&[i32]],
    radix: __m256i,
    run: usize,
) {
    let mut held = [[_mm256_setzero_si256(); 4]; N];
    for (held, &target) in held.iter_mut().zip(&targets) {
        *held = load(&sums[target]);
    }
    let (mut factors, mut rows) = (factors, rows);
    while !rows.is_empty() {
        let count = run.min(rows.len());
        for (factor, row) in factors[..count].iter().zip(&rows[..count]) {
            let factor = load(factor);
            for (column, held) in held.iter_mut().enumerate() {
                let entry = _mm256_set1_epi32(*row.get_unchecked(position + column));
                for (sum, &factor) in held.iter_mut().zip(&factor) {
                    *sum = _mm256_sub_epi64(*sum, _mm256_mul_epi32(factor, entry));
                }
            }
        }
        for sum in held.as_flattened_mut() {
            *sum = fold(*sum, radix);
        }
        (factors, rows) = (&factors[count..], &rows[count..]);
    }
    for (&held, &target) in held.iter().zip(&targets) {
        sums[target] = store(held);
    }
}

#[target_feature(enable = "avx2")]
fn dot<'a>(field: &CentredField, pieces: impl Iterator<Item = (&'a [i32], &'a [i32])>) -> i32 {
    // SAFETY: both types are 32 bytes in which any bit pattern is valid.
    let vector = |entries: &[i32; 8]| unsafe { std::mem::transmute::<[i32; 8], __m256i>(*entries) };
    let (radix, run) = (_mm256_set1_epi64x(field.radix()), field.products_per_fold());
    let (mut even, mut odd, mut rest) = (_mm256_setzero_si256(), _mm256_setzero_si256(), 0);
    for (a, b) in pieces {
        let length = a.len().min(b.len());
        let ((mut a, a_rest), (mut b, b_rest)) = (a[..length].as_chunks(), b[..length].as_chunks());
        while !a.is_empty() {
            let count = run.min(a.len());
            for (a, b) in a[..count].iter().zip(&b[..count]) {
                let (a, b) = (vector(a), vector(b));
                even = _mm256_add_epi64(even, _mm256_mul_epi32(a, b));
                odd = _mm256_add_epi64(
                    odd,
                    _mm256_mul_epi32(_mm256_srli_epi64::<32>(a), _mm256_srli_epi64::<32>(b)),
                );
            }
            (even, odd, a, b) = (fold(even, radix), fold(odd, radix), &a[count..], &b[count..]);
        }
        for (&a, &b) in a_rest.iter().zip(b_rest) {
            rest = field.add_product(rest, a, b);
        }
    }
    let Lanes(sums) = store([fold(_mm256_add_epi64(even, odd), radix); 4]);
    field.reduce(field.fold(sums[0] + sums[1]) + field.fold(sums[2] + sums[3]) + rest)
}

/// Four rows at a time share the loads of the vector, and end in one register.
#[target_feature(enable = "avx2")]
fn dots(field: &CentredField, panels: &[i32], vector: &[i32], results: &mut [i32]) {
    // SAFETY: both types are 32 bytes in which any bit pattern is valid.
    let load = |entries: &[i32; 8]| unsafe { std::mem::transmute::<[i32; 8], __m256i>(*entries) };
    let (radix, run) = (_mm256_set1_epi64x(field.radix()), field.products_per_fold());
    let add = |a, b| fold(_mm256_add_epi64(a, b), radix);
    let (height, (pieces, _)) = (results.len(), panels.as_chunks::<PANEL>());
    let mut totals = [_mm256_setzero_si256(); LANES / 4];
    for (first, total) in (0..height).step_by(4).zip(&mut totals) {
        let (mut even, mut odd) = ([_mm256_setzero_si256(); 4], [_mm256_setzero_si256(); 4]);
        for (panel, vector) in pieces.chunks_exact(height).zip(vector.chunks(PANEL)) {
            let row = |offset: usize| panel[(first + offset).min(height - 1)].as_chunks::<8>().0;
            let (rows, vector, mut start) =
                ([row(0), row(1), row(2), row(3)], vector.as_chunks().0, 0);
            while start < vector.len() {
                let end = vector.len().min(start + run).min(PANEL / 8);
                for at in start..end {
                    let low = load(&vector[at]);
                    let high = _mm256_shuffle_epi32::<0xf5>(low);
                    for row in 0..4 {
                        let entries = load(&rows[row][at]);
                        let product = _mm256_mul_epi32(_mm256_shuffle_epi32::<0xf5>(entries), high);
                        even[row] = _mm256_add_epi64(even[row], _mm256_mul_epi32(entries, low));
                        odd[row] = _mm256_add_epi64(odd[row], product);
                    }
                }
                for row in 0..4 {
                    (even[row], odd[row]) = (fold(even[row], radix), fold(odd[row], radix));
                }
                start = end;
            }
        }
        let pair = |row: usize| {
            let (a, b) = (add(even[row], odd[row]), add(even[row + 1], odd[row + 1]));
            add(_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b))
        };
        let (a, b) = (pair(0), pair(2));
        *total =
            add(_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b));
    }
    let mut sums = store(totals);
    normalize(field, &mut sums);
    results.iter_mut().zip(sums.0).for_each(|(result, sum)| *result = sum as i32);
}

/// Divides folded sums by p in floating point, which is exact enough for quotients below 2^33.
#[inline]
#[target_feature(enable = "avx2")]
fn normalize(field: &CentredField, lanes: &mut Lanes) -> bool {
    let mut held = load(lanes);
    let any = _mm256_or_si256(_mm256_or_si256(held[0], held[1]), _mm256_or_si256(held[2], held[3]));
    if _mm256_testz_si256(any, any) != 0 {
        return false;
    }
    let modulus = field.modulus() as i64;
    let (p, inverse) = (_mm256_set1_epi64x(modulus), _mm256_set1_pd(field.float_reciprocal()));
    let largest = _mm256_set1_epi64x(modulus / 2);
    let smallest = _mm256_set1_epi64x(modulus / 2 - modulus + 1);
    // An integer added to this constant appears in the low bits of the mantissa, and conversely.
    let magic = _mm256_set1_pd((3u64 << 51) as f64);
    // Under these exponents the halves of a sum are read as 2^84 + 2^63 + high, and 2^52 + low.
    let (high_tag, low_tag) = (0x4530_0000_8000_0000, _mm256_set1_epi64x(0x4330_0000_0000_0000));
    let tags = _mm256_set1_pd(f64::from_bits(high_tag) + (1u64 << 52) as f64);
    let mut any = _mm256_setzero_si256();
    for sum in &mut held {
        // The kernel for small primes never folds.
        if field.pairs_per_fold() > 0 {
            *sum = fold(*sum, _mm256_set1_epi64x(field.radix()));
        }
        let high =
            _mm256_xor_si256(_mm256_srli_epi64::<32>(*sum), _mm256_set1_epi64x(high_tag as i64));
        let low = _mm256_castsi256_pd(_mm256_blend_epi32::<0xaa>(*sum, low_tag));
        let value = _mm256_add_pd(_mm256_sub_pd(_mm256_castsi256_pd(high), tags), low);
        let quotient = _mm256_round_pd::<{ _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC }>(
            _mm256_mul_pd(value, inverse),
        );
        let quotient = _mm256_castpd_si256(_mm256_add_pd(quotient, magic));
        // Only the low halves count from here: the remainder fits them.
        let mut rest = _mm256_sub_epi32(*sum, _mm256_mul_epu32(quotient, p));
        rest = _mm256_sub_epi32(rest, _mm256_and_si256(_mm256_cmpgt_epi32(rest, largest), p));
        rest = _mm256_add_epi32(rest, _mm256_and_si256(_mm256_cmpgt_epi32(smallest, rest), p));
        *sum = _mm256_mul_epi32(rest, _mm256_set1_epi64x(1));
        any = _mm256_or_si256(any, *sum);
    }
    *lanes = store(held);
    _mm256_testz_si256(any, any) == 0
}
