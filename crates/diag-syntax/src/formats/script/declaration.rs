//! The statements that declare rings and variables, and what they leave in force.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::names;
use super::ring::{Fault, Reader, Ring};
use super::statements::assignment;
use crate::name::is_name;
use crate::options::Syntax;
use crate::{limits, scan};

/// Commands that declare the names after them.
const COMMANDS: &str = "syms @polyvar @var @variables @syms @vars";
/// Functions that declare the names in a string.
const SYMBOLS: &str = "symbols Symbol var sym";
/// What MATLAB can assume about a variable.
const ASSUMPTIONS: &str = "real positive integer rational clear";

/// A script has at most this many declarations, and each at most this many bytes.
const DECLARATIONS: usize = 20_000;
pub(super) const DECLARATION_BYTES: usize = 1 << 20;

#[derive(Clone, Default)]
pub(super) struct Scope<'a> {
    /// The ring that a form would be in.
    current: Rc<Ring<'a>>,
    rings: HashMap<&'a str, Rc<Ring<'a>>>,
    /// For a variable, the identifier that is bound to it.
    identifiers: HashMap<String, String>,
    /// Identifiers that are bound to a list of variables, each with the number of its first item.
    lists: Vec<(&'a str, usize, Rc<Ring<'a>>)>,
    /// The declarations so far, and the variables that they have named.
    cost: usize,
}

impl<'a> Scope<'a> {
    pub(super) fn is_empty(&self) -> bool {
        self.current.variables.is_empty()
    }

    pub(super) fn is_ring(&self, name: &str) -> bool {
        self.rings.contains_key(name)
    }

