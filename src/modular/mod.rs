//! Lifts any operation over prime fields to Q, from its images modulo many primes.

mod ballot;
mod certify;
mod driver;
mod exact;
mod identities;
mod image_format;
mod images;
mod leaf;
mod reconstruction;
mod reduction;
mod remainders;
mod roots;

use crate::arith::PrimeField;
use crate::context::Job;
use crate::error::Result;
use crate::f4::Trace;
use crate::poly::{Order, Polys};
pub(crate) use certify::{
    has_solution_counts, is_basis, is_basis_above, proved_basis, proved_normal_forms,
};
#[cfg(test)]
pub(crate) use driver::PRIME_RANGE;
pub(crate) use driver::{Driver, at_random_prime, lift, lift_fractions};
pub(crate) use identities::products_cancel;
pub(crate) use image_format::{Fingerprint, decode, encode, fingerprint};
pub(crate) use images::images;
pub(crate) use roots::{evaluate_modulo, rational_roots, scaled_value};

/// The result of an operation.
pub(crate) struct Answer<C> {
    pub(crate) polys: Polys<C>,
    pub(crate) invariants: Invariants,
}

/// What else a result tells, which is the same at every lucky prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Invariants {
    None,
    Parametrization { degree: usize, form: Vec<i64> },
    Parameters(Vec<usize>),
}

impl Invariants {
    /// The notes of an image.
    fn stored(&self) -> Vec<i64> {
        match self {
            Self::None => Vec::new(),
            Self::Parametrization { degree, form } => [&[*degree as i64], &form[..]].concat(),
            Self::Parameters(parameters) => parameters.iter().map(|&index| index as i64).collect(),
        }
    }
}

impl<C> From<Polys<C>> for Answer<C> {
    fn from(polys: Polys<C>) -> Self {
        Self { polys, invariants: Invariants::None }
    }
}

/// An operation's inputs modulo a prime.
pub(crate) struct Reduced {
    pub(crate) field: PrimeField,
    pub(crate) inputs: Vec<Polys<u64>>,
}

/// What a trace gave: a reduced basis, and its order.
pub(crate) struct Replayed<'a> {
    pub(crate) polys: Polys<u64>,
    pub(crate) order: &'a Order,
    /// Whether the operand is accounted for, as it is in a trace of F4SAT.
    pub(crate) uses_operand: bool,
}

impl<'a> Replayed<'a> {
    pub(crate) fn new(polys: Polys<u64>, trace: &'a Trace) -> Self {
        Self { polys, order: trace.result_order(), uses_operand: trace.uses_operand() }
    }
}

/// An operation whose result commutes with reduction modulo all but finitely many primes.
pub(crate) trait Operation: Sync {
    fn result_order(&self) -> &Order;

    /// Whether to take a prime that was drawn, after so many others were rejected.
    fn prefers(&self, _: &Job, _: PrimeField, _rejected: usize) -> Result<bool> {
        Ok(true)
    }

    /// What [`images`] gives, for an operation that replays its trace in a way of its own.
    fn own_images(
        &self,
        _: &Job,
        _: &[Reduced],
        _: Option<&Trace>,
        _: &Invariants,
    ) -> Option<Result<Vec<Option<Answer<u64>>>>> {
        None
    }

    /// The result, computed in full.
    fn compute(&self, job: &Job, reduced: &Reduced) -> Result<Answer<u64>>;

    /// The same, with a trace if one helps.
    fn learn(&self, job: &Job, reduced: &Reduced) -> Result<(Answer<u64>, Option<Trace>)> {
        Ok((self.compute(job, reduced)?, None))
    }

    /// The one input of a trace, if that is not the operation's own.
    fn traced_input(&self, _: &Job, _: &Reduced, _: &Trace) -> Result<Option<Polys<u64>>> {
        Ok(None)
    }

    /// The result, given the invariants of another prime and, if there is a trace, the basis that it gave.
    fn resume(
        &self,
        job: &Job,
        reduced: &Reduced,
        _invariants: &Invariants,
        _basis: Option<Replayed>,
    ) -> Result<Answer<u64>> {
        self.compute(job, reduced)
    }
}
