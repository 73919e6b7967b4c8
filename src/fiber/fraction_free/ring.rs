//! Sparse polynomials in the parameters: sums of products and exact quotients, in a hash table.

use std::collections::BinaryHeap;
use std::sync::Arc;

use super::packing::{Monomial, Packing};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::sort_cancellably;

/// The work of a product of two terms, of a term of a result, and of a result.
const PRODUCT_WORK: usize = 6;
const TERM_WORK: usize = 20;
const POLYNOMIAL_WORK: usize = 200;
/// What a coefficient holds beside its terms.
const POLYNOMIAL_BYTES: usize = 256;

/// An evaluation keeps so many values of half a monomial.
const KEPT_HALVES: usize = 1 << 10;

const VACANT: u32 = u32::MAX;

#[inline]
fn hash(monomial: Monomial) -> usize {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let word = monomial as u64 ^ ((monomial >> 64) as u64).wrapping_mul(ODD);
    let product = u128::from(word) * u128::from(ODD);
    ((product >> 64) as u64 ^ (product as u64 >> 32)) as usize
}

/// Never zero.
pub(super) struct Polynomial<E> {
    /// In decreasing order.
    pub(super) terms: Buffer<(Monomial, E)>,
    /// The gcd and the lcm of the monomials.
    pub(super) lowest: Monomial,
    pub(super) highest: Monomial,
}

pub(super) type Shared<E> = Arc<Polynomial<E>>;

impl<E> Polynomial<E> {
    pub(super) fn len(&self) -> usize {
        self.terms.len()
    }

    /// The degree in each variable, once the monomial factor is taken out.
    pub(super) fn span(&self) -> Monomial {
        self.highest - self.lowest
    }
}

/// Sums by monomial, in the sequence in which they were first met.
struct Sums<S> {
    entries: Buffer<(Monomial, S)>,
    /// Open addressing, at most a quarter full.
    slots: Buffer<u32>,
}

impl<S: Copy + Default> Sums<S> {
    fn clear(&mut self) {
        self.entries.clear();
        self.slots.clear();
    }

    /// Makes room for so many more monomials.
    fn reserve(&mut self, job: &Job, count: usize) -> Result<()> {
        let wanted = 4 * (self.entries.len() + count);
        if wanted > self.slots.len() {
            self.slots.clear();
            self.slots.resize((2 * wanted).next_power_of_two(), VACANT)?;
            for index in 0..self.entries.len() {
                job.check_step(index + 1)?;
                let slot = self.slot_of(self.entries[index].0);
                self.slots[slot] = index as u32;
            }
        }
        Ok(())
    }

    #[inline]
    fn slot_of(&self, monomial: Monomial) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash(monomial) & mask;
        while self.slots[slot] != VACANT && self.entries[self.slots[slot] as usize].0 != monomial {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline]
    fn get(&mut self, monomial: Monomial) -> Result<&mut S> {
        let slot = self.slot_of(monomial);
        if self.slots[slot] == VACANT {
            self.slots[slot] = self.entries.len() as u32;
            self.entries.push((monomial, S::default()))?;
        }
        Ok(&mut self.entries[self.slots[slot] as usize].1)
    }
}

pub(super) struct Ring<'a, K: GroundField> {
    pub(super) job: &'a Job<'a>,
    pub(super) field: K,
    pub(super) packing: Packing,
    /// Whether a gcd has failed for lack of points.
    pub(super) lacks_points: bool,
    sums: Sums<K::Sum>,
}

impl<'a, K: GroundField> Ring<'a, K> {
    pub(super) fn new(job: &'a Job<'a>, field: K, packing: Packing) -> Self {
        let sums = Sums { entries: job.buffer(), slots: job.buffer() };
        Self { job, field, packing, lacks_points: false, sums }
    }