    /// Takes a statement in, and says whether it was a declaration.
    pub(super) fn declare(&mut self, statement: &'a str) -> Result<bool, Fault<'a>> {
        let is_declaration = statement.len() <= DECLARATION_BYTES
            && (self.command(statement)?
                || match assignment(statement) {
                    Some((left, right)) => self.assign(left, right)?,
                    None => self.assign("", statement)?,
                });
        // Each declaration can copy all variables before it.
        self.cost = self.cost.saturating_add(if is_declaration {
            self.current.variables.len().max(self.current.parameters.len()).saturating_add(1000)
        } else {
            0
        });
        if self.cost > DECLARATIONS * 1000 + limits::VARIABLES {
            Err(Fault::Variables(statement))
        } else {
            Ok(is_declaration)
        }
    }

    fn add_variables(&mut self, names: Option<Vec<String>>, at: &'a str) -> Result<Vec<String>, Fault<'a>> {
        let names = names.filter(|names| !names.is_empty()).ok_or(Fault::Variables(at))?;
        Rc::make_mut(&mut self.current).variables.extend(names.iter().cloned());
        Ok(names)
    }

    /// A statement that starts with a keyword.
    fn command(&mut self, statement: &'a str) -> Result<bool, Fault<'a>> {
        let Some((word, rest)) =
            statement.split_once(char::is_whitespace).map(|(word, rest)| (word, rest.trim_start()))
        else {
            return Ok(false);
        };
        match word {
            "ring" if let Some((name, value)) = assignment(rest) => self.bind_ring(name, self.singular(value)),
            // Without a definition, Singular takes the integers modulo 32003.
            "ring" if is_name(rest) => {
                self.bind_ring(rest, Ring::faulty(Fault::Finite(statement)).extended(None, rest))
            }
            "use" | "setring" if let Some(ring) = self.rings.get(rest) => self.current = Rc::clone(ring),
            "from" if let Some(list) = rest.strip_prefix("sympy.abc import ").filter(|list| *list != "*") => {
                drop(self.add_variables(names::list(list), list)?)
            }
            _ if scan::lists(COMMANDS, word) => drop(self.add_variables(after_command(rest), rest)?),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Singular's `0, (x, y), dp`. The coefficients may be `(0, a)`, with a parameter, or `(complex, 20, i)`.
    fn singular(&self, value: &'a str) -> Ring<'a> {
        let unbracketed = |text: &'a str| {
            scan::bracket(text).filter(|(_, after)| after.is_empty()).map_or(text, |(inside, _)| inside)
        };
        let [field, variables, _, ..] = scan::split(value, |c| c == ',').map(unbracketed).collect::<Vec<_>>()[..]
        else {
            return self.reader("", None).ring(value, 0).unwrap_or_else(|| Ring::default().extended(None, value));
        };
        let (kind, rest) = scan::split_once(field, ',').unwrap_or((field.trim(), ""));
        let base = match kind {
            "0" | "QQ" if !rest.is_empty() => Ring::default().extended(names::list(rest), rest),
            "complex"
                if let Some(unit) =
                    rest.rsplit(',').next().map(str::trim).filter(|unit| is_name(unit) && *unit != "i") =>
            {
                Ring::default().extended(names::list(unit), unit)
            }
            "0" | "real" | "complex" => Ring::default(),
            "integer" if rest.is_empty() => Ring::default(),
            _ if kind == "integer" || kind.starts_with(|c: char| c.is_ascii_digit()) => {
                Ring::faulty(Fault::Finite(kind))
            }
            _ => self.reader("", None).ring(kind, 0).unwrap_or_else(|| Ring::faulty(Fault::Coefficients(kind))),
        };
        base.extended(names::list(variables), variables)
    }

    fn reader(&self, name: &'a str, generators: Option<&'a str>) -> Reader<'a, '_> {
        Reader { known: &self.rings, generators, name }
    }

    fn bind_ring(&mut self, name: &'a str, ring: Ring<'a>) {
        let ring = Rc::new(ring);
        // A ring without generators, such as `kk = ZZ/101`, only gets a name.
        if ring.has_generators {
            self.current = Rc::clone(&ring);
        }
        self.rings.insert(name, ring);
    }

    fn assign(&mut self, left: &'a str, right: &'a str) -> Result<bool, Fault<'a>> {
        let (function, rest) = scan::word(right);
        let inside = scan::bracket(rest).filter(|(_, after)| after.is_empty()).map(|(inside, _)| inside);
        match (left, inside) {
            ("minpoly", _) if let [parameter] = &self.current.parameters[..] => {
                let number = (parameter.clone(), right);
                Rc::make_mut(&mut self.current).numbers.push(number);
            }
            // `--emit` lists the polynomials of its named numbers, after their symbols.
            ("relations", Some(inside)) if function.is_empty() => {
                self.current = Rc::new(Ring::clone(&self.current).with_relations(inside))
            }
            (_, Some(inside)) if scan::lists(SYMBOLS, function) && is_string_of_names(inside) => {
                let names = self.add_variables(in_call(inside, function), inside)?;
                self.bind(targets(left), names, usize::from(function == "sym"));
            }
            _ => return Ok(self.assign_ring(left, right)),
        }
        Ok(true)
    }

    /// `R = …`, `R.<x, y> = …`, `R, (x, y) = …` or `x, y = ….gens()`.
    fn assign_ring(&mut self, left: &'a str, right: &'a str) -> bool {
        let (name, generators) = match left.strip_suffix('>').and_then(|left| left.split_once('<')) {
            Some((name, generators)) => (name.trim_end_matches(['.', ' ']), Some(generators)),
            None => (left, None),
        };
        let of_gens = [".gens()", ".gen()"].iter().find_map(|call| right.strip_suffix(call));
        let of_gens = of_gens.or_else(|| right.strip_prefix("gens(")?.strip_suffix(')'));
        let Some(ring) = self.reader(name, generators).ring(of_gens.unwrap_or(right.trim_end_matches(".objgens()")), 0)
        else {
            // No form is called `R<x, y>`, and none is a name with a list of names after it.
            let is_list = |(base, open, inside)| open == '[' && is_name(base) && names::list(inside).is_some();
            let is_ring = generators.is_some() || (!left.is_empty() && scan::last_bracket(right).is_some_and(is_list));
            if is_ring {
                self.current = Rc::new(Ring::faulty(Fault::Coefficients(right)));
            }
            return is_ring;
        };
        if left.is_empty() && !right.ends_with(']') {
            return false;
        }
        let (mut targets, variables) = (targets(name), ring.variables.clone());
        let is_named = of_gens.is_none() && !right.starts_with("polygen") && !targets.is_empty();
        let name = if is_named { targets.remove(0) } else { "" };
        self.bind_ring(name, ring);
        self.bind(targets, variables, usize::from(!right.contains(".gen") && !right.starts_with("polygen")));
        true
    }

    /// Binds identifiers to variables: one to each, or one to the list of all, whose first item has the number `origin`.
    fn bind(&mut self, targets: Vec<&'a str>, variables: Vec<String>, origin: usize) {
        match targets[..] {
            [list] if variables.len() > 1 => {
                self.lists.push((list, origin, Rc::new(Ring { variables, ..Ring::default() })))
            }
            _ => self.identifiers.extend(variables.into_iter().zip(targets.into_iter().map(str::to_owned))),
        }
    }

    /// The ring of the form with this text. The identifiers that the form uses for its variables come with it.
    pub(super) fn ring_of(&self, form: &str, system: Syntax) -> Result<(Ring<'a>, Vec<String>), Fault<'a>> {
        let mut ring = Ring::clone(&self.current);
        if let Some(fault) = ring.fault {
            return Err(fault);
        }
        let words = || form.split(|c: char| !c.is_alphanumeric() && c != '_');
        // Sage has a variable x from the start.
        if system == Syntax::Sage
            && self.rings.is_empty()
            && !self.is_empty()
            && !ring.variables.iter().any(|name| name == "x")
            && words().any(|word| word == "x")
        {
            ring.variables.insert(0, "x".to_owned());
        }
        // For Macaulay2, `--emit` names the roots by a ring over that of the form.
        if system == Syntax::Macaulay2 && form.contains("rootSum(") {
            ring.variables.splice(..0, std::mem::take(&mut ring.parameters));
        }
        let mut seen = HashSet::new();
        ring.variables.retain(|name| seen.insert(name.clone()));
        let mut identifiers = self.identifiers.clone();
        for (list, origin, items) in &self.lists {
            // `A(1, 2)` is A1_2 already.
            let is_matrix = items.variables.first().is_some_and(|name| name.strip_prefix(list) == Some("1_1"));
            if !is_matrix && ["[", "("].iter().any(|open| form.contains(&format!("{list}{open}"))) {
                identifiers
                    .extend(items.variables.iter().cloned().zip((*origin..).map(|index| format!("{list}_{index}"))));
            }
        }
        let identifiers =
            ring.variables.iter().map(|name| identifiers.remove(name).unwrap_or_else(|| name.clone())).collect();
        Ok((ring, identifiers))
    }
}

/// The identifiers on the left of `x, y =`, `(x, y) =` or `R, (x, y) =`.
fn targets(left: &str) -> Vec<&str> {
    left.split([',', '(', ')', '[', ']']).map(str::trim).filter(|target| !target.is_empty()).collect()
}

/// `sym('x')` declares, and `sym('x^2')` and `sym(2)` do not.
fn is_string_of_names(arguments: &str) -> bool {
    let first =
        scan::split(arguments.trim_start_matches(['[', '(']), |c| ",])".contains(c)).next().and_then(scan::unquoted);
    first.is_some_and(|string| {
        !string.contains(['+', '-', '*', '/'])
            && !string.starts_with(|c: char| c.is_ascii_digit())
            && !string.contains('^')
    })
}

/// MATLAB's sizes `[1 3]` or `[2 2]` for a family of variables.
fn family(stem: &str, sizes: &str) -> Option<Vec<String>> {
    let sizes =
        names::spaced(scan::bracket(sizes)?.0).map(|size| size.parse::<usize>().ok()).collect::<Option<Vec<_>>>()?;
    match sizes[..] {
        [1, count] | [count, 1] => names::indexed(stem, &[1..=count]),
        _ => names::indexed(stem, &sizes.iter().map(|&size| 1..=size).collect::<Vec<_>>()),
    }
}

/// The names after `syms` or `@polyvar`.
fn after_command(text: &str) -> Option<Vec<String>> {
    let (mut all, mut items) =
        (Vec::new(), names::spaced(text).filter(|item| !scan::lists(ASSUMPTIONS, item)).peekable());
    while let Some(item) = items.next() {
        let item = item.split("::").next()?;
        all.extend(
            items
                .next_if(|sizes| sizes.starts_with('['))
                .map_or_else(|| names::ranged(item), |sizes| family(item, sizes))?,
        );
        (all.len() <= limits::VARIABLES).then_some(())?;
    }
    Some(all)
}

/// The names in `symbols('x y', real=True)` or `sym('x', [1 3])`.
fn in_call(arguments: &str, function: &str) -> Option<Vec<String>> {
    (!arguments.contains("commutative") && !arguments.contains("cls")).then_some(())?;
    let arguments: Vec<_> = scan::split(arguments, |c| c == ',')
        .filter(|argument| {
            !argument.contains('=') && !scan::lists(ASSUMPTIONS, scan::unquoted(argument).unwrap_or(argument))
        })
        .collect();
    match arguments[..] {
        [stem, sizes] if function == "sym" => family(scan::unquoted(stem)?, sizes),
        [list] if let Some((inside, "")) = scan::bracket(list) => names::list(inside),
        _ => names::list(&arguments.join(",")),
    }
}
