//! Reads text, in these stages:
//!
//! 1. `layout` joins continued lines, and `planar` refuses output in two dimensions.
//! 2. `lexer` makes tokens. It knows the comments, numbers and subscripts of every system.
//! 3. `header` passes over prompts and labels.
//! 4. `parser` makes a program, with `words` saying what each word stands for.
//! 5. `readings` chooses where words have two meanings, by parsing once for each.

mod calls;
mod header;
mod layout;
mod lexer;
mod parser;
mod planar;
mod readings;
mod words;

use std::borrow::Cow;
use std::collections::HashSet;

use crate::error::{Error, quote};
use crate::input::{Input, NamedNumber};
use crate::name::{canonical, is_name};
use crate::options::Syntax;
use crate::program::Program;
use header::Header;
use layout::Layout;
use lexer::{Lexer, Token};

pub(crate) use header::{after_label, after_prompt};
pub(crate) use layout::{finite_field, is_finite_ring, without_trailer};
pub(crate) use lexer::after_block_comment;
pub(crate) use planar::{refuse_two_dimensions, two_dimensional};
pub(crate) use words::reserved_meaning;

/// What the user, or the declarations of a script, have said about a text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Settings<'a> {
    pub(crate) syntax: Option<Syntax>,
    /// All the variables.
    pub(crate) listed: Option<&'a [String]>,
    /// Whether the input itself lists them, and not `--vars`.
    pub(crate) is_declared: bool,
    /// Names that the input declares, but not as variables.
    pub(crate) parameters: &'a [String],
    pub(crate) named: &'a [NamedNumber],
    pub(crate) homogenize: bool,
    /// What is added to each offset in the program.
    pub(crate) base: usize,
}

impl<'a> Settings<'a> {
    pub(crate) fn names_a_number(&self, name: &str) -> bool {
        self.named.iter().any(|number| canonical(&number.name) == canonical(name))
    }

    /// With these variables, unless `--vars` lists others.
    pub(crate) fn declaring(self, names: &'a [String]) -> Result<Self, Error> {
        let mut seen = HashSet::new();
        match names.iter().find(|name| !seen.insert(canonical(name))) {
            Some(twice) => Err(Error::new(format!("the variable {} is declared twice", quote(twice)))),
            None if self.listed.is_some() && !self.is_declared => Ok(self),
            None => Ok(Self { listed: Some(names), is_declared: true, ..self }),
        }
    }
}

/// Reads a polynomial. An error has an offset into `text`.
pub(crate) fn read(text: &str, is_tex_file: bool, settings: &Settings) -> Result<Input, Error> {
    let read = Layout::new(text).and_then(|layout| {
        let is_tex = match settings.syntax {
            Some(syntax) => syntax == Syntax::Latex,
            None => is_tex_file || lexer::is_tex(&layout.text),
        };
        let lexer = Lexer::new(&layout.text, settings.syntax, is_tex);
        let read = header::read(lexer).and_then(|header| readings::choose(&header, &layout, settings));
        read.map_err(|error| error.moved(|offset| layout.origin(offset)))
    });
    // Output in two dimensions fails in many ways, and none of them is the cause.
    read.map_err(|error| refuse_two_dimensions(text).err().unwrap_or(error))
}

/// Reads a number that stands alone, as an entry of a tensor does.
pub(crate) fn number(text: &str, settings: &Settings) -> Result<Program, Error> {
    let no_number = |help: &str| Error::new(format!("{} is no number", quote(text))).with_help(help);
    if text.contains(['=', '#', ';', ':', '$', '\n']) || text.ends_with('%') {
        return Err(no_number("an entry is one number alone"));
    } else if crate::scan::split_once(text, ',').is_some() {
        return Err(no_number("write a decimal comma as a point, and no separators in a number"));
    }
    // No variable can make a number homogeneous, so `i` is the unit.
    let settings = Settings { listed: Some(&[]), is_declared: false, homogenize: true, ..*settings };
    let body = Lexer::new(text, settings.syntax, lexer::is_tex(text));
    let header = Header { body, label: None, arguments: None };
    match readings::choose(&header, &Layout::plain(text), &settings) {
        Ok(input) if input.variables.is_empty() => Ok(input.program),
        Err(error) if !error.message().ends_with(words::NOT_LISTED) => Err(error),
        _ => Err(no_number(
            "name an algebraic number with the option `named`; for several forms use the option `lines` or the option `together`",
        )),
    }
}

/// Reads the polynomial of a named number. It may be in the name itself or in any one other unknown, as in `w: x^2+x+1`.
pub(crate) fn named_number(name: String, text: &str, settings: &Settings) -> Result<NamedNumber, Error> {
    let syntax = settings.syntax.filter(|&syntax| syntax == Syntax::Singular).or(Some(Syntax::Plain));
    let earlier = Settings { syntax, named: settings.named, base: settings.base, ..Settings::default() };
    let own = Settings { listed: Some(std::slice::from_ref(&name)), ..earlier };
    let input = read(text, false, &own).or_else(|error| {
        let input = read(text, false, &earlier).ok().filter(|input| input.variables.len() == 1).ok_or(error)?;
        match input.variables.first().filter(|unknown| readings::is_short_power(unknown) && !text.contains(['^', '*']))
        {
            Some(unknown) => {
                Err(Error::new(format!("{} could be an unknown, or a power as in Singular", quote(unknown)))
                    .with_help("write the power with ^, or add the option `syntax = singular`"))
            }
            None => Ok(input),
        }
    })?;
    Ok(NamedNumber { name, polynomial: input.program })
}

/// Whether a text holds only spaces, comments and what ends a statement.
pub(crate) fn is_end(text: &str) -> bool {
    let mut lexer = Lexer::new(text, None, false);
    let mut tokens = std::iter::repeat_with(|| lexer.next().ok());
    tokens.find(|token| !matches!(token, Some(Token::Stop | Token::Colon))) == Some(Some(Token::End))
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
        let start = crate::scan::offset(text, line.trim_start());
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
