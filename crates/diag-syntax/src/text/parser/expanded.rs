//! A fast path for the bulk of a long input: terms such as `- 12*x1^2*x7`, in variables that were met before.
//!
//! It takes a term only if a sign follows it, and leaves everything else to the tokens. The fuzz target `text` holds
//! the two ways against each other.

use super::{Item, Parser};
use crate::error::Error;
use crate::program::wide;
use crate::text::lexer::Token;
use crate::text::words::Meaning;

fn run(text: &[u8], test: impl Fn(&u8) -> bool) -> (&[u8], &[u8]) {
    text.split_at_checked(text.iter().position(|byte| !test(byte)).unwrap_or(text.len())).unwrap_or_default()
}

fn after_space(text: &[u8]) -> &[u8] {
    text.strip_prefix(b" ").unwrap_or(text)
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
            && let Some((digits, [sign, after @ ..])) = self.expanded_term(rest, &mut powers)
        {
            let first = text.len() - rest.len();
            let digits = text.get(first..first + digits).filter(|digits| !digits.is_empty()).unwrap_or("1");
            self.variables_met += powers.len();
            self.program.term(negative, digits, &mut powers).map_err(|error| error.or_at(first))?;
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

    /// The length of the coefficient, and the text from the next sign on.
    #[inline]
    fn expanded_term<'t>(&self, text: &'t [u8], powers: &mut Vec<(u32, u32)>) -> Option<(usize, &'t [u8])> {
        powers.clear();
        let (digits, mut rest) = run(text, u8::is_ascii_digit);
        if !digits.is_empty() {
            rest = rest.strip_prefix(b"*")?;
        }
        loop {
            let (word, after) = run(rest, |byte| byte.is_ascii_alphanumeric() || *byte == b'_');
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
                (_, end @ [b'+' | b'-', b' ' | b'0'..=b'9' | b'a'..=b'z', ..]) => return Some((digits.len(), end)),
                _ => return None,
            }
        }
    }
}
