//! What is computed from a form's own coefficients: its slices, and whether a matrix is in its center.

#![expect(clippy::arithmetic_side_effects, reason = "exponents are from 1 to the degree, and coordinates have 32 bits")]

use diag_format::Slice;

use crate::arithmetic::matrix::{ENTRY_BYTES, Matrix, Vector};
use crate::arithmetic::monomial::{Map, Monomial, describe, multiply};
use crate::arithmetic::number::{Number, ONE, Ring, ZERO};
use crate::checks::form::Form;
use crate::checks::rebase::rebase;
use crate::error::{Result, Within, at, at_mut, size};
use crate::meter::Lease;
use crate::read::increasing;

/// The sum of the Hessians of forms in n variables at the slice's points.
pub(crate) fn slice(ring: &Ring, forms: &[Form], n: usize, slice: &Slice) -> Result<Matrix> {
    let (mut rows, mut memory) = (vec![Map::<usize, Number>::default(); n], ring.meter.lease([ENTRY_BYTES, n])?);
    for (index, point) in slice.iter().enumerate() {
        let form = at(forms, size(point.form)).within_item("the form of point", index)?;
        increasing(&point.at, n).within_item("point", index)?;
        for ((i, j), x) in hessian(ring, form, &point.at)? {
            for (row, column) in [(i, j), (j, i)].into_iter().take(if i == j { 1 } else { 2 }) {
                let row = at_mut(&mut rows, size(row))?;
                if !row.contains_key(&size(column)) {
                    memory.grow([2, ENTRY_BYTES])?;
                }
                ring.add_mul(row.entry(size(column)).or_insert(ZERO), &x, &ONE)?;
            }
        }
    }
    let sorted = |row: Map<usize, Number>| {
        let mut entries: Vec<_> = row.into_iter().collect();
        entries.sort_unstable_by_key(|(index, _)| *index);
        entries
    };
    Matrix::from_entries(ring, n, rows.into_iter().map(sorted))
}

/// The entries i ≤ j of the Hessian at a point.
///
/// With 1 put for each coordinate that is 0, ∂ᵢ∂ⱼ of a term is a multiple of its value over xᵢ·xⱼ. It counts
/// only if no factor that is really 0 remains.
fn hessian(ring: &Ring, form: &Form, point: &[(u32, i32)]) -> Result<Map<(u32, u32), Number>> {
    ring.meter.charge([50, point.len()])?;
    let point: Map<u32, i128> = point.iter().filter(|(_, x)| *x != 0).map(|&(i, x)| (i, x.into())).collect();
    let (mut sums, mut powers, mut memory) = (Map::default(), Map::default(), ring.meter.lease([0])?);
    for (monomial, coefficient) in &form.terms {
        ring.meter.charge([20, monomial.len()])?;
        let zeros: u32 = monomial.iter().filter(|(i, _)| !point.contains_key(i)).map(|(_, exponent)| exponent).sum();
        if zeros > 2 {
            continue;
        }
        let mut value = coefficient.clone();
        for &(i, exponent) in *monomial {
            let Some(&x) = point.get(&i) else { continue };
            let power = powers.entry((i, exponent)).or_insert(ZERO);
            if power.is_zero() {
                *power = ring.pow(&Number::Small(x), exponent.into())?;
            }
            value = ring.mul(&value, power)?;
        }
        ring.meter.charge([10, monomial.len(), monomial.len()])?;
        let (before, is_zero) = (sums.len(), |i| u32::from(zeros > 0 && !point.contains_key(&i)));
        drop(ring.meter.lease([ENTRY_BYTES, monomial.len(), monomial.len()])?);
        for (position, &(i, a)) in monomial.iter().enumerate() {
            for &(j, b) in monomial.iter().skip(position) {
                let factor = i128::from(a) * i128::from(b - u32::from(i == j));
                if factor != 0 && is_zero(i) + is_zero(j) == zeros {
                    ring.add_mul(sums.entry((i, j)).or_insert(ZERO), &value, &Number::Small(factor))?;
                }
            }
        }
        memory.grow([3, ENTRY_BYTES, sums.len() - before])?;
    }
    for ((i, j), sum) in &mut sums {
        let divisor = point.get(i).unwrap_or(&1) * point.get(j).unwrap_or(&1);
        let quotient = ring.cancel(&ring.mul(sum, &Number::Small(divisor.signum()))?, &divisor.abs().into())?;
        *sum = ring.over(&quotient, &form.denominator)?;
    }
    Ok(sums)
}

