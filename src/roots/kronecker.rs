//! A parametrization over the integers, and the proof that its points solve a system.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Zero;

use super::dyadic::{bits, ceil_log};
use super::integer_poly::{Garner, cofactor, derivative, fields_sparing, reduced};
use crate::arith::{Arithmetic, Field, Fractions, PrimeField, Rational, Rationals};
use crate::context::{Charge, Job};
use crate::error::{Error, Result};
use crate::poly::{Poly, Polys};
use crate::upoly::{UniPoly, Univariate};

/// Primes that are tried for one that shows the eliminant to be squarefree, beyond those that can
/// divide its discriminant.
const SPARE_PRIMES: usize = 2;

/// The points V(T) / W(T) at the roots T of an eliminant R, where W is a multiple of R' by an integer.
pub(crate) struct Kronecker {
    pub(super) form: Vec<i64>,

    pub(super) eliminant: Vec<BigInt>,
    pub(super) denominator: Vec<BigInt>,
    pub(super) numerators: Vec<Vec<BigInt>>,
    _charge: Charge,
}

/// A polynomial in T, V and W that vanishes at the roots of R if the points solve an equation.
/// Each term has the exponents of those, in that order.
type Substitution = Vec<(BigInt, Vec<u64>)>;

impl Kronecker {
    /// From `form - T`, the monic `R(T)` and each `R'(T) x - V(T)`; or from 1 alone.
    pub(crate) fn from_equations(
        job: &Job,
        form: &[i64],
        equations: &Polys<Rational>,
    ) -> Result<Self> {
        let (variables, mut charge) = (form.len(), job.charge());
        let power = |monomial: &[u32]| monomial[variables] as usize;
        let lead = equations.iter().nth(1).and_then(Poly::leading_monomial);
        let length = lead.map_or(0, power) + 1;
        let mut rationals = job.filled((variables + 1) * length, Rational::from(0))?;
        rationals[length - 1] = 1.into();
        for (index, (poly, row)) in
            equations.iter().skip(1).zip(rationals.chunks_mut(length)).enumerate()
        {
            job.check()?;
            for (monomial, value) in
                poly.terms().filter(|(monomial, _)| !monomial[..variables].contains(&1))
            {
                charge.add(value.numerator().bits() as usize / 4 + 128)?;
                row[power(monomial)] =
                    if index == 0 { value.clone() } else { Rationals.neg(value) };
            }
        }
        let clear = |row| job.check().map(|()| Fractions::from_rationals(row));
        Self::new(job, form, &job.map(rationals.chunks(length), clear)?)
    }

    /// From the monic R and each V, over their least denominators and from the constant term up.
    pub(crate) fn new(job: &Job, form: &[i64], rows: &[Fractions]) -> Result<Self> {
        let inverse =
            |row: &Fractions| Rational::in_lowest_terms(1.into(), row.denominator.clone().into());
        let factors =
            Fractions::from_rationals(&rows.iter().map(inverse).collect::<Vec<_>>()).numerators;
        let (eliminant, mut charge) = (rows[0].numerators.clone(), job.charge());
        let mut times = |(poly, factor): (&Vec<BigInt>, &BigInt)| -> Result<Vec<BigInt>> {
            let product = |coefficient: &BigInt| {
                job.check()?;
                charge.add((coefficient.bits() + factor.bits()) as usize / 8 + 48)?;
                Ok(coefficient * factor)
            };
            poly.iter().map(product).collect()
        };
        let denominator = times((&derivative(&eliminant), &factors[0]))?;
        let numerators = rows.iter().map(|row| &row.numerators).zip(&factors).skip(1);
        let numerators = numerators.map(times).collect::<Result<_>>()?;
        Ok(Self { form: form.to_vec(), eliminant, denominator, numerators, _charge: charge })
    }

