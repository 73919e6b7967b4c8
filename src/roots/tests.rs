use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use rand::Rng;

use super::Enclosure;
use super::dyadic::{Ball, Complex, Dyadic, NOTHING};
use super::evaluate::Evaluator;
use super::integer_poly::cofactor;
use super::isolated::Squarefree;
use super::shift::shift_by_one;
use crate::arith::from_limbs;
use crate::context::{Random, test_job};

/// Of up to so many bits, often with long runs of equal ones.
fn integer(random: &mut Random, bits: usize) -> BigInt {
    let bits = random.random_range(0..=bits);
    let limb = |_| [0, u64::MAX, random.random(), random.random()][random.random_range(0..4)];
    let limbs: Vec<u64> = (0..bits / 64 + 1).map(limb).collect();
    BigInt::from(from_limbs(&limbs) >> (64 - bits % 64)) * [1, -1][random.random_range(0..2)]
}

fn poly(random: &mut Random, length: usize, bits: usize) -> Vec<BigInt> {
    (0..length).map(|_| integer(random, bits)).collect()
}

fn dyadic(random: &mut Random, bits: usize) -> Dyadic {
    let mantissa = integer(random, bits);
    let exponent = random.random_range(-40..40) - mantissa.bits() as i64;
    Dyadic::new(mantissa, exponent)
}

fn product(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let mut product = vec![BigInt::ZERO; a.len() + b.len() - 1];
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        product[i + j] += &a[i] * &b[j];
    }
    product
}

fn exact_value(poly: &[BigInt], point: &Complex) -> Complex {
    let step = |sum, term: &BigInt| &(&sum * point) - &Dyadic::new(-term, 0).into();
    poly.iter().rfold(Complex::default(), step)
}

fn holds(ball: &Ball, point: &Complex) -> bool {
    (&ball.centre - point).norm() <= Dyadic::power(2 * ball.radius)
}

#[test]
fn the_shift_agrees_with_horners_rule() {
    test_job(|job| {
        let mut random = job.random();
        for length in (1..40).chain([61, 62, 200]) {
            let ones = vec![(BigInt::from(1) << (31 + length)) - 1; length];
            for poly in [poly(&mut random, length, 300), ones] {
                let mut expected = poly.clone();
                for start in 0..length {
                    for index in (start..length - 1).rev() {
                        expected[index] = &expected[index] + &expected[index + 1];
                    }
                }
                assert_eq!(shift_by_one(job, &poly)?, expected);
            }
        }
        Ok(())
    });
}

#[test]
fn truncated_values_keep_within_their_errors() {
    test_job(|job| {
        let mut random = job.random();
        for case in 0..400 {
            let (length, bits) = if case < 4 { (4, 150_000) } else { (1 + case % 23, 500) };
            let poly = poly(&mut random, length, 900);
            let own = Evaluator::new(job, &poly, &mut job.charge())?;
            let im = if case % 2 == 0 { Dyadic::default() } else { dyadic(&mut random, bits) };
            let point = Complex { re: dyadic(&mut random, bits), im };
            let exact = exact_value(&poly, &point);
            assert!(holds(
                &own.value(job, &point, random.random_range(-2 * bits as i64..1200))?,
                &exact
            ));
            let accurate = own.accurate_value(job, &point, 70, None)?;
            assert!(holds(&accurate, &exact) && (exact.is_zero() || accurate.accuracy() >= 70));
            if !point.is_zero() {
                let ball = Ball { radius: point.least() - 90, centre: point };
                let edge = &ball.centre - &Dyadic::power(ball.radius).into();
                assert!(holds(&own.image(job, &ball, 90)?, &exact_value(&poly, &edge)));
            }
        }
        Ok(())
    });
}

#[test]
fn taylor_coefficients_keep_within_their_error() {
    test_job(|job| {
        let mut random = job.random();
        for length in 1..30 {
            let poly = poly(&mut random, length, 700);
            let (width, error) = (random.random_range(-90..9), random.random_range(-300..600));
            let point = Dyadic::new(integer(&mut random, 70).abs() + 1, width);
            let own = Evaluator::new(job, &poly, &mut job.charge())?;
            let mut exact: Vec<_> = poly.iter().map(|term| Dyadic::new(term.clone(), 0)).collect();
            let mut total = Dyadic::default();
            for (order, found) in own.taylor(job, &point, width, length, error)?.iter().enumerate()
            {
                for index in (order..length - 1).rev() {
                    exact[index] = &exact[index] + &(&exact[index + 1] * &point);
                }
                let difference = found - &exact[order].scaled(width * order as i64);
                total = &total + &(-&difference).max(difference);
            }
            assert!(total < Dyadic::power(error));
        }
        Ok(())
    });
}

