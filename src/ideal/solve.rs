//! The solutions of a zero-dimensional system.

use super::task::{krylov, with_grevlex};
use super::{Algorithm, Ideal, Wrap};
use crate::arith::Rational;
use crate::context::{Certainty, Context};
use crate::error::{Error, Result};
use crate::fglm;
use crate::poly::{Order, Ring};

/// The solutions over the algebraic closure, one for each root T of a squarefree polynomial R.
/// T is the value there of a linear form, and each variable is V(T) / R'(T) for its own V.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parametrization {
    form: Vec<i64>,
    degree: usize,
    equations: Ideal,
}

impl Parametrization {
    /// The coefficients of the linear form, one for each variable.
    pub fn form(&self) -> &[i64] {
        &self.form
    }

    /// The number of distinct solutions, which is the degree of R.
    pub fn solution_count(&self) -> usize {
        let lead =
            self.equations.polynomials().nth(1).and_then(|eliminant| eliminant.terms().next());
        lead.map_or(0, |(_, exponents)| exponents[self.form.len()] as usize)
    }

    /// The degree of the ideal: the number of solutions with multiplicity.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// `form - T`, the monic `R(T)`, then each `R'(T) x - V(T)` with V of lower degree than R; or 1
    /// alone if there is no solution. They lie in the lex ring with one more variable, the last,
    /// which is named `T`, or `T1`, `T2`, ... if that is taken.
    pub fn equations(&self) -> &Ideal {
        &self.equations
    }

    /// That of the equations.
    pub fn certainty(&self) -> Certainty {
        self.equations.certainty
    }
}

/// The solutions whose coordinates all lie in the ring's own field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Points {
    variables: usize,
    coordinates: Vec<Rational>,
    certainty: Certainty,
}

impl Points {
    /// The distinct points, in lexicographic order. Over Z/p a coordinate is from 0 to p - 1.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Rational]> + Clone {
        self.coordinates.chunks_exact(self.variables)
    }

    /// How sure it is that these are all.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }
}

impl Ideal {
    /// A parametrization of the solutions, of which there must be finitely many. The form is the
    /// last variable if that separates them, and otherwise the first of a fixed list that does.
    pub fn solve(&self, context: &Context) -> Result<Parametrization> {
        self.solve_with(context, None, Algorithm::Auto)
    }

    /// [`Self::solve`] by a given form, which must take distinct values at distinct solutions.
    pub fn solve_with(
        &self,
        context: &Context,
        form: Option<&[i64]>,
        algorithm: Algorithm,
    ) -> Result<Parametrization> {
        let algorithm =
            algorithm.among("a parametrization", &[Algorithm::SparseFglm, Algorithm::BlockFglm])?;
        let variables = self.ring.variables();
        if let Some(form) = form.filter(|form| form.len() != variables.len()) {
            return Err(Error::invalid(format!(
                "the form has {} coefficients for {} variables",
                form.len(),
                variables.len()
            )));
        }
        let names = std::iter::once("T".to_owned()).chain((1..).map(|index| format!("T{index}")));
        let name = { names }.find(|name| !variables.contains(name));
        let ring =
            Ring::new(variables.iter().chain(&name), self.ring.characteristic(), Order::Lex)?;
        context.run(|job| {
            let ideal = self.system()?;
            let found = with_grevlex(job, ideal, |ideal| {
                fglm::parametrize(job, ideal, form, krylov(algorithm))
            })?;
            let equations =
                Self::new(ring, ideal.field.wrap(found.polys), job.certainty().min(self.certainty));
            Ok(Parametrization { form: found.form, degree: found.degree, equations })
        })
    }

    /// The solutions that lie in the field itself. Over its closure there must be finitely many.
    pub fn points(&self, context: &Context) -> Result<Points> {
        context.run(|job| {
            let points =
                with_grevlex(job, self.system()?, |ideal| fglm::rational_points(job, ideal))?;
            let coordinates =
                points.iter().flatten().map(|&residue| Rational::from(residue as i64)).collect();
            Ok(Points {
                variables: self.ring.variables().len(),
                coordinates,
                certainty: job.certainty().min(self.certainty),
            })
        })
    }
}
