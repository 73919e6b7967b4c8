//! Counts lines and columns, for errors.

use crate::error::Error;

/// The length of the line ending with which `text` starts; 0 if there is none.
#[inline]
pub(super) fn line_end(text: &[u8]) -> usize {
    match text {
        // After CR LF: U+0085, U+2028 and U+2029.
        [b'\r', b'\n', ..] | [0xc2, 0x85, ..] => 2,
        [0xe2, 0x80, 0xa8 | 0xa9, ..] => 3,
        [b'\n' | b'\r', ..] => 1,
        _ => 0,
    }
}

/// A line and a column, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    line: usize,
    column: usize,
}

impl Place {
    pub(super) const START: Self = Self { line: 1, column: 1 };

    /// The place that follows `text`, which starts here.
    pub(super) fn after(mut self, mut text: &[u8]) -> Self {
        if self == Self::START {
            text = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text);
        }
        while let Some(&byte) = text.first() {
            let ending = line_end(text);
            if ending > 0 {
                self = Self { line: self.line + 1, column: 1 };
            } else if byte & 0xc0 != 0x80 {
                self.column += 1;
            }
            text = &text[ending.max(1)..];
        }
        self
    }

    pub(crate) fn error(self, cause: &str) -> Error {
        Error::invalid(format!("line {}, column {}: {cause}", self.line, self.column))
    }
}

/// An error at the character that follows `before`.
#[cold]
pub(super) fn error_after(before: &[u8], cause: &str) -> Error {
    Place::START.after(before).error(cause)
}
