//! Bases at random points that take no part in finding the answer, and so can check it.
//!
//! A wrong answer passes only on a hypersurface whose degree is bounded through Bézout's theorem or,
//! in positive dimension, as in `special`. There are enough points to make that unlikelier than 2^-40.
//! Where the field is too small for that, they are drawn from an extension.

use super::element::PseudoDivision;
use super::gcd::are_coprime;
use super::parametric::ParametricSystem;
use super::point::Point;
use super::special;
use super::target::{Part, Target};
use super::vanishing::vanishes;
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System, with_engine};
use crate::fglm::Quotient;
use crate::linalg::GroundField;
use crate::poly::{HilbertSeries, MonomialIdeal, Monomials, Order, Polys, divides};
use crate::upoly::Univariate;

const GREVLEX: &Order = &Order::Grevlex;

/// With room for the union over retries.
const CONFIDENCE_BITS: f64 = 48.0;
/// A point of an extension of degree k costs about as much as this times k^3 points of the field.
const EXTENSION_COST: f64 = 2.0;
/// Up to this many solutions, a count of them checks a basis sooner than a change of order does.
const MOST_COUNTED: usize = 1 << 14;

/// What the basis at a point looks like.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Empty,
    /// With the number of solutions.
    Finite(usize),
    /// With the dimension.
    Infinite(usize),
    /// Those of the elements that are wanted, in increasing order.
    Leads(Monomials),
}

struct Probe<K: GroundField> {
    point: Point<K>,
    /// Under the target's order if the shape is its leading monomials, and else under grevlex.
    basis: Polys<K::Element>,
    shape: Shape,
    /// Whether the bound on the special points has taken in the degrees here.
    is_weighed: bool,
}

pub(super) struct Probes<'a, K: GroundField> {
    system: &'a ParametricSystem<K>,
    target: &'a Target<K>,
    /// The logarithm of the degree of the hypersurface on which a point is special.
    bad_bits: f64,
    extension: usize,
    /// They all have one shape, and there is at least one.
    probes: Vec<Probe<K>>,
}

fn field_bits<K: GroundField>(field: K) -> f64 {
    (field.capped_cardinality() as f64).log2()
}

/// How many points with so many bits are enough.
fn points_needed(bits: f64, bad_bits: f64) -> f64 {
    (CONFIDENCE_BITS / (bits - bad_bits).max(0.0)).ceil()
}

/// The degree of the extension in which enough points cost least. One special point among them fails
/// a right answer, so they must also be likely to have none.
fn cheapest_extension(bits: f64, bad_bits: f64) -> usize {
    let cost = |degree: f64| {
        let each = if degree > 1.0 { EXTENSION_COST * degree.powi(3) } else { 1.0 };
        each * points_needed(degree * bits, bad_bits)
    };
    let degrees = 1..=((CONFIDENCE_BITS + bad_bits) / bits).ceil() as usize;
    let avoids_special = |&degree: &usize| {
        let bits = degree as f64 * bits;
        2.0 * points_needed(bits, bad_bits) <= (bits - bad_bits).exp2()
    };
    let cheaper = |&a: &usize, &b: &usize| cost(a as f64).total_cmp(&cost(b as f64));
    degrees.filter(avoids_special).min_by(cheaper).unwrap_or(1)
}

impl<'a, K: GroundField> Probes<'a, K> {
    /// One probe, which is most likely right.
    pub(super) fn new(
        job: &Job,
        system: &'a ParametricSystem<K>,
        target: &'a Target<K>,
    ) -> Result<Self> {
        job.mark_probable();
        job.report("generic fiber", 0, 0)?;
        let bezout_bits = system.bezout_bound().log2().min(64.0);
        let bad_bits =
            2.0 + if target.part == Part::Eliminant { bezout_bits } else { 2.0 * bezout_bits };
        let extension = cheapest_extension(field_bits(system.field), bad_bits);
        let mut probes = Self { system, target, bad_bits, extension, probes: Vec::new() };
        probes.draw(job, 1)?;
        Ok(probes)
    }

    pub(super) fn shape(&self) -> &Shape {
        &self.probes[0].shape
    }

    pub(super) fn into_shape(mut self) -> Shape {
        self.probes.swap_remove(0).shape
    }

    /// Draws until so many in a row agree.
    pub(super) fn draw(&mut self, job: &Job, count: usize) -> Result<()> {
        let ring = Univariate::new(job, self.system.field);
        while self.probes.len() < count {
            let point = Point::random(&ring, self.system.parameters(), self.extension)?;
            let probe = Probe::new(&ring, self.system, self.target, point)?;
            self.probes.retain(|other| other.shape == probe.shape);
            self.probes.push(probe);
        }
        Ok(())
    }

