//! Solving over Q. The images are R and the numerators alone, as polynomials in T, and all primes
//! but the first and the last take the shortcut that the first one found.

use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::BigInt;

use super::basis::with_grevlex;
use crate::arith::{Arithmetic, Fractions, PrimeField, Rational, Rationals};
use crate::context::{Buffer, Job};
use crate::error::{Error, Result};
use crate::f4::{self, Strategy, System, Trace};
use crate::fglm::{self, Kronecker, Krylov, Shortcut};
use crate::modular::{self, Answer, Invariants, Operation, Reduced, Replayed};
use crate::poly::{Order, Polys, PolysBuilder, Support};

/// A parametrization over Q, with its fractions not in lowest terms.
pub(crate) struct Solved {
    pub(crate) form: Vec<i64>,
    /// The number of solutions with multiplicity.
    pub(crate) degree: usize,
    /// The monic R, then the V of each variable. All are as long, from the constant term up.
    pub(crate) rows: Buffer<Fractions>,
}

/// What the first prime leaves for the others.
struct Learned {
    shortcut: Shortcut,
    /// The terms of its image.
    support: Arc<Support>,
}

struct Solving<'a> {
    order: &'a Order,
    is_basis: bool,
    form: Option<&'a [i64]>,
    krylov: Krylov,
    learned: Mutex<Option<Arc<Learned>>>,
}

/// The generators are sorted by `order`, which is grevlex unless they are a basis.
pub(crate) fn solve_over_q(
    job: &Job,
    generators: &Polys<Rational>,
    (order, is_basis): (&Order, bool),
    form: Option<&[i64]>,
    krylov: Krylov,
) -> Result<Solved> {
    let solving = Solving { order, is_basis, form, krylov, learned: Mutex::default() };
    let (support, mut rows, invariants) = modular::lift_fractions(job, &solving, &[generators])?;
    let Invariants::Parametrization { degree, form } = invariants else {
        return Err(Error::internal("a parametrization lacks its form"));
    };
    let power = |&monomial: &u32| support.monomial(monomial)[0] as usize;
    let length = power(&support.terms_of(0)[0]) + 1;
    for (index, row) in rows.iter_mut().enumerate() {
        let sparse = std::mem::replace(&mut row.numerators, vec![BigInt::ZERO; length]);
        let terms = support.terms_of(index).iter().zip(sparse);
        terms.for_each(|(monomial, value)| row.numerators[power(monomial)] = value);
    }
    Ok(Solved { form, degree, rows })
}

impl Solved {
    /// In lex, with a last variable T: form - T, R(T), and each R'(T) x - V(T); or 1 alone.
    pub(crate) fn into_answer(mut self, job: &Job) -> Result<Answer<Rational>> {
        let variables = self.form.len();
        let mut rows = job.map(self.rows.drain(), |row| row.into_rationals(job))?.into_iter();
        let eliminant = rows.next().unwrap_or_default();
        let slope = |(power, value): (usize, &Rational)| {
            job.check().map(|()| value.times_word(power as u64))
        };
        let derivative =
            eliminant.iter().enumerate().skip(1).map(slope).collect::<Result<Vec<_>>>()?;
        let mut builder = PolysBuilder::new(job, Rationals, variables + 1);
        if !derivative.is_empty() {
            for (variable, &coefficient) in self.form.iter().enumerate() {
                push(&mut builder, Some(variable), vec![coefficient.into()])?;
            }
            push(&mut builder, None, vec![0.into(), (-1).into()])?;
            builder.end_polynomial()?;
        }
        push(&mut builder, None, eliminant)?;
        builder.end_polynomial()?;
        for (variable, numerator) in rows.enumerate().filter(|_| !derivative.is_empty()) {
            push(&mut builder, Some(variable), derivative.clone())?;
            push(
                &mut builder,
                None,
                numerator.into_iter().map(|value| Rationals.neg(value)).collect(),
            )?;
            builder.end_polynomial()?;
        }
        let invariants = Invariants::Parametrization { degree: self.degree, form: self.form };
        Ok(Answer { polys: builder.finish(&Order::Lex)?, invariants })
    }
}

