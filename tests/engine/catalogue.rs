//! Every operation, on input of three sizes. What holds for all of them is checked on this list: by
//! the tests here, by the injection of faults, and by the benchmark of limits.

use std::fmt::Display;

use idealift::Algorithm::*;
use idealift::{
    Algorithm, BivariateOptions, Context, Equations, FiberOptions, Ideal, Lifting, LocalField,
    Order, PadicIdeal, ParametricIdeal, Problem, Result, Roots, previous_prime,
};
use rand::SeedableRng;

use super::systems::{Random, dense, parse, ring_over, seeded};

pub const PRIME: u64 = 1073741827;

/// A call takes about a millisecond, some tens of them, or a second.
#[derive(Clone, Copy, PartialEq)]
#[allow(dead_code, reason = "each user of the list needs some of the sizes")]
pub enum Size {
    Small,
    Medium,
    Large,
}

/// The answer is printed later, so that printing is no part of the call.
pub type Call = Box<dyn Fn(&Context) -> Result<Box<dyn Display>>>;

pub struct Operation {
    pub name: String,
    field: Field,
    prepare: Prepare,
}

impl Operation {
    pub fn prepare(&self, size: Size) -> (Context, Call) {
        let mut context = seeded(1);
        context.set_certify(self.name.starts_with("certified"));
        (context, (self.prepare)(Input { field: self.field, size }))
    }
}

