use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use rand::{Rng, SeedableRng};

use super::integer::tests::{long_integer, random_integer};
use super::*;
use crate::context::{Job, Random, test_job};
use crate::error::Result;

fn agrees_with_wide_integers<F: FiniteField>(field: F, residue: impl Fn(F::Element) -> u64) {
    let p = field.capped_cardinality();
    let mut random = Random::seed_from_u64(p);
    let mut residues = vec![0, 1, p - 1, p / 2, (p / 2 + 1) % p];
    residues.extend((0..40).map(|_| random.random_range(0..p)));
    let modulo = |value: u128| field.element((value % u128::from(p)) as u64);
    for &a in &residues {
        let (x, mut sum, mut expected) = (field.element(a), F::Sum::default(), 0);
        assert_eq!(residue(x), a);
        assert!(a == 0 || field.mul(x, field.inv(x)) == field.one());
        for &b in &residues {
            let (y, a, b) = (field.element(b), u128::from(a), u128::from(b));
            assert_eq!(field.add(x, y), modulo(a + b));
            assert_eq!(field.sub(x, y), modulo(a + u128::from(p) - b));
            assert_eq!(field.mul(x, y), modulo(a * b));
            sum = field.add_product(sum, x, y);
            expected += a * b % u128::from(p);
            assert_eq!(field.reduce(sum), modulo(expected));
        }
    }
}

#[test]
fn fields_agree_with_wide_integers() {
    for p in [2, 3, 251, 32003, 1073741827, 2147483647] {
        agrees_with_wide_integers(CentredField::new(p), |x| CentredField::new(p).residue(x));
        agrees_with_wide_integers(PrimeField::new(p), |x| x);
    }
    for p in [2147483659, 4611686018427388039, 9223372036854775783, (1 << 63) + 29, u64::MAX - 58] {
        agrees_with_wide_integers(PrimeField::new(p), |x| x);
    }
}

#[test]
fn fields_satisfy_the_axioms() {
    for p in [2, 3, 251, 32003, 2147483647] {
        axioms::check_finite_field(CentredField::new(p));
    }
    for p in [2, 3, 32003, 2147483659, 9223372036854775783] {
        axioms::check_finite_field(PrimeField::new(p));
    }
    let fractions = [(2, 3), (-7, 4), (5, 1), (i64::MAX, -6), (1, i64::MIN)];
    axioms::check_field(Rationals, &fractions.map(|(n, d)| Rational::new(n.into(), d.into())));
}

#[test]
fn extreme_sums_reduce() {
    for p in [2, 3, 32003, 1073741827, 2147483647] {
        let field = CentredField::new(p);
        assert!(field.products_per_fold() >= 5);
        for sum in [i64::MIN, i64::MIN + 1, -1, i64::MAX - 1, i64::MAX] {
            let expected = field.element(sum.rem_euclid(p as i64) as u64);
            assert_eq!(field.reduce(sum), expected);
            assert_eq!(field.reduce(field.fold(sum)), expected);
        }
    }
}

#[test]
fn primality_agrees_with_trial_division() {
    for n in 0..3000u64 {
        assert_eq!(is_prime(n), n >= 2 && (2..n).all(|d| n % d != 0), "{n}");
    }
    for strong_pseudoprime in [3215031751, 2152302898747, 3825123056546413051] {
        assert!(!is_prime(strong_pseudoprime));
    }
    assert!(is_prime(9223372036854775783));
}

struct Images {
    modulus: BigUint,
    residues: Vec<BigUint>,
    scale: BigUint,
}

impl Residues for Images {
    fn modulus(&self) -> &BigUint {
        &self.modulus
    }

    fn count(&self) -> usize {
        self.residues.len()
    }

    fn set_scale(&mut self, _: &Job, scale: &BigUint) -> Result<()> {
        self.scale = scale.clone();
        Ok(())
    }

    fn scaled(&self, index: usize) -> BigInt {
        let half = &self.modulus >> 1u8;
        BigInt::from((&self.residues[index] * &self.scale + &half) % &self.modulus)
            - BigInt::from(half)
    }
}

fn recognized(images: &mut Images) -> Vec<Rational> {
    test_job(|job| {
        let mut recognition = Recognition::new(job, None);
        assert!(recognition.advance(job, images)?);
        let rationals = recognition.rationals(job, false)?;
        assert_eq!(
            recognition.take_fractions(job)?.numerators,
            Fractions::from_rationals(&rationals).numerators
        );
        Ok(rationals)
    })
}

#[test]
fn fractions_are_reconstructed_although_one_prime_lies() {
    let (random, liar) = (&mut Random::seed_from_u64(2), 1073741827u64);
    let honest = BigUint::from(9223372036854775783u64).pow(40);
    let modulus = &honest * liar;
    for _ in 0..40 {
        let shared = long_integer(random, 10) + 1u8;
        let mut fraction = |_| {
            let numerator =
                BigInt::from(long_integer(random, 12)) * [1, -1][random.random_range(0..2)];
            Rational::new(numerator, (&shared * random.random_range(1..50u8)).into())
        };
        let fractions: Vec<Rational> = (0..6).map(&mut fraction).collect();
        let image = |fraction: &Rational| {
            let inverse = fraction.denominator().modinv(&modulus.clone().into()).unwrap();
            (fraction.numerator() * inverse + BigInt::from(honest.clone()))
                .mod_floor(&modulus.clone().into())
        };
        let residues = fractions.iter().map(|fraction| image(fraction).into_parts().1).collect();
        let mut images = Images { modulus: modulus.clone(), residues, scale: 1u8.into() };
        let found = recognized(&mut images);
        assert_eq!(found, fractions);
    }
}

