//! Numbers and exponents.

use super::{Lexer, Token};
use crate::error::Error;
use crate::limits;
use crate::options::Syntax;

const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

impl Lexer<'_> {
    #[inline]
    pub(super) fn number(&mut self) -> Result<Token, Error> {
        let whole = self.digits();
        if matches!(self.rest.as_bytes(), [b'*', b'a'..=b'z', ..] | []) {
            return Ok(Token::Integer);
        }
        if whole.len() <= 3
            && self.rest.starts_with(r"\,")
            && self.last != Some(Token::Fraction)
            && self.thousands(whole)
        {
            return Ok(Token::Decimal(0));
        }
        // A dot may also start an operator of MATLAB, or end a sentence.
        let has_point = match self.rest.as_bytes() {
            [b'.', b'0'..=b'9', ..] | [b'.', b'*', b'^', ..] => true,
            [b'.', b'*' | b'^' | b'/' | b'.', ..] => false,
            [b'.', after @ ..] => {
                !after.trim_ascii_start().is_empty() && !after.trim_ascii_start().starts_with(b"\\end")
            }
            _ => false,
        };
        let fraction = if has_point && self.eat(".") { self.digits() } else { "" };
        let has_precision = self.eat("``") || self.eat("`");
        if has_precision {
            self.take(|byte| byte.is_ascii_digit() || byte == b'.');
        }
        let is_marked = (has_point || self.syntax == Some(Syntax::Maxima)) && self.float_mark()?;
        let exponent = self.power_of_ten(whole, has_point, is_marked)?;
        match self.rest.as_bytes() {
            [b'.', b'0'..=b'9', ..] => Err(Error::at(self.offset(), "a number has two decimal points")),
            [b'_' | b'\'', b'0'..=b'9', ..] => {
                Err(Error::at(self.offset(), "a number must be written without separators"))
            }
            [b'x' | b'X', digit, ..] if self.spelling() == "0" && digit.is_ascii_hexdigit() => {
                Err(Error::at(self.start, "this could be a hexadecimal number")
                    .with_help("write it in decimal, or put * after the 0"))
            }
            _ if !has_point && !has_precision && exponent.is_none() => Ok(Token::Integer),
            _ => {
                self.respelled.extend([whole, fraction]);
                Ok(Token::Decimal(
                    exponent.unwrap_or(0).saturating_sub(i64::try_from(fraction.len()).unwrap_or(i64::MAX)),
                ))
            }
        }
    }

    /// Takes the groups of `1\,000\,000`, as Macaulay2's TeX has them. Returns whether there were any.
    fn thousands(&mut self, first: &str) -> bool {
        while let Some(group) =
            self.attempt(|lexer| lexer.eat(r"\,").then(|| lexer.digits()).filter(|group| group.len() == 3))
        {
            let start = if self.respelled.is_empty() { first } else { "" };
            self.respelled.extend([start, group]);
        }
        self.met_tex = true;
        !self.respelled.is_empty()
    }

    /// Takes the letter with which one system marks a kind of float. Returns whether the power of ten follows it.
    ///
    /// Elsewhere the letter starts a variable, and a form with it in every term is still homogeneous.
    fn float_mark(&mut self) -> Result<bool, Error> {
        let (system, name, number) = match self.rest.as_bytes() {
            [b'f', number @ ..] => (Syntax::Julia, "julia", number),
            [b'b' | b'd', number @ ..] => (Syntax::Maxima, "maxima", number),
            [b'p', number @ ..] => (Syntax::Macaulay2, "macaulay2", number),
            _ => return Ok(false),
        };
        let sign = ["-", "−", "+"].into_iter().find(|sign| number.starts_with(sign.as_bytes())).unwrap_or_default();
        let number = number.get(sign.len()..).unwrap_or_default();
        let after = number.get(number.iter().take_while(|byte| byte.is_ascii_digit()).count()..).unwrap_or_default();
        if after.len() == number.len() || (system == Syntax::Macaulay2 && !sign.is_empty()) {
            return Ok(false);
        }
        if self.syntax != Some(system) {
            // Whether the system could have printed it. Only Julia puts a variable directly after a number.
            let is_printed = match after {
                [b'^' | b'.', ..] => false,
                [letter, ..] if letter.is_ascii_alphabetic() => {
                    system == Syntax::Julia || (system, letter) == (Syntax::Macaulay2, &b'e')
                }
                _ => true,
            };
            if is_printed && matches!(sign, "" | "-") && self.syntax.is_none() && !self.is_tex {
                let error =
                    Error::at(self.offset(), "this letter could be a variable, or part of the number before it");
                return Err(error.with_help(format!(
                    "write * before a variable, or read the number with the option `syntax = {name}`"
                )));
            }
            return Ok(false);
        }
        self.advance(1);
        if system == Syntax::Macaulay2 {
            let _precision = self.digits();
        }
        Ok(system != Syntax::Macaulay2)
    }

    /// `e-5`, Mathematica's `*^-5`, PARI's ` E-5`, and the `-5` after a mark.
    fn power_of_ten(&mut self, whole: &str, has_point: bool, is_marked: bool) -> Result<Option<i64>, Error> {
        let at = self.offset();
        let found = self.attempt(|lexer| {
            let e_is_free = has_point || !(lexer.syntax == Some(Syntax::Singular) || lexer.last == Some(Token::Caret));
            let is_letter = e_is_free && (lexer.eat("e") || lexer.eat("E"));
            (is_letter || is_marked || lexer.eat("*^") || (has_point && lexer.eat(" E"))).then_some(())?;
            let negative = lexer.eat("-") || lexer.eat("−");
            let is_signed = negative || lexer.eat("+");
            let digits = Some(lexer.digits()).filter(|digits| !digits.is_empty())?;
            Some((is_letter, is_signed, negative, digits))
        });
        let Some((is_letter, is_signed, negative, digits)) = found else { return Ok(None) };
        // By hand, 2e+3f is a sum, and 2e1^3 has the variable e1.
        let goes_on = self.rest.starts_with(|c: char| c == '^' || (is_signed && c.is_alphabetic()));
        if is_letter
            && !has_point
            && whole != "1"
            && (self.is_tex || (goes_on && matches!(self.syntax, None | Some(Syntax::Plain))))
        {
            let error = Error::at(at, "this `e` could be a variable or start a power of ten");
            return Err(error.with_help("write 2*e + 3*f for the variable, or 2.0e+3*f for the number"));
        }
        if is_letter && !has_point && !is_signed {
            self.short_power_of_ten.get_or_insert(at);
        }
        let size: i64 = digits.parse().map_err(|_| limits::number_too_long().or_at(at))?;
        Ok(Some(if negative { -size } else { size }))
    }

    /// After a sign for a power, which has this many bytes.
    #[inline]
    pub(super) fn power(&mut self, length: usize) -> Result<Token, Error> {
        self.advance(length);
        if let [digit @ b'0'..=b'9', after @ ..] = self.rest.as_bytes()
            && matches!(after, [b'*', b'a'..=b'z', ..] | [b' ', b'+' | b'-', ..])
        {
            self.advance(1);
            return Ok(Token::Exponent((digit - b'0').into()));
        }
        let (at, is_on_number) = (self.offset(), matches!(self.last, Some(Token::Integer | Token::Decimal(_))));
        let Some((digits, is_braced)) = self.attempt(Self::literal_exponent) else { return Ok(Token::Caret) };
        let has_braces = || self.syntax.is_none() && is_on_number && self.text.contains("^{");
        let digits = if !is_braced && digits.len() > 1 && (self.is_tex || has_braces()) {
            self.first_digit(self.offset() - digits.len(), self.is_tex && is_on_number)?
        } else {
            digits
        };
        Ok(digits.parse().map(Token::Exponent).unwrap_or_else(|_| {
            self.seek(at);
            Token::Caret
        }))
    }

    /// Digits that are all of an exponent, and whether they are in braces.
    fn literal_exponent<'a>(lexer: &mut Lexer<'a>) -> Option<(&'a str, bool)> {
        lexer.blanks();
        let is_braced = lexer.eat("{");
        let digits = Some(lexer.digits()).filter(|digits| !digits.is_empty() && (!is_braced || lexer.eat("}")))?;
        let goes_on = match lexer.rest.as_bytes().trim_ascii_start() {
            [b'^', ..] | [b'*', b'*', ..] | [b'.', b'^', ..] => !lexer.is_tex,
            _ => matches!(lexer.rest.as_bytes(), [b'.', b'0'..=b'9', ..]),
        };
        (!goes_on).then_some((digits, is_braced))
    }

    /// TeX raises or lowers only one digit. Authors forget that, so it is followed only where a product is plausible.
    pub(super) fn first_digit(&mut self, at: usize, is_plausible: bool) -> Result<&'static str, Error> {
        self.seek(at);
        let first = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"].into_iter().find(|digit| self.eat(digit));
        if self.rest.starts_with('0') || !(is_plausible || self.syntax == Some(Syntax::Latex)) {
            let error = Error::at(at, "LaTeX raises or lowers only the first of these digits");
            return Err(
                error.with_help("put them in braces, as in x^{10}, or choose with the option `syntax = latex` or the option `syntax = plain`")
            );
        }
        self.note = Some("as in LaTeX, a ^ or _ without braces takes one digit: 2^43 is 2^4*3");
        Ok(first.unwrap_or_default())
    }

    /// Raised digits, as in `x²`.
    pub(super) fn superscript(&mut self) -> Option<Result<u32, Error>> {
        let (at, mut value) = (self.offset(), Some(0u32));
        while let Some((digit, c)) = (0..).zip(RAISED).find(|(_, c)| self.rest.starts_with(*c)) {
            self.advance(c.len_utf8());
            value = value.and_then(|value| value.checked_mul(10)?.checked_add(digit));
        }
        (self.offset() > at).then(|| value.ok_or_else(|| limits::degree_too_high().or_at(at)))
    }
}
