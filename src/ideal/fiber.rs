//! Bases over the field of rational functions in some of the variables.

use std::collections::BTreeMap;

use super::{Algorithm, Ideal, Problem, Wrap, with_field};
use crate::arith::Field;
use crate::context::{Certainty, Context, Job};
use crate::error::{Error, Result};
use crate::fiber::{Goal, Hints};
use crate::modular::Invariants;
use crate::poly::{Order, Ordered, Polys, PolysBuilder};
use crate::route::{FiberTask, Task};

/// Which generic fiber [`Ideal::fiber`] computes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FiberOptions {
    parameters: Option<Vec<usize>>,
    order: Order,
    eliminant: bool,
    algorithm: Algorithm,
}

impl FiberOptions {
    /// The whole grevlex basis by the fastest route. The parameters are a largest set that is
    /// independent modulo the ideal, the later variables preferred.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives the parameters, as numbers of variables counted from 0.
    #[must_use]
    pub fn parameters(self, parameters: impl IntoIterator<Item = usize>) -> Self {
        Self { parameters: Some(parameters.into_iter().collect()), ..self }
    }

    /// Gives the order, which is on the other variables alone.
    #[must_use]
    pub fn order(self, order: Order) -> Self {
        Self { order, ..self }
    }

    /// Asks only for the element in the last of the other variables, which costs far less.
    #[must_use]
    pub fn eliminant(self, eliminant: bool) -> Self {
        Self { eliminant, ..self }
    }

    /// Names [`Algorithm::Hensel`], [`Algorithm::Evaluation`], or [`Algorithm::F4`] under a block order.
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }
}

/// The reduced basis of an ideal of K(z)\[x\], by increasing leading monomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fiber {
    parameters: Vec<usize>,
    order: Order,
    cleared: Ideal,
}

/// One monic element of a [`Fiber`], as three lists with an entry for each term, in decreasing order.
/// All lie in the ideal's ring.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FiberElement {
    /// Monomials in the variables that are not parameters.
    pub monomials: Ideal,
    /// Polynomials in the parameters.
    pub numerators: Ideal,
    /// Each is coprime to its numerator, and monic under grevlex.
    pub denominators: Ideal,
}

impl Problem {
    /// That of [`Ideal::fiber`]. The result is the cleared form.
    pub fn fiber(ideal: &Ideal, options: &FiberOptions) -> Result<Self> {
        let parameters =
            options.parameters.as_ref().map(|given| ideal.checked_parameters(given.clone()));
        let goal = if options.eliminant { Goal::Eliminant } else { Goal::Fiber };
        Self::over(ideal, parameters.transpose()?, goal, &options.order, options.algorithm)
    }

    pub(super) fn over(
        ideal: &Ideal,
        parameters: Option<Vec<usize>>,
        goal: Goal,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        let task = FiberTask { parameters, order: order.clone(), goal, hints: Hints::default() };
        task.method(algorithm)?;
        Ok(Self::new(Task::Fiber(task), algorithm, ideal, ideal.ring.clone()))
    }

    /// The result of a problem over K(z) that is a basis under `order`, on all the other variables.
    pub(super) fn run_for_fiber(&self, context: &Context, order: Order) -> Result<Fiber> {
        match context.run(|job| self.perform_with_invariants(job))? {
            (cleared, Invariants::Parameters(parameters)) => {
                Ok(Fiber { parameters, order, cleared })
            }
            _ => Err(Error::internal("a fiber lacks its parameters")),
        }
    }
}

impl Ideal {
    /// The generic fiber, which must be finite. Parameters that are algebraically dependent modulo the
    /// ideal give the unit ideal. [`Ideal::with_parameters`] leads to bases in any dimension.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if a parameter is repeated or is no variable, the order does not fit the
    /// others, or the algorithm is for another operation. [`Precondition`] if the fiber is not
    /// finite, or the algorithm does not apply.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, FiberOptions, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y, m\n0\nx^2 + y^2 - 1, y - m*x", Order::Grevlex)?;
    /// let fiber = ideal.fiber(&context, &FiberOptions::new().parameters([2]))?;
    /// assert_eq!(fiber.cleared().to_string(), "x*m-y, y^2*m^2+y^2-m^2");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    /// [`Precondition`]: crate::ErrorKind::Precondition
    pub fn fiber(&self, context: &Context, options: &FiberOptions) -> Result<Fiber> {
        let order = if options.eliminant { Order::Lex } else { options.order.clone() };
        Problem::fiber(self, options)?.run_for_fiber(context, order)
    }

