//! Chooses between the meanings of `xy`, `x2y` and `i`.
//!
//! The evidence is which reading is homogeneous, and how the author writes other products. A choice gets a note, and
//! where the evidence fails the text is refused.

use std::collections::HashSet;

use super::Settings;
use super::header::Header;
use super::layout::Layout;
use super::parser::{Parsed, Uses, parse};
use super::words::{Reading, Runs, Variable, letters, not_algebraic, parameter, unknown_function};
use crate::error::{Error, quote};
use crate::input::Input;
use crate::meaning::lookalike;
use crate::name::{canonical, compare_names};
use crate::options::Syntax;
use crate::program::BOUND;

struct Chooser<'a> {
    header: &'a Header<'a>,
    layout: &'a Layout<'a>,
    settings: Settings<'a>,
}

/// A reading, with its degree if it is homogeneous, and what is to be said about it.
struct Choice<'a> {
    parsed: Parsed<'a>,
    reading: Reading<'static>,
    notes: Vec<String>,
    /// Why it must not be taken, even if it is the better one.
    doubt: Option<Error>,
}

pub(super) fn choose(header: &Header, layout: &Layout, settings: &Settings) -> Result<Input, Error> {
    // The arguments of a label give the order of the variables, if they are all of them.
    let arguments = header.arguments.as_ref().filter(|arguments| settings.listed.is_none() && !arguments.has_dots);
    let names = arguments
        .map(|arguments| &arguments.names)
        .filter(|names| !names.iter().any(|name| settings.names_a_number(name)));
    let by_label = names.map(|names| Chooser { header, layout, settings: settings.declaring(names)? }.input());
    by_label.and_then(Result::ok).map_or_else(|| Chooser { header, layout, settings: *settings }.input(), Ok)
}

/// Whether Singular could have printed this word for a power of a letter.
pub(super) fn is_short_power(word: &str) -> bool {
    has_digits(word) && is_short_monomial(word)
}

fn has_digits(name: &str) -> bool {
    name.contains(|c: char| c.is_ascii_digit())
}

/// Whether Singular could have printed this word for a monomial: it writes no exponent 0 or 1, and no letter twice.
fn is_short_monomial(word: &str) -> bool {
    let mut seen = HashSet::new();
    let is_power = |part: &&str| {
        let digits = part.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        part.len() - digits.len() == 1
            && digits != "1"
            && !digits.starts_with(['0', '_'])
            && seen.insert(part.bytes().next())
    };
    letters(word).is_some_and(|parts| parts.iter().all(is_power))
}

