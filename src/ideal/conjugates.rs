//! A problem over a number field, as an operation over Q on the coordinates of its polynomials.
//!
//! Modulo a prime the field falls into one finite field for each factor of the minimal polynomial. The
//! problem is solved in each, and the results are interpolated (Böku, Decker, Fieker and Steenpass,
//! 2015). Linear factors are best, as their replays share the lanes. So primes are rejected in favour
//! of those that split, but only for about as long as a prime that does not would take.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::Problem;
use super::finite::Replay;
use crate::algebraic::Splitting;
use crate::arith::{Arithmetic, Field, PrimeField, Rational, Rationals};
use crate::coefficients::{CoefficientField, Packing, Value, Values};
use crate::context::{Buffer, Job};
use crate::error::{Error, ErrorKind, Result};
use crate::f4::Trace;
use crate::linalg::GroundField;
use crate::modular::{self, Answer, Invariants, Operation, Reduced};
use crate::poly::{Order, Polys};
use crate::route::Plan;

/// The degree allowed to a factor doubles after this many rejections, and one more for so many terms
/// of the result.
const PATIENCE: usize = 32;
const TERMS_PER_REJECTION: usize = 4;

/// A prime has extensions up to this degree.
fn highest_factor(field: PrimeField) -> usize {
    if field.modulus() < 1 << 30 { 32 } else { 16 }
}

pub(super) struct Conjugates<'a> {
    problem: &'a Problem,
    field: Values<'a>,
    inputs: Vec<Input<'a>>,
    /// Those of the image that was learned.
    result_terms: AtomicUsize,
    /// The highest degree of a factor at the last prime, with which the next search starts.
    last_factor: AtomicUsize,
}

struct Input<'a> {
    polys: &'a Polys<Value>,
    coordinates: Polys<Rational>,
    /// For each term of the coordinates, the term that it belongs to.
    places: Buffer<usize>,
}

/// A result in one factor's field: a list on the same terms for each coordinate, with zeros kept.
struct Part {
    coordinates: Vec<Polys<u64>>,
    invariants: Invariants,
}

impl From<Answer<u64>> for Part {
    fn from(Answer { polys, invariants }: Answer<u64>) -> Self {
        Self { coordinates: vec![polys], invariants }
    }
}

impl<'a> Conjugates<'a> {
    pub(super) fn new(
        job: &Job,
        problem: &'a Problem,
        field: Values<'a>,
        inputs: &[&'a Polys<Value>],
    ) -> Result<Self> {
        let split = |&polys: &&'a Polys<Value>| {
            let mut places = job.buffer();
            let coordinate = |term: usize, power: usize| {
                let value = polys.coefficients()[term].vector().get(power);
                let Some(value) = value.filter(|c| !Rationals.is_zero(c)) else { return Ok(None) };
                places.push(term)?;
                places.charge_extra(Rationals.heap_bytes(value))?;
                Ok(Some(value.clone()))
            };
            let coordinates =
                Polys::of_coordinates(job, polys.support(), field.0.degree(), coordinate)?;
            Ok(Input { polys, coordinates, places })
        };
        let inputs = inputs.iter().map(split).collect::<Result<_>>()?;
        Ok(Self { problem, field, inputs, result_terms: 0.into(), last_factor: 1.into() })
    }

    /// The inputs of the operation over Q.
    pub(super) fn coordinates(&self) -> Vec<&Polys<Rational>> {
        self.inputs.iter().map(|input| &input.coordinates).collect()
    }

    fn minimal(&self) -> &[Rational] {
        self.field.0.minimal_polynomial().unwrap_or_default()
    }

    fn splitting(&self, job: &Job, field: PrimeField) -> Result<Splitting> {
        let highest = highest_factor(field);
        Splitting::new(job, field, self.minimal(), highest)?.ok_or_else(|| {
            Error::precondition(format!(
                "the prime {} does not suit this number field: it must be odd, and leave the minimal \
                 polynomial with distinct factors of degree at most {highest}",
                field.modulus()
            ))
        })
    }

    /// One coordinate of an input in a factor's field, by a row of the reduction.
    fn specialized(
        &self,
        job: &Job,
        reduced: &Reduced,
        input: usize,
        row: &[u64],
    ) -> Result<Buffer<u64>> {
        let Input { polys, places, .. } = &self.inputs[input];
        let mut values = job.filled(polys.coefficients().len(), 0)?;
        let mut places = places.iter();
        for (poly, &power) in reduced.inputs[input].iter().zip(row.iter().cycle()) {
            job.check()?;
            for (&residue, &term) in poly.coefficients.iter().zip(&mut places) {
                values[term] = reduced.field.mul_add(residue, power, values[term]);
            }
        }
        Ok(values)
    }

