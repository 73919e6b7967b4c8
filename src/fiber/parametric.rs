//! Generators as polynomials in the unknowns x, with coefficients that depend on the parameters z.

use std::sync::Arc;

use crate::arith::{Arithmetic, PrimeField};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::System;
use crate::poly::{MonomialSet, Order, Polys, PolysBuilder, Support};
use crate::upoly::{UniPoly, Univariate};

pub(super) struct ParametricSystem {
    pub(super) field: PrimeField,
    /// The caller's number of each unknown, then of each parameter.
    places: Vec<usize>,
    unknowns: usize,
    /// The generators with the parameters last, sorted by grevlex on the unknowns first.
    pub(super) split: Polys<u64>,
    /// Their terms in the unknowns alone, under grevlex.
    pub(super) support: Arc<Support>,
    /// The distinct monomials in the parameters.
    powers: MonomialSet,
    /// For each term of `split`: its term in `support`, and its monomial in `powers`.
    terms: Buffer<(u32, u32)>,
}

impl ParametricSystem {
    pub(super) fn new(job: &Job, system: System, parameters: &[usize]) -> Result<Self> {
        let others = (0..system.variables()).filter(|variable| !parameters.contains(variable));
        let places: Vec<usize> = others.chain(parameters.iter().copied()).collect();
        let unknowns = places.len() - parameters.len();
        let split = system.polys.map_monomials(
            job,
            system.field,
            places.len(),
            &Self::order(unknowns, places.len()),
            |source, image| {
                image
                    .iter_mut()
                    .zip(&places)
                    .for_each(|(exponent, &place)| *exponent = source[place]);
            },
        )?;
        Self::from_split(job, system.field, places, unknowns, split)
    }

    fn order(unknowns: usize, variables: usize) -> Order {
        Order::Grevlex.followed_by(unknowns, Order::Grevlex, variables - unknowns)
    }

    /// Other polynomials with the parameters last.
    pub(super) fn like(&self, job: &Job, split: &Polys<u64>) -> Result<Self> {
        let split =
            split.reordered(job, self.field, &Self::order(self.unknowns, self.variables()))?;
        Self::from_split(job, self.field, self.places.clone(), self.unknowns, split)
    }

    fn from_split(
        job: &Job,
        field: PrimeField,
        places: Vec<usize>,
        unknowns: usize,
        split: Polys<u64>,
    ) -> Result<Self> {
        let (mut outline, mut powers) = (
            PolysBuilder::new(job, field, unknowns),
            MonomialSet::new(job, places.len() - unknowns),
        );
        let (mut terms, mut count) = (job.buffer(), 0);
        for poly in split.iter() {
            let mut previous = None;
            for (monomial, _) in poly.terms() {
                job.check_step(terms.len())?;
                let (x, z) = monomial.split_at(unknowns);
                if previous.replace(x) != Some(x) {
                    outline.push(x, 1)?;
                    count += 1;
                }
                terms.push((count - 1, powers.insert(z)?))?;
            }
            outline.end_polynomial()?;
        }
        let support = Arc::clone(outline.finish(&Order::Grevlex)?.support());
        Ok(Self { field, places, unknowns, split, support, powers, terms })
    }

    pub(super) fn variables(&self) -> usize {
        self.places.len()
    }

    pub(super) fn unknowns(&self) -> usize {
        self.unknowns
    }

    pub(super) fn parameters(&self) -> usize {
        self.variables() - self.unknowns
    }

    /// A builder for polynomials with the parameters last.
    pub(super) fn builder<'a>(&self, job: &'a Job<'a>) -> PolysBuilder<'a, PrimeField> {
        PolysBuilder::new(job, self.field, self.variables())
    }

    /// Polynomials with the parameters last, in the caller's variables and monic under `order`.
    pub(super) fn join(&self, job: &Job, split: &Polys<u64>, order: &Order) -> Result<Polys<u64>> {
        let joined =
            split.map_monomials(job, self.field, self.variables(), order, |source, image| {
                self.places
                    .iter()
                    .zip(source)
                    .for_each(|(&place, &exponent)| image[place] = exponent);
            })?;
        joined.made_monic(job, self.field)
    }

    /// The generators at a point.
    pub(super) fn at(&self, job: &Job, point: &[u64]) -> Result<Polys<u64>> {
        let field = self.field;
        let value = |number| {
            self.powers
                .get(number)
                .iter()
                .zip(point)
                .fold(1, |value, (&e, &z)| field.mul(value, field.pow(z, e.into())))
        };
        let values = job.collect((0..self.powers.len() as u32).map(value))?;
        let mut coefficients = job.filled(self.support.term_count(), 0)?;
        for (&(term, power), &coefficient) in self.terms.iter().zip(self.split.coefficients()) {
            let sum = &mut coefficients[term as usize];
            *sum =
                field.reduce(field.add_product((*sum).into(), coefficient, values[power as usize]));
        }
        Polys::on_support(job, field, &self.support, coefficients, &Order::Grevlex)
    }

    /// The coefficient of each term of the support, at a point whose coordinates are polynomials that
    /// `multiply` multiplies.
    pub(super) fn coefficients_at(
        &self,
        ring: &Univariate,
        point: &[UniPoly],
        multiply: impl Fn(&[u64], &[u64]) -> Result<UniPoly>,
    ) -> Result<Vec<UniPoly>> {
        let mut squares: Vec<Vec<UniPoly>> =
            point.iter().map(|coordinate| vec![coordinate.clone()]).collect();
        let mut values = Vec::new();
        for number in 0..self.powers.len() as u32 {
            let mut value = vec![1];
            for (&exponent, squares) in self.powers.get(number).iter().zip(&mut squares) {
                for bit in 0..(u32::BITS - exponent.leading_zeros()) as usize {
                    if bit == squares.len() {
                        squares.push(multiply(&squares[bit - 1], &squares[bit - 1])?);
                    }
                    if exponent >> bit & 1 == 1 {
                        value = multiply(&value, &squares[bit])?;
                    }
                }
            }
            values.push(value);
        }
        let mut coefficients = vec![Vec::new(); self.support.term_count()];
        for (step, (&(term, power), &coefficient)) in
            self.terms.iter().zip(self.split.coefficients()).enumerate()
        {
            ring.job.check_step(16 * step)?;
            coefficients[term as usize] =
                ring.add_scaled(&coefficients[term as usize], coefficient, &values[power as usize]);
        }
        Ok(coefficients)
    }

    /// Bézout's bound on the degree of the components that dominate the parameters' space.
    pub(super) fn bezout_bound(&self) -> f64 {
        let mut degrees: Vec<u64> = self.split.iter().map(|poly| poly.degree().max(1)).collect();
        degrees.sort_unstable();
        degrees.iter().rev().take(self.unknowns + 1).map(|&degree| degree as f64).product()
    }
}
