//! Times the long integers beside `num-bigint`, in microseconds.
//!
//! `cargo bench --bench integers`. They are private, so their layers are compiled in here.
#![allow(dead_code, unused_imports, unused_macros)]

#[path = "../src/arith/mod.rs"]
mod arith;
#[path = "../src/context/mod.rs"]
mod context;
#[path = "../tests/support/effort.rs"]
mod effort;
#[path = "../src/error.rs"]
mod error;
#[path = "../src/index.rs"]
mod index;
#[path = "../src/linalg/mod.rs"]
mod linalg;

use std::hint::black_box;
use std::time::Instant;

use rand::{Rng, SeedableRng};

use arith::integer::{div_rem, from_limbs, gcd, mul, write_decimal};

/// The shortest of some runs.
fn fastest<T>(mut work: impl FnMut() -> T) -> f64 {
    let timed = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    };
    1e6 * (0..9).map(timed).fold(f64::INFINITY, f64::min)
}

fn main() {
    // Only `cargo bench` passes this; `cargo test --all-targets` does not.
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    let mut random = context::Random::seed_from_u64(1);
    println!("| limbs | product | plain | division | plain | decimal | plain | gcd |");
    println!("|--:|--:|--:|--:|--:|--:|--:|--:|");
    for limbs in [32, 40, 64, 128, 160, 255, 256, 383, 384, 1024, 4096] {
        let [a, b, double] = [limbs, limbs, 2 * limbs]
            .map(|limbs| from_limbs(&(0..limbs).map(|_| random.random()).collect::<Vec<u64>>()));
        let times = [
            fastest(|| mul(&a, &b)),
            fastest(|| &a * &b),
            fastest(|| div_rem(&double, &a)),
            fastest(|| &double % &a),
            fastest(|| write_decimal(&a, &mut Vec::new())),
            fastest(|| a.to_string()),
            fastest(|| gcd(&a, &b)),
        ];
        println!("| {limbs} | {} |", times.map(|time| format!("{time:.1}")).join(" | "));
    }
}
