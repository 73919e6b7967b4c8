use num_bigint::BigInt;
use num_integer::Integer;
use rand::{Rng, SeedableRng};

use super::spectrum::{Plan, Term};
use super::*;
use crate::context::{Random, test_job};

pub(crate) fn long_integer(random: &mut Random, most_limbs: usize) -> BigUint {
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

pub(crate) fn random_integer(random: &mut Random, limbs: usize) -> BigUint {
    from_limbs(&(0..limbs).map(|_| random.random()).collect::<Vec<u64>>())
}

#[test]
fn decimals_agree_with_the_library() {
    let random = &mut Random::seed_from_u64(5);
    let powers =
        (0..60).chain([2400, 5000, 9728]).map(|exponent| BigUint::from(10u8).pow(exponent));
    let mut values: Vec<_> = powers.flat_map(|power| [&power - 1u8, power]).collect();
    for limbs in [1, 2, 3, 17, cutoffs::DECIMAL, cutoffs::DECIMAL + 1, 300, 505, 1100] {
        values.extend([random_integer(random, limbs), from_limbs(&vec![u64::MAX; limbs])]);
    }
    for value in values {
        let mut text = Vec::new();
        decimal::write_decimal(&value, &mut text);
        assert_eq!(text, value.to_string().as_bytes());
        assert_eq!(parse_decimal(&text), value);
    }
}

#[test]
fn every_length_and_every_similar_integer_has_the_right_digits() {
    let random = &mut Random::seed_from_u64(6);
    let common = random_integer(random, cutoffs::SIMILAR_DECIMAL + 90);
    let mut values: Vec<_> = (1..=260).map(|limbs| from_limbs(&vec![u64::MAX; limbs])).collect();
    values.extend((0..200).map(|_| long_integer(random, 400) + 1u8));
    for round in 0..200 {
        // Factors of all lengths, and neighbours that only the last limb tells apart.
        let factor = random.random::<u64>() >> random.random_range(0..64) | 1;
        values.push(&common * factor + u8::from(round % 7 == 0));
    }
    let (powers, mut similar) = (DecimalPowers::new(64 * 400), SimilarDecimals::default());
    for value in &values {
        let mut text = Vec::new();
        similar.write(&powers, value, &mut text);
        assert_eq!(text, value.to_string().as_bytes());
    }
}

/// Random limbs, the largest integer of that length, and the least.
fn samples(random: &mut Random, limbs: usize) -> [BigUint; 3] {
    [
        random_integer(random, limbs),
        from_limbs(&vec![u64::MAX; limbs]),
        BigUint::ONE << (64 * limbs - 64),
    ]
}

#[test]
fn products_agree_with_the_library() {
    let (random, cutoff) = (&mut Random::seed_from_u64(10), cutoffs::PRODUCT);
    for (short, long) in [
        (1, 1),
        (16, 16),
        (cutoff - 1, 50),
        (cutoff, cutoff),
        (48, 48),
        (48, 49),
        (64, 64),
        (64, 65),
        (41, 700),
        (1024, 1024),
    ] {
        for (a, b) in samples(random, short).iter().zip(&samples(random, long)) {
            assert!(product::mul_long(a, b) == a * b && mul(b, a) == a * b, "{short} by {long}");
        }
    }
}

#[test]
fn sums_wrap_around_for_each_size_of_digit() {
    let random = &mut Random::seed_from_u64(11);
    for limbs in [32, 48, 64, 96, 256] {
        let (plan, modulus) = (Plan::new(limbs).unwrap(), (BigInt::ONE << (64 * limbs)) - 1);
        for _ in 0..12 {
            let mut pick = || {
                let length = [1, limbs - 1, limbs, 2 * limbs + 3][random.random_range(0..4)];
                samples(random, length)[random.random_range(0..3)].clone()
            };
            let integers: [BigUint; 5] = std::array::from_fn(|_| pick());
            let [a, b, c, d, _] = &integers.each_ref().map(|integer| plan.spectrum(integer));
            let sum = plan.sum(&integers[4], [Term::Plus(a, b), Term::Minus(c, d)]);
            let [a, b, c, d, start] = integers.map(BigInt::from);
            assert_eq!(BigInt::from(sum), (start + a * b - c * d).mod_floor(&modulus));
        }
    }
}

#[test]
fn divisions_agree_with_the_library() {
    let (random, shared, single) =
        (&mut Random::seed_from_u64(12), cutoffs::SHARED_DIVISION, cutoffs::DIVISION);
    for (length, quotient) in [
        (shared - 1, 40),
        (shared + 1, shared + 1),
        (40, 300),
        (300, 40),
        (single, single),
        (single + 1, single + 2),
        (200, 700),
    ] {
        for divisor in samples(random, length) {
            let prepared = Divisor::new(divisor.clone(), 64 * quotient.min(length) as u64);
            for multiple in samples(random, quotient).map(|quotient| quotient * &divisor) {
                for dividend in [&multiple - 1u8, &multiple + (&divisor >> 1), multiple] {
                    let expected = dividend.div_rem(&divisor);
                    assert!(
                        div_rem(&dividend, &divisor) == expected
                            && prepared.div_rem(&dividend) == expected
                    );
                }
            }
        }
    }
}

#[test]
fn a_growing_tree_agrees_with_plain_sums_and_remainders() {
    let random = &mut Random::seed_from_u64(13);
    let (mut tree, mut moduli) = (ProductTree::default(), Vec::new());
    for (kept, count) in [(0, 1), (0, 2), (1, 5), (4, 8), (8, 9), (2, 3), (3, 14)] {
        moduli.truncate(kept);
        moduli.resize_with(count, || long_integer(random, 2 * cutoffs::SHARED_PRODUCT) + 2u8);
        test_job(|job| tree.replace_after(job, kept, moduli[kept..].to_vec()));
        let product: BigUint = moduli.iter().product();
        let sum = tree.combine(moduli.iter().map(|modulus| modulus * 64u8 - 1u8).collect());
        assert_eq!(sum, moduli.iter().map(|m| (m * 64u8 - 1u8) * (&product / m)).sum());
        let long = random_integer(random, 3 * limb_count(&product));
        for integer in [BigUint::ZERO, BigUint::ONE, &product - 1u8, product, sum, long] {
            let remainders = test_job(|job| tree.remainders(job, &integer));
            assert_eq!(remainders.len(), count);
            for (remainder, modulus) in remainders.iter().zip(&moduli) {
                assert!(remainder <= modulus && remainder % modulus == &integer % modulus);
            }
        }
    }
}