    /// In increasing order.
    pub(super) fn checked_parameters(&self, mut parameters: Vec<usize>) -> Result<Vec<usize>> {
        let variables = self.ring.variables();
        parameters.sort_unstable();
        if let Some(index) = parameters.last().filter(|&&index| index >= variables.len()) {
            return Err(Error::invalid(format!(
                "the parameter {index} is not among the {} variables",
                variables.len()
            )));
        }
        if let Some(pair) = parameters.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(Error::invalid(format!(
                "the parameter '{}' is given twice",
                variables[pair[0]]
            )));
        }
        Ok(parameters)
    }
}

impl Fiber {
    /// The numbers of the variables that are parameters, in increasing order.
    pub fn parameters(&self) -> &[usize] {
        &self.parameters
    }

    /// Each element cleared of denominators and content, in the ideal's ring. Under that ring's order
    /// it is monic over Z/p; over Q it has coprime integer coefficients, the first one positive.
    pub fn cleared(&self) -> &Ideal {
        &self.cleared
    }

    /// That of the cleared form.
    pub fn certainty(&self) -> Certainty {
        self.cleared.certainty
    }

    /// An element with each coefficient in lowest terms.
    pub fn element(&self, context: &Context, index: usize) -> Result<FiberElement> {
        if index >= self.cleared.len() {
            return Err(Error::invalid(format!(
                "there is no element {index} among {}",
                self.cleared.len()
            )));
        }
        context.run(|job| {
            let grevlex = self.cleared.ring.with_order(Order::Grevlex)?;
            let [monomials, coefficients] =
                with_field!(&*self.cleared.generators, |field, polys| {
                    self.split(job, field, polys, index)?.map(|polys| {
                        Ideal::new(grevlex.clone(), field.wrap(polys), self.certainty())
                    })
                });
            let lead = coefficients.selected(job, 0..1, grevlex.clone())?;
            let parts = Problem::new(Task::LowestTerms, Algorithm::Auto, &coefficients, grevlex)
                .with_operand(&lead)?
                .perform(job)?;
            let every_other = |first| {
                parts.selected(job, (first..parts.len()).step_by(2), self.cleared.ring.clone())
            };
            Ok(FiberElement {
                monomials: monomials.reordered(job, self.cleared.ring.order())?,
                numerators: every_other(0)?,
                denominators: every_other(1)?,
            })
        })
    }

    /// An element's monomials in the other variables, and their coefficients.
    fn split<K: Field>(
        &self,
        job: &Job,
        field: K,
        polys: &Polys<K::Element>,
        index: usize,
    ) -> Result<[Polys<K::Element>; 2]> {
        let is_parameter: Vec<bool> =
            (0..polys.variables()).map(|variable| self.parameters.contains(&variable)).collect();
        let part = |monomial: &[u32], wanted: bool| -> Vec<u32> {
            monomial
                .iter()
                .zip(&is_parameter)
                .map(|(&exponent, &is)| if is == wanted { exponent } else { 0 })
                .collect()
        };
        let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (step, term) in polys.get(index).terms().enumerate() {
            job.check_step(step)?;
            let others = term
                .0
                .iter()
                .zip(&is_parameter)
                .filter(|(_, is)| !**is)
                .map(|(&exponent, _)| exponent);
            groups.entry(Ordered(others.collect(), &self.order)).or_default().push(term);
        }
        let [mut monomials, mut coefficients] =
            [(); 2].map(|()| PolysBuilder::new(job, field, polys.variables()));
        for terms in groups.values().rev() {
            monomials.push(&part(terms[0].0, false), field.one())?;
            monomials.end_polynomial()?;
            terms.iter().try_for_each(|&(monomial, value)| {
                coefficients.push(&part(monomial, true), value.clone())
            })?;
            coefficients.end_polynomial()?;
        }
        Ok([monomials.finish(&Order::Grevlex)?, coefficients.finish(&Order::Grevlex)?])
    }
}
