//! Sums of products modulo x^n - 1, over the integers by way of several transform primes.
//! A field whose elements are not words modulo a prime has the schoolbook product behind the same calls.

use std::ops::Range;

use super::ntt::{MAX_SIZE, MIN_SIZE, Montgomery, PRIMES, Tables, Transform, to_montgomery};
use super::{UniPoly, Univariate, trimmed};
use crate::arith::{Arithmetic, Field, PrimeField};
use crate::context::Buffer;
use crate::error::{Error, Result};
use crate::linalg::{GroundField, Octet, WordKernel, WordOps, run_kernel};

/// A transform size, with enough primes to hold the sums.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub(super) size: usize,
    primes: usize,
    /// Row i turns the inverse transform for prime i into a mixed-radix digit: it has the factors of
    /// the earlier digits, then that of the transform.
    garner: [[u32; PRIMES.len()]; PRIMES.len()],
}

/// A polynomial in the form in which it is a factor.
pub(crate) enum Spectrum<E = u64> {
    /// Its values modulo each prime of a plan; none for zero.
    Values(Buffer<Octet>),
    /// Its coefficients, in a field that has no transform.
    Plain(Buffer<E>),
}

impl<E> Spectrum<E> {
    fn values(&self) -> &[Octet] {
        if let Self::Values(values) = self { values } else { &[] }
    }

    fn coefficients(&self) -> &[E] {
        if let Self::Plain(coefficients) = self { coefficients } else { &[] }
    }
}

impl<K: GroundField> Univariate<'_, K> {
    /// For sums of `terms` products, modulo x^n - 1 for some n of at least `length`.
    pub(super) fn plan(&self, length: usize, terms: usize) -> Result<Plan> {
        let size = length.next_power_of_two().max(MIN_SIZE);
        if size > MAX_SIZE {
            return Err(Error::too_large("a product in one variable has a degree above 2^23"));
        }
        let Some((field, _)) = self.field.as_words(&[]) else {
            return Ok(Plan { size, primes: 0, garner: Default::default() });
        };
        let bits = 2.0 * (field.modulus() as f64).log2() + ((size * terms) as f64).log2();
        self.plan_for_bits(size, bits)
    }

    /// For a size that the transforms take, and sums below 2^bits.
    pub(super) fn plan_for_bits(&self, size: usize, bits: f64) -> Result<Plan> {
        let mut plan = Plan { size, primes: 0, garner: Default::default() };
        let (mut tables, mut capacity) = (self.tables.borrow_mut(), 0.0);
        while capacity <= bits + 0.01 {
            let (index, prime) = (plan.primes, PRIMES[plan.primes]);
            if tables.get(index).is_none_or(|tables| tables.size < size) {
                tables.truncate(index);
                tables.push(Tables::new(self.job, prime, size)?);
            }
            let (field, mut inverse) = (PrimeField::new(prime.into()), 1);
            for earlier in (0..index).rev() {
                inverse = field.mul(inverse, field.inv(field.reduce(PRIMES[earlier].into())));
                plan.garner[index][earlier] = to_montgomery(field, field.neg(inverse));
            }
            // The pointwise product has divided by 2^32 once more.
            let scale = field.mul(inverse, u64::from(prime - (prime - 1) / size as u32));
            plan.garner[index][index] = to_montgomery(field, to_montgomery(field, scale).into());
            capacity += f64::from(prime).log2();
            plan.primes += 1;
        }
        Ok(plan)
    }

    /// The polynomial may not be longer than the plan's size.
    pub(super) fn spectrum(
        &self,
        plan: &Plan,
        poly: &[K::Element],
    ) -> Result<Spectrum<K::Element>> {
        debug_assert!(poly.len() <= plan.size);
        let Some((prime_field, poly)) = self.field.as_words(poly) else {
            return Ok(Spectrum::Plain(self.job.collect(poly.iter().copied())?));
        };
        let vectors = if poly.is_empty() { 0 } else { plan.primes * plan.size / 8 };
        let mut values = self.job.filled(vectors, [0; 8])?;
        for (values, tables) in
            values.chunks_exact_mut(plan.size / 8).zip(self.tables.borrow().iter())
        {
            self.job.check()?;
            let words = values.as_flattened_mut().iter_mut().zip(poly);
            if prime_field.modulus() < 1 << 31 {
                words.for_each(|(word, &c)| {
                    *word = (c as u32).min((c as u32).wrapping_sub(2 * tables.prime))
                });
            } else {
                let field = PrimeField::new(tables.prime.into());
                words.for_each(|(word, &c)| *word = field.reduce(c.into()) as u32);
            }
            run_kernel(Transform::<false>(tables, values));
        }
        Ok(Spectrum::Values(values))
    }

    /// The coefficients in `wanted` of a sum of products, as a polynomial.
    pub(super) fn sum_of_products<'s>(
        &self,
        plan: &Plan,
        pairs: impl Iterator<Item = (&'s Spectrum<K::Element>, &'s Spectrum<K::Element>)>,
        wanted: Range<usize>,
    ) -> Result<UniPoly<K::Element>> {
        let Some((field, _)) = self.field.as_words(&[]) else {
            let pairs: Vec<_> = pairs.map(|(a, b)| (a.coefficients(), b.coefficients())).collect();
            let coefficient = |power| {
                self.job.check()?;
                Ok(self.product_coefficient(pairs.iter().copied(), power))
            };
            return wanted.map(coefficient).collect::<Result<_>>().map(trimmed);
        };
        let Some(values) = self.digits_of_products(plan, pairs, wanted.clone())? else {
            return Ok(Vec::new());
        };
        let digits = values.as_flattened();
        let mut radices = [1; PRIMES.len()];
        (1..plan.primes)
            .for_each(|i| radices[i] = field.mul(radices[i - 1], u64::from(PRIMES[i - 1])));
        let coefficient = |position: usize| {
            let term =
                |i: usize| u128::from(digits[i * plan.size + position]) * u128::from(radices[i]);
            self.field.element(field.reduce((0..plan.primes).map(term).sum()))
        };
        Ok(trimmed(wanted.map(coefficient).collect()))
    }

    /// The mixed-radix digits of those coefficients, in a row of the plan's size for each prime.
    /// `None` stands for zero.
    pub(super) fn digits_of_products<'s>(
        &self,
        plan: &Plan,
        pairs: impl Iterator<Item = (&'s Spectrum<K::Element>, &'s Spectrum<K::Element>)>,
        wanted: Range<usize>,
    ) -> Result<Option<Buffer<Octet>>> {
        let pairs = pairs.map(|(a, b)| [a.values(), b.values()]);
        let pairs: Vec<[&[Octet]; 2]> =
            pairs.filter(|[a, b]| !a.is_empty() && !b.is_empty()).collect();
        if pairs.is_empty() || wanted.is_empty() {
            return Ok(None);
        }
        let stride = plan.size / 8;
        let mut values = self.job.filled(plan.primes * stride, [0; 8])?;
        for (index, (sums, tables)) in
            values.chunks_exact_mut(stride).zip(self.tables.borrow().iter()).enumerate()
        {
            self.job.check()?;
            run_kernel(Pointwise {
                prime: tables.prime,
                pairs: &pairs,
                offset: index * stride,
                sums,
            });
            run_kernel(Transform::<true>(tables, sums));
        }
        run_kernel(Digits {
            plan,
            values: &mut values,
            wanted: wanted.start / 8..wanted.end.div_ceil(8),
        });
        Ok(Some(values))
    }
}

