//! Shows that H·P⁻¹·Z·P is symmetric without looking at H, where the form is known to be a sum over runs of rows of P.
//!
//! If f(x) = g(P·x), then H·P⁻¹·Z·P = Pᵀ·G·Z·P for the Hessian G of g. That is block diagonal, and 0 beyond the runs. So
//! it is enough that Z is so too, and on each run is a multiple of I or, for a block, a polynomial in Tᵀ: the block's
//! G·(Tᵀ)ʲ has the entries Tr(y·θᵃ⁺ᵇ⁺ʲ) for one y.
//!
//! A split has compared its pieces with the form by the time that it asks. A yes has not, so its expansion is done
//! early, from a copy of its blocks. The result is kept, and is used again only for the very same blocks and rows.

#![expect(clippy::arithmetic_side_effects, reason = "sums of indices and lengths of lists that are in memory")]

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use diag_check::internal::{Block, Difference, Result, at, within};

use super::{Form, expansion};
use crate::arithmetic::matrix::{Matrix, Vector};
use crate::arithmetic::number::{Number, ONE, Ring, ZERO};
use crate::arithmetic::residue::Modulus;

/// Up to this many terms times variables, the gradient takes some milliseconds.
const SHORT_FORM: usize = 1_000_000;

/// What is known about one form.
#[derive(Default)]
pub(super) struct Summands {
    /// The blocks that the certificate claims, and the form's index. Nothing rests on them.
    claimed: OnceCell<(Rc<[diag_format::Block]>, usize)>,
    expansion: OnceCell<Result<Expansion>>,
    /// The rows of each piece, if the form is their sum.
    pieces: OnceCell<Vec<Rc<Matrix>>>,
}

/// The arguments and the result of one comparison with a sum of powers.
struct Expansion {
    j: usize,
    blocks: Vec<Block<Ring>>,
    p: Rc<Matrix>,
    difference: Difference,
}

/// Tells the forms which blocks they will be compared with.
pub(crate) fn announce(forms: &[Form], blocks: &[diag_format::Block]) {
    let blocks = Rc::from(blocks);
    for (j, form) in forms.iter().enumerate() {
        form.summands.claimed.get_or_init(|| (Rc::clone(&blocks), j));
    }
}

impl Summands {
    /// Takes note that the form is a sum of forms in these rows.
    pub(super) fn note_pieces(&self, pieces: impl Iterator<Item = Rc<Matrix>>) {
        self.pieces.get_or_init(|| pieces.collect());
    }

    /// The result of this comparison, if it was done early.
    pub(super) fn recall(
        &self,
        ring: &Ring,
        j: usize,
        blocks: &[Block<Ring>],
        p: &Rc<Matrix>,
    ) -> Result<Option<Difference>> {
        let Some(Ok(known)) = self.expansion.get() else { return Ok(None) };
        let mut is_same = known.j == j && Rc::ptr_eq(&known.p, p) && known.blocks.len() == blocks.len();
        for (a, b) in known.blocks.iter().zip(blocks) {
            is_same = is_same && equal(ring, &a.polynomial, &b.polynomial)?;
            is_same = is_same && equal(ring, at(&a.weights, 0)?, at(&b.weights, j)?)?;
        }
        Ok(is_same.then(|| known.difference.clone()))
    }
}

fn equal(ring: &Ring, a: &[Number], b: &[Number]) -> Result<bool> {
    a.iter().zip(b).try_fold(a.len() == b.len(), |so_far, (a, b)| Ok(so_far && ring.equal(a, b)?))
}

