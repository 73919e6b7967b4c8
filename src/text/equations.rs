//! Reads equations that may divide by polynomials, and brings each over one denominator.

use std::collections::BTreeMap;

use super::expansion::Expander;
use super::lexer::Lexer;
use super::parser::{Parsed, parse};
use super::place::Place;
use super::quotients::{Divisors, only_polynomial};
use crate::arith::Field;
use crate::context::Job;
use crate::error::Result;
use crate::poly::{Polys, PolysBuilder, Ring};

pub(crate) struct Fractions<C> {
    pub(crate) numerators: Polys<C>,
    pub(crate) denominators: Polys<C>,
    /// The text has a value exactly where none of these vanishes.
    pub(crate) divisors: Polys<C>,
    /// Each variable that occurs in a divisor, and where the first such stands, in the text's sequence.
    pub(crate) dividing_variables: Vec<(usize, Place)>,
}

/// The equations from the lexer's token to the end of the text.
pub(crate) fn read_equations<K: Field>(
    job: &Job,
    field: K,
    ring: &Ring,
    lexer: Lexer,
) -> Result<Fractions<K::Element>> {
    let variables = ring.variables().len();
    let expander = Expander { job, field, variables };
    let Parsed { wholes, mut quotients, divisors } =
        parse(expander, ring, lexer.clone(), Divisors::new(expander, true))?;
    let builder = || PolysBuilder::new(job, field, variables);
    let (mut numerators, mut denominators, mut all) = (builder(), builder(), builder());
    let unit = denominators.number(&vec![0; variables])?;
    let divides = !quotients.is_empty();
    for (index, whole) in wholes.iter().enumerate() {
        let copy = |terms: &mut PolysBuilder<K>| {
            whole.terms().try_for_each(|(monomial, value)| terms.push(monomial, value.clone()))
        };
        if let Some((offset, quotients)) = quotients.remove(&index) {
            let located = |error| lexer.locate(offset, error);
            let mut terms = builder();
            copy(&mut terms)?;
            let sum = divisors.sum(only_polynomial(terms)?, quotients).map_err(located)?;
            numerators.append(sum.numerator.iter())?;
            denominators.append(divisors.expand(&sum.denominator).map_err(located)?.iter())?;
            continue;
        }
        if divides {
            copy(&mut numerators)?;
            numerators.end_polynomial()?;
        }
        denominators.push_numbered(unit, field.one())?;
        denominators.end_polynomial()?;
    }
    divisors.found.iter().try_for_each(|(divisor, _)| all.append(divisor.iter()))?;
    Ok(Fractions {
        numerators: if divides { numerators.finish(ring.order())? } else { wholes },
        denominators: denominators.finish(ring.order())?,
        divisors: all.finish(ring.order())?,
        dividing_variables: dividing_variables(job, &divisors, &lexer)?,
    })
}

fn dividing_variables<K: Field>(
    job: &Job,
    divisors: &Divisors<K>,
    lexer: &Lexer,
) -> Result<Vec<(usize, Place)>> {
    let mut firsts = BTreeMap::new();
    for (divisor, offset) in &divisors.found {
        for (step, monomial) in divisor.support().monomials().enumerate() {
            job.check_step(step)?;
            for variable in (0..monomial.len()).filter(|&variable| monomial[variable] > 0) {
                firsts.entry(variable).or_insert(*offset);
            }
        }
    }
    let mut firsts = Vec::from_iter(firsts);
    firsts.sort_by_key(|&(_, offset)| offset);
    let (mut place, mut counted) = (Place::START, 0);
    let locate = |(variable, offset)| {
        place = place.after(&lexer.text[std::mem::replace(&mut counted, offset)..offset]);
        (variable, place)
    };
    Ok(firsts.into_iter().map(locate).collect())
}
