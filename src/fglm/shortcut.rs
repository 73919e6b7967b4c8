//! The parametrization at further primes, for a basis with the terms of one that was solved in full.
//!
//! The form and the degrees are then known. What is left is to fill the form's matrix, run one Krylov
//! sequence and divide its numerators, with no engine and no search. The form can be blind to part of
//! a multiple point, and the quotients are then noise; the square of a random linear form shows that.
//! The shortcut is taken only if it gives the full answer at the first prime.

use std::sync::Arc;

use super::border::{Border, BorderBuilder, Entry};
use super::dense_rows::DenseRows;
use super::krylov::Krylov;
use super::multiplication::Multiplication;
use super::parametrize::Kronecker;
use super::projection::Projection;
use super::quotient::Vector;
use super::sparse::project_to_degree;
use crate::arith::{FiniteField, PrimeField};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::System;
use crate::linalg::{LaneField, with_lane_field};
use crate::poly::{MonomialIdeal, MonomialSet, Polys, Support};
use crate::upoly::Univariate;

pub(crate) struct Shortcut {
    support: Arc<Support>,
    border: Border,
    /// The last place of each chain.
    ends: Buffer<u32>,
    /// The form's nonzero coefficients.
    weights: Vec<i64>,
    /// For each chain, the products of its end with the form's variables.
    products: Buffer<Entry>,
    /// 1, then each variable.
    generators: Vec<Entry>,
    /// If some point is multiple, the products of two variables that are in the staircase.
    squares: Vec<([usize; 2], Entry)>,
    krylov: Krylov,
    /// Those of the form's minimal polynomial and of its squarefree part.
    degrees: Option<[usize; 2]>,
}

impl Shortcut {
    /// From a reduced basis, and the points that it has by this form.
    pub(crate) fn learn(
        job: &Job,
        basis: System,
        form: &[i64],
        krylov: Krylov,
        points: &Kronecker<PrimeField>,
    ) -> Result<Option<Self>> {
        let count = points.eliminant.len() - 1;
        let Some(mut shortcut) = Self::plan(job, basis, form, krylov, count)? else {
            return Ok(None);
        };
        let Some((degree, own)) = shortcut.run(job, basis)? else { return Ok(None) };
        shortcut.degrees = Some([degree, count]);
        Ok((own == *points).then_some(shortcut))
    }

    /// `None` if this prime departs from the first.
    pub(crate) fn apply(&self, job: &Job, basis: System) -> Result<Option<Kronecker<PrimeField>>> {
        if *basis.polys.support() != self.support {
            return Ok(None);
        }
        let expected = |(degree, points): (usize, Kronecker<PrimeField>)| {
            (self.degrees == Some([degree, points.eliminant.len() - 1])).then_some(points)
        };
        Ok(self.run(job, basis)?.and_then(expected))
    }

    fn plan(
        job: &Job,
        basis: System,
        form: &[i64],
        krylov: Krylov,
        count: usize,
    ) -> Result<Option<Self>> {
        let leading = MonomialIdeal::new(job, form.len(), basis.polys.leading_monomials())?;
        let mut staircase = MonomialSet::new(job, form.len());
        for (step, monomial) in leading.staircase(job, basis.order, None)?.iter().enumerate() {
            job.check_step(step)?;
            staircase.insert(monomial)?;
        }
        let size = staircase.len();
        if size == 0 {
            return Ok(None);
        }
        let (variables, weights): (Vec<usize>, Vec<i64>) =
            form.iter().copied().enumerate().filter(|(_, weight)| *weight != 0).unzip();
        let (places, last) = chains(job, &staircase, (weights == [1]).then(|| variables[0]))?;
        let (ends, one) = (job.collect(last.iter().map(|&index| places[index]))?, places[0]);
        let (mut builder, mut products) =
            (BorderBuilder::new(job, &staircase, places), job.buffer());
        for &index in last.iter() {
            job.check()?;
            variables
                .iter()
                .try_for_each(|&variable| products.push(builder.product(variable, index)?))?;
        }
        let generators = (0..form.len()).map(|variable| builder.product(variable, 0));
        let generators =
            std::iter::once(Ok(Entry::Standard(one))).chain(generators).collect::<Result<_>>()?;
        let unit = |variable| Vec::from_iter((0..form.len()).map(|at| u32::from(at == variable)));
        let standard = |variable| Some((variable, staircase.find(&unit(variable))? as usize));
        let standard: Vec<_> =
            (0..form.len()).filter(|_| count < size).filter_map(standard).collect();
        let mut squares = Vec::new();
        for &(first, index) in &standard {
            for &(second, _) in &standard {
                squares.push(([first, second], builder.product(second, index)?));
            }
        }
        // No more than the Krylov sequence takes.
        let border = builder.finish(job, basis.polys, basis.order, 2 * size * ends.len())?;
        let support = Arc::clone(basis.polys.support());
        Ok(border.map(|border| Self {
            support,
            border,
            ends,
            weights,
            products,
            generators,
            squares,
            krylov,
            degrees: None,
        }))
    }

