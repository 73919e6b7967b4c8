//! The basis along a line from its values at many points, each a replay of one trace that leads from
//! the generators through F4 to the elements that are wanted. Eight points share the vector lanes.

use num_integer::Integer;
use rand::Rng;

use super::base::Base;
use super::line::{Cleared, Line, Lines, MOST_SAMPLES, Stop};
use super::parametric::ParametricSystem;
use super::setback::{Attempt, Setback, attempt};
use super::target::{Part, Target};
use crate::context::{Buffer, Job, Random};
use crate::error::Result;
use crate::f4::{self, System, Trace, with_engine};
use crate::linalg::{GroundField, PrimeLanes};
use crate::poly::Monomials;
use crate::upoly::{Interpolation, Univariate};

const COUNT: usize = PrimeLanes::COUNT;
/// Points that are shared among the threads at a time.
const POINTS_A_BATCH: usize = 64 * COUNT;
/// The work of a product outside the lanes.
const PRODUCT_WORK: usize = 3;
/// While a fraction is not stable, its values grow by one part in so many.
const GROWTH_DIVISOR: usize = 4;

/// The coefficients of the monic elements at a point, unless that is special.
pub(super) type Values<E> = Option<Buffer<E>>;

pub(super) struct Evaluation<'a, K: GroundField> {
    given: &'a ParametricSystem<K>,
    /// The same under the trace's order, if that is another.
    sorted: Option<ParametricSystem<K>>,
    trace: Trace,
    /// That of the points in the lanes.
    work: usize,
    /// That of each value. An element's leading monomial comes before its tail.
    monomials: Monomials,
    /// Where each element starts among the values, and where the last ends.
    starts: Vec<usize>,
}

impl<'a, K: GroundField> Evaluation<'a, K> {
    pub(super) fn new(
        job: &Job,
        given: &'a ParametricSystem<K>,
        target: &Target<K>,
        base: &Base<K>,
    ) -> Result<Option<Self>> {
        let (field, unknowns) = (given.field, given.unknowns());
        let is_direct = matches!(target.part, Part::Whole | Part::Finite)
            && (target.order.is_graded()
                || f4::is_plain(&base.generators.reordered(job, field, &target.order)?));
        let order = if is_direct { target.order.clone() } else { target.working_order() };
        let sort = || ParametricSystem::new(job, field, &given.split, (unknowns, &order));
        let sorted = (order != given.order).then(sort).transpose()?;
        let generators = sorted.as_ref().unwrap_or(given).at(job, &base.point)?;
        let system = System { is_traced: true, ..System::generators(field, &order, &generators) };
        let trace = with_engine!(job, system, |engine| {
            engine.complete()?;
            if is_direct {
                engine.reduced_basis()?;
            } else {
                engine.relations_among(&base.monomials(job)?, base.order)?;
            }
            engine.take_trace()
        })?;
        let Some(trace) = trace else { return Ok(None) };
        let (mut monomials, mut starts) = (Monomials::new(job, unknowns), vec![0]);
        for mut terms in trace.result_terms() {
            job.check()?;
            terms.try_for_each(|monomial| monomials.push(monomial))?;
            starts.push(monomials.len());
        }
        let work = trace.work() + COUNT * PRODUCT_WORK * given.length();
        Ok(Some(Self { given, sorted, trace, work, monomials, starts }))
    }

    /// Where one of an element's coefficients, numbered as in [`Cleared`], lies among the values.
    pub(super) fn slot(&self, element: usize, index: usize) -> usize {
        let slot = self.starts[element] + 1 + index;
        if slot < self.starts[element + 1] { slot } else { self.starts[element] }
    }

    pub(super) fn work_a_point(&self) -> usize {
        self.work.div_ceil(COUNT)
    }

    /// The values at each point, on one thread.
    pub(super) fn values(
        &self,
        job: &Job,
        points: &[Vec<K::Element>],
    ) -> Result<Vec<Values<K::Element>>> {
        let (system, mut values) = (self.sorted.as_ref().unwrap_or(self.given), Vec::new());
        for points in points.chunks(COUNT) {
            job.check()?;
            job.spend(self.work)?;
            let inputs = points.iter().map(|point| system.values_at(job, point));
            values.extend(self.trace.evaluate(
                job,
                system.field,
                &inputs.collect::<Result<Vec<_>>>()?,
            )?);
        }
        Ok(values)
    }

