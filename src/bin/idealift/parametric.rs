//! The commands over the rational functions in some parameters.

use idealift::{Fiber, FiberOptions, Ideal, Order, ParametricIdeal, Quotients};

use crate::arguments::Input;
use crate::failure::Failure;
use crate::session::{Session, located};

/// A file with its divisors cleared.
pub struct Posed {
    pub ideal: ParametricIdeal,
    /// The polynomials at the end that are no generators, and what each was multiplied by.
    pub last: Ideal,
    denominators: Ideal,
    divisors: Ideal,
}

pub fn read(
    session: &mut Session,
    input: &Input,
    names: &[String],
    count: usize,
) -> Result<Posed, Failure> {
    let equations = session.read_equations(input)?;
    let index = |name: &String| {
        let found =
            equations.ring().variables().iter().position(|variable| variable == name.trim());
        found.ok_or_else(|| Failure::bad_input(format!("the parameter '{name}' is not a variable")))
    };
    let parameters = names.iter().map(index).collect::<Result<Vec<_>, _>>()?;
    let all = equations.cleared(&parameters).map_err(|error| located(error, &input.file))?;
    let (ideal, last) = session.split(&all, input, count)?;
    let denominators = equations.denominators().slice(session.context(), ideal.len()..all.len())?;
    let divisors = equations.divisors().clone();
    Ok(Posed { ideal: ideal.with_parameters(parameters)?, last, denominators, divisors })
}

pub fn basis(
    mut session: Session,
    input: &Input,
    names: &[String],
    order: &Order,
    exceptional: bool,
) -> Result<(), Failure> {
    let (Posed { ideal, divisors, .. }, algorithm) =
        (read(&mut session, input, names, 0)?, session.algorithm());
    let basis = ideal.groebner_basis(session.context(), order, algorithm)?;
    print_basis(session, &basis, String::new(), exceptional.then_some((&ideal, &divisors, order)))
}

pub fn fiber(
    mut session: Session,
    input: &Input,
    names: Option<&[String]>,
    order: Order,
    [eliminant, exceptional]: [bool; 2],
) -> Result<(), Failure> {
    let Posed { ideal: given, divisors, .. } =
        read(&mut session, input, names.unwrap_or_default(), 0)?;
    let ideal = given.ideal();
    let mut options = FiberOptions::new()
        .order(order.clone())
        .eliminant(eliminant)
        .algorithm(session.algorithm());
    if names.is_some() {
        options = options.parameters(given.parameters().iter().copied());
    }
    let fiber = ideal.fiber(session.context(), &options)?;
    let found: Vec<&str> =
        fiber.parameters().iter().map(|&index| &*ideal.ring().variables()[index]).collect();
    let comment = if names.is_none() {
        format!("# parameters: {}\n", found.join(","))
    } else {
        String::new()
    };
    let ideal = ideal.with_parameters(fiber.parameters().iter().copied())?;
    print_basis(session, &fiber, comment, exceptional.then_some((&ideal, &divisors, &order)))
}

/// Prints a basis, some comments, and on request where it may fail to specialize.
fn print_basis(
    mut session: Session,
    basis: &Fiber,
    mut comments: String,
    exceptional: Option<(&ParametricIdeal, &Ideal, &Order)>,
) -> Result<(), Failure> {
    let mut certainty = basis.certainty();
    if let Some((ideal, divisors, order)) = exceptional {
        let polynomial = ideal.exceptional_polynomial(session.context(), order)?;
        let product = match divisors.to_string().replace(", ", ")*(") {
            _ if divisors.is_empty() => polynomial.to_string(),
            factors => format!("({polynomial})*({factors})"),
        };
        comments += &format!("# exceptional: {product}\n");
        certainty = certainty.min(polynomial.certainty());
    }
    session.print(certainty, |context, output| {
        basis.cleared().write(context, &mut *output)?;
        output.write_all(comments.as_bytes()).map_err(|error| Failure::output(error.to_string()))
    })
}

/// Prints each normal form as N, or as `(N)/(D)`.
pub fn reduce(
    mut session: Session,
    input: &Input,
    names: &[String],
    count: usize,
    order: &Order,
) -> Result<(), Failure> {
    let (Posed { ideal, last, denominators, .. }, algorithm) =
        (read(&mut session, input, names, count)?, session.algorithm());
    let forms = ideal.normal_forms(session.context(), &last, order, algorithm)?;
    let Quotients { numerators, denominators, .. } =
        &forms.divided_by(session.context(), &denominators)?;
    if numerators.is_empty() {
        return session.print_ideal(numerators);
    }
    session.print(numerators.certainty(), |context, output| {
        let mut text = Vec::new();
        numerators.slice(context, 0..0)?.write(context, &mut text)?;
        let header: String = String::from_utf8_lossy(&text).split_inclusive('\n').take(2).collect();
        let mut lines = Vec::new();
        for index in 0..numerators.len() {
            let part =
                |list: &Ideal| list.slice(context, index..index + 1).map(|one| one.to_string());
            let (above, below) = (part(numerators)?, part(denominators)?);
            lines.push(if below == "1" { above } else { format!("({above})/({below})") });
        }
        writeln!(output, "{header}{}", lines.join(",\n"))
            .map_err(|error| Failure::output(error.to_string()))
    })
}
