//! Each command, as calls of the library.

use idealift::{BivariateOptions, Ideal, Order, Rational};

use crate::arguments::{Command, ParametersOption as Named, TwoIdeals};
use crate::failure::Failure;
use crate::parametric::{self, Posed};
use crate::session::Session;

pub fn run(mut session: Session, command: Command) -> Result<(), Failure> {
    let algorithm = session.algorithm();
    let answer = match command {
        Command::Gb {
            input, order, parameters: Named { names: Some(names) }, exceptional, ..
        } => {
            return parametric::basis(session, &input, &names, &order.order, exceptional);
        }
        Command::Eliminate { input, count, parameters: Named { names: Some(names) }, .. } => {
            let count = count.unwrap_or(0);
            let ideal = parametric::read(&mut session, &input, &names, 0)?.ideal;
            ideal.eliminate(session.context(), count, &Order::Grevlex, algorithm)?.cleared().clone()
        }
        Command::Reduce { input, last, order, parameters: Named { names: Some(names) } } => {
            return parametric::reduce(session, &input, &names, last.last, &order.order);
        }
        Command::Saturate { input, last, order, parameters: Named { names: Some(names) } } => {
            let Posed { ideal, last: by, .. } =
                parametric::read(&mut session, &input, &names, last.last)?;
            ideal.saturate(session.context(), &by, &order.order, algorithm)?.cleared().clone()
        }
        Command::Colon { input, last, order, parameters: Named { names: Some(names) }, .. } => {
            let Posed { ideal, last: by, .. } =
                parametric::read(&mut session, &input, &names, last.last)?;
            ideal.colon(session.context(), &by, &order.order, algorithm)?.cleared().clone()
        }
        Command::Gb { input, order, degree_bound: None, .. } => {
            session.read(&input)?.groebner_basis_with(session.context(), &order.order, algorithm)?
        }
        Command::Gb { input, order, degree_bound: Some(degree), .. } => {
            session.refuse_algorithm("a truncated basis")?;
            let ideal = session.read(&input)?.with_order(session.context(), order.order)?;
            ideal.truncated_basis(session.context(), degree)?
        }
        Command::Eliminate { input, count, variables, .. } => {
            let (ideal, order) = (session.read(&input)?, &Order::Grevlex);
            match variables {
                Some(names) => {
                    let places = places(&ideal, &names)?;
                    ideal.eliminate_variables(session.context(), &places, order, algorithm)?
                }
                None => {
                    ideal.eliminate_with(session.context(), count.unwrap_or(0), order, algorithm)?
                }
            }
        }
        Command::Reduce { input, last, order, .. } => {
            session.refuse_algorithm("reduce")?;
            let (ideal, polynomials) = session.read_split(&input, last.last)?;
            let ideal = ideal.with_order(session.context(), order.order)?;
            ideal.normal_forms(session.context(), &polynomials)?
        }
        Command::Info { input, parameters } => {
            session.refuse_algorithm("info")?;
            let series = match parameters.names {
                Some(names) => parametric::read(&mut session, &input, &names, 0)?
                    .ideal
                    .hilbert_series(session.context())?,
                None => session.read(&input)?.hilbert_series(session.context())?,
            };
            let dimension = series.dimension().map_or(-1, |dimension| dimension as i64);
            let text = format!("dimension {dimension}\ndegree {}\n", series.degree());
            return session.print_text(series.certainty(), &text);
        }
        Command::Saturate { input, last, order, .. } => {
            let (ideal, by) = session.read_split(&input, last.last)?;
            ideal.saturate_with(session.context(), &by, &order.order, algorithm)?
        }
        Command::Colon { input, last, order, radical, .. } => {
            let (ideal, by) = session.read_split(&input, last.last)?;
            let operation = if radical { Ideal::radical_of_colon } else { Ideal::colon_with };
            operation(&ideal, session.context(), &by, &order.order, algorithm)?
        }
        Command::Radical { input, order, contains: None } => {
            session.refuse_algorithm("radical")?;
            session.read(&input)?.radical(session.context(), &order.order)?
        }
        Command::Radical { input, contains: Some(count), .. } => {
            session.refuse_algorithm("radical")?;
            let (ideal, polynomials) = session.read_split(&input, count)?;
            let answers = ideal.radical_contains(session.context(), &polynomials)?;
            return session.print_answers(&answers);
        }
        Command::Components { input, dimension, order } => {
            session.refuse_algorithm("components")?;
            session.read(&input)?.components(session.context(), dimension, &order.order)?
        }
        Command::Intersect(TwoIdeals { input, last, order }) => {
            session.refuse_algorithm("intersect")?;
            let (ideal, other) = session.read_split(&input, last.last)?;
            ideal.intersect(session.context(), &other, &order.order)?
        }
        Command::Product(ideals) => {
            let (ideal, other) = in_order(&mut session, "product", ideals)?;
            ideal.product(session.context(), &other)?
        }
        Command::Equal(ideals) => {
            let (ideal, other) = in_order(&mut session, "equal", ideals)?;
            let answer = ideal.equals(session.context(), &other)?;
            return session.print_answers(&[answer]);
        }
        Command::Cofactors { ideals, basis: false } => {
            let (ideal, polynomials) = in_order(&mut session, "cofactors", ideals)?;
            ideal.cofactors(session.context(), &polynomials)?
        }
        Command::Cofactors { ideals: TwoIdeals { input, order, .. }, basis: true } => {
            session.refuse_algorithm("cofactors")?;
            session.read(&input)?.basis_cofactors(session.context(), &order.order)?
        }
        Command::Check { input, order } => {
            session.refuse_algorithm("check")?;
            let ideal = session.read(&input)?.with_order(session.context(), order.order)?;
            let answer = ideal.check_basis(session.context())?;
            return session.print_answers(&[answer]);
        }
        Command::Solve { input, form } => {
            let solved = session.read_to_solve(&input)?.solve_with(
                session.context(),
                form.as_deref(),
                algorithm,
            )?;
            solved.equations().clone()
        }
        Command::Bivariate { input, at_origin, failure_bits } => {
            let options = BivariateOptions::new().at_origin(at_origin).algorithm(algorithm);
            let options = options.failure_bits(failure_bits);
            session.read(&input)?.bivariate_basis_with(session.context(), &options)?
        }
        Command::Fiber { input, parameters, order, eliminant, exceptional } => {
            return parametric::fiber(
                session,
                &input,
                parameters.as_deref(),
                order.order,
                [eliminant, exceptional],
            );
        }
        Command::Points { input } => {
            session.refuse_algorithm("points")?;
            let points = session.read_to_solve(&input)?.points(session.context())?;
            let (field, degree) = (points.field(), points.field().degree());
            let line = |point: &[Rational]| {
                Vec::from_iter(point.chunks(degree).map(|value| field.spell(value))).join(",")
                    + "\n"
            };
            return session
                .print_text(points.certainty(), &points.iter().map(line).collect::<String>());
        }
        Command::Roots(options) => return crate::roots::run(session, options),
        Command::PadicFglm(options) => return crate::padic::run(session, options),
    };
    session.print_ideal(&answer)
}

/// The two lists of a command that has no algorithms, the first under the order.
fn in_order(
    session: &mut Session,
    command: &str,
    ideals: TwoIdeals,
) -> Result<(Ideal, Ideal), Failure> {
    session.refuse_algorithm(command)?;
    let (ideal, other) = session.read_split(&ideals.input, ideals.last.last)?;
    Ok((ideal.with_order(session.context(), ideals.order.order)?, other))
}

fn places(ideal: &Ideal, names: &[String]) -> Result<Vec<usize>, Failure> {
    let place = |name: &String| {
        let found = ideal.ring().variables().iter().position(|own| own == name.trim());
        found.ok_or_else(|| Failure::bad_input(format!("--variables: '{name}' is not a variable")))
    };
    names.iter().map(place).collect()
}
