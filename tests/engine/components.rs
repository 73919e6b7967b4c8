//! Intersections, radicals and components, on ideals made of known primes and by defining properties.

use idealift::{Algorithm, Context, ErrorKind, Ideal, Order, Ring};
use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::systems::{
    Random, awkward, cyclic, for_seeds, parse, random_order, ring, seeded, sparse, texts,
};

const GREVLEX: &Order = &Order::Grevlex;

fn dimension(context: &Context, ideal: &Ideal) -> Option<usize> {
    ideal.hilbert_series(context).unwrap().dimension()
}

fn is_within(context: &Context, inner: &Ideal, outer: &Ideal) -> bool {
    !outer.contains(context, inner).unwrap().contains(&false)
}

/// By the elimination of t from t I + (1 - t) J.
fn plain_intersection(context: &Context, a: &Ideal, b: &Ideal) -> Ideal {
    let names = ["t".to_owned()].into_iter().chain(a.ring().variables().iter().cloned());
    let wider = Ring::new(names, a.ring().characteristic(), Order::Grevlex).unwrap();
    let multiples = texts(a).into_iter().map(|f| format!("t*{f}"));
    let all = Vec::from_iter(multiples.chain(texts(b).into_iter().map(|f| format!("(1-t)*{f}"))));
    parse(&wider, &all.join(",")).eliminate(context, 1).unwrap()
}

#[test]
fn intersections_sums_and_products() {
    for_seeds(40, |context, random, prime| {
        let ring = ring(3, if prime == 251 { 0 } else { prime }, random_order(random, 3));
        let [a, b] = [(); 2].map(|()| {
            let count = random.random_range(0..3);
            parse(&ring, &awkward(random, 3, count).join(","))
        });
        let (b, order) = (
            if random.random() { b.groebner_basis(context).unwrap() } else { b },
            random_order(random, 3),
        );
        let meet = a.intersect(context, &b, &order).unwrap();
        let expected = plain_intersection(context, &a, &b);
        assert_eq!(meet, expected.groebner_basis_with(context, &order, Algorithm::Auto).unwrap());
        let (sum, product) = (a.sum(context, &b).unwrap(), a.product(context, &b).unwrap());
        assert_eq!((sum.len(), product.len()), (a.len() + b.len(), a.len() * b.len()));
        assert!(is_within(context, &product, &meet));
        assert!(is_within(context, &meet.product(context, &sum).unwrap(), &product));
        assert!(meet.equals(context, &expected).unwrap());
        assert_eq!(a.equals(context, &sum).unwrap(), is_within(context, &b, &a));
        assert_eq!(a.equals(context, &meet).unwrap(), is_within(context, &a, &b));
    });
}

#[test]
fn any_variables_can_be_eliminated() {
    let (context, auto) = (seeded(1), Algorithm::Auto);
    let ideal = parse(&ring(4, 0, Order::Lex), "x0-x1*x3, x2-x1^2, x3-x1-1");
    let rest = ideal.eliminate_variables(&context, &[3, 1], &Order::Lex, auto).unwrap();
    assert_eq!(rest.ring().variables(), ["x0", "x2"]);
    assert_eq!(rest, parse(rest.ring(), "(x0-x2)^2-x2"));
    assert_eq!(
        ideal.eliminate_variables(&context, &[1, 0], GREVLEX, auto).unwrap(),
        ideal.eliminate(&context, 2).unwrap()
    );
    for (places, word) in [
        (&[4][..], "no variable 4"),
        (&[1, 1], "x1 is listed twice"),
        (&[3, 2, 1, 0], "must remain"),
    ] {
        let error = ideal.eliminate_variables(&context, places, GREVLEX, auto).unwrap_err();
        assert!(
            error.kind() == ErrorKind::InvalidInput && error.message().contains(word),
            "{error}"
        );
    }
}

/// The graph of a polynomial map is prime. The second ideal has it for its radical.
fn graph(random: &mut Random, ring: &Ring) -> [Ideal; 2] {
    let mut variables = Vec::from_iter(0..ring.variables().len());
    variables.shuffle(random);
    let (free, bound) = variables.split_at(random.random_range(0..variables.len()));
    let mut value = || {
        let term = |_| {
            let factors = (0..random.random_range(0..3)).filter_map(|_| free.choose(random));
            let factors: String = factors.map(|variable| format!("*x{variable}")).collect();
            format!("+{}{factors}", random.random_range(0..3))
        };
        (0..2).map(term).collect::<String>()
    };
    let equations =
        Vec::from_iter(bound.iter().map(|variable| format!("(x{variable}{})", value())));
    let mut fat = equations.clone();
    fat[0] = format!(
        "{}^{}+{}^2",
        fat[0],
        random.random_range(1..4),
        equations.get(1).map_or("0", |next| next)
    );
    fat.iter_mut().skip(1).take(1).for_each(|next| *next += ["", "^3"].choose(random).unwrap());
    [equations, fat].map(|list| parse(ring, &list.join(",")))
}

