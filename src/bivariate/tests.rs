use num_bigint::BigInt;
use num_integer::Integer;
use rand::Rng;

use super::circuit::{Circuit, Series};
use super::image::image_by;
use super::relaxed::Relaxed;
use super::route::{is_component_at_origin, without_denominators};
use super::witness::{Witnesses, height_bound, random_field};
use super::{Component, lift};
use crate::arith::{Field, FiniteField, PrimeField, Rational, Rationals};
use crate::context::{Job, test_job};
use crate::error::Result;
use crate::poly::{Order, Polys, Ring};
use crate::text::{Lexer, read_polynomials};
use crate::upoly::Univariate;

/// The largest prime of 47 bits.
const PRIME: u64 = (1 << 47) - 115;

fn parse(job: &Job, text: &str) -> Result<Polys<Rational>> {
    let (ring, text) =
        (Ring::new(["y", "x"], 0, Order::Lex)?, text.replace('p', &PRIME.to_string()));
    read_polynomials(job, Rationals, &ring, Lexer::new(text.as_bytes())?)
}

fn coefficients(series: &Series, digits: usize) -> Vec<BigInt> {
    let value = |i| (0..digits).rfold(BigInt::ZERO, |high, n| high * PRIME + series.digit(n)[i]);
    (0..series.length).map(value).collect()
}

#[test]
fn a_relaxed_division_is_exact_to_its_precision() {
    // These lengths reach the plain products and three levels of transforms.
    for (length, digits) in [(1, 200), (3, 150), (20, 140), (70, 20)] {
        test_job(|job| {
            let (field, mut random) = (PrimeField::new(PRIME), job.random());
            let (mut circuit, mut relaxed) = (Circuit::new(job, field)?, Relaxed::new(job));
            let [a, b] = [circuit.input(length + 1, &[])?, circuit.input(length + 2, &[])?];
            let divisor = circuit.input(length + 1, &[vec![0; length], vec![1]].concat())?;
            let [quotient, remainder] = circuit.divide(&[[a, b]], divisor)?;
            for n in 0..digits {
                relaxed.prepare(&mut circuit, n)?;
                for (wire, free) in [(a, length + 1), (b, length + 2), (divisor, length)] {
                    for digit in &mut circuit.wires[wire].digit_mut(n)?[..free] {
                        let extreme = random.random_bool(0.5).then_some(PRIME / 2 + 1);
                        *digit = field.centred(extreme.unwrap_or(field.random(&mut random)));
                    }
                }
                circuit.evaluate(n, 1, true)?;
            }
            let value = |wire: usize| coefficients(&circuit.wires[wire], digits);
            let mut sum = vec![BigInt::ZERO; 2 * length + 2];
            for [left, right] in [[a, b], [quotient, divisor]].map(|pair| pair.map(value)) {
                for (i, left) in left.iter().enumerate() {
                    sum[i..].iter_mut().zip(&right).for_each(|(sum, right)| *sum += left * right);
                }
            }
            sum.iter_mut().zip(value(remainder)).for_each(|(sum, term)| *sum -= term);
            let modulus = BigInt::from(PRIME).pow(digits as u32);
            assert!(sum.iter().all(|term| term.is_multiple_of(&modulus)), "length {length}");
            Ok(())
        });
    }
}

#[test]
fn an_unlucky_first_prime_costs_only_a_fresh_start() {
    let cases = [
        (Component::Whole, "p*x^2 - x, y - x", "x^2 - x/p, y - x"),
        (Component::Whole, "x^2 - p*x, p*y - x", "x^2 - p*x, y - x/p"),
        (Component::Whole, "x*y - p, x*y + p*x", "x + 1, y + p"),
        (Component::Whole, "x, y, x + p", "1"),
        (Component::Whole, "p*x - 1, y", "x - 1/p, y"),
        (Component::Origin, "x^3 - p*x^2, y - 3*x", "x^2, y - 3*x"),
        (Component::Origin, "x - p, y", "1"),
        (Component::Origin, "x^2, p*y - x + y^2", "x^2, y - x/p"),
    ];
    for (component, generators, basis) in cases {
        test_job(|job| {
            let integers = without_denominators(job, &parse(job, generators)?)?;
            let fields = [PrimeField::new(PRIME), random_field(&mut job.random(), 47)];
            let from = |count| {
                lift::lift_from(job, &integers, component, 40, fields.into_iter().take(count))
            };
            assert!(from(1).is_err(), "the prime is lucky for {generators}");
            assert_eq!(from(2)?, parse(job, basis)?, "{generators}");
            Ok(())
        });
    }
}

