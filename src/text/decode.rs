//! Brings a file to UTF-8, however it was saved.

use super::place::error_after;
use crate::context::{Buffer, Job};
use crate::error::Result;

/// Text in UTF-8, but for its comments, which may be in any code page.
pub(crate) enum Decoded<'a> {
    Unchanged(&'a [u8]),
    Converted(Buffer<u8>),
}

impl Decoded<'_> {
    pub(crate) fn bytes(&self) -> &[u8] {
        match self {
            Self::Unchanged(bytes) => bytes,
            Self::Converted(bytes) => bytes,
        }
    }
}

/// Recognizes UTF-16 and UTF-32 by their byte-order mark, or by the zero bytes of a first
/// character in ASCII. The lexer skips the mark itself.
pub(crate) fn decode<'a>(job: &Job, bytes: &'a [u8]) -> Result<Decoded<'a>> {
    let (width, big_endian) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => (4, false),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => (4, true),
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => (2, false),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => (2, true),
        _ => return Ok(Decoded::Unchanged(bytes)),
    };
    let damaged =
        |before: &[u8]| error_after(before, &format!("the text is not valid UTF-{}", 8 * width));
    let units = bytes.chunks_exact(width).map(|unit| {
        let append = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
        if big_endian { unit.iter().fold(0, append) } else { unit.iter().rfold(0, append) }
    });
    let mut text = job.buffer();
    let mut push = |(step, character): (usize, Option<char>)| {
        job.check_step(step)?;
        let character = character.ok_or_else(|| damaged(&text))?;
        text.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes())
    };
    if width == 2 {
        let characters = char::decode_utf16(units.map(|unit| unit as u16));
        characters.map(std::result::Result::ok).enumerate().try_for_each(&mut push)?;
    } else {
        units.map(char::from_u32).enumerate().try_for_each(&mut push)?;
    }
    if !bytes.len().is_multiple_of(width) {
        return Err(damaged(&text));
    }
    Ok(Decoded::Converted(text))
}
