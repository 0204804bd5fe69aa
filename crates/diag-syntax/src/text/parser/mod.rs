//! From tokens to a program. Open brackets wait on a list, so that no input can overflow the stack.

use std::ops::Range;

use super::Settings;
use super::calls::Function;
use super::header::Header;
use super::layout::Layout;
use super::lexer::{Bracket, Gap, Lexer, Token};
use super::planar::ONE_LINE;
use super::words::{Meaning, Reading, Variable, Words, unknown_function};
use crate::error::{Error, quote};
use crate::limits;
use crate::options::Syntax;
use crate::program::{Offset, Program, Step, narrow};

mod arguments;
mod expanded;
mod product;

use product::Product;

/// One reading of a text, and how its author writes products.
pub(super) struct Parsed<'a> {
    pub(super) program: Program,
    pub(super) variables: Vec<Variable>,
    pub(super) habits: Habits,
    /// The variables that the calls of `Poly` list.
    pub(super) generators: Vec<String>,
    pub(super) lexer: Lexer<'a>,
}

#[derive(Default)]
pub(super) struct Habits {
    /// Whether a `*`, or a space between two variables, makes a product.
    pub(super) separates: bool,
    /// Whether a variable directly follows a number or an exponent.
    pub(super) joins: bool,
    pub(super) raises: bool,
    /// For each variable, what it was seen to do.
    pub(super) uses: Vec<Uses>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Uses {
    /// Where a bracket first follows it, as one follows a function.
    pub(super) called: Option<Offset>,
    pub(super) is_used_uncalled: bool,
    pub(super) is_raised: bool,
    /// Whether it ever stands anywhere but directly after a number, as the `i` of `3i` does.
    pub(super) is_free: bool,
}

/// A token with its word resolved.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Item {
    Token(Token),
    Word(Meaning),
    Call(Function, Bracket),
    /// `for t in roots`, with the variable.
    For(u32),
}

/// A sum that is being read: all of the text, or what is in one pair of brackets.
#[derive(Default)]
struct Group<'a> {
    open: Option<(Bracket, Offset)>,
    function: Option<Function>,
    arguments: usize,
    /// Whether the first argument is a string that is still open, as in `Float('0.5')`.
    is_quoted: bool,
    /// In a sum over roots, the variable that names them.
    bound: Option<u32>,
    terms: usize,
    /// The summands that are not yet added up.
    waiting: usize,
    /// What joins the sum to the one before it: `=` or `\over`.
    relation: Option<(Token, Offset)>,
    product: Product<'a>,
}

struct Parser<'a, 'b> {
    lexer: Lexer<'a>,
    words: Words<'b>,
    layout: &'b Layout<'b>,
    base: Offset,
    has_label: bool,
    item: Item,
    gap: Gap,
    previous: Item,
    /// The meanings of the last word that are still to come.
    queue: Range<usize>,
    group: Group<'a>,
    outer: Vec<Group<'a>>,
    program: Program,
    habits: Habits,
    generators: Vec<String>,
    variables_met: usize,
    /// Whether the current item is part of one word with the one before it.
    is_glued: bool,
}

pub(super) fn parse<'a>(
    header: &Header<'a>,
    layout: &Layout,
    settings: &Settings,
    reading: Reading,
) -> Result<Parsed<'a>, Error> {
    let start = Item::Token(Token::End);
    let mut parser = Parser {
        lexer: header.body.clone(),
        words: Words::new(*settings, reading),
        layout,
        base: settings.base,
        has_label: header.label.is_some(),
        item: start,
        gap: Gap::None,
        previous: start,
        queue: 0..0,
        group: Group::default(),
        outer: Vec::new(),
        program: Program::default(),
        habits: Habits::default(),
        generators: Vec::new(),
        variables_met: 0,
        is_glued: false,
    };
    parser.run().map_err(|error| error.or_at(parser.lexer.start))?;
    let Parser { program, words, mut habits, generators, lexer, .. } = parser;
    habits.uses.resize(words.variables.len(), Uses::default());
    Ok(Parsed { program, variables: words.variables, habits, generators, lexer })
}

