//! One run of the program: its context, its input and its answer.

use std::io::Write;
use std::path::Path;
use std::time::Instant;

use idealift::{Algorithm, Certainty, Context, Equations, Error, Ideal};

use crate::arguments::{Input, Settings};
use crate::failure::Failure;
use crate::files::{self, Output};
use crate::progress::Display;

const MISSING_COMMAS: &str = "commas may be missing: the lines are read as one polynomial. If \
                              that is meant, end it with a comma";

pub struct Session {
    context: Context,
    settings: Settings,
    start: Instant,
}

impl Session {
    pub fn new(settings: Settings) -> Result<Self, Failure> {
        let (mut context, start) = (Context::new(), Instant::now());
        context.set_threads(settings.threads)?;
        context.set_seed(settings.seed.unwrap_or(context.seed()));
        context.set_certify(settings.certify);
        let bytes = |megabytes: u64| usize::try_from(megabytes.saturating_mul(1 << 20)).ok();
        context.set_memory_limit(settings.memory_limit.and_then(bytes));
        if let Some(mut display) = Display::new(settings.verbose, start) {
            context.set_progress(move |progress| display.update(progress));
        }
        if settings.verbose {
            context.set_log(move |line| {
                let _ =
                    writeln!(std::io::stderr(), "[{:.1} s] {line}", start.elapsed().as_secs_f64());
            });
        }
        Output::probe(settings.output.as_deref())?;
        Ok(Self { context, settings, start })
    }

    /// The context, with what is left of the time limit.
    pub fn context(&mut self) -> &Context {
        let left = self.settings.time_limit.map(|limit| limit.saturating_sub(self.start.elapsed()));
        self.context.set_time_limit(left);
        &self.context
    }

    pub fn algorithm(&self) -> Algorithm {
        self.settings.algorithm
    }

    /// Fails if an algorithm was named where there is no choice.
    pub fn refuse_algorithm(&self, operation: &str) -> Result<(), Failure> {
        match self.algorithm() {
            Algorithm::Auto | Algorithm::F4 => Ok(()),
            named => Err(Failure::bad_input(format!("{operation} has no algorithm {named}"))),
        }
    }

    pub fn read(&mut self, input: &Input) -> Result<Ideal, Failure> {
        Ok(declared(self.read_all(input)?, input))
    }

    /// The ideal of all but the last `count` polynomials, and those.
    pub fn read_split(&mut self, input: &Input, count: usize) -> Result<(Ideal, Ideal), Failure> {
        let all = self.read_all(input)?;
        self.split(&all, input, count)
    }

    pub fn split(
        &mut self,
        all: &Ideal,
        input: &Input,
        count: usize,
    ) -> Result<(Ideal, Ideal), Failure> {
        let Some(split) = all.len().checked_sub(count) else {
            let present = all.len();
            return Err(Failure::bad_input(format!(
                "--last {count}: the input has only {present} polynomials"
            )));
        };
        let ideal = declared(all.slice(self.context(), 0..split)?, input);
        Ok((ideal, all.slice(self.context(), split..all.len())?))
    }

    fn read_all(&mut self, input: &Input) -> Result<Ideal, Failure> {
        let order = input.assume_basis.clone().unwrap_or_default();
        self.read_file(&input.file, |context, bytes| Ideal::read(context, bytes, order))
    }

    /// The ideal of the solutions at which no divisor vanishes.
    pub fn read_to_solve(&mut self, input: &Input) -> Result<Ideal, Failure> {
        Ok(declared(self.read_equations(input)?.saturated(self.context())?, input))
    }

    pub fn read_equations(&mut self, input: &Input) -> Result<Equations, Failure> {
        let order = input.assume_basis.clone().unwrap_or_default();
        self.read_file(&input.file, |context, bytes| Equations::read(context, bytes, order))
    }

    /// What `read` makes of a file, with a warning if commas seem to be missing.
    pub fn read_file<T>(
        &mut self,
        file: &Path,
        read: impl FnOnce(&Context, &[u8]) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        let bytes = files::read(file)?;
        let content = read(self.context(), &bytes).map_err(|error| located(error, file))?;
        if Equations::may_lack_commas(self.context(), &bytes)? {
            let _ = writeln!(std::io::stderr(), "idealift: warning: {MISSING_COMMAS}");
        }
        Ok(content)
    }

    pub fn print_ideal(self, ideal: &Ideal) -> Result<(), Failure> {
        self.print(ideal.certainty(), |context, output| Ok(ideal.write(context, output)?))
    }

    /// A line of `yes` or `no` for each.
    pub fn print_answers(self, answers: &[bool]) -> Result<(), Failure> {
        let certainty = if self.settings.certify { Certainty::Proved } else { Certainty::Probable };
        let lines = answers.iter().map(|&answer| if answer { "yes\n" } else { "no\n" });
        self.print_text(certainty, &lines.collect::<String>())
    }

    pub fn print_text(self, certainty: Certainty, text: &str) -> Result<(), Failure> {
        self.print(certainty, |_, output| {
            output.write_all(text.as_bytes()).map_err(|error| Failure::output(error.to_string()))
        })
    }

    pub fn print(
        self,
        certainty: Certainty,
        write: impl FnOnce(&Context, &mut dyn Write) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let Self { context, settings, start } = self;
        let (seed, mut printing) = (context.seed(), Context::new());
        printing.set_threads(settings.threads)?;
        // An answer that was reached is printed whole, under no limit and no progress line.
        drop(context);
        Output::open(settings.output.as_deref())?.deliver(|output| write(&printing, output))?;
        let word = if certainty == Certainty::Proved { "proved" } else { "probable" };
        if settings.verbose || (settings.certify && certainty != Certainty::Proved) {
            let seconds = start.elapsed().as_secs_f64();
            let _ =
                writeln!(std::io::stderr(), "[{seconds:.3} s] the result is {word} (seed {seed})");
        }
        Ok(())
    }
}

pub fn declared(ideal: Ideal, input: &Input) -> Ideal {
    if input.assume_basis.is_some() { ideal.assume_groebner_basis() } else { ideal }
}

/// An error in a text, with the name of its file.
pub fn located(error: Error, file: &Path) -> Failure {
    let failure = Failure::from(error);
    if files::is_standard_stream(file) { failure } else { failure.within(file.display()) }
}
