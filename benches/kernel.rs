//! Times the lane kernel on tiles that stay in the cache, in products for each cycle.
//!
//! `cargo bench --bench kernel`, with `IDEALIFT_KERNELS` set to time a slower back end. The kernel is
//! private, so its layers are compiled in here.
#![allow(dead_code, unused_imports)]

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

use rand::SeedableRng;

use linalg::{LANES, LaneField, TILE_ROWS, with_lane_field};

const COLUMNS: usize = 128;

/// The shortest of many runs, in seconds.
fn fastest(mut work: impl FnMut()) -> f64 {
    let timed = |_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64()
    };
    (0..2000).map(timed).fold(f64::INFINITY, f64::min)
}

/// From a chain of integer multiplications, each of which takes three cycles on x86-64.
fn cycles_per_second() -> f64 {
    const LENGTH: u32 = 30_000;
    let chain = || _ = black_box((0..LENGTH).fold(black_box(3u64), |x, _| x.wrapping_mul(x)));
    3.0 * f64::from(LENGTH) / fastest(chain)
}

fn products_per_second<F: LaneField>(field: F, height: usize) -> f64 {
    const REPEATS: usize = 20;
    let random = &mut context::Random::seed_from_u64(1);
    let entries: Vec<_> = (0..height * COLUMNS).map(|_| field.random(random)).collect();
    let rows: Vec<_> = entries.chunks(COLUMNS).collect();
    let factors: Vec<_> = rows.iter().map(|row| field.pack_with(LANES, |at| row[at])).collect();
    let mut sums = vec![F::ZERO_LANES; COLUMNS];
    let mut tile = |_| field.subtract_products(black_box(&mut sums), &factors, &rows);
    (REPEATS * height * COLUMNS * LANES) as f64 / fastest(|| (0..REPEATS).for_each(&mut tile))
}

fn main() {
    // Only `cargo bench` passes this; `cargo test --all-targets` does not.
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    let clock = cycles_per_second();
    println!("Clock: {:.2} GHz.\n", clock / 1e9);
    println!("| prime | rows of the tile | 10^9 products a second | products a cycle |");
    println!("|--:|--:|--:|--:|");
    for prime in [32003, 1073741827, 2147483647, (1 << 52) - 47, (1 << 61) - 1] {
        for height in [1, 4, TILE_ROWS] {
            let rate = with_lane_field!(
                arith::PrimeField::new(prime),
                |field| products_per_second(field, height)
            );
            println!("| {prime} | {height} | {:.1} | {:.1} |", rate / 1e9, rate / clock);
        }
    }
}
