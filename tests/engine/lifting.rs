//! Traces and the public steps of a lifting.

use idealift::{Algorithm, Certainty, ErrorKind, Ideal, Lifting, Order, Problem};
use rand::SeedableRng;

use crate::rationals::primes_below;
use crate::systems::*;

fn basis_of(ideal: &Ideal) -> Problem {
    Problem::basis(ideal, &Order::Grevlex, Algorithm::Auto).unwrap()
}

#[test]
fn a_trace_serves_other_coefficients_and_other_fields() {
    let (random, context) = (&mut Random::seed_from_u64(1), seeded(1));
    let mut problems = |prime| {
        let ring = ring(4, prime, Order::Grevlex);
        let mut generic =
            |degree| dense(random, 4, degree) + &format!("+100*(1+x0+x1+x2+x3)^{degree}");
        let (ideal, factor) = (parse(&ring, &[2, 2, 3, 3].map(&mut generic).join(",")), generic(1));
        let multiples = parse(
            &ring,
            &[2, 2, 2].map(|degree| format!("({})*({factor})", generic(degree))).join(","),
        );
        [
            basis_of(&ideal),
            Problem::parametrization(&ideal, None, Algorithm::Auto).unwrap(),
            Problem::saturation(
                &multiples,
                &parse(&ring, &factor),
                &Order::Grevlex,
                Algorithm::F4Sat,
            )
            .unwrap(),
        ]
    };
    let traces = problems(2147483647).map(|problem| problem.learn(&context).unwrap());
    for prime in [2147483647, 1073741827, 9223372036854775783, 0] {
        for (problem, trace) in problems(prime).iter().zip(&traces) {
            let expected = problem.run(&context).unwrap();
            let [quick, verified] =
                [false, true].map(|verify| problem.apply(&context, trace, verify).unwrap());
            assert!(
                quick == expected
                    && verified == expected
                    && verified.certainty() >= Certainty::Probable
            );
            assert_eq!(quick.certainty() == Certainty::Unverified, prime != 0);
        }
    }
    assert_eq!(
        problems(101)[0].apply(&context, &traces[1], true).unwrap_err().kind(),
        ErrorKind::InvalidInput
    );
}

#[test]
fn departures_from_a_trace_are_noticed() {
    let context = seeded(1);
    let problem = |prime, text| basis_of(&parse(&ring(2, prime, Order::Grevlex), text));
    let (generic, special) = ("x0^2+x1+1, x0^2+2*x1+3", "x0^2+x1+1, 2*x0^2+2*x1+2");
    let trace = problem(101, generic).learn(&context).unwrap();
    for text in [
        special,
        "x0^2+x1+1, x0^2+x1+3",
        "x0^2+x0+x1+1, x0^2+2*x1+3",
        "x1+1, x0^2+2*x1+3",
        "x0^2+1",
    ] {
        assert_eq!(
            problem(101, text).apply(&context, &trace, false).unwrap_err().kind(),
            ErrorKind::Precondition
        );
    }
    // The replay skips the row that was zero when it was learned, so only verifying can tell.
    let trace = problem(101, special).learn(&context).unwrap();
    assert_eq!(
        problem(101, generic).apply(&context, &trace, true).unwrap_err().kind(),
        ErrorKind::Precondition
    );
    assert_eq!(
        problem(0, generic).apply(&context, &trace, false).unwrap().to_string(),
        "x1+2, x0^2-1"
    );
}

#[test]
fn over_the_rationals_a_trace_from_which_every_prime_departs_is_learned_anew() {
    let context = seeded(1);
    let problem = |text| basis_of(&parse(&ring(2, 0, Order::Grevlex), text));
    let trace = problem("x0^2+x1+1, x0^2+2*x1+3").learn(&context).unwrap();
    let result = problem("x0^2+x1+1, 2*x0^2+2*x1+2").apply(&context, &trace, true).unwrap();
    assert_eq!(result.to_string(), "x0^2+x1+1");
}

