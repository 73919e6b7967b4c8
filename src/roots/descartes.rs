//! Isolates the real roots of a squarefree polynomial by Descartes' rule of signs.
//!
//! The sizes of the coefficients leave a few binades in which roots can lie. These are bisected, on
//! truncated models whose length and degree shrink with the cell, and which are expanded anew when
//! their precision runs out. Newton's steps cross the empty levels above a cluster. The ideas are
//! those of Kobel, Rouillier and Sagraloff, "Computing real roots of real polynomials ... and now
//! for real!" (2016).

use num_bigint::BigInt;

use super::bracket::Bracket;
use super::dyadic::{Dyadic, NOTHING};
use super::evaluate::Evaluator;
use super::model::{Cell, Model, Verdict, dominates};
use crate::context::Job;
use crate::error::Result;

/// A model keeps this many bits, and more for each root that it may hold.
const GUARD_BITS: i64 = 96;
/// With fewer bits than this, it is expanded anew.
const LEAST_BITS: i64 = 32;
/// Newton's step is tried when this many bisections have parted no roots.
const STALLS: u32 = 3;

/// A cell that is still to be decided.
struct Node {
    cell: Cell,
    /// Whether it stands for its mirror image.
    mirrored: bool,
    model: Option<Model>,
    /// About how many roots it holds.
    expected: usize,
    bits_per_root: i64,
    /// [`Model::nearby_roots`] of its parent, and for how many levels that has been the same.
    cluster: (usize, u32),
}

/// The real roots in increasing order. Neighbouring brackets may touch.
pub(super) fn isolate(job: &Job, poly: &[BigInt], own: &Evaluator) -> Result<Vec<Bracket>> {
    let flip = |(power, integer): (usize, &BigInt)| integer * if power % 2 == 0 { 1 } else { -1 };
    let mut charge = job.charge();
    let mirror: Vec<_> = poly.iter().enumerate().map(flip).collect();
    let mirror = Evaluator::new(job, &mirror, &mut charge)?;
    let mut roots =
        Vec::from_iter((own.bits()[0] == NOTHING).then(|| Bracket::exact(Dyadic::default())));
    let mut nodes = Vec::new();
    for width in binades(job, own.bits())? {
        nodes.extend([false, true].map(|mirrored| Node {
            cell: Cell { index: 1.into(), width },
            mirrored,
            model: None,
            expected: poly.len() / 16,
            bits_per_root: 4,
            cluster: (0, 0),
        }));
    }
    while !nodes.is_empty() {
        job.report("isolation", roots.len(), 0)?;
        let decide = |node: Node| {
            let poly = if node.mirrored { &mirror } else { own };
            node.decide(job, poly)
        };
        for (root, parts) in job.map(std::mem::take(&mut nodes).into_iter(), decide)? {
            roots.extend(root);
            nodes.extend(parts);
        }
    }
    roots.sort_by_cached_key(Bracket::ends);
    Ok(roots)
}

/// Exponents e such that every root but zero has a modulus in one of the ranges [2^e, 2^(e+1)).
fn binades(job: &Job, sizes: &[i64]) -> Result<Vec<i64>> {
    let bound = sizes.iter().fold(0, |most, &size| size.max(most)) + 3;
    let (mut ranges, mut found) = (vec![(-bound, bound)], Vec::new());
    while let Some((low, high)) = ranges.pop() {
        job.check()?;
        let largest = (0..sizes.len()).max_by_key(|&power| sizes[power] + low * power as i64);
        if largest
            .is_some_and(|power| dominates(sizes, power, low) && dominates(sizes, power, high))
        {
            continue;
        }
        match low + (high - low) / 2 {
            middle if middle == low => found.push(low),
            middle => ranges.extend([(low, middle), (middle, high)]),
        }
    }
    Ok(found)
}

impl Node {
    fn guard(&self) -> i64 {
        GUARD_BITS + self.bits_per_root * (self.expected as i64 + 1)
    }

    /// The root in the cell, or the parts of it that may hold roots.
    fn decide(mut self, job: &Job, poly: &Evaluator) -> Result<(Option<Bracket>, Vec<Self>)> {
        let model = match self.model.take().map(|model| (model.precision(), model)) {
            Some((precision @ LEAST_BITS.., model)) => {
                model.shortened(job, precision - self.guard())?
            }
            spent => {
                self.bits_per_root *= if spent.is_some() { 2 } else { 1 };
                Model::expand(job, poly, &self.cell, self.guard())?
            }
        };
        self.expected = match model.verdict(job, poly.len())? {
            Verdict::NoRoot => return Ok((None, Vec::new())),
            Verdict::Monotonic(signs) => {
                return Ok((self.only_root(job, poly, signs)?, Vec::new()));
            }
            Verdict::Open(changes) => changes,
        };
        let count = model.nearby_roots();
        self.cluster = (count, if count == self.cluster.0 { self.cluster.1 + 1 } else { 0 });
        if count > 1 && self.cluster.1 >= STALLS {
            if let Some(cells) = model.zoom(job, &self.cell, count)? {
                // The next step can go twice as deep.
                let closer = |cell: Cell| Self {
                    bits_per_root: 2 * (self.cell.width - cell.width) + 8,
                    cell,
                    model: None,
                    expected: count,
                    ..self
                };
                return Ok((None, cells.into_iter().map(closer).collect()));
            }
            self.cluster.1 = 0;
        }
        let half =
            |(model, side)| Self { cell: self.cell.part(1, side), model: Some(model), ..self };
        Ok((None, model.halves(job)?.into_iter().zip(0..).map(half).collect()))
    }

    /// For a cell on which the polynomial is monotonic.
    fn only_root(
        &self,
        job: &Job,
        poly: &Evaluator,
        negative: [Option<bool>; 2],
    ) -> Result<Option<Bracket>> {
        let ends = self.cell.ends();
        // `None` is now for a root.
        let is_negative = |side: usize| -> Result<Option<bool>> {
            if negative[side].is_some() {
                return Ok(negative[side]);
            }
            let value = poly.accurate_value(job, &ends[side].clone().into(), 1, None)?.centre;
            Ok((!value.is_zero()).then(|| value.re.is_negative()))
        };
        let place = |side: usize| if self.mirrored { -&ends[side] } else { ends[side].clone() };
        Ok(match (is_negative(0)?, is_negative(1)?) {
            (None, _) => Some(Bracket::exact(place(0))),
            (Some(start), Some(end)) if start != end => {
                Some(Bracket::new(place(self.mirrored.into()), self.cell.width))
            }
            _ => None,
        })
    }
}
