//! The elimination of one variable u from two polynomials f and g, by their resultant R.
//!
//! R lies in (f, g). If the leading coefficients in u are coprime, f and g have a common root over a
//! general point of each factor of R. So if R is also squarefree, it generates the elimination ideal.
//! It is the determinant of Bézout's matrix, which is expanded by minors and so with no division.

use std::collections::BTreeMap;

use crate::context::Job;
use crate::error::{Error, Result};
use crate::f4::System;
use crate::linalg::GroundField;
use crate::poly::{Order, Poly, Polys, PolysBuilder, multiply};
use crate::upoly::{Univariate, trimmed};

/// The columns of a minor are the bits of a word.
const HIGHEST_DEGREE: u32 = u64::BITS;
/// The work of one product of terms, for each variable and in all.
const PRODUCT_WORK: [usize; 2] = [6, 60];
/// A product costs as much as this many more pairs of terms.
const PRODUCT_OVERHEAD: usize = 24;
/// How many random points may fail to show that the resultant is the answer.
const POINTS: usize = 48;
const GREVLEX: &Order = &Order::Grevlex;

/// Whether there are two generators, and both have the first variable.
pub(crate) fn applies<C>(polys: &Polys<C>) -> bool {
    polys.len() == 2 && polys.iter().all(|poly| degree_in(poly, 0) > 0)
}

/// The reduced basis of the part of the ideal that lacks the first variable, sorted by grevlex.
pub(crate) fn eliminate<K: GroundField>(job: &Job, ideal: System<K>) -> Result<Polys<K::Element>> {
    if !applies(ideal.polys) {
        return Err(Error::precondition(
            "a resultant eliminates one variable from two polynomials that both have it",
        ));
    }
    job.report("resultant", 0, 0)?;
    let ring = Ring { job, field: ideal.field, variables: ideal.variables() };
    let mut pair = [ring.coefficients(ideal.polys.get(0))?, ring.coefficients(ideal.polys.get(1))?];
    pair.sort_by_cached_key(Polys::len);
    let [g, f] = &pair;
    let resultant = ring.determinant(&ring.bezout_matrix(f, g)?)?;
    let leads = [f, g].map(|poly| poly.get(poly.len() - 1));
    let mut open: Vec<usize> = (1..ring.variables).collect();
    for _ in 0..POINTS {
        open = ring.without_simple_factors([resultant.get(0), leads[0], leads[1]], &open)?;
        if open.is_empty() {
            return resultant.made_monic(job, ideal.field);
        }
    }
    Err(Error::precondition(
        "the resultant is not seen to generate the elimination ideal: it may be zero or have a \
         repeated factor, or the leading coefficients a common one",
    ))
}

fn degree_in<C>(poly: Poly<C>, variable: usize) -> u32 {
    poly.terms().map(|(monomial, _)| monomial[variable]).max().unwrap_or(0)
}

/// Polynomials that lack the first variable.
struct Ring<'a, K> {
    job: &'a Job<'a>,
    field: K,
    variables: usize,
}

/// A product to add, or to subtract.
type Product<'p, E> = (bool, Poly<'p, E>, Poly<'p, E>);

