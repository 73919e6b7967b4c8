//! A polynomial on a short interval, as a few truncated Taylor coefficients and an error.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::dyadic::{Dyadic, NOTHING, bits, ceil_log, shifted};
use super::evaluate::{Evaluator, Reach};
use super::shift::shift_by_one;
use crate::context::{Charge, Job};
use crate::error::Result;

/// The interval from `index * 2^width` up to the next multiple, without that.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) index: BigInt,
    pub(super) width: i64,
}

impl Cell {
    pub(super) fn ends(&self) -> [Dyadic; 2] {
        [0, 1].map(|side| Dyadic::new(&self.index + side, self.width))
    }

    /// One of the 2^depth equal parts.
    pub(super) fn part(&self, depth: i64, index: impl Into<BigInt>) -> Self {
        Self { index: (&self.index << depth) + index.into(), width: self.width - depth }
    }
}

/// Q(x) with P(start + x * width) = c * (Q(x) + E(x)) for some c > 0, where E has at most the
/// degree of P, and the magnitudes of its coefficients add up to at most `error`. Passing to a
/// part of [0, 1] does not increase that sum.
pub(super) struct Model {
    coefficients: Vec<BigInt>,
    error: u64,
    _charge: Charge,
}

/// What the signs of the Bernstein coefficients show.
pub(super) enum Verdict {
    NoRoot,
    /// At each end, whether P is negative, if the model can tell.
    Monotonic([Option<bool>; 2]),
    /// By Descartes' rule there may be this many roots.
    Open(usize),
}

impl Model {
    fn new(job: &Job, mut coefficients: Vec<BigInt>, error: u64) -> Result<Self> {
        // Each coefficient has just been rounded.
        let (error, mut charge) = (error + coefficients.len() as u64, job.charge());
        while coefficients.len() > 2 && coefficients.pop_if(|last| last.is_zero()).is_some() {}
        charge.add(coefficients.iter().map(|integer| integer.bits() as usize / 8 + 48).sum())?;
        Ok(Self { coefficients, error, _charge: charge })
    }

    /// The model on a positive cell, with about `guard` correct bits at the lower of its ends.
    pub(super) fn expand(job: &Job, poly: &Evaluator, cell: &Cell, guard: i64) -> Result<Self> {
        let ends = cell.ends();
        let mut unit = poly.largest_term(Reach::new(&ends[1].clone().into()));
        for end in &ends {
            let top = poly.largest_term(Reach::new(&end.clone().into()));
            let mut error = unit.min(top) - 64;
            // The roots are simple, so the value or the slope shows in the end.
            unit = unit.min(loop {
                let terms = poly.taylor(job, end, cell.width - ceil_log(poly.len()), 2, error)?;
                match terms[0].magnitude().max(terms[1].magnitude()) {
                    level if level > error + 1 => break level,
                    _ => error -= top - error,
                }
            });
        }
        unit -= guard;
        // Cauchy's estimate on a wider disc bounds the terms that are left out.
        let count_within = |radius: i64| {
            let reach = Reach::new(&(&ends[0] + &Dyadic::power(radius)).into());
            let excess = poly.largest_term(reach) + ceil_log(poly.len()) - unit;
            (excess.max(0) / (radius - cell.width)) as usize + 2
        };
        let radii = [-8, -5, -3, -1, 1].map(|offset| ends[0].magnitude() + offset);
        let counts = radii.into_iter().filter(|&radius| radius > cell.width).map(count_within);
        let count = counts.fold(poly.len(), usize::min);
        let terms = poly.taylor(job, &ends[0], cell.width, count, unit)?;
        let integers = terms.iter().map(|term| shifted(term.mantissa(), term.exponent() - unit));
        Self::new(job, integers.collect(), 2)
    }

    fn noise(&self) -> i64 {
        i64::from(self.error.ilog2()) + 1
    }

    /// How many bits of the value or the slope are right, at the worse end.
    pub(super) fn precision(&self) -> i64 {
        let (mut value, mut slope) = (BigInt::ZERO, BigInt::ZERO);
        for coefficient in self.coefficients.iter().rev() {
            slope += &value;
            value += coefficient;
        }
        let start = bits(&self.coefficients[0]).max(bits(&self.coefficients[1]));
        start.min(bits(&value).max(bits(&slope))) - self.noise()
    }

    /// The same with fewer bits, and so with fewer terms.
    pub(super) fn shortened(self, job: &Job, dropped: i64) -> Result<Self> {
        if dropped < 32 {
            return Ok(self);
        }
        let integers = self.coefficients.iter().map(|integer| shifted(integer, -dropped));
        Self::new(job, integers.collect(), (self.error >> 32) + 1)
    }

    /// The models on the two halves of the cell.
    pub(super) fn halves(&self, job: &Job) -> Result<[Self; 2]> {
        let degree = self.coefficients.len() as i64 - 1;
        let terms = self.coefficients.iter().zip(0..);
        let lower: Vec<_> = terms.map(|(integer, power)| integer << (degree - power)).collect();
        let upper = shift_by_one(job, &lower)?;
        let round = |exact: Vec<BigInt>| {
            let integers = exact.iter().map(|integer| shifted(integer, -degree));
            Self::new(job, integers.collect(), self.error)
        };
        Ok([round(lower)?, round(upper)?])
    }

