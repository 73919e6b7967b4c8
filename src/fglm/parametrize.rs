//! A parametrization of the solutions (Hyun, Neiger, Rahkooy and Schost, 2020, Algorithms 1 to 3).
//!
//! The sparse matrix of the last variable gives the simple points that it separates. A generic form
//! is needed only for the rest. The paper removes the points found from the linear forms; here they
//! are removed from the ideal, which shrinks the dense matrix and lets a count of dimensions prove
//! that no point was lost.

use super::forms;
use super::krylov::Krylov;
use super::multiplication::Multiplication;
use super::projection::{Projection, Shape, push_univariate};
use super::quotient::Quotient;
use super::radical::make_radical;
use crate::arith::{Arithmetic, FiniteField, PrimeField};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::f4::{Engine, System, with_engine};
use crate::linalg::{GroundField, LaneField, Scalar};
use crate::poly::{Order, Polys, PolysBuilder};
use crate::upoly::{UniPoly, Univariate};

pub(crate) struct Parametrization<K: GroundField = PrimeField> {
    pub(crate) form: Vec<i64>,
    /// The number of solutions with multiplicity.
    pub(crate) degree: usize,
    /// In lex, with a last variable T: form - T, R(T), and each R'(T) x - V(T); or 1 alone.
    pub(crate) polys: Polys<K::Element>,
}

/// Points as the roots of R, at which each variable is V / R'.
#[derive(PartialEq)]
pub(crate) struct Kronecker<K: GroundField> {
    pub(crate) eliminant: UniPoly<K::Element>,
    pub(crate) numerators: Vec<UniPoly<K::Element>>,
}

/// The system's order is graded.
pub(crate) fn parametrize<K: GroundField>(
    job: &Job,
    system: System<K>,
    form: Option<&[i64]>,
    krylov: Krylov,
) -> Result<Parametrization<K>> {
    let (form, degree, points) = kronecker(job, system, form, krylov)?;
    let scalars = forms::scalars(system.field, &form);
    let polys = write(&Univariate::new(job, system.field), &scalars, &points)?;
    Ok(Parametrization { form, degree, polys })
}

/// The form, the degree and the points of [`parametrize`].
pub(crate) fn kronecker<K: GroundField>(
    job: &Job,
    system: System<K>,
    form: Option<&[i64]>,
    krylov: Krylov,
) -> Result<(Vec<i64>, usize, Kronecker<K>)> {
    let ring = &Univariate::new(job, system.field);
    let (degree, mut separated, rest) =
        with_engine!(job, system, |engine| split(ring, &mut engine, krylov))?;
    let mut rest = rest.map(|basis| Rest { order: system.order, basis, is_radical: false });
    let mut attempt = |form: &[i64]| {
        let scalars = forms::scalars(system.field, form);
        let Some(mut points) = separated.parametrize(ring, &scalars)? else {
            return Ok(None);
        };
        if let Some(rest) = &mut rest {
            let others = rest.parametrize(ring, &scalars, krylov)?;
            let Some(all) =
                others.map(|others| union(ring, &points, &others)).transpose()?.flatten()
            else {
                return Ok(None);
            };
            points = all;
        }
        Ok(Some((form.to_vec(), degree, points)))
    };
    if let Some(form) = form {
        return attempt(form)?
            .ok_or_else(|| Error::precondition("the linear form does not separate the solutions"));
    }
    forms::search(job, system, degree, attempt)
}

/// The degree, the points that the last variable gives, and a basis for the rest.
type Split<K> = (usize, Separated<K>, Option<Polys<Scalar<K>>>);

