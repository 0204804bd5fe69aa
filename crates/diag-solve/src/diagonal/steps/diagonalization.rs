//! Steps 5 and 6: splitting off one piece at a time, and reading the result.

use super::{Center, Criterion, Matrix, Reduction, limited};
use crate::Error;
use crate::algebra::Ring;
use crate::algebra::matrix::{self, Echelon};
use crate::diagonal::answer::{Decomposition, encode, properties};
use crate::diagonal::center::membership::Hessians;
use crate::error::OrRetry;
use crate::field::{Field, Scalar, Scaled};
use crate::form::Problem;
use crate::form::blocks::{self, RawBlock};
use crate::form::substitute;
use crate::modular::Context;
use crate::modular::factor;

/// A form on its way to diagonal form: the pieces split off so far, and the form that remains.
#[derive(Clone, Debug)]
pub struct Diagonalization {
    original: Problem,
    pieces: Vec<Problem>,
    remaining: Option<Problem>,
    /// The variables of the pieces, then those of the remaining form, in the original variables.
    rows: Matrix,
    /// The last change of variables, on the form that remained before it.
    pub(super) last_change: Matrix,
}

impl Diagonalization {
    /// Starts with all of a nondegenerate form remaining.
    pub fn new(reduction: &Reduction) -> Self {
        let remaining = (!reduction.pivots.is_empty()).then(|| reduction.form.clone());
        let (original, rows) = (reduction.original.clone(), reduction.matrix.clone());
        Self { last_change: Matrix::new(&original, Vec::new()), original, pieces: Vec::new(), remaining, rows }
    }

    /// The forms split off so far, in disjoint variables.
    pub fn pieces(&self) -> &[Problem] {
        &self.pieces
    }

    /// The form that remains, in further variables.
    pub fn remaining(&self) -> Option<&Problem> {
        self.remaining.as_ref()
    }

    /// The variables of the pieces and then of the remaining form, as rows of coefficients of the original ones.
    pub fn matrix(&self) -> &Matrix {
        &self.rows
    }

    /// Splits the remaining form along an idempotent of its center.
    pub(super) fn split_off(
        &mut self,
        context: Context,
        form: &Problem,
        idempotent: &[Vec<Scalar>],
    ) -> Result<(), Error> {
        let (field, n) = (context.field(), idempotent.len());
        let complement = matrix::identity(field, n)
            .into_iter()
            .zip(idempotent)
            .map(|(unit, row)| matrix::difference(field, &unit, row));
        let (first, second) = (row_basis(field, idempotent.to_vec()), row_basis(field, complement.collect()));
        let (k, change) = (first.len(), [first, second].concat());
        let inverse = matrix::inverse(field, &change).ok_or(Error::GaveUp("changing variables"))?;

        let done = self.rows.rows.len() - n;
        let part = |range: std::ops::Range<usize>| {
            let images: Vec<_> = inverse.iter().map(|row| row[range.clone()].to_vec()).collect();
            let names = range.clone().map(|i| format!("{}{}", self.letter(), done + i + 1)).collect();
            Ok::<_, Error>(form.with(names, substitute(context, &form.system, &images, range.len())?))
        };
        let (piece, remaining) = (part(0..k)?, (k < n).then(|| part(k..n)).transpose()?);
        self.pieces.push(piece);
        self.remaining = remaining;
        let old = self.rows.rows.split_off(done);
        self.rows.rows.extend(matrix::mul(field, &change, &old));
        self.last_change.rows = change;
        Ok(())
    }

    /// A letter for the new variables that neither the input nor the round before uses.
    fn letter(&self) -> String {
        let field = self.original.tower.encode();
        let names = diag_print::given_names(&field, &self.original.names);
        let letters = (1..).flat_map(|count| ["y", "z", "w", "u", "v", "t", "s"].map(|letter| letter.repeat(count)));
        let mut free =
            letters.filter(|letter| !names.iter().any(|name| name.trim_end_matches(char::is_numeric) == letter));
        free.nth(self.pieces.len() % 6).unwrap_or_default()
    }