    /// The inputs at each root of the minimal polynomial.
    fn at_roots(
        &self,
        job: &Job,
        reduced: &Reduced,
        splitting: &Splitting,
    ) -> Result<Vec<Reduced>> {
        let (field, order) = (reduced.field, self.problem.ideal.ring.order());
        let roots = splitting.factors.iter().take_while(|factor| factor.len() == 2).count();
        let at_root = |row: &Vec<u64>| {
            let inputs = self.inputs.iter().enumerate().map(|(index, input)| {
                let values = self.specialized(job, reduced, index, row)?;
                Polys::on_support(job, field, input.polys.support(), values, order)
            });
            Ok(Reduced { field, inputs: inputs.collect::<Result<_>>()? })
        };
        splitting.reduction[..roots].iter().map(at_root).collect()
    }

    /// The inputs at one root, for a prime that [`Operation::prefers`] accepts.
    pub(super) fn at_a_root(&self, job: &Job, reduced: &Reduced) -> Result<Reduced> {
        let root = self.at_roots(job, reduced, &self.splitting(job, reduced.field)?)?.pop();
        root.ok_or_else(|| Error::internal("the minimal polynomial has no root at a chosen prime"))
    }

    /// The results in the factors that are not linear.
    fn in_extensions(
        &self,
        job: &Job,
        (reduced, splitting): (&Reduced, &Splitting),
        trace: Option<&Trace>,
        invariants: &Invariants,
    ) -> Result<Vec<Part>> {
        let (problem, mut rows, mut parts) = (self.problem, &splitting.reduction[..], Vec::new());
        let task = problem.task.pinned(invariants);
        let plan = Plan { task: &task, ..problem.plan() };
        let integer = |word: u64| Rational::from_integer(word.into());
        for factor in &splitting.factors {
            let rows = rows.split_off(..factor.len() - 1).unwrap_or_default();
            if rows.len() == 1 {
                continue;
            }
            let minimal: Vec<_> = factor.iter().copied().map(integer).collect();
            let prime = CoefficientField::prime(&integer(reduced.field.modulus()))?;
            let field = prime.with_root("a", &minimal)?;
            let finite =
                field.finite().ok_or_else(|| Error::internal("a residue field is infinite"))?;
            let (mut packing, mut inputs) = (Packing::new(finite), Vec::new());
            for (index, Input { polys, .. }) in self.inputs.iter().enumerate() {
                let columns = rows.iter().map(|row| self.specialized(job, reduced, index, row));
                let columns = columns.collect::<Result<Vec<_>>>()?;
                let values = job.collect((0..polys.coefficients().len()).map(|term| {
                    packing.packed(&columns.iter().map(|column| column[term]).collect::<Vec<_>>())
                }))?;
                let order = problem.ideal.ring.order();
                inputs.push(Polys::on_support(
                    job,
                    Values(&field),
                    polys.support(),
                    values,
                    order,
                )?);
            }
            let inputs: Vec<_> = inputs.iter().collect();
            let replay =
                |trace| problem.replay_in(job, plan, finite, &inputs, (trace, Replay::Unverified));
            let replayed = trace.filter(|trace| problem.replays(trace)).map(replay).transpose()?;
            let Answer { polys, invariants } = match replayed.flatten() {
                Some(answer) => answer,
                None => problem.compute_in(job, plan, finite, &inputs)?,
            };
            let coordinate =
                |power| polys.converted(job, 0, |value| packing.coordinate(value, power));
            let coordinates = (0..rows.len()).map(coordinate).collect::<Result<_>>()?;
            parts.push(Part { coordinates, invariants });
        }
        Ok(parts)
    }

    /// The coordinates of the result modulo the prime, from that in each factor.
    fn interpolated(
        &self,
        job: &Job,
        field: PrimeField,
        splitting: &Splitting,
        parts: &[Part],
    ) -> Result<Answer<u64>> {
        let (order, first) = (self.result_order(), &parts[0]);
        let mut support = Arc::clone(first.coordinates[0].support());
        for Part { coordinates, invariants } in parts {
            let own = &coordinates[0];
            if *invariants != first.invariants
                || own.len() != support.len()
                || own.variables() != support.variables()
            {
                return Err(unlucky(field));
            } else if !Arc::ptr_eq(own.support(), &support) && *own.support() != support {
                support = support.union(job, own.support(), order)?;
            }
        }
        let spread = |polys: &Polys<u64>| {
            let column = polys.spread_over(job, &support, order)?;
            column.ok_or_else(|| Error::internal("a union lacks a term"))
        };
        let columns = parts.iter().flat_map(|part| &part.coordinates).map(spread);
        let columns = columns.collect::<Result<Vec<_>>>()?;
        let polys = Polys::of_coordinates(job, &support, columns.len(), |term, power| {
            let terms = splitting.interpolation[power].iter().zip(columns.iter().map(|c| &c[term]));
            let value = field.reduce(field.add_products(Default::default(), terms));
            Ok((value != 0).then_some(value))
        })?;
        Ok(Answer { polys, invariants: first.invariants.clone() })
    }

