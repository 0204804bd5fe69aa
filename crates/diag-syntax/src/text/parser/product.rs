//! Factors and their product. An integer and the powers of variables gather in one term, and all else is multiplied in.

use super::{Item, Parser, Uses};
use crate::error::Error;
use crate::limits;
use crate::options::Syntax;
use crate::program::{Offset, Program, Step, wide};
use crate::text::calls::Function;
use crate::text::lexer::{Bracket, Gap, Token};
use crate::text::words::{Meaning, letters};

/// What waits for the operand that is being read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Waiting {
    Negate,
    Power(u32),
    Root(u32, u32),
    Numerator(u32),
    Denominator(u32),
}

#[derive(Default)]
pub(super) struct Product<'a> {
    negative: bool,
    digits: Option<&'a str>,
    powers: Vec<(u32, u32)>,
    /// Whether other factors have left a value in the program.
    has_value: bool,
    /// The place of a `/` whose divisor is being read.
    divisor: Option<u32>,
    follows_divisor: bool,
    /// A factor that touches a divisor, as in `1/2x`: where it starts, and how many variables came before it.
    touching: Option<(Offset, usize)>,
    waiting: Vec<Waiting>,
}

impl Product<'_> {
    pub(super) fn is_empty(&self) -> bool {
        !self.negative && self.digits.is_none() && self.powers.is_empty() && !self.has_value && self.waiting.is_empty()
    }

    pub(super) fn wants_argument(&self) -> bool {
        self.waiting.last().is_some_and(|waiting| *waiting != Waiting::Negate)
    }

    /// Leaves the product so far as one value.
    #[inline]
    fn gather(&mut self, program: &mut Program) -> Result<(), Error> {
        if !self.has_value || self.negative || self.digits.is_some() || !self.powers.is_empty() {
            program.term(std::mem::take(&mut self.negative), self.digits.take().unwrap_or("1"), &mut self.powers)?;
            self.powers.clear();
            if self.has_value {
                program.push(Step::Multiply);
            }
        }
        self.has_value = true;
        Ok(())
    }

    #[inline]
    pub(super) fn finish(&mut self, program: &mut Program) -> Result<(), Error> {
        self.gather(program)?;
        (self.has_value, self.follows_divisor) = (false, false);
        Ok(())
    }

    pub(super) fn divide(&mut self, program: &mut Program, place: u32) -> Result<(), Error> {
        self.divisor = Some(place);
        self.gather(program)
    }

    /// Before a factor that has no sign.
    pub(super) fn join(&mut self, touching: Option<(Offset, usize)>) {
        self.touching = touching.filter(|_| self.follows_divisor);
    }
}

impl Parser<'_, '_> {
    /// Reads one factor. Where a bracket opens, it reads the first factor inside.
    #[inline]
    pub(super) fn factor(&mut self) -> Result<(), Error> {
        loop {
            let product = &mut self.group.product;
            let is_plain = product.waiting.is_empty() && product.divisor.is_none();
            let item = self.item;
            match item {
                Item::Word(Meaning::Variable(variable)) => {
                    let exponent = self.variable(variable)?;
                    if is_plain && !matches!(self.item, Item::Token(Token::Caret)) {
                        self.group.product.powers.push((variable, exponent));
                        return self.factor_is_done();
                    }
                    self.program.term(false, "1", &mut vec![(variable, exponent)])?;
                }
                Item::Token(Token::Integer) => {
                    // Without braces, each argument of `\frac` is one digit.
                    if matches!(product.waiting.last(), Some(Waiting::Numerator(_) | Waiting::Denominator(_))) {
                        self.lexer.seek(self.lexer.start + 1);
                    }
                    let digits = self.lexer.spelling();
                    self.advance()?;
                    let product = &mut self.group.product;
                    if is_plain
                        && product.digits.is_none()
                        && !matches!(self.item, Item::Token(Token::Caret | Token::Exponent(_)))
                    {
                        product.digits = Some(digits);
                        return self.factor_is_done();
                    }
                    self.program.integer(false, digits)?;
                }
                Item::Token(Token::Minus) if product.waiting.is_empty() => {
                    product.negative = !product.negative;
                    self.advance()?;
                    continue;
                }
                _ if !self.operand()? => continue,
                _ => {}
            }
            if self.finish_factor()? {
                return Ok(());
            }
        }
    }

    /// Reads a variable and its literal exponent, and notes how it is used.
    #[inline]
    fn variable(&mut self, variable: u32) -> Result<u32, Error> {
        let (at, is_suffix) = (
            self.lexer.start,
            self.gap == Gap::None && matches!(self.previous, Item::Token(Token::Integer | Token::Decimal(_))),
        );
        self.variables_met += 1;
        let is_in_monomial = is_suffix || self.is_glued;
        self.advance()?;
        // Singular reads `2x` and `xy` as one token, so that `2x^2` is 4·x² there.
        let is_raised = !self.is_glued && matches!(self.item, Item::Token(Token::Exponent(_) | Token::Caret));
        if is_in_monomial && is_raised && self.lexer.syntax == Some(Syntax::Singular) {
            return Err(Error::new(
                "Singular raises all of the monomial before this power, and others its last letter".into(),
            )
            .with_help("write * between the factors, or add brackets"));
        }
        if wide(variable) >= self.habits.uses.len() {
            self.habits.uses.resize(wide(variable) + 1, Uses::default());
        }
        let Some(uses) = self.habits.uses.get_mut(wide(variable)) else { return Ok(1) };
        uses.is_free |= !is_suffix;
        // A space makes a product after a short name, but not in `ideal (x*y)`.
        let is_long = || {
            let parts = self.words.variables.get(wide(variable)).and_then(|variable| letters(&variable.name));
            parts.is_some_and(|parts| parts.len() > 2) && self.lexer.syntax != Some(Syntax::Mathematica)
        };
        if let Item::Token(Token::Open(bracket)) = self.item
            && ((self.gap == Gap::None && bracket == Bracket::Round) || (!self.lexer.is_tex && is_long()))
        {
            uses.called.get_or_insert(at);
            return Ok(1);
        }
        uses.is_used_uncalled = true;
        match self.item {
            // Under a root or in a fraction, the exponent belongs to all of that.
            Item::Token(Token::Exponent(exponent)) if self.group.product.waiting.is_empty() => {
                (uses.is_raised, uses.is_free, self.habits.raises) = (true, true, true);
                self.advance()?;
                self.refuse_second_power().map(|()| exponent)
            }
            _ => Ok(1),
        }
    }

