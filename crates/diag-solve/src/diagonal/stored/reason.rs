//! The evidence for a no, as small as we can make it, so that a person can check it.
//!
//! It is for `diag-report`, and may change in any release.

use diag_format::{Answer, Certificate, Matrix, Pencil, Term, Vector, Witness};

use super::{dense, nilpotent, pencil};
use crate::Error;
use crate::field::Tower;
use crate::form::System;
use crate::modular::Context;
use crate::work::Work;

/// Nobody checks a larger form by hand.
const VARIABLES: usize = 8;
const DEGREE: u32 = 24;
const CHARACTERS: usize = 2000;

/// The rows of a matrix.
pub type Table<T> = Vec<Vec<T>>;

/// Why forms are not diagonalizable.
pub enum Reason {
    /// Their Hessians at some points cannot all be made diagonal.
    Pencil(Box<PencilReason>),
    /// Some linear forms have run together.
    Nilpotent(NilpotentReason),
}

/// A pencil witness at simple points.
pub struct PencilReason {
    /// It could stand in the certificate. Where two slices are enough, B has no points.
    pub witness: Pencil,
    /// A, B and C.
    pub matrices: [Matrix; 3],
    /// A·s, which is not 0.
    pub image: Vector,
}

/// What the certificate's X shows.
pub struct NilpotentReason {
    /// H for each form.
    pub hessians: Vec<Table<Vec<Term>>>,
    /// H·X for each form.
    pub products: Vec<Table<Vec<Term>>>,
    /// Linear forms l and m, such that l and l + e·m run together as e goes to 0.
    pub pairs: Vec<[Vector; 2]>,
    /// With one form and one pair, the h in f = m·lᵈ⁻¹ + h.
    pub rest: Option<Vec<Term>>,
}

fn is_small(certificate: &Certificate) -> bool {
    let mut coefficients = certificate.forms.iter().flat_map(|form| &form.terms).map(|term| term.0.len() + 1);
    certificate.variables.len() <= VARIABLES
        && certificate.forms.iter().all(|form| form.degree <= DEGREE)
        && coefficients.try_fold(CHARACTERS, usize::checked_sub).is_some()
}

pub(super) fn reason(work: &Work, certificate: &Certificate) -> Result<Option<Reason>, Error> {
    let Answer::NotDiagonalizable(witness) = &certificate.answer else { return Ok(None) };
    if !is_small(certificate) {
        return Ok(None);
    }
    let (tower, n) = (Tower::decode(&certificate.field)?, certificate.variables.len());
    let system = System::decode(&tower, certificate)?;
    let context = Context::new(&tower.field, work).about(system.coefficients());
    let found = context.retry("the reason for a no", |context| match &**witness {
        Witness::Pencil(given) => Ok(Reason::Pencil(Box::new(pencil::reason(context, &system, given)?))),
        Witness::Nilpotent(given) => {
            let x = given.x.iter().map(|row| dense(&tower, row, 0..n)).collect::<Result<_, _>>()?;
            Ok(Reason::Nilpotent(nilpotent::reason(context, &system, &x)?))
        }
    });
    found.map(Some)
}
