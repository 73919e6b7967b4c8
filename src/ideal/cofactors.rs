//! Certificates: members as combinations of the generators, and the check of a basis.

use super::{Algorithm, Generators, Ideal, Problem, Standing, with_field};
use crate::arith::{Arithmetic, Rational, Rationals};
use crate::context::{Context, Job};
use crate::error::{Error, Result};
use crate::modular;
use crate::poly::{Order, Polys, divides};
use crate::route::Composite;

impl Ideal {
    /// For each polynomial f in turn, a cofactor q for each generator g as given, and then the normal
    /// form r under the ring's order, with f = q_1 g_1 + ... + q_m g_m + r.
    ///
    /// The highest total degree of the products is the least possible, unless the generators are known
    /// to be a basis: then the cofactors are the quotients of a division. Over Q the identities are
    /// checked exactly, and the result is proved.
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
    /// let f = Ideal::parse(&context, ideal.ring(), "2*y^2")?;
    /// assert_eq!(ideal.cofactors(&context, &f)?.to_string(), "1, -x-y, 1");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn cofactors(&self, context: &Context, polynomials: &Self) -> Result<Self> {
        let problem =
            Problem::composite(Composite::Cofactors { is_member: false }, self, self.ring.order())?;
        let problem = problem.with_operand(polynomials)?;
        context.run(|job| {
            let found = problem.perform(job)?;
            let (Some(generators), Some(rows), Some(polys)) =
                (self.rationals(), found.rationals(), polynomials.rationals())
            else {
                return Ok(found);
            };
            let remainders = rows.iter().skip(self.len()).step_by(self.len() + 1);
            let mut is_proved = identities_hold(job, generators, rows, Some(polys))?;
            // The leading monomials of a basis of a larger ideal include those of this one.
            if is_proved && remainders.clone().any(|remainder| !remainder.is_zero()) {
                let basis = self.likely_basis(job, self.ring.order())?;
                is_proved = self.is_groebner_basis() || self.lies_under(job, &basis)?;
                let leads = basis.rationals().into_iter().flat_map(Polys::leading_monomials);
                for (step, (monomial, _)) in remainders.flat_map(|poly| poly.terms()).enumerate() {
                    job.check_step(64 * step)?;
                    is_proved &= !leads.clone().any(|lead| divides(lead, monomial));
                }
            }
            proved(
                Self { certainty: self.certainty.min(polynomials.certainty), ..found.clone() },
                is_proved,
            )
        })
    }

    /// For each element b of the reduced basis under `order` in turn, a cofactor q for each generator g
    /// as given, and then b, with b = q_1 g_1 + ... + q_m g_m. The degrees are as in [`Self::cofactors`].
    /// Over Q the identities and the basis are proved.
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
    /// let ideal = Ideal::read(&context, "x, y\n0\nx^2 - y, 2*x", Order::Grevlex)?;
    /// let rows = ideal.basis_cofactors(&context, &Order::Grevlex)?;
    /// assert_eq!(rows.to_string(), "-1, 1/2*x, y, 0, 1/2, x");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    pub fn basis_cofactors(&self, context: &Context, order: &Order) -> Result<Self> {
        let problem = Problem::composite(Composite::Cofactors { is_member: true }, self, order)?;
        context.run(|job| {
            let Some(generators) = self.rationals() else {
                return problem
                    .with_operand(&self.basis(job, order, Algorithm::Auto)?)?
                    .perform(job);
            };
            let basis = self.basis(&job.subjob().randomized(), order, Algorithm::Auto)?;
            let found = problem.with_operand(&basis)?.perform(job)?;
            let (Some(rows), Some(elements)) = (found.rationals(), basis.rationals()) else {
                return Ok(found);
            };
            let listed = (self.len()..rows.len()).step_by(self.len() + 1);
            let is_proved = rows.select(job, Rationals, listed, order)? == *elements
                && identities_hold(job, generators, rows, None)?
                && self.lies_under(job, &basis)?;
            proved(Self { certainty: self.certainty, ..found }, is_proved)
        })
    }

    /// Whether the generators are a Gröbner basis under the ring's order, reduced or not. What is
    /// known or declared of them does not count. The answer is proved if the context certifies.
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
    /// let ideal = Ideal::read(&context, "x, y\n0\nx - y^2, y^3 - 1", Order::Lex)?;
    /// assert!(ideal.check_basis(&context)?);
    /// assert!(!ideal.with_order(&context, Order::Grevlex)?.check_basis(&context)?);
    /// # Ok::<(), idealift::Error>(())
    /// ```
    pub fn check_basis(&self, context: &Context) -> Result<bool> {
        let order = self.ring.order();
        context.run(|job| match self.rationals() {
            Some(polys) if job.certify() => modular::is_basis(job, polys, order),
            None if self.proves_by_bases(job) => {
                let basis = Self { standing: Standing::Generators, ..self.clone() }.basis(
                    job,
                    order,
                    Algorithm::Auto,
                )?;
                let [own, all] = [self, &basis].map(|list| {
                    with_field!(&*list.generators, |_, polys| Vec::from_iter(
                        polys.leading_monomials()
                    ))
                });
                Ok(all.iter().all(|lead| own.contains(lead)))
            }
            _ => Ok(Problem::composite(Composite::IsBasis, self, order)?.verdicts(job)?[0]),
        })
    }

    pub(super) fn rationals(&self) -> Option<&Polys<Rational>> {
        if let Generators::Rationals(polys) = &*self.generators { Some(polys) } else { None }
    }

    /// In characteristic zero an answer of yes or no is lifted like any other, and only bases have proofs.
    pub(super) fn proves_by_bases(&self, job: &Job) -> bool {
        job.certify() && self.ring.characteristic() == 0
    }

    fn likely_basis(&self, job: &Job, order: &Order) -> Result<Self> {
        match self.is_groebner_basis() {
            true => Ok(self.clone()),
            false => self.basis(&job.subjob().randomized(), order, Algorithm::Auto),
        }
    }

    /// Over Q, whether some reduced polynomials are a basis of an ideal that contains this one.
    fn lies_under(&self, job: &Job, basis: &Self) -> Result<bool> {
        let (Some(own), Some(polys)) = (self.rationals(), basis.rationals()) else {
            return Ok(false);
        };
        modular::is_basis_above(job, polys, basis.ring.order(), own)
    }
}

