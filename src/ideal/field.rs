//! Extension fields, from text and from a minimal polynomial.

use crate::algebraic;
use crate::arith::Rational;
use crate::coefficients::CoefficientField;
use crate::context::{Context, Job};
use crate::error::{Error, Result};
use crate::poly::is_name;
use crate::text::{self, Lexer};

impl CoefficientField {
    /// Reads the second line of a file: `0`, a prime, `2, a^8+a^4+a^3+a+1` or `0, r^2-5`.
    ///
    /// # Errors
    ///
    /// Those of [`Self::prime`] and [`Self::extended`].
    pub fn parse(context: &Context, text: impl AsRef<[u8]>) -> Result<Self> {
        context.run(|job| {
            let decoded = text::decode(job, text.as_ref())?;
            text::read_field(job, Lexer::new(decoded.bytes())?)
        })
    }

    /// This prime field, with a root of a polynomial adjoined under the name `generator`. The
    /// coefficients go from the constant term up, and the last need not be 1.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if the polynomial is reducible, its degree is past the limit, or this field
    /// is an extension already.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{CoefficientField, Context};
    /// # let context = Context::new();
    /// let extend = |prime: i64| {
    ///     let minimal = [1.into(), 0.into(), 1.into()];
    ///     CoefficientField::prime(&prime.into())?.extended(&context, "i", &minimal)
    /// };
    /// assert_eq!(extend(7)?.to_string(), "7, i^2+1");
    /// assert!(extend(5).is_err());
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn extended(
        &self,
        context: &Context,
        generator: &str,
        minimal: &[Rational],
    ) -> Result<Self> {
        context.run(|job| self.adjoin(job, generator, minimal))
    }

    pub(crate) fn adjoin(&self, job: &Job, generator: &str, minimal: &[Rational]) -> Result<Self> {
        if !is_name(generator) {
            return Err(Error::invalid(format!(
                "'{generator}' is not a valid name for a generator"
            )));
        }
        let field = self.with_root(generator, minimal)?;
        let over_q = field.minimal_polynomial().filter(|_| field.finite().is_none());
        if over_q.map(|monic| algebraic::is_irreducible(job, monic)).transpose()? == Some(false) {
            return Err(Error::invalid("the minimal polynomial is not irreducible over Q"));
        }
        Ok(field)
    }
}
