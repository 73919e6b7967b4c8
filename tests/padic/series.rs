//! Over F_p((t)), against exact resultants in which t is a variable.

use std::collections::HashMap;

use idealift::{
    Algorithm, Coefficient, Context, Ideal, LocalField, Order, PadicIdeal, PadicNumber, PadicUnit,
    Ring,
};
use rand::{Rng, SeedableRng};

use crate::exact::Random;

/// Powers of t with their coefficients.
type Series = Vec<(i64, u64)>;

/// Asserts that `leading` times the number is `truth`, to the precision of that product.
fn assert_is_quotient(number: &PadicNumber, truth: &Series, leading: &Series, prime: u64) {
    let mut difference = HashMap::<i64, u64>::new();
    difference.extend(truth.iter().map(|&(power, digit)| (power, prime - digit)));
    if let (Some(PadicUnit::Series(digits)), Some(start)) = (number.unit(), number.valuation()) {
        for (digit, power) in digits.iter().zip(start..) {
            for (shift, factor) in leading {
                *difference.entry(power + shift).or_default() += digit * factor;
            }
        }
    }
    let valuation = leading.iter().map(|term| term.0).min().unwrap();
    let known = number.precision().map_or(i64::MAX, |precision| precision + valuation);
    assert!(difference.iter().all(|(&power, sum)| power >= known || sum % prime == 0));
}

/// With c free of y, the lex basis of x^2 + a*x + b and c*x + d is their resultant and the latter.
#[test]
fn every_digit_is_that_of_the_exact_basis() {
    let (context, mut compared) = (Context::new(), 0);
    for seed in 0..120 * crate::effort::effort() as u64 {
        let (mut random, prime) = (Random::seed_from_u64(seed), [2, 3, 65519][seed as usize % 3]);
        let precision = random.random_range(6..30);
        let [a, b, c, d] = [1, 2, 0, 3].map(|degree| {
            let terms = (0..=degree).map(|power| {
                let [low, middle, high] = [0, 0, 1].map(|least| random.random_range(least..prime));
                let low = if random.random_bool(0.3) { 0 } else { low };
                format!("({low}+{middle}*t+t^2+{high}*t^{precision})*y^{power}")
            });
            terms.collect::<Vec<_>>()
        });
        let times_x = |terms: &[String]| terms.join("*x+") + "*x";
        let (ax, cx) = (times_x(&a), times_x(&c));
        let [a, b, c, d] = [a, b, c, d].map(|terms| terms.join("+"));

        let ring = Ring::new(["x", "y"], prime, Order::Grevlex).unwrap();
        let (field, text) =
            (LocalField::laurent(prime, "t").unwrap(), format!("x^2+{ax}+{b}, {cx}+{d}"));
        let input = PadicIdeal::parse(&context, &ring, &field, Some(precision), text).unwrap();
        let algorithm = [Algorithm::Smith, Algorithm::Shape][seed as usize / 3 % 2];
        let outcome = input.groebner_basis(&context, &Order::Lex, algorithm).ok();
        let Some(basis) = outcome.filter(|basis| basis.report().unwrap().staircase_is_proved)
        else {
            continue;
        };
        let ring = Ring::new(["x", "y", "t"], prime, Order::Lex).unwrap();
        let text = format!("({d})^2 - ({a})*({c})*({d}) + ({b})*({c})^2, {cx}+{d}");
        let exact = Ideal::parse(&context, &ring, text).unwrap();
        for (ours, theirs) in basis.polynomials().zip(exact.polynomials()) {
            let mut truth = HashMap::<&[u32], Series>::new();
            for (coefficient, monomial) in theirs.terms() {
                let Coefficient::Residue(digit) = coefficient else { panic!("not over Z/p") };
                truth.entry(&monomial[..2]).or_default().push((monomial[2].into(), digit));
            }
            let leading = truth[truth.keys().max().unwrap()].clone();
            for (number, monomial) in ours {
                let wanted = truth.remove(monomial).unwrap_or_default();
                assert_is_quotient(number, &wanted, &leading, prime);
            }
            assert!(truth.is_empty(), "a term is missing from {basis}");
        }
        compared += 1;
    }
    assert!(compared > 80, "{compared}");
}
