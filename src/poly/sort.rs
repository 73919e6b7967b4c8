//! A sort that can be cancelled.

use std::cmp::Ordering;

use crate::context::Job;
use crate::error::Result;

/// Slices this short sort within a few milliseconds.
const UNINTERRUPTED: usize = 1 << 14;
/// A pivot is the median of so many items.
const SAMPLE: usize = 101;

/// An unstable sort in place: quicksort, down to pieces that need no check.
pub(crate) fn sort_cancellably<T>(
    job: &Job,
    mut items: &mut [T],
    compare: impl Fn(&T, &T) -> Ordering + Copy,
) -> Result<()> {
    while items.len() > UNINTERRUPTED {
        if is_sorted(job, items, compare)? {
            return Ok(());
        }
        let middle = partition(job, items, compare)?;
        let (low, high) = items.split_at_mut(middle);
        let high = &mut high[1..];
        // Recurring on the shorter side bounds the depth.
        let shorter;
        (shorter, items) = if low.len() < high.len() { (low, high) } else { (high, low) };
        sort_cancellably(job, shorter, compare)?;
    }
    items.sort_unstable_by(compare);
    Ok(())
}

fn is_sorted<T>(job: &Job, items: &[T], compare: impl Fn(&T, &T) -> Ordering) -> Result<bool> {
    for (step, pair) in items.windows(2).enumerate() {
        job.check_step(step)?;
        if compare(&pair[0], &pair[1]).is_gt() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Returns a position with no larger item before it and no smaller one after it.
fn partition<T>(
    job: &Job,
    items: &mut [T],
    compare: impl Fn(&T, &T) -> Ordering + Copy,
) -> Result<usize> {
    let stride = items.len() / SAMPLE;
    (0..SAMPLE).for_each(|index| items.swap(index, index * stride));
    items[..SAMPLE].select_nth_unstable_by(SAMPLE / 2, compare);
    items.swap(0, SAMPLE / 2);
    let (mut low, mut high, mut step) = (1, items.len() - 1, 0);
    while low <= high {
        job.check_step(step)?;
        step += 1;
        if compare(&items[low], &items[0]).is_lt() {
            low += 1;
        } else if compare(&items[high], &items[0]).is_gt() {
            high -= 1;
        } else {
            items.swap(low, high);
            (low, high) = (low + 1, high - 1);
        }
    }
    items.swap(0, low - 1);
    Ok(low - 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::test_job;

    #[test]
    fn long_slices_sort_with_any_number_of_repeats() {
        for distinct in [1, 2, 1000, u64::MAX] {
            let item =
                |index: u64| index.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(9) % distinct;
            let mut items: Vec<u64> = (0..100_000).map(item).collect();
            let mut expected = items.clone();
            expected.sort_unstable();
            test_job(|job| sort_cancellably(job, &mut items, u64::cmp));
            assert!(items == expected);
        }
    }
}
