//! The sequence by giant steps, the products by matrices and the shortcut, each against its plain way.

use rand::Rng;

use super::giant_steps::Plan;
use super::module::Method;
use super::*;
use crate::arith::{CentredField, FiniteField, PrimeField};
use crate::context::{Job, test_job};
use crate::error::Result;
use crate::f4::{System, with_engine};
use crate::linalg::LaneField;
use crate::linalg::test_field::GaloisField;
use crate::poly::{Order, Polys, PolysBuilder};
use crate::upoly::{Univariate, trimmed};

/// Two random curves of a degree, in x^stride and y. With a stride, y separates no points.
fn curves(job: &Job, field: PrimeField, degree: u32, stride: u32) -> Result<Polys<u64>> {
    let (mut builder, mut random) = (PolysBuilder::new(job, field, 2), job.random());
    for _ in 0..2 {
        for x in (0..=degree).step_by(stride as usize) {
            for y in 0..=degree - x {
                builder.push(&[x, y], field.random(&mut random))?;
            }
        }
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Grevlex)
}

#[test]
fn giant_steps_agree_with_single_steps_and_leave_the_matrix_as_it_was() {
    for (prime, stride) in [(101, 1), (32003, 2), (2147483647, 1), ((1 << 61) - 1, 2)] {
        let field = PrimeField::new(prime);
        test_job(|job| {
            let (ring, polys) = (Univariate::new(job, field), curves(job, field, 40, stride)?);
            with_engine!(job, System::generators(field, &Order::Grevlex, &polys), |engine| {
                let mut quotient = Quotient::new(&mut engine, "a test")?;
                let mut matrix = Multiplication::by_variable(&mut quotient, 1)?;
                assert!(Plan::new(&matrix)?.is_some());
                let probe = job
                    .collect((0..matrix.size() as u64).map(|c| matrix.field.element(c % prime)))?;
                let before = matrix.multiplied(&probe)?;
                let scalar = quotient.project(&ring, &mut matrix, 1, Krylov::Scalar)?;
                let block = quotient.project(&ring, &mut matrix, 1, Krylov::Block)?;
                assert_eq!(matrix.multiplied(&probe)?, before);
                assert_eq!((&block.minimal, block.cyclic), (&scalar.minimal, stride == 1));
                if block.cyclic {
                    let ratios = |of: &Projection<_>| of.ratios(&ring, 1, &[1], &of.minimal);
                    assert_eq!(ratios(&block)?, ratios(&scalar)?);
                } else {
                    let basis = quotient.engine.reduced_basis()?;
                    quotient.project_by_last(&ring, None, Krylov::Block)?;
                    assert_eq!(
                        quotient.engine.reduced_basis()?,
                        basis,
                        "the loan was not returned"
                    );
                }
                Ok(())
            })
        });
    }
}

#[test]
fn a_form_that_sees_too_little_is_replaced() {
    let field = PrimeField::new(32003);
    test_job(|job| {
        // (t^127 - 3) (t - 1)
        let (mut builder, mut minimal) = (PolysBuilder::new(job, field, 1), vec![0; 129]);
        for (power, coefficient) in [(128, 1), (127, 32002), (1, 32000), (0, 3)] {
            builder.push(&[power], coefficient)?;
            minimal[power as usize] = coefficient;
        }
        builder.end_polynomial()?;
        let (ring, polys) = (Univariate::new(job, field), builder.finish(&Order::Grevlex)?);
        with_engine!(job, System::generators(field, &Order::Grevlex, &polys), |engine| {
            let mut quotient = Quotient::new(&mut engine, "a test")?;
            let matrix = Multiplication::by_variable(&mut quotient, 0)?;
            let (one, mut draws) = (quotient.generators(&matrix, 0)?, 0);
            // Zero; the value at 1; then a form whose first 128 terms seem to give the whole degree.
            let draw = || {
                draws += 1;
                let entry = |place| u64::from(draws == 2 || (draws > 2 && place == 127));
                job.collect((0..128).map(|place| matrix.field.element(entry(place))))
            };
            let projection = sparse::project_by_forms(&ring, &matrix, &one, draw)?;
            assert_eq!((&projection.minimal, projection.cyclic, draws), (&minimal, true, 3));
            Ok(())
        })
    });
}