    /// From one or more nonzero terms with distinct monomials.
    pub(super) fn polynomial(
        &self,
        mut terms: Buffer<(Monomial, K::Element)>,
    ) -> Result<Shared<K::Element>> {
        self.job.spend(POLYNOMIAL_WORK + TERM_WORK * terms.len())?;
        sort_cancellably(self.job, &mut terms, |a, b| b.0.cmp(&a.0))?;
        terms.charge_extra(POLYNOMIAL_BYTES)?;
        let (mut lowest, mut highest) = (terms[0].0, terms[0].0);
        for &(monomial, _) in &terms[1..] {
            lowest = self.packing.gcd(lowest, monomial);
            highest = self.packing.lcm(highest, monomial);
        }
        Ok(Arc::new(Polynomial { terms, lowest, highest }))
    }

    /// A polynomial times a scalar, with another monomial factor in place of its own.
    pub(super) fn rescaled(
        &self,
        poly: &Shared<K::Element>,
        scalar: K::Element,
        lowest: Monomial,
    ) -> Result<Shared<K::Element>> {
        if scalar == self.field.one() && lowest == poly.lowest {
            return Ok(Arc::clone(poly));
        }
        self.job.check_step(16 * poly.len())?;
        self.job.spend(POLYNOMIAL_WORK + PRODUCT_WORK * poly.len())?;
        let highest = self.packing.product(poly.span(), lowest)?;
        let term = |&(monomial, value): &(Monomial, K::Element)| {
            (monomial - poly.lowest + lowest, self.field.mul(value, scalar))
        };
        let mut terms = self.job.collect(poly.terms.iter().map(term))?;
        terms.charge_extra(POLYNOMIAL_BYTES)?;
        Ok(Arc::new(Polynomial { terms, lowest, highest }))
    }

    /// Monic and with no monomial factor.
    pub(super) fn normalized(&self, poly: &Shared<K::Element>) -> Result<Shared<K::Element>> {
        self.rescaled(poly, self.field.inv(poly.terms[0].1), 0)
    }

    /// `None` if it is zero.
    pub(super) fn sum_of_products(
        &mut self,
        pairs: &[[&Shared<K::Element>; 2]],
    ) -> Result<Option<Shared<K::Element>>> {
        let (job, field, mut work) = (self.job, self.field, 0);
        let by_length = |&[a, b]: &[_; 2]| {
            if Polynomial::len(Shared::as_ref(a)) <= b.len() { [a, b] } else { [b, a] }
        };
        if let [pair] = pairs
            && let [short, long] = by_length(pair)
            && let [(monomial, scalar)] = short.terms[..]
        {
            let lowest = self.packing.product(monomial, long.lowest)?;
            return self.rescaled(long, scalar, lowest).map(Some);
        }
        job.spend(pairs.iter().map(|[a, b]| PRODUCT_WORK * a.len() * b.len()).sum())?;
        self.sums.clear();
        for [short, long] in pairs.iter().map(by_length) {
            self.packing.product(short.highest, long.highest)?;
            for &term in short.terms.iter() {
                job.check_work(&mut work, long.len())?;
                self.add_multiple(term, &long.terms)?;
            }
        }
        let terms = self.sums.entries.iter().map(|&(monomial, sum)| (monomial, field.reduce(sum)));
        let terms = job.collect(terms.filter(|term| term.1 != K::ZERO))?;
        (!terms.is_empty()).then(|| self.polynomial(terms)).transpose()
    }

    fn add_multiple(
        &mut self,
        (shift, factor): (Monomial, K::Element),
        terms: &[(Monomial, K::Element)],
    ) -> Result<()> {
        let field = self.field;
        self.sums.reserve(self.job, terms.len())?;
        for &(monomial, value) in terms {
            let sum = self.sums.get(monomial + shift)?;
            *sum = field.add_product(*sum, factor, value);
        }
        Ok(())
    }

