//! Products over the fields whose elements are not words, by Kronecker's substitution.
//!
//! An element is a polynomial in y: y is the generator of an extension, or 2^64 for a large prime.
//! With d coefficients to an element, x becomes y^(2d - 1), so that no two products overlap.

use std::ops::Range;

use super::ntt::{MAX_SIZE, MIN_SIZE, PRIMES};
use super::spectrum::Plan;
use super::{UniPoly, Univariate, trimmed};
use crate::arith::{Arithmetic, PrimeField, limbs};
use crate::context::Buffer;
use crate::error::Result;
use crate::linalg::GroundField;

/// The time that the transforms take for one coefficient in y and one prime, in products of words.
const TRANSFORM_COST: f64 = 16.0;
/// That of a product of elements, beyond those of their words.
const CALL_COST: usize = 2;
/// Just below the mean of those of the transform primes.
const PRIME_BITS: f64 = 29.5;

impl<K: GroundField> Univariate<'_, K> {
    fn words_per_element(&self) -> usize {
        self.field.degree() * self.field.coordinate_limbs()
    }

    /// The field of an extension's coordinates.
    fn base(&self) -> Option<PrimeField> {
        self.field.characteristic().try_into().ok().map(PrimeField::new)
    }

    /// The size of the transforms, the bits of the sums, and about how many primes hold them.
    fn substituted_size(&self, length: usize, terms: usize) -> (usize, f64, f64) {
        let words = self.words_per_element();
        let word_bits = self.base().map_or(64.0, |base| ((base.modulus() - 1) as f64).log2());
        let bits = 2.0 * word_bits + (length as f64 * (words * terms) as f64).log2();
        let size = (length * (2 * words - 1)).next_power_of_two().max(MIN_SIZE);
        (size, bits, (bits / PRIME_BITS).ceil())
    }

    /// Whether Karatsuba's method is the faster.
    pub(super) fn prefers_halving(&self, length: usize, terms: usize) -> bool {
        let (size, _, primes) = self.substituted_size(length, terms);
        let cost = self.field.product_cost() + CALL_COST;
        let by_halving = super::karatsuba::products(length / 2) * cost as f64;
        // The products of matrices share their transforms.
        by_halving * (terms.min(4) as f64).sqrt() < TRANSFORM_COST * primes * size as f64
    }

    /// `None` if the transforms cannot hold the sums.
    pub(super) fn kronecker_plan(&self, length: usize, terms: usize) -> Result<Option<Plan>> {
        let (size, bits, primes) = self.substituted_size(length, terms);
        let fits = size <= MAX_SIZE && primes <= PRIMES.len() as f64;
        fits.then(|| self.plan_for_bits(size, bits)).transpose()
    }

    /// The coefficients in y.
    pub(super) fn substitute(&self, poly: &[K::Element]) -> Result<Buffer<u64>> {
        let stride = 2 * self.words_per_element() - 1;
        let mut words = self.job.filled(poly.len() * stride, 0)?;
        words.chunks_mut(stride).zip(poly).for_each(|(words, c)| self.field.coordinates(c, words));
        Ok(words)
    }

    /// The powers of y that make up these powers of x.
    pub(super) fn substituted_range(&self, wanted: &Range<usize>) -> Range<usize> {
        let stride = 2 * self.words_per_element() - 1;
        wanted.start * stride..wanted.end * stride
    }

    /// The inverse of [`Self::substitute`], from the rows of mixed-radix digits of a product.
    pub(super) fn recover(
        &self,
        rows: &[&[u32]],
        wanted: Range<usize>,
    ) -> Result<UniPoly<K::Element>> {
        let (field, count, base) = (self.field, self.words_per_element(), self.base());
        let (stride, mut words) = (2 * count - 1, vec![0; 2 * count + 1]);
        let top_power = base.map(|_| field.pow(field.with_coordinates(&[0, 1]), count as u64));
        let coefficient = |power: usize| {
            self.job.check_step(power)?;
            let (Some(base), Some(top_power)) = (base, top_power) else {
                integer_from_digits(rows, power * stride, &mut words);
                return Ok(field.with_coordinates(&words));
            };
            residues_from_digits(base, rows, power * stride, &mut words[..stride]);
            let [low, high] =
                [0..count, count..stride].map(|at| field.with_coordinates(&words[at]));
            Ok(field.mul_add(high, top_power, low))
        };
        wanted.map(coefficient).collect::<Result<_>>().map(trimmed)
    }
}

/// The integer with the mixed-radix digits at a position.
#[inline(always)]
fn join(rows: &[&[u32]], position: usize) -> [u64; 3] {
    rows.iter().zip(PRIMES).rfold([0; 3], |high, (row, radix)| {
        let mut value = [row[position].into(), 0, 0];
        limbs::add_multiple(&mut value, radix.into(), &high);
        value
    })
}

/// The sum of the integers from a position on, each a limb higher than the last.
fn integer_from_digits(rows: &[&[u32]], first: usize, limbs: &mut [u64]) {
    let (mut carry, count) = ([0; 3], limbs.len() - 2);
    for (position, limb) in (first..).zip(&mut limbs[..count]) {
        limbs::add(&mut carry, &join(rows, position));
        (*limb, carry) = (carry[0], [carry[1], carry[2], 0]);
    }
    limbs[count..].copy_from_slice(&carry[..2]);
}

/// Words that are congruent to the integers from a position on.
fn residues_from_digits(base: PrimeField, rows: &[&[u32]], first: usize, words: &mut [u64]) {
    let append = |high: u64, limb: u64| base.reduce(u128::from(high) << 64 | u128::from(limb));
    for (position, word) in (first..).zip(words) {
        *word = match rows {
            [row] => row[position].into(),
            [_, _] => join(rows, position)[0],
            _ => join(rows, position).into_iter().rfold(0, append),
        };
    }
}
