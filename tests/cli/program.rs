//! Runs the program and judges how it ended.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

/// The program with these arguments, which are split at spaces, and three pipes.
pub fn program(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_idealift"));
    command.args(arguments.split_whitespace());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Runs the program with `input` on its standard input.
pub fn run(arguments: &str, input: &str) -> Outcome {
    finish(program(arguments).spawn().unwrap(), input)
}

pub fn finish(mut child: Child, input: &str) -> Outcome {
    // A program that refuses its arguments reads nothing.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|s| String::from_utf8(s).unwrap());
    Outcome { status: output.status.code(), stdout, stderr }
}

#[derive(Debug)]
#[must_use]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// The standard output of a run that succeeded in silence.
    #[track_caller]
    pub fn answer(self) -> String {
        assert_eq!((self.status, self.stderr.as_str()), (Some(0), ""));
        self.stdout
    }

    #[track_caller]
    pub fn prints(self, expected: &str) {
        assert_eq!(self.answer(), expected);
    }

    #[track_caller]
    pub fn fails(self, status: i32, cause: &str) {
        assert_eq!((self.status, self.stdout.as_str()), (Some(status), ""), "{}", self.stderr);
        assert!(self.stderr.contains(cause), "'{}' does not say '{cause}'", self.stderr);
    }
}

/// An empty folder of one test's own, in which the program runs.
pub struct Folder(pub PathBuf);

impl Folder {
    pub fn new(name: &str) -> Self {
        let path = format!("{}/{name}-{}", env!("CARGO_TARGET_TMPDIR"), std::process::id());
        fs::create_dir_all(&path).unwrap();
        Self(path.into())
    }

    pub fn run(&self, arguments: &str, input: &str) -> Outcome {
        finish(program(arguments).current_dir(&self.0).spawn().unwrap(), input)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.0.join(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap()
    }

    pub fn file_count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

/// A file in x and y over Z/101. Polynomials go one to a line, as the program prints them.
pub fn plane(polynomials: &str) -> String {
    format!("x,y\n101\n{}\n", polynomials.replace(", ", ",\n"))
}

/// The cyclic system over Z/32003. In 12 variables, no test will see its basis.
pub fn cyclic(count: usize) -> String {
    let names: Vec<String> = (0..2 * count).map(|index| format!("x{}", index % count)).collect();
    let sum = |length| {
        let products: Vec<String> =
            names.windows(length).take(count).map(|w| w.join("*")).collect();
        products.join("+") + ",\n"
    };
    let (sums, names): (String, _) = ((1..count).map(sum).collect(), &names[..count]);
    format!("{}\n32003\n{sums}{}-1\n", names.join(","), names.join("*"))
}
