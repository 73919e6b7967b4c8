//! A larger field that a small one borrows when it runs out of points.
//!
//! A reduced basis does not change under an extension of the coefficients. So the answer there, once it
//! is monic, has its coefficients in the small field.

use crate::arith::{Arithmetic, FiniteField, Packed, PrimeField};
use crate::context::{Buffer, Job};
use crate::error::{Error, Result};
use crate::finite::{FieldDescription, SmallField};
use crate::linalg::GroundField;
use crate::poly::Polys;
use crate::upoly::Univariate;

/// The fields that are borrowed have so many elements at least. The first has the quicker arithmetic.
pub(crate) const BORROWED_SIZES: [u64; 2] = [10_000, 1 << 28];
/// A field that is not prime is embedded by a table, and may have so many elements.
const MOST_TABULATED: u64 = 1 << 16;

pub(crate) struct Extension<K: GroundField> {
    base: K,
    description: FieldDescription,
    /// The image of the base's generator.
    generator: Packed<1>,
    /// Each image with its element, in increasing order. It is empty for a prime field.
    images: Buffer<(Packed<1>, K::Element)>,
}

impl<K: GroundField> Extension<K> {
    /// The least with so many elements. `None` if the base has them, or it does not fit a word.
    pub(crate) fn new(job: &Job, base: K, elements: u64) -> Result<Option<Self>> {
        let (size, degree) = (base.capped_cardinality(), base.degree());
        if size >= elements || (degree > 1 && size > MOST_TABULATED) {
            return Ok(None);
        }
        let prime = PrimeField::new(base.characteristic().try_into().unwrap_or(size));
        let steps = (elements - 1).ilog(size) as usize + 1;
        let description = FieldDescription::of_degree(prime, degree * steps)?;
        let Some(field) = description.small() else { return Ok(None) };
        let (mut generator, mut images) = (field.one(), job.buffer());
        if degree > 1 {
            let (own, mut top) = (base.with_coordinates(&[0, 1]), vec![0; degree]);
            base.coordinates(&base.pow(own, degree as u64), &mut top);
            let lower = top.iter().map(|&coordinate| field.neg(field.element(coordinate)));
            let minimal: Vec<_> = lower.chain([field.one()]).collect();
            let roots = Univariate::new(job, field).roots(&minimal)?;
            generator = *roots.first().ok_or_else(|| Error::internal("a subfield is missing"))?;
            for element in (0..size).map(|index| base.element(index)) {
                job.check_step(images.len())?;
                images.push((image(base, (field, generator), &element), element))?;
            }
            images.sort_unstable();
        }
        Ok(Some(Self { base, description, generator, images }))
    }

    pub(crate) fn field(&self) -> Result<SmallField<'_>> {
        self.description.small().ok_or_else(|| Error::internal("a borrowed field is too large"))
    }

    /// About how many times as long as the base's its arithmetic takes. The lanes of an odd field
    /// multiply coefficient by coefficient.
    pub(crate) fn weight(&self) -> u64 {
        let degree = self.description.degree() as u64;
        match self.base.characteristic().bit(0) {
            true => (3 * degree).max(degree * degree / 2) / self.base.degree() as u64,
            false => 3,
        }
    }

    pub(crate) fn embed(&self, job: &Job, polys: &Polys<K::Element>) -> Result<Polys<Packed<1>>> {
        let field = self.field()?;
        polys.map_coefficients(job, |element| image(self.base, (field, self.generator), element))
    }

    /// The inverse of that. `None` if a coefficient lies outside the base.
    pub(crate) fn restrict(
        &self,
        job: &Job,
        polys: &Polys<Packed<1>>,
    ) -> Result<Option<Polys<K::Element>>> {
        let (field, mut is_inside) = (self.field()?, true);
        let mut coordinates = vec![0; field.degree()];
        let restricted = polys.map_coefficients(job, |image| {
            let element = if self.images.is_empty() {
                field.coordinates(image, &mut coordinates);
                (field.element(coordinates[0]) == *image).then(|| self.base.element(coordinates[0]))
            } else {
                let found = self.images.binary_search_by_key(image, |entry| entry.0);
                found.ok().map(|index| self.images[index].1)
            };
            is_inside &= element.is_some();
            element.unwrap_or(self.base.one())
        })?;
        Ok(is_inside.then_some(restricted))
    }
}

fn image<K: GroundField>(
    base: K,
    (field, generator): (SmallField, Packed<1>),
    element: &K::Element,
) -> Packed<1> {
    let coordinates = &mut [0; MOST_TABULATED.ilog2() as usize][..base.degree()];
    base.coordinates(element, coordinates);
    let append = |sum, &coordinate: &u64| field.mul_add(sum, generator, field.element(coordinate));
    coordinates.iter().rfold(Packed::default(), append)
}
