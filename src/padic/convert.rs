//! From a basis or from generators to the basis under an order: the choice of field and of route.

use super::ball::{Ball, Balls, INFINITE};
use super::fglm::{self, Conversion};
use super::integers::{Integers, PadicIntegers};
use super::number::{LocalField, PadicNumber};
use super::perturbation::{Verdict, enclose};
use super::quotient::{Polynomial, Quotient, not_monic};
use super::series::PowerSeries;
use super::system::{System, least_precision, push_term};
use super::{matrix_f5, shape};
use crate::arith::PrimeField;
use crate::context::Job;
use crate::error::{Error, Result};
use crate::poly::{Order, Ring, total_degree};

/// What a computation over a local field says of its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PadicReport {
    /// The dimension of the quotient.
    pub degree: usize,
    /// The largest invariant factor of the matrix that writes the new staircase in the basis of the
    /// quotient: the input's staircase, or the monomials that Matrix-F5 left.
    pub condition_number: i64,
    /// By how much the least precision of the result is below that of the input, or 0.
    pub loss: i64,
    /// Whether every exact input within the precision has these leading monomials. If not, the
    /// result holds for those that do: those whose own condition number is at most the one above.
    pub staircase_is_proved: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Start {
    ReducedBasis,
    Generators,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Method {
    Smith,
    Shape,
}

pub(crate) struct Request<'a> {
    pub(crate) ring: &'a Ring,
    pub(crate) field: &'a LocalField,
    pub(crate) system: &'a System,
    pub(crate) start: Start,
    pub(crate) method: Method,
    pub(crate) order: &'a Order,
}

type Answer = (System, PadicReport);

pub(crate) fn convert(job: &Job, request: &Request) -> Result<Answer> {
    let prime = request.field.prime();
    match request.field.parameter() {
        None => request.run(job, &PadicIntegers::new(prime)),
        Some(_) => request.run(job, &PowerSeries(PrimeField::new(prime))),
    }
}

