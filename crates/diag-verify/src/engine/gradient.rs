//! Whether H·X is symmetric, from the gradient of the form times X.

#![expect(clippy::arithmetic_side_effects, reason = "exponents are from 1 to the degree, and lengths are in memory")]

use diag_check::internal::{Asymmetry, Monomial, Result, at, at_mut, size};

use super::Form;
use crate::arithmetic::matrix::{Matrix, Vector};
use crate::arithmetic::monomial::{Map, multiply};
use crate::arithmetic::number::{Number, Ring, ZERO};
use crate::meter::Lease;

/// Where H·X is not symmetric for one of the forms.
pub(super) fn asymmetry(ring: &Ring, forms: &[Form], x: &Matrix) -> Result<Asymmetry> {
    for (form, own) in forms.iter().enumerate() {
        if let Some((entry, monomial)) = own.asymmetry(ring, x)? {
            return Ok(Some((form, entry, monomial)));
        }
    }
    Ok(None)
}

/// An entry of H·X, and a monomial from which it differs from its mirror image.
type Found = Option<((u32, u32), Vec<(u32, u32)>)>;

/// The gradient of a form, up to its denominator: one vector for each monomial of degree d−1.
pub(super) struct Gradient {
    rows: Vec<Vector>,
    row_of: Map<Vec<(u32, u32)>, usize>,
    /// For each variable of each term, the row of the term divided by that variable.
    term_rows: Vec<usize>,
    _memory: Lease,
}

/// Writes the monomial divided by one of its variables to `quotient`.
fn divide(monomial: &Monomial, variable: u32, quotient: &mut Vec<(u32, u32)>) {
    quotient.clear();
    let lowered = monomial.iter().map(|&(i, exponent)| (i, exponent - u32::from(i == variable)));
    quotient.extend(lowered.filter(|&(_, exponent)| exponent > 0));
}

impl Gradient {
    fn new(ring: &Ring, form: &Form) -> Result<Self> {
        let (mut rows, mut row_of, mut term_rows) = (Vec::<Vec<_>>::new(), Map::default(), Vec::new());
        let (mut quotient, mut memory) = (Vec::new(), ring.meter.lease([0])?);
        for (monomial, coefficient) in &form.terms {
            ring.meter.charge([5, monomial.len(), monomial.len() + 10])?;
            for &(variable, exponent) in *monomial {
                divide(monomial, variable, &mut quotient);
                let row = row_of.get(&quotient).copied().unwrap_or(rows.len());
                if row == rows.len() {
                    memory.grow([8, quotient.len() + 16])?;
                    row_of.insert(quotient.clone(), row);
                    rows.push(Vec::new());
                }
                // The terms descend, so the variables of a row increase.
                let entry = ring.mul(coefficient, &Number::Small(exponent.into()))?;
                at_mut(&mut rows, row)?.push((size(variable), entry));
                term_rows.push(row);
            }
        }
        let rows = rows.into_iter().map(|row| Vector::new(ring, row)).collect::<Result<_>>()?;
        Ok(Self { rows, row_of, term_rows, _memory: memory })
    }
}

impl Form<'_> {
    fn gradient(&self, ring: &Ring) -> Result<&Gradient> {
        if let Some(known) = self.gradient.get() {
            return Ok(known);
        }
        Gradient::new(ring, self).map(|new| self.gradient.get_or_init(|| new))
    }

    /// Where H·X is not symmetric.
    ///
    /// Let g_c be the gradient times column c of X, so that (H·X)ᵢ꜀ = ∂ᵢg_c. That is symmetric if and only if for
    /// each monomial x^α of degree d, the coefficient of x^α/x_c in g_c, over α_c, is the same for all c in α.
    fn asymmetry(&self, ring: &Ring, x: &Matrix) -> Result<Found> {
        let gradient = self.gradient(ring)?;
        let rows = &gradient.rows;
        // Any multiple of X will do, and one without denominators is fastest.
        let mut entries = Vec::new();
        for (c, column) in x.transpose(ring)?.rows.iter().enumerate() {
            entries.extend(column.entries(ring)?.into_iter().map(|(j, x)| ((c, j), x)));
        }
        ring.clear(&mut entries, true)?;
        let mut columns = vec![Vec::new(); x.width];
        for ((c, j), x) in entries {
            at_mut(&mut columns, c)?.push((j, x));
        }
        let columns = Matrix::from_entries(ring, x.width, columns)?.rows;
        let coefficient = |row: Option<&usize>, c: u32| match row {
            Some(&row) => at(rows, row)?.dot(ring, at(&columns, size(c))?),
            None => Ok(ZERO),
        };
        let compare = |monomial: &Monomial, next: &mut dyn FnMut(u32) -> Result<Number>| -> Result<Found> {
            let Some((&(i, a), others)) = monomial.split_first() else { return Ok(None) };
            let first = next(i)?;
            for &(j, b) in others {
                let (other, times) = (next(j)?, |x, factor: u32| ring.mul(x, &Number::Small(factor.into())));
                let is_symmetric = if a == b {
                    ring.equal(&first, &other)?
                } else {
                    ring.equal(&times(&first, b)?, &times(&other, a)?)?
                };
                if !is_symmetric {
                    return Ok(Some(((i, j), monomial.to_vec())));
                }
            }
            Ok(None)
        };
        let mut term_rows = gradient.term_rows.iter();
        for (monomial, _) in &self.terms {
            if let found @ Some(_) = compare(monomial, &mut |c| coefficient(term_rows.next(), c))? {
                return Ok(found);
            }
        }
        // Any other monomial matters only if it has a nonzero coefficient in some g_c.
        let (mut monomial, mut quotient) = (Vec::new(), Vec::new());
        for (lower, row) in &gradient.row_of {
            let mut present = at(rows, *row)?.indices().peekable();
            for c in x.reach(ring, at(rows, *row)?)? {
                while present.next_if(|&j| j < c).is_some() {}
                let c = u32::try_from(c).unwrap_or(u32::MAX);
                if present.peek() != Some(&size(c)) && !coefficient(Some(row), c)?.is_zero() {
                    multiply(lower, &[(c, 1)], &mut monomial);
                    ring.meter.charge([5, monomial.len(), monomial.len() + 10])?;
                    let mut next = |c| {
                        divide(&monomial, c, &mut quotient);
                        coefficient(gradient.row_of.get(&quotient), c)
                    };
                    if let found @ Some(_) = compare(&monomial, &mut next)? {
                        return Ok(found);
                    }
                }
            }
        }
        Ok(None)
    }
}
