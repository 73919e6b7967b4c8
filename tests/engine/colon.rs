use idealift::{Algorithm, ErrorKind, Order};
use rand::{Rng, SeedableRng};

use crate::systems::*;

/// (I : f) f = I ∩ (f), and the intersection comes from an elimination.
#[test]
fn colon_ideals_have_their_defining_property() {
    for_seeds(100, |context, random, prime| {
        let (space, count) = (ring(3, prime, Order::Grevlex), random.random_range(1..4));
        let generators = awkward(random, 3, count);
        let factors =
            [generators[0].split('^').next().unwrap().to_owned(), sparse(random, 3, 1, 2)];
        let ideal = parse(&space, &generators.join(","));
        let larger = idealift::Ring::new(["t", "x0", "x1", "x2"], prime, Order::Grevlex).unwrap();
        let times = |factor: &str, list: &str| {
            list.split(',').map(|poly| format!("({factor})*({poly}),")).collect::<String>()
        };
        let meet = |a: &str, b: &str| {
            parse(&larger, &(times("t", a) + &times("1-t", b))).eliminate(context, 1).unwrap()
        };
        let colons = factors.each_ref().map(|factor| {
            let colon = ideal.colon(context, &parse(&space, factor)).unwrap().to_string();
            let product = parse(&space, &times(factor, &colon)).groebner_basis(context).unwrap();
            assert_eq!(product, meet(&ideal.to_string(), factor));
            colon
        });
        let by_both = ideal.colon(context, &parse(&space, &factors.join(","))).unwrap();
        assert_eq!(by_both, meet(&colons[0], &colons[1]));
    });
}

#[test]
fn fglm_colon_agrees_with_elimination_or_gives_the_reason() {
    let mut successes = [0; 3];
    for_seeds(100, |context, random, prime| {
        let (space, factor) = (ring(2, prime, Order::Grevlex), sparse(random, 2, 2, 3));
        let points = if random.random() {
            finite(random, 2)
        } else {
            format!("{},{}", dense(random, 2, 2), dense(random, 2, 3))
        };
        // Points, most of them beside a curve on which the factor vanishes.
        let generators =
            points.split(',').map(|poly| format!("{poly}*{factor}^{},", random.random_range(0..3)));
        let (ideal, by) = (parse(&space, &generators.collect::<String>()), parse(&space, &factor));
        let operations = [
            idealift::Ideal::colon_with,
            idealift::Ideal::saturate_with,
            idealift::Ideal::radical_of_colon,
        ];
        for (index, operation) in operations.into_iter().enumerate() {
            let general = operation(&ideal, context, &by, &Order::Grevlex, Algorithm::Auto);
            let expected = general
                .and_then(|basis| basis.groebner_basis_with(context, &Order::Lex, Algorithm::F4));
            assert_eq!(
                operation(&ideal, context, &by, &Order::Lex, Algorithm::Auto).ok(),
                expected.clone().ok()
            );
            match operation(&ideal, context, &by, &Order::Lex, Algorithm::FglmColon) {
                Ok(basis) => {
                    assert_eq!(basis, expected.unwrap());
                    successes[index] += 1;
                }
                Err(error) => {
                    assert_eq!(error.kind(), ErrorKind::Precondition);
                    assert!(!expected.is_ok_and(|basis| is_in_shape_position(&basis)));
                }
            }
        }
    });
    assert!(successes[0] > 20 && successes[1] > 40 && successes[2] > successes[0], "{successes:?}");
}

#[test]
fn a_solution_on_the_last_axis_is_kept() {
    let (ring, context) = (ring(2, 101, Order::Lex), seeded(1));
    let ideal = parse(&ring, "(x0-3)*(x0-x1^2-1), (x0-3)*x1^2*(x1-5)");
    let colon =
        ideal.colon_with(&context, &parse(&ring, "x0-3"), &Order::Lex, Algorithm::FglmColon);
    assert_eq!(colon.unwrap().to_string(), "x1^3-5*x1^2, x0-x1^2-1");
}

#[test]
fn degrees_of_table_3_of_berthomieu_eder_and_safey_el_din() {
    for (power, variables, squares, expected) in [(3, 5, 3, 672), (2, 8, 5, 1516)] {
        let ring = ring(variables, 1073741827, Order::Grevlex);
        let (ideal, by) = critical_points(&mut Random::seed_from_u64(1), &ring, power, squares);
        let lex = ideal.saturate_with(&seeded(1), &by, &Order::Lex, Algorithm::FglmColon).unwrap();
        assert!(is_in_shape_position(&lex));
        assert_eq!(
            lex.polynomials().next().unwrap().terms().next().unwrap().1[variables - 1],
            expected
        );
    }
}

