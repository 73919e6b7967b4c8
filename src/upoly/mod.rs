//! Dense polynomials in one variable over a prime field, and matrices of them.
//!
//! A polynomial is its residues from the constant term up, with no zero at the end.

mod approximant;
mod division;
mod factors;
mod gcd;
mod integers;
mod interpolation;
mod matrix;
mod multiply;
mod ntt;
mod projection;
mod recurrence;
mod series;
mod series_system;
mod spectrum;

use std::cell::RefCell;

use crate::arith::{Arithmetic, Field, FiniteField, PrimeField};
use crate::context::Job;
use crate::linalg::add_multiple;
pub(crate) use approximant::ApproximantBasis;
pub(crate) use division::Modulus;
pub(crate) use integers::IntegerProducts;
pub(crate) use interpolation::Interpolation;
pub(crate) use matrix::PolyMatrix;
pub(crate) use series::SeriesRing;
pub(crate) use spectrum::Spectrum;

pub(crate) type UniPoly = Vec<u64>;

/// The ring K[x], with the tables that its products need.
pub(crate) struct Univariate<'a> {
    pub(crate) job: &'a Job<'a>,
    pub(crate) field: PrimeField,
    tables: RefCell<Vec<ntt::Tables>>,
}

pub(crate) fn trimmed(mut poly: Vec<u64>) -> UniPoly {
    poly.truncate(poly.iter().rposition(|&coefficient| coefficient != 0).map_or(0, |top| top + 1));
    poly
}

/// The polynomial modulo x^length, possibly with zeros at the end.
pub(crate) fn low(poly: &[u64], length: usize) -> &[u64] {
    &poly[..length.min(poly.len())]
}

/// The quotient by x^shift.
pub(crate) fn high(poly: &[u64], shift: usize) -> &[u64] {
    &poly[shift.min(poly.len())..]
}

/// The first `length` coefficients, backwards.
pub(crate) fn reversed(poly: &[u64], length: usize) -> UniPoly {
    trimmed((0..length).rev().map(|index| poly.get(index).copied().unwrap_or(0)).collect())
}

impl<'a> Univariate<'a> {
    pub(crate) fn new(job: &'a Job<'a>, field: PrimeField) -> Self {
        Self { job, field, tables: RefCell::default() }
    }

    /// `a + factor * b`.
    pub(crate) fn add_scaled(&self, a: &[u64], factor: u64, b: &[u64]) -> UniPoly {
        let mut sum = a.to_vec();
        sum.resize(a.len().max(b.len()), 0);
        add_multiple(self.field, &mut sum, factor, b);
        trimmed(sum)
    }

    pub(crate) fn add(&self, a: &[u64], b: &[u64]) -> UniPoly {
        self.zip(a, b, |a, b| self.field.add(a, b))
    }

    pub(crate) fn sub(&self, a: &[u64], b: &[u64]) -> UniPoly {
        self.zip(a, b, |a, b| self.field.sub(a, b))
    }

    fn zip(&self, a: &[u64], b: &[u64], combine: impl Fn(u64, u64) -> u64) -> UniPoly {
        let mut result = a.to_vec();
        result.resize(a.len().max(b.len()), 0);
        result.iter_mut().zip(b).for_each(|(a, &b)| *a = combine(*a, b));
        trimmed(result)
    }

    pub(crate) fn scale(&self, poly: &[u64], factor: u64) -> UniPoly {
        self.add_scaled(&[], factor, poly)
    }

    /// Zero stays zero.
    pub(crate) fn monic(&self, poly: &[u64]) -> UniPoly {
        poly.last().map_or(Vec::new(), |&lead| self.scale(poly, self.field.inv(lead)))
    }

    pub(crate) fn derivative(&self, poly: &[u64]) -> UniPoly {
        let terms = poly.iter().zip(0u64..).skip(1);
        trimmed(terms.map(|(&coefficient, power)| self.field.mul(coefficient, power)).collect())
    }

    pub(crate) fn evaluate(&self, poly: &[u64], point: u64) -> u64 {
        let field = self.field;
        poly.iter()
            .rfold(0, |value, &next| field.reduce(field.add_product(next.into(), value, point)))
    }
}

#[cfg(test)]
mod tests;
