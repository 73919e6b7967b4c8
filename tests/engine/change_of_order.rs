use idealift::{Algorithm, ErrorKind, Order};
use rand::{Rng, SeedableRng};

use crate::systems::*;

#[test]
fn fglm_agrees_with_f4_between_any_two_orders() {
    for_seeds(100, |context, random, prime| {
        let variables = random.random_range(2..4);
        let source = ring(variables, prime, random_order(random, variables));
        let (ideal, target) =
            (parse(&source, &finite(random, variables)), random_order(random, variables));
        let expected = ideal.groebner_basis_with(context, &target, Algorithm::F4).unwrap();
        let declared = parse(&source, &ideal.groebner_basis(context).unwrap().to_string())
            .assume_groebner_basis();
        for (ideal, algorithm) in
            [(&ideal, Algorithm::Fglm), (&declared, Algorithm::Fglm), (&declared, Algorithm::Auto)]
        {
            assert_eq!(ideal.groebner_basis_with(context, &target, algorithm).unwrap(), expected);
        }
    });
}

#[test]
fn sparse_fglm_gives_the_lex_basis_or_says_that_it_is_not_in_shape_position() {
    let mut in_shape = 0;
    for_seeds(160, |context, random, prime| {
        let variables = random.random_range(1..4);
        let dense: Vec<String> = (0..variables).map(|_| dense(random, variables, 3)).collect();
        let text = if random.random() { dense.join(",") } else { finite(random, variables) };
        let ideal = parse(&ring(variables, prime, Order::Grevlex), &text);
        let Ok(expected) = ideal.groebner_basis_with(context, &Order::Lex, Algorithm::Fglm) else {
            return;
        };
        in_shape += usize::from(is_in_shape_position(&expected));
        for algorithm in [Algorithm::SparseFglm, Algorithm::BlockFglm] {
            match ideal.groebner_basis_with(context, &Order::Lex, algorithm) {
                Ok(basis) => assert_eq!(basis, expected),
                Err(error) => {
                    assert!(!is_in_shape_position(&expected) && error.message().contains("shape"))
                }
            }
        }
    });
    assert!((60..150).contains(&in_shape), "{in_shape}");
}

#[test]
fn blocks_on_threads_agree_with_scalars() {
    let (random, mut context) = (&mut Random::seed_from_u64(1), seeded(1));
    context.set_threads(2).unwrap();
    let text = [(); 5].map(|()| dense(random, 5, 4)).join(",");
    let basis =
        parse(&ring(5, 2147483647, Order::Grevlex), &text).groebner_basis(&context).unwrap();
    let [scalar, block] = [Algorithm::SparseFglm, Algorithm::BlockFglm]
        .map(|algorithm| basis.groebner_basis_with(&context, &Order::Lex, algorithm).unwrap());
    assert!(scalar == block && block.to_string().starts_with("x4^1024"));
}

#[test]
fn a_curve_is_refused_with_its_dimension() {
    let (curve, context) = (parse(&ring(3, 101, Order::Grevlex), "x0*x1-1, x2^2-x0"), seeded(1));
    let error = curve.groebner_basis_with(&context, &Order::Lex, Algorithm::Fglm).unwrap_err();
    for error in [error, curve.solve(&context).unwrap_err(), curve.points(&context).unwrap_err()] {
        assert!(error.kind() == ErrorKind::Precondition && error.message().contains("dimension 1"));
    }
}
