//! The derivation in words, as the paper's examples give it.

use std::fmt::Display;

use diag_format::Properties;
use diag_print::{Notation, wrapped};

use super::{Center, Criterion, Diagonalization, Matrix, Reduction};
use crate::field::Scalar;
use crate::form::{Problem, Terms};

const WIDTH: usize = 100;

/// The text so far.
#[derive(Default)]
pub struct Explanation(Text);

#[derive(Default)]
struct Text(String);

impl Text {
    fn heading(&mut self, title: &str) {
        self.0 += &format!("{}{title}\n", if self.0.is_empty() { "" } else { "\n" });
    }

    /// A paragraph, broken at spaces.
    fn say(&mut self, text: &str) {
        for line in wrapped(text, WIDTH - 2) {
            self.0.extend(["  ", line, "\n"]);
        }
    }

    fn formula(&mut self, left: &str, right: impl Display) {
        self.0 += &format!("    {}\n", wrapped(&format!("{left} = {right}"), WIDTH - 6).join("\n      "));
    }

    fn matrix(&mut self, name: &str, matrix: &Matrix) {
        let label = format!("    {name} = ");
        let indent = format!("\n{}", " ".repeat(label.chars().count()));
        self.0 += &format!("{label}{}\n", matrix.to_string().replace('\n', &indent));
    }

    fn basis(&mut self, center: &Center) {
        center.basis.iter().enumerate().for_each(|(i, x)| self.matrix(&format!("X{}", i + 1), x));
    }

    /// Each new variable as a linear form in the old ones.
    fn variables<'a>(&mut self, new: impl Iterator<Item = &'a String>, rows: &[Vec<Scalar>], old: &Problem) {
        for (name, row) in new.zip(rows) {
            self.formula(name, old.print(&Terms::linear(row)));
        }
    }
}

impl Explanation {
    pub fn finish(self) -> String {
        self.0.0
    }

    pub fn reduction(&mut self, reduction: &Reduction) {
        let text = &mut self.0;
        let (problem, r) = (&reduction.original, reduction.pivots.len());
        text.heading("Step 1. Nondegeneracy");
        text.formula("f", problem);
        let n = problem.names.len();
        if r == n {
            text.say(&format!("The first derivatives have rank {r}, the number of variables, so f is nondegenerate."));
            return;
        }
        text.say(&format!(
            "The first derivatives have rank {r} in {n} variables, so f is degenerate. It is g(R·x), where"
        ));
        text.matrix("R", &reduction.matrix);
        text.formula("g", &reduction.form);
        text.say("and g is nondegenerate. The steps go on with g.");
    }

    pub fn center(&mut self, center: &Center) {
        let text = &mut self.0;
        let (dimension, n) = (center.basis.len(), center.form.names.len());
        text.heading("Step 2. The center");
        text.say(&format!(
            "With H the Hessian, the solutions of (H·X)ᵀ = H·X form a space of dimension {dimension}, with the basis"
        ));
        text.basis(center);
        text.say(&match dimension == n {
            true => format!("The dimension equals the number of essential variables, {n}, as it must."),
            false => format!(
                "Step 2 rejects: a diagonalizable form with {n} essential variables has a center of dimension {n}. \
                 The certificate proves this no by a witness from the slices, which is shorter to check than a dimension."
            ),
        });
    }

    pub fn criterion(&mut self, criterion: &Criterion) {
        let text = &mut self.0;
        text.heading("Step 3. The criterion");
        text.say("The minimal polynomials of the basis are");
        criterion.polynomials.iter().enumerate().for_each(|(i, p)| text.formula(&format!("p{}(λ)", i + 1), p));
        text.say(&match criterion.repeated.map(|index| index + 1) {
            None => {
                "Each is coprime to its derivative, so none has a repeated root: the form is diagonalizable.".into()
            }
            Some(i) => format!(
                "Step 3 rejects: p{i} has a repeated root, so a polynomial in X{i} is nonzero with square 0. \
                 The center of a diagonalizable form has no such element. It is the certificate's witness."
            ),
        });
    }

    pub fn round(&mut self, center: &Center, idempotent: &Matrix, state: &Diagonalization) {
        let (text, Some(piece)) = (&mut self.0, state.pieces().last()) else { return };
        let (round, k) = (state.pieces().len(), piece.names.len());
        text.heading(&format!("Steps 4 and 5, round {round}. An idempotent and a change of variables"));
        if round > 1 && center.basis.len() > 1 {
            text.say("The center of the form that remains has the basis");
            text.basis(center);
        }
        if state.remaining().is_some() {
            text.say(&format!("A primitive idempotent of the center, of rank {k}, is"));
            text.matrix(&format!("ε{round}"), idempotent);
            text.say(&format!("Bases of the rows of ε{round} and of I − ε{round} give the change of variables"));
            text.matrix(&format!("P{round}"), &state.last_change);
        } else {
            text.say("The only nonzero idempotent is I, so this form is the last piece. It is renamed by");
        }
        let names = piece.names.iter().chain(state.remaining().iter().flat_map(|form| &form.names).collect::<Vec<_>>());
        text.variables(names, &state.last_change.rows, &center.form);
        text.formula("split off: piece", piece);
        if k > 1 {
            text.say(&format!("The center of this piece is a field of degree {k} over the base field: it is a block of {k} conjugate powers."));
        }
        state.remaining().into_iter().for_each(|form| text.formula("remaining: form", form));
    }

    pub fn result(&mut self, problem: &Problem, state: &Diagonalization) {
        let text = &mut self.0;
        text.heading("The result");
        text.say("Together the changes of variables are");
        text.variables(state.pieces().iter().flat_map(|piece| &piece.names), &state.matrix().rows, problem);
        for (index, _) in problem.system.forms.iter().enumerate() {
            let parts = state.pieces().iter().map(|piece| piece.print(&piece.system.forms[index].terms));
            let name = if problem.system.forms.len() == 1 { "f".into() } else { format!("f{}", index + 1) };
            text.formula(&name, Notation::PLAIN.sum(parts));
        }
    }
}

/// The last step, which reads the finished decomposition.
pub fn conclusion(properties: &Properties) -> String {
    let mut text = Text("\n".into());
    text.0 += "Step 6. Orthogonality and unitarity\n";
    let claim = |value, product, name| match value {
        Some(true) => format!(
            "With the linear forms as the rows of P, {product} is diagonal and invertible: the diagonalization is {name}."
        ),
        Some(false) => format!(
            "With the linear forms as the rows of P, {product} is not both diagonal and invertible: the diagonalization is not {name}."
        ),
        None => format!("Whether the diagonalization is {name} is left open, because of a named number."),
    };
    text.say(&claim(properties.orthogonal, "P·Pᵀ", "orthogonal"));
    text.say(&claim(properties.unitary, "P·conj(P)ᵀ", "unitary"));
    text.0
}

pub fn low_degree() -> String {
    let mut text = Text::default();
    text.heading("The six steps are for degree 3 and more");
    text.say("Zero is the empty sum, a linear form is its own first power, and a quadratic form becomes diagonal by completing squares.");
    text.0
}
