use idealift::{ErrorKind, Order};
use rand::Rng;

use crate::systems::*;

#[test]
fn hilbert_series_and_staircases_count_the_same_monomials() {
    const TOP: usize = 9;
    for_seeds(60, |context, random, prime| {
        let generators: Vec<[u32; 4]> = (0..random.random_range(0..9))
            .map(|_| std::array::from_fn(|_| random.random_range(0..7u32).saturating_sub(2)))
            .collect();
        let spell = |m: &[u32; 4]| format!("x0^{}*x1^{}*x2^{}*x3^{},", m[0], m[1], m[2], m[3]);
        let ideal = parse(
            &ring(4, prime, Order::Grevlex),
            &generators.iter().map(spell).collect::<String>(),
        );
        let mut counts = [0; TOP + 1];
        for code in 0..10_000 {
            let monomial = [code % 10, code / 10 % 10, code / 100 % 10, code / 1000];
            let standard = !generators.iter().any(|g| g.iter().zip(monomial).all(|(&a, b)| a <= b));
            if let Some(count) = counts.get_mut(monomial.iter().sum::<u32>() as usize) {
                *count += i64::from(standard);
            }
        }
        let mut series = [0; TOP + 1];
        for (degree, coefficient) in ideal.hilbert_series(context).unwrap().numerator() {
            if let Some(slot) = series.get_mut(*degree as usize) {
                *slot = coefficient.to_i64().unwrap();
            }
        }
        (0..4).flat_map(|_| 1..=TOP).for_each(|degree| series[degree] += series[degree - 1]);
        assert_eq!(series, counts);
        assert_eq!(
            ideal.staircase(context, Some(TOP as u64)).unwrap().len() as i64,
            counts.iter().sum()
        );
    });
}

#[test]
fn dimension_and_degree_of_known_varieties() {
    let read = |variables, order, text: &str| {
        let basis = parse(&ring(variables, 32003, order), text).groebner_basis(&seeded(1)).unwrap();
        let series = basis.hilbert_series(&seeded(1)).unwrap();
        (series.dimension(), series.degree().to_string())
    };
    assert_eq!(read(3, Order::Lex, "x0-x2^3, x1-x2^2"), (Some(1), "3".into()));
    assert_eq!(read(3, Order::Grevlex, "0"), (Some(3), "1".into()));
    assert_eq!(read(3, Order::Grevlex, "7"), (None, "0".into()));
    assert_eq!(read(2, Order::Grlex, "x0^2000000000-x1, x1^3"), (Some(0), "6000000000".into()));
    let squares: String = (0..100).map(|index| format!("x{index}^2,")).collect();
    assert_eq!(read(100, Order::Grevlex, &squares), (Some(0), (1u128 << 100).to_string()));
    let path: String = (0..99).map(|index| format!("x{index}*x{},", index + 1)).collect();
    assert_eq!(read(100, Order::Grevlex, &path), (Some(50), "51".into()));
}

#[test]
fn staircase_and_leading_ideal() {
    let (ring, context) = (ring(2, 101, Order::Grevlex), seeded(1));
    let ideal = parse(&ring, "x0^2-x1, x0*x1-1");
    assert_eq!(ideal.leading_ideal(&context).unwrap().to_string(), "x1^2, x0*x1, x0^2");
    assert_eq!(ideal.staircase(&context, None).unwrap().to_string(), "1, x1, x0");
    let error = parse(&ring, "x0*x1").staircase(&context, None).unwrap_err();
    assert!(error.kind() == ErrorKind::Precondition && error.message().contains("dimension 1"));
}