    /// The roots of one polynomial in one variable, which is not zero. This is exact.
    pub(crate) fn of_polynomial(job: &Job, poly: Poly<Rational>) -> Result<Self> {
        let (mut dense, mut charge) =
            (job.filled(poly.degree() as usize + 1, BigInt::ZERO)?, job.charge());
        let integers = Fractions::from_rationals(poly.coefficients).numerators;
        for ((monomial, _), integer) in poly.terms().zip(integers) {
            charge.add(integer.bits() as usize / 2)?;
            dense[monomial[0] as usize] = integer;
        }
        let eliminant =
            cofactor(job, &dense, &derivative(&dense))?.unwrap_or_else(|| dense.to_vec());
        let denominator = derivative(&eliminant);
        let numerators = vec![[&[BigInt::ZERO], &denominator[..]].concat()];
        Ok(Self { form: vec![1], eliminant, denominator, numerators, _charge: charge })
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.form.len()
    }

    pub(crate) fn point_count(&self) -> usize {
        self.eliminant.len() - 1
    }

    /// The variable that is the form, if one is.
    pub(super) fn parameter(&self) -> Option<usize> {
        let terms = self.form.iter().filter(|&&coefficient| coefficient != 0).count();
        self.form.iter().position(|&coefficient| coefficient == 1).filter(|_| terms == 1)
    }

    /// Whether the roots of R, which is primitive, give distinct solutions at which the form is T.
    ///
    /// With denominators cleared, an equation becomes some F(T), and R must divide that. The quotient
    /// Q is lifted from primes until their product is too large for F - R Q to be anything but zero.
    pub(crate) fn solves(&self, job: &Job, equations: &Polys<Rational>) -> Result<bool> {
        if self.point_count() == 0 {
            return Ok(true);
        } else if !self.is_squarefree(job)? {
            return Ok(false);
        }
        let parameter = [BigInt::ZERO, 1.into()];
        let mut bases = vec![&parameter[..]];
        bases.extend(self.numerators.iter().chain([&self.denominator]).map(Vec::as_slice));
        let norms: Vec<i64> = bases.iter().map(|base| norm(base)).collect();
        let mut claims = vec![self.form_is_parameter()];
        claims.extend(equations.iter().map(|equation| self.substitute(equation)));
        let height = |claim: &Substitution| {
            let size = |powers: &[u64]| -> i64 {
                powers.iter().zip(&norms).map(|(&power, norm)| power as i64 * norm).sum()
            };
            let sizes = claim.iter().map(|(coefficient, powers)| bits(coefficient) + size(powers));
            sizes.fold(0, i64::max) + ceil_log(claim.len())
        };
        let mut open: Vec<_> =
            claims.iter().map(|claim| (claim, height(claim), Garner::new())).collect();
        let total = open.iter().fold(0, |most, (_, height, _)| most.max(*height)) as usize / 30;
        let (mut fields, mut charge) =
            (fields_sparing(&self.eliminant[self.point_count()]), job.charge());
        for round in 0.. {
            job.report("proof", 8 * round, total.max(8 * round))?;
            let fields: Vec<PrimeField> = fields.by_ref().take(8).collect();
            if fields.is_empty() {
                return Err(Error::too_large("the proof needs more primes than there are"));
            }
            let quotients = job.map(fields.iter(), |&field| {
                self.quotients(&Univariate::new(job, field), &bases, open.iter().map(|open| open.0))
            })?;
            let Some(quotients) = quotients.into_iter().collect::<Option<Vec<_>>>() else {
                return Ok(false);
            };
            charge.add(quotients.iter().flatten().map(|quotient| 4 * quotient.len()).sum())?;
            job.for_each(open.iter_mut().enumerate(), |(index, (_, _, lifted))| {
                let mut images = fields.iter().zip(&quotients);
                images.try_for_each(|(&field, quotients)| lifted.add(job, field, &quotients[index]))
            })?;
            open.retain(|(_, height, lifted)| {
                let product = norm(&self.eliminant) + norm(&lifted.values);
                lifted.modulus.bits() as i64 <= product.max(*height) + 2
            });
            if open.is_empty() {
                break;
            }
        }
        Ok(true)
    }

