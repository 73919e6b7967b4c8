//! The lane kernel for primes below 2^31, which hands its work to a back end.

use super::backend::{Backend, with_backend};
use super::sums::Lanes;
use super::{LANES, LaneField, WordKernel, WordOps, run_kernel};
use crate::arith::{CentredField, FiniteField, PrimeField};
use crate::index::Index;
use crate::linalg::Column;

impl LaneField for CentredField {
    type Ground = PrimeField;
    type Lanes = Lanes;

    const ZERO_LANES: Lanes = Lanes([0; LANES]);

    #[inline]
    fn ground(&self) -> PrimeField {
        PrimeField::new(self.modulus())
    }

    #[inline]
    fn import(&self, scalar: u64) -> i32 {
        self.element(scalar)
    }

    #[inline]
    fn export(&self, element: i32) -> u64 {
        self.residue(element)
    }

    #[inline]
    fn as_centred<'e>(&self, elements: &'e [i32]) -> Option<(Self, &'e [i32])> {
        Some((*self, elements))
    }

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
        with_backend!(|backend| backend.normalize(self, lanes))
    }

    fn normalize_all(&self, lanes: &mut [Lanes]) {
        with_backend!(|backend| backend.normalize_all(self, lanes));
    }

    fn pack_rows<'a>(&self, rows: impl Iterator<Item = &'a [i32]>, lanes: &mut [Lanes]) {
        let (mut given, mut count) = ([&[][..]; LANES], 0);
        for row in rows {
            (given[count], count) = (row, count + 1);
        }
        let zeros = vec![0; if count < LANES { lanes.len() } else { 0 }];
        given[count..].fill(&zeros);
        let done = with_backend!(|backend| backend.pack_rows(given, lanes));
        super::lanes::plain_pack_rows(self, &given, lanes, done);
    }

    fn unpack_rows<'a>(&self, lanes: &[Lanes], rows: impl Iterator<Item = &'a mut [i32]>) {
        let mut rows: Vec<_> = rows.collect();
        let done = with_backend!(|backend| backend.unpack_rows(lanes, &mut rows));
        super::lanes::plain_unpack_rows(self, lanes, &mut rows, done);
    }

    fn subtract_products(&self, sums: &mut [Lanes], factors: &[Lanes], rows: &[&[i32]]) {
        let length = sums.len();
        with_backend!(|backend| backend.subtract(self, sums, length, |at| at, factors, rows));
    }

    #[inline]
    fn subtract_products_at(
        &self,
        sums: &mut [Lanes],
        targets: &[Column],
        factors: &[Lanes],
        rows: &[&[i32]],
    ) {
        let (length, target) = (targets.len(), |position: usize| targets[position].get());
        with_backend!(|backend| backend.subtract(self, sums, length, target, factors, rows));
    }

    #[inline]
    fn dot<'a>(&self, pieces: impl Iterator<Item = (&'a [i32], &'a [i32])>) -> i32 {
        with_backend!(|backend| backend.dot(self, pieces))
    }

    fn dots(&self, panels: &[i32], vector: &[i32], results: &mut [i32]) {
        with_backend!(|backend| backend.dots(self, panels, vector, results));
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
