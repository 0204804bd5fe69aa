//! The section for a no.

use diag_format::{Certificate, Witness};

use super::reason::{NilpotentEvidence, PencilEvidence, Reason, hessians_at};
use crate::text::Page;

const PENCIL: &str = "A change of variables that gave a sum of powers would make the Hessians at all \
    points diagonal at once. The certificate has three slices (sums of Hessians at points) that no \
    change of variables over C makes all diagonal.";

const NILPOTENT: &str = "The center, the matrices X for which H*X is symmetric with H the Hessian, holds \
    an X with X^2 = 0 and H*X not 0. A sum of powers has no such X. As with x^2*y, two of the linear \
    forms have run together.";

const IF_DIAGONAL: &str = "A change of variables that gave a sum of powers would make all Hessians \
    diagonal, and keep these equations. Diagonal matrices commute, so in the new variables";

const NO_SUCH_X: &str = "H*X is symmetric and not 0, and X^2 = 0. A sum of powers has no such X: in its \
    own variables H is diagonal, with a power of a different variable in each entry, so H*X is symmetric \
    only if X is diagonal on those variables. Then X^2 = 0 gives H*X = 0.";

impl Page<'_> {
    pub(super) fn no(&mut self, certificate: &Certificate, witness: &Witness) {
        let (title, in_general) = match witness {
            Witness::Pencil(_) => ("Why not: a pencil witness", PENCIL),
            Witness::Nilpotent(_) => ("Why not: a nilpotent witness", NILPOTENT),
        };
        self.title(title);
        match Reason::of(self.glossary, certificate, self.options) {
            Some(Reason::Pencil(evidence)) => self.pencil(&evidence),
            Some(Reason::Nilpotent(evidence)) => self.nilpotent(&evidence),
            None if self.options.matrices => self.prose("  ", in_general),
            None => self.prose("  ", &format!("{in_general} To see the witness, add the option `matrices`.")),
        }
        if certificate.forms.len() > 1 {
            self.gap();
            self.prose("  ", "This is about the forms together: each one alone may still be diagonalizable.");
        } else if certificate.split.is_none() {
            self.gap();
            self.prose("  ", "To find how many powers it takes, use the option `rank`. To find how far it splits into forms in disjoint variables, add the option `split`.");
        }
        if self.options.matrices {
            self.witness(witness);
        }
    }

    fn pencil(&mut self, evidence: &PencilEvidence) {
        self.line(match self.glossary.subject.forms {
            [_] => "  With H the Hessian, take",
            _ => "  With Hk the Hessian of form k, take",
        });
        for (name, slice) in &evidence.slices {
            self.matrix(&format_args!("{name} = {}", slice.at), &slice.matrix);
        }
        for (name, entries) in &evidence.vectors {
            self.vector(name, entries);
        }
        let (equations, last, square) = match evidence.slices.len() {
            2 => ("A*p = 0", "A*s = B*p", "A*A*s = B*A*p = 0"),
            _ => ("A*p = B*v, A*q = C*v", "A*s = C*p - B*q", "A*A*s = C*B*v - B*C*v = 0"),
        };
        self.line(format_args!("  Then {equations} and {last} = ({}).", evidence.image.join(", ")));
        self.gap();
        self.prose("  ", &format!("{IF_DIAGONAL} {square}. For a diagonal A that gives A*s = 0, which is false."));
    }

    fn nilpotent(&mut self, evidence: &NilpotentEvidence) {
        let several = evidence.hessians.len() > 1;
        self.line(if several { "  With Hk the Hessian of form k, take" } else { "  With H the Hessian, take" });
        self.matrix(&"X", &evidence.x);
        for (form, (hessian, product)) in evidence.hessians.iter().zip(&evidence.products).enumerate() {
            let name = self.glossary.per_form("H", form);
            self.matrix(&name, hessian);
            self.matrix(&format_args!("{name}*X"), product);
        }
        self.gap();
        if several {
            self.prose("  ", "Each Hk*X is symmetric. Let H be the Hessians taken together.");
        }
        self.prose("  ", NO_SUCH_X);
        self.gap();
        self.line(format_args!("  These linear forms have run together, as {} goes to 0:", evidence.parameter));
        for [first, second] in &evidence.pairs {
            self.line(format_args!("    {first}  and  {second}"));
        }
        if let Some(limit) = &evidence.limit {
            self.line(format_args!("  {} is the limit of {limit}", self.glossary.form_name(0)));
        }
    }

    fn witness(&mut self, witness: &Witness) {
        let (glossary, printer) = (self.glossary, self.glossary.in_full());
        let (slices, vectors) = match witness {
            Witness::Pencil(it) => {
                self.title("The certificate's witness: A*p = B*v, A*q = C*v, A*s = C*p - B*q, y*A*s = 1");
                let vectors = vec![("v", &it.v), ("p", &it.p), ("q", &it.q), ("s", &it.s), ("y", &it.y)];
                (vec![("A", &it.a), ("B", &it.b), ("C", &it.c)], vectors)
            }
            Witness::Nilpotent(it) => {
                self.title("The certificate's witness: H*X symmetric, X^2 = 0, y*A*X*v = 1");
                self.matrix(&"X", &printer.table(&it.x));
                (vec![("A", &it.a)], vec![("v", &it.v), ("y", &it.y)])
            }
        };
        for (name, slice) in slices {
            self.line(format_args!("  {name} = {}", hessians_at(glossary, slice)));
        }
        for (name, vector) in vectors {
            self.vector(name, &printer.dense(vector, glossary.variables.len()));
        }
    }
}
