//! The random point through which all lines go, and the monomials that FGLM finds there.

use super::parametric::ParametricSystem;
use super::request::Request;
use crate::arith::FiniteField;
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System};
use crate::fglm::{self, Route};
use crate::poly::{MonomialIdeal, Monomials, Order, Polys};

pub(super) struct Base<'a> {
    pub(super) point: Vec<u64>,
    /// The generators there. No term vanishes.
    pub(super) generators: Polys<u64>,
    pub(super) order: &'a Order,
    /// The monomials that the tails can have, in increasing order.
    pub(super) standard: Monomials,
    /// The leading monomials, in increasing order.
    pub(super) leads: Monomials,
}

impl<'a> Base<'a> {
    /// `None` if the point is seen to be bad: the generic fiber has this degree.
    pub(super) fn new(
        job: &Job,
        parametric: &ParametricSystem,
        request: Request<'a>,
        degree: usize,
    ) -> Result<Option<Self>> {
        let (field, unknowns, mut random) = (parametric.field, parametric.unknowns(), job.random());
        let point: Vec<u64> =
            (0..parametric.parameters()).map(|_| field.random(&mut random)).collect();
        let generators = parametric.at(job, &point)?;
        if generators.coefficients().len() < parametric.support.term_count() {
            return Ok(None);
        }
        let grevlex = f4::basis(
            job,
            System::generators(field, &Order::Grevlex, &generators),
            &Order::Grevlex,
        )?;
        let leading = MonomialIdeal::new(job, unknowns, grevlex.leading_monomials())?;
        let staircase = leading
            .has_finite_staircase()
            .then(|| leading.staircase_within(job, &Order::Grevlex, None, degree));
        if staircase.transpose()?.flatten().is_none_or(|staircase| staircase.len() != degree) {
            return Ok(None);
        }
        let grevlex = System::basis(field, &Order::Grevlex, &grevlex);
        let (mut standard, mut leads) =
            (Monomials::new(job, unknowns), Monomials::new(job, unknowns));
        if request.eliminant {
            let power = |exponent: usize| [vec![0; unknowns - 1], vec![exponent as u32]].concat();
            let top = fglm::eliminant(job, grevlex)?.len() - 1;
            (0..top).try_for_each(|exponent| standard.push(&power(exponent)))?;
            leads.push(&power(top))?;
        } else {
            let basis = fglm::change_order(job, grevlex, request.order, Route::Fastest)?;
            leads = Monomials::collect(job, unknowns, basis.leading_monomials())?;
            standard = MonomialIdeal::new(job, unknowns, leads.iter())?.staircase(
                job,
                request.order,
                None,
            )?;
        }
        Ok(Some(Self { point, generators, order: request.order, standard, leads }))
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
        Monomials::collect(
            job,
            self.leads.variables(),
            self.standard.iter().chain(self.leads.iter()),
        )?
        .sorted(job, self.order)
    }
}