/// The gradient of a form, up to its denominator: one vector for each monomial of degree d−1.
pub(crate) struct Gradient<'a> {
    form: &'a Form<'a>,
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

impl<'a> Gradient<'a> {
    pub(crate) fn new(ring: &Ring, form: &'a Form<'a>) -> Result<Self> {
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
        Ok(Self { form, rows, row_of, term_rows, _memory: memory })
    }

    /// Checks that H·X is symmetric, given `rows` and `x` whose product is the gradient times X.
    ///
    /// Let g_c be the gradient times column c of X, so that (H·X)ᵢ꜀ = ∂ᵢg_c. That is symmetric if and only if for
    /// each monomial x^α of degree d, the coefficient of x^α/x_c in g_c, over α_c, is the same for all c in α.
    fn check_central(&self, ring: &Ring, rows: &[Vector], x: &Matrix, names: &[String]) -> Result {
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
        let compare = |monomial: &Monomial, next: &mut dyn FnMut(u32) -> Result<Number>| {
            let Some((&(i, a), others)) = monomial.split_first() else { return Ok(()) };
            let first = next(i)?;
            for &(j, b) in others {
                let (other, times) = (next(j)?, |x, factor: u32| ring.mul(x, &Number::Small(factor.into())));
                let is_symmetric = if a == b {
                    ring.equal(&first, &other)?
                } else {
                    ring.equal(&times(&first, b)?, &times(&other, a)?)?
                };
                ensure!(
                    is_symmetric,
                    "H*X is not symmetric at ({i}, {j}), from the monomial {}",
                    describe(monomial, names)
                );
            }
            Ok(())
        };
        let mut term_rows = self.term_rows.iter();
        for (monomial, _) in &self.form.terms {
            compare(monomial, &mut |c| coefficient(term_rows.next(), c))?;
        }
        // Any other monomial matters only if it has a nonzero coefficient in some g_c.
        let (mut monomial, mut quotient) = (Vec::new(), Vec::new());
        for (lower, row) in &self.row_of {
            let mut present = at(&self.rows, *row)?.indices().peekable();
            for c in x.reach(ring, at(rows, *row)?)? {
                while present.next_if(|&j| j < c).is_some() {}
                let c = u32::try_from(c).unwrap_or(u32::MAX);
                if present.peek() != Some(&size(c)) && !coefficient(Some(row), c)?.is_zero() {
                    multiply(lower, &[(c, 1)], &mut monomial);
                    ring.meter.charge([5, monomial.len(), monomial.len() + 10])?;
                    compare(&monomial, &mut |c| {
                        divide(&monomial, c, &mut quotient);
                        coefficient(self.row_of.get(&quotient), c)
                    })?;
                }
            }
        }
        Ok(())
    }
}

/// The gradients of several forms, and the names of their variables.
pub(crate) struct Center<'a> {
    gradients: Vec<Gradient<'a>>,
    names: &'a [String],
}

impl<'a> Center<'a> {
    pub(crate) fn new(ring: &Ring, forms: &'a [Form<'a>], names: &'a [String]) -> Result<Self> {
        Ok(Self { gradients: forms.iter().map(|form| Gradient::new(ring, form)).collect::<Result<_>>()?, names })
    }

    /// Checks that H·X is symmetric for each form. Then so is H·q(X) for every polynomial q.
    pub(crate) fn check(&self, ring: &Ring, x: &Matrix) -> Result {
        let mut gradients = self.gradients.iter().enumerate();
        gradients.try_for_each(|(j, own)| own.check_central(ring, &own.rows, x, self.names).within_item("form", j))
    }

    /// The same for X = P⁻¹·Z·P.
    pub(crate) fn check_conjugate(&self, ring: &Ring, p_inverse: &Matrix, z: &Matrix, p: &Matrix) -> Result {
        let zp = z.mul(ring, p)?;
        for (j, own) in self.gradients.iter().enumerate() {
            match rebase(ring, &own.rows, p, p_inverse)? {
                Some(rows) => own.check_central(ring, &rows, &zp, self.names).within_item("form", j)?,
                None => return self.check(ring, &p_inverse.mul(ring, &zp)?),
            }
        }
        Ok(())
    }
}
