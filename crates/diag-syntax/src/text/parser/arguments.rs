//! Calls of functions, and the arguments that are no polynomials: strings, the ring of a `Poly`, and `for t in roots`.

use super::{Item, Parser};
use crate::error::Error;
use crate::name::is_name;
use crate::scan;
use crate::text::calls::Function;
use crate::text::finite_field;
use crate::text::lexer::{Bracket, Lexer, Token};

/// The name in `for t in roots(…)`, and the text from the bracket on. `text` starts after the `for`.
fn roots_clause(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = scan::word(text.trim_start());
    let (word, rest) = scan::word(rest);
    let (function, rest) = scan::word(rest);
    ((word, function) == ("in", "roots") && is_name(name) && rest.starts_with('(')).then_some((name, rest))
}

impl<'a> Parser<'a, '_> {
    /// What the last word starts, if it is the name of a function or a keyword.
    pub(super) fn call(&mut self) -> Result<Option<Item>, Error> {
        let (word, at, rest) = (self.lexer.word(), self.lexer.start, self.lexer.rest());
        if word == "for"
            && self.group.function == Some(Function::SumOverRoots)
            && let Some((name, after)) = roots_clause(rest)
        {
            self.lexer.seek(scan::offset(self.lexer.text(), after));
            return self.words.admit(name, at).map(|variable| Some(Item::For(variable)));
        } else if word == "Mod"
            && let Some((_, modulus)) = scan::bracket(rest).and_then(|(inside, _)| scan::split_once(inside, ','))
        {
            return Err(if modulus.bytes().all(|byte| byte.is_ascii_digit()) {
                finite_field(at)
            } else {
                Error::at(at, "this is a number of a number field, as PARI/GP prints it").with_help(
                    "print lift(f), and give the generator its polynomial, as in the option `named = t: t^2-2`",
                )
            });
        }
        let Some(function) = Function::named(word, self.lexer.syntax) else { return Ok(None) };
        let openings =
            [("(", Bracket::Round), ("[", Bracket::Square), (r"{\left(", Bracket::Curly), (r"\left(", Bracket::Round)];
        Ok(openings
            .into_iter()
            .find(|(sign, _)| self.lexer.skip_any(&[sign]))
            .map(|(_, bracket)| Item::Call(function, bracket)))
    }

    /// The text of the arguments that are still to come. A call that is not closed has all the rest.
    fn rest_of_call(&self) -> &'a str {
        let (rest, mut depth) = (self.lexer.rest(), 1usize);
        let end = rest.find(|c| {
            depth = depth.saturating_add((c == '(').into()).saturating_sub((c == ')').into());
            depth == 0
        });
        end.and_then(|end| rest.get(..end)).unwrap_or(rest)
    }

    /// Just after a function's bracket has opened.
    pub(super) fn before_arguments(&mut self) -> Result<(), Error> {
        self.group.is_quoted = self.lexer.argument_quote();
        // The name for the roots is used before the `for` introduces it.
        if self.group.function == Some(Function::SumOverRoots) {
            if self.outer.iter().any(|group| group.function == Some(Function::SumOverRoots)) {
                return Err(
                    Error::new("a sum inside a sum over roots is not read".into()).with_help("write the inner sum out")
                );
            }
            let arguments = self.rest_of_call();
            let clause = arguments.rsplit_once("for ").and_then(|(_, clause)| roots_clause(clause));
            let last = scan::split(arguments, |c| c == ',').skip(2).last().filter(|name| is_name(name));
            if let Some(name) = clause.map(|(name, _)| name).or(last) {
                self.words.admit(name, self.lexer.start)?;
            }
        }
        Ok(())
    }

    /// At what ends an argument. Returns whether a factor must come, as [`Parser::operator`] does.
    pub(super) fn after_argument(&mut self) -> Result<bool, Error> {
        if self.item == Item::Token(Token::Stop) {
            if !(std::mem::take(&mut self.group.is_quoted) && ["'", "\""].contains(&self.lexer.spelling())) {
                return Ok(false);
            }
            self.advance()?;
        }
        match (self.item, self.group.function) {
            (Item::Token(Token::Comma), Some(function @ (Function::Poly | Function::Float))) => {
                let arguments = self.rest_of_call();
                if function == Function::Poly {
                    self.ring(arguments)?;
                }
                self.lexer.seek(self.lexer.offset().saturating_add(arguments.len()));
                self.advance()?;
            }
            (Item::Token(Token::Comma) | Item::For(_), function) => {
                self.finish_sum()?;
                if function == Some(Function::Sum) && self.group.arguments > 0 {
                    self.program.sum(2)?;
                }
                if let Item::For(variable) = self.item {
                    self.group.bound = Some(variable);
                }
                self.group.arguments = self.group.arguments.saturating_add(1);
                return self.advance().map(|()| true);
            }
            _ => {}
        }
        Ok(false)
    }

    /// Takes note of the variables of a `Poly`, and refuses its domain if that is finite.
    fn ring(&mut self, arguments: &str) -> Result<(), Error> {
        if ["modulus", "GF(", "FF(", r"\mathbb{F}"].iter().any(|word| arguments.contains(word)) {
            return Err(finite_field(self.lexer.offset()));
        }
        for argument in scan::split(arguments, |c| c == ',').take_while(|argument| !argument.contains('=')) {
            let mut lexer = Lexer::new(argument, self.lexer.syntax, self.lexer.is_tex);
            while let Ok(token) = lexer.next()
                && token != Token::End
            {
                self.generators.extend((token == Token::Word).then(|| lexer.word().to_owned()));
            }
        }
        Ok(())
    }
}
