//! Prints polynomials over a local field.

use std::io::Write;

use super::printer::send;
use crate::context::Job;
use crate::error::Result;
use crate::padic::{LocalField, PadicNumber, PadicUnit, System};
use crate::poly::Ring;

fn power(base: &str, exponent: i64) -> Option<String> {
    match exponent {
        0 => None,
        1 => Some(base.to_owned()),
        _ => Some(format!("{base}^{exponent}")),
    }
}

/// A product, without a first factor 1 unless that stands alone.
fn product(first: String, others: impl IntoIterator<Item = String>) -> String {
    let mut factors: Vec<_> = others.into_iter().collect();
    if first != "1" || factors.is_empty() {
        factors.insert(0, first);
    }
    factors.join("*")
}

fn coefficient(number: &PadicNumber, uniformizer: &str) -> String {
    let mut parts = match (number.unit(), number.valuation()) {
        (Some(PadicUnit::Series(digits)), Some(valuation)) => (digits.iter().zip(valuation..))
            .filter(|(digit, _)| **digit != 0)
            .map(|(digit, exponent)| product(digit.to_string(), power(uniformizer, exponent)))
            .collect(),
        _ => Vec::from_iter(number.to_rational().map(|centre| centre.to_string())),
    };
    parts.extend(number.precision().map(|precision| format!("O({uniformizer}^{precision})")));
    if parts.len() == 1 { parts.concat() } else { format!("({})", parts.join("+")) }
}

/// One polynomial a line, separated by commas.
pub(crate) fn print_padic(
    job: &Job,
    ring: &Ring,
    field: &LocalField,
    system: &System,
    output: &mut dyn Write,
) -> Result<()> {
    let uniformizer = field.uniformizer();
    for (index, terms) in system.iter().enumerate() {
        if terms.is_empty() {
            send(output, b"0")?;
        }
        for (position, (monomial, number)) in terms.iter().enumerate() {
            job.check()?;
            let powers = ring.variables().iter().zip(monomial);
            let powers = powers.filter_map(|(name, &exponent)| power(name, exponent.into()));
            let term = product(coefficient(number, &uniformizer), powers);
            let sign = if position > 0 && !term.starts_with('-') { "+" } else { "" };
            send(output, format!("{sign}{term}").as_bytes())?;
        }
        send(output, if index + 1 < system.len() { b",\n" } else { b"\n" })?;
    }
    Ok(())
}
