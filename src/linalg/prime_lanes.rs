//! Eight primes below 2^31 in the lanes of a vector, in Montgomery's arithmetic.

use super::row_arithmetic::{MARK_SPAN, RowArithmetic};
use super::words::{Octet, WideOctet, WordKernel, WordOps, run_kernel};
use crate::arith::{Field, PrimeField, word_inverse};

#[derive(Clone, Copy)]
pub(crate) struct PrimeLanes {
    primes: Octet,
    negated_inverses: Octet,
    /// 2^32 and 2^64 modulo each prime.
    one: Octet,
    radix_squared: Octet,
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

    #[inline(always)]
    fn reduce<W: WordOps>(&self, ops: W, sum: W::Wide) -> Octet {
        let primes = ops.load(&self.primes);
        ops.store(ops.trim(ops.montgomery(sum, primes, ops.load(&self.negated_inverses)), primes))
    }
}

impl RowArithmetic for PrimeLanes {
    type Entry = Octet;
    /// Below p 2^32.
    type Total = WideOctet;

    const NOTHING: Octet = [0; 8];

    fn unit(&self) -> Octet {
        self.one
    }

    #[inline]
    fn negated(&self, entry: Octet) -> Octet {
        std::array::from_fn(
            |lane| if entry[lane] == 0 { 0 } else { self.primes[lane] - entry[lane] },
        )
    }

    #[inline]
    fn settled(&self, total: WideOctet) -> Octet {
        run_kernel(Settle(self, &total))
    }

    fn make_monic(&self, entries: &mut [Octet]) {
        if entries[0] != self.one {
            let inverses = std::array::from_fn(|lane| {
                let (field, lead) =
                    (PrimeField::new(self.primes[lane].into()), entries[0][lane].into());
                if lead == 0 {
                    0
                } else {
                    field.mul(field.inv(lead), self.radix_squared[lane].into()) as u32
                }
            });
            run_kernel(Scale(self, entries, inverses));
        }
    }

    #[inline]
    fn scatter(
        &self,
        totals: &mut [WideOctet],
        marks: &mut [u8],
        factor: Octet,
        columns: &[u32],
        entries: &[Octet],
    ) {
        run_kernel(Scatter { primes: &self.primes, totals, marks, factor, columns, entries });
    }
}

struct Scale<'a>(&'a PrimeLanes, &'a mut [Octet], Octet);

impl WordKernel for Scale<'_> {
    type Output = ();

    #[inline(always)]
    fn run<W: WordOps>(self, ops: W) {
        for entry in self.1 {
            *entry = self.0.reduce(ops, ops.mul_wide(ops.load(entry), ops.load(&self.2)));
        }
    }
}

struct Settle<'a>(&'a PrimeLanes, &'a WideOctet);

impl WordKernel for Settle<'_> {
    type Output = Octet;

    #[inline(always)]
    fn run<W: WordOps>(self, ops: W) -> Octet {
        self.0.reduce(ops, ops.load_wide(self.1))
    }
}

struct Scatter<'a> {
    primes: &'a Octet,
    totals: &'a mut [WideOctet],
    marks: &'a mut [u8],
    factor: Octet,
    columns: &'a [u32],
    entries: &'a [Octet],
}

impl WordKernel for Scatter<'_> {
    type Output = ();

    #[inline(always)]
    fn run<W: WordOps>(self, ops: W) {
        let Self { totals, marks, columns, entries, .. } = self;
        let (factor, primes) = (ops.load(&self.factor), ops.load(self.primes));
        for (&column, entry) in columns.iter().zip(entries) {
            let total = &mut totals[column as usize];
            let sum = ops.add_wide(ops.load_wide(total), ops.mul_wide(factor, ops.load(entry)));
            *total = ops.store_wide(ops.trim_high(sum, primes));
            marks[column as usize / MARK_SPAN] = 1;
        }
    }
}
