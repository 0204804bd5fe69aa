//! Reads the value of `forms` from JSON. It is most of a certificate, and this is several times faster than serde.
//!
//! It knows a part of JSON only: keys in the writer's order, and strings without escapes. It gives up on anything
//! else, and serde then reads the whole text and words any error.

use crate::{Form, Term};

/// The forms, and the text with an empty list in their place.
///
/// If that text is a certificate, the list is its `forms`: no other object has this key, and no string value is followed
/// by a colon.
pub(crate) fn cut_forms(text: &str) -> Option<(Vec<Form>, String)> {
    const KEY: &str = "\"forms\":";
    let start = text.find(KEY)? + KEY.len();
    let mut scanner = Scanner { text, rest: text.as_bytes().get(start..)? };
    let mut forms = Vec::new();
    scanner.list(&mut forms, Scanner::form)?;
    Some((forms, [text.get(..start)?, "[]", text.get(scanner.at()..)?].concat()))
}

struct Scanner<'a> {
    text: &'a str,
    /// The end of the text that is still to be read.
    rest: &'a [u8],
}

impl<'a> Scanner<'a> {
    #[inline(always)]
    fn at(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// Takes these bytes, if they come next.
    #[inline(always)]
    fn take<const N: usize>(&mut self, bytes: &[u8; N]) -> bool {
        self.rest.strip_prefix(bytes).map(|rest| self.rest = rest).is_some()
    }

    #[inline(always)]
    fn skip_space(&mut self) {
        while let [b' ' | b'\n' | b'\r' | b'\t', rest @ ..] = self.rest {
            self.rest = rest;
            self.take(b"        ");
        }
    }

    /// Takes a sign, if it comes next or after white space.
    #[inline(always)]
    fn sign(&mut self, sign: u8) -> Option<()> {
        if !self.take(&[sign]) {
            self.skip_space();
            self.take(&[sign]).then_some(())?;
        }
        Some(())
    }

    /// A comma, most often with the writer's one space.
    #[inline(always)]
    fn comma(&mut self) -> Option<()> {
        if self.take(b", ") { Some(()) } else { self.sign(b',') }
    }

    #[inline(always)]
    fn string(&mut self) -> Option<&'a str> {
        self.sign(b'"')?;
        let is_special = |byte: u8| (byte < b' ') | (byte == b'"') | (byte == b'\\');
        // A test of a whole chunk has no branch, so it becomes a few vector instructions.
        let is_plain = |chunk: &&[u8; 16]| !chunk.iter().fold(false, |found, &byte| found | is_special(byte));
        let (start, skipped) = (self.at(), 16 * self.rest.as_chunks().0.iter().take_while(is_plain).count());
        let length = skipped + self.rest.get(skipped..)?.iter().position(|&byte| is_special(byte))?;
        self.rest = self.rest.get(length..)?.strip_prefix(b"\"")?;
        self.text.get(start..start + length)
    }

    #[inline(always)]
    fn digit(&mut self) -> Option<u32> {
        let [digit @ b'0'..=b'9', rest @ ..] = self.rest else { return None };
        self.rest = rest;
        Some(u32::from(digit - b'0'))
    }

    /// A fraction, an exponent or a digit after a leading 0 is left unread, and no caller expects one.
    #[inline(always)]
    fn integer(&mut self) -> Option<u32> {
        let mut value = match self.digit() {
            Some(first) => first,
            None => {
                self.skip_space();
                self.digit()?
            }
        };
        while value > 0
            && let Some(next) = self.digit()
        {
            value = value.checked_mul(10)?.checked_add(next)?;
        }
        Some(value)
    }

    /// Appends the items of a list.
    #[inline(always)]
    fn list<T>(&mut self, items: &mut Vec<T>, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<()> {
        self.sign(b'[')?;
        if self.sign(b']').is_some() {
            return Some(());
        }
        loop {
            items.push(item(self)?);
            if self.comma().is_none() {
                return self.sign(b']');
            }
        }
    }

    /// Takes a key, with the byte before it and the colon after it.
    fn key(&mut self, before: u8, name: &str) -> Option<()> {
        self.sign(before)?;
        self.string().filter(|key| *key == name)?;
        self.sign(b':')
    }

    fn form(&mut self) -> Option<Form> {
        self.key(b'{', "degree")?;
        let (degree, mut terms, mut powers) = (self.integer()?, Vec::new(), Vec::new());
        self.key(b',', "terms")?;
        self.list(&mut terms, |scanner| scanner.term(&mut powers))?;
        self.sign(b'}').map(|()| Form { degree, terms })
    }

    /// The monomial is gathered in `powers`, so that its own list is allocated once and has no spare room.
    #[inline(always)]
    fn term(&mut self, powers: &mut Vec<(u32, u32)>) -> Option<Term> {
        self.sign(b'[')?;
        let coefficient = self.string()?;
        self.comma()?;
        powers.clear();
        self.list(powers, Self::power)?;
        self.sign(b']').map(|()| (coefficient.to_owned(), powers.clone()))
    }

    #[inline(always)]
    fn power(&mut self) -> Option<(u32, u32)> {
        self.sign(b'[')?;
        let variable = self.integer()?;
        self.comma()?;
        let exponent = self.integer()?;
        self.sign(b']').map(|()| (variable, exponent))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FORMS: &str = r#" [{"degree": 3, "terms": [["-1/2 3", [[0, 2], [429496729, 10]]],
        ["1234567890123456789012345678901234567890", []]]}, {"degree":0,"terms":[]}]"#;

    /// The forms, if they are all of the text.
    fn scanned(text: &str) -> Option<Vec<Form>> {
        let (forms, rest) = cut_forms(&format!("\"forms\":{text}"))?;
        (rest.trim_end_matches([' ', '\n', '\r', '\t']) == "\"forms\":[]").then_some(forms)
    }

    #[test]
    fn whatever_it_reads_serde_reads_alike() {
        assert_eq!(scanned(FORMS).unwrap().len(), 2);
        for (at, removed) in (0..FORMS.len()).flat_map(|at| [(at, 0), (at, 1)]) {
            for inserted in (0..128).map(char::from).chain(['é']).map(String::from).chain([String::new()]) {
                let text = [&FORMS[..at], &inserted, &FORMS[at + removed..]].concat();
                if let Some(forms) = scanned(&text) {
                    assert_eq!(serde_json::from_str(&text).ok(), Some(forms), "{text}");
                }
            }
        }
    }
}
