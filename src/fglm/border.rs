//! The normal forms of monomials just outside the staircase, as a program that is found once and
//! then runs on the coefficients of any reduced basis with the same terms.
//!
//! Such a monomial leads an element, or it is a variable times a smaller one of its kind, whose
//! normal form that variable takes to smaller ones again (Faugère, Gianni, Lazard and Mora, 1993).

use crate::context::{Buffer, Job};
use crate::error::{Error, Result};
use crate::linalg::{LaneField, Scalar};
use crate::poly::{MonomialSet, Order, Polys};

/// Where a monomial is.
#[derive(Clone, Copy)]
pub(super) enum Entry {
    /// At this place of a vector.
    Standard(u32),
    /// Its normal form is this row.
    Border(u32),
}

enum Step {
    /// The negated tail of this element.
    Tail(usize),
    /// A variable times another row, which has only the first `terms` monomials of the staircase.
    Product { variable: usize, row: u32, terms: usize },
}

/// Collects the monomials whose normal forms are wanted.
pub(super) struct BorderBuilder<'a> {
    staircase: &'a MonomialSet,
    /// For each monomial of the staircase.
    places: Buffer<u32>,
    monomials: MonomialSet,
}

pub(super) struct Border {
    places: Buffer<u32>,
    /// For each monomial of the basis, its place if it is standard.
    term_places: Buffer<u32>,
    /// For each variable, its products with the first monomials of the staircase.
    products: Vec<Buffer<Entry>>,
    /// Each row's number, and what gives it, by increasing monomial.
    steps: Buffer<(u32, Step)>,
}

impl<'a> BorderBuilder<'a> {
    /// The staircase is in increasing order.
    pub(super) fn new(job: &Job, staircase: &'a MonomialSet, places: Buffer<u32>) -> Self {
        Self { staircase, places, monomials: MonomialSet::new(job, staircase.variables()) }
    }

    /// A variable times a monomial of the staircase.
    pub(super) fn product(&mut self, variable: usize, index: usize) -> Result<Entry> {
        let mut monomial = self.staircase.get(index as u32).to_vec();
        monomial[variable] += 1;
        Ok(match self.staircase.find(&monomial) {
            Some(index) => Entry::Standard(self.places[index as usize]),
            None => Entry::Border(self.monomials.insert(&monomial)?),
        })
    }

    /// `None` if the program would combine more than `budget` rows in all.
    pub(super) fn finish<C>(
        mut self,
        job: &Job,
        basis: &Polys<C>,
        order: &Order,
        mut budget: usize,
    ) -> Result<Option<Border>> {
        let (staircase, mut steps) = (self.staircase, job.buffer());
        let mut leads = MonomialSet::new(job, basis.variables());
        basis.leading_monomials().try_for_each(|lead| leads.insert(lead).map(drop))?;
        let indices = job.collect(0..staircase.len() as u32)?;
        let mut products: Vec<Buffer<Entry>> =
            (0..basis.variables()).map(|_| job.buffer()).collect();
        while steps.len() < self.monomials.len() {
            job.check()?;
            let number = steps.len() as u32;
            let monomial = self.monomials.get(number).to_vec();
            if let Some(element) = leads.find(&monomial) {
                steps.push((number, Step::Tail(element as usize)))?;
                continue;
            }
            // The later the variable, the fewer of its products leave the staircase.
            let divide = |variable: usize| {
                let mut quotient = monomial.clone();
                quotient[variable] = quotient[variable].checked_sub(1)?;
                staircase.find(&quotient).is_none().then_some((variable, quotient))
            };
            let (variable, quotient) =
                (0..monomial.len()).rev().find_map(divide).ok_or_else(Error::not_a_basis)?;
            let terms =
                indices.partition_point(|&at| order.compare(staircase.get(at), &quotient).is_lt());
            for index in products[variable].len()..terms {
                products[variable].push(self.product(variable, index)?)?;
            }
            let rows = products[variable][..terms]
                .iter()
                .filter(|entry| matches!(entry, Entry::Border(_)));
            let Some(left) = budget.checked_sub(rows.count()) else { return Ok(None) };
            let row = self.monomials.insert(&quotient)?;
            steps.push((number, Step::Product { variable, row, terms }))?;
            budget = left;
        }
        steps.sort_unstable_by(|a, b| {
            order.compare(self.monomials.get(a.0), self.monomials.get(b.0))
        });
        let place =
            |monomial| staircase.find(monomial).map_or(u32::MAX, |at| self.places[at as usize]);
        let term_places = job.collect(basis.support().monomials().map(place))?;
        Ok(Some(Border { places: self.places, term_places, products, steps }))
    }
}

impl Border {
    pub(super) fn places(&self) -> &[u32] {
        &self.places
    }

    /// The normal forms, negated, one row after the other.
    pub(super) fn negated_rows<F: LaneField>(
        &self,
        job: &Job,
        field: F,
        basis: &Polys<Scalar<F>>,
    ) -> Result<Buffer<F::Element>> {
        let size = self.places.len();
        let mut rows = job.filled(self.steps.len() * size, F::ZERO)?;
        let (mut sums, mut work) = (job.filled(size, F::Sum::default())?, 0);
        for &(number, ref step) in self.steps.iter() {
            let own = number as usize * size..(number as usize + 1) * size;
            match *step {
                Step::Tail(element) => {
                    let (row, poly) = (&mut rows[own], basis.get(element));
                    let terms = basis.support().terms_of(element).iter().zip(poly.coefficients);
                    for (&monomial, &value) in terms.skip(1) {
                        row[self.term_places[monomial as usize] as usize] = field.import(value);
                    }
                    job.check_work(&mut work, size)?;
                }
                Step::Product { variable, row, terms } => {
                    let factors =
                        self.places.iter().map(|&at| rows[row as usize * size + at as usize]);
                    let terms = factors.zip(&self.products[variable][..terms]);
                    sums.fill(F::Sum::default());
                    let multiples = terms.clone().filter_map(|(factor, entry)| match *entry {
                        Entry::Border(row) if factor != F::ZERO => {
                            Some((field.neg(factor), &rows[row as usize * size..][..size]))
                        }
                        _ => None,
                    });
                    field.add_multiples(&mut sums, multiples);
                    for (factor, entry) in terms {
                        if let Entry::Standard(place) = *entry {
                            let sum = &mut sums[place as usize];
                            *sum = field.add_product(*sum, factor, field.one());
                        }
                    }
                    rows[own]
                        .iter_mut()
                        .zip(sums.iter())
                        .for_each(|(entry, &sum)| *entry = field.reduce(sum));
                    job.check()?;
                }
            }
        }
        Ok(rows)
    }
}
