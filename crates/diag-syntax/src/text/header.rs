//! What comes before the polynomial: prompts, a label such as `f(x, y) =`, and an opening quote.

use super::lexer::{Bracket, Lexer, Token};
use super::words::letters;
use crate::error::Error;
use crate::name::is_name;
use crate::program::Offset;

/// A `#` stands for digits, and a space for any spaces.
const PROMPTS: [&str; 23] = [
    ">>>",
    ">>",
    ">",
    "?",
    "sage:",
    "julia>",
    "gp >",
    "(#:#) gp >",
    "(%i#)",
    "(%o#) /R/",
    "(%o#)",
    "%# =",
    "In [#] :=",
    "In [#] :",
    "Out [#] //InputForm =",
    "Out [#] //FullForm =",
    "Out [#] //TeXForm =",
    "Out [#] =",
    "Out [#] :",
    "i# :",
    "o# =",
    "ans =",
    "_[#] =",
];

pub(super) struct Header<'a> {
    /// At the start of the polynomial.
    pub(super) body: Lexer<'a>,
    /// A label that a plain `=` follows, so that it could also be one side of an equation.
    pub(super) label: Option<(String, Offset)>,
    /// The arguments of the label, if they are all names.
    pub(super) arguments: Option<Arguments>,
}

#[derive(Clone)]
pub(super) struct Arguments {
    pub(super) names: Vec<String>,
    /// Whether dots stand for further ones, as in `f(x_1, …, x_n)`.
    pub(super) has_dots: bool,
}

/// The text after the comments, prompts and label at its start, and whether there was a prompt or a label.
pub(crate) fn after_label(text: &str) -> (&str, bool) {
    let mut lexer = Lexer::new(text, None, false);
    let start = lexer.restart_unquoted();
    if lexer.skip_prompts().is_ok() {
        lexer = label(lexer.clone()).map_or(lexer, |header| header.body);
    }
    let body = lexer.restart_unquoted();
    (body, body.len() < start.len())
}

/// The text after a prompt at its start.
pub(crate) fn after_prompt(text: &str) -> Option<&str> {
    let after = |pattern: &&str| {
        pattern.chars().try_fold(text, |rest, c| match c {
            ' ' => Some(rest.trim_start_matches(' ')),
            '#' => rest
                .strip_prefix(|c: char| c.is_ascii_digit())
                .map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit())),
            _ => rest.strip_prefix(c),
        })
    };
    PROMPTS.iter().filter_map(after).find(|rest| !rest.starts_with('='))
}

pub(super) fn read(mut lexer: Lexer<'_>) -> Result<Header<'_>, Error> {
    lexer.skip_prompts()?;
    lexer.skip_quote();
    let mut header = Header { body: lexer, label: None, arguments: None };
    if let Some(labelled) = label(header.body.clone()) {
        header = labelled;
    }
    if let Some((body, arguments)) = arrow(header.body.clone()) {
        header = Header { body, arguments, ..header };
    }
    header.body.restart()?;
    Ok(header)
}

/// `f =`, `f :=`, `f :`, `poly f =` or `f(x, y) =`.
fn label(mut lexer: Lexer<'_>) -> Option<Header<'_>> {
    lexer.next().ok().filter(|token| *token == Token::Word)?;
    if lexer.word() == "poly" && lexer.clone().next().ok()? == Token::Word {
        lexer.next().ok()?;
    }
    let (name, at) = (lexer.word().to_owned(), lexer.start);
    let (mut token, mut arguments, mut is_bare) = (lexer.next().ok()?, None, true);
    if let Token::Open(bracket) = token {
        (arguments, is_bare) = (list(&mut lexer, bracket)?, false);
        token = lexer.next().ok()?;
    }
    let mut ahead = lexer.clone();
    let is_zero =
        ahead.next().is_ok() && ahead.spelling() == "0" && matches!(ahead.next(), Ok(Token::End | Token::Stop));
    let is_product = letters(&name).is_some_and(|letters| {
        letters.len() > 1
            && (is_zero || lexer.is_tex && !lexer.is_upright(&name) || letters.iter().all(|letter| letter.len() > 1))
    });
    match token {
        Token::Define | Token::Colon => Some(Header { body: lexer, label: None, arguments }),
        Token::Equals if !is_product => {
            Some(Header { body: lexer, label: Some((if is_bare { name } else { String::new() }, at)), arguments })
        }
        _ => None,
    }
}

/// `(x, y) ->`, `(x, y) |-->` or `@(x, y)`.
fn arrow(mut lexer: Lexer<'_>) -> Option<(Lexer<'_>, Option<Arguments>)> {
    lexer.restart_unquoted();
    let is_handle = lexer.skip_any(&["@"]);
    lexer.next().ok().filter(|token| *token == Token::Open(Bracket::Round))?;
    let arguments = list(&mut lexer, Bracket::Round)?;
    (is_handle || lexer.skip_any(&["->", "|-->", "↦", "→", r"\mapsto"])).then_some((lexer, arguments))
}

/// Names up to a closing bracket.
fn list(lexer: &mut Lexer, bracket: Bracket) -> Option<Option<Arguments>> {
    let (mut names, mut has_dots) = (Vec::new(), false);
    loop {
        match lexer.next().ok()? {
            // Mathematica's patterns end in an underscore.
            Token::Word => names.push(lexer.word().trim_end_matches('_').to_owned()),
            Token::Dots => has_dots = true,
            _ => return None,
        }
        match lexer.next().ok()? {
            Token::Comma => {}
            token if token == Token::Close(bracket) => break,
            _ => return None,
        }
    }
    Some(names.iter().all(|name| is_name(name)).then_some(Arguments { names, has_dots }))
}
