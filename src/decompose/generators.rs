//! Which generators a generic fiber is computed from.
//!
//! Its cost is that of one point many times over. A basis is long to evaluate, and short generators
//! may leave much for F4 to do: either can be fifty times as slow as the other.

use super::algebra::{Algebra, GREVLEX};
use crate::context::Job;
use crate::error::Result;
use crate::f4::with_engine;
use crate::linalg::GroundField;
use crate::poly::Polys;

/// A basis with fewer terms serves as it is.
const LONG_BASIS: usize = 2000;
/// Evaluating a term costs as much as replaying this much of F4's work.
const TERM_WORK: usize = 80;
/// The search for fewer generators may take this much work for each term of the basis.
const SEARCH_WORK: usize = 300;

impl<K: GroundField> Algebra<'_, K> {
    /// `None` if the basis is best.
    pub(super) fn better_generators(
        &self,
        ideal: &Polys<K::Element>,
        given: Option<&Polys<K::Element>>,
        parameters: &[usize],
    ) -> Result<Option<Polys<K::Element>>> {
        let (job, terms) = (self.job, ideal.coefficients().len());
        let short = match given.filter(|own| 2 * own.coefficients().len() < terms) {
            Some(given) => Some(self.list(given.iter())?),
            None if terms < LONG_BASIS || parameters.len() < 2 => None,
            None => job.within((SEARCH_WORK * terms) as u64, |job| {
                Algebra { job, ..*self }.first_generators(ideal)
            })?,
        };
        let Some(short) = short.as_ref().filter(|_| terms >= LONG_BASIS) else { return Ok(short) };
        let point = self.random_point(parameters, 1)?;
        let work = |job: &Job, polys| {
            let fiber = self.at_point(polys, &point)?;
            with_engine!(job, self.generators(&fiber), |engine| {
                engine.complete().map(|()| engine.work())
            })
        };
        let is_basis_best = match work(job, short)?.checked_sub(TERM_WORK * terms) {
            Some(budget) => job.within(budget as u64, |job| work(job, ideal))?.is_some(),
            None => false,
        };
        (!is_basis_best).then(|| self.list(short.iter())).transpose()
    }

    /// The elements of a basis that those of lower degree do not generate.
    fn first_generators(&self, ideal: &Polys<K::Element>) -> Result<Polys<K::Element>> {
        let (mut reached, mut chosen) = (self.list([])?, self.job.buffer());
        loop {
            let known = self.job.collect(reached.leading_monomials())?;
            let is_new =
                |lead: &[u32]| known.binary_search_by(|own| GREVLEX.compare(own, lead)).is_err();
            let missing = ideal.iter().filter(|poly| poly.leading_monomial().is_some_and(is_new));
            let Some(degree) = missing.clone().next().map(|poly| poly.degree()) else {
                return self.list(chosen.iter().copied());
            };
            let first = chosen.len();
            chosen.extend(missing.take_while(|poly| poly.degree() == degree))?;
            drop(known);
            reached = self.extended(&reached, &self.list(chosen[first..].iter().copied())?)?;
        }
    }
}
