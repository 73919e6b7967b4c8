//! Seeded sparse problems, over every operation and order.

use idealift::Algorithm::{self, *};
use idealift::{Context, Ideal, Order, Result, Ring};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[derive(Clone, Copy, Debug)]
pub enum Operation {
    Basis,
    Eliminate(usize),
    NormalForms,
    Saturate,
    Colon,
    Radical,
    Solve,
}

pub struct Problem {
    pub family: &'static str,
    pub operation: Operation,
    pub ideal: Ideal,
    pub operand: Ideal,
}

impl Operation {
    pub fn named_algorithms(self) -> &'static [Algorithm] {
        match self {
            Self::Basis => &[Buchberger, F4, Fglm, SparseFglm, BlockFglm],
            Self::Eliminate(_) => &[Buchberger, F4, Resultant],
            Self::Saturate => &[Rabinowitsch, F4Sat, FglmColon],
            Self::Colon => &[FglmColon],
            Self::Solve => &[SparseFglm, BlockFglm],
            Self::NormalForms | Self::Radical => &[],
        }
    }
}

impl Problem {
    pub fn new(seed: u64) -> Result<Self> {
        let mut draw = Draw(ChaCha8Rng::seed_from_u64(seed));
        let (family, variables, generators) = draw.system();
        let characteristic =
            *[0, 32003, 32003, 1073741827, 1073741827].choose(&mut draw.0).unwrap_or(&0);
        let operation = match draw.between(0, 11) {
            0..=3 => Operation::Basis,
            4..=5 => Operation::Eliminate(draw.between(1, 2).min(variables - 1)),
            6 => Operation::NormalForms,
            7..=8 => Operation::Saturate,
            9 => Operation::Colon,
            10 if generators.len() >= variables => Operation::Radical,
            _ if generators.len() >= variables => Operation::Solve,
            _ => Operation::Basis,
        };
        let order = match operation {
            Operation::Eliminate(_) | Operation::Solve => Order::Grevlex,
            _ => draw.order(variables),
        };
        let ring = Ring::new((0..variables).map(|i| format!("x{i}")), characteristic, order)?;
        let divisor = |draw: &mut Draw| {
            let (degree, terms) = (draw.between(1, 3), draw.between(1, 2));
            draw.polynomial(0..variables, degree, terms)
        };
        let operand: Vec<String> =
            (0..draw.between(1, 4) / 2).map(|_| divisor(&mut draw)).collect();
        let operand = [operand, vec![divisor(&mut draw)]].concat();
        let parse = |texts: Vec<String>| Ideal::parse(&Context::new(), &ring, texts.join(","));
        Ok(Self { family, operation, ideal: parse(generators)?, operand: parse(operand)? })
    }

    pub fn run(&self, context: &Context, algorithm: Algorithm) -> Result<Ideal> {
        let (Self { ideal, operand, .. }, order) = (self, self.ideal.ring().order());
        match self.operation {
            Operation::Basis => ideal.groebner_basis_with(context, order, algorithm),
            Operation::Eliminate(count) => ideal.eliminate_with(context, count, order, algorithm),
            Operation::NormalForms => ideal.normal_forms(context, operand),
            Operation::Saturate => ideal.saturate_with(context, operand, order, algorithm),
            Operation::Colon => ideal.colon_with(context, operand, order, algorithm),
            Operation::Radical => ideal.radical(context, order),
            Operation::Solve => Ok(ideal.solve_with(context, None, algorithm)?.equations().clone()),
        }
    }

