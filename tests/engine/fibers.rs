use idealift::{Algorithm, Context, ErrorKind, Fiber, FiberOptions, Ideal, Order, Result};
use rand::{Rng, SeedableRng};

use crate::systems::*;

fn fiber(
    context: &Context,
    ideal: &Ideal,
    parameters: &[usize],
    order: &Order,
    eliminant: bool,
    algorithm: Algorithm,
) -> Result<Fiber> {
    let options = FiberOptions::new().parameters(parameters.iter().copied()).order(order.clone());
    ideal.fiber(context, &options.eliminant(eliminant).algorithm(algorithm))
}

/// The block order needs no point, no series and no interpolation.
#[test]
fn lifting_and_evaluation_agree_with_the_block_order() {
    let mut nontrivial = 0;
    for_seeds(96, |context, random, prime| {
        let count = random.random_range(1..3);
        let (variables, order) = (2 + count, random_order(random, 2));
        let generator = |random: &mut Random| match random.random_range(0..4) {
            0 => sparse(random, variables, 1, 3) + "^2*" + &sparse(random, variables, 1, 2),
            1 => sparse(random, variables, 2, 6),
            _ => dense(random, variables, 1) + "+" + &sparse(random, variables, 2, 5),
        };
        let text = format!("{},{}", generator(random), generator(random));
        let (ideal, eliminant) =
            (parse(&ring(variables, prime, Order::Grevlex), &text), random.random_bool(0.3));
        let parameters: Vec<usize> = (random.random_range(0..3)..variables).take(count).collect();
        let run = |algorithm| {
            fiber(context, &ideal, &parameters, &order, eliminant, algorithm)
                .map(|fiber| fiber.cleared().to_string())
        };
        let expected = run(Algorithm::F4);
        nontrivial += usize::from(expected.as_ref().is_ok_and(|text| text.len() > 30));
        assert_eq!(run(Algorithm::Auto), expected);
        for algorithm in [Algorithm::Hensel, Algorithm::Evaluation] {
            assert_eq!(run(algorithm), expected, "{algorithm}");
        }
    });
    assert!(nontrivial > 30, "{nontrivial}");
}

#[test]
fn three_parameters_over_q_specialize_to_the_basis_at_a_point() {
    let (random, context) = (&mut Random::seed_from_u64(1), seeded(1));
    let (ring, text) = (
        ring(5, 0, Order::Lex),
        format!("{},{}", dense(random, 5, 2), dense(random, 2, 2) + "*x3+x2*x4"),
    );
    let at_point = |text: &str| {
        parse(&ring, &format!("{text}, x2-3, x3+5, x4-11")).groebner_basis(&context).unwrap()
    };
    for algorithm in [Algorithm::Hensel, Algorithm::Evaluation] {
        let found =
            fiber(&context, &parse(&ring, &text), &[2, 3, 4], &Order::Lex, false, algorithm)
                .unwrap();
        assert!(found.cleared().len() == 2 && !found.cleared().to_string().contains('/'));
        assert_eq!(at_point(&found.cleared().to_string()), at_point(&text));
    }
}

#[test]
fn cyclic_4_of_berthomieu_and_mohr() {
    let shifted = cyclic(4, 11).to_string().replace("x3", "(x3+8)");
    let ideal = parse(&ring(4, 11, Order::Lex), &shifted);
    let found = fiber(&seeded(1), &ideal, &[3], &Order::Lex, false, Algorithm::Hensel).unwrap();
    assert_eq!(*found.cleared(), parse(ideal.ring(), "(x3+8)^2*x2^2-1, x1+x3+8, x0+x2"));
    // The paper writes the coefficient as 1 / (10z² + 6z + 2).
    let element = found.element(&seeded(1), 0).unwrap();
    assert_eq!(element.numerators.to_string(), "1, -1");
    assert_eq!(element.denominators, parse(ideal.ring(), "1, -(10*x3^2+6*x3+2)"));
}

#[test]
fn coefficients_come_in_lowest_terms() {
    for prime in [0, 2, 32003] {
        let ring = ring(3, prime, Order::Grevlex);
        let ideal = parse(&ring, "3*x1*x2*(x1+x2)*x0^3 + x1*(x2+1)*x0^2 + 5*(x1+x2)*x0 + x1^2+x2");
        let found = ideal.fiber(&seeded(1), &FiberOptions::default()).unwrap();
        let element = found.element(&seeded(1), 0).unwrap();
        assert_eq!(
            (found.parameters(), element.monomials.to_string()),
            (&[1, 2][..], "x0^3, x0^2, x0, 1".into())
        );
        assert_eq!(element.numerators, parse(&ring, "1, (x2+1)/3, 5/3, (x1^2+x2)/3"));
        assert_eq!(element.denominators, parse(&ring, "1, x2*(x1+x2), x1*x2, x1*x2*(x1+x2)"));
    }
}

#[test]
fn special_components_and_degenerate_fibers() {
    let (context, ring) = (seeded(1), ring(3, 32003, Order::Grevlex));
    let run = |text, parameters: &[usize]| {
        fiber(&context, &parse(&ring, text), parameters, &Order::Lex, false, Algorithm::Hensel)
            .map(|fiber| fiber.cleared().to_string())
    };
    assert_eq!(run("x0^2-x0, x2*x0, x1-x2^90", &[2]).unwrap(), "x2^90-x1, x0");
    assert_eq!(run("x0-x1, x1*x2-1", &[1, 2]).unwrap(), "1");
    assert_eq!(run("x0*x1", &[0, 1, 2]).unwrap(), "1");
    assert_eq!(run("0", &[0, 1, 2]).unwrap(), "0");
    assert_eq!(run("x0-1, x1-x2, x2^2-2", &[]).unwrap(), "x2^2-2, x1-x2, x0-1");
    let error = run("x0*x1-x2", &[2]).unwrap_err();
    assert!(error.kind() == ErrorKind::Precondition && error.message().contains("dimension 1"));
    assert_eq!(run("x0", &[1, 1]).unwrap_err().kind(), ErrorKind::InvalidInput);
    assert_eq!(run("x0", &[3]).unwrap_err().kind(), ErrorKind::InvalidInput);
}

/// The first has no good point. In the others the degrees outrun the points, and the last is linear
/// over the prime field.
#[test]
fn a_field_that_runs_out_of_points_borrows_an_extension() {
    for (prime, text) in [
        (2, "x1*(x1+1)*x2*x0+1"),
        (101, "x0-x1^100-1"),
        (11, "x0-x1^11-x2^11-x1-1"),
        (3, "x0-x1^81-x1^3"),
    ] {
        let ideal = parse(&ring(3, prime, Order::Lex), text);
        for algorithm in [Algorithm::Auto, Algorithm::Hensel, Algorithm::Evaluation] {
            let found = fiber(&seeded(1), &ideal, &[1, 2], &Order::Lex, false, algorithm);
            assert_eq!(*found.unwrap().cleared(), ideal, "{algorithm}");
        }
    }
}
