//! The commands of LaTeX.

use super::{Bracket, Gap, Lexer, Token};
use crate::error::{Error, quote};
use crate::name::is_greek;
use crate::scan::lists;
use crate::text::finite_field;
use crate::text::words::not_algebraic;

/// Commands that only place or size what follows.
const LAYOUT: &str = "quad qquad displaystyle textstyle nonumber notag allowbreak thinspace enspace limits \
    left right mleft mright big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr";
/// Commands whose argument is no part of the formula.
const ASIDES: &str = "label tag phantom hphantom vphantom hspace vspace";
const ENVIRONMENTS: &str = "equation align aligned alignat alignedat flalign gather gathered multline multlined split eqnarray \
    array math displaymath dmath";
const FONTS: &str = "mathrm mathit mathbf mathsf mathtt boldsymbol bm text textit textrm operatorname";

/// Whether a text has, outside its comments, a sign that only LaTeX has.
pub(crate) fn is_tex(text: &str) -> bool {
    if memchr::memchr3(b'\\', b'$', b'&', text.as_bytes()).is_none() {
        return false;
    }
    let mut lexer = Lexer::new(text, None, false);
    if lexer.skip_prompts().is_err() {
        return lexer.met_tex;
    }
    while !lexer.met_tex {
        match lexer.next() {
            Ok(Token::End) | Err(_) => break,
            // One `$` at the end is Maxima's.
            Ok(Token::Stop) if lexer.spelling() == "$" && lexer.rest.contains('$') => return true,
            Ok(_) => {}
        }
    }
    lexer.met_tex
}

