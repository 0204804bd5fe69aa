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
    let mut scanner = Scanner { text, at: start };
    let mut forms = Vec::new();
    scanner.list(&mut forms, Scanner::form)?;
    Some((forms, [text.get(..start)?, "[]", text.get(scanner.at..)?].concat()))
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    /// Takes the next byte that is no white space.
    #[inline(always)]
    fn next(&mut self) -> Option<u8> {
        loop {
            let byte = *self.text.as_bytes().get(self.at)?;
            self.at += 1;
            if byte > b' ' || !matches!(byte, b' ' | b'\n' | b'\r' | b'\t') {
                return Some(byte);
            }
        }
    }

    #[inline(always)]
    fn expect(&mut self, byte: u8) -> Option<()> {
        (self.next()? == byte).then_some(())
    }

    #[inline(always)]
    fn string(&mut self) -> Option<&'a str> {
        self.expect(b'"')?;
        let rest = self.text.get(self.at..)?;
        let is_special = |byte: u8| (byte < b' ') | (byte == b'"') | (byte == b'\\');
        // A test of a whole chunk has no branch, so it becomes a few vector instructions.
        let is_plain = |chunk: &&[u8; 16]| !chunk.iter().fold(false, |found, &byte| found | is_special(byte));
        let skipped = 16 * rest.as_bytes().as_chunks().0.iter().take_while(is_plain).count();
        let length = skipped + rest.as_bytes().get(skipped..)?.iter().position(|&byte| is_special(byte))?;
        self.at += length + 1;
        rest.get(..length).filter(|_| rest.as_bytes().get(length) == Some(&b'"'))
    }

    /// A fraction, an exponent or a digit after a leading 0 is left unread, and no caller expects one.
    #[inline(always)]
    fn integer(&mut self) -> Option<u32> {
        let digit = |byte: u8| char::from(byte).to_digit(10);
        let mut value = digit(self.next()?)?;
        while let Some(next) = digit(*self.text.as_bytes().get(self.at)?).filter(|_| value > 0) {
            value = value.checked_mul(10)?.checked_add(next)?;
            self.at += 1;
        }
        Some(value)
    }

    /// Appends the items of a list.
    #[inline(always)]
    fn list<T>(&mut self, items: &mut Vec<T>, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<()> {
        self.expect(b'[')?;
        if self.next()? == b']' {
            return Some(());
        }
        self.at -= 1;
        loop {
            items.push(item(self)?);
            match self.next()? {
                b',' => {}
                last => return (last == b']').then_some(()),
            }
        }
    }

    /// Takes a key, with the byte before it and the colon after it.
    fn key(&mut self, before: u8, name: &str) -> Option<()> {
        self.expect(before)?;
        self.string().filter(|key| *key == name)?;
        self.expect(b':')
    }

    fn form(&mut self) -> Option<Form> {
        self.key(b'{', "degree")?;
        let (degree, mut terms, mut powers) = (self.integer()?, Vec::new(), Vec::new());
        self.key(b',', "terms")?;
        self.list(&mut terms, |scanner| scanner.term(&mut powers))?;
        self.expect(b'}').map(|()| Form { degree, terms })
    }

    /// The monomial is gathered in `powers`, so that its own list is allocated once and has no spare room.
    #[inline(always)]
    fn term(&mut self, powers: &mut Vec<(u32, u32)>) -> Option<Term> {
        self.expect(b'[')?;
        let coefficient = self.string()?;
        self.expect(b',')?;
        powers.clear();
        self.list(powers, Self::power)?;
        self.expect(b']').map(|()| (coefficient.to_owned(), powers.clone()))
    }

    #[inline(always)]
    fn power(&mut self) -> Option<(u32, u32)> {
        self.expect(b'[')?;
        let variable = self.integer()?;
        self.expect(b',')?;
        let exponent = self.integer()?;
        self.expect(b']').map(|()| (variable, exponent))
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