#[test]
fn fglm_colon_passes_over_zero_generators() {
    for characteristic in [0, 65521] {
        let (ring, context) = (ring(2, characteristic, Order::Lex), seeded(1));
        let (ideal, by) = (parse(&ring, "x0-x1^2, x1^3-2*x1^2"), parse(&ring, "0, 2*x1, 0"));
        let colon = ideal.colon_with(&context, &by, &Order::Lex, Algorithm::FglmColon);
        assert_eq!(colon.unwrap().to_string(), "x1^2-2*x1, x0-2*x1");
        let saturation = ideal.saturate_with(&context, &by, &Order::Lex, Algorithm::FglmColon);
        assert_eq!(saturation.unwrap().to_string(), "x1-2, x0-4");
    }
}

/// A staircase that is listed without a budget does not fit in this.
fn frugal() -> idealift::Context {
    let mut context = seeded(1);
    context.set_memory_limit(Some(64 << 20));
    context
}

#[test]
fn many_generators_do_not_make_a_result_finite() {
    for variables in [16, 48] {
        let (ring, context) = (ring(variables, 32003, Order::Lex), frugal());
        let form = |shift: usize, count: usize| {
            (0..count).map(|i| format!("+{}*x{i}", i + shift)).collect::<String>()
        };
        let forms: Vec<_> = (1..=variables).map(|shift| form(shift, variables / 3)).collect();
        let (ideal, by) = (parse(&ring, &forms.join(",")), parse(&ring, &form(7, variables)));
        // The ideal is prime, and does not hold the divisor.
        let basis = ideal.groebner_basis(&context).unwrap();
        assert_eq!(ideal.saturate(&context, &by).unwrap(), basis);
        assert_eq!(ideal.colon(&context, &by).unwrap(), basis);
        for operation in [idealift::Ideal::saturate_with, idealift::Ideal::colon_with] {
            let error = operation(&ideal, &context, &by, &Order::Lex, Algorithm::FglmColon);
            let dimension = format!("dimension {}", variables - 2);
            assert!(error.unwrap_err().message().contains(&dimension));
        }
    }
}

#[test]
fn a_large_finite_staircase_is_not_listed() {
    let (ring, context) = (ring(4, 32003, Order::Grevlex), frugal());
    let basis = parse(&ring, "x0^300, x1^300, x2^300, x3^300").groebner_basis(&context).unwrap();
    let colon = basis.colon_with(&context, &parse(&ring, "x0+x1"), &Order::Lex, Algorithm::Auto);
    assert_eq!(degree(&context, &colon.unwrap()), 299 * 300 * 300 * 300);
    let by = parse(&ring, "(x0*x1*x2)^299*x3^290");
    let colon = basis.colon_with(&context, &by, &Order::Lex, Algorithm::FglmColon);
    assert_eq!(colon.unwrap().to_string(), "x3^10, x2, x1, x0");
}

#[test]
fn fglm_colon_reaches_a_high_exponent() {
    for (variables, exponent) in [(2, 300), (3, 12), (5, 40), (14, 13)] {
        let (ring, context, last) = (ring(variables, 32003, Order::Lex), frugal(), variables - 1);
        let mut points: Vec<_> = (0..last).map(|i| format!("x{i}-x{last}-{}", i + 1)).collect();
        points.push(format!("x{last}^2-5"));
        let multiples: String = points.iter().map(|f| format!("x0^{exponent}*({f}),")).collect();
        let expected = parse(&ring, &points.join(",")).groebner_basis(&context).unwrap();
        let (ideal, power) = (parse(&ring, &multiples), parse(&ring, &format!("x0^{exponent}")));
        for algorithm in [Algorithm::Auto, Algorithm::FglmColon] {
            let found = ideal.saturate_with(&context, &parse(&ring, "x0"), &Order::Lex, algorithm);
            assert_eq!(found.unwrap(), expected);
            assert_eq!(
                ideal.colon_with(&context, &power, &Order::Lex, algorithm).unwrap(),
                expected
            );
        }
    }
}

#[test]
fn only_the_radical_need_be_in_shape_position() {
    for characteristic in [0, 2, 3, 32003] {
        let (ring, context) = (ring(2, characteristic, Order::Lex), seeded(1));
        for (colon, radical) in [
            ("(x0-1)^2, x1-2", "x1-2, x0-1"),
            ("x0^3, x0*x1, x1^2", "x1, x0"),
            ("(x0-x1)^6, x1^2*(x1-1), (x0-x1)^2*x1", "x1^2-x1, x0-x1"),
        ] {
            let multiples: String = colon.split(',').map(|f| format!("(x0+x1^2)*({f}),")).collect();
            let (ideal, by) = (parse(&ring, &multiples), parse(&ring, "x0+x1^2"));
            let found = ideal.radical_of_colon(&context, &by, &Order::Lex, Algorithm::FglmColon);
            assert_eq!(found.unwrap(), parse(&ring, radical));
        }
    }
}
