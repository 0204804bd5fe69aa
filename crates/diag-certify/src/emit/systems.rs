//! What differs between the systems beyond expressions: declarations, statements and matrices.

use std::fmt::Display;

use diag_format::{Generator, Matrix};

use super::{Scope, Script};
use crate::args::System;
use crate::render::{Expr, Notation, Vocabulary, given_names};

/// A larger matrix is written entry by entry if most of it is zero.
const ALWAYS_DENSE: usize = 30;

/// The most columns that `pmatrix` takes.
const PMATRIX_COLUMNS: usize = 10;

fn commas(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

impl Script<'_> {
    pub(super) fn comment(&mut self, text: &str) {
        self.line(&match self.system {
            System::Latex => format!("% {text}"),
            System::Sympy | System::Sage => format!("# {text}"),
            System::Mathematica => format!("(* {text} *)"),
            System::Macaulay2 => format!("-- {text}"),
            System::Gp => format!(r"\\ {text}"),
        });
    }

    pub(super) fn assign(&mut self, name: &dyn Display, value: &dyn Display) {
        self.line(&match self.system {
            System::Latex => format!(r"\[ {name} = {value} \]"),
            System::Sympy | System::Sage => format!("{name} = {value}"),
            System::Mathematica | System::Macaulay2 | System::Gp => format!("{name} = {value};"),
        });
    }

    pub(super) fn assign_sum(&mut self, name: &Expr, terms: Vec<Expr>) {
        let (System::Latex, [first, rest @ ..]) = (self.system, terms.as_slice()) else {
            return self.assign(name, &self.vocabulary.notation.sum(terms));
        };
        let rest = rest.iter().map(Expr::as_summand);
        let rest: Vec<_> = rest.map(|(sign, term)| format!(" \\\\\n  &\\quad {sign} {term}")).collect();
        self.line(&format!("\\begin{{align*}}\n{name} &= {first}{}\n\\end{{align*}}", rest.concat()));
    }

    /// Declares the base field, the variables and, if `sums_over_roots`, θ and the function that sums.
    pub(super) fn declare(&mut self, sums_over_roots: bool) -> Scope {
        match self.system {
            System::Sympy | System::Sage => self.declare_python(sums_over_roots),
            System::Gp => self.declare_gp(sums_over_roots),
            System::Macaulay2 => return self.declare_macaulay2(sums_over_roots),
            System::Mathematica => {
                for (name, polynomial) in self.named_generators(Some(&self.vocabulary.theta)) {
                    self.assign(&name, &format!("Root[Function[{}, {polynomial}], 1]", self.vocabulary.theta));
                }
            }
            System::Latex => {
                for (_, polynomial) in self.named_generators(None) {
                    self.assign(&polynomial, &0);
                }
            }
        }
        Scope::default()
    }

    /// Each generator with its polynomial in `unknown`, or else in itself.
    fn generators(&self, unknown: Option<&Expr>) -> Vec<(Expr, Expr)> {
        let (printer, notation) = (self.vocabulary.in_full(), self.vocabulary.notation);
        let field = self.vocabulary.certificate.field.iter().zip(&self.vocabulary.generators);
        let with_polynomial = field.map(|(generator, symbol)| {
            let unknown = unknown.unwrap_or(symbol);
            let polynomial = match generator {
                Generator::Named { polynomial, .. } => printer.polynomial(polynomial, unknown),
                Generator::Root { radicand, index } => notation
                    .sum([notation.power(unknown, *index as usize), notation.negate(printer.rational(radicand))]),
            };
            (symbol.clone(), polynomial)
        });
        with_polynomial.collect()
    }

    fn named_generators(&self, unknown: Option<&Expr>) -> Vec<(Expr, Expr)> {
        let field = &self.vocabulary.certificate.field;
        let roots = field.iter().filter(|generator| matches!(generator, Generator::Root { .. })).count();
        self.generators(unknown).split_off(roots)
    }

    /// Says which number each symbol for a root stands for.
    fn explain_generators(&mut self) {
        let plain = Vocabulary::new(self.vocabulary.certificate, Notation::PLAIN);
        let field = self.vocabulary.certificate.field.iter().zip(&self.vocabulary.generators);
        for ((generator, symbol), number) in field.zip(&plain.generators) {
            if matches!(generator, Generator::Root { .. }) && symbol.to_string() != "I" {
                self.comment(&format!("{symbol} stands for {number}."));
            }
        }
    }

    /// Binds `identifier` to a variable. SymPy lets that keep the name that was `given`.
    fn declare_variable(&mut self, identifier: &dyn Display, given: &dyn Display) {
        match self.system {
            System::Sympy => self.assign(identifier, &format!("Symbol({:?})", given.to_string())),
            System::Sage => self.assign(identifier, &format!("SR.var(\"{identifier}\")")),
            System::Gp => self.assign(identifier, &format!("'{identifier}")),
            System::Latex | System::Mathematica | System::Macaulay2 => {}
        }
    }

    fn declare_python(&mut self, sums_over_roots: bool) {
        let vocabulary = self.vocabulary;
        if self.system == System::Sympy {
            self.line("from sympy import Add, I, Matrix, Poly, Rational, SparseMatrix, Symbol, sqrt");
        }
        for (identifier, given) in vocabulary.identifiers.iter().zip(given_names(vocabulary.certificate)) {
            self.declare_variable(identifier, &given);
        }
        let relations = self.named_generators(None);
        if !relations.is_empty() {
            self.comment("What follows holds for any numbers that make these polynomials 0.");
            let polynomials = commas(relations.iter().map(|(_, polynomial)| polynomial));
            self.assign(&vocabulary.fresh(&["relations"]), &format!("[{polynomials}]"));
        }
        if sums_over_roots {
            self.declare_variable(&vocabulary.theta, &vocabulary.theta);
            self.define_root_sum(match self.system {
                System::Sympy => "lambda g, m, t: Poly(g*m.diff(t), t).rem(Poly(m, t), auto=False).nth(Poly(m, t).degree() - 1)",
                _ => "lambda g, m, t: sum(c*(companion_matrix(m.list(t))^j).trace() for j, c in enumerate(g.expand().list(t)))",
            });
        }
    }

    fn declare_gp(&mut self, sums_over_roots: bool) {
        let vocabulary = self.vocabulary;
        for variable in &vocabulary.variables {
            self.declare_variable(variable, variable);
        }
        self.explain_generators();
        let mut generators = self.generators(None);
        generators.retain(|(symbol, _)| symbol.to_string() != "I");
        // A generator must rank below the variables, and above the generators in its polynomial.
        for (symbol, _) in generators.iter().rev() {
            self.assign(symbol, &format!("varlower(\"{symbol}\")"));
        }
        for (symbol, polynomial) in &generators {
            self.assign(symbol, &format!("Mod({symbol}, {polynomial})"));
        }
        if sums_over_roots {
            self.assign(&vocabulary.theta, &format!("varhigher(\"{}\")", vocabulary.theta));
            self.define_root_sum("(g, m, t) -> polcoef(g*deriv(m, t) % m, poldegree(m, t) - 1, t)");
        }
    }

    fn declare_macaulay2(&mut self, sums_over_roots: bool) -> Scope {
        let vocabulary = self.vocabulary;
        let mut scope = Scope { field: "QQ".to_owned(), ring: vocabulary.fresh(&["R"]) };
        let generators = self.generators(None);
        if !generators.is_empty() {
            self.explain_generators();
            scope.field = vocabulary.fresh(&["K"]);
            let relations = commas(generators.iter().map(|(_, polynomial)| polynomial));
            self.assign(&scope.field, &polynomial_ring("QQ", &vocabulary.generators));
            self.assign(&scope.field, &format!("{}/ideal({relations})", scope.field));
        }
        self.assign(&scope.ring, &polynomial_ring(&scope.field, &vocabulary.variables));
        if sums_over_roots {
            self.assign(&vocabulary.fresh(&["T"]), &polynomial_ring(&scope.ring, [&vocabulary.theta]));
            self.define_root_sum("(g, m, t) -> coefficient(t^(degree(t, m) - 1), (g*diff(t, m)) % m)");
        }
        scope
    }

    fn define_root_sum(&mut self, function: &str) {
        self.comment("The sum of g over the roots t of m.");
        self.assign(&self.vocabulary.root_sum, &function);
    }

    /// Declares the new variables, and returns the name of their ring where there is one.
    pub(super) fn declare_more(&mut self, images: &[(Expr, Expr)], scope: &Scope) -> String {
        let variables = images.iter().map(|(variable, _)| variable);
        let ring = self.vocabulary.fresh(&["S"]);
        match self.system {
            System::Macaulay2 => self.assign(&ring, &polynomial_ring(&scope.field, variables)),
            System::Latex => images.iter().for_each(|(variable, image)| self.assign(variable, image)),
            _ => variables.for_each(|variable| self.declare_variable(variable, variable)),
        }
        ring
    }

    /// `value` with each new variable, which lives in `ring`, replaced by its image.
    pub(super) fn substitute(&self, value: &Expr, images: &[(Expr, Expr)], ring: &str, scope: &Scope) -> String {
        let pairs = |arrow| commas(images.iter().map(|(variable, image)| format!("{variable}{arrow}{image}")));
        let variables = commas(images.iter().map(|(variable, _)| variable));
        let forms = commas(images.iter().map(|(_, image)| image));
        match self.system {
            System::Latex => value.to_string(),
            System::Sympy => format!("({value}).xreplace({{{}}})", pairs(": ")),
            System::Sage => format!("({value}).subs({{{}}})", pairs(": ")),
            System::Mathematica => format!("{value} /. {{{}}}", pairs(" -> ")),
            System::Macaulay2 => format!("(map({}, {ring}, {{{forms}}}))({value})", scope.ring),
            System::Gp => format!("substvec({value}, [{variables}], [{forms}])"),
        }
    }

    pub(super) fn assign_matrix(&mut self, name: &Expr, matrix: &Matrix, scope: &Scope) {
        let n = matrix.len();
        let filled: usize = matrix.iter().map(|row| row.entries.len()).sum();
        if n > ALWAYS_DENSE && filled < n * n / 4 && self.system != System::Latex {
            return self.assign_sparse(name, matrix, scope);
        }
        let table = self.vocabulary.in_full().table(matrix);
        let rows = |open: &str, between, close: &str, after| {
            let rows: Vec<_> = table.iter().map(|row| [open, &row.join(between), close].concat()).collect();
            rows.join(after)
        };
        let value = match self.system {
            System::Latex if n <= PMATRIX_COLUMNS => {
                format!("\\begin{{pmatrix}}\n{}\n\\end{{pmatrix}}", rows("  ", " & ", "", " \\\\\n"))
            }
            System::Latex => format!(
                "\\left(\\begin{{array}}{{*{{{n}}}{{c}}}}\n{}\n\\end{{array}}\\right)",
                rows("  ", " & ", "", " \\\\\n")
            ),
            System::Sympy => format!("Matrix([{}])", rows("[", ", ", "]", ", ")),
            System::Sage => format!("matrix({}, [{}])", self.sage_ring(), rows("[", ", ", "]", ", ")),
            System::Mathematica => format!("{{{}}}", rows("{", ", ", "}", ", ")),
            System::Macaulay2 => format!("map({0}^{n}, {0}^{n}, {{{1}}})", scope.field, rows("{", ", ", "}", ", ")),
            // Without `Mat`, one entry in brackets would be a vector.
            System::Gp => format!("Mat([{}])", rows("", ", ", "", "; ")),
        };
        self.assign(name, &value);
    }

    fn assign_sparse(&mut self, name: &Expr, matrix: &Matrix, scope: &Scope) {
        let (n, printer) = (matrix.len(), self.vocabulary.in_full());
        let entries = matrix.iter().enumerate().flat_map(|(i, row)| {
            row.entries.iter().map(move |(j, entry)| (i, *j as usize, printer.entry(entry, &row.denominator)))
        });
        let from_zero = |arrow| commas(entries.clone().map(|(i, j, value)| format!("({i}, {j}){arrow}{value}")));
        let value = match self.system {
            System::Sympy => format!("SparseMatrix({n}, {n}, {{{}}})", from_zero(": ")),
            System::Sage => format!("matrix({}, {n}, {n}, {{{}}})", self.sage_ring(), from_zero(": ")),
            System::Macaulay2 => format!("map({0}^{n}, {0}^{n}, {{{1}}})", scope.field, from_zero(" => ")),
            System::Mathematica => {
                let rules = entries.map(|(i, j, value)| format!("{{{}, {}}} -> {value}", i + 1, j + 1));
                format!("SparseArray[{{{}}}, {{{n}, {n}}}]", commas(rules))
            }
            System::Gp | System::Latex => {
                self.assign(name, &format!("matrix({n}, {n})"));
                return entries.for_each(|(i, j, value)| self.assign(&format!("{name}[{}, {}]", i + 1, j + 1), &value));
            }
        };
        self.assign(name, &value);
    }

    fn sage_ring(&self) -> &'static str {
        if self.vocabulary.generators.is_empty() { "QQ" } else { "SR" }
    }
}

/// Macaulay2's ring in these variables, whatever values their names had before.
fn polynomial_ring<'a>(base: &str, variables: impl IntoIterator<Item = &'a Expr>) -> String {
    format!("{base}[{}]", commas(variables.into_iter().map(|variable| format!("symbol {variable}"))))
}
