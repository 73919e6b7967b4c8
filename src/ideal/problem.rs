//! An operation together with its arguments, checked.

use super::{Algorithm, Ideal};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::poly::{Order, Ring};
use crate::route::{Composite, Task, menus};
use crate::saturate::Wanted;

/// An operation with its arguments, not yet run. Besides running it, one can learn a [`Trace`] from
/// it, or spread it over primes with [`Problem::image`] and a [`Lifting`]. Clones are cheap.
///
/// [`Trace`]: super::Trace
/// [`Lifting`]: super::Lifting
#[derive(Clone, Debug)]
pub struct Problem {
    pub(super) task: Task,
    pub(super) algorithm: Algorithm,
    pub(super) ideal: Ideal,
    pub(super) operand: Option<Ideal>,
    /// That of the result.
    pub(super) ring: Ring,
}

impl Problem {
    pub(super) fn new(task: Task, algorithm: Algorithm, ideal: &Ideal, ring: Ring) -> Self {
        Self { task, algorithm, ideal: ideal.clone(), operand: None, ring }
    }

    /// That of [`Ideal::groebner_basis_with`].
    pub fn basis(ideal: &Ideal, order: &Order, algorithm: Algorithm) -> Result<Self> {
        Ok(Self::new(
            Task::Basis,
            menus::BASIS.check(algorithm)?,
            ideal,
            ideal.ring.with_order(order.clone())?,
        ))
    }

    pub(super) fn truncated_basis(ideal: &Ideal, degree: u64) -> Self {
        Self::new(Task::TruncatedBasis { degree }, Algorithm::Auto, ideal, ideal.ring.clone())
    }

    /// That of [`Ideal::eliminate_with`].
    pub fn elimination(
        ideal: &Ideal,
        count: usize,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        let (algorithm, variables) = (menus::ELIMINATION.check(algorithm)?, ideal.ring.variables());
        if count >= variables.len() {
            return Err(Error::invalid(format!(
                "cannot eliminate {count} of {} variables: one must remain",
                variables.len()
            )));
        }
        let ring = Ring::over(&variables[count..], ideal.ring.field().clone(), order.clone())?;
        Ok(Self::new(
            if count == 0 { Task::Basis } else { Task::Eliminate { count } },
            algorithm,
            ideal,
            ring,
        ))
    }

    /// That of [`Ideal::normal_forms`].
    pub fn normal_forms(ideal: &Ideal, polynomials: &Ideal) -> Result<Self> {
        Self::new(Task::NormalForms, Algorithm::Auto, ideal, ideal.ring.clone())
            .with_operand(polynomials)
    }

    /// That of [`Ideal::saturate_with`].
    pub fn saturation(
        ideal: &Ideal,
        by: &Ideal,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        Self::division(Wanted::Saturation, ideal, by, order, menus::SATURATION.check(algorithm)?)
    }

    /// That of [`Ideal::colon_with`].
    pub fn colon(ideal: &Ideal, by: &Ideal, order: &Order, algorithm: Algorithm) -> Result<Self> {
        Self::division(Wanted::Colon, ideal, by, order, menus::COLON.check(algorithm)?)
    }

    /// That of [`Ideal::radical_of_colon`].
    pub fn radical_of_colon(
        ideal: &Ideal,
        by: &Ideal,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        Ok(Self {
            task: Task::Divide(Wanted::RadicalOfColon),
            ..Self::colon(ideal, by, order, algorithm)?
        })
    }

    fn division(
        wanted: Wanted,
        ideal: &Ideal,
        by: &Ideal,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        Self::new(Task::Divide(wanted), algorithm, ideal, ideal.ring.with_order(order.clone())?)
            .with_operand(by)
    }

    pub(super) fn composite(task: Composite, ideal: &Ideal, order: &Order) -> Result<Self> {
        let ring = ideal.ring.with_order(order.clone())?;
        Ok(Self::new(Task::Composite(task), Algorithm::Auto, ideal, ring))
    }

    /// That of [`Ideal::solve_with`]. The result is the parametrization's equations.
    pub fn parametrization(
        ideal: &Ideal,
        form: Option<&[i64]>,
        algorithm: Algorithm,
    ) -> Result<Self> {
        let algorithm = menus::PARAMETRIZATION.check(algorithm)?;
        let variables = ideal.ring.variables();
        if let Some(form) = form.filter(|form| form.len() != variables.len()) {
            return Err(Error::invalid(format!(
                "the form has {} coefficients for {} variables",
                form.len(),
                variables.len()
            )));
        }
        let mut names =
            std::iter::once("T".to_owned()).chain((1..).map(|index| format!("T{index}")));
        let field = ideal.ring.field();
        let name = names.find(|name| !variables.contains(name) && field.generator() != Some(name));
        let ring = Ring::over(variables.iter().chain(&name), field.clone(), Order::Lex)?;
        Ok(Self::new(Task::Solve { form: form.map(<[i64]>::to_vec) }, algorithm, ideal, ring))
    }

    /// Fails unless the operand has the ideal's variables and field. The orders may differ.
    pub(super) fn with_operand(self, operand: &Ideal) -> Result<Self> {
        let (ours, theirs) = (&self.ideal.ring, &operand.ring);
        let difference = if ours.field().characteristic() != theirs.field().characteristic() {
            "characteristics"
        } else if ours.field() != theirs.field() {
            "fields"
        } else if ours.variables() != theirs.variables() {
            "variables"
        } else {
            return Ok(Self { operand: Some(operand.clone()), ..self });
        };
        Err(Error::invalid(format!("the ideals are in different rings: the {difference} differ")))
    }

    /// The result.
    ///
    /// # Errors
    ///
    /// Those of the operation that only computing can find. The others come from making the
    /// problem.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, Ideal, Order, Problem};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx^2 + y^2 - 1, x - y", Order::Grevlex)?;
    /// let problem = Problem::basis(&ideal, &Order::Grevlex, Algorithm::Auto)?;
    /// assert_eq!(problem.run(&context)?.to_string(), "x-y, y^2-1/2");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    pub fn run(&self, context: &Context) -> Result<Ideal> {
        context.run(|job| self.perform(job))
    }
}
