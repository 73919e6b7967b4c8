//! Polynomials written as sums of members times polynomials, and one step back through a matrix.
//!
//! A *position* is a monomial and the number of a sum. The members of a family have nearly the same
//! positions, so their coefficients are one dense table. Replacing the members by the rows that they
//! came from multiplies that table by a matrix, sixteen positions at a time.

use super::multipliers::Multipliers;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::basis::Shapes;
use crate::f4::indices::MemberId;
use crate::index::{Index, index_type};
use crate::linalg::{Column, LANES, LaneField, PANEL, SparseRow, TILE_ROWS};
use crate::poly::{Layout, PackedSet};

index_type! {
    pub(super) struct Position;
}

/// Rows that are held in dense form together. With more, each position is hashed less often.
pub(in crate::f4) const BATCH_ROWS: usize = 8 * TILE_ROWS;

/// The coefficients of one family's members.
pub(super) struct Table<E> {
    /// A packed monomial, then the number of the sum.
    pub(super) positions: PackedSet<Position>,
    /// For each position, one for each member.
    values: Buffer<E>,
    width: usize,
}

impl<E: Copy> Table<E> {
    pub(super) fn row(&self, position: Position) -> &[E] {
        &self.values[position.get() * self.width..][..self.width]
    }
}

pub(in crate::f4) struct Combinations<'a, F: LaneField> {
    pub(super) job: &'a Job<'a>,
    pub(super) field: F,
    /// The bits that no position has.
    overflow: Vec<u64>,
    tables: Buffer<Option<Table<F::Element>>>,
    /// For each member its place in its family, and for each family the places given out.
    slots: Buffer<u32>,
    sizes: Buffer<u32>,
}

/// Some combinations of a matrix's rows, on the rows that they use, sorted by group.
struct Block<E> {
    rows: Buffer<Column>,
    values: Buffer<E>,
}

impl<'a, F: LaneField> Combinations<'a, F> {
    pub(in crate::f4) fn new(job: &'a Job<'a>, field: F, layout: &Layout) -> Self {
        let overflow = [layout.overflow_bits(), &[0]].concat();
        Self {
            job,
            field,
            overflow,
            tables: job.buffer(),
            slots: job.buffer(),
            sizes: job.buffer(),
        }
    }

    pub(super) fn words(&self) -> usize {
        self.overflow.len() - 1
    }

    pub(super) fn no_positions(&self) -> PackedSet<Position> {
        PackedSet::new(self.job, &self.overflow)
    }

    pub(super) fn slot(&self, member: MemberId) -> usize {
        self.slots[member] as usize
    }

    pub(super) fn table(&self, family: u32) -> Option<&Table<F::Element>> {
        self.tables.get(family as usize)?.as_ref()
    }

    pub(super) fn take_table(&mut self, family: u32) -> Option<Table<F::Element>> {
        self.tables.get_mut(family as usize)?.take()
    }

    /// Adds to each of some sums a combination of a matrix's rows.
    pub(in crate::f4) fn add_rows(
        &mut self,
        (shapes, multipliers): (&Shapes, &Multipliers),
        sums: &[usize],
        rows: &[SparseRow<F::Element>],
    ) -> Result<()> {
        self.tables.extend((self.tables.len()..shapes.families.len()).map(|_| None))?;
        self.sizes.resize(shapes.families.len(), 0)?;
        for member in &shapes.members[self.slots.len()..] {
            self.slots.push(self.sizes[member.family as usize])?;
            self.sizes[member.family as usize] += 1;
        }
        let (mut source, mut key) = (self.no_positions(), vec![0; self.overflow.len()]);
        let mut positions = self.job.buffer();
        for &sum in sums {
            key[self.words()] = sum as u64;
            positions.push(source.insert(&key)?)?;
        }
        self.add_each((shapes, multipliers), &source, &positions, rows)
    }

    /// Adds each combination of rows at its own position.
    pub(super) fn add_each(
        &mut self,
        matrix: (&Shapes, &Multipliers),
        source: &PackedSet<Position>,
        positions: &[Position],
        rows: &[SparseRow<F::Element>],
    ) -> Result<()> {
        let one = self.field.one();
        for (positions, rows) in positions.chunks(LANES).zip(rows.chunks(LANES)) {
            let unit =
                |position, row: usize| if position == positions[row] { one } else { F::ZERO };
            self.add_products(matrix, source, positions, rows, unit)?;
        }
        Ok(())
    }

