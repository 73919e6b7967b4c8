//! Equations that may divide by polynomials, and the ideals that they stand for.

use super::{Algorithm, Ideal, Problem, Wrap, with_field, with_field_of};
use crate::context::{Certainty, Context, Job};
use crate::error::{Error, Result};
use crate::poly::{Order, Polys, Ring, multiply};
use crate::text::{self, Lexer, Place};

/// Equations as text gives them, each the quotient of two polynomials. Unlike [`Ideal::parse`],
/// they may divide by any polynomial. Clones are cheap.
///
/// ```
/// use idealift::{Context, Equations, Order, Rational};
///
/// let context = Context::new();
/// let file = "x, y\n0\n(x^2 - 1)/(x - 1) = y, x*y = 2";
/// let equations = Equations::read(&context, file, Order::Grevlex)?;
/// // (1, 2) is no solution, since it divides by zero.
/// let points = equations.saturated(&context)?.points(&context)?;
/// assert!(points.iter().eq([[Rational::from(-2), Rational::from(-1)]]));
/// # Ok::<(), idealift::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Equations {
    numerators: Ideal,
    denominators: Ideal,
    divisors: Ideal,
    dividing_variables: Vec<(usize, Place)>,
}

impl Equations {
    /// Reads a whole file: the variables, the characteristic, then the equations.
    pub fn read(context: &Context, file: impl AsRef<[u8]>, order: Order) -> Result<Self> {
        context.run(|job| {
            let decoded = text::decode(job, file.as_ref())?;
            let mut lexer = Lexer::new(decoded.bytes())?;
            let ring = text::read_header(job, &mut lexer, order)?;
            Self::from_tokens(job, &ring, lexer)
        })
    }

    /// Reads equations separated by commas. One without `=` is equated to zero.
    pub fn parse(context: &Context, ring: &Ring, equations: impl AsRef<[u8]>) -> Result<Self> {
        context.run(|job| {
            let decoded = text::decode(job, equations.as_ref())?;
            Self::from_tokens(job, ring, Lexer::new(decoded.bytes())?)
        })
    }

    /// Whether a whole file has no comma or semicolon after its characteristic, and later lines
    /// that each start with a sign. It reads as one polynomial, but several may have been meant.
    pub fn may_lack_commas(context: &Context, file: impl AsRef<[u8]>) -> Result<bool> {
        context.run(|job| {
            let decoded = text::decode(job, file.as_ref())?;
            let mut lexer = Lexer::new(decoded.bytes())?;
            text::pass_header(&mut lexer)?;
            text::may_lack_commas(job, lexer)
        })
    }

    fn from_tokens(job: &Job, ring: &Ring, lexer: Lexer) -> Result<Self> {
        with_field_of!(ring, |field| Self::over(job, field, ring, lexer))
    }

    fn over(job: &Job, field: impl Wrap, ring: &Ring, lexer: Lexer) -> Result<Self> {
        let read = text::read_equations(job, field, ring, lexer)?;
        let ideal = |polys| Ideal::new(ring.clone(), field.wrap(polys), Certainty::Proved);
        Ok(Self {
            numerators: ideal(read.numerators),
            denominators: ideal(read.denominators),
            divisors: ideal(read.divisors),
            dividing_variables: read.dividing_variables,
        })
    }

    /// The ring of the numerators and the denominators.
    pub fn ring(&self) -> &Ring {
        self.numerators.ring()
    }

    /// The ideal to solve: its zeros are the solutions at which no divisor vanishes or, if there
    /// are infinitely many, their closure. It is the grevlex basis of the numerators' saturation by
    /// the divisors. Where only constants divide, it is the polynomials as they were read.
    ///
    /// # Errors
    ///
    /// Only those of [every call](crate#errors).
    pub fn saturated(&self, context: &Context) -> Result<Ideal> {
        if self.divisors.is_empty() {
            return Ok(self.numerators.clone());
        }
        context.run(|job| {
            let (ring, variables) = (self.ring(), self.ring().variables().len());
            let product = with_field!(&*self.divisors.generators, |field, divisors| {
                let mut product = Polys::one(job, field, variables)?;
                for divisor in divisors.iter() {
                    product =
                        multiply(job, field, product.get(0), divisor, variables, ring.order())?;
                }
                field.wrap(product)
            });
            let by = Ideal::new(ring.clone(), product, Certainty::Proved);
            Problem::saturation(&self.numerators, &by, &Order::Grevlex, Algorithm::Auto)?
                .perform(job)
        })
    }

    /// The numerator of each equation's left side less its right. Over the rational functions in
    /// the `parameters`, which are numbers of variables counted from 0, they generate the same ideal.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if a parameter is no variable, or a divisor has a variable that is no
    /// parameter. The message gives that divisor's place in the text.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Equations, Order};
    /// # let context = Context::new();
    /// let equations = Equations::read(&context, "x, a\n0\nx/a = 1/(a + 1)", Order::Grevlex)?;
    /// assert_eq!(equations.cleared(&[1])?.to_string(), "x*a+x-a");
    /// assert_eq!(equations.denominators().to_string(), "a^2+a");
    /// assert!(equations.cleared(&[0]).is_err());
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn cleared(&self, parameters: &[usize]) -> Result<Ideal> {
        let names = self.ring().variables();
        if let Some(index) = parameters.iter().find(|&&index| index >= names.len()) {
            let count = names.len();
            let cause = format!("the parameter {index} is not among the {count} variables");
            return Err(Error::invalid(cause));
        }
        match self.dividing_variables.iter().find(|(variable, _)| !parameters.contains(variable)) {
            None => Ok(self.numerators.clone()),
            Some((_, place)) if parameters.is_empty() => Err(place.error(text::ONLY_CONSTANTS_DIVIDE)),
            Some((variable, place)) => Err(place.error(&format!(
                "only a polynomial in the parameters can be a divisor here, and '{}' is not one of them",
                names[*variable]
            ))),
        }
    }

    /// What each of [`Self::cleared`] was multiplied by. It may share a factor with the numerator.
    pub fn denominators(&self) -> &Ideal {
        &self.denominators
    }

    /// Polynomials whose zeros are the points where the text divides by zero.
    pub fn divisors(&self) -> &Ideal {
        &self.divisors
    }
}