/// Its name, and its line in a file.
type Field = [&'static str; 2];

const OTHER_FIELDS: [Field; 4] = [
    ["a large prime", "170141183460469231731687303715884105727"],
    ["GF(p^2)", "1073741827, a^2+1"],
    ["Q(sqrt 5)", "0, a^2-5"],
    ["a field that seldom splits", "0, a^6-a-1"],
];

/// What each of the other fields has code of its own for.
const OVER_OTHER_FIELDS: &[&str] = &[
    "expand",
    "read",
    "build",
    "print",
    "reorder",
    "basis",
    "certified basis",
    "normal forms",
    "saturation by f4sat",
    "certified solving",
    "points",
    "fiber by evaluation",
    "learning a trace",
    "replaying a trace",
];

fn over(field: Field) -> impl Fn(&(&str, Prepare)) -> Operation {
    move |&(name, prepare)| Operation { name: format!("{name} over {}", field[0]), field, prepare }
}

pub fn operations(characteristic: u64) -> impl Iterator<Item = Operation> {
    let (field, special) =
        if characteristic == 0 { (["Q", "0"], OVER_Q) } else { (["Z/p", "1073741827"], OVER_Z_P) };
    EVERYWHERE.iter().chain(special).map(over(field))
}

pub fn operations_over_other_fields() -> impl Iterator<Item = Operation> {
    let chosen = || EVERYWHERE.iter().filter(|(name, _)| OVER_OTHER_FIELDS.contains(name));
    OTHER_FIELDS.into_iter().flat_map(move |field| chosen().map(over(field)))
}

pub fn all_operations() -> impl Iterator<Item = Operation> {
    operations(PRIME).chain(operations(0)).chain(operations_over_other_fields())
}

pub fn call<I: 'static, A: Display + 'static>(
    input: I,
    run: impl Fn(&I, &Context) -> Result<A> + 'static,
) -> Call {
    Box::new(move |context| Ok(Box::new(run(&input, context)?)))
}

type Prepare = fn(Input) -> Call;

const EVERYWHERE: &[(&str, Prepare)] = &[
    ("expand", |input| {
        let text = format!("(x0+2*x1-x2/3+1)^{}", input.scale([3, 20, 50], [3, 14, 30]));
        call(input.parse(3, ""), move |zero, context| Ideal::parse(context, zero.ring(), &text))
    }),
    ("read", |input| {
        let text = input.long().to_string();
        call(input.parse(3, ""), move |zero, context| Ideal::parse(context, zero.ring(), &text))
    }),
    ("equations with divisors", |input| {
        let degree = input.scale([1, 8, 24], [1, 4, 9]);
        let text = format!("1/(x0+x1)^{degree} + 1/x1 = 0.5, x0/(x1-1)^{degree} = 1/(x0+x1)");
        call(input.parse(2, ""), move |zero, context| {
            Equations::parse(context, zero.ring(), &text)?.saturated(context)
        })
    }),
    ("normal form of a quotient", |input| {
        let degree = input.scale([2, 12, 40], [2, 8, 25]);
        let text = format!("(x0+x1)^{degree}/(x2^2-1)");
        call(input.parse(3, "x0-x1*x2"), move |ideal, context| {
            let quotient = Equations::parse(context, ideal.ring(), &text)?;
            let (over, cleared) = (ideal.with_parameters([2])?, quotient.cleared(&[2])?);
            let forms = over.normal_forms(context, &cleared, &Order::Lex, Auto)?;
            Ok(forms.divided_by(context, quotient.denominators())?.numerators)
        })
    }),
    ("build", |input| {
        let side = input.scale([3, 30, 110], [3, 25, 100]) as u32;
        call(input.parse(3, ""), move |zero, context| {
            Ideal::build(context, zero.ring(), |builder| {
                let monomial = |k: u32| [k % side, k / side % side, k / side / side];
                (0..side.pow(3)).try_for_each(|k| builder.term(k.into(), &monomial(k)))
            })
        })
    }),
    ("print", |input| {
        call(input.long(), |ideal, context| ideal.write(context, std::io::sink()).map(|()| ""))
    }),
    ("slice", |input| call(input.long(), |ideal, context| ideal.slice(context, 0..1))),
    ("reorder", |input| call(input.long(), |ideal, context| ideal.with_order(context, Order::Lex))),
    ("basis", |input| call(input.points([11, 7]), Ideal::groebner_basis)),
    ("certified basis", |input| call(input.points([11, 5]), Ideal::groebner_basis)),
    ("truncated basis", |input| {
        call(input.points([11, 7]), |ideal, context| ideal.truncated_basis(context, 6))
    }),
    ("lex basis by f4", |input| lex_basis(input.points([6, 4]), F4)),
    ("basis by buchberger", |input| {
        call(input.points([8, 6]), |ideal, context| {
            ideal.groebner_basis_with(context, &Order::Grevlex, Buchberger)
        })
    }),
    ("lex basis by a race", |input| lex_basis(input.moments(), Auto)),
    ("elimination by resultant", |input| {
        let degree = input.scale([2, 4, 6], [2, 4, 5]);
        let poly =
            |first| (0..=degree).map(|k| format!("+x{}*x0^{k}", first + k)).collect::<String>();
        let pair = input.parse(2 * degree + 3, &format!("{},{}", poly(1), poly(degree + 2)));
        call(pair, |pair, context| pair.eliminate_with(context, 1, &Order::Grevlex, Resultant))
    }),
    ("lex basis by fglm", |input| lex_basis(input.points([10, 5]), Fglm)),
    ("lex basis by sparse-fglm", |input| lex_basis(input.generic([11, 4], 0), SparseFglm)),
    ("lex basis by block-fglm", |input| lex_basis(input.generic([11, 4], 0), BlockFglm)),
    ("elimination", |input| {
        call(input.curve([8, 6]).0, |ideal, context| ideal.eliminate(context, 1))
    }),
    ("normal forms", |input| {
        call(input.with_powers(), |(ideal, powers), context| ideal.normal_forms(context, powers))
    }),
    ("membership", |input| {
        call(input.with_powers(), |(ideal, powers), context| {
            Ok(format!("{:?}", ideal.contains(context, powers)?))
        })
    }),
    ("leading ideal", |input| call(input.graph(), Ideal::leading_ideal)),
    ("Hilbert series", |input| {
        call(input.graph(), |ideal, context| Ok(format!("{:?}", ideal.hilbert_series(context)?)))
    }),
    ("staircase", |input| {
        let side = input.scale([3, 25, 110], [3, 25, 100]);
        let cube = input.parse(3, &format!("x0^{side}-x1, x1^{side}-1, x2^{side}"));
        call(cube, |ideal, context| ideal.staircase(context, None))
    }),
    ("saturation by f4sat", |input| saturation(input.curve([10, 7]), Order::Grevlex, F4Sat)),
    ("saturation by rabinowitsch", |input| {
        saturation(input.curve([10, 7]), Order::Grevlex, Rabinowitsch)
    }),
    ("saturation by fglm-colon", |input| saturation(input.divisible(), Order::Lex, FglmColon)),
    ("colon ideal", |input| {
        call(input.curve([10, 7]), |(ideal, by), context| ideal.colon(context, by))
    }),
    ("colon ideal by fglm-colon", |input| {
        call(input.divisible(), |(ideal, by), context| {
            ideal.colon_with(context, by, &Order::Lex, FglmColon)
        })
    }),
    ("radical of a colon ideal", |input| {
        call(input.divisible(), |(ideal, by), context| {
            ideal.radical_of_colon(context, by, &Order::Lex, Auto)
        })
    }),
    ("radical", |input| {
        call(input.points([11, 5]), |ideal, context| ideal.radical(context, &Order::Lex))
    }),
    ("radical of a curve", |input| {
        call(input.double_curve(), |ideal, context| ideal.radical(context, &Order::Grevlex))
    }),
    ("components", |input| {
        call(input.curve([8, 5]).0, |ideal, context| {
            ideal.components(context, Some(1), &Order::Grevlex)
        })
    }),
    ("membership in the radical", |input| {
        call(input.divisible(), |(ideal, by), context| {
            Ok(format!("{:?}", ideal.radical_contains(context, by)?))
        })
    }),
    ("intersection", |input| {
        call((input.generic([9, 5], 1), input.generic([9, 5], 0)), |(curve, points), context| {
            points.slice(context, curve.len()..points.len())?.intersect(
                context,
                curve,
                &Order::Grevlex,
            )
        })
    }),
    ("sum and product", |input| {
        call((input.long(), input.parse(3, "x0-x1")), |(long, short), context| {
            long.sum(context, &long.product(context, short)?)
        })
    }),
    ("equality", |input| {
        call(input.points([10, 9]), |ideal, context| ideal.equals(context, ideal))
    }),
    ("elimination of any variable", |input| {
        call(input.curve([8, 6]).0, |ideal, context| {
            ideal.eliminate_variables(context, &[1], &Order::Grevlex, Auto)
        })
    }),
    ("cofactors", |input| {
        let ideal = input.points([10, 4]);
        call((parse(ideal.ring(), "x2^7, 0"), ideal), |(powers, ideal), context| {
            ideal.cofactors(context, powers)
        })
    }),
    ("cofactors of a basis", |input| {
        call(input.points([8, 4]), |ideal, context| ideal.basis_cofactors(context, &Order::Grevlex))
    }),
    ("check of a basis", |input| {
        call(input.points([11, 7]).groebner_basis(&seeded(1)).unwrap(), Ideal::check_basis)
    }),
    ("solving by sparse-fglm", |input| solving(input.points([11, 7]), SparseFglm)),
    ("solving by block-fglm", |input| solving(input.points([11, 7]), BlockFglm)),
    ("certified solving", |input| solving(input.points([10, 6]), Auto)),
    ("solving in one variable", |input| {
        let degree = input.scale([5, 1500, 30_000], [5, 200, 2000]);
        solving(input.parse(1, &format!("x0^{degree}-3*x0-1")), Auto)
    }),
    ("points", |input| {
        call(input.points([11, 7]), |ideal, context| Ok(format!("{:?}", ideal.points(context)?)))
    }),
    ("fiber by hensel", |input| fiber(input.curve([7, 5]).0, Hensel)),
    ("fiber by evaluation", |input| fiber(input.curve([7, 5]).0, Evaluation)),
    ("fiber by f4", |input| fiber(input.curve([4, 4]).0, F4)),
    ("element of a fiber", |input| {
        let fiber = input.curve([7, 5]).0.fiber(&seeded(1), &FiberOptions::new()).unwrap();
        call(fiber, |fiber, context| Ok(fiber.element(context, 0)?.numerators))
    }),
    ("sparse interpolation", |input| {
        // The node equations of a ladder: each has its own two parameters.
        let nodes = input.scale([4, 5, 10], [4, 5, 9]);
        let equation = |i: usize| {
            let (next, left, own) = (
                if i + 1 < nodes { format!("x{}", i + 1) } else { "1".into() },
                nodes + 2 * i,
                nodes + 2 * i + 1,
            );
            format!("(x{left}+{i})*x{i}+x{}-x{own}*{next}", i.saturating_sub(1))
        };
        let ladder =
            input.parse(3 * nodes, &(0..nodes).map(equation).collect::<Vec<_>>().join(","));
        call(ladder.with_parameters(nodes..3 * nodes).unwrap(), |over, context| {
            Ok(over.groebner_basis(context, &Order::Lex, Evaluation)?.cleared().clone())
        })
    }),
    ("elimination with a parameter", |input| {
        over_last(input.curve([6, 4]), |over, _, context| {
            Ok(over.eliminate(context, 1, &Order::Lex, Auto)?.cleared().clone())
        })
    }),
    ("saturation with a parameter", |input| {
        over_last(input.curve([6, 4]), |over, by, context| {
            Ok(over.saturate(context, by, &Order::Grevlex, Auto)?.cleared().clone())
        })
    }),
    ("colon with a parameter", |input| {
        over_last(input.curve([6, 4]), |over, by, context| {
            Ok(over.colon(context, by, &Order::Grevlex, Auto)?.cleared().clone())
        })
    }),
    ("normal forms with a parameter", |input| {
        over_last(input.curve([6, 4]), |over, list, context| {
            Ok(over.normal_forms(context, list, &Order::Lex, Auto)?.numerators)
        })
    }),
    ("leading ideal with a parameter", |input| {
        over_last(input.curve([9, 7]), |over, _, context| over.leading_ideal(context, &Order::Lex))
    }),
    ("exceptional polynomial", |input| {
        over_last(input.curve([5, 4]), |over, _, context| {
            over.exceptional_polynomial(context, &Order::Grevlex)
        })
    }),
    ("learning a trace", |input| {
        call(input.problem(), |problem, context| problem.learn(context).map(|_| ""))
    }),
    ("replaying a trace", |input| {
        let problem = input.problem();
        let trace = problem.learn(&seeded(1)).unwrap();
        call(problem, move |problem, context| problem.apply(context, &trace, true))
    }),
];

const OVER_Z_P: &[(&str, Prepare)] = &[("Laurent basis", |input| {
    let field = LocalField::laurent(PRIME, "t").unwrap();
    local_basis(input.approximate(&field), Smith)
})];

const OVER_Q: &[(&str, Prepare)] = &[
    ("bivariate basis by newton", |input| bivariate(input.plane_curves(), Newton, false)),
    ("bivariate basis by modular", |input| bivariate(input.plane_curves(), Modular, false)),
    ("component at the origin", |input| bivariate(input.plane_curves(), Auto, true)),
    ("real roots", |input| roots(input.points([0, 7]), Ideal::real_roots)),
    ("complex roots", |input| roots(input.points([0, 7]), Ideal::complex_roots)),
    ("certified roots", |input| roots(input.generic([0, 6], 0), Ideal::real_roots)),
    ("real roots in one variable", |input| roots(input.cosines(), Ideal::real_roots)),
    ("complex roots in one variable", |input| roots(input.cosines(), Ideal::complex_roots)),
    ("refinement of roots", |input| {
        let bits = input.scale([0; 3], [200, 10_000, 100_000]) as u32;
        let found = input.points([0, 4]).complex_roots(&seeded(1), 53).unwrap();
        call(found, move |found, context| found.refine(context, bits)?.to_decimal(context, 50))
    }),
    ("image", |input| {
        call(input.problem(), |problem, context| Ok(problem.image(context, PRIME)?.prime()))
    }),
    ("lifting", lifting),
    ("p-adic approximation", |input| {
        call((input.long(), LocalField::padic(3).unwrap()), |(ideal, field), context| {
            PadicIdeal::from_ideal(context, ideal, field, 50)
        })
    }),
    ("p-adic reading", |input| {
        let basis = input.padic_basis();
        call((basis.to_string(), basis), |(text, basis), context| {
            PadicIdeal::parse(context, basis.ring(), basis.field(), None, text)
        })
    }),
    ("p-adic printing", |input| {
        call(input.padic_basis(), |basis, context| {
            basis.write(context, std::io::sink()).map(|()| "")
        })
    }),
    ("p-adic basis by smith", |input| local_basis(input.padic(), Smith)),
    ("p-adic basis by shape", |input| local_basis(input.padic(), Shape)),
    ("p-adic change of order", |input| {
        call(input.padic_basis(), |basis, context| basis.change_order(context, &Order::Lex, Auto))
    }),
];

pub fn lex_basis(ideal: Ideal, algorithm: Algorithm) -> Call {
    call(ideal, move |ideal, context| ideal.groebner_basis_with(context, &Order::Lex, algorithm))
}

fn saturation(ideals: (Ideal, Ideal), order: Order, algorithm: Algorithm) -> Call {
    call(ideals, move |(ideal, by), context| ideal.saturate_with(context, by, &order, algorithm))
}

pub fn solving(ideal: Ideal, algorithm: Algorithm) -> Call {
    call(ideal, move |ideal, context| {
        Ok(ideal.solve_with(context, None, algorithm)?.equations().clone())
    })
}

fn roots(ideal: Ideal, find: fn(&Ideal, &Context, u32) -> Result<Roots>) -> Call {
    call(ideal, move |ideal, context| find(ideal, context, 53)?.to_decimal(context, 15))
}

pub fn fiber(curve: Ideal, algorithm: Algorithm) -> Call {
    let last = curve.ring().variables().len() - 1;
    let options = FiberOptions::new().parameters([last]).eliminant(true).algorithm(algorithm);
    call(curve, move |curve, context| Ok(curve.fiber(context, &options)?.cleared().clone()))
}

fn over_last(
    (curve, other): (Ideal, Ideal),
    run: fn(&ParametricIdeal, &Ideal, &Context) -> Result<Ideal>,
) -> Call {
    let over = curve.with_parameters([curve.ring().variables().len() - 1]).unwrap();
    call(over, move |over, context| run(over, &other, context))
}

pub fn bivariate(curves: Ideal, algorithm: Algorithm, at_origin: bool) -> Call {
    let options = BivariateOptions::new().algorithm(algorithm).at_origin(at_origin);
    call(curves, move |curves, context| curves.bivariate_basis_with(context, &options))
}

pub fn local_basis(ideal: PadicIdeal, algorithm: Algorithm) -> Call {
    call(ideal, move |ideal, context| ideal.groebner_basis(context, &Order::Lex, algorithm))
}

fn lifting(input: Input) -> Call {
    let (problem, context) =
        (Problem::basis(&input.points([10, 6]), &Order::Grevlex, Auto).unwrap(), seeded(1));
    let (mut lifting, mut images) = (Lifting::new(&context, &problem).unwrap(), Vec::new());
    let (trace, mut prime) = (problem.learn(&context).unwrap(), 1 << 62);
    // A lifting that is asked after each image keeps its progress, and may get by with fewer.
    let mut spare = 2;
    while spare > 0 {
        spare -= usize::from(lifting.result(&context).unwrap().is_some());
        prime = previous_prime(prime).unwrap();
        let image = problem.traced_image(&context, prime, &trace).unwrap();
        lifting.add(&context, image.as_bytes()).unwrap();
        images.push(image);
    }
    call(problem, move |problem, context| {
        let mut lifting = Lifting::new(context, problem)?;
        images.iter().try_for_each(|image| lifting.add(context, image.as_bytes()).map(drop))?;
        Ok(lifting.result(context)?.unwrap())
    })
}

#[derive(Clone, Copy)]
struct Input {
    field: Field,
    size: Size,
}

impl Input {
    fn scale(self, modular: [usize; 3], rational: [usize; 3]) -> usize {
        let [_, line] = self.field;
        // The coordinates of a number field cost as much as the next size does over Q.
        let is_costly = line.starts_with("0,") && self.size != Size::Small;
        let size = self.size as usize - usize::from(is_costly);
        (if line.parse() == Ok(PRIME) { modular } else { rational })[size]
    }

    fn parse(self, variables: usize, text: &str) -> Ideal {
        let ring = ring_over(variables, self.field[1], Order::Grevlex);
        match ring.field().generator() {
            Some(_) => parse(&ring, &text.replace("x0", "(a*x0)")),
            None => parse(&ring, text),
        }
    }

    /// Dense quadrics, `lacking` fewer than variables. `most` is how many variables the large ones
    /// have, over Z/p and over Q.
    fn generic(self, most: [usize; 2], lacking: usize) -> Ideal {
        let [modular, rational] = most;
        let variables = self.scale(
            [3, (2 * modular).div_ceil(3), modular],
            [3, (2 * rational / 3).max(3), rational],
        );
        self.parse(variables, &dense_system(variables, variables - lacking, 2))
    }

    /// Finitely many. The small ones are multiple, and not in shape position.
    fn points(self, most: [usize; 2]) -> Ideal {
        let small = "(x0+x1+2*x2+1)*(x0-x1)^2, (x0^2+x1*x2-3)*(x0-x1), x2^2-x0*x1+2*x0, x1^3-x2+x0";
        if self.size == Size::Small { self.parse(3, small) } else { self.generic(most, 0) }
    }

    /// Chebyshev's polynomial, whose roots are all real, times a close pair.
    fn cosines(self) -> Ideal {
        let nested = (0..self.scale([0; 3], [1, 6, 9]))
            .fold("x0".to_string(), |inner, _| format!("2*({inner})^2-1"));
        self.parse(1, &format!("({nested})*(10^9*(3*x0-1)^2-2)"))
    }

    /// The first moments of two weighted points. Even the small one outlasts the first turn of a race.
    fn moments(self) -> Ideal {
        let count = self.scale([4, 5, 6], [4, 5, 6]);
        let moment = |k| format!("x0*x1^{k}+(1-x0)*x2^{k}-x{}", count + 3 - k);
        self.parse(count + 3, &(1..=count).map(moment).collect::<Vec<_>>().join(","))
    }

    /// A curve, and a plane that holds one of its components.
    fn curve(self, most: [usize; 2]) -> (Ideal, Ideal) {
        match self.size {
            Size::Small => self.with_plane(3, "x0^2+x1*x2-3, (x0*x1-x2^2+1)"),
            _ => self.widened(&self.generic(most, 1)),
        }
    }

    /// The square of a curve's ideal times that of a point.
    fn double_curve(self) -> Ideal {
        let (context, curve) = (seeded(1), self.generic([5, 4], 1));
        if self.size == Size::Small {
            return self.parse(
                3,
                "(x0^2-x2)*x1, x0^2*x1-x1^3, (x1^2-x2)*(x0-1), (x0^2-x2)^2-x1*(x1^2-x2)",
            );
        }
        let point = parse(curve.ring(), &curve.ring().variables().join(","));
        curve.product(&context, &curve).unwrap().product(&context, &point).unwrap()
    }

    /// Points, and a plane that holds some of them.
    fn divisible(self) -> (Ideal, Ideal) {
        self.widened(&self.generic([10, 4], 0))
    }

    fn widened(self, ideal: &Ideal) -> (Ideal, Ideal) {
        let text = ideal.to_string();
        let (others, last) = text.rsplit_once(',').unwrap();
        self.with_plane(ideal.ring().variables().len(), &format!("{others}, ({last})"))
    }

    fn with_plane(self, variables: usize, text: &str) -> (Ideal, Ideal) {
        (self.parse(variables, &format!("{text}*(x0-x1)")), self.parse(variables, "x0-x1"))
    }

    fn with_powers(self) -> (Ideal, Ideal) {
        let ideal = self.points([10, 6]);
        let powers = parse(ideal.ring(), "(x0+x1+x2+1)^7, x0^9");
        (ideal, powers)
    }

    fn problem(self) -> Problem {
        Problem::basis(&self.points([11, 7]), &Order::Grevlex, Auto).unwrap()
    }

    /// One polynomial of many terms.
    fn long(self) -> Ideal {
        let side = self.scale([2, 30, 110], [2, 20, 80]);
        let series = |variable| {
            let terms = (0..side).map(|power| format!("{}*x{variable}^{power}", 7 * power + 1));
            format!("({})", terms.collect::<Vec<_>>().join("+"))
        };
        self.parse(3, &[0, 1, 2].map(series).join("*"))
    }

    /// The monomial ideal of a graph's edges.
    fn graph(self) -> Ideal {
        let count = self.scale([5, 36, 60], [5, 36, 60]);
        let edges = (0..3 * count).map(|k| format!("x{}*x{}", k / 3, (k * k + 1) % 97 % count));
        self.parse(count, &edges.collect::<Vec<_>>().join(",")).assume_groebner_basis()
    }

    /// Two that are singular at the origin.
    fn plane_curves(self) -> Ideal {
        let (degree, mut random) = (self.scale([0; 3], [1, 3, 6]), Random::seed_from_u64(1));
        let mut factor = || dense(&mut random, 2, degree);
        let mut curve = || format!("x0^2*{}+x1^2*{}", factor(), factor());
        self.parse(2, &format!("{},{}", curve(), curve()))
    }

    fn approximate(self, field: &LocalField) -> PadicIdeal {
        let variables = self.scale([2, 3, 5], [2, 4, 5]);
        let exact = self.parse(variables, &dense_system(variables, variables, 2));
        let precision = self.scale([5, 60, 200], [30, 200, 600]) as i64;
        PadicIdeal::from_ideal(&seeded(1), &exact, field, precision).unwrap()
    }

    fn padic(self) -> PadicIdeal {
        self.approximate(&LocalField::padic(5).unwrap())
    }

    fn padic_basis(self) -> PadicIdeal {
        self.padic().groebner_basis(&seeded(1), &Order::Grevlex, Auto).unwrap()
    }
}

pub fn dense_system(variables: usize, count: usize, degree: usize) -> String {
    let mut random = Random::seed_from_u64(1);
    (0..count).map(|_| dense(&mut random, variables, degree)).collect::<Vec<_>>().join(",")
}
