//! The Hilbert series of a monomial ideal, by Bigatti's pivot recursion (1997):
//! N(I) = N(I + (p)) + t^deg(p) N(I : p) for a power p of a variable.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{MonomialIdeal, Monomials, divides, total_degree};
use crate::context::Job;
use crate::error::Result;

/// About what a term of a numerator takes, with its integer.
const BYTES_PER_TERM: usize = 96;
/// The fixed work of one step of the recursion, in nanoseconds.
const SPLIT_WORK: usize = 2000;

/// A polynomial in t, by degree. No coefficient is zero.
type Numerator = BTreeMap<u64, BigInt>;

/// N(t) / (1 - t)^n, where every variable has degree 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct HilbertSeries {
    numerator: Numerator,
    variables: usize,
}

/// The recursion keeps its own stack, since it can be deeper than a host's.
enum Step {
    Evaluate(Monomials),
    /// Replaces the two values on top by the lower one plus t^shift times the upper one.
    AddShifted(u64),
    /// Replaces this many values on top by their product.
    Multiply(usize),
}

impl HilbertSeries {
    pub(crate) fn new(job: &Job, ideal: &MonomialIdeal) -> Result<Self> {
        let variables = ideal.generators().variables();
        let whole = Monomials::collect(job, variables, ideal.generators().iter())?;
        let (mut steps, mut values) = (vec![Step::Evaluate(whole)], Vec::<Numerator>::new());
        while let Some(step) = steps.pop() {
            job.check()?;
            match step {
                Step::Evaluate(generators) if generators.len() <= 1 => {
                    let mut value = Numerator::from([(0, BigInt::one())]);
                    for generator in generators.iter() {
                        add_term(&mut value, total_degree(generator), -BigInt::one());
                    }
                    values.push(value);
                }
                Step::Evaluate(generators) => {
                    job.spend(SPLIT_WORK + generators.len() * (generators.len() + 8 * variables))?;
                    split(job, &generators, &mut steps)?;
                }
                Step::AddShifted(shift) => {
                    let (upper, mut lower) = (values.pop(), values.pop().unwrap_or_default());
                    for (degree, coefficient) in upper.into_iter().flatten() {
                        add_term(&mut lower, degree + shift, coefficient);
                    }
                    values.push(lower);
                }
                Step::Multiply(count) => {
                    let mut product = values.pop().unwrap_or_default();
                    for factor in values.drain(values.len() + 1 - count..) {
                        product = multiply(job, &product, &factor)?;
                    }
                    values.push(product);
                }
            }
        }
        Ok(Self { numerator: values.pop().unwrap_or_default(), variables })
    }

    /// The nonzero coefficients of N(t), by increasing degree.
    pub(crate) fn numerator(&self) -> impl Iterator<Item = (u64, &BigInt)> {
        self.numerator.iter().map(|(&degree, coefficient)| (degree, coefficient))
    }

    /// The series of the quotient by a regular element of this degree.
    pub(crate) fn cut(&self, degree: u64) -> Self {
        let mut cut = self.clone();
        cut.subtract_shifted(self, degree);
        cut
    }

    /// Subtracts t^`shift` times another series.
    pub(crate) fn subtract_shifted(&mut self, other: &Self, shift: u64) {
        for (degree, coefficient) in other.numerator() {
            add_term(&mut self.numerator, degree + shift, -coefficient);
        }
    }

    /// The least degree in which the numerators differ, and by how much this one is larger there.
    /// With equally many variables, that is the first difference of the Hilbert functions.
    pub(crate) fn first_excess(&self, other: &Self) -> Option<(u64, BigInt)> {
        let mut difference = self.numerator.clone();
        for (degree, coefficient) in other.numerator() {
            add_term(&mut difference, degree, -coefficient);
        }
        difference.pop_first()
    }

    /// The Krull dimension and the degree; `None` for the unit ideal.
    pub(crate) fn dimension_and_degree(&self, job: &Job) -> Result<Option<(usize, BigInt)>> {
        // The first nonzero Taylor coefficient of N at 1 is the sum of c * binomial(degree, k).
        let mut terms: Vec<(u64, BigInt)> = self.numerator.clone().into_iter().collect();
        for codimension in 0..=self.variables as u64 {
            job.check()?;
            let sum: BigInt = terms.iter().map(|(_, term)| term).sum();
            if !sum.is_zero() {
                return Ok(Some((self.variables - codimension as usize, sum)));
            }
            for (degree, term) in &mut terms {
                *term = -(&*term * degree.saturating_sub(codimension)) / (codimension + 1);
            }
        }
        Ok(None)
    }
}

