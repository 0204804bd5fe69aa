//! The walk in machine integers, for a dense sum with short integer rows.
//!
//! A node is the list of the coordinates of its moments. A step multiplies it by one variable's integer matrix, whatever
//! the ring and the blocks are. A leaf is a dot product for each coordinate.

#![expect(clippy::arithmetic_side_effects, reason = "`Machine::new` bounds the values, and leases bound the lengths")]

use diag_check::internal::{Result, at, at_mut, size};
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::{Powers, Visit};
use crate::arithmetic::matrix::{Matrix, Vector};
use crate::arithmetic::monomial::count_monomials;
use crate::arithmetic::number::{Number, ONE, Ring, ZERO};
use crate::arithmetic::planes::plane_dot;
use crate::meter::Lease;

/// The walk takes no notice of zeros. It may do this many times the products that the general one does.
const WASTE: usize = 16;
/// A multinomial of this degree, times the degree, is at most 32·32!, which is below 2¹²⁷.
const HIGHEST_DEGREE: u32 = 32;
/// The work of a leaf or a node, beside its products.
const VISIT_COST: usize = 40;

pub(super) struct Machine<'a> {
    ring: &'a Ring,
    degree: u32,
    /// The variables that occur.
    variables: Vec<Variable>,
    /// The coordinates of the traces, row by row, times `denominator`.
    root: Vec<i64>,
    denominator: BigInt,
    _memory: Lease,
}

struct Variable {
    index: u32,
    /// The entries of the matrix that takes a node to its child.
    step: Vec<(usize, usize, i64)>,
    /// For each coordinate of a leaf, the vector whose product with the node it is.
    leaf: Vec<Vec<i64>>,
}

/// The nonzero coordinates of an integer, if each fits.
fn coordinates(x: &Number) -> Option<Vec<(usize, i64)>> {
    let all = x.numerators().iter().map(ToPrimitive::to_i64).collect::<Option<Vec<_>>>()?;
    x.denominator().is_one().then(|| all.into_iter().enumerate().filter(|(_, x)| *x != 0).collect())
}

/// The sum of the absolute values. It saturates.
fn norm(values: impl IntoIterator<Item = i64>) -> u64 {
    values.into_iter().map(i64::unsigned_abs).fold(0, u64::saturating_add)
}

impl<'a> Machine<'a> {
    /// `None` unless the sum is dense, and nothing can overflow.
    ///
    /// A step multiplies the largest entry of a node, and of any partial sum, by at most the largest norm of a row of
    /// its matrix. So all nodes stay below 2⁶³. The vectors of the leaves have norms below 2⁶³, so leaves are below 2¹²⁶.
    pub(super) fn new(powers: &Powers<'a>, columns: &Matrix) -> Result<Option<Self>> {
        let Powers { ring, degree, .. } = *powers;
        let (e, r) = (ring.degree(), powers.traces.len());
        let used = || columns.rows.iter().zip(0..).filter(|(column, _)| !column.numerators.is_empty());
        let (n, area) = (used().count(), powers.blocks.iter().map(|it| it.rows.len().saturating_pow(2)));
        let (leaves, area) = (count_monomials(n, size(degree)), area.fold(0, usize::saturating_add));
        let is_dense = leaves.saturating_mul(r) / WASTE <= powers.products;
        // The matrices are worth building only if each is used often, and they must be no larger than the sum.
        let pays = n.saturating_mul(area).saturating_mul(e * e) / WASTE <= leaves;
        if !(2..=HIGHEST_DEGREE).contains(&degree) || !is_dense || !pays {
            return Ok(None);
        }
        let _memory = ring.meter.lease([32, n + size(degree), area + 4, e, e])?;

        let (mut traces, mut root) = (Vec::from_iter(powers.traces.iter().cloned().enumerate()), vec![0; r * e]);
        let denominator = ring.clear(&mut traces, true)?;
        for (i, trace) in &traces {
            let Some(trace) = coordinates(trace) else { return Ok(None) };
            trace.into_iter().try_for_each(|(c, x)| at_mut(&mut root, i * e + c).map(|it| *it = x))?;
        }
        let (largest, mut variables) = (root.iter().map(|x| x.unsigned_abs()).max().unwrap_or(0), Vec::new());
        for (column, index) in used() {
            let Some(variable) = Variable::new(powers, column, index)? else { return Ok(None) };
            let bound = variable.growth(r * e)?.saturating_pow(degree - 1).saturating_mul(largest);
            if variable.leaf.iter().map(|vector| norm(vector.iter().copied())).fold(bound, u64::max) >= 1 << 63 {
                return Ok(None);
            }
            variables.push(variable);
        }
        ring.meter.foresee([leaves, e * e * r + VISIT_COST])?;
        Ok(Some(Self { ring, degree, variables, root, denominator, _memory }))
    }

