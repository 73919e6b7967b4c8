//! The greatest common divisor of some polynomials in the parameters.
//!
//! Its degree in each variable has a bound, which images in that variable sharpen. A variable that it
//! lacks splits a polynomial into pieces, all of them its multiples, and the shortest is often the
//! divisor itself. Else it is often a product of leading coefficients, as in Bareiss's elimination.
//! What is left is interpolated from its images in one variable (Hu and Monagan, 2016).
//!
//! Every divisor is proved by division, and every bound holds at any point, so nothing is left to chance.

use std::ops::Range;

use super::packing::Monomial;
use super::ring::{Polynomial, Ring, Shared};
use crate::context::Buffer;
use crate::error::{Error, Result};
use crate::fiber::setback::Setback;
use crate::fiber::sparse::{Progression, interpolate_polynomials};
use crate::linalg::GroundField;
use crate::poly::sort_cancellably;
use crate::upoly::{UniPoly, Univariate, trimmed};

/// So many of the latest factors are tried.
const KNOWN_FACTORS: usize = 48;
/// So many interpolations may fail for one divisor.
const ATTEMPTS: usize = 6;
/// The work of a gcd in one variable for each coefficient, and for each pair of them.
const EUCLID_WORK: [usize; 2] = [120, 2];
/// The work for each term and variable of an image.
const IMAGE_WORK: usize = 4;
/// Values beyond those that determine a recurrence.
const SPARE: usize = 2;

/// Polynomials that are likely to be factors, the latest last. They are normalized.
pub(super) struct Factors<E>(pub(super) Vec<Shared<E>>);

