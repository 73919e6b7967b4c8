//! The monomials on which a finite set of multiples modulo an ideal lies.
//!
//! If h has finitely many independent multiples, each variable leads its leading monomial into the
//! leading ideal: call that monomial *torsion*. A variable raises the degree by at most one, so such
//! multiples never get past a degree that has no torsion monomial. Multiples that do reach it are
//! thereby proved infinite.

use crate::arith::Arithmetic;
use crate::context::Job;
use crate::error::Result;
use crate::f4::Engine;
use crate::linalg::{LaneField, Scalar};
use crate::poly::{
    MonomialIdeal, MonomialSet, Monomials, Order, Polys, PolysBuilder, total_degree,
};

// `cargo bench --bench race -- colon` measures the effect of these.

/// A staircase may be listed up to this size, or to this many times the terms of the basis.
const SMALL_STAIRCASE: usize = 1 << 14;
const MONOMIALS_PER_TERM: usize = 4;
/// The degree bound rises by one more at a time for each so many degrees that it has risen.
const DEGREES_PER_STRIDE: u64 = 8;

pub(super) struct Support {
    pub(super) monomials: MonomialSet,
    /// No finite set of multiples reaches it. `None` if the staircase is finite.
    pub(super) degree_bound: Option<u64>,
    /// Whether these are all the monomials of the staircase up to the bound.
    pub(super) is_whole: bool,
}

/// The least power of a variable that takes the other variables of a monomial into the ideal.
fn chain_length(leading: &MonomialIdeal, monomial: &[u32], variable: usize) -> Option<u32> {
    let divides = |generator: &&[u32]| {
        (0..monomial.len()).all(|other| other == variable || generator[other] <= monomial[other])
    };
    leading.generators().iter().filter(divides).map(|generator| generator[variable]).min()
}

fn is_torsion(leading: &MonomialIdeal, monomial: &[u32]) -> bool {
    (0..monomial.len()).rev().all(|variable| chain_length(leading, monomial, variable).is_some())
}

/// False proves that one of these normal forms has infinitely many independent multiples.
pub(super) fn may_be_finite<F: LaneField>(
    engine: &Engine<F>,
    forms: &Polys<Scalar<F>>,
) -> Result<bool> {
    let leading = engine.leading_ideal()?;
    Ok(forms.leading_monomials().all(|lead| is_torsion(&leading, lead)))
}

/// The staircase up to a degree, unless it is out of proportion to the basis.
pub(super) fn affordable_staircase<F: LaneField>(
    engine: &Engine<F>,
    degree_bound: Option<u64>,
) -> Result<Option<Monomials>> {
    let most = SMALL_STAIRCASE.max(MONOMIALS_PER_TERM * engine.stored_terms());
    engine.leading_ideal()?.staircase_within(engine.job, &Order::Grevlex, degree_bound, most)
}

/// The support of the products of normal forms by the powers of a variable. If the staircase is not
/// affordable, it is the part that they reach if `insist` is set, and otherwise `None`.
pub(super) fn support<F: LaneField>(
    engine: &mut Engine<F>,
    forms: &Polys<Scalar<F>>,
    variable: usize,
    insist: bool,
) -> Result<Option<Support>> {
    let (job, leading) = (engine.job, engine.leading_ideal()?);
    let first = forms.top_degree(&Order::Grevlex) + 1;
    let mut degree_bound = (!leading.has_finite_staircase()).then_some(first);
    loop {
        let (monomials, is_whole) = match affordable_staircase(engine, degree_bound)? {
            Some(staircase) => (MonomialSet::of(job, &staircase)?, true),
            None if insist => (reached(engine, forms, variable, degree_bound)?, false),
            None => return Ok(None),
        };
        match degree_bound {
            Some(degree) if has_torsion(job, &leading, &monomials, degree)? => {
                degree_bound = Some(degree + 1 + (degree - first) / DEGREES_PER_STRIDE);
            }
            _ => return Ok(Some(Support { monomials, degree_bound, is_whole })),
        }
    }
}

fn has_torsion(
    job: &Job,
    leading: &MonomialIdeal,
    monomials: &MonomialSet,
    degree: u64,
) -> Result<bool> {
    for monomial in (0..monomials.len() as u32).map(|index| monomials.get(index)) {
        job.check()?;
        if total_degree(monomial) == degree && is_torsion(leading, monomial) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The chains m, xm, x²m, ... that the forms meet, and those that the ends of chains reduce to.
fn reached<F: LaneField>(
    engine: &mut Engine<F>,
    forms: &Polys<Scalar<F>>,
    variable: usize,
    degree_bound: Option<u64>,
) -> Result<MonomialSet> {
    let (job, leading) = (engine.job, engine.leading_ideal()?);
    let (mut found, mut forms) =
        (MonomialSet::new(job, engine.variables()), engine.normal_forms(forms)?);
    while forms.len() > 0 {
        let mut ends = PolysBuilder::new(job, engine.ground(), engine.variables());
        for (monomial, _) in forms.iter().flat_map(|form| form.terms()) {
            job.check()?;
            if found.find(monomial).is_some() {
                continue;
            }
            let (length, mut link) =
                (chain_length(&leading, monomial, variable), monomial.to_vec());
            link[variable] = 0;
            while degree_bound.is_none_or(|bound| total_degree(&link) <= bound) {
                if Some(link[variable]) == length {
                    ends.push(&link, engine.ground().one())?;
                    ends.end_polynomial()?;
                    break;
                }
                job.check_step(found.len())?;
                found.insert_cancellably(job, &link)?;
                link[variable] += 1;
            }
        }
        forms = engine.normal_forms(&ends.finish(&Order::Grevlex)?)?;
    }
    Ok(found)
}