    /// What Singular runs for the same answer, and then the milliseconds that it took.
    pub fn singular_script(&self) -> Option<String> {
        let ring = self.ideal.ring();
        let result = match self.operation {
            Operation::Basis => "std(I)".to_owned(),
            Operation::Eliminate(count) => {
                format!("std(eliminate(I, {}))", ring.variables()[..count].join("*"))
            }
            Operation::NormalForms => "reduce(J, std(I))".to_owned(),
            Operation::Saturate => "0; list L = sat(I, J); G = std(L[1])".to_owned(),
            Operation::Colon => "std(quotient(I, J))".to_owned(),
            Operation::Radical => "std(radical(I))".to_owned(),
            Operation::Solve => return None,
        };
        let order = match ring.order() {
            Order::Lex => "lp".to_owned(),
            Order::Grlex => "Dp".to_owned(),
            Order::Block(sizes) => format!("(dp({}), dp({}))", sizes[0], sizes[1]),
            Order::Weighted(weights) => {
                format!("wp{weights:?}").replace('[', "(").replace(']', ")")
            }
            _ => "dp".to_owned(),
        };
        let library = match self.operation {
            Operation::Saturate => "LIB \"elim.lib\";",
            Operation::Radical => "LIB \"primdec.lib\";",
            _ => "",
        };
        Some(format!(
            "{library} system(\"--ticks-per-sec\", 1000); option(redSB); option(redTail);\n\
             ring R = {}, ({}), {order}; ideal I = {}; ideal J = {};\n\
             int start = timer; ideal G = {result}; timer - start; quit;\n",
            ring.characteristic(),
            ring.variables().join(","),
            self.ideal,
            self.operand
        ))
    }
}

struct Draw(ChaCha8Rng);

impl Draw {
    fn between(&mut self, least: usize, most: usize) -> usize {
        self.0.random_range(least..=most)
    }

    fn order(&mut self, variables: usize) -> Order {
        let split = self.between(1, variables - 1);
        match self.between(0, 7) {
            0..=2 => Order::Lex,
            3..=4 => Order::Grevlex,
            5 => Order::Grlex,
            6 => Order::Block(vec![split, variables - split]),
            _ => Order::Weighted((0..variables).map(|_| self.between(1, 5) as u32).collect()),
        }
    }

    fn monomial(&mut self, variables: &std::ops::Range<usize>, degree: usize) -> String {
        (0..degree).fold("1".to_owned(), |product, _| {
            format!("{product}*x{}", self.0.random_range(variables.clone()))
        })
    }

    /// Its first term has the full degree.
    fn polynomial(
        &mut self,
        variables: std::ops::Range<usize>,
        degree: usize,
        terms: usize,
    ) -> String {
        let term = |index| {
            let own = if index == 0 { degree } else { self.between(0, degree) };
            let sign = if self.0.random() { '+' } else { '-' };
            format!("{sign}{}*{}", self.between(1, 9), self.monomial(&variables, own))
        };
        format!("({})", (0..terms).map(term).collect::<String>())
    }

    fn system(&mut self) -> (&'static str, usize, Vec<String>) {
        match self.between(0, 6) {
            0 => {
                let (n, degree) = (self.between(5, 10), self.between(3, 6));
                let count = self.between(3, n.min(7));
                let binomial = |_| {
                    let lower = self.between(degree - 2, degree);
                    format!("{}-{}", self.monomial(&(0..n), degree), self.monomial(&(0..n), lower))
                };
                ("binomials", n, (0..count).map(binomial).collect())
            }
            1 => {
                let (sources, images) = (self.between(1, 2), self.between(2, 4));
                let degree = self.between(4, 14) / sources;
                let graph = |image| {
                    format!("x{}-{}", sources + image, self.polynomial(0..sources, degree, 3))
                };
                ("graph", sources + images, (0..images).map(graph).collect())
            }
            2 => {
                let (n, count) = (self.between(8, 14), self.between(4, 8));
                ("quadrics", n, (0..count).map(|_| self.polynomial(0..n, 2, 3)).collect())
            }
            3 => {
                let n = self.between(3, 5);
                let factors: Vec<String> = (0..4).map(|_| self.polynomial(0..n, 2, 2)).collect();
                let product = |index: usize| {
                    format!(
                        "{}^{}*{}",
                        factors[index % 4],
                        self.between(1, 2),
                        self.polynomial(0..n, 2, 3)
                    )
                };
                ("products", n, (0..n).map(product).collect())
            }
            4 => {
                let n = self.between(4, 7);
                let row = |first: usize| {
                    let power = self.between(1, 3);
                    format!("x{first}^{power}+{}", self.polynomial(first.max(1)..n, 3, 3))
                };
                ("nearly triangular", n, (0..n - 1).map(row).collect())
            }
            _ => {
                let n = self.between(3, 6);
                let (count, degree) = (self.between(n - 2, n).max(2), self.between(3, 9 - n + 1));
                let terms = self.between(3, 4);
                (
                    "fewnomials",
                    n,
                    (0..count).map(|_| self.polynomial(0..n, degree, terms)).collect(),
                )
            }
        }
    }
}
