//! Draws primes, computes or replays their images, and confirms the reconstruction.

use rand::Rng;

use super::lifter::Lifter;
use super::{Answer, Lesson, Operation, Reduced};
use crate::arith::{PrimeField, Rational, is_prime};
use crate::context::Job;
use crate::error::{ErrorKind, Result};
use crate::f4::Trace;
use crate::linalg::PrimeLanes;
use crate::poly::Polys;

/// Some thirteen million primes, under which the kernels fold their sums least often.
pub(crate) const PRIME_RANGE: std::ops::Range<u64> = 3 << 28..1 << 30;

/// The result over Q, confirmed at fresh random primes. A trace from other inputs may be given.
pub(crate) fn lift(
    job: &Job,
    operation: &dyn Operation,
    inputs: &[&Polys<Rational>],
    given: Option<&Trace>,
) -> Result<Answer<Rational>> {
    let mut driver = Driver::default();
    let mut run = Run::new(job, operation, inputs, &mut driver);
    job.mark_probable();
    if let Some(trace) = given
        && let Some(party) = run.lift_by(Some(trace), &[])?
    {
        return driver.lifter.result(job, party, operation.result_order(), true);
    }
    loop {
        // A trace from an unlucky prime may have spoiled every image that was made with it.
        run.driver.lifter = Lifter::default();
        let Some(Lesson { trace, notes }) = run.learn()? else { continue };
        if let Some(party) = run.lift_by(trace.as_ref(), &notes)? {
            drop(trace);
            return driver.lifter.result(job, party, operation.result_order(), true);
        }
    }
}

/// The trace of an operation at a random prime, if it has one.
pub(crate) fn learn(
    job: &Job,
    operation: &dyn Operation,
    inputs: &[&Polys<Rational>],
) -> Result<Option<Trace>> {
    let mut driver = Driver::default();
    let mut run = Run::new(job, operation, inputs, &mut driver);
    loop {
        if let Some(lesson) = run.learn()? {
            return Ok(lesson.trace);
        }
    }
}

/// A lifting whose images come from outside.
#[derive(Default)]
pub(crate) struct Driver {
    lifter: Lifter,
}

impl Driver {
    pub(crate) fn has_prime(&self, prime: u64) -> bool {
        self.lifter.has_prime(prime)
    }

    pub(crate) fn add(
        &mut self,
        job: &Job,
        operation: &dyn Operation,
        field: PrimeField,
        image: &Answer<u64>,
    ) -> Result<()> {
        self.lifter.add(job, field, image, operation.result_order(), false).map(drop)
    }

    /// The result, if the images so far determine one that fresh random primes confirm.
    pub(crate) fn result(
        &mut self,
        job: &Job,
        operation: &dyn Operation,
        inputs: &[&Polys<Rational>],
    ) -> Result<Option<Answer<Rational>>> {
        job.mark_probable();
        let Some(party) = self.lifter.candidate(job)? else { return Ok(None) };
        let mut run = Run::new(job, operation, inputs, self);
        if run.confirm_in_full(party)? && run.confirm_in_full(party)? {
            return self.lifter.result(job, party, operation.result_order(), false).map(Some);
        }
        Ok(None)
    }
}

