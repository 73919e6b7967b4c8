//! The lane kernel for primes above 2^31, in scalar products.

use crate::arith::{Arithmetic, PrimeField};
use crate::linalg::TILE_ROWS;
use crate::linalg::sums::WideLanes;

pub(in crate::linalg::backend) fn subtract(
    field: &PrimeField,
    sums: &mut [WideLanes],
    length: usize,
    target: impl Fn(usize) -> usize,
    factors: &[WideLanes],
    rows: &[&[u64]],
) {
    for position in 0..length {
        subtract_column(field, &mut sums[target(position)], factors, rows, position);
    }
}

#[inline]
fn subtract_column(
    field: &PrimeField,
    sums: &mut WideLanes,
    factors: &[WideLanes],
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
