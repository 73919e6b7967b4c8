//! Ideals whose coefficients are the rational functions in some of the variables.

use super::{Algorithm, Fiber, HilbertSeries, Ideal, Problem, Wrap, with_field};
use crate::context::{Context, Job};
use crate::error::{Error, Result};
use crate::fiber::{Goal, preceded};
use crate::poly::{MonomialIdeal, Monomials, Order, Polys, PolysBuilder, multiply};
use crate::route::Task;

/// The ideal of K(z)\[x\] that some polynomials of K\[z, x\] generate, in any dimension.
///
/// Every order is on the *unknowns* x alone, and every result lies in the ring of the generators. The
/// algorithms are [`Algorithm::Evaluation`], [`Algorithm::F4`] under a block order, and for a basis
/// with finitely many solutions [`Algorithm::Hensel`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParametricIdeal {
    ideal: Ideal,
    parameters: Vec<usize>,
}

/// Polynomials over K(z), each as a numerator and a denominator with no common factor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quotients {
    /// Polynomials in the unknowns and the parameters.
    pub numerators: Ideal,
    /// Polynomials in the parameters, which are monic under the ring's order.
    pub denominators: Ideal,
}

impl Quotients {
    /// Each divided by the polynomial in the parameters at its position in `divisors`, in lowest
    /// terms. With [`Equations::denominators`], this gives the normal forms of quotients.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`](crate::ErrorKind::InvalidInput) if the rings or the lengths differ, or a
    /// divisor is zero.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, Equations, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y, a\n0\nx - a*y", Order::Grevlex)?;
    /// let quotient = Equations::parse(&context, ideal.ring(), "x/a^3")?;
    /// let over = ideal.with_parameters([2])?;
    /// let forms = over.normal_forms(&context, &quotient.cleared(&[2])?, &Order::Lex, Algorithm::Auto)?;
    /// let forms = forms.divided_by(&context, quotient.denominators())?;
    /// assert_eq!(format!("{} / {}", forms.numerators, forms.denominators), "y / a^2");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`Equations::denominators`]: super::Equations::denominators
    pub fn divided_by(&self, context: &Context, divisors: &Ideal) -> Result<Self> {
        // This compares the rings.
        Problem::normal_forms(&self.numerators, divisors)?;
        if divisors.len() != self.numerators.len() || divisors.polynomials().any(|d| d.is_zero()) {
            return Err(Error::invalid("each quotient needs one divisor that is not zero"));
        }
        context.run(|job| {
            with_field!(&*divisors.generators, |field, polys| self
                .over(job, field, polys, divisors))
        })
    }

    fn over<K: Wrap>(
        &self,
        job: &Job,
        field: K,
        divisors: &Polys<K::Element>,
        given: &Ideal,
    ) -> Result<Self> {
        let (ring, variables) = (&self.numerators.ring, divisors.variables());
        let grevlex = ring.with_order(Order::Grevlex)?;
        let mut certainty = self.numerators.certainty.min(given.certainty);
        let mut lists = [(); 2].map(|()| PolysBuilder::new(job, field, variables));
        for (index, divisor) in divisors.iter().enumerate() {
            let (earlier, mut numerator) = (
                field.polys_of(&self.denominators.generators)?.get(index),
                self.numerators.selected(job, index..index + 1, grevlex.clone())?,
            );
            let product = multiply(job, field, earlier, divisor, variables, &Order::Grevlex)?;
            let mut denominator = Ideal::new(grevlex.clone(), field.wrap(product), certainty);
            if divisor.degree() > 0 {
                let pair =
                    Problem::new(Task::LowestTerms, Algorithm::Auto, &numerator, grevlex.clone());
                let pair = pair.with_operand(&denominator)?.perform(job)?;
                certainty = certainty.min(pair.certainty);
                numerator = pair.selected(job, 0..1, grevlex.clone())?;
                denominator = pair.selected(job, 1..2, grevlex.clone())?;
            }
            let parts = [numerator, denominator.reordered(job, ring.order())?];
            let scale = field.inv(&field.polys_of(&parts[1].generators)?.coefficients()[0]);
            for (list, part) in lists.iter_mut().zip(&parts) {
                for (monomial, value) in field.polys_of(&part.generators)?.get(0).terms() {
                    list.push(monomial, field.mul(value, &scale))?;
                }
                list.end_polynomial()?;
            }
        }
        let [numerators, denominators] = lists.map(|list| {
            Ok(Ideal::new(ring.clone(), field.wrap(list.finish(ring.order())?), certainty))
        });
        Ok(Self { numerators: numerators?, denominators: denominators? })
    }
}

