//! Systems of middling size over small primes, where a chance zero is likely somewhere in a run.
//! Every algorithm, under every seed, must give what a certified run of another one does.

use idealift::Algorithm::{self, *};
use idealift::{Context, ErrorKind, FiberOptions, Ideal, Order, Problem, Result};
use rand::{Rng, SeedableRng};

use crate::effort::effort;
use crate::systems::*;

const SMALL_PRIMES: [u64; 6] = [3, 17, 101, 257, 1009, 65521];

fn generic(random: &mut Random, prime: u64, variables: usize, degrees: &[usize]) -> Ideal {
    let polys: Vec<_> = degrees.iter().map(|&degree| dense(random, variables, degree)).collect();
    parse(&ring(variables, prime, Order::Grevlex), &polys.join(","))
}

/// The first algorithm is the reference. A later one that is named may refuse with `excuse`.
fn agree<I>(
    seeds: u64,
    input: impl Fn(&mut Random, u64) -> I,
    (algorithms, excuse): (&[Algorithm], &str),
    run: impl Fn(&Context, &I, Algorithm) -> Result<Ideal>,
) {
    let mut answers = 0;
    for round in 0..(SMALL_PRIMES.len() * effort()) as u64 {
        let prime = SMALL_PRIMES[round as usize % SMALL_PRIMES.len()];
        let (input, mut certifying) = (input(&mut Random::seed_from_u64(round), prime), seeded(0));
        certifying.set_certify(true);
        let expected = run(&certifying, &input, algorithms[0]);
        for seed in round * seeds..(round + 1) * seeds {
            for &algorithm in &algorithms[1..] {
                let found = run(&seeded(seed), &input, algorithm);
                answers += usize::from(found.is_ok());
                let refuses = |error: &idealift::Error| error.message().contains(excuse);
                if algorithm == Auto || !found.as_ref().is_err_and(refuses) {
                    assert!(found == expected, "{algorithm} modulo {prime}, seed {seed}");
                }
            }
        }
    }
    assert!(2 * answers >= seeds as usize * SMALL_PRIMES.len() * (algorithms.len() - 1));
}

#[test]
fn bases_and_eliminations() {
    let input = |random: &mut Random, prime| generic(random, prime, 6, &[2; 6]);
    agree(
        4,
        input,
        (&[Fglm, Auto, SparseFglm, BlockFglm], "shape"),
        |context, ideal, algorithm| ideal.groebner_basis_with(context, &Order::Lex, algorithm),
    );
    let input = |random: &mut Random, prime| generic(random, prime, 5, &[2; 4]);
    agree(4, input, (&[F4, Auto, Buchberger], "-"), |context, ideal, algorithm| {
        ideal.eliminate_with(context, 2, &Order::Grevlex, algorithm)
    });
}

#[test]
fn solutions_and_radicals() {
    let input = |random: &mut Random, prime| {
        let [a, b, c, d] = [1, 2, 3, 3].map(|degree| dense(random, 3, degree));
        parse(&ring(3, prime, Order::Grevlex), &format!("{a}^2*{b}, {c}, {d}"))
    };
    agree(
        4,
        input,
        (&[SparseFglm, Auto, SparseFglm, BlockFglm], "separat"),
        |context, ideal, algorithm| {
            Ok(ideal.solve_with(context, None, algorithm)?.equations().clone())
        },
    );
    agree(4, input, (&[Auto, Auto], "-"), |context, ideal, _| ideal.radical(context, &Order::Lex));
}

#[test]
fn saturations_and_colon_ideals() {
    let input =
        |random: &mut Random, prime| critical_points(random, &ring(4, prime, Order::Grevlex), 2, 2);
    let algorithms = [Rabinowitsch, Auto, F4Sat, FglmColon];
    agree(3, input, (&algorithms, "shape"), |context, (ideal, by), algorithm| {
        ideal.saturate_with(context, by, &Order::Lex, algorithm)
    });
    agree(3, input, (&[F4, Auto, FglmColon], "shape"), |context, (ideal, by), algorithm| {
        if algorithm == F4 {
            return ideal.colon(context, by)?.groebner_basis_with(context, &Order::Lex, Fglm);
        }
        ideal.colon_with(context, by, &Order::Lex, algorithm)
    });
}

#[test]
fn fibers() {
    for (variables, degrees, eliminant) in
        [(4, &[2, 2, 2][..], false), (3, &[3, 4], true), (4, &[2, 2], false)]
    {
        let input = |random: &mut Random, prime| generic(random, prime, variables, degrees);
        let algorithms = [F4, Auto, Evaluation, Hensel];
        agree(5, input, (&algorithms, "no excuse"), |context, ideal, algorithm| {
            let options = FiberOptions::new().parameters(degrees.len()..variables);
            let options = options.order(Order::Lex).eliminant(eliminant).algorithm(algorithm);
            Ok(ideal.fiber(context, &options)?.cleared().clone())
        });
    }
}

/// A trace from a generic system skips no row that another needs, so even an unverified replay is
/// right or says that it departs.
#[test]
fn replays_notice_every_departure() {
    let random = &mut Random::seed_from_u64(1);
    let problem = |random: &mut Random, prime| {
        let ideal = generic(random, prime, 5, &[2; 5]);
        Problem::basis(&ideal, &Order::Grevlex, Auto).unwrap()
    };
    let full = "(x0+2*x1+3*x2+5*x3+7*x4+11)^2*1000+";
    let learned: Vec<_> = (0..5).map(|_| full.to_owned() + &dense(random, 5, 2)).collect();
    let learned = parse(&ring(5, (1 << 61) - 1, Order::Grevlex), &learned.join(","));
    let trace = Problem::basis(&learned, &Order::Grevlex, Auto).unwrap().learn(&seeded(1)).unwrap();
    let mut outcomes = [0; 2];
    for _ in 0..200 * effort() {
        let prime = SMALL_PRIMES[random.random_range(1..4)];
        let problem = problem(random, prime);
        let replayed = problem.apply(&seeded(1), &trace, false);
        outcomes[usize::from(replayed.is_ok())] += 1;
        match replayed {
            Ok(basis) => assert_eq!(basis, problem.run(&seeded(1)).unwrap()),
            Err(error) => assert_eq!(error.kind(), ErrorKind::Precondition),
        }
    }
    assert!(outcomes.iter().all(|&count| count > 20), "{outcomes:?}");
}
