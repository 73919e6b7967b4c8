use super::ntt::{PRIMES, Tables, Transform};
use super::*;
use crate::arith::{Arithmetic, FiniteField};
use crate::context::{Random, test_job};
use crate::error::Result;
use crate::finite::tests::{binary, extension, prime_near};
use crate::linalg::test_field::GaloisField;
use crate::linalg::{Available, Portable, WordKernel};

fn for_fields(case: impl Fn(&Univariate, &mut Random) -> Result<()>) {
    for prime in [2, 3, 101, 32003, 998244353, 2147483647, 4294967311, u64::MAX - 58] {
        test_job(|job| case(&Univariate::new(job, PrimeField::new(prime)), &mut job.random()));
    }
}

fn monic(ring: &Univariate, random: &mut Random, degree: usize) -> UniPoly {
    (0..degree).map(|_| ring.field.random(random)).chain([1]).collect()
}

fn plain_product(field: PrimeField, a: &[u64], b: &[u64]) -> UniPoly {
    let mut product = vec![0; a.len() + b.len()];
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        product[i + j] = field.add(product[i + j], field.mul(a[i], b[j]));
    }
    trimmed(product)
}

fn plain_gcd(ring: &Univariate, a: &[u64], b: &[u64]) -> UniPoly {
    let (mut a, mut b) = (ring.monic(a), ring.monic(b));
    while !b.is_empty() {
        if a.len() >= b.len() {
            a = ring.monic(&ring.sub(&a, &[&vec![0; a.len() - b.len()], &b[..]].concat()));
        }
        if a.len() < b.len() {
            std::mem::swap(&mut a, &mut b);
        }
    }
    a
}

#[test]
fn the_transform_agrees_on_every_back_end() {
    for prime in PRIMES {
        let tables = test_job(|job| Tables::new(job, prime, 256));
        let start: Vec<[u32; 8]> =
            (0..32).map(|i| std::array::from_fn(|j| 2 * prime - 1 - i * i * j as u32)).collect();
        let mut portable = start.clone();
        Transform::<false>(&tables, &mut portable).run(Portable);
        for (name, backend) in Available::all() {
            let mut values = start.clone();
            backend.run(Transform::<false>(&tables, &mut values));
            assert_eq!(values, portable, "{name}");
        }
    }
}

#[test]
fn products_and_quotients_agree_with_the_plain_ones() {
    for_fields(|ring, random| {
        let largest = vec![ring.field.modulus() - 1; 256];
        assert_eq!(ring.mul(&largest, &largest)?, plain_product(ring.field, &largest, &largest));
        for (m, n) in [(0, 0), (5, 300), (40, 40), (33, 31), (300, 213), (129, 700)] {
            let (a, b) = (monic(ring, random, m), monic(ring, random, n));
            let product = plain_product(ring.field, &a, &b);
            assert_eq!(ring.mul(&a, &b)?, product);
            assert_eq!(
                ring.mul_part(&a, &b, m..n + 9)?,
                trimmed(high(low(&product, n + 9), m).to_vec())
            );
            let rest = trimmed(monic(ring, random, n)[..n].to_vec());
            assert_eq!(ring.div_rem(&ring.add(&product, &rest), &b)?, (a, rest));
        }
        Ok(())
    });
}

#[test]
fn the_half_gcd_agrees_with_euclid() {
    for_fields(|ring, random| {
        for (common, m, n) in [(0, 1100, 1099), (850, 300, 260), (3, 40, 500), (200, 0, 200)] {
            let common = monic(ring, random, common);
            let [a, b] = [m, n]
                .map(|degree| plain_product(ring.field, &common, &monic(ring, random, degree)));
            assert_eq!(ring.gcd(&a, &b)?, plain_gcd(ring, &a, &b));
        }
        Ok(())
    });
}

