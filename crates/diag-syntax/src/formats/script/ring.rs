//! Expressions for rings, such as `QQ[x, y]` and `PolynomialRing(Rationals(), 2)`. The systems' words for them do not clash.

use std::collections::HashMap;
use std::rc::Rc;

use super::names;
use crate::error::{Error, quote};
use crate::formats::Source;
use crate::{limits, scan, text};

/// Rings that lie in C. A ring on no list is refused.
const NUMBERS: &str = "QQ ZZ RR CC SR RDF CDF QQbar QQBar AA QQ_I ZZ_I Rationals RationalField Integers IntegerRing RealField ComplexField \
    AlgebraicClosure rational_field";
const FINITE: &str = "GF FF FiniteField GaloisField Zmod IntegerModRing ResidueClassRing finite_field residue_ring ZZp";
/// Functions that leave the generators of their argument as they are.
const SAME: &str = "toField frac FractionField FieldOfFractions Frac fraction_field";
const POLYNOMIALS: &str = "PolynomialRing polynomial_ring graded_polynomial_ring polygens polygen ring xring FunctionField RationalFunctionField";
/// Fields with one generator. Only the first two have its polynomial as their argument.
const FIELDS: &str = "NumberField number_field QuadraticField CyclotomicField quadratic_field cyclotomic_field";

/// Rings are nested at most this deep in one expression.
const DEPTH: usize = 16;

#[derive(Clone, Default)]
pub(super) struct Ring<'a> {
    pub(super) variables: Vec<String>,
    /// The generators of the coefficients that have no polynomial.
    pub(super) parameters: Vec<String>,
    /// Those that have one, with its text.
    pub(super) numbers: Vec<(String, &'a str)>,
    /// Whether it declares any, even if they could not be read.
    pub(super) has_generators: bool,
    /// Why no form in this ring is read. It matters only if the form is in it.
    pub(super) fault: Option<Fault<'a>>,
}