#[test]
fn the_search_for_a_form_outlasts_any_number_of_failures() {
    for prime in [2147483647, 67] {
        let field = PrimeField::new(prime);
        test_job(|job| {
            let (polys, mut attempts) = (curves(job, field, 3, 1)?, 0);
            let system = System::generators(field, &Order::Grevlex, &polys);
            let outcome = forms::search(job, system, 9, |_| {
                attempts += 1;
                Ok((attempts == 1000).then_some(()))
            });
            // Over the small field the 68 directions run out first.
            assert_eq!(outcome.is_ok(), prime > 67);
            Ok(())
        });
    }
}

#[test]
fn nodes_interpolate_beyond_the_characteristic() {
    for field in GaloisField::ALL {
        test_job(|job| {
            let (nodes, random) = (nodes::Nodes::new(job, field, 16)?, &mut job.random());
            for length in [1, 7, 16] {
                let draw = |_| std::array::from_fn(|_| field.random(random));
                let coefficients: Vec<_> = (0..length).map(draw).collect();
                let mut found = coefficients.clone();
                nodes.top_coefficients(&nodes.values(&coefficients), &mut found);
                assert_eq!(found, coefficients);
            }
            Ok(())
        });
    }
}

#[test]
fn products_by_matrices_agree_with_those_of_polynomials() {
    for (prime, degree) in [(2, 9), (101, 1), (32003, 40), (2147483647, 150), ((1 << 61) - 1, 33)] {
        test_job(|job| {
            let (ring, mut random) = (Univariate::new(job, PrimeField::new(prime)), job.random());
            let mut draw =
                |length| Vec::from_iter((0..length).map(|_| ring.field.random(&mut random)));
            let (monic, factor) = ([draw(degree), vec![1]].concat(), trimmed(draw(degree)));
            let lists: Vec<_> = (0..19).map(|extra| draw(degree + extra)).collect();
            let polys: Vec<_> = lists.iter().cloned().map(trimmed).collect();
            let numerators = numerators::numerators(&ring, &lists, &monic)?;
            let multiples = numerators::multiples(&ring, &polys, &factor, &monic)?;
            for (index, poly) in polys.iter().enumerate() {
                assert_eq!(numerators[index], ring.numerator(&lists[index], &monic)?);
                assert_eq!(multiples[index], ring.remainder(&ring.mul(poly, &factor)?, &monic)?);
            }
            let terms = draw(2 * degree + 2);
            for (terms, degree) in [(&terms[..], degree), (&terms[..], degree + 1)] {
                let plain =
                    Some(ring.recurrence(terms)?).filter(|found| found.0.len() == degree + 1);
                // Too few terms leave a choice.
                if prime > 101 {
                    assert_eq!(ring.recurrence_of_degree(terms, degree)?, plain);
                }
            }
            Ok(())
        });
    }
}

/// Two curves with random coefficients, which meet in a point of this multiplicity squared.
fn meeting(job: &Job, field: PrimeField, multiplicity: u32, stride: u32) -> Result<Polys<u64>> {
    let (polys, mut builder) = (curves(job, field, 6, stride)?, PolysBuilder::new(job, field, 2));
    for poly in polys.iter() {
        let mut terms = poly.terms().filter(|(powers, _)| powers[0] + powers[1] >= multiplicity);
        terms.try_for_each(|(powers, &value)| builder.push(powers, value))?;
        builder.end_polynomial()?;
    }
    crate::f4::basis(
        job,
        System::generators(field, &Order::Grevlex, &builder.finish(&Order::Grevlex)?),
        &Order::Grevlex,
    )
}

