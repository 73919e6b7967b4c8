//! The solutions that lie in the field itself. No separating form is needed: where a variable does
//! not generate the quotient, each of its values in the field is substituted in turn.

use super::krylov::Krylov;
use super::multiplication::Multiplication;
use super::quotient::Quotient;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::{System, with_engine};
use crate::linalg::GroundField;
use crate::poly::{Polys, PolysBuilder};
use crate::upoly::Univariate;

/// The points, in lexicographic order. The system's order is graded.
pub(crate) fn rational_points<K: GroundField>(
    job: &Job,
    system: System<K>,
) -> Result<Buffer<Vec<K::Element>>> {
    let ring = Univariate::new(job, system.field);
    let (mut points, mut pending) = (job.buffer(), Vec::new());
    explore(&ring, system, system.variables() - 1, &mut points, &mut pending)?;
    while let Some((generators, fixed)) = pending.pop() {
        let system = System::generators(system.field, system.order, &generators);
        explore(&ring, system, fixed.saturating_sub(1), &mut points, &mut pending)?;
    }
    points.sort_unstable();
    Ok(points)
}

/// Finds the points, or leaves a smaller ideal for each value of the variable. The later variables
/// are constant on the ideal.
fn explore<K: GroundField>(
    ring: &Univariate<K>,
    system: System<K>,
    variable: usize,
    points: &mut Buffer<Vec<K::Element>>,
    pending: &mut Vec<(Polys<K::Element>, usize)>,
) -> Result<()> {
    let (job, field, variables) = (ring.job, ring.field, system.variables());
    let (projection, basis) = with_engine!(job, system, |engine| {
        let mut quotient = Quotient::new(&mut engine, "listing the solutions")?;
        let mut matrix = Multiplication::by_variable(&mut quotient, variable)?;
        let projection = quotient.project(ring, &mut matrix, variables, Krylov::Fastest)?;
        let basis = (!projection.cyclic).then(|| engine.into_reduced_basis());
        Ok((projection, basis.transpose()?))
    })?;
    for root in ring.roots(&projection.minimal)? {
        job.check()?;
        let Some(basis) = &basis else {
            let values =
                projection.numerators.iter().map(|numerator| ring.evaluate(numerator, root));
            let scale = field.inv(ring.evaluate(&projection.numerators[0], root));
            points.charge_extra(size_of::<K::Element>() * variables)?;
            points.push(values.skip(1).map(|value| field.mul(value, scale)).collect())?;
            continue;
        };
        let (mut builder, mut monomial) =
            (PolysBuilder::new(job, field, variables), vec![0; variables]);
        builder.append(basis.iter())?;
        builder.push(&monomial, field.neg(root))?;
        monomial[variable] = 1;
        builder.push(&monomial, field.one())?;
        builder.end_polynomial()?;
        pending.push((builder.finish(system.order)?, variable));
    }
    Ok(())
}
