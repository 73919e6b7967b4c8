//! The last step of preprocessing: entries become columns, and close up over those that are unused.

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::entries::{Entries, Place, block_of, offset_of, place};
use crate::index::Index;
use crate::linalg::Column;

/// Fewer blocks are not worth a second thread.
const SHARE_BLOCKS: usize = 8;

/// The columns of one family's support times one monomial.
#[derive(Clone, Copy)]
pub(super) struct Group {
    pub(super) first_entry: Place,
    pub(super) length: u32,
    /// The columns are known, or pending, from this position of the support on.
    pub(super) known_from: u32,
    /// From here on, the entries are columns of the last matrix.
    pub(super) old_from: u32,
}

/// The column of each monomial's number, and of each column of the last matrix.
#[derive(Clone, Copy)]
pub(super) struct Renumbering<'a> {
    pub(super) new: &'a [Column],
    pub(super) old: &'a [Column],
}

/// `by_place` lists the groups by increasing place, which it still does after they have moved.
pub(super) fn compact(
    job: &Job,
    entries: &mut Entries,
    groups: &mut [Group],
    by_place: &[u32],
    columns: Renumbering,
) -> Result<()> {
    let block = |&group: &u32| block_of(groups[group as usize].first_entry);
    let (mut kept, mut all) =
        (Vec::new(), std::mem::take(&mut entries.blocks).into_iter().enumerate());
    for tenants in by_place.chunk_by(|a, b| block(a) == block(b)) {
        let wanted = block(&tenants[0]);
        kept.extend(all.find(|(number, _)| *number == wanted).map(|(_, block)| (block, tenants)));
    }
    drop(all);
    job.for_each(kept.chunks_mut(SHARE_BLOCKS), |share| {
        share.iter_mut().try_for_each(|(block, tenants)| {
            job.check()?;
            close_up(block, tenants.iter().map(|&group| groups[group as usize]), columns)
        })
    })?;
    for (block, tenants) in kept {
        let mut offset = 0;
        for &group in tenants {
            groups[group as usize].first_entry = place(entries.blocks.len(), offset);
            offset += groups[group as usize].length as usize;
        }
        entries.blocks.push(block);
    }
    Ok(())
}

fn close_up(
    block: &mut Buffer<Column>,
    groups: impl Iterator<Item = Group>,
    columns: Renumbering,
) -> Result<()> {
    let mut kept = 0;
    for Group { first_entry, length, known_from, old_from } in groups {
        let (from, [length, known, old]) = (
            offset_of(first_entry),
            [length, known_from, old_from.max(known_from)].map(|n| n as usize),
        );
        if block.len() < from + length {
            block.resize(from + length, Column::NONE)?;
        }
        if kept < from {
            block.copy_within(from + known..from + length, kept + known);
        }
        let (fresh, inherited) = block[kept + known..kept + length].split_at_mut(old - known);
        fresh.iter_mut().for_each(|entry| *entry = columns.new[*entry]);
        inherited.iter_mut().for_each(|entry| *entry = columns.old[*entry]);
        kept += length;
    }
    let is_wasteful = block.len() - kept > kept / 8;
    block.truncate(kept);
    if is_wasteful {
        block.shrink();
    }
    Ok(())
}
