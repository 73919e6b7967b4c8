//! Fails each operation at its checkpoints and allocations in turn, and makes its draws unlucky.

#[allow(dead_code)]
#[path = "../../tests/engine/catalogue.rs"]
mod catalogue;
#[allow(dead_code)]
#[path = "../../tests/engine/systems.rs"]
mod systems;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::effort::effort;

use super::Algorithm::*;
use super::{FiberOptions, Generators, Problem};
use crate::context::{Context, Rigging};
use crate::error::Result;
use crate::modular;
use crate::poly::{Order, Polys};
use catalogue::{Operation, PRIME, Size, all_operations, operations, operations_over_other_fields};
use systems::{modulo, parse, ring, seeded};

/// An operation with more than `most` points is failed at so many, evenly spread.
fn survives_every_fault(operation: Operation, most: usize) {
    let ((mut context, call), name) = (operation.prepare(Size::Small), &operation.name);
    let has_left = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&has_left);
    context.set_log(move |line| {
        flag.fetch_or(line.ends_with("leaves the race: injected"), Ordering::Relaxed);
    });
    let answer = || call(&context).map(|answer| answer.to_string());
    let expected = answer().unwrap_or_else(|error| panic!("{name}: {error}"));
    let points = context.faults.fail_at(0);
    for point in (1..=points).step_by(points.div_ceil(most)) {
        context.faults.fail_at(point);
        has_left.store(false, Ordering::Relaxed);
        match answer() {
            // A rival that is refused memory leaves the race to the others.
            Ok(answer) if has_left.load(Ordering::Relaxed) => {
                assert_eq!(answer, expected, "{name} at {point}")
            }
            outcome => assert_eq!(outcome.unwrap_err().message(), "injected", "{name} at {point}"),
        }
        // Every buffer holds the ledger, and the ledger holds this.
        assert_eq!(Arc::strong_count(&context.faults), 1, "{name} leaks at {point}");
    }
    context.faults.fail_at(0);
    assert_eq!(answer().unwrap(), expected, "{name}");
}

#[test]
fn faults_over_a_prime_field() {
    operations(PRIME).for_each(|operation| survives_every_fault(operation, 400));
}

#[test]
fn faults_over_q() {
    // Each run repeats, for many primes, what the other test covers.
    operations(0).for_each(|operation| survives_every_fault(operation, 120));
}

#[test]
fn faults_over_other_fields() {
    operations_over_other_fields().for_each(|operation| survives_every_fault(operation, 40));
}

impl crate::Ideal {
    pub(crate) fn residues(&self) -> &Polys<u64> {
        let Generators::Residues(_, polys) = &*self.generators else { panic!("it is over Q") };
        polys
    }
}

/// Rigs each random stream of a call in turn, or `most` of them evenly spread.
fn survives_unlucky_draws(
    context: &Context,
    (word, repeats, most): (u64, usize, usize),
    name: &str,
    answer: impl Fn() -> Result<String>,
) {
    context.faults.set_rigging(Rigging::default());
    let expected = answer();
    let streams = context.faults.set_rigging(Rigging::default());
    for stream in (0..streams).step_by(streams.div_ceil(most * effort()).max(1)) {
        context.faults.set_rigging(Rigging { streams: stream..stream + 1, word, repeats });
        assert_eq!(answer(), expected, "{name}: {repeats} times {word} in stream {stream}");
    }
}

/// Zero and -1 make a point, a form or a combination degenerate.
#[test]
fn any_one_draw_may_be_degenerate() {
    for operation in all_operations() {
        let (context, call) = operation.prepare(Size::Small);
        for (word, repeats) in [(0, 1), (0, 500), (u64::MAX, 500)] {
            survives_unlucky_draws(&context, (word, repeats, 24), &operation.name, || {
                call(&context).map(|answer| answer.to_string())
            });
        }
    }
}

