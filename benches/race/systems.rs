//! The benchmark families, in the variables x1, x2, ... They are written as formulas, and the
//! library multiplies them out, since msolve reads only expanded polynomials.

use idealift::{CoefficientField, Context, Ideal, Order, Polynomial, Ring};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Result;

const FAMILIES: &str = "cyclic N, katsura N, eco N, noon N, reimer N, dense N D, rd D, ed N D, \
                        sos0 D N K, sos1 D N K, fat D M, colouring N E, band N, minors R C, \
                        binomial N D, fewnomial N D T, boolean N, surface D, \
                        commuting N, moments K N, curve N D, generic D";

/// The system with a name such as `dense 3 18`.
pub fn generate(name: &str, field: &str, seed: u64) -> Result<Ideal> {
    let field = CoefficientField::parse(&Context::new(), field)?;
    let unknown =
        || format!("unknown system '{name}'; choose from {FAMILIES}, with positive sizes");
    let mut words = name.split_whitespace();
    let family = words.next().ok_or_else(unknown)?;
    let sizes: Option<Vec<usize>> = words.map(|w| w.parse().ok().filter(|&n| n > 0)).collect();
    let mut draw = Draw { random: ChaCha8Rng::seed_from_u64(seed), field };
    let (variables, formulas) = match (family, &sizes.ok_or_else(unknown)?[..]) {
        ("cyclic", &[n]) => (n, cyclic(n)),
        ("katsura", &[n]) => (n, katsura(n)),
        ("eco", &[n]) => (n, eco(n)),
        ("noon", &[n]) => (n, noon(n)),
        ("reimer", &[n]) => (n, reimer(n)),
        ("dense", &[n, d]) => (n, (0..n).map(|_| draw.dense(n, 0, d)).collect()),
        ("rd", &[d]) => (4, (0..3).map(|_| draw.dense(4, 0, d)).collect()),
        ("fat", &[d, m]) => (2, (0..2).map(|_| draw.dense(2, m, d)).collect()),
        ("ed", &[n, d]) => (2 * n + 1, draw.distance_problem(n, d)?),
        ("sos0", &[d, n, k]) => (n, draw.sum_of_squares(d, n, k)?),
        ("sos1", &[d, n, k]) => (n, draw.sum_of_squares(d, n, k)?.split_off(1)),
        ("colouring", &[n @ 3..=usize::MAX, edges]) => (n, draw.colouring(n, edges)),
        ("band", &[n]) => (n, draw.band(n)),
        ("minors", &[rows, columns]) => (rows * columns, adjacent_minors(rows, columns)),
        ("binomial", &[n, d]) => {
            (n, (0..n).map(|_| draw.monomial(n, d) + "-" + &draw.monomial(n, d)).collect())
        }
        ("fewnomial", &[n, d, terms]) => (n, (0..n).map(|_| draw.fewnomial(n, d, terms)).collect()),
        ("boolean", &[n]) => (n, draw.boolean(n)),
        ("surface", &[d]) => {
            (5, (3..=5).map(|i| format!("{}-x{i}", draw.dense(2, 0, d))).collect())
        }
        ("commuting", &[n]) => (2 * n * n, commutator(n)),
        ("moments", &[points, count]) => (2 * points - 1 + count, moments(points, count)),
        ("curve", &[n, d]) => (n + 1, draw.monomial_curve(n, d)),
        ("generic", &[d]) => {
            let poly = |first: usize| sum((0..=d).map(|k| format!("x{}*x1^{k}", first + k)));
            (2 * d + 3, vec![poly(2), poly(d + 3)])
        }
        _ => return Err(unknown().into()),
    };
    expand(variables, &draw.field, &formulas.join(","))
}

fn expand(variables: usize, field: &CoefficientField, formulas: &str) -> Result<Ideal> {
    let ring = Ring::over((1..=variables).map(|i| format!("x{i}")), field.clone(), Order::Grevlex)?;
    Ok(Ideal::parse(&Context::new(), &ring, formulas)?)
}

fn sum(terms: impl Iterator<Item = String>) -> String {
    terms.fold("(0".to_owned(), |sum, term| sum + "+" + &term) + ")"
}

/// The sums of the products of d cyclically consecutive variables, and the product of all minus 1.
fn cyclic(n: usize) -> Vec<String> {
    let product = |first: usize, d| {
        (first..first + d).map(|i| format!("*x{}", i % n + 1)).collect::<String>()
    };
    let sums = (1..n).map(|d| sum((0..n).map(|first| format!("1{}", product(first, d)))));
    sums.chain([format!("1{}-1", product(0, n))]).collect()
}

