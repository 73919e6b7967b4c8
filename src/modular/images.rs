//! The images at a group of primes: replays in the lanes first, then the rest for each prime.

use super::{Answer, Invariants, Operation, Reduced, Replayed};
use crate::context::Job;
use crate::error::{ErrorKind, Result};
use crate::f4::{LaneResults, Trace};
use crate::linalg::PrimeLanes;
use crate::poly::Polys;

pub(super) struct Images<'a> {
    operation: &'a dyn Operation,
    primes: &'a [Reduced],
    trace: Option<&'a Trace>,
    invariants: &'a Invariants,
    /// One for each prime.
    jobs: Vec<Job<'a>>,
    /// For each full batch of primes, what its replay gave.
    replayed: Vec<Option<LaneResults<'a>>>,
}

impl<'a> Images<'a> {
    pub(super) fn new(
        job: &Job<'a>,
        operation: &'a dyn Operation,
        primes: &'a [Reduced],
        trace: Option<&'a Trace>,
        invariants: &'a Invariants,
    ) -> Self {
        let helper = |_| if primes.len() > 1 { job.subjob().serial() } else { job.subjob() };
        let batches = trace.map_or(0, |_| primes.len() / PrimeLanes::COUNT);
        let (jobs, replayed) = (primes.iter().map(helper).collect(), (0..batches).map(|_| None));
        Self { operation, primes, trace, invariants, jobs, replayed: replayed.collect() }
    }

    pub(super) fn batches(&self) -> usize {
        self.replayed.len()
    }

    /// Replays every batch, and runs `meanwhile` on another thread.
    pub(super) fn replay_in_lanes(
        &mut self,
        job: &Job,
        meanwhile: Option<impl FnOnce() + Send>,
    ) -> Result<()> {
        let Some(trace) = self.trace else { return Ok(()) };
        let mut tasks: Vec<Box<dyn FnOnce() -> Result<()> + Send>> = Vec::new();
        let (operation, jobs) = (self.operation, self.jobs.iter().step_by(PrimeLanes::COUNT));
        for ((batch, job), result) in
            self.primes.chunks(PrimeLanes::COUNT).zip(jobs).zip(&mut self.replayed)
        {
            tasks.push(Box::new(move || {
                let own = batch.iter().map(|reduced| operation.traced_input(job, reduced, trace));
                let own = own.collect::<Result<Vec<_>>>()?;
                let batch: Vec<_> = batch
                    .iter()
                    .zip(&own)
                    .map(|(reduced, own)| (reduced.field, inputs(reduced, own)))
                    .collect();
                *result = trace.replay_in_lanes(job, &batch, trace.input_order())?;
                Ok(())
            }));
        }
        if let Some(work) = meanwhile {
            tasks.push(Box::new(|| {
                work();
                Ok(())
            }));
        }
        job.for_each(tasks.into_iter(), |task| task())
    }

    /// The image at one prime; `None` if that departs from the trace or fails a precondition.
    pub(super) fn finish(&self, index: usize) -> Result<Option<Answer<u64>>> {
        let (job, reduced) = (&self.jobs[index], &self.primes[index]);
        let basis = match (self.replayed.get(index / PrimeLanes::COUNT), self.trace) {
            (Some(Some(results)), Some(trace)) => {
                let polys = results.get(job, index % PrimeLanes::COUNT)?;
                Some(Replayed::new(polys, trace))
            }
            (_, Some(trace)) => match replay(job, self.operation, reduced, trace)? {
                None => return Ok(None),
                basis => basis,
            },
            (_, None) => None,
        };
        match self.operation.resume(job, reduced, self.invariants, basis) {
            Err(error) if error.kind() == ErrorKind::Precondition => Ok(None),
            outcome => outcome.map(Some),
        }
    }
}

/// The image at each prime, of which some may be the same; `None` for one that departs.
pub(crate) fn images(
    job: &Job,
    operation: &dyn Operation,
    primes: &[Reduced],
    trace: Option<&Trace>,
    invariants: &Invariants,
) -> Result<Vec<Option<Answer<u64>>>> {
    if let Some(images) = operation.own_images(job, primes, trace, invariants) {
        return images;
    }
    let mut all = Vec::new();
    for group in primes.chunks(PrimeLanes::COUNT * job.threads()) {
        let mut images = Images::new(job, operation, group, trace, invariants);
        images.replay_in_lanes(job, None::<fn()>)?;
        all.append(&mut job.map(0..group.len(), |index| images.finish(index))?);
    }
    Ok(all)
}

/// The replay at one prime; `None` if it departs.
fn replay<'t>(
    job: &Job,
    operation: &dyn Operation,
    reduced: &Reduced,
    trace: &'t Trace,
) -> Result<Option<Replayed<'t>>> {
    let own = operation.traced_input(job, reduced, trace)?;
    let polys = trace.replay(job, reduced.field, &inputs(reduced, &own), trace.input_order())?;
    Ok(polys.map(|polys| Replayed::new(polys, trace)))
}

fn inputs<'a>(reduced: &'a Reduced, own: &'a Option<Polys<u64>>) -> Vec<&'a Polys<u64>> {
    own.as_ref().map_or_else(|| reduced.inputs.iter().collect(), |own| vec![own])
}
