//! The routes to a saturation and to a colon ideal.
//!
//! | situation | the default |
//! |---|---|
//! | one divisor, dense polynomials, lex, and as many generators as variables | a trial of Sparse-FGLM-colon, then the next row |
//! | a colon ideal | an elimination in a module |
//! | a saturation | a race of F4SAT and Rabinowitsch's elimination |
//!
//! One of those two must start again under growing budgets. That is the elimination where there are
//! few monomials for F4SAT to search, and it has only a small share if the polynomials are dense.

use super::basis::{DENSE_DIVISOR, basis, eliminate_fastest, part_of_basis};
use super::menus::{BasisRoute, DivisionRoute};
use super::shape::{is_compact, is_dense, is_full};
use crate::context::{Job, Rival};
use crate::error::{Error, Result};
use crate::f4::{self, System, Traced};
use crate::fglm::{self, Route};
use crate::linalg::GroundField;
use crate::poly::{MonomialIdeal, Order, Polys};
use crate::saturate::{self, Wanted};

/// The reduced basis under `order` of what is wanted of an ideal and the ideal of `by`.
pub(super) fn divide<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    by: &Polys<K::Element>,
    wanted: Wanted,
    order: &Order,
    route: DivisionRoute,
) -> Result<Polys<K::Element>> {
    let field = ideal.field;
    let (polys, by) = (
        ideal.polys.reordered(job, field, &Order::Grevlex)?,
        &by.reordered(job, field, &Order::Grevlex)?,
    );
    let is_basis = ideal.is_basis && *ideal.order == Order::Grevlex;
    let ideal = System { order: &Order::Grevlex, polys: &polys, is_basis, ..ideal };
    let finish = |from: &Order, polys: Polys<K::Element>| {
        if from == order {
            Ok(polys)
        } else {
            basis(job, System::basis(field, from, &polys), order, BasisRoute::Fastest)
        }
    };
    if route == DivisionRoute::FglmColon {
        return finish(&Order::Lex, named_fglm_colon(job, ideal, by, wanted)?);
    }
    // Fewer generators than variables leave no isolated solution. With more, a trial costs little.
    let worth_a_trial =
        polys.len() >= ideal.variables() && is_dense(ideal.polys, ideal.is_basis, by);
    if route == DivisionRoute::Fastest
        && *order == Order::Lex
        && worth_a_trial
        && let Some(basis) = saturate::fglm_colon(job, ideal, by, wanted, None)?
    {
        return Ok(basis);
    }
    finish(&Order::Grevlex, in_grevlex(job, ideal, by, wanted, route)?)
}

fn in_grevlex<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    by: &Polys<K::Element>,
    wanted: Wanted,
    route: DivisionRoute,
) -> Result<Polys<K::Element>> {
    match wanted {
        Wanted::Colon => saturate::colon(job, ideal, by, eliminate_fastest),
        Wanted::RadicalOfColon => {
            let colon = saturate::colon(job, ideal, by, eliminate_fastest)?;
            fglm::radical(job, System::basis(ideal.field, ideal.order, &colon))
        }
        Wanted::Saturation => {
            let (polys, _) = saturation(job, ideal, by, route)?;
            f4::without_first(job, ideal.field, &polys, polys.variables() - ideal.variables())
        }
    }
}

/// The grevlex basis, perhaps in a ring with new first variables that it lacks. A traced elimination
/// may stop short, as [`part_of_basis`] does.
pub(super) fn saturation<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    by: &Polys<K::Element>,
    route: DivisionRoute,
) -> Result<Traced<K::Element>> {
    if by.len() == 0 {
        return Ok((Polys::one(job, ideal.field, ideal.variables())?, None));
    }
    let f4sat = |job: &Job| match by.len() {
        1 if ideal.is_traced => saturate::saturate_by_one(job, ideal, by),
        _ => Ok((
            saturate::f4sat(job, System { is_traced: false, ..ideal }, by, eliminate_fastest)?,
            None,
        )),
    };
    let elimination = |job: &Job| {
        let generators = saturate::rabinowitsch(job, ideal, by)?;
        let order = Order::Eliminating(by.len());
        part_of_basis(
            job,
            ideal.with(&Order::Grevlex, &generators),
            &order,
            by.len(),
            BasisRoute::Fastest,
        )
    };
    let problem = (ideal.polys.support(), by.support());
    match route {
        DivisionRoute::F4Sat => f4sat(job),
        DivisionRoute::Elimination | DivisionRoute::FglmColon => elimination(job),
        DivisionRoute::Fastest
            if is_compact(ideal.polys, by) || is_dense(ideal.polys, ideal.is_basis, by) =>
        {
            let divisor = if is_full(ideal.polys) { DENSE_DIVISOR } else { 1 };
            let rival =
                Rival { name: "rabinowitsch", divisor, advance: job.restarting(elimination) };
            job.race(problem, vec![rival], ("f4sat", f4sat))
        }
        DivisionRoute::Fastest => {
            let rival = Rival { name: "f4sat", divisor: 1, advance: job.restarting(f4sat) };
            job.race(problem, vec![rival], ("rabinowitsch", elimination))
        }
    }
}

/// The algorithm cannot tell a power that is too low from a saturation that it does not apply to. If
/// it keeps failing, the general route decides whether to go on, and supplies only the reason not to.
fn named_fglm_colon<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    by: &Polys<K::Element>,
    wanted: Wanted,
) -> Result<Polys<K::Element>> {
    let nonzero = || (0..by.len()).filter(|&index| !by.get(index).is_zero());
    if by.len() == 0 || nonzero().count() > 1 {
        let count = nonzero().count();
        return Err(Error::precondition(format!("fglm-colon takes one polynomial, not {count}")));
    }
    let index = nonzero().next().unwrap_or(0);
    let by = &by.select(job, ideal.field, index..index + 1, &Order::Grevlex)?;
    let may_succeed = || {
        let expected = if wanted == Wanted::Saturation { wanted } else { Wanted::Colon };
        let basis = in_grevlex(job, ideal, by, expected, DivisionRoute::Elimination)?;
        MonomialIdeal::new(job, basis.variables(), basis.leading_monomials())?
            .require_finite_staircase(job, "fglm-colon")?;
        if wanted != Wanted::Saturation {
            return Ok(true);
        }
        let lex = fglm::change_order(
            job,
            System::basis(ideal.field, ideal.order, &basis),
            &Order::Lex,
            Route::Fastest,
        )?;
        Ok(lex.leading_monomials().skip(1).all(|lead| crate::poly::total_degree(lead) == 1))
    };
    saturate::fglm_colon(job, ideal, by, wanted, Some(&may_succeed))?
        .ok_or_else(saturate::not_in_shape_position)
}
