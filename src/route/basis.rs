//! The routes to a basis and to an elimination.

use super::menus::BasisRoute;
use crate::arith::PrimeField;
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System};
use crate::fglm::{self, Route};
use crate::poly::{Order, Polys};

pub(super) fn basis(
    job: &Job,
    ideal: System,
    order: &Order,
    route: BasisRoute,
) -> Result<Polys<u64>> {
    match route {
        BasisRoute::Fastest => fglm::change_order(job, ideal, order, Route::Fastest),
        BasisRoute::F4 => f4::basis(job, ideal, order),
        BasisRoute::Fglm => fglm::change_order(job, ideal, order, Route::Fglm),
        BasisRoute::Shape(krylov) => fglm::change_order(job, ideal, order, Route::Shape(krylov)),
    }
}

pub(super) fn eliminate(
    job: &Job,
    ideal: System,
    count: usize,
    order: &Order,
    route: BasisRoute,
) -> Result<Polys<u64>> {
    from_grevlex(job, ideal.field, f4::eliminate(job, ideal, count)?, order, route)
}

/// A reduced grevlex basis under `order`.
pub(super) fn from_grevlex(
    job: &Job,
    field: PrimeField,
    grevlex: Polys<u64>,
    order: &Order,
    route: BasisRoute,
) -> Result<Polys<u64>> {
    if *order == Order::Grevlex {
        return Ok(grevlex);
    }
    basis(job, System::basis(field, &Order::Grevlex, &grevlex), order, route)
}

/// Runs `work` on the same ideal under grevlex, where a basis stays a basis.
pub(crate) fn with_grevlex<T>(
    job: &Job,
    ideal: System,
    work: impl FnOnce(System) -> Result<T>,
) -> Result<T> {
    let order = &Order::Grevlex;
    if ideal.order == order {
        return work(ideal);
    }
    let polys = match ideal.is_basis {
        true => basis(job, ideal, order, BasisRoute::Fastest)?,
        false => ideal.polys.reordered(job, ideal.field, order)?,
    };
    work(System { order, polys: &polys, ..ideal })
}
