//! The roots in a number field of a polynomial over it.
//!
//! Modulo a prime of degree one, θ and each root are residues. Newton's iteration lifts both, and a
//! short vector of a lattice gives the root's coordinates and denominator (Lenstra, 1983). The search
//! ends when as many roots are found as some prime has, or at a bound on their height.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::integral::{Integral, product, remainder, residues};
use super::{factors, lattice};
use crate::arith::{Arithmetic, Field, Fractions, PrimeField, Rational, Rationals, previous_prime};
use crate::coefficients::{Value, Values};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::modular::evaluate_modulo;
use crate::poly::{Poly, Polys};
use crate::upoly::Univariate;

/// So many primes are tried before the lifting starts, and as many more whenever it doubles.
const PRIMES_PER_ROUND: usize = 8;
/// A vector is tried as a root early if it is shorter than chance by so many bits.
const MARGIN_BITS: u64 = 16;

/// An element of Z[θ], by its coordinates.
type Algebraic = Vec<BigInt>;

/// The points with coordinates in the field, from the equations of a parametrization. They are sorted
/// by their coordinates, and those by the coefficients of the generator's powers, the highest first.
pub(crate) fn parametrized_points(
    job: &Job,
    field: Values,
    equations: &Polys<Value>,
) -> Result<Vec<Vec<Value>>> {
    if equations.len() < 2 {
        return Ok(Vec::new());
    }
    let integral = &Integral::new(field.0.minimal_polynomial().unwrap_or_default());
    let count = equations.get(1).degree() as usize;
    let [eliminant, _] = cleared(integral, equations.get(1), count + 1);
    let roots = roots(job, integral, &eliminant)?;
    let mut points = vec![Vec::new(); roots.len()];
    for equation in equations.iter().skip(2).filter(|_| !roots.is_empty()) {
        let [constant, linear] = cleared(integral, equation, count);
        for (point, root) in points.iter_mut().zip(&roots) {
            let value = |poly| Ok(in_generator(integral, scaled_value(job, integral, poly, root)?));
            let (above, below): (Result<_>, Result<_>) = (value(&constant), value(&linear));
            point.push(field.neg(field.mul(above?, field.inv(below?))));
        }
    }
    let key = |value| (0..integral.degree()).rev().map(move |at| field.coordinate(value, at));
    let mut keyed: Vec<(Vec<_>, _)> =
        points.iter().map(|point| (point.iter().flat_map(key).collect(), point.clone())).collect();
    keyed.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(keyed.into_iter().map(|(_, point)| point).collect())
}

/// A multiple over Z[θ], as dense polynomials in the last variable: its parts without and with another.
fn cleared(integral: &Integral, poly: Poly<Value>, length: usize) -> [Vec<Algebraic>; 2] {
    let degree = integral.degree();
    let inverse = Rational::new(BigInt::ONE, integral.scale.clone());
    let scales: Vec<_> =
        (0..degree).map(|power| Rationals.pow(inverse.clone(), power as u64)).collect();
    let mut all = vec![Rationals::ZERO; poly.coefficients.len() * degree];
    for (slots, value) in all.chunks_mut(degree).zip(poly.coefficients) {
        for ((slot, coordinate), scale) in slots.iter_mut().zip(value.vector()).zip(&scales) {
            *slot = Rationals.mul(coordinate, scale);
        }
    }
    let mut parts = [(); 2].map(|()| vec![Vec::new(); length]);
    let integers = Fractions::from_rationals(&all).numerators;
    for ((monomial, _), coordinates) in poly.terms().zip(integers.chunks(degree)) {
        let (others, power) = monomial.split_at(monomial.len() - 1);
        parts[usize::from(others.contains(&1))][power[0] as usize] = coordinates.to_vec();
    }
    parts
}

fn in_generator(integral: &Integral, coordinates: Algebraic) -> Value {
    let scaled = |(value, power): (BigInt, u32)| value * integral.scale.pow(power);
    let coordinates = coordinates.into_iter().zip(0..).map(scaled);
    Value::from_vector(coordinates.map(Rational::from_integer).collect())
}

struct Root {
    numerator: Algebraic,
    denominator: BigInt,
}

/// The value at a root, times its denominator to the power of the length less one.
fn scaled_value(
    job: &Job,
    integral: &Integral,
    poly: &[Algebraic],
    at: &Root,
) -> Result<Algebraic> {
    let (mut value, mut power) = (Vec::new(), BigInt::ONE);
    for coefficient in poly.iter().rev() {
        job.check()?;
        value = remainder(product(&value, &at.numerator), &integral.poly, None);
        value.resize(integral.degree(), BigInt::ZERO);
        value.iter_mut().zip(coefficient).for_each(|(sum, own)| *sum += own * &power);
        power *= &at.denominator;
    }
    Ok(value)
}

/// A prime of degree one at which a polynomial keeps its degree and stays squarefree.
struct Place {
    prime: u64,
    theta: u64,
    roots: Vec<u64>,
}

