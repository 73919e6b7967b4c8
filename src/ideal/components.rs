//! The radical in any dimension, membership in it, and the components of one dimension.

use super::{Algorithm, Ideal, Problem, Wrap, with_field};
use crate::arith::Arithmetic;
use crate::context::{Context, Job};
use crate::decompose::Components;
use crate::error::Result;
use crate::poly::{Order, PolysBuilder};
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
        context.run(|job| match self.proves_by_bases(job) {
            true => {
                (0..polynomials.len()).map(|at| self.has_no_inverse(job, polynomials, at)).collect()
            }
            false => problem.verdicts(job),
        })
    }

    /// Whether the basis of I + (t f - 1) is 1, for one polynomial f of a list.
    fn has_no_inverse(&self, job: &Job, list: &Self, index: usize) -> Result<bool> {
        let variables = self.ring.variables().len() + 1;
        let generators = with_field!(&*self.generators, |field, own| {
            let mut builder = PolysBuilder::new(job, field, variables);
            builder
                .append_mapped(own.iter(), |source, image| image[1..].copy_from_slice(source))?;
            for (monomial, value) in field.polys_of(&list.generators)?.get(index).terms() {
                builder.push(&[&[1], monomial].concat(), Clone::clone(value))?;
            }
            builder.push(&vec![0; variables], field.neg(field.one()))?;
            builder.end_polynomial()?;
            field.wrap(builder.finish(&Order::Grevlex)?)
        });
        let ring = self.ring.with_variables((0..variables).map(|index| format!("_x{index}")))?;
        let basis = Self::new(ring, generators, self.certainty).basis(
            job,
            &Order::Grevlex,
            Algorithm::Auto,
        )?;
        Ok(with_field!(&*basis.generators, |_, polys| polys.has_unit()))
    }
}
