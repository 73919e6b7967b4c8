//! Fibers over random points that take no part in finding the answer, and so can check it.
//!
//! A wrong answer passes only on a hypersurface whose degree is bounded through Bézout's theorem.
//! There are enough points to make that unlikelier than 2^-40. Where the field is too small for
//! that, one point is drawn from an extension K[w]/(m), and w joins the unknowns.

use super::element::PseudoDivision;
use super::parametric::ParametricSystem;
use super::request::Request;
use crate::arith::{FiniteField, PrimeField};
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System, with_engine};
use crate::fglm::{Multiplication, Quotient};
use crate::linalg::LaneField;
use crate::poly::{
    HilbertSeries, MonomialIdeal, MonomialSet, Monomials, Order, Polys, PolysBuilder, divides,
};
use crate::upoly::{Modulus, UniPoly, Univariate, trimmed};

/// With room for the union over retries.
const CONFIDENCE_BITS: f64 = 48.0;
/// If a point of the field gives fewer bits of confidence, one point of an extension is cheaper.
const LEAST_BITS_A_POINT: f64 = 4.0;

/// How large a fiber is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Extent {
    Empty,
    /// With its degree.
    Finite(usize),
    /// With its dimension.
    Infinite(usize),
}

struct Probe {
    modulus: Modulus,
    point: Vec<UniPoly>,
    /// The grevlex basis there, with w last.
    basis: Polys<u64>,
    extent: Extent,
}

pub(super) struct Probes {
    pub(super) extent: Extent,
    probes: Vec<Probe>,
}

impl Probes {
    pub(super) fn new(job: &Job, parametric: &ParametricSystem, request: Request) -> Result<Self> {
        job.mark_probable();
        job.report("generic fiber", 0, 0)?;
        let ring = Univariate::new(job, parametric.field);
        let bezout_bits = parametric.bezout_bound().log2().min(64.0);
        let bad_bits = 2.0 + if request.eliminant { bezout_bits } else { 2.0 * bezout_bits };
        let field_bits = (parametric.field.modulus() as f64).log2();
        let (count, extension) = if field_bits - bad_bits >= LEAST_BITS_A_POINT {
            ((CONFIDENCE_BITS / (field_bits - bad_bits)).ceil() as usize, 1)
        } else {
            (1, ((CONFIDENCE_BITS + bad_bits) / field_bits).ceil() as usize)
        };
        // Draws until enough in a row agree.
        let mut probes: Vec<Probe> = Vec::new();
        while probes.len() < count {
            let probe = Probe::new(&ring, parametric, extension)?;
            probes.retain(|other| other.extent == probe.extent);
            probes.push(probe);
        }
        Ok(Self { extent: probes[0].extent, probes })
    }

