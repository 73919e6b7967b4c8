//! I ∩ J, as the multiples of v in the module u I + (u + v) J.
//!
//! The ideals are homogenized, and u and v are variables whose products are zero. The module is the
//! direct sum of I and J, so its Hilbert series is known, and F4 reduces no row in vain.

use super::algebra::GREVLEX;
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, Strategy, System, with_engine};
use crate::linalg::GroundField;
use crate::poly::{HilbertSeries, MonomialIdeal, Order, Polys, PolysBuilder};

const U: [u32; 2] = [1, 0];
const V: [u32; 2] = [0, 1];
const PRODUCTS: [[u32; 2]; 3] = [[2, 0], [1, 1], [0, 2]];

/// The reduced grevlex basis, from two such bases.
pub(crate) fn intersect<K: GroundField>(
    job: &Job,
    field: K,
    left: &Polys<K::Element>,
    right: &Polys<K::Element>,
) -> Result<Polys<K::Element>> {
    for (inner, outer) in [(left, right), (right, left)] {
        if contains(job, field, outer, inner)? {
            return inner.reordered(job, field, GREVLEX);
        }
    }
    let mut sides = [left, right];
    sides.sort_by_cached_key(|polys| polys.coefficients().len());
    let [short, long] =
        [sides[0].homogenized(job, field, GREVLEX)?, sides[1].homogenized(job, field, GREVLEX)?];
    let (variables, order) = (long.variables() + 2, Order::Eliminating(1));
    let multiples = |polys: &Polys<K::Element>, units: &[[u32; 2]], products: &[[u32; 2]]| {
        let (mut builder, mut image) =
            (PolysBuilder::new(job, field, variables), vec![0; variables]);
        for product in products {
            image[..2].copy_from_slice(product);
            builder.push(&image, field.one())?;
            builder.end_polynomial()?;
        }
        let mut numbers = job.buffer();
        for unit in units {
            image[..2].copy_from_slice(unit);
            for monomial in polys.support().monomials() {
                image[2..].copy_from_slice(monomial);
                numbers.push(builder.number(&image)?)?;
            }
        }
        for poly in polys.iter() {
            for numbers in numbers.chunks(polys.support().monomial_count()) {
                for (&monomial, &value) in poly.monomials.iter().zip(poly.coefficients) {
                    builder.push_numbered(numbers[monomial as usize], value)?;
                }
            }
            builder.end_polynomial()?;
        }
        builder.finish(&order)
    };
    let (known, added) = (multiples(&long, &[U], &PRODUCTS)?, multiples(&short, &[U, V], &[])?);
    let other = multiples(&short, &[V], &[])?;
    let leads = known.leading_monomials().chain(other.leading_monomials());
    let series = HilbertSeries::new(job, &MonomialIdeal::new(job, variables, leads)?)?;
    let system = System { strategy: Strategy::Adaptive, ..System::basis(field, &order, &known) };
    let (part, _) = with_engine!(job, system, |engine| {
        engine.add_generators(&added)?;
        if engine.run_to_series(&series)?.is_some() {
            engine.complete()?;
        }
        engine.into_reduced_part(1)
    })?;
    let linear =
        part.iter().filter(|poly| poly.leading_monomial().is_some_and(|lead| lead[..2] == V));
    let mut builder = PolysBuilder::new(job, field, left.variables());
    builder
        .append_mapped(linear, |source, image| image.copy_from_slice(&source[2..variables - 1]))?;
    builder.finish(GREVLEX)
}

/// The first polynomial, which is the smallest, nearly always settles it.
fn contains<K: GroundField>(
    job: &Job,
    field: K,
    outer: &Polys<K::Element>,
    inner: &Polys<K::Element>,
) -> Result<bool> {
    let first = inner.select(job, field, 0..inner.len().min(1), GREVLEX)?;
    let has = |polys| {
        let forms = f4::normal_forms(job, System::basis(field, GREVLEX, outer), polys);
        forms.map(|forms| forms.coefficients().is_empty())
    };
    Ok(has(&first)? && has(inner)?)
}
