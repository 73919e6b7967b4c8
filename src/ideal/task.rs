//! The operations as data, and the route that each takes over a prime field.

use super::Algorithm;
use crate::arith::PrimeField;
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System};
use crate::fglm::{self, Krylov, Route};
use crate::poly::{Order, Polys};
use crate::saturate::{self, Method, Wanted};

/// An operation on an ideal and, for some, a second list of polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Task {
    Basis { order: Order, algorithm: Algorithm },
    TruncatedBasis { degree: u64 },
    Eliminate { count: usize },
    NormalForms,
    Radical { order: Order },
    Divide { wanted: Wanted, order: Order, algorithm: Algorithm },
}

impl Task {
    /// `operand` is sorted by the ideal's order.
    pub(super) fn over_prime(
        &self,
        job: &Job,
        ideal: System,
        operand: &Polys<u64>,
    ) -> Result<Polys<u64>> {
        let field = ideal.field;
        match self {
            Self::Basis { order, algorithm } => basis(job, ideal, order, *algorithm),
            Self::TruncatedBasis { degree } => {
                f4::truncated_basis(job, System { is_basis: false, ..ideal }, *degree)
            }
            Self::Eliminate { count } => f4::eliminate(job, ideal, *count),
            Self::NormalForms if ideal.is_basis => f4::normal_forms(job, ideal, operand),
            Self::NormalForms => {
                let basis = basis(job, ideal, ideal.order, Algorithm::Auto)?;
                f4::normal_forms(job, System::basis(field, ideal.order, &basis), operand)
            }
            Self::Radical { order } => with_grevlex(job, ideal, |ideal| {
                let radical = fglm::radical(job, ideal)?;
                basis(job, System::basis(field, ideal.order, &radical), order, Algorithm::Auto)
            }),
            Self::Divide { wanted, order, algorithm } => {
                let method = match algorithm {
                    Algorithm::F4Sat => Method::F4Sat,
                    Algorithm::Rabinowitsch => Method::Elimination,
                    Algorithm::FglmColon => Method::FglmColon,
                    _ => Method::Fastest,
                };
                saturate::divide(job, ideal, operand, *wanted, order, method)
            }
        }
    }
}

pub(super) fn krylov(algorithm: Algorithm) -> Krylov {
    match algorithm {
        Algorithm::SparseFglm => Krylov::Scalar,
        Algorithm::BlockFglm => Krylov::Block,
        _ => Krylov::Fastest,
    }
}

fn basis(job: &Job, ideal: System, order: &Order, algorithm: Algorithm) -> Result<Polys<u64>> {
    let route = match algorithm {
        Algorithm::F4 => return f4::basis(job, ideal, order),
        Algorithm::Fglm => Route::Fglm,
        Algorithm::SparseFglm | Algorithm::BlockFglm => Route::Shape(krylov(algorithm)),
        _ => Route::Fastest,
    };
    fglm::change_order(job, ideal, order, route)
}

/// Runs `work` on the same ideal under grevlex, where a basis stays a basis.
pub(super) fn with_grevlex<T>(
    job: &Job,
    ideal: System,
    work: impl FnOnce(System) -> Result<T>,
) -> Result<T> {
    let (field, order): (PrimeField, _) = (ideal.field, &Order::Grevlex);
    if ideal.order == order {
        return work(ideal);
    }
    let polys = match ideal.is_basis {
        true => basis(job, ideal, order, Algorithm::Auto)?,
        false => ideal.polys.reordered(job, field, order)?,
    };
    work(System { order, polys: &polys, ..ideal })
}
