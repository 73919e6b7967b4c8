//! Buchberger's algorithm over K(z) with no fraction: the coefficients stay polynomials, and each step
//! takes out their content (Collins, 1967). It wins where the answer is short and few steps lead there.
//!
//! The longest steps are often those that end in zero. So once elements are long, random points tell
//! the leading monomials, and the pairs that are left when all have been found are dropped.

mod content;
mod element;
mod packing;
mod pairs;
mod ring;

use std::sync::Arc;

use super::request::{Goal, not_finite};
use super::setback::{Attempt, Setback};
use super::target::Part;
use super::{Question, sampling};
use crate::context::Job;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{HilbertSeries, MonomialIdeal, Monomials, Order, Polys, divides, total_degree};
use content::Factors;
use element::Element;
use packing::Packing;
use pairs::Pairs;
use ring::Ring;

/// The leading monomials are asked for once a member has so many terms.
const LONG_MEMBER: usize = 100;
/// The work of a comparison of two monomials.
const COMPARISON_WORK: usize = 10;

/// A computation that a budget may stop at any step. It goes on from the start of that step.
pub(crate) struct FractionFree<E> {
    /// Those that have not been taken in yet, once they have been read.
    generators: Option<Vec<Element<E>>>,
    members: Vec<Element<E>>,
    pairs: Pairs,
    /// The element that is being reduced.
    current: Option<Element<E>>,
    known: Factors<E>,
    /// What random points told.
    expected: Option<Monomials>,
}

impl<E: Copy> FractionFree<E> {
    pub(crate) fn new() -> Self {
        Self {
            generators: None,
            members: Vec::new(),
            pairs: Pairs::default(),
            current: None,
            known: Factors(Vec::new()),
            expected: None,
        }
    }

    /// The answer, as [`Question::by_block_order`] gives it. Every call is for the same question.
    pub(crate) fn run<K: GroundField<Element = E>>(
        &mut self,
        job: &Job,
        question: &Question<K>,
        sorted_by: &Order,
    ) -> Attempt<Polys<E>> {
        let parameters = question.generators.variables() - question.encoding.target.unknowns;
        let ring = &mut Ring::new(job, question.field, Packing::new(parameters)?);
        match self.answer(ring, question, sorted_by) {
            Err(_) if ring.lacks_points => Ok(Err(Setback::BadLine)),
            outcome => outcome.map(Ok),
        }
    }

    fn answer<K: GroundField<Element = E>>(
        &mut self,
        ring: &mut Ring<K>,
        question: &Question<K>,
        sorted_by: &Order,
    ) -> Result<Polys<E>> {
        let (job, field, target) = (ring.job, ring.field, &question.encoding.target);
        let variables = question.generators.variables();
        if self.generators.is_none() {
            self.generators = Some(self.read(ring, question)?);
        }
        while self.current.is_some() || self.start_next(ring, question)? {
            self.finish_current(ring, &target.order)?;
        }
        if self.expected.is_some() {
            job.mark_probable();
        }
        let mut wanted = self.pairs.minimal.clone();
        wanted
            .sort_by(|&a, &b| target.order.compare(self.members[a].lead(), self.members[b].lead()));
        let leads = wanted.iter().map(|&member| self.members[member].lead());
        let leads = Monomials::collect(job, target.unknowns, leads)?;
        if matches!(target.part, Part::Finite | Part::Eliminant) {
            let series =
                HilbertSeries::new(job, &MonomialIdeal::new(job, target.unknowns, leads.iter())?)?;
            if let Some((dimension @ 1.., _)) = series.dimension_and_degree(job)? {
                return Err(not_finite(dimension));
            }
        }
        if question.goal == Goal::Leads {
            let found = sampling::as_polys(job, field, &leads, variables)?;
            return question.encoding.answer(job, &found, sorted_by);
        }
        wanted.retain(|&member| target.keeps_of_whole(self.members[member].lead()));
        for &member in &wanted {
            while let Some(step) = self.next_step(&self.members[member], 1..usize::MAX) {
                let step = (step.0, &self.members[step.1]);
                self.members[member] =
                    self.members[member].reduced((ring, &mut self.known), &target.order, step)?;
            }
            ring.remember(&mut self.known, &self.members[member].coefficients[0])?;
        }
        let elements = wanted.iter().map(|&member| &self.members[member]);
        question.encoding.answer_by_terms(job, elements, sorted_by, |element, push| {
            let mut monomial = vec![0; variables];
            for (x, coefficient) in element.monomials.iter().zip(&element.coefficients) {
                monomial[..target.unknowns].copy_from_slice(x);
                for &(z, value) in coefficient.terms.iter() {
                    ring.packing.unpack(z, &mut monomial[target.unknowns..]);
                    push(&monomial, value)?;
                }
            }
            Ok(())
        })
    }

