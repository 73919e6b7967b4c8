//! The variables and the characteristic with which a file starts.

use std::collections::HashSet;

use super::lexer::{Lexer, Token, excerpt, word_value};
use super::list::List;
use crate::error::Result;
use crate::poly::{MAX_VARIABLES, Order, Ring};

pub(crate) fn read_header(lexer: &mut Lexer, order: Order) -> Result<Ring> {
    if lexer.token == Token::End {
        return Err(lexer.error("the input is empty: expected the variables, such as x,y,z"));
    }
    let is_bracketed = matches!(lexer.token, Token::OpenList { .. });
    let list = List::open(lexer)?;
    let (mut names, mut seen) = (Vec::new(), HashSet::new());
    while let Token::Name(name) = lexer.token {
        if !seen.insert(name) {
            return Err(lexer.error(format!("the variable '{}' is declared twice", excerpt(name))));
        }
        if names.len() == MAX_VARIABLES {
            return Err(lexer.error(format!("there are more than {MAX_VARIABLES} variables")));
        }
        names.push(String::from_utf8_lossy(name));
        lexer.advance()?;
        if !lexer.eat(Token::Comma)? {
            break;
        }
    }
    if names.is_empty() {
        return Err(lexer.expected("the variables, such as x,y,z"));
    }
    list.close(lexer)?;
    if is_bracketed {
        pass_final_comma(lexer)?;
    }
    if !lexer.on_new_line && lexer.token != Token::End {
        return Err(lexer.expected("variables separated by commas, then a new line"));
    }
    let Token::Number(digits) = lexer.token else {
        return Err(lexer.expected("the characteristic, a prime or 0"));
    };
    let characteristic = word_value(digits).ok_or_else(|| {
        lexer.error("the characteristic is too large: it must be 0 or a prime below 2^63")
    })?;
    let offset = lexer.offset;
    lexer.advance()?;
    pass_final_comma(lexer)?;
    if !lexer.on_new_line && lexer.token != Token::End {
        return Err(lexer.expected("the characteristic, a prime or 0, alone on its line"));
    }
    Ring::validate_characteristic(characteristic).map_err(|error| lexer.locate(offset, error))?;
    Ring::new(names, characteristic, order)
}

/// Those who end each line with a comma or a semicolon do so here too.
fn pass_final_comma(lexer: &mut Lexer) -> Result<()> {
    if !lexer.on_new_line {
        lexer.eat(Token::Comma)?;
    }
    Ok(())
}
