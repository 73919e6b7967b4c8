//! The images at a group of primes: replays in the lanes first, then the rest for each prime.

use super::{Answer, Invariants, Operation, Reduced};
use crate::context::Job;
use crate::error::{ErrorKind, Result};
use crate::f4::{LaneResults, Trace};
use crate::linalg::PrimeLanes;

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
        let (order, jobs) =
            (self.operation.input_order(), self.jobs.iter().step_by(PrimeLanes::COUNT));
        for ((batch, job), result) in
            self.primes.chunks(PrimeLanes::COUNT).zip(jobs).zip(&mut self.replayed)
        {
            tasks.push(Box::new(move || {
                let batch: Vec<_> = batch
                    .iter()
                    .map(|reduced| (reduced.field, reduced.inputs.iter().collect()))
                    .collect();
                *result = trace.replay_in_lanes(job, &batch, order)?;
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
            (Some(Some(results)), _) => Some(results.get(job, index % PrimeLanes::COUNT)?),
            (_, Some(trace)) => {
                let inputs: Vec<_> = reduced.inputs.iter().collect();
                match trace.replay(job, reduced.field, &inputs, self.operation.input_order())? {
                    None => return Ok(None),
                    basis => basis,
                }
            }
            (_, None) => None,
        };
        match self.operation.resume(job, reduced, self.invariants, basis) {
            Err(error) if error.kind() == ErrorKind::Precondition => Ok(None),
            outcome => outcome.map(Some),
        }
    }
}
