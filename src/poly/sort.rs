//! A sort that can be cancelled.

use std::cmp::Ordering;

use crate::context::Job;
use crate::error::Result;

/// Slices this short sort within a few milliseconds.
const UNINTERRUPTED: usize = 1 << 14;

/// An unstable sort in place, which splits long slices at their median and checks between pieces.
pub(crate) fn sort_cancellably<T>(
    job: &Job,
    items: &mut [T],
    compare: impl Fn(&T, &T) -> Ordering + Copy,
) -> Result<()> {
    if items.len() <= UNINTERRUPTED {
        items.sort_unstable_by(compare);
        return Ok(());
    }
    job.check()?;
    if items.is_sorted_by(|a, b| compare(a, b).is_le()) {
        return Ok(());
    }
    let (low, _, high) = items.select_nth_unstable_by(items.len() / 2, compare);
    sort_cancellably(job, low, compare)?;
    sort_cancellably(job, high, compare)
}
