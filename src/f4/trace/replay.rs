//! Replays a trace: the linear algebra alone, over one field or modulo eight primes.
//!
//! A replay departs from the trace when an echelon form has other pivots, when a pivot vanishes in
//! some lanes only, or when a term appears where the trace has none. Otherwise each result is the
//! image of one rational function of the input. No replay can see a row that reduced to zero when
//! learned and would not now.

use super::{Source, Trace};
use crate::arith::{Arithmetic, PrimeField};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::basis::Placement;
use crate::f4::matrix::{Goal, Matrix};
use crate::f4::reduction::{RowReducer, reduce};
use crate::index::Index;
use crate::linalg::{
    Column, GroundField, LaneField, Octet, PrimeLanes, RowKernel, SparseRow, with_lane_field,
};
use crate::poly::{Order, Polys};

type Rows<A> = Buffer<SparseRow<<A as Arithmetic>::Element>>;

/// The coefficients of a replay's result, for each prime in the lanes.
pub(crate) struct LaneResults<'t> {
    trace: &'t Trace,
    fields: [PrimeField; PrimeLanes::COUNT],
    entries: Buffer<Octet>,
}

impl LaneResults<'_> {
    pub(crate) fn get(&self, job: &Job, lane: usize) -> Result<Polys<u64>> {
        let residues = self.entries.iter().map(|entry| entry[lane].into());
        self.trace.result.polys(job, self.fields[lane], residues)
    }
}

impl Trace {
    /// The result for other inputs, in the same order as those learned; `None` on a departure.
    pub(crate) fn replay<K: GroundField>(
        &self,
        job: &Job,
        ground: K,
        inputs: &[&Polys<K::Element>],
        order: &Order,
    ) -> Result<Option<Polys<K::Element>>> {
        let Some(aligned) = self.align(job, inputs, order)? else { return Ok(None) };
        let scalars = with_lane_field!(ground, |field| {
            let enter = |scalars: &Buffer<K::Element>| {
                job.collect(scalars.iter().map(|&scalar| field.import(scalar)))
            };
            let inputs = aligned.iter().map(enter).collect::<Result<Vec<_>>>()?;
            let reduce = |matrix: &Matrix, tails: &[_], goal| {
                reduce(job, field, matrix, tails, goal, &mut 0, None).map(|(rows, _)| Some(rows))
            };
            let Some(entries) = self.run(job, field, &inputs, &reduce)? else { return Ok(None) };
            job.collect(entries.iter().map(|&entry| field.export(entry)))?
        });
        self.result.polys(job, ground, scalars.iter().copied()).map(Some)
    }

