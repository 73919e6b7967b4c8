use rand::{Rng, SeedableRng};

use super::*;
use crate::arith::{FiniteField, PrimeField};
use crate::context::{Random, test_job};
use crate::index::Index;

pub(super) const PRIMES: [u64; 15] = [
    2,
    3,
    251,
    32003,
    32749,
    40009,
    65521,
    65537,
    1073741827,
    1717986917,
    2147483647,
    2147483659,
    4503599627370449,
    9223372036854775783,
    18446744073709551557,
];

/// Mostly the elements of largest magnitude, which are the ones that overflow a sum.
pub(super) fn extreme<F: FiniteField>(field: F, random: &mut Random, spread: bool) -> F::Element {
    let p = field.capped_cardinality();
    match random.random_range(0..if spread { 4 } else { 1 }) {
        0 => field.element(p / 2),
        1 => field.element((p / 2 + 1) % p),
        2 => field.element(p - 1),
        _ => field.random(random),
    }
}

fn kernel_agrees_with_scalars<F: LaneField>(field: F) {
    let random = &mut Random::seed_from_u64(field.capped_cardinality());
    for (height, spread) in (1..=TILE_ROWS).flat_map(|height| [(height, false), (height, true)]) {
        let width = random.random_range(1..80);
        let mut draw = || extreme(field, random, spread);
        let factors: Vec<[_; LANES]> =
            (0..height).map(|_| std::array::from_fn(|_| draw())).collect();
        let rows: Vec<Vec<_>> = (0..height).map(|_| (0..width).map(|_| draw()).collect()).collect();
        let rows: Vec<&[_]> = rows.iter().map(Vec::as_slice).collect();
        let packed: Vec<_> = factors.iter().map(|values| field.pack(values)).collect();
        let (long, mut plain, mut multiples) =
            ([(); 91].map(|()| draw()), F::ZERO, [F::Sum::default()]);
        (0..3)
            .flat_map(|_| long)
            .for_each(|entry| plain = field.add(plain, field.mul(entry, entry)));
        assert_eq!(field.dot([(&long[..], &long[..]); 3].into_iter()), plain);
        field.add_multiples(
            &mut multiples,
            long.chunks(1).cycle().take(3 * 91).map(|entry| (entry[0], entry)),
        );
        assert_eq!(field.reduce(multiples[0]), plain);
        let (count, length) = (1 + height % LANES, 8 * width.min(3 * PANEL / 8));
        let panels: Vec<_> = (0..3 * count * PANEL).map(|_| draw()).collect();
        let (vector, mut dots) =
            (Vec::from_iter((0..length).map(|_| draw())), vec![F::ZERO; count]);
        field.dots(&panels, &vector, &mut dots);
        for (row, dot) in dots.into_iter().enumerate() {
            let entries = panels.chunks(PANEL).skip(row).step_by(count).flatten();
            let products = entries.zip(&vector).map(|(&a, &b)| field.mul(a, b));
            assert_eq!(dot, products.fold(F::ZERO, |sum, product| field.add(sum, product)));
        }
        let targets: Vec<Column> = Column::range(0..width).rev().collect();
        let mut sums = vec![F::ZERO_LANES; width];
        let mut expected = vec![[F::ZERO; LANES]; width];
        for _ in 0..3 {
            field.subtract_products(&mut sums, &packed, &rows);
            field.subtract_products_at(&mut sums, &targets, &packed, &rows);
            for (factor, row) in factors.iter().zip(&rows) {
                for (column, lane) in (0..width).flat_map(|c| (0..LANES).map(move |l| (c, l))) {
                    let both = field.add(row[column], row[width - 1 - column]);
                    let entry = &mut expected[column][lane];
                    *entry = field.sub(*entry, field.mul(factor[lane], both));
                }
            }
        }
        for (sum, expected) in sums.iter_mut().zip(&expected) {
            assert_eq!(field.normalize(sum), *expected != [F::ZERO; LANES]);
            assert_eq!(field.unpack(sum), *expected);
        }
    }
}

#[test]
fn kernels_agree_with_scalar_arithmetic() {
    for p in PRIMES {
        with_lane_field!(PrimeField::new(p), |field| kernel_agrees_with_scalars(field));
    }
}

