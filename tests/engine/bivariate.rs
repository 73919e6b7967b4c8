//! Both bivariate routes against the general lex basis over Q, and against defining properties.

use idealift::{Algorithm, BivariateOptions, Certainty, Context, ErrorKind, Ideal, Order};
use rand::Rng;

use crate::systems::{Random, awkward, degree, dense, finite, for_seeds, parse, ring, seeded};

const ROUTES: [Algorithm; 3] = [Algorithm::Newton, Algorithm::Modular, Algorithm::Auto];

fn plane(text: &str) -> Ideal {
    parse(&ring(2, 0, Order::Grevlex), &text.replace('x', "x1").replace('y', "x0"))
}

fn options(algorithm: Algorithm, at_origin: bool) -> BivariateOptions {
    BivariateOptions::new().algorithm(algorithm).at_origin(at_origin)
}

/// Checks every route, whole and at the origin. Tells whether the solutions are finitely many.
fn check(context: &Context, ideal: &Ideal) -> bool {
    println!("{ideal}");
    let plain = seeded(context.seed());
    if ideal.hilbert_series(&plain).unwrap().dimension().is_some_and(|dimension| dimension > 0) {
        for (algorithm, at_origin) in ROUTES.into_iter().flat_map(|a| [(a, false), (a, true)]) {
            let error = ideal.bivariate_basis_with(context, &options(algorithm, at_origin));
            let error = error.unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Precondition);
            assert!(error.message().contains("not zero-dimensional"), "{error}");
        }
        return false;
    }
    let lex = |ideal: &Ideal| ideal.groebner_basis_with(&plain, &Order::Lex, Algorithm::Auto);
    let power = degree(&plain, ideal);
    let local = parse(ideal.ring(), &format!("{ideal}, x0^{power}, x1^{power}"));
    for (at_origin, expected) in [(false, lex(ideal).unwrap()), (true, lex(&local).unwrap())] {
        for algorithm in ROUTES {
            let basis =
                ideal.bivariate_basis_with(context, &options(algorithm, at_origin)).unwrap();
            assert!(basis == expected, "{algorithm}, at the origin: {at_origin}");
            assert!(basis.is_groebner_basis());
        }
    }
    true
}

/// A curve on which the origin has at least this multiplicity.
fn singular_curve(random: &mut Random, multiplicity: usize, degree: usize) -> String {
    let part =
        |i| format!("x0^{i}*x1^{}*{}", multiplicity - i, dense(random, 2, degree - multiplicity));
    format!("({})", (0..=multiplicity).map(part).collect::<Vec<_>>().join("+"))
}

#[test]
fn curves_that_are_singular_at_the_origin() {
    for_seeds(8, |context, random, _| {
        let (multiplicity, count) = (random.random_range(1..4), random.random_range(2..5));
        let curves: Vec<_> = (0..count).map(|_| singular_curve(random, multiplicity, 4)).collect();
        assert!(check(context, &parse(&ring(2, 0, Order::Grevlex), &curves.join(","))));
    });
}

#[test]
fn multiple_and_unseparated_points() {
    for_seeds(30, |context, random, _| {
        assert!(check(context, &parse(&ring(2, 0, Order::Lex), &finite(random, 2))));
    });
}

#[test]
fn any_number_of_generators_with_common_factors() {
    let mut outcomes = [0, 0];
    for_seeds(80, |context, random, _| {
        let count = random.random_range(1..5);
        let ideal = parse(&ring(2, 0, Order::Grevlex), &awkward(random, 2, count).join(","));
        outcomes[usize::from(check(context, &ideal))] += 1;
    });
    assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
}

#[test]
fn generators_that_are_not_monic_and_bases_not_in_shape_position() {
    for text in [
        "x*y - 1, x^2*y^2 + x*y^2 - 3",
        "x*y^2 - y + x/3, (x^2 - 2)*y + 7*x",
        "x*y*(y - 1), (x - 1)*y^2*(y - 1) + x^3, x^2*(y + x - 2)",
        "(x^2 - 2)^3, (x^2 - 2)^2*(3*y - x), (x^2 - 2)*(3*y - x)^2, (3*y - x)^4",
        "x*(x - 1)*(2*x - 5), y*(y - 1)*(3*y + 2), x*(x - 1)*y, x*y*(y - 1)",
        "y^2 - x^3, (y^2 - x^3)*x + y^3 - 5*x^7",
        "y^12 - 2*x, x^3 - x/7",
        "x^40 - 3*x^2, y - x^41",
        "0, x, 0, y",
        "x*y - 1, x*y",
        "3/4",
    ] {
        assert!(check(&seeded(1), &plane(text)));
    }
    for text in ["", "0, 0", "x", "y^2, x*y", "(x + 1)*x, (x + 1)*y"] {
        assert!(!check(&seeded(1), &plane(text)));
    }
}

