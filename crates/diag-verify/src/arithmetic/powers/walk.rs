//! The walk for any numbers. A step is a power of a variable, and a node has only the blocks that go on beneath it.

#![expect(clippy::arithmetic_side_effects, reason = "exponents are at most the degree, and indices lie in their block")]

use std::borrow::Cow;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use diag_check::internal::{Result, at, at_mut};

use super::moments::Moments;
use super::{Powers, Run, Visit};
use crate::arithmetic::matrix::{Matrix, Vector};
use crate::arithmetic::monomial::Map;
use crate::arithmetic::number::{Number, ONE, Ring};
use crate::arithmetic::polynomial::next_binomial;

pub(super) fn walk(powers: &Powers, columns: &Matrix, visit: impl Visit) -> Result {
    let owners = powers.blocks.iter().flat_map(|block| block.rows.clone().map(move |_| block)).collect();
    Walk { ring: powers.ring, columns, owners, powers: Map::default() }.run(powers.degree, &powers.traces, visit)
}

struct Walk<'a> {
    ring: &'a Ring,
    /// For each variable, its coefficient in each block's l.
    columns: &'a Matrix,
    /// The block of each row.
    owners: Vec<&'a Run>,
    /// Powers of the columns, block by block.
    powers: Map<(usize, u32), Rc<Vector>>,
}

struct Node {
    moments: Vector,
    /// The numerators of those of the larger blocks, by first row. All children share their continuation.
    continued: Map<usize, Moments>,
    /// The degree that is left.
    degree: u32,
    multinomial: Number,
    /// The variables to come, the next one last.
    variables: Vec<usize>,
    /// The next exponent of the next variable, and the multinomial with it.
    exponent: u32,
    factor: Number,
}

impl Node {
    fn new(moments: Vector, degree: u32, multinomial: Number, variables: Vec<usize>) -> Self {
        Self {
            moments,
            continued: Map::default(),
            degree,
            factor: multinomial.clone(),
            multinomial,
            variables,
            exponent: degree,
        }
    }
}