    /// The primitive parts of the generators that are not zero.
    fn read<K: GroundField<Element = E>>(
        &mut self,
        ring: &mut Ring<K>,
        question: &Question<K>,
    ) -> Result<Vec<Element<E>>> {
        let (job, target, mut elements) = (ring.job, &question.encoding.target, Vec::new());
        let (generators, unknowns) = (&question.generators, target.unknowns);
        // They are sorted by lex, so the terms of a coefficient are together.
        for poly in generators.iter().filter(|poly| !poly.is_zero()) {
            let (terms, mut parts) = (job.collect(poly.terms())?, Vec::new());
            for like in terms.chunk_by(|a, b| a.0[..unknowns] == b.0[..unknowns]) {
                job.check_step(parts.len())?;
                let mut packed = job.buffer();
                for &(monomial, &value) in like {
                    packed.push((ring.packing.pack(&monomial[unknowns..])?, value))?;
                }
                parts.push((Arc::from(&like[0].0[..unknowns]), ring.polynomial(packed)?));
            }
            parts.sort_by(|a: &(Arc<[u32]>, _), b| target.order.compare(&b.0, &a.0));
            let (monomials, mut coefficients): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
            ring.remove_content(&mut coefficients, &mut self.known)?;
            let sugar = monomials.iter().map(|monomial| total_degree(monomial)).max().unwrap_or(0);
            elements.push(Element { monomials, coefficients, sugar });
        }
        Ok(elements)
    }

    /// Makes the least generator or S-polynomial the current element, unless the basis is complete.
    fn start_next<K: GroundField<Element = E>>(
        &mut self,
        ring: &mut Ring<K>,
        question: &Question<K>,
    ) -> Result<bool> {
        let (job, order, members) = (ring.job, &question.encoding.target.order, &self.members);
        let is_found = |lead: &[u32]| members.iter().any(|member| divides(member.lead(), lead));
        if self.expected.as_ref().is_some_and(|leads| leads.iter().all(is_found)) {
            return Ok(false);
        }
        let (generators, pending) =
            (self.generators.get_or_insert_default(), &mut self.pairs.pending);
        job.spend(4 * COMPARISON_WORK * (generators.len() + pending.len()))?;
        let waiting =
            generators.iter().map(|element| (element.sugar, element.lead(), element.size()));
        let pairs = pending.iter().map(|pair| {
            let [a, b] = pair.members.map(|member| &members[member]);
            (a.sugar_at(&pair.lcm).max(b.sugar_at(&pair.lcm)), &pair.lcm[..], a.size() * b.size())
        });
        let least = waiting.chain(pairs).enumerate().min_by(|(_, a), (_, b)| {
            a.0.cmp(&b.0).then_with(|| order.compare(a.1, b.1)).then(a.2.cmp(&b.2))
        });
        let Some((index, _)) = least else { return Ok(false) };
        let Some(index) = index.checked_sub(generators.len()) else {
            self.current = Some(generators.remove(index));
            return Ok(true);
        };
        if self.expected.is_none()
            && !job.certify()
            && question.has_points()
            && members.iter().any(|member| member.size() >= LONG_MEMBER)
            && let Some(target) = question.encoding.target.with_leads()
        {
            self.expected = Some(sampling::leads(job, ring.field, &question.generators, &target)?);
            return self.start_next(ring, question);
        }
        let [a, b] = pending[index].members.map(|member| &members[member]);
        let multiple = a.multiple(&pending[index].lcm)?;
        self.current = Some(multiple.reduced((ring, &mut self.known), order, (0, b))?);
        pending.remove(index);
        Ok(true)
    }

    /// The first of some terms that a member reduces, and the shortest such member.
    fn next_step(
        &self,
        element: &Element<E>,
        terms: std::ops::Range<usize>,
    ) -> Option<(usize, usize)> {
        let mut monomials = element.monomials.iter().enumerate().take(terms.end).skip(terms.start);
        monomials.find_map(|(term, monomial)| {
            let members = self.members.iter().enumerate();
            let reducers = members.filter(|(_, member)| divides(member.lead(), monomial));
            Some((term, reducers.min_by_key(|(_, member)| member.size())?.0))
        })
    }

    /// Reduces the current element, and makes it a member unless it becomes zero.
    fn finish_current<K: GroundField<Element = E>>(
        &mut self,
        ring: &mut Ring<K>,
        order: &Order,
    ) -> Result<()> {
        while let Some(current) = &self.current
            && let Some((term, reducer)) = self.next_step(current, 0..1)
        {
            ring.job.spend(COMPARISON_WORK * self.members.len())?;
            let step = (term, &self.members[reducer]);
            self.current = Some(current.reduced((ring, &mut self.known), order, step)?);
        }
        if let Some(current) = self.current.as_ref().filter(|current| !current.monomials.is_empty())
        {
            ring.job.report("fraction-free basis", self.members.len(), 0)?;
            ring.job.spend(COMPARISON_WORK * self.pairs.comparisons())?;
            ring.remember(&mut self.known, &current.coefficients[0])?;
            self.pairs.insert(current.lead());
            self.members.extend(self.current.take());
        }
        self.current = None;
        Ok(())
    }
}

#[cfg(test)]
mod tests;
