//! What differs between the languages beyond expressions: declarations, statements and matrices.

use std::fmt::Display;

use diag_format::{Generator, Matrix};
use diag_print::{Expr, Language, Notation, given_names};

use crate::glossary::Glossary;

/// A larger matrix is written entry by entry if most of it is zero.
const ALWAYS_DENSE: usize = 30;

/// The most columns that `pmatrix` takes.
const PMATRIX_COLUMNS: usize = 10;

fn commas(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// LaTeX or code while it is written.
pub struct Script<'a> {
    pub language: Language,
    pub glossary: &'a Glossary<'a>,
    text: String,
}

/// The rings that the declarations made, in the languages that have rings.
#[derive(Default)]
pub struct Scope {
    field: String,
    ring: String,
}

impl<'a> Script<'a> {
    /// Starts with a comment in which `headline` follows `label`, and on what was read.
    pub fn new(glossary: &'a Glossary<'a>, language: Language, label: &str, headline: &str) -> Self {
        let (mut script, subject) = (Script { language, glossary, text: String::new() }, glossary.subject);
        // A file name must not close the comment, nor be read as Python's `coding:` line.
        let is_inert = |c: char| c.is_alphanumeric() || " +,-./<>_".contains(c);
        let label: String = label.chars().map(|c| if is_inert(c) { c } else { '?' }).collect();
        let plain = Glossary::new(subject, Notation::PLAIN);
        let variables = plain.fitting(subject.variables).listed(subject.variables);
        script.comment(&format!("{label}{headline}."));
        script.comment(&format!("Degree {} in {variables}, over {}.", plain.degrees().join(", "), plain.base_field()));
        for (given, written) in given_names(glossary.field, subject.variables).into_iter().zip(&glossary.identifiers) {
            if given != written {
                script.comment(&format!("{given} is written {written}."));
            }
        }
        script
    }

    pub fn finish(self) -> String {
        self.text
    }

    fn line(&mut self, line: &str) {
        self.text.push_str(line);
        self.text.push('\n');
    }

    pub fn comment(&mut self, text: &str) {
        self.line(&match self.language {
            Language::Latex => format!("% {text}"),
            Language::Sympy | Language::Sage => format!("# {text}"),
            Language::Mathematica => format!("(* {text} *)"),
            Language::Macaulay2 => format!("-- {text}"),
            Language::Gp => format!(r"\\ {text}"),
        });
    }

    pub fn assign(&mut self, name: &dyn Display, value: &dyn Display) {
        self.line(&match self.language {
            Language::Latex => format!(r"\[ {name} = {value} \]"),
            Language::Sympy | Language::Sage => format!("{name} = {value}"),
            Language::Mathematica | Language::Macaulay2 | Language::Gp => format!("{name} = {value};"),
        });
    }

    pub fn assign_sum(&mut self, name: &Expr, terms: Vec<Expr>) {
        let (Language::Latex, [first, rest @ ..]) = (self.language, terms.as_slice()) else {
            return self.assign(name, &self.glossary.notation.sum(terms));
        };
        let rest = rest.iter().map(Expr::as_summand);
        let rest: Vec<_> = rest.map(|(sign, term)| format!(" \\\\\n  &\\quad {sign} {term}")).collect();
        self.line(&format!("\\begin{{align*}}\n{name} &= {first}{}\n\\end{{align*}}", rest.concat()));
    }

    /// Declares the base field, the variables and, if `sums_over_roots`, θ and the function that sums.
    pub fn declare(&mut self, sums_over_roots: bool) -> Scope {
        match self.language {
            Language::Sympy | Language::Sage => self.declare_python(sums_over_roots),
            Language::Gp => self.declare_gp(sums_over_roots),
            Language::Macaulay2 => return self.declare_macaulay2(sums_over_roots),
            Language::Mathematica => {
                for (name, polynomial) in self.named_generators(Some(&self.glossary.theta)) {
                    self.assign(&name, &format!("Root[Function[{}, {polynomial}], 1]", self.glossary.theta));
                }
            }
            Language::Latex => {
                for (_, polynomial) in self.named_generators(None) {
                    self.assign(&polynomial, &0);
                }
            }
        }
        Scope::default()
    }

    /// Each generator with its polynomial in `unknown`, or else in itself.
    fn generators(&self, unknown: Option<&Expr>) -> Vec<(Expr, Expr)> {
        let (printer, notation) = (self.glossary.in_full(), self.glossary.notation);
        let field = self.glossary.field.iter().zip(&self.glossary.generators);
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
        let field = &self.glossary.field;
        let roots = field.iter().filter(|generator| matches!(generator, Generator::Root { .. })).count();
        self.generators(unknown).split_off(roots)
    }