impl Parser<'_, '_> {
    fn run(&mut self) -> Result<(), Error> {
        self.advance()?;
        loop {
            self.factor()?;
            while !self.operator()? {
                let Item::Token(Token::Close(bracket)) = self.item else { return self.end() };
                self.close(bracket)?;
                if !self.finish_factor()? {
                    break;
                }
            }
        }
    }

    #[inline]
    fn advance(&mut self) -> Result<(), Error> {
        self.previous = self.item;
        self.is_glued = !self.queue.is_empty();
        if !self.is_glued {
            let token = self.lexer.next()?;
            self.gap = self.lexer.gap;
            self.item = match token {
                Token::Word => match self.words.recall(self.lexer.word().as_bytes()) {
                    Some(meaning) if !self.lexer.rest().starts_with(['(', '[']) => Item::Word(meaning),
                    _ => self.word()?,
                },
                Token::ImaginaryUnit => Item::Word(Meaning::ImaginaryUnit),
                _ => Item::Token(token),
            };
        } else {
            (self.gap, self.item) = (Gap::None, self.queued());
        }
        Ok(())
    }

    fn queued(&mut self) -> Item {
        match self.queue.next().and_then(|index| self.words.meanings.get(index)) {
            Some(&Meaning::Exponent(exponent)) => Item::Token(Token::Exponent(exponent)),
            Some(&meaning) => Item::Word(meaning),
            None => Item::Token(Token::End),
        }
    }

    fn word(&mut self) -> Result<Item, Error> {
        let (word, at) = (self.lexer.word(), self.lexer.start);
        if !self.words.is_declared(word)
            && let Some(item) = self.call()?
        {
            return Ok(item);
        }
        let word = self.lexer.word();
        if self.lexer.rest().starts_with('[') && !self.lexer.is_tex && !self.words.is_declared(word) {
            let error = Error::at(at, format!("{} is a function, or has an index that is no number", quote(word)));
            return Err(error.with_help("write * for a product, and name an algebraic number with the option `named`"));
        }
        // Where the variables are listed, an unknown word before a bracket is more likely a function than a parameter.
        let is_called = self.lexer.rest().starts_with('(') && self.words.are_listed();
        let meanings = self.words.resolve(word, at, self.lexer.is_upright(word));
        self.queue = meanings
            .map_err(|error| if is_called && !error.is_limit() { unknown_function(at, word) } else { error })?;
        Ok(self.queued())
    }

    /// The offset that a step of the program carries.
    fn place(&self, at: Offset) -> Result<u32, Error> {
        narrow(self.base + self.layout.origin(at))
    }

    fn open(&mut self, bracket: Bracket, function: Option<Function>) -> Result<(), Error> {
        if self.outer.len() == limits::NESTING {
            return Err(limits::nested_too_deep());
        }
        let group = Group { open: Some((bracket, self.lexer.start)), function, ..Group::default() };
        self.outer.push(std::mem::replace(&mut self.group, group));
        if function.is_some() {
            self.before_arguments()?;
        }
        self.advance()
    }

    fn close(&mut self, mut bracket: Bracket) -> Result<(), Error> {
        // SymPy's LaTeX puts arguments in `{\left( \right)}`.
        if self.group.function.is_some()
            && self.group.open.is_some_and(|open| open.0 == Bracket::Curly)
            && self.lexer.skip_any(&["}"])
        {
            bracket = Bracket::Curly;
        }
        let Some((_, at)) = self.group.open.filter(|open| open.0 == bracket) else {
            return Err(Error::new(format!("this {} closes no bracket of its kind", quote(self.lexer.spelling()))));
        };
        let is_divided = self.group.relation.is_some();
        self.finish_sum()?;
        let mut inner = std::mem::replace(&mut self.group, self.outer.pop().unwrap_or_default());
        if let Some(variable) = inner.bound {
            self.program.term(false, "1", &mut vec![(variable, 1)])?;
            inner.arguments = inner.arguments.saturating_add(1);
        }
        if let Some(function) = inner.function {
            let place = self.place(at)?;
            function.apply(&mut self.program, inner.arguments + 1, place).map_err(|error| error.or_at(at))?;
        } else if self.lexer.is_tex
            && bracket == Bracket::Curly
            && inner.terms > 1
            && !is_divided
            && !self.group.product.wants_argument()
        {
            let is_all = self.group.product.is_empty()
                && self
                    .lexer
                    .clone()
                    .next()
                    .is_ok_and(|next| matches!(next, Token::Stop | Token::End | Token::Over | Token::Close(_)));
            if !is_all {
                return Err(Error::at(at, "LaTeX does not print these braces, so the sum in them has two meanings")
                    .with_help("use round brackets"));
            }
        }
        self.advance()
    }

