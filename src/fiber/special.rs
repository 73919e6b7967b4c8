//! A bound on the degree of a hypersurface that holds the special points, in any dimension.
//!
//! Let M_b be the Macaulay matrix of the generators up to degree b in the n unknowns. At a point, let
//! the homogenized generators have a basis of degree D, let the basis that is wanted have degree E, and
//! let B = D + max(D, E). Suppose that every M_b up to B keeps its generic pivots there, under both
//! orders. Then the first basis is the image of the generic one, since its pairs lie within M_2D, and a
//! polynomial of degree E that lies in the ideal at the point lies in M_B, there and so generically.
//! No generic element is missed either: a kernel does not shrink at a point.
//!
//! The minors that must not vanish have C(n + 1 + B, B) rows in all, for each order and for membership.
//! A special point may give too low a B, but then it is special for that B already.

use super::parametric::ParametricSystem;
use super::target::{Part, Target};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::f4::{self, System};
use crate::linalg::GroundField;
use crate::poly::{MAX_EXPONENT, MonomialIdeal, Order, Polys, PolysBuilder, total_degree};

const GREVLEX: &Order = &Order::Grevlex;

/// For the three kinds of minors, and the candidate's own row.
const SPARE_BITS: f64 = 3.0;

/// The logarithm of that degree, from the generators and the target's basis at a point. `None` if there
/// are finitely many solutions, where Bézout's bound serves.
pub(super) fn degree_bits<K: GroundField>(
    job: &Job,
    (system, target): (&ParametricSystem<K>, &Target<K>),
    [generators, basis]: [&Polys<K::Element>; 2],
) -> Result<Option<f64>> {
    let (field, unknowns, variables) = (system.field, target.unknowns, generators.variables());
    let is_finite = |basis: &Polys<K::Element>, first: usize| {
        let leads = basis.leading_monomials().map(|lead| &lead[first..]);
        MonomialIdeal::new(job, variables - first, leads).map(|ideal| ideal.has_finite_staircase())
    };
    let (eliminated, whole) = (target.eliminated(), System::generators(field, GREVLEX, generators));
    if is_finite(basis, eliminated)?
        && (eliminated == 0 || is_finite(&f4::basis(job, whole, GREVLEX)?, 0)?)
    {
        return Ok(None);
    }
    let wanted = top_degree(basis, unknowns).max(top_degree(generators, unknowns));
    let is_graded = |poly: crate::poly::Poly<K::Element>| {
        let mut degrees = poly.terms().map(|(monomial, _)| total_degree(&monomial[..unknowns]));
        degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
    };
    let homogenized = match target.part {
        Part::Whole | Part::Leading if generators.iter().all(is_graded) => wanted,
        _ => homogenized_degree(job, field, target, generators)?,
    };
    let in_parameters =
        system.split.support().monomials().map(|all| total_degree(&all[unknowns..]));
    let entry_bits = (in_parameters.max().unwrap_or(0).max(1) as f64).log2();
    let top = (homogenized + homogenized.max(wanted)) as f64;
    let row_bits: f64 = (1..=unknowns + 1).map(|count| (1.0 + top / count as f64).log2()).sum();
    Ok(Some(SPARE_BITS + entry_bits + row_bits))
}

/// In the first variables.
fn top_degree<E>(polys: &Polys<E>, count: usize) -> u64 {
    polys.support().monomials().map(|monomial| total_degree(&monomial[..count])).max().unwrap_or(0)
}

/// That of a basis of the ideal's generators, made homogeneous by a variable after the unknowns.
fn homogenized_degree<K: GroundField>(
    job: &Job,
    field: K,
    target: &Target<K>,
    generators: &Polys<K::Element>,
) -> Result<u64> {
    let (unknowns, variables) = (target.unknowns, generators.variables());
    let mut builder = PolysBuilder::new(job, field, variables + 1);
    for poly in generators.iter().take(target.own_generators(generators.len())) {
        let degree = |monomial: &[u32]| total_degree(&monomial[..unknowns]);
        let top = poly.terms().map(|(monomial, _)| degree(monomial)).max().unwrap_or(0);
        if top > MAX_EXPONENT.into() {
            return Err(Error::exponent_overflow());
        }
        for (monomial, &value) in poly.terms() {
            let (x, w) = monomial.split_at(unknowns);
            builder.push(&[x, &[(top - degree(monomial)) as u32], w].concat(), value)?;
        }
        builder.end_polynomial()?;
    }
    let basis = target.graded_basis(job, &builder.finish(GREVLEX)?, unknowns + 1)?;
    Ok(top_degree(&basis, unknowns + 1))
}
