//! What a word stands for: a variable, a number, or a product of letters.

use std::collections::HashMap;
use std::ops::Range;

use super::Settings;
use crate::error::{Error, quote};
use crate::limits;
use crate::name::{canonical, is_greek, is_letter, is_name};
use crate::options::Syntax;
use crate::program::{Offset, narrow};
use crate::scan::lists;

const CONSTANTS: &str = "pi Pi PI π EulerGamma euler_gamma eulergamma Euler Catalan catalan GoldenRatio golden_ratio \
    oo zoo inf Inf Infinity infinity nan NaN M_PI M_E Indeterminate ComplexInfinity";
const FUNCTIONS: &str = "sin cos tan cot sec csc sinh cosh tanh asin acos atan arcsin arccos arctan exp log ln abs \
    conj conjugate Sin Cos Tan Exp Log Abs Conjugate Root RootOf CRootOf mod Mod factorial binomial Binomial sum Sum";

const PROSE: &str = "and cyc etc for in over sym where with";

/// The size of the table in front of the map of words.
const RECENT: usize = 1024;

/// How the refusal of a word that `--vars` does not list ends.
pub(super) const NOT_LISTED: &str = "is not among the variables";

/// What a name is commonly taken for, if that is no variable.
pub(crate) fn reserved_meaning(name: &str) -> Option<&'static str> {
    match name {
        "I" | "im" | "ii" => Some("the imaginary unit"),
        _ if lists(CONSTANTS, name) => Some("the constant"),
        _ if is_function(name) || is_root(name) => Some("the function or its value"),
        _ => None,
    }
}

/// `sqrt`, or `sqrt2`.
fn is_root(word: &str) -> bool {
    word.strip_prefix("sqrt").is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()))
}

pub(super) fn parameter(name: &str) -> Error {
    Error::new(format!("{} is a parameter: the input does not declare it as a variable", quote(name))).with_help(
        "coefficients must be numbers: name an algebraic one with the option `named`, or make it a variable by listing all with the option `variables`",
    )
}

pub(super) fn is_function(word: &str) -> bool {
    word.len() > 1 && lists(FUNCTIONS, word)
}

pub(super) fn not_algebraic(at: Offset, name: &str) -> Error {
    Error::at(
        at,
        format!(
            "the constant {} cannot be read exactly: a coefficient must be algebraic, not transcendental",
            quote(name)
        ),
    )
    .with_help("use I, sqrt, roots of rationals and the option `named`; if it is a variable, list the variables with the option `variables`")
}

pub(super) fn unknown_function(at: Offset, name: &str) -> Error {
    Error::at(at, format!("the function {} is no part of a polynomial", quote(name)))
        .with_help("write * for a product, and name an algebraic number with the option `named`")
}

/// The letters of a word, each with its index, unless the word is a Greek letter or has other underscores.
pub(super) fn letters(word: &str) -> Option<Vec<&str>> {
    if is_greek(word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_')) {
        return Some(vec![word]);
    }
    let (mut letters, mut rest) = (Vec::new(), word);
    while !rest.is_empty() {
        let after = rest.strip_prefix(is_letter)?.trim_start_matches(|c: char| c.is_ascii_digit() || c == '_');
        letters.push(rest.get(..rest.len() - after.len()).filter(|letter| !letter.ends_with('_'))?);
        rest = after;
    }
    Some(letters)
}

/// One way to read the words that have two meanings.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Reading<'a> {
    pub(super) runs: Runs,
    /// A letter that is the imaginary unit.
    pub(super) unit: Option<&'a str>,
}

/// What `x2y` is.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Runs {
    /// One variable.
    #[default]
    Whole,
    /// x₂·y.
    Letters,
    /// x²·y, as in Singular.
    Monomials,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Variable(u32),
    ImaginaryUnit,
    Named(u32),
    /// The exponent of the letter before it.
    Exponent(u32),
}

/// A variable as it was first met.
pub(super) struct Variable {
    pub(super) name: String,
    pub(super) at: Offset,
}