    /// The quotient by a monic polynomial, if there is no remainder.
    pub(super) fn quotient(
        &mut self,
        dividend: &Polynomial<K::Element>,
        divisor: &Polynomial<K::Element>,
    ) -> Result<Option<Shared<K::Element>>> {
        let (job, field, packing, mut work) = (self.job, self.field, self.packing, 0);
        let landmarks = |poly: &Polynomial<K::Element>| {
            [poly.lowest, poly.highest, poly.span(), poly.terms[poly.len() - 1].0, poly.terms[0].0]
        };
        let [above, below] = [dividend, divisor].map(landmarks);
        if !above.iter().zip(below).all(|(&above, below)| packing.divides(below, above)) {
            return Ok(None);
        }
        // The monomials that the lead times a term of the quotient can be.
        let [lowest, highest, last] = [0, 1, 3].map(|at| above[at] - below[at] + below[4]);
        job.spend(POLYNOMIAL_WORK + PRODUCT_WORK * dividend.len())?;
        self.sums.clear();
        self.add_multiple((0, field.one()), &dividend.terms)?;
        // The dividend's monomials are in order already, and only the others need the heap.
        let (mut own, mut others, mut terms) = (0, BinaryHeap::new(), job.buffer());
        loop {
            let next = dividend.terms.get(own).map(|term| (term.0, own));
            let Some((monomial, index)) = next.max(others.peek().copied()) else { break };
            if index < dividend.len() {
                own += 1;
            } else {
                others.pop();
            }
            let value = field.reduce(self.sums.entries[index].1);
            if value == K::ZERO {
                continue;
            } else if monomial < last
                || !packing.divides(lowest, monomial)
                || !packing.divides(monomial, highest)
            {
                return Ok(None);
            }
            job.check_work(&mut work, divisor.len())?;
            job.spend(TERM_WORK + PRODUCT_WORK * divisor.len())?;
            let (shift, known) = (monomial - below[4], self.sums.entries.len());
            terms.push((shift, value))?;
            self.add_multiple((shift, field.neg(value)), &divisor.terms[1..])?;
            others.extend(self.sums.entries[known..].iter().map(|entry| entry.0).zip(known..));
        }
        self.polynomial(terms).map(Some)
    }

    /// Each monomial's value at a point, without the common factor. The monomials are cut in two, and
    /// halves repeat: the upper ones in runs, and the lower ones often enough to be kept.
    pub(super) fn monomials_at(
        &self,
        poly: &Polynomial<K::Element>,
        point: &[K::Element],
    ) -> Result<Buffer<K::Element>> {
        let (field, packing, mut values) = (self.field, self.packing, self.job.buffer());
        self.job.spend(POLYNOMIAL_WORK + TERM_WORK * poly.len())?;
        values.reserve_exact(poly.len())?;
        let update = |known: &mut (Monomial, K::Element), monomial: Monomial| {
            if known.0 != monomial {
                let powers = packing.powers(monomial).map(|(variable, exponent)| match exponent {
                    1 => point[variable],
                    _ => field.pow(point[variable], exponent.into()),
                });
                *known = (monomial, powers.reduce(|a, b| field.mul(a, b)).unwrap_or(field.one()));
            }
            known.1
        };
        let middle = packing.powers(poly.span()).nth(packing.powers(poly.span()).count() / 2);
        let mask = packing.power(middle.map_or(0, |(variable, _)| variable), 1) - 1;
        let mut upper = (0, field.one());
        let mut lower = vec![upper; poly.len().min(KEPT_HALVES).next_power_of_two()];
        for &(monomial, _) in poly.terms.iter() {
            self.job.check_step(values.len() + 1)?;
            let monomial = monomial - poly.lowest;
            let slot = hash(monomial & mask) & (lower.len() - 1);
            let half = update(&mut lower[slot], monomial & mask);
            values.push(field.mul(half, update(&mut upper, monomial & !mask)))?;
        }
        Ok(values)
    }
}
