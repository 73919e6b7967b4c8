use idealift::{Algorithm, Certainty, Context, ErrorKind, Ideal, Order, Result, previous_prime};
use rand::{Rng, SeedableRng};

use crate::systems::*;

/// Far above the primes that the driver draws.
const WITNESS: u64 = 9223372036854775783;

type Operation = fn(&Context, &Ideal, &Ideal) -> Result<Ideal>;

#[test]
fn every_operation_commutes_with_reduction_modulo_a_large_prime() {
    let operations: [Operation; 10] = [
        |context, ideal, _| ideal.groebner_basis(context),
        |context, ideal, _| ideal.truncated_basis(context, 3),
        |context, ideal, _| ideal.eliminate(context, 1),
        |context, ideal, by| ideal.normal_forms(context, by),
        |context, ideal, by| ideal.saturate(context, by),
        |context, ideal, by| ideal.saturate_with(context, by, &Order::Grevlex, Algorithm::F4Sat),
        |context, ideal, by| ideal.saturate_with(context, by, &Order::Lex, Algorithm::FglmColon),
        |context, ideal, by| ideal.colon(context, by),
        |context, ideal, _| ideal.radical(context, &Order::Lex),
        |context, ideal, _| Ok(ideal.solve(context)?.equations().clone()),
    ];
    let mut successes = [0; 10];
    for_seeds(40, |context, random, _| {
        let ring = ring(2, 0, random_order(random, 2));
        let text = if random.random() {
            finite(random, 2)
        } else {
            awkward(random, 2, 2).join("+1/7*x0,")
        };
        let (ideal, by) = (parse(&ring, &text), parse(&ring, &sparse(random, 2, 2, 3)));
        for (operation, successes) in operations.iter().zip(&mut successes) {
            let expected = operation(context, &modulo(&ideal, WITNESS), &modulo(&by, WITNESS));
            assert_eq!(
                operation(context, &ideal, &by).map(|result| modulo(&result, WITNESS)),
                expected
            );
            *successes += usize::from(expected.is_ok());
        }
    });
    assert!(successes.iter().all(|&count| count >= 10), "{successes:?}");
}

#[test]
fn traces_replay_in_lanes_and_on_threads() {
    let (random, mut context) = (&mut Random::seed_from_u64(3), seeded(3));
    let (ideal, by) = critical_points(random, &ring(3, 0, Order::Grevlex), 2, 2);
    let expected = modulo(&ideal, WITNESS).saturate(&context, &modulo(&by, WITNESS)).unwrap();
    let cyclic = cyclic(6, 0);
    for threads in [1, 3] {
        context.set_threads(threads).unwrap();
        let saturation =
            ideal.saturate_with(&context, &by, &Order::Grevlex, Algorithm::F4Sat).unwrap();
        assert_eq!(
            (modulo(&saturation, WITNESS), saturation.certainty()),
            (expected.clone(), Certainty::Probable)
        );
        let basis = cyclic.groebner_basis(&context).unwrap();
        assert_eq!(
            modulo(&basis, WITNESS),
            modulo(&cyclic, WITNESS).groebner_basis(&context).unwrap()
        );
    }
}

pub fn primes_below(bound: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(previous_prime(bound), |&prime| previous_prime(prime))
}

#[test]
fn input_crafted_from_the_usual_primes() {
    let primes = primes_below(1 << 31).take(20).chain(primes_below((1 << 30) + 500).take(60));
    let product = primes.map(|prime| prime.to_string()).collect::<Vec<_>>().join("*");
    let ring = ring(2, 0, Order::Grevlex);
    let ideal = parse(&ring, &format!("x0-x1, x0-x1+{product}*(x1^2-x1)"));
    for certify in [false, true] {
        let mut context = seeded(1);
        context.set_certify(certify);
        assert_eq!(ideal.groebner_basis(&context).unwrap().to_string(), "x0-x1, x1^2-x1");
    }
}

#[test]
fn certify_proves_what_it_can_and_claims_no_more() {
    let (ideal, mut context) =
        (parse(&ring(3, 0, Order::Grevlex), "x0*x1-1/3, x1^2*x2-x0+5, x0*x2^2-7*x1"), seeded(1));
    let (other, curve) = (parse(ideal.ring(), "x0^5-x2"), ideal.slice(&context, 0..2).unwrap());
    let results = |context: &Context| {
        [
            ideal.groebner_basis(context),
            ideal.groebner_basis_with(context, &Order::Lex, Algorithm::Auto),
            curve.groebner_basis_with(context, &Order::Lex, Algorithm::Auto),
            curve.eliminate(context, 1),
            ideal.normal_forms(context, &other),
            ideal.saturate(context, &other),
        ]
        .map(Result::unwrap)
    };
    let probable = results(&context);
    assert!(probable.iter().all(|result| result.certainty() == Certainty::Probable));
    context.set_certify(true);
    let certified = results(&context);
    assert_eq!(certified, probable);
    assert_eq!(
        certified.map(|result| result.certainty() == Certainty::Proved),
        [true, true, true, true, true, false]
    );
}

#[test]
fn long_coefficients() {
    let ring = ring(2, 0, Order::Lex);
    let ideal = parse(&ring, "3^2000*x0-7^900*x1^2+1, (5^1500*x1-11^700)*x1");
    let expected = parse(&ring, "x1^2-11^700/5^1500*x1, x0-7^900*11^700/5^1500/3^2000*x1+1/3^2000");
    assert_eq!(ideal.groebner_basis(&seeded(1)).unwrap(), expected);
}

#[test]
fn rational_points_among_irrational_ones() {
    let ideal =
        parse(&ring(2, 0, Order::Grevlex), "(x0^2-2)*(3*x0+1)^2*(x0-10^30), (x1-x0)*(7*x1-2)");
    let points = ideal.points(&seeded(1)).unwrap();
    let found: Vec<String> =
        points.iter().map(|point| format!("{} {}", point[0], point[1])).collect();
    let large = "1".to_owned() + &"0".repeat(30);
    assert_eq!(
        found,
        ["-1/3 -1/3".into(), "-1/3 2/7".into(), format!("{large} 2/7"), format!("{large} {large}")]
    );
}

#[test]
fn preconditions_fail_over_q_as_they_do_modulo_a_prime() {
    let (ring, context) = (ring(2, 0, Order::Grevlex), seeded(1));
    let error = parse(&ring, "x0*x1-1").solve(&context).unwrap_err();
    assert!(error.kind() == ErrorKind::Precondition && error.message().contains("dimension 1"));
    let error = parse(&ring, "x0^2-1, x1")
        .solve_with(&context, Some(&[0, 1]), Algorithm::Auto)
        .unwrap_err();
    assert!(error.message().contains("separate"));
}