    /// Says which number each symbol for a root stands for.
    fn explain_generators(&mut self) {
        let plain = Glossary::over(self.glossary.subject, self.glossary.field, Notation::PLAIN);
        let field = self.glossary.field.iter().zip(&self.glossary.generators);
        for ((generator, symbol), number) in field.zip(&plain.generators) {
            if matches!(generator, Generator::Root { .. }) && symbol.to_string() != "I" {
                self.comment(&format!("{symbol} stands for {number}."));
            }
        }
    }

    /// Binds `identifier` to a variable. SymPy lets that keep the name that was `given`.
    fn declare_variable(&mut self, identifier: &dyn Display, given: &dyn Display) {
        match self.language {
            Language::Sympy => self.assign(identifier, &format!("Symbol({:?})", given.to_string())),
            Language::Sage => self.assign(identifier, &format!("SR.var(\"{identifier}\")")),
            Language::Gp => self.assign(identifier, &format!("'{identifier}")),
            Language::Latex | Language::Mathematica | Language::Macaulay2 => {}
        }
    }

    fn declare_python(&mut self, sums_over_roots: bool) {
        let glossary = self.glossary;
        if self.language == Language::Sympy {
            self.line("from sympy import Add, I, Matrix, Poly, Rational, SparseMatrix, Symbol, sqrt");
        }
        for (identifier, given) in
            glossary.identifiers.iter().zip(given_names(glossary.field, glossary.subject.variables))
        {
            self.declare_variable(identifier, &given);
        }
        let relations = self.named_generators(None);
        if !relations.is_empty() {
            self.comment("What follows holds for any numbers that make these polynomials 0.");
            let polynomials = commas(relations.iter().map(|(_, polynomial)| polynomial));
            self.assign(&glossary.fresh(&["relations"]), &format!("[{polynomials}]"));
        }
        if sums_over_roots {
            self.declare_variable(&glossary.theta, &glossary.theta);
            self.define_root_sum(match self.language {
                Language::Sympy => "lambda g, m, t: Poly(g*m.diff(t), t).rem(Poly(m, t), auto=False).nth(Poly(m, t).degree() - 1)",
                _ => "lambda g, m, t: sum(c*(companion_matrix(m.list(t))^j).trace() for j, c in enumerate(g.expand().list(t)))",
            });
        }
    }

    fn declare_gp(&mut self, sums_over_roots: bool) {
        let glossary = self.glossary;
        for variable in &glossary.variables {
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
            self.assign(&glossary.theta, &format!("varhigher(\"{}\")", glossary.theta));
            self.define_root_sum("(g, m, t) -> polcoef(g*deriv(m, t) % m, poldegree(m, t) - 1, t)");
        }
    }

    fn declare_macaulay2(&mut self, sums_over_roots: bool) -> Scope {
        let glossary = self.glossary;
        let mut scope = Scope { field: "QQ".to_owned(), ring: glossary.fresh(&["R"]) };
        let generators = self.generators(None);
        if !generators.is_empty() {
            self.explain_generators();
            scope.field = glossary.fresh(&["K"]);
            let relations = commas(generators.iter().map(|(_, polynomial)| polynomial));
            self.assign(&scope.field, &polynomial_ring("QQ", &glossary.generators));
            self.assign(&scope.field, &format!("{}/ideal({relations})", scope.field));
        }
        self.assign(&scope.ring, &polynomial_ring(&scope.field, &glossary.variables));
        if sums_over_roots {
            self.assign(&glossary.fresh(&["T"]), &polynomial_ring(&scope.ring, [&glossary.theta]));
            self.define_root_sum("(g, m, t) -> coefficient(t^(degree(t, m) - 1), (g*diff(t, m)) % m)");
        }
        scope
    }

    fn define_root_sum(&mut self, function: &str) {
        self.comment("The sum of g over the roots t of m.");
        self.assign(&self.glossary.root_sum, &function);
    }

    /// Declares the new variables, and returns the name of their ring where there is one.
    pub fn declare_more(&mut self, images: &[(Expr, Expr)], scope: &Scope) -> String {
        let variables = images.iter().map(|(variable, _)| variable);
        let ring = self.glossary.fresh(&["S"]);
        match self.language {
            Language::Macaulay2 => self.assign(&ring, &polynomial_ring(&scope.field, variables)),
            Language::Latex => images.iter().for_each(|(variable, image)| self.assign(variable, image)),
            _ => variables.for_each(|variable| self.declare_variable(variable, variable)),
        }
        ring
    }

