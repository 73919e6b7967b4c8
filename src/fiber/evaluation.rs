//! The basis along a line from its values at many points, each a replay of one trace that leads from
//! the generators through F4 to the new order. Eight points share the vector lanes.

use super::base::Base;
use super::family::Family;
use super::line::{Cleared, Lines, MOST_SAMPLES, Stop};
use super::setback::{Attempt, Setback};
use crate::arith::{Arithmetic, CentredField, FiniteField};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::{System, Trace, with_engine};
use crate::linalg::PrimeLanes;
use crate::poly::{MonomialSet, Order, Polys};
use crate::upoly::{Interpolation, Univariate};

const COUNT: usize = PrimeLanes::COUNT;

pub(super) struct Evaluation<'a> {
    family: &'a Family,
    base: &'a Base<'a>,
    trace: Trace,
    one: Polys<u64>,
    standard: MonomialSet,
    /// Where each element's tail starts among all the values at a point, and where the last ends.
    starts: Vec<usize>,
}

impl<'a> Evaluation<'a> {
    pub(super) fn new(job: &Job, family: &'a Family, base: &'a Base<'a>) -> Result<Option<Self>> {
        let system = System {
            is_traced: true,
            ..System::generators(family.field, &Order::Grevlex, &base.generators)
        };
        let monomials = base.monomials(job)?;
        let trace = with_engine!(job, system, |engine| {
            engine.complete()?;
            engine.relations_among(&monomials, base.order)?;
            engine.take_trace()
        })?;
        let (mut standard, mut starts) = (MonomialSet::new(job, family.unknowns()), vec![0]);
        base.standard.iter().try_for_each(|monomial| standard.insert(monomial).map(drop))?;
        (0..base.leads.len())
            .for_each(|element| starts.push(starts[element] + base.tail_length(element)));
        let one = Polys::one(job, family.field, family.unknowns())?;
        Ok(trace.map(|trace| Self { family, base, trace, one, standard, starts }))
    }

    /// The coefficients of all the tails at each of some places on the line, where they are regular.
    fn values(
        &self,
        job: &Job,
        direction: &[u64],
        places: &[u64],
    ) -> Result<Vec<Option<Buffer<u64>>>> {
        let field = self.family.field;
        let point = |place: u64| {
            self.base
                .point
                .iter()
                .zip(direction)
                .map(move |(&a, &b)| field.add(a, field.mul(place, b)))
        };
        let generators =
            places.iter().map(|&place| self.family.at(job, &point(place).collect::<Vec<_>>()));
        let generators = generators.collect::<Result<Vec<_>>>()?;
        let inputs: Vec<_> = generators
            .iter()
            .cycle()
            .take(COUNT)
            .map(|generators| (field, vec![generators, &self.one]))
            .collect();
        let fits_lanes = (3..CentredField::LIMIT).contains(&field.modulus());
        let lanes = if fits_lanes {
            self.trace.replay_in_lanes(job, &inputs, &Order::Grevlex)?
        } else {
            None
        };
        let basis = |lane: usize| match &lanes {
            Some(result) => result.get(job, lane).map(Some),
            None => self.trace.replay(job, field, &inputs[lane].1, &Order::Grevlex),
        };
        (0..places.len())
            .map(|lane| basis(lane)?.map(|basis| self.flatten(job, &basis)).transpose())
            .collect()
    }

    fn flatten(&self, job: &Job, basis: &Polys<u64>) -> Result<Buffer<u64>> {
        let mut values = job.filled(self.starts[self.starts.len() - 1], 0)?;
        let places =
            job.collect(basis.support().monomials().map(|monomial| self.standard.find(monomial)))?;
        for (poly, start) in basis.iter().zip(&self.starts) {
            for (&monomial, &value) in poly.monomials.iter().zip(poly.coefficients) {
                if let Some(place) = places[monomial as usize] {
                    values[start + place as usize] = value;
                }
            }
        }
        Ok(values)
    }
}

