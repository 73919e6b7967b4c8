//! Division by polynomials. A denominator stays a product of powers of the divisors that were
//! written, so that a common denominator needs no gcd. Nothing is cancelled.

use std::collections::BTreeMap;

use super::expansion::Expander;
use crate::arith::Field;
use crate::error::{Error, Result};
use crate::poly::{MAX_EXPONENT, Order, Polys, PolysBuilder};

pub(crate) const ONLY_CONSTANTS_DIVIDE: &str = "only a constant can be a divisor here, since an \
    ideal holds polynomials; divisors are cleared when solving, or when they are in named parameters";

/// The exponents of divisors, by their numbers.
pub(super) type Denominator = BTreeMap<usize, u32>;

/// The terms of a sum that have a denominator, gathered by it.
pub(super) type Quotients<'a, K> = BTreeMap<Denominator, PolysBuilder<'a, K>>;

pub(super) struct Fraction<C> {
    /// A list of one.
    pub(super) numerator: Polys<C>,
    pub(super) denominator: Denominator,
}

impl<C> From<Polys<C>> for Fraction<C> {
    fn from(numerator: Polys<C>) -> Self {
        Self { numerator, denominator: Denominator::new() }
    }
}

/// The distinct divisors of a text. Each is a variable, or is monic and has no variable as a factor.
pub(super) struct Divisors<'a, K: Field> {
    expander: Expander<'a, K>,
    allowed: bool,
    /// Each as a list of one, and where it first stood.
    pub(super) found: Vec<(Polys<K::Element>, usize)>,
}

impl<'a, K: Field> Divisors<'a, K> {
    pub(super) fn new(expander: Expander<'a, K>, allowed: bool) -> Self {
        Self { expander, allowed, found: Vec::new() }
    }

    /// The reciprocal of what stands at `offset`.
    pub(super) fn inverse(
        &mut self,
        fraction: Fraction<K::Element>,
        offset: usize,
    ) -> Result<Fraction<K::Element>> {
        let expander @ Expander { job, field, variables } = self.expander;
        let poly = fraction.numerator.get(0);
        let scale =
            expander.quotient(&field.one(), poly.coefficients.first().unwrap_or(&K::ZERO))?;
        let mut content = vec![MAX_EXPONENT; variables];
        for (step, (monomial, _)) in poly.terms().enumerate() {
            job.check_step(step)?;
            content.iter_mut().zip(monomial).for_each(|(least, &own)| *least = own.min(*least));
        }
        let mut denominator = Denominator::new();
        for (variable, &exponent) in content.iter().enumerate().filter(|(_, e)| **e > 0) {
            denominator.insert(self.number(expander.variable(variable)?, offset)?, exponent);
        }
        if poly.coefficients.len() > 1 {
            let mut rest = PolysBuilder::new(job, field, variables);
            rest.append_mapped(fraction.numerator.iter(), |source, target| {
                (0..variables).for_each(|index| target[index] = source[index] - content[index]);
            })?;
            let monic = expander.scaled(&rest.finish(&Order::Lex)?, &scale)?;
            denominator.insert(self.number(monic, offset)?, 1);
        }
        let numerator = expander.scaled(&self.expand(&fraction.denominator)?, &scale)?;
        Ok(Fraction { numerator, denominator })
    }

    fn number(&mut self, divisor: Polys<K::Element>, offset: usize) -> Result<usize> {
        if !self.allowed {
            return Err(Error::invalid(ONLY_CONSTANTS_DIVIDE));
        }
        self.expander.job.check()?;
        let known = self.found.iter().position(|(known, _)| *known == divisor);
        Ok(known.unwrap_or_else(|| {
            self.found.push((divisor, offset));
            self.found.len() - 1
        }))
    }

    pub(super) fn power(
        &self,
        Fraction { numerator, mut denominator }: Fraction<K::Element>,
        exponent: u32,
    ) -> Result<Fraction<K::Element>> {
        for own in denominator.values_mut() {
            let product = own.checked_mul(exponent).filter(|&product| product <= MAX_EXPONENT);
            *own = product.ok_or_else(exponent_too_large)?;
        }
        denominator.retain(|_, own| *own > 0);
        Ok(Fraction { numerator: self.expander.power(numerator, exponent)?, denominator })
    }

    /// A polynomial plus some quotients, over their least common denominator.
    pub(super) fn sum(
        &self,
        whole: Polys<K::Element>,
        quotients: Quotients<K>,
    ) -> Result<Fraction<K::Element>> {
        if quotients.is_empty() {
            return Ok(whole.into());
        }
        let mut common = Denominator::new();
        for (&divisor, &exponent) in quotients.keys().flatten() {
            let greatest = common.entry(divisor).or_default();
            *greatest = exponent.max(*greatest);
        }
        let Expander { job, field, variables } = self.expander;
        let mut total = PolysBuilder::new(job, field, variables);
        let mut add = |part: Polys<K::Element>, own: &Denominator| {
            let missing = common.iter().map(|(&d, e)| (d, e - own.get(&d).unwrap_or(&0)));
            let part = self.times_powers(part, missing)?;
            part.get(0)
                .terms()
                .try_for_each(|(monomial, value)| total.push(monomial, value.clone()))
        };
        add(whole, &Denominator::new())?;
        for (own, terms) in quotients {
            add(only_polynomial(terms)?, &own)?;
        }
        Ok(Fraction { numerator: only_polynomial(total)?, denominator: common })
    }

    pub(super) fn expand(&self, denominator: &Denominator) -> Result<Polys<K::Element>> {
        let Expander { job, field, variables } = self.expander;
        let powers = denominator.iter().map(|(&divisor, &exponent)| (divisor, exponent));
        self.times_powers(Polys::one(job, field, variables)?, powers)
    }

    fn times_powers(
        &self,
        mut product: Polys<K::Element>,
        powers: impl Iterator<Item = (usize, u32)>,
    ) -> Result<Polys<K::Element>> {
        let expander = self.expander;
        if product.get(0).is_zero() {
            return Ok(product);
        }
        for (divisor, exponent) in powers.filter(|&(_, exponent)| exponent > 0) {
            let base = expander.scaled(&self.found[divisor].0, &expander.field.one())?;
            product = expander.multiply(&product, &expander.power(base, exponent)?)?;
        }
        Ok(product)
    }
}

/// The open polynomial, as a list of one.
pub(super) fn only_polynomial<K: Field>(mut terms: PolysBuilder<K>) -> Result<Polys<K::Element>> {
    terms.end_polynomial()?;
    terms.finish(&Order::Lex)
}

pub(super) fn exponent_too_large() -> Error {
    Error::invalid("the exponent exceeds the limit of 2^31 - 1")
}
