//! Cuts a matrix into dense tiles, in a sequence in which they can be applied.
//!
//! The rows of a group share their columns. Those columns that lie beyond the last row's leading
//! monomial can wait until the multiples of all the rows are known, and then form one tile. The
//! triangle that remains is halved and cut likewise.

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::entries::Place;
use crate::f4::indices::MemberId;
use crate::f4::matrix::Matrix;
use crate::index::Index;
use crate::linalg::{Column, TILE_ROWS};

#[derive(Clone, Copy, Default)]
pub(super) struct TileRow {
    pub(super) member: MemberId,
    /// The row's leading column if it is a reducer; if not, its place after all the columns.
    pub(super) factor: Column,
    /// Where the row's tail starts in [`Matrix::entries`].
    pub(super) tail_start: Place,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Tile {
    /// How many reducers' multiples must be known first.
    pub(super) ready: u32,
    pub(super) first_row: u32,
    pub(super) height: u32,
    pub(super) width: u32,
    pub(super) first_entry: Place,
}

impl TileRow {
    /// Its coefficients from a tile's first column on.
    #[inline]
    pub(super) fn values<'t, E>(&self, tails: &'t [Buffer<E>], tile: &Tile) -> &'t [E] {
        &tails[self.member][(tile.first_entry - self.tail_start) as usize..]
    }
}

pub(super) struct Tiling {
    pub(super) rows: Buffer<TileRow>,
    /// By increasing `ready`.
    pub(super) tiles: Buffer<Tile>,
}

impl Tiling {
    pub(super) fn new(job: &Job, matrix: &Matrix) -> Result<Self> {
        let all_rows = || matrix.reducers.iter().chain(matrix.targets.iter());
        let mut ends = job.filled(matrix.groups + 1, 0u32)?;
        all_rows().for_each(|row| ends[row.group as usize + 1] += 1);
        (0..matrix.groups).for_each(|group| ends[group + 1] += ends[group]);

        let reducers = matrix.reducers.len();
        let mut rows = job.filled(reducers + matrix.targets.len(), TileRow::default())?;
        let mut entry_ends = job.filled(matrix.groups, 0)?;
        for (index, row) in all_rows().enumerate() {
            let factor =
                Column::new(if index < reducers { index } else { index + matrix.free_columns() });
            let place = &mut ends[row.group as usize];
            rows[*place as usize] =
                TileRow { member: row.member, factor, tail_start: row.tail_start };
            *place += 1;
            entry_ends[row.group as usize] = row.tail_start + u64::from(row.tail_length);
        }

        let (mut tiling, mut start) = (Self { rows, tiles: job.buffer() }, 0);
        for (group, (&end, &entry_end)) in ends.iter().zip(entry_ends.iter()).enumerate() {
            job.check_step(group)?;
            tiling.rows[start..end as usize].sort_unstable_by_key(|row| row.member);
            let pieces = (end as usize - start).div_ceil(TILE_ROWS);
            for remaining in (1..=pieces).rev() {
                let height = (end as usize - start) / remaining;
                tiling.cut(start, height, entry_end, reducers)?;
                start += height;
            }
        }
        tiling.sort(job, reducers)?;
        Ok(tiling)
    }

    /// Sorts the tiles by counting.
    fn sort(&mut self, job: &Job, reducers: usize) -> Result<()> {
        let starts = &mut *job.filled(reducers + 2, 0)?;
        self.tiles.iter().for_each(|tile| starts[tile.ready as usize + 1] += 1);
        (0..reducers).for_each(|ready| starts[ready + 1] += starts[ready]);
        let mut sorted = job.filled(self.tiles.len(), Tile::default())?;
        for (step, &tile) in self.tiles.iter().enumerate() {
            job.check_step(step)?;
            sorted[starts[tile.ready as usize]] = tile;
            starts[tile.ready as usize] += 1;
        }
        self.tiles = sorted;
        Ok(())
    }

    /// Tiles the entries before `entry_end` of some consecutive rows.
    fn cut(
        &mut self,
        first_row: usize,
        height: usize,
        entry_end: Place,
        reducers: usize,
    ) -> Result<()> {
        let rows = &self.rows[first_row..][..height];
        let (earliest, first_entry) = (rows[0].tail_start, rows[height - 1].tail_start);
        if first_entry < entry_end {
            let last_reducer = rows.iter().rfind(|row| row.factor.get() < reducers);
            self.tiles.push(Tile {
                ready: last_reducer.map_or(0, |row| row.factor.get() as u32 + 1),
                first_row: first_row as u32,
                height: height as u32,
                width: (entry_end - first_entry) as u32,
                first_entry,
            })?;
        }
        if earliest < first_entry {
            self.cut(first_row, height / 2, first_entry, reducers)?;
            self.cut(first_row + height / 2, height - height / 2, first_entry, reducers)?;
        }
        Ok(())
    }
}
