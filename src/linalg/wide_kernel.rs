//! The kernels of [`PrimeField`]. Its lanes, of 128-bit sums, serve the primes above 2^31.

use super::{GroundField, LANES, LaneField, TILE_ROWS};
use crate::arith::{Arithmetic, CentredField, PrimeField};
use crate::linalg::Column;

type Lanes = [u128; LANES];

impl GroundField for PrimeField {
    type Compact = CentredField;

    fn compact(&self) -> Option<CentredField> {
        (self.modulus() < CentredField::LIMIT).then(|| CentredField::new(self.modulus()))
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
            terms.fold(sum, |sum, (a, b)| self.add_product(sum, a, b))
        }
    }
}

impl LaneField for PrimeField {
    type Ground = Self;
    type Lanes = Lanes;

    const ZERO_LANES: Lanes = [0; LANES];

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

    fn pack(&self, values: &[u64; LANES]) -> Lanes {
        values.map(u128::from)
    }

    fn unpack(&self, lanes: &Lanes) -> [u64; LANES] {
        lanes.map(|sum| sum as u64)
    }

    fn normalize(&self, lanes: &mut Lanes) -> bool {
        *lanes = lanes.map(|sum| self.reduce(sum).into());
        *lanes != Self::ZERO_LANES
    }

    fn subtract_products(&self, sums: &mut [Lanes], factors: &[Lanes], rows: &[&[u64]]) {
        for (position, sum) in sums.iter_mut().enumerate() {
            subtract_column(self, sum, factors, rows, position);
        }
    }

    fn subtract_products_at(
        &self,
        sums: &mut [Lanes],
        targets: &[Column],
        factors: &[Lanes],
        rows: &[&[u64]],
    ) {
        for (position, &target) in targets.iter().enumerate() {
            subtract_column(self, &mut sums[target], factors, rows, position);
        }
    }
}

#[inline]
fn subtract_column(
    field: &PrimeField,
    sums: &mut Lanes,
    factors: &[Lanes],
    rows: &[&[u64]],
    position: usize,
) {
    let mut column = [0; TILE_ROWS];
    for (entry, row) in column.iter_mut().zip(rows) {
        *entry = field.neg(row[position]);
    }
    for (group, sums) in sums.as_chunks_mut::<4>().0.iter_mut().enumerate() {
        let mut held = *sums;
        for (factor, &entry) in factors.iter().zip(&column) {
            for (lane, sum) in held.iter_mut().enumerate() {
                *sum = field.add_product(*sum, factor[4 * group + lane] as u64, entry);
            }
        }
        *sums = held;
    }
}