    /// Adds at each position every combination of rows, times the factor for the two.
    pub(super) fn add_products(
        &mut self,
        (shapes, multipliers): (&Shapes, &Multipliers),
        source: &PackedSet<Position>,
        positions: &[Position],
        rows: &[SparseRow<F::Element>],
        factor: impl Fn(Position, usize) -> F::Element,
    ) -> Result<()> {
        let (job, field, block) = (self.job, self.field, self.block(multipliers, rows)?);
        let width = block.rows.len();
        let mut sums = job.filled(width, F::ZERO_LANES)?;
        let (mut factors, mut live, mut work) = (job.buffer(), job.buffer(), 0);
        for positions in positions.chunks(LANES) {
            factors.clear();
            live.clear();
            for row in 0..rows.len() {
                let mut lanes = field
                    .pack_with(positions.len(), |lane| field.neg(factor(positions[lane], row)));
                if field.normalize(&mut lanes) {
                    factors.push(lanes)?;
                    live.push(&block.values[row * width..][..width])?;
                }
            }
            let mut pieces = [&[][..]; TILE_ROWS];
            for (panel, sums) in sums.chunks_mut(PANEL).enumerate() {
                job.check_work(&mut work, PANEL * (LANES + live.len()))?;
                sums.fill(F::ZERO_LANES);
                for (factors, rows) in factors.chunks(TILE_ROWS).zip(live.chunks(TILE_ROWS)) {
                    pieces
                        .iter_mut()
                        .zip(rows)
                        .for_each(|(piece, row)| *piece = &row[panel * PANEL..]);
                    field.subtract_products(sums, factors, &pieces[..rows.len()]);
                }
            }
            self.scatter((shapes, multipliers), source, positions, &block.rows, &mut sums)?;
        }
        Ok(())
    }

    fn block(
        &self,
        multipliers: &Multipliers,
        rows: &[SparseRow<F::Element>],
    ) -> Result<Block<F::Element>> {
        let job = self.job;
        let entries: usize = rows.iter().map(|row| row.columns.len()).sum();
        let mut used = job.buffer();
        // A table over all the matrix's rows would cost a few short combinations more than a search.
        let mut places = job
            .filled(if 32 * entries < multipliers.rows() { 0 } else { multipliers.rows() }, 0u32)?;
        for row in rows {
            job.check()?;
            let is_new = |&row: &Column| {
                places.get_mut(row.get()).is_none_or(|place| std::mem::replace(place, 1) == 0)
            };
            used.extend(row.columns.iter().copied().filter(is_new))?;
        }
        let key = |&row: &Column| (multipliers.row(row).0.group, row);
        used.sort_unstable_by_key(key);
        let used = job.collect(used.chunk_by(|a, b| a == b).map(|equal| equal[0]))?;
        if !places.is_empty() {
            used.iter().zip(0..).for_each(|(&row, place)| places[row] = place);
        }
        let mut values = job.filled(rows.len() * used.len(), F::ZERO)?;
        for (row, dense) in rows.iter().zip(values.chunks_mut(used.len().max(1))) {
            job.check()?;
            for (column, &value) in row.columns.iter().zip(row.values.iter()) {
                let search = || used.partition_point(|other| key(other) < key(column));
                dense[places.get(column.get()).map_or_else(search, |&place| place as usize)] =
                    value;
            }
        }
        Ok(Block { rows: used, values })
    }

    /// Adds each row's lanes to its member, at the positions times the row's multiplier.
    fn scatter(
        &mut self,
        (shapes, multipliers): (&Shapes, &Multipliers),
        source: &PackedSet<Position>,
        positions: &[Position],
        rows: &[Column],
        sums: &mut [F::Lanes],
    ) -> Result<()> {
        let (job, field, mut key) = (self.job, self.field, vec![0; self.overflow.len()]);
        let (mut values, mut sums, mut work) = (job.buffer(), sums.iter_mut(), 0);
        let mut packed = Vec::new();
        for group in
            rows.chunk_by(|&a, &b| multipliers.row(a).0.group == multipliers.row(b).0.group)
        {
            job.check_work(&mut work, 4 * LANES * group.len())?;
            values.clear();
            for (&row, lanes) in group.iter().zip(&mut sums) {
                if field.normalize(lanes) {
                    values.push((self.slot(multipliers.row(row).0.member), field.unpack(lanes)))?;
                }
            }
            let (mut lanes, mut factors, mut count) = ([0; LANES], [Position::NONE; LANES], 0);
            for (lane, &position) in positions.iter().enumerate() {
                (lanes[count], factors[count]) = (lane, position);
                count += usize::from(values.iter().any(|(_, values)| values[lane] != F::ZERO));
            }
            if count == 0 {
                continue;
            }
            let (row, multiplier) = multipliers.row(group[0]);
            let family = shapes.members[row.member].family as usize;
            let table = self.tables[family].get_or_insert_with(|| Table {
                positions: PackedSet::new(job, &self.overflow),
                values: job.buffer(),
                width: self.sizes[family] as usize,
            });
            key[..multiplier.len()].copy_from_slice(multiplier);
            let mut products = [Position::NONE; LANES];
            packed.clear();
            source.multiply_into(&key, &factors[..count], &mut packed);
            table.positions.insert_all(&packed, &mut products[..count])?;
            table.values.resize(table.positions.len() * table.width, F::ZERO)?;
            for (&lane, product) in lanes.iter().zip(&products[..count]) {
                let totals = &mut table.values[product.get() * table.width..][..table.width];
                for (slot, values) in values.iter() {
                    totals[*slot] = field.add(totals[*slot], values[lane]);
                }
            }
        }
        Ok(())
    }
}
