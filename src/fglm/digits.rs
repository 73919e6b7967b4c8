//! From the digits that Dixon's lifting gives to a projection.
//!
//! If z = Σ d_m A^m + A^N z' over m < N, then the series of z' in 1/T starts as that of
//! -Σ d_m A^m / A^N. So the digits give the sequences of the linear form -z'.

use super::projection::Projection;
use crate::arith::PrimeField;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::upoly::{UniPoly, Univariate, reversed, trimmed};

/// Each list has the last digits of a vector, from the lowest. The first has twice `degree`
/// coefficients, and the others half as many. `None` if the minimal polynomial has a lower degree.
pub(super) fn projection_from_digits(
    job: &Job,
    field: PrimeField,
    radix: &[u64],
    digits: &[Buffer<u64>],
    degree: usize,
) -> Result<Option<Projection<PrimeField>>> {
    // One thread finds the recurrence while another takes the other vectors.
    let mut halves =
        job.map([&digits[..1], &digits[1..]].into_iter().enumerate(), |(half, digits)| {
            let ring = Univariate::new(job, field);
            let terms = sequences(&ring, radix, digits)?;
            let found = (half == 0).then(|| ring.recurrence(&terms[0][..2 * degree]));
            Ok((terms, found.transpose()?))
        })?;
    let Some((minimal, inverse)) = halves[0].1.take().filter(|found| found.0.len() > degree) else {
        return Ok(None);
    };
    let ring = Univariate::new(job, field);
    let numerators =
        halves.iter().flat_map(|half| &half.0).map(|own| ring.numerator(own, &minimal));
    let numerators = numerators.collect::<Result<_>>()?;
    Ok(Some(Projection { minimal, numerators, inverse, cyclic: true }))
}

/// The terms of Σ d_m A^m / A^N, as many as the digits have coefficients. The lists are as long.
fn sequences(ring: &Univariate, radix: &[u64], lists: &[Buffer<u64>]) -> Result<Vec<Vec<u64>>> {
    let Some(length) = lists.first().map(|digits| digits.len()) else { return Ok(Vec::new()) };
    let split = |digits: &Buffer<u64>| -> Vec<UniPoly> {
        digits.chunks(radix.len() - 1).map(|digit| trimmed(digit.to_vec())).collect()
    };
    let mut lists: Vec<_> = lists.iter().map(split).collect();
    let (mut count, mut power, mut whole) = (lists[0].len(), radix.to_vec(), vec![1]);
    loop {
        if count % 2 == 1 {
            whole = ring.mul(&whole, &power)?;
        }
        if lists[0].len() > 1 {
            for parts in &mut lists {
                let join = |pair: &[UniPoly]| match pair {
                    [low, high] => Ok(ring.add(low, &ring.mul(high, &power)?)),
                    _ => Ok(pair[0].clone()),
                };
                *parts = parts.chunks(2).map(join).collect::<Result<_>>()?;
            }
        }
        count /= 2;
        if count == 0 {
            break;
        }
        power = ring.mul(&power, &power)?;
    }
    let inverse = ring.inverse_series(&reversed(&whole, length + 1), length)?;
    let expand = |parts: &Vec<UniPoly>| {
        let mut terms = ring.mul_part(&reversed(&parts[0], length), &inverse, 0..length)?;
        terms.resize(length, 0);
        Ok(terms)
    };
    lists.iter().map(expand).collect()
}
