//! From a grevlex basis to any other order, in any dimension.
//!
//! Under lex and block orders the tail of a polynomial may have a far higher degree than its leading
//! term, and F4 then strays into huge degrees. Homogenizing prevents that. A grevlex basis
//! homogenizes to generators of the whole homogenized ideal, and gives its Hilbert series too.

use super::{System, with_engine};
use crate::context::Job;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{HilbertSeries, MonomialIdeal, Order, Polys};

/// With this many variables and this few terms a polynomial, Hilbert series cost more than the
/// reductions that they save.
const MANY_VARIABLES: usize = 16;
const FEW_TERMS: usize = 4;

/// The part of the reduced basis in `order` whose leading monomials lack the first `eliminated`
/// variables. The order is not graded.
pub(super) fn convert_basis<K: GroundField>(
    job: &Job,
    grevlex: System<K>,
    order: &Order,
    eliminated: usize,
) -> Result<Polys<K::Element>> {
    debug_assert!(grevlex.is_basis && *grevlex.order == Order::Grevlex && !order.is_graded());
    let (field, variables) = (grevlex.field, grevlex.variables());
    let leading = MonomialIdeal::new(job, variables, grevlex.polys.leading_monomials())?;
    // The new variable is in no leading monomial, so it leaves the numerator as it is.
    let is_sparse = variables >= MANY_VARIABLES
        && grevlex.polys.coefficients().len() <= FEW_TERMS * grevlex.polys.len();
    let series = (!is_sparse).then(|| HilbertSeries::new(job, &leading)).transpose()?;
    let extended = order.followed_by(variables, Order::Lex, 1);
    let generators = grevlex.polys.homogenized(job, field, &extended)?;
    let homogeneous =
        with_engine!(job, System::generators(field, &extended, &generators), |engine| {
            let is_complete = match &series {
                Some(series) => engine.run_to_series(series)?.is_none(),
                None => false,
            };
            if !is_complete {
                engine.run_to_degree(u64::MAX)?;
            }
            engine.into_reduced_members(lacks_first(eliminated))
        })?;
    let affine = homogeneous.map_monomials(job, field, variables, order, |source, image| {
        image.copy_from_slice(&source[..variables]);
    })?;
    drop(homogeneous);
    with_engine!(job, System::basis(field, order, &affine), |engine| engine
        .into_reduced_members(|_| true))
}

pub(super) fn lacks_first(count: usize) -> impl Fn(&[u32]) -> bool {
    move |monomial| monomial[..count].iter().all(|&exponent| exponent == 0)
}
