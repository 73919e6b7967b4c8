//! Saturation, colon and intersection by eliminating new variables.

use crate::arith::Arithmetic;
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System};
use crate::linalg::GroundField;
use crate::poly::{Order, Poly, Polys, PolysBuilder};

/// Generators in a ring with new first variables.
struct Extension<'a, K: GroundField> {
    job: &'a Job<'a>,
    field: K,
    added: usize,
    builder: PolysBuilder<'a, K>,
    monomial: Vec<u32>,
}

impl<'a, K: GroundField> Extension<'a, K> {
    fn new(job: &'a Job<'a>, field: K, added: usize, variables: usize) -> Self {
        let builder = PolysBuilder::new(job, field, added + variables);
        Self { job, field, added, builder, monomial: vec![0; added + variables] }
    }

    /// Adds `scale * poly` to the open generator, times a new variable if one is given.
    fn add(
        &mut self,
        scale: K::Element,
        variable: Option<usize>,
        poly: Poly<K::Element>,
    ) -> Result<()> {
        self.monomial.fill(0);
        if let Some(variable) = variable {
            self.monomial[variable] = 1;
        }
        poly.terms().try_for_each(|(monomial, &coefficient)| {
            self.monomial[self.added..].copy_from_slice(monomial);
            self.builder.push(&self.monomial, self.field.mul(scale, coefficient))
        })
    }

    fn eliminate(self, eliminate: Eliminator<K>) -> Result<Polys<K::Element>> {
        let polys = self.builder.finish(&Order::Grevlex)?;
        eliminate(self.job, System::generators(self.field, &Order::Grevlex, &polys), self.added)
    }
}

/// A route to what [`f4::eliminate`] gives.
pub(crate) type Eliminator<K> =
    fn(&Job, System<K>, usize) -> Result<Polys<<K as Arithmetic>::Element>>;

/// I + (1 - t_1 f_1 - ... - t_k f_k), under grevlex with the t_i first. Its part without them is
/// I : (f_1, ..., f_k)^∞.
pub(crate) fn rabinowitsch<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    by: &Polys<K::Element>,
) -> Result<Polys<K::Element>> {
    let (field, variables) = (ideal.field, ideal.variables());
    let one = Polys::one(job, field, variables)?;
    let mut extension = Extension::new(job, field, by.len(), variables);
    extension.builder.append_mapped(ideal.polys.iter(), |source, image| {
        image[by.len()..].copy_from_slice(source);
    })?;
    extension.add(field.neg(field.one()), None, one.get(0))?;
    for (variable, poly) in by.iter().enumerate() {
        extension.add(field.one(), Some(variable), poly)?;
    }
    extension.builder.end_polynomial()?;
    extension.builder.finish(&Order::Grevlex)
}

/// I + (e_i e_j) + (e_0 + Σ f_i e_i), under grevlex with e_1, ..., e_k, e_0 first. Those stand for the
/// basis of a module, in which h e_0 is a member exactly when every h f_i is in I.
pub(crate) fn colon_module<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    by: &Polys<K::Element>,
) -> Result<Polys<K::Element>> {
    let (field, variables, added) = (ideal.field, ideal.variables(), by.len() + 1);
    let one = Polys::one(job, field, variables)?;
    let mut extension = Extension::new(job, field, added, variables);
    extension.builder.append_mapped(ideal.polys.iter(), |source, image| {
        image[added..].copy_from_slice(source);
    })?;
    for (i, j) in (0..added).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let mut product = vec![0; added + variables];
        product[i] += 1;
        product[j] += 1;
        extension.builder.push(&product, field.one())?;
        extension.builder.end_polynomial()?;
    }
    for (i, poly) in by.iter().chain(one.iter()).enumerate() {
        extension.add(field.one(), Some(i), poly)?;
    }
    extension.builder.end_polynomial()?;
    extension.builder.finish(&Order::Grevlex)
}

/// The reduced grevlex basis of the colon ideal, from that of its module's part without e_1, ..., e_k.
pub(crate) fn read_colon<K: GroundField>(
    job: &Job,
    field: K,
    part: &Polys<K::Element>,
) -> Result<Polys<K::Element>> {
    let members = part.iter().filter(|poly| poly.leading_monomial().is_some_and(|m| m[0] <= 1));
    let mut builder = PolysBuilder::new(job, field, part.variables() - 1);
    builder.append_mapped(members, |source, image| image.copy_from_slice(&source[1..]))?;
    let basis = builder.finish(&Order::Grevlex)?;
    f4::basis(job, System::basis(field, &Order::Grevlex, &basis), &Order::Grevlex)
}

/// I : (f_1, ..., f_k).
pub(crate) fn colon<K: GroundField>(
    job: &Job,
    ideal: System<K>,
    by: &Polys<K::Element>,
    eliminate: Eliminator<K>,
) -> Result<Polys<K::Element>> {
    if by.len() == 0 {
        return Polys::one(job, ideal.field, ideal.variables());
    }
    let module = colon_module(job, ideal, by)?;
    let part = eliminate(job, System::generators(ideal.field, &Order::Grevlex, &module), by.len())?;
    read_colon(job, ideal.field, &part)
}

/// I ∩ J, for reduced grevlex bases. Unless one contains the other, it is the part of t I + (1 - t) J
/// without t.
pub(super) fn intersect<K: GroundField>(
    job: &Job,
    field: K,
    left: &Polys<K::Element>,
    right: &Polys<K::Element>,
    eliminate: Eliminator<K>,
) -> Result<Polys<K::Element>> {
    for (inner, outer) in [(left, right), (right, left)] {
        let remainders =
            f4::normal_forms(job, System::basis(field, &Order::Grevlex, outer), inner)?;
        if remainders.coefficients().is_empty() {
            return inner.reordered(job, field, &Order::Grevlex);
        }
    }
    let mut extension = Extension::new(job, field, 1, left.variables());
    for poly in left.iter() {
        extension.add(field.one(), Some(0), poly)?;
        extension.builder.end_polynomial()?;
    }
    for poly in right.iter() {
        extension.add(field.one(), None, poly)?;
        extension.add(field.neg(field.one()), Some(0), poly)?;
        extension.builder.end_polynomial()?;
    }
    extension.eliminate(eliminate)
}
