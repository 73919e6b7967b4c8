//! Reduces sixteen rows at a time.
//!
//! Most rows of an F4 matrix reduce to zero, so for an echelon form the rows are replaced by
//! random combinations of all of them, until enough of those have added nothing.

use rand::{RngCore, SeedableRng};

use super::matrix::{Goal, Matrix};
use super::store::HEADLESS;
use super::tiles::Tiling;
use crate::context::{Buffer, Job, Random};
use crate::error::Result;
use crate::linalg::{Echelon, LANES, LaneField, SparseRow, TILE_ROWS};

/// Matrices with fewer entries are not worth a second thread.
const PARALLEL_ENTRIES: usize = 1 << 15;

/// How many random combinations must add nothing before the rank is taken as reached.
///
/// If z of them are dependent while the rank is not reached, an event of probability below
/// 16 p^-z has occurred. Keeping that below 2^-64 bounds the error of 2^24 matrices by 2^-40.
pub(super) fn surplus_needed(prime: u64) -> usize {
    (68.0 / (prime as f64).log2()).ceil() as usize
}

/// What one pass puts in the lanes.
#[derive(Clone, Copy)]
enum Load {
    /// The targets from this one on, one to a lane.
    Targets(usize),
    /// Random combinations from this seed.
    Combinations(u64),
}

/// A lane of sums for each column, then each target's negated share in each lane.
struct Workspace<F: LaneField> {
    sums: Buffer<F::Lanes>,
    /// Whether a settled entry of `sums` is nonzero.
    live: Buffer<bool>,
}

pub(super) struct LaneReducer<'a, F: LaneField> {
    pub(super) job: &'a Job<'a>,
    pub(super) field: F,
    pub(super) matrix: &'a Matrix,
    pub(super) tails: &'a [Buffer<F::Element>],
    pub(super) tiling: Tiling,
    pub(super) goal: Goal,
}

