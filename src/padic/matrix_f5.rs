//! Matrix-F5 at finite precision (Vaccon, ISSAC 2014), for n polynomials in n variables whose
//! forms of top degree are a regular sequence.
//!
//! The Macaulay matrices are put in echelon form degree by degree, up to Macaulay's bound. The F5
//! criterion drops m·f_i when m is a pivot of the earlier polynomials, so that no row reduces to
//! zero; a pivot in every row then proves the sequence regular. A row's pivot is its entry of least
//! valuation in top degree, and among those the largest for grevlex. The monomials left over are a
//! basis of the quotient: the grevlex staircase if that divides by units only, and otherwise a
//! better conditioned one.

use super::MAX_DEGREE;
use super::ball::{Ball, Balls, Vector};
use super::integers::Integers;
use super::quotient::{Place, Polynomial, Quotient, degree_too_large};
use crate::context::Buffer;
use crate::error::{Error, Result};
use crate::poly::{MonomialSet, Order, total_degree};

/// The most entries in the normal forms of all monomials up to Macaulay's bound.
const MAX_ENTRIES: f64 = (1u64 << 27) as f64;

/// The owner of a monomial that is no pivot.
const NOBODY: usize = usize::MAX;

/// A row, solved for its pivot. Its columns are the monomials of one degree, then the basis below.
struct Rule<R: Integers> {
    pivot: usize,
    row: Vector<R>,
}

struct Macaulay<'a, R: Integers> {
    balls: &'a Balls<'a, R>,
    /// Every monomial up to the current degree, increasing for grevlex.
    monomials: MonomialSet,
    /// Where each degree starts among them, and where the last ends.
    starts: Vec<usize>,
    /// For each monomial, the polynomial of whose multiple it is the pivot.
    owners: Buffer<usize>,
    places: Buffer<Place>,
    /// Normal forms, each as long as the basis up to its degree.
    forms: Vec<Vector<R>>,
    basis: MonomialSet,
}

fn degree_of<R: Integers>(terms: &Polynomial<R>) -> usize {
    terms.iter().map(|term| total_degree(term.0)).max().unwrap_or(0) as usize
}

/// `None` if the precision does not confirm that the sequence is regular.
pub(super) fn quotient<R: Integers>(
    balls: &Balls<R>,
    polynomials: &[Polynomial<R>],
    variables: usize,
) -> Result<Option<Quotient<R>>> {
    let mut sequence: Vec<_> = polynomials.iter().map(|terms| (degree_of(terms), terms)).collect();
    sequence.sort_by_key(|entry| entry.0);
    let degrees: Vec<_> = sequence.iter().map(|entry| entry.0).collect();
    if degrees.len() != variables {
        return Err(Error::precondition(format!(
            "Matrix-F5 needs as many nonzero polynomials as variables, {variables}, not {}",
            degrees.len()
        )));
    }
    if degrees[0] == 0 {
        return Ok(None);
    }
    let bound = macaulay_bound(&degrees)?;
    let mut macaulay = Macaulay::new(balls, variables)?;
    for degree in 1..=bound {
        balls.job.report("Matrix-F5", degree, bound)?;
        macaulay.list_monomials()?;
        let Some(rules) = macaulay.echelon_form(&sequence, degree)? else { return Ok(None) };
        macaulay.record_normal_forms(&rules, degree)?;
    }
    let (mut quotient, border) = Quotient::outline(balls, &macaulay.basis)?;
    for number in 0..border.len() {
        let Place::Border(form) = macaulay.places[macaulay.number(border.get(number as u32))]
        else {
            return Err(Error::internal("a monomial of the border has no normal form"));
        };
        let form = &macaulay.forms[form];
        quotient.normal_form_mut(number)[..form.len()].clone_from_slice(form);
    }
    Ok(Some(quotient))
}

/// The first degree with no monomial in the basis. Fails if the matrices would be too large.
fn macaulay_bound(degrees: &[usize]) -> Result<usize> {
    let dimension = degrees.iter().fold(1usize, |product, &degree| product.saturating_mul(degree));
    if dimension > MAX_DEGREE {
        return Err(degree_too_large());
    }
    let bound = degrees.iter().map(|degree| degree - 1).sum::<usize>() + 1;
    let monomials: f64 = (1..=degrees.len()).map(|k| (bound + k) as f64 / k as f64).product();
    if monomials * dimension.max(degrees.len()) as f64 > MAX_ENTRIES {
        return Err(Error::too_large("the Macaulay matrices would have more than 2^27 entries"));
    }
    Ok(bound)
}

impl<'a, R: Integers> Macaulay<'a, R> {
    /// With degree 0 done.
    fn new(balls: &'a Balls<'a, R>, variables: usize) -> Result<Self> {
        let only_one = || {
            let mut set = MonomialSet::new(balls.job, variables);
            set.insert(&vec![0; variables]).map(|_| set)
        };
        Ok(Self {
            balls,
            monomials: only_one()?,
            starts: vec![0, 1],
            owners: balls.job.filled(1, NOBODY)?,
            places: balls.job.filled(1, Place::Basis(0))?,
            forms: Vec::new(),
            basis: only_one()?,
        })
    }

    fn number(&self, monomial: &[u32]) -> usize {
        self.monomials.find(monomial).expect("all monomials up to the degree are listed") as usize
    }

