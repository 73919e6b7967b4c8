//! The routes to a saturation and to a colon ideal.

use super::menus::DivisionRoute;
use crate::context::Job;
use crate::error::{Error, Result};
use crate::f4::System;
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
    let finish = |from: &Order, basis: Polys<K::Element>| {
        if from == order {
            Ok(basis)
        } else {
            fglm::change_order(job, System::basis(field, from, &basis), order, Route::Fastest)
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
        Wanted::Colon => saturate::colon(job, ideal, by),
        Wanted::RadicalOfColon => {
            let colon = saturate::colon(job, ideal, by)?;
            fglm::radical(job, System::basis(ideal.field, ideal.order, &colon))
        }
        Wanted::Saturation
            if route == DivisionRoute::F4Sat
                || (route == DivisionRoute::Fastest
                    && is_dense(ideal.polys, ideal.is_basis, by)) =>
        {
            saturate::f4sat(job, ideal, by)
        }
        Wanted::Saturation => saturate::rabinowitsch(job, ideal, by),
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

/// F4SAT and Sparse-FGLM-colon do dense linear algebra under the staircase. That pays for one
/// divisor, when at least a quarter of the monomials up to the top degree occur.
pub(crate) fn is_dense<C: Clone>(ideal: &Polys<C>, is_basis: bool, by: &Polys<C>) -> bool {
    let fills = |polys: &Polys<C>| {
        let degree = polys.top_degree(&Order::Grevlex) as f64;
        let possible: f64 =
            (1..=polys.variables()).map(|i| (degree + i as f64) / i as f64).product();
        4.0 * polys.support().monomial_count() as f64 >= possible
    };
    by.len() == 1 && fills(by) && (is_basis || fills(ideal))
}
