//! F4SAT (Berthomieu, Eder and Safey El Din, 2023, section 3).
//!
//! While F4 runs on I, linear algebra finds the polynomials h under the current staircase with
//! hφ in the ideal, and they join it. The paper's degree bound is replaced by the exact test of
//! [`super::regularity`], which also says in which degree to look when it fails.

use super::by_elimination::{Eliminator, intersect};
use super::regularity::{annihilator_degree, simplest_first};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::f4::{Engine, Multiples, System, Traced, with_engine};
use crate::linalg::{GroundField, LaneField};
use crate::poly::{Monomials, Order, Polys};

/// What a route to a saturation or to a colon ideal has found.
pub(crate) struct Found<E> {
    pub(crate) basis: Traced<E>,
    /// If not, it is known to be the ideal itself.
    pub(crate) may_be_larger: bool,
}

/// I : (f_1, ..., f_k)^∞, as the intersection of the saturations by each f_i. The order is grevlex.
/// There is a trace only for one divisor.
pub(crate) fn f4sat<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    by: &Polys<K::Element>,
    eliminate: Eliminator<K>,
) -> Result<Found<K::Element>> {
    if by.len() == 1 && ideal.is_traced {
        return search(job, ideal, by);
    }
    let ideal = System { is_traced: false, ..ideal };
    let mut meet = Polys::one(job, ideal.field, by.variables())?;
    for index in simplest_first(by) {
        let factor = by.select(job, ideal.field, index..index + 1, &Order::Grevlex)?;
        let found = search(job, ideal, &factor)?;
        if !found.may_be_larger {
            // Every other saturation contains the ideal too.
            return Ok(found);
        }
        meet = match meet.has_unit() {
            true => found.basis.0,
            false => intersect(job, ideal.field, &meet, &found.basis.0, eliminate)?,
        };
    }
    Ok(Found { basis: (meet, None), may_be_larger: true })
}

/// How many times F4's work since the last search the next one may cost.
const SEARCH_ALLOWANCE: usize = 40;
/// Finds come close together. So this many degrees after the highest, a search may cost only as much
/// as F4 itself.
const PATIENCE: u64 = 2;

/// With the trace, if the system asks for one.
pub(crate) fn saturate_by_one<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    factor: &Polys<K::Element>,
) -> Result<Traced<K::Element>> {
    Ok(search(job, ideal, factor)?.basis)
}

fn search<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    factor: &Polys<K::Element>,
) -> Result<Found<K::Element>> {
    with_engine!(job, ideal, |engine| {
        let multiples = Multiples::new(&mut engine, factor)?;
        let mut search =
            Search { job, engine, multiples, unit_cost: 1, searched_at: 0, has_found: false };
        loop {
            search.alongside_f4(factor.top_degree(ideal.order))?;
            let basis = search.engine.reduced_basis()?;
            let reached = System::basis(ideal.field, ideal.order, &basis);
            // The quick test can fail by chance, and then the search is in vain.
            let mut has_grown = false;
            for test in [job.subjob().randomized(), job.subjob().certifying()] {
                let Some(degree) = annihilator_degree(&test, reached, factor)? else {
                    let basis = (basis, search.engine.take_trace()?);
                    return Ok(Found { basis, may_be_larger: search.has_found });
                };
                let monomials =
                    search.engine.leading_ideal()?.staircase(job, ideal.order, Some(degree))?;
                has_grown = search.among(&monomials)?;
                if has_grown {
                    break;
                }
            }
            if !has_grown {
                return Err(Error::not_a_basis());
            }
        }
    })
}

struct Search<'a, F: LaneField> {
    job: &'a Job<'a>,
    engine: Engine<'a, F>,
    multiples: Multiples,
    /// The last search's work for each squared monomial, from which the next one's is estimated.
    unit_cost: usize,
    /// The engine's work when the last search ended.
    searched_at: usize,
    has_found: bool,
}

impl<F: LaneField> Search<'_, F> {
    /// Adds the combinations h of these monomials with hφ in the ideal, and tells if there are any.
    fn among(&mut self, monomials: &Monomials) -> Result<bool> {
        let before = self.engine.work();
        let found = self.engine.add_annihilators(&mut self.multiples, monomials)?;
        self.searched_at = self.engine.work();
        self.unit_cost = (self.searched_at - before).div_ceil(monomials.len().pow(2).max(1)).max(1);
        self.has_found |= found > 0;
        Ok(found > 0)
    }

    /// Completes the basis. A product hφ is sure to reduce to zero only in a degree that F4 has
    /// finished. As in section 3.4, a search is delayed until F4 has done enough to pay for it.
    fn alongside_f4(&mut self, factor_degree: u64) -> Result<()> {
        let (mut grown, mut highest_find) = (false, None);
        while let Some(degree) = self.engine.next_degree() {
            grown |= self.engine.round(usize::MAX)? > 0;
            let finished = self.engine.next_degree().is_some_and(|next| next > degree);
            let Some(bound) = degree.checked_sub(factor_degree).filter(|_| finished && grown)
            else {
                continue;
            };
            let is_late = highest_find.is_some_and(|found: u64| degree > found + PATIENCE);
            let allowance = if is_late { 1 } else { SEARCH_ALLOWANCE }
                * (self.engine.work() - self.searched_at);
            let affordable = (allowance / self.unit_cost).isqrt();
            let leading = self.engine.leading_ideal()?;
            if let Some(monomials) =
                leading.staircase_within(self.job, &Order::Grevlex, Some(bound), affordable)?
            {
                grown = self.among(&monomials)?;
                highest_find = highest_find.max(grown.then_some(degree));
            }
        }
        Ok(())
    }
}