    /// The confirmed blocks, once nothing remains and each piece is diagonalizable.
    pub(super) fn decomposition(&self, context: Context) -> Result<Decomposition, Error> {
        let (field, mut rows, mut raw) = (context.field(), &self.rows.rows[..], Vec::new());
        for piece in &self.pieces {
            let (k, center) = (piece.names.len(), Center::new(context, piece)?);
            if !Criterion::new(context, &center)?.holds() {
                return Err(Error::Argument("a piece is not diagonalizable".into()));
            }
            // The linear forms are the left eigenvectors of a generic element of the piece's center.
            let generator = center.generic_element(context)?;
            let inverse = context.retry("an eigenvector", |context| {
                let start =
                    crate::field::residues::Residues::ints(field, &context.random().integers(k, context.size(2)));
                let vectors = matrix::krylov(start, k, |v| matrix::apply(field, &generator.matrix, v));
                matrix::inverse(field, &matrix::transpose(&vectors)).or_retry()
            })?;
            let form = matrix::transpose(&matrix::mul(field, &inverse, rows.split_off(..k).unwrap_or_default()));
            raw.extend(
                factor::factor(context, &generator.minimal)?
                    .into_iter()
                    .map(|modulus| RawBlock { modulus, form: form.clone() }),
            );
        }
        let system = &self.original.system;
        context.about(system.coefficients()).retry("confirming the answer", |context| {
            Decomposition::confirm(context, system, blocks::normalize(context, &self.original.tower, system, &raw)?)
        })
    }
}

/// The reduced echelon basis of the rows, scaled to integers.
fn row_basis(field: &Field, rows: Vec<Vec<Scalar>>) -> Vec<Vec<Scalar>> {
    Echelon::of(field, rows).map_or_else(Vec::new, |span| span.rows.iter().map(|row| Scaled::of(row).entries).collect())
}

/// Step 5: changes variables along a nonzero idempotent ε of the remaining form's center.
///
/// The new variables are bases of the rows of ε and of I − ε. The form in the first becomes a piece, and the
/// form in the others remains.
///
/// ```
/// use diag_solve::steps;
///
/// let reduction = steps::reduce(&"2*x^3 + 6*x*y^2".parse()?)?;
/// let idempotents = steps::idempotents(&steps::center(reduction.form())?)?;
/// let mut state = steps::Diagonalization::new(&reduction);
/// steps::change_variables(&mut state, &idempotents[0])?;
/// assert_eq!(state.pieces()[0].to_string(), "z1^3");
/// assert_eq!(state.remaining().map(|form| form.to_string()).as_deref(), Some("z2^3"));
/// let mut rows = state.matrix().entries();
/// rows.sort();
/// assert_eq!(rows, [["1", "-1"], ["1", "1"]]);
/// # Ok::<(), diag_solve::Error>(())
/// ```
pub fn change_variables(state: &mut Diagonalization, idempotent: &Matrix) -> Result<(), Error> {
    let form = state.remaining.clone().ok_or_else(|| Error::Argument("no form remains".into()))?;
    limited(&form, |context| {
        let (field, rows, n) = (context.field(), &idempotent.rows, form.names.len());
        let fits = idempotent.tower.encode() == form.tower.encode()
            && rows.len() == n
            && rows.iter().all(|row| row.len() == n);
        let valid = fits && !field.all_zero(&rows.concat()) && matrix::mul(field, rows, rows) == *rows;
        if !valid || !Hessians::new(context, &form.system)?.admit(context, rows)? {
            return Err(Error::Argument("the matrix is no nonzero idempotent of the remaining form's center".into()));
        }
        state.split_off(context, &form, rows)
    })
}

/// How the linear forms of a decomposition lie to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Orthogonality {
    /// Whether lᵢ·lⱼ = 0 exactly for i ≠ j. `None` if no evidence could be found, which needs a named number.
    pub orthogonal: Option<bool>,
    /// The same for the Hermitian product. `None` with a named number, whose conjugate the input does not fix.
    pub unitary: Option<bool>,
}

/// Step 6: tells whether a finished diagonalization of degree 3 or more is orthogonal, and whether it is unitary.
///
/// ```
/// use diag_solve::steps;
///
/// let reduction = steps::reduce(&"x^3 - 3*x*y^2".parse()?)?;
/// let mut state = steps::Diagonalization::new(&reduction);
/// steps::change_variables(&mut state, &steps::idempotents(&steps::center(reduction.form())?)?[0])?;
/// let found = steps::orthogonality(&state)?;
/// assert_eq!((found.orthogonal, found.unitary), (Some(false), Some(true)));
/// # Ok::<(), diag_solve::Error>(())
/// ```
pub fn orthogonality(state: &Diagonalization) -> Result<Orthogonality, Error> {
    let problem = &state.original;
    if state.remaining.is_some() || problem.system.degree() < 3 {
        return Err(Error::Argument("this step needs a finished diagonalization of degree 3 or more".into()));
    }
    limited(problem, |context| {
        let (variables, decomposition) = (Vec::from_iter(0..problem.names.len()), state.decomposition(context)?);
        let layout = encode::block_layout(&[(&variables, &decomposition)]);
        let found = properties::decide(context, &problem.tower, &problem.system, &layout.runs)?;
        Ok(Orthogonality { orthogonal: found.orthogonal, unitary: found.unitary })
    })
}