impl<'a> Chooser<'a> {
    fn parse(&self, reading: Reading<'static>) -> Result<Choice<'a>, Error> {
        Ok(Choice {
            parsed: parse(self.header, self.layout, &self.settings, reading)?,
            reading,
            notes: Vec::new(),
            doubt: None,
        })
    }

    /// With `--homogenize`, homogeneity is no evidence.
    fn degree(&self, choice: &Choice) -> Option<u64> {
        choice.parsed.program.degree().filter(|_| !self.settings.homogenize)
    }

    fn input(&self) -> Result<Input, Error> {
        let choice = if self.settings.listed.is_some() { self.listed()? } else { self.unlisted()? };
        if let Some(doubt) = choice.doubt {
            return Err(doubt);
        }
        self.refuse_short_power_of_ten(&choice.parsed)?;
        self.refuse_parameters(&choice.parsed)?;
        let Choice { parsed, mut notes, .. } = choice;
        notes.extend(self.label(&parsed)?);
        notes.extend(parsed.lexer.note.map(str::to_owned));
        let Parsed { mut program, variables, .. } = parsed;
        let all = variables.into_iter().map(|variable| variable.name).zip(0..);
        let (bound, mut names): (Vec<_>, Vec<_>) = all.partition(|&(_, index)| program.is_bound(index));
        if self.settings.listed.is_none() {
            names.sort_by(|a, b| compare_names(&canonical(&a.0), &canonical(&b.0)));
        }
        let mut places: Vec<_> =
            names.iter().zip(0..).chain(bound.iter().zip(BOUND..)).map(|((_, old), new)| (*old, new)).collect();
        places.sort_unstable();
        program.renumber(&places.into_iter().map(|place| place.1).collect::<Vec<_>>());
        let variables = names.into_iter().map(|name| name.0).collect();
        let mut input = Input { variables, has_decimals: program.has_decimals(), program, notes, ..Input::default() };
        input.rounding.see_program(&input.program);
        Ok(input)
    }

    /// `2e2f` is 200·f, or 2·e²·f as Singular prints it.
    fn refuse_short_power_of_ten(&self, parsed: &Parsed) -> Result<(), Error> {
        let Some(at) =
            parsed.lexer.short_power_of_ten.filter(|_| self.settings.syntax.is_none() && !parsed.habits.raises)
        else {
            return Ok(());
        };
        let mut body = self.header.body.clone();
        body.syntax = Some(Syntax::Singular);
        let (header, reading) =
            (Header { body, label: None, arguments: None }, Reading { runs: Runs::Monomials, unit: None });
        let is_alone = parsed.variables.is_empty() && self.settings.listed.is_some();
        let fits = |short: Parsed| {
            if self.settings.homogenize {
                !parsed.habits.separates
            } else {
                short.program.degree().is_some() && (!parsed.habits.separates || parsed.program.degree().is_none())
            }
        };
        if !is_alone && parse(&header, self.layout, &self.settings, reading).is_ok_and(fits) {
            return Err(Error::at(
                at,
                "this `e` could start a power of ten, or be a variable with an exponent as in Singular",
            )
            .with_help("choose with the option `syntax = plain` or the option `syntax = singular`"));
        }
        Ok(())
    }

    /// Refuses a variable that is none of those in `f(x, y) =` or in `Poly(f, x, y)`.
    fn refuse_parameters(&self, parsed: &Parsed) -> Result<(), Error> {
        let is_settled = self.settings.listed.is_some() && !self.settings.is_declared;
        let stem = |name: &str| {
            canonical(name).split(|c: char| c.is_ascii_digit() || c == '_').next().unwrap_or_default().to_owned()
        };
        let of_label = self.header.arguments.as_ref().map(|arguments| (&arguments.names, arguments.has_dots));
        for (names, has_dots) in of_label.into_iter().chain([(&parsed.generators, false)]).filter(|_| !is_settled) {
            // An argument may be a vector, as in `f(x) = x1*x2`. Nothing says what the dots in `f(a, …, d)` stand for.
            if has_dots && names.iter().any(|name| stem(name) == canonical(name)) {
                continue;
            }
            let known: HashSet<_> =
                names.iter().map(|name| if has_dots { stem(name) } else { canonical(name).into_owned() }).collect();
            let is_known = |variable: &&Variable| {
                known.contains(&*canonical(&variable.name)) || known.contains(&stem(&variable.name))
            };
            let all = parsed.variables.iter().zip(&parsed.habits.uses).zip(0..);
            let used = all.filter(|((_, uses), index)| {
                (uses.is_used_uncalled || uses.called.is_some()) && !parsed.program.is_bound(*index)
            });
            let (inside, outside): (Vec<_>, Vec<_>) = used.map(|((variable, _), _)| variable).partition(is_known);
            // If none is known, the argument is a name for all of them, as in `f(v) = x*y`.
            if let Some(variable) = outside.first().filter(|_| !inside.is_empty() || names.len() > 1) {
                return Err(parameter(&variable.name).or_at(variable.at.max(self.header.body.offset())));
            }
        }
        Ok(())
    }

    /// With all variables known, an `i` or `j` that is none of them is the imaginary unit.
    fn listed(&self) -> Result<Choice<'a>, Error> {
        let runs = if self.settings.syntax == Some(Syntax::Singular) { Runs::Monomials } else { Runs::Whole };
        self.parse(Reading { runs, unit: None }).or_else(|error| {
            let with_unit = |unit| {
                let choice = self
                    .parse(Reading { runs, unit: Some(unit) })
                    .ok()
                    .filter(|choice| self.settings.homogenize || self.degree(choice).is_some())?;
                Some(Choice { notes: vec![format!("`{unit}` is read as the imaginary unit")], ..choice })
            };
            let units: &[&str] = if self.settings.syntax == Some(Syntax::Plain) { &[] } else { &["i", "j"] };
            units.iter().copied().find_map(with_unit).ok_or(error)
        })
    }

