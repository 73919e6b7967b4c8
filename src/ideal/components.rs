//! The radical in any dimension, membership in it, and the components of one dimension.

use super::{Algorithm, Generators, Ideal, Problem};
use crate::arith::{Rational, Rationals};
use crate::context::{Context, Job};
use crate::decompose::Components;
use crate::error::Result;
use crate::poly::{Order, Poly, Polys, PolysBuilder};
use crate::route::Composite;

impl Problem {
    /// That of [`Ideal::radical`].
    pub fn radical(ideal: &Ideal, order: &Order) -> Result<Self> {
        Self::composite(Composite::Components(Components::All), ideal, order)
    }

    /// That of [`Ideal::components`].
    pub fn components(ideal: &Ideal, dimension: Option<usize>, order: &Order) -> Result<Self> {
        let wanted = dimension.map_or(Components::Largest, Components::OfDimension);
        Self::composite(Composite::Components(wanted), ideal, order)
    }
}

impl Ideal {
    /// The reduced basis under `order` of the radical of this ideal.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if the order does not fit the variables.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y, z\n0\n(x - z)^2, y^3", Order::Grevlex)?;
    /// assert_eq!(ideal.radical(&context, &Order::Lex)?.to_string(), "y, x-z");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn radical(&self, context: &Context, order: &Order) -> Result<Self> {
        Problem::radical(self, order)?.run(context)
    }

    /// The reduced basis under `order` of the radical ideal of the irreducible components that have a
    /// dimension, or the largest one. It is 1 if there is none. Embedded components do not count, and
    /// the ideal is not split into primes.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if the order does not fit the variables.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y, z\n0\nx*z^2, y*z", Order::Grevlex)?;
    /// assert_eq!(ideal.components(&context, None, &Order::Lex)?.to_string(), "z");
    /// assert_eq!(ideal.components(&context, Some(1), &Order::Lex)?.to_string(), "y, x");
    /// assert_eq!(ideal.components(&context, Some(0), &Order::Lex)?.to_string(), "1");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn components(
        &self,
        context: &Context,
        dimension: Option<usize>,
        order: &Order,
    ) -> Result<Self> {
        Problem::components(self, dimension, order)?.run(context)
    }

    /// For each polynomial, whether some power of it lies in this ideal. The radical is not computed.
    /// The answers are proved if the context certifies.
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
    /// let ideal = Ideal::read(&context, "x, y\n0\nx^3*y^2", Order::Grevlex)?;
    /// let polynomials = Ideal::parse(&context, ideal.ring(), "x*y, x")?;
    /// assert_eq!(ideal.radical_contains(&context, &polynomials)?, [true, false]);
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn radical_contains(&self, context: &Context, polynomials: &Self) -> Result<Vec<bool>> {
        let problem = Problem::composite(Composite::InRadical, self, self.ring.order())?
            .with_operand(polynomials)?;
        context.run(|job| match (self.rationals(), polynomials.rationals()) {
            (Some(own), Some(polys)) if job.certify() => {
                polys.iter().map(|poly| self.has_no_inverse(job, own, poly)).collect()
            }
            _ => problem.verdicts(job),
        })
    }

    /// Whether the basis of I + (t f - 1) is 1.
    fn has_no_inverse(
        &self,
        job: &Job,
        own: &Polys<Rational>,
        poly: Poly<Rational>,
    ) -> Result<bool> {
        let variables = own.variables() + 1;
        let mut builder = PolysBuilder::new(job, Rationals, variables);
        builder.append_mapped(own.iter(), |source, image| image[1..].copy_from_slice(source))?;
        poly.terms()
            .try_for_each(|(term, value)| builder.push(&[&[1], term].concat(), value.clone()))?;
        builder.push(&vec![0; variables], (-1).into())?;
        builder.end_polynomial()?;
        let ring = self.ring.with_variables((0..variables).map(|index| format!("x{index}")))?;
        let extended = Self::new(
            ring,
            Generators::Rationals(builder.finish(&Order::Grevlex)?),
            self.certainty,
        );
        Ok(extended
            .basis(job, &Order::Grevlex, Algorithm::Auto)?
            .rationals()
            .is_some_and(Polys::has_unit))
    }
}
