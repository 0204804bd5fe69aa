//! Reads text, in these stages:
//!
//! 1. `layout` joins continued lines, and refuses output in two dimensions.
//! 2. `lexer` makes tokens. It knows the comments, numbers and subscripts of every system.
//! 3. `header` passes over prompts and labels.
//! 4. `parser` makes a program, with `words` saying what each word stands for.
//! 5. `readings` chooses where words have two meanings, by parsing once for each.

mod calls;
mod header;
mod layout;
mod lexer;
mod parser;
mod readings;
mod words;

use std::borrow::Cow;

use crate::error::{Error, quote};
use crate::input::{Input, NamedNumber};
use crate::name::is_name;
use crate::options::Syntax;
use lexer::{Lexer, Token};

/// What the user has said about a text.
#[derive(Clone, Copy)]
pub(crate) struct Settings<'a> {
    pub(crate) syntax: Option<Syntax>,
    pub(crate) listed: Option<&'a [String]>,
    pub(crate) named: &'a [NamedNumber],
    pub(crate) homogenize: bool,
    /// What is added to each offset in the program.
    pub(crate) base: usize,
}

/// Reads a polynomial. An error has an offset into `text`.
pub(crate) fn read(text: &str, is_tex_file: bool, settings: &Settings) -> Result<Input, Error> {
    let layout = layout::Layout::new(text)?;
    let is_tex = match settings.syntax {
        Some(syntax) => syntax == Syntax::Latex,
        None => is_tex_file || lexer::is_tex(&layout.text),
    };
    let lexer = Lexer::new(&layout.text, settings.syntax, is_tex);
    let read = header::read(lexer).and_then(|header| readings::choose(&header, &layout, settings));
    read.map_err(|error| error.moved(|offset| layout.origin(offset)))
}

/// Names with commas or spaces between them.
pub(crate) fn names(text: &str) -> Result<Vec<String>, Error> {
    let (mut lexer, mut names) = (Lexer::new(text, Some(Syntax::Plain), false), Vec::new());
    loop {
        match lexer.next()? {
            Token::End if !names.is_empty() => return Ok(names),
            Token::Comma if !names.is_empty() => {}
            Token::Word if is_name(lexer.word()) => names.push(lexer.word().to_owned()),
            Token::End => return Err(Error::new("there is no name".into())),
            _ => return Err(Error::new(format!("{} is not a name", quote(lexer.spelling())))),
        }
    }
}

/// Whether a line holds only spaces and comments.
pub(crate) fn is_blank(line: &str) -> bool {
    Lexer::new(line, None, false).next().is_ok_and(|token| token == Token::End)
}

/// Whether the encoding of a text makes no difference to its polynomial.
pub(crate) fn is_ascii_outside_comments(text: &str) -> bool {
    text.lines().all(|line| line.is_ascii() || is_blank(line))
}

/// The text with blank lines for each comment that starts a line and spans several, so that none is taken for a form.
pub(crate) fn without_block_comments(text: &str) -> Result<Cow<'_, str>, Error> {
    let (mut kept, mut rest) = (String::new(), text);
    while !rest.is_empty() {
        let line = rest.split_inclusive('\n').next().unwrap_or(rest);
        let start = text.len() - rest.len() + line.len() - line.trim_start().len();
        let after = lexer::after_block_comment(text.get(start..).unwrap_or_default())
            .map_err(|error| error.or_at(start).placed_in(text))?;
        match after.filter(|after| after.len() + line.len() < rest.len()) {
            Some(after) => {
                kept.extend(rest.get(..rest.len() - after.len()).unwrap_or_default().matches('\n'));
                rest = after;
            }
            None => {
                kept.push_str(line);
                rest = rest.get(line.len()..).unwrap_or_default();
            }
        }
    }
    Ok(kept.into())
}
