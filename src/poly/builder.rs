//! Builds a list of polynomials from terms in any order.

use std::sync::Arc;

use super::polys::Support;
use super::{MonomialSet, Order, Poly, Polys};
use crate::arith::Field;
use crate::context::{Buffer, Job};
use crate::error::Result;

const UNSEEN: u32 = u32::MAX;
/// So many terms are renumbered within a few milliseconds.
const TERMS_PER_CHECK: usize = 1 << 20;

/// Terms may repeat, be zero and come in any order.
pub(crate) struct PolysBuilder<'a, K: Field> {
    job: &'a Job<'a>,
    field: K,
    monomials: MonomialSet,
    terms: Buffer<u32>,
    coefficients: Buffer<K::Element>,
    ends: Buffer<usize>,
}

impl<'a, K: Field> PolysBuilder<'a, K> {
    pub(crate) fn new(job: &'a Job<'a>, field: K, variables: usize) -> Self {
        Self {
            job,
            field,
            monomials: MonomialSet::new(job, variables),
            terms: job.buffer(),
            coefficients: job.buffer(),
            ends: job.buffer(),
        }
    }

    pub(crate) fn field(&self) -> K {
        self.field
    }

    pub(crate) fn variables(&self) -> usize {
        self.monomials.variables()
    }

    /// Makes room for exactly this many more terms.
    pub(crate) fn reserve(&mut self, terms: usize) -> Result<()> {
        self.terms.reserve_exact(terms)?;
        self.coefficients.reserve_exact(terms)
    }

    /// The number under which [`Self::push_numbered`] knows a monomial.
    pub(crate) fn number(&mut self, monomial: &[u32]) -> Result<u32> {
        self.monomials.insert_cancellably(self.job, monomial)
    }

    /// Adds a term to the open polynomial.
    pub(crate) fn push(&mut self, monomial: &[u32], coefficient: K::Element) -> Result<()> {
        let number = self.number(monomial)?;
        self.push_numbered(number, coefficient)
    }

    #[inline]
    pub(crate) fn push_numbered(&mut self, monomial: u32, coefficient: K::Element) -> Result<()> {
        if self.field.is_zero(&coefficient) {
            return Ok(());
        }
        self.job.check_step(self.terms.len())?;
        if let bytes @ 1.. = self.field.heap_bytes(&coefficient) {
            self.coefficients.charge_extra(bytes)?;
        }
        self.terms.push(monomial)?;
        self.coefficients.push(coefficient)
    }

    /// Closes the open polynomial and opens the next.
    pub(crate) fn end_polynomial(&mut self) -> Result<()> {
        self.ends.push(self.terms.len())
    }

    /// Appends whole polynomials of one list.
    pub(crate) fn append<'p>(
        &mut self,
        polys: impl Iterator<Item = Poly<'p, K::Element>>,
    ) -> Result<()>
    where
        K::Element: 'p,
    {
        self.append_mapped(polys, |source, target| target.copy_from_slice(source))
    }

    /// Appends whole polynomials of one list, with `map` writing each monomial's image over zeros.
    pub(crate) fn append_mapped<'p>(
        &mut self,
        polys: impl Iterator<Item = Poly<'p, K::Element>>,
        mut map: impl FnMut(&[u32], &mut [u32]),
    ) -> Result<()>
    where
        K::Element: 'p,
    {
        let mut numbers = self.job.buffer();
        let mut image = vec![0; self.monomials.variables()];
        for poly in polys {
            numbers.resize(poly.support.monomial_count(), UNSEEN)?;
            for (&monomial, coefficient) in poly.monomials.iter().zip(poly.coefficients) {
                let number = &mut numbers[monomial as usize];
                if *number == UNSEEN {
                    image.fill(0);
                    map(poly.support.monomial(monomial), &mut image);
                    *number = self.number(&image)?;
                }
                self.push_numbered(*number, coefficient.clone())?;
            }
            self.end_polynomial()?;
        }
        Ok(())
    }

    /// The closed polynomials, their terms combined and sorted by `order`.
    pub(crate) fn finish(mut self, order: &Order) -> Result<Polys<K::Element>> {
        let sorted = super::sort::decreasing(self.job, &self.monomials, order)?;
        self.renumber(&sorted)?;
        self.combine_terms()?;

        let mut used = self.job.filled(sorted.len(), false)?;
        self.terms.iter().for_each(|&rank| used[rank as usize] = true);
        let ranks = self.job.collect((0..sorted.len() as u32).filter(|&i| used[i as usize]))?;
        if ranks.len() < sorted.len() {
            self.renumber(&ranks)?;
        }
        let variables = self.monomials.variables();
        let mut exponents = self.job.buffer();
        exponents.reserve_exact(ranks.len() * variables)?;
        for (step, &rank) in ranks.iter().enumerate() {
            self.job.check_step(step)?;
            exponents.extend_from_slice(self.monomials.get(sorted[rank as usize]))?;
        }
        let support = Support { variables, exponents, terms: self.terms, ends: self.ends };
        debug_assert!(support.is_well_formed(order));
        Ok(Polys { support: Arc::new(support), coefficients: self.coefficients })
    }

    /// Replaces each term's monomial by its position in `sequence`.
    fn renumber(&mut self, sequence: &[u32]) -> Result<()> {
        let mut positions = self.job.filled(self.monomials.len(), 0)?;
        for (position, &number) in sequence.iter().enumerate() {
            positions[number as usize] = position as u32;
        }
        for terms in self.terms.chunks_mut(TERMS_PER_CHECK) {
            self.job.check()?;
            terms.iter_mut().for_each(|term| *term = positions[*term as usize]);
        }
        Ok(())
    }

    /// Sorts each polynomial and adds up its like terms, in place.
    fn combine_terms(&mut self) -> Result<()> {
        let Self { job, field, terms, coefficients, ends, .. } = self;
        let mut scratch = job.buffer();
        let (mut start, mut written) = (0, 0);
        for end in ends.iter_mut() {
            job.check()?;
            let range = std::mem::replace(&mut start, *end)..*end;
            if written == range.start && terms[range.clone()].is_sorted_by(|a, b| a < b) {
                written = range.end;
                continue;
            }
            scratch.clear();
            scratch.reserve(range.len())?;
            let mut copies = job.charge();
            for term in range {
                job.check_step(term)?;
                if let bytes @ 1.. = field.heap_bytes(&coefficients[term]) {
                    copies.add(bytes)?;
                }
                scratch.push((terms[term], coefficients[term].clone()))?;
            }
            super::sort_cancellably(job, &mut scratch, |a, b| a.0.cmp(&b.0))?;
            for like in scratch.chunk_by(|a, b| a.0 == b.0) {
                job.check_step(written)?;
                let sum = like[1..].iter().fold(like[0].1.clone(), |a, b| field.add(&a, &b.1));
                if !field.is_zero(&sum) {
                    (terms[written], coefficients[written]) = (like[0].0, sum);
                    written += 1;
                }
            }
            *end = written;
        }
        terms.truncate(written);
        coefficients.truncate(written);
        Ok(())
    }
}
