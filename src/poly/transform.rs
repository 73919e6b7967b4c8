//! Lists of polynomials made from other lists, term by term.

use super::{MAX_EXPONENT, Order, Polys, PolysBuilder, total_degree};
use crate::arith::{Field, Fractions, Rational};
use crate::context::Job;
use crate::error::{Error, Result};

impl<C: Clone> Polys<C> {
    /// The list of the one polynomial 1.
    pub(crate) fn one<K: Field<Element = C>>(
        job: &Job,
        field: K,
        variables: usize,
    ) -> Result<Self> {
        let mut builder = PolysBuilder::new(job, field, variables);
        builder.push(&vec![0; variables], field.one())?;
        builder.end_polynomial()?;
        builder.finish(&Order::Lex)
    }

    /// The chosen polynomials, with their terms sorted by `order`.
    pub(crate) fn select<K: Field<Element = C>>(
        &self,
        job: &Job,
        field: K,
        indices: impl Iterator<Item = usize>,
        order: &Order,
    ) -> Result<Self> {
        let mut builder = PolysBuilder::new(job, field, self.variables());
        builder.append(indices.map(|index| self.get(index)))?;
        builder.finish(order)
    }

    /// The same polynomials, with their terms sorted by `order`.
    pub(crate) fn reordered<K: Field<Element = C>>(
        &self,
        job: &Job,
        field: K,
        order: &Order,
    ) -> Result<Self> {
        self.select(job, field, 0..self.len(), order)
    }

    /// These polynomials, then others in the same variables.
    pub(crate) fn followed_by<K: Field<Element = C>>(
        &self,
        job: &Job,
        field: K,
        others: &Self,
        order: &Order,
    ) -> Result<Self> {
        let mut builder = PolysBuilder::new(job, field, self.variables());
        builder.append(self.iter())?;
        builder.append(others.iter())?;
        builder.finish(order)
    }

    /// The images in a ring of `variables` variables, with `map` writing each monomial's image
    /// over zeros.
    pub(crate) fn map_monomials<K: Field<Element = C>>(
        &self,
        job: &Job,
        field: K,
        variables: usize,
        order: &Order,
        map: impl FnMut(&[u32], &mut [u32]),
    ) -> Result<Self> {
        let mut builder = PolysBuilder::new(job, field, variables);
        builder.reserve(self.coefficients().len())?;
        builder.append_mapped(self.iter(), map)?;
        builder.finish(order)
    }

    /// Each polynomial divided by its leading coefficient.
    pub(crate) fn made_monic<K: Field<Element = C>>(&self, job: &Job, field: K) -> Result<Self> {
        let mut coefficients = job.buffer();
        coefficients.reserve_exact(self.coefficients.len())?;
        for poly in self.iter() {
            job.check()?;
            if let Some(inverse) =
                poly.coefficients.first().and_then(|lead| field.checked_inv(lead))
            {
                coefficients
                    .extend(poly.coefficients.iter().map(|value| field.mul(value, &inverse)))?;
            }
        }
        Ok(Self { support: std::sync::Arc::clone(&self.support), coefficients })
    }

    /// Each polynomial made homogeneous by a new last variable.
    pub(crate) fn homogenized<K: Field<Element = C>>(
        &self,
        job: &Job,
        field: K,
        order: &Order,
    ) -> Result<Self> {
        let variables = self.variables();
        let mut builder = PolysBuilder::new(job, field, variables + 1);
        builder.reserve(self.coefficients().len())?;
        let mut image = vec![0; variables + 1];
        for poly in self.iter() {
            let degree = poly.degree();
            for (monomial, coefficient) in poly.terms() {
                image[..variables].copy_from_slice(monomial);
                image[variables] = u32::try_from(degree - total_degree(monomial))
                    .ok()
                    .filter(|&exponent| exponent <= MAX_EXPONENT)
                    .ok_or_else(Error::exponent_overflow)?;
                builder.push(&image, coefficient.clone())?;
            }
            builder.end_polynomial()?;
        }
        builder.finish(order)
    }

    /// The terms of highest total degree of each polynomial.
    pub(crate) fn top_forms<K: Field<Element = C>>(
        &self,
        job: &Job,
        field: K,
        order: &Order,
    ) -> Result<Self> {
        let mut builder = PolysBuilder::new(job, field, self.variables());
        for poly in self.iter() {
            let degree = poly.degree();
            for (monomial, coefficient) in poly.terms().filter(|(m, _)| total_degree(m) == degree) {
                builder.push(monomial, coefficient.clone())?;
            }
            builder.end_polynomial()?;
        }
        builder.finish(order)
    }

    /// Whether the terms of each polynomial all have one total degree.
    pub(crate) fn is_homogeneous(&self) -> bool {
        self.iter().all(|poly| {
            let mut degrees = poly.terms().map(|(monomial, _)| total_degree(monomial));
            degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
        })
    }

    /// The largest [`Order::degree`] of a term.
    pub(crate) fn top_degree(&self, order: &Order) -> u64 {
        self.support().monomials().map(|monomial| order.degree(monomial)).max().unwrap_or(0)
    }
}

impl Polys<Rational> {
    /// Each polynomial times its least common denominator.
    pub(crate) fn with_integer_coefficients(&self, job: &Job) -> Result<Self> {
        let mut coefficients = job.buffer();
        for poly in self.iter() {
            job.check()?;
            let integers = Fractions::from_rationals(poly.coefficients).numerators;
            coefficients.extend(integers.into_iter().map(Rational::from_integer))?;
        }
        Ok(Self { support: std::sync::Arc::clone(&self.support), coefficients })
    }
}
