//! Each back end that the processor has, against the portable one.

use rand::{Rng, SeedableRng};

use super::*;
use crate::context::Random;
use crate::linalg::tests::{PRIMES, extreme};
use crate::linalg::{LaneField, Octet, PANEL, TILE_ROWS, WordOps};

/// Calls `check` for each vector back end and each prime below 2^31.
fn for_backends(mut check: impl FnMut(&str, Available, CentredField, &mut Random)) {
    for (name, available) in Available::all().filter(|&(name, _)| name != "portable") {
        for prime in PRIMES.into_iter().filter(|&prime| prime < CentredField::LIMIT) {
            let random = &mut Random::seed_from_u64(prime);
            check(&format!("{name}, p = {prime}"), available, CentredField::new(prime), random);
        }
    }
}

/// A folded sum, often one of the largest.
fn folded(field: CentredField, random: &mut Random) -> i64 {
    field.fold([i64::MIN, i64::MAX, random.random(), random.random()][random.random_range(0..4)])
}

fn entries(field: CentredField, random: &mut Random, length: usize, spread: bool) -> Vec<i32> {
    (0..length).map(|_| extreme(field, random, spread)).collect()
}

#[test]
fn the_processors_instructions_are_found() {
    let names: Vec<_> = Available::all().map(|(name, _)| name).collect();
    assert_eq!(names.last(), Some(&"portable"));
    assert_eq!(names.contains(&"neon"), cfg!(target_arch = "aarch64"));
    #[cfg(target_arch = "x86_64")]
    assert_eq!(names.contains(&"avx2"), is_x86_feature_detected!("avx2"));
}

#[test]
fn the_environment_names_the_back_end() {
    let kind = |available: Available| std::mem::discriminant(&available);
    let preferring = |name: &str| kind(Available::preferring(Some(name.as_ref())));
    for (name, available) in Available::all() {
        assert_eq!(preferring(name), kind(available));
    }
    let fastest = kind(Available::all().next().unwrap().1);
    assert_eq!([kind(Available::preferring(None)), preferring("abacus")], [fastest; 2]);
    let wanted = std::env::var("IDEALIFT_KERNELS").unwrap_or_default();
    assert_eq!(kind(Available::chosen()), preferring(&wanted));
}

#[test]
fn tiles_agree() {
    for_backends(|case, available, field, random| {
        let shapes = (1..=TILE_ROWS).map(|height| (height, height * 11 % 37));
        for (height, width) in shapes.chain([(TILE_ROWS, 15), (TILE_ROWS, 1), (1, 0), (5, 16)]) {
            for spread in [false, true] {
                let mut draw = |length| entries(field, random, length, spread);
                let factors: Vec<_> =
                    (0..height).map(|_| field.pack(&draw(LANES).try_into().unwrap())).collect();
                let rows: Vec<_> = (0..height).map(|extra| draw(width + extra % 3)).collect();
                let rows: Vec<_> = rows.iter().map(Vec::as_slice).collect();
                let mut expected: Vec<_> = (0..width + 2)
                    .map(|_| Lanes(std::array::from_fn(|_| folded(field, random))))
                    .collect();
                let (mut sums, target) = (expected.clone(), |position| width - position);
                Portable.subtract(&field, &mut expected, width, target, &factors, &rows);
                Portable.normalize_all(&field, &mut expected);
                with_backend!(available, |backend| {
                    backend.subtract(&field, &mut sums, width, target, &factors, &rows);
                    backend.normalize_all(&field, &mut sums);
                });
                assert_eq!(sums, expected, "{case}, {height} by {width}");
            }
        }
    });
}

#[test]
fn wide_tiles_agree() {
    let random = &mut Random::seed_from_u64(1);
    for p in [
        2147483659,
        (1 << 52) - 47,
        (1 << 52) + 21,
        (1 << 58) - 27,
        (1 << 58) + 69,
        (1 << 61) - 1,
        (1 << 63) - 25,
        u64::MAX - 58,
    ] {
        let (field, bound) = (PrimeField::new(p), u128::from(p) << 64);
        for (height, width) in [(1, 1), (2, 0), (3, 8), (16, 3), (TILE_ROWS, 8), (TILE_ROWS, 10)] {
            // Factors are negated, so 0 and 1 give the largest products.
            let mut draw = |extreme| if width == 8 { extreme } else { random.random_range(0..p) };
            let factors: Vec<WideLanes> = (0..height)
                .map(|_| std::array::from_fn(|lane| draw(lane as u64 % 2).into()))
                .collect();
            let rows: Vec<Vec<_>> =
                (0..height).map(|_| (0..width).map(|_| draw(p - 1)).collect()).collect();
            let rows: Vec<_> = rows.iter().map(Vec::as_slice).collect();
            let mut sum = |lane| if lane < 4 { bound - 1 } else { random.random_range(0..bound) };
            let start: Vec<WideLanes> =
                (0..=width).map(|_| std::array::from_fn(&mut sum)).collect();
            let residues = |available| {
                let (mut sums, target) = (start.clone(), |position| width - position);
                with_backend!(available, |backend| {
                    backend.subtract_wide(&field, &mut sums, width, target, &factors, &rows);
                });
                assert!(sums.as_flattened().iter().all(|&sum| sum < bound));
                sums.as_flattened().iter().map(|sum| sum % u128::from(p)).collect::<Vec<_>>()
            };
            let expected = residues(Available::Portable(Portable));
            for (name, available) in Available::all() {
                assert_eq!(residues(available), expected, "{name}, p = {p}, {height} by {width}");
            }
        }
    }
}