/// Each row is the cofactors and one more polynomial. With that they give the row's polynomial of
/// `totals`, or if there are none, the cofactors alone give that one.
fn identities_hold(
    job: &Job,
    generators: &Polys<Rational>,
    rows: &Polys<Rational>,
    totals: Option<&Polys<Rational>>,
) -> Result<bool> {
    let (count, variables) = (generators.len(), generators.variables());
    let one = Polys::one(job, Rationals, variables)?;
    let minus = one.map_coefficients(job, |one| Rationals.neg(one))?;
    let verdicts = job.map(0..rows.len() / (count + 1), |row| {
        let (first, last) = (row * (count + 1), rows.get(row * (count + 1) + count));
        let products = (0..count).map(|at| [rows.get(first + at), generators.get(at)]);
        let total = [totals.map_or(last, |totals| totals.get(row)), minus.get(0)];
        let remainder = totals.map(|_| [last, one.get(0)]);
        modular::products_cancel(job, variables, products.chain([total]).chain(remainder))
    })?;
    Ok(!verdicts.contains(&false))
}

/// Fresh primes have confirmed all that the proof looks at, so it fails only by a fault or a false declaration.
fn proved(rows: Ideal, is_proved: bool) -> Result<Ideal> {
    is_proved
        .then_some(rows)
        .ok_or_else(|| Error::internal("the cofactors failed their exact check"))
}
