//! The lex basis in shape position (Algorithm 6): one Smith form of the normal forms of the powers
//! of the last variable. Their independence proves the staircase.

use super::ball::{Ball, Balls, INFINITE};
use super::fglm::Conversion;
use super::integers::Integers;
use super::quotient::Quotient;
use super::smith::Smith;
use crate::error::Result;

/// `None` unless the powers are proved independent.
pub(super) fn convert<'a, R: Integers>(
    balls: &'a Balls<'a, R>,
    quotient: &Quotient<R>,
) -> Result<Option<Conversion<'a, R>>> {
    let (dimension, last) = (quotient.dimension, quotient.variables() - 1);
    let power = |variable: usize, exponent: usize| {
        let mut monomial = vec![0; last + 1];
        monomial[variable] = exponent as u32;
        monomial
    };
    let mut powers = vec![balls.unit_vector(dimension, 0)?];
    for exponent in 0..dimension {
        balls.job.report("p-adic powers", exponent, dimension)?;
        if powers[exponent].iter().all(Ball::is_exact_zero) {
            return Ok(None);
        }
        powers.push(quotient.multiply(balls, last, &powers[exponent])?);
    }
    let Some(form) = Smith::of(balls, &powers[..dimension])? else { return Ok(None) };
    let eliminant = form.relation(&form.project(&powers[dimension])?)?;
    let mut relations = vec![(power(last, dimension), eliminant)];
    for variable in (0..last).rev() {
        let vector = quotient.multiply(balls, variable, &powers[0])?;
        relations.push((power(variable, 1), form.relation(&form.project(&vector)?)?));
    }
    let staircase = (0..dimension).map(|exponent| power(last, exponent)).collect();
    Ok(Some(Conversion { staircase, relations, form, agreement: INFINITE }))
}
