use idealift::{Certainty, Context, Enclosure, ErrorKind, Ideal, Order, Rational, Roots};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rand::Rng;

use crate::systems::*;

/// Planted numbers are integers over 10^SCALE.
const SCALE: u32 = 60;

fn ten(power: u32) -> BigInt {
    BigInt::from(10).pow(power)
}

fn parts(value: &Rational) -> [BigInt; 2] {
    let join = |limbs: Vec<u64>| {
        BigInt::from(limbs.iter().rfold(BigUint::ZERO, |sum, &limb| (sum << 64u8) + limb))
    };
    let sign = if value.is_negative() { -1 } else { 1 };
    [join(value.numerator_limbs().collect()) * sign, join(value.denominator_limbs().collect())]
}

fn bounds(coordinate: &Enclosure) -> [[Rational; 2]; 2] {
    [coordinate.real_bounds(), coordinate.imaginary_bounds()]
}

/// Whether the bounds hold a planted number, with its real and imaginary part.
fn holds(coordinate: &Enclosure, planted: &[BigInt; 2]) -> bool {
    bounds(coordinate).iter().zip(planted).all(|(bounds, value)| {
        let [lower, upper] = bounds.each_ref().map(parts).map(|[n, d]| n * ten(SCALE) - value * d);
        !lower.is_positive() && !upper.is_negative()
    })
}

/// The boxes are dyadic, as small as promised, and pairwise disjoint.
fn assert_well_formed(roots: &Roots) {
    let boxes: Vec<Vec<[Rational; 2]>> =
        roots.iter().map(|solution| solution.iter().flat_map(bounds).collect()).collect();
    for (index, own) in boxes.iter().enumerate() {
        let apart = |other: &Vec<[Rational; 2]>| {
            own.iter().zip(other).any(|(a, b)| a[1] < b[0] || b[1] < a[0])
        };
        assert!(boxes[..index].iter().all(apart));
        for coordinate in own.chunks(2) {
            let fractions = coordinate.as_flattened().iter().map(parts);
            let common = fractions.clone().map(|[_, d]| d).max().unwrap();
            assert_eq!(common.magnitude().count_ones(), 1);
            let ends: Vec<BigInt> = fractions.map(|[n, d]| n * (&common / d)).collect();
            let modulus =
                ends.chunks(2).map(|pair| pair[0].abs().min(pair[1].abs())).max().unwrap();
            assert!(ends.chunks(2).all(|pair| (&pair[1] - &pair[0]) << roots.bits() <= modulus));
        }
    }
}

/// Zero, a dyadic number, one from 10^-40 to 10^40, or one very near an earlier one.
fn plant(random: &mut Random, earlier: &[[BigInt; 2]]) -> BigInt {
    let small = BigInt::from(random.random_range(-9..10));
    match random.random_range(0..7) {
        0 => BigInt::ZERO,
        1 => small * ten(SCALE) / 4,
        2 => small * ten(random.random_range(20..100)),
        3 | 4 if !earlier.is_empty() => {
            &earlier[random.random_range(0..earlier.len())][0]
                + small * ten(random.random_range(0..40))
        }
        _ => small * ten(SCALE - 1),
    }
}

/// Distinct numbers that are closed under conjugation, and a polynomial in `unknown` that has them
/// as its roots, some repeated.
fn planted_factors(random: &mut Random, most: usize, unknown: &str) -> (Vec<[BigInt; 2]>, String) {
    let (mut values, mut factors) = (Vec::new(), Vec::new());
    for _ in 0..random.random_range(1..=most) {
        let re = plant(random, &values);
        let im = if random.random_bool(0.3) {
            plant(random, &values) % ten(SCALE + 1)
        } else {
            0.into()
        };
        let line = format!("({unknown}-({re})/10^{SCALE})");
        factors.push(if im.is_zero() { line } else { format!("({line}^2+(({im})/10^{SCALE})^2)") });
        values.extend([[re.clone(), -&im], [re, im]]);
    }
    values.sort();
    values.dedup();
    (values, factors.join("*"))
}

