//! Runs the Krylov sequence of a quotient, by scalars or by blocks.

use super::block::{BLOCK_SIZE, project_by_blocks};
use super::module::Method;
use super::multiplication::Multiplication;
use super::projection::{Projection, Shape};
use super::quotient::{Quotient, Vector};
use super::sparse::project_by_scalars;
use crate::arith::Arithmetic;
use crate::error::{Error, Result};
use crate::linalg::{GroundField, LaneField, Scalar};
use crate::upoly::Univariate;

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
    /// What is tried before a sequence, if anything.
    pub(super) fn method<F: LaneField>(
        self,
        matrix: &Multiplication<F>,
        vectors: usize,
    ) -> Option<Method> {
        Method::fastest(matrix, vectors).filter(|_| self == Self::Fastest)
    }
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

impl<K: GroundField> Projection<K> {
    /// Projects the vectors of a whole finite quotient, of which the first is 1 and those that follow
    /// generate it as an algebra over K[t].
    pub(super) fn of_algebra<F: LaneField<Ground = K>>(
        ring: &Univariate<K>,
        matrix: &mut Multiplication<F>,
        mut vectors: Vec<Vector<F>>,
        krylov: Krylov,
    ) -> Result<Self> {
        if let Some(method) = krylov.method(matrix, vectors.len())
            && let Some(projection) = method.project(matrix, &vectors)?
        {
            return Ok(projection);
        }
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
