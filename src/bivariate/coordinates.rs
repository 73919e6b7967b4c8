//! The change of coordinates x → x + c y, and the way back for a basis (sections 4 and 5.1 of the
//! paper). Of the paper's four entries, this one suffices for both Lemma 4 and Lemma 5.

use super::Bivariate;
use super::cell::CellPoint;
use super::detaching::DetachingBasis;
use crate::arith::{Arithmetic, PrimeField};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::index::Index;
use crate::linalg::{Column, Echelon, LANES, LaneField, with_lane_field};
use crate::upoly::{Univariate, trimmed};

/// f(x + slope y, y).
pub(super) fn shear(ring: &Univariate, poly: &Bivariate, slope: u64) -> Result<Bivariate> {
    if slope == 0 {
        return Ok(poly.clone());
    }
    let (field, width) = (ring.field, poly.iter().map(Vec::len).max().unwrap_or(0));
    let mut rows = vec![vec![0; width]; poly.len() + width];
    // The coefficients of (1 + slope y)^i.
    let mut binomial = vec![1];
    for i in 0..width {
        ring.job.check()?;
        for (j, &value) in poly.iter().enumerate().filter_map(|(j, row)| Some((j, row.get(i)?))) {
            for (k, &factor) in binomial.iter().enumerate() {
                rows[j + k][i - k] = field.add(rows[j + k][i - k], field.mul(value, factor));
            }
        }
        binomial = ring.mul(&binomial, &[1, slope])?;
    }
    let mut rows: Bivariate = rows.into_iter().map(trimmed).collect();
    while rows.pop_if(|row| row.is_empty()).is_some() {}
    Ok(rows)
}

/// The basis of an ideal, from that of its image under [`shear`]: the linear relations among the
/// (x + slope y)^i y^j in the quotient by the image, found in lex order as FGLM finds them.
pub(super) fn unshear(
    ring: &Univariate,
    sheared: DetachingBasis,
    slope: u64,
) -> Result<DetachingBasis> {
    if slope == 0 || sheared.0.len() == 1 {
        return Ok(sheared);
    }
    let point = CellPoint::new(ring, &sheared)?;
    with_lane_field!(ring.field, |field| relations(ring, field, &point, slope))
}

fn relations<F: LaneField<Ground = PrimeField>>(
    ring: &Univariate,
    field: F,
    point: &CellPoint,
    slope: u64,
) -> Result<DetachingBasis> {
    let (job, widths) = (ring.job, point.staircase());
    let size: usize = widths.iter().sum();
    let mut echelon = Echelon::new(field, size);
    let (mut standard, mut leads, mut staircase) = (Vec::new(), Vec::new(), Vec::new());
    let mut power_of_y = point.one();
    while staircase.last() != Some(&0) {
        let (mut element, first) = (power_of_y.clone(), standard.len());
        // Once a power of x is dependent, so are all the higher ones.
        let lead = loop {
            let mut batch = Vec::new();
            for _ in 0..LANES {
                batch.push(flatten(job, field, &element, &widths)?);
                let (by_x, by_y) = (point.times_x(ring, &element)?, point.times_y(ring, &element)?);
                element =
                    by_x.iter().zip(by_y).map(|(a, b)| ring.add_scaled(a, slope, &b)).collect();
            }
            let independent = echelon.insert(job, LANES, |lane, at| batch[lane][at])?.len();
            let mut batch = batch.into_iter();
            standard.extend(batch.by_ref().take(independent));
            if let Some(lead) = batch.next() {
                break lead;
            }
        };
        leads.push(lead);
        staircase.push(standard.len() - first);
        power_of_y = point.times_y(ring, &power_of_y)?;
    }

    standard.append(&mut leads);
    let solved =
        Echelon::reduce(job, field, [size, standard.len()], |at, column| standard[column][at])?;
    let member = |j: usize| {
        let mut tail = solved.iter().map(|row| {
            let at = row.columns.binary_search(&Column::new(size + j));
            at.map_or(0, |at| field.export(field.neg(row.values[at])))
        });
        let mut rows: Bivariate =
            staircase[..=j].iter().map(|&width| tail.by_ref().take(width).collect()).collect();
        rows[j].push(1);
        rows.into_iter().map(trimmed).collect()
    };
    Ok(DetachingBasis((0..staircase.len()).map(member).collect()))
}

fn flatten<F: LaneField<Ground = PrimeField>>(
    job: &Job,
    field: F,
    element: &[Vec<u64>],
    widths: &[usize],
) -> Result<Buffer<F::Element>> {
    job.collect(element.iter().zip(widths).flat_map(|(poly, &width)| {
        (0..width).map(move |i| poly.get(i).map_or(F::ZERO, |&residue| field.import(residue)))
    }))
}
