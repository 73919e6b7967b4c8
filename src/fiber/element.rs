//! Polynomials in the unknowns whose coefficients are polynomials in the parameters: their primitive
//! parts and pseudo-remainders.

use std::collections::BTreeMap;

use super::lowest_terms;
use super::parametric::ParametricSystem;
use crate::arith::{Arithmetic, PrimeField};
use crate::context::Job;
use crate::error::Result;
use crate::poly::{Order, Ordered, Poly, Polys, PolysBuilder, divides, multiply};

const GREVLEX: &Order = &Order::Grevlex;

/// For each monomial in the unknowns, its coefficient: a list of one polynomial in the parameters.
pub(super) type Element<'o> = BTreeMap<Ordered<'o>, Polys<u64>>;

pub(super) fn divisor_of<'e, 'o>(
    elements: &'e [Element<'o>],
    monomial: &[u32],
) -> Option<&'e Element<'o>> {
    elements.iter().find(|element| {
        element.last_key_value().is_some_and(|(lead, _)| divides(&lead.0, monomial))
    })
}

pub(super) struct PseudoDivision<'a> {
    job: &'a Job<'a>,
    field: PrimeField,
    variables: usize,
}

impl<'a> PseudoDivision<'a> {
    pub(super) fn new(job: &'a Job<'a>, parametric: &ParametricSystem) -> Self {
        Self { job, field: parametric.field, variables: parametric.variables() }
    }

    fn builder(&self) -> PolysBuilder<'a, PrimeField> {
        PolysBuilder::new(self.job, self.field, self.variables)
    }

    fn collect<'o>(
        builders: BTreeMap<Ordered<'o>, PolysBuilder<PrimeField>>,
    ) -> Result<Element<'o>> {
        let mut element = Element::new();
        for (monomial, mut builder) in builders {
            builder.end_polynomial()?;
            let coefficient = builder.finish(GREVLEX)?;
            if !coefficient.get(0).is_zero() {
                element.insert(monomial, coefficient);
            }
        }
        Ok(element)
    }

    pub(super) fn split<'o>(
        &self,
        poly: Poly<u64>,
        unknowns: usize,
        order: &'o Order,
    ) -> Result<Element<'o>> {
        let mut builders = BTreeMap::new();
        for (monomial, &value) in poly.terms() {
            let builder = builders
                .entry(Ordered(monomial[..unknowns].to_vec(), order))
                .or_insert_with(|| self.builder());
            builder.push(&[&vec![0; unknowns], &monomial[unknowns..]].concat(), value)?;
        }
        Self::collect(builders)
    }

    /// The primitive part of the pseudo-remainder.
    pub(super) fn reduce<'o>(
        &self,
        element: Element<'o>,
        divisors: &[Element<'o>],
    ) -> Result<Element<'o>> {
        let mut element = self.primitive(element)?;
        while let Some((monomial, coefficient, divisor)) =
            element.iter().rev().find_map(|(monomial, coefficient)| {
                Some((monomial, coefficient, divisor_of(divisors, &monomial.0)?))
            })
            && let Some((lead, scale)) = divisor.last_key_value()
        {
            let shift: Vec<u32> = monomial.0.iter().zip(&lead.0).map(|(a, b)| a - b).collect();
            let mut builders = BTreeMap::new();
            for (source, factor, shift, sign) in [
                (&element, scale, &vec![0; shift.len()], 1),
                (divisor, coefficient, &shift, self.field.neg(1)),
            ] {
                for (Ordered(x, order), coefficient) in source {
                    let key = Ordered(x.iter().zip(shift).map(|(a, b)| a + b).collect(), order);
                    let product = multiply(
                        self.job,
                        self.field,
                        coefficient.get(0),
                        factor.get(0),
                        self.variables,
                        GREVLEX,
                    )?;
                    let builder = builders.entry(key).or_insert_with(|| self.builder());
                    product
                        .get(0)
                        .terms()
                        .try_for_each(|(z, &value)| builder.push(z, self.field.mul(sign, value)))?;
                }
            }
            element = self.primitive(Self::collect(builders)?)?;
        }
        Ok(element)
    }

    /// The greatest common divisor of the coefficients, unless it is 1.
    pub(super) fn content(&self, element: &Element) -> Result<Option<Polys<u64>>> {
        let mut coefficients: Vec<_> = element.values().collect();
        coefficients.sort_by_key(|coefficient| coefficient.coefficients().len());
        let Some((shortest, others)) = coefficients.split_first() else { return Ok(None) };
        let mut content = shortest.reordered(self.job, self.field, GREVLEX)?;
        for coefficient in others {
            if content.has_unit() {
                break;
            }
            content = self.part(&content, &self.part(coefficient, &content, 1)?, 0)?;
        }
        Ok(Some(content).filter(|content| !content.has_unit()))
    }

    fn primitive<'o>(&self, mut element: Element<'o>) -> Result<Element<'o>> {
        if let Some(content) = self.content(&element)? {
            for coefficient in element.values_mut() {
                *coefficient = self.part(coefficient, &content, 0)?;
            }
        }
        Ok(element)
    }

    /// The numerator (0) or the denominator (1) of a / b in lowest terms.
    fn part(&self, a: &Polys<u64>, b: &Polys<u64>, which: usize) -> Result<Polys<u64>> {
        lowest_terms(self.job, self.field, a, b)?.select(
            self.job,
            self.field,
            which..which + 1,
            GREVLEX,
        )
    }
}
