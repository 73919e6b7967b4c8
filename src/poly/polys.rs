//! A list of sparse polynomials: the form in which all modules exchange them.
//!
//! The polynomials of a basis have most of their monomials in common, so each monomial is stored
//! once and a term names it by number.

use std::ops::Range;
use std::sync::Arc;

use super::Order;
use crate::context::{Buffer, Job};
use crate::error::Result;

/// An assertion looks at this many items of a list, so that it delays no cancellation.
const CHECKED_ITEMS: usize = 512;

/// Which terms a list has. Equal lists under one order have equal supports.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Support {
    pub(super) variables: usize,
    /// The monomials that occur, each once, in decreasing order.
    pub(super) exponents: Buffer<u32>,
    /// Each term's monomial. Within a polynomial the numbers increase.
    pub(super) terms: Buffer<u32>,
    /// Where each polynomial's terms end.
    pub(super) ends: Buffer<usize>,
}

/// By the lengths of the polynomials and their leading monomials: enough to tell problems apart.
impl std::hash::Hash for Support {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.ends.hash(state);
        for &lead in (0..self.len()).filter_map(|index| self.terms_of(index).first()) {
            self.monomial(lead).hash(state);
        }
    }
}

impl Support {
    /// The number of polynomials.
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn variables(&self) -> usize {
        self.variables
    }

    pub(crate) fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// The numbers of a polynomial's monomials.
    pub(crate) fn terms_of(&self, polynomial: usize) -> &[u32] {
        &self.terms[self.range(polynomial)]
    }

    pub(crate) fn monomial_count(&self) -> usize {
        self.exponents.len() / self.variables
    }

    #[inline]
    pub(crate) fn monomial(&self, number: u32) -> &[u32] {
        &self.exponents[number as usize * self.variables..][..self.variables]
    }

    /// The distinct monomials, in decreasing order.
    pub(crate) fn monomials(&self) -> std::slice::ChunksExact<'_, u32> {
        self.exponents.chunks_exact(self.variables)
    }

    /// Whether the fields are as their comments say. Of a long list, samples are checked.
    pub(super) fn is_well_formed(&self, order: &Order) -> bool {
        let (count, sample) = (self.monomial_count(), |length: usize| 1 + length / CHECKED_ITEMS);
        let is_sorted = |terms: &[u32]| {
            terms.iter().step_by(sample(terms.len())).is_sorted_by(|a, b| a < b)
                && terms.last().is_none_or(|&last| (last as usize) < count)
        };
        self.ends.is_sorted()
            && self.ends.last().is_none_or(|&end| end <= self.terms.len())
            && self
                .monomials()
                .step_by(sample(count))
                .is_sorted_by(|a, b| order.compare(a, b).is_gt())
            && (0..self.len()).step_by(sample(self.len())).all(|at| is_sorted(self.terms_of(at)))
    }

    /// Where a polynomial's terms lie among all the terms.
    pub(crate) fn range(&self, polynomial: usize) -> Range<usize> {
        let start = if polynomial == 0 { 0 } else { self.ends[polynomial - 1] };
        start..self.ends[polynomial]
    }
}

/// Polynomials with nonzero coefficients of type `C`, their terms in decreasing order.
/// Whoever holds the list knows which order that is.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Polys<C> {
    pub(super) support: Arc<Support>,
    pub(super) coefficients: Buffer<C>,
}

impl<C> Polys<C> {
    pub(crate) fn variables(&self) -> usize {
        self.support.variables
    }

    pub(crate) fn len(&self) -> usize {
        self.support.ends.len()
    }

    pub(crate) fn support(&self) -> &Arc<Support> {
        &self.support
    }

    /// The coefficients of all the polynomials, one after the other.
    pub(crate) fn coefficients(&self) -> &[C] {
        &self.coefficients
    }

    pub(crate) fn get(&self, index: usize) -> Poly<'_, C> {
        let range = self.support.range(index);
        Poly {
            support: &self.support,
            monomials: &self.support.terms[range.clone()],
            coefficients: &self.coefficients[range],
        }
    }

    pub(crate) fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = Poly<'_, C>> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The leading monomials of the nonzero polynomials.
    pub(crate) fn leading_monomials(&self) -> impl Iterator<Item = &[u32]> + Clone {
        self.iter().filter_map(Poly::leading_monomial)
    }

    /// The same terms with other coefficients, none of which may be zero.
    pub(crate) fn map_coefficients<K>(
        &self,
        job: &Job,
        map: impl FnMut(&C) -> K,
    ) -> Result<Polys<K>> {
        let coefficients = job.collect(self.coefficients.iter().map(map))?;
        Ok(Polys { support: Arc::clone(&self.support), coefficients })
    }

    /// [`Self::map_coefficients`] by a map that takes a while, and whose values own so many bytes.
    pub(crate) fn converted<K>(
        &self,
        job: &Job,
        heap_bytes: usize,
        mut map: impl FnMut(&C) -> K,
    ) -> Result<Polys<K>> {
        let mut coefficients = job.buffer();
        coefficients.reserve_exact(self.coefficients.len())?;
        for chunk in self.coefficients.chunks(1 << 10) {
            job.check()?;
            coefficients.charge_extra(heap_bytes * chunk.len())?;
            coefficients.extend(chunk.iter().map(&mut map))?;
        }
        Ok(Polys { support: Arc::clone(&self.support), coefficients })
    }

    /// Whether a nonzero constant is among the polynomials.
    pub(crate) fn has_unit(&self) -> bool {
        self.leading_monomials().any(|monomial| monomial.iter().all(|&exponent| exponent == 0))
    }
}

/// One polynomial of a list.
#[derive(Debug)]
pub(crate) struct Poly<'a, C> {
    pub(crate) support: &'a Support,
    /// The terms' monomials, as numbers in the support.
    pub(crate) monomials: &'a [u32],
    pub(crate) coefficients: &'a [C],
}

impl<C> Clone for Poly<'_, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C> Copy for Poly<'_, C> {}

impl<'a, C> Poly<'a, C> {
    pub(crate) fn is_zero(self) -> bool {
        self.monomials.is_empty()
    }

    pub(crate) fn leading_monomial(self) -> Option<&'a [u32]> {
        self.monomials.first().map(|&number| self.support.monomial(number))
    }

    pub(crate) fn terms(self) -> impl ExactSizeIterator<Item = (&'a [u32], &'a C)> + Clone {
        self.monomials.iter().map(|&number| self.support.monomial(number)).zip(self.coefficients)
    }

    /// The largest total degree of a term; 0 for the zero polynomial.
    pub(crate) fn degree(self) -> u64 {
        self.terms().map(|(monomial, _)| super::total_degree(monomial)).max().unwrap_or(0)
    }
}