    /// `length` is that of P.
    pub(super) fn verdict(&self, job: &Job, length: usize) -> Result<Verdict> {
        let reversed: Vec<_> = self.coefficients.iter().rev().cloned().collect();
        // The Bernstein coefficients times the binomial ones, from the upper end down.
        let scaled = shift_by_one(job, &reversed)?;
        if has_one_sign(&scaled, self.noise()) {
            return Ok(Verdict::NoRoot);
        }
        let changes = scaled.windows(2).filter(|pair| pair[0].sign() != pair[1].sign()).count();
        let degree = scaled.len() - 1;
        let slope =
            |index: usize| &scaled[index + 1] * (index + 1) - &scaled[index] * (degree - index);
        if changes <= 1
            && has_one_sign(
                &(0..degree).map(slope).collect::<Vec<_>>(),
                self.noise() + ceil_log(length),
            )
        {
            let sign = |end: &BigInt| (bits(end) > self.noise()).then(|| end.is_negative());
            return Ok(Verdict::Monotonic([sign(&scaled[degree]), sign(&scaled[0])]));
        }
        Ok(Verdict::Open(changes))
    }

    /// About how many roots, real or not, lie within a few widths of the cell.
    pub(super) fn nearby_roots(&self) -> usize {
        let size = |power: usize| bits(&self.coefficients[power]) + 2 * power as i64;
        (0..self.coefficients.len()).max_by_key(|&power| size(power)).unwrap_or(0)
    }

    /// Newton's step toward a cluster of `count` roots. If it succeeds, every root in the cell is in
    /// one of the much shorter cells that are returned.
    pub(super) fn zoom(&self, job: &Job, cell: &Cell, count: usize) -> Result<Option<Vec<Cell>>> {
        let lead = &self.coefficients[count];
        let beyond = self.coefficients[count + 1..].iter().zip(1..);
        let gain = beyond
            .map(|(integer, distance)| (bits(lead) - bits(integer)) / distance)
            .fold((bits(lead) - self.noise()) / count as i64, i64::min);
        if gain < 8 {
            return Ok(None);
        }
        // The root of the derivative of order count - 1, if the terms beyond count are ignored.
        let divisor = Dyadic::new(lead * count, 0);
        let centre = Dyadic::new(-&self.coefficients[count - 1], 0).divided(&divisor, -gain - 4);
        if centre < Dyadic::new(-1, 0) || centre > Dyadic::new(2, 0) {
            return Ok(None);
        }
        let mut terms: Vec<_> =
            self.coefficients.iter().map(|c| Dyadic::new(c.clone(), 0)).collect();
        let mut charge = job.charge();
        charge.add(terms.len().pow(2) * (gain as usize / 8 + 1))?;
        for start in (0..terms.len() - 1).rev() {
            for power in start..terms.len() - 1 {
                job.check()?;
                terms[power] = &terms[power] + &(&terms[power + 1] * &centre);
            }
        }
        let mut sizes: Vec<_> = terms.iter().map(Dyadic::magnitude).collect();
        sizes[0] = sizes[0].max(self.noise()) + 1;
        let radii = (0..count).map(|power| (sizes[power] - sizes[count]) / (count - power) as i64);
        let radius = radii.fold(NOTHING, i64::max) + 3;
        if radius > -5 || !dominates(&sizes, count, radius) || !dominates(&sizes, count, 1) {
            return Ok(None);
        }
        let depth = -radius - 2;
        let [first, last] =
            [-1, 1].map(|side| (&centre + &Dyadic::new(side, radius)).floor(-depth));
        let indices = if first == last { vec![first] } else { vec![first, last] };
        let inside =
            indices.into_iter().filter(|index| !index.is_negative() && bits(index) <= depth);
        Ok(Some(inside.map(|index| cell.part(depth, index)).collect()))
    }
}

/// Whether Bernstein coefficients, given times the binomial ones, all have one sign and exceed 2^noise.
fn has_one_sign(scaled: &[BigInt], noise: i64) -> bool {
    // The binomial coefficient is at most mantissa * 2^exponent.
    let (mut mantissa, mut exponent) = (1u128 << 62, -62);
    scaled.iter().enumerate().all(|(index, integer)| {
        let exceeds = bits(integer) > noise + exponent + 64;
        let next = (mantissa * (scaled.len() - 1 - index) as u128) << 32;
        let next = next / (index as u128 + 1) + 1;
        let excess = next.ilog2().saturating_sub(62);
        (mantissa, exponent) = ((next >> excess) + 1, exponent + i64::from(excess) - 32);
        exceeds && integer.sign() == scaled[0].sign()
    })
}

/// Whether, on the circle of radius 2^radius, one term outweighs all the others together (Pellet).
/// If it does on two circles, it does between them. The sizes are [`bits`] of the coefficients.
pub(super) fn dominates(sizes: &[i64], power: usize, radius: i64) -> bool {
    let least = sizes[power] - 1 + radius * power as i64;
    let others =
        sizes.iter().enumerate().filter(|&(other, &size)| other != power && size > NOTHING);
    let shares = others.map(|(other, size)| size + radius * other as i64 - least);
    shares.map(|share| 1u128 << (share + 40).clamp(0, 40)).sum::<u128>() < 1 << 40
}
