//! Splits text into tokens, and says where one is.

use super::place::{error_after, line_end};
use crate::error::{Error, ErrorKind, Result};
use crate::poly::name_length;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Number(&'a [u8]),
    /// Digits with a point.
    Decimal(&'a [u8]),
    Name(&'a [u8]),
    Superscript(&'a [u8]),
    Plus,
    Minus,
    Times,
    Over,
    /// Julia's `//`.
    Ratio,
    Power,
    Open,
    Close,
    Equals,
    OpenList {
        closing: u8,
    },
    CloseList(u8),
    /// A comma or a semicolon.
    Comma,
    Colon,
    End,
}

impl Token<'_> {
    pub(super) fn ends_operand(self) -> bool {
        use Token::*;
        matches!(self, Number(_) | Decimal(_) | Name(_) | Superscript(_) | Close)
    }
}

pub(super) const SUPERSCRIPT_DIGITS: [char; 10] =
    ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
pub(super) const SUPERSCRIPT_MINUS: char = '⁻';

const IN_MONOMIAL: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0u8);
    while byte.is_ascii() {
        table[byte as usize] =
            byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'*' | b'^' | b'[' | b']');
        byte += 1;
    }
    table
};

/// Holds one token ahead.
#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    pub(super) text: &'a [u8],
    pub(super) token: Token<'a>,
    /// Where the token starts.
    pub(super) offset: usize,
    /// Whether a line ended since the token before.
    pub(super) on_new_line: bool,
    end: usize,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a [u8]) -> Result<Self> {
        let mut lexer = Self { text, token: Token::End, offset: 0, on_new_line: false, end: 0 };
        lexer.advance()?;
        Ok(lexer)
    }

    #[inline]
    pub(super) fn advance(&mut self) -> Result<()> {
        self.on_new_line = false;
        loop {
            self.offset = self.end;
            let rest = &self.text[self.offset..];
            let digits = |at: usize| rest[at..].iter().take_while(|c| c.is_ascii_digit()).count();
            let (token, length) = match rest {
                [] => (Some(Token::End), 0),
                [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => match digits(0) {
                    whole if rest.get(whole) == Some(&b'.') => {
                        let length = whole + 1 + digits(whole + 1);
                        (Some(Token::Decimal(&rest[..length])), length)
                    }
                    length => (Some(Token::Number(&rest[..length])), length),
                },
                [b'*', b'*', ..] => (Some(Token::Power), 2),
                [b'*', ..] => (Some(Token::Times), 1),
                [b'^', ..] => (Some(Token::Power), 1),
                [b'+', ..] => (Some(Token::Plus), 1),
                [b'-', ..] => (Some(Token::Minus), 1),
                [b'/', b'/', ..] => (Some(Token::Ratio), 2),
                [b'/', ..] => (Some(Token::Over), 1),
                [b'(', ..] => (Some(Token::Open), 1),
                [b')', ..] => (Some(Token::Close), 1),
                [b',' | b';', ..] => (Some(Token::Comma), 1),
                [b'=', b'=', ..] => (Some(Token::Equals), 2),
                [b'=', ..] => (Some(Token::Equals), 1),
                [b'[', ..] => (Some(Token::OpenList { closing: b']' }), 1),
                [b'{', ..] => (Some(Token::OpenList { closing: b'}' }), 1),
                [closing @ (b']' | b'}'), ..] => (Some(Token::CloseList(*closing)), 1),
                [b':', ..] => (Some(Token::Colon), 1),
                [b'\n' | b'\r', ..] => {
                    self.on_new_line = true;
                    (None, 1)
                }
                // The last is the end-of-file mark of old Windows programs.
                [b' ' | b'\t' | 0x0b | 0x0c, ..] | [0x1a] => (None, 1),
                [b'#', ..] => {
                    (None, (0..rest.len()).take_while(|&at| line_end(&rest[at..]) == 0).count())
                }
                _ => match name_length(rest) {
                    0 => self.unusual_character(rest)?,
                    length => (Some(Token::Name(&rest[..length])), length),
                },
            };
            self.end += length;
            if let Some(token) = token {
                self.token = token;
                return Ok(());
            }
        }
    }

    /// The signs and spaces that typesetting leaves in pasted text.
    #[cold]
    fn unusual_character(&mut self, rest: &'a [u8]) -> Result<(Option<Token<'a>>, usize)> {
        self.on_new_line |= line_end(rest) > 0;
        if let length @ 1.. = superscript_length(rest) {
            return Ok((Some(Token::Superscript(&rest[..length])), length));
        }
        let Some(character) = first_character(rest) else {
            let byte = rest[0];
            return Err(self.error(format!("the byte 0x{byte:02x} is not UTF-8; save as UTF-8")));
        };
        let token = match character {
            '\u{2212}' | '\u{2010}'..='\u{2013}' => Some(Token::Minus),
            '\u{b7}' | '\u{d7}' | '\u{22c5}' => Some(Token::Times),
            '\u{feff}' | '\u{200b}' => None,
            _ if character.is_whitespace() => None,

            _ => {
                let advice = advice(character);
                return Err(self.error(format!("unexpected character {character:?}{advice}")));
            }
        };
        Ok((token, character.len_utf8()))
    }

    /// The text from the token to the next sign or comma, if it is only names, digits, `*` and `^`.
    #[inline]
    pub(super) fn rest_of_term(&self) -> Option<&'a [u8]> {
        let rest = &self.text[self.offset..];
        let length = rest.iter().position(|&byte| !IN_MONOMIAL[usize::from(byte)])?;
        matches!(rest[length], b'+' | b'-' | b',').then(|| &rest[..length])
    }

    /// The text that follows the token.
    #[inline]
    pub(super) fn after_token(&self) -> &'a [u8] {
        &self.text[self.end..]
    }

    /// Moves to the token that follows these many bytes from the start of this one.
    #[inline]
    pub(super) fn skip(&mut self, length: usize) -> Result<()> {
        self.end = self.offset + length;
        self.advance()
    }

    /// Whether the line of the token before has ended.
    pub(super) fn is_past_line(&self) -> bool {
        self.on_new_line || self.token == Token::End
    }

    /// The token after this one.
    pub(super) fn next_token(&self) -> Result<Token<'a>> {
        let mut ahead = self.clone();
        ahead.advance()?;
        Ok(ahead.token)
    }

    /// Moves past the token if it is `token`.
    #[inline]
    pub(super) fn eat(&mut self, token: Token) -> Result<bool> {
        let found = self.token == token;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    /// An error at the token.
    pub(super) fn error(&self, cause: impl AsRef<str>) -> Error {
        self.error_at(self.offset, cause)
    }

    /// The error for the token, a name that is not declared.
    #[cold]
    pub(super) fn unknown_variable(
        &self,
        name: &[u8],
        is_declared: impl Fn(&[u8]) -> bool,
    ) -> Error {
        let stem = name.split(|&byte| byte == b'(').next().unwrap_or(name);
        let advice = if is_declared(stem) { "; a product needs a * before the '('" } else { "" };
        self.error(format!("unknown variable '{}'{advice}", excerpt(name)))
    }

    /// The error for a token that cannot start an operand.
    pub(super) fn expected_operand(&self) -> Error {
        match self.token {
            Token::OpenList { .. } => self.error("only the whole list takes brackets; ( ) group"),
            _ => self.expected("a number, a variable or '('"),
        }
    }

    /// Julia binds `//` more tightly than `/`, so reading from the left would change its meaning.
    pub(super) fn ratio_after_slash(&self) -> Error {
        self.error("'//' after '/' needs parentheses")
    }

    /// An error that says what should stand in place of the token.
    pub(super) fn expected(&self, what: &str) -> Error {
        let found = match self.token {
            Token::End => "the end of the text".to_owned(),
            _ => format!("'{}'", excerpt(&self.text[self.offset..self.end])),
        };
        self.error(format!("expected {what}, found {found}"))
    }

    #[cold]
    pub(super) fn error_at(&self, offset: usize, cause: impl AsRef<str>) -> Error {
        error_after(&self.text[..offset], cause.as_ref())
    }

    /// Gives a place to an error that the text caused; limits and cancellation pass unchanged.
    pub(super) fn locate(&self, offset: usize, error: Error) -> Error {
        match error.kind() {
            ErrorKind::InvalidInput | ErrorKind::SizeLimit => {
                self.error_at(offset, error.message())
            }
            _ => error,
        }
    }
}