pub(super) struct Words<'a> {
    settings: Settings<'a>,
    reading: Reading<'a>,
    pub(super) variables: Vec<Variable>,
    /// The variables and named numbers, by canonical name.
    known: HashMap<String, Meaning>,
    /// The meanings of each word met, as a range of `meanings`.
    words: HashMap<String, Range<usize>>,
    pub(super) meanings: Vec<Meaning>,
    /// Short words with one meaning, as their bytes. Looking here first saves most of the hashing.
    recent: Vec<(u64, usize)>,
}

impl<'a> Words<'a> {
    pub(super) fn new(settings: Settings<'a>, reading: Reading<'a>) -> Self {
        let listed = settings.listed.unwrap_or_default();
        let variables = listed.iter().map(|name| Variable { name: name.clone(), at: 0 }).collect();
        let named = settings.named.iter().map(|number| &number.name).zip((0..).map(Meaning::Named));
        let known = named.chain(listed.iter().zip((0..).map(Meaning::Variable)));
        let known = known.map(|(name, meaning)| (canonical(name).into_owned(), meaning)).collect();
        Self {
            settings,
            reading,
            variables,
            known,
            words: HashMap::new(),
            meanings: Vec::new(),
            recent: vec![(0, 0); RECENT],
        }
    }

    /// Makes a variable of the name for the roots in a sum, which no list of the variables has.
    pub(super) fn admit(&mut self, name: &str, at: Offset) -> Result<u32, Error> {
        match self.known.get(&*canonical(name)).copied().map_or_else(|| self.add(name, at), Ok)? {
            Meaning::Variable(variable) => Ok(variable),
            _ => Err(Error::at(at, format!("{} names a number, and cannot also name the roots", quote(name)))),
        }
    }

    pub(super) fn are_listed(&self) -> bool {
        self.settings.listed.is_some()
    }

    pub(super) fn is_declared(&self, word: &str) -> bool {
        (self.settings.listed.is_some() || !self.settings.named.is_empty())
            && self.known.contains_key(&*canonical(word))
    }

    #[inline]
    fn slot(word: &[u8]) -> Option<(u64, usize)> {
        let key =
            (1..=8).contains(&word.len()).then(|| word.iter().fold(0, |key, &byte| key << 8 | u64::from(byte)))?;
        Some((key, usize::try_from(key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 54).ok()?))
    }

    /// The one meaning of a word that was met a moment ago.
    #[inline]
    pub(super) fn recall(&self, word: &[u8]) -> Option<Meaning> {
        let (key, slot) = Self::slot(word)?;
        self.recent.get(slot).filter(|entry| entry.0 == key).and_then(|entry| self.meanings.get(entry.1)).copied()
    }

    /// The range of `meanings` that a word stands for. `is_one` says that it was set as one word.
    pub(super) fn resolve(&mut self, word: &str, at: Offset, is_one: bool) -> Result<Range<usize>, Error> {
        let range = match self.words.get(word) {
            Some(range) => range.clone(),
            None => {
                let start = self.meanings.len();
                self.define(word, at, is_one).map_err(|error| error.or_at(at))?;
                self.words.insert(word.to_owned(), start..self.meanings.len());
                start..self.meanings.len()
            }
        };
        if let (1, Some((key, slot))) = (range.len(), Self::slot(word.as_bytes()))
            && let Some(entry) = self.recent.get_mut(slot)
        {
            *entry = (key, range.start);
        }
        Ok(range)
    }