/// The one with the fewest roots among the next few places below a prime, which moves on.
fn sparsest_place(
    job: &Job,
    integral: &Integral,
    poly: &[Algebraic],
    prime: &mut u64,
) -> Result<Place> {
    let mut places: Vec<Place> = Vec::new();
    while places.len() < PRIMES_PER_ROUND && places.last().is_none_or(|at| !at.roots.is_empty()) {
        job.check()?;
        *prime =
            previous_prime(*prime).ok_or_else(|| Error::internal("no prime has degree one"))?;
        let ring = &Univariate::new(job, PrimeField::new(*prime));
        let minimal = residues(ring.field, &integral.poly);
        let Some(&theta) = ring.roots(&minimal)?.first() else { continue };
        let at_theta = |value: &Algebraic| ring.evaluate(&residues(ring.field, value), theta);
        let image: Vec<u64> = poly.iter().map(at_theta).collect();
        if image.last() != Some(&0)
            && factors::is_squarefree(ring, &minimal)?
            && factors::is_squarefree(ring, &image)?
        {
            places.push(Place { prime: *prime, theta, roots: ring.roots(&image)? });
        }
    }
    places.sort_by_key(|place| place.roots.len());
    Ok(places.swap_remove(0))
}

/// The polynomial is squarefree, and its leading coefficient is in Z.
fn roots(job: &Job, integral: &Integral, poly: &[Algebraic]) -> Result<Vec<Root>> {
    let (degree, mut last_prime) = (integral.degree() as u64, 1 << 30);
    let place = sparsest_place(job, integral, poly, &mut last_prime)?;
    // The discriminant times the leading coefficient is a denominator, and Cramer's rule bounds the
    // coordinates over it. Two short vectors that stood for different elements would differ by one whose
    // norm the modulus divides.
    let conjugates = degree * integral.root_bits + 8;
    let length = poly.iter().flatten().map(BigInt::bits).max().unwrap_or(0);
    let height = length + conjugates + integral.discriminant_bits() + 12 * degree;
    let enough_bits = degree * (2 * height + conjugates + degree + 8);
    let (mut modulus, mut theta) = (BigInt::from(place.prime), BigInt::from(place.theta));
    let mut pending: Vec<BigInt> = place.roots.iter().map(|&root| root.into()).collect();
    let (mut found, mut most) = (Vec::new(), pending.len());
    while found.len() < most && modulus.bits() <= enough_bits {
        modulus = modulus.pow(2);
        theta = newton_step(job, &integral.poly, &theta, &modulus)?;
        let image = poly.iter().map(|value| Ok(evaluate_modulo(job, value, &theta, &modulus)?.0));
        let image = image.collect::<Result<Vec<_>>>()?;
        for residue in std::mem::take(&mut pending) {
            let residue = newton_step(job, &image, &residue, &modulus)?;
            match recognize(job, integral.degree(), [&theta, &residue], &modulus)? {
                // A short vector with a denominator that the prime divides may be another root's.
                Some(root)
                    if !root.denominator.is_multiple_of(&place.prime.into())
                        && scaled_value(job, integral, poly, &root)?.iter().all(Zero::is_zero) =>
                {
                    found.push(root);
                }
                _ => pending.push(residue),
            }
        }
        if found.len() < most {
            most = most.min(sparsest_place(job, integral, poly, &mut last_prime)?.roots.len());
        }
    }
    Ok(found)
}

/// An element that is `residue` where θ is `theta`, if there is one of far less than the usual height.
fn recognize(
    job: &Job,
    degree: usize,
    [theta, residue]: [&BigInt; 2],
    modulus: &BigInt,
) -> Result<Option<Root>> {
    let (mut rows, mut power) = (vec![vec![BigInt::ZERO; degree + 1]; degree + 1], BigInt::ONE);
    for (index, row) in rows.iter_mut().enumerate() {
        row[index] = BigInt::ONE;
        row[0] = match index {
            0 => modulus.clone(),
            _ if index == degree => residue.clone(),
            _ => -&power,
        };
        power = power * theta % modulus;
    }
    lattice::reduce(job, &mut rows)?;
    let mut numerator = rows.swap_remove(0);
    let bits = numerator.iter().map(BigInt::bits).max().unwrap_or(0);
    let denominator = numerator.pop().unwrap_or_default();
    let is_short = bits * (degree as u64 + 1) + MARGIN_BITS < modulus.bits();
    Ok(is_short.then_some(Root { numerator, denominator }))
}

/// From a simple root modulo the square root of `modulus`.
fn newton_step(job: &Job, poly: &[BigInt], root: &BigInt, modulus: &BigInt) -> Result<BigInt> {
    let (value, slope) = evaluate_modulo(job, poly, root, modulus)?;
    Ok((root - value * slope.modinv(modulus).unwrap_or_default()).mod_floor(modulus))
}
