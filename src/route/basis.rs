//! The routes to a basis and to an elimination.
//!
//! | situation | the default |
//! |---|---|
//! | a graded order, homogeneous generators, or a basis already | that order, by matrices or divisions |
//! | otherwise | a race of *grevlex first* and Buchberger's algorithm in that order |
//!
//! Grevlex first goes on by FGLM if there are finitely many solutions, and else by F4 on the
//! homogenized basis. A resultant joins the race for one variable of two polynomials.

use super::menus::BasisRoute;
use super::shape::{is_full, without_unused};
use crate::context::{Job, Rival};
use crate::error::{Error, Result};
use crate::f4::{self, Strategy, System, Traced, with_engine};
use crate::fglm::{self, Route};
use crate::linalg::GroundField;
use crate::poly::{Order, Polys, lacks_first};
use crate::resultant;

/// Buchberger's algorithm gets the work of grevlex first divided by this: where the polynomials are
/// dense, and where there are enough of them to leave finitely many solutions. It seldom wins there.
pub(super) const DENSE_DIVISOR: u64 = 32;
const SQUARE_DIVISOR: u64 = 2;

pub(super) fn basis<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    order: &Order,
    route: BasisRoute,
) -> Result<Polys<K::Element>> {
    Ok(part_of_basis(job, ideal, order, 0, route)?.0)
}

/// The part of the reduced basis whose leading monomials lack the first `eliminated` variables.
///
/// A change of order by FGLM has no trace. So if the ideal is traced, the default stops short of one,
/// with the whole grevlex basis.
pub(super) fn part_of_basis<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    order: &Order,
    eliminated: usize,
    route: BasisRoute,
) -> Result<Traced<K::Element>> {
    let with = |strategy| System { strategy, ..ideal };
    let by_fglm = |route| Ok((fglm::change_order(job, ideal, order, route)?, None));
    match route {
        BasisRoute::Fastest => fastest(job, with(Strategy::Adaptive), order, eliminated),
        BasisRoute::F4 => f4::part_of_basis(job, with(Strategy::Matrices), order, eliminated),
        BasisRoute::Buchberger => f4::stepwise(job, ideal, order, eliminated)(u64::MAX)?
            .ok_or_else(|| Error::internal("a route paused with no limit")),
        BasisRoute::Resultant if eliminated == 1 => by_resultant(job, ideal, order),
        BasisRoute::Resultant => Err(Error::precondition("a resultant eliminates one variable")),
        BasisRoute::Fglm => by_fglm(Route::Fglm),
        BasisRoute::Shape(krylov) => by_fglm(Route::Shape(krylov)),
    }
}

fn fastest<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    order: &Order,
    eliminated: usize,
) -> Result<Traced<K::Element>> {
    let has_resultant = eliminated == 1 && resultant::applies(ideal.polys);
    if !has_resultant && fglm::f4_is_direct(job, ideal, order)? {
        job.log(format_args!("route: directly under {order}"));
        return f4::part_of_basis(job, ideal, order, eliminated);
    }
    if let Some(smaller) = without_unused(job, ideal, order, eliminated)? {
        let system = System {
            is_basis: ideal.is_basis,
            is_traced: false,
            ..ideal.with(&smaller.source, &smaller.polys)
        };
        let part = fastest(job, system, &smaller.target, smaller.eliminated)?.0;
        return Ok((smaller.restore(job, ideal.field, &part, order)?, None));
    }
    let divisor = match ideal.polys.len() >= ideal.variables() {
        _ if is_full(ideal.polys) => DENSE_DIVISOR,
        true => SQUARE_DIVISOR,
        false => 1,
    };
    let mut rivals = Vec::new();
    if has_resultant {
        let advance = job.restarting(move |job| by_resultant(job, ideal, order));
        rivals.push(Rival { name: "resultant", divisor: 1, advance });
    }
    rivals.push(Rival {
        name: "buchberger",
        divisor,
        advance: f4::stepwise(job, ideal, order, eliminated),
    });
    job.race(
        (ideal.polys.support(), ideal.order, order, eliminated),
        rivals,
        ("grevlex first", |job: &Job| grevlex_first(job, ideal, order, eliminated)),
    )
}

fn by_resultant<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    order: &Order,
) -> Result<Traced<K::Element>> {
    Ok((resultant::eliminate(job, ideal)?.reordered(job, ideal.field, order)?, None))
}

/// A basis under another order serves in place of the grevlex one.
fn grevlex_first<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    order: &Order,
    eliminated: usize,
) -> Result<Traced<K::Element>> {
    let reordered;
    let source = if ideal.is_basis || *ideal.order == Order::Grevlex {
        ideal
    } else {
        reordered = ideal.polys.reordered(job, ideal.field, &Order::Grevlex)?;
        ideal.with(&Order::Grevlex, &reordered)
    };
    let mut is_final = false;
    let (polys, first) = with_engine!(job, source, |engine| {
        engine.complete()?;
        is_final = fglm::linear_algebra_pays(&engine)?;
        if !is_final || ideal.is_traced {
            return engine.into_reduced_part(0);
        }
        let whole = fglm::convert(&mut engine, order, Route::Fastest)?;
        let count =
            whole.leading_monomials().take_while(|lead| lacks_first(eliminated, lead)).count();
        Ok((
            if count == whole.len() {
                whole
            } else {
                whole.select(job, ideal.field, 0..count, order)?
            },
            None,
        ))
    })?;
    if is_final {
        return Ok((polys, first));
    }
    let basis = System { is_basis: true, ..source.with(source.order, &polys) };
    let (polys, next) = f4::part_of_basis(job, basis, order, eliminated)?;
    Ok((polys, f4::chain(job, first, next, ideal.variables())?))
}

/// The reduced grevlex basis of the part of the ideal that lacks the first `count` variables.
pub(super) fn eliminate<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    count: usize,
    route: BasisRoute,
) -> Result<Polys<K::Element>> {
    let order = Order::Eliminating(count);
    f4::without_first(job, ideal.field, &part_of_basis(job, ideal, &order, count, route)?.0, count)
}

/// The default, for the modules below this one.
pub(super) fn eliminate_fastest<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    count: usize,
) -> Result<Polys<K::Element>> {
    eliminate(job, ideal, count, BasisRoute::Fastest)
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
    let route = if route == BasisRoute::Resultant { BasisRoute::Fastest } else { route };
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
