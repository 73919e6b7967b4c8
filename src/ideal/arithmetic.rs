//! Sums, products, intersections and equality of ideals, and the elimination of any variables.

use super::{Algorithm, Ideal, Problem, Wrap, with_field};
use crate::context::{Context, Job};
use crate::error::{Error, Result};
use crate::poly::{Order, PolysBuilder, Ring, multiply};
use crate::route::Composite;

impl Problem {
    /// That of [`Ideal::intersect`].
    pub fn intersection(ideal: &Ideal, other: &Ideal, order: &Order) -> Result<Self> {
        Self::composite(Composite::Intersection { is_operand_basis: false }, ideal, order)?
            .with_operand(other)
    }
}

impl Ideal {
    /// The generators of this ideal and then those of the other, in this ring. No basis is computed.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if `other` has other variables or another field.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx, y", Order::Grevlex)?;
    /// let other = Ideal::parse(&context, ideal.ring(), "x - 1")?;
    /// assert_eq!(ideal.sum(&context, &other)?.to_string(), "x, y, x-1");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn sum(&self, context: &Context, other: &Self) -> Result<Self> {
        context.run(|job| self.combined(job, other, false))
    }

    /// Each generator of this ideal in turn times each of the other, in this ring. No basis is computed.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if `other` has other variables or another field.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx, y", Order::Grevlex)?;
    /// assert_eq!(ideal.product(&context, &ideal)?.to_string(), "x^2, x*y, x*y, y^2");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn product(&self, context: &Context, other: &Self) -> Result<Self> {
        context.run(|job| self.combined(job, other, true))
    }

    fn combined(&self, job: &Job, other: &Self, multiplies: bool) -> Result<Self> {
        // For its check of the rings.
        Problem::normal_forms(self, other)?;
        let (variables, order) = (self.ring.variables().len(), self.ring.order());
        let generators = with_field!(&*self.generators, |field, own| {
            let theirs = field.polys_of(&other.generators)?;
            let mut builder = PolysBuilder::new(job, field, variables);
            if multiplies {
                for (a, b) in own.iter().flat_map(|a| theirs.iter().map(move |b| (a, b))) {
                    builder.append(multiply(job, field, a, b, variables, order)?.iter())?;
                }
            } else {
                builder.append(own.iter())?;
                builder.append(theirs.iter())?;
            }
            field.wrap(builder.finish(order)?)
        });
        Ok(Self::new(self.ring.clone(), generators, self.certainty.min(other.certainty)))
    }

    /// The reduced basis of the intersection under `order`, in the ring with that order.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if `other` has other variables or another field, or the order does not fit.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx, y", Order::Grevlex)?;
    /// let other = Ideal::parse(&context, ideal.ring(), "x - 1, y")?;
    /// assert_eq!(ideal.intersect(&context, &other, &Order::Lex)?.to_string(), "y, x^2-x");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn intersect(&self, context: &Context, other: &Self, order: &Order) -> Result<Self> {
        Problem::intersection(self, other, order)?.run(context)
    }

    /// Whether the two lists generate the same ideal. Their orders may differ. The answer is proved
    /// if the context certifies.
    ///
    /// # Errors
    ///
    /// [`InvalidInput`] if `other` has other variables or another field.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, y\n0\nx, y", Order::Grevlex)?;
    /// let other = Ideal::parse(&context, ideal.ring(), "x + y, x - y")?;
    /// assert!(ideal.equals(&context, &other)? && ideal != other);
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn equals(&self, context: &Context, other: &Self) -> Result<bool> {
        // The problem makes use of its first ideal's being a basis.
        let (first, second) = if other.is_groebner_basis() { (other, self) } else { (self, other) };
        let problem = Problem::composite(Composite::Equality, first, first.ring.order())?
            .with_operand(second)?;
        context.run(|job| {
            let reduced = |ideal: &Self| ideal.basis(job, first.ring.order(), Algorithm::Auto);
            if (first.is_groebner_basis()
                && second.is_groebner_basis()
                && first.ring == second.ring)
                || self.proves_by_bases(job)
            {
                return Ok(reduced(first)? == reduced(second)?);
            }
            Ok(problem.verdicts(job)?[0])
        })
    }

    /// [`Self::eliminate_with`] for any variables, given by their places from 0, in any sequence.
    /// Those that remain keep theirs.
    ///
    /// # Errors
    ///
    /// Those of [`Self::eliminate_with`], and [`InvalidInput`] if a place is out of range or repeated.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, Ideal, Order};
    /// # let context = Context::new();
    /// let ideal = Ideal::read(&context, "x, t, y\n0\nx - t^2, y - t^3", Order::Grevlex)?;
    /// let curve = ideal.eliminate_variables(&context, &[1], &Order::Grevlex, Algorithm::Auto)?;
    /// assert_eq!(curve.to_string(), "x^3-y^2");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn eliminate_variables(
        &self,
        context: &Context,
        variables: &[usize],
        order: &Order,
        algorithm: Algorithm,
    ) -> Result<Self> {
        let names = self.ring.variables();
        let mut is_kept = vec![true; names.len()];
        for &place in variables {
            let fault = match is_kept.get_mut(place).map(std::mem::take) {
                Some(true) => continue,
                Some(false) => format!("the variable {} is listed twice", names[place]),
                None => {
                    format!("there is no variable {place}: the {} are numbered from 0", names.len())
                }
            };
            return Err(Error::invalid(fault));
        }
        let mut sources = Vec::from_iter(0..names.len());
        sources.sort_by_key(|&place| is_kept[place]);
        if sources.is_sorted() {
            return self.eliminate_with(context, variables.len(), order, algorithm);
        }
        let ring = self.ring.with_variables(sources.iter().map(|&place| &names[place]))?;
        context.run(|job| {
            let permute = |source: &[u32], image: &mut [u32]| {
                image.iter_mut().zip(&sources).for_each(|(power, &place)| *power = source[place]);
            };
            let generators = with_field!(&*self.generators, |field, polys| {
                field.wrap(polys.map_monomials(job, field, names.len(), ring.order(), permute)?)
            });
            let permuted = Self::new(ring, generators, self.certainty);
            Problem::elimination(&permuted, variables.len(), order, algorithm)?.perform(job)
        })
    }
}

impl Ring {
    /// The grevlex ring of other variables over the same field.
    pub(super) fn with_variables(
        &self,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        Self::over(names, self.field().clone(), Order::Grevlex)
    }
}
