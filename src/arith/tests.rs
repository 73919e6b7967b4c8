use rand::{Rng, SeedableRng};

use super::*;
use crate::context::Random;

fn agrees_with_wide_integers<F: Field>(field: F) {
    let p = field.modulus();
    let mut random = Random::seed_from_u64(p);
    let mut residues = vec![0, 1, p - 1, p / 2, (p / 2 + 1) % p];
    residues.extend((0..40).map(|_| random.random_range(0..p)));
    let modulo = |value: u128| field.element((value % u128::from(p)) as u64);
    for &a in &residues {
        let (x, mut sum, mut expected) = (field.element(a), F::Sum::default(), 0);
        assert_eq!(field.residue(x), a);
        assert!(a == 0 || field.mul(x, field.inv(x)) == F::ONE);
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
        agrees_with_wide_integers(CentredField::new(p));
        agrees_with_wide_integers(PrimeField::new(p));
    }
    for p in [2147483659, 4611686018427388039, 9223372036854775783] {
        agrees_with_wide_integers(PrimeField::new(p));
    }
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