    fn is_squarefree(&self, job: &Job) -> Result<bool> {
        // By Hadamard's bound on the discriminant.
        let most = 2 * self.eliminant.len() * (norm(&self.eliminant) as usize + 32) / 29;
        for field in fields_sparing(&self.eliminant[self.point_count()]).take(most + SPARE_PRIMES) {
            let ring = Univariate::new(job, field);
            let image = reduced(&ring, &self.eliminant)?;
            if ring.gcd(&image, &ring.derivative(&image))?.len() == 1 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// form(V) - T W.
    fn form_is_parameter(&self) -> Substitution {
        let last = self.form.len() + 1;
        let product =
            |places: &[usize]| (0..=last).map(|place| places.contains(&place).into()).collect();
        let terms = self.form.iter().zip(1..).map(|(&c, place)| (c.into(), product(&[place])));
        terms.chain([((-1).into(), product(&[0, last]))]).collect()
    }

    /// A variable that is the form becomes T, and needs no denominator.
    fn substitute(&self, equation: Poly<Rational>) -> Substitution {
        let exponents = equation.terms().map(|(monomial, _)| {
            let mut powers: Vec<u64> =
                [0].iter().chain(monomial).map(|&power| power.into()).collect();
            powers.swap(0, self.parameter().map_or(0, |variable| variable + 1));
            powers
        });
        let degree = |powers: &[u64]| powers[1..].iter().sum::<u64>();
        let top = exponents.clone().map(|powers| degree(&powers)).max().unwrap_or(0);
        let homogeneous = exponents.map(|powers| [&powers[..], &[top - degree(&powers)]].concat());
        Fractions::from_rationals(equation.coefficients)
            .numerators
            .into_iter()
            .zip(homogeneous)
            .collect()
    }

    /// Each F / R modulo a prime; `None` if one leaves a remainder.
    fn quotients<'a>(
        &self,
        ring: &Univariate,
        bases: &[&[BigInt]],
        claims: impl Iterator<Item = &'a Substitution>,
    ) -> Result<Option<Vec<UniPoly>>> {
        let bases = bases.iter().map(|base| reduced(ring, base)).collect::<Result<Vec<_>>>()?;
        let mut products =
            Products { ring, bases, known: BTreeMap::new(), charge: ring.job.charge() };
        let (eliminant, mut quotients) = (reduced(ring, &self.eliminant)?, Vec::new());
        for claim in claims {
            let mut sum = Vec::new();
            for (coefficient, powers) in claim.iter().filter(|term| !term.0.is_zero()) {
                sum = ring.add_scaled(&sum, ring.field.integer(coefficient), products.get(powers)?);
            }
            match ring.div_rem(&sum, &eliminant)? {
                (quotient, remainder) if remainder.is_empty() => quotients.push(quotient),
                _ => return Ok(None),
            }
        }
        Ok(Some(quotients))
    }
}

/// The magnitudes of the coefficients add up to at most 2 to this power.
fn norm(poly: &[BigInt]) -> i64 {
    poly.iter().map(bits).fold(0, i64::max) + ceil_log(poly.len())
}

/// Products of powers of some polynomials, each computed once.
struct Products<'a> {
    ring: &'a Univariate<'a>,
    bases: Vec<UniPoly>,
    known: BTreeMap<Vec<u64>, UniPoly>,
    charge: Charge,
}

impl Products<'_> {
    fn get(&mut self, powers: &[u64]) -> Result<&UniPoly> {
        if !self.known.contains_key(powers) {
            let lengths =
                powers.iter().zip(&self.bases).map(|(&power, base)| power as usize * base.len());
            self.charge.add(lengths.sum::<usize>().saturating_mul(8))?;
            let product = match powers.iter().sum::<u64>() {
                0 => vec![1],
                1 => self.bases[powers.iter().position(|&power| power == 1).unwrap_or(0)].clone(),
                total => {
                    // The first half of the factors, and the rest.
                    let mut wanted = total / 2;
                    let take = |&power: &u64| {
                        let taken = power.min(wanted);
                        wanted -= taken;
                        (taken, power - taken)
                    };
                    let (first, rest): (Vec<u64>, Vec<u64>) = powers.iter().map(take).unzip();
                    self.get(&first)?;
                    self.get(&rest)?;
                    self.ring.mul(&self.known[&first], &self.known[&rest])?
                }
            };
            self.known.insert(powers.to_vec(), product);
        }
        Ok(&self.known[powers])
    }
}
