//! What is known of each coefficient: a product of polynomials that were found, times a rest that
//! has only been seen on two lines. A factor that divides it on both is taken to divide it.

use std::collections::BTreeMap;

use super::polynomial::Sparse;
use crate::context::Job;
use crate::error::Result;
use crate::fiber::line::{Cleared, Line};
use crate::linalg::GroundField;
use crate::poly::{Order, Polys, PolysBuilder, multiply};
use crate::upoly::{UniPoly, Univariate};

/// The work of a division on both lines, for each product of terms.
const DIVISION_WORK: usize = 10;

/// The number of an element, and that of one of its coefficients.
pub(super) type Position = (usize, usize);

type OnLines<K> = [UniPoly<crate::linalg::Scalar<K>>; 2];

pub(super) struct Coefficient<K: GroundField> {
    /// The whole coefficient's.
    pub(super) degree: usize,
    /// Numbers of factors, with their multiplicities.
    pub(super) factors: Vec<(usize, u64)>,
    pub(super) rest: OnLines<K>,
}

impl<K: GroundField> Coefficient<K> {
    pub(super) fn rest_degree(&self) -> usize {
        self.rest[0].len().max(self.rest[1].len()).saturating_sub(1)
    }

    pub(super) fn is_known(&self) -> bool {
        self.rest_degree() == 0
    }

    /// The rest, if the coefficient is known.
    pub(super) fn scalar(&self) -> K::Element {
        self.rest[0].first().copied().unwrap_or(K::ZERO)
    }

    fn divide(&mut self, ring: &Univariate<K>, number: usize, factor: &OnLines<K>) -> Result<()> {
        let mut multiplicity = 0;
        while (0..2).all(|line| (2..=self.rest[line].len()).contains(&factor[line].len()))
            && let (first, remainder) = ring.div_rem(&self.rest[0], &factor[0])?
            && remainder.is_empty()
            && let (second, remainder) = ring.div_rem(&self.rest[1], &factor[1])?
            && remainder.is_empty()
        {
            ring.job.check()?;
            ring.job.spend(DIVISION_WORK * first.len() * factor[0].len())?;
            (self.rest, multiplicity) = ([first, second], multiplicity + 1);
        }
        self.factors.extend((multiplicity > 0).then_some((number, multiplicity)));
        Ok(())
    }
}

pub(super) struct Factored<K: GroundField> {
    pub(super) factors: Vec<Sparse<K>>,
    pub(super) elements: Vec<Vec<Coefficient<K>>>,
    parameters: usize,
}

impl<K: GroundField> Factored<K> {
    /// The parameters themselves are the first factors.
    pub(super) fn new(
        ring: &Univariate<K>,
        lines: [Line<K::Element>; 2],
        [first, second]: [&[Cleared<K::Element>]; 2],
    ) -> Result<Self> {
        let coefficient = |(a, b): (&UniPoly<K::Element>, &UniPoly<K::Element>)| Coefficient {
            degree: a.len().max(b.len()).saturating_sub(1),
            factors: Vec::new(),
            rest: [a.clone(), b.clone()],
        };
        let element = |(a, b): (&Cleared<K::Element>, &Cleared<K::Element>)| {
            a.coefficients.iter().zip(&b.coefficients).map(coefficient).collect()
        };
        let (elements, parameters) =
            (first.iter().zip(second).map(element).collect(), lines[0].origin.len());
        let mut factored = Self { factors: Vec::new(), elements, parameters };
        for (variable, (a, b)) in
            lines[0].coordinates().into_iter().zip(lines[1].coordinates()).enumerate()
        {
            let monomial: Vec<u32> =
                (0..parameters).map(|other| u32::from(other == variable)).collect();
            factored.factors.push(Sparse::new(term(
                ring.job,
                ring.field,
                &monomial,
                ring.field.one(),
            )?));
            factored.divide(ring, variable, &[a, b])?;
        }
        Ok(factored)
    }

    pub(super) fn get(&self, (element, index): Position) -> &Coefficient<K> {
        &self.elements[element][index]
    }

    /// Takes a factor out of every rest that has it.
    pub(super) fn divide(
        &mut self,
        ring: &Univariate<K>,
        number: usize,
        factor: &OnLines<K>,
    ) -> Result<()> {
        self.elements
            .iter_mut()
            .flatten()
            .try_for_each(|coefficient| coefficient.divide(ring, number, factor))
    }

    /// Sorts coefficients into classes whose rests are proportional.
    pub(super) fn classes(
        &self,
        ring: &Univariate<K>,
        positions: impl Iterator<Item = Position>,
    ) -> Vec<Vec<Position>> {
        let (mut numbers, mut classes) = (BTreeMap::new(), Vec::<Vec<Position>>::new());
        for position in positions {
            let key = self.get(position).rest.each_ref().map(|rest| ring.monic(rest));
            let number = *numbers.entry(key).or_insert(classes.len());
            classes.resize(classes.len().max(number + 1), Vec::new());
            classes[number].push(position);
        }
        classes
    }

    /// Takes in the rest of the first of a class. Gives its number as a factor, and its restrictions.
    pub(super) fn learn(
        &mut self,
        ring: &Univariate<K>,
        class: &[Position],
        rest: Sparse<K>,
    ) -> (usize, OnLines<K>) {
        let (number, field, on_lines) =
            (self.factors.len(), ring.field, self.get(class[0]).rest.clone());
        let lead =
            |rest: &OnLines<K>| rest[0].last().or(rest[1].last()).copied().unwrap_or(field.one());
        let inverse = field.inv(lead(&on_lines));
        self.factors.push(rest);
        for &(element, index) in class {
            let coefficient = &mut self.elements[element][index];
            let scalar = field.mul(lead(&coefficient.rest), inverse);
            coefficient.rest = [vec![scalar], vec![scalar]];
            coefficient.factors.push((number, 1));
        }
        (number, on_lines)
    }

    /// Hands over the terms of a known coefficient.
    pub(super) fn expand(
        &self,
        (job, field): (&Job, K),
        coefficient: &Coefficient<K>,
        mut take: impl FnMut(&[u32], K::Element) -> Result<()>,
    ) -> Result<()> {
        let count = coefficient.factors.partition_point(|factor| factor.0 < self.parameters);
        let ((variables, others), mut shift) =
            (coefficient.factors.split_at(count), vec![0; self.parameters]);
        variables.iter().for_each(|&(variable, power)| shift[variable] = power as u32);
        let repeated = |&(number, power): &(usize, u64)| {
            std::iter::repeat_n(&self.factors[number].poly, power as usize)
        };
        let (mut factors, mut product) = (others.iter().flat_map(repeated), None);
        let Some(first) = factors.next() else { return take(&shift, coefficient.scalar()) };
        for factor in factors {
            let left = product.as_ref().unwrap_or(first).get(0);
            product =
                Some(multiply(job, field, left, factor.get(0), self.parameters, &Order::Lex)?);
        }
        let mut monomial = shift.clone();
        product.as_ref().unwrap_or(first).get(0).terms().try_for_each(|(powers, value)| {
            monomial
                .iter_mut()
                .zip(powers.iter().zip(&shift))
                .for_each(|(sum, (a, b))| *sum = a + b);
            take(&monomial, field.mul(value, coefficient.scalar()))
        })
    }
}

fn term<K: GroundField>(
    job: &Job,
    field: K,
    monomial: &[u32],
    value: K::Element,
) -> Result<Polys<K::Element>> {
    let mut builder = PolysBuilder::new(job, field, monomial.len());
    builder.push(monomial, value)?;
    builder.end_polynomial()?;
    builder.finish(&Order::Lex)
}
