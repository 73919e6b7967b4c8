//! Draws primes, computes or replays their images, and confirms the reconstruction.

use std::collections::HashSet;
use std::sync::Arc;

use rand::Rng;

use super::ballot::Ballot;
use super::images::Images;
use super::{Answer, Invariants, Operation, Reduced};
use crate::arith::{Fractions, PrimeField, Rational, is_prime};
use crate::context::{Buffer, Job};
use crate::error::{ErrorKind, Result};
use crate::f4::Trace;
use crate::linalg::PrimeLanes;
use crate::poly::{Polys, Support};

/// Some thirteen million primes, under which the kernels fold their sums least often.
pub(crate) const PRIME_RANGE: std::ops::Range<u64> = 3 << 28..1 << 30;

/// In a very long trace, some term is likely to vanish by chance at any prime. After this many have
/// failed, each prime is computed in full.
const MOST_TRACES: usize = 4;

// These are set on the `rational` suite, and on small systems with long coefficients.

/// A round adds the primes known divided by this, or by less if primes are cheap.
const TRACED_GROWTH: usize = 16;
const UNTRACED_GROWTH: usize = 8;
/// The work of a reconstruction that fails, for each prime known,
const ATTEMPT_WORK: u64 = 4000;
/// and that of one more prime, for each term of its image.
const TERM_WORK: u64 = 150;
/// Learning spends about this many times the work of a replay.
const REPLAYS_PER_LEARNING: u64 = 8;
/// With fewer terms, the images of a whole group of primes take little memory.
const FEW_TERMS: usize = 1 << 15;

/// The result over Q, confirmed at fresh random primes. A trace from other inputs may be given.
pub(crate) fn lift(
    job: &Job,
    operation: &dyn Operation,
    inputs: &[&Polys<Rational>],
    given: Option<&Trace>,
) -> Result<Answer<Rational>> {
    let (mut ballot, class) = confirmed(job, operation, inputs, given)?;
    ballot.result(job, class, operation.result_order(), true)
}

/// The same, as its terms and each polynomial's fractions, which saves bringing them to lowest terms.
pub(crate) fn lift_fractions(
    job: &Job,
    operation: &dyn Operation,
    inputs: &[&Polys<Rational>],
) -> Result<(Arc<Support>, Buffer<Fractions>, Invariants)> {
    let (ballot, class) = confirmed(job, operation, inputs, None)?;
    ballot.into_fractions(job, class)
}

/// The images, and the class of those whose reconstruction is confirmed.
fn confirmed(
    job: &Job,
    operation: &dyn Operation,
    inputs: &[&Polys<Rational>],
    given: Option<&Trace>,
) -> Result<(Ballot, usize)> {
    let mut driver = Driver::default();
    let mut run = Run::new(job, operation, inputs, &mut driver);
    job.mark_probable();
    if let Some(trace) = given
        && let Some(class) = run.lift_by(Some(trace), &Invariants::None)?
    {
        return Ok((driver.ballot, class));
    }
    let mut failures = 0;
    loop {
        // A trace from an unlucky prime may have spoiled every image that was made with it.
        run.driver.ballot = Ballot::default();
        let Some((trace, invariants)) = run.learn()? else { continue };
        let trace = trace.filter(|_| failures < MOST_TRACES);
        if let Some(class) = run.lift_by(trace.as_ref(), &invariants)? {
            return Ok((driver.ballot, class));
        }
        failures += 1;
    }
}

/// What `work` gives at a random prime. A failed precondition counts once two primes agree on it.
pub(crate) fn at_random_prime<T>(
    job: &Job,
    operation: &dyn Operation,
    inputs: &[&Polys<Rational>],
    work: impl Fn(&Reduced) -> Result<T>,
) -> Result<T> {
    let mut driver = Driver::default();
    let mut run = Run::new(job, operation, inputs, &mut driver);
    loop {
        let reduced = run.draw()?;
        if let Some(result) = run.tolerate(work(&reduced))? {
            return Ok(result);
        }
    }
}

/// A lifting whose images come from outside.
#[derive(Default)]
pub(crate) struct Driver {
    ballot: Ballot,
}

impl Driver {
    pub(crate) fn has_prime(&self, prime: u64) -> bool {
        self.ballot.has_prime(prime)
    }

