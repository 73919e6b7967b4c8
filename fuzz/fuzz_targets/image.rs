//! Images are edited and given a new checksum, so that the reader goes on past it. Whatever a lifting
//! takes in, a result that it gives is the right one.

#![no_main]

use std::sync::LazyLock;

use idealift::{
    Algorithm, FiberOptions, Ideal, Image, Lifting, Order, Problem, Result, previous_prime,
};
use idealift_fuzz::{limited, unless_refused};
use sha2::{Digest, Sha256};

struct Case {
    problem: Problem,
    expected: Ideal,
    images: Vec<Image>,
}

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| cases().unwrap());

fn cases() -> Result<Vec<Case>> {
    let mut context = limited();
    context.set_time_limit(None);
    let points = Ideal::read(&context, "x,y\n0\nx^2-3*y, 5*y^2-x*y+1", Order::Grevlex)?;
    let curve = Ideal::parse(&context, points.ring(), "3*x^2*y-x+y^2")?;
    let problems = [
        Problem::basis(&points, &Order::Lex, Algorithm::Auto)?,
        Problem::normal_forms(&points, &curve)?,
        Problem::parametrization(&points, None, Algorithm::Auto)?,
        Problem::fiber(&curve, &FiberOptions::new())?,
    ];
    let case = |problem: Problem| {
        let primes = [8, 20, 30, 31, 33, 61, 62, 63].map(|bits| previous_prime(1 << bits).unwrap());
        let images = primes.iter().map(|&prime| problem.image(&context, prime));
        Ok(Case {
            expected: problem.run(&context)?,
            images: images.collect::<Result<_>>()?,
            problem,
        })
    };
    problems.into_iter().map(case).collect()
}

/// What to do, where, and a byte.
type Edit = (u8, u16, u8);

fn edited(image: &Image, edits: &[Edit]) -> Vec<u8> {
    let mut bytes = image.as_bytes().to_vec();
    bytes.truncate(bytes.len() - Sha256::output_size());
    for &(kind, place, byte) in edits {
        let place = usize::from(place) % bytes.len();
        match kind % 16 {
            0 => bytes.truncate(place + 1),
            1 => drop(bytes.drain(place + 1..bytes.len().min(place + 1 + usize::from(byte)))),
            2 => drop(bytes.splice(place..place, vec![0; byte.into()])),
            _ => bytes[place] = byte,
        }
    }
    bytes.extend(Sha256::digest(&bytes));
    bytes
}

libfuzzer_sys::fuzz_target!(|input: (u8, Vec<(u8, Vec<Edit>)>)| {
    let Case { problem, expected, images } = &CASES[usize::from(input.0) % CASES.len()];
    let context = limited();
    let Some(mut lifting) = unless_refused(Lifting::new(&context, problem)) else { return };
    for (which, edits) in &input.1 {
        let image = edited(&images[usize::from(*which) % images.len()], edits);
        if unless_refused(lifting.add(&context, &image)).is_some()
            && let Some(result) = unless_refused(lifting.result(&context)).flatten()
        {
            assert_eq!(result.to_string(), expected.to_string());
            return;
        }
    }
});
