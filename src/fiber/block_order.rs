//! The generic fiber with no random point: a basis under a block order with the parameters last is
//! one over K(z), which pseudo-division then reduces.

use std::collections::BTreeMap;

use super::family::Family;
use super::{Request, lowest_terms, not_finite};
use crate::arith::{Field, PrimeField};
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System};
use crate::poly::{
    HilbertSeries, MonomialIdeal, Order, Ordered, Poly, Polys, PolysBuilder, divides, multiply,
};

const GREVLEX: &Order = &Order::Grevlex;

/// For each monomial in the unknowns, its coefficient: a list of one polynomial in the parameters.
type Element<'o> = BTreeMap<Ordered<'o>, Polys<u64>>;

pub(super) fn basis(job: &Job, family: &Family, request: Request) -> Result<Polys<u64>> {
    let (field, unknowns) = (family.field, family.unknowns());
    let eliminating = Order::Grevlex.followed_by(unknowns - 1, Order::Lex, 1);
    let order = if request.eliminant { &eliminating } else { request.order };
    let blocks = order.followed_by(unknowns, Order::Grevlex, family.parameters());
    let generators = family.split.reordered(job, field, GREVLEX)?;
    let basis = f4::basis(job, System::generators(field, GREVLEX, &generators), &blocks)?;
    let leading =
        MonomialIdeal::new(job, unknowns, basis.leading_monomials().map(|lead| &lead[..unknowns]))?;
    if let Some((dimension @ 1.., _)) =
        HilbertSeries::new(job, &leading)?.dimension_and_degree(job)?
    {
        return Err(not_finite(dimension));
    }

    let (arithmetic, mut reduced) =
        (Arithmetic { job, field, variables: family.variables() }, Vec::<Element>::new());
    for poly in basis.iter() {
        let lead = &poly.leading_monomial().unwrap_or_default()[..unknowns];
        if divisor_of(&reduced, lead).is_none() && (reduced.is_empty() || !request.eliminant) {
            let element = arithmetic.reduce(arithmetic.split(poly, unknowns, order)?, &reduced)?;
            reduced.push(element);
        }
    }
    let mut builder = super::builder(job, family);
    for element in &reduced {
        for (Ordered(x, _), coefficient) in element {
            coefficient
                .get(0)
                .terms()
                .try_for_each(|(z, &value)| builder.push(&[x, &z[unknowns..]].concat(), value))?;
        }
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Lex)
}

fn divisor_of<'e, 'o>(elements: &'e [Element<'o>], monomial: &[u32]) -> Option<&'e Element<'o>> {
    elements.iter().find(|element| {
        element.last_key_value().is_some_and(|(lead, _)| divides(&lead.0, monomial))
    })
}

struct Arithmetic<'a> {
    job: &'a Job<'a>,
    field: PrimeField,
    variables: usize,
}

impl<'a> Arithmetic<'a> {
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

    fn split<'o>(&self, poly: Poly<u64>, unknowns: usize, order: &'o Order) -> Result<Element<'o>> {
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
    fn reduce<'o>(&self, element: Element<'o>, divisors: &[Element<'o>]) -> Result<Element<'o>> {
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

    fn primitive<'o>(&self, mut element: Element<'o>) -> Result<Element<'o>> {
        let part = |a: &Polys<u64>, b: &Polys<u64>, which: usize| {
            lowest_terms(self.job, self.field, a, b)?.select(
                self.job,
                self.field,
                which..which + 1,
                GREVLEX,
            )
        };
        let Some(shortest) =
            element.values().min_by_key(|coefficient| coefficient.coefficients().len())
        else {
            return Ok(element);
        };
        let mut content = shortest.reordered(self.job, self.field, GREVLEX)?;
        for coefficient in element.values() {
            if content.has_unit() {
                return Ok(element);
            }
            content = part(&content, &part(coefficient, &content, 1)?, 0)?;
        }
        for coefficient in element.values_mut() {
            *coefficient = part(coefficient, &content, 0)?;
        }
        Ok(element)
    }
}
