//! The values of the coefficients' unknown rests at the points of a progression.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::ops::Range;

use super::anchors::{Anchors, quotients};
use super::factors::{Factored, Position};
use super::polynomial::Progression;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::fiber::evaluation::Evaluation;
use crate::fiber::line::{Cleared, Lengths, Line, Lines, Stop, approximation_work};
use crate::fiber::setback::{Attempt, Setback};
use crate::linalg::{GroundField, PrimeLanes};
use crate::upoly::Univariate;

/// A task has as many points as fill the lanes, and so many tasks are shared among the threads.
const POINTS_A_TASK: usize = 2 * PrimeLanes::COUNT;
const TASKS_A_BATCH: usize = 32;
/// So many lines to one point may be special.
const DETOURS: usize = 12;

pub(in crate::fiber) struct Sampler<'a, K: GroundField> {
    pub(super) lines: &'a dyn Lines<K>,
    pub(super) evaluation: Option<&'a Evaluation<'a, K>>,
    /// A line from the base point, and the basis along it.
    pub(super) line: Line<'a, K::Element>,
    pub(super) first: &'a [Cleared<K::Element>],
    pub(super) lengths: Vec<Lengths>,
}

/// How coefficients are found at a point. The whole basis along a line to it stands behind the others.
pub(super) enum Means<K: GroundField> {
    /// From one evaluation, and for each element the number of a coefficient that is known.
    Points(Vec<usize>),
    Anchors(Anchors<K>),
    Lines,
}

/// Coefficients that are interpolated together.
pub(super) struct Wave<'a, K: GroundField> {
    pub(super) factored: &'a Factored<K>,
    pub(super) positions: Vec<Position>,
    pub(super) means: Means<K>,
}

/// The known factors of some coefficients at the points of a range.
struct Known<'a, K: GroundField> {
    field: K,
    factored: &'a Factored<K>,
    values: BTreeMap<usize, Vec<K::Element>>,
}

impl<K: GroundField> Known<'_, K> {
    fn product(&self, position: Position, point: usize) -> K::Element {
        let (field, factors) = (self.field, self.factored.get(position).factors.iter());
        factors.fold(field.one(), |product, (number, power)| {
            field.mul(product, field.pow(self.values[number][point], *power))
        })
    }
}

impl<'a, K: GroundField> Sampler<'a, K> {
    pub(in crate::fiber) fn new(
        lines: &'a dyn Lines<K>,
        evaluation: Option<&'a Evaluation<'a, K>>,
        line: Line<'a, K::Element>,
        first: &'a [Cleared<K::Element>],
    ) -> Self {
        Self {
            lines,
            evaluation,
            line,
            first,
            lengths: first.iter().map(Cleared::lengths).collect(),
        }
    }

    /// What the basis along a line costs, in evaluations.
    pub(in crate::fiber) fn line_cost(&self) -> usize {
        let fractions = self.first.iter().zip(&self.lengths).map(|(element, lengths)| {
            approximation_work(lengths.samples(), element.coefficients.len())
        });
        let extra = self
            .evaluation
            .map_or(0, |evaluation| fractions.sum::<usize>() / evaluation.work_a_point());
        extra + self.lengths.iter().map(|lengths| lengths.samples()).max().unwrap_or(1)
    }

    /// What one point costs.
    pub(super) fn cost(&self, means: &Means<K>) -> usize {
        match means {
            Means::Points(_) => 1,
            Means::Anchors(anchors) => anchors.places.len(),
            Means::Lines => self.line_cost(),
        }
    }

    /// The values of each wanted rest of a wave.
    pub(super) fn values(
        &self,
        ring: &Univariate<K>,
        wave: &Wave<K>,
        (progression, range): (&Progression<K>, Range<usize>),
        wanted: &[usize],
    ) -> Attempt<Vec<Buffer<K::Element>>> {
        let (job, field, factored) = (ring.job, ring.field, wave.factored);
        let mut known = Known { field, factored, values: BTreeMap::new() };
        for (element, index) in wanted.iter().map(|&number| wave.positions[number]) {
            let anchor =
                if let Means::Points(anchors) = &wave.means { anchors[element] } else { index };
            for &(number, _) in
                [index, anchor].iter().flat_map(|&at| &factored.get((element, at)).factors)
            {
                if let Entry::Vacant(entry) = known.values.entry(number) {
                    entry.insert(factored.factors[number].along(
                        ring,
                        progression,
                        range.clone(),
                    )?);
                }
            }
        }
        let mut values: Vec<_> = wanted.iter().map(|_| job.buffer()).collect();
        for start in range.clone().step_by(POINTS_A_TASK * TASKS_A_BATCH) {
            let points = progression
                .points(field, start..range.end.min(start + POINTS_A_TASK * TASKS_A_BATCH));
            let tasks: Vec<_> = points
                .chunks(POINTS_A_TASK)
                .map(|points| (points, job.subjob().serial()))
                .collect();
            let rows = job.map(tasks.iter().enumerate(), |(task, (points, job))| {
                self.rows(
                    job,
                    wave,
                    wanted,
                    (&known, start - range.start + task * POINTS_A_TASK),
                    points,
                )
            })?;
            job.spend(0)?;
            for row in rows.into_iter().flatten() {
                let Some(row) = row else { return Ok(Err(Setback::BadLine)) };
                values.iter_mut().zip(row).try_for_each(|(values, value)| values.push(value))?;
            }
        }
        Ok(Ok(values))
    }

