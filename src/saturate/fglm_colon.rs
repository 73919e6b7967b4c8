//! Sparse-FGLM-colon (Berthomieu, Eder and Safey El Din, 2023, section 4).
//!
//! The quotient by I : ψ is the set of multiples of ψ modulo I. If it is finite, it lies under the
//! staircase of I up to some degree, even when that staircase is infinite, and a Krylov sequence
//! from ψ gives its lex basis. The relations found are verified on whole normal forms.
//!
//! For a saturation, ψ is a power of φ. Once I : ψ is in shape position it is K[x]/(h), and removing
//! from h its common factors with φ leaves an ideal modulo which φ is invertible: the saturation.
//!
//! For a radical, the paper's coordinates hold only where the last variable sees the multiplicity.
//! Otherwise Seidenberg's lemma applies: I + (s ψ) has the colon ideal (I : ψ) + (s).

use super::support::{affordable_staircase, may_be_finite, support};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::f4::{Engine, System, with_engine};
use crate::fglm::{
    BLOCK_SIZE, Multiplication, Projection, Quotient, Shape, Vector, project_by_blocks,
};
use crate::linalg::{GroundField, LaneField, Scalar};
use crate::poly::{MonomialIdeal, Order, Polys, PolysBuilder, multiply};
use crate::upoly::Univariate;

/// After this many powers, the caller is asked whether success is possible at all.
const PATIENCE: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    Colon,
    /// The radical of the colon ideal (section 4.5).
    RadicalOfColon,
    Saturation,
}

enum Failure {
    /// I : ψ is not of the shape wanted.
    NotShape,
    Infinite,
    /// The staircase is too large for a route that is only a guess.
    TooCostly,
}

/// Whether the result is of the shape wanted. It fails, with the reason, if it is not finite.
pub(crate) type MaySucceed<'a> = &'a dyn Fn() -> Result<bool>;

/// The reduced lex basis, or `None` if it is not in shape position. Without `may_succeed` this is a
/// trial, which also gives `None` once it grows costly. The ideal and the one polynomial of `factor`
/// are sorted by grevlex.
pub(crate) fn fglm_colon<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    factor: &Polys<K::Element>,
    wanted: Wanted,
    may_succeed: Option<MaySucceed>,
) -> Result<Option<Polys<K::Element>>> {
    let search = Search { ring: Univariate::new(job, ideal.field), may_succeed };
    let outcome = with_engine!(job, ideal, |engine| {
        engine.complete()?;
        let factor = engine.normal_forms(factor)?;
        match wanted {
            Wanted::Colon => search.attempt(&mut engine, &factor, None, wanted),
            Wanted::RadicalOfColon => search.radical(&mut engine, &factor),
            Wanted::Saturation => search.saturation(&mut engine, &factor),
        }
    })?;
    match (outcome, may_succeed) {
        (Ok(shape), _) => shape.lex_basis(job, ideal.field).map(Some),
        (Err(Failure::Infinite), Some(reason)) => reason().map(|_| None),
        (Err(_), _) => Ok(None),
    }
}

struct Search<'a, K: GroundField> {
    ring: Univariate<'a, K>,
    may_succeed: Option<MaySucceed<'a>>,
}

/// The multiples of a block by the powers of one variable.
struct Multiples<'e, 'a, F: LaneField> {
    quotient: Quotient<'e, 'a, F>,
    /// Whether the quotient has the whole staircase up to its degree bound.
    is_whole: bool,
    matrix: Multiplication<'a, F>,
    /// That of ψ.
    vector: Vector<F>,
    projection: Projection<F::Ground>,
}

