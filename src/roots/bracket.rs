//! An interval around one real root, and Abbott's quadratic interval refinement (2014).
//!
//! The secant picks one of 2^step equal parts. If the signs confirm it, the next step is twice as
//! long, and otherwise half as long, down to a bisection.

use num_bigint::BigInt;
use num_traits::One;

use super::dyadic::{Ball, Dyadic, NOTHING};
use super::evaluate::Evaluator;
use crate::context::Job;
use crate::error::Result;

/// Either the root itself, or an interval of length 2^width with that root strictly inside and no
/// other inside or at an end.
#[derive(Clone, Debug)]
pub(super) struct Bracket {
    start: Dyadic,
    width: i64,
    step: i64,
    /// At the two ends, once they are known.
    values: Option<[Ball; 2]>,
}

impl Bracket {
    pub(super) fn new(start: Dyadic, width: i64) -> Self {
        Self { start, width, step: 2, values: None }
    }

    pub(super) fn exact(root: Dyadic) -> Self {
        Self::new(root, NOTHING)
    }

    pub(super) fn width(&self) -> i64 {
        self.width
    }

    pub(super) fn ends(&self) -> [Dyadic; 2] {
        [self.start.clone(), &self.start + &Dyadic::power(self.width)]
    }

    pub(super) fn ball(&self) -> Ball {
        Ball { centre: self.start.clone().into(), radius: self.width }
    }

    /// Brings the width down to at most `target`.
    pub(super) fn narrow(&mut self, job: &Job, poly: &Evaluator, target: i64) -> Result<()> {
        let signed =
            |point: &Dyadic, error| poly.accurate_value(job, &point.clone().into(), 1, error);
        while self.width > target.max(NOTHING) {
            let (ends, step) = (self.ends(), self.step.min(self.width - target));
            let mut values = match self.values.take() {
                Some(values) => values,
                None => {
                    let first = signed(&ends[0], None)?;
                    let second = signed(&ends[1], Some(first.radius))?;
                    [first, second]
                }
            };
            let span = values[0].centre.least().max(values[1].centre.least());
            for (value, end) in values.iter_mut().zip(&ends) {
                if value.radius > span - step - 3 {
                    *value = signed(end, Some(span - 2 * step - 16))?;
                }
            }
            let [first, second] =
                [0, 1].map(|side| values[side].centre.re.rounded(span - step - 8));
            let (parts, width) = (BigInt::one() << step, self.width - step);
            let index = first.divided(&(&first - &second), -step - 1).rounded(-step).floor(-step);
            let point = &self.start + &Dyadic::new(index.clamp(BigInt::one(), parts - 1), width);
            // The new values must also serve the secant of the next step.
            let error = Some(span - step - (2 * step).min(width - target) - 24);
            let value = signed(&point, error)?;
            let is_below = value.centre.re.is_negative() == values[0].centre.re.is_negative();
            let side = usize::from(is_below);
            let other = &point + &Dyadic::new(if is_below { 1 } else { -1 }, width);
            let other_value = match other == ends[side] || value.centre.is_zero() {
                true => values[side].clone(),
                false => signed(&other, error)?,
            };
            *self = if value.centre.is_zero() {
                Self::exact(point)
            } else if other_value.centre.is_zero() {
                Self::exact(other)
            } else if value.centre.re.is_negative() == other_value.centre.re.is_negative() {
                Self { start: self.start.clone(), step: step / 2, values: Some(values), ..*self }
            } else {
                let (start, values) = if is_below {
                    (point, [value, other_value])
                } else {
                    (other, [other_value, value])
                };
                Self { start, width, step: self.step.max(2 * step), values: Some(values) }
            };
        }
        Ok(())
    }
}