#[test]
fn a_shortcut_gives_the_full_answer_at_another_prime() {
    let cases =
        [(0, 1, None), (0, 2, None), (0, 1, Some([1, 0])), (2, 1, Some([5, -7])), (3, 1, None)];
    for (multiplicity, stride, form) in cases {
        for krylov in [Krylov::Fastest, Krylov::Block] {
            test_job(|job| {
                let [first, second] = [1073741827, (1 << 61) - 1].map(PrimeField::new);
                let bases =
                    [first, second].map(|field| meeting(job, field, multiplicity, stride).unwrap());
                let first = System::basis(first, &Order::Grevlex, &bases[0]);
                let second = System::basis(second, &Order::Grevlex, &bases[1]);
                let (form, _, points) =
                    kronecker(job, first, form.as_ref().map(|form| &form[..]), krylov)?;
                let shortcut = Shortcut::learn(job, first, &form, krylov, &points)?.unwrap();
                assert!(
                    shortcut.apply(job, second)?
                        == Some(kronecker(job, second, Some(&form), krylov)?.2)
                );
                Ok(())
            });
        }
    }
}

/// On the double point of x² = y = 0, the last variable is blind to x.
#[test]
fn a_form_that_is_blind_has_no_shortcut() {
    test_job(|job| {
        let field = PrimeField::new(1073741827);
        let mut builder = PolysBuilder::new(job, field, 2);
        for monomial in [[0, 1], [2, 0]] {
            builder.push(&monomial, 1)?;
            builder.end_polynomial()?;
        }
        let basis = builder.finish(&Order::Grevlex)?;
        let basis = System::basis(field, &Order::Grevlex, &basis);
        let (form, _, points) = kronecker(job, basis, None, Krylov::Fastest)?;
        assert!(Shortcut::learn(job, basis, &form, Krylov::Fastest, &points)?.is_none());
        Ok(())
    });
}

/// Random polynomials in x, y and z of these degrees, with the powers of x that `stride` divides and
/// the terms from degree `lowest` on. A sparse one has its pure power and few other terms.
fn surfaces(
    job: &Job,
    field: PrimeField,
    degrees: [u32; 3],
    (stride, lowest, is_sparse): (u32, u32, bool),
) -> Result<Polys<u64>> {
    let (mut builder, mut random) = (PolysBuilder::new(job, field, 3), job.random());
    for (variable, degree) in degrees.into_iter().enumerate() {
        builder.push(&[0, 1, 2].map(|own| if own == variable { degree } else { 0 }), 1)?;
        for index in 0..degree.pow(3) {
            let powers = [index % degree, index / degree % degree, index / degree / degree];
            if (lowest..degree).contains(&powers.iter().sum())
                && powers[0] % stride == 0
                && (!is_sparse || random.random_range(0..6) == 0)
            {
                builder.push(&powers, field.random(&mut random))?;
            }
        }
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Grevlex)
}