/// Whether H·P⁻¹·Z·P is sure to be symmetric. If not, that decides nothing.
pub(super) fn surely_central(ring: &Ring, form: &Form, z: &Matrix, p: &Rc<Matrix>) -> Result<bool> {
    let Summands { claimed, expansion, pieces } = &form.summands;
    if let Some(pieces) = pieces.get() {
        let mut rows = pieces.iter().flat_map(|piece| &piece.rows).enumerate();
        let lie_in_p = rows.all(|(i, row)| p.rows.get(i).is_some_and(|own| Rc::ptr_eq(row, own)));
        return Ok(lie_in_p && is_central(ring, z, pieces.iter().map(|piece| (piece.rows.len(), None)))?);
    }
    let Some((blocks, j)) = claimed.get() else { return Ok(false) };
    match expansion.get_or_init(|| expand(ring, form, *j, blocks, p)) {
        Ok(Expansion { difference: None, blocks, p: own, .. }) if Rc::ptr_eq(own, p) => {
            is_central(ring, z, blocks.iter().map(|block| (block.rows.len(), Some(block.polynomial.as_slice()))))
        }
        // The check `expansion` meets this error again. Only for a short form is it worth going on until then.
        Err(error) if form.terms.len().saturating_mul(p.width) > SHORT_FORM => {
            within("the expansion", Err(error.clone()))
        }
        _ => Ok(false),
    }
}

/// Reads the blocks, with the weights of form j alone, and compares their sum with it.
fn expand(ring: &Ring, form: &Form, j: usize, given: &[diag_format::Block], p: &Rc<Matrix>) -> Result<Expansion> {
    let read = |polynomial: &[String]| polynomial.iter().map(|x| ring.parse(x)).collect::<Result<Vec<_>>>();
    let (mut blocks, mut r) = (Vec::new(), 0);
    for block in given {
        let rows = r..r + block.polynomial.len().saturating_sub(1);
        r = rows.end;
        blocks.push(Block { rows, polynomial: read(&block.polynomial)?, weights: vec![read(at(&block.weights, j)?)?] });
    }
    let difference = expansion::difference(ring, form, 0, &blocks, p)?;
    Ok(Expansion { j, blocks, p: Rc::clone(p), difference })
}

/// Whether Z fits runs of these lengths. That of a block comes with its polynomial.
fn is_central<'a>(ring: &Ring, z: &Matrix, runs: impl Iterator<Item = (usize, Option<&'a [Number]>)>) -> Result<bool> {
    let mut start = 0;
    for (k, m) in runs {
        let run = start..start + k;
        let rows = z.run(ring, &run)?.rows;
        let stays = rows.iter().all(|row| row.indices().all(|j| run.contains(&j)));
        if !stays || !(is_scalar(ring, &rows, start)? || m.map_or(Ok(false), |m| multiplies(ring, &rows, &run, m))?) {
            return Ok(false);
        }
        start = run.end;
    }
    // A row beyond the runs meets only zeros of G.
    Ok(true)
}

/// Whether rows that begin with this one are those of a multiple of I.
pub(super) fn is_scalar(ring: &Ring, rows: &[Rc<Vector>], start: usize) -> Result<bool> {
    let scalar = rows.first().map_or(Ok(ZERO), |row| row.get(ring, start))?;
    ring.meter.charge([20, rows.len()])?;
    rows.iter().zip(start..).try_fold(true, |so_far, (row, i)| {
        Ok(so_far && row.indices().all(|j| j == i) && ring.equal(&row.get(ring, i)?, &scalar)?)
    })
}

/// Whether the rows are those of a polynomial in Tᵀ: whether each column, as a residue, is θ times the one before it.
fn multiplies(ring: &Ring, rows: &[Rc<Vector>], run: &Range<usize>, m: &[Number]) -> Result<bool> {
    let (m, column) = (Modulus::new(ring, m)?, |j| rows.iter().map(|row| row.get(ring, j)).collect::<Result<Vec<_>>>());
    ring.meter.charge([40, run.len(), run.len()])?;
    run.clone().skip(1).try_fold(true, |so_far, j| {
        Ok(so_far && equal(ring, &m.mul(ring, &[ZERO, ONE], &column(j - 1)?)?, &column(j)?)?)
    })
}