    #[inline]
    fn finish_term(&mut self) -> Result<(), Error> {
        self.group.product.finish(&mut self.program)?;
        self.group.terms += 1;
        self.program.summand(&mut self.group.waiting)
    }

    fn finish_sum(&mut self) -> Result<(), Error> {
        self.finish_term()?;
        self.program.sum(std::mem::take(&mut self.group.waiting))?;
        match self.group.relation.take() {
            Some((Token::Over, at)) => self.program.push(Step::Divide(self.place(at)?)),
            Some((_, at)) => {
                let place = self.place(at)?;
                Function::Equation.apply(&mut self.program, 2, place)?;
            }
            None => {}
        }
        Ok(())
    }

    /// Reads what follows a factor. Returns whether another factor must come.
    #[inline]
    fn operator(&mut self) -> Result<bool, Error> {
        let (at, is_outermost) = (self.lexer.start, self.outer.is_empty());
        match self.item {
            Item::Token(Token::Times) => self.habits.separates = true,
            // The sign belongs to the next factor.
            Item::Token(Token::Plus | Token::Minus) => {
                self.finish_term()?;
                return self.expanded_terms().map(|()| true);
            }
            Item::Token(Token::Slash) => {
                let place = self.place(at)?;
                self.group.product.divide(&mut self.program, place)?;
            }
            Item::Token(Token::Comma | Token::Stop) | Item::For(_) if self.group.function.is_some() => {
                return self.after_argument();
            }
            Item::Token(relation @ (Token::Equals | Token::DoubleEquals | Token::Over))
                if is_outermost || relation == Token::Over =>
            {
                let mut ahead = self.lexer.clone();
                let is_zero = ahead.next()? == Token::Integer && ahead.spelling() == "0";
                if self.group.relation.is_some() || (self.has_label && relation == Token::Equals && !is_zero) {
                    return Err(
                        Error::new("this is a chain of equations".into()).with_help("keep one side, or one equation")
                    );
                }
                self.finish_sum()?;
                self.group.relation = Some((relation, at));
            }
            Item::Token(Token::Integer | Token::Decimal(_) | Token::Open(_) | Token::Fraction | Token::Root(_))
            | Item::Word(_)
            | Item::Call(..) => {
                return self.implicit_product().map(|()| true);
            }
            _ => return Ok(false),
        }
        self.advance().map(|()| true)
    }

    /// Two factors with no sign between them.
    fn implicit_product(&mut self) -> Result<(), Error> {
        let is_number = |item| matches!(item, Item::Token(Token::Integer | Token::Decimal(_)));
        let (is_tex, is_mathematica) = (self.lexer.is_tex, self.lexer.syntax == Some(Syntax::Mathematica));
        if self.gap == Gap::Line && (self.outer.is_empty() || is_number(self.item)) {
            let error =
                Error::new("this line starts a second expression: no operator joins it to the one before".into());
            return Err(error.with_help("give the form alone, or use the option `lines` for one form a line"));
        }
        if is_number(self.item) && (is_number(self.previous) || !(is_tex || is_mathematica)) {
            let error = Error::new("an operator is missing before this number".into());
            return Err(error.with_help("write * for a product and ^ for a power, and no spaces in a number"));
        }
        if self.item == Item::Token(Token::Fraction)
            && self.previous == Item::Token(Token::Integer)
            && self.is_at_plain_fraction()
        {
            return Err(Error::new("this could be a product or a mixed number".into())
                .with_help(r"write \cdot or + before the fraction"));
        }
        if self.item == Item::Token(Token::Open(Bracket::Round)) {
            self.refuse_number_in_brackets()?;
        }
        match (self.previous, self.gap, self.item) {
            (Item::Word(_), Gap::Space, Item::Word(_)) => self.habits.separates = true,
            (
                Item::Token(Token::Integer | Token::Decimal(_) | Token::Exponent(_)),
                Gap::None,
                Item::Word(Meaning::Variable(_)),
            ) => {
                self.habits.joins |= !["i", "j"].contains(&self.lexer.word());
            }
            _ => {}
        }
        let is_tight =
            self.gap == Gap::None && !matches!(self.lexer.syntax, Some(Syntax::Mathematica | Syntax::Singular));
        self.group.product.join(is_tight.then_some((self.lexer.start, self.variables_met)));
        Ok(())
    }