struct Run<'a> {
    job: &'a Job<'a>,
    operation: &'a dyn Operation,
    inputs: &'a [&'a Polys<Rational>],
    driver: &'a mut Driver,
    /// Primes that were drawn and may not have reached the lifter yet.
    drawn: Vec<u64>,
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
        Self { job, operation, inputs, driver, drawn: Vec::new(), refusals: 0, reserve: None }
    }

    fn draw(&mut self) -> Result<Reduced> {
        let mut random = self.job.random();
        self.drawn.retain(|&prime| !self.driver.has_prime(prime));
        loop {
            let prime = random.random_range(PRIME_RANGE) | 1;
            if is_prime(prime)
                && !self.driver.has_prime(prime)
                && !self.drawn.contains(&prime)
                && let Some(reduced) = Reduced::new(self.job, self.inputs, prime)?
            {
                self.drawn.push(prime);
                return Ok(reduced);
            }
        }
    }

    /// A precondition can fail at an unlucky prime alone, so failures vote too.
    fn tolerate<T>(&mut self, outcome: Result<T>) -> Result<Option<T>> {
        match outcome {
            Err(error) if error.kind() == ErrorKind::Precondition => {
                self.refusals += 1;
                if self.refusals > 1 + self.driver.lifter.trusted() { Err(error) } else { Ok(None) }
            }
            outcome => outcome.map(Some),
        }
    }

    fn add(&mut self, field: PrimeField, image: &Answer<u64>, trusted: bool) -> Result<usize> {
        self.driver.lifter.add(self.job, field, image, self.operation.result_order(), trusted)
    }

    fn learn(&mut self) -> Result<Option<Lesson>> {
        let reduced = self.draw()?;
        let Some((image, trace)) = self.tolerate(self.operation.learn(self.job, &reduced))? else {
            return Ok(None);
        };
        self.add(reduced.field, &image, true)?;
        Ok(Some(Lesson { trace, notes: image.notes }))
    }

    /// Adds images until their reconstruction is confirmed, and returns its party. `None` if the
    /// lesson turns out to be wrong.
    fn lift_by(&mut self, trace: Option<&Trace>, notes: &[i64]) -> Result<Option<usize>> {
        let (mut good, mut bad) = (0, 0);
        loop {
            let known = self.driver.lifter.len();
            self.job.report("primes", known, 0)?;
            // The last prime of each round is the fresh one for what the others give.
            let count = match trace {
                _ if known < 2 && self.driver.lifter.candidate(self.job)?.is_some() => 1,
                Some(_) => {
                    let batches = self.job.threads().min(known / PrimeLanes::COUNT + 1);
                    (known / 16).max(1).next_multiple_of(PrimeLanes::COUNT * batches)
                }
                None => (known / 8 + 2).next_multiple_of(self.job.threads()),
            };
            let primes = (0..count).map(|_| self.draw()).collect::<Result<Vec<_>>>()?;
            let (mut candidate, mut last) = (None, None);
            self.images(&primes, trace, notes, |run, field, image| {
                if field == primes[count - 1].field {
                    candidate = run.driver.lifter.candidate(run.job)?;
                }
                last = image.map(|image| run.add(field, &image, false)).transpose()?;
                let agrees = last.is_some() && last == run.driver.lifter.leader();
                *if agrees { &mut good } else { &mut bad } += 1;
                Ok(())
            })?;
            if bad > good + 1 || (bad > 0 && self.driver.lifter.len() == 0) {
                return Ok(None);
            }
            if let Some(party) = candidate.filter(|_| last == candidate)
                && self.driver.lifter.tower(party).confirms()
            {
                return Ok(self.confirm_in_full(party)?.then_some(party));
            }
        }
    }

    /// Hands each prime's image to `take`, in sequence; `None` for a prime that departs.
    fn images(
        &mut self,
        primes: &[Reduced],
        trace: Option<&Trace>,
        notes: &[i64],
        mut take: impl FnMut(&mut Self, PrimeField, Option<Answer<u64>>) -> Result<()>,
    ) -> Result<()> {
        let (job, operation) = (self.job, self.operation);
        let order = operation.input_order();
        let round_jobs: Vec<Job> = primes.iter().map(|_| job.subjob()).collect();
        let group_size = PrimeLanes::COUNT * job.threads();
        let mut round_jobs = round_jobs.into_iter();
        for group in primes.chunks(group_size) {
            let helpers: Vec<Job> = round_jobs
                .by_ref()
                .take(group.len())
                .map(|job| if group.len() > 1 { job.serial() } else { job })
                .collect();
            let batches = trace.map_or(0, |_| group.len() / PrimeLanes::COUNT);
            let has_spare = self.reserve.is_none() && (1..job.threads()).contains(&batches);
            let spare = has_spare.then(|| self.draw()).transpose()?;
            let mut replayed: Vec<_> =
                (0..group.len().div_ceil(PrimeLanes::COUNT)).map(|_| None).collect();
            let mut tasks: Vec<Box<dyn FnOnce() -> Result<()> + Send>> = Vec::new();
            let batches =
                group.chunks_exact(PrimeLanes::COUNT).zip(helpers.chunks(PrimeLanes::COUNT));
            for ((batch, helpers), result) in batches.zip(&mut replayed) {
                let Some(trace) = trace else { break };
                tasks.push(Box::new(move || {
                    let batch: Vec<_> = batch
                        .iter()
                        .map(|reduced| (reduced.field, reduced.inputs.iter().collect()))
                        .collect();
                    *result = trace.replay_in_lanes(&helpers[0], &batch, order)?;
                    Ok(())
                }));
            }
            if let Some(reduced) = spare {
                let (helper, reserve) = (job.subjob().serial(), &mut self.reserve);
                tasks.push(Box::new(move || {
                    *reserve = Some((reduced.field, operation.compute(&helper, &reduced)));
                    Ok(())
                }));
            }
            job.for_each(tasks.into_iter(), |task| task())?;
            let image = |index: usize| {
                let (job, reduced) = (&helpers[index], &group[index]);
                let basis = match (&replayed[index / PrimeLanes::COUNT], trace) {
                    (Some(result), _) => Some(result(job, index % PrimeLanes::COUNT)?),
                    (None, Some(trace)) => match trace.replay(
                        job,
                        reduced.field,
                        &reduced.inputs.iter().collect::<Vec<_>>(),
                        order,
                    )? {
                        None => return Ok(None),
                        basis => basis,
                    },
                    (None, None) => None,
                };
                match operation.resume(job, reduced, notes, basis) {
                    Err(error) if error.kind() == ErrorKind::Precondition => Ok(None),
                    outcome => outcome.map(Some),
                }
            };
            for first in (0..group.len()).step_by(job.threads()) {
                let wave = first..group.len().min(first + job.threads());
                for (index, image) in wave.clone().zip(job.map(wave, image)?) {
                    take(self, group[index].field, image)?;
                }
            }
        }
        Ok(())
    }

    /// Whether a computation that owes nothing to a trace agrees with a party's reconstruction.
    fn confirm_in_full(&mut self, party: usize) -> Result<bool> {
        let (field, outcome) = match self.reserve.take() {
            Some(reserve) => reserve,
            None => {
                let reduced = self.draw()?;
                (reduced.field, self.operation.compute(self.job, &reduced))
            }
        };
        let Some(image) = self.tolerate(outcome)? else { return Ok(false) };
        Ok(self.add(field, &image, true)? == party && self.driver.lifter.tower(party).confirms())
    }
}
