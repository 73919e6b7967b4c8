//! What a Krylov sequence tells of a multiplication by t: the minimal polynomial P of a vector v,
//! and for a linear form ℓ the numerators of Σ ℓ(t^s w) / T^(s+1) over P, for some multiples w of v.
//! Where t takes a value at one simple point only, w / v there is the ratio of the numerators.

use super::block::{BLOCK_SIZE, project_by_blocks};
use super::multiplication::Multiplication;
use super::numerators::multiples;
use super::quotient::{Quotient, Vector};
use super::sparse::project_by_scalars;
use crate::arith::Arithmetic;
use crate::context::Job;
use crate::error::{Error, Result};
use crate::linalg::{GroundField, LaneField, Scalar};
use crate::poly::{Order, Polys, PolysBuilder};
use crate::upoly::{UniPoly, Univariate};

// `cargo bench --bench race -- solve` measures the effect of these.

/// Blocks pay from this many dense rows for each of their vectors,
const BLOCK_ROWS_PER_VECTOR: usize = 2;
/// and from this dimension of the quotient.
const BLOCK_DIMENSION: usize = 400;

/// Which Krylov sequence to use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Krylov {
    Fastest,
    Scalar,
    Block,
}

impl Krylov {
    /// Whether the sequence of so many vectors is run by blocks.
    pub(super) fn takes_blocks<F: LaneField>(
        self,
        matrix: &Multiplication<F>,
        vectors: usize,
    ) -> bool {
        let blocks_pay = matrix.dense_rows >= BLOCK_ROWS_PER_VECTOR * vectors.max(BLOCK_SIZE)
            && matrix.size() >= BLOCK_DIMENSION;
        self == Self::Block || (self == Self::Fastest && blocks_pay)
    }
}

pub(crate) struct Projection<K: GroundField> {
    /// Proved, and coprime to the first numerator, which is that of v.
    pub(crate) minimal: UniPoly<K::Element>,
    pub(crate) numerators: Vec<UniPoly<K::Element>>,
    /// That of the first numerator, modulo P.
    pub(super) inverse: UniPoly<K::Element>,
    /// Whether every w is a polynomial in t times v.
    pub(crate) cyclic: bool,
}

/// Points, or an algebra, on which each variable is a polynomial in t modulo the eliminant.
pub(crate) struct Shape<K: GroundField> {
    pub(crate) eliminant: UniPoly<K::Element>,
    pub(crate) coordinates: Vec<UniPoly<K::Element>>,
}

impl<K: GroundField> Projection<K> {
    /// Projects the vectors of a whole finite quotient, of which the first is 1 and those that follow
    /// generate it as an algebra over K[t].
    pub(super) fn of_algebra<F: LaneField<Ground = K>>(
        ring: &Univariate<K>,
        matrix: &mut Multiplication<F>,
        mut vectors: Vec<Vector<F>>,
        krylov: Krylov,
    ) -> Result<Self> {
        if !krylov.takes_blocks(matrix, vectors.len()) {
            return project_by_scalars(ring, matrix, &vectors);
        }
        let (wanted, mut random) = (vectors.len(), ring.job.random());
        while vectors.len() < (wanted + 2).next_multiple_of(BLOCK_SIZE) {
            vectors.push(
                ring.job.collect((0..matrix.size()).map(|_| matrix.field.random(&mut random)))?,
            );
        }
        project_by_blocks(ring, matrix, &vectors, wanted)?
            .ok_or_else(|| Error::internal("a closed chain is open"))
    }

    /// The ratios of the numerators after the first to the first, times `scale`, modulo a divisor of P.
    pub(crate) fn ratios(
        &self,
        ring: &Univariate<K>,
        count: usize,
        scale: &[K::Element],
        divisor: &[K::Element],
    ) -> Result<Vec<UniPoly<K::Element>>> {
        let factor = ring.remainder(&ring.mul(&self.inverse, scale)?, divisor)?;
        multiples(ring, &self.numerators[1..=count], &factor, divisor)
    }

    /// When t is the last variable, and the numerators after the first are those of the others.
    pub(crate) fn shape(
        &self,
        ring: &Univariate<K>,
        variables: usize,
        eliminant: UniPoly<K::Element>,
    ) -> Result<Shape<K>> {
        let mut coordinates = self.ratios(ring, variables - 1, &[ring.field.one()], &eliminant)?;
        coordinates.push(ring.remainder(&[K::ZERO, ring.field.one()], &eliminant)?);
        Ok(Shape { eliminant, coordinates })
    }
}

impl<K: GroundField> Shape<K> {
    /// The reduced lex basis, when t is the last variable.
    pub(crate) fn lex_basis(&self, job: &Job, field: K) -> Result<Polys<K::Element>> {
        let variables = self.coordinates.len();
        if self.eliminant.len() == 1 {
            return Polys::one(job, field, variables);
        }
        let mut builder = PolysBuilder::new(job, field, variables);
        push_univariate(&mut builder, None, field.one(), &self.eliminant)?;
        builder.end_polynomial()?;
        for (variable, coordinate) in self.coordinates.iter().enumerate().rev().skip(1) {
            push_univariate(&mut builder, Some(variable), field.one(), &[field.one()])?;
            push_univariate(&mut builder, None, field.neg(field.one()), coordinate)?;
            builder.end_polynomial()?;
        }
        let basis = builder.finish(&Order::Lex)?;
        debug_assert!(basis.is_reduced(field, &Order::Lex));
        Ok(basis)
    }
}

