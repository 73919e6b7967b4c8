//! Proofs over a number field. With its generator as a last variable and its minimal polynomial as one
//! more generator, an ideal lies over Q. Under an order that looks at that variable last, the reduced
//! basis there is the minimal polynomial and the reduced basis over the number field.

use super::{Algorithm, Generators, Ideal, Problem, Standing, Wrap};
use crate::arith::{Arithmetic, Rational, Rationals};
use crate::coefficients::{Value, Values};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::modular::Invariants;
use crate::poly::{Order, Polys, PolysBuilder, Ring};
use crate::route::Task;

fn widened(order: &Order, variables: usize) -> Order {
    match order {
        Order::Lex => Order::Lex,
        _ => order.followed_by(variables, Order::Lex, 1),
    }
}

impl Ideal {
    /// The polynomials over Q, followed by the minimal polynomial if they are to be `generators`.
    fn adjoined(&self, job: &Job, field: Values, generators: bool) -> Result<Self> {
        let (polys, names) = (field.polys_of(&self.generators)?, self.ring.variables());
        let is_basis = generators && self.is_groebner_basis();
        let monic = is_basis.then(|| polys.made_monic(job, field)).transpose()?;
        let mut builder = PolysBuilder::new(job, Rationals, names.len() + 1);
        let push = |builder: &mut PolysBuilder<_>, monomial: &[u32], vector: &[Rational]| {
            let mut terms = vector.iter().zip(0..);
            terms.try_for_each(|(c, power)| builder.push(&[monomial, &[power]].concat(), c.clone()))
        };
        for poly in monic.as_ref().unwrap_or(polys).iter() {
            poly.terms().try_for_each(|(monomial, c)| push(&mut builder, monomial, c.vector()))?;
            builder.end_polynomial()?;
        }
        if let Some(minimal) = field.0.minimal_polynomial().filter(|_| generators) {
            push(&mut builder, &vec![0; names.len()], minimal)?;
            builder.end_polynomial()?;
        }
        let order = widened(self.ring.order(), names.len());
        let polys = Generators::Rationals(builder.finish(&order)?);
        let ring =
            Ring::new(names.iter().map(|name| &name[..]).chain(field.0.generator()), 0, order)?;
        let standing = if is_basis { Standing::DeclaredBasis } else { Standing::Generators };
        Ok(Self { standing, ..Self::new(ring, polys, self.certainty) })
    }

    /// Back over the number field, without the minimal polynomial. The generator's powers are reduced.
    fn absorbed(&self, job: &Job, field: Values, order: &Order) -> Result<Polys<Value>> {
        let (polys, degree) = (Rationals.polys_of(&self.generators)?, field.0.degree());
        let last = polys.variables() - 1;
        let mut builder = PolysBuilder::new(job, field, last);
        for poly in polys.iter() {
            if poly.leading_monomial().is_some_and(|lead| lead[last] as usize == degree) {
                continue;
            }
            for (monomial, value) in poly.terms() {
                let mut vector = vec![Rationals::ZERO; monomial[last] as usize];
                vector.push(value.clone());
                builder.push(&monomial[..last], Value::from_vector(vector))?;
            }
            builder.end_polynomial()?;
        }
        builder.finish(order)
    }
}

impl Problem {
    /// The result of a problem that is prepared, with a proof where there is one. The job certifies.
    pub(super) fn prove_algebraic(
        &self,
        job: &Job,
        field: Values,
    ) -> Result<(Generators, Invariants)> {
        if let Some(proved) = self.prove_adjoined(job, field)? {
            return Ok((field.wrap(proved), Invariants::None));
        } else if !matches!(self.task, Task::Solve { .. }) {
            return self.lift(job, None);
        }
        let (equations, invariants) = self.lift(&job.subjob().randomized(), None)?;
        if !self.proves_solutions(job, field, field.polys_of(&equations)?, &invariants)? {
            job.mark_probable();
        }
        Ok((equations, invariants))
    }

    fn prove_adjoined(&self, job: &Job, field: Values) -> Result<Option<Polys<Value>>> {
        let order = widened(self.ring.order(), self.ring.variables().len());
        let ideal = || self.ideal.adjoined(job, field, true);
        let problem = match (&self.task, &self.operand) {
            (Task::Basis, _) => Self::basis(&ideal()?, &order, Algorithm::Auto)?,
            (&Task::Eliminate { count }, _) => {
                Self::elimination(&ideal()?, count, &order, Algorithm::Auto)?
            }
            (Task::NormalForms, Some(operand)) => {
                Self::normal_forms(&ideal()?, &operand.adjoined(job, field, false)?)?
            }
            _ => return Ok(None),
        };
        let proved = problem.perform(job)?.absorbed(job, field, self.ring.order())?;
        // A named algorithm is for the ideal that the caller gave. It must apply, and find the same.
        if self.algorithm != Algorithm::Auto
            && *field.polys_of(&self.lift(&job.subjob().randomized(), None)?.0)? != proved
        {
            return Err(Error::internal("the named algorithm departs from the proved result"));
        }
        Ok(Some(proved))
    }

    /// Whether a parametrization without multiple points is proved. Its equations hold on the ideal,
    /// so the quotient is one of K[T]/R, and the dimensions agree. R is squarefree modulo a prime.
    fn proves_solutions(
        &self,
        job: &Job,
        field: Values,
        equations: &Polys<Value>,
        invariants: &Invariants,
    ) -> Result<bool> {
        let Invariants::Parametrization { degree, .. } = *invariants else { return Ok(false) };
        if degree > 0 && equations.get(1).degree() != degree as u64 {
            return Ok(false);
        }
        let (variables, order) = (equations.variables(), &Order::Grevlex);
        let mut builder = PolysBuilder::new(job, field, variables);
        let generators = field.polys_of(&self.ideal.generators)?.iter();
        builder.append_mapped(generators, |own, image| image[..own.len()].copy_from_slice(own))?;
        builder.append(equations.iter().take(usize::from(degree > 0)))?;
        let ring = self.ring.with_order(order.clone())?;
        let ideal = |polys| Ideal::new(ring.clone(), field.wrap(polys), self.ideal.certainty);
        let basis = ideal(builder.finish(order)?).basis(job, order, Algorithm::Auto)?;
        let equations = ideal(equations.reordered(job, field, order)?);
        let staircase = basis.leading(job, order)?.0;
        Ok(staircase.has_finite_staircase()
            && staircase.staircase(job, order, None)?.len() == degree
            && Self::normal_forms(&basis, &equations)?.perform(job)?.term_count() == 0)
    }
}
