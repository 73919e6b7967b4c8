//! Block Sparse-FGLM (Hyun, Neiger, Rahkooy and Schost, 2020, Algorithm 4).
//!
//! A block V of m vectors is multiplied again and again in the lanes, and seen through w linear
//! forms. After about D/m + D/w steps, the minimal generator G of that sequence presents the
//! K[t]-module that V spans. The vectors whose numerators are wanted are in V themselves, so one
//! solution of G z = b gives all their sequences, and the largest invariant factor with them.

use super::multiplication::{Block, Multiplication};
use super::projection::Projection;
use super::quotient::Vector;
use super::sequence::{Generator, find_generator};
use crate::error::{Error, Result};
use crate::linalg::{GroundField, LANES, LaneField};
use crate::upoly::{PolyMatrix, Univariate, trimmed};

/// A block has a multiple of this many vectors.
pub(crate) const BLOCK_SIZE: usize = LANES;

/// The projection of the first `wanted` vectors of a block, in which all are multiples of the
/// first. `None` if their multiples by powers of t do not stay within the degree bound.
pub(crate) fn project_by_blocks<F: LaneField>(
    ring: &Univariate<F::Ground>,
    matrix: &mut Multiplication<F>,
    vectors: &[Vector<F>],
    wanted: usize,
) -> Result<Option<Projection<F::Ground>>> {
    let mut attempt = 0;
    loop {
        let generator = find_generator(matrix, vectors, attempt)?;
        // No module here has a larger dimension, so a generator that reaches it is the true one.
        let whole = generator.degrees.iter().sum::<usize>() == matrix.size();
        match if whole { Verdict::Holds } else { verify(matrix, vectors, &generator)? } {
            Verdict::Holds => return read_projection(ring, &generator, wanted).map(Some),
            Verdict::Escapes => return Ok(None),
            Verdict::Fails => attempt += 1,
        }
    }
}

enum Verdict {
    Holds,
    /// The relations hold on the closed chains alone.
    Escapes,
    /// The view missed something, or the sequence stopped too early.
    Fails,
}

/// Evaluates the relations on the whole vectors by Horner's rule, one in each lane.
fn verify<F: LaneField>(
    matrix: &Multiplication<F>,
    vectors: &[Vector<F>],
    generator: &Generator<F::Ground>,
) -> Result<Verdict> {
    let (field, mut exact) = (matrix.field, true);
    for (batch, degrees) in generator.degrees.chunks(LANES).enumerate() {
        let (mut block, top) = (Block::<F>::new(matrix.job, matrix.size())?, degrees[LANES - 1]);
        for power in (0..=top).rev() {
            matrix.job.report("checking relations", top - power, top)?;
            exact &= matrix.multiply_block(&mut block)?;
            for (group, vectors) in vectors.chunks(LANES).enumerate() {
                let coefficient = |lane: usize, column: usize| {
                    let entry = generator.rows.get(batch * LANES + lane, group * LANES + column);
                    let found = degrees[lane].checked_sub(power).and_then(|at| entry.get(at));
                    found.map_or(F::ZERO, |&residue| field.import(residue))
                };
                let factor = |column| field.pack_with(LANES, |lane| coefficient(lane, column));
                let factors = matrix.job.collect((0..LANES).map(factor))?;
                let rows: [_; LANES] = std::array::from_fn(|column| &*vectors[column]);
                field.subtract_products(block.window(), &factors, &rows);
            }
        }
        match block.window().iter_mut().position(|lanes| field.normalize(lanes)) {
            Some(place) if place < matrix.closed => return Ok(Verdict::Fails),
            Some(_) => exact = false,
            None => {}
        }
    }
    Ok(if exact { Verdict::Holds } else { Verdict::Escapes })
}

fn read_projection<K: GroundField>(
    ring: &Univariate<K>,
    generator: &Generator<K>,
    wanted: usize,
) -> Result<Projection<K>> {
    ring.job.report("minimal polynomial", 0, 0)?;
    let dimension: usize = generator.degrees.iter().sum();
    let solve = |rows: &PolyMatrix<K::Element>, right: &[Vec<K::Element>]| {
        ring.solve_series(rows, right, 2 * dimension)?
            .ok_or_else(|| Error::internal("a generator is singular"))
    };
    let mut spanning_sequences = None;
    loop {
        // These are the sequences of a uniformly random linear form on the module.
        let mut random = ring.job.random();
        let draw = |&degree: &usize| {
            trimmed((0..degree).map(|_| ring.field.random(&mut random)).collect())
        };
        let sequences =
            solve(&generator.rows, &generator.degrees.iter().map(draw).collect::<Vec<_>>())?;
        let (minimal, inverse) = ring.recurrence(&sequences[0])?;
        let cyclic = minimal.len() == dimension + 1;
        let mut exact = true;
        if !cyclic {
            // The first row of the inverse has the first vector's sequences under enough forms.
            if spanning_sequences.is_none() {
                let first: Vec<_> = (0..sequences.len())
                    .map(|row| vec![ring.field.one(); usize::from(row == 0)])
                    .collect();
                spanning_sequences = Some(solve(&generator.rows.transposed(), &first)?);
            }
            for (series, &degree) in spanning_sequences.iter().flatten().zip(&generator.degrees) {
                exact &= degree == 0
                    || ring
                        .cancels(&minimal, &[&vec![K::ZERO; degree - 1], &series[..]].concat())?;
            }
        }
        if exact {
            let numerators =
                sequences[..wanted].iter().map(|terms| ring.numerator(terms, &minimal));
            return Ok(Projection {
                numerators: numerators.collect::<Result<_>>()?,
                minimal,
                inverse,
                cyclic,
            });
        }
    }
}
