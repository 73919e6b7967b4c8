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
                    assert!(index == 2 || !is_in_shape_position(&expected.unwrap()));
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
