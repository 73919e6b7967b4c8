//! Lists of polynomials over a local field. A term that is absent is exactly zero.

use std::collections::BTreeMap;

use super::number::{Draft, LocalField, PadicNumber};
use crate::arith::{Field, Rational, Rationals};
use crate::context::{Buffer, Charge, Job};
use crate::error::Result;
use crate::poly::{Order, Ordered};

/// Monomials with their coefficients, in decreasing order.
pub(crate) type Terms = Buffer<(Vec<u32>, PadicNumber)>;
pub(crate) type System = Buffer<Terms>;

pub(super) fn push_term(terms: &mut Terms, monomial: Vec<u32>, number: PadicNumber) -> Result<()> {
    terms.charge_extra(4 * monomial.len() + number.heap_bytes())?;
    terms.push((monomial, number))
}

/// The least precision of a coefficient; `None` if all are exact.
pub(super) fn least_precision(system: &System) -> Option<i64> {
    system.iter().flat_map(|terms| terms.iter()).filter_map(|term| term.1.precision).min()
}

/// What an open term takes beside its exponents and its parts, and a part beside its digits.
const TERM_BYTES: usize = 192;
const PART_BYTES: usize = 2 * size_of::<(Rational, i64)>();

/// Takes terms in any order, and adds up those that repeat.
pub(crate) struct SystemBuilder<'a> {
    job: &'a Job<'a>,
    field: &'a LocalField,
    order: &'a Order,
    open: BTreeMap<Ordered<'a>, Draft>,
    open_charge: Charge,
    closed: System,
}

impl<'a> SystemBuilder<'a> {
    pub(crate) fn new(job: &'a Job<'a>, field: &'a LocalField, order: &'a Order) -> Self {
        Self {
            job,
            field,
            order,
            open: BTreeMap::new(),
            open_charge: job.charge(),
            closed: job.buffer(),
        }
    }

    pub(crate) fn push(&mut self, monomial: Vec<u32>, coefficient: Draft) -> Result<()> {
        let parts = coefficient.parts.iter().map(|part| PART_BYTES + Rationals.heap_bytes(&part.0));
        self.open_charge.add(TERM_BYTES + 4 * monomial.len() + parts.sum::<usize>())?;
        self.open.entry(Ordered(monomial, self.order)).or_default().add(coefficient);
        self.job.check()
    }

    pub(crate) fn end_polynomial(&mut self) -> Result<()> {
        let mut terms = self.job.buffer();
        while let Some((Ordered(monomial, _), draft)) = self.open.pop_last() {
            self.job.check()?;
            if let Some(number) = self.field.settle(self.job, &draft)? {
                push_term(&mut terms, monomial, number)?;
            }
        }
        self.open_charge = self.job.charge();
        self.closed.push(terms)
    }

    /// Closes the open polynomial if it has a term.
    pub(crate) fn finish(mut self) -> Result<System> {
        if !self.open.is_empty() {
            self.end_polynomial()?;
        }
        Ok(self.closed)
    }
}
