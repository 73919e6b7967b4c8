//! The lane kernel for primes below 2^31: the portable path, and the choice of the vector path.

use super::{LANES, LaneField, WordKernel, WordOps, run_kernel};
use crate::arith::{Arithmetic, CentredField};

/// Folded sums, aligned to cache lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(64))]
pub(crate) struct Lanes(pub(super) [i64; LANES]);

impl LaneField for CentredField {
    type Lanes = Lanes;

    const ZERO_LANES: Lanes = Lanes([0; LANES]);

    #[inline]
    fn pack(&self, values: &[i32; LANES]) -> Lanes {
        Lanes(values.map(i64::from))
    }

    #[inline]
    fn unpack(&self, lanes: &Lanes) -> [i32; LANES] {
        lanes.0.map(|sum| sum as i32)
    }

    #[inline]
    fn normalize(&self, lanes: &mut Lanes) -> bool {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = super::avx2::Avx2::detect() {
            return avx2.normalize(self, lanes);
        }
        normalize_portably(self, lanes)
    }

    fn normalize_all(&self, lanes: &mut [Lanes]) {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = super::avx2::Avx2::detect() {
            return avx2.normalize_all(self, lanes);
        }
        lanes.iter_mut().for_each(|lanes| _ = normalize_portably(self, lanes));
    }

    #[cfg(target_arch = "x86_64")]
    fn pack_rows<'a>(&self, rows: impl Iterator<Item = &'a [i32]>, lanes: &mut [Lanes]) {
        let (mut given, mut count) = ([&[][..]; LANES], 0);
        for row in rows {
            (given[count], count) = (row, count + 1);
        }
        let zeros = vec![0; if count < LANES { lanes.len() } else { 0 }];
        given[count..].fill(&zeros);
        let done = super::avx2::Avx2::detect().map_or(0, |avx2| avx2.pack_rows(given, lanes));
        super::lanes::plain_pack_rows(self, &given, lanes, done);
    }

    #[cfg(target_arch = "x86_64")]
    fn unpack_rows<'a>(&self, lanes: &[Lanes], rows: impl Iterator<Item = &'a mut [i32]>) {
        let mut rows: Vec<_> = rows.collect();
        let done = super::avx2::Avx2::detect().map_or(0, |avx2| avx2.unpack_rows(lanes, &mut rows));
        super::lanes::plain_unpack_rows(self, lanes, &mut rows, done);
    }

    fn subtract_products(&self, sums: &mut [Lanes], factors: &[Lanes], rows: &[&[i32]]) {
        subtract(self, sums, sums.len(), |position| position, factors, rows);
    }

    #[inline]
    fn subtract_products_at(
        &self,
        sums: &mut [Lanes],
        targets: &[u32],
        factors: &[Lanes],
        rows: &[&[i32]],
    ) {
        subtract(self, sums, targets.len(), |position| targets[position] as usize, factors, rows);
    }

    #[inline]
    fn dot<'a>(&self, pieces: impl Iterator<Item = (&'a [i32], &'a [i32])>) -> i32 {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = super::avx2::Avx2::detect() {
            return avx2.dot(self, pieces);
        }
        super::lanes::plain_dot(self, pieces)
    }

    fn add_multiples<'a>(&self, sums: &mut [i64], terms: impl Iterator<Item = (i32, &'a [i32])>) {
        run_kernel(AddMultiples(self, sums, terms));
    }
}

/// Plain loops, which the compiler vectorizes for the instruction set of the kernel.
struct AddMultiples<'a, I>(&'a CentredField, &'a mut [i64], I);

impl<'r, I: Iterator<Item = (i32, &'r [i32])>> WordKernel for AddMultiples<'_, I> {
    type Output = ();

    #[inline(always)]
    fn run<W: WordOps>(self, _: W) {
        let Self(field, sums, terms) = self;
        let mut terms = terms.peekable();
        while terms.peek().is_some() {
            for (factor, row) in terms.by_ref().take(field.products_per_fold()) {
                for (sum, &entry) in sums.iter_mut().zip(row) {
                    *sum += i64::from(factor) * i64::from(entry);
                }
            }
            for sum in sums.iter_mut() {
                *sum = field.fold(*sum);
            }
        }
    }
}

#[inline]
fn subtract(
    field: &CentredField,
    sums: &mut [Lanes],
    length: usize,
    target: impl Fn(usize) -> usize,
    factors: &[Lanes],
    rows: &[&[i32]],
) {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = super::avx2::Avx2::detect() {
        return avx2.subtract(field, sums, length, target, factors, rows);
    }
    subtract_portably(field, sums, length, target, factors, rows);
}

pub(super) fn normalize_portably(field: &CentredField, lanes: &mut Lanes) -> bool {
    lanes.0 = lanes.0.map(|sum| field.reduce(sum).into());
    lanes.0 != [0; LANES]
}

pub(super) fn subtract_portably(
    field: &CentredField,
    sums: &mut [Lanes],
    length: usize,
    target: impl Fn(usize) -> usize,
    factors: &[Lanes],
    rows: &[&[i32]],
) {
    let run = field.products_per_fold();
    for position in 0..length {
        let lanes = &mut sums[target(position)].0;
        for (factors, rows) in factors.chunks(run).zip(rows.chunks(run)) {
            for (factor, row) in factors.iter().zip(rows) {
                let entry = i64::from(row[position]);
                for (sum, &factor) in lanes.iter_mut().zip(&factor.0) {
                    *sum -= i64::from(factor as i32) * entry;
                }
            }
            *lanes = lanes.map(|sum| field.fold(sum));
        }
    }
}
