//! One running call: what every algorithm is handed to allocate, draw, poll and fork.

use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use rand::RngCore;

use super::memory::{Buffer, Charge, Ledger};
use super::meter::{Meter, Verdicts};
use super::watch::Watch;
use super::workers::Workers;
use super::{Certainty, Context, Progress, Random};
use crate::error::Result;

/// What a job shares with its subjobs.
pub(super) struct Shared<'a> {
    watch: Watch<'a>,
    ledger: Arc<Ledger>,
    workers: Workers,
    verdicts: Verdicts,
    /// How many times the steps between two checks are halved.
    halvings: AtomicU32,
}

impl<'a> Shared<'a> {
    pub(super) fn new(context: &'a Context) -> Self {
        Self {
            watch: Watch::new(context),
            ledger: Arc::new(Ledger::new(context)),
            workers: Workers::new(context.threads - 1),
            verdicts: Verdicts::default(),
            halvings: AtomicU32::new(0),
        }
    }
}

pub(crate) struct Job<'a> {
    shared: &'a Shared<'a>,
    threads: usize,
    certify: bool,
    /// Subjobs leave the progress report to their parent.
    reports: bool,
    seed: u64,
    streams: AtomicU64,
    probable: AtomicBool,
    pub(super) meter: Option<&'a Meter<'a>>,
    /// A task among others only counts its work: rivals cannot run inside it.
    pub(super) yields: bool,
}

impl<'a> Job<'a> {
    pub(super) fn new(shared: &'a Shared<'a>, context: &Context) -> Self {
        Self {
            shared,
            threads: context.threads,
            certify: context.certify,
            reports: true,
            seed: context.seed,
            meter: None,
            yields: true,
            streams: AtomicU64::new(0),
            probable: AtomicBool::new(false),
        }
    }

    /// A job under the same limits, with its own random streams and its own certainty.
    pub(crate) fn subjob(&self) -> Self {
        Self {
            reports: false,
            seed: self.random().next_u64(),
            streams: AtomicU64::new(0),
            probable: AtomicBool::new(false),
            ..*self
        }
    }