/// Σ u_i = 1 and Σ u_i u_(m-i) = u_m, where u_i = u_(-i) is the variable x_(i+1), or 0 from n on.
fn katsura(n: usize) -> Vec<String> {
    let n = n as i64;
    let u = |i: i64| if i.abs() < n { format!("x{}", i.abs() + 1) } else { "0".to_owned() };
    let quadric =
        |m| format!("{}-{}", sum((-n..n).map(|i| format!("{}*{}", u(i), u(m - i)))), u(m));
    [sum((-n..n).map(u)) + "-1"].into_iter().chain((0..n - 1).map(quadric)).collect()
}

/// Morgan's model from economics.
fn eco(n: usize) -> Vec<String> {
    let row =
        |k| format!("(x{k}+{})*x{n}-{k}", sum((1..n - k).map(|i| format!("x{i}*x{}", i + k))));
    (1..n).map(row).chain([sum((1..n).map(|i| format!("x{i}"))) + "+1"]).collect()
}

/// Noonburg's neural network.
fn noon(n: usize) -> Vec<String> {
    let squares = sum((1..=n).map(|j| format!("x{j}^2")));
    (1..=n).map(|i| format!("10*x{i}*({squares}-x{i}^2)-11*x{i}+10")).collect()
}

/// Twice each alternating sum of powers is 1.
fn reimer(n: usize) -> Vec<String> {
    let powers = |d| sum((1..=n).map(|i| format!("(-1)^{}*x{i}^{d}", i + 1)));
    (2..n + 2).map(|d| format!("2*{}-1", powers(d))).collect()
}

/// The 2 by 2 minors of neighbouring rows and columns of a matrix of variables.
fn adjacent_minors(rows: usize, columns: usize) -> Vec<String> {
    let corners = (1..=(rows - 1) * columns).filter(|corner| corner % columns != 0);
    corners.map(|i| format!("x{i}*x{}-x{}*x{}", i + columns + 1, i + 1, i + columns)).collect()
}

/// The entries of AB - BA, for two matrices of variables.
fn commutator(n: usize) -> Vec<String> {
    let entry = |matrix: usize, i: usize, j: usize| format!("x{}", (matrix * n + i) * n + j + 1);
    let product = |first: usize, at: usize| {
        sum((0..n).map(|k| format!("{}*{}", entry(first, at / n, k), entry(1 - first, k, at % n))))
    };
    (0..n * n).map(|at| format!("{}-{}", product(0, at), product(1, at))).collect()
}

/// The first moments of some weighted points, in the weights but the last, the points and the moments.
fn moments(points: usize, count: usize) -> Vec<String> {
    let last = format!("(1-{})", sum((1..points).map(|i| format!("x{i}"))));
    let weight = |i: usize| if i < points { format!("x{i}") } else { last.clone() };
    let moment = |k| sum((1..=points).map(|i| format!("{}*x{}^{k}", weight(i), points - 1 + i)));
    (1..=count).map(|k| format!("{}-x{}", moment(k), 2 * points + count - k)).collect()
}

/// The partial derivative by x_i.
fn derivative(f: Polynomial, i: usize) -> String {
    sum(f.terms().filter(|(_, monomial)| monomial[i - 1] > 0).map(|(coefficient, monomial)| {
        let powers = (1..).zip(monomial).map(|(j, e)| format!("*x{j}^{}", e - u32::from(j == i)));
        format!("{coefficient}*{}{}", monomial[i - 1], powers.collect::<String>())
    }))
}

/// The families with random coefficients.
struct Draw {
    random: ChaCha8Rng,
    field: CoefficientField,
}

impl Draw {
    /// Any nonzero residue; over Q, a nonzero integer from -127 to 127. An element of an extension
    /// has such an integer, or any residue, for each coordinate.
    fn coefficient(&mut self) -> String {
        let (prime, degree) = (self.field.characteristic().to_string(), self.field.degree());
        let mut coordinate = || match prime.parse::<i64>() {
            Ok(0) => (self.random.random_range(1..128i64)
                * if self.random.random() { 1 } else { -1 })
            .to_string(),
            Ok(prime) => self.random.random_range(i64::from(degree == 1)..prime).to_string(),
            Err(_) => (0..=prime.len()).map(|_| self.random.random_range('0'..='9')).collect(),
        };
        match degree {
            1 => coordinate(),
            _ => sum((0..degree).map(|power| format!("{}*a^{power}", coordinate()))),
        }
    }