#[test]
fn berlekamp_massey_recovers_a_fraction() {
    for_fields(|ring, random| {
        assert_eq!(ring.minimal_polynomial(&[0, 0, 0, 0])?, [1]);
        assert_eq!(ring.minimal_polynomial(&[0, 1, 0, 0])?, [0, 0, 1]);
        for degree in [1, 7, 260] {
            let (denominator, numerator) =
                (monic(ring, random, degree), monic(ring, random, degree - 1));
            let inverse = ring.inverse_series(&reversed(&denominator, degree + 1), 2 * degree)?;
            let mut terms =
                ring.mul_part(&reversed(&numerator, degree), &inverse, 0..2 * degree)?;
            terms.resize(2 * degree, 0);
            let (minimal, inverse) = ring.recurrence(&terms)?;
            let product = ring.mul(&inverse, &ring.numerator(&terms, &minimal)?)?;
            assert_eq!(ring.remainder(&product, &minimal)?, ring.remainder(&[1], &minimal)?);
            assert_eq!(
                ring.mul(&minimal, &plain_gcd(ring, &denominator, &numerator))?,
                denominator
            );
            assert!(ring.cancels(&minimal, &terms)? && !ring.cancels(&[1], &terms)?);
            assert_eq!(ring.numerator(&terms, &denominator)?, numerator);
        }
        Ok(())
    });
}

#[test]
fn squarefree_parts_and_roots_in_small_characteristic() {
    for_fields(|ring, _| {
        let roots: Vec<u64> = (0..ring.field.modulus().min(5)).collect();
        let (mut poly, mut part) = (vec![1], vec![1]);
        for (&root, multiplicity) in roots.iter().zip([12, 9, 1, 101, 2]) {
            let factor = [ring.field.neg(root), 1];
            part = plain_product(ring.field, &part, &factor);
            (0..multiplicity).for_each(|_| poly = plain_product(ring.field, &poly, &factor));
        }
        assert_eq!((ring.squarefree_part(&poly)?, ring.roots(&poly)?), (part, roots));
        Ok(())
    });
}

#[test]
fn power_traces_are_sums_over_the_roots() {
    let field = PrimeField::new(32003);
    test_job(|job| {
        let (ring, random) = (Univariate::new(job, field), &mut job.random());
        let product =
            (0..70).fold(vec![1], |poly, root| plain_product(field, &poly, &[field.neg(root), 1]));
        let (t, v) = (monic(&ring, random, 69), monic(&ring, random, 50));
        let term = |root, power| {
            field.mul(ring.evaluate(&v, root), field.pow(ring.evaluate(&t, root), power))
        };
        let sums =
            (0..140).map(|power| (0..70).fold(0, |sum, root| field.add(sum, term(root, power))));
        assert_eq!(
            ring.power_traces(&t, &ring.modulus(&product)?, &[(&v, 140)])?,
            [sums.collect::<Vec<_>>()]
        );
        Ok(())
    });
}

#[test]
fn an_approximant_basis_finds_the_generator_of_a_matrix_fraction() {
    const SIZE: usize = 3;
    for_fields(|ring, random| {
        let degrees = [40, 41, 43];
        let mut entries = Vec::new();
        for (row, column) in (0..SIZE).flat_map(|row| (0..SIZE).map(move |column| (row, column))) {
            entries.push(monic(ring, random, degrees[row]));
            entries[row * SIZE + column][0] = u64::from(row == column);
        }
        let matrix = PolyMatrix::new(SIZE, entries);
        let (mut columns, mut basis) =
            (Vec::new(), ApproximantBasis::new(ring.job, ring.field, SIZE, 20)?);
        for _ in 0..20 {
            let right =
                degrees.map(|degree| trimmed(monic(ring, random, degree)[..degree].to_vec()));
            let series = ring.solve_series(&matrix, &right, 200)?.unwrap();
            assert_eq!(ring.solve_by_lifting(&matrix, &right, 200)?.as_ref(), Some(&series));
            let product =
                ring.matrix_product(&matrix, &PolyMatrix::new(1, series.clone()), 0..200)?;
            assert_eq!(product.entries, right);
            columns.push(series);
        }
        for order in 0..56 {
            let row = |row: usize| columns.iter().map(move |column| column[row][order]);
            let term: Vec<u64> = (0..SIZE).flat_map(row).collect();
            basis.push(ring.job, &term)?;
        }
        assert!(basis.degrees().eq(degrees) && basis.gap() > 2);
        for series in columns {
            let product =
                ring.matrix_product(&basis.smallest_rows(), &PolyMatrix::new(1, series), 0..200)?;
            assert!(
                product.entries.iter().zip(degrees).all(|(entry, degree)| entry.len() <= degree)
            );
        }
        Ok(())
    });
}