/// Algorithm 3.
fn split<F: LaneField>(
    ring: &Univariate<F::Ground>,
    engine: &mut Engine<F>,
    krylov: Krylov,
) -> Result<Split<F::Ground>> {
    let (job, variables) = (ring.job, engine.variables());
    let mut quotient = Quotient::new(engine, "solving")?;
    let (degree, mut random) = (quotient.dimension(), job.random());
    let test_form: Vec<Scalar<F>> =
        (0..variables - 1).map(|_| ring.field.random(&mut random)).collect();
    let (projection, matrix) = quotient.project_by_last(ring, Some(&test_form), krylov)?;
    let minimal = &projection.minimal;
    if projection.cyclic {
        let eliminant = ring.squarefree_part(minimal)?;
        return Ok((degree, Separated::new(projection, eliminant), None));
    }

    // At a lone simple point, the numerators of 1, u and u² are in geometric progression.
    let numerators = &projection.numerators;
    let linear = test_form
        .iter()
        .zip(&numerators[1..])
        .fold(Vec::new(), |sum, (&c, term)| ring.add_scaled(&sum, c, term));
    let defect =
        ring.sub(&ring.mul(&numerators[0], &numerators[variables])?, &ring.mul(&linear, &linear)?);
    let simple = ring.gcd(&ring.coprime_part(minimal, &ring.derivative(minimal))?, &defect)?;
    let whole = quotient.engine.reduced_basis()?;
    if simple.len() > 1 {
        let cofactor = quotient.value_at(&matrix, &ring.quotient(minimal, &simple)?)?;
        engine.add_generators(&cofactor)?;
        // In a small field the test can pass by chance, and then the dimensions fall short.
        if Quotient::new(engine, "solving")?.dimension() + simple.len() - 1 == degree {
            return Ok((degree, Separated::new(projection, simple), Some(engine.reduced_basis()?)));
        }
    }
    Ok((degree, Separated::new(projection, vec![ring.field.one()]), Some(whole)))
}

/// The points that the last variable separates: the roots of a divisor of its minimal polynomial.
struct Separated<K: GroundField> {
    projection: Projection<K>,
    eliminant: UniPoly<K::Element>,
    shape: Option<Shape<K>>,
}

impl<K: GroundField> Separated<K> {
    fn new(projection: Projection<K>, eliminant: UniPoly<K::Element>) -> Self {
        Self { projection, eliminant, shape: None }
    }

    /// `None` if the form does not separate the points.
    fn parametrize(
        &mut self,
        ring: &Univariate<K>,
        form: &[K::Element],
    ) -> Result<Option<Kronecker<K>>> {
        let Self { projection, eliminant, shape } = self;
        if let [others @ .., last] = form
            && *last == ring.field.one()
            && others.iter().all(|&coefficient| coefficient == K::ZERO)
        {
            let derivative = ring.derivative(eliminant);
            let mut numerators = projection.ratios(ring, others.len(), &derivative, eliminant)?;
            numerators.push(
                ring.remainder(&ring.mul(&[K::ZERO, ring.field.one()], &derivative)?, eliminant)?,
            );
            return Ok(Some(Kronecker { eliminant: eliminant.clone(), numerators }));
        }
        let points = match shape {
            Some(points) => points,
            None => shape.insert(projection.shape(ring, form.len(), eliminant.clone())?),
        };
        change_coordinate(ring, points, form)
    }
}

/// The ideal of the points that are left.
struct Rest<'a, K: GroundField> {
    order: &'a Order,
    basis: Polys<K::Element>,
    is_radical: bool,
}

impl<K: GroundField> Rest<'_, K> {
    /// `None` if the form does not separate the points.
    fn parametrize(
        &mut self,
        ring: &Univariate<K>,
        form: &[K::Element],
        krylov: Krylov,
    ) -> Result<Option<Kronecker<K>>> {
        let (shape, radical) =
            with_engine!(ring.job, System::basis(ring.field, self.order, &self.basis), |engine| {
                let shape = by_generic_form(ring, &mut engine, form, krylov, self.is_radical)?;
                if shape.is_some() || self.is_radical {
                    return Ok((shape, None));
                }
                // A separating form can still be blind to a multiplicity, but not on the radical.
                make_radical(&mut engine)?;
                Ok((
                    by_generic_form(ring, &mut engine, form, krylov, true)?,
                    Some(engine.reduced_basis()?),
                ))
            })?;
        if let Some(radical) = radical {
            (self.basis, self.is_radical) = (radical, true);
        }
        shape.map(|shape| Kronecker::from_shape(ring, &shape)).transpose()
    }
}

/// Algorithm 2, with its result proved.
fn by_generic_form<F: LaneField>(
    ring: &Univariate<F::Ground>,
    engine: &mut Engine<F>,
    form: &[Scalar<F>],
    krylov: Krylov,
    is_radical: bool,
) -> Result<Option<Shape<F::Ground>>> {
    let mut quotient = Quotient::new(engine, "solving")?;
    let mut matrix = Multiplication::by_form(&mut quotient, form)?;
    let projection = quotient.project(ring, &mut matrix, form.len(), krylov)?;
    if is_radical && !projection.cyclic {
        return Ok(None);
    }
    let eliminant = ring.squarefree_part(&projection.minimal)?;
    let shape = Shape {
        coordinates: projection.ratios(ring, form.len(), &[ring.field.one()], &eliminant)?,
        eliminant,
    };
    let bound = projection.minimal.len() - shape.eliminant.len() + 1;
    let one = quotient.generators(&matrix, 0)?;
    Ok((projection.cyclic || quotient.is_nilpotent_on(&matrix, &one[0], &shape, bound)?)
        .then_some(shape))
}

