//! Each field against the axioms, and against polynomials with long integers for coefficients.

use num_bigint::{BigInt, BigUint};
use rand::SeedableRng;

use super::{AnyField, FieldDescription, LargeField, PackedField, with_finite_field};
use crate::arith::axioms::check_finite_field;
use crate::arith::{Arithmetic, FiniteField, PrimeField, from_limbs};
use crate::context::Random;
use crate::index::Index;
use crate::linalg::{Available, Column, GroundField, LaneField, TILE_ROWS, Tile};

const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// Z/p for p = 2^bits + offset.
pub(crate) fn prime_near(bits: u32, offset: i32) -> FieldDescription {
    FieldDescription::new(((BigInt::ONE << bits) + offset).magnitude(), None).unwrap()
}

/// GF(2^k), by the powers in its polynomial.
pub(crate) fn binary(powers: &[usize]) -> FieldDescription {
    let poly: Vec<_> = (0..=powers[0]).map(|at| u8::from(powers.contains(&at)).into()).collect();
    FieldDescription::new(&2u8.into(), Some(&poly)).unwrap()
}

pub(crate) fn extension(prime: u64, degree: usize) -> FieldDescription {
    FieldDescription::of_degree(PrimeField::new(prime), degree).unwrap()
}

/// Each kind, at the ends of each length.
pub(crate) fn fields() -> Vec<FieldDescription> {
    let primes = [
        (64, -59),
        (64, 13),
        (104, -17),
        (127, -1),
        (192, -237),
        (255, -19),
        (256, -189),
        (521, -1),
        (1024, -105),
    ];
    let binaries: [&[usize]; 9] = [
        &[2, 1, 0],
        &[8, 4, 3, 1, 0],
        &[9, 1, 0],
        &[16, 5, 3, 1, 0],
        &[32, 7, 3, 2, 0],
        &[64, 4, 3, 1, 0],
        &[128, 7, 2, 1, 0],
        &[163, 7, 6, 3, 0],
        &[283, 12, 7, 5, 0],
    ];
    let odd = [
        (3, 2),
        (3, 22),
        (7, 5),
        (101, 3),
        (32003, 4),
        ((1 << 31) - 1, 3),
        (GOLDILOCKS, 2),
        (u64::MAX - 58, 5),
    ];
    let primes = primes.into_iter().map(|(bits, offset)| prime_near(bits, offset));
    let odd = odd.into_iter().map(|(prime, degree)| extension(prime, degree));
    primes.chain(binaries.into_iter().map(binary)).chain(odd).collect()
}

#[test]
fn fields_keep_the_axioms() {
    for description in fields() {
        with_finite_field!(&description, |field| check_finite_field(field));
    }
}

fn check_products<K: GroundField>(description: &FieldDescription, field: K) {
    let (prime, degree) = (description.characteristic(), description.degree());
    let coordinates = |element: K::Element| {
        let mut words = vec![0; degree * field.coordinate_limbs()];
        field.coordinates(&element, &mut words);
        assert_eq!(field.with_coordinates(&words), element);
        words.chunks(field.coordinate_limbs()).map(from_limbs).collect::<Vec<_>>()
    };
    let random = &mut Random::seed_from_u64(5);
    for _ in 0..4 {
        let (a, b) = (field.random(random), field.random(random));
        let (mut product, right) = (vec![BigUint::ZERO; 2 * degree - 1], coordinates(b));
        for (power, a) in coordinates(a).iter().enumerate() {
            product[power..].iter_mut().zip(&right).for_each(|(sum, b)| *sum += a * b);
        }
        for excess in (0..degree - 1).rev() {
            let top = prime - product.pop().unwrap() % prime;
            let terms = product[excess..].iter_mut().zip(description.minimal_polynomial().unwrap());
            terms.for_each(|(sum, c)| *sum += &top * c);
        }
        let product: Vec<_> = product.iter().map(|c| c % prime).collect();
        assert_eq!(coordinates(field.mul(a, b)), product, "{description:?}");
    }
}

#[test]
fn products_are_those_of_polynomials() {
    for description in fields() {
        with_finite_field!(&description, |field| check_products(&description, field));
        let widest: Option<LargeField> = description.packed();
        widest.into_iter().for_each(|field| check_products(&description, field));
    }
}

