//! Spaces and comments.
//!
//! Four comment signs are also operators somewhere. A line that could be either is refused.

use super::{Gap, Lexer, Token};
use crate::error::{Error, quote};
use crate::options::Syntax;
use crate::text::header::after_prompt;
use crate::text::planar::two_dimensional;

/// The signs that open and close a comment, and whether such comments nest.
const BLOCKS: [(&str, &str, bool); 5] =
    [("(*", "*)", true), ("/*", "*/", false), ("#=", "=#", true), ("-*", "*-", false), ("%{\n", "%}", false)];

/// The text after a block comment at its start.
pub(crate) fn after_block_comment(text: &str) -> Result<Option<&str>, Error> {
    let text_or_crlf =
        |open: &str| text.strip_prefix(open).or_else(|| text.strip_prefix("%{\r\n").filter(|_| open == "%{\n"));
    let Some((mut rest, &(open, close, nests))) = BLOCKS.iter().find_map(|block| Some((text_or_crlf(block.0)?, block)))
    else {
        return Ok(None);
    };
    // `#=====` is a ruler, and an ordinary comment.
    if text.starts_with("#==") {
        return Ok(None);
    }
    let mut depth = 1;
    while depth > 0 {
        let unclosed = || Error::new(format!("this comment is not closed by {}", quote(close)));
        let (inside, after) = rest.split_once(close).ok_or_else(unclosed)?;
        (depth, rest) = (depth - 1 + if nests { inside.matches(open).count() } else { 0 }, after);
    }
    Ok(Some(rest))
}

/// Whether a line reads as words: it has three letters in a row before any operator or digit.
fn is_prose(line: &str) -> bool {
    let start = line.split(|c: char| c.is_ascii_digit() || "+-*/^_\\(".contains(c)).next().unwrap_or_default();
    start.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().nth(2).is_some())
}

/// Whether a line starts with a number, a bracket, or a letter that no word follows.
fn starts_with_operand(line: &str) -> bool {
    let after_letter = line.strip_prefix(char::is_alphabetic);
    line.starts_with(|c: char| c.is_ascii_digit() || c == '(')
        || after_letter
            .is_some_and(|rest| !rest.contains(['=', ':']) && !rest.starts_with(char::is_alphabetic) && !is_prose(rest))
}

impl Lexer<'_> {
    pub(crate) fn skip_prompts(&mut self) -> Result<(), Error> {
        loop {
            self.skip_space()?;
            let Some(rest) = after_prompt(self.rest) else { return Ok(()) };
            self.rest = rest;
        }
    }

    pub(super) fn skip_space(&mut self) -> Result<(), Error> {
        while let Some(c) = self.rest.chars().next() {
            let at = self.offset();
            if matches!(c, '\n' | '\u{85}' | '\u{2028}' | '\u{2029}') {
                self.advance(c.len_utf8());
                self.gap = self.gap.max(if self.is_tex { Gap::Space } else { Gap::Line });
                let _prompt = self.eat("....:") || (self.last.is_some() && self.eat("> "));
            } else if c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2060}' | '\u{feff}') {
                self.advance(c.len_utf8());
            } else if let Some(rest) = after_block_comment(self.rest).map_err(|error| error.or_at(at))? {
                self.gap = self.gap.max(Gap::Space);
                self.rest = rest;
            } else if self.is_comment()? {
                self.rest = self.rest.trim_start_matches(|c| !matches!(c, '\n' | '\u{85}' | '\u{2028}' | '\u{2029}'));
            } else if !self.continuation() && !self.tex_space()? {
                break;
            }
            self.gap = self.gap.max(Gap::Space);
        }
        Ok(())
    }

    /// MATLAB's `...` at the end of a line. At the end of the text, or between two signs, the dots are a gap in it.
    fn continuation(&mut self) -> bool {
        self.attempt(|lexer| {
            lexer.eat("...").then_some(())?;
            lexer.blanks();
            if lexer.rest.starts_with('%') {
                lexer.rest = lexer.rest.trim_start_matches(|c| c != '\n');
            }
            (lexer.eat("\n") || lexer.eat("\r\n")).then_some(())?;
            let next = lexer.rest.trim_start().chars().next()?;
            (!(matches!(lexer.last, Some(Token::Plus | Token::Minus)) && matches!(next, '+' | '-'))).then_some(())
        })
        .is_some()
    }

    /// Whether a comment runs from here to the end of the line.
    fn is_comment(&self) -> Result<bool, Error> {
        use Syntax::{Gp, Julia, Macaulay2, Magma, Matlab, Singular};
        let Some(sign) = ["#", "%", "//", "--", r"\\"].into_iter().find(|sign| self.rest.starts_with(sign)) else {
            return Ok(false);
        };
        let after = self.rest.get(sign.len()..).unwrap_or_default();
        // Only the start of the line is looked at, so that a long line with many signs takes linear time.
        let line = after.get(..after.floor_char_boundary(80)).unwrap_or_default().lines().next().unwrap_or_default();
        let (is_first, starts_line) = (self.last.is_none(), self.last.is_none() || self.gap == Gap::Line);
        let has_operand = self.last != Some(Token::Stop) && starts_with_operand(line.trim_start());
        let is_comment = match (sign, self.syntax) {
            ("#", _)
            | ("%", Some(Matlab))
            | ("//", Some(Magma | Singular))
            | ("--", Some(Macaulay2))
            | (r"\\", Some(Gp)) => Some(true),
            ("%", _) if self.is_tex => Some(true),
            ("%", _) if after_prompt(self.rest).is_some() || self.is_percent_name() => Some(false),
            ("%", _) => (starts_line || (self.gap == Gap::Space && !has_operand)).then_some(true),
            ("//", Some(Julia)) => Some(false),
            ("//", _) if starts_line => Some(true),
            ("//", _)
                if self.last == Some(Token::Integer)
                    && line.trim_start().trim_start_matches(|c: char| c.is_ascii_digit()).starts_with(')') =>
            {
                Some(false)
            }
            ("//", _) if self.gap == Gap::None => Some(false),
            ("//", _) => (!has_operand).then_some(true),
            ("--", _) if line.starts_with('-') && !is_first => return Err(two_dimensional(self.offset())),
            ("--", _) if line.trim_end().is_empty() || line.starts_with([' ', '\t', '-']) => {
                (is_first || is_prose(line)).then_some(true)
            }
            ("--", _) => Some(false),
            _ => Some(!self.is_tex && (is_first || is_prose(line))),
        };
        is_comment.ok_or_else(|| {
            Error::at(self.offset(), format!("{} could be an operator or start a comment", quote(sign)))
                .with_help("start a comment with #, or name the system with the option `syntax`")
        })
    }
}
