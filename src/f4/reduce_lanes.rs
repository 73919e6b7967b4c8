//! Reduces sixteen rows at a time.
//!
//! Most rows of an F4 matrix reduce to zero, so for an echelon form the rows are replaced by
//! random combinations of all of them, until enough of those have added nothing. Such a combination
//! meets every reducer. So the first ones are kept aside as *witnesses*, and for as long as they
//! show that much is missing, it is sought among a few targets, which meet far fewer.

use std::ops::Range;

use rand::RngCore;

use super::matrix::{Goal, Matrix};
use super::pass::{Load, Workspace};
use super::tiles::Tiling;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::{Echelon, LANES, LaneField, SparseRow, lane_rank};

/// Matrices with fewer entries are not worth a second thread.
const PARALLEL_ENTRIES: usize = 1 << 15;

/// How many random combinations must add nothing before the rank is taken as reached.
///
/// If z of them are dependent while the rank is not reached, an event of probability below
/// 16 p^-z has occurred. Keeping that below 2^-64 bounds the error of 2^24 passes by 2^-40.
pub(super) fn surplus_needed(prime: u64) -> usize {
    (68.0 / (prime as f64).log2()).ceil() as usize
}

pub(super) struct LaneReducer<'a, F: LaneField> {
    pub(super) job: &'a Job<'a>,
    pub(super) field: F,
    pub(super) matrix: &'a Matrix,
    pub(super) tails: &'a [Buffer<F::Element>],
    pub(super) tiling: Tiling,
    pub(super) goal: Goal,
    /// Monic rows of the echelon form that were found before, by increasing first column.
    pub(super) known: &'a [SparseRow<F::Element>],
}

/// The span of the loads reduced so far, on a window that starts at the first free column.
struct Span<F: LaneField> {
    window: Range<usize>,
    workspaces: Vec<Workspace<F>>,
    echelon: Echelon<F>,
}

