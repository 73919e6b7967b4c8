//! Lets a test fail a call at any one of its checkpoints and allocations.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::error::{Error, ErrorKind, Result};

#[derive(Debug, Default)]
pub(crate) struct Faults {
    passed: AtomicUsize,
    /// Counted from 1; 0 for none.
    failing: AtomicUsize,
}

impl Faults {
    /// Starts a new count, and returns the last one.
    pub(crate) fn fail_at(&self, point: usize) -> usize {
        self.failing.store(point, Ordering::Relaxed);
        self.passed.swap(0, Ordering::Relaxed)
    }

    pub(super) fn pass(&self, kind: ErrorKind) -> Result<()> {
        let point = self.passed.fetch_add(1, Ordering::Relaxed) + 1;
        if point == self.failing.load(Ordering::Relaxed) {
            Err(Error::new(kind, "injected"))
        } else {
            Ok(())
        }
    }
}
