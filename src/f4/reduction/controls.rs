//! Finds most of a matrix's rank among a few of its targets.
//!
//! A random combination of all the targets meets every reducer. So the first sixteen are kept aside
//! as *controls*. For as long as they show that much is missing, it is sought in combinations of
//! the first targets that are not known to be exhausted, which meet far fewer. The outcome of this
//! search decides only the cost: the controls owe nothing to it.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use super::pass::{LaneReducer, Load, Workspace};
use super::team::TEAM_ENTRIES;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::{Echelon, LANES, LaneField, lane_rank};

/// What the threads of a search share.
struct Search<'e, F: LaneField> {
    echelon: &'e mut Echelon<F>,
    /// Reduced by the echelon form; empty until their pass has ended.
    controls: Buffer<F::Lanes>,
    passes: u64,
    /// The targets that are drawn on. They grow by a stride that adapts to what they yield.
    open: Range<usize>,
    stride: usize,
    targets: usize,
}

impl<F: LaneField> Search<'_, F> {
    /// The number of the next pass, and its targets. The first is that of the controls.
    fn next_pass(&mut self) -> (u64, Range<usize>) {
        self.passes += 1;
        if self.passes == 1 {
            return (0, 0..self.targets);
        }
        self.open.end = self.targets.min(self.open.end + self.stride);
        (self.passes - 1, self.open.clone())
    }

    /// Adds reduced combinations of the open targets before `end`.
    fn absorb(&mut self, job: &Job, vectors: &mut [F::Lanes], end: usize) -> Result<()> {
        let generation = self.echelon.generation();
        if self.echelon.absorb(job, vectors)?.len() == LANES {
            self.stride = LANES.max(self.stride - self.stride / 8);
        } else {
            self.stride = (2 * self.stride).max(self.targets / 64).min(self.targets);
            self.open.start = self.open.start.max(end);
        }
        match self.controls.is_empty() {
            true => Ok(()),
            false => self.echelon.eliminate(job, &mut self.controls, generation),
        }
    }
}

impl<F: LaneField> LaneReducer<'_, F> {
    /// Grows `echelon` until it is within a pass of `bound`, or the controls have a rank of at most
    /// `few` beyond it. Returns them, reduced. Pass n takes its shares from `seed + n`.
    pub(super) fn search_with_controls(
        &self,
        workspaces: &mut [Workspace<F>],
        echelon: &mut Echelon<F>,
        targets: &[usize],
        [bound, few]: [usize; 2],
        seed: u64,
    ) -> Result<Buffer<F::Lanes>> {
        let (job, window) = (self.job, self.matrix.reducers.len()..self.matrix.columns);
        let (controls, is_over) = (job.buffer(), AtomicBool::new(false));
        let search = Mutex::new(Search {
            echelon,
            controls,
            passes: 0,
            open: 0..0,
            stride: LANES,
            targets: targets.len(),
        });
        let shared = || search.lock().unwrap_or_else(PoisonError::into_inner);
        let goes_on = || !is_over.load(Ordering::Relaxed);
        let next_load = || {
            let (number, chosen) = shared().next_pass();
            (
                number,
                Load::Combinations(&targets[chosen.clone()], seed.wrapping_add(number)),
                chosen,
            )
        };
        let take_in = |workspace: &mut Workspace<F>, number: u64, end: usize| {
            let (vectors, earlier) =
                (&mut workspace.sums[window.clone()], shared().echelon.snapshot());
            earlier.eliminate(job, vectors, 0)?;
            let search = &mut *shared();
            search.echelon.eliminate(job, vectors, earlier.generation())?;
            if number == 0 {
                search.controls.extend_from_slice(vectors)?;
            } else {
                search.absorb(job, vectors, end)?;
            }
            if !search.controls.is_empty()
                && (search.echelon.rank() + LANES >= bound
                    || lane_rank(job, self.field, &mut search.controls)? <= few)
            {
                is_over.store(true, Ordering::Relaxed);
            }
            Ok(())
        };
        // The controls cost far more than the other passes, and are often the only one.
        if self.matrix.entries.count() >= TEAM_ENTRIES {
            let (number, load, chosen) = next_load();
            self.pass_together(workspaces, load)?;
            take_in(&mut workspaces[0], number, chosen.end)?;
        }
        job.for_each(workspaces.iter_mut(), |workspace| {
            while goes_on() {
                let (number, load, chosen) = next_load();
                if chosen.is_empty() || !self.pass_while(workspace, load, &goes_on)? {
                    break;
                }
                take_in(workspace, number, chosen.end)?;
            }
            Ok(())
        })?;
        Ok(search.into_inner().unwrap_or_else(PoisonError::into_inner).controls)
    }
}
