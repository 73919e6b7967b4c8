//! A product tree of moduli. Going up it sums the terms of the Chinese remainder theorem. Going down
//! it finds remainders from the fractions x / m, with one division in all (Bernstein, "Scaled
//! remainder trees", 2004).

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::division::reciprocal;
use super::spectrum::{Plan, Spectrum, Term};
use super::{Divisor, cutoffs, limb_count, mul};
use crate::context::{Charge, Job};
use crate::error::Result;

/// A fraction x / m has this many bits more than m. Each level loses less than three, as there
/// are two truncations, and the bits of two moduli may add up to one more than their product's.
const GUARD: u64 = 96;

struct Node {
    product: BigUint,
    /// The products of the two children, if they are long.
    children: Option<(Plan, [Spectrum; 2])>,
    _charge: Charge,
}

/// Node i of a level has the children 2i and 2i + 1, or only the first.
#[derive(Default)]
pub(crate) struct ProductTree {
    /// From the leaves to the root.
    levels: Vec<Vec<Node>>,
    /// The root's, for [`Self::remainders`].
    reciprocal: OnceLock<BigUint>,
    divisor: OnceLock<Divisor>,
}

impl Node {
    fn new(job: &Job, product: BigUint, children: Option<(Plan, [Spectrum; 2])>) -> Result<Self> {
        let mut charge = job.charge();
        let spectra = children.as_ref().map_or(0, |(_, [left, _])| 2 * left.bytes());
        charge.add(8 * limb_count(&product) + spectra)?;
        Ok(Self { product, children, _charge: charge })
    }

    fn above(job: &Job, children: &[Self]) -> Result<Self> {
        job.check()?;
        let [left, right] = children else {
            return Self::new(job, children[0].product.clone(), None);
        };
        let factors = [&left.product, &right.product];
        let is_long = factors.iter().all(|factor| limb_count(factor) >= cutoffs::SHARED_PRODUCT);
        let bits = left.product.bits() + right.product.bits() + GUARD;
        let Some(plan) = Plan::new(bits.div_ceil(64) as usize).filter(|_| is_long) else {
            return Self::new(job, mul(factors[0], factors[1]), None);
        };
        let spectra = factors.map(|factor| plan.spectrum(factor));
        Self::new(job, plan.product(&spectra[0], &spectra[1]), Some((plan, spectra)))
    }
}

impl ProductTree {
    /// Keeps the first leaves, and puts others after them. After a failure the tree is of no use
    /// until a call succeeds that keeps no more.
    pub(crate) fn replace_after(
        &mut self,
        job: &Job,
        kept: usize,
        moduli: impl IntoIterator<Item = BigUint>,
    ) -> Result<()> {
        (self.reciprocal, self.divisor) = Default::default();
        for (height, level) in self.levels.iter_mut().enumerate() {
            level.truncate(kept >> height);
        }
        self.levels.resize_with(self.levels.len().max(1), Vec::new);
        for modulus in moduli {
            self.levels[0].push(Node::new(job, modulus, None)?);
        }
        let height = self.levels[0].len().next_power_of_two().ilog2() as usize;
        self.levels.resize_with(height + 1, Vec::new);
        for height in 1..=height {
            let (below, above) = self.levels.split_at_mut(height);
            for children in below[height - 1].chunks(2).skip(above[0].len()) {
                above[0].push(Node::above(job, children)?);
            }
        }
        Ok(())
    }

    /// The product M of the moduli, of which there is at least one.
    pub(crate) fn product(&self) -> &BigUint {
        &self.levels[self.levels.len() - 1][0].product
    }

    /// Σ x_i M / m_i, where each x_i is less than 2^32 m_i.
    pub(crate) fn combine(&self, mut sums: Vec<BigUint>) -> BigUint {
        for (below, level) in self.levels.iter().zip(&self.levels[1..]) {
            let join = |((sums, children), node): ((&mut [BigUint], &[Node]), &Node)| {
                let [a, b] = sums else { return std::mem::take(&mut sums[0]) };
                let Some((plan, [left, right])) = &node.children else {
                    return mul(a, &children[1].product) + mul(b, &children[0].product);
                };
                let (a, b) = (plan.spectrum(a), plan.spectrum(b));
                plan.sum(&BigUint::ZERO, [Term::Plus(&a, right), Term::Plus(&b, left)])
            };
            sums = sums.chunks_mut(2).zip(below.chunks(2)).zip(level).map(join).collect();
        }
        sums.swap_remove(0)
    }

    /// For each modulus, an integer congruent to this one and no larger than the modulus.
    pub(crate) fn remainders(&self, job: &Job, integer: &BigUint) -> Result<Vec<BigUint>> {
        let (product, bits) = (self.product(), self.product().bits());
        if self.levels.len() == 1 {
            return Ok(vec![integer % product]);
        }
        let divisor = || self.divisor.get_or_init(|| Divisor::new(product.clone(), bits));
        let reduced = (integer.bits() > bits + 64).then(|| divisor().div_rem(integer).1);
        let reciprocal = self.reciprocal.get_or_init(|| reciprocal(product, bits + GUARD + 65));
        let fraction = mul(reduced.as_ref().unwrap_or(integer), reciprocal);
        let mut fractions = vec![bit_range(fraction, bits + 65, bits + GUARD)];
        for (below, level) in self.levels.iter().zip(&self.levels[1..]).rev() {
            let mut next = Vec::with_capacity(below.len());
            for ((fraction, children), node) in fractions.iter().zip(below.chunks(2)).zip(level) {
                job.check()?;
                let [left, right] = children else {
                    next.push(fraction.clone());
                    continue;
                };
                // What wraps around falls on bits that are dropped.
                let products = match &node.children {
                    Some((plan, [left, right])) => {
                        let fraction = plan.spectrum(fraction);
                        [right, left].map(|sibling| plan.product(&fraction, sibling))
                    }
                    None => [right, left].map(|sibling| mul(fraction, &sibling.product)),
                };
                for (product, child) in products.into_iter().zip(children) {
                    let own = child.product.bits();
                    next.push(bit_range(product, node.product.bits() - own, own + GUARD));
                }
            }
            fractions = next;
        }
        let round = |(fraction, leaf): (&BigUint, &Node)| {
            ((mul(fraction, &leaf.product) >> (leaf.product.bits() + GUARD - 1)) + 1u8) >> 1u8
        };
        Ok(fractions.iter().zip(&self.levels[0]).map(round).collect())
    }
}

fn bit_range(integer: BigUint, first: u64, count: u64) -> BigUint {
    let integer = integer >> first;
    let above = &integer >> count << count;
    integer - above
}
