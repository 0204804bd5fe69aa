//! Names that a system reads as plain variables, and new names that clash with none of them.
//!
//! A name is kept only if it is known to be harmless. A list of each system's built-in names would
//! go stale, and one that it missed could run code.

use std::collections::HashSet;

use diag_format::name::canonical;

use crate::expr::{Expr, Language, Notation};

/// Python's keywords, and what the code for SymPy and Sage calls.
const PYTHON: &str = "False None True and as assert async await break class continue def del elif \
    else except finally for from global if import in is lambda nonlocal not or pass raise return try \
    while with yield enumerate Add I Integer Matrix Poly QQ Rational SR SparseMatrix Symbol companion_matrix \
    matrix sqrt sum";

/// From α to ω, in Unicode's order.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
    omicron pi rho varsigma sigma tau upsilon phi chi psi omega";

/// The capital Greek letters that LaTeX has commands for.
const CAPITALS: &str = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";

pub struct Names {
    /// The names in use, without their trailing digits.
    stems: HashSet<String>,
}

impl Names {
    /// Also returns what each of the user's names becomes.
    pub fn new(notation: Notation, given: &[&str]) -> (Names, Vec<String>) {
        let mut written: Vec<_> = given.iter().map(|&name| name.to_owned()).collect();
        if let Some(system) = notation.0 {
            let mut taken: HashSet<_> = written.iter().cloned().collect();
            for name in written.iter_mut().filter(|name| !is_harmless(system, name)) {
                *name = disguise(system, name);
                while !taken.insert(name.clone()) {
                    name.push('0');
                }
            }
        }
        let mut stems = HashSet::new();
        for name in &written {
            if !stems.contains(stem(name)) {
                stems.insert(stem(name).to_owned());
            }
        }
        (Names { stems }, written)
    }

    /// The first wish that is free, both alone and with any digits after it.
    pub fn fresh(&mut self, wishes: &[&str]) -> String {
        let free = wishes.iter().find(|&&wish| !self.stems.contains(wish));
        let mut name = free.unwrap_or(&wishes[0]).to_string();
        while !self.stems.insert(name.clone()) {
            name.push('x');
        }
        name
    }
}

/// The name without its index: `x` for `x12` and for `x_12`.
fn stem(name: &str) -> &str {
    let bare = name.trim_end_matches(|c: char| c.is_ascii_digit());
    bare.strip_suffix('_').filter(|stem| bare.len() < name.len() && !stem.is_empty()).unwrap_or(bare)
}

fn lists(words: &str, name: &str) -> bool {
    words.split_whitespace().any(|word| word == name)
}

fn is_harmless(system: Language, name: &str) -> bool {
    let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let is_letter = stem(name).len() == 1;
    is_word
        && match system {
            Language::Latex => true,
            Language::Sympy | Language::Sage => !lists(PYTHON, name),
            Language::Gp => is_letter && !lists("I O", name),
            // o1, o2, … are the labels of earlier results.
            Language::Macaulay2 => {
                is_letter && !name.contains('_') && name != "S2" && (name == "o" || stem(name) != "o")
            }
            // Every built-in name starts with a capital.
            Language::Mathematica if name.starts_with(|c: char| c.is_ascii_lowercase()) => !name.contains('_'),
            Language::Mathematica => is_letter && !name.contains('_') && !lists("C D E I K N O", name),
        }
}

/// A name like this one, of a shape that no built-in name has.
fn disguise(system: Language, name: &str) -> String {
    let ascii: String = name.chars().map(spell).collect();
    match system {
        _ if is_harmless(system, &canonical(name)) => canonical(name).into_owned(),
        Language::Mathematica | Language::Macaulay2 => {
            format!(
                "v{}",
                ascii.split('_').map(capitalize).collect::<String>()
                    + if ascii.chars().all(|c| c == '_') { "0" } else { "" }
            )
        }
        _ if ascii.starts_with('_') => format!("v{ascii}_"),
        _ if is_harmless(system, &ascii) => ascii,
        _ => ascii + "_",
    }
}

fn spell(c: char) -> String {
    let greek = |first: char| GREEK.split_whitespace().nth((c as usize).checked_sub(first as usize)?);
    match (greek('α'), greek('Α')) {
        _ if c.is_ascii_alphanumeric() || c == '_' => c.to_string(),
        (Some(small), _) => small.to_owned(),
        (_, Some(capital)) => capitalize(capital),
        _ => format!("u{:04x}", c as u32),
    }
}

fn capitalize(word: &str) -> String {
    let (first, rest) = word.split_at(word.len().min(1));
    first.to_ascii_uppercase() + rest
}

impl Notation {
    /// A name as an expression.
    pub fn symbol(self, name: &str) -> Expr {
        if self.0 != Some(Language::Latex) {
            return Expr::atom(name);
        }
        let (stem, digits) = (stem(name), name[stem(name).len()..].trim_start_matches('_'));
        let letter = match stem {
            _ if stem.len() == 1 => stem.to_owned(),
            _ if (lists(GREEK, stem) && stem != "omicron") || lists(CAPITALS, stem) => format!(r"\{stem}"),
            _ => format!(r"\mathit{{{}}}", stem.replace('_', r"\_")),
        };
        Expr::atom(if digits.is_empty() { letter } else { format!("{letter}_{{{digits}}}") })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(system: Language, given: &[&str]) -> Vec<String> {
        Names::new(Notation(Some(system)), given).1
    }

    #[test]
    fn a_disguise_takes_no_name_of_another_variable() {
        assert_eq!(written(Language::Sympy, &["lambda", "lambda_", "λ"]), ["lambda_0", "lambda_", "lambda_00"]);
        assert_eq!(written(Language::Latex, &["α", "alpha"]), ["alpha0", "alpha"]);
        assert_eq!(written(Language::Mathematica, &["a_b", "aB", "vAB", "N", "X1"]), ["vAB0", "aB", "vAB", "vN", "X1"]);
    }

    #[test]
    fn no_punctuation_survives() {
        for system in [Language::Latex, Language::Sympy, Language::Mathematica, Language::Macaulay2, Language::Gp] {
            let name = written(system, &["x');\nquit(\\"]).remove(0);
            assert!(name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_'), "{name}");
        }
    }

    #[test]
    fn new_names_avoid_whole_families() {
        let (mut names, _) = Names::new(Notation::PLAIN, &["z12", "y", "f"]);
        assert_eq!(names.fresh(&["z", "y", "u"]), "u");
        assert_eq!(names.fresh(&["z", "u"]), "zx");
        assert_eq!(names.fresh(&["f"]), "fx");
    }
}
