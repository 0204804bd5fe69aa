//! A script: imports and declarations, then one form. The declarations give the variables and their order.
//!
//! Nothing is run. Each statement must be one whose effect is known, or the script is refused.

mod declaration;
mod names;
mod ring;
mod statements;
mod systems;

use std::collections::HashMap;

use super::Source;
use crate::error::{Error, quote};
use crate::input::Input;
use crate::name::is_name;
use crate::options::Syntax;
use crate::scan;
use crate::text::{self, Settings};
use declaration::Scope;
use statements::{assignment, statements};

/// A declaration is looked for among this many statements.
const FIRST_STATEMENTS: usize = 100;

/// The functions that make the matrices which `--emit` prints after its form.
const MATRICES: &str = "Matrix SparseMatrix matrix map";

/// The system whose script this is: that of its first declaration, or else of its first import.
fn system(text: &str) -> Option<Syntax> {
    // A declaration of thousands of variables is longer than the head. Unlike a form, it has no sums.
    let is_long = text.starts_with(char::is_alphabetic) && !scan::head(text).contains(['+', '-']);
    let start = text.get(..text.floor_char_boundary(declaration::DECLARATION_BYTES)).filter(|_| is_long);
    let all = statements(start.unwrap_or_else(|| scan::head(text)), None);
    let (mut scope, mut by_import) = (Scope::default(), None);
    for statement in all.iter().take(if all.len() > 1 { FIRST_STATEMENTS } else { 0 }) {
        if scope.declare(statement).unwrap_or(true)
            && let Some(system) = systems::of_declaration(statement)
        {
            return Some(system);
        }
        by_import = by_import.or_else(|| systems::of_import(statement));
    }
    by_import
}

pub(super) fn is_recognized(source: &Source) -> bool {
    system(source.text).is_some()
}

/// The statement that gives the form, and what was declared before it.
struct Definition<'a> {
    label: &'a str,
    value: &'a str,
    scope: Scope<'a>,
}

pub(super) fn read(source: &Source) -> Result<Input, Error> {
    let own = system(source.text).unwrap_or(Syntax::Plain);
    let Definition { value, scope, .. } = definition(source, own)?;
    let mut settings = Settings { syntax: source.settings.syntax.or(Some(own)), ..source.settings };
    let (ring, identifiers) = scope.ring_of(value, own).map_err(|fault| fault.error(source))?;

    let mut named = settings.named.to_vec();
    for (name, polynomial) in &ring.numbers {
        let part = source.with_part(polynomial, Settings { named: &named, ..settings });
        let number = part.within(polynomial, |settings| text::named_number(name.clone(), polynomial, settings))?;
        named.push(number);
    }
    settings.named = &named;
    // The form is written in the script's identifiers, which may be bound to variables of other names.
    let pairs = identifiers.into_iter().zip(&ring.variables).filter(|(_, name)| !settings.names_a_number(name));
    let (identifiers, variables): (Vec<_>, Vec<_>) = pairs.unzip();
    settings.parameters = &ring.parameters;
    if !ring.variables.is_empty() {
        settings = settings.declaring(&identifiers)?;
    }
    let mut input = super::read_value(&source.with_part(value, settings))?;
    if settings.is_declared {
        let names: HashMap<_, _> = identifiers.iter().zip(variables).collect();
        input
            .variables
            .iter_mut()
            .for_each(|own| *own = names.get(own).map_or_else(|| own.clone(), |&name| name.clone()));
    }
    input.named = named.get(source.settings.named.len()..).unwrap_or_default().to_vec();
    Ok(input)
}

fn definition<'a>(source: &Source<'a>, system: Syntax) -> Result<Definition<'a>, Error> {
    let (mut scope, mut found) = (Scope::default(), None::<Definition>);
    for statement in statements(source.text, Some(system)) {
        let is_declaration = scope.declare(statement).map_err(|fault| fault.error(source))?;
        if let Some(ring) = systems::type_of_output(statement).filter(|ring| text::is_finite_ring(ring)) {
            return Err(ring::Fault::Finite(ring).error(source));
        } else if statement.starts_with("ideal ") {
            return Err(source
                .error(statement, "an ideal can have several forms")
                .with_help("keep one, as poly f = …"));
        } else if is_declaration || systems::of_import(statement).is_some() || systems::is_idle(statement) {
            continue;
        }
        let (label, value) = match assignment(statement) {
            Some((left, right)) => match left.strip_prefix("poly ").map_or(left, str::trim_start) {
                label if is_name(label) => (label, right),
                _ if scan::split_once(left, ',').is_some() => {
                    return Err(source
                        .error(statement, "this defines several forms or values")
                        .with_help("keep one form"));
                }
                // The reader of text knows `f(x, y) =` and equations.
                _ => (scan::word(left).0, statement),
            },
            None => ("", statement),
        };
        let shows = |label: &str| !label.is_empty() && systems::shown(statement) == label;
        match &found {
            _ if scope.is_ring(systems::shown(statement)) => {}
            None if systems::is_command(value) => return Err(not_read(source, statement)),
            None => found = Some(Definition { label, value, scope: scope.clone() }),
            Some(first) if shows(first.label) => {}
            Some(first) if label != first.label && !label.is_empty() && scan::lists(MATRICES, scan::word(value).0) => {}
            Some(_) if statement.starts_with(['+', '-', '*']) => {
                let cause = "this line could continue the form, but its system reads it as a statement of its own";
                return Err(source.error(statement, cause).with_help("end the line before it with the operator"));
            }
            Some(_) if systems::is_command(value) => return Err(not_read(source, statement)),
            Some(first) => {
                let cause = format!(
                    "the script has several forms or values: {} and this one",
                    quote(if first.label.is_empty() { first.value } else { first.label })
                );
                return Err(source
                    .error(statement, cause)
                    .with_help("keep one form, written out; the option `together` takes a file for each"));
            }
        }
    }
    let found = found.ok_or_else(|| source.cut_off("the script has no form after its declarations"))?;
    if found.scope.is_empty() && !scope.is_empty() {
        return Err(source
            .error(found.value, "this comes before the declaration of the variables")
            .with_help("keep the declaration, then one form"));
    } else if found.value.is_empty() {
        return Err(source.cut_off(&format!("{} has no value", quote(found.label))));
    }
    Ok(found)
}

fn not_read(source: &Source, statement: &str) -> Error {
    source
        .error(statement, "this statement is not read: a script may have imports, declarations and one form")
        .with_help("leave it out, or have the system print the form")
}
