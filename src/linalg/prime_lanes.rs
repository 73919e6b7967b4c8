//! Eight primes below 2^31 in the lanes of a vector, in Montgomery's arithmetic.

use std::borrow::Borrow;

use super::row_kernel::{MARK_SPAN, RowKernel};
use super::run_kernel;
use super::words::{Octet, WideOctet, WordKernel, WordOps};
use crate::arith::{Arithmetic, Field, PrimeField, word_inverse};
use crate::index::Index;
use crate::linalg::Column;

#[derive(Clone, Copy)]
pub(crate) struct PrimeLanes {
    primes: Octet,
    negated_inverses: Octet,
    /// 2^32 and 2^64 modulo each prime.
    one: Octet,
    radix_squared: Octet,
    /// How many products stay below p 2^32 together, up to 4.
    products_at_once: usize,
}

impl PrimeLanes {
    pub(crate) const COUNT: usize = 8;

    /// The primes are odd.
    pub(crate) fn new(primes: Octet) -> Self {
        let power = |bits: u32| primes.map(|p| ((1u128 << bits) % u128::from(p)) as u32);
        Self {
            primes,
            negated_inverses: primes.map(|p| (word_inverse(p.into()) as u32).wrapping_neg()),
            one: power(32),
            radix_squared: power(64),
            products_at_once: primes.iter().fold(4, |most, p| most.min((u32::MAX / p) as usize)),
        }
    }

    /// Turns residues into entries.
    pub(crate) fn enter(&self, values: &mut [Octet]) {
        run_kernel(Scale(self, values, self.radix_squared));
    }

    /// Turns entries into residues.
    pub(crate) fn leave(&self, values: &mut [Octet]) {
        run_kernel(Scale(self, values, [1; 8]));
    }

    /// Points of one field share an inversion (Montgomery's trick). No entry is zero.
    fn inverses_modulo_one_prime(&self, entries: Octet) -> Octet {
        let (field, mut product) = (PrimeField::new(self.primes[0].into()), 1);
        let before = entries.map(|entry| {
            let next = field.mul(product, u64::from(entry));
            std::mem::replace(&mut product, next)
        });
        let (mut rest, mut inverses) =
            (field.mul(field.inv(product), u64::from(self.radix_squared[0])), Self::ZERO);
        for lane in (0..Self::COUNT).rev() {
            inverses[lane] = field.mul(rest, before[lane]) as u32;
            rest = field.mul(rest, u64::from(entries[lane]));
        }
        inverses
    }

    #[inline(always)]
    fn montgomery<W: WordOps>(&self, ops: W, sum: W::Wide) -> Octet {
        let primes = ops.load(&self.primes);
        ops.store(ops.trim(ops.montgomery(sum, primes, ops.load(&self.negated_inverses)), primes))
    }
}

impl Arithmetic for PrimeLanes {
    type Element = Octet;
    /// Below p 2^32.
    type Sum = WideOctet;

    const ZERO: Octet = [0; 8];

    fn one(&self) -> Octet {
        self.one
    }

    fn add(&self, a: impl Borrow<Octet>, b: impl Borrow<Octet>) -> Octet {
        std::array::from_fn(|lane| {
            let sum = a.borrow()[lane] + b.borrow()[lane];
            sum.min(sum.wrapping_sub(self.primes[lane]))
        })
    }

    #[inline]
    fn sub(&self, a: impl Borrow<Octet>, b: impl Borrow<Octet>) -> Octet {
        std::array::from_fn(|lane| {
            let (difference, wrapped) = a.borrow()[lane].overflowing_sub(b.borrow()[lane]);
            if wrapped { difference.wrapping_add(self.primes[lane]) } else { difference }
        })
    }

    fn mul(&self, a: impl Borrow<Octet>, b: impl Borrow<Octet>) -> Octet {
        self.reduce(self.add_product(WideOctet::default(), a, b))
    }

    fn add_product(
        &self,
        sum: WideOctet,
        a: impl Borrow<Octet>,
        b: impl Borrow<Octet>,
    ) -> WideOctet {
        let mut sums = [sum];
        self.scatter(&mut sums, &mut [0], *a.borrow(), &[Column::default()], &[*b.borrow()]);
        sums[0]
    }

    #[inline]
    fn reduce(&self, sum: WideOctet) -> Octet {
        run_kernel(Reduce(self, &sum))
    }
}

impl RowKernel for PrimeLanes {
    const GAINS_BY_TILES: bool = true;

