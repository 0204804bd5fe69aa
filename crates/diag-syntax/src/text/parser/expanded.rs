//! A fast path for the bulk of a long input: terms such as `- 12*x1^2*x7` and `+ (3 - 4*I)*x2*x5^2`, in words that
//! were met before.
//!
//! It takes a term only if a sign follows it, and leaves everything else to the tokens. The fuzz target `text` holds
//! the two ways against each other.

use super::{Item, Parser};
use crate::error::Error;
use crate::limits;
use crate::program::{Step, wide};
use crate::text::lexer::Token;
use crate::text::words::Meaning;

fn run(text: &[u8], test: impl Fn(&u8) -> bool) -> (&[u8], &[u8]) {
    text.split_at_checked(text.iter().position(|byte| !test(byte)).unwrap_or(text.len())).unwrap_or_default()
}

fn after_space(text: &[u8]) -> &[u8] {
    text.strip_prefix(b" ").unwrap_or(text)
}

fn is_in_word(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}

/// `(a + b*w)` for a number w. Each integer comes with whether it is negative.
struct Bracket<'t> {
    integers: [(bool, &'t str); 2],
    number: Step,
}

impl Parser<'_, '_> {
    /// Reads such terms from the current sign on, and stops at the sign of the first other term.
    pub(super) fn expanded_terms(&mut self) -> Result<(), Error> {
        // The first `*` goes the slow way, because it tells how the author writes.
        if self.lexer.is_tex || !self.habits.separates {
            return Ok(());
        }
        let (text, start, mut powers) = (self.lexer.text(), self.lexer.offset(), Vec::new());
        let (mut negative, mut at) = (self.item == Item::Token(Token::Minus), start);
        while let Some(rest) = text.as_bytes().get(at..).map(after_space)
            && let (bracket, term) = self.bracket(rest).map_or((None, rest), |(bracket, term)| (Some(bracket), term))
            && let Some((digits, [sign, after @ ..])) = self.expanded_term(term, &mut powers)
            && (bracket.is_none() || digits == 0)
        {
            let first = text.len() - rest.len();
            let digits = text.get(first..first + digits).filter(|digits| !digits.is_empty()).unwrap_or("1");
            self.variables_met += powers.len();
            if let Some(bracket) = &bracket {
                self.push_bracket(bracket).map_err(|error| error.or_at(first))?;
            }
            self.program.term(negative, digits, &mut powers).map_err(|error| error.or_at(first))?;
            if bracket.is_some() {
                self.program.push(Step::Multiply);
            }
            self.program.summand(&mut self.group.waiting)?;
            self.group.terms += 1;
            (negative, at) = (*sign == b'-', text.len() - after.len());
        }
        if at > start {
            self.lexer.seek(at - 1);
            self.advance()?;
        }
        Ok(())
    }

    /// A coefficient in brackets, and the text after its `*`.
    #[inline]
    fn bracket<'t>(&self, text: &'t [u8]) -> Option<(Bracket<'t>, &'t [u8])> {
        let inside = text.strip_prefix(b"(").filter(|_| self.outer.len() < limits::NESTING)?;
        let (first, rest) = run(inside.strip_prefix(b"-").unwrap_or(inside), u8::is_ascii_digit);
        let [sign @ (b'+' | b'-'), rest @ ..] = after_space(rest) else { return None };
        let (second, rest) = run(after_space(rest), u8::is_ascii_digit);
        let (word, rest) = run(rest.strip_prefix(b"*")?, is_in_word);
        let number = match self.words.recall(word)? {
            Meaning::ImaginaryUnit => Step::ImaginaryUnit,
            Meaning::Named(index) => Step::Named(index),
            _ => return None,
        };
        let [first, second] = [first, second].map(|digits| str::from_utf8(digits).ok().filter(|it| !it.is_empty()));
        let integers = [(inside.starts_with(b"-"), first?), (*sign == b'-', second?)];
        Some((Bracket { integers, number }, rest.strip_prefix(b")*")?))
    }

    /// The steps that the tokens would give.
    fn push_bracket(&mut self, &Bracket { integers: [first, second], number }: &Bracket) -> Result<(), Error> {
        let mut waiting = 0;
        self.program.integer(first.0, first.1)?;
        self.program.summand(&mut waiting)?;
        self.program.push(number);
        self.program.integer(second.0, second.1)?;
        self.program.push(Step::Multiply);
        self.program.summand(&mut waiting)
    }

    /// The length of the coefficient, and the text from the next sign on.
    #[inline]
    fn expanded_term<'t>(&self, text: &'t [u8], powers: &mut Vec<(u32, u32)>) -> Option<(usize, &'t [u8])> {
        powers.clear();
        let (digits, mut rest) = run(text, u8::is_ascii_digit);
        if !digits.is_empty() {
            rest = rest.strip_prefix(b"*")?;
        }
        loop {
            let (word, after) = run(rest, is_in_word);
            let Meaning::Variable(variable) = self.words.recall(word)? else { return None };
            let (exponent, after) = match after {
                [b'^', after @ ..] | [b'*', b'*', after @ ..] => {
                    Some(run(after, u8::is_ascii_digit)).filter(|(digits, _)| (1..9).contains(&digits.len()))?
                }
                _ => (&[][..], after),
            };
            // A use that tells something new about the variable goes the slow way too.
            self.habits
                .uses
                .get(wide(variable))
                .filter(|uses| uses.is_free && uses.is_used_uncalled && (uses.is_raised || exponent.is_empty()))?;
            let value = exponent.iter().fold(0, |value, digit| 10 * value + u32::from(digit - b'0'));
            powers.push((variable, if exponent.is_empty() { 1 } else { value }));
            match (after, after_space(after)) {
                ([b'*', more @ ..], _) => rest = more,
                (_, end @ [b'+' | b'-', b' ' | b'(' | b'0'..=b'9' | b'a'..=b'z', ..]) => {
                    return Some((digits.len(), end));
                }
                _ => return None,
            }
        }
    }
}
