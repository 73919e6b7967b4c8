//! The lane kernel for primes above 2^31, on 128-bit sums.

use super::{LANES, LaneField, TILE_ROWS};
use crate::arith::{Arithmetic, PrimeField};

type Lanes = [u128; LANES];

impl LaneField for PrimeField {
    type Lanes = Lanes;

    const ZERO_LANES: Lanes = [0; LANES];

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
        targets: &[u32],
        factors: &[Lanes],
        rows: &[&[u64]],
    ) {
        for (position, &target) in targets.iter().enumerate() {
            subtract_column(self, &mut sums[target as usize], factors, rows, position);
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
