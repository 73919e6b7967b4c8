//! A binary heap in counted memory, whose order is given with each call.

use crate::context::{Buffer, Job};
use crate::error::Result;

pub(super) struct Heap<T>(Buffer<T>);

impl<T: Copy> Heap<T> {
    pub(super) fn new(job: &Job) -> Self {
        Self(job.buffer())
    }

    pub(super) fn first(&self) -> Option<&T> {
        self.0.first()
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(super) fn push(&mut self, item: T, precedes: impl Fn(&T, &T) -> bool) -> Result<()> {
        self.0.push(item)?;
        let hole = self.0.len() - 1;
        raise(&mut self.0, hole, item, precedes);
        Ok(())
    }

    /// The hole sinks to a leaf with one comparison a level, and the last item rises from there.
    #[inline]
    pub(super) fn pop(&mut self, precedes: impl Fn(&T, &T) -> bool) -> Option<T> {
        let (last, items) = (self.0.pop()?, &mut *self.0);
        let Some(&first) = items.first() else { return Some(last) };
        let (mut hole, mut child) = (0, 1);
        while child < items.len() {
            child +=
                usize::from(child + 1 < items.len() && precedes(&items[child + 1], &items[child]));
            items[hole] = items[child];
            (hole, child) = (child, 2 * child + 1);
        }
        raise(items, hole, last, precedes);
        Some(first)
    }
}

#[inline]
fn raise<T: Copy>(items: &mut [T], mut hole: usize, item: T, precedes: impl Fn(&T, &T) -> bool) {
    while hole > 0 && precedes(&item, &items[(hole - 1) / 2]) {
        items[hole] = items[(hole - 1) / 2];
        hole = (hole - 1) / 2;
    }
    items[hole] = item;
}