#[test]
fn planted_solutions_are_each_in_one_box() {
    let mut seen = [0; 3];
    for_seeds(40, |context, random, _| {
        let ring = ring(2, 0, Order::Grevlex);
        let [x, y] = [0, 1].map(|index| ring.variables()[index].clone());
        let shear = random.random_range(-1..2);
        let (xs, first) = planted_factors(random, 4, &x);
        let (offsets, second) = planted_factors(random, 2, &format!("{y}-({shear})*{x}"));
        let point = |x: &[BigInt; 2], offset: &[BigInt; 2]| {
            [x.clone(), [0, 1].map(|part| &x[part] * shear + &offset[part])]
        };
        let all: Vec<_> =
            xs.iter().flat_map(|x| offsets.iter().map(|offset| point(x, offset))).collect();
        let is_real = |point: &[[BigInt; 2]; 2]| point.iter().all(|value| value[1].is_zero());
        let real: Vec<_> = all.iter().filter(|point| is_real(point)).cloned().collect();
        let solved = parse(&ring, &format!("{first},{second}")).solve(context).unwrap();
        let bits = random.random_range(1..150);
        for (roots, planted) in
            [(solved.real_roots(context, bits), &real), (solved.complex_roots(context, bits), &all)]
        {
            let roots = roots.unwrap();
            let finer = roots.refine(context, 500).unwrap();
            assert_eq!((roots.len(), roots.real_count()), (planted.len(), real.len()));
            for point in planted {
                let place = |roots: &Roots| {
                    roots.iter().position(|found| found.iter().zip(point).all(|(a, b)| holds(a, b)))
                };
                let index = place(&roots).unwrap();
                assert_eq!((place(&finer), index < real.len()), (Some(index), is_real(point)));
                for (found, value) in roots.iter().nth(index).unwrap().iter().zip(point) {
                    assert_eq!(found.is_zero(), value.iter().all(BigInt::is_zero));
                    seen[0] += usize::from(found.is_zero());
                }
            }
            assert_well_formed(&roots);
            assert_well_formed(&finer);
        }
        seen[1] += all.len() - real.len();
        seen[2] += solved.degree() - all.len();
    });
    assert!(seen.iter().all(|&count| count > 5), "zeros, non-real and multiple: {seen:?}");
}

/// Each polynomial is from the leading coefficient down, and known up to a positive factor.
fn sturm_sequence(poly: &[BigInt]) -> Vec<Vec<BigInt>> {
    let degree = poly.len() - 1;
    let derivative = poly[..degree].iter().enumerate().map(|(at, c)| c * (degree - at)).collect();
    let mut sequence = vec![poly.to_vec(), derivative];
    while let [.., dividend, divisor] = &sequence[..] {
        let mut rest = dividend.clone();
        while rest.len() >= divisor.len() || rest.first().is_some_and(BigInt::is_zero) {
            let factor = &rest[0] * divisor[0].signum();
            rest.iter_mut().for_each(|term| *term *= divisor[0].abs());
            rest.iter_mut().zip(divisor).for_each(|(term, other)| *term -= &factor * other);
            rest.remove(0);
        }
        if rest.is_empty() {
            break;
        }
        let content = rest.iter().fold(BigInt::ZERO, |content, term| content.gcd(term));
        sequence.push(rest.iter().map(|term| -term / &content).collect());
    }
    sequence
}

/// At a fraction, or at an infinity if the denominator is zero.
fn sign_changes(sequence: &[Vec<BigInt>], [numerator, denominator]: [BigInt; 2]) -> usize {
    let value = |poly: &Vec<BigInt>| {
        let step = |(sum, power): (BigInt, BigInt), term| {
            (sum * &numerator + term * &power, power * &denominator)
        };
        poly.iter().fold((BigInt::ZERO, BigInt::one()), step).0
    };
    let signs: Vec<_> = sequence.iter().map(value).filter(|value| !value.is_zero()).collect();
    signs.windows(2).filter(|pair| pair[0].sign() != pair[1].sign()).count()
}

#[test]
fn counts_agree_with_sturm_sequences() {
    for_seeds(60, |context, random, _| {
        // A product of lines, some many times over, with a slight change that splits them into clusters.
        let mut poly = vec![BigInt::one() << random.random_range(0..120u8)];
        while poly.len() < 12 {
            let [a, b] = [1..9, -20..20].map(|range| random.random_range(range));
            for _ in 0..random.random_range(1..6) {
                let shifted = [&[BigInt::ZERO], &poly[..]].concat();
                poly.push(BigInt::ZERO);
                poly = poly.iter().zip(shifted).map(|(high, low)| high * a + low * b).collect();
            }
        }
        let changed = random.random_range(1..poly.len());
        poly[changed] += random.random_range(-2..3);
        let ring = ring(1, 0, Order::Grevlex);
        let terms = poly
            .iter()
            .rev()
            .enumerate()
            .map(|(power, c)| format!("({c})*{}^{power}", ring.variables()[0]));
        let ideal = parse(&ring, &terms.collect::<Vec<_>>().join("+"));
        let sequence = sturm_sequence(&poly);
        let count = |[lower, upper]: [[BigInt; 2]; 2]| {
            sign_changes(&sequence, lower) - sign_changes(&sequence, upper)
        };
        let expected = count([-1, 1].map(|sign| [sign.into(), BigInt::ZERO]));
        let [real, all] = [Ideal::real_roots, Ideal::complex_roots]
            .map(|find| find(&ideal, context, 30).unwrap());
        assert_eq!((real.len(), all.real_count()), (expected, expected));
        assert_eq!(all.len(), poly.len() - sequence.last().unwrap().len());
        for solution in
            real.iter().chain(all.iter().take(expected)).filter(|found| !found[0].is_zero())
        {
            assert_eq!(count(solution[0].real_bounds().each_ref().map(parts)), 1);
        }
        assert_well_formed(&all);
    });
}