fn add_term(numerator: &mut Numerator, degree: u64, coefficient: BigInt) {
    let sum = numerator.entry(degree).or_default();
    *sum += coefficient;
    if sum.is_zero() {
        numerator.remove(&degree);
    }
}

fn multiply(job: &Job, a: &Numerator, b: &Numerator) -> Result<Numerator> {
    let (mut product, mut charge) = (Numerator::new(), job.charge());
    for (step, (i, x)) in a.iter().enumerate() {
        job.check_step(step * b.len().next_power_of_two())?;
        let before = product.len();
        b.iter().for_each(|(j, y)| add_term(&mut product, i + j, x * y));
        charge.add(product.len().saturating_sub(before) * BYTES_PER_TERM)?;
    }
    Ok(product)
}

/// Schedules the independent parts of an ideal or, if it is connected, the two sides of a pivot.
fn split(job: &Job, generators: &Monomials, steps: &mut Vec<Step>) -> Result<()> {
    let variables = generators.variables();
    let (mut parent, mut uses): (Vec<usize>, _) = ((0..variables).collect(), vec![0; variables]);
    let first_variable = |generator: &[u32]| generator.iter().position(|&e| e > 0).unwrap_or(0);
    for generator in generators.iter() {
        let first = root(&mut parent, first_variable(generator));
        for variable in (0..variables).filter(|&variable| generator[variable] > 0) {
            uses[variable] += 1;
            let other = root(&mut parent, variable);
            parent[other] = first;
        }
    }
    let mut parts = BTreeMap::new();
    for generator in generators.iter() {
        let part = parts.entry(root(&mut parent, first_variable(generator)));
        part.or_insert_with(|| Monomials::new(job, variables)).push(generator)?;
    }
    if parts.len() > 1 {
        steps.push(Step::Multiply(parts.len()));
        steps.extend(parts.into_values().map(Step::Evaluate));
        return Ok(());
    }

    // Among equals, a variable in the middle is the likeliest to cut a chain in halves.
    let most = uses.iter().max().copied();
    let commonest: Vec<usize> = (0..variables).filter(|&v| Some(uses[v]) == most).collect();
    let variable = commonest[commonest.len() / 2];
    let mut exponents = job.collect(generators.iter().map(|g| g[variable]).filter(|&e| e > 0))?;
    // The lower median is below the exponent of a pure power, so the pivot is outside the ideal.
    let middle = (exponents.len() - 1) / 2;
    let exponent = *exponents.select_nth_unstable(middle).1;

    let lower = generators.iter().filter(|generator| generator[variable] < exponent);
    let mut sum = Monomials::collect(job, variables, lower)?;
    let mut pivot = vec![0; variables];
    pivot[variable] = exponent;
    sum.push(&pivot)?;
    let quotient = colon(job, generators, variable, exponent)?;
    steps.extend([
        Step::AddShifted(exponent.into()),
        Step::Evaluate(quotient),
        Step::Evaluate(sum),
    ]);
    Ok(())
}

fn root(parent: &mut [usize], mut variable: usize) -> usize {
    while parent[variable] != variable {
        parent[variable] = parent[parent[variable]];
        variable = parent[variable];
    }
    variable
}

/// The minimal generators of the ideal divided by a power of a variable.
fn colon(job: &Job, generators: &Monomials, variable: usize, exponent: u32) -> Result<Monomials> {
    let mut sequence = job.collect(generators.iter())?;
    sequence.sort_unstable_by_key(|generator| std::cmp::Reverse(generator[variable]));
    let mut quotient = Monomials::new(job, generators.variables());
    let mut image = vec![0; generators.variables()];
    // Only a generator that loses more of the variable than another can come to divide it.
    let survivors = sequence.partition_point(|generator| generator[variable] > exponent);
    let presence =
        |m: &[u32]| m.iter().fold(0u64, |bits, &e| bits.rotate_left(1) | u64::from(e > 0));
    let mut masks = job.buffer();
    for (index, generator) in sequence.iter().enumerate() {
        job.check_step(32 * index)?;
        image.copy_from_slice(generator);
        image[variable] = image[variable].saturating_sub(exponent);
        let mask = presence(&image);
        let mut kept = quotient.iter().zip(masks.iter()).skip(survivors);
        if !kept.any(|(other, &bits): (_, &u64)| bits & !mask == 0 && divides(other, &image)) {
            quotient.push(&image)?;
            masks.push(mask)?;
        }
    }
    Ok(quotient)
}
