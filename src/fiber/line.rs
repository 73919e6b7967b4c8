//! The basis along one line z = origin + s direction, as fractions in s.

use super::setback::Attempt;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::upoly::{UniPoly, Univariate, trimmed};

#[derive(Clone, Copy)]
pub(super) struct Line<'a, E> {
    pub(super) origin: &'a [E],
    pub(super) direction: &'a [E],
}

impl<E: Copy + Default + Eq> Line<'_, E> {
    pub(super) fn at<K: GroundField<Element = E>>(self, field: K, place: E) -> Vec<E> {
        self.origin.iter().zip(self.direction).map(|(&a, &b)| field.mul_add(place, b, a)).collect()
    }

    /// As polynomials in s.
    pub(super) fn coordinates(self) -> Vec<UniPoly<E>> {
        self.origin.iter().zip(self.direction).map(|(&a, &b)| trimmed(vec![a, b])).collect()
    }
}

/// One element over its common denominator, which is 1 at s = 0.
pub(super) struct Cleared<E> {
    /// On the monomials of its tail, then on the leading one: the denominator.
    pub(super) coefficients: Vec<UniPoly<E>>,
}

/// The numbers of coefficients of an element's denominator and of its longest numerator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Lengths {
    pub(super) numerator: usize,
    pub(super) denominator: usize,
}

impl Lengths {
    /// How many terms or values determine such fractions, and one more that checks them.
    pub(super) fn samples(self) -> usize {
        self.numerator + self.denominator
    }

    pub(super) fn degree(self) -> u32 {
        self.numerator.max(self.denominator) as u32 - 1
    }
}

/// When an element counts as found.
#[derive(Clone, Copy)]
pub(super) enum Stop<'a> {
    /// When this many terms or values are more than its fractions need.
    Spare(usize),
    /// At the lengths that each element had on another line.
    Known(&'a [Lengths]),
}

impl Stop<'_> {
    /// The number of terms or values at which to try after `tried`.
    pub(super) fn next_samples(self, tried: usize, pending: &[usize]) -> usize {
        match self {
            Self::Spare(spare) => {
                (2 * tried).max((spare + 2).next_power_of_two()).max(FEWEST_SAMPLES)
            }
            Self::Known(lengths) => pending
                .iter()
                .map(|&element| lengths[element].samples())
                .filter(|&samples| samples > tried)
                .min()
                .unwrap_or(tried + 1),
        }
    }

    /// Whether an element is worth trying with so many.
    pub(super) fn is_due(self, element: usize, samples: usize) -> bool {
        !matches!(self, Self::Known(lengths) if lengths[element].samples() > samples)
    }
}

pub(super) trait Lines<K: GroundField>: Sync {
    /// The monomial of one of an element's coefficients.
    fn monomial(&self, element: usize, index: usize) -> &[u32];

    /// Every element along a line.
    fn along(
        &self,
        ring: &Univariate<K>,
        line: Line<K::Element>,
        stop: Stop,
    ) -> Attempt<Vec<Cleared<K::Element>>>;
}

impl<E: Copy + Default + Eq> Cleared<E> {
    pub(super) fn lengths(&self) -> Lengths {
        let (numerators, denominator) = self.coefficients.split_at(self.coefficients.len() - 1);
        Lengths {
            numerator: numerators.iter().map(Vec::len).max().unwrap_or(0),
            denominator: denominator[0].len(),
        }
    }

    /// Padé approximation of an element's `count` coefficients, with one denominator, which is that
    /// of their random combination. `numerator` gives a coefficient times a denominator, reduced by
    /// the modulus. `None` unless all are stable.
    pub(super) fn approximate<K: GroundField<Element = E>>(
        ring: &Univariate<K>,
        modulus: &[K::Element],
        combination: &[K::Element],
        (element, count): (usize, usize),
        stop: Stop,
        numerator: impl Fn(usize, &[K::Element]) -> Result<UniPoly<K::Element>>,
    ) -> Result<Option<Self>> {
        let samples = modulus.len() - 1;
        let (length, spare) = match stop {
            Stop::Known(lengths) => (lengths[element].numerator, 0),
            // Polynomials need half the terms that fractions do.
            Stop::Spare(spare) if combination.len() + spare <= samples => {
                (combination.len(), spare)
            }
            Stop::Spare(spare) => (samples / 2, spare),
        };
        ring.job.spend(approximation_work(samples, count))?;
        let denominator = ring.denominator(combination, modulus, length)?;
        let Some(&constant) = denominator.first().filter(|&&constant| constant != K::ZERO) else {
            return Ok(None);
        };
        let denominator = ring.scale(&denominator, ring.field.inv(constant));
        let mut coefficients = Vec::new();
        for index in 0..count {
            coefficients.push(numerator(index, &denominator)?);
            if coefficients[index].len() + denominator.len() - 1 + spare.max(1) > samples {
                return Ok(None);
            }
        }
        coefficients.push(denominator);
        Ok(Some(Self { coefficients }))
    }
}

/// The work for each of n samples of a coefficient is this times log n. A denominator takes as much as
/// the second number of coefficients.
const PADE_WORK: usize = 40;
const GCD_PRODUCTS: usize = 4;
/// The first attempt at a fraction has this many terms or values.
const FEWEST_SAMPLES: usize = 8;
/// Fractions of a degree beyond this are given up.
pub(super) const MOST_SAMPLES: usize = 1 << 21;

/// That of an element with so many coefficients.
pub(super) fn approximation_work(samples: usize, count: usize) -> usize {
    PADE_WORK * samples * (count + GCD_PRODUCTS) * (samples.max(1).ilog2() as usize + 1)
}
