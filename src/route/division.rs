//! The routes to a saturation and to a colon ideal.
//!
//! | situation | the default |
//! |---|---|
//! | one divisor, dense polynomials, lex, and as many generators as variables | a trial of Sparse-FGLM-colon, then the next row |
//! | a colon ideal | a test for a regular divisor, and if there is none an elimination in a module |
//! | a saturation | a race of F4SAT and Rabinowitsch's elimination; with several divisors F4SAT follows that test |
//!
//! One of those two must start again under growing budgets. That is the elimination where there are
//! few monomials for F4SAT to search, or several divisors of an ideal that is not binomial. It has
//! only a small share if the polynomials are dense.

use super::basis::{DENSE_DIVISOR, basis, eliminate_fastest, part_of_basis};
use super::menus::{BasisRoute, DivisionRoute};
use super::shape::{is_compact, is_dense, is_full};
use crate::context::{Job, Rival};
use crate::error::{Error, Result};
use crate::f4::{self, System};
use crate::fglm::{self, Route};
use crate::linalg::GroundField;
use crate::poly::{MonomialIdeal, Order, Polys};
use crate::saturate::{self, Found, Wanted};

/// The reduced basis under `order` of what is wanted of an ideal and the ideal of `by`.
pub(super) fn divide<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    by: &Polys<K::Element>,
    wanted: Wanted,
    order: &Order,
    route: DivisionRoute,
) -> Result<Polys<K::Element>> {
    let (field, given) = (ideal.field, ideal);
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
    // Fewer generators than variables leave no isolated solution, and a cone has only its vertex.
    let worth_a_trial = polys.len() >= ideal.variables()
        && !(polys.is_homogeneous() && by.is_homogeneous())
        && is_dense(ideal.polys, ideal.is_basis, by);
    if route == DivisionRoute::Fastest
        && *order == Order::Lex
        && worth_a_trial
        && let Some(basis) = saturate::fglm_colon(job, ideal, by, wanted, None)?
    {
        return Ok(basis);
    }
    let found = first_stage(job, ideal, by, wanted, route)?;
    if !found.may_be_larger && wanted != Wanted::RadicalOfColon && *order != Order::Grevlex {
        // The generators may be far nearer to that basis than the grevlex one is.
        return basis(job, given, order, BasisRoute::Fastest);
    }
    finish(&Order::Grevlex, in_grevlex(job, ideal, by, wanted, found.basis.0)?)
}

/// The reduced grevlex basis of what is wanted, from that of an untraced [`first_stage`].
fn in_grevlex<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    by: &Polys<K::Element>,
    wanted: Wanted,
    mut polys: Polys<K::Element>,
) -> Result<Polys<K::Element>> {
    if polys.variables() > ideal.variables() {
        let part = f4::without_first(job, ideal.field, &polys, by.len())?;
        polys = contract(job, ideal.field, part, wanted)?;
    }
    match wanted {
        Wanted::RadicalOfColon => {
            fglm::radical(job, System::basis(ideal.field, ideal.order, &polys))
        }
        Wanted::Colon | Wanted::Saturation => Ok(polys),
    }
}

/// Generators in a larger ring, from which a variable for each divisor is to be eliminated.
pub(super) fn extend<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    by: &Polys<K::Element>,
    wanted: Wanted,
) -> Result<Polys<K::Element>> {
    match wanted {
        Wanted::Saturation => saturate::rabinowitsch(job, ideal, by),
        Wanted::Colon | Wanted::RadicalOfColon => saturate::colon_module(job, ideal, by),
    }
}

/// The saturation or the colon ideal, from what that elimination leaves.
pub(super) fn contract<K: GroundField>(
    job: &Job,
    field: K,
    part: Polys<K::Element>,
    wanted: Wanted,
) -> Result<Polys<K::Element>> {
    match wanted {
        Wanted::Saturation => Ok(part),
        Wanted::Colon | Wanted::RadicalOfColon => saturate::read_colon(job, field, &part),
    }
}

/// The grevlex basis of the saturation or the colon ideal, or else the elimination that [`extend`] sets
/// up. If that is traced it may stop short, as [`part_of_basis`] does.
pub(super) fn first_stage<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    by: &Polys<K::Element>,
    wanted: Wanted,
    route: DivisionRoute,
) -> Result<Found<K::Element>> {
    let larger = |basis| Found { basis, may_be_larger: true };
    if by.len() == 0 {
        return Ok(larger((Polys::one(job, ideal.field, ideal.variables())?, None)));
    }
    let elimination = |job: &Job| {
        let (generators, order) = (extend(job, ideal, by, wanted)?, Order::Eliminating(by.len()));
        let system = ideal.with(&Order::Grevlex, &generators);
        part_of_basis(job, system, &order, by.len(), BasisRoute::Fastest).map(larger)
    };
    if wanted != Wanted::Saturation {
        return unless_regular(job, ideal, by, |_| elimination(job));
    }
    let f4sat = |job: &Job, ideal: System<K>| saturate::f4sat(job, ideal, by, eliminate_fastest);
    let search = |job: &Job| match by.len() {
        1 => f4sat(job, ideal),
        _ => unless_regular(job, ideal, by, |basis| f4sat(job, basis)),
    };
    let is_binomial = ideal.polys.iter().all(|poly| poly.coefficients.len() <= 2);
    let search_leads = is_compact(ideal.polys, by)
        || is_dense(ideal.polys, ideal.is_basis, by)
        || (by.len() > 1 && !is_binomial);
    let problem = (ideal.polys.support(), by.support());
    match route {
        DivisionRoute::F4Sat => f4sat(job, ideal),
        DivisionRoute::Elimination | DivisionRoute::FglmColon => elimination(job),
        DivisionRoute::Fastest if search_leads => {
            let divisor = if is_full(ideal.polys) { DENSE_DIVISOR } else { 1 };
            let rival =
                Rival { name: "rabinowitsch", divisor, advance: job.restarting(elimination) };
            job.race(problem, vec![rival], ("f4sat", search))
        }
        DivisionRoute::Fastest => {
            let rival = Rival { name: "f4sat", divisor: 1, advance: job.restarting(search) };
            job.race(problem, vec![rival], ("rabinowitsch", elimination))
        }
    }
}

/// The ideal's own basis if a divisor is regular modulo it, and else what `divide` makes of that basis.
fn unless_regular<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    by: &Polys<K::Element>,
    divide: impl FnOnce(System<K>) -> Result<Found<K::Element>>,
) -> Result<Found<K::Element>> {
    let traced = f4::part_of_basis(job, ideal, ideal.order, 0)?;
    let basis = System { polys: &traced.0, is_basis: true, is_traced: false, ..ideal };
    match saturate::has_regular(job, basis, by)? {
        true => Ok(Found { basis: traced, may_be_larger: false }),
        false => divide(basis),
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
        let found = first_stage(job, ideal, by, expected, DivisionRoute::Elimination)?;
        let basis = in_grevlex(job, ideal, by, expected, found.basis.0)?;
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
