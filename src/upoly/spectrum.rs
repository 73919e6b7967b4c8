//! Sums of products modulo x^n - 1, over the integers by way of several transform primes.
//! Where the elements are not words modulo a prime, the same calls go through Kronecker's
//! substitution or Karatsuba's product.

use std::ops::Range;

use super::ntt::{MAX_SIZE, MIN_SIZE, Montgomery, PRIMES, Tables, Transform, to_montgomery};
use super::{UniPoly, Univariate, high, trimmed};
use crate::arith::{Arithmetic, Field, PrimeField};
use crate::context::{Buffer, Job};
use crate::error::{Error, Result};
use crate::linalg::{GroundField, Octet, WordKernel, WordOps, run_kernel};

/// A transform size, with enough primes to hold the sums; or none, for Karatsuba's product.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub(super) size: usize,
    primes: usize,
    /// Row i turns the inverse transform for prime i into a mixed-radix digit: it has the factors of
    /// the earlier digits, then that of the transform.
    garner: [[u32; PRIMES.len()]; PRIMES.len()],
}

impl Plan {
    pub(super) const PLAIN: Self =
        Self { size: 0, primes: 0, garner: [[0; PRIMES.len()]; PRIMES.len()] };
}

/// A polynomial in the form in which it is a factor.
pub(crate) enum Spectrum<E = u64> {
    /// Its values modulo each prime of a plan; none for zero.
    Values(Buffer<Octet>),
    /// Its coefficients, under a plan without primes.
    Plain(Buffer<E>),
}

type Factors<'s, E> = (&'s Spectrum<E>, &'s Spectrum<E>);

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
            if self.prefers_halving(length, terms) {
                return Ok(Plan::PLAIN);
            }
            return Ok(self.kronecker_plan(length, terms)?.unwrap_or(Plan::PLAIN));
        };
        let bits = 2.0 * (field.modulus() as f64).log2() + ((size * terms) as f64).log2();
        self.plan_for_bits(size, bits)
    }

    /// For a size that the transforms take, and sums below 2^bits.
    pub(super) fn plan_for_bits(&self, size: usize, bits: f64) -> Result<Plan> {
        let mut plan = Plan { size, ..Plan::PLAIN };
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
        let (job, tables) = (self.job, &self.tables.borrow());
        Ok(match self.field.as_words(poly) {
            Some((field, words)) => {
                Spectrum::Values(transform(job, plan, tables, words, field.modulus() < 1 << 31)?)
            }
            None if plan.primes == 0 => Spectrum::Plain(job.collect(poly.iter().copied())?),
            None => {
                let is_narrow = self.field.characteristic().bits() < 32;
                Spectrum::Values(transform(job, plan, tables, &self.substitute(poly)?, is_narrow)?)
            }
        })
    }

    /// The coefficients in `wanted` of a sum of products, as a polynomial.
    pub(super) fn sum_of_products<'s>(
        &self,
        plan: &Plan,
        pairs: impl Iterator<Item = (&'s Spectrum<K::Element>, &'s Spectrum<K::Element>)>,
        wanted: Range<usize>,
    ) -> Result<UniPoly<K::Element>> {
        let Some((field, _)) = self.field.as_words(&[]) else {
            return self.sum_of_long_products(plan, &pairs.collect::<Vec<_>>(), wanted);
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

    /// The same where the elements are not words.
    fn sum_of_long_products(
        &self,
        plan: &Plan,
        pairs: &[Factors<K::Element>],
        wanted: Range<usize>,
    ) -> Result<UniPoly<K::Element>> {
        if plan.primes == 0 {
            let mut sum = self.job.filled(wanted.end, K::ZERO)?;
            for (a, b) in pairs {
                self.add_by_halving(&mut sum, a.coefficients(), b.coefficients())?;
            }
            return Ok(trimmed(high(&sum, wanted.start).to_vec()));
        }
        let range = self.substituted_range(&wanted);
        self.digits_of_products(plan, pairs.iter().copied(), range)?.map_or(
            Ok(Vec::new()),
            |digits| {
                self.recover(&digits.as_flattened().chunks(plan.size).collect::<Vec<_>>(), wanted)
            },
        )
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

/// The values of a polynomial modulo each prime. Narrow words are below 2^31.
fn transform(
    job: &Job,
    plan: &Plan,
    tables: &[Tables],
    poly: &[u64],
    is_narrow: bool,
) -> Result<Buffer<Octet>> {
    debug_assert!(poly.len() <= plan.size);
    let vectors = if poly.is_empty() { 0 } else { plan.primes * plan.size / 8 };
    let mut values = job.filled(vectors, [0; 8])?;
    for (values, tables) in values.chunks_exact_mut(plan.size / 8).zip(tables) {
        job.check()?;
        if is_narrow {
            let words = values.as_flattened_mut().iter_mut().zip(poly);
            words.for_each(|(word, &c)| {
                *word = (c as u32).min((c as u32).wrapping_sub(2 * tables.prime))
            });
        } else {
            run_kernel(Residues { prime: tables.prime, poly, values });
        }
        run_kernel(Transform::<false>(tables, values));
    }
    Ok(values)
}

/// Words modulo a prime, below twice it.
struct Residues<'a> {
    prime: u32,
    poly: &'a [u64],
    values: &'a mut [Octet],
}

impl WordKernel for Residues<'_> {
    type Output = ();

    #[inline(always)]
    fn run<W: WordOps>(self, ops: W) {
        let (arithmetic, prime) = (Montgomery::new(ops, self.prime), u64::from(self.prime));
        let radix = (1 << 32) % prime;
        let places = [ops.splat(radix as u32), ops.splat((radix * radix % prime) as u32)];
        let (whole, rest) = self.poly.as_chunks::<8>();
        let last = std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0));
        for (value, words) in self.values.iter_mut().zip(whole.iter().chain([&last])) {
            let low = arithmetic.mul(ops.load(&words.map(|word| word as u32)), places[0]);
            let high = arithmetic.mul(ops.load(&words.map(|word| (word >> 32) as u32)), places[1]);
            *value = ops.store(ops.trim(ops.add(low, high), arithmetic.twice));
        }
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
