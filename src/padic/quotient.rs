//! The quotient by a zero-dimensional ideal: a basis of monomials, the first of which is 1, and
//! the matrices of multiplication by the variables (Algorithm 5).

use super::MAX_DEGREE;
use super::ball::{Ball, Balls, Vector};
use super::integers::Integers;
use crate::context::Buffer;
use crate::error::{Error, Result};
use crate::poly::{MonomialIdeal, MonomialSet, Order, divides};

/// Monomials with their coefficients, in decreasing order.
pub(super) type Polynomial<'m, R> = Buffer<(&'m [u32], Ball<R>)>;

/// Where a monomial lies: in the basis, or among those with a stored normal form.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Basis(usize),
    Border(usize),
}

pub(super) struct Quotient<R: Integers> {
    pub(super) dimension: usize,
    /// For each variable, its product with each monomial of the basis.
    products: Buffer<Place>,
    border: Vec<Vector<R>>,
}

fn refusal(reason: String) -> Error {
    Error::precondition(format!("the input is not a reduced Gröbner basis: {reason}"))
}

impl<R: Integers> Quotient<R> {
    /// The quotient with this basis, and the monomials of its border, whose normal forms are zero
    /// until they are set.
    pub(super) fn outline(balls: &Balls<R>, basis: &MonomialSet) -> Result<(Self, MonomialSet)> {
        let (mut products, mut border) =
            (balls.job.buffer(), MonomialSet::new(balls.job, basis.variables()));
        for variable in 0..basis.variables() {
            balls.job.check()?;
            for index in 0..basis.len() {
                let mut product = basis.get(index as u32).to_vec();
                product[variable] += 1;
                products.push(match basis.find(&product) {
                    Some(index) => Place::Basis(index as usize),
                    None => Place::Border(border.insert(&product)? as usize),
                })?;
            }
        }
        let forms = (0..border.len()).map(|_| balls.zeros(basis.len())).collect::<Result<_>>()?;
        Ok((Self { dimension: basis.len(), products, border: forms }, border))
    }

    pub(super) fn normal_form_mut(&mut self, border: usize) -> &mut [Ball<R>] {
        &mut self.border[border]
    }

    /// From monic polynomials, which are refused if they cannot be a reduced basis.
    pub(super) fn of_basis(
        balls: &Balls<R>,
        order: &Order,
        polynomials: &[Polynomial<R>],
        variables: usize,
    ) -> Result<Self> {
        let staircase = staircase(balls, order, polynomials, variables)?;
        let (mut quotient, border) = Self::outline(balls, &staircase)?;
        let mut sequence = balls.job.collect(0..border.len() as u32)?;
        sequence.sort_unstable_by(|&a, &b| order.compare(border.get(a), border.get(b)));
        for &number in sequence.iter() {
            let monomial = border.get(number);
            let smaller = (0..variables).filter(|&v| monomial[v] > 0).filter_map(|variable| {
                let mut divisor = monomial.to_vec();
                divisor[variable] -= 1;
                Some((variable, border.find(&divisor)? as usize))
            });
            if let Some((variable, divisor)) = { smaller }.next_back() {
                quotient.border[number as usize] =
                    quotient.multiply(balls, variable, &quotient.border[divisor])?;
                continue;
            }
            let reducer = polynomials.iter().find(|terms| terms[0].0 == monomial);
            for (tail, coefficient) in reducer.iter().flat_map(|terms| &terms[1..]) {
                let index = staircase.find(tail).expect("the tails are reduced");
                quotient.border[number as usize][index as usize] = balls.negative(coefficient);
            }
        }
        quotient.require_commuting(balls)?;
        Ok(quotient)
    }

    /// The matrices commute exactly when the polynomials are a Gröbner basis.
    fn require_commuting(&self, balls: &Balls<R>) -> Result<()> {
        for index in 0..self.dimension {
            balls.job.report("checking the basis", index, self.dimension)?;
            let start = balls.unit_vector(self.dimension, index)?;
            let once = (0..self.variables()).map(|v| self.multiply(balls, v, &start));
            let once = once.collect::<Result<Vec<_>>>()?;
            for (i, j) in (0..once.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
                let (one, other) =
                    (self.multiply(balls, i, &once[j])?, self.multiply(balls, j, &once[i])?);
                for (a, b) in one.iter().zip(other.iter()) {
                    if balls.sum(a, &balls.negative(b))?.is_nonzero() {
                        return Err(refusal("an S-polynomial does not reduce to zero".into()));
                    }
                }
            }
        }
        Ok(())
    }

