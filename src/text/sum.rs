//! Gathers factors into terms, and terms into a sum.

use super::expansion::Expander;
use super::quotients::{Denominator, Fraction, Quotients, exponent_too_large};
use crate::arith::Field;
use crate::context::Buffer;
use crate::error::Result;
use crate::poly::{MAX_EXPONENT, Polys, PolysBuilder};

/// A sum being read, and its open term: coefficient times monomial times the factors in parentheses,
/// over a denominator.
pub(super) struct Sum<'a, K: Field> {
    expander: Expander<'a, K>,
    /// The terms without a denominator.
    pub(super) terms: PolysBuilder<'a, K>,
    pub(super) quotients: Quotients<'a, K>,
    pub(super) negative: bool,
    coefficient: Option<K::Element>,
    monomial: Buffer<u32>,
    /// Whether the open term has had a variable.
    raised: bool,
    factor: Option<Polys<K::Element>>,
    denominator: Denominator,
    /// Whether the next factor divides.
    pub(super) dividing: bool,
    /// Whether the last operator was a single `/`.
    pub(super) after_slash: bool,
    /// Where its parenthesis opened.
    pub(super) offset: usize,
}

impl<'a, K: Field> Sum<'a, K> {
    pub(super) fn new(expander: Expander<'a, K>, offset: usize) -> Result<Self> {
        let Expander { job, field, variables } = expander;
        Ok(Self {
            expander,
            terms: PolysBuilder::new(job, field, variables),
            negative: false,
            coefficient: None,
            monomial: job.filled(variables, 0)?,
            raised: false,
            factor: None,
            quotients: Quotients::new(),
            denominator: Denominator::new(),
            dividing: false,
            after_slash: false,
            offset,
        })
    }

    /// Whether the open term is a constant so far, and the next factor multiplies it.
    pub(super) fn awaits_monomial(&self) -> bool {
        !self.raised && !self.dividing && self.factor.is_none() && self.denominator.is_empty()
    }

    #[inline]
    pub(super) fn scale(&mut self, value: K::Element) -> Result<()> {
        let expander = self.expander;
        self.coefficient = Some(match (&self.coefficient, self.dividing) {
            (None, false) => value,
            (Some(earlier), false) => expander.constant_product(earlier, &value)?,
            (Some(earlier), true) => expander.quotient(earlier, &value)?,
            (None, true) => expander.quotient(&expander.field.one(), &value)?,
        });
        Ok(())
    }

    pub(super) fn raise(&mut self, variable: usize, exponent: u32) -> Result<()> {
        debug_assert!(!self.dividing);
        self.raised = true;
        self.monomial[variable] = add_exponents(self.monomial[variable], exponent)?;
        Ok(())
    }

    /// Only a constant may come while the sum is dividing.
    pub(super) fn multiply(&mut self, fraction: Fraction<K::Element>) -> Result<()> {
        for (divisor, exponent) in fraction.denominator {
            let total = self.denominator.entry(divisor).or_default();
            *total = add_exponents(*total, exponent)?;
        }
        let factor = fraction.numerator;
        match factor.coefficients() {
            [] => self.scale(self.expander.field.small_integer(0)),
            [constant] if factor.has_unit() => self.scale(constant.clone()),

            _ => {
                self.factor = Some(match &self.factor {
                    Some(earlier) => self.expander.multiply(earlier, &factor)?,
                    None => factor,
                });
                Ok(())
            }
        }
    }

    /// Adds the open term to the sum. Returns the number of its monomial, if it has just one.
    pub(super) fn end_term(&mut self) -> Result<Option<u32>> {
        let number = if !self.denominator.is_empty() {
            self.end_quotient()?;
            None
        } else if let Some(factor) = self.factor.take() {
            self.distribute(&factor)?;
            None
        } else {
            let number = self.terms.number(&self.monomial)?;
            self.end_term_with(number)?;
            Some(number)
        };
        self.monomial.fill(0);
        self.raised = false;
        Ok(number)
    }

    /// Adds the open term's coefficient times a monomial that has its number already.
    #[inline]
    pub(super) fn end_term_with(&mut self, monomial: u32) -> Result<()> {
        let coefficient = self.take_coefficient();
        self.terms.push_numbered(monomial, coefficient)
    }

    /// Adds the open term to those with its denominator.
    #[cold]
    fn end_quotient(&mut self) -> Result<()> {
        let Expander { job, field, variables } = self.expander;
        let denominator = std::mem::take(&mut self.denominator);
        let like = self.quotients.remove(&denominator);
        let mut like = like.unwrap_or_else(|| PolysBuilder::new(job, field, variables));
        std::mem::swap(&mut self.terms, &mut like);
        self.end_term()?;
        std::mem::swap(&mut self.terms, &mut like);
        self.quotients.insert(denominator, like);
        Ok(())
    }

    fn distribute(&mut self, factor: &Polys<K::Element>) -> Result<()> {
        let (coefficient, mut product) = (self.take_coefficient(), self.monomial.to_vec());
        for (monomial, value) in factor.get(0).terms() {
            for (sum, (&a, &b)) in product.iter_mut().zip(self.monomial.iter().zip(monomial)) {
                *sum = add_exponents(a, b)?;
            }
            self.terms.push(&product, self.expander.constant_product(&coefficient, value)?)?;
        }
        Ok(())
    }

    #[inline]
    fn take_coefficient(&mut self) -> K::Element {
        let field = self.expander.field;
        let magnitude = self.coefficient.take().unwrap_or_else(|| field.one());
        if std::mem::take(&mut self.negative) { field.neg(&magnitude) } else { magnitude }
    }
}

pub(super) fn add_exponents(a: u32, b: u32) -> Result<u32> {
    Some(a + b).filter(|&sum| sum <= MAX_EXPONENT).ok_or_else(exponent_too_large)
}