impl<'a> Lexer<'a> {
    fn command_name(&mut self) -> Option<&'a str> {
        self.eat("\\").then(|| self.take(|byte| byte.is_ascii_alphabetic()))
    }

    /// The text up to the next `}`, after a `{`.
    fn argument(&mut self) -> Option<&'a str> {
        self.attempt(|lexer| {
            let inside = lexer.skip_any(&["{"]).then(|| lexer.rest.split(['{', '}']).next())??;
            lexer.advance(inside.len());
            lexer.eat("}").then_some(inside)
        })
    }

    /// Passes over one piece of layout, if there is one.
    pub(super) fn tex_space(&mut self) -> Result<bool, Error> {
        let at = self.offset();
        if !self.rest.starts_with(['\\', '$', '&', '~', '{']) || self.rest.starts_with("$.") || self.is_at_long_name() {
            return Ok(false);
        }
        if self.eat(r"\\") {
            self.attempt(|lexer| {
                let length =
                    lexer.eat("[").then(|| lexer.take(|byte| byte.is_ascii_alphanumeric() || b".-".contains(&byte)))?;
                (["pt", "mm", "cm", "ex", "em"].iter().any(|unit| length.ends_with(unit)) && lexer.eat("]"))
                    .then_some(())
            });
            self.gap = Gap::Line;
            return Ok(true);
        }
        if self.eat("{}") || self.eat("\\\n") || self.eat("\\\r\n") {
            self.gap = self.gap.max(if self.text.get(at..).is_some_and(|sign| sign.starts_with('{')) {
                Gap::Space
            } else {
                Gap::Line
            });
            return Ok(true);
        }
        let opens = matches!(self.last, None | Some(Token::Equals | Token::Define))
            && (self.eat("$") || self.eat(r"\[") || self.eat(r"\("));
        let is_layout = opens || ["&", "~", r"\,", r"\;", r"\:", r"\!", r"\ ", r"\>"].iter().any(|sign| self.eat(sign));
        let command = if is_layout { Some("") } else { self.attempt(Self::layout_command) };
        self.met_tex |= command.is_some();
        if command == Some("begin") {
            let name = self.argument().unwrap_or_default().trim_end_matches('*');
            if !lists(ENVIRONMENTS, name) {
                return Err(Error::at(at, format!("the environment {} holds no single formula", quote(name)))
                    .with_help("give the formula alone"));
            }
            if lists("array alignat alignedat", name) {
                self.argument();
            }
        }
        Ok(command.is_some())
    }

    fn is_at_long_name(&self) -> bool {
        let name = self.rest.strip_prefix(r"\[").and_then(|rest| rest.split_once(|c: char| !c.is_ascii_alphabetic()));
        name.is_some_and(|(name, _)| name.len() > 1 && self.rest.as_bytes().get(2 + name.len()) == Some(&b']'))
    }

    fn layout_command(&mut self) -> Option<&'a str> {
        let name = self.command_name()?;
        if lists(ASIDES, name) {
            self.eat("*");
            self.argument()?;
        } else if lists(LAYOUT, name) {
            // `\left.` is a bracket that is not drawn.
            let _invisible = lists("left right", name) && self.eat(".");
        } else if name != "begin" {
            return None;
        }
        Some(name)
    }

    /// A `{`, which may start `{\it name}` or `{x}_1`.
    pub(super) fn group(&mut self) -> Result<Token, Error> {
        let word = self.attempt(|lexer| {
            let inside = lexer.argument()?;
            let styled = inside.strip_prefix(r"\it ").or_else(|| inside.strip_prefix(r"\rm "));
            let word = styled.or(lexer.rest.starts_with('_').then_some(inside))?.trim();
            crate::name::is_name(&word.replace(r"\_", "_")).then_some(word)
        });
        match word {
            Some(word) => self.upright(word),
            None => {
                self.advance(1);
                Ok(Token::Open(Bracket::Curly))
            }
        }
    }

    fn upright(&mut self, word: &str) -> Result<Token, Error> {
        self.respelled = word.replace(r"\_", "_");
        let stem = self.respelled.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        if !self.marks.upright.contains(stem) {
            self.marks.upright.insert(stem.to_owned());
        }
        self.indices()
    }

    pub(super) fn command(&mut self) -> Result<Token, Error> {
        if self.attempt(Self::long_name).is_some() {
            return self.indices();
        } else if self.eat(r"\[ImaginaryI]") {
            return Ok(Token::ImaginaryUnit);
        }
        self.met_tex = true;
        let signs = [
            (r"\*", Token::Times),
            (r"\{", Token::Open(Bracket::Round)),
            (r"\}", Token::Close(Bracket::Round)),
            (r"\]", Token::Stop),
            (r"\)", Token::Stop),
        ];
        if let Some((_, token)) = signs.into_iter().find(|(sign, _)| self.eat(sign)) {
            return Ok(token);
        }
        let name = self.command_name().unwrap_or_default();
        Ok(match name {
            "cdot" | "times" | "ast" => Token::Times,
            "div" => Token::Slash,
            "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" => Token::Fraction,
            "over" => Token::Over,
            "sqrt" if self.skip_any(&["["]) => {
                let index = self.digits().parse().ok().filter(|_| self.eat("]"));
                Token::Root(
                    index.ok_or_else(|| Error::at(self.start, "the index of a root must be a positive integer"))?,
                )
            }
            "sqrt" => Token::Root(2),
            "imath" => Token::ImaginaryUnit,
            "coloneqq" | "coloneq" => Token::Define,
            "dots" | "ldots" | "cdots" | "dotsb" | "dotsc" => Token::Dots,
            "end" if self.argument().is_some() => Token::Stop,
            "bmod" | "pmod" | "mod" => return Err(finite_field(self.start)),
            "infty" => return Err(not_algebraic(self.start, r"\infty")),
            _ if is_greek(name) || name == "ell" => return self.upright(name),
            _ if lists(FONTS, name)
                && let Some(word) = self.argument() =>
            {
                match word.trim() {
                    "i" if name == "mathrm" => Token::ImaginaryUnit,
                    "e" if name == "mathrm" => return Err(not_algebraic(self.start, self.spelling())),
                    word if crate::name::is_name(&word.replace(r"\_", "_")) => return self.upright(word),
                    word => return Err(Error::at(self.start, format!("{} is no name", quote(word)))),
                }
            }
            _ => {
                return Err(Error::at(
                    self.start,
                    format!("the command {} is no part of a polynomial", quote(self.spelling())),
                ));
            }
        })
    }
}