fn gauss_jordan<F: FiniteField>(field: F, mut rows: Vec<Vec<F::Element>>) -> Vec<Vec<F::Element>> {
    let mut rank = 0;
    for column in 0..rows[0].len() {
        let Some(found) = (rank..rows.len()).find(|&row| rows[row][column] != F::ZERO) else {
            continue;
        };
        rows.swap(rank, found);
        let inverse = field.inv(rows[rank][column]);
        let pivot: Vec<_> = rows[rank].iter().map(|&entry| field.mul(entry, inverse)).collect();
        for row in &mut rows {
            let factor = row[column];
            row.iter_mut().zip(&pivot).for_each(|(a, &b)| *a = field.sub(*a, field.mul(factor, b)));
        }
        rows[rank] = pivot;
        rank += 1;
    }
    rows.truncate(rank);
    rows
}

fn echelon_agrees_with_gauss_jordan<F: LaneField>(field: F) {
    let random = &mut Random::seed_from_u64(field.capped_cardinality());
    for (columns, density) in [(5, 1.0), (40, 1.0), (90, 0.02), (200, 0.1)] {
        let mut draw = |_| if random.random_bool(density) { field.random(random) } else { F::ZERO };
        let mut rows: Vec<Vec<_>> =
            (0..3 * LANES).map(|_| (0..columns).map(&mut draw).collect()).collect();
        rows[20] = rows[3].clone();
        let reduced = test_job(|job| {
            let mut echelon = Echelon::new(field, columns);
            for batch in rows.chunks(LANES) {
                let column = |column| field.pack(&std::array::from_fn(|lane| batch[lane][column]));
                let mut vectors: Vec<_> = (0..columns).map(column).collect();
                echelon.eliminate(job, &mut vectors, 0)?;
                echelon.absorb(job, &mut vectors)?;
            }
            echelon.into_reduced_rows(job, 0)
        });
        let densify = |row: &SparseRow<F::Element>| {
            let mut dense = vec![F::ZERO; columns];
            row.columns
                .iter()
                .zip(row.values.iter())
                .for_each(|(&at, &value)| dense[at.get()] = value);
            dense
        };
        assert_eq!(reduced.iter().map(densify).collect::<Vec<_>>(), gauss_jordan(field, rows));
    }
}

#[test]
fn echelon_forms_agree_with_gauss_jordan() {
    for p in PRIMES {
        with_lane_field!(PrimeField::new(p), |field| echelon_agrees_with_gauss_jordan(field));
    }
}

fn rows_pass_through_the_lanes<F: LaneField>(field: F) {
    let random = &mut Random::seed_from_u64(field.capped_cardinality());
    for (count, width) in [(1, 1), (5, 4), (11, 67), (LANES, 70)] {
        let mut row = || (0..width).map(|_| extreme(field, random, true)).collect::<Vec<_>>();
        let rows: Vec<_> = (0..count).map(|_| row()).collect();
        let mut lanes = vec![field.single_lane(LANES - 1, field.one()); width];
        field.pack_rows(rows.iter().map(Vec::as_slice), &mut lanes);
        field.normalize_all(&mut lanes);
        for (column, lanes) in lanes.iter().enumerate() {
            let entry = |lane: usize| rows.get(lane).map_or(F::ZERO, |row| row[column]);
            assert_eq!(field.unpack(lanes), std::array::from_fn(entry));
        }
        let mut copies = vec![vec![field.one(); width]; count];
        field.unpack_rows(&lanes, copies.iter_mut().map(Vec::as_mut_slice));
        assert_eq!(copies, rows);
        let rank = test_job(|job| lane_rank(job, field, &mut lanes));
        assert_eq!(rank, gauss_jordan(field, rows).len());
    }
}

#[test]
fn rows_pass_through_the_lanes_unchanged() {
    for p in PRIMES {
        with_lane_field!(PrimeField::new(p), |field| rows_pass_through_the_lanes(field));
    }
}

#[test]
fn primes_in_lanes_satisfy_the_axioms() {
    let primes = [3, 5, 251, 32003, 65521, 1073741789, 1073741827, 2147483647];
    let random = &mut Random::seed_from_u64(1);
    let mut samples = vec![primes.map(|p| p - 1)];
    samples.extend((0..8).map(|_| primes.map(|p| random.random_range(0..p))));
    crate::arith::axioms::check_ring(PrimeLanes::new(primes), &samples);
}

#[test]
fn the_test_fields_satisfy_the_axioms() {
    test_field::GaloisField::ALL.into_iter().for_each(crate::arith::axioms::check_finite_field);
}
