//! The routes for sparse ideals: divisions, races, resultants, and their traces over Q.

use std::sync::{Arc, Mutex};

use idealift::Algorithm::{self, *};
use idealift::{Context, ErrorKind, Ideal, Order, Result};
use rand::Rng;

use crate::reference::Reference;
use crate::systems::*;

/// Far above the primes that a lifting draws.
const LARGE_PRIME: u64 = 9223372036854775783;

fn fewnomials(random: &mut Random, variables: usize, count: usize) -> String {
    let polynomial = |_| sparse(random, variables, 4, 3) + "+" + &sparse(random, variables, 3, 1);
    (0..count).map(polynomial).collect::<Vec<_>>().join(",")
}

/// The answer, and the last route that the log names.
fn logged(run: impl Fn(&Context) -> Result<Ideal>) -> (Ideal, String) {
    let (mut context, route) = (seeded(1), Arc::new(Mutex::new(String::new())));
    let last = Arc::clone(&route);
    context.set_log(move |line| {
        if let Some(name) = line.strip_prefix("route: ") {
            *last.lock().unwrap() = name.to_owned();
        }
    });
    (run(&context).unwrap(), route.lock().unwrap().clone())
}

#[test]
fn every_route_gives_the_textbook_basis() {
    let mut compared = 0;
    for_seeds(160, |context, random, prime| {
        // One variable is often unused.
        let (variables, count) = (random.random_range(3..6), random.random_range(2..4));
        let ring = ring(variables, prime, random_order(random, variables));
        let used = variables - random.random_range(0..2);
        let ideal = parse(&ring, &fewnomials(random, used, count));
        let basis =
            |algorithm| ideal.groebner_basis_with(context, ring.order(), algorithm).unwrap();
        let expected = basis(F4);
        assert!(basis(Buchberger) == expected && basis(Auto) == expected);
        if let Some(textbook) = Reference::new(&ring).basis(&ideal) {
            assert_eq!(expected, textbook);
            compared += 1;
        }
        let count = random.random_range(1..variables);
        let part = |algorithm| ideal.eliminate_with(context, count, &Order::Grevlex, algorithm);
        assert!(part(Buchberger) == part(F4) && part(Auto) == part(F4));
    });
    assert!(compared > 100, "{compared}");
}

#[test]
fn traces_of_every_route_commute_with_a_large_prime() {
    type Operation = fn(&Context, &Ideal, &Ideal, Algorithm) -> Result<Ideal>;
    let operations: [(Operation, &[Algorithm]); 5] = [
        (
            |context, ideal, _, name| {
                ideal.groebner_basis(context)?.groebner_basis_with(context, &Order::Lex, name)
            },
            &[F4, Buchberger],
        ),
        (
            |context, ideal, _, name| ideal.groebner_basis_with(context, &Order::Lex, name),
            &[F4, Buchberger],
        ),
        (
            |context, ideal, _, name| ideal.eliminate_with(context, 1, &Order::Lex, name),
            &[F4, Buchberger],
        ),
        (
            |context, ideal, by, name| ideal.saturate_with(context, by, &Order::Grlex, name),
            &[F4Sat, Rabinowitsch],
        ),
        (|context, ideal, by, _| ideal.normal_forms(context, by), &[Auto]),
    ];
    for_seeds(12, |_, random, _| {
        let (ring, count) = (ring(3, 0, random_order(random, 3)), random.random_range(2..4));
        // Long coefficients call for replays in the lanes.
        let ideal = parse(&ring, &format!("7^90*x0*x1+{}", fewnomials(random, 3, count)));
        let (by, context) = (parse(&ring, &fewnomials(random, 3, 1)), seeded(random.random()));
        for (operation, algorithms) in operations {
            let [ideal_image, by_image] = [&ideal, &by].map(|ideal| modulo(ideal, LARGE_PRIME));
            let expected = operation(&context, &ideal_image, &by_image, algorithms[0]).unwrap();
            for &algorithm in algorithms.iter().chain(&[Auto]) {
                let found = operation(&context, &ideal, &by, algorithm).unwrap();
                assert_eq!(modulo(&found, LARGE_PRIME), expected, "{algorithm}");
            }
        }
    });
}

#[test]
fn a_resultant_is_the_elimination_ideal_or_is_refused() {
    let mut outcomes = [0; 2];
    for_seeds(120, |context, random, prime| {
        let mut polynomial = || {
            let terms = (0..=random.random_range(1..4))
                .map(|power| format!("{}*x0^{power}", sparse(random, 3, 1, 2).replace("x0", "x3")));
            terms.collect::<Vec<_>>().join("+")
        };
        let ideal = parse(&ring(4, prime, Order::Grevlex), &[polynomial(), polynomial()].join(","));
        let part = |algorithm| ideal.eliminate_with(context, 1, &Order::Grevlex, algorithm);
        outcomes[usize::from(part(Resultant).is_ok())] += 1;
        match part(Resultant) {
            Ok(resultant) => assert_eq!(resultant, part(F4).unwrap()),
            Err(error) => assert_eq!(error.kind(), ErrorKind::Precondition),
        }
    });
    assert!(outcomes.iter().all(|&count| count > 25), "{outcomes:?}");
}

/// On each, the routes that lose take far longer.
#[test]
fn the_race_goes_to_the_route_that_ends() {
    for characteristic in [32003, 0] {
        let quartics =
            "x1*x0^4+x2*x0^3+x3*x0^2+x4*x0+x5*x11^2, x6*x0^4+x7*x0^3+x8*x0^2+x9*x0+x10+x11^3";
        let ideal = parse(&ring(12, characteristic, Order::Grevlex), quartics);
        let (resultant, route) = logged(|context| ideal.eliminate(context, 1));
        assert_eq!((resultant.len(), &*route), (1, "resultant"));
        let resultant = parse(ideal.ring(), &resultant.to_string());
        assert_eq!(ideal.contains(&seeded(1), &resultant).unwrap(), [true]);

        // Under lex these are a basis but for the last, which one division makes zero.
        let chain: Vec<_> =
            (0..7).map(|i| format!("x{i}-x7^{}*x8^{}-x9^{}-1", 5 + i, 13 - i, 3 * i + 2)).collect();
        let ring = ring(10, characteristic, Order::Lex);
        let ideal = parse(&ring, &format!("{}, x0*({})", chain.join(","), chain[6]));
        let (basis, route) = logged(|context| ideal.groebner_basis(context));
        let expected: Vec<_> = chain.into_iter().rev().collect();
        assert_eq!((basis, &*route), (parse(&ring, &expected.join(",")), "buchberger"));
    }
}
