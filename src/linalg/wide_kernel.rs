//! The kernels of [`PrimeField`]. Its lanes, of 128-bit sums, serve the primes above 2^31.

use super::backend::{Backend, with_backend};
use super::sums::WideLanes;
use super::{GroundField, LANES, LaneField};
use crate::arith::{Arithmetic, CentredField, PrimeField};
use crate::index::Index;
use crate::linalg::Column;

impl GroundField for PrimeField {
    type Compact = CentredField;

    fn compact(&self) -> Option<CentredField> {
        (self.modulus() < CentredField::LIMIT).then(|| CentredField::new(self.modulus()))
    }

    fn degree(&self) -> usize {
        1
    }

    fn coordinates(&self, element: &u64, coordinates: &mut [u64]) {
        coordinates[0] = *element;
    }

    fn with_coordinates(&self, coordinates: &[u64]) -> u64 {
        coordinates.first().map_or(0, |&word| self.reduce(word.into()))
    }

    #[inline]
    fn as_words<'e>(&self, elements: &'e [u64]) -> Option<(Self, &'e [u64])> {
        Some((*self, elements))
    }

    fn add_multiple(&self, target: &mut [u64], factor: u64, source: &[u64]) {
        super::multiple::add_multiple(*self, target, factor, source);
    }

    #[inline]
    fn mul_add(&self, a: u64, b: u64, c: u64) -> u64 {
        self.reduce(self.add_product(c.into(), a, b))
    }

    #[inline]
    fn add_products<'e>(&self, sum: u128, terms: impl Iterator<Item = (&'e u64, &'e u64)>) -> u128 {
        if self.modulus() < 1 << 32 {
            terms.fold(sum, |sum, (a, b)| sum + u128::from(a * b))
        } else {
            // A third word counts the carries, so that no product waits for a comparison.
            let (sum, carries) = terms.fold((sum, 0u64), |(sum, carries), (&a, &b)| {
                let (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
                (sum, carries + u64::from(carry))
            });
            let high = self.reduce(u128::from(carries) << 64 | sum >> 64);
            u128::from(high) << 64 | u128::from(sum as u64)
        }
    }
}

impl LaneField for PrimeField {
    type Ground = Self;
    type Lanes = WideLanes;

    const ZERO_LANES: WideLanes = [0; LANES];

    #[inline]
    fn ground(&self) -> PrimeField {
        *self
    }

    #[inline]
    fn import(&self, scalar: u64) -> u64 {
        scalar
    }

    #[inline]
    fn export(&self, element: u64) -> u64 {
        element
    }

    fn pack(&self, values: &[u64; LANES]) -> WideLanes {
        values.map(u128::from)
    }

    fn unpack(&self, lanes: &WideLanes) -> [u64; LANES] {
        lanes.map(|sum| sum as u64)
    }

    fn normalize(&self, lanes: &mut WideLanes) -> bool {
        let any = |lanes: &WideLanes| lanes.iter().fold(0, |any, sum| any | sum) != 0;
        if !any(lanes) {
            return false;
        }
        lanes.iter_mut().for_each(|sum| *sum = self.reduce(*sum).into());
        any(lanes)
    }

    fn dot<'a>(&self, pieces: impl Iterator<Item = (&'a [u64], &'a [u64])>) -> u64 {
        let add = |sum, (a, b): (&[u64], &[u64])| self.add_products(sum, a.iter().zip(b));
        self.reduce(pieces.fold(0, add))
    }

    fn subtract_products(&self, sums: &mut [WideLanes], factors: &[WideLanes], rows: &[&[u64]]) {
        let length = sums.len();
        with_backend!(|backend| backend.subtract_wide(self, sums, length, |at| at, factors, rows));
    }

    fn subtract_products_at(
        &self,
        sums: &mut [WideLanes],
        targets: &[Column],
        factors: &[WideLanes],
        rows: &[&[u64]],
    ) {
        let (length, target) = (targets.len(), |position: usize| targets[position].get());
        with_backend!(|backend| backend.subtract_wide(self, sums, length, target, factors, rows));
    }
}
