//! Many short polynomials times one other, as a product of matrices on the lane kernel.

use crate::context::Job;
use crate::error::Result;
use crate::linalg::{GroundField, LaneField, Scalar, subtract_product, with_lane_field};
use crate::upoly::{UniPoly, Univariate, trimmed};

// `cargo bench --bench race -- solve` measures the effect of these.

/// A matrix beats transforms from this many polynomials,
const LEAST_COUNT: usize = 3;
/// and up to this length for each of them.
const LENGTH_PER_POLYNOMIAL: usize = 96;
const GREATEST_LENGTH: usize = 640;

fn matrix_pays(count: usize, length: usize) -> bool {
    count >= LEAST_COUNT && length <= GREATEST_LENGTH.min(LENGTH_PER_POLYNOMIAL * count)
}

/// [`Univariate::numerator`] of each sequence.
pub(super) fn numerators<K: GroundField>(
    ring: &Univariate<K>,
    sequences: &[Vec<K::Element>],
    minimal: &[K::Element],
) -> Result<Vec<UniPoly<K::Element>>> {
    let degree = minimal.len() - 1;
    if !matrix_pays(sequences.len(), degree) {
        return sequences.iter().map(|terms| ring.numerator(terms, minimal)).collect();
    }
    // Term k multiplies the quotient of the minimal polynomial by T^(k+1).
    let padded = [&minimal[1..], &vec![K::ZERO; degree]].concat();
    with_lane_field!(ring.field, |field| combine(
        ring.job,
        field,
        sequences,
        &padded,
        [degree, degree]
    ))
}

/// Each polynomial times a reduced factor, modulo a monic one.
pub(super) fn multiples<K: GroundField>(
    ring: &Univariate<K>,
    polys: &[UniPoly<K::Element>],
    factor: &[K::Element],
    modulus: &[K::Element],
) -> Result<Vec<UniPoly<K::Element>>> {
    let (field, degree) = (ring.field, modulus.len() - 1);
    let height = polys.iter().map(Vec::len).max().unwrap_or(0);
    if degree == 0 || !matrix_pays(polys.len(), height.max(degree)) {
        let modulus = ring.modulus(modulus)?;
        return polys.iter().map(|poly| ring.mul_mod(poly, factor, &modulus)).collect();
    }
    debug_assert!(modulus[degree] == field.one() && factor.len() <= degree);
    // The fraction of a product over the modulus has a combination of shifts of the factor's terms.
    let sequences = with_lane_field!(field, |field| {
        let terms = expansion(ring.job, field, factor, modulus, height + degree)?;
        combine(ring.job, field, polys, &terms, [height, degree])
    })?;
    numerators(ring, &sequences, modulus)
}

/// The first terms of the series in 1/T of a proper fraction, whose denominator is monic.
fn expansion<F: LaneField>(
    job: &Job,
    field: F,
    above: &[Scalar<F>],
    below: &[Scalar<F>],
    length: usize,
) -> Result<Vec<Scalar<F>>> {
    let degree = below.len() - 1;
    let below = job.collect(below[..degree].iter().map(|&entry| field.import(entry)))?;
    let mut terms = job.filled(length, F::ZERO)?;
    for index in 0..length {
        let own = degree.checked_sub(index + 1).and_then(|power| above.get(power));
        let reach = index.min(degree);
        let pieces = [(&below[degree - reach..], &terms[index - reach..index])];
        let taken = field.dot(pieces.into_iter());
        terms[index] = field.sub(own.map_or(F::ZERO, |&entry| field.import(entry)), taken);
    }
    Ok(terms.iter().map(|&term| field.export(term)).collect())
}

/// For each list of factors, that combination of the shifts of a list.
fn combine<F: LaneField>(
    job: &Job,
    field: F,
    factors: &[Vec<Scalar<F>>],
    rows: &[Scalar<F>],
    [height, width]: [usize; 2],
) -> Result<Vec<UniPoly<Scalar<F>>>> {
    let rows = job.collect(rows.iter().map(|&entry| field.import(entry)))?;
    let negated = |own: &Vec<Scalar<F>>| {
        job.collect(
            (0..height).map(|at| own.get(at).map_or(F::ZERO, |&c| field.neg(field.import(c)))),
        )
    };
    let factors = factors.iter().map(negated).collect::<Result<Vec<_>>>()?;
    let mut sums =
        factors.iter().map(|_| job.filled(width, F::ZERO)).collect::<Result<Vec<_>>>()?;
    let mut targets: Vec<_> = sums.iter_mut().map(|sum| &mut sum[..]).collect();
    let factors: Vec<_> = factors.iter().map(|own| &own[..]).collect();
    subtract_product(job, field, &mut targets, &factors, height, |row| &rows[row..])?;
    Ok(sums
        .iter()
        .map(|sum| trimmed(sum.iter().map(|&entry| field.export(entry)).collect()))
        .collect())
}
