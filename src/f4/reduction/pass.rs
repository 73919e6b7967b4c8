//! One pass over the tiles of a matrix, which clears the reducers' columns of sixteen vectors.

use rand::SeedableRng;

use super::tiles::{Tile, Tiling};
use crate::context::{Buffer, Job, Random};
use crate::error::Result;
use crate::f4::matrix::{Goal, Matrix};
use crate::index::Index;
use crate::linalg::{Column, LANES, LaneField, SparseRow, TILE_ROWS};

/// A matrix with its tiles.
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

/// What one pass puts in the lanes.
#[derive(Clone, Copy)]
pub(super) enum Load<'t> {
    /// These targets, one to a lane.
    Targets(&'t [usize]),
    /// Random combinations of these targets, from a seed.
    Combinations(&'t [usize], u64),
}

pub(super) struct Workspace<F: LaneField> {
    /// A lane of sums for each column, then each target's negated share in each lane.
    pub(super) sums: Buffer<F::Lanes>,
    /// Whether a normalized entry of `sums` is nonzero.
    live: Buffer<bool>,
    /// How many columns the pass has normalized.
    pub(super) normalized: usize,
    is_fresh: bool,
}

impl<F: LaneField> Workspace<F> {
    pub(super) fn new(job: &Job, matrix: &Matrix) -> Result<Self> {
        let sums = job.filled(matrix.columns + matrix.targets.len(), F::ZERO_LANES)?;
        Ok(Self { live: job.filled(sums.len(), false)?, sums, normalized: 0, is_fresh: true })
    }

    pub(super) fn clear(&mut self) {
        if std::mem::take(&mut self.is_fresh) {
            return;
        }
        let (sums, live) = (&mut *self.sums, &mut *self.live);
        for (sum, _) in sums.iter_mut().zip(&live[..self.normalized]).filter(|(_, live)| **live) {
            *sum = F::ZERO_LANES;
        }
        sums[self.normalized..].fill(F::ZERO_LANES);
        live.fill(false);
        self.normalized = 0;
    }
}

impl<'m, F: LaneField> LaneReducer<'m, F> {
    fn set_share(&self, workspace: &mut Workspace<F>, target: usize, negated_share: F::Lanes) {
        let (Workspace { sums, live, .. }, Matrix { columns, targets, .. }) =
            (workspace, self.matrix);
        sums[columns + target] = negated_share;
        live[columns + target] = true;
        if targets[target].lead != Column::NONE {
            let (lead, one) = ([targets[target].lead], [self.field.one()]);
            self.field.subtract_products_at(sums, &lead, &[negated_share], &[&one]);
        }
    }

    pub(super) fn load(&self, workspace: &mut Workspace<F>, load: Load) {
        let field = self.field;
        let mut set_share =
            |target, negated_share| self.set_share(workspace, target, negated_share);
        match load {
            Load::Targets(chosen) => {
                for (lane, &target) in chosen.iter().enumerate() {
                    set_share(target, field.single_lane(lane, field.neg(field.one())));
                }
            }
            Load::Combinations(chosen, seed) => {
                let mut random = Random::seed_from_u64(seed);
                for &target in chosen {
                    let shares = std::array::from_fn(|_| field.random(&mut random));
                    set_share(target, field.pack(&shares));
                }
            }
        }
    }

    /// Leaves what remains of the load on the free columns.
    pub(super) fn pass(&self, workspace: &mut Workspace<F>, load: Load) -> Result<()> {
        self.pass_while(workspace, load, &|| true).map(drop)
    }

    /// [`Self::pass`], for as long as it is wanted. Tells whether it reached the end.
    pub(super) fn pass_while(
        &self,
        workspace: &mut Workspace<F>,
        load: Load,
        is_wanted: &dyn Fn() -> bool,
    ) -> Result<bool> {
        workspace.clear();
        self.load(workspace, load);
        self.apply_tiles(workspace, is_wanted)
    }

    /// [`Self::pass`] on combinations in which each target has the negatives of these shares.
    pub(super) fn pass_on_shares(
        &self,
        workspace: &mut Workspace<F>,
        shares: &[[F::Element; LANES]],
    ) -> Result<()> {
        workspace.clear();
        for (target, shares) in shares.iter().enumerate().filter(|own| *own.1 != [F::ZERO; LANES]) {
            self.set_share(workspace, target, self.field.pack(shares));
        }
        self.apply_tiles(workspace, &|| true).map(drop)
    }

    fn apply_tiles(
        &self,
        workspace: &mut Workspace<F>,
        is_wanted: &dyn Fn() -> bool,
    ) -> Result<bool> {
        let (mut factors, mut rows) = (vec![F::ZERO_LANES; TILE_ROWS], [&[][..]; TILE_ROWS]);
        let mut work = 0;
        for tile in self.tiling.tiles.iter() {
            let height = self.live_rows(workspace, tile, &mut factors, &mut rows);
            if height > 0 {
                let columns = self.matrix.entries.get(tile.first_entry, tile.width as usize);
                let (factors, rows) = (&factors[..height], &rows[..height]);
                self.field.subtract_products_at(&mut workspace.sums, columns, factors, rows);
            }
            self.job.check_work(&mut work, 16 + 2 * height * tile.width as usize)?;
            if work == 0 && !is_wanted() {
                return Ok(false);
            }
        }
        self.subtract_known(&mut workspace.sums).map(|()| true)
    }

    /// Writes the next tile's rows whose multiples are not zero, with those, and returns how many.
    #[inline]
    pub(super) fn live_rows(
        &self,
        Workspace { sums, live, normalized, .. }: &mut Workspace<F>,
        tile: &Tile,
        factors: &mut [F::Lanes],
        rows: &mut [&'m [F::Element]; TILE_ROWS],
    ) -> usize {
        for column in *normalized..tile.ready as usize {
            live[column] = self.field.normalize(&mut sums[column]);
        }
        *normalized = tile.ready as usize;
        let mut height = 0;
        for row in &self.tiling.rows[tile.first_row as usize..][..tile.height as usize] {
            if live[row.factor.get()] {
                (factors[height], rows[height]) =
                    (sums[row.factor.get()], row.values(self.tails, tile));
                height += 1;
            }
        }
        height
    }

    pub(super) fn subtract_known(&self, sums: &mut [F::Lanes]) -> Result<()> {
        let mut work = 0;
        for SparseRow { columns, values } in self.known {
            let mut factor = [sums[columns[0]]];
            if self.field.normalize(&mut factor[0]) {
                self.field.subtract_products_at(sums, columns, &factor, &[values]);
            }
            self.job.check_work(&mut work, 4 * columns.len())?;
        }
        Ok(())
    }
}
