//! Seeded inputs.

use idealift::{CoefficientField, Context, Ideal, Order, Ring};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

pub type Random = rand_chacha::ChaCha8Rng;

pub const PRIMES: [u64; 8] = [2, 3, 7, 251, 32003, 2147483647, 2147483659, 9223372036854775783];

pub fn seeded(seed: u64) -> Context {
    let mut context = Context::new();
    context.set_seed(seed);
    context
}

/// Whether [`for_seeds`] asks a context for proofs.
pub fn certifies(context: &Context) -> bool {
    context.seed().is_multiple_of(5)
}

/// Runs `case` for each seed, with a context, a generator and a prime of its own.
pub fn for_seeds(count: u64, mut case: impl FnMut(&Context, &mut Random, u64)) {
    for seed in 0..count * crate::effort::effort() as u64 {
        let mut context = seeded(seed);
        context.set_certify(certifies(&context));
        println!("seed {seed}");
        case(&context, &mut Random::seed_from_u64(seed), PRIMES[seed as usize % PRIMES.len()]);
    }
}

/// The ring in x0, x1, ...
pub fn ring(variables: usize, characteristic: u64, order: Order) -> Ring {
    Ring::new((0..variables).map(|index| format!("x{index}")), characteristic, order).unwrap()
}

/// The same over the field of a file's second line.
pub fn ring_over(variables: usize, field: &str, order: Order) -> Ring {
    let field = CoefficientField::parse(&Context::new(), field).unwrap();
    Ring::over((0..variables).map(|index| format!("x{index}")), field, order).unwrap()
}

pub fn parse(ring: &Ring, text: &str) -> Ideal {
    Ideal::parse(&Context::new(), ring, text).unwrap()
}

/// Each polynomial, in parentheses.
pub fn texts(ideal: &Ideal) -> Vec<String> {
    ideal.to_string().split(',').take(ideal.len()).map(|poly| format!("({poly})")).collect()
}

pub fn random_order(random: &mut Random, variables: usize) -> Order {
    let split = random.random_range(1..variables);
    let weights = (0..variables).map(|_| random.random_range(1..6)).collect();
    let blocks = Order::Block(vec![split, variables - split]);
    let last = Order::Weighted((split..variables).map(|_| random.random_range(1..6)).collect());
    let product = Order::Product(vec![(split, Order::Grlex), (variables - split, last)]);
    [Order::Grevlex, Order::Lex, Order::Grlex, blocks, Order::Weighted(weights), product]
        .choose(random)
        .unwrap()
        .clone()
}

/// A polynomial in parentheses, with up to `terms` terms of at most this degree.
pub fn sparse(random: &mut Random, variables: usize, degree: usize, terms: usize) -> String {
    let terms = (0..random.random_range(1..=terms)).map(|_| {
        let coefficient = random.random_range(-20..20);
        let factors = (0..random.random_range(0..=degree))
            .map(|_| format!("*x{}", random.random_range(0..variables)));
        format!("{coefficient}{}", factors.collect::<String>())
    });
    format!("({})", terms.collect::<Vec<_>>().join("+"))
}

/// A polynomial in parentheses, with every term up to a degree.
pub fn dense(random: &mut Random, variables: usize, degree: usize) -> String {
    if variables == 0 {
        return format!("({})", random.random_range(-99..100));
    }
    let last = variables - 1;
    let parts = (0..=degree)
        .map(|power| format!("{}*x{last}^{power}", dense(random, last, degree - power)));
    format!("({})", parts.collect::<Vec<_>>().join("+"))
}

/// Polynomials that share factors, so that the ideal has several components and multiplicities.
pub fn awkward(random: &mut Random, variables: usize, count: usize) -> Vec<String> {
    let factors: Vec<String> =
        (0..5).map(|index| sparse(random, variables, 1 + index % 2, 3)).collect();
    let product = |random: &mut Random| {
        let shared = factors.choose(random).unwrap();
        format!("{shared}^{}*{}", random.random_range(0..3), sparse(random, variables, 2, 4))
    };
    (0..count).map(|_| product(random)).collect()
}

pub fn cyclic(variables: usize, characteristic: u64) -> Ideal {
    let product = |first: usize, length: usize| {
        (first..first + length)
            .map(|index| format!("x{}", index % variables))
            .collect::<Vec<_>>()
            .join("*")
    };
    let sum =
        |length| (0..variables).map(|first| product(first, length)).collect::<Vec<_>>().join("+");
    let sums: Vec<String> = (1..variables).map(sum).collect();
    parse(
        &ring(variables, characteristic, Order::Grevlex),
        &format!("{},{}-1", sums.join(","), product(0, variables)),
    )
}

/// The ideal of a sum of squares and all but its last partial derivative, and that derivative.
pub fn critical_points(
    random: &mut Random,
    ring: &Ring,
    degree: usize,
    squares: usize,
) -> (Ideal, Ideal) {
    let variables = ring.variables().len();
    let terms: Vec<String> =
        (0..squares).map(|_| dense(random, variables, degree) + "^2").collect();
    let sum = parse(ring, &terms.join("+"));
    let derivative = |variable: usize| {
        let terms = sum
            .polynomials()
            .flat_map(|poly| poly.terms())
            .filter(|(_, monomial)| monomial[variable] > 0);
        let terms = terms.map(|(coefficient, monomial)| {
            let powers = monomial
                .iter()
                .enumerate()
                .map(|(i, &e)| format!("*x{i}^{}", e - u32::from(i == variable)));
            format!("+{coefficient}*{}{}", monomial[variable], powers.collect::<String>())
        });
        format!("0{}", terms.collect::<String>())
    };
    let generators: Vec<String> = (0..variables - 1).map(derivative).collect();
    (
        parse(ring, &format!("{sum},{}", generators.join(","))),
        parse(ring, &derivative(variables - 1)),
    )
}

/// Generators of a zero-dimensional ideal, often with multiple and unseparated points.
pub fn finite(random: &mut Random, variables: usize) -> String {
    let generator = |variable: usize| {
        let factors = (0..random.random_range(1..3)).map(|_| {
            let degree = random.random_range(1..3);
            let lower = sparse(random, variables, degree - 1, 3);
            format!("(x{variable}^{degree}+{lower})^{}", [1, 1, 2].choose(random).unwrap())
        });
        factors.collect::<Vec<_>>().join("*")
    };
    (0..variables).map(generator).collect::<Vec<_>>().join(",")
}

pub fn degree(context: &Context, ideal: &Ideal) -> usize {
    ideal.hilbert_series(context).unwrap().degree().to_i64().unwrap() as usize
}

pub fn is_in_shape_position(lex: &Ideal) -> bool {
    let mut leads = lex.polynomials().map(|poly| poly.terms().next().unwrap().1);
    let univariate = leads.next().is_some_and(|lead| lead.iter().rev().skip(1).all(|&e| e == 0));
    lex.to_string() == "1"
        || (univariate
            && lex.len() == lex.ring().variables().len()
            && leads.all(|lead| lead.iter().sum::<u32>() == 1))
}

/// The same polynomials modulo a prime.
pub fn modulo(ideal: &Ideal, prime: u64) -> Ideal {
    let ring = ideal.ring();
    let text = if ideal.is_empty() { String::new() } else { ideal.to_string() };
    parse(&Ring::new(ring.variables(), prime, ring.order().clone()).unwrap(), &text)
}
