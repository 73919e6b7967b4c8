//! From lines to the whole space of parameters: finds the degrees, and chooses how to interpolate.

use super::evaluation::Evaluation;
use super::hints::Hint;
use super::line::{Line, Lines, Stop};
use super::lower_set::LowerSet;
use super::parametric::ParametricSystem;
use super::setback::{Attempt, Setback, attempt};
use super::sparse::Sampler;
use super::{dense, sparse};
use crate::context::Job;
use crate::linalg::GroundField;
use crate::poly::Polys;
use crate::upoly::Univariate;

/// A grid of up to this many lines costs less than the first steps of sparse interpolation.
const FEW_LINES: f64 = 48.0;
/// Beyond this many lines, the answer has to be sparse.
const MOST_LINES: f64 = (1 << 18) as f64;
/// Between the two, sparse interpolation may take the grid's cost divided by this.
const SPARSE_DIVISOR: usize = 3;

/// The candidate, with the parameters last. `points` is `lines` if that has values at single points.
pub(super) fn interpolate<K: GroundField>(
    job: &Job,
    system: &ParametricSystem<K>,
    origin: &[K::Element],
    (lines, points): (&dyn Lines<K>, Option<&Evaluation<K>>),
    spare: usize,
    hint: Option<&Hint>,
) -> Attempt<(Polys<K::Element>, Hint)> {
    let (field, ring, mut random) =
        (system.field, Univariate::new(job, system.field), job.random());
    let mut direction: Vec<_> = origin.iter().map(|_| field.random_unit(&mut random)).collect();
    direction[0] = field.one();
    let line = Line { origin, direction: &direction };
    let first = attempt!(lines.along(&ring, line, Stop::Spare(spare)));
    let top = first.iter().map(|element| element.lengths().degree()).max().unwrap_or(0);
    let hint = hint.filter(|hint| hint.bounds.len() == origin.len());
    let bounds = match hint {
        Some(hint) => hint.bounds.clone(),
        None => attempt!(partial_degrees(&ring, lines, origin, top, spare)),
    };
    let grid = LowerSet::size(&bounds[1..], top);
    if grid > MOST_LINES || (grid > FEW_LINES && hint.is_none_or(|hint| hint.supports.is_some())) {
        let sampler = Sampler::new(lines, points, line, &first);
        let most = match grid > MOST_LINES || hint.is_some() {
            true => usize::MAX,
            false => grid as usize * sampler.line_cost() / SPARSE_DIVISOR,
        };
        let guesses = hint.and_then(|hint| hint.supports.as_ref());
        match sparse::interpolate(&ring, system, &sampler, (&bounds, guesses), (spare, most))? {
            Ok((found, supports)) => {
                return Ok(Ok((found, Hint { bounds, supports: Some(supports) })));
            }
            Err(Setback::TooLarge | Setback::TooFewPoints(_)) if grid <= MOST_LINES => {}
            Err(setback) => return Ok(Err(setback)),
        }
    }
    let found = attempt!(dense::interpolate(job, system, (lines, origin), &first, &bounds));
    Ok(Ok((found, Hint { bounds, supports: None })))
}

/// The answer's degree in each parameter, from lines parallel to the axes. With up to two parameters
/// the total degree `top` serves as well.
fn partial_degrees<K: GroundField>(
    ring: &Univariate<K>,
    lines: &dyn Lines<K>,
    origin: &[K::Element],
    top: u32,
    spare: usize,
) -> Attempt<Vec<u32>> {
    let (count, field) = (origin.len(), ring.field);
    let mut bounds = vec![top; count];
    for axis in (0..count).filter(|_| count > 2) {
        let direction: Vec<_> =
            (0..count).map(|other| field.element(u64::from(other == axis))).collect();
        let Ok(elements) =
            lines.along(ring, Line { origin, direction: &direction }, Stop::Spare(spare))?
        else {
            return Ok(Err(Setback::BadLine));
        };
        bounds[axis] =
            elements.iter().map(|element| element.lengths().degree()).max().unwrap_or(0).min(top);
    }
    Ok(Ok(bounds))
}
