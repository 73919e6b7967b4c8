//! Sparse interpolation of polynomials (Ben-Or and Tiwari, 1988), with the early termination of
//! Kaltofen and Lee (2003).
//!
//! On a geometric progression, a polynomial of T terms is a sum of T geometric sequences. Their ratios
//! are the roots of its recurrence, which 2T values give. Each further progression, with a group of
//! variables scaled, takes T values and tells the exponents in that group. Monomials that share a ratio
//! fail a test, and are left to another round on what the terms found so far do not explain.

use std::ops::Range;
use std::sync::Arc;

use super::logarithms::Logarithms;
use super::polynomial::{Progression, Sparse};
use crate::context::{Buffer, Charge};
use crate::error::Result;
use crate::fiber::line::MOST_SAMPLES;
use crate::fiber::powers::Powers;
use crate::fiber::setback::{Attempt, Setback, attempt};
use crate::linalg::{GroundField, Scalar};
use crate::poly::{Order, Polys, PolysBuilder, Support};
use crate::upoly::{Interpolation, UniPoly, Univariate};

/// While a recurrence is not stable, its values grow by one part in so many, or by the second number.
const GROWTH_DIVISOR: usize = 4;
const LEAST_GROWTH: usize = 8;
/// A round stalls if it explains less than one ratio in so many, and so many may stall.
const STALL_DIVISOR: usize = 8;
const MOST_STALLS: usize = 4;
/// Another polynomial's ratios are tried as roots if they are at most so many for each one wanted, or
/// at most the second number.
const TRIED_RATIOS: [usize; 2] = [8, 1024];
/// In fields up to this size, only a round that finds nothing completes a polynomial.
const SURE_FIELD: u64 = 1 << 20;
/// The work of finding a root, which is most of that of a term.
const ROOT_WORK: usize = 10_000;
/// A recurrence that resists so many trials in a row has no more roots in the field.
const SPLITTING_TRIALS: usize = 40;
/// What a tree of products holds for each ratio.
const TREE_BYTES: usize = 256;

/// The values of some of the polynomials, by number, on a part of a progression.
pub(in crate::fiber) type BlackBox<'a, K> =
    dyn FnMut(&Progression<K>, Range<usize>, &[usize]) -> Attempt<Vec<Buffer<Scalar<K>>>> + 'a;

/// The values of what is left of one polynomial.
struct Sequence<K: GroundField> {
    number: usize,
    values: Buffer<K::Element>,
    recurrence: UniPoly<K::Element>,
}

/// The same as a sum of geometric sequences, with the exponents of each as far as they are known.
struct Split<K: GroundField> {
    number: usize,
    ratios: Vec<K::Element>,
    tree: Interpolation<K>,
    amplitudes: Vec<K::Element>,
    exponents: Buffer<u32>,
    _charge: Charge,
}

struct Interpolator<'a, 'b, K: GroundField> {
    ring: &'a Univariate<'a, K>,
    bounds: &'a [u32],
    spare: usize,
    black_box: &'a mut BlackBox<'b, K>,
    found: Vec<Sparse<K>>,
    is_complete: Vec<bool>,
}

/// One polynomial for each guess at a support, under bounds on the degree in each variable. A right
/// guess leaves only a linear system. A recurrence is stable when it predicts `spare` values.
pub(in crate::fiber) fn interpolate<'a, K: GroundField>(
    ring: &'a Univariate<'a, K>,
    bounds: &'a [u32],
    mut guesses: Vec<Option<&Arc<Support>>>,
    spare: usize,
    black_box: &'a mut BlackBox<K>,
) -> Attempt<Vec<Sparse<K>>> {
    let (job, field) = (ring.job, ring.field);
    if let Some(&bound) =
        bounds.iter().find(|&&bound| u64::from(bound) + 1 >= field.capped_cardinality())
    {
        return Ok(Err(Setback::TooFewPoints(bound as usize)));
    }
    let zero = |_| {
        let mut builder = PolysBuilder::new(job, field, bounds.len());
        builder.end_polynomial()?;
        builder.finish(&Order::Lex).map(Sparse::new)
    };
    let found = (0..guesses.len()).map(zero).collect::<Result<_>>()?;
    let is_complete = vec![false; guesses.len()];
    let (mut state, mut stalls) =
        (Interpolator { ring, bounds, spare, black_box, found, is_complete }, 0);
    while state.is_complete.contains(&false) {
        let progression = Progression::random(job, field, bounds.len());
        let sequences = attempt!(state.recurrences(&progression, &mut guesses));
        let sought: usize = sequences.iter().map(|sequence| sequence.recurrence.len() - 1).sum();
        let mut splits = state.split(sequences)?;
        attempt!(state.find_exponents(&progression, &mut splits));
        let explained = splits.iter().map(|split| state.keep_terms(&progression, split));
        stalls += usize::from(explained.sum::<Result<usize>>()? * STALL_DIVISOR < sought);
        if stalls > MOST_STALLS {
            // So many ratios collide only in a field that is too small for the terms.
            let is_crowded = sought as u64 > field.capped_cardinality() / 2;
            return Ok(Err(if is_crowded {
                Setback::TooFewPoints(sought)
            } else {
                Setback::BadLine
            }));
        }
    }
    Ok(Ok(state.found))
}

