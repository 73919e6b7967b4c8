//! Intersections, radicals and the components of each dimension, over finite fields.
//!
//! The components on which a largest independent set stays independent are the contraction of one
//! generic fiber (Krick and Logar, 1991). Let P be the ideal of the components found so far. A member g
//! of P that is not in the radical of I vanishes on no component of I : g^∞, so those are all new, and
//! all are components of I (Laplagne, 2006). No polynomial is factored.
//!
//! Every list here is sorted by grevlex, and an ideal is its reduced basis.

mod algebra;
mod contraction;
mod generators;
mod intersection;
mod points;
mod separation;
mod squarefree;

use crate::context::Job;
use crate::error::Result;
use crate::f4::System;
use crate::fglm;
use crate::linalg::GroundField;
use crate::poly::{MonomialIdeal, Poly, Polys};
pub(crate) use algebra::Routes;
use algebra::{Algebra, has_squarefree_leads};
pub(crate) use intersection::intersect;

/// A polynomial with at most this many terms is squared, to see if it is nilpotent, before a
/// saturation decides.
const SQUARED_TERMS: usize = 256;

/// Which irreducible components are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Components {
    All,
    Largest,
    OfDimension(usize),
}

/// An ideal, and the ideal of those of its components that are known.
struct Search<E> {
    /// It may grow, as long as it keeps the components that matter. `None` once all are known.
    ideal: Option<Polys<E>>,
    found: Polys<E>,
}

/// The radical ideal of some components. The system is sorted by grevlex.
pub(crate) fn components<K: GroundField>(
    job: &Job,
    system: System<K>,
    wanted: Components,
    routes: Routes<K>,
) -> Result<Polys<K::Element>> {
    let algebra = Algebra { job, field: system.field, variables: system.variables(), routes };
    let is_finite = |basis: &Polys<K::Element>| {
        MonomialIdeal::new(job, basis.variables(), basis.leading_monomials())
            .map(|leading| leading.has_finite_staircase())
    };
    if system.is_basis && is_finite(system.polys)? {
        return match wanted {
            Components::OfDimension(1..) => algebra.one(),
            _ => fglm::radical(job, system),
        };
    }
    let simpler = algebra.with_squarefree_parts(system.polys)?;
    let system = simpler.as_ref().map_or(system, |polys| system.with(system.order, polys));
    let ideal = algebra.basis(system)?;
    let Some(top) = algebra.dimension(&ideal)? else { return Ok(ideal) };
    let dimension = match wanted {
        Components::All => None,
        Components::Largest => Some(top),
        Components::OfDimension(dimension) if dimension > top => return algebra.one(),
        Components::OfDimension(dimension) => Some(dimension),
    };
    let (mut next, mut searches) =
        (algebra.start(ideal, Some(system.polys), dimension)?, Vec::new());
    // Components above the dimension must be found too, and then they are kept apart.
    let mut apart = dimension.filter(|&own| own < top).map(|_| algebra.one()).transpose()?;
    loop {
        if let Some(ideal) = algebra.unknown_part(&mut next, dimension.unwrap_or(0))? {
            let is_wanted = algebra.dimension(&ideal)? == dimension;
            searches.push(std::mem::replace(&mut next, algebra.start(ideal, None, dimension)?));
            if let Some(apart) = apart.as_mut().filter(|_| is_wanted) {
                *apart = intersect(job, algebra.field, apart, &next.found)?;
            }
        } else if let Some(outer) = searches.pop() {
            next = Search {
                found: intersect(job, algebra.field, &outer.found, &next.found)?,
                ..outer
            };
        } else {
            return Ok(apart.unwrap_or(next.found));
        }
    }
}

impl<K: GroundField> Algebra<'_, K> {
    /// Finds some of the largest components of a proper ideal. Their ideal is radical unless another
    /// dimension is wanted. Shorter generators may be given.
    fn start(
        &self,
        ideal: Polys<K::Element>,
        generators: Option<&Polys<K::Element>>,
        wanted: Option<usize>,
    ) -> Result<Search<K::Element>> {
        let whole = |found| Ok(Search { ideal: None, found });
        if ideal.len() == 0 || (wanted.is_none() && has_squarefree_leads(&ideal)) {
            return whole(ideal);
        } else if ideal.len() == 1 && self.variables > 1 {
            return whole(self.squarefree_part(&ideal)?);
        }
        let parameters = self.leading(&ideal)?.independent_variables(self.job)?;
        self.job.log(format_args!(
            "components: dimension {}, {} polynomials",
            parameters.len(),
            ideal.len()
        ));
        if parameters.is_empty() {
            return whole(fglm::radical(self.job, self.system(&ideal))?);
        }
        let better = self.better_generators(&ideal, generators, &parameters)?;
        let part = self.contraction(&ideal, better.as_ref().unwrap_or(&ideal), &parameters)?;
        let is_wanted = wanted.is_none_or(|dimension| dimension == parameters.len());
        let is_all = part.ideal == ideal
            || (wanted == Some(parameters.len())
                && self.size(&part.ideal)? == self.size(&ideal)?);
        let found = if is_wanted { self.radical_of(part, &parameters)? } else { part.ideal };
        Ok(Search { ideal: (!is_all).then_some(ideal), found })
    }

    /// An ideal whose components are among those not yet found, if there is one of at least a dimension.
    fn unknown_part(
        &self,
        search: &mut Search<K::Element>,
        least: usize,
    ) -> Result<Option<Polys<K::Element>>> {
        let Some(ideal) = &mut search.ideal else { return Ok(None) };
        let mut remainders = self.normal_forms(ideal, &search.found)?;
        while let Some(index) = (0..remainders.len()).find(|&at| !remainders.get(at).is_zero()) {
            let [own, reduced] = [&search.found, &remainders].map(|polys| polys.get(index));
            let size = |poly: Poly<_>| (poly.degree(), poly.coefficients.len());
            let witness = self.list([if size(own) < size(reduced) { own } else { reduced }])?;
            let is_nilpotent = witness.coefficients().len() <= SQUARED_TERMS
                && self.contains(ideal, &self.product(&witness, &witness)?)?;
            if !is_nilpotent {
                let part = self.saturate(ideal, &witness)?;
                if self.dimension(&part)? >= Some(least) {
                    return Ok(Some(part));
                }
            }
            *ideal = self.extended(ideal, &witness)?;
            remainders = self.normal_forms(ideal, &remainders)?;
        }
        Ok(None)
    }
}