impl Ideal {
    /// The ideal over the rational functions in the variables with these numbers, counted from 0.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`](crate::ErrorKind::InvalidInput) if a parameter is repeated or is no variable.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, a, b\n0\na*x - b", Order::Grevlex)?;
    /// assert_eq!(ideal.with_parameters([2, 1])?.parameters(), [1, 2]);
    /// # Ok::<(), idealift::Error>(())
    /// ```
    pub fn with_parameters(
        &self,
        parameters: impl IntoIterator<Item = usize>,
    ) -> Result<ParametricIdeal> {
        let parameters = self.checked_parameters(parameters.into_iter().collect())?;
        Ok(ParametricIdeal { ideal: self.clone(), parameters })
    }
}

impl ParametricIdeal {
    /// The generators.
    pub fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    /// The numbers of the variables that are parameters, in increasing order.
    pub fn parameters(&self) -> &[usize] {
        &self.parameters
    }

    fn unknowns(&self) -> usize {
        self.ideal.ring.variables().len() - self.parameters.len()
    }

    fn problem(&self, goal: Goal, order: &Order, algorithm: Algorithm) -> Result<Problem> {
        Problem::over(&self.ideal, Some(self.parameters.clone()), goal, order, algorithm)
    }

    /// The reduced basis.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`](crate::ErrorKind::InvalidInput) if the order does not fit the unknowns or
    /// the algorithm is for another operation, and [`Precondition`](crate::ErrorKind::Precondition)
    /// if it does not apply.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y, z, a\n0\na*x - y, x*z - a", Order::Grevlex)?;
    /// let over = ideal.with_parameters([3])?;
    /// let basis = over.groebner_basis(&context, &Order::Lex, Algorithm::Auto)?;
    /// assert_eq!(basis.cleared().to_string(), "y*z-a^2, x*a-y");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    pub fn groebner_basis(
        &self,
        context: &Context,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Fiber> {
        self.problem(Goal::Basis, order, algorithm)?.run_for_fiber(context, order.clone())
    }

    /// The reduced basis of the polynomials in the ideal that lack the first `count` unknowns, under an
    /// order on the other unknowns.
    ///
    /// # Errors
    ///
    /// Those of [`Self::groebner_basis`], and the same kind if no unknown would remain.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "t, x, y, a\n0\nx - a*t, y - t^2", Order::Grevlex)?;
    /// let over = ideal.with_parameters([3])?;
    /// let curve = over.eliminate(&context, 1, &Order::Lex, Algorithm::Auto)?;
    /// assert_eq!(curve.cleared().to_string(), "y*a^2-x^2");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    pub fn eliminate(
        &self,
        context: &Context,
        count: usize,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Fiber> {
        let unknowns = self.unknowns();
        if count >= unknowns {
            return Err(Error::invalid(format!(
                "cannot eliminate {count} of {unknowns} unknowns: one must remain"
            )));
        }
        let whole = preceded(count, Order::Grevlex, order, unknowns - count);
        self.problem(Goal::Elimination(count), order, algorithm)?.run_for_fiber(context, whole)
    }

    /// The reduced basis of the saturation by the ideal of `by`.
    ///
    /// # Errors
    ///
    /// Those of [`Self::groebner_basis`], and the same kind if the rings differ.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y, a\n0\nx^2*(a*x - y)", Order::Grevlex)?;
    /// let by = Ideal::parse(&context, ideal.ring(), "a*x")?;
    /// let over = ideal.with_parameters([2])?;
    /// let basis = over.saturate(&context, &by, &Order::Lex, Algorithm::Auto)?;
    /// assert_eq!(basis.cleared().to_string(), "x*a-y");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    pub fn saturate(
        &self,
        context: &Context,
        by: &Ideal,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Fiber> {
        self.problem(Goal::Saturation, order, algorithm)?
            .with_operand(by)?
            .run_for_fiber(context, order.clone())
    }

    /// The reduced basis of the colon ideal by the ideal of `by`.
    ///
    /// # Errors
    ///
    /// Those of [`Self::groebner_basis`], and the same kind if the rings differ.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y, a\n0\nx^2*(a*x - y)", Order::Grevlex)?;
    /// let by = Ideal::parse(&context, ideal.ring(), "a*x")?;
    /// let over = ideal.with_parameters([2])?;
    /// let basis = over.colon(&context, &by, &Order::Lex, Algorithm::Auto)?;
    /// assert_eq!(basis.cleared().to_string(), "x^2*a-x*y");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    pub fn colon(
        &self,
        context: &Context,
        by: &Ideal,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Fiber> {
        self.problem(Goal::Colon, order, algorithm)?
            .with_operand(by)?
            .run_for_fiber(context, order.clone())
    }