#[test]
fn products_roots_and_squarefree_parts_over_extension_fields() {
    for field in GaloisField::ALL {
        test_job(|job| {
            let (ring, random) = (Univariate::new(job, field), &mut job.random());
            let mut roots: Vec<_> = (0..9).map(|_| field.random(random)).collect();
            roots.sort_unstable();
            roots.dedup();
            let mut squarefree = ring.random_irreducible(3)?;
            let mut poly = squarefree.clone();
            for (multiplicity, &root) in (1..).zip(&roots) {
                let factor = [field.neg(root), field.one()];
                squarefree = ring.mul(&squarefree, &factor)?;
                poly = (0..multiplicity).try_fold(poly, |poly, _| ring.mul(&poly, &factor))?;
            }
            assert_eq!(ring.squarefree_part(&poly)?, squarefree);
            assert_eq!(ring.roots(&poly)?, roots);

            // These lengths are beyond the schoolbook's, where a prime field would take transforms.
            let [a, b] = [70, 50].map(|n| trimmed((0..n).map(|_| field.random(random)).collect()));
            let (product, point) = (ring.mul(&a, &b)?, field.random(random));
            let value = field.mul(ring.evaluate(&a, point), ring.evaluate(&b, point));
            assert_eq!(ring.evaluate(&product, point), value);
            assert_eq!(ring.div_rem(&product, &b)?, (a, Vec::new()));
            Ok(())
        });
    }
}

#[test]
fn short_powers_agree_with_repeated_products() {
    crate::context::test_job(|job| {
        for (prime, degree) in [(3, 2), (32003, 3), (2147483647, 2), (2147483647, 41)] {
            let (field, mut random) = (PrimeField::new(prime), job.random());
            let ring = Univariate::new(job, field);
            let modulus: Vec<u64> = (0..=degree).map(|_| field.random_unit(&mut random)).collect();
            let expected =
                ring.pow_mod(&[prime - 1, 1], &(prime / 2).into(), &ring.modulus(&modulus)?)?;
            assert_eq!(
                super::short_powers::linear_power(field, prime - 1, prime / 2, &modulus)
                    .map(trimmed),
                Some(expected)
            );
        }
        Ok(())
    });
}

#[test]
fn products_of_long_elements_agree_with_the_schoolbook() {
    let fields = [
        prime_near(64, 13),
        prime_near(256, -189),
        binary(&[8, 4, 3, 1, 0]),
        extension(3, 5),
        extension(32003, 2),
        extension(u64::MAX - 58, 2),
    ];
    for description in fields {
        let field = description.medium().unwrap();
        test_job(|job| {
            let (ring, random) = (Univariate::new(job, field), &mut job.random());
            let dense: Vec<_> = (0..210).map(|_| field.random(random)).collect();
            let largest = [field.element(0), field.neg(field.one())].map(|c| [c; 60]);
            for (a, b, wanted) in [
                (&dense[..101], &dense[101..], 0..209),
                (&dense[..50], &dense[..], 49..210),
                (&dense[..120], &dense[90..], 0..70),
                (&largest[1], largest.as_flattened(), 0..179),
            ] {
                let expected = ring.schoolbook([(a, b); 2].into_iter(), wanted.clone());
                let length = wanted.end.max(a.len() + b.len() - 1 - wanted.start);
                for plan in [spectrum::Plan::PLAIN, ring.kronecker_plan(length, 2)?.unwrap()] {
                    let [a, b] = [a, b].map(|poly| ring.spectrum(&plan, low(poly, wanted.end)));
                    let (a, b) = (a?, b?);
                    let pairs = [(&a, &b); 2].into_iter();
                    assert_eq!(ring.sum_of_products(&plan, pairs, wanted.clone())?, expected);
                }
            }
            Ok(())
        });
    }
}
