//! Decides whether an ideal J is saturated by φ, that is, whether φ is regular modulo J.
//!
//! In dimension zero that means J + (φ) = (1). Above it, φ is regular if and only if its
//! homogenization, of degree d, is regular modulo that of J; and this holds if and only if adding
//! it multiplies the Hilbert series by 1 - t^d. Either test passes only on polynomials that were
//! really found in the ideal, so a pass is a proof whatever random choices were made.

use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System, with_engine};
use crate::linalg::GroundField;
use crate::poly::{HilbertSeries, MonomialIdeal, Order, Polys};

/// The numbers of the nonzero polynomials, by degree and length.
pub(super) fn simplest_first<C>(polys: &Polys<C>) -> Vec<usize> {
    let mut numbers: Vec<usize> = (0..polys.len()).filter(|&at| !polys.get(at).is_zero()).collect();
    numbers.sort_by_cached_key(|&at| (polys.get(at).degree(), polys.get(at).coefficients.len()));
    numbers
}

/// Whether one of some polynomials is proved regular modulo a reduced grevlex basis. Then dividing by
/// them all leaves its ideal as it is.
pub(crate) fn has_regular<K: GroundField>(
    job: &Job,
    basis: System<K>,
    by: &Polys<K::Element>,
) -> Result<bool> {
    let job = &job.subjob().randomized();
    let leading = MonomialIdeal::new(job, basis.variables(), basis.polys.leading_monomials())?;
    for index in simplest_first(by) {
        let factor = &by.select(job, basis.field, index..index + 1, basis.order)?;
        let is_regular = match leading.has_finite_staircase() {
            true => is_coprime(job, basis, factor)?,
            false => annihilator_degree(job, basis, factor)?.is_none(),
        };
        if is_regular {
            return Ok(true);
        }
    }
    Ok(false)
}

fn is_coprime<K: GroundField>(
    job: &Job,
    basis: System<K>,
    factor: &Polys<K::Element>,
) -> Result<bool> {
    with_engine!(job, basis, |engine| {
        engine.add_generators(factor)?;
        engine.run_to_degree(u64::MAX)?;
        Ok(engine.is_unit_ideal())
    })
}

/// `None` if the ideal of this reduced grevlex basis is proved saturated by the one polynomial in
/// `factor`. Otherwise a degree up to which some h outside the ideal has hφ in it; unless the
/// job certifies, that can be a false alarm.
pub(super) fn annihilator_degree<K: GroundField>(
    job: &Job,
    basis: System<K>,
    factor: &Polys<K::Element>,
) -> Result<Option<u64>> {
    let (field, order) = (basis.field, basis.order);
    let leading = MonomialIdeal::new(job, basis.variables(), basis.polys.leading_monomials())?;
    if leading.has_finite_staircase() && is_coprime(job, basis, factor)? {
        return Ok(None);
    }

    let factor = f4::normal_forms(job, basis, factor)?;
    if factor.get(0).is_zero() {
        return Ok(Some(0));
    }
    let degree = factor.top_degree(order);
    let regular = HilbertSeries::new(job, &leading)?.cut(degree);
    let shortfall = |basis: &Polys<K::Element>, factor: &Polys<K::Element>| {
        with_engine!(job, System::basis(field, &Order::Grevlex, basis), |engine| {
            engine.add_generators(factor)?;
            engine.run_to_series(&regular)
        })
    };
    // Regularity at infinity is enough, and costs one dimension less.
    let (top_basis, top_factor) =
        (basis.polys.top_forms(job, field, order)?, factor.top_forms(job, field, order)?);
    let mut failure = shortfall(&top_basis, &top_factor)?;
    if failure.is_some() && (top_basis != *basis.polys || top_factor != factor) {
        let homogenized = |polys: &Polys<K::Element>| polys.homogenized(job, field, order);
        failure = shortfall(&homogenized(basis.polys)?, &homogenized(&factor)?)?;
    }
    Ok(failure.map(|product_degree| product_degree.saturating_sub(degree)))
}
