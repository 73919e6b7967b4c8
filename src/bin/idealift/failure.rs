//! Why the program stops, and its exit status.

use idealift::{Error, ErrorKind};

pub struct Failure {
    pub status: u8,
    pub message: String,
}

impl Failure {
    pub fn bad_input(message: String) -> Self {
        Self { status: 2, message }
    }

    pub fn output(message: String) -> Self {
        Self { status: 1, message }
    }

    pub fn within(self, place: impl std::fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::InvalidInput => 2,
            ErrorKind::Precondition | ErrorKind::Precision => 3,
            ErrorKind::Cancelled
            | ErrorKind::TimeLimit
            | ErrorKind::MemoryLimit
            | ErrorKind::SizeLimit => 4,
            _ => 1,
        };
        Self { status, message: error.to_string() }
    }
}