    pub(super) fn variables(&self) -> usize {
        self.products.len() / self.dimension
    }

    fn places(&self, variable: usize) -> &[Place] {
        &self.products[variable * self.dimension..][..self.dimension]
    }

    /// The columns of a variable's matrix that are not unit vectors, with their positions.
    pub(super) fn dense_columns(
        &self,
        variable: usize,
    ) -> impl Iterator<Item = (usize, &[Ball<R>])> + Clone {
        self.places(variable).iter().enumerate().filter_map(|(index, place)| match *place {
            Place::Border(number) => Some((index, &*self.border[number])),
            Place::Basis(_) => None,
        })
    }

    pub(super) fn multiply(
        &self,
        balls: &Balls<R>,
        variable: usize,
        vector: &[Ball<R>],
    ) -> Result<Vector<R>> {
        balls.job.check()?;
        let mut product = balls.zeros(self.dimension)?;
        let mut dense = Vec::new();
        for (entry, place) in vector.iter().zip(self.places(variable)) {
            match *place {
                _ if entry.is_exact_zero() => {}
                Place::Basis(index) => product[index] = entry.clone(),
                Place::Border(number) => dense.push((entry, &self.border[number])),
            }
        }
        if !dense.is_empty() {
            for (row, sum) in product.iter_mut().enumerate() {
                *sum =
                    balls.dot(sum, dense.iter().map(|&(entry, column)| (entry, &column[row])))?;
            }
        }
        Ok(product)
    }

    /// A row vector times a variable's matrix.
    pub(super) fn multiply_row(
        &self,
        balls: &Balls<R>,
        variable: usize,
        row: &[Ball<R>],
    ) -> Result<Vector<R>> {
        balls.vector(self.dimension, |column| match self.places(variable)[column] {
            Place::Basis(index) => Ok(row[index].clone()),
            Place::Border(number) => {
                balls.dot(&Ball::zero(), row.iter().zip(self.border[number].iter()))
            }
        })
    }

    /// One choice of matrices within the balls, as exact numbers. They need not commute.
    pub(super) fn centre(&self, balls: &Balls<R>) -> Result<Self> {
        let centre = |form: &Vector<R>| balls.vector(form.len(), |i| Ok(balls.centre(&form[i])));
        Ok(Self {
            dimension: self.dimension,
            products: balls.job.collect(self.products.iter().copied())?,
            border: self.border.iter().map(centre).collect::<Result<_>>()?,
        })
    }
}

/// The monomials that no leading monomial divides, in increasing order.
fn staircase<R: Integers>(
    balls: &Balls<R>,
    order: &Order,
    polynomials: &[Polynomial<R>],
    variables: usize,
) -> Result<MonomialSet> {
    let job = balls.job;
    let leading = polynomials.iter().map(|terms| terms[0].0);
    for (i, terms) in polynomials.iter().enumerate() {
        for (j, divisor) in leading.clone().enumerate() {
            job.check()?;
            if terms.iter().skip((i == j).into()).any(|term| divides(divisor, term.0)) {
                let (i, j) = (i + 1, j + 1);
                return Err(refusal(format!(
                    "the leading monomial of polynomial {j} divides a term of polynomial {i}"
                )));
            }
        }
    }
    let ideal = MonomialIdeal::new(job, variables, leading)?;
    ideal.require_finite_staircase(job, "p-adic FGLM")?;
    let monomials = ideal.staircase_within(job, order, None, MAX_DEGREE)?;
    let monomials = monomials.ok_or_else(degree_too_large)?;
    let mut staircase = MonomialSet::new(job, variables);
    monomials.iter().try_for_each(|monomial| staircase.insert(monomial).map(drop))?;
    Ok(staircase)
}

pub(super) fn degree_too_large() -> Error {
    Error::too_large(format!("the degree of the ideal exceeds {MAX_DEGREE}, the p-adic limit"))
}

/// For a polynomial, counted from 0, that is zero or whose leading coefficient is not 1.
pub(super) fn not_monic(index: usize) -> Error {
    refusal(format!("polynomial {} is not monic", index + 1))
}