#[test]
fn long_coefficients() {
    let text = "3^200*y^3 - x^2*y/7^90 + x^2 - 11^80*y^2, (2^300 + 1)*x^3 - 5^150*x*y + y^3/13^60";
    assert!(check(&seeded(2), &plane(text)));
}

#[test]
fn coefficients_made_of_primes_that_a_fixed_choice_would_take() {
    let primes = "1073741789*1073741827*2147483647*140737488355213*9223372036854775783";
    assert!(check(&seeded(3), &plane(&format!("{primes}*y^2 - x*y, x^3 - {primes}*x^2 + y^2"))));
}

#[test]
fn curves_with_no_common_tangent_meet_with_the_product_of_their_multiplicities() {
    for_seeds(3, |context, random, _| {
        let curves = format!("{},{}", singular_curve(random, 4, 7), singular_curve(random, 5, 6));
        let ideal = parse(&ring(2, 0, Order::Lex), &curves);
        let local = ideal.bivariate_basis_with(context, &options(Algorithm::Newton, true)).unwrap();
        assert_eq!(degree(context, &local), 20);
        assert_eq!(local.contains(context, &ideal).unwrap(), [true, true]);
    });
}

#[test]
fn only_a_proof_makes_the_result_proved() {
    let ideal = plane("y^2 - x^3, 2*y^3 - x^2 + x*y");
    for (algorithm, at_origin) in ROUTES.into_iter().flat_map(|a| [(a, false), (a, true)]) {
        let (mut context, options) = (seeded(4), options(algorithm, at_origin).failure_bits(500));
        let probable = ideal.bivariate_basis_with(&context, &options).unwrap();
        context.set_certify(true);
        let proved = ideal.bivariate_basis_with(&context, &options).unwrap();
        assert_eq!(
            (probable.certainty(), proved.certainty()),
            (Certainty::Probable, Certainty::Proved)
        );
        assert_eq!(probable, proved);
    }
}

#[test]
fn each_refusal_names_its_cause() {
    let refused = |ideal: Ideal, options: BivariateOptions, kind, cause| {
        let error = ideal.bivariate_basis_with(&seeded(0), &options).unwrap_err();
        assert!(error.kind() == kind && error.message().contains(cause), "{error}");
    };
    let (new, unmet) = (BivariateOptions::new, ErrorKind::Precondition);
    refused(parse(&ring(1, 0, Order::Lex), "x0"), new(), unmet, "two variables");
    refused(parse(&ring(3, 0, Order::Lex), "x0, x1, x2"), new(), unmet, "two variables");
    refused(parse(&ring(2, 101, Order::Lex), "x0, x1"), new(), unmet, "over Q");
    for bits in [0, 4097] {
        refused(plane("x, y"), new().failure_bits(bits), ErrorKind::InvalidInput, "failure bits");
    }
    refused(plane("x, y"), new().algorithm(Algorithm::F4), ErrorKind::InvalidInput, "newton");
    let huge = plane("y^2000000000 - x, x^2000000000");
    refused(huge, new().algorithm(Algorithm::Newton), ErrorKind::MemoryLimit, "memory");
}

#[test]
fn newton_keeps_to_the_limits() {
    for_seeds(1, |_, random, _| {
        let curves = format!("{},{}", dense(random, 2, 16), dense(random, 2, 16));
        let (ideal, options) =
            (parse(&ring(2, 0, Order::Lex), &curves), options(Algorithm::Newton, false));
        let failure = |context| ideal.bivariate_basis_with(&context, &options).unwrap_err().kind();
        let (mut hurried, mut cramped) = (seeded(0), seeded(0));
        hurried.set_time_limit(Some(std::time::Duration::from_millis(50)));
        cramped.set_memory_limit(Some(1 << 20));
        assert_eq!([hurried, cramped].map(failure), [ErrorKind::TimeLimit, ErrorKind::MemoryLimit]);
    });
}
