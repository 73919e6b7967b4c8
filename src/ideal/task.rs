//! The operations as data, and the route that each takes over a prime field.

use super::Algorithm;
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System};
use crate::poly::{Order, Polys};
use crate::saturate;

/// An operation on an ideal and, for some, a second list of polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Task {
    Basis { order: Order, algorithm: Algorithm },
    TruncatedBasis { degree: u64 },
    Eliminate { count: usize },
    NormalForms,
    Saturate { order: Order, algorithm: Algorithm },
}

impl Task {
    /// `operand` is sorted by the ideal's order.
    pub(super) fn over_prime(
        &self,
        job: &Job,
        ideal: System,
        operand: &Polys<u64>,
    ) -> Result<Polys<u64>> {
        match self {
            Self::Basis { order, algorithm } => basis(job, ideal, order, *algorithm),
            Self::TruncatedBasis { degree } => {
                f4::truncated_basis(job, System { is_basis: false, ..ideal }, *degree)
            }
            Self::Eliminate { count } => f4::eliminate(job, ideal, *count),
            Self::NormalForms if ideal.is_basis => f4::normal_forms(job, ideal, operand),
            Self::NormalForms => {
                let basis = basis(job, ideal, ideal.order, Algorithm::Auto)?;
                f4::normal_forms(job, System::basis(ideal.field, ideal.order, &basis), operand)
            }
            Self::Saturate { order, algorithm } => {
                let grevlex = match algorithm {
                    Algorithm::F4Sat => saturate::f4sat(job, ideal, operand)?,
                    Algorithm::Rabinowitsch => saturate::rabinowitsch(job, ideal, operand)?,
                    _ => saturate::saturate(job, ideal, operand)?,
                };
                if *order == Order::Grevlex {
                    return Ok(grevlex);
                }
                basis(
                    job,
                    System::basis(ideal.field, &Order::Grevlex, &grevlex),
                    order,
                    Algorithm::Auto,
                )
            }
        }
    }
}

fn basis(job: &Job, ideal: System, order: &Order, _: Algorithm) -> Result<Polys<u64>> {
    f4::basis(job, ideal, order)
}
