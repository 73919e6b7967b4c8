//! The routes to cofactors, intersections and components, and to the answers of yes or no.

use super::algorithm::Algorithm;
use super::basis::{basis, eliminate_fastest, from_grevlex, with_grevlex};
use super::division::divide;
use super::fiber::FiberTask;
use super::menus::{BasisRoute, DivisionRoute};
use crate::context::Job;
use crate::decompose::{self, Components, Routes};
use crate::error::Result;
use crate::f4::{self, System, with_engine};
use crate::fiber::Hints;
use crate::linalg::GroundField;
use crate::poly::{Order, Polys, PolysBuilder};
use crate::saturate::{self, Wanted};

const GREVLEX: &Order = &Order::Grevlex;

/// An operation that is built of bases, saturations and fibers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Composite {
    Components(Components),
    Intersection {
        is_operand_basis: bool,
    },
    /// The operand's. If it is known to lie in the ideal, it stands in place of the normal forms.
    Cofactors {
        is_member: bool,
    },
    /// This and the next two give 1 for yes and 0 for no.
    IsBasis,
    Equality,
    /// For each polynomial of the operand.
    InRadical,
}

impl Composite {
    /// As in [`super::Task::description`].
    pub(super) fn description(self) -> String {
        match self {
            Self::Components(Components::All) => "radical".into(),
            Self::Components(Components::Largest) => "largest components".into(),
            Self::Components(Components::OfDimension(dimension)) => {
                format!("components {dimension}")
            }
            Self::Intersection { .. } => "intersection".into(),
            Self::Cofactors { is_member: false } => "cofactors".into(),
            Self::Cofactors { is_member: true } => "cofactors of members".into(),
            Self::IsBasis => "is a basis".into(),
            Self::Equality => "equality".into(),
            Self::InRadical => "in the radical".into(),
        }
    }

    pub(super) fn yields_basis(self) -> bool {
        matches!(self, Self::Components(_) | Self::Intersection { .. })
    }

    pub(super) fn compute<K: GroundField>(
        self,
        job: &Job,
        ideal: System<K>,
        operand: &Polys<K::Element>,
        order: &Order,
    ) -> Result<Polys<K::Element>> {
        let field = ideal.field;
        let other = |is_basis| System { polys: operand, is_basis, ..ideal };
        let grevlex =
            |system| with_grevlex(job, system, |own| basis(job, own, GREVLEX, BasisRoute::Fastest));
        let verdicts = |answers: &[bool]| verdicts(job, field, ideal.variables(), answers);
        match self {
            Self::Components(wanted) => {
                let found = with_grevlex(job, ideal, |own| {
                    decompose::components(job, own, wanted, routes())
                })?;
                from_grevlex(job, field, found, order, BasisRoute::Fastest)
            }
            Self::Intersection { is_operand_basis } => {
                let (left, right) = (grevlex(ideal)?, grevlex(other(is_operand_basis))?);
                let found = decompose::intersect(job, field, &left, &right)?;
                from_grevlex(job, field, found, order, BasisRoute::Fastest)
            }
            Self::Cofactors { is_member } => {
                let forms = || normal_forms(job, ideal, operand);
                f4::cofactors(
                    job,
                    ideal,
                    operand,
                    if is_member { None } else { Some(&forms) },
                    order,
                )
            }
            Self::IsBasis => verdicts(&[f4::is_basis(job, ideal)?]),
            Self::Equality => {
                let (own, sorted) = (grevlex(ideal)?, operand.reordered(job, field, GREVLEX)?);
                let forms = f4::normal_forms(job, System::basis(field, GREVLEX, &own), &sorted)?;
                verdicts(&[forms.coefficients().is_empty() && own == grevlex(other(false))?])
            }
            Self::InRadical => {
                let polys = operand.reordered(job, field, GREVLEX)?;
                // One inverse often makes the ideal simpler. Several share its basis.
                if polys.len() == 1 && !ideal.is_basis {
                    return verdicts(&[with_grevlex(job, ideal, |own| {
                        is_nilpotent(job, own, &polys)
                    })?]);
                }
                let (own, mut answers) = (grevlex(ideal)?, job.buffer());
                let own = System { order: GREVLEX, polys: &own, is_basis: true, ..ideal };
                let forms = f4::normal_forms(job, own, &polys)?;
                for index in 0..forms.len() {
                    let form = forms.select(job, field, index..index + 1, GREVLEX)?;
                    answers.push(form.get(0).is_zero() || is_nilpotent(job, own, &form)?)?;
                }
                verdicts(&answers)
            }
        }
    }
}

fn routes<K: GroundField>() -> Routes<K> {
    Routes {
        basis: |job, ideal| basis(job, ideal, GREVLEX, BasisRoute::Fastest),
        eliminate: eliminate_fastest,
        saturate: |job, ideal, by| {
            divide(job, ideal, by, Wanted::Saturation, GREVLEX, DivisionRoute::Fastest)
        },
        fiber: |job, ideal, parameters, goal| {
            let parameters = Some(parameters.to_vec());
            let task =
                FiberTask { parameters, order: Order::Grevlex, goal, hints: Hints::default() };
            Ok(task.compute(job, Algorithm::Auto, (ideal, ideal.polys), GREVLEX)?.polys)
        },
    }
}

fn normal_forms<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    polys: &Polys<K::Element>,
) -> Result<Polys<K::Element>> {
    if ideal.is_basis {
        return f4::normal_forms(job, ideal, polys);
    }
    let basis = basis(job, ideal, ideal.order, BasisRoute::Fastest)?;
    f4::normal_forms(job, System::basis(ideal.field, ideal.order, &basis), polys)
}

/// Whether I + (1 - t f) is the unit ideal. The ideal is sorted by grevlex.
fn is_nilpotent<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    poly: &Polys<K::Element>,
) -> Result<bool> {
    let (all, count) = (saturate::rabinowitsch(job, ideal, poly)?, ideal.polys.len());
    let [own, inverse] =
        [0..count, count..count + 1].map(|range| all.select(job, ideal.field, range, GREVLEX));
    let (own, inverse) = (own?, inverse?);
    with_engine!(job, System { polys: &own, ..ideal }, |engine| {
        engine.add_generators(&inverse)?;
        engine.complete()?;
        Ok(engine.is_unit_ideal())
    })
}

fn verdicts<K: GroundField>(
    job: &Job,
    field: K,
    variables: usize,
    answers: &[bool],
) -> Result<Polys<K::Element>> {
    let (mut builder, one) = (PolysBuilder::new(job, field, variables), vec![0; variables]);
    for &answer in answers {
        builder.push(&one, if answer { field.one() } else { K::ZERO })?;
        builder.end_polynomial()?;
    }
    builder.finish(GREVLEX)
}