impl Request<'_> {
    fn run<R: Integers>(&self, job: &Job, integers: &R) -> Result<Answer> {
        if self.start == Start::ReducedBasis {
            let is_monic = |index: &usize| {
                self.system[*index].first().is_some_and(|term| term.1.looks_like_one())
            };
            if let Some(index) = (0..self.system.len()).find(|index| !is_monic(index)) {
                return Err(not_monic(index));
            }
        }
        let is_unit = |terms: &[(Vec<u32>, PadicNumber)]| matches!(terms, [(monomial, c)] if total_degree(monomial) == 0 && c.known.is_some());
        let may_be_unit = self.start == Start::Generators || self.system.len() == 1;
        if may_be_unit && self.system.iter().any(|terms| is_unit(terms)) {
            return self.unit_ideal(job, integers);
        }
        let digit_bits = self.field.digit_bits();
        let balls = Balls { job, integers, length: self.working_length()?, digit_bits };
        let (polynomials, variables) = (self.import(&balls)?, self.ring.variables().len());
        let quotient = match self.start {
            Start::ReducedBasis => {
                Quotient::of_basis(&balls, self.ring.order(), &polynomials, variables)?
            }
            Start::Generators => {
                let cause = "Matrix-F5 cannot confirm that the forms of top degree are a regular \
                             sequence, and they may not be one";
                let quotient = matrix_f5::quotient(&balls, &polynomials, variables)?;
                quotient.ok_or_else(|| self.shortfall(cause, None))?
            }
        };
        self.change_order(&balls, &quotient)
    }

    /// As many digits as any coefficient has beside the largest one.
    fn working_length(&self) -> Result<usize> {
        let numbers = self.system.iter().flat_map(|terms| terms.iter()).map(|term| &term.1);
        let lowest = numbers.clone().filter_map(PadicNumber::valuation).fold(0, i64::min);
        let highest = numbers.filter_map(PadicNumber::precision).max();
        // An empty list has a better reason to be refused.
        let highest = highest.or(self.system.is_empty().then_some(1)).ok_or_else(|| {
            Error::invalid("every coefficient is exact: give them a precision to work at")
        })?;
        Ok((highest - lowest).max(1) as usize)
    }

    /// The polynomials that are not zero.
    fn import<R: Integers>(&self, balls: &Balls<R>) -> Result<Vec<Polynomial<'_, R>>> {
        let mut polynomials = Vec::new();
        for terms in self.system.iter().filter(|terms| !terms.is_empty()) {
            let mut polynomial = balls.job.buffer();
            polynomial.charge_extra(terms.len() * balls.length * balls.digit_bits / 8)?;
            for (monomial, number) in terms.iter() {
                balls.job.check()?;
                let ball = match &number.known {
                    None => Ball::around_zero(number.precision.unwrap_or(INFINITE)),
                    &Some((valuation, ref unit)) => {
                        let precision = number.precision.unwrap_or(valuation + balls.length as i64);
                        let unit = balls.integers.import(unit, (precision - valuation) as usize);
                        Ball { valuation, precision, unit }
                    }
                };
                polynomial.push((monomial.as_slice(), ball))?;
            }
            polynomials.push(polynomial);
        }
        Ok(polynomials)
    }

    fn attempt<'a, R: Integers>(
        &self,
        balls: &'a Balls<'a, R>,
        quotient: &Quotient<R>,
    ) -> Result<Option<Conversion<'a, R>>> {
        match self.method {
            Method::Smith => fglm::convert(balls, quotient, self.order),
            Method::Shape => shape::convert(balls, quotient),
        }
    }

    fn change_order<R: Integers>(
        &self,
        balls: &Balls<R>,
        quotient: &Quotient<R>,
    ) -> Result<Answer> {
        let entries = quotient.dense_columns(quotient.variables() - 1).flat_map(|column| column.1);
        let growth = -entries.map(|entry| entry.valuation).fold(0, i64::min);
        // With an integral matrix, tracking loses nothing but to the condition number.
        let mut missing = None;
        if growth > 0 {
            match self.through_centre(balls, quotient, growth)? {
                Ok(answer) => return Ok(answer),
                Err(estimate) => missing = estimate,
            }
        }
        if let Some(conversion) = self.attempt(balls, quotient)? {
            let condition_number = conversion.form.condition_number()?;
            // An exact input with another staircase has a relation's monomial in it. The relation
            // holds modulo π^agreement, so that input's condition number is at least the agreement.
            if conversion.agreement > condition_number {
                return self.answer(balls, &conversion, condition_number);
            }
            missing = missing.or(Some(condition_number + 1 - conversion.agreement));
        } else if growth == 0 {
            match self.through_centre(balls, quotient, growth)? {
                Ok(answer) => return Ok(answer),
                Err(estimate) => missing = estimate,
            }
        }
        let cause = match self.method {
            Method::Smith => "the monomials of the new staircase cannot be told apart",
            Method::Shape => "shape position cannot be confirmed, and the ideal may not be in it",
        };
        Err(self.shortfall(cause, missing))
    }

    /// Converts one exact quotient within the balls, and bounds the distance to the others.
    /// Failing that, gives the number of digits missing if it is known.
    fn through_centre<R: Integers>(
        &self,
        balls: &Balls<R>,
        quotient: &Quotient<R>,
        growth: i64,
    ) -> Result<Result<Answer, Option<i64>>> {
        if *self.order != Order::Lex {
            return Ok(Err(None));
        }
        let most = (2 * self.field.max_precision() as usize).max(balls.length);
        let first = balls.length + 2 * quotient.dimension * growth as usize + 32;
        let mut outcome = Err(None);
        for length in [first, 3 * first] {
            let wide = Balls { length: length.min(most), ..*balls };
            let centre = quotient.centre(&wide)?;
            let Some(mut conversion) = self.attempt(&wide, &centre)? else { break };
            let condition_number = conversion.form.condition_number()?;
            match enclose(&wide, quotient, &centre, &mut conversion)? {
                Verdict::Enclosed => {
                    return self.answer(&wide, &conversion, condition_number).map(Ok);
                }
                Verdict::Coarse => {
                    outcome = Ok(self.answer(&wide, &conversion, condition_number)?)
                }
                Verdict::Short(missing) => return Ok(outcome.or(Err(Some(missing)))),
                Verdict::Unknown => break,
            }
        }
        Ok(outcome)
    }

    fn shortfall(&self, cause: &str, missing: Option<i64>) -> Error {
        let given = least_precision(self.system).unwrap_or(0);
        Error::precision(cause, given, missing.map(|missing| given + missing))
    }

    fn one<R: Integers>(&self, integers: &R) -> PadicNumber {
        let known = Some((0, integers.export(&integers.one())));
        PadicNumber { prime: self.field.prime(), known, precision: None }
    }

    fn unit_ideal<R: Integers>(&self, job: &Job, integers: &R) -> Result<Answer> {
        let mut terms = job.buffer();
        push_term(&mut terms, vec![0; self.ring.variables().len()], self.one(integers))?;
        let report =
            PadicReport { degree: 0, condition_number: 0, loss: 0, staircase_is_proved: true };
        Ok((job.collect([terms])?, report))
    }

    fn export<R: Integers>(&self, balls: &Balls<R>, ball: &Ball<R>) -> Result<PadicNumber> {
        let mut ball = ball.clone();
        balls.blur(&mut ball, self.field.max_precision());
        self.field.admit(ball.valuation)?;
        let known = ball.is_nonzero().then(|| (ball.valuation, balls.integers.export(&ball.unit)));
        Ok(PadicNumber { prime: self.field.prime(), known, precision: Some(ball.precision) })
    }

    fn answer<R: Integers>(
        &self,
        balls: &Balls<R>,
        conversion: &Conversion<R>,
        condition_number: i64,
    ) -> Result<Answer> {
        let mut system = balls.job.buffer();
        for (leading, tail) in &conversion.relations {
            balls.job.check()?;
            let mut terms = balls.job.buffer();
            push_term(&mut terms, leading.clone(), self.one(balls.integers))?;
            for (monomial, ball) in conversion.staircase.iter().zip(tail.iter()).rev() {
                if !ball.is_exact_zero() {
                    push_term(&mut terms, monomial.clone(), self.export(balls, ball)?)?;
                }
            }
            system.push(terms)?;
        }
        let precisions = least_precision(self.system).zip(least_precision(&system));
        let report = PadicReport {
            degree: conversion.staircase.len(),
            condition_number,
            loss: precisions.map_or(0, |(given, kept)| (given - kept).max(0)),
            staircase_is_proved: conversion.agreement == INFINITE,
        };
        Ok((system, report))
    }
}
