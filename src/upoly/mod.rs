//! Dense polynomials in one variable over a finite field, and matrices of them.
//!
//! A polynomial is its coefficients from the constant term up, with no zero at the end.

mod approximant;
mod division;
mod factors;
mod gcd;
mod integers;
mod interpolation;
mod karatsuba;
mod kronecker;
mod matrix;
mod multiply;
mod ntt;
mod projection;
mod recurrence;
mod series;
mod series_system;
mod short_powers;
mod spectrum;
mod vandermonde;

use std::cell::RefCell;

use crate::arith::PrimeField;
use crate::context::Job;
use crate::linalg::GroundField;
pub(crate) use approximant::ApproximantBasis;
pub(crate) use division::Modulus;
pub(crate) use integers::IntegerProducts;
pub(crate) use interpolation::Interpolation;
pub(crate) use matrix::PolyMatrix;
pub(crate) use series::SeriesRing;
pub(crate) use short_powers::linear_power;
pub(crate) use spectrum::Spectrum;

pub(crate) type UniPoly<E = u64> = Vec<E>;
/// Two results, such as a quotient and a remainder.
type Both<E> = (UniPoly<E>, UniPoly<E>);

/// The ring K[x], with the tables that its products need.
pub(crate) struct Univariate<'a, K = PrimeField> {
    pub(crate) job: &'a Job<'a>,
    pub(crate) field: K,
    tables: RefCell<Vec<ntt::Tables>>,
}

pub(crate) fn trimmed<E: Default + Eq>(mut poly: Vec<E>) -> UniPoly<E> {
    poly.truncate(poly.iter().rposition(|c| *c != E::default()).map_or(0, |top| top + 1));
    poly
}

/// The polynomial modulo x^length, possibly with zeros at the end.
pub(crate) fn low<E>(poly: &[E], length: usize) -> &[E] {
    &poly[..length.min(poly.len())]
}

/// The quotient by x^shift.
pub(crate) fn high<E>(poly: &[E], shift: usize) -> &[E] {
    &poly[shift.min(poly.len())..]
}

/// The first `length` coefficients, backwards.
pub(crate) fn reversed<E: Copy + Default + Eq>(poly: &[E], length: usize) -> UniPoly<E> {
    trimmed((0..length).rev().map(|index| poly.get(index).copied().unwrap_or_default()).collect())
}

impl<'a, K: GroundField> Univariate<'a, K> {
    pub(crate) fn new(job: &'a Job<'a>, field: K) -> Self {
        Self { job, field, tables: RefCell::default() }
    }

    /// `a + factor * b`.
    pub(crate) fn add_scaled(
        &self,
        a: &[K::Element],
        factor: K::Element,
        b: &[K::Element],
    ) -> UniPoly<K::Element> {
        let mut sum = a.to_vec();
        sum.resize(a.len().max(b.len()), K::ZERO);
        self.field.add_multiple(&mut sum, factor, b);
        trimmed(sum)
    }

    pub(crate) fn add(&self, a: &[K::Element], b: &[K::Element]) -> UniPoly<K::Element> {
        self.zip(a, b, |a, b| self.field.add(a, b))
    }

    pub(crate) fn sub(&self, a: &[K::Element], b: &[K::Element]) -> UniPoly<K::Element> {
        self.zip(a, b, |a, b| self.field.sub(a, b))
    }

    fn zip(
        &self,
        a: &[K::Element],
        b: &[K::Element],
        combine: impl Fn(K::Element, K::Element) -> K::Element,
    ) -> UniPoly<K::Element> {
        let mut result = a.to_vec();
        result.resize(a.len().max(b.len()), K::ZERO);
        result.iter_mut().zip(b).for_each(|(a, &b)| *a = combine(*a, b));
        trimmed(result)
    }

    pub(crate) fn scale(&self, poly: &[K::Element], factor: K::Element) -> UniPoly<K::Element> {
        self.add_scaled(&[], factor, poly)
    }

    /// Zero stays zero.
    pub(crate) fn monic(&self, poly: &[K::Element]) -> UniPoly<K::Element> {
        poly.last().map_or(Vec::new(), |&lead| self.scale(poly, self.field.inv(lead)))
    }

    pub(crate) fn derivative(&self, poly: &[K::Element]) -> UniPoly<K::Element> {
        let (field, mut power) = (self.field, K::ZERO);
        let term = |coefficient| {
            power = field.add(power, field.one());
            field.mul(coefficient, power)
        };
        trimmed(poly.iter().copied().skip(1).map(term).collect())
    }

    pub(crate) fn evaluate(&self, poly: &[K::Element], point: K::Element) -> K::Element {
        poly.iter().rfold(K::ZERO, |value, &next| self.field.mul_add(value, point, next))
    }
}

#[cfg(test)]
mod tests;
