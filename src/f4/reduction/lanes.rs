//! Reduces sixteen rows at a time.
//!
//! Most rows of an F4 matrix reduce to zero, so for an echelon form the rows are replaced by
//! random combinations of all of them, until enough of those have added nothing.

use std::ops::Range;

use rand::RngCore;

use super::pass::{LaneReducer, Load, Workspace};
use super::team::TEAM_ENTRIES;
use crate::context::Buffer;
use crate::error::Result;
use crate::f4::matrix::{Goal, Matrix};
use crate::linalg::{Echelon, LANES, LaneField, SparseRow};

/// Matrices with fewer entries are not worth a second thread.
const PARALLEL_ENTRIES: usize = 1 << 15;

/// How many random combinations must add nothing before the rank is taken as reached.
///
/// If z of them are dependent while the rank is not reached, an event of probability below
/// 16 p^-z has occurred. Keeping that below 2^-64 bounds the error of 2^24 passes by 2^-40.
pub(super) fn surplus_needed(cardinality: u64) -> usize {
    (68.0 / (cardinality as f64).log2()).ceil() as usize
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
        let (mut span, surplus) =
            (self.empty_span(free)?, surplus_needed(self.field.capped_cardinality()));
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
        let count = match entries.count() {
            TEAM_ENTRIES.. => self.job.threads(),
            size if size < PARALLEL_ENTRIES => 1,
            _ => self.job.threads().min(targets.len().div_ceil(LANES)),
        };
        self.job.map(0..count, |_| Workspace::new(self.job, self.matrix))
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
            let rest = &targets[remainders.len()..];
            let is_last = rest.len() <= LANES;
            if is_last {
                self.pass_together(&mut workspaces, Load::Targets(rest))?;
            }
            let wave = workspaces.iter_mut().zip(rest.chunks(LANES));
            let batches = self.job.map(wave, |(workspace, chosen)| {
                if !is_last {
                    self.pass(workspace, Load::Targets(chosen))?;
                }
                let vectors = &mut workspace.sums[reducers.len()..*columns];
                SparseRow::from_lanes(self.job, self.field, vectors, chosen.len())
            })?;
            for mut batch in batches {
                remainders.extend(batch.drain())?;
            }
        }
        Ok(remainders)
    }

    /// Adds loads to the span until `enough` accepts its rank and the number of vectors tried.
    fn extend<'t>(
        &self,
        span: &mut Span<F>,
        mut loads: impl Iterator<Item = Load<'t>>,
        enough: impl Fn(usize, usize) -> bool,
    ) -> Result<()> {
        let (Span { window, workspaces, echelon }, mut tried) = (span, 0);
        while !enough(echelon.rank(), tried) {
            let may_suffice = enough(echelon.rank(), tried + LANES);
            let wave: Vec<Load> =
                loads.by_ref().take(if may_suffice { 1 } else { workspaces.len() }).collect();
            match wave[..] {
                [] => break,
                [load] => self.pass_together(workspaces, load)?,
                _ => {}
            }
            self.job.for_each(workspaces.iter_mut().zip(&wave), |(workspace, &load)| {
                if wave.len() > 1 {
                    self.pass(workspace, load)?;
                }
                echelon.eliminate(self.job, &mut workspace.sums[window.clone()], 0)
            })?;
            let generation = echelon.generation();
            for workspace in &mut workspaces[..wave.len()] {
                let vectors = &mut workspace.sums[window.clone()];
                echelon.eliminate(self.job, vectors, generation)?;
                echelon.absorb(self.job, vectors)?;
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
        if bound == 0 {
            return Ok(());
        }
        let (mut random, Span { workspaces, echelon, .. }) = (self.job.random(), &mut *span);
        let limits = [bound, LANES - surplus.min(LANES / 2)];
        let mut controls =
            self.search_with_controls(workspaces, echelon, targets, limits, random.next_u64())?;
        let before = echelon.rank();
        echelon.absorb(self.job, &mut controls)?;
        let enough = |rank, tried| rank == bound || tried + LANES >= rank - before + surplus;
        let loads = std::iter::repeat_with(|| Load::Combinations(targets, random.next_u64()));
        self.extend(span, loads, enough)
    }
}

impl<F: LaneField> Span<F> {
    /// Frees the workspaces.
    fn into_echelon(self) -> Echelon<F> {
        self.echelon
    }
}
