//! The axioms of each trait, which every implementation is tested against.

use num_bigint::{BigInt, BigUint};
use rand::SeedableRng;

use super::{Arithmetic, Field, FiniteField, Rational};
use crate::context::Random;

pub(crate) fn check_ring<A: Arithmetic>(ring: A, samples: &[A::Element]) {
    let special = [A::ZERO, ring.one(), ring.neg(ring.one())];
    let samples = [&special[..], samples].concat();
    assert!(ring.is_zero(&ring.reduce(A::Sum::default())) && !ring.is_zero(&ring.one()));
    let (mut delayed, mut plain) = (A::Sum::default(), A::ZERO);
    for a in &samples {
        assert_eq!(ring.add(a, A::ZERO), *a);
        assert_eq!(ring.mul(a, ring.one()), *a);
        assert_eq!(ring.add(a, ring.neg(a)), A::ZERO);
        assert_eq!(ring.pow(a.clone(), 3), ring.mul(a, ring.mul(a, a)));
        for b in &samples {
            assert_eq!(ring.add(a, b), ring.add(b, a));
            assert_eq!(ring.mul(a, b), ring.mul(b, a));
            assert_eq!(ring.add(ring.sub(a, b), b), *a);
            for c in &samples {
                assert_eq!(ring.add(ring.add(a, b), c), ring.add(a, ring.add(b, c)));
                assert_eq!(ring.mul(ring.mul(a, b), c), ring.mul(a, ring.mul(b, c)));
                assert_eq!(ring.mul(a, ring.add(b, c)), ring.add(ring.mul(a, b), ring.mul(a, c)));
                (delayed, plain) =
                    (ring.add_product(delayed, a, c), ring.add(plain, ring.mul(a, c)));
            }
            assert_eq!(ring.reduce(delayed.clone()), plain);
        }
    }
}

pub(crate) fn check_field<K: Field>(field: K, samples: &[K::Element]) {
    check_ring(field, samples);
    assert_eq!(field.checked_inv(&K::ZERO), None);
    for a in samples.iter().filter(|a| !field.is_zero(a)) {
        assert_eq!(field.mul(a, field.inv(a)), field.one());
    }
    assert_eq!(field.integer(&field.characteristic().into()), K::ZERO);
    assert_eq!(field.small_integer(1), field.one());
    let integers = [0, 1, -1, 6, -35, i64::MAX, i64::MIN];
    for (m, n) in integers.into_iter().flat_map(|m| integers.map(|n| (m, n))) {
        let (a, b, product) = (field.small_integer(m), field.small_integer(n), BigInt::from(m) * n);
        assert_eq!(field.integer(&(BigInt::from(m) + n)), field.add(&a, &b));
        assert_eq!(field.integer(&product), field.mul(&a, &b));
        let digits = product.magnitude().to_string();
        assert_eq!(field.decimal(digits.as_bytes()), field.integer(&digits.parse().unwrap()));
        if let Some(inverse) = field.checked_inv(&b) {
            let fraction = field.fraction(&Rational::new(m.into(), n.into()));
            assert_eq!(fraction, Some(field.mul(&a, inverse)));
        }
        let mut text = Vec::new();
        field.write_signed(&a, &mut text);
        assert_eq!(field.integer(&BigInt::parse_bytes(&text, 10).unwrap()), a);
    }
}

pub(crate) fn check_finite_field<K: FiniteField>(field: K) {
    let (size, random) = (field.capped_cardinality(), &mut Random::seed_from_u64(1));
    let mut samples = [size / 2, (size / 2 + 1) % size].map(|at| field.element(at)).to_vec();
    samples.extend((0..10).map(|_| field.random(random)));
    check_field(field, &samples);
    assert_eq!(K::Element::default(), K::ZERO);
    let cardinality = field.cardinality();
    for &a in &samples {
        let power = (0..cardinality.bits()).rfold(field.one(), |power, bit| {
            field.mul(field.mul(power, power), if cardinality.bit(bit) { a } else { field.one() })
        });
        assert_eq!(power, a);
    }
    let mut seen = std::collections::BTreeSet::new();
    for index in 0..size.min(300) {
        assert!(seen.insert(field.element(index)));
        if BigUint::from(index) < field.characteristic() {
            assert_eq!(field.element(index), field.small_integer(index as i64));
        }
    }
}