    /// [`Self::replay`] for [`PrimeLanes::COUNT`] odd primes below 2^31 at once. `None` if any departs.
    pub(crate) fn replay_in_lanes(
        &self,
        job: &Job,
        primes: &[(PrimeField, Vec<&Polys<u64>>)],
        order: &Order,
    ) -> Result<Option<LaneResults<'_>>> {
        let fields: [PrimeField; PrimeLanes::COUNT] = std::array::from_fn(|lane| primes[lane].0);
        let lanes = PrimeLanes::new(fields.map(|field| field.modulus() as u32));
        let zeros = |support: &std::sync::Arc<crate::poly::Support>| {
            job.filled(support.term_count(), PrimeLanes::ZERO)
        };
        let mut inputs = self.first().inputs.iter().map(zeros).collect::<Result<Vec<_>>>()?;
        for (lane, (_, polys)) in primes.iter().enumerate() {
            let Some(aligned) = self.align(job, polys, order)? else { return Ok(None) };
            for (entries, residues) in inputs.iter_mut().zip(aligned) {
                entries
                    .iter_mut()
                    .zip(residues.iter())
                    .for_each(|(entry, &residue)| entry[lane] = residue as u32);
            }
        }
        inputs.iter_mut().for_each(|entries| lanes.enter(entries));
        let reduce = |matrix: &Matrix, tails: &[_], goal| {
            RowReducer::new(job, lanes, matrix, tails, goal)?.run_in_step()
        };
        let Some(mut entries) = self.run(job, lanes, &inputs, &reduce)? else { return Ok(None) };
        lanes.leave(&mut entries);
        Ok(Some(LaneResults { trace: self, fields, entries }))
    }

    fn align<E: Copy + Default>(
        &self,
        job: &Job,
        inputs: &[&Polys<E>],
        order: &Order,
    ) -> Result<Option<Vec<Buffer<E>>>> {
        inputs
            .iter()
            .zip(&self.first().inputs)
            .map(|(polys, support)| polys.spread_over(job, support, order))
            .collect()
    }

    /// The coefficients of the result.
    pub(super) fn run<A: RowKernel>(
        &self,
        job: &Job,
        arithmetic: A,
        inputs: &[Buffer<A::Element>],
        reduce: &impl Fn(&Matrix, &[Buffer<A::Element>], Goal) -> Result<Option<Rows<A>>>,
    ) -> Result<Option<Buffer<A::Element>>> {
        let carried;
        let inputs = match &self.previous {
            Some(link) => {
                let Some(result) = link.trace.run(job, arithmetic, inputs, reduce)? else {
                    return Ok(None);
                };
                let Some(input) = link.carry(job, &result, A::ZERO)? else { return Ok(None) };
                carried = [input];
                &carried
            }
            None => inputs,
        };
        let mut tails = job.collect((0..self.members).map(|_| job.buffer()))?;
        for step in &self.steps {
            let rows = match &step.source {
                Source::Matrix(matrix, goal) => reduce(matrix, &tails, *goal)?,
                &Source::Input(number) => Some(self.input_rows(job, number, &inputs[number])?),
            };
            let fits = |rows: &Rows<A>| {
                step.has_pivots(rows.iter().map(|row| row.columns.first().copied()))
            };
            let Some(mut rows) = rows.filter(fits) else { return Ok(None) };
            for placement in step.placements.iter() {
                let Some(row) = rows.get_mut(placement.row) else { return Ok(None) };
                let Some(tail) = place(job, arithmetic, placement, row)? else { return Ok(None) };
                tails[placement.member] = tail;
            }
        }
        let mut entries = job.buffer();
        entries.reserve_exact(self.result.terms.iter().map(|terms| terms.len()).sum())?;
        for &member in self.result.tails.iter() {
            entries.push(arithmetic.one())?;
            entries.extend_from_slice(&std::mem::replace(&mut tails[member], job.buffer()))?;
        }
        Ok(Some(entries))
    }

    fn input_rows<E: Copy>(
        &self,
        job: &Job,
        number: usize,
        entries: &[E],
    ) -> Result<Buffer<SparseRow<E>>> {
        let (support, mut rows) = (&self.inputs[number], job.buffer());
        for polynomial in 0..support.len() {
            let columns = job.collect(
                support.terms_of(polynomial).iter().map(|&term| Column::new(term as usize)),
            )?;
            rows.push(SparseRow {
                columns,
                values: job.collect(entries[support.range(polynomial)].iter().copied())?,
            })?;
        }
        Ok(rows)
    }
}

/// A row's tail as the member stores it, unless the row does not fit.
fn place<A: RowKernel>(
    job: &Job,
    arithmetic: A,
    placement: &Placement,
    row: &mut SparseRow<A::Element>,
) -> Result<Option<Buffer<A::Element>>> {
    if placement.lead.is_some() {
        if row.columns.first() != placement.lead.as_ref() {
            return Ok(None);
        }
        arithmetic.make_monic(&mut row.values);
        if row.values[0] != arithmetic.one() {
            return Ok(None);
        }
    }
    let mut entries = row
        .columns
        .iter()
        .zip(row.values.iter())
        .skip(usize::from(placement.lead.is_some()))
        .peekable();
    let tail = job.collect(placement.columns.iter().map(|column| {
        entries.next_if(|&(next, _)| next == column).map_or(A::ZERO, |(_, &entry)| entry)
    }))?;
    Ok(entries.next().is_none().then_some(tail))
}
