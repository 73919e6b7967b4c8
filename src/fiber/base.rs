//! The random point through which the lines go, and the monomials of the basis there.

use super::parametric::ParametricSystem;
use super::probe::Shape;
use super::target::{Part, Target};
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System};
use crate::fglm::{self, Route};
use crate::linalg::GroundField;
use crate::poly::{MonomialIdeal, MonomialSet, Monomials, Order, Polys};

const GREVLEX: &Order = &Order::Grevlex;

pub(super) struct Base<'a, K: GroundField> {
    pub(super) point: Vec<K::Element>,
    /// The generators there, sorted by grevlex. No term vanishes.
    pub(super) generators: Polys<K::Element>,
    pub(super) order: &'a Order,
    /// The monomials that the tails can have, in increasing order. They and the leading monomials are
    /// closed under division by the last variable.
    pub(super) standard: Monomials,
    /// The leading monomials, in increasing order.
    pub(super) leads: Monomials,
}

impl<'a, K: GroundField> Base<'a, K> {
    /// `None` if the point is seen to be bad: most points have this shape.
    pub(super) fn new(
        job: &Job,
        system: &ParametricSystem<K>,
        target: &'a Target<K>,
        shape: &Shape,
    ) -> Result<Option<Self>> {
        let (field, mut random) = (system.field, job.random());
        let point: Vec<_> = (0..system.parameters()).map(|_| field.random(&mut random)).collect();
        let generators = system.at(job, &point)?;
        if generators.coefficients().len() < system.support.term_count() {
            return Ok(None);
        }
        let found = match shape {
            Shape::Finite(degree) => by_fglm(job, field, &generators, target, *degree)?,
            Shape::Leads(leads) => {
                let found = from_basis(job, &target.basis(job, &generators)?, target)?;
                Some(found).filter(|found| found[1] == *leads)
            }
            Shape::Empty | Shape::Infinite(_) => None,
        };
        let order = &target.order;
        Ok(found.map(|[standard, leads]| Self { point, generators, order, standard, leads }))
    }

    /// How many standard monomials lie below a leading one.
    pub(super) fn tail_length(&self, element: usize) -> usize {
        self.standard
            .iter()
            .take_while(|monomial| self.order.compare(monomial, self.leads.get(element)).is_lt())
            .count()
    }

    /// The standard and the leading monomials together, in increasing order.
    pub(super) fn monomials(&self, job: &Job) -> Result<Monomials> {
        let both = self.standard.iter().chain(self.leads.iter());
        Monomials::collect(job, self.leads.variables(), both)?.sorted(job, self.order)
    }
}

/// The standard and the leading monomials, if there are `degree` solutions.
fn by_fglm<K: GroundField>(
    job: &Job,
    field: K,
    generators: &Polys<K::Element>,
    target: &Target<K>,
    degree: usize,
) -> Result<Option<[Monomials; 2]>> {
    let (unknowns, order) = (target.unknowns, &target.order);
    let grevlex = f4::basis(job, System::generators(field, GREVLEX, generators), GREVLEX)?;
    let leading = MonomialIdeal::new(job, unknowns, grevlex.leading_monomials())?;
    let staircase = leading
        .has_finite_staircase()
        .then(|| leading.staircase_within(job, GREVLEX, None, degree));
    if staircase.transpose()?.flatten().is_none_or(|staircase| staircase.len() != degree) {
        return Ok(None);
    }
    let grevlex = System::basis(field, GREVLEX, &grevlex);
    if target.part == Part::Eliminant {
        let [mut standard, mut leads] = [(); 2].map(|()| Monomials::new(job, unknowns));
        let power = |exponent: usize| [vec![0; unknowns - 1], vec![exponent as u32]].concat();
        let top = fglm::eliminant(job, grevlex)?.len() - 1;
        (0..top).try_for_each(|exponent| standard.push(&power(exponent)))?;
        leads.push(&power(top))?;
        return Ok(Some([standard, leads]));
    }
    let basis = fglm::change_order(job, grevlex, order, Route::Fastest)?;
    let leads = Monomials::collect(job, unknowns, basis.leading_monomials())?;
    let standard = MonomialIdeal::new(job, unknowns, leads.iter())?.staircase(job, order, None)?;
    Ok(Some([standard, leads]))
}

/// The standard and the leading monomials that the wanted elements of a basis need.
fn from_basis<K: GroundField>(
    job: &Job,
    basis: &Polys<K::Element>,
    target: &Target<K>,
) -> Result<[Monomials; 2]> {
    let unknowns = target.unknowns;
    let wanted =
        basis.iter().filter(|poly| poly.leading_monomial().is_some_and(|lead| target.keeps(lead)));
    let leads = Monomials::collect(
        job,
        unknowns,
        wanted.clone().filter_map(|poly| poly.leading_monomial()),
    )?;
    let (mut seen, mut standard) = (MonomialSet::of(job, &leads)?, Monomials::new(job, unknowns));
    for poly in wanted {
        for (term, (monomial, _)) in poly.terms().enumerate() {
            let (mut divisor, mut is_lead) = (monomial.to_vec(), term == 0);
            while std::mem::take(&mut is_lead) || seen.find(&divisor).is_none() {
                job.check_step(seen.len())?;
                if seen.insert_cancellably(job, &divisor)? as usize >= leads.len() {
                    standard.push(&divisor)?;
                }
                let Some(last) = divisor.iter_mut().rfind(|power| **power > 0) else { break };
                *last -= 1;
            }
        }
    }
    Ok([standard.sorted(job, &target.order)?, leads])
}
