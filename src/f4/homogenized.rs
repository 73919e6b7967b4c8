//! From a grevlex basis to any other order, in any dimension.
//!
//! Under lex and block orders the tail of a polynomial may have a far higher degree than its leading
//! term, and F4 then strays into huge degrees. Homogenizing prevents that. A grevlex basis
//! homogenizes to generators of the whole homogenized ideal, and gives its Hilbert series too.

use super::{Strategy, System, Traced, chain, with_engine};
use crate::context::Job;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{HilbertSeries, MonomialIdeal, Order};

/// The part of the reduced basis in `order` whose leading monomials lack the first `eliminated`
/// variables. The order is not graded.
pub(super) fn convert_basis<K: GroundField>(
    job: &Job,
    grevlex: System<K>,
    order: &Order,
    eliminated: usize,
) -> Result<Traced<K::Element>> {
    debug_assert!(grevlex.is_basis && *grevlex.order == Order::Grevlex && !order.is_graded());
    let (field, variables) = (grevlex.field, grevlex.variables());
    // The new variable is in no leading monomial, so it leaves the numerator as it is.
    let leading = MonomialIdeal::new(job, variables, grevlex.polys.leading_monomials())?;
    let series = HilbertSeries::new(job, &leading)?;
    let extended = order.followed_by(variables, Order::Lex, 1);
    let generators = grevlex.polys.homogenized(job, field, &extended)?;
    let (homogeneous, first) = with_engine!(job, grevlex.with(&extended, &generators), |engine| {
        if engine.run_to_series(&series)?.is_some() {
            engine.run_to_degree(u64::MAX)?;
        }
        engine.into_affine_part(eliminated)
    })?;
    let affine = homogeneous.map_monomials(job, field, variables, order, |source, image| {
        image.copy_from_slice(&source[..variables]);
    })?;
    drop(homogeneous);
    let (polys, next) = interreduce(job, grevlex.with(order, &affine), 0)?;
    Ok((polys, chain(job, first, next, variables)?))
}

/// The reduced basis from a basis under an order that is not graded. The monomials that its tails
/// could meet may be thousands of times those that they do meet, so no matrix is built.
pub(super) fn interreduce<K: GroundField>(
    job: &Job,
    basis: System<K>,
    eliminated: usize,
) -> Result<Traced<K::Element>> {
    let basis = System { is_basis: true, strategy: Strategy::Buchberger, ..basis };
    with_engine!(job, basis, |engine| engine.into_reduced_part(eliminated))
}
