//! The solutions of a zero-dimensional system.

use num_bigint::BigInt;

use super::rational_points::rational_points;
use super::{Algorithm, Generators, Ideal, Problem, Wrap};
use crate::algebraic::parametrized_points;
use crate::arith::{Fractions, Rational, Rationals};
use crate::coefficients::{CoefficientField, Value, Values};
use crate::context::{Certainty, Context, Job};
use crate::error::{Error, ErrorKind, Result};
use crate::fglm;
use crate::modular::{Invariants, has_solution_counts, lift, rational_roots, scaled_value};
use crate::poly::{Order, Polys};
use crate::roots::Kronecker;
use crate::route::{Solved, Task, menus, solve_over_q, with_grevlex};

/// Each is wrong with a probability below 2^-40, so this many failed proofs have another cause.
const PROPOSALS: usize = 4;

/// The solutions over the algebraic closure, one for each root T of a squarefree polynomial R.
/// T is the value there of a linear form, and each variable is V(T) / R'(T) for its own V.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parametrization {
    form: Vec<i64>,
    degree: usize,
    equations: Ideal,
}

impl Parametrization {
    fn new(job: &Job, problem: &Problem) -> Result<Self> {
        match problem.perform_with_invariants(job)? {
            (equations, Invariants::Parametrization { degree, form }) => {
                Ok(Self { form, degree, equations })
            }
            _ => Err(Error::internal("a parametrization lacks its form")),
        }
    }

    /// The coordinates of the points over Q, one point after the other.
    fn rational_points(&self, job: &Job) -> Result<Vec<Rational>> {
        let (Generators::Rationals(polys), count @ 1..) =
            (&*self.equations.generators, self.solution_count())
        else {
            return Ok(Vec::new());
        };
        // A polynomial over the integers, as its parts without and with a variable other than T.
        let parts = |index: usize, length: usize| {
            let (poly, mut parts) =
                (polys.get(index), [(); 2].map(|()| vec![BigInt::ZERO; length]));
            for ((monomial, _), value) in
                poly.terms().zip(Fractions::from_rationals(poly.coefficients).numerators)
            {
                let (others, power) = monomial.split_at(self.form.len());
                parts[usize::from(others.contains(&1))][power[0] as usize] = value;
            }
            parts
        };
        let roots = rational_roots(job, &parts(1, count + 1)[0])?;
        let mut points = vec![Vec::new(); roots.len()];
        for variable in (0..self.form.len()).filter(|_| !roots.is_empty()) {
            let [constant, linear] = parts(2 + variable, count);
            for (point, root) in points.iter_mut().zip(&roots) {
                point.push(Rational::new(
                    -scaled_value(job, &constant, root)?,
                    scaled_value(job, &linear, root)?,
                ));
            }
        }
        points.sort();
        Ok(points.concat())
    }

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

impl Problem {
    /// For a parametrization that is prepared. With `certify` there is a proof that its points are
    /// solutions and that none is missing.
    pub(super) fn solve_over_q(&self, job: &Job, generators: &Polys<Rational>) -> Result<Solved> {
        let (order, is_basis) = (self.ideal.ring.order(), self.ideal.is_groebner_basis());
        let form = if let Task::Solve { form } = &self.task { form.as_deref() } else { None };
        let krylov = menus::PARAMETRIZATION.route(self.algorithm)?;
        let propose = |job: &Job| solve_over_q(job, generators, (order, is_basis), form, krylov);
        if !job.certify() {
            return propose(job);
        }
        let (trusted, radical) =
            (is_basis.then_some(order), Self::radical(&self.ideal, &Order::Grevlex)?);
        let radical = |job: &Job| Ok(lift(job, &radical, &[generators], None)?.polys);
        for _ in 0..PROPOSALS {
            let solved = propose(&job.subjob().randomized())?;
            let points = Kronecker::new(job, &solved.form, &solved.rows)?;
            let counts = [points.point_count(), solved.degree];
            if points.solves(job, generators)?
                && has_solution_counts(job, generators, trusted, counts, radical)?
            {
                return Ok(solved);
            }
        }
        Err(trusted.map_or_else(
            || Error::internal("no parametrization could be proved"),
            |_| Error::not_a_basis(),
        ))
    }
}

/// The solutions whose coordinates all lie in the ring's own field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Points {
    field: CoefficientField,
    variables: usize,
    coordinates: Vec<Rational>,
    certainty: Certainty,
}

impl Points {
    /// The distinct points, in lexicographic order. Over Z/p a coordinate is from 0 to p - 1.
    ///
    /// Over an extension of degree k, each coordinate is k numbers in a row: its coefficients of 1, a,
    /// a^2, ... for the generator a. They are compared from the last to the first.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Rational]> + Clone {
        self.coordinates.chunks_exact(self.variables * self.field.degree())
    }

    /// The field of the coordinates.
    pub fn field(&self) -> &CoefficientField {
        &self.field
    }

    /// The number of coordinates of each point.
    pub fn variable_count(&self) -> usize {
        self.variables
    }

    /// How sure it is that these are all.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }
}

