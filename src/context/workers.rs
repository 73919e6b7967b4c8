//! The threads of one call. They start when first needed and are joined before the call returns,
//! so none exists when the host forks or unloads the library.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread::JoinHandle;

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::watch::{CALLBACK_INTERVAL, Watch};
use crate::error::Result;

/// The name of every thread that the library starts.
pub(crate) const WORKER_NAME: &str = "idealift-worker";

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
        pool.in_place_scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            for _ in 0..helpers.min(self.count) {
                let sender = sender.clone();
                scope.spawn(move |_| drop(sender.send(task())));
            }
            drop(sender);
            let mut outcome = task();
            loop {
                // The progress callback must keep running while this thread waits.
                match receiver.recv_timeout(CALLBACK_INTERVAL) {
                    Ok(result) => outcome = outcome.and(result),
                    Err(RecvTimeoutError::Timeout) => outcome = outcome.and(watch.check()),
                    Err(RecvTimeoutError::Disconnected) => return outcome,
                }
            }
        })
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