    fn define(&mut self, word: &str, at: Offset, is_one: bool) -> Result<(), Error> {
        if word.len() > limits::NAME_BYTES {
            return Err(limits::name_too_long());
        }
        if let Some(meaning) = self.fixed(word) {
            self.meanings.push(meaning);
            return Ok(());
        }
        let is_eulers = word == "E" && matches!(self.settings.syntax, Some(Syntax::Sympy | Syntax::Mathematica));
        if is_eulers || lists(CONSTANTS, word) {
            return Err(not_algebraic(at, word));
        } else if word == "mod" {
            return Err(super::finite_field(at));
        } else if is_function(word) || is_root(word) {
            return Err(unknown_function(at, word));
        } else if self.settings.is_declared && !matches!(self.settings.syntax, Some(Syntax::Singular) | None) {
            // In a script, a word is a product only where its system says so.
            return Err(parameter(word));
        } else if self.settings.listed.is_some() {
            return self.segment(word);
        } else if lists(PROSE, word) && self.settings.syntax != Some(Syntax::Plain) {
            return Err(Error::new(format!("{} looks like a word of a sentence", quote(word)))
                .with_help("give the form alone, or list the variables with the option `variables`"));
        }
        let parts = letters(word).filter(|_| self.reading.runs != Runs::Whole && !is_one).unwrap_or_else(|| vec![word]);
        for part in parts {
            let letter = part.trim_end_matches(|c: char| c.is_ascii_digit());
            let is_raised = self.reading.runs == Runs::Monomials && !letter.ends_with('_') && !is_one;
            let name = if is_raised { letter } else { part };
            let meaning = self.fixed(name).map_or_else(|| self.add(name, at), Ok)?;
            self.meanings.push(meaning);
            if let Some(digits) = part.get(name.len()..).filter(|digits| !digits.is_empty()) {
                self.meanings.push(Meaning::Exponent(digits.parse().map_err(|_| limits::degree_too_high())?));
            }
        }
        Ok(())
    }

    /// The meaning of a name that is declared, already met, or the imaginary unit.
    fn fixed(&self, name: &str) -> Option<Meaning> {
        let is_unit = match (name, self.settings.syntax) {
            ("I", _) | ("im", None | Some(Syntax::Julia)) | ("ii", None | Some(Syntax::Macaulay2)) => true,
            _ => self.reading.unit == Some(name),
        };
        let is_unit = is_unit && !self.settings.parameters.iter().any(|parameter| parameter == name);
        self.known.get(&*canonical(name)).copied().or(is_unit.then_some(Meaning::ImaginaryUnit))
    }

    fn add(&mut self, name: &str, at: Offset) -> Result<Meaning, Error> {
        if name == "π" {
            return Err(not_algebraic(at, name));
        } else if !is_name(name) {
            return Err(Error::new(format!("{} is no name", quote(name))));
        } else if self.variables.len() == limits::VARIABLES {
            return Err(limits::too_many_variables());
        }
        let meaning = Meaning::Variable(narrow(self.variables.len())?);
        self.variables.push(Variable { name: name.to_owned(), at });
        self.known.insert(canonical(name).into_owned(), meaning);
        Ok(meaning)
    }

    /// Cuts a word into listed names, if there is exactly one way to.
    fn segment(&mut self, word: &str) -> Result<(), Error> {
        // For each end, up to two ways to read the word up to there.
        let mut ways: Vec<Vec<Vec<Meaning>>> = vec![vec![Vec::new()]];
        for end in 1..=word.len() {
            let mut found = Vec::new();
            for (start, before) in ways.iter().enumerate() {
                let Some(part) = word.get(start..end) else { continue };
                let is_all = !word.get(end..).unwrap_or_default().starts_with(|c: char| c.is_ascii_digit());
                let exponent =
                    part.parse().ok().filter(|_| start > 0 && is_all && self.reading.runs == Runs::Monomials);
                let Some(meaning) = exponent.map(Meaning::Exponent).or_else(|| self.fixed(part)) else { continue };
                let may_follow =
                    |way: &&Vec<Meaning>| exponent.is_none() || !matches!(way.last(), Some(Meaning::Exponent(_)));
                found.extend(before.iter().filter(may_follow).map(|way| [way.as_slice(), &[meaning]].concat()));
            }
            found.truncate(2);
            ways.push(found);
        }
        match ways.last().map_or(&[][..], Vec::as_slice) {
            [only] => {
                self.meanings.extend(only);
                Ok(())
            }
            [] if self.settings.is_declared => Err(parameter(word)),
            [] => Err(Error::new(format!("{} {NOT_LISTED}", quote(word))).with_help(
                "the option `variables` must list all of them, and the option `named` names a number; for x2y as x^2*y, add the option `syntax = singular`",
            )),
            _ => Err(Error::new(format!("{} is a product of the variables in two ways", quote(word)))
                .with_help("write * between its factors")),
        }
    }
}