    /// Evaluates at more places, until there are `wanted` regular ones or the field has no others.
    fn extend(
        &self,
        job: &Job,
        line: Line<K::Element>,
        samples: &mut Samples<K>,
        wanted: usize,
    ) -> Attempt<()> {
        let (field, size) = (self.given.field, u128::from(self.given.field.capped_cardinality()));
        let available = usize::try_from(field.capped_cardinality() - 1).unwrap_or(usize::MAX);
        let Samples { step, tried, places, values } = samples;
        if wanted > MOST_SAMPLES {
            return Ok(Err(Setback::TooLarge));
        } else if *tried == available {
            return Ok(Err(Setback::TooFewPoints(places.len())));
        }
        while places.len() < wanted && *tried < available {
            job.report("evaluation", places.len(), 0)?;
            let count = (wanted - places.len()).min(POINTS_A_BATCH).min(available - *tried);
            let new: Vec<K::Element> = (*tried + 1..=*tried + count)
                .map(|index| field.element((index as u128 * u128::from(*step) % size) as u64))
                .collect();
            let helpers: Vec<Job> = new.chunks(COUNT).map(|_| job.subjob().serial()).collect();
            let batches = job.map(new.chunks(COUNT).zip(&helpers), |(places, job)| {
                self.values(
                    job,
                    &places.iter().map(|&place| line.at(field, place)).collect::<Vec<_>>(),
                )
            })?;
            for (place, found) in new.iter().zip(batches.into_iter().flatten()) {
                places.extend(found.is_some().then_some(*place));
                values.extend(found);
            }
            *tried += count;
            job.spend(0)?;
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
        ring: &Univariate<K>,
        (interpolation, values): (&Interpolation<K>, &[Buffer<K::Element>]),
        element: usize,
        stop: Stop,
        random: &mut Random,
    ) -> Result<Option<Cleared<K::Element>>> {
        let (field, tail) = (ring.field, self.starts[element] + 1..self.starts[element + 1]);
        let weights: Vec<K::Element> = tail.clone().map(|_| field.random(random)).collect();
        let combine = |values: &Buffer<K::Element>| {
            let pairs = values[tail.clone()].iter().zip(&weights);
            field.reduce(field.add_products(K::Sum::default(), pairs))
        };
        let combination = interpolation.through(ring, values.iter().map(combine))?;
        let scales = std::cell::OnceCell::new();
        let numerator = |index: usize, denominator: &[K::Element]| {
            let scales: &Vec<K::Element> = match scales.get() {
                Some(scales) => scales,
                None => {
                    let at_places = interpolation.values(ring, denominator)?;
                    scales.get_or_init(|| at_places)
                }
            };
            let scaled = |(values, &scale): (&Buffer<K::Element>, _)| {
                field.mul(values[tail.start + index], scale)
            };
            interpolation.through(ring, values.iter().zip(scales).map(scaled))
        };
        let modulus = interpolation.vanishing();
        Cleared::approximate(ring, modulus, &combination, (element, tail.len()), stop, numerator)
    }
}

/// The values found on a line. The numbers of its places are the multiples of a random step, since
/// small integers may be special, and so is a subspace over the prime field.
struct Samples<K: GroundField> {
    step: u64,
    tried: usize,
    places: Vec<K::Element>,
    values: Vec<Buffer<K::Element>>,
}

impl<K: GroundField> Lines<K> for Evaluation<'_, K> {
    fn monomial(&self, element: usize, index: usize) -> &[u32] {
        self.monomials.get(self.slot(element, index))
    }

    fn along(
        &self,
        ring: &Univariate<K>,
        line: Line<K::Element>,
        stop: Stop,
    ) -> Attempt<Vec<Cleared<K::Element>>> {
        let (job, field, mut random) = (ring.job, ring.field, ring.job.random());
        let mut found: Vec<Option<Cleared<K::Element>>> =
            (1..self.starts.len()).map(|_| None).collect();
        let mut pending: Vec<usize> = (0..found.len()).collect();
        let size = field.capped_cardinality();
        let step =
            (random.random_range(1..size)..size).find(|step| step.gcd(&size) == 1).unwrap_or(1);
        let mut samples = Samples { step, tried: 0, places: Vec::new(), values: Vec::new() };
        while !pending.is_empty() {
            let known = samples.places.len();
            let wanted = match stop {
                Stop::Spare(spare) => {
                    (known + known / GROWTH_DIVISOR).max(known + spare + 2).next_multiple_of(COUNT)
                }
                Stop::Known(_) => stop.next_samples(known, &pending),
            };
            attempt!(self.extend(job, line, &mut samples, wanted));
            let Samples { places, values, .. } = &samples;
            if places.is_empty() {
                continue;
            }
            let interpolation = Interpolation::new(ring, places)?;
            for &element in pending.iter().filter(|&&element| stop.is_due(element, places.len())) {
                found[element] = self.fraction(
                    ring,
                    (&interpolation, values),
                    element,
                    stop,
                    &mut job.random(),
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