    /// The normal forms of some polynomials, in sequence and unscaled.
    ///
    /// # Errors
    ///
    /// Those of [`Self::groebner_basis`], and the same kind if the rings differ.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y, a\n0\na*x - y", Order::Grevlex)?;
    /// let square = Ideal::parse(&context, ideal.ring(), "3*x^2")?;
    /// let over = ideal.with_parameters([2])?;
    /// let forms = over.normal_forms(&context, &square, &Order::Lex, Algorithm::Auto)?;
    /// assert_eq!(format!("{} / {}", forms.numerators, forms.denominators), "3*y^2 / a^2");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    pub fn normal_forms(
        &self,
        context: &Context,
        polynomials: &Ideal,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Quotients> {
        let problem =
            self.problem(Goal::NormalForms, order, algorithm)?.with_operand(polynomials)?;
        context.run(|job| {
            let pairs = problem.perform(job)?;
            let every_other =
                |first| pairs.selected(job, (first..pairs.len()).step_by(2), pairs.ring.clone());
            Ok(Quotients { numerators: every_other(0)?, denominators: every_other(1)? })
        })
    }

    /// The minimal generators of the leading ideal, in increasing order. They need no interpolation.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`](crate::ErrorKind::InvalidInput) if the order does not fit the unknowns.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y, a\n0\nx^2 - a, a*x*y - 1", Order::Grevlex)?;
    /// let leads = ideal.with_parameters([2])?.leading_ideal(&context, &Order::Lex)?;
    /// assert_eq!(leads.to_string(), "y^2, x");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    pub fn leading_ideal(&self, context: &Context, order: &Order) -> Result<Ideal> {
        self.problem(Goal::Leads, order, Algorithm::Auto)?.run(context)
    }

    /// The Hilbert series in the unknowns, with the dimension and the degree over K(z).
    ///
    /// # Errors
    ///
    /// Only those of [every call](crate#errors).
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y, a\n0\na^5*x^3 - y^2", Order::Grevlex)?;
    /// let series = ideal.with_parameters([2])?.hilbert_series(&context)?;
    /// assert_eq!((series.dimension(), series.degree().to_string()), (Some(1), "3".into()));
    /// # Ok::<(), idealift::Error>(())
    /// ```
    pub fn hilbert_series(&self, context: &Context) -> Result<HilbertSeries> {
        let problem = self.problem(Goal::Leads, &Order::Grevlex, Algorithm::Auto)?;
        context.run(|job| {
            // If the ring is a field, an unknown that occurs nowhere leaves the numerator as it is.
            let (leads, unknowns) = (problem.perform(job)?, self.unknowns());
            let mut monomials = Monomials::new(job, unknowns.max(1));
            with_field!(&*leads.generators, |_, polys| {
                for lead in polys.leading_monomials() {
                    let is_unknown = |&at: &usize| self.parameters.binary_search(&at).is_err();
                    let mut powers: Vec<u32> =
                        (0..lead.len()).filter(is_unknown).map(|at| lead[at]).collect();
                    powers.resize(unknowns.max(1), 0);
                    monomials.push(&powers)?;
                }
            });
            let mut series =
                HilbertSeries::of(job, &MonomialIdeal::from_minimal(monomials), leads.certainty)?;
            if unknowns == 0 {
                series.dimension = series.dimension.map(|_| 0);
            }
            Ok(series)
        })
    }

    /// A nonzero polynomial in the parameters, as a list of one. At every point of the algebraic closure
    /// where it does not vanish, the basis under `order` specializes to the reduced basis of the
    /// specialized generators. It need not be the smallest such polynomial.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`](crate::ErrorKind::InvalidInput) if the order does not fit the unknowns.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, z\n0\nz*x, x^2 - x", Order::Grevlex)?;
    /// let over = ideal.with_parameters([1])?;
    /// assert_eq!(over.exceptional_polynomial(&context, &Order::Lex)?.to_string(), "z");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    pub fn exceptional_polynomial(&self, context: &Context, order: &Order) -> Result<Ideal> {
        self.problem(Goal::Exceptional, order, Algorithm::Auto)?.run(context)
    }
}