    /// Lists the monomials of the next degree.
    fn list_monomials(&mut self) -> Result<()> {
        let (job, mut next) = (self.balls.job, Vec::new());
        for number in self.starts[self.starts.len() - 2]..self.monomials.len() {
            job.check()?;
            let monomial = self.monomials.get(number as u32);
            for variable in monomial.iter().rposition(|&e| e > 0).unwrap_or(0)..monomial.len() {
                let mut product = monomial.to_vec();
                product[variable] += 1;
                next.push(product);
            }
        }
        next.sort_unstable_by(|a, b| Order::Grevlex.compare(a, b));
        next.iter().try_for_each(|monomial| self.monomials.insert(monomial).map(drop))?;
        self.starts.push(self.monomials.len());
        self.owners.resize(self.monomials.len(), NOBODY)?;
        self.places.resize(self.monomials.len(), Place::Basis(0))
    }

    /// A multiple of a polynomial, with its terms of lower degree in normal form.
    fn row(&self, multiplier: usize, terms: &Polynomial<R>, degree: usize) -> Result<Vector<R>> {
        let (start, width) = (self.starts[degree], self.starts[degree + 1] - self.starts[degree]);
        let (mut row, mut lower) = (self.balls.zeros(width + self.basis.len())?, Vec::new());
        let multiplier = self.monomials.get(multiplier as u32);
        for (monomial, coefficient) in terms.iter() {
            let product: Vec<_> = monomial.iter().zip(multiplier).map(|(a, b)| a + b).collect();
            let number = self.number(&product);
            match self.places[number] {
                _ if number >= start => row[number - start] = coefficient.clone(),
                Place::Basis(index) => row[width + index] = coefficient.clone(),
                Place::Border(form) => lower.push((coefficient, &self.forms[form])),
            }
        }
        for (index, sum) in row[width..].iter_mut().enumerate() {
            let pairs = lower.iter().filter_map(|&(factor, form)| Some((factor, form.get(index)?)));
            *sum = self.balls.dot(sum, pairs)?;
        }
        Ok(row)
    }

    /// `None` if a row cannot be told from a combination of the earlier ones.
    fn echelon_form(
        &mut self,
        sequence: &[(usize, &Polynomial<R>)],
        degree: usize,
    ) -> Result<Option<Vec<Rule<R>>>> {
        let balls = self.balls;
        let (start, width) = (self.starts[degree], self.starts[degree + 1] - self.starts[degree]);
        let mut rules = Vec::new();
        for (index, &(own, terms)) in sequence.iter().enumerate() {
            let Some(missing) = degree.checked_sub(own) else { break };
            for multiplier in self.starts[missing]..self.starts[missing + 1] {
                if self.owners[multiplier] < index {
                    continue;
                }
                let mut row = self.row(multiplier, terms, degree)?;
                self.reduce(&mut row, &rules, degree)?;
                if row[..width].iter().all(Ball::is_exact_zero) {
                    return Err(Error::precondition(
                        "the forms of top degree are not a regular sequence, as Matrix-F5 needs",
                    ));
                }
                let candidates = (0..width).rev().filter(|&column| row[column].is_nonzero());
                let Some(pivot) = candidates.min_by_key(|&column| row[column].valuation) else {
                    return Ok(None);
                };
                let scale = balls.negative(&balls.inverse(&row[pivot]));
                row[pivot] = Ball::zero();
                for entry in row.iter_mut() {
                    *entry = balls.product(entry, &scale)?;
                }
                self.owners[start + pivot] = index;
                rules.push(Rule { pivot, row });
            }
        }
        Ok(Some(rules))
    }

    /// Substitutes for every pivot. The factors come first, so that each entry is one sum.
    fn reduce(&self, row: &mut [Ball<R>], rules: &[Rule<R>], degree: usize) -> Result<()> {
        let mut used: Vec<(Ball<R>, &Rule<R>)> = Vec::new();
        let entry = |row: &[Ball<R>], used: &[(Ball<R>, &Rule<R>)], column: usize| {
            let pairs = used.iter().map(|(factor, rule)| (factor, &rule.row[column]));
            self.balls.dot(&row[column], pairs)
        };
        for rule in rules {
            let factor = entry(row, &used, rule.pivot)?;
            row[rule.pivot] = Ball::zero();
            if !factor.is_exact_zero() {
                used.push((factor, rule));
            }
        }
        let owners = &self.owners[self.starts[degree]..];
        for column in (0..row.len()).filter(|&at| owners.get(at).is_none_or(|&by| by == NOBODY)) {
            row[column] = entry(row, &used, column)?;
        }
        Ok(())
    }

    /// Extends the basis by the monomials that are no pivots, and substitutes backwards.
    fn record_normal_forms(&mut self, rules: &[Rule<R>], degree: usize) -> Result<()> {
        let (start, width) = (self.starts[degree], self.starts[degree + 1] - self.starts[degree]);
        let mut columns: Vec<_> = (width..width + self.basis.len()).collect();
        for column in (0..width).filter(|column| self.owners[start + column] == NOBODY) {
            let index = self.basis.insert(self.monomials.get((start + column) as u32))?;
            self.places[start + column] = Place::Basis(index as usize);
            columns.push(column);
        }
        let first = self.forms.len();
        for Rule { pivot, row } in rules.iter().rev() {
            let later = rules.iter().rev().map(|rule| &row[rule.pivot]).zip(&self.forms[first..]);
            let later: Vec<_> = later.filter(|(factor, _)| !factor.is_exact_zero()).collect();
            let form = self.balls.vector(columns.len(), |index| {
                let pairs = later.iter().map(|&(factor, form)| (factor, &form[index]));
                self.balls.dot(&row[columns[index]], pairs)
            })?;
            self.places[start + pivot] = Place::Border(self.forms.len());
            self.forms.push(form);
        }
        Ok(())
    }
}
