//! Where the members of one matrix occur in the sums. Families with mostly the same positions are
//! taken together, since the cost of going back is that of their positions.

use super::combinations::{Combinations, Position, Table};
use crate::context::Buffer;
use crate::error::Result;
use crate::f4::basis::{Placement, Shapes};
use crate::index::Index;
use crate::linalg::LaneField;
use crate::poly::PackedSet;

/// Members, and their coefficients. Neither a member nor a position has only zeros.
pub(super) struct Occurrences<'p, E> {
    pub(super) members: Buffer<&'p Placement>,
    pub(super) positions: PackedSet<Position>,
    /// For each member, its table and its place there.
    places: Buffer<(usize, usize)>,
    /// Each with its own number for each position, as far as it has any.
    tables: Buffer<(Table<E>, Buffer<Position>)>,
}

impl<E: Copy + Default> Occurrences<'_, E> {
    #[inline]
    pub(super) fn coefficient(&self, position: Position, member: usize) -> E {
        let (table, slot) = self.places[member];
        let (table, numbers) = &self.tables[table];
        let own = numbers.get(position.get()).filter(|&&own| own != Position::NONE);
        own.map_or(E::default(), |&own| table.row(own)[slot])
    }
}

impl<F: LaneField> Combinations<'_, F> {
    /// Takes these members out of the sums.
    pub(super) fn take_occurrences<'p>(
        &mut self,
        placements: &'p [Placement],
        shapes: &Shapes,
    ) -> Result<Buffer<Occurrences<'p, F::Element>>> {
        let (job, mut found) = (self.job, self.job.buffer::<Occurrences<_>>());
        let family = |placement: &Placement| shapes.members[placement.member].family;
        let mut sorted = job.collect(placements)?;
        sorted.sort_unstable_by_key(|placement| (family(placement), placement.member));
        for members in sorted.chunk_by(|a, b| family(a) == family(b)) {
            let Some(table) = self.take_table(family(members[0])) else { continue };
            let (mut own, mut occurs) = (job.buffer(), job.filled(members.len(), false)?);
            let (last, mut shared) = (found.last().map(|last| &last.positions), 0);
            for position in Position::range(0..table.positions.len()) {
                job.check_step(16 * position.get())?;
                let row = table.row(position);
                if row.iter().any(|value| *value != F::ZERO) {
                    occurs
                        .iter_mut()
                        .zip(row)
                        .for_each(|(occurs, value)| *occurs |= *value != F::ZERO);
                    own.push(position)?;
                    shared += usize::from(
                        last.and_then(|last| last.find(table.positions.get(position))).is_some(),
                    );
                }
            }
            if own.is_empty() {
                continue;
            } else if 2 * shared < own.len() || last.is_some_and(|last| 8 * shared < last.len()) {
                let (members, places, tables) = (job.buffer(), job.buffer(), job.buffer());
                found.push(Occurrences {
                    members,
                    positions: self.no_positions(),
                    places,
                    tables,
                })?;
            }
            let index = found.len() - 1;
            let Occurrences { members: all, positions, places, tables } = &mut found[index];
            let mut numbers = job.filled(positions.len() + own.len(), Position::NONE)?;
            for (step, &position) in own.iter().enumerate() {
                job.check_step(step)?;
                numbers[positions.insert(table.positions.get(position))?] = position;
            }
            for &member in members.iter().filter(|own| occurs[self.slot(own.member)]) {
                all.push(member)?;
                places.push((tables.len(), self.slot(member.member)))?;
            }
            tables.push((table, numbers))?;
        }
        Ok(found)
    }
}
