use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use rand::{Rng, SeedableRng};

use super::*;
use crate::context::{Random, test_job};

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
    for p in [2147483659, 4611686018427388039, 9223372036854775783] {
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

fn long_integer(random: &mut Random, most_limbs: usize) -> BigUint {
    let limb = |random: &mut Random| {
        [0, u64::MAX, random.random(), random.random()][random.random_range(0..4)]
    };
    let limbs: Vec<u64> = (0..random.random_range(0..=most_limbs)).map(|_| limb(random)).collect();
    from_limbs(&limbs) >> random.random_range(0..64)
}

#[test]
fn lehmer_agrees_with_the_binary_gcd() {
    let random = &mut Random::seed_from_u64(1);
    for _ in 0..3000 {
        let common = long_integer(random, 3) + 1u8;
        let [a, b] = [(); 2].map(|()| long_integer(random, 8) * &common);
        assert_eq!(gcd(&a, &b), a.gcd(&b));
    }
}

/// The pair whose steps in Euclid's algorithm have these quotients.
fn with_quotients(quotients: &[BigUint], gcd: BigUint) -> [BigUint; 2] {
    quotients.iter().rfold([gcd, BigUint::ZERO], |[a, b], quotient| [quotient * &a + b, a])
}

#[test]
fn very_long_integers_have_the_steps_that_they_were_built_from() {
    let random = &mut Random::seed_from_u64(3);
    for round in 0..24 {
        // Runs of ones beside quotients too long for a half-gcd are where leading limbs mislead.
        let mut quotient = |_| match random.random_range(0..3000) {
            0 => BigUint::from(1u64 << random.random_range(28..40)),
            1..1500 => BigUint::from(1u8),
            _ => BigUint::from(random.random_range(1..1u32 << 12)),
        };
        let mut quotients: Vec<BigUint> = (0..6000 + 500 * round).map(&mut quotient).collect();
        let place = random.random_range(1..quotients.len() - 1);
        quotients[place] = BigUint::from(3u8).pow([30, 300, 9000][round % 3]);
        let common = long_integer(random, 200 * (round % 2) + 1) + 1u8;
        let [modulus, residue] = with_quotients(&quotients, common.clone());
        assert_eq!(gcd(&modulus, &residue), common);

        let [numerator, _] = with_quotients(&quotients[place + 1..], common);
        let [denominator, _] = with_quotients(&quotients[..place], 1u8.into());
        let numerator = BigInt::from(numerator) * [1, -1][place % 2];
        let found = test_job(|job| euclid::reconstruct(job, &residue, &modulus));
        assert!(found == Some((numerator, denominator)), "round {round}");
    }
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

    fn set_scale(&mut self, scale: &BigUint) {
        self.scale = scale.clone();
    }

    fn scaled(&self, index: usize) -> BigInt {
        let half = &self.modulus >> 1u8;
        BigInt::from((&self.residues[index] * &self.scale + &half) % &self.modulus)
            - BigInt::from(half)
    }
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
        let found = test_job(|job| {
            Fractions::reconstruct(job, &mut images, &1u8.into())?.unwrap().into_rationals(job)
        });
        assert_eq!(found, fractions);
    }
}

fn random_integer(random: &mut Random, limbs: usize) -> BigUint {
    from_limbs(&(0..limbs).map(|_| random.random()).collect::<Vec<u64>>())
}

#[test]
fn decimals_agree_with_the_library() {
    let random = &mut Random::seed_from_u64(5);
    let powers = (0..60).chain([2400, 2500]).map(|exponent| BigUint::from(10u8).pow(exponent));
    let mut values: Vec<_> = powers.flat_map(|power| [&power - 1u8, power]).collect();
    for limbs in [1, 2, 3, 17, 127, 128, 129] {
        values.extend([random_integer(random, limbs), from_limbs(&vec![u64::MAX; limbs])]);
    }
    for value in values {
        let mut text = Vec::new();
        decimal::write_decimal(&value, &mut text);
        assert_eq!(text, value.to_string().as_bytes());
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
    let found = test_job(|job| {
        Fractions::reconstruct(job, &mut images, &BigUint::from(1u8))?.unwrap().into_rationals(job)
    });
    let expected = denominators.into_iter().map(|d| Rational::new(1.into(), d.into()));
    assert_eq!(found, expected.collect::<Vec<_>>());
}