    /// Whether polynomials with the parameters last are the answer. They must be primitive and vanish
    /// on every fiber. A basis must be reduced and leave a staircase of the fibers' degree, and an
    /// eliminant must have no smaller degree on them.
    pub(super) fn accept(
        &self,
        job: &Job,
        parametric: &ParametricSystem,
        request: Request,
        candidate: &Polys<u64>,
    ) -> Result<bool> {
        job.report("checking at new points", 0, 0)?;
        let (ring, unknowns) = (Univariate::new(job, parametric.field), parametric.unknowns());
        let Some(leading) = leading_ideal_if_reduced(job, parametric, request.order, candidate)?
        else {
            return Ok(false);
        };
        let series = HilbertSeries::new(job, &leading)?;
        if !request.eliminant && Extent::of(job, &series, 1)? != self.extent {
            return Ok(false);
        }
        let candidate = parametric.like(job, candidate)?;
        for probe in &self.probes {
            let coefficients = candidate
                .coefficients_at(&ring, &probe.point, |a, b| ring.mul_mod(a, b, &probe.modulus))?;
            let holds = with_engine!(
                job,
                System::basis(parametric.field, &Order::Grevlex, &probe.basis),
                |engine| {
                    let mut quotient = Quotient::new(&mut engine, "a fiber")?;
                    if request.eliminant {
                        // The powers of x + w span no more than those of x do over K[w].
                        let form = [vec![0; unknowns - 1], vec![1, 1]].concat();
                        let degree = quotient.minimal_polynomial(&ring, &form)?.len() - 1;
                        if degree < leading.top_degree() as usize * probe.modulus.degree() {
                            return Ok(false);
                        }
                    }
                    vanishes(&mut quotient, &candidate, &coefficients)
                }
            )?;
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// That in the unknowns, if the polynomials are primitive and none can reduce another.
fn leading_ideal_if_reduced(
    job: &Job,
    parametric: &ParametricSystem,
    order: &Order,
    candidate: &Polys<u64>,
) -> Result<Option<MonomialIdeal>> {
    let (division, unknowns) = (PseudoDivision::new(job, parametric), parametric.unknowns());
    let (mut leads, mut tails) = (Monomials::new(job, unknowns), MonomialSet::new(job, unknowns));
    for poly in candidate.iter() {
        let element = division.split(poly, unknowns, order)?;
        let mut monomials = element.keys().rev();
        let (Some(lead), None) = (monomials.next(), division.content(&element)?) else {
            return Ok(None);
        };
        leads.push(&lead.0)?;
        monomials.try_for_each(|monomial| tails.insert(&monomial.0).map(drop))?;
    }
    let leading = MonomialIdeal::new(job, unknowns, leads.iter())?;
    for tail in 0..tails.len() as u32 {
        job.check()?;
        if leads.iter().any(|lead| divides(lead, tails.get(tail))) {
            return Ok(None);
        }
    }
    Ok((leading.generators().len() == leads.len()).then_some(leading))
}

impl Extent {
    /// From the series of its leading ideal over an extension of this degree.
    fn of(job: &Job, series: &HilbertSeries, extension: usize) -> Result<Self> {
        Ok(match series.dimension_and_degree(job)? {
            None => Self::Empty,
            Some((0, degree)) => {
                Self::Finite(usize::try_from(degree / extension).unwrap_or(usize::MAX))
            }
            Some((dimension, _)) => Self::Infinite(dimension),
        })
    }
}

impl Probe {
    fn new(ring: &Univariate, parametric: &ParametricSystem, extension: usize) -> Result<Self> {
        let (job, field, unknowns) = (ring.job, parametric.field, parametric.unknowns());
        let (modulus, mut random) =
            (ring.modulus(&ring.random_irreducible(extension)?)?, job.random());
        let coordinate = |_| trimmed((0..extension).map(|_| field.random(&mut random)).collect());
        let point: Vec<UniPoly> = (0..parametric.parameters()).map(coordinate).collect();
        let coefficients =
            parametric.coefficients_at(ring, &point, |a, b| ring.mul_mod(a, b, &modulus))?;

        let mut builder = PolysBuilder::new(job, field, unknowns + 1);
        let push = |builder: &mut PolysBuilder<_>, monomial: &[u32], poly: &[u64]| {
            poly.iter()
                .zip(0..)
                .try_for_each(|(&value, power)| builder.push(&[monomial, &[power]].concat(), value))
        };
        for index in 0..parametric.support.len() {
            for (&term, poly) in parametric
                .support
                .terms_of(index)
                .iter()
                .zip(&coefficients[parametric.support.range(index)])
            {
                push(&mut builder, parametric.support.monomial(term), poly)?;
            }
            builder.end_polynomial()?;
        }
        push(&mut builder, &vec![0; unknowns], &modulus.poly)?;
        builder.end_polynomial()?;
        let generators = builder.finish(&Order::Grevlex)?;
        let basis = f4::basis(
            job,
            System::generators(field, &Order::Grevlex, &generators),
            &Order::Grevlex,
        )?;
        let leading = MonomialIdeal::new(job, unknowns + 1, basis.leading_monomials())?;
        let extent = Extent::of(job, &HilbertSeries::new(job, &leading)?, extension)?;
        Ok(Self { modulus, point, basis, extent })
    }
}

/// Whether the candidate, with these polynomials in w as coefficients, is zero in the quotient.
fn vanishes<F: LaneField<Ground = PrimeField>>(
    quotient: &mut Quotient<F>,
    candidate: &ParametricSystem,
    coefficients: &[UniPoly],
) -> Result<bool> {
    let (job, field, unknowns, size) =
        (quotient.engine.job, quotient.engine.field, candidate.unknowns(), quotient.dimension());
    let mut matrices: Vec<Option<Multiplication<F>>> = (0..=unknowns).map(|_| None).collect();
    let mut multiply = |variable: usize, vector: &[F::Element]| {
        let matrix = match &mut matrices[variable] {
            Some(matrix) => matrix,
            vacant => vacant.insert(Multiplication::by_variable(quotient, variable)?),
        };
        matrix.multiplied(vector)
    };
    // Each monomial's normal form comes from that of its quotient by its last variable.
    let mut known = MonomialSet::new(job, unknowns);
    known.insert(&vec![0; unknowns])?;
    let mut forms =
        vec![job.collect((0..size).map(|index| if index == 0 { field.one() } else { F::ZERO }))?];
    for monomial in candidate.support.monomials() {
        let (mut partial, mut number) = (vec![0; unknowns], 0);
        for variable in (0..unknowns)
            .flat_map(|variable| std::iter::repeat_n(variable, monomial[variable] as usize))
        {
            partial[variable] += 1;
            let parent = std::mem::replace(&mut number, known.insert(&partial)? as usize);
            if number == forms.len() {
                forms.push(multiply(variable, &forms[parent])?);
            }
        }
    }
    for index in 0..candidate.support.len() {
        let form = |&term: &u32| {
            known.find(candidate.support.monomial(term)).map(|number| &*forms[number as usize])
        };
        let terms: Vec<_> = candidate
            .support
            .terms_of(index)
            .iter()
            .filter_map(form)
            .zip(&coefficients[candidate.support.range(index)])
            .collect();
        let mut value = job.filled(size, F::ZERO)?;
        for power in (0..terms.iter().map(|(_, poly)| poly.len()).max().unwrap_or(0)).rev() {
            let mut sums = job.filled(size, F::Sum::default())?;
            field.add_multiples(
                &mut sums,
                terms
                    .iter()
                    .filter_map(|(form, poly)| Some((field.import(*poly.get(power)?), *form))),
            );
            value
                .iter_mut()
                .zip(sums.iter())
                .for_each(|(value, &sum)| *value = field.add(*value, field.reduce(sum)));
            if power > 0 {
                value = multiply(unknowns, &value)?;
            }
        }
        if value.iter().any(|&entry| entry != F::ZERO) {
            return Ok(false);
        }
    }
    Ok(true)
}