    /// Draws until the shape is as sure as an answer must be. With no parameter one probe is.
    pub(super) fn confirm(&mut self, job: &Job) -> Result<&Shape> {
        let ring = Univariate::new(job, self.system.field);
        while self.system.parameters() > 0 {
            let bits = self.extension as f64 * field_bits(self.system.field);
            if let Some(probe) = self.probes.iter_mut().find(|probe| !probe.is_weighed) {
                let bad_bits = probe.weigh(&ring, self.system, self.target)?;
                self.allow_for(bad_bits.unwrap_or(0.0));
            } else if (self.probes.len() as f64) < points_needed(bits, self.bad_bits) {
                self.draw(job, self.probes.len() + 1)?;
            } else {
                break;
            }
        }
        Ok(self.shape())
    }

    /// Raises the degree of the hypersurface. The probes go if their field is now too small.
    fn allow_for(&mut self, bad_bits: f64) {
        if bad_bits > self.bad_bits {
            let extension = cheapest_extension(field_bits(self.system.field), bad_bits);
            self.bad_bits = bad_bits;
            if extension > self.extension {
                (self.extension, self.probes) = (extension, Vec::new());
            }
        }
    }

    /// Whether polynomials with the parameters last are the answer. They must be primitive, reduced,
    /// and lie in the ideal at every point. There they must have the leading monomials of the basis, or
    /// leave a staircase of its size; an eliminant must have no smaller degree.
    pub(super) fn accept(&mut self, job: &Job, candidate: &Polys<K::Element>) -> Result<bool> {
        job.report("checking at new points", 0, 0)?;
        let (field, unknowns) = (self.system.field, self.target.unknowns);
        let ring = Univariate::new(job, field);
        let candidate =
            ParametricSystem::new(job, field, candidate, (unknowns, &self.target.order))?;
        let Some(leads) = leads_if_reduced(&ring, &candidate)? else { return Ok(false) };
        // A wrong candidate also passes where its error vanishes.
        if self.system.parameters() > 0 {
            self.allow_for(2.0 + (candidate.split.top_degree(GREVLEX) as f64).log2());
        }
        let target = self.target;
        let has_shape = match self.confirm(job)? {
            Shape::Leads(expected) => leads == *expected,
            Shape::Finite(_) if target.part == Part::Eliminant => {
                leads.len() == 1 && target.keeps(leads.get(0))
            }
            shape @ Shape::Finite(_) => Shape::counted(job, unknowns, leads.iter(), 1)? == *shape,
            Shape::Empty | Shape::Infinite(_) => false,
        };
        for probe in &self.probes {
            if !has_shape || !probe.admits(&ring, self.target, &candidate)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The leading monomials in the unknowns, if they increase, the polynomials are primitive, and none
/// can reduce another.
fn leads_if_reduced<K: GroundField>(
    ring: &Univariate<K>,
    candidate: &ParametricSystem<K>,
) -> Result<Option<Monomials>> {
    let (job, support, unknowns) = (ring.job, &candidate.support, candidate.unknowns());
    let (mut leads, mut in_tail) = (job.buffer(), job.filled(support.monomial_count(), false)?);
    for index in 0..support.len() {
        let Some((&lead, tail)) = support.terms_of(index).split_first() else { return Ok(None) };
        leads.push(lead)?;
        tail.iter().for_each(|&term| in_tail[term as usize] = true);
        if !are_coprime(ring, candidate.coefficients_of(index))? {
            let division = PseudoDivision::new(job, ring.field, candidate.variables());
            let element = division.split(candidate.split.get(index), unknowns, &candidate.order)?;
            if division.content(&element)?.is_some() {
                return Ok(None);
            }
        }
    }
    for (number, monomial) in (0..).zip(support.monomials()) {
        job.check()?;
        let reduces = |&lead: &u32| {
            (lead != number || in_tail[number as usize])
                && divides(support.monomial(lead), monomial)
        };
        if leads.iter().any(reduces) {
            return Ok(None);
        }
    }
    let increase = leads.is_sorted_by(|a, b| a > b);
    let leads = leads.iter().map(|&lead| support.monomial(lead));
    increase.then(|| Monomials::collect(job, unknowns, leads)).transpose()
}

impl Shape {
    /// Whether there is more to find than the shape tells.
    pub(super) fn has_coefficients(&self) -> bool {
        match self {
            Self::Finite(_) => true,
            Self::Leads(leads) => leads.len() > 0,
            Self::Empty | Self::Infinite(_) => false,
        }
    }
    /// From the leading monomials over an extension of this degree.
    fn counted<'m>(
        job: &Job,
        variables: usize,
        leads: impl Iterator<Item = &'m [u32]>,
        extension: usize,
    ) -> Result<Self> {
        let series = HilbertSeries::new(job, &MonomialIdeal::new(job, variables, leads)?)?;
        Ok(match series.dimension_and_degree(job)? {
            None => Self::Empty,
            Some((0, degree)) => {
                Self::Finite(usize::try_from(degree / extension).unwrap_or(usize::MAX))
            }
            Some((dimension, _)) => Self::Infinite(dimension),
        })
    }
}

impl<K: GroundField> Probe<K> {
    fn new(
        ring: &Univariate<K>,
        system: &ParametricSystem<K>,
        target: &Target<K>,
        point: Point<K>,
    ) -> Result<Self> {
        let (job, field, unknowns) = (ring.job, ring.field, target.unknowns);
        let generators = point.specialize(ring, system, GREVLEX)?;
        let variables = generators.variables();
        let must_count = matches!(target.part, Part::Finite | Part::Eliminant);
        let may_count = target.part == Part::Whole
            && target.order != *GREVLEX
            && system.support.len() >= unknowns
            && !f4::is_plain(&generators.reordered(job, field, &target.order_on(variables))?);
        if must_count || may_count {
            let basis = f4::basis(job, System::generators(field, GREVLEX, &generators), GREVLEX)?;
            let shape = Shape::counted(job, variables, basis.leading_monomials(), point.degree())?;
            if must_count || matches!(shape, Shape::Empty | Shape::Finite(..=MOST_COUNTED)) {
                return Ok(Self { point, basis, shape, is_weighed: false });
            }
        }
        let basis = target.basis(job, &generators)?;
        // The first element over an extension is its modulus.
        let leads =
            basis.leading_monomials().skip(variables - unknowns).map(|lead| &lead[..unknowns]);
        let leads = Monomials::collect(job, unknowns, leads.filter(|lead| target.keeps(lead)))?;
        let shape = if basis.has_unit() { Shape::Empty } else { Shape::Leads(leads) };
        Ok(Self { point, basis, shape, is_weighed: false })
    }

    /// What [`special::degree_bits`] gives here.
    fn weigh(
        &mut self,
        ring: &Univariate<K>,
        system: &ParametricSystem<K>,
        target: &Target<K>,
    ) -> Result<Option<f64>> {
        self.is_weighed = true;
        let Shape::Leads(_) = self.shape else { return Ok(None) };
        let generators = self.point.specialize(ring, system, GREVLEX)?;
        special::degree_bits(ring.job, (system, target), [&generators, &self.basis])
    }

    /// By an elimination. It is needed where x + w falls in a subfield.
    fn eliminant_degree(&self, job: &Job, target: &Target<K>) -> Result<u32> {
        let basis = target.basis(job, &self.basis)?;
        let first = basis.leading_monomials().nth(basis.variables() - target.unknowns);
        Ok(first.map_or(0, |lead| lead[target.unknowns - 1]))
    }

    fn admits(
        &self,
        ring: &Univariate<K>,
        target: &Target<K>,
        candidate: &ParametricSystem<K>,
    ) -> Result<bool> {
        let (job, field, variables) = (ring.job, ring.field, self.basis.variables());
        if let Shape::Leads(_) = self.shape {
            let order = target.order_on(variables);
            // Elements that are not wanted must not reduce a tail either.
            let others = self.basis.leading_monomials().skip(variables - target.unknowns);
            for lead in others.filter(|lead| !target.keeps(lead)) {
                job.check()?;
                if candidate.support.monomials().any(|monomial| divides(lead, monomial)) {
                    return Ok(false);
                }
            }
            let members = self.point.specialize(ring, candidate, &order)?;
            let remainders =
                f4::normal_forms(job, System::basis(field, &order, &self.basis), &members)?;
            return Ok(remainders.coefficients().is_empty());
        }
        let coefficients = self.point.coefficients(ring, candidate)?;
        with_engine!(job, System::basis(field, GREVLEX, &self.basis), |engine| {
            let mut quotient = Quotient::new(&mut engine, "a fiber")?;
            if target.part == Part::Eliminant {
                // The powers of x + w span no more than those of x do over K[w].
                let last = target.unknowns - 1;
                let form: Vec<_> =
                    (0..variables).map(|at| field.element(u64::from(at >= last))).collect();
                let degree = quotient.minimal_polynomial(ring, &form)?.len() - 1;
                let claimed = candidate.support.monomial(0)[last];
                if degree < claimed as usize * self.point.degree()
                    && self.eliminant_degree(job, target)? < claimed
                {
                    return Ok(false);
                }
            }
            vanishes(&mut quotient, candidate, &coefficients)
        })
    }
}