#[test]
fn chebyshevs_nodes_are_cosines_at_any_number_of_threads() {
    let (ring, degree) = (ring(1, 0, Order::Grevlex), 128);
    let text = (0..7).fold(ring.variables()[0].clone(), |inner, _| format!("2*({inner})^2-1"));
    let (ideal, mut threaded) = (parse(&ring, &text), seeded(1));
    threaded.set_threads(3).unwrap();
    for find in [Ideal::real_roots, Ideal::complex_roots] {
        let roots = find(&ideal, &seeded(1), 53).unwrap();
        assert!(roots.iter().eq(find(&ideal, &threaded, 53).unwrap().iter()));
        assert_eq!(roots.real_count(), degree);
        for (index, solution) in roots.iter().enumerate() {
            let angle = std::f64::consts::PI * (index as f64 + 0.5) / degree as f64;
            assert!((solution[0].to_f64()[0] + angle.cos()).abs() < 1e-15);
        }
    }
}

/// Neither the coefficients nor the real roots tell where these are.
#[test]
fn cosines_off_the_axis_are_found() {
    let nested =
        |start: &str| (0..5).fold(start.to_string(), |inner, _| format!("2*({inner})^2-1"));
    let ideal = parse(&ring(2, 0, Order::Grevlex), &format!("x0^2+1/64, {}", nested("x1-x0")));
    let roots = ideal.complex_roots(&seeded(1), 53).unwrap();
    assert_eq!((roots.len(), roots.real_count()), (64, 0));
    for (index, solution) in roots.iter().enumerate() {
        let angle = std::f64::consts::PI * ((index % 32) as f64 + 0.5) / 32.0;
        let [re, im] = solution[1].to_f64();
        assert!((re + angle.cos()).abs() < 1e-15 && im == if index < 32 { -0.125 } else { 0.125 });
    }
}

#[test]
fn certify_proves_the_solutions() {
    let mut multiple = 0;
    for_seeds(20, |context, random, _| {
        let variables = random.random_range(1..4);
        let ideal = parse(&ring(variables, 0, Order::Grevlex), &finite(random, variables));
        if degree(context, &ideal) > 20 {
            return;
        }
        let mut certifying = seeded(random.random());
        certifying.set_certify(true);
        let context = &seeded(random.random());
        let [probable, proved] =
            [context, &certifying].map(|context| ideal.solve(context).unwrap());
        assert_eq!(probable.equations().to_string(), proved.equations().to_string());
        assert_eq!(probable.real_roots(context, 9).unwrap().certainty(), Certainty::Probable);
        assert_eq!(ideal.real_roots(&certifying, 9).unwrap().certainty(), Certainty::Proved);
        multiple += usize::from(proved.degree() > proved.solution_count());
    });
    assert!(multiple > 1);
}

#[test]
fn refusals_name_their_cause() {
    let context = Context::new();
    for (characteristic, text, bits, kind, cause) in [
        (101, "x0^2-2,x1", 53, ErrorKind::InvalidInput, "points"),
        (0, "x0*x1-1", 53, ErrorKind::Precondition, "dimension 1"),
        (0, "x0,x1", 0, ErrorKind::InvalidInput, "accuracy"),
        (0, "x0,x1", u32::MAX, ErrorKind::InvalidInput, "accuracy"),
    ] {
        let ideal = parse(&ring(2, characteristic, Order::Grevlex), text);
        let error = ideal.real_roots(&context, bits).unwrap_err();
        assert!(error.kind() == kind && error.message().contains(cause), "{error}");
    }
    for (text, count) in [("5", Ok(0)), ("x0^3", Ok(1)), ("0", Err(ErrorKind::Precondition))] {
        let found = parse(&ring(1, 0, Order::Grevlex), text).complex_roots(&context, 53);
        assert_eq!(found.map(|roots| roots.len()).map_err(|error| error.kind()), count);
    }
    let none = parse(&ring(2, 0, Order::Grevlex), "x0,x0-1").complex_roots(&context, 53).unwrap();
    assert!(none.refine(&context, 99).unwrap().is_empty());
}