#[test]
fn a_fraction_that_comes_too_early_is_refused() {
    test_job(|job| {
        let basis = parse(job, "x^2 - 3 - p^9, y - (1 + p^5)*x")?;
        let (integers, only) = (without_denominators(job, &basis)?, [PrimeField::new(PRIME)]);
        assert_eq!(lift::lift_from(job, &integers, Component::Whole, 40, only.into_iter())?, basis);
        Ok(())
    });
}

#[test]
fn a_stricter_bound_takes_more_primes() {
    test_job(|job| {
        let height = height_bound(&without_denominators(job, &parse(job, "x^9 - y, 5*y^7")?)?);
        for failure_bits in [1, 40, 400, 4096] {
            let calls = std::cell::Cell::new(0);
            let image = |_| {
                calls.set(calls.get() + 1);
                Ok(None)
            };
            assert!(Witnesses::new(job, &image, height, failure_bits).require_finite().is_err());
            assert!((failure_bits / 56 + 1..=failure_bits / 30 + 1).contains(&calls.get()));
        }
        Ok(())
    });
}

#[test]
fn the_proof_at_the_origin_refuses_other_ideals() {
    test_job(|job| {
        let generators = parse(job, "x^3 - x^2, y^2 - y + x")?;
        let passes = |text| is_component_at_origin(job, &parse(job, text)?, &generators);
        assert!(passes("x^2, y - x")?);
        assert!(!passes("x^2, y - 2*x")?);
        assert!(!passes("x^2, y + x - 1")?);
        assert!(!passes("x - 1, y^2 - y + 1")?);
        Ok(())
    });
}

#[test]
fn a_bad_change_of_coordinates_is_passed_over() {
    // No generator becomes monic in the first case. In the second, a solution lands above the origin.
    let cases = [
        (
            Component::Whole,
            "x*y*(x^2-y^2)*(x-2), x*y*(x^2-y^2)*(y-1), x*y*(x^2-y^2) - 6",
            "x - 2, y - 1",
        ),
        (Component::Origin, "x^3 - x^2, y^3 - y", "x^2, y"),
    ];
    for (component, generators, basis) in cases {
        test_job(|job| {
            let (field, generators) = (PrimeField::new(PRIME), parse(job, generators)?);
            let residue = |value: &Rational| field.fraction(value).unwrap();
            let by = |slopes: &[u64]| {
                let (ring, slopes) = (Univariate::new(job, field), slopes.iter().copied());
                image_by(&ring, &generators, residue, component, slopes)?
                    .unwrap()
                    .to_polys(job, field)
            };
            let expected = parse(job, basis)?.map_coefficients(job, residue)?;
            assert!(by(&[0, 1, PRIME - 1]).is_err());
            assert_eq!(by(&[0, 1, PRIME - 1, 5])?, expected);
            Ok(())
        });
    }
}

#[test]
fn one_unlucky_witness_confirms_nothing() {
    test_job(|job| {
        let (truth, lie) = (parse(job, "x - 1, y - 2")?, parse(job, "x - 1, y - 3")?);
        let calls = std::cell::Cell::new(0);
        let image = |field: PrimeField| {
            let seen = if calls.replace(calls.get() + 1) == 0 { &lie } else { &truth };
            seen.map_coefficients(job, |value| field.fraction(value).unwrap()).map(Some)
        };
        let mut witnesses = Witnesses::new(job, &image, 100.0, 80);
        assert!(!witnesses.confirm(&lie)? && witnesses.confirm(&truth)?);
        Ok(())
    });
}
