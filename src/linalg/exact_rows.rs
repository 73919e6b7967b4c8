//! Exact combinations of rows of half words, from which long integers change their radix.

use super::run_kernel;
use super::words::{Octet, WordKernel, WordOps};

/// The columns that are summed at once.
pub(crate) const ROW_WIDTH: usize = 16;

pub(crate) type ExactRow = [u32; ROW_WIDTH];

/// `Σ factors[i] * rows[i]`, as far as both reach. No sum may overflow.
#[inline]
pub(crate) fn combine_exactly(factors: &[u32], rows: &[ExactRow]) -> [u64; ROW_WIDTH] {
    run_kernel(Combination(factors, rows))
}

struct Combination<'a>(&'a [u32], &'a [ExactRow]);

impl WordKernel for Combination<'_> {
    type Output = [u64; ROW_WIDTH];

    #[inline(always)]
    fn run<W: WordOps>(self, ops: W) -> Self::Output {
        let mut sums = [ops.mul_wide(ops.splat(0), ops.splat(0)); 2];
        for (&factor, row) in self.0.iter().zip(self.1) {
            let (factor, halves) = (ops.splat(factor), row.as_chunks().0);
            sums[0] = ops.add_wide(sums[0], ops.mul_wide(ops.load(&halves[0]), factor));
            sums[1] = ops.add_wide(sums[1], ops.mul_wide(ops.load(&halves[1]), factor));
        }
        // This tells where the instruction set keeps each sum, and the compiler works it out.
        const LANES: Octet = [0, 1, 2, 3, 4, 5, 6, 7];
        let lanes = ops.store_wide(ops.mul_wide(ops.load(&LANES), ops.splat(1))).0;
        let (low, high, mut all) =
            (ops.store_wide(sums[0]), ops.store_wide(sums[1]), [0; ROW_WIDTH]);
        for (place, lane) in lanes.into_iter().enumerate() {
            (all[lane as usize % 8], all[8 + lane as usize % 8]) = (low.0[place], high.0[place]);
        }
        all
    }
}