#[test]
fn normalized_sums_agree() {
    for_backends(|case, available, field, random| {
        let p = field.modulus() as i64;
        for round in 0..200 {
            // The quotient is hardest to round halfway between two multiples of p.
            let rest = [0, 0, 1, p / 2, p / 2 + 1][round % 5];
            let mut lanes = Lanes([0; LANES]);
            for lane in
                if round % 2 == 0 { 0..LANES } else { round / 2 % LANES..round / 2 % LANES + 1 }
            {
                lanes.0[lane] = (folded(field, random) / p * p + rest) * i64::from(round > 0);
            }
            let mut expected = lanes;
            let is_nonzero =
                with_backend!(available, |backend| backend.normalize(&field, &mut lanes));
            assert_eq!(is_nonzero, Portable.normalize(&field, &mut expected), "{case}");
            assert_eq!(lanes, expected, "{case}");
        }
    });
}

#[test]
fn inner_products_agree() {
    for_backends(|case, available, field, random| {
        for spread in [false, true] {
            let [a, b] = [(); 2].map(|()| entries(field, random, 600, spread));
            let pieces = || [0, 7, 8, 41, 600].into_iter().map(|length| (&a[..length], &b[..]));
            let product = with_backend!(available, |backend| backend.dot(&field, pieces()));
            assert_eq!(product, Portable.dot(&field, pieces()), "{case}");
            let (panels, vector) = (entries(field, random, 10 * PANEL, spread), &b[..PANEL + 24]);
            let (mut dots, mut expected) = ([0; 5], [0; 5]);
            with_backend!(available, |backend| backend.dots(&field, &panels, vector, &mut dots));
            Portable.dots(&field, &panels, vector, &mut expected);
            assert_eq!(dots, expected, "{case}");
        }
    });
}

#[test]
fn transposes_move_each_entry_to_its_place() {
    for_backends(|case, available, field, random| {
        for (count, width) in [(1, 0), (3, 3), (8, 4), (9, 16), (13, 31), (LANES, 37)] {
            let rows = [(); LANES].map(|()| entries(field, random, width + 1, true));
            let column = |column: usize| field.pack(&rows.each_ref().map(|row| row[column]));
            let expected: Vec<_> = (0..width).map(column).collect();
            let (mut lanes, mut copies) =
                (vec![Lanes([7; LANES]); width], vec![vec![i32::MIN; width + 1]; count]);
            let mut slices: Vec<_> = copies.iter_mut().map(Vec::as_mut_slice).collect();
            let [packed, unpacked] = with_backend!(available, |backend| [
                backend.pack_rows(rows.each_ref().map(Vec::as_slice), &mut lanes),
                backend.unpack_rows(&expected, &mut slices),
            ]);
            assert!(packed.min(unpacked) + 4 > width, "{case}");
            assert_eq!(lanes[..packed], expected[..packed], "{case}");
            for (copy, row) in copies.iter().zip(&rows) {
                assert_eq!(copy[..unpacked], row[..unpacked], "{case}");
                assert_eq!(copy[width], i32::MIN, "{case}");
            }
        }
    });
}

/// Every operation on words, with arguments below odd moduli.
#[derive(Clone, Copy)]
struct EveryOperation {
    moduli: Octet,
    rows: [Octet; 8],
}

impl WordKernel for EveryOperation {
    type Output = Vec<Octet>;

    #[inline(always)]
    fn run<W: WordOps>(self, ops: W) -> Vec<Octet> {
        let inverses =
            self.moduli.map(|p| (crate::arith::word_inverse(p.into()) as u32).wrapping_neg());
        let (moduli, inverses) = (ops.load(&self.moduli), ops.load(&inverses));
        let rows = self.rows.map(|row| ops.load(&row));
        let [a, b, ..] = rows;
        let mut results = vec![ops.add(a, b), ops.sub(a, b), ops.min(ops.sub(a, b), b)];
        results.extend(ops.transpose(rows));
        let mut sum = ops.mul_wide(a, b);
        for row in rows {
            let more = ops.add_wide(sum, ops.mul_wide(row, ops.splat(u32::MAX - 5)));
            sum = ops.load_wide(&ops.store_wide(ops.trim_high(more, moduli)));
            results.push(ops.montgomery(sum, moduli, inverses));
        }
        results.into_iter().map(|words| ops.store(words)).collect()
    }
}

#[test]
fn operations_on_words_agree() {
    for_backends(|case, available, _, random| {
        for _ in 0..20 {
            let moduli = [(); 8].map(|()| random.random::<u32>() >> random.random_range(1..4) | 1);
            let rows = [(); 8].map(|()| moduli.map(|p| random.random_range(0..p)));
            let kernel = EveryOperation { moduli, rows };
            assert_eq!(available.run(kernel), kernel.run(Portable), "{case}");
        }
    });
}

#[test]
fn strips_agree() {
    for_backends(|case, available, field, random| {
        for (count, length) in
            [(0, 3), (1, 0), (1, 200), (2, 1), (3, 28), (4, 29), (7, 16), (9, 61)]
        {
            for (spread, stride) in [(false, length), (true, length + 3), (true, 1)] {
                let mut draw = |length| entries(field, random, length, spread);
                let factors = draw(count * stride + length);
                let mut strip = |_| Strip(draw(LANES).try_into().unwrap());
                let strips: Vec<_> = (0..length).map(&mut strip).collect();
                let mut expected: Vec<_> = (0..count).map(strip).collect();
                let (mut found, factors) = (expected.clone(), (&factors[..], stride));
                Portable.add_strips(&field, &mut expected, factors, &strips);
                with_backend!(available, |own| own
                    .add_strips(&field, &mut found, factors, &strips));
                assert_eq!(found, expected, "{case}, {count} by {length}");
            }
        }
    });
}
