//! F4, the changes of order and the saturations over fields that are not prime, on ideals of known
//! points. Polynomials that vanish on n points, and whose leading monomials leave a staircase of n,
//! are a Gröbner basis of the ideal of those points.

use super::division::divide;
use super::menus::DivisionRoute;
use crate::arith::{Arithmetic, FiniteField};
use crate::context::{Job, test_job};
use crate::error::Result;
use crate::f4::{self, System};
use crate::fglm::{self, Krylov, Route};
use crate::linalg::test_field::{Element, GaloisField};
use crate::poly::{MonomialIdeal, Order, Poly, Polys, PolysBuilder, multiply};
use crate::saturate::Wanted;

const VARIABLES: usize = 3;
const GREVLEX: &Order = &Order::Grevlex;

/// The points at which each of the forms u_i = x_i + Σ c_ij x_j, over j < i, takes one of three values.
struct Grid {
    field: GaloisField,
    /// Generator i is the product of the u_i - a. The first has a repeated factor, if asked for.
    generators: Polys<Element>,
    /// The first u_0 - a.
    plane: Polys<Element>,
    points: Vec<Vec<Element>>,
}

impl Grid {
    fn new(job: &Job, field: GaloisField, multiplicity: u64) -> Result<Self> {
        let (mut random, mut points, mut plane) = (job.random(), vec![Vec::new()], None);
        let mut generators = PolysBuilder::new(job, field, VARIABLES);
        for variable in 0..VARIABLES {
            let slopes: Vec<_> = (0..variable).map(|_| field.random(&mut random)).collect();
            let mut values = Vec::new();
            while values.len() < 3 {
                let value = field.random(&mut random);
                values.extend((!values.contains(&value)).then_some(value));
            }
            let mut product = Polys::one(job, field, VARIABLES)?;
            for value in &values {
                let mut form = PolysBuilder::new(job, field, VARIABLES);
                for (at, &slope) in slopes.iter().chain([&field.one()]).enumerate() {
                    form.push(&[0, 1, 2].map(|other| u32::from(other == at)), slope)?;
                }
                form.push(&[0; VARIABLES], field.neg(value))?;
                form.end_polynomial()?;
                let form = form.finish(GREVLEX)?;
                for _ in 0..if plane.is_none() { multiplicity } else { 1 } {
                    product =
                        multiply(job, field, product.get(0), form.get(0), VARIABLES, GREVLEX)?;
                }
                plane.get_or_insert(form);
            }
            generators.append(product.iter())?;
            let extend = |point: &Vec<Element>, value: Element| {
                let terms = slopes.iter().zip(point);
                [&point[..], &[terms.fold(value, |x, (c, y)| field.sub(x, field.mul(c, y)))]]
                    .concat()
            };
            points = points.iter().flat_map(|p| values.iter().map(|&a| extend(p, a))).collect();
        }
        points.sort_unstable();
        Ok(Self { field, generators: generators.finish(GREVLEX)?, plane: plane.unwrap(), points })
    }

    fn system(&self) -> System<'_, GaloisField> {
        System::generators(self.field, GREVLEX, &self.generators)
    }

    fn vanishes(&self, poly: Poly<Element>, point: &[Element]) -> bool {
        let field = self.field;
        let term = |(monomial, &coefficient): (&[u32], &Element)| {
            let powers = point.iter().zip(monomial).map(|(&x, &power)| field.pow(x, power.into()));
            powers.fold(coefficient, |product, power| field.mul(product, power))
        };
        field.is_zero(&poly.terms().map(term).fold(GaloisField::ZERO, |a, b| field.add(a, b)))
    }

    fn assert_basis(&self, job: &Job, basis: &Polys<Element>, order: &Order) -> Result<()> {
        assert!(basis.iter().all(|poly| self.points.iter().all(|at| self.vanishes(poly, at))));
        assert_eq!(*basis, basis.reordered(job, self.field, order)?);
        let leading = MonomialIdeal::new(job, VARIABLES, basis.leading_monomials())?;
        assert!(leading.has_finite_staircase());
        assert_eq!(leading.staircase(job, order, None)?.len(), self.points.len());
        Ok(())
    }
}

#[test]
fn bases_and_traces_over_extension_fields() {
    for field in GaloisField::ALL {
        test_job(|job| {
            let grid = Grid::new(job, field, 1)?;
            let (basis, trace) = f4::learn_basis(job, grid.system())?;
            grid.assert_basis(job, &basis, GREVLEX)?;
            let replayed = trace.unwrap().replay(job, field, &[&grid.generators], GREVLEX)?;
            assert_eq!(replayed, Some(basis));
            grid.assert_basis(job, &f4::basis(job, grid.system(), &Order::Lex)?, &Order::Lex)
        });
    }
}

#[test]
fn changes_of_order_and_points_over_extension_fields() {
    let shapes = [Krylov::Scalar, Krylov::Block].map(Route::Shape);
    for (field, shapes) in GaloisField::ALL.into_iter().zip([&[][..], &[], &shapes]) {
        test_job(|job| {
            let grid = Grid::new(job, field, 1)?;
            for &route in [Route::Fastest, Route::Fglm].iter().chain(shapes) {
                let lex = fglm::change_order(job, grid.system(), &Order::Lex, route)?;
                grid.assert_basis(job, &lex, &Order::Lex)?;
            }
            assert_eq!(*fglm::rational_points(job, grid.system())?, grid.points);
            Ok(())
        });
    }
}

#[test]
fn saturations_and_radicals_over_extension_fields() {
    for (field, in_shape_position) in GaloisField::ALL.into_iter().zip([false, false, true]) {
        test_job(|job| {
            let mut grid = Grid::new(job, field, 2)?;
            grid.assert_basis(job, &fglm::radical(job, grid.system())?, GREVLEX)?;
            let divided = |grid: &Grid, wanted, route| {
                let basis = divide(job, grid.system(), &grid.plane, wanted, GREVLEX, route)?;
                grid.assert_basis(job, &basis, GREVLEX)
            };
            divided(&grid, Wanted::Colon, DivisionRoute::Elimination)?;
            let mut points = std::mem::take(&mut grid.points);
            points.retain(|point| !grid.vanishes(grid.plane.get(0), point));
            grid.points = points;
            [DivisionRoute::F4Sat, DivisionRoute::Elimination]
                .into_iter()
                .chain(in_shape_position.then_some(DivisionRoute::FglmColon))
                .try_for_each(|route| divided(&grid, Wanted::Saturation, route))
        });
    }
}
