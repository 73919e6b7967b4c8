//! The choice between the two liftings, and the proof of their result.

use num_bigint::BigInt;

use super::witness::{bits_per_witness, height_bound};
use super::{Component, has_monic, lift, multimodular};
use crate::arith::{Fractions, Rational, Rationals};
use crate::context::Job;
use crate::error::Result;
use crate::modular;
use crate::poly::{Order, Polys, PolysBuilder};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    Fastest,
    Newton,
    Modular,
}

/// The reduced lex basis, from generators in two variables that are sorted by grevlex. It is wrong
/// with probability below 2^-`failure_bits`.
pub(crate) fn basis(
    job: &Job,
    generators: &Polys<Rational>,
    component: Component,
    route: Route,
    failure_bits: u32,
) -> Result<Polys<Rational>> {
    let integers = without_denominators(job, generators)?;
    let newton = match route {
        Route::Fastest => newton_is_faster(generators, component),
        named => named == Route::Newton,
    };
    let propose = |job: &Job| match newton {
        true => lift::lift(job, &integers, component, failure_bits),
        false => multimodular::lift(job, generators, &integers, component, failure_bits),
    };
    // At degrees of many thousands, primes of one word are too few to bound the chance of failure.
    if !job.certify() && bits_per_witness(height_bound(&integers)) >= 1.0 {
        job.mark_probable();
        return propose(job);
    }
    if component == Component::Whole {
        return modular::proved_basis(job, generators, None, &Order::Lex, propose);
    }
    loop {
        let candidate = propose(&job.subjob().randomized())?;
        if is_component_at_origin(job, &candidate, generators)? {
            return Ok(candidate);
        }
    }
}

/// As `benches/bivariate.rs` measures. An image from a Hermite form is cheaper than a digit, but one
/// at the origin, or one by F4 at a low degree, is dearer.
fn newton_is_faster(generators: &Polys<Rational>, component: Component) -> bool {
    component == Component::Origin
        || (!has_monic(generators) && generators.top_degree(&Order::Grevlex) <= 8)
}

pub(super) fn without_denominators(job: &Job, polys: &Polys<Rational>) -> Result<Polys<BigInt>> {
    let (mut numerators, mut charge) = (Vec::new(), job.charge());
    for poly in polys.iter() {
        job.check()?;
        let cleared = Fractions::from_rationals(poly.coefficients).numerators;
        charge.add(cleared.iter().map(|value| value.bits() as usize / 8).sum())?;
        numerators.extend(cleared);
    }
    let mut numerators = numerators.into_iter();
    polys.map_coefficients(job, |_| numerators.next().unwrap_or_default())
}

/// For a candidate whose degree is the multiplicity modulo some prime, which is no less than that
/// over Q. So it is the component if it is a basis, contains the generators and has no other point.
pub(super) fn is_component_at_origin(
    job: &Job,
    candidate: &Polys<Rational>,
    generators: &Polys<Rational>,
) -> Result<bool> {
    let mut builder = PolysBuilder::new(job, Rationals, 2);
    builder.append(generators.iter())?;
    // With x^a in the ideal, and y^b modulo x, the origin is its only point.
    let top = |variable: usize| candidate.leading_monomials().map(|lead| lead[variable]).max();
    let (b, a) = (top(0).unwrap_or(0), top(1).unwrap_or(0));
    builder.push(&[0, a], 1.into())?;
    builder.end_polynomial()?;
    let mut last = candidate.iter().next_back().into_iter().flat_map(|member| member.terms());
    Ok(last.all(|(monomial, _)| monomial[0] == b || monomial[1] > 0)
        && modular::is_basis_above(job, candidate, &Order::Lex, &builder.finish(&Order::Lex)?)?)
}
