//! Polynomials over a local field from text, from terms, and from exact polynomials.

use std::sync::Arc;

use super::construct::admit_monomial;
use super::{Coefficient, Ideal, PadicIdeal};
use crate::arith::Rational;
use crate::context::{Context, Job};
use crate::error::{Error, ErrorKind, Result};
use crate::padic::{Draft, LocalField, System, SystemBuilder};
use crate::poly::{Order, Ring};
use crate::text::{self, Lexer};

fn admit_common(field: &LocalField, precision: Option<i64>) -> Result<()> {
    match precision {
        Some(precision @ ..=0) => {
            Err(Error::invalid(format!("a common precision must be positive, not {precision}")))
        }
        _ => field.admit(precision.unwrap_or(0)).map(drop),
    }
}

impl PadicIdeal {
    fn new(ring: &Ring, field: &LocalField, system: System) -> Self {
        Self { ring: ring.clone(), field: field.clone(), system: Arc::new(system), report: None }
    }

    /// The polynomials of an exact ideal, with each of their terms known modulo π^`precision`.
    pub fn from_ideal(
        context: &Context,
        ideal: &Ideal,
        field: &LocalField,
        precision: i64,
    ) -> Result<Self> {
        field.validate(ideal.ring())?;
        admit_common(field, Some(precision))?;
        context.run(|job| Self::approximate(job, ideal, field, Some(precision)))
    }

    fn approximate(
        job: &Job,
        ideal: &Ideal,
        field: &LocalField,
        precision: Option<i64>,
    ) -> Result<Self> {
        let mut system = SystemBuilder::new(job, field, ideal.ring().order());
        for polynomial in ideal.polynomials() {
            for (coefficient, monomial) in polynomial.terms() {
                let constant = match coefficient {
                    Coefficient::Residue(residue) => (residue as i64).into(),
                    Coefficient::Rational(rational) => rational.clone(),
                    Coefficient::Element(_) => {
                        return Err(Error::internal("a local field is over no such ring"));
                    }
                };
                system.push(monomial.to_vec(), Draft { parts: vec![(constant, 0)], precision })?;
            }
            system.end_polynomial()?;
        }
        Ok(Self::new(ideal.ring(), field, system.finish()?))
    }

    /// Reads a whole file: the variables, the characteristic, then what [`Self::parse`] reads.
    pub fn read(
        context: &Context,
        field: &LocalField,
        precision: Option<i64>,
        file: impl AsRef<[u8]>,
        order: Order,
    ) -> Result<Self> {
        context.run(|job| {
            let decoded = text::decode(job, file.as_ref())?;
            let mut lexer = Lexer::new(decoded.bytes())?;
            let ring = text::read_header(job, &mut lexer, order)?;
            Self::from_tokens(job, &ring, field, precision, lexer)
        })
    }

    /// Reads polynomials separated by commas, with terms such as `(3/4+O(2^140))*y`. A term with no
    /// O(..) of its own has the common `precision`, or is exact if there is none.
    pub fn parse(
        context: &Context,
        ring: &Ring,
        field: &LocalField,
        precision: Option<i64>,
        polynomials: impl AsRef<[u8]>,
    ) -> Result<Self> {
        context.run(|job| {
            let decoded = text::decode(job, polynomials.as_ref())?;
            Self::from_tokens(job, ring, field, precision, Lexer::new(decoded.bytes())?)
        })
    }

    fn from_tokens(
        job: &Job,
        ring: &Ring,
        field: &LocalField,
        precision: Option<i64>,
        lexer: Lexer,
    ) -> Result<Self> {
        field.validate(ring)?;
        admit_common(field, precision)?;
        match text::read_padic(job, ring, field, precision, lexer.clone()) {
            // Exact polynomials over Q need not be expanded.
            Err(error)
                if error.kind() == ErrorKind::InvalidInput
                    && field.parameter().is_none()
                    && text::states_a_precision(job, ring, lexer.clone()) == Ok(false) =>
            {
                let exact = Ideal::from_tokens(job, ring.clone(), lexer)?;
                Self::approximate(job, &exact, field, precision)
            }
            system => Ok(Self::new(ring, field, system?)),
        }
    }

    /// The polynomials that `fill` gives term by term.
    pub fn build(
        context: &Context,
        ring: &Ring,
        field: &LocalField,
        fill: impl FnOnce(&mut PadicBuilder) -> Result<()>,
    ) -> Result<Self> {
        field.validate(ring)?;
        context.run(|job| {
            let system = SystemBuilder::new(job, field, ring.order());
            let mut builder = PadicBuilder { system, field, variables: ring.variables().len() };
            fill(&mut builder)?;
            Ok(Self::new(ring, field, builder.system.finish()?))
        })
    }
}

/// Takes the terms of [`PadicIdeal::build`]. They may come in any order, repeat, and be zero.
pub struct PadicBuilder<'a> {
    system: SystemBuilder<'a>,
    field: &'a LocalField,
    variables: usize,
}

impl PadicBuilder<'_> {
    /// Adds a term to the open polynomial. Its coefficient is constant·π^shift + O(π^precision), and
    /// is exact if there is no precision.
    pub fn term(
        &mut self,
        constant: &Rational,
        shift: i64,
        precision: Option<i64>,
        exponents: &[u32],
    ) -> Result<()> {
        self.push(Draft { parts: vec![(constant.clone(), shift)], precision }, exponents)
    }

    /// [`Self::term`] with `digits[k]`·π^k, summed over k, in place of the constant.
    pub fn series_term(
        &mut self,
        digits: &[u64],
        shift: i64,
        precision: Option<i64>,
        exponents: &[u32],
    ) -> Result<()> {
        let shift = self.field.admit(shift)?;
        self.field.admit(shift + digits.len().saturating_sub(1) as i64)?;
        let constants = digits.iter().map(|&digit| Rational::from_integer(digit.into()));
        self.push(Draft { parts: constants.zip(shift..).collect(), precision }, exponents)
    }

    /// Closes the open polynomial, which is zero if it has no terms. The last one closes by itself.
    pub fn end_polynomial(&mut self) -> Result<()> {
        self.system.end_polynomial()
    }

    fn push(&mut self, coefficient: Draft, exponents: &[u32]) -> Result<()> {
        admit_monomial(exponents, self.variables)?;
        self.system.push(exponents.to_vec(), coefficient)
    }
}
