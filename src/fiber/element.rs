//! Polynomials in the unknowns whose coefficients are polynomials in the parameters: their primitive
//! parts and pseudo-remainders.

use std::collections::BTreeMap;

use super::gcd::{are_coprime, cancel};
use crate::arith::Arithmetic;
use crate::upoly::Univariate;

use crate::context::Job;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{Order, Ordered, Poly, Polys, PolysBuilder, divides, multiply};

const GREVLEX: &Order = &Order::Grevlex;
/// The work of a product of two terms, and how many of those a product of polynomials takes to set up.
const PRODUCT_WORK: usize = 200;
const SETUP_TERMS: usize = 30;

/// For each monomial in the unknowns, its coefficient: a list of one polynomial in the parameters.
pub(super) type Element<'o, K> = BTreeMap<Ordered<'o>, Polys<<K as Arithmetic>::Element>>;

pub(super) fn divisor_of<'e, 'o, T>(
    elements: &'e [BTreeMap<Ordered<'o>, T>],
    monomial: &[u32],
) -> Option<&'e BTreeMap<Ordered<'o>, T>> {
    elements.iter().find(|element| {
        element.last_key_value().is_some_and(|(lead, _)| divides(&lead.0, monomial))
    })
}

pub(super) struct PseudoDivision<'a, K> {
    job: &'a Job<'a>,
    field: K,
    variables: usize,
}

impl<'a, K: GroundField> PseudoDivision<'a, K> {
    pub(super) fn new(job: &'a Job<'a>, field: K, variables: usize) -> Self {
        Self { job, field, variables }
    }

    fn builder(&self) -> PolysBuilder<'a, K> {
        PolysBuilder::new(self.job, self.field, self.variables)
    }

    fn collect<'o>(builders: BTreeMap<Ordered<'o>, PolysBuilder<K>>) -> Result<Element<'o, K>> {
        let mut element = BTreeMap::new();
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
        poly: Poly<K::Element>,
        unknowns: usize,
        order: &'o Order,
    ) -> Result<Element<'o, K>> {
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
        element: Element<'o, K>,
        divisors: &[Element<'o, K>],
    ) -> Result<Element<'o, K>> {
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
                (&element, scale, &vec![0; shift.len()], self.field.one()),
                (divisor, coefficient, &shift, self.field.neg(self.field.one())),
            ] {
                for (Ordered(x, order), coefficient) in source {
                    let key = Ordered(x.iter().zip(shift).map(|(a, b)| a + b).collect(), order);
                    self.job.spend(
                        PRODUCT_WORK
                            * (coefficient.coefficients().len() * factor.coefficients().len()
                                + SETUP_TERMS),
                    )?;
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
    pub(super) fn content(&self, element: &Element<K>) -> Result<Option<Polys<K::Element>>> {
        let mut coefficients: Vec<_> = element.values().collect();
        coefficients.sort_by_cached_key(|coefficient| coefficient.coefficients().len());
        let Some((shortest, others)) = coefficients.split_first() else { return Ok(None) };
        let terms = coefficients.iter().map(|coefficient| coefficient.get(0).terms());
        if are_coprime(&Univariate::new(self.job, self.field), terms)? {
            return Ok(None);
        }
        let mut content = shortest.reordered(self.job, self.field, GREVLEX)?;
        for coefficient in others {
            if content.has_unit() {
                break;
            }
            content = self.part(&content, &self.part(coefficient, &content, 1)?, 0)?;
        }
        Ok(Some(content).filter(|content| !content.has_unit()))
    }

    fn primitive<'o>(&self, mut element: Element<'o, K>) -> Result<Element<'o, K>> {
        if let Some(content) = self.content(&element)? {
            for coefficient in element.values_mut() {
                *coefficient = self.part(coefficient, &content, 0)?;
            }
        }
        Ok(element)
    }

    /// The numerator (0) or the denominator (1) of a / b in lowest terms.
    fn part(
        &self,
        a: &Polys<K::Element>,
        b: &Polys<K::Element>,
        which: usize,
    ) -> Result<Polys<K::Element>> {
        let [above, below] = cancel(&Univariate::new(self.job, self.field), [a, b])?;
        Ok(if which == 0 { above } else { below })
    }
}