impl<K: GroundField> Ring<'_, K> {
    /// Those of the powers of the first variable, from the constant one up.
    fn coefficients(&self, poly: Poly<K::Element>) -> Result<Polys<K::Element>> {
        if degree_in(poly, 0) > HIGHEST_DEGREE {
            return Err(Error::precondition(format!(
                "a resultant is expanded up to degree {HIGHEST_DEGREE}"
            )));
        }
        let mut builder = PolysBuilder::new(self.job, self.field, self.variables);
        for power in 0..=degree_in(poly, 0) {
            for (monomial, &value) in poly.terms().filter(|term| term.0[0] == power) {
                builder.push(&[&[0], &monomial[1..]].concat(), value)?;
            }
            builder.end_polynomial()?;
        }
        builder.finish(GREVLEX)
    }

    fn sum<'p>(
        &self,
        products: impl Iterator<Item = Product<'p, K::Element>>,
    ) -> Result<Polys<K::Element>> {
        let (job, field) = (self.job, self.field);
        let mut builder = PolysBuilder::new(job, field, self.variables);
        for (is_negated, a, b) in products {
            let terms = a.coefficients.len() * b.coefficients.len() + PRODUCT_OVERHEAD;
            job.spend(terms.saturating_mul(PRODUCT_WORK[0] * self.variables + PRODUCT_WORK[1]))?;
            for (monomial, &value) in
                multiply(job, field, a, b, self.variables, GREVLEX)?.get(0).terms()
            {
                builder.push(monomial, if is_negated { field.neg(value) } else { value })?;
            }
        }
        builder.end_polynomial()?;
        builder.finish(GREVLEX)
    }

    /// For degrees m >= n: the multiples of g of degree below m, and then for each k up to n, the
    /// combination of f and u^(m-n) g by each other's k top coefficients.
    fn bezout_matrix(
        &self,
        f: &Polys<K::Element>,
        g: &Polys<K::Element>,
    ) -> Result<Vec<Vec<Polys<K::Element>>>> {
        let (m, n, one) =
            (f.len() - 1, g.len() - 1, Polys::one(self.job, self.field, self.variables)?);
        let at = |polys, plus: usize, minus: usize| {
            plus.checked_sub(minus)
                .filter(|&index| index < Polys::len(polys))
                .map(|index| Polys::get(polys, index))
        };
        let entry = |row: usize, power: usize| {
            let Some(last) = row.checked_sub(m - n) else {
                return self.sum(at(g, power, row).map(|b| (false, one.get(0), b)).into_iter());
            };
            let pairs = (0..=last).flat_map(|j| {
                let first = at(g, power, j + m - n).map(|b| (false, f.get(m - last + j), b));
                first.into_iter().chain(at(f, power, j).map(|a| (true, g.get(n - last + j), a)))
            });
            self.sum(pairs)
        };
        (0..m).map(|row| (0..m).map(|power| entry(row, power)).collect()).collect()
    }

    /// Row by row, from all the nonzero minors of the rows before.
    fn determinant(&self, matrix: &[Vec<Polys<K::Element>>]) -> Result<Polys<K::Element>> {
        let mut minors =
            BTreeMap::from([(0u64, Polys::one(self.job, self.field, self.variables)?)]);
        for row in matrix {
            let mut larger = self.job.buffer();
            for &columns in minors.keys() {
                let is_open =
                    |&column: &usize| columns >> column & 1 == 0 && !row[column].get(0).is_zero();
                larger
                    .extend((0..row.len()).filter(is_open).map(|column| columns | 1 << column))?;
            }
            self.job.spend(PRODUCT_WORK[1] * larger.len())?;
            crate::poly::sort_cancellably(self.job, &mut larger, u64::cmp)?;
            let mut next = BTreeMap::new();
            for columns in larger.chunk_by(u64::eq).map(|equal| equal[0]) {
                let members =
                    (0..row.len()).filter(|column| columns >> column & 1 == 1).enumerate();
                let minor = self.sum(members.filter_map(|(place, column)| {
                    Some((
                        place % 2 == 1,
                        row[column].get(0),
                        minors.get(&(columns ^ 1 << column))?.get(0),
                    ))
                }))?;
                next.extend((!minor.get(0).is_zero()).then_some((columns, minor)));
            }
            minors = next;
        }
        minors
            .pop_first()
            .map_or_else(|| self.sum(std::iter::empty()), |(_, determinant)| Ok(determinant))
    }

    /// Leaves out each variable whose line through a random point proves that no factor with it is
    /// repeated in the resultant, or common to the two leading coefficients. It can only if it keeps
    /// their degrees.
    fn without_simple_factors(
        &self,
        polys: [Poly<K::Element>; 3],
        variables: &[usize],
    ) -> Result<Vec<usize>> {
        let (job, field, mut random) = (self.job, self.field, self.job.random());
        let point: Vec<_> = (0..self.variables).map(|_| field.random(&mut random)).collect();
        let mut values = [job.buffer(), job.buffer(), job.buffer()];
        for (poly, values) in polys.iter().zip(&mut values) {
            for (step, (monomial, &value)) in poly.terms().enumerate() {
                job.check_step(step)?;
                let powers = monomial.iter().zip(&point).filter(|(e, _)| **e > 0);
                let times = |term, (&e, &z): (&u32, _)| field.mul(term, field.pow(z, e.into()));
                values.push(powers.fold(value, times))?;
            }
        }
        let (ring, mut open) = (Univariate::new(job, field), Vec::new());
        for &variable in variables {
            // The line is scaled so that the point lies at 1.
            let restrict = |index: usize| {
                let length = degree_in(polys[index], variable) as usize + 1;
                job.spend(PRODUCT_WORK[0] * (length + values[index].len()))?;
                let mut sum = job.filled(length, K::ZERO)?;
                for ((monomial, _), value) in polys[index].terms().zip(values[index].iter()) {
                    let power = monomial[variable] as usize;
                    sum[power] = field.add(sum[power], value);
                }
                job.check().map(|()| Some(trimmed(sum.to_vec())).filter(|own| own.len() == length))
            };
            let is_shown = match (restrict(0)?, restrict(1)?, restrict(2)?) {
                (Some(whole), Some(a), Some(b)) => {
                    ring.gcd(&a, &b)?.len() == 1
                        && ring.gcd(&whole, &ring.derivative(&whole))?.len() == 1
                }
                _ => false,
            };
            open.extend((!is_shown).then_some(variable));
        }
        Ok(open)
    }
}
