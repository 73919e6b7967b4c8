//! The routes to a basis and to an elimination.

use super::menus::BasisRoute;
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System};
use crate::fglm::{self, Route};
use crate::linalg::GroundField;
use crate::poly::{Order, Polys};

pub(super) fn basis<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    order: &Order,
    route: BasisRoute,
) -> Result<Polys<K::Element>> {
    match route {
        BasisRoute::Fastest => fglm::change_order(job, ideal, order, Route::Fastest),
        BasisRoute::F4 => f4::basis(job, ideal, order),
        BasisRoute::Fglm => fglm::change_order(job, ideal, order, Route::Fglm),
        BasisRoute::Shape(krylov) => fglm::change_order(job, ideal, order, Route::Shape(krylov)),
    }
}

pub(super) fn eliminate<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    count: usize,
    order: &Order,
    route: BasisRoute,
) -> Result<Polys<K::Element>> {
    from_grevlex(job, ideal.field, f4::eliminate(job, ideal, count)?, order, route)
}

/// A reduced grevlex basis under `order`.
pub(super) fn from_grevlex<K: GroundField>(
    job: &Job,
    field: K,
    grevlex: Polys<K::Element>,
    order: &Order,
    route: BasisRoute,
) -> Result<Polys<K::Element>> {
    if *order == Order::Grevlex {
        return Ok(grevlex);
    }
    basis(job, System::basis(field, &Order::Grevlex, &grevlex), order, route)
}

/// Runs `work` on the same ideal under grevlex, where a basis stays a basis.
pub(crate) fn with_grevlex<T, K: GroundField>(
    job: &Job,
    ideal: System<K>,
    work: impl FnOnce(System<K>) -> Result<T>,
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
