use idealift::{Algorithm, Certainty, ErrorKind, Ideal, Order};
use rand::{Rng, SeedableRng};

use crate::reference::Reference;
use crate::systems::*;

const ROUTES: [Algorithm; 3] = [Algorithm::Auto, Algorithm::F4Sat, Algorithm::Rabinowitsch];

fn by_every_route(context: &idealift::Context, ideal: &Ideal, by: &Ideal) -> Ideal {
    let [first, rest @ ..] =
        ROUTES.map(|route| ideal.saturate_with(context, by, ideal.ring().order(), route).unwrap());
    rest.iter().for_each(|other| assert_eq!(*other, first));
    first
}

#[test]
fn saturations_agree_with_buchberger() {
    let mut compared = 0;
    for_seeds(200, |context, random, prime| {
        let (count, factors) = (random.random_range(1..4), random.random_range(1..3));
        let generators = awkward(random, 3, count).join(",");
        let shared = generators.split('^').next().unwrap();
        let by = [shared.to_owned(), sparse(random, 3, 1, 2)];
        let space = ring(3, prime, Order::Grevlex);
        let saturation = by_every_route(
            context,
            &parse(&space, &generators),
            &parse(&space, &by[..factors].join(",")),
        );

        let names = ["s", "t", "x0", "x1", "x2"];
        let larger = idealift::Ring::new(names, prime, Order::Block(vec![2, 3])).unwrap();
        let inverse = format!("s*{}+t*{}-1", by[0], if factors == 2 { &by[1] } else { "0" });
        let Some(basis) =
            Reference::new(&larger).basis(&parse(&larger, &format!("{generators},{inverse}")))
        else {
            return;
        };
        compared += 1;
        let basis = basis.to_string();
        let free: Vec<&str> = basis.split(", ").filter(|poly| !poly.contains(['s', 't'])).collect();
        assert_eq!(saturation.to_string(), parse(&space, &free.join(",")).to_string());
    });
    assert!(compared > 120, "only {compared} cases were small enough");
}

#[test]
fn routes_agree_on_critical_points() {
    for (prime, squares) in [(7, 2), (32003, 2), (2147483647, 3)] {
        let (random, mut context) = (&mut Random::seed_from_u64(prime), seeded(prime));
        context.set_certify(squares == 2);
        let (ideal, by) = critical_points(random, &ring(4, prime, Order::Grevlex), 2, squares);
        let points = by_every_route(&context, &ideal, &by);
        assert!(squares == 3 || points.certainty() == Certainty::Proved);
        assert_eq!(points.hilbert_series(&context).unwrap().dimension(), Some(0));
        let curve = by_every_route(&context, &ideal.slice(&context, 1..4).unwrap(), &by);
        assert_eq!(curve.hilbert_series(&context).unwrap().dimension(), Some(1));
    }
}

#[test]
fn the_saturation_may_need_a_higher_degree_than_the_generators() {
    let (ring, context) = (ring(4, 101, Order::Grevlex), seeded(1));

    let ideal = parse(&ring, "x0*x1-x2^4, x0*x3^3-x2*x1^3");
    let saturation = by_every_route(&context, &ideal, &parse(&ring, "x0"));
    assert_eq!(saturation.contains(&context, &parse(&ring, "x1^4-x2^3*x3^3")).unwrap(), [true]);
    assert_eq!(ideal.contains(&context, &parse(&ring, "x1^4-x2^3*x3^3")).unwrap(), [false]);
}

#[test]
fn saturating_by_zero_one_and_nothing() {
    let (ring, context) = (ring(2, 101, Order::Lex), seeded(1));
    let saturate =
        |ideal, by| by_every_route(&context, &parse(&ring, ideal), &parse(&ring, by)).to_string();
    assert_eq!(saturate("x0*x1", "0"), "1");
    assert_eq!(saturate("x0*x1", ""), "1");
    assert_eq!(saturate("x0*x1", "5"), "x0*x1");
    assert_eq!(saturate("x0*x1", "0, x1"), "x0");
    assert_eq!(saturate("0", "x0"), "0");
    assert_eq!(saturate("1", "x0"), "1");
    assert_eq!(saturate("x0^3", "x0"), "1");
}

#[test]
fn wrong_arguments_are_refused() {
    let (ideal, context) = (parse(&ring(2, 101, Order::Grevlex), "x0"), seeded(1));
    for other in [ring(3, 101, Order::Grevlex), ring(2, 103, Order::Grevlex)] {
        assert_eq!(
            ideal.saturate(&context, &parse(&other, "x1")).unwrap_err().kind(),
            ErrorKind::InvalidInput
        );
    }
    let misnamed = ideal.saturate_with(&context, &ideal, &Order::Grevlex, Algorithm::F4);
    assert_eq!(misnamed.unwrap_err().kind(), ErrorKind::InvalidInput);
}