/// Adds a polynomial in the last variable, times another variable if one is given.
fn push(
    builder: &mut PolysBuilder<Rationals>,
    factor: Option<usize>,
    poly: Vec<Rational>,
) -> Result<()> {
    let last = builder.variables() - 1;
    let mut monomial =
        Vec::from_iter((0..=last).map(|variable| u32::from(Some(variable) == factor)));
    poly.into_iter().enumerate().rev().try_for_each(|(power, value)| {
        monomial[last] = power as u32;
        builder.push(&monomial, value)
    })
}

impl Solving<'_> {
    fn system<'a>(&'a self, reduced: &'a Reduced) -> System<'a> {
        let generators = System::generators(reduced.field, self.order, &reduced.inputs[0]);
        System { is_basis: self.is_basis, ..generators }
    }

    fn in_full(
        &self,
        job: &Job,
        ideal: System,
        form: Option<&[i64]>,
    ) -> Result<(Kronecker<PrimeField>, Answer<u64>)> {
        let (form, degree, points) =
            with_grevlex(job, ideal, |ideal| fglm::kronecker(job, ideal, form, self.krylov))?;
        let polys = image(job, ideal.field, &points, None)?;
        Ok((points, Answer { polys, invariants: Invariants::Parametrization { degree, form } }))
    }

    fn learned(&self) -> std::sync::MutexGuard<'_, Option<Arc<Learned>>> {
        self.learned.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Operation for Solving<'_> {
    fn result_order(&self) -> &Order {
        &Order::Lex
    }

    fn compute(&self, job: &Job, reduced: &Reduced) -> Result<Answer<u64>> {
        Ok(self.in_full(job, self.system(reduced), self.form)?.1)
    }

    fn learn(&self, job: &Job, reduced: &Reduced) -> Result<(Answer<u64>, Option<Trace>)> {
        if self.is_basis {
            return Ok((self.compute(job, reduced)?, None));
        }
        let ideal = System { strategy: Strategy::Adaptive, ..self.system(reduced) };
        let (basis, trace) = f4::learn_basis(job, ideal)?;
        let basis = System::basis(reduced.field, self.order, &basis);
        let (points, answer) = self.in_full(job, basis, self.form)?;
        if let Invariants::Parametrization { form, .. } = &answer.invariants {
            let shortcut = Shortcut::learn(job, basis, form, self.krylov, &points)?;
            let support = Arc::clone(answer.polys.support());
            *self.learned() = shortcut.map(|shortcut| Arc::new(Learned { shortcut, support }));
        }
        Ok((answer, trace))
    }

    fn resume(
        &self,
        job: &Job,
        reduced: &Reduced,
        invariants: &Invariants,
        basis: Option<Replayed>,
    ) -> Result<Answer<u64>> {
        let basis =
            basis.as_ref().map(|basis| System::basis(reduced.field, basis.order, &basis.polys));
        let learned = self.learned().clone();
        if let (Some(basis), Some(learned)) = (basis, learned)
            && let Some(points) = learned.shortcut.apply(job, basis)?
        {
            let polys = image(job, reduced.field, &points, Some(&learned.support))?;
            return Ok(Answer { polys, invariants: invariants.clone() });
        }
        let form = match invariants {
            Invariants::Parametrization { form, .. } => Some(&form[..]),
            _ => self.form,
        };
        Ok(self.in_full(job, basis.unwrap_or_else(|| self.system(reduced)), form)?.1)
    }
}

/// R and the numerators, on the usual terms if they have no others.
fn image(
    job: &Job,
    field: PrimeField,
    points: &Kronecker<PrimeField>,
    usual: Option<&Arc<Support>>,
) -> Result<Polys<u64>> {
    let polys = std::iter::once(&points.eliminant).chain(&points.numerators);
    if let Some(support) = usual {
        let mut values = job.buffer();
        values.reserve_exact(support.term_count())?;
        for (index, poly) in polys.clone().enumerate() {
            let value = |&monomial: &u32| poly.get(support.monomial(monomial)[0] as usize);
            values
                .extend(support.terms_of(index).iter().map(|term| value(term).map_or(0, |c| *c)))?;
        }
        let count = |values: &[u64]| values.iter().filter(|&&value| value != 0).count();
        if count(&values) == polys.clone().map(|poly| count(poly)).sum::<usize>() {
            return Polys::on_support(job, field, support, values, &Order::Lex);
        }
    }
    let mut builder = PolysBuilder::new(job, field, 1);
    for poly in polys {
        let mut terms = poly.iter().enumerate().rev();
        terms.try_for_each(|(power, &value)| builder.push(&[power as u32], value))?;
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Lex)
}
