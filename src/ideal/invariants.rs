//! What the leading monomials of a basis tell.

use super::{Algorithm, Ideal, Standing, Wrap, with_field};
use crate::arith::{Arithmetic, Rational};
use crate::context::{Certainty, Context, Job};
use crate::error::Result;
use crate::poly::{self, MonomialIdeal, Monomials, Order, PolysBuilder};

/// The Hilbert series N(t) / (1 - t)^n of the grevlex leading ideal, in n variables of degree 1.
/// For a homogeneous ideal it is the ideal's own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    numerator: Vec<(u64, Rational)>,
    pub(super) dimension: Option<usize>,
    degree: Rational,
    certainty: Certainty,
}

impl HilbertSeries {
    pub(super) fn of(job: &Job, leading: &MonomialIdeal, certainty: Certainty) -> Result<Self> {
        let series = poly::HilbertSeries::new(job, leading)?;
        let (dimension, degree) = series.dimension_and_degree(job)?.unzip();
        let term =
            |(exponent, value): (u64, &_)| (exponent, Rational::from_integer(Clone::clone(value)));
        let numerator = series.numerator().map(term).collect();
        let degree = Rational::from_integer(degree.unwrap_or_default());
        Ok(Self { numerator, dimension, degree, certainty })
    }

    /// The nonzero terms of N(t), as exponent and integer coefficient, by increasing exponent.
    pub fn numerator(&self) -> &[(u64, Rational)] {
        &self.numerator
    }

    /// The Krull dimension; `None` for the unit ideal.
    pub fn dimension(&self) -> Option<usize> {
        self.dimension
    }

    /// The degree, an integer: in dimension zero, the number of solutions with multiplicity.
    /// It is 0 for the unit ideal.
    pub fn degree(&self) -> &Rational {
        &self.degree
    }

    /// That of the basis from which the series was read.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }
}

impl Ideal {
    /// The Hilbert series, with the dimension and the degree.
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
    /// let ideal = Ideal::read(&context, "x, y\n0\nx^3 - y^2", Order::Grevlex)?;
    /// let series = ideal.hilbert_series(&context)?;
    /// assert_eq!(series.dimension(), Some(1));
    /// assert_eq!(series.degree().to_string(), "3");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    pub fn hilbert_series(&self, context: &Context) -> Result<HilbertSeries> {
        context.run(|job| {
            // Grlex gives the same series as grevlex: both refine the degree.
            let grlex = self.is_groebner_basis() && *self.ring.order() == Order::Grlex;
            let (leading, certainty) =
                self.leading(job, if grlex { &Order::Grlex } else { &Order::Grevlex })?;
            HilbertSeries::of(job, &leading, certainty)
        })
    }

    /// The minimal generators of the leading ideal under the ring's order, in increasing order.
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
    /// assert_eq!(ideal.leading_ideal(&context)?.to_string(), "x, y^2");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    pub fn leading_ideal(&self, context: &Context) -> Result<Self> {
        context.run(|job| {
            let (leading, certainty) = self.leading(job, self.ring.order())?;
            let generators = leading.generators().sorted(job, self.ring.order())?;
            Ok(Self {
                standing: Standing::ReducedBasis,
                ..self.of_monomials(job, &generators, certainty)?
            })
        })
    }

    /// The monomials outside the leading ideal, in increasing order, up to a total degree.
    /// Without a bound there must be finitely many.
    ///
    /// # Errors
    ///
    /// [`Precondition`] if there is no bound and the dimension is positive.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx*y", Order::Grevlex)?;
    /// assert_eq!(ideal.staircase(&context, Some(2))?.to_string(), "1, y, x, y^2, x^2");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`Precondition`]: crate::ErrorKind::Precondition
    pub fn staircase(&self, context: &Context, degree_bound: Option<u64>) -> Result<Self> {
        context.run(|job| {
            let (leading, certainty) = self.leading(job, self.ring.order())?;
            if degree_bound.is_none() {
                leading.require_finite_staircase(job, "a staircase without a degree bound")?;
            }
            self.of_monomials(
                job,
                &leading.staircase(job, self.ring.order(), degree_bound)?,
                certainty,
            )
        })
    }

    pub(super) fn leading(&self, job: &Job, order: &Order) -> Result<(MonomialIdeal, Certainty)> {
        let known = self.is_groebner_basis() && order == self.ring.order();
        let basis = if known { self.clone() } else { self.basis(job, order, Algorithm::Auto)? };
        let leading = with_field!(&*basis.generators, |_, polys| {
            MonomialIdeal::new(job, polys.variables(), polys.leading_monomials())
        });
        Ok((leading?, basis.certainty))
    }

    fn of_monomials(&self, job: &Job, monomials: &Monomials, certainty: Certainty) -> Result<Self> {
        let generators = with_field!(&*self.generators, |field, polys| {
            let mut builder = PolysBuilder::new(job, field, polys.variables());
            for monomial in monomials.iter() {
                builder.push(monomial, field.one())?;
                builder.end_polynomial()?;
            }
            field.wrap(builder.finish(self.ring.order())?)
        });
        Ok(Self::new(self.ring.clone(), generators, certainty))
    }
}
