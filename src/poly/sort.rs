//! Sorts that can be cancelled.

use std::cmp::Ordering;

use super::{Layout, MonomialSet, Order};
use crate::context::{Buffer, Job};
use crate::error::{Error, Result};

/// Slices this short sort within a few milliseconds.
const UNINTERRUPTED: usize = 1 << 14;
/// A shorter slice is not worth a second thread.
const SHARED: usize = 1 << 13;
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

/// [`sort_cancellably`] on all the job's threads.
pub(crate) fn sort_in_parallel<T: Send>(
    job: &Job,
    items: &mut [T],
    compare: impl Fn(&T, &T) -> Ordering + Copy + Sync,
) -> Result<()> {
    let mut pieces = vec![items];
    while job.threads() > 1 && pieces.len() < 2 * job.threads() {
        if pieces.iter().any(|piece| piece.len() < SHARED) {
            break;
        }
        let halves = job.map(pieces.into_iter(), |piece| {
            let (low, high) =
                partition(job, piece, compare).map(|middle| piece.split_at_mut(middle))?;
            Ok([low, &mut high[1..]])
        })?;
        pieces = halves.into_iter().flatten().collect();
    }
    job.for_each(pieces.into_iter(), |piece| sort_cancellably(job, piece, compare))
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

/// From this many monomials on, packing them saves more in comparisons than it costs.
const FEWEST_PACKED: usize = 64;

/// The numbers of a set's monomials, the largest first.
pub(super) fn decreasing(job: &Job, monomials: &MonomialSet, order: &Order) -> Result<Buffer<u32>> {
    let mut numbers = job.collect(0..monomials.len() as u32)?;
    let plainly = |&a: &u32, &b: &u32| order.compare(monomials.get(b), monomials.get(a));
    // A list that starts sorted is likely to go on so, and one pass then shows it.
    let start = numbers.get(..FEWEST_PACKED).filter(|_| *order != Order::Lex);
    if start.is_some_and(|start| !start.is_sorted_by(|a, b| plainly(a, b).is_lt())) {
        let outcome = Layout::widening(order, monomials.variables(), 0, |layout| {
            let words = layout.words();
            let mut packed = job.filled(numbers.len() * words, 0)?;
            for (number, packed) in packed.chunks_exact_mut(words).enumerate() {
                job.check_step(number)?;
                layout.pack(monomials.get(number as u32), packed)?;
            }
            let get = |number: u32| &packed[number as usize * words..][..words];
            sort_cancellably(job, &mut numbers, |&a, &b| layout.compare(get(b), get(a)))
        });
        if !outcome.as_ref().is_err_and(Error::is_exponent_overflow) {
            return outcome.map(|()| numbers);
        }
    }
    sort_cancellably(job, &mut numbers, plainly)?;
    Ok(numbers)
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
            let (mut shared, mut context) = (items.clone(), crate::context::Context::new());
            context.set_threads(3).unwrap();
            context.run(|job| sort_in_parallel(job, &mut shared, u64::cmp)).unwrap();
            test_job(|job| sort_cancellably(job, &mut items, u64::cmp));
            assert!(items == expected && shared == expected);
        }
    }
}