impl<K: GroundField> Search<'_, K> {
    fn saturation<F: LaneField<Ground = K>>(
        &self,
        engine: &mut Engine<F>,
        factor: &Polys<K::Element>,
    ) -> Result<Result<Shape<K>, Failure>> {
        let (job, field) = (engine.job, engine.ground());
        let mut power = engine.normal_forms(factor)?;
        let mut is_assured = false;
        // The first power is seldom the cheapest: it leaves the longest sequence.
        for failures in 0usize.. {
            let degree = power.top_degree(&Order::Grevlex) + factor.top_degree(&Order::Grevlex);
            let is_first_of_named = failures == 0 && self.may_succeed.is_some();
            if !is_assured
                && !is_first_of_named
                && (failures == PATIENCE || affordable_staircase(engine, Some(degree))?.is_none())
            {
                is_assured = self.may_succeed.map_or(Ok(false), |ask| ask())?;
                if !is_assured {
                    break;
                }
            }
            for _ in 0..=failures.saturating_sub(PATIENCE) {
                power = engine.normal_forms(&product(job, field, &power, factor)?)?;
            }
            match self.attempt(engine, &power, Some(factor), Wanted::Saturation)? {
                Err(Failure::NotShape | Failure::Infinite) => {}
                outcome => return Ok(outcome),
            }
        }
        Ok(Err(Failure::NotShape))
    }

    fn radical<F: LaneField<Ground = K>>(
        &self,
        engine: &mut Engine<F>,
        factor: &Polys<K::Element>,
    ) -> Result<Result<Shape<K>, Failure>> {
        match self.attempt(engine, factor, None, Wanted::RadicalOfColon)? {
            Err(Failure::NotShape) => {}
            outcome => return Ok(outcome),
        }
        for variable in (0..engine.variables()).rev() {
            let block = block_of_multiples(engine, factor, None)?;
            let Multiples { quotient, matrix, vector, projection, .. } =
                match self.multiples(engine, &block, variable)? {
                    Ok(multiples) => multiples,
                    Err(failure) => return Ok(Err(failure)),
                };
            let squarefree = self.ring.squarefree_part(&projection.minimal)?;
            if squarefree != projection.minimal {
                let element = quotient.value_on(&matrix, &squarefree, &vector)?;
                engine.add_generators(&element)?;
                engine.complete()?;
            }
        }
        let factor = engine.normal_forms(factor)?;
        self.attempt(engine, &factor, None, Wanted::Colon)
    }

    /// From the normal form of ψ, and for a saturation that of φ.
    fn attempt<F: LaneField<Ground = K>>(
        &self,
        engine: &mut Engine<F>,
        power: &Polys<K::Element>,
        factor: Option<&Polys<K::Element>>,
        wanted: Wanted,
    ) -> Result<Result<Shape<K>, Failure>> {
        let (ring, variables) = (&self.ring, engine.variables());
        if power.get(0).is_zero() {
            return Ok(Ok(Shape {
                eliminant: vec![ring.field.one()],
                coordinates: vec![Vec::new(); variables],
            }));
        }
        if !may_be_finite(engine, power)? {
            return Ok(Err(Failure::Infinite));
        }
        let block = block_of_multiples(engine, power, factor)?;
        let Multiples { mut quotient, is_whole, matrix, vector, projection } =
            match self.multiples(engine, &block, variables - 1)? {
                Ok(multiples) => multiples,
                Err(failure) => return Ok(Err(failure)),
            };
        let minimal = &projection.minimal;
        let eliminant = match wanted {
            Wanted::RadicalOfColon if projection.cyclic || is_whole => {
                ring.squarefree_part(minimal)?
            }
            Wanted::Colon if projection.cyclic => minimal.clone(),
            Wanted::Saturation if projection.cyclic => {
                ring.coprime_part(minimal, &projection.numerators[variables])?
            }
            _ => return Ok(Err(Failure::NotShape)),
        };
        let bound = minimal.len() - eliminant.len() + 1;
        let shape = projection.shape(ring, variables, eliminant)?;
        let proved =
            projection.cyclic || quotient.is_nilpotent_on(&matrix, &vector, &shape, bound)?;
        Ok(if proved { Ok(shape) } else { Err(Failure::NotShape) })
    }

    fn multiples<'e, 'a, F: LaneField<Ground = K>>(
        &self,
        engine: &'e mut Engine<'a, F>,
        block: &Polys<K::Element>,
        variable: usize,
    ) -> Result<Result<Multiples<'e, 'a, F>, Failure>> {
        if !may_be_finite(engine, block)? {
            return Ok(Err(Failure::Infinite));
        }
        let Some(support) = support(engine, block, variable, self.may_succeed.is_some())? else {
            return Ok(Err(Failure::TooCostly));
        };
        let wanted = engine.variables() + 1;
        let mut quotient = Quotient::on(engine, support.monomials, support.degree_bound);
        let mut matrix = Multiplication::by_variable(&mut quotient, variable)?;
        let mut vectors = quotient
            .vectors(block)?
            .iter()
            .map(|vector| matrix.along_chains(vector))
            .collect::<Result<Vec<_>>>()?;
        // An infinite module nearly always shows itself at once, before the sequence is paid for.
        let mut scout = self.ring.job.collect(vectors[0].iter().copied())?;
        for _ in 0..support.degree_bound.map_or(0, |degree| degree + 1) {
            if !matrix.multiply(&mut scout)? {
                return Ok(Err(Failure::Infinite));
            }
        }
        let Some(projection) = project_by_blocks(&self.ring, &mut matrix, &vectors, wanted)? else {
            return Ok(Err(Failure::Infinite));
        };
        let (vector, is_whole) = (vectors.swap_remove(0), support.is_whole);
        Ok(Ok(Multiples { quotient, is_whole, matrix, vector, projection }))
    }
}

fn product<K: GroundField>(
    job: &Job,
    field: K,
    a: &Polys<K::Element>,
    b: &Polys<K::Element>,
) -> Result<Polys<K::Element>> {
    multiply(job, field, a.get(0), b.get(0), a.variables(), &Order::Grevlex)
}

/// The normal forms of ψ times 1, each variable but the last, φ if it is given, and enough further
/// monomials to fill a block.
fn block_of_multiples<F: LaneField>(
    engine: &mut Engine<F>,
    power: &Polys<Scalar<F>>,
    factor: Option<&Polys<Scalar<F>>>,
) -> Result<Polys<Scalar<F>>> {
    let (job, field, variables) = (engine.job, engine.ground(), engine.variables());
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

/// The error of the named algorithm on a result that is finite but not in shape position.
pub(crate) fn not_in_shape_position() -> Error {
    Error::precondition(
        "fglm-colon needs a result in shape position; the default algorithm applies",
    )
}