    /// The degree of the form's minimal polynomial, and the points.
    fn run(&self, job: &Job, basis: System) -> Result<Option<(usize, Kronecker<PrimeField>)>> {
        let (ring, variables) = (&Univariate::new(job, basis.field), basis.variables());
        let (mut random, mut test_form) = (job.random(), vec![0; variables]);
        self.squares
            .iter()
            .for_each(|&([variable, _], _)| test_form[variable] = ring.field.random(&mut random));
        let projection = with_lane_field!(ring.field, |field| self.project(
            ring,
            field,
            basis.polys,
            &test_form
        ))?;
        let Some(projection) = projection else { return Ok(None) };
        let eliminant = match self.degrees {
            Some([degree, count]) if degree == count => projection.minimal.clone(),
            _ => ring.squarefree_part(&projection.minimal)?,
        };
        let derivative = ring.derivative(&eliminant);
        let mut numerators =
            projection.ratios(ring, projection.numerators.len() - 1, &derivative, &eliminant)?;
        if let Some(square) = numerators.pop_if(|_| !self.squares.is_empty()) {
            let terms = test_form.iter().zip(&numerators);
            let linear = terms.fold(Vec::new(), |sum, (&c, term)| ring.add_scaled(&sum, c, term));
            let defect = ring.sub(&ring.mul(&square, &derivative)?, &ring.mul(&linear, &linear)?);
            if !ring.remainder(&defect, &eliminant)?.is_empty() {
                return Ok(None);
            }
        }
        Ok(Some((projection.minimal.len() - 1, Kronecker { eliminant, numerators })))
    }

    /// The projection of the generators and, if it is needed, of the test form's square.
    fn project<F: LaneField<Ground = PrimeField>>(
        &self,
        ring: &Univariate,
        field: F,
        basis: &Polys<u64>,
        test_form: &[u64],
    ) -> Result<Option<Projection<PrimeField>>> {
        let (job, size) = (ring.job, self.border.places().len());
        let rows = self.border.negated_rows(job, field, basis)?;
        let row = |number: u32| &rows[number as usize * size..][..size];
        // The sum of the negated normal forms times their weights.
        let combine = |entries: &[Entry], weights: &[F::Element]| -> Result<Vector<F>> {
            let mut sums = job.filled(size, F::Sum::default())?;
            for (&entry, &weight) in entries.iter().zip(weights) {
                match entry {
                    Entry::Border(number) => {
                        field.add_multiples(&mut sums, [(weight, row(number))].into_iter())
                    }
                    Entry::Standard(place) => {
                        let sum = &mut sums[place as usize];
                        *sum = field.add_product(*sum, field.neg(weight), field.one());
                    }
                }
            }
            job.collect(sums.iter().map(|&sum| field.reduce(sum)))
        };
        let weights: Vec<_> =
            self.weights.iter().map(|&weight| field.small_integer(weight)).collect();
        let mut entries = DenseRows::new(job, self.ends.len(), size);
        for (chain, products) in self.products.chunks(weights.len().max(1)).enumerate() {
            job.check()?;
            match *products {
                [Entry::Border(number)] if self.weights == [1] => {
                    entries.set_row(job, chain, row(number))?
                }
                _ => entries.set_row(job, chain, &combine(products, &weights)?)?,
            }
        }
        let vector = |&entry: &Entry| combine(&[entry], &[field.neg(field.one())]);
        let mut vectors = self.generators.iter().map(vector).collect::<Result<Vec<_>>>()?;
        if !self.squares.is_empty() {
            let term = |&(pair, entry): &([usize; 2], Entry)| {
                let [a, b] = pair.map(|variable| field.import(test_form[variable]));
                (entry, field.neg(field.mul(a, b)))
            };
            let (entries, weights): (Vec<_>, Vec<_>) = self.squares.iter().map(term).unzip();
            vectors.push(combine(&entries, &weights)?);
        }
        drop(rows);
        let mut matrix =
            Multiplication::from_parts(job, field, self.border.places(), &self.ends, entries)?;
        match self.degrees {
            Some([degree, _])
                if self.krylov.method(&matrix, vectors.len()).is_none()
                    && !self.krylov.takes_blocks(&matrix, vectors.len()) =>
            {
                project_to_degree(ring, &matrix, &vectors, degree)
            }
            _ => Projection::of_algebra(ring, &mut matrix, vectors, self.krylov).map(Some),
        }
    }
}

/// The place of each monomial along the chains of a variable, and the last monomial of each chain.
/// With no variable, each monomial is a chain.
fn chains(
    job: &Job,
    staircase: &MonomialSet,
    variable: Option<usize>,
) -> Result<(Buffer<u32>, Buffer<usize>)> {
    let Some(variable) = variable else {
        return Ok((job.collect(0..staircase.len() as u32)?, job.collect(0..staircase.len())?));
    };
    let (mut places, mut last, mut next) = (job.filled(staircase.len(), 0)?, job.buffer(), 0);
    for root in (0..staircase.len() as u32).filter(|&index| staircase.get(index)[variable] == 0) {
        job.check()?;
        let (mut monomial, mut end) = (staircase.get(root).to_vec(), 0);
        while let Some(index) = staircase.find(&monomial) {
            (places[index as usize], end, next) = (next, index as usize, next + 1);
            monomial[variable] += 1;
        }
        last.push(end)?;
    }
    Ok((places, last))
}