/// The result, and how many of the primes it took.
fn lift(problem: &Problem, primes: impl Iterator<Item = u64>) -> (Ideal, usize) {
    let context = seeded(1);
    let (mut lifting, trace) =
        (Lifting::new(&context, problem).unwrap(), problem.learn(&context).unwrap());
    for prime in primes {
        let Ok(image) = problem.image(&context, prime) else { continue };
        assert_eq!(lifting.add(&context, image.as_bytes()).unwrap(), prime);
        if prime == 32003 {
            assert_eq!(problem.traced_image(&context, prime, &trace).unwrap(), image);
        }
        if let Some(result) = lifting.result(&context).unwrap() {
            return (result, lifting.image_count());
        }
    }
    panic!("the primes ran out");
}

#[test]
fn images_at_primes_of_any_size_lift() {
    let problem = Problem::parametrization(&cyclic(5, 0), None, Algorithm::Auto).unwrap();
    let primes = [2, 3, 7, 32003]
        .into_iter()
        .chain(primes_below(u64::MAX).take(3))
        .chain(primes_below(1 << 31).take(200));
    assert_eq!(lift(&problem, primes).0, problem.run(&seeded(1)).unwrap());
}

#[test]
fn unlucky_primes_that_come_first_are_outvoted() {
    let product =
        primes_below(1 << 31).take(6).map(|prime| prime.to_string()).collect::<Vec<_>>().join("*");
    let ring = ring(2, 0, Order::Grevlex);
    // Modulo those primes: other leading monomials; a missing term; the same terms but another point.
    for text in [
        format!("x0-x1, x0-x1+{product}*(x1^2-x1)"),
        format!("x0+x1+1, x0+x1+x1^2+1+{product}*x1"),
        format!("x0-1, (x1-2)*(x1-3)*x0+{product}*(x1-2)"),
    ] {
        let ideal = parse(&ring, &text);
        for problem in [
            basis_of(&ideal),
            Problem::saturation(&ideal, &parse(&ring, "x1-3"), &Order::Lex, Algorithm::Auto)
                .unwrap(),
        ] {
            assert_eq!(
                lift(&problem, primes_below(1 << 31).take(100)).0,
                problem.run(&seeded(1)).unwrap()
            );
        }
    }
}

#[test]
fn bad_images_are_refused_and_do_no_harm() {
    let (ring, context) = (ring(2, 0, Order::Grevlex), seeded(1));
    let (problem, foreign) = (
        basis_of(&parse(&ring, "3*x0^2-x1, x0*x1-5")),
        basis_of(&parse(&ring, "3*x0^2-x1, x0*x1-6")),
    );
    let (mut lifting, image) =
        (Lifting::new(&context, &problem).unwrap(), problem.image(&context, 101).unwrap());
    let mut refusal = |bytes: &[u8]| lifting.add(&context, bytes).unwrap_err().message().to_owned();
    for at in 0..image.as_bytes().len() {
        let mut flipped = image.as_bytes().to_vec();
        flipped[at] ^= 16;
        assert!(
            refusal(&flipped).contains("image")
                && refusal(&image.as_bytes()[..at]).contains("image")
        );
    }
    assert!(refusal(foreign.image(&context, 101).unwrap().as_bytes()).contains("another problem"));
    lifting.add(&context, image.as_bytes()).unwrap();
    assert!(lifting.add(&context, image.as_bytes()).unwrap_err().message().contains("repeated"));
    assert!(lifting.result(&context).unwrap().is_none());
    lifting
        .add(&context, problem.image(&context, 9223372036854775783).unwrap().as_bytes())
        .unwrap();
    assert_eq!(lifting.result(&context).unwrap(), Some(problem.run(&context).unwrap()));
    assert_eq!(problem.image(&context, 3).unwrap_err().kind(), ErrorKind::Precondition);
    assert_eq!(problem.image(&context, 100).unwrap_err().kind(), ErrorKind::InvalidInput);
}

/// Every later release must still read this file.
#[test]
fn an_image_of_format_1_opens() {
    let (ideal, context) = (parse(&ring(2, 0, Order::Grevlex), "3*x0^2-x1, x0*x1-5"), seeded(1));
    let problem = Problem::parametrization(&ideal, None, Algorithm::Auto).unwrap();
    let mut lifting = Lifting::new(&context, &problem).unwrap();
    lifting.add(&context, include_bytes!("format-1.image")).unwrap();
    let expected = "x1-T, T^3-75, 3*x0*T^2-15*T, 3*x1*T^2-225";
    assert_eq!(lifting.result(&context).unwrap().unwrap().to_string(), expected);
}
