//! The basis along a line from its values at many points, each a replay of one trace that leads from
//! the generators through F4 to the new order. Eight points share the vector lanes.

use super::base::Base;
use super::line::{Cleared, Lines, MOST_SAMPLES, Stop};
use super::parametric::ParametricSystem;
use super::setback::{Attempt, Setback};
use crate::arith::{Arithmetic, CentredField, FiniteField};
use crate::context::{Buffer, Job, Random};
use crate::error::Result;
use crate::f4::{System, Trace, with_engine};
use crate::linalg::PrimeLanes;
use crate::poly::{MonomialSet, Order, Polys};
use crate::upoly::{Interpolation, Univariate};

const COUNT: usize = PrimeLanes::COUNT;
/// Points that a thread evaluates between two reports.
const POINTS_A_THREAD: usize = 8 * COUNT;
/// While a fraction is not stable, its values grow by one part in so many.
const GROWTH_DIVISOR: usize = 4;

pub(super) struct Evaluation<'a> {
    parametric: &'a ParametricSystem,
    base: &'a Base<'a>,
    trace: Trace,
    one: Polys<u64>,
    standard: MonomialSet,
    /// Where each element's tail starts among all the values at a point, and where the last ends.
    starts: Vec<usize>,
}

impl<'a> Evaluation<'a> {
    pub(super) fn new(
        job: &Job,
        parametric: &'a ParametricSystem,
        base: &'a Base<'a>,
    ) -> Result<Option<Self>> {
        let system = System {
            is_traced: true,
            ..System::generators(parametric.field, &Order::Grevlex, &base.generators)
        };
        let monomials = base.monomials(job)?;
        let trace = with_engine!(job, system, |engine| {
            engine.complete()?;
            engine.relations_among(&monomials, base.order)?;
            engine.take_trace()
        })?;
        let (mut standard, mut starts) = (MonomialSet::new(job, parametric.unknowns()), vec![0]);
        base.standard.iter().try_for_each(|monomial| standard.insert(monomial).map(drop))?;
        (0..base.leads.len())
            .for_each(|element| starts.push(starts[element] + base.tail_length(element)));
        let one = Polys::one(job, parametric.field, parametric.unknowns())?;
        Ok(trace.map(|trace| Self { parametric, base, trace, one, standard, starts }))
    }

    /// The coefficients of all the tails at each of some places on the line, where they are regular.
    fn values(
        &self,
        job: &Job,
        direction: &[u64],
        places: &[u64],
    ) -> Result<Vec<Option<Buffer<u64>>>> {
        let field = self.parametric.field;
        let point = |place: u64| {
            self.base
                .point
                .iter()
                .zip(direction)
                .map(move |(&a, &b)| field.add(a, field.mul(place, b)))
        };
        let generators =
            places.iter().map(|&place| self.parametric.at(job, &point(place).collect::<Vec<_>>()));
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

    /// Evaluates at more places, until there are `wanted` regular ones or the field has no others.
    fn extend(
        &self,
        job: &Job,
        direction: &[u64],
        samples: &mut Samples,
        wanted: usize,
    ) -> Attempt<()> {
        let field = self.parametric.field;
        let available = usize::try_from(field.modulus() - 1).unwrap_or(usize::MAX);
        let Samples { step, tried, places, values } = samples;
        if wanted > MOST_SAMPLES {
            return Ok(Err(Setback::TooLarge));
        } else if *tried == available {
            return Ok(Err(Setback::TooFewPoints(places.len())));
        }
        while places.len() < wanted && *tried < available {
            job.report("evaluation", places.len(), 0)?;
            let count = (wanted - places.len())
                .min(POINTS_A_THREAD * job.threads())
                .min(available - *tried);
            let new: Vec<u64> =
                (*tried + 1..=*tried + count).map(|index| field.mul(index as u64, *step)).collect();
            let helpers: Vec<Job> = new.chunks(COUNT).map(|_| job.subjob().serial()).collect();
            let batches = job.map(new.chunks(COUNT).zip(&helpers), |(places, job)| {
                self.values(job, direction, places)
            })?;
            for (place, found) in new.iter().zip(batches.into_iter().flatten()) {
                places.extend(found.is_some().then_some(*place));
                values.extend(found);
            }
            *tried += count;
            // A trace from a bad point fails nearly everywhere.
            if *tried > 2 * places.len() + COUNT {
                return Ok(Err(Setback::BadLine));
            }
        }
        Ok(Ok(()))
    }

    /// Cauchy interpolation of one element. `None` unless it is stable.
    fn fraction(
        &self,
        ring: &Univariate,
        (interpolation, values): (&Interpolation, &[Buffer<u64>]),
        element: usize,
        stop: Stop,
        random: &mut Random,
    ) -> Result<Option<Cleared>> {
        let (field, tail) = (ring.field, self.starts[element]..self.starts[element + 1]);
        let weights: Vec<u64> = tail.clone().map(|_| field.random(random)).collect();
        let combine = |values: &Buffer<u64>| {
            let pairs = values[tail.clone()].iter().zip(&weights);
            field.reduce(pairs.fold(0, |sum, (&a, &b)| field.add_product(sum, a, b)))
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
            let scaled =
                |(values, &scale): (&Buffer<u64>, _)| field.mul(values[tail.start + index], scale);
            interpolation.through(ring, values.iter().zip(scales).map(scaled))
        };
        let modulus = interpolation.vanishing();
        Cleared::approximate(ring, modulus, &combination, (element, tail.len()), stop, numerator)
    }
}

/// The values found on a line. Its places are the multiples of a random step, since small integers
/// may be special.
struct Samples {
    step: u64,
    tried: usize,
    places: Vec<u64>,
    values: Vec<Buffer<u64>>,
}

impl Lines for Evaluation<'_> {
    fn along(&self, ring: &Univariate, direction: &[u64], stop: Stop) -> Attempt<Vec<Cleared>> {
        let (job, field, mut random) = (ring.job, ring.field, ring.job.random());
        let mut found: Vec<Option<Cleared>> = (0..self.base.leads.len()).map(|_| None).collect();
        let mut pending: Vec<usize> = (0..found.len()).collect();
        let step = 1 + field.random(&mut random) % (field.modulus() - 1);
        let mut samples = Samples { step, tried: 0, places: Vec::new(), values: Vec::new() };
        while !pending.is_empty() {
            let known = samples.places.len();
            let wanted = match stop {
                Stop::Spare(spare) => {
                    (known + known / GROWTH_DIVISOR).max(known + spare + 2).next_multiple_of(COUNT)
                }
                Stop::Known(_) => stop.next_samples(known, &pending),
            };
            if let Err(setback) = self.extend(job, direction, &mut samples, wanted)? {
                return Ok(Err(setback));
            }
            let Samples { places, values, .. } = &samples;
            if places.is_empty() {
                continue;
            }
            let interpolation = Interpolation::new(ring, places)?;
            for &element in pending.iter().filter(|&&element| stop.is_due(element, places.len())) {
                found[element] =
                    self.fraction(ring, (&interpolation, values), element, stop, &mut random)?;
                if found[element].is_none() && matches!(stop, Stop::Known(_)) {
                    return Ok(Err(Setback::BadLine));
                }
            }
            pending.retain(|&element| found[element].is_none());
        }
        Ok(Ok(found.into_iter().flatten().collect()))
    }
}