fn first_character(text: &[u8]) -> Option<char> {
    text[..text.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

/// The length in bytes of the superscripts with which `text` starts.
fn superscript_length(text: &[u8]) -> usize {
    let is_raised = |c: &char| SUPERSCRIPT_DIGITS.contains(c) || *c == SUPERSCRIPT_MINUS;
    let mut length = 0;
    while let Some(character) = first_character(&text[length..]).filter(is_raised) {
        length += character.len_utf8();
    }
    length
}

/// What to write in place of the notation of other programs.
fn advice(character: char) -> &'static str {
    match character {
        '<' | '>' | '!' | '≠' | '≤' | '≥' => "; only equations are read",
        '&' => "; separate with commas",
        '.' => "; a decimal point needs a digit beside it",
        _ => "",
    }
}

/// A token, cut short for a message.
pub(super) fn excerpt(token: &[u8]) -> String {
    let shown = String::from_utf8_lossy(&token[..token.len().min(40)]);
    if token.len() > 40 { format!("{shown}...") } else { shown.into_owned() }
}

/// The value of some digits, unless it exceeds 64 bits.
#[inline]
pub(super) fn word_value(digits: &[u8]) -> Option<u64> {
    digits
        .iter()
        .try_fold(0u64, |value, digit| value.checked_mul(10)?.checked_add(u64::from(digit - b'0')))
}