    /// The wanted rests at each of some points, the first of which has this number in `known`.
    fn rows(
        &self,
        job: &Job,
        wave: &Wave<K>,
        wanted: &[usize],
        (known, offset): (&Known<K>, usize),
        points: &[Vec<K::Element>],
    ) -> Result<Vec<Option<Vec<K::Element>>>> {
        let (field, ring) = (known.field, Univariate::new(job, known.field));
        let positions = || wanted.iter().map(|&number| wave.positions[number]);
        let wholes = match (&wave.means, self.evaluation) {
            (Means::Anchors(anchors), Some(evaluation)) => {
                anchors.at(&ring, evaluation, (self.line.origin, points), wanted)?
            }
            (Means::Points(anchors), Some(evaluation)) => {
                let row = |(point, values): (usize, Option<Buffer<K::Element>>)| {
                    let values = values?;
                    let whole = |(element, index): Position| {
                        let (anchor, value) = ((element, anchors[element]), |at| {
                            values[evaluation.slot(element, at)]
                        });
                        let scale = field
                            .mul(wave.factored.get(anchor).scalar(), known.product(anchor, point));
                        [field.mul(value(index), scale), value(anchor.1)]
                    };
                    Some(positions().map(whole).collect())
                };
                (offset..).zip(evaluation.values(job, points)?).map(row).collect()
            }
            _ => vec![None; points.len()],
        };
        let rests = |(point, wholes): (usize, Option<Vec<[K::Element; 2]>>)| {
            let quick = wholes.and_then(|mut fractions| {
                for ([_, below], position) in fractions.iter_mut().zip(positions()) {
                    *below = field.mul(*below, known.product(position, point));
                }
                quotients(field, &fractions)
            });
            let divisors = || {
                positions()
                    .map(|position| (position, known.product(position, point)))
                    .collect::<Vec<_>>()
            };
            quick.map_or_else(
                || self.by_line(&ring, wave.factored, &divisors(), &points[point - offset]),
                |row| Ok(Some(row)),
            )
        };
        (offset..).zip(wholes).map(rests).collect()
    }

    /// Some rests at a point, where their known factors have these values. The line starts at the base
    /// point or, if that one is special, at another point of the first line.
    fn by_line(
        &self,
        ring: &Univariate<K>,
        factored: &Factored<K>,
        wanted: &[(Position, K::Element)],
        point: &[K::Element],
    ) -> Result<Option<Vec<K::Element>>> {
        let (field, mut random) = (ring.field, ring.job.random());
        for detour in 0..DETOURS {
            let place = if detour == 0 { K::ZERO } else { field.random(&mut random) };
            let origin = self.line.at(field, place);
            let direction: Vec<_> =
                point.iter().zip(&origin).map(|(a, b)| field.sub(a, b)).collect();
            let line = Line { origin: &origin, direction: &direction };
            let Ok(elements) = self.lines.along(ring, line, Stop::Known(&self.lengths))? else {
                continue;
            };
            let rest = |&(position, mut divisor): &(Position, K::Element)| {
                let (element, index) = position;
                let (own, first) =
                    (&elements[element].coefficients, &self.first[element].coefficients);
                let scale = ring.evaluate(&first[first.len() - 1], place);
                // A factor that all coefficients have on this line alone was lost, and lowered each degree.
                let mut degrees = own.iter().zip(&factored.elements[element]);
                if scale == K::ZERO || !degrees.any(|(own, whole)| own.len() == whole.degree + 1) {
                    return Ok(None);
                }
                let mut rest = own[index].clone();
                if divisor == K::ZERO {
                    for &(number, power) in &factored.get(position).factors {
                        let factor = factored.factors[number].on_line(ring, line)?;
                        if factor.is_empty() {
                            return Ok(None);
                        }
                        rest =
                            (0..power).try_fold(rest, |rest, _| ring.quotient(&rest, &factor))?;
                    }
                    divisor = field.one();
                }
                Ok(Some([field.mul(scale, ring.evaluate(&rest, field.one())), divisor]))
            };
            if let Some(fractions) = wanted.iter().map(rest).collect::<Result<Option<Vec<_>>>>()? {
                return Ok(quotients(field, &fractions));
            }
        }
        Ok(None)
    }
}