#[test]
fn a_quotient_of_balls_holds_the_quotients_of_their_edges() {
    test_job(|job| {
        let mut random = job.random();
        for _ in 0..500 {
            let [a, b] = [(); 2].map(|()| {
                let centre = Complex { re: dyadic(&mut random, 150), im: dyadic(&mut random, 150) };
                Ball { radius: centre.least() - random.random_range(2..100), centre }
            });
            if a.centre.is_zero() || b.centre.is_zero() {
                continue;
            }
            let quotient = a.divided(&b);
            let [a, b] = [a, b].map(|ball| {
                &ball.centre - &Dyadic::new([1, -1][random.random_range(0..2)], ball.radius).into()
            });
            assert!((&(&quotient.centre * &b) - &a).norm() <= b.norm().scaled(2 * quotient.radius));
        }
        Ok(())
    });
}

#[test]
fn a_planted_common_factor_is_divided_out() {
    test_job(|job| {
        let mut random = job.random();
        let first_prime = BigInt::from(crate::arith::previous_prime(1 << 30).unwrap());
        for length in 1..8 {
            let common =
                [vec![1.into()], poly(&mut random, length - 1, 400), vec![77.into()]].concat();
            // The cofactors are the same modulo the first prime.
            let [a, b] = [0, 1].map(|multiple| vec![&first_prime * multiple + 5, 3.into()]);
            assert_eq!(cofactor(job, &a, &b)?, None);
            assert_eq!(cofactor(job, &product(&a, &common), &product(&b, &common))?, Some(a));
            assert_eq!(cofactor(job, &common, &[BigInt::zero()])?, Some(vec![1.into()]));
        }
        Ok(())
    });
}

/// x^n - 2 (a x - 1)², with two real roots within a^(-n/2) of each other; and with a plus sign, where
/// they are not real. With a power of two, the pair sits at the end of every cell.
#[test]
fn mignottes_pairs_are_told_apart() {
    test_job(|job| {
        for (a, sign, real) in
            [(1000003, -2, 4), (1000003, 2, 0), (1 << 20, -2, 4), (1 << 20, 2, 0)]
        {
            let line = [BigInt::from(-1), a.into()];
            let mut poly = product(&product(&line, &line), &[sign.into()]);
            poly.resize(60, BigInt::ZERO);
            poly.push(1.into());
            let own = Squarefree::new(job, &poly, &mut job.charge())?;
            let all = own.complex_roots(job, &poly)?;
            assert_eq!(all.len(), real + (60 - real) / 2);
            assert_eq!(all.iter().filter(|root| root.is_real()).count(), real);
            let mut roots = own.real_roots(job, &poly)?;
            assert_eq!(roots.len(), real);
            for root in &mut roots {
                let ball = own.refine(job, root, 900)?;
                let [start, end] = [NOTHING, ball.radius].map(|offset| {
                    exact_value(&poly, &(&ball.centre.re + &Dyadic::power(offset)).into()).re
                });
                assert_ne!(start.is_negative(), end.is_negative());
            }
        }
        Ok(())
    });
}

#[test]
fn digits_are_rounded_and_spelled() {
    let spell = |re: (i64, i64), im: (i64, i64), digits| {
        let [re, im] = [re, im].map(|(mantissa, exponent)| Dyadic::new(mantissa, exponent));
        let (is_real, ball) = (im.is_zero(), Ball::exact(Complex { re, im }));
        Enclosure::new(&ball, ball.centre.least() - 70, is_real).to_decimal(digits)
    };
    assert_eq!(spell((-5, -2), (0, 0), 15), "-1.25");
    assert_eq!(spell((3, -1), (-9, -2), 15), "1.5-2.25i");
    assert_eq!(spell((1, -90), (1, 0), 15), "0+1i");
    assert_eq!(spell((1, -10), (0, 0), 3), "0.000977");
    assert_eq!(spell((1, -130), (0, 0), 2), "7.3e-40");
    assert_eq!(spell((9996, 0), (0, 0), 3), "1e4");
    assert_eq!(spell((1200, 0), (0, 0), 4), "1200");
    assert_eq!(spell((1, 100), (0, 0), 99), "1.2676506002282294015e30");
}