impl<K: GroundField> Ring<'_, K> {
    pub(super) fn remember(
        &self,
        known: &mut Factors<K::Element>,
        poly: &Shared<K::Element>,
    ) -> Result<()> {
        if poly.len() > 1 {
            let factor = self.normalized(poly)?;
            known.0.retain(|other| other.terms != factor.terms);
            known.0.push(factor);
            known.0.drain(..known.0.len().saturating_sub(KNOWN_FACTORS));
        }
        Ok(())
    }

    /// Divides polynomials by their monic gcd.
    pub(super) fn remove_content(
        &mut self,
        polys: &mut [Shared<K::Element>],
        known: &mut Factors<K::Element>,
    ) -> Result<()> {
        let packing = self.packing;
        let least = |of: fn(&Polynomial<K::Element>) -> Monomial| {
            polys.iter().map(|poly| of(poly)).reduce(|a, b| packing.gcd(a, b)).unwrap_or(0)
        };
        let (common, bounds) = (least(|poly| poly.lowest), least(Polynomial::span));
        if bounds != 0 {
            let mut sorted: Vec<_> = polys.iter_mut().collect();
            sorted.sort_by_key(|poly| poly.len());
            self.remove_factors(&mut sorted, bounds, known)?;
        }
        for poly in polys.iter_mut().filter(|_| common != 0) {
            *poly = self.rescaled(poly, self.field.one(), poly.lowest - common)?;
        }
        Ok(())
    }

    /// The same but for monomials. The shortest come first, and `bounds` are on the gcd's degrees.
    fn remove_factors(
        &mut self,
        polys: &mut [&mut Shared<K::Element>],
        mut bounds: Monomial,
        known: &mut Factors<K::Element>,
    ) -> Result<()> {
        let (packing, mut is_measured, mut failures) = (self.packing, false, 0);
        while bounds != 0 {
            let piece = self.shortest_piece(polys[0], packing.mask(bounds))?;
            bounds = packing.gcd(bounds, piece.span());
            if bounds == 0 || (bounds == piece.span() && self.divide_all(polys, &piece)?) {
                break;
            }
            let before = bounds;
            for factor in known.0.iter().rev() {
                while packing.divides(factor.span(), bounds) && self.divide_all(polys, factor)? {
                    bounds -= factor.span();
                }
            }
            if bounds != before {
                let spans = polys.iter().map(|poly| poly.span());
                bounds = spans.fold(bounds, |a, b| packing.gcd(a, b));
                continue;
            } else if !std::mem::replace(&mut is_measured, true) {
                bounds = self.measured(polys, bounds)?;
                continue;
            }
            match self.interpolated(&piece, polys, bounds, known)? {
                Some(factor) if self.divide_all(polys, &factor)? => {
                    bounds = packing.excess(bounds, factor.span());
                    self.remember(known, &factor)?;
                }
                _ if failures == ATTEMPTS => {
                    self.lacks_points = true;
                    return Err(Error::precondition("the field has too few points for a gcd"));
                }
                _ => (is_measured, failures) = (false, failures + 1),
            }
        }
        Ok(())
    }

    /// Whether a polynomial with no monomial factor divides them all. If so, they are divided.
    fn divide_all(
        &mut self,
        polys: &mut [&mut Shared<K::Element>],
        divisor: &Shared<K::Element>,
    ) -> Result<bool> {
        let mut quotients = Vec::new();
        for poly in polys.iter() {
            let Some(quotient) = self.quotient(poly, divisor)? else { return Ok(false) };
            quotients.push(quotient);
        }
        polys.iter_mut().zip(quotients).for_each(|(poly, quotient)| **poly = quotient);
        Ok(true)
    }

    /// The coefficients of a polynomial in the variables outside a mask.
    fn pieces(
        &self,
        poly: &Polynomial<K::Element>,
        mask: Monomial,
    ) -> Result<Buffer<(Monomial, K::Element)>> {
        self.job.spend(4 * IMAGE_WORK * poly.len())?;
        let mut terms = self.job.collect(poly.terms.iter().copied())?;
        sort_cancellably(self.job, &mut terms, |a, b| (a.0 & !mask).cmp(&(b.0 & !mask)))?;
        Ok(terms)
    }

    /// It is normalized.
    fn shortest_piece(
        &self,
        poly: &Shared<K::Element>,
        mask: Monomial,
    ) -> Result<Shared<K::Element>> {
        if poly.span() & !mask == 0 {
            return self.normalized(poly);
        }
        let terms = self.pieces(poly, mask)?;
        let pieces = terms.chunk_by(|a, b| (a.0 ^ b.0) & !mask == 0);
        let shortest = pieces.min_by_key(|piece| piece.len()).unwrap_or_default();
        self.normalized(&self.polynomial(self.job.collect(shortest.iter().copied())?)?)
    }

    /// Each term's value at a point.
    fn terms_at(
        &self,
        poly: &Polynomial<K::Element>,
        point: &[K::Element],
    ) -> Result<Buffer<K::Element>> {
        let mut values = self.monomials_at(poly, point)?;
        let pairs = values.iter_mut().zip(poly.terms.iter());
        pairs.for_each(|(value, term)| *value = self.field.mul(*value, term.1));
        Ok(values)
    }

    /// The polynomial in one variable whose terms have these values at 1.
    fn image(
        &self,
        poly: &Polynomial<K::Element>,
        values: &[K::Element],
        variable: usize,
    ) -> Result<Vec<K::Element>> {
        let length = self.packing.exponent(poly.span(), variable) as usize + 1;
        let euclid = length.saturating_mul(EUCLID_WORK[0] + EUCLID_WORK[1] * length);
        self.job.check()?;
        self.job.spend(euclid.saturating_add(IMAGE_WORK * poly.len()).min(1 << 56))?;
        let mut image = vec![K::ZERO; length];
        for (&(monomial, _), &value) in poly.terms.iter().zip(values) {
            let sum = &mut image[self.packing.exponent(monomial - poly.lowest, variable) as usize];
            *sum = self.field.add(*sum, value);
        }
        Ok(image)
    }

    /// Sharper bounds. The gcd keeps its degree in a variable at a point where a multiple does.
    fn measured(
        &self,
        polys: &[&mut Shared<K::Element>],
        mut bounds: Monomial,
    ) -> Result<Monomial> {
        let (packing, ring) = (self.packing, Univariate::new(self.job, self.field));
        let point = Progression::random(self.job, self.field, packing.parameters).start;
        // For each variable, the gcd so far and whether some degree was kept.
        let mut states = vec![(UniPoly::new(), false); packing.parameters];
        for poly in polys {
            if bounds == 0 {
                break;
            }
            let values = self.terms_at(poly, &point)?;
            for (variable, bound) in packing.powers(bounds) {
                let (image, (common, is_kept)) =
                    (self.image(poly, &values, variable)?, &mut states[variable]);
                *is_kept |= image.last() != Some(&K::ZERO);
                *common = ring.gcd(&trimmed(image), common)?;
                if *is_kept {
                    let excess = bound.saturating_sub(common.len() as u32 - 1);
                    bounds -= packing.power(variable, excess);
                }
            }
        }
        Ok(bounds)
    }

    /// Most likely, the factors of the gcd that have one variable. `piece` is a multiple of the gcd.
    ///
    /// The images of the gcd are scaled so as to share their first or last coefficient with the piece's.
    fn interpolated(
        &mut self,
        piece: &Shared<K::Element>,
        polys: &[&mut Shared<K::Element>],
        bounds: Monomial,
        known: &mut Factors<K::Element>,
    ) -> Result<Option<Shared<K::Element>>> {
        let (job, field, packing) = (self.job, self.field, self.packing);
        let ends = packing.powers(bounds).flat_map(|(variable, degree)| {
            [0, packing.exponent(piece.highest, variable)].map(|end| (variable, degree, end))
        });
        let cost = |&(variable, degree, end): &(usize, u32, u32)| {
            let terms = piece.terms.iter().filter(|term| packing.exponent(term.0, variable) == end);
            (terms.count(), std::cmp::Reverse(degree))
        };
        let Some((variable, degree, end)) = ends.min_by_key(cost) else { return Ok(None) };
        let multiples: Vec<_> = [piece]
            .into_iter()
            .chain(polys[1..].iter().chain(&polys[..1]).map(|poly| &**poly))
            .collect();
        let (ring, mut limits) = (Univariate::new(job, field), vec![0; packing.parameters]);
        packing.unpack(piece.highest, &mut limits);
        limits[variable] = 0;
        let mut black_box = |progression: &Progression<K>,
                             range: Range<usize>,
                             wanted: &[usize]| {
            let [mut start, mut ratio] = [
                progression.points(field, range.start..range.start + 1).swap_remove(0),
                progression.ratio.clone(),
            ];
            (start[variable], ratio[variable]) = (field.one(), field.one());
            let mut samples: Vec<_> = wanted.iter().map(|_| job.buffer()).collect();
            // The terms and their ratios, of as many multiples as the first point needs.
            let mut running: Vec<[Buffer<K::Element>; 2]> = Vec::new();
            for step in 0..range.len() {
                let (mut common, mut scale) = (UniPoly::new(), K::ZERO);
                for (index, poly) in multiples.iter().enumerate() {
                    if step == 0 && common.len() != degree as usize + 1 {
                        running
                            .push([self.terms_at(poly, &start)?, self.monomials_at(poly, &ratio)?]);
                    }
                    let Some([values, ratios]) = running.get_mut(index) else { break };
                    let image = self.image(poly, values, variable)?;
                    scale = if index == 0 { image[end as usize] } else { scale };
                    common = ring.gcd(&trimmed(image), &common)?;
                    job.spend(IMAGE_WORK * values.len())?;
                    values.iter_mut().zip(ratios.iter()).for_each(|(a, r)| *a = field.mul(*a, r));
                }
                let own = common.get(if end == 0 { 0 } else { degree as usize });
                let inverse = own.and_then(|own| field.checked_inv(own));
                let Some(inverse) = inverse.filter(|_| common.len() == degree as usize + 1) else {
                    return Ok(Err(Setback::BadLine));
                };
                for (samples, &power) in samples.iter_mut().zip(wanted) {
                    samples.push(field.mul(common[power], field.mul(scale, inverse)))?;
                }
            }
            Ok(Ok(samples))
        };
        let mut coefficients = Vec::new();
        if packing.powers(piece.highest).count() == 1 {
            let progression = Progression::random(job, field, packing.parameters);
            let all: Vec<usize> = (0..=degree as usize).collect();
            let Ok(values) = black_box(&progression, 0..1, &all)? else { return Ok(None) };
            let terms =
                (0..).zip(values).map(|(power, value)| (packing.power(variable, power), value[0]));
            let terms = job.collect(terms.filter(|term| term.1 != K::ZERO))?;
            return self.normalized(&self.polynomial(terms)?).map(Some);
        }
        let guesses = vec![None; degree as usize + 1];
        let Ok(found) = interpolate_polynomials(&ring, &limits, guesses, SPARE, &mut black_box)?
        else {
            return Ok(None);
        };
        for (power, coefficient) in (0..).zip(&found) {
            let mut terms = job.buffer();
            for (exponents, &value) in coefficient.poly.get(0).terms() {
                terms.push((packing.pack(exponents)? + packing.power(variable, power), value))?;
            }
            coefficients.extend((!terms.is_empty()).then(|| self.polynomial(terms)).transpose()?);
        }
        if coefficients.len() < 2 {
            return Ok(None);
        }
        self.remove_content(&mut coefficients, known)?;
        let terms = job.collect(coefficients.iter().flat_map(|poly| poly.terms.iter().copied()))?;
        self.normalized(&self.polynomial(terms)?).map(Some)
    }
}
