//! What encloses and separates the polynomials.

use super::lexer::{Lexer, Token};
use crate::context::Job;
use crate::error::Result;

/// A list being read, bare or in brackets or braces.
pub(super) struct List {
    /// The character that must close it, and where it opened.
    bracket: Option<(u8, usize)>,
}

impl List {
    pub(super) fn open(lexer: &mut Lexer) -> Result<Self> {
        let Token::OpenList { closing } = lexer.token else { return Ok(Self { bracket: None }) };
        let bracket = Some((closing, lexer.offset));
        lexer.advance()?;
        Ok(Self { bracket })
    }

    /// Whether a polynomial follows. If none does, the text must end with the list.
    pub(super) fn goes_on(&self, lexer: &mut Lexer) -> Result<bool> {
        if !matches!(lexer.token, Token::End | Token::CloseList(_)) {
            return Ok(true);
        }
        self.close(lexer)?;
        // msolve and Maple end a list with a colon or a semicolon.
        if matches!(lexer.token, Token::Colon | Token::Comma) {
            lexer.advance()?;
        }
        match lexer.token {
            Token::End => Ok(false),
            _ => Err(lexer.expected("nothing after the list, as only ( ) group")),
        }
    }

    /// Moves past the closing bracket, if there was an opening one.
    pub(super) fn close(&self, lexer: &mut Lexer) -> Result<()> {
        match (self.bracket, lexer.token) {
            (Some((closing, _)), Token::CloseList(found)) if found == closing => lexer.advance(),
            (Some((_, offset)), Token::End) => {
                Err(lexer.error_at(offset, "this list is never closed"))
            }
            (Some((closing, _)), _) => Err(lexer.expected(&format!("'{}'", char::from(closing)))),
            (None, Token::CloseList(found)) => {
                Err(lexer.error(format!("'{}' closes no list", char::from(found))))
            }
            (None, _) => Ok(()),
        }
    }
}

/// Moves past the `=` of an equation, unless it has had one.
pub(super) fn pass_equals(lexer: &mut Lexer, on_right_side: &mut bool) -> Result<()> {
    if std::mem::replace(on_right_side, true) {
        return Err(lexer.error("an equation has one '='; a comma may be missing before it"));
    }
    lexer.advance()
}

/// Whether what follows has no separator, and its later lines each start with a sign, of which one
/// at least could start a polynomial.
pub(crate) fn may_lack_commas(job: &Job, mut lexer: Lexer) -> Result<bool> {
    List::open(&mut lexer)?;
    let (mut depth, mut suspect) = (0isize, false);
    for step in 0.. {
        job.check_step(step)?;
        let before = lexer.token;
        depth += isize::from(before == Token::Open) - isize::from(before == Token::Close);
        lexer.advance()?;
        match lexer.token {
            Token::End | Token::CloseList(_) => break,
            Token::Comma => return Ok(false),
            _ if !lexer.on_new_line => {}
            Token::Plus | Token::Minus => suspect |= depth == 0 && before.ends_operand(),
            _ => return Ok(false),
        }
    }
    Ok(suspect)
}
