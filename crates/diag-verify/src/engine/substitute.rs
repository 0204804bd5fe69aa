//! Compares a form with a sum of forms in new variables, by substitution.
//!
//! It is Horner's rule. A term is a word in the new variables, and words that begin alike share their products. A node
//! of their tree is Σ lᵢ·hᵢ over its children hᵢ. For each monomial of those, that is one vector times the matrix L.

#![expect(clippy::arithmetic_side_effects, reason = "depths are at most the degree, and rows are in memory")]

use std::rc::Rc;

use diag_check::internal::{Algebra, Difference, Result, at, size};

use super::Form;
use crate::arithmetic::matrix::{ENTRY_BYTES, Entries, Matrix, Vector};
use crate::arithmetic::monomial::{Map, count_monomials, multiply};
use crate::arithmetic::number::{Number, Ring};
use crate::arithmetic::polynomial::{Polynomial, Power, TERM_BYTES};
use crate::meter::Lease;

/// The first monomial at which f(x) is not the sum of the g(L·x).
pub(super) fn difference(ring: &Ring, f: &Form, pieces: &[(&Form, Rc<Matrix>)]) -> Result<Difference> {
    let l = Matrix::stacked(pieces.iter().map(|(_, l)| &**l));
    let mut tree = Tree { ring, l: &l, degree: f.degree, root: Node::new(ring)?, path: Vec::new() };
    pieces.iter().try_for_each(|(g, l)| estimate(ring, g, l))?;
    let (mut start, mut word) = (0, Vec::new());
    for (g, own) in pieces {
        let scale = ring.fraction(vec![f.denominator.clone()], g.denominator.clone())?;
        for (monomial, coefficient) in &g.terms {
            ring.meter.charge([5, size(g.degree)])?;
            word.clear();
            word.extend(
                monomial.iter().flat_map(|&(i, exponent)| std::iter::repeat_n(start + size(i), size(exponent))),
            );
            tree.add(&word, &ring.mul(coefficient, &scale)?)?;
        }
        start += own.rows.len();
    }
    tree.close(0)?;
    let mut difference = tree.root.sum(ring, &l, f.degree)?;
    f.terms.iter().try_for_each(|(monomial, x)| difference.add_term(ring, monomial, &ring.neg(x)?))?;
    Ok(difference.first().map(<[_]>::to_vec))
}

/// Declines if there could be no room for the expansion of one term.
fn estimate(ring: &Ring, g: &Form, l: &Matrix) -> Result {
    let support = ring.union(l.rows.iter().map(|row| row.indices()), l.width)?;
    let most = count_monomials(support.len(), size(g.degree));
    let power =
        |&(i, exponent): &(u32, u32)| Ok(count_monomials(at(&l.rows, size(i))?.numerators.len(), size(exponent)));
    g.terms.iter().try_for_each(|(monomial, _)| {
        let terms = monomial
            .iter()
            .map(power)
            .try_fold(1usize, |terms, own: Result<_>| own.map(|it| terms.saturating_mul(it)))?;
        ring.meter.has_room([terms.min(most), TERM_BYTES]).map(drop)
    })
}

struct Tree<'a> {
    ring: &'a Ring,
    l: &'a Matrix,
    degree: u32,
    root: Node,
    /// The open nodes beneath the root, each with the row of L that leads to it.
    path: Vec<(usize, Node)>,
}

struct Node {
    /// For each monomial, its coefficient in each child.
    children: Map<Vec<(u32, u32)>, Entries>,
    /// The children that are powers of their own row.
    powers: Vec<Power>,
    memory: Lease,
}

impl Tree<'_> {
    /// Adds a multiple of a product of rows of L. The words must come in order.
    fn add(&mut self, word: &[usize], coefficient: &Number) -> Result {
        let Some(&last) = word.last() else { return fail!(Shape, "a term has no variable") };
        let (ring, row) = (self.ring, at(&self.l.rows, last)?);
        // Letter by letter, a power costs all lower ones too. That pays only where other words share them.
        let exponent = word.iter().rev().take_while(|&&letter| letter == last).count();
        let is_whole = exponent == word.len() || exponent > row.numerators.len();
        let stem = word.iter().take(word.len() - if is_whole { exponent } else { 1 });

        self.close(self.path.iter().zip(stem.clone()).take_while(|((open, _), letter)| open == *letter).count())?;
        for &letter in stem.skip(self.path.len()) {
            self.path.push((letter, Node::new(ring)?));
        }
        let node = self.path.last_mut().map_or(&mut self.root, |(_, node)| node);
        if !is_whole {
            return node.add_term(ring, last, &[], coefficient);
        }
        node.memory.grow([ENTRY_BYTES, row.numerators.len() + 2])?;
        node.powers.push((coefficient.clone(), row.entries(ring)?));
        Ok(())
    }

    /// Hands each node below this depth to its parent.
    fn close(&mut self, depth: usize) -> Result {
        while self.path.len() > depth
            && let Some((letter, node)) = self.path.pop()
        {
            let degree = self.degree.saturating_sub(u32::try_from(self.path.len() + 1).unwrap_or(u32::MAX));
            let parent = self.path.last_mut().map_or(&mut self.root, |(_, node)| node);
            for (monomial, x) in node.sum(self.ring, self.l, degree)?.terms() {
                parent.add_term(self.ring, letter, monomial, x)?;
            }
        }
        Ok(())
    }
}

impl Node {
    fn new(ring: &Ring) -> Result<Self> {
        ring.meter.charge([200])?;
        Ok(Self { children: Map::default(), powers: Vec::new(), memory: ring.meter.lease([size_of::<Self>()])? })
    }

    /// Adds a term to the child for this row. The rows must increase.
    fn add_term(&mut self, ring: &Ring, row: usize, monomial: &[(u32, u32)], x: &Number) -> Result {
        ring.meter.charge([60 + 5 * monomial.len()])?;
        self.memory.grow([2, ENTRY_BYTES])?;
        if let Some(entries) = self.children.get_mut(monomial) {
            entries.push((row, x.clone()));
        } else {
            self.memory.grow([100 + 8 * monomial.len()])?;
            self.children.insert(monomial.to_vec(), vec![(row, x.clone())]);
        }
        Ok(())
    }

    /// The node's polynomial, which has this degree.
    fn sum(self, ring: &Ring, l: &Matrix, degree: u32) -> Result<Polynomial> {
        let (mut sum, mut product) = (Polynomial::zero(ring)?, Vec::new());
        sum.add_powers(ring, &self.powers, degree)?;
        for (monomial, coefficients) in self.children {
            let linear = l.after(ring, &Vector::new(ring, coefficients)?)?;
            for (j, x) in &linear.numerators {
                multiply(&monomial, &[(u32::try_from(*j).unwrap_or(u32::MAX), 1)], &mut product);
                sum.add_term(ring, &product, &ring.over(x, &linear.denominator)?)?;
            }
        }
        Ok(sum)
    }
}
