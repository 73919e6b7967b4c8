//! The monomials of a polynomial under division, by decreasing order.
//!
//! Those that one row adds are a sorted run, and only the head of each run is in the heap. So a
//! monomial that has cancelled by the time its run reaches it is never compared with any other.

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::heap::Heap;
use crate::index::Index;
use crate::linalg::Column;
use crate::poly::{Layout, PackedSet};

#[derive(Clone, Copy)]
struct Head {
    /// The start of the monomial, which nearly always decides a comparison.
    key: [u64; 2],
    monomial: Column,
    /// Where the rest of its run starts.
    next: u32,
}

pub(super) struct Queue {
    layout: Layout,
    pub(super) monomials: PackedSet<Column>,
    is_queued: Buffer<bool>,
    /// Each ends with `NONE`.
    runs: Buffer<Column>,
    heads: Heap<Head>,
}

impl Queue {
    pub(super) fn new(job: &Job, layout: &Layout) -> Self {
        Self {
            layout: layout.clone(),
            monomials: PackedSet::new(job, layout.overflow_bits()),
            is_queued: job.buffer(),
            runs: job.buffer(),
            heads: Heap::new(job),
        }
    }

    /// Adds those of some decreasing monomials that are not there yet.
    pub(super) fn push(&mut self, monomials: &[Column]) -> Result<()> {
        if self.heads.len() == 0 {
            self.runs.clear();
        }
        let start = self.runs.len();
        if start + monomials.len() >= u32::MAX as usize {
            return Err(crate::error::Error::too_large("a division has more than 2^32 terms"));
        }
        self.is_queued.resize(self.is_queued.len().max(self.monomials.len()), false)?;
        self.runs.resize(start + monomials.len() + 1, Column::NONE)?;
        let (run, is_queued, mut length) = (&mut self.runs[start..], &mut *self.is_queued, 0);
        for &monomial in monomials {
            run[length] = monomial;
            length += usize::from(!std::mem::replace(&mut is_queued[monomial], true));
        }
        run[length] = Column::NONE;
        self.runs.truncate(if length == 0 { start } else { start + length + 1 });
        if length == 0 { Ok(()) } else { self.enter(start) }
    }

    /// Removes the largest. Monomials that `has_cancelled` accepts may be dropped on the way.
    #[inline]
    pub(super) fn pop(
        &mut self,
        mut has_cancelled: impl FnMut(Column) -> bool,
    ) -> Result<Option<Column>> {
        let Some(head) = self.heads.pop(precedes(&self.layout, &self.monomials)) else {
            return Ok(None);
        };
        self.is_queued[head.monomial] = false;
        for place in head.next as usize.. {
            let monomial = self.runs[place];
            if monomial == Column::NONE {
                break;
            } else if !has_cancelled(monomial) {
                self.enter(place)?;
                break;
            }
            self.is_queued[monomial] = false;
        }
        Ok(Some(head.monomial))
    }

    #[inline]
    fn enter(&mut self, place: usize) -> Result<()> {
        let monomial = self.runs[place];
        let key = self.layout.sort_key(self.monomials.get(monomial));
        let head = Head { key, monomial, next: place as u32 + 1 };
        self.heads.push(head, precedes(&self.layout, &self.monomials))
    }
}

#[inline(always)]
fn precedes<'m>(
    layout: &'m Layout,
    monomials: &'m PackedSet<Column>,
) -> impl Fn(&Head, &Head) -> bool + 'm {
    let wide = |[high, low]: [u64; 2]| u128::from(high) << 64 | u128::from(low);
    #[inline(always)]
    move |a, b| match wide(a.key) == wide(b.key) {
        true => precedes_in_full(layout, monomials, a.monomial, b.monomial),
        false => wide(a.key) > wide(b.key),
    }
}

#[inline(never)]
fn precedes_in_full(layout: &Layout, monomials: &PackedSet<Column>, a: Column, b: Column) -> bool {
    layout.compare(monomials.get(a), monomials.get(b)).is_gt()
}
