//! Stabilized FGLM (Algorithm 3): the monomials are visited in the new order, and the normal forms
//! of those that are kept stay in approximate Smith form.
//!
//! A monomial joins the staircase only when it is proved independent. One that cannot be told from
//! dependent is taken to be. That is proved if the staircase is already full, or if exact zeros
//! force it; reaching the right number of monomials in the end proves nothing.

use std::collections::BTreeMap;

use super::ball::{Balls, INFINITE, Vector};
use super::integers::Integers;
use super::quotient::Quotient;
use super::smith::Smith;
use crate::error::Result;
use crate::poly::{Order, Ordered, divides};

/// A basis under the new order.
pub(super) struct Conversion<'a, R: Integers> {
    /// In increasing order.
    pub(super) staircase: Vec<Vec<u32>>,
    /// Each leading monomial, in increasing order, with the coefficients of the staircase below it.
    pub(super) relations: Vec<(Vec<u32>, Vector<R>)>,
    /// Of the staircase's normal forms.
    pub(super) form: Smith<'a, R>,
    /// The least precision to which a relation was seen to hold; infinite if all are proved.
    pub(super) agreement: i64,
}

/// `None` if the precision runs out.
pub(super) fn convert<'a, R: Integers>(
    balls: &'a Balls<'a, R>,
    quotient: &Quotient<R>,
    order: &Order,
) -> Result<Option<Conversion<'a, R>>> {
    let (dimension, variables) = (quotient.dimension, quotient.variables());
    let (mut form, mut agreement) = (Smith::new(balls, dimension)?, INFINITE);
    let (mut staircase, mut vectors) = (Vec::new(), Vec::<Vector<R>>::new());
    let mut relations: Vec<(Vec<u32>, _)> = Vec::new();
    // Each monomial to visit is a variable times a monomial of the staircase, except 1.
    let mut waiting =
        BTreeMap::from([(Ordered(vec![0; variables], order), None::<(usize, usize)>)]);
    while let Some((Ordered(monomial, _), origin)) = waiting.pop_first() {
        balls.job.report("p-adic FGLM", staircase.len(), dimension)?;
        if relations.iter().any(|relation| divides(&relation.0, &monomial)) {
            continue;
        }
        let vector = match origin {
            Some((variable, index)) => quotient.multiply(balls, variable, &vectors[index])?,
            None => balls.unit_vector(dimension, 0)?,
        };
        let projection = form.project(&vector)?;
        if let Some(precision) = projection.agreement {
            agreement = agreement.min(precision);
            relations.push((monomial, form.relation(&projection)?));
            continue;
        }
        if !form.update(&projection)? {
            return Ok(None);
        }
        for variable in 0..variables {
            let mut product = monomial.clone();
            product[variable] += 1;
            waiting.entry(Ordered(product, order)).or_insert(Some((variable, vectors.len())));
        }
        staircase.push(monomial);
        vectors.push(vector);
    }
    let full = staircase.len() == dimension;
    Ok(full.then_some(Conversion { staircase, relations, form, agreement }))
}