    pub(crate) fn add(
        &mut self,
        job: &Job,
        operation: &dyn Operation,
        field: PrimeField,
        image: &Answer<u64>,
    ) -> Result<()> {
        self.ballot.add(job, field, image, operation.result_order(), false).map(drop)
    }

    /// The result, if the images so far determine one that fresh random primes confirm.
    pub(crate) fn result(
        &mut self,
        job: &Job,
        operation: &dyn Operation,
        inputs: &[&Polys<Rational>],
    ) -> Result<Option<Answer<Rational>>> {
        job.mark_probable();
        let Some(class) = self.ballot.candidate(job)? else { return Ok(None) };
        let mut run = Run::new(job, operation, inputs, self);
        if run.confirm_in_full(class)? && run.confirm_in_full(class)? {
            return self.ballot.result(job, class, operation.result_order(), false).map(Some);
        }
        Ok(None)
    }
}

struct Run<'a> {
    job: &'a Job<'a>,
    operation: &'a dyn Operation,
    inputs: &'a [&'a Polys<Rational>],
    driver: &'a mut Driver,
    /// Primes that were drawn and may not have reached the ballot yet.
    drawn: HashSet<u64>,
    /// The terms of an image, once they are known.
    terms: usize,
    /// Full computations that failed a precondition.
    refusals: usize,
    /// A full computation that a spare thread made, and that no reconstruction has seen.
    reserve: Option<(PrimeField, Result<Answer<u64>>)>,
}