#[test]
fn the_components_are_those_that_were_put_in() {
    for_seeds(40, |context, random, prime| {
        let variables = random.random_range(2..5);
        let ring = ring(variables, if prime == 251 { 0 } else { prime }, Order::Grevlex);
        let parts = Vec::from_iter((0..random.random_range(1..4)).map(|_| graph(random, &ring)));
        let meet = |ideals: &mut dyn Iterator<Item = &Ideal>| {
            ideals.fold(parse(&ring, "1"), |meet, next| plain_intersection(context, &meet, next))
        };
        let ideal = parse(&ring, &meet(&mut parts.iter().map(|part| &part[1])).to_string());
        let primes = || parts.iter().map(|part| &part[0]);
        assert_eq!(ideal.radical(context, GREVLEX).unwrap(), meet(&mut primes()), "{ideal}");
        for wanted in 0..=variables {
            let is_embedded = |own| {
                primes()
                    .any(|other| other.len() < variables - wanted && is_within(context, other, own))
            };
            let expected = meet(
                &mut primes().filter(|own| own.len() == variables - wanted && !is_embedded(own)),
            );
            assert_eq!(
                ideal.components(context, Some(wanted), GREVLEX).unwrap(),
                expected,
                "{ideal}"
            );
            if Some(wanted) == dimension(context, &ideal) {
                assert_eq!(ideal.components(context, None, GREVLEX).unwrap(), expected);
            }
        }
    });
}

/// Over Z/p, whether f lies in the ideal whenever f^p does.
fn is_closed_under_roots(context: &Context, ideal: &Ideal) -> bool {
    let (count, prime) = (ideal.ring().variables().len(), ideal.ring().characteristic());
    let powers = (0..count).map(|at| format!("x{}-x{at}^{prime}", count + at));
    let all = Vec::from_iter(powers.chain(texts(ideal)));
    let roots = parse(&ring(2 * count, prime, Order::Grevlex), &all.join(","))
        .eliminate(context, count)
        .unwrap();
    let renamed = (0..count).fold(roots.to_string(), |text, at| {
        text.replace(&format!("x{}", count + at), &format!("x{at}"))
    });
    is_within(context, &parse(ideal.ring(), &renamed), ideal)
}

#[test]
fn radicals_are_right_where_fibers_are_inseparable() {
    for_seeds(40, |context, random, _| {
        let prime = *[2, 2, 3].choose(random).unwrap();
        let ring = ring(3, prime, Order::Grevlex);
        let mut inseparable = |variable| {
            let power = [1, 1, 2].choose(random).unwrap();
            let value = sparse(random, 1, 2, 3).replace("x0", "x2");
            format!("(x{variable}^{prime}+{value}+x2)^{power}")
        };
        let generators = [vec![inseparable(0), inseparable(1)], awkward(random, 3, 2)];
        for ideal in generators.map(|list| parse(&ring, &list.join(","))) {
            let radical = ideal.radical(context, GREVLEX).unwrap();
            assert!(is_within(context, &ideal, &radical), "{ideal}");
            assert!(
                !ideal.radical_contains(context, &radical).unwrap().contains(&false),
                "{ideal}"
            );
            assert!(is_closed_under_roots(context, &radical), "{ideal}");
            let parts = (0..4)
                .map(|dimension| ideal.components(context, Some(dimension), GREVLEX).unwrap());
            assert_eq!(
                parts.reduce(|a, b| a.intersect(context, &b, GREVLEX).unwrap()).unwrap(),
                radical
            );
        }
    });
}

#[test]
fn membership_in_the_radical_needs_no_radical() {
    for_seeds(24, |context, random, prime| {
        let ring = ring(3, if prime == 251 { 0 } else { prime }, Order::Grevlex);
        let [exact, fat] = graph(random, &ring);
        let polys = parse(&ring, &format!("{exact}, 0, 1, {}", sparse(random, 3, 2, 3)));
        let expected = exact.contains(context, &polys).unwrap();
        assert_eq!(fat.radical_contains(context, &polys).unwrap(), expected);
        for (index, &answer) in expected.iter().enumerate() {
            let one = polys.slice(context, index..index + 1).unwrap();
            assert_eq!(fat.radical_contains(context, &one).unwrap(), [answer]);
        }
    });
}

#[test]
fn special_ideals() {
    let context = seeded(1);
    for characteristic in [0, 2, 5, 32003] {
        let ring = ring(3, characteristic, Order::Grevlex);
        for (text, radical, top) in [
            ("", "", Some(3)),
            ("0, 0", "", Some(3)),
            ("x0, x0-1", "1", None),
            ("x0^1000000*x1, x0^1000000*x1", "x0*x1", Some(2)),
            ("(x0*x1+1)^20*(x2-x0)^5", "(x0*x1+1)*(x0-x2)", Some(2)),
            ("(x0+x1^2)^10, (x2+x1+1)^15", "x1+x2+1, x2^2+x0+2*x2+1", Some(1)),
        ] {
            let (ideal, radical) = (parse(&ring, text), parse(&ring, radical));
            assert_eq!(ideal.radical(&context, GREVLEX).unwrap(), radical);
            assert_eq!(ideal.components(&context, None, GREVLEX).unwrap(), radical);
            for wanted in [0, 1, 2, 3, 4, usize::MAX] {
                let expected =
                    if Some(wanted) == top { radical.clone() } else { parse(&ring, "1") };
                assert_eq!(ideal.components(&context, Some(wanted), GREVLEX).unwrap(), expected);
            }
        }
    }
    // The roots of order 4 are two hyperbolas, with eight embedded points.
    let (roots, hyperbolas) = (cyclic(4, 0), "x2^2*x3^2-1, x1+x3, x0+x2");
    let radical = roots.radical(&context, &Order::Lex).unwrap();
    assert_eq!(radical, parse(radical.ring(), hyperbolas));
    assert_eq!(roots.components(&context, Some(0), GREVLEX).unwrap().to_string(), "1");
}