#[test]
fn shared_denominators_cancel_as_each_gcd_would() {
    let random = &mut Random::seed_from_u64(6);
    for (limbs, count) in [(0, 40), (1, 3), (2, 300), (9, 40), (140, 12)] {
        let mut factors: Vec<BigUint> = [2u32, 3, 5, 37, 1021].map(BigUint::from).into();
        factors.extend([(); 2].map(|()| random_integer(random, limbs) + 1u8));
        let mut product = |most: u32| -> BigUint {
            let power =
                |f: &BigUint| f.pow(random.random_range(0..=if f.bits() > 10 { 1 } else { most }));
            factors.iter().map(power).product()
        };
        let denominator = product(90) * &factors[5] * &factors[6];
        let mut numerators: Vec<BigInt> = (0..count).map(|_| product(70).into()).collect();
        numerators.extend([BigInt::ZERO, -BigInt::from(denominator.clone()), -&numerators[0]]);
        let expected: Vec<_> = (numerators.iter())
            .map(|n| (n, BigInt::from(denominator.clone())))
            .map(|(n, d)| Rational::in_lowest_terms(n / n.gcd(&d), &d / n.gcd(&d)))
            .collect();
        let fractions =
            || Fractions { numerators: numerators.clone(), denominator: denominator.clone() };
        assert_eq!(test_job(|job| fractions().into_rationals(job)), expected);
    }
}

#[test]
fn reconstruction_starts_again_where_the_denominators_do() {
    let modulus = (BigUint::from(1u8) << 521u32) - 1u8;
    let denominators = [3u8, 5].map(|base| (1..=9).map(move |k| BigUint::from(base).pow(20 * k)));
    let denominators: Vec<_> = denominators.into_iter().flatten().collect();
    let residues = denominators.iter().map(|d| d.modinv(&modulus).unwrap()).collect();
    let mut images = Images { modulus, residues, scale: BigUint::ZERO };
    let found = recognized(&mut images);
    let expected = denominators.into_iter().map(|d| Rational::new(1.into(), d.into()));
    assert_eq!(found, expected.collect::<Vec<_>>());
}

#[test]
fn recognition_goes_on_as_the_modulus_grows() {
    let random = &mut Random::seed_from_u64(7);
    let (mut denominator, mut fractions) = (BigUint::ONE, Vec::<Rational>::new());
    for index in 0..12 {
        denominator *= random_integer(random, 1) + 1u8;
        fractions.push(Rational::new(
            random_integer(random, index + 1).into(),
            denominator.clone().into(),
        ));
    }
    // A guess that has nothing to do with the fractions is dropped, and costs no precision.
    for guess in [None, Some(denominator), Some(random_integer(random, 9))] {
        let found = test_job(|job| {
            let mut recognition = Recognition::new(job, guess.as_ref());
            for exponent in 1..=15 {
                let modulus = BigInt::from(9223372036854775783u64).pow(exponent);
                let image = |f: &Rational| {
                    (f.numerator() * f.denominator().modinv(&modulus).unwrap() % &modulus)
                        .into_parts()
                        .1
                };
                let residues = fractions.iter().map(image).collect();
                let mut images =
                    Images { modulus: modulus.into_parts().1, residues, scale: BigUint::ONE };
                recognition.advance(job, &mut images)?;
            }
            recognition.rationals(job, false)
        });
        assert_eq!(found, fractions);
    }
}

#[test]
fn growing_denominators_cancel_as_each_gcd_would() {
    let random = &mut Random::seed_from_u64(8);
    for (start, steps) in [(BigUint::ONE, [1, 40, 0, 0]), (BigUint::ONE << 17000, [0, 0, 1, 3])] {
        let mut own = vec![start];
        for index in 0..24 {
            own.push(&own[index] * (random_integer(random, steps[index % 4]) + 1u8 + index % 3));
        }
        let denominator = own[24].clone();
        let widen = |own: &BigUint| {
            BigInt::from(&denominator / own * long_integer(random, 50))
                * [1, -1][random.random_range(0..2)]
        };
        let numerators: Vec<BigInt> = own.iter().map(widen).collect();
        let expected: Vec<_> = numerators
            .iter()
            .map(|n| Rational::new(n.clone(), denominator.clone().into()))
            .collect();
        let fractions = Fractions { numerators, denominator };
        assert_eq!(test_job(|job| fractions.clone().into_rationals(job)), expected);
    }
}

#[test]
fn long_integers_reduce_as_by_division() {
    let random = &mut Random::seed_from_u64(9);
    for p in [2, 3, 1073741827, (1 << 56) - 5, (1 << 61) - 1, 9223372036854775783] {
        for limbs in 0..24 {
            for integer in [random_integer(random, limbs), from_limbs(&vec![u64::MAX; limbs])] {
                let residue = PrimeField::new(p).reduce_limbs(integer.iter_u64_digits());
                let reducer = super::integer::WordReducer::new(PrimeField::new(p), 20);
                assert_eq!(reducer.reduce(integer.iter_u64_digits()), residue);
                assert_eq!(BigUint::from(residue), integer % p);
            }
        }
    }
}