    /// Every monomial in x1 to xn with a degree from `lowest` to `highest`.
    fn dense(&mut self, n: usize, lowest: usize, highest: usize) -> String {
        if n == 0 {
            return if lowest == 0 { self.coefficient() } else { "0".to_owned() };
        }
        sum((0..=highest).map(|e| {
            format!("{}*x{n}^{e}", self.dense(n - 1, lowest.saturating_sub(e), highest - e))
        }))
    }

    /// A product of `degree` variables.
    fn monomial(&mut self, n: usize, degree: usize) -> String {
        (0..degree).fold("1".to_owned(), |m, _| format!("{m}*x{}", self.random.random_range(1..=n)))
    }

    /// A few terms, with exponents spread evenly, and of up to a degree.
    fn fewnomial(&mut self, n: usize, degree: usize, terms: usize) -> String {
        sum((0..terms).map(|_| {
            let (mut left, first) = (degree, self.random.random_range(0..n));
            (0..n).fold(self.coefficient(), |term, offset| {
                let exponent = self.random.random_range(0..=left);
                left -= exponent;
                format!("{term}*x{}^{exponent}", (first + offset) % n + 1)
            })
        }))
    }

    /// The graph of n random powers of x1, up to a degree.
    fn monomial_curve(&mut self, n: usize, degree: usize) -> Vec<String> {
        (2..n + 2)
            .map(|i| format!("x{i}-x1^{}", self.random.random_range(degree / 2..=degree)))
            .collect()
    }

    /// The colourings by cube roots of 1 of a random graph that has one.
    fn colouring(&mut self, n: usize, edges: usize) -> Vec<String> {
        let ends = std::iter::repeat_with(|| [(); 2].map(|()| self.random.random_range(1..=n)));
        let edges = ends.filter(|[a, b]| a % 3 != b % 3).take(edges);
        let edges = edges.map(|[a, b]| format!("x{a}^2+x{a}*x{b}+x{b}^2"));
        edges.chain((1..=n).map(|i| format!("x{i}^3-1"))).collect()
    }

    /// Three quadrics in each of a row of windows of four variables. Every fourth overlaps the next.
    fn band(&mut self, n: usize) -> Vec<String> {
        let firsts = (0..n.saturating_sub(3)).filter(|first| matches!(first % 15, 0 | 3 | 7 | 11));
        let quadric = |first: usize| {
            sum((0..4).map(|_| {
                let [a, b] = [(); 2].map(|()| first + self.random.random_range(1..=4));
                format!("{}*x{a}*x{b}", self.coefficient())
            })) + "+1"
        };
        firsts.flat_map(|first| [first; 3]).map(quadric).collect()
    }

    /// As many random quadrics as variables, which vanish at 0, and the field equations.
    fn boolean(&mut self, n: usize) -> Vec<String> {
        let products = || (1..=n).flat_map(|i| (1..=i).map(move |j| format!("x{i}*x{j}")));
        let quadrics = (0..n).map(|_| sum(products().filter(|_| self.random.random())));
        quadrics.chain((1..=n).map(|i| format!("x{i}^2-x{i}"))).collect()
    }

    /// f, then its derivatives by x1 to xn.
    fn with_gradient(&self, f: String, n: usize) -> Result<Vec<String>> {
        let expanded = expand(n, &self.field, &f)?;
        let gradient = expanded.polynomials().flat_map(|f| (1..=n).map(move |i| derivative(f, i)));
        Ok([f].into_iter().chain(gradient).collect())
    }

    fn sum_of_squares(&mut self, degree: usize, n: usize, count: usize) -> Result<Vec<String>> {
        let f = sum((0..count).map(|_| self.dense(n, 0, degree) + "^2"));
        self.with_gradient(f, n)
    }

    /// f = 0 and λ∇f + x - u = 0, in the variables x, λ, u.
    fn distance_problem(&mut self, n: usize, degree: usize) -> Result<Vec<String>> {
        let f = self.dense(n, 0, degree);
        let mut rows = self.with_gradient(f, n)?;
        for (i, row) in rows.iter_mut().enumerate().skip(1) {
            *row += &format!("*x{}+x{i}-x{}", n + 1, n + 1 + i);
        }
        Ok(rows)
    }
}
