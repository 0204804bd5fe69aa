//! The statements by which each system is known, and those that have no effect on a form.

use crate::name::is_name;
use crate::options::Syntax::{self, Julia, Macaulay2, Magma, Matlab, Sage, Singular, Sympy};
use crate::scan;

/// A declaration is of the first system that has one of its signs in it.
const DECLARATIONS: [(Syntax, &[&str]); 7] = [
    (Magma, &[":="]),
    (Julia, &["@", "polynomial_ring(", "number_field(", "[\"", "[:"]),
    (Sympy, &["symbols(", "Symbol(", "sympy", "sp.", "IndexedBase(", " ring(", "=ring("]),
    (Singular, &["ring "]),
    (Matlab, &["syms ", "sym("]),
    (Sage, &["<", "var(", "Ring(", "polygen", "'", "\""]),
    (Macaulay2, &["["]),
];

/// The words that start an import.
const IMPORTS: [(Syntax, &str); 6] = [
    (Sympy, "import from"),
    (Julia, "using"),
    (Singular, "LIB"),
    (Macaulay2, "needsPackage loadPackage"),
    (Matlab, "pkg"),
    (Syntax::Maple, "with"),
];

/// Commands that only tidy up, end the run or change how it prints.
const IDLE: &str = "restart clear clearvars clc close format quit exit init_printing init_session option short printWidth SetColumns rootSum";

/// Commands that print their argument.
const PRINTS: &str =
    "print println printf pprint display disp show pretty latex tex toString string expand factor Factorization";

/// Words that start a statement which is no form.
const KEYWORDS: &str =
    "for while if def function proc procedure return int number list map matrix qring load include assert";

pub(super) fn of_declaration(statement: &str) -> Option<Syntax> {
    DECLARATIONS.iter().find(|(_, signs)| signs.iter().any(|sign| statement.contains(sign))).map(|system| system.0)
}

pub(super) fn of_import(statement: &str) -> Option<Syntax> {
    let (word, rest) = scan::word(statement);
    let is_import = match word {
        "from" => rest.contains(" import"),
        _ => rest.starts_with(|c: char| c.is_alphabetic() || "\"(".contains(c)) && !rest.contains(['^', '*', '+']),
    };
    let system = IMPORTS.iter().find(|(_, words)| is_import && scan::lists(words, word))?.0;
    Some(if system == Sympy && rest.starts_with("sage") { Sage } else { system })
}

/// `rootSum` is the function that `--emit` defines, and that the reader knows.
pub(super) fn is_idle(statement: &str) -> bool {
    let (word, rest) = scan::word(statement);
    (scan::lists(IDLE, word) && (word != "rootSum" || rest.starts_with('=')))
        || word == "inject_variables"
        || (word == "poly" && is_name(rest))
        || type_of_output(statement).is_some()
}

/// The type in Macaulay2's `o2 : R`.
pub(super) fn type_of_output(statement: &str) -> Option<&str> {
    let (word, rest) = scan::word(statement);
    word.strip_prefix('o')?.parse::<u32>().ok().and(rest.strip_prefix(": "))
}

/// What a statement would print: its argument if it is a command that prints, or else itself.
pub(super) fn shown(mut statement: &str) -> &str {
    while let (word, rest) = scan::word(statement)
        && scan::lists(PRINTS, word)
    {
        statement = scan::bracket(rest).filter(|(_, after)| after.is_empty()).map_or(rest, |(inside, _)| inside.trim());
    }
    statement
}

pub(super) fn is_command(statement: &str) -> bool {
    let (word, rest) = scan::word(statement);
    (scan::lists(KEYWORDS, word) && rest.starts_with(char::is_alphabetic)) || scan::lists("load include assert", word)
}
