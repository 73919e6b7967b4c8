//! Polynomials over Q_p or F_p((t)), and their Gröbner bases.

use std::fmt;
use std::io::Write;
use std::sync::Arc;

use super::Algorithm;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::padic::{self, LocalField, Method, PadicNumber, PadicReport, Request, Start, System};
use crate::poly::{Order, Ring};
use crate::text;

/// A list of polynomials over a local field, each coefficient with its own precision. A term that
/// is absent is exactly zero.
///
/// It stands for every exact list within those precisions, and a computed basis holds for each.
///
/// ```
/// use idealift::{Algorithm, Context, LocalField, Order, PadicIdeal, Ring};
///
/// let context = Context::new();
/// let (ring, field) = (Ring::new(["x", "y"], 0, Order::Grevlex)?, LocalField::padic(5)?);
/// let ideal = PadicIdeal::parse(&context, &ring, &field, Some(3), "x - 2*y, y^2 + 1")?;
/// let basis = ideal.groebner_basis(&context, &Order::Lex, Algorithm::Auto)?;
/// assert_eq!(basis.to_string(), "y^2+(1+O(5^3)), x+(123+O(5^3))*y");
/// # Ok::<(), idealift::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PadicIdeal {
    pub(super) ring: Ring,
    pub(super) field: LocalField,
    pub(super) system: Arc<System>,
    pub(super) report: Option<PadicReport>,
}

impl PadicIdeal {
    /// The variables and the order.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &LocalField {
        &self.field
    }

    /// The number of polynomials.
    pub fn len(&self) -> usize {
        self.system.len()
    }

    /// Whether there is no polynomial.
    pub fn is_empty(&self) -> bool {
        self.system.is_empty()
    }

    /// The number of terms in all the polynomials together.
    pub fn term_count(&self) -> usize {
        self.system.iter().map(|terms| terms.len()).sum()
    }

    /// For each polynomial, each term's coefficient and exponents, in decreasing order.
    pub fn polynomials(
        &self,
    ) -> impl ExactSizeIterator<Item = impl ExactSizeIterator<Item = (&PadicNumber, &[u32])>> {
        self.system.iter().map(|terms| terms.iter().map(|term| (&term.1, term.0.as_slice())))
    }

    /// The least precision of a coefficient; `None` if all are exact.
    pub fn precision(&self) -> Option<i64> {
        self.polynomials().flatten().filter_map(|term| term.0.precision()).min()
    }

    /// What the computation of this basis found; `None` for input.
    pub fn report(&self) -> Option<PadicReport> {
        self.report
    }

    /// The reduced basis under `order`, from the reduced basis of a zero-dimensional ideal under the
    /// ring's order. The algorithm is [`Algorithm::Smith`], or [`Algorithm::Shape`] for lex.
    ///
    /// If the context certifies, a staircase that is not proved is too little precision.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if the order does not fit the variables or the algorithm is for another
    /// operation. [`Precondition`] if the input is no such basis. [`Precision`] if it has too few
    /// digits, and [`Error::needed_precision`] may then have an estimate.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, LocalField, Order, PadicIdeal, Ring};
    /// # let context = Context::new();
    /// let ring = Ring::new(["x", "y"], 0, Order::Grevlex)?;
    /// let field = LocalField::padic(5)?;
    /// let ideal = PadicIdeal::parse(&context, &ring, &field, Some(10), "x^2 - y, y^2 - 2")?;
    /// let basis = ideal.change_order(&context, &Order::Lex, Algorithm::Smith)?;
    /// assert_eq!(basis.report().map(|report| (report.degree, report.loss)), Some((4, 0)));
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    /// [`Precondition`]: crate::ErrorKind::Precondition
    /// [`Precision`]: crate::ErrorKind::Precision
    pub fn change_order(
        &self,
        context: &Context,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        self.convert(context, Start::ReducedBasis, order, algorithm)
    }

    /// As [`Self::change_order`], but from generators, by Matrix-F5. There must be as many as
    /// variables, and their forms of top degree must be a regular sequence.
    ///
    /// # Errors
    ///
    /// As for [`Self::change_order`], with [`Precondition`] for another number of generators, and
    /// [`Precision`] if their regularity cannot be confirmed.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, LocalField, Order, PadicIdeal, Ring};
    /// # let context = Context::new();
    /// let ring = Ring::new(["x", "y"], 0, Order::Grevlex)?;
    /// let field = LocalField::padic(5)?;
    /// let ideal = PadicIdeal::parse(&context, &ring, &field, Some(10), "x^2 + y^2 - 3, x - y")?;
    /// let basis = ideal.groebner_basis(&context, &Order::Lex, Algorithm::Auto)?;
    /// assert_eq!((basis.len(), basis.precision()), (2, Some(10)));
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`Precondition`]: crate::ErrorKind::Precondition
    /// [`Precision`]: crate::ErrorKind::Precision
    pub fn groebner_basis(
        &self,
        context: &Context,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        self.convert(context, Start::Generators, order, algorithm)
    }

    fn convert(
        &self,
        context: &Context,
        start: Start,
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        let ring = self.ring.with_order(order.clone())?;
        let method = crate::route::menus::PADIC.route(algorithm)?;
        if method == Method::Shape && *order != Order::Lex {
            return Err(Error::precondition(format!(
                "the algorithm shape computes a lex basis, not one for {order}"
            )));
        }
        let (field, system) = (&self.field, &*self.system);
        let request = Request { ring: &self.ring, field, system, start, method, order };
        context.run(|job| {
            let (system, mut report) = padic::convert(job, &request)?;
            report.staircase_is_proved &= self.report.is_none_or(|own| own.staircase_is_proved);
            if job.certify() && !report.staircase_is_proved {
                let cause =
                    "the staircase is not proved, as a relation holds only to the precision";
                return Err(Error::precision(cause, self.precision().unwrap_or(0), None));
            }
            Ok(Self { ring, field: field.clone(), system: Arc::new(system), report: Some(report) })
        })
    }

    /// Writes a whole file, which [`PadicIdeal::read`] reads back.
    pub fn write(&self, context: &Context, mut output: impl Write) -> Result<()> {
        text::print_header(&self.ring, &mut output)?;
        self.write_polynomials(context, output)
    }

    /// Writes the polynomials alone, one a line, which [`PadicIdeal::parse`] reads back.
    pub fn write_polynomials(&self, context: &Context, mut output: impl Write) -> Result<()> {
        context
            .run(|job| text::print_padic(job, &self.ring, &self.field, &self.system, &mut output))
    }
}

/// Equal lists have the same ring, field, digits and precisions.
impl PartialEq for PadicIdeal {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.field == other.field && self.system == other.system
    }
}

impl Eq for PadicIdeal {}

/// The polynomials on one line, separated by commas.
impl fmt::Display for PadicIdeal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        super::inspect::on_one_line(formatter, |text| self.write_polynomials(&Context::new(), text))
    }
}
