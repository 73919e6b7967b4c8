//! Seeded properties of reading and printing.

use idealift::{Coefficient, Context, ErrorKind, Ideal, Order, Rational, Ring};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
pub use rand_chacha::ChaCha8Rng as Random;

use crate::{in_xyz, read, written};

const CHARACTERISTICS: [u64; 6] = [0, 2, 7, 32003, 2147483659, (1 << 63) - 25];

pub fn for_seeds(count: u64, case: impl Fn(&mut Random, u64)) {
    for seed in 0..count * crate::effort::effort() as u64 {
        println!("seed {seed}");
        case(&mut Random::seed_from_u64(seed), CHARACTERISTICS[seed as usize % 6]);
    }
}

/// A point modulo a prime. Over Q, the prime is a large one.
pub struct Point {
    pub prime: u128,
    pub coordinates: [u128; 3],
}

impl Point {
    pub fn power(&self, base: u128, exponent: u128) -> u128 {
        if exponent == 0 {
            return 1;
        }
        let even = self.power(base * base % self.prime, exponent / 2);
        if exponent % 2 == 1 { even * base % self.prime } else { even }
    }

    pub fn quotient(&self, a: u128, b: u128) -> u128 {
        a * self.power(b, self.prime - 2) % self.prime
    }

    fn residue(&self, limbs: impl Iterator<Item = u64>) -> u128 {
        let limbs: Vec<u64> = limbs.collect();
        limbs.iter().rfold(0, |high, &limb| (high << 64 | u128::from(limb)) % self.prime)
    }

    fn term(&self, (coefficient, exponents): (Coefficient, &[u32])) -> u128 {
        let coefficient = match coefficient {
            Coefficient::Residue(residue) => residue.into(),
            Coefficient::Rational(fraction) => {
                let numerator = self.residue(fraction.numerator_limbs());
                let size = self.quotient(numerator, self.residue(fraction.denominator_limbs()));
                if fraction.is_negative() { self.prime - size } else { size }
            }
            _ => unreachable!(),
        };
        let powers = self.coordinates.iter().zip(exponents).map(|(&x, &e)| self.power(x, e.into()));
        powers.fold(coefficient, |product, power| product * power % self.prime)
    }

    pub fn values(&self, ideal: &Ideal) -> Vec<u128> {
        let sums = ideal.polynomials().map(|poly| poly.terms().map(|term| self.term(term)).sum());
        sums.map(|sum: u128| sum % self.prime).collect()
    }

    /// A random expression, and its value here.
    fn sum(&self, random: &mut Random, depth: u32) -> (String, u128) {
        let (mut text, mut total) = (String::new(), 0);
        for _ in 0..random.random_range(1..=2 + 3 * depth) {
            let (sign, mut term) = if random.random() { ("+", 1) } else { ("-", self.prime - 1) };
            for operator in [sign, "*", " * "].iter().take(random.random_range(1..=3)) {
                let (factor, value) = self.factor(random, depth);
                text += &format!("{operator}{factor}");
                term = term * value % self.prime;
            }
            let divisor = random.random_range(1..30);
            if random.random_bool(0.2) && divisor % self.prime != 0 {
                text += &format!("/{divisor}");
                term = self.quotient(term, divisor);
            }
            total = (total + term) % self.prime;
        }
        (text, total)
    }

    fn factor(&self, random: &mut Random, depth: u32) -> (String, u128) {
        let (base, value) = match random.random_range(0..6) {
            index @ 0..3 => (["x", "y", "z"][index].to_owned(), self.coordinates[index]),
            3 if depth > 0 => {
                let (text, value) = self.sum(random, depth - 1);
                (format!("({text})"), value)
            }
            _ => {
                let number = random.random::<u128>() >> random.random_range(50..128);
                (number.to_string(), number % self.prime)
            }
        };
        if random.random_bool(0.7) {
            return (base, value);
        }
        let (operator, exponent) = (["^", "**"].choose(random).unwrap(), random.random_range(0..4));
        (format!("{base}{operator}{exponent}"), self.power(value, exponent))
    }
}

#[test]
fn an_expansion_has_the_value_of_its_expression() {
    for_seeds(300, |random, characteristic| {
        let prime = if characteristic == 0 { (1 << 61) - 1 } else { characteristic.into() };
        let point = Point { prime, coordinates: [(); 3].map(|()| random.random_range(0..prime)) };
        let (texts, values): (Vec<_>, Vec<_>) = (0..4).map(|_| point.sum(random, 2)).unzip();
        let ideal = read(in_xyz(characteristic, &texts.join(",")));
        assert_eq!(point.values(&ideal), values, "{texts:?}");
    });
}

#[test]
fn what_is_printed_reads_back() {
    let orders = ["grevlex", "lex", "grlex", "block:2,2", "weighted:3,1,2,5"];
    for_seeds(120, |random, characteristic| {
        let (context, order) = (Context::new(), orders.choose(random).unwrap().parse().unwrap());
        let ring = Ring::new(["x", "x1", "x[1]", "λ"], characteristic, order).unwrap();
        let terms = *[0, 3, 30, 1500].choose(random).unwrap();
        let ideal = Ideal::build(&context, &ring, |builder| {
            for _ in 0..3 {
                for _ in 0..random.random_range(0..=terms) {
                    let exponents =
                        [(); 4].map(|()| *[0, 0, 1, 2, 10, u32::MAX / 2].choose(random).unwrap());
                    let numerator =
                        *[[1, 0], [random.random(), 0], random.random()].choose(random).unwrap();
                    let denominator = *[1, 1, 3, 1 << 61 | 1].choose(random).unwrap();
                    let value = Rational::from_limbs(random.random(), &numerator, &[denominator])?;
                    builder.rational_term(&value, &exponents)?;
                }
                builder.end_polynomial()?;
            }
            Ok(())
        })
        .unwrap();
        assert_eq!(Ideal::read(&context, written(&ideal), ring.order().clone()).unwrap(), ideal);
        assert_eq!(Ideal::parse(&context, &ring, ideal.to_string()).unwrap(), ideal);
    });
}

/// Spaces round the signs keep the reader from looking up a monomial by its spelling.
#[test]
fn any_tokens_read_as_they_do_with_spaces_or_get_a_place() {
    let tokens = [
        "x", "x", "y", "x*y", "2", "0", "+", "+", "-", "-", "*", "*", "^2", "/3", ",", "(", ")",
        "=", ";", "²", ".5",
    ];
    for_seeds(30_000, |random, characteristic| {
        let length = random.random_range(0..8);
        let piece: String = (0..length).map(|_| *tokens.choose(random).unwrap()).collect();
        let tight = format!("x+y+{piece}+{piece}-1");
        let spaced = tight.replace('+', " + ").replace('-', " - ").replace(',', " , ");
        let [tight, spaced] = [tight, spaced]
            .map(|text| Ideal::read(&Context::new(), in_xyz(characteristic, &text), Order::Lex));
        if let Err(error) = &tight {
            assert_eq!(error.kind(), ErrorKind::InvalidInput);
            assert!(error.message().starts_with("line 3, column "), "{error}");
        }
        assert_eq!(tight.ok(), spaced.ok(), "{piece}");
    });
}
