//! I K(z)[x] ∩ K[z, x]: the primary components of I on which the parameters z are independent.
//!
//! It is the saturation of the generic fiber's basis by that basis's leading coefficients. These are
//! far smaller than those of a basis under a block order, which vanish on the other components too.

use super::algebra::{Algebra, GREVLEX};
use crate::error::Result;
use crate::fiber::Goal;
use crate::linalg::GroundField;
use crate::poly::{Monomials, Polys};

pub(super) struct Contraction<E> {
    pub(super) ideal: Polys<E>,
    /// The reduced basis over K(z), cleared of denominators.
    pub(super) fiber: Polys<E>,
    /// Its leading monomials, in the unknowns alone.
    pub(super) leads: Monomials,
    /// Its leading coefficients.
    pub(super) coefficients: Polys<E>,
}

impl<K: GroundField> Algebra<'_, K> {
    /// The generators have finitely many solutions over K(z), and `inner` lies in the result.
    pub(super) fn contraction(
        &self,
        inner: &Polys<K::Element>,
        generators: &Polys<K::Element>,
        parameters: &[usize],
    ) -> Result<Contraction<K::Element>> {
        let fiber =
            (self.routes.fiber)(self.job, self.generators(generators), parameters, Goal::Fiber)?;
        let (leads, coefficients) = self.leading_terms(&fiber, parameters)?;
        let mut ideal = self.extended(inner, &fiber)?;
        for factor in self.coprime_factors(&coefficients)? {
            ideal = self.saturate(&ideal, &factor)?;
        }
        Ok(Contraction { ideal, fiber, leads, coefficients })
    }

    pub(super) fn unknowns(&self, parameters: &[usize]) -> Vec<usize> {
        (0..self.variables).filter(|variable| parameters.binary_search(variable).is_err()).collect()
    }

    /// The leading monomials and coefficients over K(z).
    fn leading_terms(
        &self,
        polys: &Polys<K::Element>,
        parameters: &[usize],
    ) -> Result<(Monomials, Polys<K::Element>)> {
        let (job, unknowns) = (self.job, self.unknowns(parameters));
        let (mut parts, mut part) = (Monomials::new(job, unknowns.len()), vec![0; unknowns.len()]);
        for (step, monomial) in polys.support().monomials().enumerate() {
            job.check_step(step)?;
            part.iter_mut().zip(&unknowns).for_each(|(power, &at)| *power = monomial[at]);
            parts.push(&part)?;
        }
        let (mut leads, mut builder) = (Monomials::new(job, unknowns.len()), self.builder());
        let mut image = vec![0; self.variables];
        for poly in polys.iter() {
            job.check()?;
            let own = poly.monomials.iter().map(|&monomial| parts.get(monomial as usize));
            let Some(lead) = own.clone().max_by(|a, b| GREVLEX.compare(a, b)) else { continue };
            for ((monomial, &value), _) in poly.terms().zip(own).filter(|term| term.1 == lead) {
                parameters.iter().for_each(|&at| image[at] = monomial[at]);
                builder.push(&image, value)?;
            }
            builder.end_polynomial()?;
            leads.push(lead)?;
        }
        Ok((leads, builder.finish(GREVLEX)?))
    }

    /// Coprime polynomials with the irreducible factors of these between them. The first has the variables.
    fn coprime_factors(&self, polys: &Polys<K::Element>) -> Result<Vec<Polys<K::Element>>> {
        let mut sorted = self.job.collect(polys.iter().filter(|poly| poly.degree() > 0))?;
        sorted.sort_by_key(|poly| poly.degree());
        let (mut factors, mut variables) = (Vec::new(), vec![0; self.variables]);
        for &poly in sorted.iter() {
            let mut rest = self.without_variables(&self.list([poly])?, &mut variables)?;
            for factor in &factors {
                rest = self.coprime_part(rest, factor)?;
            }
            if !rest.has_unit() {
                factors.push(self.squarefree_part(&rest)?);
            }
        }
        if variables.contains(&1) {
            factors.insert(0, self.monomial(&variables)?);
        }
        Ok(factors)
    }
}