impl Lines for Evaluation<'_> {
    fn along(&self, ring: &Univariate, direction: &[u64], stop: Stop) -> Attempt<Vec<Cleared>> {
        let (job, field, mut random) = (ring.job, ring.field, ring.job.random());
        let mut found: Vec<Option<Cleared>> = (0..self.base.leads.len()).map(|_| None).collect();
        let mut pending: Vec<usize> = (0..found.len()).collect();
        // The places are the multiples of a random step, since small integers may be special.
        let step = 1 + field.random(&mut random) % (field.modulus() - 1);
        let (mut places, mut values, mut tried) = (Vec::new(), Vec::new(), 0);
        while !pending.is_empty() {
            let wanted = match stop {
                Stop::Spare(spare) => {
                    (places.len() * 5 / 4).max(places.len() + spare + 2).next_multiple_of(COUNT)
                }
                Stop::Known(_) => stop.next_samples(places.len(), &pending),
            };
            let available = usize::try_from(field.modulus() - 1).unwrap_or(usize::MAX);
            if wanted > MOST_SAMPLES {
                return Ok(Err(Setback::TooLarge));
            } else if tried == available {
                return Ok(Err(Setback::TooFewPoints(places.len())));
            }
            while places.len() < wanted && tried < available {
                job.report("evaluation", places.len(), 0)?;
                let count =
                    (wanted - places.len()).min(8 * COUNT * job.threads()).min(available - tried);
                let new: Vec<u64> = (tried + 1..=tried + count)
                    .map(|index| field.mul(index as u64, step))
                    .collect();
                let helpers: Vec<Job> = new.chunks(COUNT).map(|_| job.subjob().serial()).collect();
                let batches = job.map(new.chunks(COUNT).zip(&helpers), |(places, job)| {
                    self.values(job, direction, places)
                })?;
                for (place, found) in new.iter().zip(batches.into_iter().flatten()) {
                    places.extend(found.is_some().then_some(*place));
                    values.extend(found);
                }
                tried += count;
                // A trace from a bad point fails nearly everywhere.
                if tried > 2 * places.len() + COUNT {
                    return Ok(Err(Setback::BadLine));
                }
            }
            if places.is_empty() {
                continue;
            }

            let interpolation = Interpolation::new(ring, &places)?;
            for &element in pending.iter().filter(|&&element| stop.is_due(element, places.len())) {
                let tail = self.starts[element]..self.starts[element + 1];
                let weights: Vec<u64> = tail.clone().map(|_| field.random(&mut random)).collect();
                let combine = |values: &Buffer<u64>| {
                    field.reduce(
                        values[tail.clone()]
                            .iter()
                            .zip(&weights)
                            .fold(0, |sum, (&a, &b)| field.add_product(sum, a, b)),
                    )
                };
                let combination = interpolation.through(ring, values.iter().map(combine))?;
                let scales = std::cell::OnceCell::new();
                let numerator = |index: usize, denominator: &[u64]| {
                    let scales: &Vec<u64> = match scales.get() {
                        Some(scales) => scales,
                        None => {
                            let at_places = interpolation.values(ring, denominator)?;
                            scales.get_or_init(|| at_places)
                        }
                    };
                    interpolation.through(
                        ring,
                        values
                            .iter()
                            .zip(scales)
                            .map(|(values, &scale)| field.mul(values[tail.start + index], scale)),
                    )
                };
                found[element] = Cleared::approximate(
                    ring,
                    interpolation.vanishing(),
                    &combination,
                    (element, tail.len()),
                    stop,
                    numerator,
                )?;
                if found[element].is_none() && matches!(stop, Stop::Known(_)) {
                    return Ok(Err(Setback::BadLine));
                }
            }
            pending.retain(|&element| found[element].is_none());
        }
        Ok(Ok(found.into_iter().flatten().collect()))
    }
}