    #[inline]
    fn refuse_second_power(&self) -> Result<(), Error> {
        match self.item {
            Item::Token(Token::Caret | Token::Exponent(_)) => Err(self.unexpected("an operator")),
            _ => Ok(()),
        }
    }

    /// Reads any other operand and returns true, or reads what comes before one.
    fn operand(&mut self) -> Result<bool, Error> {
        let place = self.place(self.lexer.start)?;
        let is_value = matches!(self.item, Item::Word(_) | Item::Token(Token::Decimal(_)));
        match self.item {
            Item::Token(Token::Decimal(0)) if self.lexer.spelling().contains('\\') => {
                self.program.integer(false, self.lexer.word())?
            }
            Item::Token(Token::Decimal(exponent)) => self.program.decimal(self.lexer.word(), exponent)?,
            Item::Word(Meaning::Named(index)) => self.program.push(Step::Named(index)),
            Item::Word(Meaning::ImaginaryUnit) => self.program.push(Step::ImaginaryUnit),
            Item::Token(Token::Plus) => {}
            Item::Token(Token::Minus) => self.wait(Waiting::Negate)?,
            Item::Token(Token::Fraction) => self.wait(Waiting::Numerator(place))?,
            Item::Token(Token::Root(index)) => {
                let mut ahead = self.lexer.clone();
                if self.lexer.spelling().starts_with('\\')
                    && ahead.next()? == Token::Integer
                    && ahead.spelling().len() > 1
                {
                    return Err(Error::new("LaTeX puts only the first digit under this root".into())
                        .with_help("put the number in braces"));
                }
                self.wait(Waiting::Root(index, place))?;
            }
            Item::Token(Token::Open(bracket)) => return self.open(bracket, None).map(|()| false),
            Item::Call(function, bracket) => return self.open(bracket, Some(function)).map(|()| false),
            _ => return Err(self.unexpected("a number, a variable or a bracket")),
        }
        self.advance().map(|()| is_value)
    }

    fn wait(&mut self, waiting: Waiting) -> Result<(), Error> {
        let list = &mut self.group.product.waiting;
        list.push(waiting);
        if list.len() > limits::NESTING { Err(limits::nested_too_deep()) } else { Ok(()) }
    }

    /// After an operand has left its value. Returns false if the factor needs another operand.
    pub(super) fn finish_factor(&mut self) -> Result<bool, Error> {
        loop {
            let waiting = self.group.product.waiting.last().copied();
            let is_tight = matches!(waiting, Some(Waiting::Root(..) | Waiting::Numerator(_) | Waiting::Denominator(_)));
            if let (false, Item::Token(power @ (Token::Caret | Token::Exponent(_)))) = (is_tight, self.item) {
                let place = self.place(self.lexer.start)?;
                if matches!(self.lexer.syntax, Some(Syntax::Matlab | Syntax::Macaulay2 | Syntax::Singular))
                    && matches!(waiting, Some(Waiting::Power(_)))
                {
                    return Err(Error::new("this system reads a power of a power from the left, unlike others".into())
                        .with_help("add brackets"));
                }
                self.habits.raises = true;
                self.advance()?;
                let Token::Exponent(exponent) = power else { return self.wait(Waiting::Power(place)).map(|()| false) };
                self.program.integer(false, &exponent.to_string())?;
                self.program.push(Step::Power(place));
                self.refuse_second_power()?;
            }
            match self.group.product.waiting.pop() {
                Some(Waiting::Negate) => self.program.push(Step::Negate),
                Some(Waiting::Power(place)) => self.program.push(Step::Power(place)),
                Some(Waiting::Root(2, place)) => Function::Root(2).apply(&mut self.program, 1, place)?,
                Some(Waiting::Root(index, place)) => {
                    self.program.integer(false, &index.to_string())?;
                    self.program.push(Step::RealRoot(place));
                }
                Some(Waiting::Numerator(place)) => return self.wait(Waiting::Denominator(place)).map(|()| false),
                Some(Waiting::Denominator(place)) => self.program.push(Step::Divide(place)),
                None => break,
            }
        }
        let product = &mut self.group.product;
        let divisor = product.divisor.take();
        match divisor {
            Some(place) => self.program.push(Step::Divide(place)),
            None if product.has_value => self.program.push(Step::Multiply),
            None => product.has_value = true,
        }
        self.factor_is_done()?;
        self.group.product.follows_divisor = divisor.is_some();
        Ok(true)
    }

    /// In `1/2x` the x cannot be under the line, but the root in `1/2sqrt(3)` can.
    #[inline]
    fn factor_is_done(&mut self) -> Result<(), Error> {
        self.group.product.follows_divisor = false;
        match self.group.product.touching.take() {
            Some((at, variables)) if variables == self.variables_met => {
                Err(Error::at(at, "this could be above or below the line of the fraction")
                    .with_help("add brackets, or write * before it"))
            }
            _ => Ok(()),
        }
    }
}
