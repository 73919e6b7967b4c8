//! The threads of one call. They start when first needed and are joined before the call returns,
//! so none exists when the host forks or unloads the library.

use std::sync::{Condvar, Mutex, OnceLock, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::headroom::Probe;
use super::watch::{CALLBACK_INTERVAL, Watch};
use crate::error::Result;

/// The name of every thread that the library starts.
pub(crate) const WORKER_NAME: &str = "idealift-worker";

/// How long the calling thread waits for the others before it sleeps.
const SPIN: Duration = Duration::from_micros(300);

/// The address space of a thread's stack and of the heap that glibc gives it. Without that heap, each
/// of its small allocations takes a page, which soon uses up any margin.
const THREAD_SPACE: usize = 66 << 20;

pub(super) struct Workers {
    /// Threads beside the calling one.
    count: usize,
    pool: OnceLock<Option<ThreadPool>>,
    handles: Mutex<Vec<JoinHandle<()>>>,
}

impl Workers {
    pub(super) fn new(count: usize) -> Self {
        Self { count, pool: OnceLock::new(), handles: Mutex::default() }
    }

    /// `None` if the system refuses threads: the calling thread then does all the work.
    fn pool(&self) -> Option<&ThreadPool> {
        let start = || {
            // One more, since a heap is first mapped at twice its size.
            drop((0..=self.count).map(|_| Probe::new(THREAD_SPACE)).collect::<Option<Vec<_>>>()?);
            let mut handles = self.handles.lock().unwrap_or_else(PoisonError::into_inner);
            let builder =
                ThreadPoolBuilder::new().num_threads(self.count).spawn_handler(|worker| {
                    let thread = std::thread::Builder::new().name(WORKER_NAME.into());
                    handles.push(thread.spawn(|| worker.run())?);
                    Ok(())
                });
            builder.build().ok()
        };
        self.pool.get_or_init(start).as_ref()
    }

    /// Runs `task` on the calling thread and on up to `helpers` others.
    pub(super) fn run(
        &self,
        watch: &Watch,
        helpers: usize,
        task: &(dyn Fn() -> Result<()> + Sync),
    ) -> Result<()> {
        let Some(pool) = self.pool() else { return task() };
        let helpers = helpers.min(self.count);
        let (countdown, failure) = (Countdown::new(helpers), OnceLock::new());
        let outcome = pool.in_place_scope(|scope| {
            for _ in 0..helpers {
                scope.spawn(|_| {
                    let _arrival = Arrival(&countdown);
                    if let Err(error) = task() {
                        failure.get_or_init(|| error);
                    }
                });
            }
            let mut outcome = task();
            // The progress callback must keep running while this thread waits.
            while !countdown.ends_soon() {
                outcome = outcome.and(watch.check());
            }
            outcome
        });
        outcome.and(failure.into_inner().map_or(Ok(()), Err))
    }
}

/// The helpers still at work. Waiting on a channel would leave a destructor on the host's thread.
struct Countdown {
    running: Mutex<usize>,
    changed: Condvar,
}

impl Countdown {
    fn new(running: usize) -> Self {
        Self { running: Mutex::new(running), changed: Condvar::new() }
    }

    /// Whether it reaches zero before the progress callback is due.
    fn ends_soon(&self) -> bool {
        // The others are usually about to end, and to be woken takes longer than that.
        let start = Instant::now();
        while start.elapsed() < SPIN {
            if self.running.try_lock().is_ok_and(|running| *running == 0) {
                return true;
            }
            std::thread::yield_now();
        }
        let running = self.running.lock().unwrap_or_else(PoisonError::into_inner);
        let waited = self.changed.wait_timeout_while(running, CALLBACK_INTERVAL, |left| *left > 0);
        *waited.unwrap_or_else(PoisonError::into_inner).0 == 0
    }
}

/// Counts down when dropped, so also when a task panics.
struct Arrival<'a>(&'a Countdown);

impl Drop for Arrival<'_> {
    fn drop(&mut self) {
        *self.0.running.lock().unwrap_or_else(PoisonError::into_inner) -= 1;
        self.0.changed.notify_one();
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        drop(self.pool.take());
        for handle in self.handles.get_mut().unwrap_or_else(PoisonError::into_inner).drain(..) {
            drop(handle.join());
        }
    }
}