/// Adds `scale` times a polynomial in the last variable, times another variable if one is given.
pub(super) fn push_univariate<K: GroundField>(
    builder: &mut PolysBuilder<K>,
    factor: Option<usize>,
    scale: K::Element,
    poly: &[K::Element],
) -> Result<()> {
    let (field, last) = (builder.field(), builder.variables() - 1);
    let mut monomial: Vec<u32> =
        (0..=last).map(|variable| u32::from(Some(variable) == factor)).collect();
    for (power, &coefficient) in poly.iter().enumerate().rev() {
        monomial[last] = power as u32;
        builder.push(&monomial, field.mul(scale, coefficient))?;
    }
    Ok(())
}

impl<'a, F: LaneField> Quotient<'_, 'a, F> {
    /// The projection of 1 and of the first `count` variables.
    pub(super) fn project(
        &mut self,
        ring: &Univariate<F::Ground>,
        matrix: &mut Multiplication<F>,
        count: usize,
        krylov: Krylov,
    ) -> Result<Projection<F::Ground>> {
        let vectors = self.generators(matrix, count)?;
        Projection::of_algebra(ring, matrix, vectors, krylov)
    }

    /// The projection by the last variable of 1, the other variables, and `square` squared. If it is
    /// cyclic, it tells all, and the engine is spent: the matrix has taken its basis.
    pub(super) fn project_by_last(
        &mut self,
        ring: &Univariate<F::Ground>,
        square: Option<&[Scalar<F>]>,
        krylov: Krylov,
    ) -> Result<(Projection<F::Ground>, Multiplication<'a, F>)> {
        let last = self.engine.variables() - 1;
        let vectors = self.generators_on_staircase(last, square)?;
        let (mut matrix, loan) = Multiplication::on_chains(self, last, true)?;
        let vectors =
            vectors.into_iter().map(|v| matrix.along_chains(&v)).collect::<Result<_>>()?;
        let projection = Projection::of_algebra(ring, &mut matrix, vectors, krylov)?;
        if !projection.cyclic {
            matrix.give_back(self, loan)?;
        }
        Ok((projection, matrix))
    }

    /// The vectors of 1 and of the first `count` variables, along the chains.
    pub(super) fn generators(
        &mut self,
        matrix: &Multiplication<F>,
        count: usize,
    ) -> Result<Vec<Vector<F>>> {
        self.generators_on_staircase(count, None)?.iter().map(|v| matrix.along_chains(v)).collect()
    }

    fn generators_on_staircase(
        &mut self,
        count: usize,
        square: Option<&[Scalar<F>]>,
    ) -> Result<Vec<Vector<F>>> {
        let (mut builder, field) = (self.builder(), self.engine.ground());
        let product = |factors: &[usize]| -> Vec<u32> {
            (0..self.engine.variables())
                .map(|v| factors.iter().filter(|&&factor| factor == v).count() as u32)
                .collect()
        };
        for variable in std::iter::once(None).chain((0..count).map(Some)) {
            builder.push(&product(variable.as_slice()), field.one())?;
            builder.end_polynomial()?;
        }
        if let Some(form) = square {
            let present = || (0..form.len()).filter(|&variable| !field.is_zero(&form[variable]));
            for (i, j) in present().flat_map(|i| present().map(move |j| (i, j))) {
                builder.push(&product(&[i, j]), field.mul(form[i], form[j]))?;
            }
            builder.end_polynomial()?;
        }
        let polys = builder.finish(self.engine.order())?;
        self.vectors(&polys)
    }

    /// Whether each variable differs from its coordinate by an element of which at most `bound`
    /// factors annihilate `vector`: then the shape has every point of that vector's support.
    pub(crate) fn is_nilpotent_on(
        &mut self,
        matrix: &Multiplication<F>,
        vector: &[F::Element],
        shape: &Shape<F::Ground>,
        bound: usize,
    ) -> Result<bool> {
        let (job, field, ground) = (matrix.job, matrix.field, self.engine.ground());
        for (variable, coordinate) in shape.coordinates.iter().enumerate() {
            let (mut power, mut factors) = (job.collect(vector.iter().copied())?, 0);
            while power.iter().any(|&value| value != F::ZERO) {
                let poly = self.polynomial(&matrix.on_staircase(&power)?)?;
                let order = self.engine.order().clone();
                let product =
                    poly.map_monomials(job, ground, poly.variables(), &order, |source, image| {
                        image.copy_from_slice(source);
                        image[variable] += 1;
                    })?;
                let product = self.engine.normal_forms(&product)?;
                if factors == bound
                    || self.degree_bound.is_some_and(|top| product.top_degree(&order) > top)
                {
                    return Ok(false);
                }
                let Some(subtrahend) = matrix.evaluate(coordinate, &power)? else {
                    return Ok(false);
                };
                power = matrix.along_chains(&self.vectors(&product)?[0])?;
                power.iter_mut().zip(subtrahend.iter()).for_each(|(a, &b)| *a = field.sub(*a, b));
                factors += 1;
            }
        }
        Ok(true)
    }
}
