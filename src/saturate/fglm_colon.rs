//! Sparse-FGLM-colon (Berthomieu, Eder and Safey El Din, 2023, section 4).
//!
//! The quotient by I : ψ is the set of multiples of ψ modulo I. If it is finite, it lies under the
//! staircase of I up to some degree, even when that staircase is infinite, and a Krylov sequence
//! from ψ gives its lex basis. The relations found are verified on whole normal forms.
//!
//! For a saturation, ψ is a power of φ. Once I : ψ is in shape position it is K[x]/(h), and removing
//! from h its common factors with φ leaves an ideal modulo which φ is invertible: the saturation.

use crate::arith::PrimeField;
use crate::context::Job;
use crate::error::{Error, Result};
use crate::f4::{Engine, System, with_engine};
use crate::fglm::{BLOCK_SIZE, Multiplication, Quotient, Shape, project_by_blocks};
use crate::linalg::LaneField;
use crate::poly::{MonomialIdeal, Order, Polys, PolysBuilder, multiply};
use crate::upoly::Univariate;

/// After this many failures, the caller is asked whether success is possible at all.
const PATIENCE: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    Colon,
    /// The radical of the colon ideal (section 4.5).
    RadicalOfColon,
    Saturation,
}

enum Attempt {
    Found(Shape),
    /// I : ψ is finite, but not of the shape wanted.
    NotShape,
    /// I : ψ is not finite, or the degree bound is too low.
    Escaped,
}

/// The reduced lex basis, or `None` if it is not in shape position or `may_succeed` says to give
/// up. The ideal and the one polynomial of `factor` are sorted by grevlex.
pub(super) fn fglm_colon(
    job: &Job,
    ideal: System,
    factor: &Polys<u64>,
    wanted: Wanted,
    mut may_succeed: impl FnMut() -> Result<bool>,
) -> Result<Option<Polys<u64>>> {
    let ring = Univariate::new(job, ideal.field);
    with_engine!(job, ideal, |engine| {
        engine.complete()?;
        let factor = engine.normal_forms(factor)?;
        // The first power is seldom the cheapest: it leaves the longest sequence.
        let mut power = match wanted {
            Wanted::Saturation => {
                engine.normal_forms(&product(job, ideal.field, &factor, &factor)?)?
            }
            _ => engine.normal_forms(&factor)?,
        };
        for failures in 0.. {
            if power.get(0).is_zero() {
                return Polys::one(job, ideal.field, ideal.variables()).map(Some);
            }
            if failures == PATIENCE && !may_succeed()? {
                break;
            }
            let block = block_of_multiples(
                &mut engine,
                &power,
                (wanted == Wanted::Saturation).then_some(&factor),
            )?;
            match attempt(&ring, &mut engine, &block, wanted, failures as u64)? {
                Attempt::Found(shape) => return shape.lex_basis(job, ideal.field).map(Some),
                Attempt::NotShape if wanted != Wanted::Saturation => break,
                _ if wanted == Wanted::Saturation => {
                    let next = ideal.variables();
                    power = block.select(job, ideal.field, next..next + 1, &Order::Grevlex)?;
                }
                _ => {}
            }
        }
        Ok(None)
    })
}

fn product(job: &Job, field: PrimeField, a: &Polys<u64>, b: &Polys<u64>) -> Result<Polys<u64>> {
    multiply(job, field, a.get(0), b.get(0), a.variables(), &Order::Grevlex)
}

/// The normal forms of ψ times 1, each variable but the last, φ if it is given, and enough further
/// monomials to fill a block.
fn block_of_multiples<F: LaneField>(
    engine: &mut Engine<F>,
    power: &Polys<u64>,
    factor: Option<&Polys<u64>>,
) -> Result<Polys<u64>> {
    let (job, field, variables) = (engine.job, engine.prime_field(), engine.variables());
    let size = (variables + 1).next_multiple_of(BLOCK_SIZE) - usize::from(factor.is_some());
    // Multiples by the last variable add nothing to the module, unless there is no other.
    let last: Vec<u32> =
        (0..variables).map(|variable| u32::from(variable == variables - 1)).collect();
    let excluded =
        MonomialIdeal::new(job, variables, (variables > 1).then_some(&last[..]).into_iter())?;
    let mut degree = 1;
    let multipliers = loop {
        let found = excluded.staircase(job, &Order::Grevlex, Some(degree))?;
        if found.len() >= size {
            break found;
        }
        degree += 1;
    };
    let mut builder = PolysBuilder::new(job, field, variables);
    for index in 0..size {
        // Grevlex lists the variables from the last, and the result needs them from the first.
        let multiplier = multipliers.get(if (1..variables).contains(&index) {
            variables - index
        } else {
            index
        });
        builder.append_mapped(power.iter(), |source, image| {
            image
                .iter_mut()
                .zip(source.iter().zip(multiplier))
                .for_each(|(sum, (a, b))| *sum = a + b);
        })?;
        if let Some(factor) = factor.filter(|_| index == variables - 1) {
            builder.append(product(job, field, power, factor)?.iter())?;
        }
    }
    engine.normal_forms(&builder.finish(&Order::Grevlex)?)
}

fn attempt<F: LaneField>(
    ring: &Univariate,
    engine: &mut Engine<F>,
    block: &Polys<u64>,
    wanted: Wanted,
    failures: u64,
) -> Result<Attempt> {
    let (variables, leading) = (engine.variables(), engine.leading_ideal()?);
    let degree =
        block.top_degree(&Order::Grevlex).max(leading.top_degree()) + 1 + failures * failures;
    let mut quotient =
        Quotient::truncated(engine, (!leading.has_finite_staircase()).then_some(degree))?;
    let mut matrix = Multiplication::by_variable(&mut quotient, variables - 1)?;
    let vectors = quotient
        .vectors(block)?
        .iter()
        .map(|vector| matrix.along_chains(vector))
        .collect::<Result<Vec<_>>>()?;
    // An infinite module nearly always shows itself at once, before the sequence is paid for.
    let mut scout = ring.job.collect(vectors[0].iter().copied())?;
    for _ in 0..=degree {
        if !matrix.multiply(&mut scout)? {
            return Ok(Attempt::Escaped);
        }
    }
    let Some(projection) = project_by_blocks(ring, &mut matrix, &vectors, variables + 1)? else {
        return Ok(Attempt::Escaped);
    };
    let minimal = &projection.minimal;
    let eliminant = match wanted {
        Wanted::RadicalOfColon => ring.squarefree_part(minimal)?,
        _ if !projection.cyclic => return Ok(Attempt::NotShape),
        Wanted::Colon => minimal.clone(),
        Wanted::Saturation => ring.coprime_part(minimal, &projection.numerators[variables])?,
    };
    let bound = minimal.len() - eliminant.len() + 1;
    let shape = projection.shape(ring, variables, eliminant)?;
    let proved =
        projection.cyclic || quotient.is_nilpotent_on(&matrix, &vectors[0], &shape, bound)?;
    Ok(if proved { Attempt::Found(shape) } else { Attempt::NotShape })
}

/// The error of the named algorithm on a result that is finite but not in shape position.
pub(super) fn not_in_shape_position() -> Error {
    Error::precondition(
        "fglm-colon needs a result in shape position; the default algorithm applies",
    )
}