    /// The image, given the results at the roots; `None` for one that departed.
    fn completed(
        &self,
        job: &Job,
        (reduced, splitting): (&Reduced, &Splitting),
        at_roots: impl Iterator<Item = Option<Answer<u64>>>,
        (trace, invariants): (Option<&Trace>, &Invariants),
    ) -> Result<Answer<u64>> {
        let parts: Option<Vec<_>> = at_roots.map(|answer| answer.map(Part::from)).collect();
        let mut parts = parts.ok_or_else(|| unlucky(reduced.field))?;
        parts.append(&mut self.in_extensions(job, (reduced, splitting), trace, invariants)?);
        self.interpolated(job, reduced.field, splitting, &parts)
    }

    /// The images at some primes, with the replays at all their roots sharing the lanes.
    fn replayed(
        &self,
        job: &Job,
        primes: &[Reduced],
        trace: Option<&Trace>,
        invariants: &Invariants,
    ) -> Result<Vec<Option<Answer<u64>>>> {
        let (mut places, mut splittings) = (Vec::new(), Vec::new());
        for reduced in primes {
            let splitting = self.splitting(job, reduced.field)?;
            let mut roots = self.at_roots(job, reduced, &splitting)?;
            splittings.push((splitting, roots.len()));
            places.append(&mut roots);
        }
        let mut answers =
            modular::images(job, self.problem, &places, trace, invariants)?.into_iter();
        let work = primes.iter().zip(&splittings).map(|(reduced, (splitting, roots))| {
            let own: Vec<_> = answers.by_ref().take(*roots).collect();
            let helper = if primes.len() > 1 { job.subjob().serial() } else { job.subjob() };
            (helper, (reduced, splitting), own)
        });
        job.map(work.collect::<Vec<_>>().into_iter(), |(job, prime, own)| {
            match self.completed(&job, prime, own.into_iter(), (trace, invariants)) {
                Err(error) if error.kind() == ErrorKind::Precondition => Ok(None),
                outcome => outcome.map(Some),
            }
        })
    }
}

fn unlucky(field: PrimeField) -> Error {
    let prime = field.modulus();
    Error::precondition(format!(
        "the results at the conjugates modulo {prime} have different shapes"
    ))
}

impl Operation for Conjugates<'_> {
    fn result_order(&self) -> &Order {
        self.problem.result_order()
    }

    fn prefers(&self, job: &Job, field: PrimeField, rejected: usize) -> Result<bool> {
        let patience = PATIENCE + self.result_terms.load(Relaxed) / TERMS_PER_REJECTION;
        let most = highest_factor(field);
        let allowed =
            self.last_factor.load(Relaxed) << (rejected / patience).min(most.ilog2() as usize);
        let found = Splitting::degree_beside_root(job, field, self.minimal(), allowed.min(most))?;
        Ok(found.inspect(|&degree| self.last_factor.store(degree, Relaxed)).is_some())
    }

    fn compute(&self, job: &Job, reduced: &Reduced) -> Result<Answer<u64>> {
        let splitting = self.splitting(job, reduced.field)?;
        let roots = self.at_roots(job, reduced, &splitting)?;
        let answers = roots.iter().map(|root| self.problem.compute(job, root).map(Some));
        let answers = answers.collect::<Result<Vec<_>>>()?.into_iter();
        self.completed(job, (reduced, &splitting), answers, (None, &Invariants::None))
    }

    fn learn(&self, job: &Job, reduced: &Reduced) -> Result<(Answer<u64>, Option<Trace>)> {
        let splitting = self.splitting(job, reduced.field)?;
        let roots = self.at_roots(job, reduced, &splitting)?;
        let Some((first, others)) = roots.split_first() else {
            return Ok((self.compute(job, reduced)?, None));
        };
        let (first, trace) = Operation::learn(self.problem, job, first)?;
        self.result_terms.store(first.polys.coefficients().len(), Relaxed);
        self.last_factor.store(1, Relaxed);
        let invariants = first.invariants.clone();
        let mut answers = vec![Some(first)];
        let replays = modular::images(job, self.problem, others, trace.as_ref(), &invariants)?;
        for (root, replay) in others.iter().zip(replays) {
            answers.push(Some(replay.map_or_else(|| self.problem.compute(job, root), Ok)?));
        }
        let learned = (trace.as_ref(), &invariants);
        Ok((self.completed(job, (reduced, &splitting), answers.into_iter(), learned)?, trace))
    }

    fn own_images(
        &self,
        job: &Job,
        primes: &[Reduced],
        trace: Option<&Trace>,
        invariants: &Invariants,
    ) -> Option<Result<Vec<Option<Answer<u64>>>>> {
        Some(self.replayed(job, primes, trace, invariants))
    }
}