impl<F: LaneField> LaneReducer<'_, F> {
    pub(super) fn run(&self) -> Result<Buffer<SparseRow<F::Element>>> {
        let (targets, free) = (self.matrix.targets.len(), self.matrix.free_columns());
        let each_target = (0..targets).step_by(LANES).map(Load::Targets);
        match self.goal {
            Goal::Remainders => self.remainders(),
            Goal::Relations => {
                let echelon = self.span(each_target.rev(), free + targets, |_, _| false)?;
                echelon.into_reduced_rows(self.job, free)
            }
            Goal::Echelon { rank_bound } => {
                let (bound, surplus) = (rank_bound.min(free), surplus_needed(self.field.modulus()));
                let seed = self.job.random().next_u64();
                let exact = self.job.certify()
                    || targets == rank_bound
                    || targets <= surplus.next_multiple_of(LANES);
                let echelon = if exact {
                    self.span(each_target, free, |rank, _| rank == bound)?
                } else {
                    let loads = (0..).map(|pass| Load::Combinations(seed.wrapping_add(pass)));
                    let bound = bound.min(targets);
                    let enough = |rank, tried| rank == bound || tried >= rank + surplus;
                    let echelon = self.span(loads, free, enough)?;
                    if echelon.rank() < bound {
                        self.job.mark_probable();
                    }
                    echelon
                };
                echelon.into_reduced_rows(self.job, 0)
            }
        }
    }

    fn workspaces(&self) -> Result<Vec<Workspace<F>>> {
        let Matrix { columns, targets, entries, .. } = self.matrix;
        let threads = if entries.len() < PARALLEL_ENTRIES { 1 } else { self.job.threads() };
        let workspace = |_| {
            let sums = self.job.filled(columns + targets.len(), F::ZERO_LANES)?;
            Ok(Workspace { live: self.job.filled(sums.len(), false)?, sums })
        };
        (0..threads.min(targets.len().div_ceil(LANES))).map(workspace).collect()
    }

    fn remainders(&self) -> Result<Buffer<SparseRow<F::Element>>> {
        let Matrix { columns, reducers, targets, .. } = self.matrix;
        let (mut workspaces, mut remainders) = (self.workspaces()?, self.job.buffer());
        while remainders.len() < targets.len() {
            let firsts = (remainders.len()..targets.len()).step_by(LANES);
            let batches =
                self.job.map(workspaces.iter_mut().zip(firsts), |(workspace, first)| {
                    self.pass(workspace, Load::Targets(first))?;
                    let vectors = &mut workspace.sums[reducers.len()..*columns];
                    SparseRow::from_lanes(
                        self.job,
                        self.field,
                        vectors,
                        LANES.min(targets.len() - first),
                    )
                })?;
            for mut batch in batches {
                remainders.extend(batch.drain())?;
            }
        }
        Ok(remainders)
    }

    /// The span of reduced loads on `width` columns from the first free one, taken until `enough`
    /// accepts the rank and the number of vectors tried. Loads count in sequence, so that the
    /// outcome does not depend on the number of threads.
    fn span(
        &self,
        mut loads: impl Iterator<Item = Load>,
        width: usize,
        enough: impl Fn(usize, usize) -> bool,
    ) -> Result<Echelon<F>> {
        let window = self.matrix.reducers.len()..self.matrix.reducers.len() + width;
        let (mut workspaces, mut echelon) = (self.workspaces()?, Echelon::new(self.field, width));
        let mut tried = 0;
        loop {
            let wave: Vec<Load> = loads.by_ref().take(workspaces.len()).collect();
            if wave.is_empty() {
                return Ok(echelon);
            }
            self.job.for_each(workspaces.iter_mut().zip(&wave), |(workspace, &load)| {
                self.pass(workspace, load)?;
                echelon.eliminate(self.job, &mut workspace.sums[window.clone()], 0)
            })?;
            let generation = echelon.generation();
            for workspace in &mut workspaces[..wave.len()] {
                let vectors = &mut workspace.sums[window.clone()];
                echelon.eliminate(self.job, vectors, generation)?;
                echelon.absorb(self.job, vectors)?;
                tried += LANES;
                if enough(echelon.rank(), tried) {
                    return Ok(echelon);
                }
            }
        }
    }

    fn load(&self, Workspace { sums, live }: &mut Workspace<F>, load: Load) {
        let (field, Matrix { columns, targets, .. }) = (self.field, self.matrix);
        sums.fill(F::ZERO_LANES);
        live.fill(false);
        let mut set_share = |target: usize, negated_share: F::Lanes| {
            sums[columns + target] = negated_share;
            live[columns + target] = true;
            if targets[target].lead != HEADLESS {
                let lead = [targets[target].lead];
                field.subtract_products_at(sums, &lead, &[negated_share], &[&[F::ONE]]);
            }
        };
        match load {
            Load::Targets(first) => {
                for target in first..targets.len().min(first + LANES) {
                    set_share(target, field.single_lane(target - first, field.neg(F::ONE)));
                }
            }
            Load::Combinations(seed) => {
                let mut random = Random::seed_from_u64(seed);
                for target in 0..targets.len() {
                    set_share(
                        target,
                        field.pack(&std::array::from_fn(|_| field.random(&mut random))),
                    );
                }
            }
        }
    }

    /// Loads the lanes and clears the reducers' columns.
    fn pass(&self, workspace: &mut Workspace<F>, load: Load) -> Result<()> {
        self.load(workspace, load);
        let (sums, live) = (&mut *workspace.sums, &mut *workspace.live);
        let (mut factors, mut rows) = ([F::ZERO_LANES; TILE_ROWS], [&[][..]; TILE_ROWS]);
        let (mut settled, mut work) = (0, 0);
        for tile in self.tiling.tiles.iter() {
            while settled < tile.ready as usize {
                live[settled] = self.field.settle(&mut sums[settled]);
                settled += 1;
            }
            let mut height = 0;
            for row in &self.tiling.rows[tile.first_row as usize..][..tile.height as usize] {
                if live[row.factor as usize] {
                    factors[height] = sums[row.factor as usize];
                    rows[height] =
                        &self.tails[row.member as usize][tile.first_entry - row.tail_start..];
                    height += 1;
                }
            }
            if height > 0 {
                let columns = &self.matrix.entries[tile.first_entry..][..tile.width as usize];
                self.field.subtract_products_at(sums, columns, &factors[..height], &rows[..height]);
            }
            work += 16 + height * tile.width as usize;
            if work > 1 << 17 {
                work = 0;
                self.job.check()?;
            }
        }
        Ok(())
    }
}