/// At a = 0 the fiber gains a point, loses one, or is no longer separated by y.
#[test]
fn any_one_point_of_a_fiber_may_be_special() {
    let (context, ring) = (seeded(1), ring(4, PRIME, Order::Grevlex));
    for text in [
        "x0^2-x0, x2*x0, x1-x3",
        "x2*x0^2+x0+x3, x1^2-x0*x2",
        "x0^2-x3, x1-x2*x0",
        "(x2+1)*x0+x1+x3, x0+(x2+1)*x1+1",
    ] {
        for (algorithm, eliminant) in [(Hensel, true), (Evaluation, false), (Auto, true)] {
            let options = FiberOptions::new().parameters([2, 3]).order(Order::Lex);
            let options = options.algorithm(algorithm).eliminant(eliminant);
            survives_unlucky_draws(&context, (0, 1, 40), text, || {
                Ok(parse(&ring, text).fiber(&context, &options)?.cleared().to_string())
            });
        }
    }
}

/// Modulo one prime the ideal grows, shrinks, changes its dimension or merges its points.
#[test]
fn any_one_prime_may_be_unlucky() {
    let (context, ring) = (seeded(1), ring(2, 0, Order::Grevlex));
    let (bad, range) = (1_000_000_007u64, modular::PRIME_RANGE);
    let word = (u128::from(bad - range.start) << 64).div_ceil((range.end - range.start).into());

    for text in [
        "x0^2-2^70*x1, x1^2-x0, x0^2-(2^70+P)*x1",
        "x0^2+x1^2-3^50, (P+1)*x0^2+x1^2-1",
        "x0^2+x0*x1+5^40, (P+1)*x0^2+x0*x1+5^40",
        "(x0-1)*(x0-1-P), (x1-2)*(x1-2-P*7^30)",
    ] {
        let ideal = parse(&ring, &text.replace('P', &bad.to_string()));
        let (by, lex) = (parse(&ring, "x0-1"), &Order::Lex);
        let leads = |ideal: &crate::Ideal| {
            Ok::<_, crate::Error>(
                ideal.radical(&seeded(1), lex)?.leading_ideal(&seeded(1))?.to_string(),
            )
        };
        assert_ne!(leads(&ideal), leads(&modulo(&ideal, bad)), "{text}");
        for problem in [
            Problem::basis(&ideal, lex, Auto),
            Problem::radical(&ideal, lex),
            Problem::saturation(&ideal, &by, &Order::Grevlex, F4Sat),
            Problem::parametrization(&ideal, None, Auto),
        ] {
            let problem = problem.unwrap();
            survives_unlucky_draws(&context, (word as u64, 1, 60), text, || {
                Ok(problem.run(&context)?.to_string())
            });
        }
    }
}

#[test]
fn a_wrong_or_incomplete_parametrization_is_not_proved() {
    let (context, ring) = (seeded(1), ring(2, 0, Order::Grevlex));
    let polys = |ideal: &crate::Ideal| match &*ideal.generators {
        Generators::Rationals(polys) => {
            context.run(|job| polys.reordered(job, crate::arith::Rationals, ideal.ring().order()))
        }
        _ => panic!("it is over Q"),
    };
    // The error is a multiple of the first primes that the proof takes.
    let primes = std::iter::successors(Some(1 << 30), |&bound| crate::previous_prime(bound));
    let error = Vec::from_iter(primes.skip(1).take(20).map(|prime| prime.to_string())).join("*");
    let proposed = parse(&ring, "x0^2-3*x1, x1^2-x0-1");
    let solved = proposed.solve(&context).unwrap();
    for (text, solves, is_complete) in [
        ("x0^2-3*x1, x1^2-x0-1".to_string(), true, true),
        (format!("x0^2-3*x1, x1^2-x0-1+{error}"), false, true),
        ("x0^2-3*x1, x1*(x1^2-x0-1)".to_string(), true, false),
        ("x0^2-3*x1, (x1^2-x0-1)^2".to_string(), true, true),
        ("x0^2-3*x1, (x1^2-x0-1)*(x1^2-x0-2)".to_string(), true, false),
    ] {
        let ideal = parse(&ring, &text);
        let (generators, degree) = (polys(&ideal).unwrap(), systems::degree(&context, &ideal));
        let radical = |_: &crate::context::Job| polys(&proposed.groebner_basis(&context)?);
        let verdicts = context.run(|job| {
            let points = crate::roots::Kronecker::from_equations(
                job,
                solved.form(),
                &polys(solved.equations())?,
            )?;
            let counts =
                modular::has_solution_counts(job, &generators, None, [4, degree], radical)?;
            Ok((points.solves(job, &generators)?, counts))
        });
        assert_eq!(verdicts.unwrap(), (solves, is_complete), "{text}");
    }
}