impl Ideal {
    /// A parametrization of the solutions, of which there must be finitely many. The form is the
    /// last variable if that separates them, and otherwise the first of a fixed sequence that does.
    /// It fails for want of a form only over a small field, where none separates them.
    ///
    /// # Errors
    ///
    /// [`Precondition`] if the dimension is positive.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx^2 + y^2 - 1, x - y", Order::Grevlex)?;
    /// let solutions = ideal.solve(&context)?;
    /// assert_eq!(solutions.solution_count(), 2);
    /// assert_eq!(solutions.equations().to_string(), "y-T, T^2-1/2, 2*x*T-1, 2*y*T-1");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`Precondition`]: crate::ErrorKind::Precondition
    pub fn solve(&self, context: &Context) -> Result<Parametrization> {
        self.solve_with(context, None, Algorithm::Auto)
    }

    /// [`Self::solve`] by a given form, which must take distinct values at distinct solutions.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if the form lacks a coefficient for each variable, or the algorithm is for
    /// another operation. [`Precondition`] if the dimension is positive, or the form has one value
    /// at two solutions.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, ErrorKind, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx^2 - 1, y^2 - 1", Order::Grevlex)?;
    /// let solve = |form: [i64; 2]| ideal.solve_with(&context, Some(&form), Algorithm::Auto);
    /// assert_eq!(solve([1, 2])?.solution_count(), 4);
    /// assert_eq!(solve([1, 1]).unwrap_err().kind(), ErrorKind::Precondition);
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    /// [`Precondition`]: crate::ErrorKind::Precondition
    pub fn solve_with(
        &self,
        context: &Context,
        form: Option<&[i64]>,
        algorithm: Algorithm,
    ) -> Result<Parametrization> {
        let problem = Problem::parametrization(self, form, algorithm)?;
        context.run(|job| Parametrization::new(job, &problem))
    }

    /// The solutions that lie in the field itself. Over its closure there must be finitely many.
    ///
    /// # Errors
    ///
    /// [`Precondition`] if the dimension is positive.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order, Rational};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\n(x^2 - 2)*(x - 3), y - x^2", Order::Grevlex)?;
    /// let points = ideal.points(&context)?;
    /// assert!(points.iter().eq([[Rational::from(3), Rational::from(9)]]));
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`Precondition`]: crate::ErrorKind::Precondition
    pub fn points(&self, context: &Context) -> Result<Points> {
        context.run(|job| {
            let coordinates = match &*self.generators {
                Generators::Residues(field, polys) => {
                    let points = with_grevlex(job, self.system(*field, polys), |ideal| {
                        fglm::rational_points(job, ideal)
                    })?;
                    points
                        .iter()
                        .flatten()
                        .map(|&residue| Rational::from_integer(residue.into()))
                        .collect()
                }
                Generators::Rationals(polys) => self.coordinates_in_q(job, polys)?,
                Generators::Values(field, polys) => {
                    self.coordinates_in(job, Values(field), polys)?
                }
            };
            Ok(Points {
                field: self.ring.field().clone(),
                variables: self.ring.variables().len(),
                coordinates,
                certainty: job.certainty().min(self.certainty),
            })
        })
    }

    fn coordinates_in(
        &self,
        job: &Job,
        field: Values,
        polys: &Polys<Value>,
    ) -> Result<Vec<Rational>> {
        let values = if let Some(finite) = field.0.finite() {
            self.points_in(job, finite, polys)?
        } else {
            let solved = Problem::parametrization(self, None, Algorithm::Auto)?.perform(job)?;
            parametrized_points(job, field, field.polys_of(&solved.generators)?)?.concat()
        };
        let vector = |value| (0..field.0.degree()).map(move |power| field.coordinate(value, power));
        Ok(values.iter().flat_map(vector).collect())
    }

    /// Where the last variable separates the solutions, one Krylov sequence for each prime is enough.
    fn coordinates_in_q(&self, job: &Job, polys: &Polys<Rational>) -> Result<Vec<Rational>> {
        let variables = polys.variables();
        let last: Vec<_> = (1..=variables).map(|count| i64::from(count == variables)).collect();
        let problem = Problem::parametrization(self, Some(&last), Algorithm::Auto)?;
        match Parametrization::new(job, &problem) {
            Err(error) if error.kind() == ErrorKind::Precondition => {
                let generators = polys.reordered(job, Rationals, &Order::Grevlex)?;
                Ok(rational_points(job, &generators)?.concat())
            }
            found => found?.rational_points(job),
        }
    }
}
