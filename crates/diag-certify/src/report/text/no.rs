//! The section for a no.

use diag_format::{Slice, Vector, Witness};

use super::Page;
use crate::render::Expr;

const PENCIL: &str = "A change of variables that gave a sum of powers would make the Hessians at all \
    points diagonal at once. The certificate has three slices (sums of Hessians at points) that no \
    change of variables over C makes all diagonal.";

const NILPOTENT: &str = "The center, the matrices X for which H*X is symmetric with H the Hessian, holds \
    an X with X^2 = 0 and H*X not 0. A sum of powers has no such X. As with x^2*y, two of the linear \
    forms have run together.";

impl Page<'_> {
    pub(super) fn no(&mut self, witness: &Witness, with_matrices: bool) {
        let (title, reason) = match witness {
            Witness::Pencil(_) => ("Why not: a pencil witness", PENCIL),
            Witness::Nilpotent(_) => ("Why not: a nilpotent witness", NILPOTENT),
        };
        self.title(title);
        self.prose("  ", reason);
        if self.vocabulary.certificate.forms.len() > 1 {
            self.prose("  ", "This is about the forms together: each one alone may still be diagonalizable.");
        } else if self.vocabulary.certificate.split.is_none() {
            self.prose("  ", "--split finds how far the form does split into forms in disjoint variables.");
        }
        if with_matrices {
            self.witness(witness);
        }
    }

    fn witness(&mut self, witness: &Witness) {
        match witness {
            Witness::Pencil(pencil) => {
                self.title("The witness: A*p = B*v, A*q = C*v, A*s = C*p - B*q, y*A*s = 1");
                for (name, slice) in [("A", &pencil.a), ("B", &pencil.b), ("C", &pencil.c)] {
                    self.slice(name, slice);
                }
                for (name, vector) in
                    [("v", &pencil.v), ("p", &pencil.p), ("q", &pencil.q), ("s", &pencil.s), ("y", &pencil.y)]
                {
                    self.vector(name, vector);
                }
            }
            Witness::Nilpotent(nilpotent) => {
                self.title("The witness: H*X symmetric, X^2 = 0, y*A*X*v = 1");
                self.matrix(&"X", &nilpotent.x);
                self.slice("A", &nilpotent.a);
                self.vector("v", &nilpotent.v);
                self.vector("y", &nilpotent.y);
            }
        }
    }

    fn slice(&mut self, name: &str, slice: &Slice) {
        let vocabulary = self.vocabulary;
        let hessians = slice.iter().map(|point| {
            let mut values = vec!["0".to_owned(); vocabulary.variables.len()];
            for &(variable, value) in &point.at {
                values[variable as usize] = value.to_string();
            }
            let hessian = vocabulary.per_form("H", point.form as usize);
            Expr::atom(format!("{hessian}({})", values.join(", ")))
        });
        self.line(format_args!("  {name} = {}", vocabulary.notation.sum(hessians)));
    }

    fn vector(&mut self, name: &str, vector: &Vector) {
        let entries = self.vocabulary.in_full().dense(vector, self.vocabulary.variables.len());
        self.line(format_args!("  {name} = ({})", entries.join(", ")));
    }
}