impl<'a> Run<'a> {
    fn new(
        job: &'a Job<'a>,
        operation: &'a dyn Operation,
        inputs: &'a [&'a Polys<Rational>],
        driver: &'a mut Driver,
    ) -> Self {
        Self {
            job,
            operation,
            inputs,
            driver,
            drawn: HashSet::new(),
            terms: usize::MAX,
            refusals: 0,
            reserve: None,
        }
    }

    fn draw(&mut self) -> Result<Reduced> {
        Ok(self.draw_many(1)?.swap_remove(0))
    }

    fn draw_many(&mut self, count: usize) -> Result<Vec<Reduced>> {
        let mut all = Vec::new();
        while all.len() < count {
            self.job.check()?;
            let fields =
                (all.len()..count).map(|_| self.fresh_prime()).collect::<Result<Vec<_>>>()?;
            all.append(&mut Reduced::at_primes(self.job, self.inputs, &fields)?);
        }
        Ok(all)
    }

    fn fresh_prime(&mut self) -> Result<PrimeField> {
        let (mut random, mut rejected) = (self.job.random(), 0);
        loop {
            let prime = random.random_range(PRIME_RANGE) | 1;
            if !is_prime(prime) || self.driver.has_prime(prime) || self.drawn.contains(&prime) {
                continue;
            } else if self.operation.prefers(self.job, PrimeField::new(prime), rejected)? {
                self.drawn.insert(prime);
                return Ok(PrimeField::new(prime));
            }
            self.job.check()?;
            rejected += 1;
        }
    }

    /// A precondition can fail at an unlucky prime alone, so failures vote too.
    fn tolerate<T>(&mut self, outcome: Result<T>) -> Result<Option<T>> {
        match outcome {
            Err(error) if error.kind() == ErrorKind::Precondition => {
                self.refusals += 1;
                if self.refusals > 1 + self.driver.ballot.trusted() { Err(error) } else { Ok(None) }
            }
            outcome => outcome.map(Some),
        }
    }

    fn add(&mut self, field: PrimeField, image: &Answer<u64>, trusted: bool) -> Result<usize> {
        self.driver.ballot.add(self.job, field, image, self.operation.result_order(), trusted)
    }

    /// Computes one image in full, for what the next primes can reuse.
    fn learn(&mut self) -> Result<Option<(Option<Trace>, Invariants)>> {
        let reduced = self.draw()?;
        let learned = self.job.measuring(|job| self.operation.learn(job, &reduced));
        let Some(((image, trace), work)) = self.tolerate(learned)? else { return Ok(None) };
        self.terms = image.polys.coefficients().len();
        self.driver.ballot.prime_work = work / REPLAYS_PER_LEARNING + TERM_WORK * self.terms as u64;
        self.add(reduced.field, &image, true)?;
        Ok(Some((trace, image.invariants)))
    }

    /// Adds images until their reconstruction is confirmed, and returns its class. `None` if the
    /// trace or the invariants turn out to be wrong.
    fn lift_by(&mut self, trace: Option<&Trace>, invariants: &Invariants) -> Result<Option<usize>> {
        let (mut good, mut bad) = (0, 0);
        loop {
            let known = self.driver.ballot.len();
            self.job.report("primes", known, 0)?;
            // The last prime of each round is the fresh one for what the others give.
            let count = self.round_size(trace.is_some())?;
            let primes = self.draw_many(count)?;
            let (mut candidate, mut last) = (None, None);
            self.images(&primes, trace, invariants, |run, field, image| {
                if field == primes[count - 1].field {
                    candidate = run.driver.ballot.candidate(run.job)?;
                }
                last = image.map(|image| run.add(field, &image, false)).transpose()?;
                let agrees = last.is_some() && last == run.driver.ballot.leader();
                *if agrees { &mut good } else { &mut bad } += 1;
                Ok(())
            })?;
            if bad > good + 1 || (bad > 0 && self.driver.ballot.len() == 0) {
                return Ok(None);
            }
            if let Some(class) = candidate.filter(|_| last == candidate)
                && self.driver.ballot.reconstruction(class).confirms(self.job)?
            {
                return Ok(self.confirm_in_full(class)?.then_some(class));
            }
        }
    }

    /// Rounds grow with the primes known. That balances failed reconstructions against the primes
    /// by which the last round goes too far.
    fn round_size(&mut self, is_traced: bool) -> Result<usize> {
        let (known, threads) = (self.driver.ballot.len(), self.job.threads());
        Ok(if known < 2 && self.driver.ballot.candidate(self.job)?.is_some() {
            1
        } else if is_traced {
            let growth = match self.driver.ballot.prime_work {
                0 => TRACED_GROWTH,
                work => (work / (2 * ATTEMPT_WORK)).isqrt() as usize + 1,
            };
            let batches = threads.min(known / PrimeLanes::COUNT + 1);
            (known / growth.clamp(2, TRACED_GROWTH))
                .max(1)
                .next_multiple_of(PrimeLanes::COUNT * batches)
        } else {
            (known / UNTRACED_GROWTH + 2).next_multiple_of(threads)
        })
    }

    /// Hands each prime's image to `take`, in sequence; `None` for a prime that departs.
    fn images(
        &mut self,
        primes: &[Reduced],
        trace: Option<&Trace>,
        invariants: &Invariants,
        mut take: impl FnMut(&mut Self, PrimeField, Option<Answer<u64>>) -> Result<()>,
    ) -> Result<()> {
        let (job, operation) = (self.job, self.operation);
        for group in primes.chunks(PrimeLanes::COUNT * job.threads()) {
            if let Some(images) = operation.own_images(job, group, trace, invariants) {
                let mut images = group.iter().zip(images?);
                images.try_for_each(|(reduced, image)| take(self, reduced.field, image))?;
                continue;
            }
            let mut images = Images::new(job, operation, group, trace, invariants);
            // A thread that has no lanes to replay makes the confirming image.
            let has_spare =
                self.reserve.is_none() && (1..job.threads()).contains(&images.batches());
            let spare = has_spare.then(|| self.draw()).transpose()?;
            let spare = spare.map(|reduced| (reduced, job.subjob().serial()));
            let reserve = &mut self.reserve;
            images.replay_in_lanes(
                job,
                spare.map(|(reduced, helper)| {
                    move || *reserve = Some((reduced.field, operation.compute(&helper, &reduced)))
                }),
            )?;
            // Long images are taken as soon as each thread has made one.
            let width = if self.terms < FEW_TERMS { group.len() } else { job.threads() };
            for first in (0..group.len()).step_by(width) {
                let wave = first..group.len().min(first + width);
                for (index, image) in wave.clone().zip(job.map(wave, |index| images.finish(index))?)
                {
                    take(self, group[index].field, image)?;
                }
            }
        }
        Ok(())
    }

    /// Whether a computation that owes nothing to a trace agrees with a class's reconstruction.
    fn confirm_in_full(&mut self, class: usize) -> Result<bool> {
        let (field, outcome) = match self.reserve.take() {
            Some(reserve) => reserve,
            None => {
                let reduced = self.draw()?;
                (reduced.field, self.operation.compute(self.job, &reduced))
            }
        };
        let Some(image) = self.tolerate(outcome)? else { return Ok(false) };
        Ok(self.add(field, &image, true)? == class
            && self.driver.ballot.reconstruction(class).confirms(self.job)?)
    }
}
