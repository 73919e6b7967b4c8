//! Systems with a second list of polynomials, and systems that are a basis already.

use idealift::{Context, Ideal};

use crate::{Result, systems};

/// The input of a race.
pub struct Posed {
    /// What both sides read.
    pub all: Ideal,
    /// How many of those are the second list.
    pub last: usize,
    /// The family's own generators.
    pub generators: Ideal,
}

/// `A`, `basis of A`, `A & B`, or `A & member`: with the middle element of its basis.
pub fn pose(name: &str, field: &str, seed: u64) -> Result<Posed> {
    let (context, name) = (Context::new(), name.trim());
    if let Some(name) = name.strip_prefix("basis of ") {
        let generators = systems::generate(name, field, seed)?;
        return Ok(Posed { all: generators.groebner_basis(&context)?, last: 0, generators });
    }
    let (first, second) = name.split_once('&').unwrap_or((name, ""));
    let generators = systems::generate(first, field, seed)?;
    let operand = match second.trim() {
        "" => return Ok(Posed { all: generators.clone(), last: 0, generators }),
        "member" => {
            let basis = generators.groebner_basis(&context)?;
            basis.slice(&context, basis.len() / 2..basis.len() / 2 + 1)?
        }
        other => systems::generate(other, field, seed.wrapping_add(1))?,
    };
    Ok(Posed { all: generators.sum(&context, &operand)?, last: operand.len(), generators })
}