impl<K: GroundField> Kronecker<K> {
    fn from_shape(ring: &Univariate<K>, shape: &Shape<K>) -> Result<Self> {
        let (modulus, derivative) =
            (ring.modulus(&shape.eliminant)?, ring.derivative(&shape.eliminant));
        let numerators = shape
            .coordinates
            .iter()
            .map(|coordinate| ring.mul_mod(coordinate, &derivative, &modulus));
        Ok(Self {
            numerators: numerators.collect::<Result<_>>()?,
            eliminant: shape.eliminant.clone(),
        })
    }
}

/// The same points by another form, from the traces of its powers; `None` if it does not separate them.
fn change_coordinate<K: GroundField>(
    ring: &Univariate<K>,
    points: &Shape<K>,
    form: &[K::Element],
) -> Result<Option<Kronecker<K>>> {
    let value = form
        .iter()
        .zip(&points.coordinates)
        .fold(Vec::new(), |sum, (&c, term)| ring.add_scaled(&sum, c, term));
    if value == ring.remainder(&[K::ZERO, ring.field.one()], &points.eliminant)? {
        return Kronecker::from_shape(ring, points).map(Some);
    }
    let count = points.eliminant.len() - 1;
    let one = [ring.field.one()];
    let mut requests = vec![(&one[..], 2 * count)];
    requests.extend(points.coordinates.iter().map(|coordinate| (&coordinate[..], count)));
    let traces = ring.power_traces(&value, &ring.modulus(&points.eliminant)?, &requests)?;
    let eliminant = ring.minimal_polynomial(&traces[0])?;
    if eliminant.len() <= count {
        return Ok(None);
    }
    let numerators = traces[1..].iter().map(|terms| ring.numerator(terms, &eliminant));
    Ok(Some(Kronecker { numerators: numerators.collect::<Result<_>>()?, eliminant }))
}

/// `None` if the form takes a value on both sets.
fn union<K: GroundField>(
    ring: &Univariate<K>,
    a: &Kronecker<K>,
    b: &Kronecker<K>,
) -> Result<Option<Kronecker<K>>> {
    if ring.gcd(&a.eliminant, &b.eliminant)?.len() > 1 {
        return Ok(None);
    }
    let sum = |(v, w): (&UniPoly<K::Element>, &UniPoly<K::Element>)| {
        Ok(ring.add(&ring.mul(v, &b.eliminant)?, &ring.mul(w, &a.eliminant)?))
    };
    let numerators = a.numerators.iter().zip(&b.numerators).map(sum).collect::<Result<_>>()?;
    Ok(Some(Kronecker { eliminant: ring.mul(&a.eliminant, &b.eliminant)?, numerators }))
}

fn write<K: GroundField>(
    ring: &Univariate<K>,
    form: &[K::Element],
    points: &Kronecker<K>,
) -> Result<Polys<K::Element>> {
    let (field, derivative) = (ring.field, ring.derivative(&points.eliminant));
    if points.eliminant.len() == 1 {
        return Polys::one(ring.job, field, form.len() + 1);
    }
    let mut builder = PolysBuilder::new(ring.job, field, form.len() + 1);
    for (variable, &coefficient) in form.iter().enumerate() {
        push_univariate(&mut builder, Some(variable), coefficient, &[ring.field.one()])?;
    }
    push_univariate(&mut builder, None, field.neg(ring.field.one()), &[K::ZERO, ring.field.one()])?;
    builder.end_polynomial()?;
    push_univariate(&mut builder, None, ring.field.one(), &points.eliminant)?;
    builder.end_polynomial()?;
    for (variable, numerator) in points.numerators.iter().enumerate() {
        push_univariate(&mut builder, Some(variable), ring.field.one(), &derivative)?;
        push_univariate(&mut builder, None, field.neg(ring.field.one()), numerator)?;
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Lex)
}
