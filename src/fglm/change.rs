//! The basis under another order, by the named algorithm or by the fastest that applies.

use super::classic::fglm;
use super::krylov::Krylov;
use super::quotient::Quotient;
use crate::context::Job;
use crate::error::{Error, Result};
use crate::f4::{self, System, with_engine};
use crate::linalg::{GroundField, LaneField, Scalar};
use crate::poly::{Order, Polys};
use crate::upoly::Univariate;

/// Staircases up to this size always go by linear algebra, however sparse the basis.
const SMALL_STAIRCASE: usize = 2048;
/// Larger ones do if they have at most this many monomials for each term of the basis.
const MONOMIALS_PER_TERM: usize = 4;

/// For a staircase of size D, Sparse-FGLM is counted as this many times D² units of work, and FGLM as
/// D³ over the other.
const SHAPE_WORK: usize = 8;
const PRODUCTS_PER_UNIT: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    Fastest,
    Fglm,
    /// For a lex basis in shape position.
    Shape(Krylov),
}

/// The reduced basis under `order`. Generators that are not a basis go through grevlex.
pub(crate) fn change_order<K: GroundField>(
    job: &Job,
    system: System<K>,
    order: &Order,
    route: Route,
) -> Result<Polys<K::Element>> {
    if route == Route::Fastest && f4_is_direct(job, system, order)? {
        return f4::basis(job, system, order);
    }
    if matches!(route, Route::Shape(_)) && *order != Order::Lex {
        return Err(Error::precondition(format!(
            "Sparse-FGLM gives a lex basis, not one for {order}"
        )));
    }
    let reordered;
    let source = if system.is_basis || *system.order == Order::Grevlex {
        system
    } else {
        reordered = system.polys.reordered(job, system.field, &Order::Grevlex)?;
        System::generators(system.field, &Order::Grevlex, &reordered)
    };
    with_engine!(job, source, |engine| {
        engine.complete()?;
        if route == Route::Fastest && !linear_algebra_pays(&engine)? {
            let basis = engine.into_reduced_basis()?;
            return f4::basis(job, System::basis(source.field, source.order, &basis), order);
        }
        convert(&mut engine, order, route)
    })
}

/// The reduced basis under `order` by linear algebra, for an engine with finitely many solutions.
pub(crate) fn convert<F: LaneField>(
    engine: &mut f4::Engine<F>,
    order: &Order,
    route: Route,
) -> Result<Polys<Scalar<F>>> {
    let mut quotient = Quotient::new(engine, "a change of order by FGLM")?;
    let (job, size) = (quotient.engine.job, quotient.dimension());
    let shape = match route {
        Route::Shape(krylov) => Some(krylov),
        Route::Fastest => (*order == Order::Lex).then_some(Krylov::Fastest),
        Route::Fglm => None,
    };
    if let Some(krylov) = shape {
        job.spend(size.saturating_pow(2).saturating_mul(SHAPE_WORK))?;
        if let Some(basis) = shape_basis(&mut quotient, krylov)? {
            return Ok(basis);
        } else if route != Route::Fastest {
            return Err(Error::precondition(
                "the ideal is not in shape position; the algorithm fglm applies",
            ));
        }
    }
    job.spend(size.saturating_pow(3) / PRODUCTS_PER_UNIT)?;
    fglm(&mut quotient, order)
}

/// Whether no other order need come first.
pub(crate) fn f4_is_direct<K: GroundField>(
    job: &Job,
    system: System<K>,
    order: &Order,
) -> Result<bool> {
    if system.is_basis {
        return Ok(order == system.order);
    }
    Ok(order.is_graded() || f4::is_plain(&system.polys.reordered(job, system.field, order)?))
}

/// A large staircase under a sparse basis is better left to F4, which stays sparse.
pub(crate) fn linear_algebra_pays<F: LaneField>(engine: &f4::Engine<F>) -> Result<bool> {
    let leading = engine.leading_ideal()?;
    let most = SMALL_STAIRCASE.max(MONOMIALS_PER_TERM * engine.stored_terms());
    Ok(leading.has_finite_staircase()
        && leading.staircase_within(engine.job, engine.order(), None, most)?.is_some())
}

/// The lex basis, if it is in shape position.
fn shape_basis<F: LaneField>(
    quotient: &mut Quotient<F>,
    krylov: Krylov,
) -> Result<Option<Polys<Scalar<F>>>> {
    let (job, field, variables) =
        (quotient.engine.job, quotient.engine.ground(), quotient.engine.variables());
    let ring = Univariate::new(job, field);
    let (projection, _) = quotient.project_by_last(&ring, None, krylov)?;
    if !projection.cyclic {
        return Ok(None);
    }
    projection.shape(&ring, variables, projection.minimal.clone())?.lex_basis(job, field).map(Some)
}
