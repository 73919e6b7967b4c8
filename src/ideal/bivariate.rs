//! Lex bases in two variables over Q.

use super::{Algorithm, Generators, Ideal, Standing};
use crate::bivariate::{self, Component};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::poly::Order;

/// The choices of [`Ideal::bivariate_basis_with`].
///
/// ```
/// use idealift::{Algorithm, BivariateOptions, Context, Ideal, Order};
///
/// let context = Context::new();
/// let curves = Ideal::read(&context, "y,x\n0\ny^2 - x^3, 2*y - x^2", Order::Lex)?;
/// assert_eq!(curves.bivariate_basis(&context)?.to_string(), "x^4-4*x^3, y-1/2*x^2");
///
/// let options = BivariateOptions::new().at_origin(true).algorithm(Algorithm::Newton);
/// assert_eq!(curves.bivariate_basis_with(&context, &options)?.to_string(), "x^3, y-1/2*x^2");
/// # Ok::<(), idealift::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct BivariateOptions {
    at_origin: bool,
    algorithm: Algorithm,
    failure_bits: u32,
}

impl BivariateOptions {
    /// The default of [`Self::failure_bits`].
    pub const DEFAULT_FAILURE_BITS: u32 = 40;
    /// The largest [`Self::failure_bits`].
    pub const MAX_FAILURE_BITS: u32 = 4096;

    /// The whole ideal, by the faster route, with the default bound on failure.
    pub fn new() -> Self {
        let failure_bits = Self::DEFAULT_FAILURE_BITS;
        Self { at_origin: false, algorithm: Algorithm::Auto, failure_bits }
    }

    /// Whether to take only the primary component at the origin. Its basis is 1 if the origin is
    /// not a solution.
    pub fn at_origin(self, at_origin: bool) -> Self {
        Self { at_origin, ..self }
    }

    /// [`Algorithm::Newton`], [`Algorithm::Modular`] or [`Algorithm::Auto`].
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// The result is wrong with probability below 2 to minus this, which is at least 1.
    pub fn failure_bits(self, failure_bits: u32) -> Self {
        Self { failure_bits, ..self }
    }
}

impl Default for BivariateOptions {
    fn default() -> Self {
        Self::new()
    }
}

impl Ideal {
    /// The reduced lex basis, in the lex ring, of an ideal over Q in two variables that has finitely
    /// many solutions.
    ///
    /// # Errors
    ///
    /// [`Precondition`] for any other ideal.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx - y^2, x*y - 1", Order::Grevlex)?;
    /// assert_eq!(ideal.bivariate_basis(&context)?.to_string(), "y^3-1, x-y^2");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`Precondition`]: crate::ErrorKind::Precondition
    pub fn bivariate_basis(&self, context: &Context) -> Result<Self> {
        self.bivariate_basis_with(context, &BivariateOptions::new())
    }

    /// [`Self::bivariate_basis`], with choices.
    ///
    /// # Errors
    ///
    /// Those of [`Self::bivariate_basis`], and [`InvalidInput`] if the failure bits are out of
    /// range or the algorithm is for another operation.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{BivariateOptions, Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx - y, y^2*(y - 1)", Order::Grevlex)?;
    /// let options = BivariateOptions::new().at_origin(true);
    /// assert_eq!(ideal.bivariate_basis_with(&context, &options)?.to_string(), "y^2, x-y");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn bivariate_basis_with(
        &self,
        context: &Context,
        options: &BivariateOptions,
    ) -> Result<Self> {
        let &BivariateOptions { at_origin, algorithm, failure_bits } = options;
        let route = crate::route::menus::BIVARIATE.route(algorithm)?;
        let most = BivariateOptions::MAX_FAILURE_BITS;
        if !(1..=most).contains(&failure_bits) {
            return Err(Error::invalid(format!("the failure bits must be from 1 to {most}")));
        }
        let variables = self.ring.variables().len();
        if variables != 2 {
            return Err(Error::precondition(format!(
                "a bivariate basis needs two variables, but the ring has {variables}"
            )));
        }
        let component = if at_origin { Component::Origin } else { Component::Whole };
        context.run(|job| {
            let ideal = self.reordered(job, &Order::Grevlex)?;
            let Generators::Rationals(generators) = &*ideal.generators else {
                return Err(Error::precondition(format!(
                    "a bivariate basis is over Q, the rationals, but the {} is {}",
                    if self.ring.field().generator().is_some() {
                        "field"
                    } else {
                        "characteristic"
                    },
                    self.ring.field()
                )));
            };
            let basis = bivariate::basis(job, generators, component, route, failure_bits)?;
            let (ring, certainty) =
                (self.ring.with_order(Order::Lex)?, job.certainty().min(self.certainty));
            let basis = Self::new(ring, Generators::Rationals(basis), certainty);
            Ok(Self { standing: Standing::ReducedBasis, ..basis })
        })
    }
}