impl<K: GroundField> Interpolator<'_, '_, K> {
    /// Extends the values of what is left of some polynomials, which are equally many, to `length`.
    fn extend(
        &mut self,
        progression: &Progression<K>,
        sequences: &mut [Sequence<K>],
        length: usize,
    ) -> Attempt<()> {
        let (range, field) = (sequences[0].values.len()..length, self.ring.field);
        let numbers: Vec<usize> = sequences.iter().map(|sequence| sequence.number).collect();
        let samples = attempt!((self.black_box)(progression, range.clone(), &numbers));
        for (sequence, mut values) in sequences.iter_mut().zip(samples) {
            let found = &self.found[sequence.number];
            if !found.poly.get(0).is_zero() {
                let known = found.along(self.ring, progression, range.clone())?;
                values
                    .iter_mut()
                    .zip(known)
                    .for_each(|(value, known)| *value = field.sub(*value, known));
            }
            sequence.values.extend_from_slice(&values)?;
        }
        Ok(Ok(()))
    }

    fn sequence(&self, number: usize) -> Sequence<K> {
        Sequence { number, values: self.ring.job.buffer(), recurrence: Vec::new() }
    }

    /// The sequences with their recurrences, for the polynomials that this does not complete.
    fn recurrences(
        &mut self,
        progression: &Progression<K>,
        guesses: &mut [Option<&Arc<Support>>],
    ) -> Attempt<Vec<Sequence<K>>> {
        let open = (0..guesses.len()).filter(|&number| !self.is_complete[number]);
        let (mut pending, mut stable): (Vec<_>, _) =
            (open.map(|number| self.sequence(number)).collect(), Vec::new());
        let (ring, spare) = (self.ring, self.spare);
        while let Some(known) = pending.first().map(|sequence| sequence.values.len()) {
            ring.job.report("sparse interpolation", known, 0)?;
            let next = known + (known / GROWTH_DIVISOR).max(LEAST_GROWTH);
            let due = |guess: Option<&Arc<Support>>| {
                guess.map_or(next, |support| support.term_count() + spare)
            };
            let length =
                pending.iter().map(|sequence| due(guesses[sequence.number])).min().unwrap_or(next);
            let length = length.next_multiple_of(LEAST_GROWTH);
            if length > MOST_SAMPLES {
                return Ok(Err(Setback::TooLarge));
            }
            attempt!(self.extend(progression, &mut pending, length));
            for mut sequence in std::mem::take(&mut pending) {
                let guess = &mut guesses[sequence.number];
                if let Some(support) =
                    guess.take_if(|support| support.term_count() + spare <= length)
                {
                    self.try_support(progression, &sequence, support)?;
                } else if guess.is_none() {
                    let recurrence = ring.minimal_polynomial(&sequence.values)?;
                    if 2 * (recurrence.len() - 1) + spare <= length
                        && ring.cancels(&recurrence, &sequence.values)?
                    {
                        self.is_complete[sequence.number] = recurrence.len() == 1;
                        sequence.recurrence = recurrence;
                    }
                }
                if !self.is_complete[sequence.number] {
                    if sequence.recurrence.is_empty() { &mut pending } else { &mut stable }
                        .push(sequence);
                }
            }
        }
        Ok(Ok(stable))
    }

    /// Completes a polynomial if it has no monomial outside a support.
    fn try_support(
        &mut self,
        progression: &Progression<K>,
        sequence: &Sequence<K>,
        support: &Arc<Support>,
    ) -> Result<()> {
        let (ring, job, field) = (self.ring, self.ring.job, self.ring.field);
        let powers = Powers::new(job, self.bounds.len(), support.monomials())?;
        let ratios = powers.at(job, field, &progression.ratio)?;
        let mut sorted = ratios.to_vec();
        sorted.sort_unstable();
        if sorted.is_empty() || sorted.windows(2).any(|pair| pair[0] == pair[1]) {
            return Ok(());
        }
        let tree = Interpolation::new(ring, &ratios)?;
        if ring.cancels(tree.vanishing(), &sequence.values)? {
            let mut values = powers.at(job, field, &self.inverses(&progression.start))?;
            let amplitudes = tree.amplitudes(ring, &sequence.values)?;
            values
                .iter_mut()
                .zip(amplitudes)
                .for_each(|(value, amplitude)| *value = field.mul(*value, amplitude));
            self.found[sequence.number] =
                Sparse::new(Polys::on_support(job, field, support, values, &Order::Lex)?);
            self.is_complete[sequence.number] = true;
        }
        Ok(())
    }

    fn inverses(&self, units: &[K::Element]) -> Vec<K::Element> {
        units.iter().map(|unit| self.ring.field.inv(unit)).collect()
    }

