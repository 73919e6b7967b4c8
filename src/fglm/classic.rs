//! FGLM (Faugère, Gianni, Lazard and Mora, 1993), between any two orders.
//!
//! Monomials are tried in increasing order, sixteen at a time on the guess that all are independent.
//! A wrong guess costs only the trial of a multiple of a leading monomial.

use std::collections::BTreeMap;

use super::multiplication::Multiplication;
use super::quotient::{Quotient, Vector};
use crate::arith::Arithmetic;
use crate::error::{Error, Result};
use crate::index::Index;
use crate::linalg::{Column, Echelon, LANES, LaneField, Scalar};
use crate::poly::{Monomials, Order, Ordered, Polys, divides};

/// The reduced basis under `order`.
pub(super) fn fglm<F: LaneField>(
    quotient: &mut Quotient<F>,
    order: &Order,
) -> Result<Polys<Scalar<F>>> {
    let (job, field, variables) =
        (quotient.engine.job, quotient.engine.field, quotient.engine.variables());
    let size = quotient.dimension();
    let mut matrices: Vec<Option<Multiplication<F>>> = (0..variables).map(|_| None).collect();
    // Every monomial tried, with its normal form; the next two lists are positions here.
    let (mut tried, mut forms) = (Monomials::new(job, variables), Vec::<Vector<F>>::new());
    let (mut standard, mut leads) = (Vec::new(), Vec::<usize>::new());
    let mut echelon = Echelon::new(field, size);
    // Each candidate is a variable times a monomial that was tried.
    let mut candidates = BTreeMap::from([(Ordered(vec![0; variables], order), None)]);
    let mut queue_charge = job.charge();
    while !candidates.is_empty() {
        job.report("FGLM", standard.len(), size)?;
        let first = forms.len();
        while forms.len() < first + LANES.min(size + 1 - standard.len())
            && let Some((Ordered(monomial, _), origin)) = candidates.pop_first()
        {
            if leads.iter().any(|&lead| divides(tried.get(lead), &monomial)) {
                continue;
            }
            forms.push(match origin {
                None => job.collect(
                    (0..size).map(|index| if index == 0 { field.one() } else { F::ZERO }),
                )?,
                Some((variable, parent)) => {
                    let matrix: &Multiplication<F> = match &mut matrices[variable] {
                        Some(matrix) => matrix,
                        vacant => vacant.insert(Multiplication::by_variable(quotient, variable)?),
                    };
                    matrix.multiplied(&forms[parent as usize])?
                }
            });
            // Once the staircase is complete, all that is tried is a leading monomial.
            let branches = if standard.len() < size { variables } else { 0 };
            queue_charge.add(branches * (4 * variables + 64))?;
            for variable in 0..branches {
                let mut multiple = monomial.clone();
                multiple[variable] += 1;
                // The last variable wins, since its matrix is the sparsest.
                let origin = candidates.entry(Ordered(multiple, order)).or_insert(None);
                *origin = (*origin).max(Some((variable, tried.len() as u32)));
            }
            tried.push(&monomial)?;
        }
        let independent =
            echelon.insert(job, forms.len() - first, |lane, at| forms[first + lane][at])?;
        for index in first..forms.len() {
            if independent.contains(&(index - first)) {
                standard.push(index);
            } else if !leads.iter().any(|&lead| divides(tried.get(lead), tried.get(index))) {
                leads.push(index);
            }
        }
    }
    drop((echelon, matrices));
    if standard.len() != size {
        return Err(Error::not_a_basis());
    }

    // With the forms as columns, the echelon form has each leading monomial in the new staircase.
    let columns = [&standard[..], &leads].concat();
    let solved = Echelon::reduce(job, field, [size, columns.len()], |at, column| {
        forms[columns[column]][at]
    })?;
    let mut builder = quotient.builder();
    for (column, &lead) in (size..).map(Column::new).zip(&leads) {
        builder.push(tried.get(lead), field.ground().one())?;
        for (row, &index) in solved.iter().zip(&standard).rev() {
            if let Ok(at) = row.columns.binary_search(&column) {
                builder.push(tried.get(index), field.export(field.neg(row.values[at])))?;
            }
        }
        builder.end_polynomial()?;
    }
    let basis = builder.finish(order)?;
    debug_assert!(basis.is_reduced(field.ground(), order));
    Ok(basis)
}
