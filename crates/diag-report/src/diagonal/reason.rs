//! The evidence for a no about small forms, as plain data.

use std::collections::BTreeMap;

use diag_format::{Certificate, Slice, Term, Vector, Witness};
use diag_print::Expr;
use diag_solve::reason::{self as found, NilpotentReason, PencilReason};
use serde::Serialize;

use crate::glossary::Glossary;
use crate::record::Table;
use crate::report::Options;

/// Evidence that can be checked by hand. It is computed exactly from the certificate, and is not part of it.
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Reason {
    /// Hessians that cannot all be made diagonal.
    Pencil(PencilEvidence),
    /// Linear forms that have run together.
    Nilpotent(NilpotentEvidence),
}

/// Two slices with A·p = 0 and A·s = B·p ≠ 0, or three with A·p = B·v, A·q = C·v and A·s = C·p − B·q ≠ 0.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PencilEvidence {
    /// A, B and perhaps C.
    pub slices: BTreeMap<&'static str, SliceEvidence>,
    /// p and s, and with three slices q and v.
    pub vectors: BTreeMap<&'static str, Vec<String>>,
    /// A·s.
    pub image: Vec<String>,
}

/// A sum of Hessians at points.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SliceEvidence {
    /// The sum, such as `H(1, 0, 0)`.
    pub at: String,
    /// Its value.
    pub matrix: Table,
}

/// A matrix X with X² = 0, for which H·X is symmetric and not 0.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct NilpotentEvidence {
    /// X.
    pub x: Table,
    /// The Hessian H of each form.
    pub hessians: Vec<Table>,
    /// H·X for each form.
    pub products: Vec<Table>,
    /// The name of a number e that goes to 0.
    pub parameter: String,
    /// Pairs of linear forms, l and l + e·m, that run together.
    pub pairs: Vec<[String; 2]>,
    /// With one form and one pair, an expression whose limit is the form.
    pub limit: Option<String>,
}

impl Reason {
    /// There is none for large forms, nor where the work limit is too small: the certificate stands without it.
    pub(super) fn of(glossary: &Glossary, certificate: &Certificate, options: &Options) -> Option<Self> {
        options.evidence.then_some(())?;
        match (options.budget().reason(certificate).ok()??, &certificate.answer) {
            (found::Reason::Pencil(found), _) => Some(Self::Pencil(pencil(glossary, &found))),
            (found::Reason::Nilpotent(found), diag_format::Answer::NotDiagonalizable(witness))
                if let Witness::Nilpotent(witness) = &**witness =>
            {
                Some(Self::Nilpotent(nilpotent(glossary, &found, glossary.in_full().table(&witness.x))))
            }
            _ => None,
        }
    }
}

/// A slice as a sum of Hessians at points.
pub(super) fn hessians_at(glossary: &Glossary, slice: &Slice) -> String {
    let hessians = slice.iter().map(|point| {
        let mut values = vec!["0".to_owned(); glossary.variables.len()];
        for &(variable, value) in &point.at {
            values[variable as usize] = value.to_string();
        }
        Expr::atom(format!("{}({})", glossary.per_form("H", point.form as usize), values.join(", ")))
    });
    glossary.notation.sum(hessians).to_string()
}

fn pencil(glossary: &Glossary, found: &PencilReason) -> PencilEvidence {
    let (printer, witness, [a, b, c]) = (glossary.in_full(), &found.witness, &found.matrices);
    let slice = |points, matrix| SliceEvidence { at: hessians_at(glossary, points), matrix: printer.table(matrix) };
    let vector = |vector| printer.dense(vector, glossary.variables.len());
    let mut slices = BTreeMap::from([("A", slice(&witness.a, a))]);
    let mut vectors = BTreeMap::from([("p", vector(&witness.p)), ("s", vector(&witness.s))]);
    if witness.b.is_empty() {
        slices.insert("B", slice(&witness.c, c));
    } else {
        slices.extend([("B", slice(&witness.b, b)), ("C", slice(&witness.c, c))]);
        vectors.extend([("q", vector(&witness.q)), ("v", vector(&witness.v))]);
    }
    PencilEvidence { slices, vectors, image: vector(&found.image) }
}

fn nilpotent(glossary: &Glossary, found: &NilpotentReason, x: Table) -> NilpotentEvidence {
    let (printer, notation) = (glossary.in_full(), glossary.notation);
    let row = |row: &Vec<Vec<Term>>| row.iter().map(|terms| printer.form_in_x(terms).to_string()).collect();
    let tables =
        |tables: &[found::Table<Vec<Term>>]| tables.iter().map(|rows| rows.iter().map(row).collect()).collect();
    // `e` could be taken for Euler's number.
    let parameter = glossary.fresh(&["eps"]);
    let e = Expr::atom(&parameter);
    let pair = |[l, m]: &[Vector; 2]| {
        let l = printer.linear_in_x(&Expr::one(), l);
        [l.clone(), notation.sum([l, printer.linear_in_x(&e, m)])]
    };
    let pairs: Vec<_> = found.pairs.iter().map(pair).collect();
    let limit = found.rest.as_ref().zip(pairs.first()).map(|(rest, [l, moved])| {
        let d = glossary.subject.forms[0].degree as usize;
        let quotient = format!("({} - {})/({d}*{e})", notation.power(moved, d), notation.power(l, d));
        notation.sum([Expr::atom(quotient), printer.form_in_x(rest)]).to_string()
    });
    NilpotentEvidence {
        x,
        hessians: tables(&found.hessians),
        products: tables(&found.products),
        pairs: pairs.iter().map(|pair| pair.each_ref().map(Expr::to_string)).collect(),
        parameter,
        limit,
    }
}