    /// Those whose recurrences have distinct roots in the field, by decreasing length.
    fn split(&self, mut sequences: Vec<Sequence<K>>) -> Result<Vec<Split<K>>> {
        let (ring, job) = (self.ring, self.ring.job);
        sequences.sort_by_key(|sequence| std::cmp::Reverse(sequence.recurrence.len()));
        // The coefficients of a basis often have the same monomials.
        let (mut splits, mut reference) = (Vec::<Split<K>>::new(), 0);
        for Sequence { number, values, recurrence } in sequences {
            let (count, mut charge) = (recurrence.len() - 1, job.charge());
            charge.add(TREE_BYTES * count)?;
            let most = (TRIED_RATIOS[0] * count).max(TRIED_RATIOS[1]);
            let (mut ratios, mut rest) = (Vec::new(), recurrence);
            if let Some(other) = splits.get(reference).filter(|other| other.ratios.len() <= most) {
                let tried = other.ratios.iter().zip(other.tree.values(ring, &rest)?);
                ratios.extend(tried.filter(|(_, value)| *value == K::ZERO).map(|(ratio, _)| ratio));
                if !ratios.is_empty() {
                    rest = ring.quotient(&rest, &ring.gcd(other.tree.vanishing(), &rest)?)?;
                }
            }
            if 2 * ratios.len() < count {
                reference = splits.len();
            }
            if rest.len() > 1 {
                job.spend(ROOT_WORK * rest.len())?;
                ratios.extend(ring.split_roots(ring.monic(&rest), SPLITTING_TRIALS)?);
            }
            ratios.sort_unstable();
            ratios.dedup();
            if ratios.len() == count {
                let tree = Interpolation::new(ring, &ratios)?;
                let amplitudes = tree.amplitudes(ring, &values)?;
                let exponents = job.filled(count * self.bounds.len(), 0)?;
                splits.push(Split { number, ratios, tree, amplitudes, exponents, _charge: charge });
            }
        }
        Ok(splits)
    }

    fn find_exponents(
        &mut self,
        progression: &Progression<K>,
        splits: &mut [Split<K>],
    ) -> Attempt<()> {
        let (ring, field, variables) = (self.ring, self.ring.field, self.bounds.len());
        let Some(longest) = splits.first().map(|split| split.ratios.len()) else {
            return Ok(Ok(()));
        };
        let count = splits.iter().map(|split| split.ratios.len()).sum();
        let table = Logarithms::new(ring.job, field, self.bounds, count)?;
        let inverses: Vec<_> =
            splits.iter().map(|split| self.inverses(&split.amplitudes)).collect();
        for group in &table.groups {
            let mut scaled = progression.clone();
            table.scale(group.clone(), &mut scaled.start);
            let mut pending: Vec<_> =
                splits.iter().map(|split| self.sequence(split.number)).collect();
            while let Some(last) = pending.len().checked_sub(1) {
                let Split { ratios, tree, exponents, .. } = &mut splits[last];
                let known = pending[last].values.len();
                if known < ratios.len() {
                    attempt!(self.extend(
                        &scaled,
                        &mut pending,
                        ratios.len().max(2 * known).min(longest)
                    ));
                }
                let amplitudes = tree.amplitudes(ring, &pending[last].values)?;
                let terms =
                    amplitudes.iter().zip(&inverses[last]).zip(exponents.chunks_mut(variables));
                for (step, ((amplitude, inverse), monomial)) in terms.enumerate() {
                    ring.job.check_step(16 * step)?;
                    table.decode(group.clone(), field.mul(amplitude, inverse), monomial);
                }
                pending.pop();
            }
        }
        Ok(Ok(()))
    }

    /// Adds the terms whose monomials have their ratios, and returns how many those are.
    fn keep_terms(&mut self, progression: &Progression<K>, split: &Split<K>) -> Result<usize> {
        let (job, field, variables) = (self.ring.job, self.ring.field, self.bounds.len());
        let monomials = split.exponents.chunks(variables);
        let powers = Powers::new(job, variables, monomials.clone())?;
        let ratios = powers.at(job, field, &progression.ratio)?;
        let scales = powers.at(job, field, &self.inverses(&progression.start))?;
        let (mut builder, mut count) = (PolysBuilder::new(job, field, variables), 0);
        for (term, monomial) in
            monomials.enumerate().filter(|&(term, _)| ratios[term] == split.ratios[term])
        {
            builder.push(monomial, field.mul(split.amplitudes[term], scales[term]))?;
            count += 1;
        }
        let found = &mut self.found[split.number];
        found
            .poly
            .get(0)
            .terms()
            .try_for_each(|(monomial, &value)| builder.push(monomial, value))?;
        builder.end_polynomial()?;
        *found = Sparse::new(builder.finish(&Order::Lex)?);
        // In a small field a wrong monomial may have the right ratio, and one more round tells.
        self.is_complete[split.number] =
            count == ratios.len() && field.capped_cardinality() > SURE_FIELD;
        Ok(count)
    }
}
