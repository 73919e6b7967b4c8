//! Ideals from text, from terms, and from other ideals.

use std::ops::Range;

use super::{Ideal, Wrap, with_field, with_field_of};
use crate::arith::{Field, PrimeField, Rational, Rationals};
use crate::coefficients::{Storage, Values};
use crate::context::{Certainty, Context, Job};
use crate::error::{Error, Result};
use crate::poly::{MAX_EXPONENT, Order, PolysBuilder, Ring};
use crate::text::{self, Lexer};

/// Evaluates `$body` with `$inner` bound to the builder in some [`Terms`].
macro_rules! with_terms {
    ($terms:expr, |$inner:ident| $body:expr) => {
        match $terms {
            Terms::Residues($inner) => $body,
            Terms::Rationals($inner) => $body,
            Terms::Values($inner) => $body,
        }
    };
}

impl Ideal {
    /// Reads a whole file: the variables, the characteristic, then the polynomials.
    pub fn read(context: &Context, file: impl AsRef<[u8]>, order: Order) -> Result<Self> {
        context.run(|job| {
            let decoded = text::decode(job, file.as_ref())?;
            let mut lexer = Lexer::new(decoded.bytes())?;
            let ring = text::read_header(job, &mut lexer, order)?;
            Self::from_tokens(job, ring, lexer)
        })
    }

    /// Reads polynomials separated by commas. Only constants may divide: [`Equations`] takes any
    /// divisor.
    ///
    /// [`Equations`]: super::Equations
    pub fn parse(context: &Context, ring: &Ring, polynomials: impl AsRef<[u8]>) -> Result<Self> {
        context.run(|job| {
            let decoded = text::decode(job, polynomials.as_ref())?;
            Self::from_tokens(job, ring.clone(), Lexer::new(decoded.bytes())?)
        })
    }

    pub(super) fn from_tokens(job: &Job, ring: Ring, lexer: Lexer) -> Result<Self> {
        let generators = with_field_of!(ring, |field| {
            field.wrap(text::read_polynomials(job, field, &ring, lexer)?)
        });
        Ok(Self::new(ring, generators, Certainty::Proved))
    }

    /// The ideal of the polynomials that `fill` gives term by term.
    pub fn build(
        context: &Context,
        ring: &Ring,
        fill: impl FnOnce(&mut IdealBuilder) -> Result<()>,
    ) -> Result<Self> {
        context.run(|job| {
            let variables = ring.variables().len();
            let terms = match ring.field().storage() {
                Storage::Rationals => {
                    Terms::Rationals(PolysBuilder::new(job, Rationals, variables))
                }
                Storage::Residues(field) => {
                    Terms::Residues(PolysBuilder::new(job, field, variables))
                }
                Storage::Values(field) => Terms::Values(PolysBuilder::new(job, field, variables)),
            };
            let mut builder = IdealBuilder { terms, variables, open: false };
            fill(&mut builder)?;
            if builder.open {
                builder.end_polynomial()?;
            }
            let generators =
                with_terms!(builder.terms, |terms| terms.field().wrap(terms.finish(ring.order())?));
            Ok(Self::new(ring.clone(), generators, Certainty::Proved))
        })
    }

    /// The ideal of some consecutive generators.
    pub fn slice(&self, context: &Context, range: Range<usize>) -> Result<Self> {
        if range.start > range.end || range.end > self.len() {
            let (Range { start, end }, count) = (range, self.len());
            return Err(Error::invalid(format!(
                "the range {start}..{end} is not within the {count} polynomials"
            )));
        }
        context.run(|job| self.selected(job, range, self.ring.clone()))
    }

    /// The same generators in the ring with another order. No basis is computed.
    pub fn with_order(&self, context: &Context, order: Order) -> Result<Self> {
        context.run(|job| self.reordered(job, &order))
    }

    pub(super) fn reordered(&self, job: &Job, order: &Order) -> Result<Self> {
        if order == self.ring.order() {
            return Ok(self.clone());
        }
        self.selected(job, 0..self.len(), self.ring.with_order(order.clone())?)
    }

    pub(super) fn selected(
        &self,
        job: &Job,
        range: impl Iterator<Item = usize>,
        ring: Ring,
    ) -> Result<Self> {
        let generators = with_field!(&*self.generators, |field, polys| {
            field.wrap(polys.select(job, field, range, ring.order())?)
        });
        Ok(Self::new(ring, generators, self.certainty))
    }
}

enum Terms<'a> {
    Residues(PolysBuilder<'a, PrimeField>),
    Rationals(PolysBuilder<'a, Rationals>),
    Values(PolysBuilder<'a, Values<'a>>),
}

/// Takes the terms of [`Ideal::build`]. They may come in any order, repeat, and be zero.
pub struct IdealBuilder<'a> {
    terms: Terms<'a>,
    variables: usize,
    open: bool,
}

impl IdealBuilder<'_> {
    /// Adds a term, with one exponent for each variable, to the open polynomial.
    pub fn term(&mut self, coefficient: i64, exponents: &[u32]) -> Result<()> {
        self.admit(exponents)?;
        with_terms!(&mut self.terms, |terms| {
            terms.push(exponents, terms.field().small_integer(coefficient))
        })
    }

    /// [`Self::term`] with a coefficient of any size. In characteristic p it is reduced modulo p.
    pub fn rational_term(&mut self, coefficient: &Rational, exponents: &[u32]) -> Result<()> {
        self.admit(exponents)?;
        with_terms!(&mut self.terms, |terms| {
            terms.push(exponents, terms.field().fraction(coefficient).ok_or_else(vanishing)?)
        })
    }

    /// [`Self::rational_term`] with any element of the field, by its coordinates: the coefficients of
    /// 1, a, a^2, ... for the generator a, as many as the field's degree.
    pub fn vector_term(&mut self, coordinates: &[Rational], exponents: &[u32]) -> Result<()> {
        match (&mut self.terms, coordinates) {
            (Terms::Values(terms), _) if coordinates.len() == terms.field().0.degree() => {
                admit_monomial(exponents, self.variables)?;
                self.open = true;
                terms.push(
                    exponents,
                    terms.field().with_coordinates(coordinates).ok_or_else(vanishing)?,
                )
            }
            (Terms::Residues(_) | Terms::Rationals(_), [only]) => {
                self.rational_term(only, exponents)
            }
            _ => Err(Error::invalid(format!(
                "a coefficient has {} coordinates, which is not the degree of the field",
                coordinates.len()
            ))),
        }
    }

    /// Closes the open polynomial, which is zero if it has no terms. The last one closes by itself.
    pub fn end_polynomial(&mut self) -> Result<()> {
        self.open = false;
        with_terms!(&mut self.terms, |terms| terms.end_polynomial())
    }

    fn admit(&mut self, exponents: &[u32]) -> Result<()> {
        admit_monomial(exponents, self.variables)?;
        self.open = true;
        Ok(())
    }
}

fn vanishing() -> Error {
    Error::invalid("division by zero: the characteristic divides a denominator")
}

pub(super) fn admit_monomial(exponents: &[u32], variables: usize) -> Result<()> {
    if exponents.len() != variables {
        let given = exponents.len();
        return Err(Error::invalid(format!(
            "a term has {given} exponents for {variables} variables"
        )));
    }
    if let Some(exponent) = exponents.iter().find(|&&exponent| exponent > MAX_EXPONENT) {
        return Err(Error::invalid(format!(
            "the exponent {exponent} exceeds the limit of 2^31 - 1"
        )));
    }
    Ok(())
}