impl<F: LaneField> LaneReducer<'_, F> {
    /// What the goal asks for, beyond the known rows, of the targets in `sequence`.
    pub(super) fn run(&self, sequence: &[usize]) -> Result<Buffer<SparseRow<F::Element>>> {
        let (targets, free) = (sequence.len(), self.matrix.free_columns());
        let each_target = sequence.chunks(LANES).map(Load::Targets);
        let rank_bound = match self.goal {
            Goal::Remainders => return self.remainders(sequence),
            Goal::Relations => {
                let mut span = self.empty_span(free + targets)?;
                self.extend(&mut span, each_target, |_, _| false)?;
                return span.into_echelon().into_reduced_rows(self.job, free);
            }
            Goal::Echelon { rank_bound } => rank_bound,
        };
        let bound = targets.min(rank_bound.min(free) - self.known.len());
        let (mut span, surplus) = (self.empty_span(free)?, surplus_needed(self.field.modulus()));
        if self.job.certify()
            || self.matrix.targets.len() == rank_bound
            || targets <= surplus.next_multiple_of(LANES)
        {
            self.extend(&mut span, each_target, |rank, _| rank == bound)?;
        } else {
            self.span_randomly(&mut span, sequence, bound, surplus)?;
            if span.echelon.rank() < bound {
                self.job.mark_probable();
            }
        }
        span.into_echelon().into_reduced_rows(self.job, 0)
    }

    fn workspaces(&self) -> Result<Vec<Workspace<F>>> {
        let Matrix { targets, entries, .. } = self.matrix;
        let threads = if entries.len() < PARALLEL_ENTRIES { 1 } else { self.job.threads() };
        let count = threads.min(targets.len().div_ceil(LANES));
        (0..count).map(|_| Workspace::new(self.job, self.matrix)).collect()
    }

    fn empty_span(&self, width: usize) -> Result<Span<F>> {
        let first = self.matrix.reducers.len();
        let (workspaces, echelon) = (self.workspaces()?, Echelon::new(self.field, width));
        Ok(Span { window: first..first + width, workspaces, echelon })
    }

    fn remainders(&self, targets: &[usize]) -> Result<Buffer<SparseRow<F::Element>>> {
        let Matrix { columns, reducers, .. } = self.matrix;
        let (mut workspaces, mut remainders) = (self.workspaces()?, self.job.buffer());
        while remainders.len() < targets.len() {
            let wave = workspaces.iter_mut().zip(targets[remainders.len()..].chunks(LANES));
            let batches = self.job.map(wave, |(workspace, chosen)| {
                self.pass(workspace, Load::Targets(chosen))?;
                let vectors = &mut workspace.sums[reducers.len()..*columns];
                SparseRow::from_lanes(self.job, self.field, vectors, chosen.len())
            })?;
            for mut batch in batches {
                remainders.extend(batch.drain())?;
            }
        }
        Ok(remainders)
    }

    /// Reduces one load in each workspace, also by the span.
    fn reduce_wave(&self, span: &mut Span<F>, wave: &[Load]) -> Result<()> {
        let Span { window, workspaces, echelon } = span;
        self.job.for_each(workspaces.iter_mut().zip(wave), |(workspace, &load)| {
            self.pass(workspace, load)?;
            echelon.eliminate(self.job, &mut workspace.sums[window.clone()], 0)
        })
    }

    /// Adds loads to the span until `enough` accepts its rank and the number of vectors tried.
    fn extend<'t>(
        &self,
        span: &mut Span<F>,
        mut loads: impl Iterator<Item = Load<'t>>,
        enough: impl Fn(usize, usize) -> bool,
    ) -> Result<()> {
        let mut tried = 0;
        while !enough(span.echelon.rank(), tried) {
            let wave: Vec<Load> = loads.by_ref().take(span.workspaces.len()).collect();
            if wave.is_empty() {
                break;
            }
            self.reduce_wave(span, &wave)?;
            let generation = span.echelon.generation();
            for index in 0..wave.len() {
                span.absorb(self.job, index, generation)?;
                tried += LANES;
            }
        }
        Ok(())
    }

    /// Spans the targets, whose rank is at most `bound`, by random combinations.
    fn span_randomly(
        &self,
        span: &mut Span<F>,
        targets: &[usize],
        bound: usize,
        surplus: usize,
    ) -> Result<()> {
        let mut seed = self.job.random().next_u64();
        let mut combine = |chosen| {
            seed = seed.wrapping_add(1);
            Load::Combinations(chosen, seed)
        };
        // The targets in `open` are drawn on. It grows by a stride that adapts to what they yield.
        let (mut witnesses, mut open, mut stride) = (self.job.buffer(), 0..0, LANES);
        let mut wave = vec![combine(targets)];
        loop {
            let mut ends = vec![0; wave.len()];
            while wave.len() < span.workspaces.len() {
                open.end = targets.len().min(open.end + stride);
                wave.push(combine(&targets[open.clone()]));
                ends.push(open.end);
            }
            self.reduce_wave(span, &wave)?;
            let (generation, first) = (span.echelon.generation(), witnesses.is_empty());
            if first {
                witnesses.extend_from_slice(&span.workspaces[0].sums[span.window.clone()])?;
            }
            let start = open.start;
            for (index, &end) in ends.iter().enumerate().skip(usize::from(first)) {
                if span.absorb(self.job, index, generation)? < LANES {
                    open.start = end;
                }
            }
            stride = match open.start > start {
                true => (2 * stride).max(targets.len() / 64).min(targets.len()),
                false => (stride - stride / 8).max(LANES),
            };
            span.echelon.eliminate(self.job, &mut witnesses, generation)?;
            wave.clear();
            if open.start == targets.len()
                || span.echelon.rank() + LANES >= bound
                || lane_rank(self.job, self.field, &mut witnesses)? + surplus.min(LANES / 2)
                    <= LANES
            {
                break;
            }
        }
        let before = span.echelon.rank();
        span.echelon.absorb(self.job, &mut witnesses)?;
        let enough = |rank, tried| rank == bound || tried + LANES >= rank - before + surplus;
        self.extend(span, std::iter::repeat_with(|| combine(targets)), enough)
    }
}

impl<F: LaneField> Span<F> {
    /// Adds the vectors of a workspace, which are reduced up to a generation. Returns the rank gained.
    fn absorb(&mut self, job: &Job, workspace: usize, generation: usize) -> Result<usize> {
        let vectors = &mut self.workspaces[workspace].sums[self.window.clone()];
        self.echelon.eliminate(job, vectors, generation)?;
        Ok(self.echelon.absorb(job, vectors)?.len())
    }

    /// Frees the workspaces.
    fn into_echelon(self) -> Echelon<F> {
        self.echelon
    }
}
