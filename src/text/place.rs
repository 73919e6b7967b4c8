//! Counts lines and columns, which only an error needs.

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

/// An error at the character that follows `before`.
#[cold]
pub(super) fn error_after(before: &[u8], cause: &str) -> Error {
    let mut rest = before.strip_prefix("\u{feff}".as_bytes()).unwrap_or(before);
    let (mut line, mut column) = (1usize, 1usize);
    while let Some(&byte) = rest.first() {
        let ending = line_end(rest);
        if ending > 0 {
            (line, column) = (line + 1, 1);
        } else if byte & 0xc0 != 0x80 {
            column += 1;
        }
        rest = &rest[ending.max(1)..];
    }
    Error::invalid(format!("line {line}, column {column}: {cause}"))
}
