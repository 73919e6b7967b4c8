//! One pass on several threads, for a matrix that needs too few passes to give each thread its own.
//!
//! The reducers' columns are taken a panel at a time. One thread applies the few entries that lie
//! inside the panel, which tells the multiples of its rows. The threads then share the rest of those
//! rows, each adding to sums of its own, and the sums of the next panel are gathered.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::pass::{LaneReducer, Load, Workspace};
use super::tiles::Tile;
use crate::context::Buffer;
use crate::error::Result;
use crate::index::Index;
use crate::linalg::{Column, LaneField, TILE_ROWS};

/// A smaller matrix has too few panels to gain.
pub(super) const TEAM_ENTRIES: usize = if cfg!(test) { 1 << 9 } else { 1 << 21 };
/// A panel has the entries divided by this, or by less if they are few.
const PANELS: usize = 96;
const FEWEST_PANELS: usize = 24;
/// Tiles that a thread takes at a time, and columns.
const SHARE_TILES: usize = 32;
const SHARE_COLUMNS: usize = 1 << 11;

/// The parts of a panel's tiles that lie beyond it.
struct Deferred<'m, F: LaneField> {
    factors: Buffer<F::Lanes>,
    rows: Buffer<&'m [F::Element]>,
    /// Each with its range of those.
    tiles: Buffer<(&'m [Column], Range<usize>)>,
}

impl<'m, F: LaneField> LaneReducer<'m, F> {
    /// [`Self::pass`] in the first workspace, with the help of the others.
    pub(super) fn pass_together(&self, workspaces: &mut [Workspace<F>], load: Load) -> Result<()> {
        let (job, entries) = (self.job, self.matrix.entries.count());
        if workspaces.len() == 1 || entries < TEAM_ENTRIES {
            return self.pass(&mut workspaces[0], load);
        }
        job.for_each(workspaces.iter_mut(), |workspace| {
            workspace.clear();
            Ok(())
        })?;
        self.load(&mut workspaces[0], load);
        let mut deferred =
            Deferred { factors: job.buffer(), rows: job.buffer(), tiles: job.buffer() };
        let (mut tiles, share) =
            (&self.tiling.tiles[..], (entries / PANELS).max(TEAM_ENTRIES / FEWEST_PANELS));
        while !tiles.is_empty() {
            let mut size = 0;
            let is_full = |tile: &Tile| {
                size += tile.width as usize;
                size >= share
            };
            let panel;
            (panel, tiles) =
                tiles.split_at(tiles.iter().position(is_full).map_or(tiles.len(), |at| at + 1));
            let end = panel[panel.len() - 1].ready as usize;
            self.gather(workspaces, workspaces[0].normalized..end)?;
            self.apply_inside(&mut workspaces[0], panel, end, &mut deferred)?;
            self.apply_beyond(workspaces, &deferred)?;
        }
        self.gather(workspaces, workspaces[0].normalized..self.matrix.columns)?;
        self.subtract_known(&mut workspaces[0].sums)
    }

    /// Adds the other workspaces' sums to those of the first.
    fn gather(&self, workspaces: &mut [Workspace<F>], columns: Range<usize>) -> Result<()> {
        let ((first, others), field) = (workspaces.split_at_mut(1), self.field);
        let (minus_one, others) = ([field.neg(field.one())], &*others);
        let shares = first[0].sums[columns.clone()].chunks_mut(SHARE_COLUMNS).enumerate();
        self.job.for_each(shares, |(share, sums)| {
            for other in others {
                let parts = &other.sums[columns.start + share * SHARE_COLUMNS..];
                for (sum, &part) in sums.chunks_mut(1).zip(parts) {
                    let mut part = [part];
                    if field.normalize(&mut part[0]) {
                        field.subtract_products(sum, &part, &[&minus_one]);
                    }
                }
            }
            self.job.check()
        })
    }

    fn apply_inside(
        &self,
        workspace: &mut Workspace<F>,
        panel: &[Tile],
        end: usize,
        deferred: &mut Deferred<'m, F>,
    ) -> Result<()> {
        let (mut factors, mut rows) = (vec![F::ZERO_LANES; TILE_ROWS], [&[][..]; TILE_ROWS]);
        let (later, mut work) = (end..self.matrix.reducers.len(), 0);
        deferred.factors.clear();
        deferred.rows.clear();
        deferred.tiles.clear();
        for tile in panel {
            let height = self.live_rows(workspace, tile, &mut factors, &mut rows);
            if height == 0 {
                continue;
            }
            let (factors, rows) = (&factors[..height], &rows[..height]);
            let columns = self.matrix.entries.get(tile.first_entry, tile.width as usize);
            let before = columns.iter().take_while(|column| !later.contains(&column.get()));
            let inside = before.zip(1..).filter(|(column, _)| column.get() < end).last();
            let (inside, beyond) = columns.split_at(inside.map_or(0, |(_, count)| count));
            if !inside.is_empty() {
                self.field.subtract_products_at(&mut workspace.sums, inside, factors, rows);
            }
            if !beyond.is_empty() {
                deferred.tiles.push((beyond, deferred.rows.len()..deferred.rows.len() + height))?;
                deferred.factors.extend_from_slice(factors)?;
                deferred.rows.extend(rows.iter().map(|row| &row[inside.len()..]))?;
            }
            self.job.check_work(&mut work, 64 + 2 * height * inside.len())?;
        }
        Ok(())
    }

    fn apply_beyond(&self, workspaces: &mut [Workspace<F>], deferred: &Deferred<F>) -> Result<()> {
        let share = SHARE_TILES.min(1 + deferred.tiles.len() / (16 * workspaces.len()));
        let taken = AtomicUsize::new(0);
        let next = || deferred.tiles.chunks(share).nth(taken.fetch_add(1, Ordering::Relaxed));
        self.job.for_each(workspaces.iter_mut(), |workspace| {
            let mut work = 0;
            std::iter::from_fn(next).flatten().try_for_each(|(columns, range)| {
                let (factors, rows) =
                    (&deferred.factors[range.clone()], &deferred.rows[range.clone()]);
                self.field.subtract_products_at(&mut workspace.sums, columns, factors, rows);
                self.job.check_work(&mut work, 16 + 2 * rows.len() * columns.len())
            })
        })
    }
}
