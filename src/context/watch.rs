//! Decides whether a call may go on, and tells the host how far it is.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::{Context, Progress};
use crate::error::{Error, ErrorKind, Result};

/// How often the progress callback runs, and so how soon it can cancel.
pub(super) const CALLBACK_INTERVAL: Duration = Duration::from_millis(20);

pub(super) struct Watch<'a> {
    pub(super) context: &'a Context,
    deadline: Option<Instant>,
    caller: usize,
    refused_by_callback: AtomicBool,
    report: Mutex<Report>,
}

#[derive(Default)]
struct Report {
    progress: Progress,
    /// `None` when the callback is due at once.
    delivered: Option<Instant>,
}

/// Tells threads apart without `thread::current`, which leaves a destructor on a host's thread.
fn thread_mark() -> usize {
    thread_local!(static MARK: u8 = const { 0 });
    MARK.with(|mark| std::ptr::from_ref(mark).addr())
}

impl<'a> Watch<'a> {
    pub(super) fn new(context: &'a Context) -> Self {
        Self {
            context,
            deadline: context.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            caller: thread_mark(),
            refused_by_callback: AtomicBool::new(false),
            report: Mutex::default(),
        }
    }

    #[inline]
    pub(super) fn check(&self) -> Result<()> {
        #[cfg(test)]
        self.context.faults.pass(ErrorKind::Cancelled)?;
        if self.context.callback.is_some() {
            self.deliver_progress();
        }
        if self.context.cancel.is_set() || self.refused_by_callback.load(Ordering::Relaxed) {
            return Err(Error::new(ErrorKind::Cancelled, "the computation was cancelled"));
        }
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Error::new(ErrorKind::TimeLimit, "the time limit was reached"));
        }
        Ok(())
    }

    pub(super) fn record(&self, progress: Progress) {
        if self.context.callback.is_some()
            && let Ok(mut report) = self.report.lock()
        {
            if report.progress.stage != progress.stage {
                report.delivered = None;
            }
            report.progress = progress;
        }
    }

    pub(super) fn log(&self, line: std::fmt::Arguments) {
        if let Some(log) = self.context.log.as_ref().filter(|_| thread_mark() == self.caller)
            && let Ok(mut log) = log.try_lock()
        {
            log(&line.to_string());
        }
    }

    fn deliver_progress(&self) {
        if thread_mark() != self.caller {
            return;
        }
        let Ok(mut report) = self.report.lock() else { return };
        if report.progress.stage.is_empty() {
            // The clock starts with the call, so that a short one is never reported.
            report.progress.stage = "working";
            report.delivered = Some(Instant::now());
        }
        if report.delivered.is_some_and(|time| time.elapsed() < CALLBACK_INTERVAL) {
            return;
        }
        if let Some(Ok(mut callback)) = self.context.callback.as_ref().map(Mutex::try_lock)
            && callback(&report.progress).is_break()
        {
            self.refused_by_callback.store(true, Ordering::Relaxed);
        }
        report.delivered = Some(Instant::now());
    }
}
