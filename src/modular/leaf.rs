//! The sum Σ c_i M/p_i over a few primes with the product M, as a combination of the rows of a table.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use num_bigint::BigUint;

use crate::arith::PrimeField;
use crate::arith::integer::{limb_count, split_into_digits};
use crate::context::{Charge, Job};
use crate::error::Result;
use crate::linalg::{ExactRow, ROW_WIDTH, combine_exactly};

/// A coefficient c is cut into parts of this many bits, each with a row of its own.
const PART_BITS: u32 = 30;
/// The table costs as much as this many sums without it, and an attempt that fails needs fewer.
const PLAIN_SUMS: usize = 6;

pub(super) struct Leaf {
    primes: Vec<u64>,
    pub(super) product: BigUint,
    /// How many parts each coefficient has.
    parts: usize,
    /// The bits of an entry of the table, for which no sum overflows.
    bits: u32,
    /// The first columns of every row, then the next ones, and so on.
    table: OnceLock<Vec<ExactRow>>,
    uses: AtomicUsize,
    charge: Charge,
}

/// Space that one sum leaves for the next.
#[derive(Default)]
pub(super) struct Scratch {
    parts: Vec<u32>,
    /// The last sum, with a limb more than M.
    pub(super) limbs: Vec<u64>,
}

impl Leaf {
    pub(super) fn new(job: &Job, fields: &[PrimeField]) -> Result<Self> {
        let primes: Vec<_> = fields.iter().map(PrimeField::modulus).collect();
        let parts = primes.iter().max().map_or(1, |prime| prime.ilog2() / PART_BITS + 1) as usize;
        let mut leaf = Self {
            product: product(fields),
            bits: 63 - PART_BITS - (primes.len() * parts + 1).ilog2(),
            primes,
            parts,
            table: OnceLock::new(),
            uses: AtomicUsize::new(0),
            charge: job.charge(),
        };
        leaf.charge.add(leaf.blocks() * leaf.primes.len() * parts * size_of::<ExactRow>())?;
        Ok(leaf)
    }

    fn blocks(&self) -> usize {
        self.product.bits().div_ceil(u64::from(self.bits) * ROW_WIDTH as u64) as usize
    }

    fn make_table(&self) -> Vec<ExactRow> {
        let rows = self.primes.len() * self.parts;
        let mut table = vec![[0; ROW_WIDTH]; self.blocks() * rows];
        for (index, &prime) in self.primes.iter().enumerate() {
            let mut cofactor = &self.product / prime;
            // The other parts of a coefficient are zero.
            for part in 0..=(prime.ilog2() / PART_BITS) as usize {
                let places = table[index * self.parts + part..].iter_mut().step_by(rows).flatten();
                split_into_digits(cofactor.iter_u64_digits(), self.bits, places);
                cofactor <<= PART_BITS;
            }
        }
        table
    }

    /// Leaves the sum in the scratch space. Each coefficient is below its prime.
    pub(super) fn sum(&self, coefficients: &[u64], scratch: &mut Scratch) {
        let (Scratch { parts, limbs }, length) = (scratch, limb_count(&self.product) + 1);
        limbs.clear();
        if self.table.get().is_none() && self.uses.fetch_add(1, Relaxed) < PLAIN_SUMS {
            self.plain_sum(coefficients, limbs);
            return limbs.resize(length, 0);
        }
        parts.clear();
        if self.parts == 1 {
            parts.extend(coefficients.iter().map(|&coefficient| coefficient as u32));
        } else {
            let part = |c: u64, part: u32| (c >> (part * PART_BITS)) as u32 % (1 << PART_BITS);
            let cut = |&c: &u64| (0..self.parts as u32).map(move |index| part(c, index));
            parts.extend(coefficients.iter().flat_map(cut));
        }
        // `pending` is what the columns so far add to the limb that is being filled, and beyond.
        let (mut pending, mut shift) = (0u128, 0);
        for rows in self.table.get_or_init(|| self.make_table()).chunks_exact(parts.len()) {
            for sum in combine_exactly(parts, rows) {
                pending += u128::from(sum) << (shift % 64);
                shift += self.bits;
                if shift >= 64 {
                    limbs.push(pending as u64);
                    (pending, shift) = (pending >> 64, shift - 64);
                }
            }
        }
        limbs.extend([pending as u64, (pending >> 64) as u64]);
        limbs.resize(length, 0);
    }

    /// Adds the fractions c / p one after the other.
    fn plain_sum(&self, coefficients: &[u64], sum: &mut Vec<u64>) {
        let mut product = vec![1];
        sum.push(0);
        for (&coefficient, &prime) in coefficients.iter().zip(&self.primes) {
            let mut carries = [0; 3];
            let times = |limb: u64, factor: u64, added: u64, carry: &mut u64| {
                let wide = u128::from(limb) * u128::from(factor) + u128::from(added);
                let wide = wide + u128::from(*carry);
                *carry = (wide >> 64) as u64;
                wide as u64
            };
            for (sum, product) in sum.iter_mut().zip(&mut product) {
                let term = times(*product, coefficient, 0, &mut carries[0]);
                *sum = times(*sum, prime, term, &mut carries[1]);
                *product = times(*product, prime, 0, &mut carries[2]);
            }
            let (top, overflowed) = carries[0].overflowing_add(carries[1]);
            if top != 0 || overflowed || carries[2] != 0 {
                sum.push(top);
                product.push(carries[2]);
            }
            if overflowed {
                sum.push(1);
                product.push(0);
            }
        }
    }
}

pub(super) fn product(fields: &[PrimeField]) -> BigUint {
    fields.iter().fold(BigUint::ONE, |product, field| product * field.modulus())
}