    fn unlisted(&self) -> Result<Choice<'a>, Error> {
        let runs = if self.header.body.is_tex { Runs::Letters } else { Runs::Whole };
        let first = self.parse(Reading { runs, unit: None })?;
        let choice = match self.settings.syntax {
            Some(Syntax::Singular) => self.singular(first)?,
            None if runs == Runs::Whole => self.runs(first)?,
            _ => self.unit(first)?,
        };
        self.refuse_functions(&choice.parsed)?;
        self.refuse_eulers_number(&choice)?;
        refuse_lookalikes(&choice.parsed.variables)?;
        Ok(choice)
    }

    /// Singular writes `x2y` if all variables are single letters, and else `x1^2*x2`.
    fn singular(&self, whole: Choice<'a>) -> Result<Choice<'a>, Error> {
        let Parsed { variables, habits, lexer, .. } = &whole.parsed;
        let is_long = |(variable, uses): (&Variable, &Uses)| {
            !is_short_monomial(&variable.name) || (uses.is_raised && has_digits(&variable.name))
        };
        let has_signs = habits.separates || habits.raises;
        if !lexer.marks.with_round_index.is_empty() || (has_signs && variables.iter().zip(&habits.uses).any(is_long)) {
            return self.unit(whole);
        }
        let short = self.unit(self.parse(Reading { runs: Runs::Monomials, unit: None })?)?;
        let differs = variables.iter().find(|variable| variable.name.len() > 1);
        let has_number =
            |word: &Variable| self.settings.names_a_number(word.name.trim_end_matches(|c: char| c.is_ascii_digit()));
        match (differs, self.degree(&whole), self.degree(&short)) {
            _ if variables.iter().any(has_number) => Ok(short),
            (Some(word), Some(2..), Some(_)) => {
                Err(Error::at(word.at, format!("{} could be a variable or a monomial", quote(&word.name)))
                    .with_help("list the variables with the option `variables`"))
            }
            (_, Some(2..), None) => self.unit(whole),
            _ => Ok(short),
        }
    }

    /// Refuses a text that Singular could have printed, since `x3` is also a common name.
    fn refuse_singular(&self, whole: &Choice) -> Result<(), Error> {
        let Parsed { variables, habits, lexer, .. } = &whole.parsed;
        let is_spelled =
            |variable: &&Variable| lexer.text().get(variable.at..).is_some_and(|text| text.starts_with(&variable.name));
        let mut numbered = variables.iter().filter(|variable| has_digits(&variable.name));
        if !numbered.clone().all(|word| is_spelled(&word) && is_short_monomial(&word.name))
            || habits.separates && self.degree(whole).is_some()
        {
            return Ok(());
        }
        let ends_in_letter = numbered.clone().find(|word| !word.name.ends_with(|c: char| c.is_ascii_digit()));
        let Some(word) = ends_in_letter.or_else(|| numbered.next()) else { return Ok(()) };
        let is_bare = !habits.separates && !habits.raises;
        let fits = || {
            self.parse(Reading { runs: Runs::Monomials, unit: None }).is_ok_and(|short| self.degree(&short).is_some())
        };
        if ends_in_letter.is_some()
            || (is_bare && self.settings.homogenize)
            || ((is_bare || self.degree(whole).is_none()) && fits())
        {
            let cause = format!(
                "{} could have indices, or exponents as in Singular; a form must be homogeneous",
                quote(&word.name)
            );
            return Err(Error::at(word.at, cause)
                .with_help("choose with the option `syntax = singular` or the option `syntax = plain`, or list the variables with the option `variables`"));
        }
        Ok(())
    }

    /// Whether `xy` is a variable or a product.
    fn runs(&self, whole: Choice<'a>) -> Result<Choice<'a>, Error> {
        self.refuse_singular(&whole)?;
        let Parsed { variables, habits, .. } = &whole.parsed;
        let runs: Vec<_> = variables
            .iter()
            .filter_map(|word| Some((word, letters(&word.name).filter(|parts| parts.len() > 1)?)))
            .collect();
        let Some((word, parts)) = runs.first() else { return self.unit(whole) };
        let (at, name, product) = (word.at, quote(&word.name), parts.join("*"));
        let alone: HashSet<_> = variables.iter().map(|variable| canonical(&variable.name)).collect();
        let is_indexed = |parts: &[&str]| parts.iter().all(|part| has_digits(part));
        let are_known = runs
            .iter()
            .all(|(_, parts)| is_indexed(parts) || parts.iter().all(|part| alone.contains(&canonical(part))));
        let are_pairs = runs.iter().all(|(_, parts)| matches!(parts[..], [a, b] if a != b));
        let is_called =
            variables.iter().zip(&habits.uses).any(|(word, uses)| uses.called.is_some() && word.name.len() > 1);
        let (separates, joins) = (habits.separates, habits.joins || runs.iter().any(|(_, parts)| is_indexed(parts)));
        let is_short = runs.iter().any(|(_, parts)| parts.len() <= 3);

        let mut whole = self.unit(whole)?;
        whole.notes.extend(
            (is_short || joins || !separates)
                .then(|| format!("{name} is read as one variable; the option `variables` lists the variables")),
        );
        let as_whole = self.degree(&whole);
        if (separates && !joins && as_whole.is_some()) || (is_called && !are_known) {
            return Ok(whole);
        }
        let Ok(mut split) = self.parse(Reading { runs: Runs::Letters, unit: None }).and_then(|split| self.unit(split))
        else {
            return Ok(whole);
        };
        split.notes.push(format!("{name} is read as {product}; the option `variables` lists the variables"));
        let is_split = match (as_whole, self.degree(&split)) {
            _ if is_called => Some(true),
            (Some(_), None) => (!(joins && are_known)).then_some(false),
            (None, Some(_)) => (!separates || are_known).then_some(true),
            (Some(degree), Some(_)) if !separates && (joins || degree == 1) => Some(true),
            (Some(_), Some(_)) => (!joins && !are_pairs).then_some(false),
            (None, None) if !separates && (joins || are_known) => Some(true),
            (None, None) => (!(self.settings.homogenize && (are_known || joins))).then_some(false),
        };
        is_split.map(|is_split| if is_split { split } else { whole }).ok_or_else(|| {
            Error::at(
                at,
                format!(
                    "{name} could be one variable or {product}, and that the form is homogeneous does not settle it"
                ),
            )
            .with_help(
                "write * between factors, list the variables with the option `variables`, or keep names whole with the option `syntax = plain`",
            )
        })
    }

    /// Whether `i`, or a `j` after numbers, is a variable or the imaginary unit.
    fn unit(&self, variable: Choice<'a>) -> Result<Choice<'a>, Error> {
        let Parsed { variables, habits, .. } = &variable.parsed;
        let find = |name: &str| variables.iter().zip(&habits.uses).find(|(variable, _)| variable.name == name);
        let found =
            find("i").map(|found| ("i", found)).or_else(|| Some(("j", find("j").filter(|(_, uses)| !uses.is_free)?)));
        let Some((letter, (Variable { at, .. }, uses))) = found.filter(|_| self.settings.syntax != Some(Syntax::Plain))
        else {
            return Ok(variable);
        };
        let is_literal = !uses.is_free && habits.separates && !habits.joins;
        let is_in_alphabet = ["h", "j", "k"].iter().any(|&other| other != letter && find(other).is_some());
        let doubt = Error::at(*at, format!("`{letter}` could be a variable or the imaginary unit"))
            .with_help("write I for the unit, or list the variables with the option `variables`");

        let number = self.parse(Reading { unit: Some(letter), ..variable.reading });
        let Ok(mut number) = number else { return Ok(variable) };
        number
            .notes
            .push(format!("`{letter}` is read as the imaginary unit; the option `variables` lists the variables"));
        let is_number = match (self.degree(&variable), self.degree(&number), self.settings.syntax) {
            (Some(_), None, _) => return Ok(variable),
            (None, Some(_), _) => true,
            _ if is_literal => true,
            (None, None, _) if !self.settings.homogenize => false,
            (_, _, Some(Syntax::Sage | Syntax::Matlab)) if !is_in_alphabet => true,
            (_, _, None | Some(Syntax::Latex)) if !is_in_alphabet => {
                return Ok(Choice { doubt: Some(doubt), ..variable });
            }
            _ => false,
        };
        Ok(if is_number {
            number
        } else {
            Choice { notes: vec![format!("`{letter}` is read as a variable; I is the imaginary unit")], ..variable }
        })
    }

    /// `x(x + y)` is a product if x is a variable elsewhere, or if it is a letter that seldom names a function.
    fn refuse_functions(&self, parsed: &Parsed) -> Result<(), Error> {
        let Parsed { variables, habits, lexer, .. } = parsed;
        for (Variable { name, .. }, uses) in variables.iter().zip(&habits.uses) {
            let is_letter = letters(name).is_some_and(|parts| parts.len() == 1)
                && !name.starts_with(['f', 'g', 'h', 'F', 'G', 'H', 'O', 'S']);
            if let Some(at) =
                uses.called.filter(|_| !(uses.is_used_uncalled || (is_letter && name.len() <= 3 && !habits.separates)))
            {
                return Err(unknown_function(at, name));
            }
            if let Some(&at) = lexer.marks.with_round_index.get(name) {
                return Err(Error::at(at, format!("this could be {} with an index, or times a number", quote(name)))
                    .with_help("write [1] for an index, or * for a product"));
            }
        }
        let is_stem = |stem: &str| {
            letters(stem).is_some_and(|parts| parts.len() == 1)
                && !["E", "O", "S", "zeta", "gamma", "Gamma", "Zeta"].contains(&stem)
        };
        match lexer.marks.with_round_index.iter().find(|(stem, _)| !is_stem(stem) && self.settings.syntax.is_none()) {
            Some((stem, &at)) => Err(unknown_function(at, stem)),
            None => Ok(()),
        }
    }

    /// Names `e` or `E` as the cause where only a constant in its place makes the form homogeneous.
    fn refuse_eulers_number(&self, choice: &Choice) -> Result<(), Error> {
        for letter in ["e", "E"] {
            if let Some(variable) = choice.parsed.variables.iter().find(|variable| variable.name == letter)
                && self.degree(choice).is_none()
                && self
                    .parse(Reading { unit: Some(letter), ..choice.reading })
                    .is_ok_and(|other| self.degree(&other).is_some())
            {
                let cause = format!(
                    "the polynomial is homogeneous only if `{letter}` is a constant; {}",
                    not_algebraic(0, letter).message()
                );
                return Err(Error::at(variable.at, cause)
                    .with_help("if it is a variable, the option `homogenize` pads the polynomial"));
            }
        }
        Ok(())
    }

    /// `xyz = x^3 + y^3` is more likely an equation than a form with the name xyz.
    fn label(&self, parsed: &Parsed) -> Result<Option<String>, Error> {
        let Some((label, at)) = &self.header.label else { return Ok(None) };
        let parts = letters(label).unwrap_or_default();
        let is_variable =
            |part: &&&str| parsed.variables.iter().any(|variable| canonical(&variable.name) == canonical(part));
        let known = parts.iter().filter(is_variable).count();
        let is_alphabet = parts.len() > 1 && "abcdefghijklmnopqrstuvwxyz".contains(&label.to_lowercase());
        if (2 * known > parts.len() || is_alphabet) && parsed.program.degree() == u64::try_from(parts.len()).ok() {
            return Err(Error::at(*at, format!("{} could name the form, or be one side of an equation", quote(label)))
                .with_help("write := after a name, or == in an equation"));
        }
        let may_be_side = !parts.is_empty() && parsed.program.degree() == u64::try_from(parts.len()).ok();
        Ok(may_be_side.then(|| format!("{} is read as the name of the form; == makes an equation", quote(label))))
    }
}

/// Refuses a Cyrillic or Greek letter beside the Latin one that looks the same.
fn refuse_lookalikes(variables: &[Variable]) -> Result<(), Error> {
    let mut foreign = variables.iter().filter(|variable| !variable.name.is_ascii()).peekable();
    let names: HashSet<&str> = variables
        .iter()
        .take(if foreign.peek().is_some() { usize::MAX } else { 0 })
        .map(|variable| &*variable.name)
        .collect();
    for Variable { name, at } in foreign {
        let twin = lookalike(name);
        if twin != *name && names.contains(&*twin) {
            return Err(Error::at(
                *at,
                format!("this {} is in another alphabet than the {} beside it", quote(name), quote(&twin)),
            )
            .with_help("retype it"));
        }
    }
    Ok(())
}
