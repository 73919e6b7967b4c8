//! Goes back through a record, replacing each member by the rows that it came from, until only the
//! generators are left. A matrix whose members do not occur is never looked at.

use super::combinations::{BATCH_ROWS, Combinations, Position, Table};
use super::multipliers::Multipliers;
use super::{Recorder, Source};
use crate::context::Buffer;
use crate::error::{Error, Result};
use crate::f4::basis::{Placement, Store};
use crate::f4::entries::place;
use crate::f4::indices::MemberId;
use crate::f4::matrix::{Goal, Matrix, Row};
use crate::f4::reduction::{Quotients, reduce};
use crate::index::Index;
use crate::linalg::{Column, LANES, LaneField, Scalar, SparseRow};
use crate::poly::{Layout, Order, Polys, PolysBuilder, sort_cancellably};

impl<F: LaneField> Combinations<'_, F> {
    /// Leaves sums of generators alone, and returns the member of each generator that is not zero.
    pub(in crate::f4) fn unwind(
        &mut self,
        recorder: Recorder,
        store: &Store<F>,
    ) -> Result<Buffer<Placement>> {
        let steps = recorder.steps.len();
        for (done, step) in recorder.steps.into_iter().rev().enumerate() {
            self.job.check_step(64 * done)?;
            match step.source {
                Source::Matrix(matrix, _) => {
                    self.job.report("cofactors", done, steps)?;
                    self.step_back(matrix, &step.placements, store)?;
                }
                Source::Input(_) => return Ok(step.placements),
            }
        }
        Err(Error::internal("a trace lacks its input"))
    }

    fn step_back(
        &mut self,
        mut matrix: Matrix,
        placements: &[Placement],
        store: &Store<F>,
    ) -> Result<()> {
        let mut families = self.take_occurrences(placements, &store.shapes)?;
        if families.is_empty() {
            return Ok(());
        }
        let (job, field, shapes) = (self.job, self.field, &store.shapes);
        let members = families.iter().flat_map(|family| family.members.iter().copied());
        let origins = self.origins(&mut matrix, members, store)?;
        let multipliers =
            Multipliers::from_members(job, (&matrix, shapes), self.words(), placements)?;
        let (mut quotients, mut origins) =
            (Quotients::new(job, field, &matrix, &store.tails)?, &origins[..]);
        let rows = (shapes, &multipliers);
        for family in families.drain() {
            let (own, source) =
                (origins.split_off(..family.members.len()).unwrap_or_default(), &family.positions);
            let positions = job.collect(Position::range(0..source.len()))?;
            // The matrix is applied once for each position or once for each member, whichever is less.
            if positions.len() < own.len() {
                for positions in positions.chunks(LANES) {
                    let factor = |lane: usize, member| family.coefficient(positions[lane], member);
                    let mixed = self.mix(own, matrix.targets.len(), positions.len(), factor)?;
                    self.add_each(rows, source, positions, &quotients.complete(&mixed)?)?;
                }
                continue;
            }
            for (first, own) in (0..).step_by(BATCH_ROWS).zip(own.chunks(BATCH_ROWS)) {
                let factor = |position, member: usize| family.coefficient(position, first + member);
                self.add_products(rows, source, &positions, &quotients.complete(own)?, factor)?;
            }
        }
        Ok(())
    }

    /// For each member, the combination of the targets whose remainder it is.
    fn origins<'p>(
        &self,
        matrix: &mut Matrix,
        members: impl Iterator<Item = &'p Placement>,
        store: &Store<F>,
    ) -> Result<Buffer<SparseRow<F::Element>>> {
        let (job, field, first_free) = (self.job, self.field, matrix.reducers.len());
        let (mut block, groups) = (job.buffer(), matrix.groups);
        let targets = std::mem::replace(&mut matrix.targets, job.buffer());
        let column = |free: &Column| Column::new(first_free + free.get());
        for Placement { member, lead, columns, .. } in members {
            matrix.targets.push(Row {
                member: *member,
                lead: lead.as_ref().map_or(Column::NONE, column),
                group: matrix.groups as u32,
                tail_start: place(matrix.entries.blocks.len(), block.len()),
                tail_length: columns.len() as u32,
            })?;
            block.extend(columns.iter().map(column))?;
            matrix.groups += 1;
        }
        matrix.entries.blocks.push(block);
        let count = matrix.targets.len();
        matrix.targets.extend_from_slice(&targets)?;
        let (relations, _) =
            reduce(job, field, matrix, &store.tails, Goal::Relations, &mut 0, None)?;
        (matrix.targets, matrix.groups) = (targets, groups);
        matrix.entries.blocks.pop();
        let mut origins = job.buffer();
        for SparseRow { columns, values } in
            relations.iter().filter(|row| row.columns[0].get() < count)
        {
            origins.push(SparseRow {
                columns: job.collect(
                    columns[1..].iter().map(|at| Column::new(at.get().wrapping_sub(count))),
                )?,
                values: job.collect(values[1..].iter().map(|value| field.neg(value)))?,
            })?;
        }
        match origins.len() == count {
            true => Ok(origins),
            false => Err(Error::internal("the useful rows of a matrix do not span its result")),
        }
    }

    /// Up to sixteen combinations of some rows.
    fn mix(
        &self,
        rows: &[SparseRow<F::Element>],
        width: usize,
        count: usize,
        factor: impl Fn(usize, usize) -> F::Element,
    ) -> Result<Buffer<SparseRow<F::Element>>> {
        let (field, mut sums) = (self.field, self.job.filled(width, F::ZERO_LANES)?);
        for (index, SparseRow { columns, values }) in rows.iter().enumerate() {
            self.job.check_step(16 * index)?;
            let lanes = field.pack_with(count, |lane| field.neg(factor(lane, index)));
            field.subtract_products_at(&mut sums, columns, &[lanes], &[values]);
        }
        SparseRow::from_lanes(self.job, field, &mut sums, count)
    }

    /// For each sum, the cofactors of the generators and then its polynomial in `last`. The
    /// layout's last variable becomes 1.
    pub(in crate::f4) fn write(
        &self,
        (store, layout): (&Store<F>, &Layout),
        (generators, placements): (&Polys<Scalar<F>>, &[Placement]),
        last: &Polys<Scalar<F>>,
        order: &Order,
    ) -> Result<Polys<Scalar<F>>> {
        let (job, field, words) = (self.job, self.field, self.words());
        let mut builder = PolysBuilder::new(job, field.ground(), last.variables());
        let mut members = job.filled(generators.len(), MemberId::NONE)?;
        placements.iter().for_each(|placement| members[placement.row] = placement.member);
        let family = |member: MemberId| store.shapes.members[member].family;
        let families = placements.iter().map(|placement| family(placement.member) + 1).max();
        // For each family: the sum, the position and the builder's monomial, as they are written.
        let (mut lists, mut exponents) = (job.buffer(), vec![0; layout.variables()]);
        for family in 0..families.unwrap_or(0) {
            let mut list = job.buffer();
            if let Some(Table { positions, .. }) = self.table(family) {
                for position in Position::range(0..positions.len()) {
                    job.check_step(position.get())?;
                    layout.unpack(positions.get(position), &mut exponents);
                    let monomial = builder.number(&exponents[..last.variables()])?;
                    list.push((positions.get(position)[words] as usize, position, monomial))?;
                }
                let monomial = |position| &positions.get(position)[..words];
                sort_cancellably(job, &mut list, |a, b| {
                    a.0.cmp(&b.0).then_with(|| layout.compare(monomial(b.1), monomial(a.1)))
                })?;
            }
            lists.push(list)?;
        }
        let inverse = |values: &[_]| values.first().map(|&lead| field.inv(field.import(lead)));
        let scales = job.collect(generators.iter().map(|poly| inverse(poly.coefficients)))?;
        for (sum, poly) in last.iter().enumerate() {
            for (&member, scale) in members.iter().zip(scales.iter()) {
                job.check()?;
                if let Some(scale) = scale
                    && let Some(table) = self.table(family(member))
                {
                    let list = &lists[family(member) as usize];
                    let own = list[list.partition_point(|term| term.0 < sum)..].iter();
                    for &(_, position, monomial) in own.take_while(|term| term.0 == sum) {
                        let value = field.mul(table.row(position)[self.slot(member)], scale);
                        builder.push_numbered(monomial, field.export(value))?;
                    }
                }
                builder.end_polynomial()?;
            }
            poly.terms().try_for_each(|(monomial, &value)| builder.push(monomial, value))?;
            builder.end_polynomial()?;
        }
        builder.finish(order)
    }
}
