//! Tokens. One lexer takes every system's spellings, because few of them clash.

mod number;
mod space;
mod tex;
mod word;

use crate::error::{Error, quote};
use crate::name::is_letter;
use crate::options::Syntax;
use crate::program::Offset;

pub(crate) use space::after_block_comment;
pub(super) use tex::is_tex;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// Its digits are [`Lexer::spelling`].
    Integer,
    /// [`Lexer::word`] has its digits, and this is the power of ten.
    Decimal(i64),
    /// A name with its index, which [`Lexer::word`] spells.
    Word,
    ImaginaryUnit,
    /// A power with a small literal exponent.
    Exponent(u32),
    Caret,
    Plus,
    Minus,
    Times,
    Slash,
    /// `\frac`, before its two arguments.
    Fraction,
    /// `\over`, which divides all of a group.
    Over,
    /// A radical sign with its index, before its argument.
    Root(u32),
    Open(Bracket),
    Close(Bracket),
    Comma,
    Equals,
    DoubleEquals,
    Define,
    Colon,
    Dots,
    /// The end of a statement, a formula or a quote.
    Stop,
    End,
}

/// What stands between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Space,
    Line,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
    pub(super) syntax: Option<Syntax>,
    /// Whether the rules of TeX hold. Its commands are read in any case.
    pub(super) is_tex: bool,
    /// Where the last token starts.
    pub(super) start: Offset,
    pub(super) gap: Gap,
    last: Option<Token>,
    /// The last word or decimal, unless it is spelled as it stands.
    respelled: String,
    /// An exponent that stood before its word's subscript.
    delayed: Option<u32>,
    is_quoted: bool,
    /// Whether a command or a sign that only TeX has was met.
    met_tex: bool,
    /// Where the first number such as `2e2` is, which in Singular is a monomial.
    pub(super) short_power_of_ten: Option<Offset>,
    /// Words that were set as one, as in `\mathrm{ab}`, or as `x(1)`.
    pub(super) marks: word::Marks,
    pub(super) note: Option<&'static str>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, syntax: Option<Syntax>, is_tex: bool) -> Self {
        let (respelled, marks) = Default::default();
        let (last, delayed, note) = (None, None, None);
        Self {
            text,
            rest: text,
            syntax,
            is_tex,
            start: 0,
            gap: Gap::None,
            last,
            respelled,
            delayed,
            is_quoted: false,
            met_tex: false,
            short_power_of_ten: None,
            marks,
            note,
        }
    }

    pub(super) fn offset(&self) -> Offset {
        self.text.len().saturating_sub(self.rest.len())
    }

    pub(super) fn text(&self) -> &'a str {
        self.text
    }

    pub(super) fn rest(&self) -> &'a str {
        self.rest
    }

    /// The text of the last token.
    pub(super) fn spelling(&self) -> &'a str {
        self.text.get(self.start..self.offset()).unwrap_or_default()
    }

    pub(super) fn word(&self) -> &str {
        if self.respelled.is_empty() { self.spelling() } else { &self.respelled }
    }

    /// Goes on at another offset.
    pub(super) fn seek(&mut self, offset: Offset) {
        self.rest = self.text.get(offset..).unwrap_or_default();
    }

    fn advance(&mut self, bytes: usize) {
        self.rest = self.rest.get(bytes..).unwrap_or_default();
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    /// Takes ASCII characters for as long as they pass a test.
    #[inline]
    fn take(&mut self, test: impl Fn(u8) -> bool) -> &'a str {
        let length = self.rest.bytes().position(|byte| !test(byte)).unwrap_or(self.rest.len());
        let (run, rest) = self.rest.split_at_checked(length).unwrap_or(("", self.rest));
        self.rest = rest;
        run
    }

    #[inline]
    fn digits(&mut self) -> &'a str {
        self.take(|byte| byte.is_ascii_digit())
    }

    fn blanks(&mut self) {
        self.take(|byte| byte == b' ' || byte == b'\t');
    }

    /// Runs a step that may fail, and then puts back what it took.
    fn attempt<T>(&mut self, step: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (rest, length) = (self.rest, self.respelled.len());
        let result = step(self);
        if result.is_none() {
            self.rest = rest;
            self.respelled.truncate(length);
        }
        result
    }

    pub(super) fn skip_any(&mut self, signs: &[&str]) -> bool {
        self.attempt(|lexer| {
            lexer.blanks();
            signs.iter().find(|sign| lexer.eat(sign))
        })
        .is_some()
    }

    pub(super) fn skip_quote(&mut self) {
        self.is_quoted |= self.skip_any(&["\"", "'", "“", "‘"]);
    }

    /// Makes the next token the first, and returns the text from there on. A fault in a comment stops it there.
    pub(super) fn restart_unquoted(&mut self) -> &'a str {
        self.last = None;
        self.skip_space().ok();
        self.rest
    }

    /// Takes the quote that opens a function's argument, as in `Float('0.5')`.
    pub(super) fn argument_quote(&mut self) -> bool {
        let is_there = self.skip_any(&["\"", "'"]);
        self.is_quoted |= is_there;
        is_there
    }

    /// Makes the next token the first, which a quote may precede.
    pub(super) fn restart(&mut self) -> Result<(), Error> {
        self.last = None;
        self.skip_space().map(|()| self.skip_quote())
    }

    #[inline]
    pub(super) fn next(&mut self) -> Result<Token, Error> {
        self.gap = Gap::None;
        if let Some(exponent) = self.delayed.take() {
            return Ok(Token::Exponent(exponent));
        }
        self.respelled.clear();
        if let [b' ', ..] = self.rest.as_bytes() {
            self.advance(1);
            self.gap = Gap::Space;
        }
        // These signs start no space and no comment, and are nearly all of a long text.
        if !matches!(self.rest.as_bytes(), [b'0'..=b'9' | b'a'..=b'z' | b'*' | b'+' | b'^', ..] | [b'-', b' ', ..]) {
            self.skip_space()?;
        }
        self.start = self.offset();
        let token = self.token()?;
        self.last = Some(token);
        Ok(token)
    }

    #[inline]
    fn token(&mut self) -> Result<Token, Error> {
        let (length, token) = match self.rest.as_bytes() {
            [] => (0, Token::End),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => return self.number(),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => return self.name(),
            [b'^', ..] => return self.power(1),
            [b'*', b'*', ..] | [b'.', b'^', ..] => return self.power(2),
            [b'*', ..] => (1, Token::Times),
            [b'+', ..] => (1, Token::Plus),
            [b'-', ..] => (1, Token::Minus),
            [b'.', b'*', ..] => (2, Token::Times),
            [b'.' | b'/', b'/', ..] => (2, Token::Slash),
            [b'/', ..] => (1, Token::Slash),
            [b'.', b'.', b'.', ..] => (3, Token::Dots),
            [b'<', b'<', ..] | [b'[', b'+', b'+', b'+', ..] | [b'[', b'.', b'.', b'.', ..] => (1, Token::Dots),
            [b'(', ..] => (1, Token::Open(Bracket::Round)),
            [b')', ..] => (1, Token::Close(Bracket::Round)),
            [b'[', ..] => (1, Token::Open(Bracket::Square)),
            [b']', ..] => (1, Token::Close(Bracket::Square)),
            [b'{', ..] => return self.group(),
            [b'}', ..] => (1, Token::Close(Bracket::Curly)),
            [b',', ..] => (1, Token::Comma),
            [b'=', b'=', ..] => (2, Token::DoubleEquals),
            [b'=', ..] => (1, Token::Equals),
            [b':', b'=', ..] => (2, Token::Define),
            [b':', ..] => (1, Token::Colon),
            [b'$', b'.', b'0'..=b'9', ..] => return self.name(),
            [b';' | b'.' | b'$', ..] => (1, Token::Stop),
            [b'%', ..] => return self.percent_name(),
            [b'\\', ..] => return self.command(),
            _ => return self.symbol(),
        };
        self.advance(length);
        Ok(token)
    }

    fn symbol(&mut self) -> Result<Token, Error> {
        let c = self.rest.chars().next().unwrap_or_default();
        let token = match c {
            '−' | '–' | '‐' | '‑' | '‒' | '﹣' | '－' => Token::Minus,
            '＋' => Token::Plus,
            '·' | '⋅' | '×' | '∗' | '∙' | '\u{2062}' => Token::Times,
            '÷' | '⁄' | '∕' => Token::Slash,
            '√' => Token::Root(2),
            '∛' => Token::Root(3),
            '∜' => Token::Root(4),
            'ⅈ' | '𝕚' => Token::ImaginaryUnit,
            '≔' => Token::Define,
            '…' | '⋯' | '«' | '≪' => Token::Dots,
            '"' | '\'' | '”' | '’' if self.is_quoted => Token::Stop,
            'ℯ' | 'ⅇ' | '∞' => return Err(super::words::not_algebraic(self.start, c.encode_utf8(&mut [0; 4]))),
            '─' | '⎛' | '⎞' | '⎜' | '╲' => return Err(super::planar::two_dimensional(self.start)),
            _ if let Some(exponent) = self.superscript() => return exponent.map(Token::Exponent),
            _ if is_letter(c) => return self.name(),
            _ => return Err(self.unexpected(c)),
        };
        self.advance(c.len_utf8());
        Ok(token)
    }

    fn unexpected(&self, c: char) -> Error {
        let shown = quote(c.encode_utf8(&mut [0; 4]));
        match c {
            _ if c.is_ascii_graphic() => Error::at(self.start, format!("{shown} is no part of a polynomial")),
            _ => Error::at(
                self.start,
                format!("the character {shown} (U+{:04X}) is no part of a polynomial", u32::from(c)),
            ),
        }
    }
}