    /// `value` with each new variable, which lives in `ring`, replaced by its image.
    pub fn substitute(&self, value: &Expr, images: &[(Expr, Expr)], ring: &str, scope: &Scope) -> String {
        let pairs = |arrow| commas(images.iter().map(|(variable, image)| format!("{variable}{arrow}{image}")));
        let variables = commas(images.iter().map(|(variable, _)| variable));
        let forms = commas(images.iter().map(|(_, image)| image));
        match self.language {
            Language::Latex => value.to_string(),
            Language::Sympy => format!("({value}).xreplace({{{}}})", pairs(": ")),
            Language::Sage => format!("({value}).subs({{{}}})", pairs(": ")),
            Language::Mathematica => format!("{value} /. {{{}}}", pairs(" -> ")),
            Language::Macaulay2 => format!("(map({}, {ring}, {{{forms}}}))({value})", scope.ring),
            Language::Gp => format!("substvec({value}, [{variables}], [{forms}])"),
        }
    }

    pub fn assign_matrix(&mut self, name: &Expr, matrix: &Matrix, scope: &Scope) {
        let n = matrix.len();
        let filled: usize = matrix.iter().map(|row| row.entries.len()).sum();
        if n > ALWAYS_DENSE && filled < n * n / 4 && self.language != Language::Latex {
            return self.assign_sparse(name, matrix, scope);
        }
        let table = self.glossary.in_full().table(matrix);
        let rows = |open: &str, between, close: &str, after| {
            let rows: Vec<_> = table.iter().map(|row| [open, &row.join(between), close].concat()).collect();
            rows.join(after)
        };
        let value = match self.language {
            Language::Latex if n <= PMATRIX_COLUMNS => {
                format!("\\begin{{pmatrix}}\n{}\n\\end{{pmatrix}}", rows("  ", " & ", "", " \\\\\n"))
            }
            Language::Latex => format!(
                "\\left(\\begin{{array}}{{*{{{n}}}{{c}}}}\n{}\n\\end{{array}}\\right)",
                rows("  ", " & ", "", " \\\\\n")
            ),
            Language::Sympy => format!("Matrix([{}])", rows("[", ", ", "]", ", ")),
            Language::Sage => format!("matrix({}, [{}])", self.sage_ring(), rows("[", ", ", "]", ", ")),
            Language::Mathematica => format!("{{{}}}", rows("{", ", ", "}", ", ")),
            Language::Macaulay2 => format!("map({0}^{n}, {0}^{n}, {{{1}}})", scope.field, rows("{", ", ", "}", ", ")),
            // Without `Mat`, one entry in brackets would be a vector.
            Language::Gp => format!("Mat([{}])", rows("", ", ", "", "; ")),
        };
        self.assign(name, &value);
    }

    fn assign_sparse(&mut self, name: &Expr, matrix: &Matrix, scope: &Scope) {
        let (n, printer) = (matrix.len(), self.glossary.in_full());
        let entries = matrix.iter().enumerate().flat_map(|(i, row)| {
            row.entries.iter().map(move |(j, entry)| (i, *j as usize, printer.entry(entry, &row.denominator)))
        });
        let from_zero = |arrow| commas(entries.clone().map(|(i, j, value)| format!("({i}, {j}){arrow}{value}")));
        let value = match self.language {
            Language::Sympy => format!("SparseMatrix({n}, {n}, {{{}}})", from_zero(": ")),
            Language::Sage => format!("matrix({}, {n}, {n}, {{{}}})", self.sage_ring(), from_zero(": ")),
            Language::Macaulay2 => format!("map({0}^{n}, {0}^{n}, {{{1}}})", scope.field, from_zero(" => ")),
            Language::Mathematica => {
                let rules = entries.map(|(i, j, value)| format!("{{{}, {}}} -> {value}", i + 1, j + 1));
                format!("SparseArray[{{{}}}, {{{n}, {n}}}]", commas(rules))
            }
            Language::Gp | Language::Latex => {
                self.assign(name, &format!("matrix({n}, {n})"));
                return entries.for_each(|(i, j, value)| self.assign(&format!("{name}[{}, {}]", i + 1, j + 1), &value));
            }
        };
        self.assign(name, &value);
    }

    fn sage_ring(&self) -> &'static str {
        if self.glossary.generators.is_empty() { "QQ" } else { "SR" }
    }
}

/// Macaulay2's ring in these variables, whatever values their names had before.
fn polynomial_ring<'a>(base: &str, variables: impl IntoIterator<Item = &'a Expr>) -> String {
    format!("{base}[{}]", commas(variables.into_iter().map(|variable| format!("symbol {variable}"))))
}
