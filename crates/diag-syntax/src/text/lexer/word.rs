//! Words, with their indices in one spelling: `x[1]`, `x_{1}` and `x₁` give `x1`, and `x[1, 2]` gives `x1_2`.

use std::collections::BTreeSet;

use super::{Gap, Lexer, Token};
use crate::error::Error;
use crate::name::is_letter;
use crate::options::Syntax;
use crate::scan::{self, lists};
use crate::text::calls::Function;
use crate::text::words::{not_algebraic, unknown_function};

const MODULES: &str = "math cmath np numpy mpmath sp sym sympy";

#[derive(Clone, Default)]
pub(crate) struct Marks {
    /// Words that TeX sets as one, as in `\mathrm{ab}`.
    pub(super) upright: BTreeSet<String>,
    /// Words with an index in round brackets, and where each was first met.
    pub(crate) with_round_index: std::collections::BTreeMap<String, usize>,
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

impl Lexer<'_> {
    pub(crate) fn is_upright(&self, word: &str) -> bool {
        self.marks.upright.contains(word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'))
    }

    #[inline]
    pub(super) fn name(&mut self) -> Result<Token, Error> {
        let stem = self.take(is_word_byte);
        if stem.starts_with('_') {
            self.refuse_subscript(stem)?;
        }
        if !self.is_tex
            && matches!(
                self.rest.as_bytes(),
                [b'*' | b'+' | b'-', ..]
                    | [b' ', b'+' | b'-' | b'*', ..]
                    | [b'^', _, b'*' | b' ', ..]
                    | [b'^', _, b'0'..=b'9', ..]
            )
        {
            return Ok(Token::Word);
        }
        if lists(MODULES, stem) && matches!(self.rest.as_bytes(), [b'.', b'a'..=b'z' | b'A'..=b'Z', ..]) {
            return self.in_module();
        }
        self.seek(self.start);
        if self.eat("$.") {
            // Magma's name for a variable that has none.
            self.respelled.push('x');
            return self.index_digits().map_or(Ok(Token::Stop), |()| Ok(Token::Word));
        }
        if stem == "Subscript" && self.attempt(Self::subscript_call).is_some() {
            return Ok(Token::Word);
        }
        if stem == "Symbol" && self.attempt(|lexer| lexer.eat("Symbol").then(|| lexer.symbol_call())?).is_some() {
            return Ok(Token::Word);
        }
        self.stem();
        self.indices()
    }

    /// After a module of Python, as in `math.sqrt`. What follows is no variable.
    #[cold]
    fn in_module(&mut self) -> Result<Token, Error> {
        self.advance(1);
        match self.take(is_word_byte) {
            "I" => Ok(Token::ImaginaryUnit),
            "Symbol" if self.attempt(Self::symbol_call).is_some() => Ok(Token::Word),
            name if self.rest.starts_with('(') => {
                self.respelled.push_str(if name == "S" { "Integer" } else { name });
                Function::named(&self.respelled, None)
                    .map(|_| Token::Word)
                    .ok_or_else(|| unknown_function(self.start, self.spelling()))
            }
            _ => Err(not_algebraic(self.start, self.spelling())),
        }
    }

    /// A subscript that its word did not take, as in `x_{n+1}`, must not become a factor.
    #[cold]
    fn refuse_subscript(&self, stem: &str) -> Result<(), Error> {
        let touches =
            self.gap == Gap::None && matches!(self.last, Some(Token::Word | Token::Exponent(_) | Token::Close(_)));
        if self.is_tex || touches || stem == "_" {
            return Err(Error::at(self.start, "a subscript must follow a name, and hold only numbers or only letters")
                .with_help("rename the variable, as in x_{1,2} or x_{ab}"));
        }
        Ok(())
    }

    /// Letters, digits and underscores, up to a subscript that is more than digits.
    fn stem(&mut self) {
        while let Some(c) = self.rest.chars().next().filter(|&c| is_letter(c) || c.is_ascii_digit() || c == '_') {
            if c == '_'
                && !self.respelled.is_empty()
                && (self.is_tex || matches!(self.rest.as_bytes(), [_, b'{' | b'(', ..]))
            {
                break;
            }
            self.respelled.push(c);
            self.advance(c.len_utf8());
        }
    }

    /// Reads the indices after a stem in `respelled`.
    pub(super) fn indices(&mut self) -> Result<Token, Error> {
        self.delayed = self.attempt(Self::exponent_before_index);
        let stem = self.respelled.len();
        let is_call =
            Function::named(&self.respelled, self.syntax).is_some() || crate::text::words::is_function(&self.respelled);
        while !is_call || self.rest.starts_with('_') {
            if self.is_tex && self.tex_digit()? {
                continue;
            }
            if self.attempt(|lexer| lexer.round_index(stem)).or_else(|| self.attempt(Self::index)).is_none() {
                break;
            }
        }
        Ok(Token::Word)
    }

    /// The exponent of `x^2_1` or `x²₁`.
    fn exponent_before_index(&mut self) -> Option<u32> {
        let exponent = match self.superscript() {
            Some(exponent) => exponent.ok()?,
            None if self.eat("^{") => self.digits().parse().ok().filter(|_| self.eat("}"))?,
            None => self.eat("^").then(|| self.digits()).filter(|digits| digits.len() == 1)?.parse().ok()?,
        };
        self.rest.starts_with(|c| matches!(c, '_' | '₀'..='₉')).then_some(exponent)
    }

    fn separate(&mut self, is_digit: bool) {
        if !is_digit || self.respelled.ends_with(|c: char| c.is_ascii_digit()) {
            self.respelled.push('_');
        }
    }

    fn index_digits(&mut self) -> Option<()> {
        let digits = Some(self.digits()).filter(|digits| !digits.is_empty())?;
        self.separate(true);
        self.respelled.push_str(digits);
        Some(())
    }

    /// TeX's `_1`.
    fn tex_digit(&mut self) -> Result<bool, Error> {
        let Some(digits) =
            self.attempt(|lexer| lexer.skip_any(&["_"]).then(|| lexer.digits()).filter(|digits| !digits.is_empty()))
        else {
            return Ok(false);
        };
        let digits = if digits.len() > 1 { self.first_digit(self.offset() - digits.len(), false)? } else { digits };
        self.separate(true);
        self.respelled.push_str(digits);
        Ok(true)
    }

    /// Integers with commas between them, and then the closing sign.
    fn integers(&mut self, close: &str) -> Option<()> {
        loop {
            self.blanks();
            self.index_digits()?;
            if !self.skip_any(&[","]) {
                return self.skip_any(&[close]).then_some(());
            }
        }
    }

    /// The `x(1)` of Singular and MATLAB, which Octave prints as `x (1)`.
    fn round_index(&mut self, stem: usize) -> Option<()> {
        (!self.is_tex && self.syntax != Some(Syntax::Mathematica)).then_some(())?;
        let is_spaced = self.respelled.len() == stem && self.eat(" ");
        let close = if self.eat("(") { ")" } else { (is_spaced && self.eat("[")).then_some("]")? };
        self.integers(close)?;
        // A last `(2)` is the number of an equation, unless such indices came before it.
        let is_last =
            || self.marks.with_round_index.is_empty() && crate::text::is_end(self.rest.trim_start_matches(','));
        (!is_spaced || self.syntax == Some(Syntax::Matlab) || !is_last()).then_some(())?;
        self.marks.with_round_index.entry(self.respelled.get(..stem)?.to_owned()).or_insert(self.start);
        Some(())
    }

    fn index(&mut self) -> Option<()> {
        if self.rest.starts_with(|c| matches!(c, '₀'..='₉')) {
            self.separate(true);
            while let Some((lowered, digit)) = ('₀'..='₉').zip('0'..='9').find(|(c, _)| self.rest.starts_with(*c)) {
                self.advance(lowered.len_utf8());
                self.respelled.push(digit);
            }
            // Julia writes x₁₋₂ and x₁ˏ₂ for two indices.
            let _separator = self.eat("₋") || self.eat("ˏ");
            return Some(());
        }
        let is_magma = self.respelled.starts_with(|c: char| c.is_ascii_uppercase());
        for (open, close) in [("[[", "]]"), ("[", "]"), ("_(", ")"), ("_{{", "}}"), ("_{", "}")] {
            if self.attempt(|lexer| lexer.eat(open).then(|| lexer.integers(close))?).is_some() {
                return Some(());
            }
        }
        if (is_magma && self.eat(".")) || (self.eat("_") && self.rest.starts_with(|c: char| c.is_ascii_digit())) {
            return self.index_digits();
        }
        // A subscript of letters: x_a, or x_{ab}.
        self.text.get(..self.offset())?.ends_with('_').then_some(())?;
        let letters = if self.eat("{") {
            Some(self.take(|byte| byte.is_ascii_alphanumeric())).filter(|_| self.eat("}"))?
        } else {
            self.rest
                .get(..1)
                .filter(|letter| letter.bytes().all(|byte| byte.is_ascii_alphabetic()) && self.eat(letter))?
        };
        self.separate(false);
        self.respelled.push_str(letters);
        (!letters.is_empty()).then_some(())
    }

    /// Mathematica's `Subscript[x, 1]`.
    fn subscript_call(&mut self) -> Option<()> {
        self.eat("Subscript[").then(|| self.blanks())?;
        if self.attempt(Self::long_name).is_none() {
            self.stem();
        }
        (!self.respelled.is_empty() && self.skip_any(&[","])).then(|| self.integers("]"))?
    }

    /// The arguments of SymPy's `Symbol('x', real=True)`.
    fn symbol_call(&mut self) -> Option<()> {
        let (arguments, after) =
            scan::bracket(scan::head(self.rest)).filter(|(inside, _)| !inside.contains("commutative"))?;
        let name =
            scan::unquoted(scan::split(arguments, |c| c == ',').next()?).filter(|name| crate::name::is_name(name))?;
        self.respelled.push_str(name);
        self.seek(scan::offset(self.text, after));
        Some(())
    }

    /// Mathematica's `\[Alpha]`.
    pub(super) fn long_name(&mut self) -> Option<()> {
        let name = self.eat(r"\[").then(|| self.take(|byte| byte.is_ascii_alphabetic()))?;
        (crate::name::is_greek(name.strip_prefix("Capital").unwrap_or(name)) && self.eat("]")).then_some(())?;
        self.respelled = name.strip_prefix("Capital").map_or_else(|| name.to_ascii_lowercase(), str::to_owned);
        Some(())
    }

    pub(super) fn is_percent_name(&self) -> bool {
        let word = self.word_after_percent();
        ["i", "e", "pi", "phi", "gamma"].contains(&word) || word.starts_with(|c: char| c.is_ascii_digit())
    }

    fn word_after_percent(&self) -> &str {
        let after = self.rest.get(1..).unwrap_or_default();
        after.split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default()
    }

    /// Maxima's constants, and the `%1` that stands for an earlier result.
    pub(super) fn percent_name(&mut self) -> Result<Token, Error> {
        self.advance(1);
        match self.take(is_word_byte) {
            "i" => Ok(Token::ImaginaryUnit),
            "e" | "pi" | "phi" | "gamma" => Err(not_algebraic(self.start, self.spelling())),
            _ => Err(Error::at(self.start, "this stands for another result, which is not here")
                .with_help("give the form alone, written out")),
        }
    }
}
