//! Settings that outlive a call: threads, seed, limits, cancellation and progress.

#[cfg(test)]
mod faults;
mod headroom;
mod job;
mod memory;
mod meter;
mod race;
mod random;
mod watch;
mod workers;

use std::hash::{BuildHasher, RandomState};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::error::{Error, ErrorKind, Result};
#[cfg(test)]
pub(crate) use faults::{Faults, Rigging};
pub(crate) use job::Job;
pub(crate) use memory::{Buffer, Charge};
pub(crate) use race::{Advance, Rival};
pub(crate) use random::Random;
pub(crate) use workers::WORKER_NAME;

/// The most threads a context may use.
pub const MAX_THREADS: usize = 1024;

type Callback = Box<dyn FnMut(&Progress) -> ControlFlow<()> + Send>;

type Log = Box<dyn FnMut(&str) + Send>;

/// How sure a result is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Certainty {
    /// A trace was replayed and the result not checked. It is right if the input behaves as the one
    /// that was learned.
    Unverified,
    /// Random choices were relied on. Over a prime field the result is wrong with probability
    /// below 2^-40.
    Probable,
    /// No step that could err was taken.
    Proved,
}

/// Where a running computation stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// A short name for the current step, meant for display.
    pub stage: &'static str,
    /// Units of this stage that are finished.
    pub done: u64,
    /// Units of this stage known so far, which may grow; 0 when unknown.
    pub total: u64,
}

/// Cancels a context's computation from any thread or signal handler.
#[derive(Clone, Debug, Default)]
pub struct CancelHandle(Arc<AtomicBool>);

impl CancelHandle {
    /// Asks the running call, or else the next one, to fail with [`ErrorKind::Cancelled`].
    /// The call that does so takes the request with it.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Withdraws a request that no call has answered.
    pub fn clear(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    fn is_set(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The settings under which operations run. Limits apply to each call separately.
pub struct Context {
    threads: usize,
    seed: u64,
    certify: bool,
    time_limit: Option<Duration>,
    memory_limit: Option<usize>,
    cancel: CancelHandle,
    callback: Option<Mutex<Callback>>,
    log: Option<Mutex<Log>>,
    #[cfg(test)]
    pub(crate) faults: Arc<Faults>,
}

impl Context {
    /// One thread, no limits, randomized algorithms, and a seed from the operating system.
    pub fn new() -> Self {
        Self {
            threads: 1,
            seed: RandomState::new().hash_one(0u8),
            certify: false,
            time_limit: None,
            memory_limit: None,
            cancel: CancelHandle::default(),
            callback: None,
            log: None,
            #[cfg(test)]
            faults: Arc::default(),
        }
    }

    /// Sets how many threads a call may use, the calling one included: 1 to [`MAX_THREADS`].
    pub fn set_threads(&mut self, threads: usize) -> Result<()> {
        if !(1..=MAX_THREADS).contains(&threads) {
            return Err(Error::invalid(format!(
                "the number of threads must be from 1 to {MAX_THREADS}, not {threads}"
            )));
        }
        self.threads = threads;
        Ok(())
    }

    /// Sets the seed. One seed gives one answer, at any number of threads.
    pub fn set_seed(&mut self, seed: u64) {
        self.seed = seed;
    }

    /// The seed, with which a run can be repeated.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// Asks for proved results, at some cost in time.
    pub fn set_certify(&mut self, certify: bool) {
        self.certify = certify;
    }

    /// Bounds the wall time of each call.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.time_limit = limit;
    }

    /// Bounds the bytes that each call holds at once, its result included.
    pub fn set_memory_limit(&mut self, bytes: Option<usize>) {
        self.memory_limit = bytes;
    }

    /// A handle that cancels this context's calls.
    pub fn cancel_handle(&self) -> CancelHandle {
        self.cancel.clone()
    }

    /// Sets a function that the calling thread runs when a stage starts and about every 20 ms.
    /// It cancels the call by returning [`ControlFlow::Break`].
    pub fn set_progress(
        &mut self,
        callback: impl FnMut(&Progress) -> ControlFlow<()> + Send + 'static,
    ) {
        self.callback = Some(Mutex::new(Box::new(callback)));
    }

    /// Removes the progress function.
    pub fn clear_progress(&mut self) {
        self.callback = None;
    }

    /// Sets a function to which the calling thread tells, a line at a time, the size of each F4 matrix
    /// and the route that answered. The wording may change between releases.
    pub fn set_log(&mut self, log: impl FnMut(&str) + Send + 'static) {
        self.log = Some(Mutex::new(Box::new(log)));
    }

    /// Runs one call under these settings.
    pub(crate) fn run<T>(&self, work: impl FnOnce(&Job) -> Result<T>) -> Result<T> {
        let shared = job::Shared::new(self);
        let job = Job::new(&shared, self);
        let result = job.check().and_then(|()| work(&job));
        if result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Cancelled) {
            self.cancel.clear();
        }
        result
    }
}

impl Default for Context {
    fn default() -> Self {
        Self::new()
    }
}

impl std::fmt::Debug for Context {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter
            .debug_struct("Context")
            .field("threads", &self.threads)
            .field("seed", &self.seed)
            .field("certify", &self.certify)
            .field("time_limit", &self.time_limit)
            .field("memory_limit", &self.memory_limit)
            .finish_non_exhaustive()
    }
}

/// Runs a unit test's body in a job, with each of the seeds that the effort asks for.
#[cfg(test)]
pub(crate) fn test_job<T>(mut work: impl FnMut(&Job) -> Result<T>) -> T {
    let mut run = |seed| {
        let mut context = Context::new();
        context.set_seed(seed);
        context.run(&mut work).unwrap()
    };
    (2..=crate::effort::effort() as u64).for_each(|seed| drop(run(seed)));
    run(1)
}