    /// In `0.1(6)`, and in a last `(2)` that stands apart, the number is unlikely to be a factor.
    fn refuse_number_in_brackets(&self) -> Result<(), Error> {
        let rest = self.lexer.rest();
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let Some(after) = after.strip_prefix(')').filter(|_| after.len() < rest.len()) else { return Ok(()) };
        let is_last = || {
            let next = Lexer::new(after, self.lexer.syntax, self.lexer.is_tex).next();
            after.starts_with(['$', '\\']) || matches!(next, Ok(Token::End | Token::Stop | Token::Comma))
        };
        let (meaning, fix) = match (self.previous, self.gap) {
            (Item::Token(Token::Decimal(_)), Gap::None) => ("digits that repeat", "write a fraction"),
            (_, Gap::Space) if is_last() => ("the number of an equation", "leave it out"),
            _ => return Ok(()),
        };
        Err(Error::new(format!("this could be a factor, or {meaning}")).with_help(format!("{fix}, or put * before it")))
    }

    /// Whether `\frac` is followed by two integers.
    fn is_at_plain_fraction(&self) -> bool {
        let rest = self.lexer.rest().trim_start();
        let digits_in_braces = |text: &'_ str| {
            let inside = text.strip_prefix('{')?;
            Some(text.len() - inside.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix('}')?.len())
        };
        let both = digits_in_braces(rest).and_then(|length| digits_in_braces(rest.get(length..)?));
        both.is_some() || matches!(rest.as_bytes(), [b'0'..=b'9', b'0'..=b'9', ..])
    }

    fn end(&mut self) -> Result<(), Error> {
        let is_closing = |item| matches!(item, Item::Token(Token::Stop | Token::Colon | Token::Comma));
        let (first, at) = (self.item, self.lexer.start);
        while is_closing(self.item) {
            self.advance()?;
        }
        match (self.group.open, self.item, first) {
            (None, Item::Token(Token::End), _) => self.finish_sum(),
            (Some((_, open)), Item::Token(Token::End), _) => Err(Error::at(open, "this bracket is not closed")),
            (_, _, Item::Token(Token::Comma)) => Err(Error::at(at, "a comma is no part of a polynomial").with_help(
                "write a decimal comma as a point, and no separators in a number; for several forms use the option `lines` or the option `together`",
            )),
            _ if is_closing(first) => Err(Error::new("there is more after the end of the form".into())
                .with_help("give the form alone, or use the option `lines` for one form a line")),
            _ => Err(self.unexpected("an operator")),
        }
    }

    fn unexpected(&self, wanted: &str) -> Error {
        match self.item {
            Item::Token(Token::Dots) => Error::new("part of the polynomial is left out or cut off here".into())
                .with_help(format!("write all of it to a file; {ONE_LINE}")),
            Item::Token(Token::End) if self.previous == Item::Token(Token::End) => {
                Error::new("the input is empty: it holds no polynomial".into())
            }
            Item::Token(Token::End) => Error::at(
                self.lexer.text().trim_end().len(),
                format!("the input ends where {wanted} should be; is it cut off?"),
            ),
            Item::Token(Token::Caret | Token::Exponent(_))
                if matches!(self.previous, Item::Token(Token::Exponent(_))) =>
            {
                Error::new("a power of a power needs brackets".into())
            }
            _ => Error::new(format!("expected {wanted}, not {}", quote(self.lexer.spelling()))),
        }
    }
}
