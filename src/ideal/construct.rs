//! Ideals from text, from terms, and from other ideals.

use std::ops::Range;

use super::{Generators, Ideal, Wrap, with_field};
use crate::arith::{Field, PrimeField, Rational, Rationals};
use crate::context::{Certainty, Context, Job};
use crate::error::{Error, Result};
use crate::poly::{MAX_EXPONENT, Order, PolysBuilder, Ring};
use crate::text::{self, Lexer};

impl Ideal {
    /// Reads a whole file: the variables, the characteristic, then the polynomials.
    pub fn read(context: &Context, file: impl AsRef<[u8]>, order: Order) -> Result<Self> {
        context.run(|job| {
            let decoded = text::decode(job, file.as_ref())?;
            let mut lexer = Lexer::new(decoded.bytes())?;
            let ring = text::read_header(&mut lexer, order)?;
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
        let generators = match ring.characteristic() {
            0 => Rationals.wrap(text::read_polynomials(job, Rationals, &ring, lexer)?),
            prime => {
                let field = PrimeField::new(prime);
                field.wrap(text::read_polynomials(job, field, &ring, lexer)?)
            }
        };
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
            let terms = match ring.characteristic() {
                0 => Terms::Rationals(PolysBuilder::new(job, Rationals, variables)),
                prime => Terms::Residues(PolysBuilder::new(job, PrimeField::new(prime), variables)),
            };
            let mut builder = IdealBuilder { terms, variables, open: false };
            fill(&mut builder)?;
            if builder.open {
                builder.end_polynomial()?;
            }
            let generators = match builder.terms {
                Terms::Rationals(terms) => Generators::Rationals(terms.finish(ring.order())?),
                Terms::Residues(terms) => terms.field().wrap(terms.finish(ring.order())?),
            };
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
        match &mut self.terms {
            Terms::Residues(terms) => {
                terms.push(exponents, terms.field().small_integer(coefficient))
            }
            Terms::Rationals(terms) => terms.push(exponents, coefficient.into()),
        }
    }

    /// [`Self::term`] with a coefficient of any size. Over Z/p it is reduced modulo p.
    pub fn rational_term(&mut self, coefficient: &Rational, exponents: &[u32]) -> Result<()> {
        self.admit(exponents)?;
        match &mut self.terms {
            Terms::Residues(terms) => {
                let residue = terms.field().fraction(coefficient).ok_or_else(|| {
                    Error::invalid("division by zero: the characteristic divides a denominator")
                })?;
                terms.push(exponents, residue)
            }
            Terms::Rationals(terms) => terms.push(exponents, coefficient.clone()),
        }
    }

    /// Closes the open polynomial, which is zero if it has no terms. The last one closes by itself.
    pub fn end_polynomial(&mut self) -> Result<()> {
        self.open = false;
        match &mut self.terms {
            Terms::Residues(terms) => terms.end_polynomial(),
            Terms::Rationals(terms) => terms.end_polynomial(),
        }
    }

    fn admit(&mut self, exponents: &[u32]) -> Result<()> {
        admit_monomial(exponents, self.variables)?;
        self.open = true;
        Ok(())
    }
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
