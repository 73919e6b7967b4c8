//! The fiber over a random value of the parameters, which may lie in an extension K[t]/(q).

use super::algebra::{Algebra, GREVLEX};
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{Polys, PolysBuilder};
use crate::upoly::{UniPoly, Univariate, trimmed};

pub(super) struct Point<'p, E> {
    parameters: &'p [usize],
    /// The irreducible q, and for each parameter a polynomial in t.
    modulus: UniPoly<E>,
    values: Vec<UniPoly<E>>,
}

impl<K: GroundField> Algebra<'_, K> {
    /// No coordinate is zero, since many leading coefficients are monomials.
    pub(super) fn random_point<'p>(
        &self,
        parameters: &'p [usize],
        degree: usize,
    ) -> Result<Point<'p, K::Element>> {
        let (field, mut random) = (self.field, self.job.random());
        let modulus = match degree {
            1 => vec![K::ZERO, field.one()],
            _ => Univariate::new(self.job, field).random_irreducible(degree)?,
        };
        let value = |_| {
            let (unit, rest) =
                (field.random_unit(&mut random), (1..degree).map(|_| field.random(&mut random)));
            trimmed([unit].into_iter().chain(rest).collect())
        };
        Ok(Point { parameters, modulus, values: parameters.iter().map(value).collect() })
    }

    /// The polynomials at the point and then q, in the unknowns and t.
    pub(super) fn at_point(
        &self,
        polys: &Polys<K::Element>,
        point: &Point<K::Element>,
    ) -> Result<Polys<K::Element>> {
        let (job, field, unknowns) = (self.job, self.field, self.unknowns(point.parameters));
        let (ring, degree) = (Univariate::new(job, field), point.modulus.len() - 1);
        let (modulus, last) = (ring.modulus(&point.modulus)?, unknowns.len());
        let (mut builder, mut image) = (PolysBuilder::new(job, field, last + 1), vec![0; last + 1]);
        // For each monomial and each power of t, a monomial of the builder and its coefficient.
        let mut images = job.buffer();
        for (step, monomial) in polys.support().monomials().enumerate() {
            job.check_step(16 * step)?;
            image.iter_mut().zip(&unknowns).for_each(|(power, &at)| *power = monomial[at]);
            let mut value = vec![field.one()];
            for (&at, z) in
                point.parameters.iter().zip(&point.values).filter(|own| monomial[*own.0] > 0)
            {
                match degree {
                    1 => value[0] = field.mul(value[0], field.pow(z[0], monomial[at].into())),
                    _ => {
                        value = ring.mul_mod(
                            &value,
                            &ring.pow_mod(z, &monomial[at].into(), &modulus)?,
                            &modulus,
                        )?
                    }
                }
            }
            value.resize(degree, K::ZERO);
            for (power, value) in (0..).zip(value) {
                image[last] = power;
                images.push((builder.number(&image)?, value))?;
            }
        }
        for poly in polys.iter() {
            for (&monomial, value) in poly.monomials.iter().zip(poly.coefficients) {
                for &(number, factor) in &images[monomial as usize * degree..][..degree] {
                    builder.push_numbered(number, field.mul(value, factor))?;
                }
            }
            builder.end_polynomial()?;
        }
        image.fill(0);
        for &value in &point.modulus {
            builder.push(&image, value)?;
            image[last] += 1;
        }
        builder.end_polynomial()?;
        builder.finish(GREVLEX)
    }
}
