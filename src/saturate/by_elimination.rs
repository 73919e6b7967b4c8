//! Saturation and intersection by eliminating new variables.

use crate::arith::{Field, PrimeField};
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System};
use crate::poly::{Order, Poly, Polys, PolysBuilder};

/// Generators in a ring with new first variables.
struct Extension<'a> {
    job: &'a Job<'a>,
    field: PrimeField,
    added: usize,
    builder: PolysBuilder<'a, PrimeField>,
    monomial: Vec<u32>,
}

impl<'a> Extension<'a> {
    fn new(job: &'a Job<'a>, field: PrimeField, added: usize, variables: usize) -> Self {
        let builder = PolysBuilder::new(job, field, added + variables);
        Self { job, field, added, builder, monomial: vec![0; added + variables] }
    }

    /// Adds `scale * poly` to the open generator, times a new variable if one is given.
    fn add(&mut self, scale: u64, variable: Option<usize>, poly: Poly<u64>) -> Result<()> {
        self.monomial.fill(0);
        if let Some(variable) = variable {
            self.monomial[variable] = 1;
        }
        poly.terms().try_for_each(|(monomial, &coefficient)| {
            self.monomial[self.added..].copy_from_slice(monomial);
            self.builder.push(&self.monomial, self.field.mul(scale, coefficient))
        })
    }

    fn eliminate(self) -> Result<Polys<u64>> {
        let polys = self.builder.finish(&Order::Grevlex)?;
        f4::eliminate(self.job, System::generators(self.field, &Order::Grevlex, &polys), self.added)
    }
}

/// I : (f_1, ..., f_k)^∞, as the part of I + (1 - t_1 f_1 - ... - t_k f_k) without the t_i.
pub(crate) fn rabinowitsch(job: &Job, ideal: System, by: &Polys<u64>) -> Result<Polys<u64>> {
    let (field, variables) = (ideal.field, ideal.variables());
    let one = Polys::one(job, field, variables)?;
    if by.len() == 0 {
        return Ok(one);
    }
    let mut extension = Extension::new(job, field, by.len(), variables);
    extension.builder.append_mapped(ideal.polys.iter(), |source, image| {
        image[by.len()..].copy_from_slice(source);
    })?;
    extension.add(field.neg(1), None, one.get(0))?;
    for (variable, poly) in by.iter().enumerate() {
        extension.add(1, Some(variable), poly)?;
    }
    extension.builder.end_polynomial()?;
    extension.eliminate()
}

/// I ∩ J, as the part of t I + (1 - t) J without t.
pub(super) fn intersect(
    job: &Job,
    field: PrimeField,
    left: &Polys<u64>,
    right: &Polys<u64>,
) -> Result<Polys<u64>> {
    let mut extension = Extension::new(job, field, 1, left.variables());
    for poly in left.iter() {
        extension.add(1, Some(0), poly)?;
        extension.builder.end_polynomial()?;
    }
    for poly in right.iter() {
        extension.add(1, None, poly)?;
        extension.add(field.neg(1), Some(0), poly)?;
        extension.builder.end_polynomial()?;
    }
    extension.eliminate()
}

/// The intersection of the reduced grevlex bases that `part` gives for each polynomial of `by`.
pub(super) fn intersect_over(
    job: &Job,
    field: PrimeField,
    by: &Polys<u64>,
    mut part: impl FnMut(&Polys<u64>) -> Result<Polys<u64>>,
) -> Result<Polys<u64>> {
    let mut meet = Polys::one(job, field, by.variables())?;
    for index in (0..by.len()).filter(|&index| !by.get(index).is_zero()) {
        let next = part(&by.select(job, field, index..index + 1, &Order::Grevlex)?)?;
        if meet.has_unit() {
            meet = next;
        } else if !next.has_unit() && next != meet {
            meet = intersect(job, field, &meet, &next)?;
        }
    }
    Ok(meet)
}