fn check_tiles<const N: usize, const W: usize>(field: PackedField<N, W>) {
    let random = &mut Random::seed_from_u64(2);
    for (height, width) in [(0, 1), (1, 2), (3, 11), (TILE_ROWS, 2)] {
        // Entries are negated, so these give the largest products.
        let (one, mut draw) = (field.one(), || field.random(random));
        let mut draw = |extreme| if height == TILE_ROWS { extreme } else { draw() };
        let factors: Vec<_> =
            (0..height).map(|_| std::array::from_fn(|_| draw(field.neg(one)))).collect();
        let rows: Vec<Vec<_>> =
            (0..height).map(|_| (0..width).map(|_| draw(one)).collect()).collect();
        let start = std::array::from_fn(|_| field.random(random));
        let expected: Vec<_> = (0..width)
            .map(|at| {
                let terms = |lane| {
                    factors
                        .iter()
                        .zip(&rows)
                        .map(move |(f, row): (&[_; 16], _)| (&f[lane], &row[at]))
                };
                let product =
                    |lane| field.reduce(field.add_products(Default::default(), terms(lane)));
                std::array::from_fn(|lane| field.sub(start[lane], product(lane)))
            })
            .collect();
        let factors: Vec<_> = factors.iter().map(|values| field.pack(values)).collect();
        let rows: Vec<_> = rows.iter().map(Vec::as_slice).collect();
        let targets: Vec<_> = (1..=width).rev().map(Column::new).collect();
        for (name, available) in Available::all() {
            let mut sums = vec![field.pack(&start); width + 1];
            let targets = Some(&targets[..]);
            field.subtract(
                available,
                Tile { sums: &mut sums, targets, factors: &factors, rows: &rows },
            );
            assert!(sums.iter_mut().all(|sum| field.normalize(sum)));
            let found: Vec<_> = sums.iter().rev().map(|sum| field.unpack(sum)).collect();
            assert_eq!(found, [&expected[..], &[start]].concat(), "{name}, {:?}", field.definition);
        }
    }
}

#[test]
fn tiles_agree_with_scalars_on_each_back_end() {
    for description in fields() {
        match description.field() {
            AnyField::Word(_) => {}
            AnyField::Small(field) => check_tiles(field),
            AnyField::Medium(field) => check_tiles(field),
            AnyField::Large(field) => check_tiles(field),
        }
    }
    check_tiles(binary(&[8, 4, 3, 1, 0]).medium().unwrap());
}

#[test]
fn sums_of_digits_never_overflow() {
    // This prime fills its two digits, so the last plane has room for 2^12 products only.
    let (description, tiles) = (prime_near(104, -17), 200);
    let field = description.medium().unwrap();
    let (factors, one) = ([field.pack(&[field.neg(field.one()); 16]); TILE_ROWS], [field.one()]);
    for (name, available) in Available::all() {
        let (mut sums, rows) = ([field.pack(&Default::default())], [&one[..]; TILE_ROWS]);
        for _ in 0..tiles {
            let tile = Tile { sums: &mut sums, targets: None, factors: &factors, rows: &rows };
            field.subtract(available, tile);
        }
        field.normalize(&mut sums[0]);
        assert_eq!(field.unpack(&sums[0]), [field.element(tiles * TILE_ROWS as u64); 16], "{name}");
    }
}

fn refusal(characteristic: &str, minimal: Option<&[i64]>) -> String {
    let minimal: Option<Vec<BigInt>> = minimal.map(|poly| poly.iter().map(|&c| c.into()).collect());
    let error = FieldDescription::new(&characteristic.parse().unwrap(), minimal.as_deref());
    error.unwrap_err().message().into()
}

#[test]
fn strong_pseudoprimes_are_refused() {
    // These pass Miller's test for the first 9, 12 and 13 primes. The last is 2^128 + 1.
    for composite in [
        "0",
        "1",
        "3825123056546413051",
        "318665857834031151167461",
        "3317044064679887385961981",
        "340282366920938463463374607431768211457",
    ] {
        assert!(refusal(composite, None).contains("is not a prime"), "{composite}");
    }
}

#[test]
fn faults_of_a_definition_are_named() {
    assert!(refusal("5", Some(&[1, 0, 1])).contains("reducible"));
    assert!(refusal("5", Some(&[1, 5, 10])).contains("constant"));
    assert!(refusal("3", Some(&[1; 130])).contains("the limit is 128"));
    assert!(refusal("18446744073709551629", Some(&[2, 0, 1])).contains("below 2^64"));
    assert!(refusal(&"9".repeat(309), None).contains("too large"));
}

#[test]
fn irreducible_polynomials_are_as_many_as_gauss_counts() {
    for (prime, degree, count) in [(2, 6, 9), (2, 9, 56), (3, 4, 18), (3, 6, 116), (7, 3, 112)] {
        let is_irreducible = |&number: &u64| {
            let digit = |place| number / u64::pow(prime, place) % prime;
            let lower_terms: Vec<u64> = (0..degree).map(digit).collect();
            FieldDescription::extension(PrimeField::new(prime), &lower_terms).unwrap().is_some()
        };
        assert_eq!((0..prime.pow(degree)).filter(is_irreducible).count(), count);
    }
}