    /// A subjob that keeps reporting, and counts its work on a meter.
    pub(super) fn with_meter<'m>(&'m self, meter: &'m Meter<'m>) -> Job<'m> {
        Job { meter: Some(meter), yields: true, reports: self.reports, ..self.subjob() }
    }

    pub(super) fn ledger(&self) -> &Ledger {
        &self.shared.ledger
    }

    /// Whether so many more bytes stay within the memory limit.
    pub(crate) fn can_afford(&self, bytes: usize) -> bool {
        let (held, limit) = self.ledger().balance();
        held.saturating_add(bytes) <= limit
    }

    pub(super) fn verdicts(&self) -> &Verdicts {
        &self.shared.verdicts
    }

    /// Counts work, in units of about a nanosecond, against any race or budget that the job is in.
    /// That may run rivals, or fail. Inside [`Self::for_each`], only a serial job may call this.
    #[inline]
    pub(crate) fn spend(&self, work: usize) -> Result<()> {
        self.meter.map_or(Ok(()), |meter| meter.spend(work as u64, self.yields))
    }

    /// Hands a line to the context's log, if it has one and this is the calling thread.
    pub(crate) fn log(&self, line: std::fmt::Arguments) {
        self.shared.watch.log(line);
    }

    /// This job on one thread, as a task inside [`Self::for_each`] must be.
    pub(crate) fn serial(self) -> Self {
        Self { threads: 1, yields: false, ..self }
    }

    /// This job with randomized algorithms allowed, for work whose outcome is verified.
    pub(crate) fn randomized(self) -> Self {
        Self { certify: false, ..self }
    }

    /// This job with no result left to chance.
    pub(crate) fn certifying(self) -> Self {
        Self { certify: true, ..self }
    }

    /// Fails if the call must stop. Long loops call this at least every few milliseconds.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        self.shared.watch.check()
    }

    /// From now on, an operation on coefficients may take as long as so many on words. Loops check
    /// that much more often.
    pub(crate) fn expect_long_operations(&self, cost: usize) {
        self.shared.halvings.fetch_max(cost.clamp(1, 1024).ilog2(), Ordering::Relaxed);
    }

    /// [`Self::check`] on every 1024th step of a loop whose steps are short.
    #[inline]
    pub(crate) fn check_step(&self, step: usize) -> Result<()> {
        let mask = 1023 >> self.shared.halvings.load(Ordering::Relaxed);
        if step & mask == 0 { self.check() } else { Ok(()) }
    }

    /// Adds to a loop's count of operations, and does [`Self::check`] whenever that has grown large.
    #[inline]
    pub(crate) fn check_work(&self, work: &mut usize, operations: usize) -> Result<()> {
        *work += operations;
        if *work < 1 << 18 >> self.shared.halvings.load(Ordering::Relaxed) {
            return Ok(());
        }
        *work = 0;
        self.check()
    }

    /// Records how far a stage is, then checks.
    pub(crate) fn report(&self, stage: &'static str, done: usize, total: usize) -> Result<()> {
        if self.reports {
            self.shared.watch.record(Progress { stage, done: done as u64, total: total as u64 });
        }
        self.check()
    }

    /// Whether the caller wants a proof.
    pub(crate) fn certify(&self) -> bool {
        self.certify
    }

    /// Records that the result now rests on a random choice that was not verified.
    pub(crate) fn mark_probable(&self) {
        self.probable.store(true, Ordering::Relaxed);
    }

    pub(crate) fn certainty(&self) -> Certainty {
        if self.probable.load(Ordering::Relaxed) { Certainty::Probable } else { Certainty::Proved }
    }

    /// A fresh random stream. The number of calls must not depend on the number of threads.
    pub(crate) fn random(&self) -> Random {
        let random = Random::new(self.seed, self.streams.fetch_add(1, Ordering::Relaxed));
        #[cfg(test)]
        let random = self.shared.watch.context.faults.rig(random);
        random
    }

    /// An empty buffer that counts against the memory limit.
    pub(crate) fn buffer<T>(&self) -> Buffer<T> {
        Buffer::new(self.charge())
    }

    /// A buffer of `length` copies of `value`.
    pub(crate) fn filled<T: Clone>(&self, length: usize, value: T) -> Result<Buffer<T>> {
        let mut buffer = self.buffer();
        buffer.reserve_exact(length)?;
        // Touching fresh pages is slow enough to delay a cancel.
        let step = (1 << 23) / size_of::<T>().max(1) + 1;
        while length - buffer.len() > step {
            buffer.resize(buffer.len() + step, value.clone())?;
            self.check()?;
        }
        buffer.resize(length, value)?;
        Ok(buffer)
    }

    pub(crate) fn collect<T>(&self, items: impl IntoIterator<Item = T>) -> Result<Buffer<T>> {
        let items = items.into_iter();
        let mut buffer = self.buffer();
        buffer.reserve_exact(items.size_hint().0)?;
        buffer.extend(items)?;
        Ok(buffer)
    }

    /// An empty account for memory held outside buffers, such as the limbs of integers.
    pub(crate) fn charge(&self) -> Charge {
        Charge::new(Arc::clone(&self.shared.ledger))
    }

    pub(crate) fn threads(&self) -> usize {
        self.threads
    }

    /// Runs `task` on every item, across the job's threads. Calls must not nest.
    /// Handing work over costs some 50 microseconds, so small work should stay serial.
    pub(crate) fn for_each<T: Send>(
        &self,
        items: impl ExactSizeIterator<Item = T> + Send,
        task: impl Fn(T) -> Result<()> + Sync,
    ) -> Result<()> {
        let helpers = self.threads.min(items.len()).saturating_sub(1);
        if helpers == 0 {
            return { items }.try_for_each(task);
        }
        let queue = Mutex::new(Some(items));
        let queue = || queue.lock().unwrap_or_else(PoisonError::into_inner);
        let next = || queue().as_mut().and_then(Iterator::next);
        let drain =
            || std::iter::from_fn(next).try_for_each(&task).inspect_err(|_| *queue() = None);
        self.shared.workers.run(&self.shared.watch, helpers, &drain)
    }

    /// The results of `task` on every item, in order, computed as by [`Self::for_each`].
    pub(crate) fn map<T: Send, R: Send>(
        &self,
        items: impl ExactSizeIterator<Item = T> + Send,
        task: impl Fn(T) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        let mut results: Vec<Option<R>> = (0..items.len()).map(|_| None).collect();
        self.for_each(items.zip(&mut results), |(item, slot)| {
            *slot = Some(task(item)?);
            Ok(())
        })?;
        Ok(results.into_iter().flatten().collect())
    }
}
