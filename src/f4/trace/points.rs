//! Replays a trace on bare coefficients, as the values of a system with parameters at many points.

use super::{Source, Trace};
use crate::arith::Arithmetic;
use crate::arith::CentredField;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::matrix::Matrix;
use crate::f4::reduction::{RowReducer, reduce};
use crate::index::Index;
use crate::linalg::{GroundField, LaneField, Octet, PrimeLanes, with_lane_field};

/// The work of a step that has no entry, which is mostly inversions.
const STEP_WORK: usize = 2000;

impl Trace {
    /// About the work of one replay in the lanes.
    pub(crate) fn work(&self) -> usize {
        let products = |matrix: &Matrix| {
            let rows = matrix.reducers.iter().chain(matrix.targets.iter());
            matrix.targets.len() * rows.map(|row| matrix.tail(row).len()).sum::<usize>()
        };
        let step = |source: &Source| {
            if let Source::Matrix(matrix, _) = source { products(matrix) } else { 0 }
        };
        self.steps.iter().map(|own| STEP_WORK + step(&own.source)).sum()
    }

    /// The monomials that each polynomial of the result can have, the leading one first.
    pub(crate) fn result_terms(&self) -> impl Iterator<Item = impl Iterator<Item = &[u32]>> {
        let monomials = &self.result.monomials;
        self.result
            .terms
            .iter()
            .map(move |terms| terms.iter().map(move |term| monomials.get(term.0.get())))
    }

    /// The coefficients of [`Self::result_terms`] for each of up to [`PrimeLanes::COUNT`] vectors of
    /// coefficients of the first input; `None` on a departure. Any other input is the polynomial 1.
    pub(crate) fn evaluate<K: GroundField>(
        &self,
        job: &Job,
        ground: K,
        inputs: &[Buffer<K::Element>],
    ) -> Result<Vec<Option<Buffer<K::Element>>>> {
        if let Some(entries) = self.evaluate_in_lanes(job, ground, inputs)? {
            let lane = |lane: usize| {
                job.collect(entries.iter().map(|entry| ground.element(entry[lane].into())))
            };
            return (0..inputs.len()).map(|index| lane(index).map(Some)).collect();
        }
        with_lane_field!(ground, |field| {
            let reduce = |matrix: &Matrix, tails: &[_], goal| {
                reduce(job, field, matrix, tails, goal, &mut 0, None).map(|(rows, _)| Some(rows))
            };
            let alone = |input: &Buffer<K::Element>| {
                let first = job.collect(input.iter().map(|&scalar| field.import(scalar)))?;
                let entries =
                    self.run(job, field, &[first, job.filled(1, field.one())?], &reduce)?;
                entries
                    .map(|entries| job.collect(entries.iter().map(|&entry| field.export(entry))))
                    .transpose()
            };
            inputs.iter().map(alone).collect()
        })
    }

    /// `None` if the field does not fit the lanes, or any of them departs.
    fn evaluate_in_lanes<K: GroundField>(
        &self,
        job: &Job,
        ground: K,
        inputs: &[Buffer<K::Element>],
    ) -> Result<Option<Buffer<Octet>>> {
        let prime = ground.as_words(&[]).map_or(0, |(field, _)| field.modulus());
        if !(3..CentredField::LIMIT).contains(&prime) {
            return Ok(None);
        }
        let lanes = PrimeLanes::new([prime as u32; PrimeLanes::COUNT]);
        let words: Vec<&[u64]> =
            inputs.iter().filter_map(|input| Some(ground.as_words(input)?.1)).collect();
        let entry = |term: usize| -> Octet {
            std::array::from_fn(|lane| words[lane.min(words.len() - 1)][term] as u32)
        };
        let mut first = job.collect((0..inputs[0].len()).map(entry))?;
        lanes.enter(&mut first);
        let reduce = |matrix: &Matrix, tails: &[_], goal| {
            RowReducer::new(job, lanes, matrix, tails, goal)?.run_in_step()
        };
        let mut entries = self.run(job, lanes, &[first, job.filled(1, lanes.one())?], &reduce)?;
        entries.iter_mut().for_each(|entries| lanes.leave(entries));
        Ok(entries)
    }
}