    pub(super) fn walk(&self, mut visit: impl Visit) -> Result {
        let mut nodes = vec![self.root.clone(); size(self.degree)];
        self.descend(&mut nodes, &self.variables, 1, &mut Vec::new(), &mut visit).map(drop)
    }

    /// Visits the multiples of a monomial by these variables, and says whether the walk goes on.
    ///
    /// The first of the `nodes` is the monomial's own, and the others are room for the levels beneath it.
    fn descend(
        &self,
        nodes: &mut [Vec<i64>],
        mut variables: &[Variable],
        multinomial: i128,
        monomial: &mut Vec<(u32, u32)>,
        visit: &mut impl Visit,
    ) -> Result<bool> {
        let Some((node, beneath)) = nodes.split_first_mut() else { return Ok(true) };
        let multinomial = multinomial * i128::from(self.degree - u32::try_from(beneath.len()).unwrap_or(0));
        while let [variable, later @ ..] = variables {
            let before = monomial.pop_if(|power| power.0 == variable.index);
            let exponent = before.map_or(1, |power| power.1 + 1);
            monomial.push((variable.index, exponent));
            let multinomial = if before.is_some() { multinomial / i128::from(exponent) } else { multinomial };
            let goes_on = if let Some(child) = beneath.first_mut() {
                self.ring.meter.charge([3 * variable.step.len() + node.len() + VISIT_COST])?;
                child.fill(0);
                for &(to, from, factor) in &variable.step {
                    *at_mut(child, to)? += factor * at(node, from)?;
                }
                self.descend(beneath, variables, multinomial, monomial, visit)?
            } else {
                let value = self.leaf(node, variable, multinomial)?;
                value.is_zero() || visit(monomial, &value)?
            };
            if !goes_on {
                return Ok(false);
            }
            monomial.pop();
            monomial.extend(before);
            variables = later;
        }
        Ok(true)
    }

    #[inline]
    fn leaf(&self, node: &[i64], variable: &Variable, multinomial: i128) -> Result<Number> {
        let ring = self.ring;
        ring.meter.charge([variable.leaf.len() * node.len() + VISIT_COST])?;
        let value = match variable.leaf.as_slice() {
            [vector] => ring.mul(&Number::Small(plane_dot(node, vector)), &Number::Small(multinomial))?,
            vectors => {
                let coordinate = |vector: &Vec<i64>| BigInt::from(plane_dot(node, vector)) * multinomial;
                ring.fraction(vectors.iter().map(coordinate).collect(), BigInt::ONE)?
            }
        };
        if self.denominator.is_one() { Ok(value) } else { ring.cancel(&value, &self.denominator) }
    }
}

impl Variable {
    /// Let w be the variable's coefficient in a block's l. Moment a of a child is Tr(y·θᵃ·w), which is the product of the
    /// node's moments with the residue θᵃ·w. A leaf is the sum of the moments 0.
    fn new(powers: &Powers, column: &Vector, index: u32) -> Result<Option<Self>> {
        let (ring, e) = (powers.ring, powers.ring.degree());
        if !column.denominator.is_one() {
            return Ok(None);
        }
        let basis = (0..e).map(|c| ring.monomial(c)).collect::<Result<Vec<_>>>()?;
        let mut this = Self { index, step: Vec::new(), leaf: vec![vec![0; powers.traces.len() * e]; e] };
        for block in &powers.blocks {
            let mut residue = block.residue(column.part(&block.rows))?;
            for row in block.rows.clone() {
                for (from, factor) in block.rows.clone().zip(&residue) {
                    for (from, monomial) in (from * e..).zip(&basis) {
                        let Some(image) = coordinates(&ring.mul(factor, monomial)?) else { return Ok(None) };
                        ring.meter.charge([100])?;
                        for (c, x) in image {
                            this.step.push((row * e + c, from, x));
                            if row == block.rows.start {
                                *at_mut(at_mut(&mut this.leaf, c)?, from)? = x;
                            }
                        }
                    }
                }
                if row + 1 < block.rows.end {
                    residue = block.polynomial.mul(ring, &[ZERO, ONE], &residue)?;
                }
            }
        }
        Ok(Some(this))
    }

    /// The largest norm of a row of its matrix, and at least 1.
    fn growth(&self, rows: usize) -> Result<u64> {
        let mut norms = vec![0u64; rows];
        for &(to, _, factor) in &self.step {
            at_mut(&mut norms, to).map(|norm| *norm = norm.saturating_add(factor.unsigned_abs()))?;
        }
        Ok(norms.into_iter().fold(1, u64::max))
    }
}