struct Pointwise<'a> {
    prime: u32,
    pairs: &'a [[&'a [Octet]; 2]],
    offset: usize,
    sums: &'a mut [Octet],
}

impl WordKernel for Pointwise<'_> {
    type Output = ();

    #[inline(always)]
    fn run<W: WordOps>(self, ops: W) {
        let arithmetic = Montgomery::new(ops, self.prime);
        // Two products of values below 2q reduce to less than 3q.
        for two in self.pairs.chunks(2) {
            for (index, sum) in self.sums.iter_mut().enumerate() {
                let mut wide = ops.mul_wide(ops.splat(0), ops.splat(0));
                for [a, b] in two {
                    let (a, b) =
                        (ops.load(&a[self.offset + index]), ops.load(&b[self.offset + index]));
                    wide = ops.add_wide(wide, ops.mul_wide(a, b));
                }
                let term = ops.trim(arithmetic.reduce(wide), arithmetic.twice);
                *sum = ops.store(ops.trim(ops.add(ops.load(sum), term), arithmetic.twice));
            }
        }
    }
}

/// Garner's algorithm, in place.
struct Digits<'a> {
    plan: &'a Plan,
    values: &'a mut [Octet],
    wanted: Range<usize>,
}

impl WordKernel for Digits<'_> {
    type Output = ();

    #[inline(always)]
    fn run<W: WordOps>(self, ops: W) {
        let stride = self.plan.size / 8;
        for (index, factors) in self.plan.garner[..self.plan.primes].iter().enumerate() {
            let arithmetic = Montgomery::new(ops, PRIMES[index]);
            for position in self.wanted.clone() {
                let mut digit = ops.splat(0);
                for (source, &factor) in factors[..=index].iter().enumerate() {
                    let term = arithmetic
                        .mul(ops.load(&self.values[source * stride + position]), ops.splat(factor));
                    digit = ops.trim(ops.add(digit, term), arithmetic.twice);
                }
                self.values[index * stride + position] =
                    ops.store(ops.trim(digit, arithmetic.prime));
            }
        }
    }
}