/// Calls `check` with a matrix, some vectors, and their projection by Wiedemann's sequence.
fn for_modules(
    prime: u64,
    mut check: impl FnMut(
        &Univariate,
        &Multiplication<CentredField>,
        &[Vector<CentredField>],
        &Projection<PrimeField>,
    ) -> Result<()>,
) {
    let ground = PrimeField::new(prime);
    let kinds = [(1, 0, false), (2, 0, false), (1, 2, false), (1, 0, true), (1, 1, true)];
    test_job(|job| {
        let ring = Univariate::new(job, ground);
        for (round, degrees) in [[2, 1, 1], [2, 3, 3], [4, 5, 3], [6, 3, 4]].into_iter().enumerate()
        {
            for kind in kinds {
                let polys = surfaces(job, ground, degrees, kind)?;
                with_engine!(job, System::generators(ground, &Order::Grevlex, &polys), |engine| {
                    let mut quotient = Quotient::new(&mut engine, "a test")?;
                    let form = [[0, 0, 1], [1, 1, 1]][round / 3];
                    let own = Multiplication::by_form(&mut quotient, &form)?;
                    let (field, size) = (CentredField::new(prime), own.size());
                    let import = |&entry: &_| field.import(own.field.export(entry));
                    let mut entries = dense_rows::DenseRows::new(job, own.dense_rows, size);
                    for (row, at) in (0..own.dense_rows * size).map(|at| (at / size, at % size)) {
                        entries.set(job, row, at, import(&own.entries.piece(row, at)[0]))?;
                    }
                    let places = Vec::from_iter(0..size as u32);
                    let matrix = Multiplication::from_parts(
                        job,
                        field,
                        &places,
                        own.closed_ends(),
                        entries,
                    )?;
                    let vectors = quotient.generators(&own, 3)?;
                    let vectors = vectors.iter().cycle().take(4 + 5 * round);
                    let vectors = vectors.map(|vector| job.collect(vector.iter().map(import)));
                    let vectors = vectors.collect::<Result<Vec<_>>>()?;
                    check(
                        &ring,
                        &matrix,
                        &vectors,
                        &sparse::project_by_scalars(&ring, &matrix, &vectors)?,
                    )
                })?;
            }
        }
        Ok(())
    });
}

#[test]
fn danilevsky_finds_the_minimal_polynomial_and_a_retraction() {
    let mut cyclic = [0; 2];
    for prime in [2, 3, 7, 32003, 2147483647] {
        for_modules(prime, |ring, matrix, vectors, plain| {
            let (field, size) = (matrix.field, matrix.size());
            // A map that fixes 1 and commutes with T on a whole basis is a retraction.
            let mut all = Vec::new();
            for place in 0..size {
                let unit = || ring.job.collect((0..size).map(|at| i32::from(at == place)));
                all.extend([unit()?, matrix.multiplied(&unit()?)?]);
            }
            for vector in vectors {
                all.push(ring.job.collect(vector.iter().copied())?);
            }
            let found = Method::Danilevsky.project(matrix, &all)?.unwrap();
            assert_eq!((&found.minimal, found.cyclic), (&plain.minimal, plain.cyclic));
            let (images, others) = found.numerators.split_at(2 * size);
            assert_eq!((&images[0], &found.inverse), (&vec![1], &vec![1]));
            for pair in images.chunks(2) {
                assert_eq!(ring.remainder(&ring.mul(&pair[0], &[0, 1])?, &found.minimal)?, pair[1]);
            }
            for (vector, image) in vectors.iter().zip(others) {
                let terms = vector.iter().zip(images.iter().step_by(2));
                let add = |sum: Vec<u64>, (&c, own): (_, &Vec<u64>)| {
                    ring.add_scaled(&sum, field.export(c), own)
                };
                assert_eq!(terms.fold(Vec::new(), add), *image);
            }
            cyclic[usize::from(found.cyclic)] += 1;
            Ok(())
        });
    }
    assert!(cyclic.iter().all(|&count| count >= 10), "{cyclic:?}");
}

#[test]
fn dixons_lifting_agrees_with_wiedemann_or_declines() {
    let mut answered = 0;
    for prime in [37, 101, 32003, 2147483647] {
        for_modules(prime, |ring, matrix, vectors, plain| {
            for points in [1, 4, 9] {
                let Some(found) = Method::Dixon(points).project(matrix, vectors)? else {
                    assert!(!plain.cyclic || prime < 1000);
                    continue;
                };
                assert_eq!((&found.minimal, found.cyclic), (&plain.minimal, plain.cyclic));
                let ratios =
                    |of: &Projection<_>| of.ratios(ring, vectors.len() - 1, &[1], &of.minimal);
                assert_eq!(ratios(&found)?, ratios(plain)?);
                answered += 1;
            }
            Ok(())
        });
    }
    assert!(answered > 60);
}
