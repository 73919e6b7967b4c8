//! Lattices, irreducibility and splittings, against their defining properties.

use num_bigint::BigInt;
use num_traits::Signed;
use rand::Rng;

use super::integral::product;
use super::{Splitting, is_irreducible, lattice};
use crate::arith::{Arithmetic, Field, PrimeField, Rational, previous_prime};
use crate::context::test_job;
use crate::upoly::Univariate;

fn integers(values: &[i64]) -> Vec<BigInt> {
    values.iter().map(|&value| value.into()).collect()
}

fn monic(poly: &[BigInt]) -> Vec<Rational> {
    poly.iter().map(|c| Rational::new(c.clone(), poly[poly.len() - 1].clone())).collect()
}

/// The polynomial whose roots are the sums ±√a ± √b ± ..., which is reducible modulo every prime.
fn swinnerton_dyer(radicands: &[i64]) -> Vec<BigInt> {
    radicands.iter().fold(integers(&[0, 1]), |poly, &radicand| {
        // The polynomial at x + √r is even + odd √r.
        let (mut even, mut odd) = (vec![BigInt::ZERO], vec![BigInt::ZERO]);
        for coefficient in poly.iter().rev() {
            let step = |own: &[BigInt], other: &[BigInt], factor: i64| {
                let mut sum = product(own, &integers(&[0, 1]));
                sum.iter_mut().zip(other).for_each(|(sum, other)| *sum += other * factor);
                sum
            };
            (even, odd) = (step(&even, &odd, radicand), step(&odd, &even, 1));
            even[0] += coefficient;
        }
        let norm = product(&even, &even).into_iter().zip(product(&odd, &odd));
        norm.map(|(even, odd)| even - odd * radicand).take(2 * poly.len() - 1).collect()
    })
}

#[test]
fn a_reduced_basis_keeps_its_volume_and_meets_both_conditions() {
    test_job(|job| {
        let mut random = job.random();
        for size in (1..7).cycle().take(30) {
            let entry = |row, column, random: &mut crate::context::Random| match column {
                _ if column == row => BigInt::from(random.random_range(1..1u64 << 40)),
                _ if column < row => BigInt::from(random.random::<i64>()),
                _ => BigInt::ZERO,
            };
            let row = |row| (0..size).map(|column| entry(row, column, &mut random)).collect();
            let mut rows: Vec<Vec<BigInt>> = (0..size).map(row).collect();
            let volume: BigInt = (0..size).map(|at| rows[at][at].pow(2)).product();
            let volumes = lattice::reduce(job, &mut rows)?;
            assert_eq!(volumes[size], volume);

            let field = crate::arith::Rationals;
            let dot = |a: &[Rational], b: &[Rational]| {
                a.iter()
                    .zip(b)
                    .fold(0.into(), |sum: Rational, (a, b)| field.add(sum, field.mul(a, b)))
            };
            let mut orthogonal: Vec<Vec<Rational>> = Vec::new();
            for (index, row) in rows.iter().enumerate() {
                let mut rest: Vec<_> = row.iter().map(|entry| field.integer(entry)).collect();
                for earlier in &orthogonal {
                    let share = field.mul(dot(&rest, earlier), field.inv(dot(earlier, earlier)));
                    assert!(share.numerator().abs() * 2 <= *share.denominator());
                    rest = rest
                        .iter()
                        .zip(earlier)
                        .map(|(a, b)| field.sub(a, field.mul(&share, b)))
                        .collect();
                }
                let length = dot(&rest, &rest);
                assert_eq!(
                    length,
                    Rational::new(volumes[index + 1].clone(), volumes[index].clone())
                );
                assert!(
                    orthogonal.last().is_none_or(|last| dot(last, last) <= length.times_word(2))
                );
                orthogonal.push(rest);
            }
        }
        Ok(())
    });
}

#[test]
fn irreducible_polynomials_and_their_products() {
    let irreducible = [
        integers(&[0, 1]),
        integers(&[-7, 3]),
        integers(&[-5, 0, 1]),
        integers(&[1, 0, 0, 0, 1]),
        integers(&[16, 0, 0, 0, 81]),
        integers(&[-1, -1, 0, 0, 0, 1]),
        // Its group is A4, so that it has a factor of degree 1 or 2 modulo every prime.
        integers(&[12, 8, 0, 0, 1]),
        integers(&[1073741789, 0, 1]),
        swinnerton_dyer(&[2, 3, 5]),
        swinnerton_dyer(&[-1, 7, 1000003]),
    ];
    test_job(|job| {
        for (index, poly) in irreducible.iter().enumerate() {
            assert!(is_irreducible(job, &monic(poly))?, "{poly:?}");
            for other in &irreducible[index..] {
                assert!(!is_irreducible(job, &monic(&product(poly, other)))?, "{poly:?} {other:?}");
            }
        }
        assert!(is_irreducible(job, &monic(&swinnerton_dyer(&[2, 3, 5, 7, 11])))?);
        // With a product of two radicands among them, the sums fall into two orbits.
        assert!(!is_irreducible(job, &monic(&swinnerton_dyer(&[2, 3, 5, 7, 15])))?);
        Ok(())
    });
}

#[test]
fn a_splitting_factors_the_polynomial_and_inverts_the_reduction() {
    let poly = integers(&[-1, -1, 0, 0, 0, 0, 2]);
    let primes = std::iter::successors(previous_prime(120), |&prime| previous_prime(prime));
    test_job(|job| {
        let mut shapes = std::collections::BTreeSet::new();
        for field in primes.clone().chain(previous_prime(1 << 30)).map(PrimeField::new) {
            let (ring, minimal) = (Univariate::new(job, field), monic(&poly));
            let Some(splitting) = Splitting::new(job, field, &minimal, 6)? else { continue };
            let Splitting { factors, reduction, interpolation } = splitting;
            let whole =
                factors.iter().try_fold(vec![1], |whole, factor| ring.mul(&whole, factor))?;
            assert!(minimal.iter().map(|c| field.fraction(c).unwrap()).eq(whole));
            let element = [3, 1, 4, 1, 5, 9].map(|digit| field.small_integer(digit));
            let apply = |matrix: &[Vec<u64>], vector: &[u64]| -> Vec<u64> {
                let term = |sum, (a, b): (&u64, &u64)| field.add(sum, field.mul(a, b));
                matrix.iter().map(|row| row.iter().zip(vector).fold(0, term)).collect()
            };
            let mut residues = Vec::new();
            for factor in &factors {
                let mut rest = ring.remainder(&crate::upoly::trimmed(element.to_vec()), factor)?;
                rest.resize(factor.len() - 1, 0);
                residues.append(&mut rest);
            }
            assert_eq!(apply(&reduction, &element), residues);
            assert_eq!(apply(&interpolation, &residues), element);
            let degrees: Vec<_> = factors.iter().map(|factor| factor.len() - 1).collect();
            for highest in 1..7 {
                let top = degrees.last().copied().filter(|&top| degrees[0] == 1 && top <= highest);
                assert_eq!(Splitting::degree_beside_root(job, field, &minimal, highest)?, top);
            }
            shapes.insert(degrees);
        }
        assert!(shapes.len() > 3);
        Ok(())
    });
}
