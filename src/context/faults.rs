//! Lets a test fail a call at any one of its checkpoints and allocations, or make any one of its
//! draws unlucky.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::Random;
use crate::error::{Error, ErrorKind, Result};

#[derive(Debug, Default)]
pub(crate) struct Faults {
    passed: AtomicUsize,
    /// Counted from 1; 0 for none.
    failing: AtomicUsize,
    streams: AtomicUsize,
    rigging: Mutex<Rigging>,
}

/// Some consecutive random streams of a call, counted from 0, start with `repeats` copies of a word.
/// The word 0 draws the least value of any range.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rigging {
    pub(crate) streams: std::ops::Range<usize>,
    pub(crate) word: u64,
    pub(crate) repeats: usize,
}

impl Faults {
    /// Starts a new count, and returns the last one.
    pub(crate) fn fail_at(&self, point: usize) -> usize {
        self.failing.store(point, Ordering::Relaxed);
        self.passed.swap(0, Ordering::Relaxed)
    }

    /// Starts a new count of streams, and returns the last one.
    pub(crate) fn set_rigging(&self, rigging: Rigging) -> usize {
        *self.rigging.lock().unwrap() = rigging;
        self.streams.swap(0, Ordering::Relaxed)
    }

    pub(super) fn rig(&self, mut random: Random) -> Random {
        let rigging = self.rigging.lock().unwrap();
        if rigging.streams.contains(&self.streams.fetch_add(1, Ordering::Relaxed)) {
            random.forced = (rigging.word, rigging.repeats);
        }
        random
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
