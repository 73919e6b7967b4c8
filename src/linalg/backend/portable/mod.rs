//! The back end in plain Rust, which runs on every processor.

pub(super) mod digits;
pub(super) mod wide;
mod words;

use super::Backend;
use crate::arith::{Arithmetic, CentredField};
use crate::linalg::lanes::plain_dot;
use crate::linalg::sums::Lanes;
use crate::linalg::{LANES, WordKernel};

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Backend for Portable {
    #[inline]
    fn run<K: WordKernel>(self, kernel: K) -> K::Output {
        kernel.run(self)
    }

    fn normalize(self, field: &CentredField, lanes: &mut Lanes) -> bool {
        lanes.0 = lanes.0.map(|sum| field.reduce(sum).into());
        lanes.0 != [0; LANES]
    }

    fn normalize_all(self, field: &CentredField, lanes: &mut [Lanes]) {
        lanes.iter_mut().for_each(|lanes| _ = self.normalize(field, lanes));
    }

    fn pack_rows(self, _: [&[i32]; LANES], _: &mut [Lanes]) -> usize {
        0
    }

    fn unpack_rows(self, _: &[Lanes], _: &mut [&mut [i32]]) -> usize {
        0
    }

    fn dot<'a>(
        self,
        field: &CentredField,
        pieces: impl Iterator<Item = (&'a [i32], &'a [i32])>,
    ) -> i32 {
        plain_dot(field, pieces)
    }

    fn subtract(
        self,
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
}