impl<'a> Walk<'a> {
    fn run(&mut self, degree: u32, traces: &[Number], mut visit: impl Visit) -> Result {
        let ring = self.ring;
        for (first, column) in self.columns.rows.iter().enumerate() {
            let rows = self.blocks(&column.numerators).flat_map(|(block, _)| block.rows.clone());
            let moments = rows.map(|i| Ok((i, at(traces, i)?.clone()))).collect::<Result<_>>()?;
            let mut stack = vec![Node::new(Vector::new(ring, moments)?, degree, ONE, vec![first])];
            let mut monomial = Vec::new();
            while let Some(depth) = stack.len().checked_sub(1) {
                let node = at_mut(&mut stack, depth)?;
                let (Some(&variable), exponent @ 1..) = (node.variables.last(), node.exponent) else {
                    stack.pop();
                    continue;
                };
                monomial.truncate(depth);
                monomial.push((u32::try_from(variable).unwrap_or(u32::MAX), exponent));
                let (power, factor) = (self.power(variable, exponent)?, node.factor.clone());
                let (left, goes_on) = (node.degree - exponent, exponent > 1 && self.goes_on(node, variable)?);
                if goes_on {
                    node.factor = next_binomial(ring, &factor, exponent, left)?;
                    node.exponent -= 1;
                } else {
                    node.variables.pop();
                    (node.exponent, node.factor) = (node.degree, node.multinomial.clone());
                }
                if left > 0 {
                    let child = self.child(node, &power, variable, left, factor)?;
                    stack.push(child);
                    continue;
                }
                let value = ring.mul(&node.moments.dot(ring, &power)?, &factor)?;
                if !value.is_zero() && !visit(&monomial, &value)? {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// The entries of a vector, block by block.
    fn blocks<'b>(
        &'b self,
        mut entries: &'b [(usize, Number)],
    ) -> impl Iterator<Item = (&'a Run, &'b [(usize, Number)])> {
        std::iter::from_fn(move || {
            let block = *self.owners.get(entries.first()?.0)?;
            let length = entries.iter().take_while(|(i, _)| *i < block.rows.end).count();
            Some((block, entries.split_off(..length)?))
        })
    }

    /// A vector's entries. If the other one is much shorter, only those in its blocks.
    fn beside<'b>(&self, vector: &'b Vector, other: &Vector) -> Cow<'b, [(usize, Number)]> {
        if vector.numerators.len() / 8 <= other.numerators.len() {
            return Cow::Borrowed(&vector.numerators);
        }
        self.blocks(&other.numerators).flat_map(|(block, _)| vector.part(&block.rows)).cloned().collect()
    }

    /// Whether a block of the node has both this variable and a later one.
    fn goes_on(&self, node: &Node, variable: usize) -> Result<bool> {
        let column = at(&self.columns.rows, variable)?;
        let moments = self.beside(&node.moments, column);
        self.ring.meter.charge([5, moments.len() + column.numerators.len().min(node.moments.numerators.len())])?;
        let has_both = |support: &[usize]| support.last() > Some(&variable) && support.binary_search(&variable).is_ok();
        Ok(self.blocks(&moments).any(|(block, _)| has_both(&block.support)))
    }

    /// The node after a power of a variable. Blocks without a later variable drop out.
    fn child(&self, node: &mut Node, power: &Vector, variable: usize, degree: u32, factor: Number) -> Result<Node> {
        let (ring, Node { moments, continued, .. }) = (self.ring, node);
        let (own, factors) = (self.beside(moments, power), self.beside(power, moments));
        let (mut entries, mut later) = (Vec::with_capacity(own.len()), Vec::new());
        let mut powers = self.blocks(&factors).peekable();
        ring.meter.charge([10, own.len() + factors.len()])?;
        for (block, known) in self.blocks(&own) {
            while powers.next_if(|(other, _)| other.rows.start < block.rows.start).is_some() {}
            let Some((_, power)) = powers.next_if(|(other, _)| other.rows == block.rows) else { continue };
            if block.support.last() <= Some(&variable) {
                continue;
            }
            later.push(&block.support);
            if let (1, [(i, moment)], [(_, power)]) = (block.rows.len(), known, power) {
                entries.push((*i, ring.mul(moment, power)?));
                continue;
            }
            let power = power.iter().map(|(i, x)| (i - block.rows.start, x.clone())).collect();
            let own = match continued.entry(block.rows.start) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(Moments::new(block.residue(known)?)),
            };
            entries.extend(block.rows.clone().zip(own.times(ring, &block.polynomial, power, block.rows.len())?));
        }
        let after = |support: &'a Vec<usize>| support.iter().copied().skip(support.partition_point(|&i| i <= variable));
        let mut variables = ring.union(later.into_iter().map(after), self.columns.rows.len() - variable - 1)?;
        variables.reverse();
        let denominator = ring.meter.multiply(&moments.denominator, &power.denominator)?;
        Ok(Node::new(Vector::over(ring, entries, &denominator)?, degree, factor, variables))
    }

    /// The coordinates of the power of a variable's coefficient in each l, by repeated squaring.
    fn power(&mut self, variable: usize, exponent: u32) -> Result<Rc<Vector>> {
        let ring = self.ring;
        if exponent == 1 {
            return at(&self.columns.rows, variable).cloned();
        } else if let Some(power) = self.powers.get(&(variable, exponent)) {
            return Ok(Rc::clone(power));
        }
        let part = if exponent % 2 == 1 { 1 } else { exponent / 2 };
        let (a, b) = (self.power(variable, part)?, self.power(variable, exponent - part)?);
        let mut entries = Vec::new();
        for (block, part) in self.blocks(&a.numerators) {
            let product = block.polynomial.mul(ring, &block.residue(part)?, &block.residue(b.part(&block.rows))?)?;
            entries.extend(block.rows.clone().zip(product));
        }
        let power = Rc::new(Vector::over(ring, entries, &ring.meter.multiply(&a.denominator, &b.denominator)?)?);
        self.powers.insert((variable, exponent), Rc::clone(&power));
        Ok(power)
    }
}
