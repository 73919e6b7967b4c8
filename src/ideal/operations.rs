//! The operations whose result is a list of polynomials.

use super::{Algorithm, Ideal, Problem, Standing};
use crate::context::{Context, Job};
use crate::error::Result;
use crate::poly::Order;

impl Ideal {
    /// The reduced basis under the ring's order: monic, and sorted by increasing leading monomial.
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
    /// let ideal = Ideal::read(&context, "x, y\n0\nx^2 + y^2 - 1, x - y", Order::Grevlex)?;
    /// assert_eq!(ideal.groebner_basis(&context)?.to_string(), "x-y, y^2-1/2");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    pub fn groebner_basis(&self, context: &Context) -> Result<Self> {
        self.groebner_basis_with(context, self.ring.order(), Algorithm::Auto)
    }

    /// The reduced basis under `order`, in the ring with that order.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if the order does not fit the variables or the algorithm is for another
    /// operation, and [`Precondition`] if it does not apply to this ideal.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx - y^2, x*y - 1", Order::Grevlex)?;
    /// let basis = ideal.groebner_basis_with(&context, &Order::Lex, Algorithm::Fglm)?;
    /// assert_eq!(basis.to_string(), "y^3-1, x-y^2");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    /// [`Precondition`]: crate::ErrorKind::Precondition
    pub fn groebner_basis_with(
        &self,
        context: &Context,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        context.run(|job| self.basis(job, order, algorithm))
    }

    pub(super) fn basis(&self, job: &Job, order: &Order, algorithm: Algorithm) -> Result<Self> {
        if self.standing == Standing::ReducedBasis
            && order == self.ring.order()
            && algorithm == Algorithm::Auto
        {
            return Ok(self.clone());
        }
        Problem::basis(self, order, algorithm)?.perform(job)
    }

    /// What F4 finds under the ring's order from the generators and pairs of at most this degree,
    /// which is weighted if the order is. For a homogeneous ideal, that is the part of the reduced
    /// basis up to the degree. The result does not count as a Gröbner basis.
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
    /// let ideal = Ideal::read(&context, "x, y\n0\nx^2, x*y + y^2", Order::Grevlex)?;
    /// assert_eq!(ideal.truncated_basis(&context, 2)?.to_string(), "x*y+y^2, x^2");
    /// assert_eq!(ideal.truncated_basis(&context, 3)?.to_string(), "x*y+y^2, x^2, y^3");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    pub fn truncated_basis(&self, context: &Context, degree: u64) -> Result<Self> {
        Problem::truncated_basis(self, degree).run(context)
    }

    /// The reduced basis of the polynomials in the ideal that lack the first `count` variables,
    /// in the grevlex ring of the others.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if no variable would remain.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "t, x, y\n0\nx - t^2, y - t^3", Order::Grevlex)?;
    /// assert_eq!(ideal.eliminate(&context, 1)?.to_string(), "x^3-y^2");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn eliminate(&self, context: &Context, count: usize) -> Result<Self> {
        self.eliminate_with(context, count, &Order::Grevlex, Algorithm::Auto)
    }

    /// [`Self::eliminate`], with the basis under an order on the variables that remain.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if no variable would remain, the order does not fit those that do, or the
    /// algorithm is for another operation.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "t, x, y\n0\nx - t^3, y - t^2", Order::Grevlex)?;
    /// let curve = ideal.eliminate_with(&context, 1, &Order::Lex, Algorithm::F4)?;
    /// assert_eq!(curve.to_string(), "x^2-y^3");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn eliminate_with(
        &self,
        context: &Context,
        count: usize,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        Problem::elimination(self, count, order, algorithm)?.run(context)
    }

    /// The normal form of each polynomial modulo this ideal, under its order, in sequence and unscaled.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if `polynomials` has other variables or another field.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx^2 + y^2 - 1, x - y", Order::Grevlex)?;
    /// let polynomials = Ideal::parse(&context, ideal.ring(), "x^3, 2*x - 2*y")?;
    /// assert_eq!(ideal.normal_forms(&context, &polynomials)?.to_string(), "1/2*y, 0");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn normal_forms(&self, context: &Context, polynomials: &Self) -> Result<Self> {
        Problem::normal_forms(self, polynomials)?.run(context)
    }

    /// For each polynomial, whether it lies in this ideal.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if `polynomials` has other variables or another field.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx^2 + y^2 - 1, x - y", Order::Grevlex)?;
    /// let polynomials = Ideal::parse(&context, ideal.ring(), "2*x*y - 1, x")?;
    /// assert_eq!(ideal.contains(&context, &polynomials)?, [true, false]);
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn contains(&self, context: &Context, polynomials: &Self) -> Result<Vec<bool>> {
        context.run(|job| {
            let order = if self.is_groebner_basis() { self.ring.order() } else { &Order::Grevlex };
            let forms =
                Problem::normal_forms(&self.reordered(job, order)?, polynomials)?.perform(job)?;
            Ok(forms.polynomials().map(|form| form.is_zero()).collect())
        })
    }

    /// The reduced basis, under the ring's order, of the saturation I : J^∞ by the ideal J of `by`.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if `by` has other variables or another field.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx^2*(x - 1), y", Order::Grevlex)?;
    /// let by = Ideal::parse(&context, ideal.ring(), "x")?;
    /// assert_eq!(ideal.saturate(&context, &by)?.to_string(), "y, x-1");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn saturate(&self, context: &Context, by: &Self) -> Result<Self> {
        self.saturate_with(context, by, self.ring.order(), Algorithm::Auto)
    }

    /// The reduced basis of the saturation under `order`, in the ring with that order.
    ///
    /// # Errors
    ///
    /// Those of [`Self::saturate`]. [`InvalidInput`] if the order does not fit the variables or the
    /// algorithm is for another operation, and [`Precondition`] if it does not apply to this input.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx^2*(x - 1), y", Order::Grevlex)?;
    /// let by = Ideal::parse(&context, ideal.ring(), "x")?;
    /// let basis = ideal.saturate_with(&context, &by, &Order::Lex, Algorithm::Rabinowitsch)?;
    /// assert_eq!(basis.to_string(), "y, x-1");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    /// [`Precondition`]: crate::ErrorKind::Precondition
    pub fn saturate_with(
        &self,
        context: &Context,
        by: &Self,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        Problem::saturation(self, by, order, algorithm)?.run(context)
    }

    /// The reduced basis, under the ring's order, of the colon ideal I : J by the ideal J of `by`.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if `by` has other variables or another field.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx^2*(x - 1), y", Order::Grevlex)?;
    /// let by = Ideal::parse(&context, ideal.ring(), "x")?;
    /// assert_eq!(ideal.colon(&context, &by)?.to_string(), "y, x^2-x");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn colon(&self, context: &Context, by: &Self) -> Result<Self> {
        self.colon_with(context, by, self.ring.order(), Algorithm::Auto)
    }

    /// The reduced basis of the colon ideal under `order`, in the ring with that order.
    ///
    /// # Errors
    ///
    /// Those of [`Self::colon`]. [`InvalidInput`] if the order does not fit the variables or the
    /// algorithm is for another operation, and [`Precondition`] if it does not apply to this input.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\ny^2*(y - 1), x - y^2", Order::Grevlex)?;
    /// let by = Ideal::parse(&context, ideal.ring(), "y")?;
    /// let basis = ideal.colon_with(&context, &by, &Order::Lex, Algorithm::FglmColon)?;
    /// assert_eq!(basis.to_string(), "y^2-y, x-y");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    /// [`Precondition`]: crate::ErrorKind::Precondition
    pub fn colon_with(
        &self,
        context: &Context,
        by: &Self,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        Problem::colon(self, by, order, algorithm)?.run(context)
    }

    /// The reduced basis under `order` of the radical of the colon ideal, which must be
    /// zero-dimensional.
    ///
    /// # Errors
    ///
    /// Those of [`Self::colon_with`], and [`Precondition`] if the colon ideal has a positive
    /// dimension.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx^3, x*y^2", Order::Grevlex)?;
    /// let by = Ideal::parse(&context, ideal.ring(), "x")?;
    /// let basis = ideal.radical_of_colon(&context, &by, &Order::Lex, Algorithm::Auto)?;
    /// assert_eq!(basis.to_string(), "y, x");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`Precondition`]: crate::ErrorKind::Precondition
    pub fn radical_of_colon(
        &self,
        context: &Context,
        by: &Self,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        Problem::radical_of_colon(self, by, order, algorithm)?.run(context)
    }
}
