//! Chains the traces of computations of which each starts from the result of the one before.

use super::{Link, Trace};
use crate::context::{Buffer, Job};
use crate::error::{Error, Result};
use crate::index::Index;
use crate::linalg::Column;
use crate::poly::MonomialSet;

impl Trace {
    /// `self`, and then `next`, whose input is the same polynomials up to the order of their terms and
    /// to a homogenizing variable after the first `shared`.
    fn then(self, job: &Job, mut next: Self, shared: usize) -> Result<Self> {
        if let Some(link) = next.previous.take() {
            let trace = self.then(job, link.trace, shared)?;
            return Ok(Self {
                previous: Some(Box::new(Link { trace, places: link.places })),
                ..next
            });
        }
        let (input, mut monomials) = (&next.inputs[0], MonomialSet::new(job, shared));
        let mut numbers = job.buffer();
        for monomial in input.monomials() {
            numbers.push(monomials.insert_cancellably(job, &monomial[..shared])?)?;
        }
        let (mut place_of, mut places) = (job.filled(monomials.len(), Column::NONE)?, job.buffer());
        for (index, terms) in self.result.terms.iter().enumerate() {
            job.check()?;
            for (&monomial, place) in input.terms_of(index).iter().zip(input.range(index)) {
                place_of[numbers[monomial as usize] as usize] = Column::new(place);
            }
            for &(monomial, is_usual) in terms.iter() {
                let find = || {
                    let number =
                        monomials.find(&self.result.monomials.get(monomial.get())[..shared]);
                    number.ok_or_else(|| Error::internal("two traces do not fit"))
                };
                places.push(if is_usual { place_of[find()? as usize] } else { Column::NONE })?;
            }
        }
        Ok(Self { previous: Some(Box::new(Link { trace: self, places })), ..next })
    }
}

impl Link {
    /// The next input, unless a term has appeared that it lacks.
    pub(super) fn carry<E: Copy + PartialEq>(
        &self,
        job: &Job,
        result: &[E],
        zero: E,
    ) -> Result<Option<Buffer<E>>> {
        let mut input = job.filled(self.trace.result.usual.term_count(), zero)?;
        for (&place, &value) in self.places.iter().zip(result) {
            match input.get_mut(place.get()) {
                Some(slot) => *slot = value,
                None if value == zero => {}
                None => return Ok(None),
            }
        }
        Ok(Some(input))
    }
}

/// [`Trace::then`], for computations that may not have been traced.
pub(crate) fn chain(
    job: &Job,
    first: Option<Trace>,
    next: Option<Trace>,
    shared: usize,
) -> Result<Option<Trace>> {
    first.zip(next).map(|(first, next)| first.then(job, next, shared)).transpose()
}
