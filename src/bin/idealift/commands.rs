//! Each command, as calls of the library.

use idealift::{BivariateOptions, FiberOptions, Ideal, Rational};

use crate::arguments::Command;
use crate::failure::Failure;
use crate::session::{Session, declared, located};

pub fn run(mut session: Session, command: Command) -> Result<(), Failure> {
    let algorithm = session.algorithm();
    let answer = match command {
        Command::Gb { input, order, degree_bound: None } => {
            session.read(&input)?.groebner_basis_with(session.context(), &order.order, algorithm)?
        }
        Command::Gb { input, order, degree_bound: Some(degree) } => {
            session.refuse_algorithm("a truncated basis")?;
            let ideal = session.read(&input)?.with_order(session.context(), order.order)?;
            ideal.truncated_basis(session.context(), degree)?
        }
        Command::Eliminate { input, count } => {
            let (ideal, algorithm) = (session.read(&input)?, session.algorithm());
            ideal.eliminate_with(session.context(), count, &idealift::Order::Grevlex, algorithm)?
        }
        Command::Reduce { input, last, order } => {
            session.refuse_algorithm("reduce")?;
            let (ideal, polynomials) = session.read_split(&input, last.last)?;
            let ideal = ideal.with_order(session.context(), order.order)?;
            ideal.normal_forms(session.context(), &polynomials)?
        }
        Command::Info { input } => {
            session.refuse_algorithm("info")?;
            let series = session.read(&input)?.hilbert_series(session.context())?;
            let dimension = series.dimension().map_or(-1, |dimension| dimension as i64);
            let text = format!("dimension {dimension}\ndegree {}\n", series.degree());
            return session.print_text(series.certainty(), &text);
        }
        Command::Saturate { input, last, order } => {
            let (ideal, by) = session.read_split(&input, last.last)?;
            ideal.saturate_with(session.context(), &by, &order.order, algorithm)?
        }
        Command::Colon { input, last, order, radical } => {
            let (ideal, by) = session.read_split(&input, last.last)?;
            let operation = if radical { Ideal::radical_of_colon } else { Ideal::colon_with };
            operation(&ideal, session.context(), &by, &order.order, algorithm)?
        }
        Command::Radical { input, order } => {
            session.refuse_algorithm("radical")?;
            session.read(&input)?.radical(session.context(), &order.order)?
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
        Command::Fiber { input, parameters, order, eliminant } => {
            let equations = session.read_equations(&input)?;
            let variables = equations.ring().variables();
            let index = |name: &String| {
                let found = variables.iter().position(|variable| variable == name.trim());
                found.ok_or_else(|| {
                    Failure::bad_input(format!("the parameter '{name}' is not a variable"))
                })
            };
            let mut options =
                FiberOptions::new().order(order.order).eliminant(eliminant).algorithm(algorithm);
            let indices = parameters.iter().flatten().map(index).collect::<Result<Vec<_>, _>>()?;
            let ideal = equations.cleared(&indices).map_err(|error| located(error, &input.file))?;
            let ideal = declared(ideal, &input);
            if parameters.is_some() {
                options = options.parameters(indices);
            }
            let fiber = ideal.fiber(session.context(), &options)?;
            let names: Vec<&str> =
                fiber.parameters().iter().map(|&index| &*variables[index]).collect();
            return session.print(fiber.certainty(), |context, output| {
                fiber.cleared().write(context, &mut *output)?;
                let comment = if parameters.is_none() {
                    writeln!(output, "# parameters: {}", names.join(","))
                } else {
                    Ok(())
                };
                comment.map_err(|error| Failure::output(error.to_string()))
            });
        }
        Command::Points { input } => {
            session.refuse_algorithm("points")?;
            let points = session.read_to_solve(&input)?.points(session.context())?;
            let line = |point: &[Rational]| {
                point.iter().map(Rational::to_string).collect::<Vec<_>>().join(",") + "\n"
            };
            return session
                .print_text(points.certainty(), &points.iter().map(line).collect::<String>());
        }
        Command::Roots(options) => return crate::roots::run(session, options),
        Command::PadicFglm(options) => return crate::padic::run(session, options),
    };
    session.print_ideal(&answer)
}
