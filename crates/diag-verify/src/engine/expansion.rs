//! Compares a form with a sum of powers.

use std::rc::Rc;

use diag_check::internal::{Block, Difference, Result, at, compare};

use super::{Form, quadric};
use crate::arithmetic::matrix::Matrix;
use crate::arithmetic::number::{Number, Ring};
use crate::arithmetic::powers::Powers;

/// The first monomial at which form j differs from its sum of powers.
pub(super) fn difference(
    ring: &Ring,
    form: &Form,
    j: usize,
    blocks: &[Block<Ring>],
    p: &Rc<Matrix>,
) -> Result<Difference> {
    // The form's terms lack its denominator.
    let scale = ring.whole(form.denominator.clone())?;
    let scaled = |block| -> Result<Vec<Number>> {
        let Block { weights, .. }: &Block<Ring> = block;
        at(weights, j)?.iter().map(|x| ring.mul(x, &scale)).collect()
    };
    let blocks = blocks.iter().map(|it| Ok((it.polynomial.as_slice(), scaled(it)?))).collect::<Result<Vec<_>>>()?;
    if let (2, Some(inverse)) = (form.degree, p.known_inverse()) {
        return quadric::difference(ring, form, &blocks, p, &inverse);
    }

    let mut powers = Powers::new(ring, form.degree, p);
    blocks.iter().try_for_each(|(m, weight)| powers.add_block(m, weight))?;
    let (mut terms, mut found) = (form.terms.iter(), None);
    powers.walk(|monomial: &[(u32, u32)], value: &Number| {
        found = match terms.next() {
            Some((term, c)) if **term == *monomial && ring.equal(c, value)? => return Ok(true),
            Some((term, _)) if compare(term, monomial).is_gt() => Some(term.to_vec()),
            _ => Some(monomial.to_vec()),
        };
        Ok(false)
    })?;
    Ok(found.or_else(|| terms.next().map(|(term, _)| term.to_vec())))
}
