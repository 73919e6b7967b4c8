//! Keeps the system from refusing an allocation that cannot fail gracefully. Long integers and small
//! vectors abort the process when refused, so a call stops while there is still room for them.

use std::hint::black_box;

/// A call that holds less than this never asks, and so makes no system call.
pub(super) const FIRST_PROBE: usize = 256 << 10;

/// What a call that holds so many bytes may need beside them.
pub(super) fn margin(held: usize) -> usize {
    (4 << 20) + held / 4
}

/// How much a call may come to hold before it asks again.
pub(super) fn next_probe(held: usize) -> usize {
    held.saturating_add(FIRST_PROBE.max(held / 16))
}

/// Address space that is reserved but never touched.
pub(super) struct Probe(Vec<u8>);

impl Probe {
    /// `None` if the system refuses so many bytes.
    pub(super) fn new(bytes: usize) -> Option<Self> {
        let mut block = Vec::new();
        block.try_reserve_exact(bytes).ok()?;
        Some(Self(black_box(block)))
    }
}

impl Drop for Probe {
    fn drop(&mut self) {
        // Freeing it whole would teach glibc to keep blocks of this size from the system.
        self.0.shrink_to(1);
        black_box(&self.0);
    }
}