/// What is wrong, at a slice of the script.
#[derive(Clone, Copy)]
pub(super) enum Fault<'a> {
    Finite(&'a str),
    Coefficients(&'a str),
    Variables(&'a str),
    Quotient(&'a str),
}

impl Fault<'_> {
    pub(super) fn error(self, source: &Source) -> Error {
        match self {
            Self::Finite(at) => source.error(at, text::finite_field(0).message()),
            Self::Coefficients(at) => source
                .error(at, format!("the coefficients {} are not known to be complex numbers", quote(at)))
                .with_help("declare the ring over the rationals, and name an algebraic number with the option `named`"),
            Self::Variables(at) => source
                .error(at, format!("the variables {} of this declaration cannot be read", quote(at)))
                .with_help("list them, or give the ends of a range as numbers"),
            Self::Quotient(at) => source.error(at, "the form lies in a quotient ring, and is no polynomial"),
        }
    }
}

impl<'a> Ring<'a> {
    pub(super) fn faulty(fault: Fault<'a>) -> Self {
        Self { fault: Some(fault), ..Self::default() }
    }

    /// The polynomials over this ring in the variables that the text `at` lists.
    pub(super) fn extended(mut self, variables: Option<Vec<String>>, at: &'a str) -> Self {
        self.parameters.append(&mut self.variables);
        // A quotient with a polynomial for each generator is a field of coefficients.
        self.fault = self.fault.filter(|fault| !matches!(fault, Fault::Quotient(_)) || !self.parameters.is_empty());
        match variables.filter(|names| !names.is_empty() && self.parameters.len() <= limits::VARIABLES) {
            Some(variables) => Self { variables, has_generators: true, ..self },
            None => Self { has_generators: true, ..Self::faulty(self.fault.unwrap_or(Fault::Variables(at))) },
        }
    }

    /// Makes numbers of the last variables, one for each polynomial.
    pub(super) fn with_relations(mut self, relations: &'a str) -> Self {
        let polynomials: Vec<_> = scan::split(relations, |c| c == ',').collect();
        match self.variables.len().checked_sub(polynomials.len()) {
            Some(first) => self.numbers.extend(self.variables.drain(first..).zip(polynomials)),
            None => self.fault = self.fault.or(Some(Fault::Coefficients(relations))),
        }
        self
    }
}

/// Reads expressions for rings.
pub(super) struct Reader<'a, 'b> {
    /// The rings that have a name.
    pub(super) known: &'b HashMap<&'a str, Rc<Ring<'a>>>,
    /// What `R.<x, y> =` calls the generators.
    pub(super) generators: Option<&'a str>,
    /// The name that the ring is given. In Magma, its variables are `R.1`, `R.2`, ….
    pub(super) name: &'a str,
}

impl<'a> Reader<'a, '_> {
    /// `None` if the text is no ring.
    pub(super) fn ring(&self, text: &'a str, depth: usize) -> Option<Ring<'a>> {
        (depth < DEPTH && !text.is_empty()).then_some(())?;
        let inner = |text| Reader { generators: None, ..*self }.ring(text, depth.saturating_add(1));
        if let Some((above, below)) = scan::split_once(text, '/').filter(|(_, below)| !below.contains('[')) {
            return Some(quotient(inner(above)?, below, text));
        }
        let (word, rest) = scan::word(text);
        match scan::last_bracket(text) {
            Some((base, '[', inside)) => {
                let variables = match (inside, self.generators) {
                    ("", Some(generators)) => names::list(generators),
                    _ => names::list(inside),
                };
                Some(inner(base)?.extended(variables, inside))
            }
            Some(("", '(', inside)) => inner(inside),
            Some((function, '(', inside)) if function.ends_with(word) && rest.starts_with('(') => {
                self.call(word, inside, text, inner)
            }
            _ if scan::lists(SAME, word) => inner(rest),
            _ if scan::lists(FINITE, word) => Some(Ring::faulty(Fault::Finite(text))),
            _ if !rest.is_empty() => None,
            _ => match self.known.get(word) {
                Some(ring) => Some(Ring::clone(ring)),
                // Macaulay2 writes a precision as `RR_53`.
                None => scan::lists(NUMBERS, word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'))
                    .then(Ring::default),
            },
        }
    }

    fn call(
        &self,
        function: &str,
        inside: &'a str,
        text: &'a str,
        inner: impl Fn(&'a str) -> Option<Ring<'a>>,
    ) -> Option<Ring<'a>> {
        let mut arguments: Vec<_> =
            scan::split(inside, |c| c == ',' || c == ';').filter(|argument| !argument.is_empty()).collect();
        let takes_modulus = scan::lists("Integers IntegerRing", function) && !arguments.is_empty();
        if scan::lists(FINITE, function) || takes_modulus {
            return Some(Ring::faulty(Fault::Finite(text)));
        } else if scan::lists(SAME, function) || (function == "AlgebraicClosure" && !inside.is_empty()) {
            return inner(inside);
        } else if scan::lists(NUMBERS, function) {
            // `QQ(1, 2)` is a number.
            return (function.len() > 5).then(Ring::default);
        } else if arguments.is_empty() {
            return None;
        } else if scan::lists(FIELDS, function) {
            let polynomial = arguments.remove(0);
            let field = Ring::default().extended(self.variables(&arguments, function), text);
            return Some(if function.to_lowercase().starts_with("number") {
                field.with_relations(polynomial)
            } else {
                field
            });
        }
        scan::lists(POLYNOMIALS, function).then_some(())?;
        // SymPy has the names first.
        let base = arguments.remove(usize::from(
            function.ends_with("ring") && scan::unquoted(arguments.first()?).is_some() && arguments.len() > 1,
        ));
        let base = inner(base).unwrap_or_else(|| Ring::faulty(Fault::Coefficients(base)));
        Some(base.extended(self.variables(&arguments, function), inside))
    }

    /// The variables that a function's other arguments give: a count, names, or both.
    fn variables(&self, arguments: &[&str], function: &str) -> Option<Vec<String>> {
        let (mut count, mut given) = (None, Vec::new());
        for &argument in arguments {
            let argument = match scan::split_once(argument, '=').filter(|(_, value)| !value.starts_with('>')) {
                Some(("names" | "name" | "n", value)) => value,
                Some(_) => continue,
                None => argument,
            };
            match (argument.parse::<usize>(), scan::bracket(argument)) {
                (Ok(number), _) => count = Some(number),
                _ if scan::lists(
                    "lex grlex grevlex glex degrevlex deglex",
                    scan::unquoted(argument).unwrap_or(argument),
                ) => {}
                (_, Some((inside, ""))) => given.extend(names::list(inside)?),
                _ => given.extend(names::list(argument)?),
            }
        }
        let family = self.generators.and_then(scan::bracket).map(|(stem, _)| stem);
        match (self.generators, family, &given[..], count) {
            (_, Some(stem), _, Some(count)) => names::indexed(stem, &[1..=count]),
            (Some(generators), ..) => names::list(generators),
            // Sage counts from 0, and Julia from 1.
            (None, _, [stem], Some(count)) if function.ends_with("_ring") => names::indexed(stem, &[1..=count]),
            (None, _, [stem], Some(count @ 2..)) => names::indexed(stem, &[0..=count.saturating_sub(1)]),
            (None, _, [], Some(count)) => {
                names::indexed(if function.ends_with("_ring") { "x" } else { self.name }, &[1..=count])
            }
            _ => Some(given),
        }
    }
}

/// `ZZ/7`, or `QQ[a]/(a^2 - 2)`, which is a field of coefficients once a ring is declared over it.
fn quotient<'a>(ring: Ring<'a>, below: &'a str, at: &'a str) -> Ring<'a> {
    if ring.variables.is_empty() {
        return Ring::faulty(ring.fault.unwrap_or(Fault::Finite(at)));
    }
    let below = below.strip_prefix("ideal").map_or(below, str::trim_start);
    let ring = ring
        .with_relations(scan::bracket(below).filter(|(_, after)| after.is_empty()).map_or(below, |(inside, _)| inside));
    Ring { fault: ring.fault.or(Some(Fault::Quotient(at))), ..ring }
}
