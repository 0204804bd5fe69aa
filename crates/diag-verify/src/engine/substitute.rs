//! Compares a form with a sum of forms in new variables, by substitution.

use std::rc::Rc;

use diag_check::internal::{Algebra, Difference, Result, at, size};

use super::Form;
use crate::arithmetic::matrix::Matrix;
use crate::arithmetic::monomial::Map;
use crate::arithmetic::number::{Ring, ZERO};
use crate::arithmetic::polynomial::Polynomial;

/// The first monomial at which f(x) is not the sum of the g(L·x).
pub(super) fn difference(ring: &Ring, f: &Form, pieces: &[(&Form, Rc<Matrix>)]) -> Result<Difference> {
    let mut difference = Polynomial::zero(ring)?;
    for (g, l) in pieces {
        let scale = ring.fraction(vec![f.denominator.clone()], g.denominator.clone())?;
        difference.add_multiple(ring, &substitute(ring, g, l)?, &[], &scale)?;
    }
    f.terms.iter().try_for_each(|(monomial, x)| difference.add_term(ring, monomial, &ring.neg(x)?))?;
    Ok(difference.first().map(<[_]>::to_vec))
}

/// g(L·x) without g's denominator, by Horner's rule: terms that begin with the same powers share their products.
fn substitute(ring: &Ring, g: &Form, l: &Matrix) -> Result<Polynomial> {
    let mut powers = Map::default();
    // The powers that the last term begins with, each with the sum so far of what it multiplies.
    let (mut stack, mut total) = (Vec::<((u32, u32), Polynomial)>::new(), Polynomial::zero(ring)?);
    for (monomial, coefficient) in g.terms.iter().map(|(monomial, x)| (*monomial, x)).chain([(&[][..], &ZERO)]) {
        let shared = stack.iter().zip(monomial).take_while(|((open, _), power)| open == *power).count();
        while stack.len() > shared
            && let Some((key, sum)) = stack.pop()
        {
            let power = match powers.entry(key) {
                std::collections::hash_map::Entry::Occupied(known) => known.into_mut(),
                std::collections::hash_map::Entry::Vacant(new) => new.insert(linear_power(ring, l, key)?),
            };
            stack.last_mut().map_or(&mut total, |(_, outer)| outer).add_product(ring, power, &sum)?;
        }
        for &power in monomial.iter().skip(shared) {
            stack.push((power, Polynomial::zero(ring)?));
        }
        stack.last_mut().map_or(&mut total, |(_, sum)| sum).add_term(ring, &[], coefficient)?;
    }
    Ok(total)
}

fn linear_power(ring: &Ring, l: &Matrix, (row, exponent): (u32, u32)) -> Result<Polynomial> {
    let mut linear = Polynomial::zero(ring)?;
    for (j, x) in at(&l.rows, size(row))?.entries(ring)? {
        linear.add_term(ring, &[(u32::try_from(j).unwrap_or(u32::MAX), 1)], &x)?;
    }
    linear.pow(ring, exponent.into())
}
