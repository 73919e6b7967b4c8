//! Sparse-FGLM (Faugère and Mou, 2017): Wiedemann's sequence of one random linear form.

use super::multiplication::Multiplication;
use super::numerators::numerators;
use super::projection::Projection;
use super::quotient::Vector;
use crate::error::Result;
use crate::linalg::{LaneField, Scalar};
use crate::upoly::Univariate;

/// A recurrence is worth verifying once this many further terms satisfy it.
const CONFIRMING_TERMS: usize = 16;
/// The first recurrence that is sought has at least this degree, and each next one twice as much.
const FIRST_DEGREE: usize = 64;

/// The first vector generates the quotient, which is finite.
pub(super) fn project_by_scalars<F: LaneField>(
    ring: &Univariate<F::Ground>,
    matrix: &Multiplication<F>,
    vectors: &[Vector<F>],
) -> Result<Projection<F::Ground>> {
    project_by_forms(ring, matrix, vectors, || {
        let mut random = ring.job.random();
        ring.job.collect((0..matrix.size()).map(|_| matrix.field.random(&mut random)))
    })
}

/// From the first form that `draw` gives and that misses no factor of the minimal polynomial.
pub(super) fn project_by_forms<F: LaneField>(
    ring: &Univariate<F::Ground>,
    matrix: &Multiplication<F>,
    vectors: &[Vector<F>],
    mut draw: impl FnMut() -> Result<Vector<F>>,
) -> Result<Projection<F::Ground>> {
    let size = matrix.size();
    loop {
        let mut form = draw()?;
        let mut sequences = vec![Vec::new(); vectors.len()];
        for halvings in (0..=(size / FIRST_DEGREE).max(1).ilog2()).rev() {
            let length = 2 * size.div_ceil(1 << halvings);
            extend_sequences(matrix, vectors, &mut form, &mut sequences, length)?;
            let (minimal, inverse) = ring.recurrence(&sequences[0])?;
            // Fewer than twice as many terms as its degree do not determine a recurrence.
            let cyclic = halvings == 0 && minimal.len() == size + 1;
            let is_confirmed = halvings == 0 || 2 * minimal.len() + CONFIRMING_TERMS <= length;
            let vanishes = |value: Vector<F>| value.iter().all(|&entry| entry == F::ZERO);
            if cyclic
                || (is_confirmed && matrix.evaluate(&minimal, &vectors[0])?.is_some_and(vanishes))
            {
                return Ok(Projection {
                    numerators: numerators(ring, &sequences, &minimal)?,
                    minimal,
                    inverse,
                    cyclic,
                });
            }
        }
    }
}

/// The projection for a minimal polynomial that is expected to have this degree, which takes the
/// place of a proof. `None` if the sequence shows another.
pub(super) fn project_to_degree<F: LaneField>(
    ring: &Univariate<F::Ground>,
    matrix: &Multiplication<F>,
    vectors: &[Vector<F>],
    degree: usize,
) -> Result<Option<Projection<F::Ground>>> {
    let (mut random, cyclic) = (ring.job.random(), degree == matrix.size());
    let mut form =
        ring.job.collect((0..matrix.size()).map(|_| matrix.field.random(&mut random)))?;
    let mut sequences = vec![Vec::new(); vectors.len()];
    let length = 2 * degree + if cyclic { 0 } else { CONFIRMING_TERMS };
    extend_sequences(matrix, vectors, &mut form, &mut sequences, length)?;
    let Some((minimal, inverse)) = ring.recurrence_of_degree(&sequences[0], degree)? else {
        return Ok(None);
    };
    Ok(Some(Projection {
        numerators: numerators(ring, &sequences, &minimal)?,
        minimal,
        inverse,
        cyclic,
    }))
}

/// Brings the first vector's sequence to this length, and the others as far as a numerator needs.
fn extend_sequences<F: LaneField>(
    matrix: &Multiplication<F>,
    vectors: &[Vector<F>],
    form: &mut [F::Element],
    sequences: &mut [Vec<Scalar<F>>],
    length: usize,
) -> Result<()> {
    let (field, size) = (matrix.field, matrix.size());
    let spans: Vec<_> = vectors.iter().map(|vector| nonzero_span::<F>(vector)).collect();
    for step in sequences[0].len()..length {
        matrix.job.report("Krylov sequence", step, 2 * size)?;
        let needed = if step < size { vectors.len() } else { 1 };
        for ((sequence, vector), span) in sequences.iter_mut().zip(vectors).zip(&spans).take(needed)
        {
            let pieces = [(&form[span.clone()], &vector[span.clone()])];
            sequence.push(field.export(field.dot(pieces.into_iter())));
        }
        matrix.compose(form)?;
    }
    Ok(())
}

fn nonzero_span<F: LaneField>(vector: &[F::Element]) -> std::ops::Range<usize> {
    let nonzero = |entry: &F::Element| *entry != F::ZERO;
    vector.iter().position(nonzero).unwrap_or(0)
        ..vector.iter().rposition(nonzero).map_or(0, |last| last + 1)
}
