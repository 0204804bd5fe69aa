//! The walk in machine integers, for a dense sum with short integer rows.
//!
//! A node is the list of the coordinates of its moments. A step multiplies it by one variable's integer matrix, whatever
//! the ring and the blocks are. A leaf is a dot product for each coordinate.

#![expect(clippy::arithmetic_side_effects, reason = "`Machine::new` bounds the values, and leases bound the lengths")]

use diag_check::internal::{Result, at, at_mut, size};
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::root::{Group, Root};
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
    root: Vec<i64>,
    /// Each group, with `denominator` over its own.
    groups: Vec<(Group, Number)>,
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

/// The e coordinates of an integer, if each fits.
fn coordinates(x: &Number, e: usize) -> Option<Vec<i64>> {
    let numerators = x.denominator().is_one().then(|| x.numerators())?;
    (0..e).map(|c| numerators.get(c).map_or(Some(0), ToPrimitive::to_i64)).collect()
}

/// The sum of the absolute values. It saturates.
fn norm(values: &[i64]) -> u64 {
    values.iter().map(|x| x.unsigned_abs()).fold(0, u64::saturating_add)
}

impl<'a> Machine<'a> {
    /// `None` unless the sum is dense, and nothing can overflow.
    ///
    /// A step multiplies the largest entry of a node, and of any partial sum, by at most the largest norm of a row of
    /// its matrix. So a root within `room` keeps all nodes below 2⁶³. The vectors of the leaves have norms below 2⁶³,
    /// so their dot products are below 2¹²⁶.
    pub(super) fn new(powers: &Powers<'a>, columns: &Matrix) -> Result<Option<Self>> {
        let Powers { ring, degree, .. } = *powers;
        let (e, r) = (ring.degree(), powers.traces.len());
        let used = || columns.rows.iter().zip(0..).filter(|(column, _)| !column.numerators.is_empty());
        let (n, area) = (used().count(), powers.blocks.iter().map(|it| it.rows.len().saturating_pow(2)));
        let (leaves, area) = (count_monomials(n, size(degree)), area.fold(0, usize::saturating_add));
        let entries = columns.rows.iter().flat_map(|column| &column.numerators);
        let in_columns = entries.map(|(_, x)| x.coordinates()).fold(1, usize::max);
        let pairs = in_columns * powers.traces.iter().map(Number::coordinates).fold(in_columns, usize::max);
        let is_dense = leaves.saturating_mul(r).saturating_mul(e * e) / (WASTE * pairs) <= powers.products;
        // The matrices are worth building only if each is used often, and they must be no larger than the sum.
        let pays = n.saturating_mul(area).saturating_mul(e * e) / WASTE <= leaves;
        if !(2..=HIGHEST_DEGREE).contains(&degree) || !is_dense || !pays {
            return Ok(None);
        }
        let _memory = ring.meter.lease([32, n + size(degree), area.saturating_add(4), e, e])?;

        let (mut variables, mut growth) = (Vec::new(), 1);
        for (column, index) in used() {
            let Some(variable) = Variable::new(powers, column, index)? else { return Ok(None) };
            if variable.leaf.iter().any(|vector| norm(vector) >= 1 << 63) {
                return Ok(None);
            }
            growth = variable.growth(r * e)?.max(growth);
            variables.push(variable);
        }
        let room = i64::MAX.unsigned_abs() / growth.saturating_pow(degree - 1);
        let mut root = Root::default();
        for block in &powers.blocks {
            let mut traces =
                block.rows.clone().map(|i| Ok(((), at(&powers.traces, i)?.clone()))).collect::<Result<Vec<_>>>()?;
            let denominator = ring.clear(&mut traces, false)?;
            let numerators = traces.iter().map(|(_, x)| coordinates(x, e)).collect::<Option<Vec<_>>>();
            let Some((numerators, denominator)) = numerators.zip(denominator.to_i64()) else { return Ok(None) };
            if root.take(numerators.concat(), denominator, room).is_none() {
                return Ok(None);
            }
        }
        ring.meter.foresee([leaves, r.saturating_mul(e * e).saturating_add(VISIT_COST)])?;
        let reciprocal = |group: Group| ring.over(&ONE, &group.denominator.into()).map(|x| (group, x));
        let mut groups = root.groups.into_iter().map(reciprocal).collect::<Result<Vec<_>>>()?;
        let denominator = ring.clear(&mut groups, false)?;
        Ok(Some(Self { ring, degree, variables, root: root.entries, groups, denominator, _memory }))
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
        let (ring, multinomial) = (self.ring, Number::Small(multinomial));
        ring.meter.charge([variable.leaf.len() * (node.len() + 5 * self.groups.len()) + VISIT_COST])?;
        let coordinate = |vector: &[i64]| {
            let (mut short, mut rest) = (0i128, ZERO);
            for (group, cofactor) in &self.groups {
                let parts = node.get(group.entries.clone()).zip(vector.get(group.entries.clone()));
                let dot = parts.map_or(0, |(node, vector)| plane_dot(node, vector));
                match group.quotient(dot) {
                    Some(quotient) => short += i128::from(quotient),
                    None => ring.add_mul(&mut rest, &Number::Small(dot), cofactor)?,
                }
            }
            if !rest.is_zero() {
                rest = ring.cancel(&ring.mul(&rest, &multinomial)?, &self.denominator)?;
            }
            ring.add_mul(&mut rest, &Number::Small(short), &multinomial).map(|()| rest)
        };
        match variable.leaf.as_slice() {
            [vector] => coordinate(vector),
            vectors => ring.of_coordinates(vectors.iter().map(|vector| coordinate(vector))),
        }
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
                        let Some(image) = coordinates(&ring.mul(factor, monomial)?, e) else { return Ok(None) };
                        ring.meter.charge([100])?;
                        for (c, x) in image.into_iter().enumerate().filter(|(_, x)| *x != 0) {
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