    fn make_monic(&self, entries: &mut [Octet]) {
        let leads = entries[0];
        if leads != self.one && self.primes == [self.primes[0]; Self::COUNT] && !leads.contains(&0)
        {
            run_kernel(Scale(self, entries, self.inverses_modulo_one_prime(leads)));
        } else if leads != self.one {
            let inverses = std::array::from_fn(|lane| {
                let (field, lead) =
                    (PrimeField::new(self.primes[lane].into()), u64::from(entries[0][lane]));
                if lead == 0 {
                    0
                } else {
                    field.mul(field.inv(lead), u64::from(self.radix_squared[lane])) as u32
                }
            });
            run_kernel(Scale(self, entries, inverses));
        }
    }

    #[inline]
    fn scatter(
        &self,
        sums: &mut [WideOctet],
        marks: &mut [u8],
        factor: Octet,
        columns: &[Column],
        entries: &[Octet],
    ) {
        run_kernel(Scatter { primes: &self.primes, sums, marks, factor, columns, entries });
    }

    #[inline]
    fn scatter_tile(
        &self,
        (sums, _): (&mut [WideOctet], &mut [u8]),
        factors: &[Octet],
        columns: &[Column],
        rows: &[&[Octet]],
    ) {
        run_kernel(ScatterTile { lanes: self, sums, factors, columns, rows });
    }
}

struct Scale<'a>(&'a PrimeLanes, &'a mut [Octet], Octet);

impl WordKernel for Scale<'_> {
    type Output = ();

    #[inline(always)]
    fn run<W: WordOps>(self, ops: W) {
        for entry in self.1 {
            *entry = self.0.montgomery(ops, ops.mul_wide(ops.load(entry), ops.load(&self.2)));
        }
    }
}

struct Reduce<'a>(&'a PrimeLanes, &'a WideOctet);

impl WordKernel for Reduce<'_> {
    type Output = Octet;

    #[inline(always)]
    fn run<W: WordOps>(self, ops: W) -> Octet {
        self.0.montgomery(ops, ops.load_wide(self.1))
    }
}

struct Scatter<'a> {
    primes: &'a Octet,
    sums: &'a mut [WideOctet],
    marks: &'a mut [u8],
    factor: Octet,
    columns: &'a [Column],
    entries: &'a [Octet],
}

impl WordKernel for Scatter<'_> {
    type Output = ();

    #[inline(always)]
    fn run<W: WordOps>(self, ops: W) {
        let Self { sums, marks, columns, entries, .. } = self;
        let (factor, primes) = (ops.load(&self.factor), ops.load(self.primes));
        for (&column, entry) in columns.iter().zip(entries) {
            let total = &mut sums[column];
            let sum = ops.add_wide(ops.load_wide(total), ops.mul_wide(factor, ops.load(entry)));
            *total = ops.store_wide(ops.trim_high(sum, primes));
            marks[column.get() / MARK_SPAN] = 1;
        }
    }
}

struct ScatterTile<'a> {
    lanes: &'a PrimeLanes,
    sums: &'a mut [WideOctet],
    factors: &'a [Octet],
    columns: &'a [Column],
    rows: &'a [&'a [Octet]],
}

impl ScatterTile<'_> {
    #[inline(always)]
    fn add_rows<W: WordOps, const HEIGHT: usize>(&mut self, ops: W, first: usize) {
        let (sums, columns, primes) = (&mut *self.sums, self.columns, ops.load(&self.lanes.primes));
        let (mut factors, mut rows) = ([primes; HEIGHT], [&[][..]; HEIGHT]);
        for row in 0..HEIGHT {
            factors[row] = ops.load(&self.factors[first + row]);
            rows[row] = &self.rows[first + row][..columns.len()];
        }
        for at in 0..columns.len() {
            let total = &mut sums[columns[at]];
            let mut sum = ops.load_wide(total);
            for row in 0..HEIGHT {
                sum = ops.add_wide(sum, ops.mul_wide(factors[row], ops.load(&rows[row][at])));
            }
            *total = ops.store_wide(ops.trim_high(sum, primes));
        }
    }
}

impl WordKernel for ScatterTile<'_> {
    type Output = ();

    #[inline(always)]
    fn run<W: WordOps>(mut self, ops: W) {
        let (height, step) = (self.rows.len(), self.lanes.products_at_once);
        for first in (0..height).step_by(step) {
            match step.min(height - first) {
                1 => self.add_rows::<W, 1>(ops, first),
                2 => self.add_rows::<W, 2>(ops, first),
                3 => self.add_rows::<W, 3>(ops, first),
                _ => self.add_rows::<W, 4>(ops, first),
            }
        }
    }
}
