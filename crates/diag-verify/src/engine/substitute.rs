//! Compares a form with a sum of forms in new variables, by substitution.
//!
//! It is Horner's rule. A term is a word in the new variables, and words that begin alike share their products. A node
//! of their tree is Σ lᵢ·hᵢ over its children hᵢ. For each monomial of those, that is one vector times the matrix L.

#![expect(clippy::arithmetic_side_effects, reason = "sums of indices and lengths of lists that are in memory")]

use std::iter::repeat_n;
use std::rc::Rc;

use diag_check::internal::{Algebra, Difference, Result, at, size};

use super::Form;
use crate::arithmetic::matrix::{ENTRY_BYTES, Entries, Matrix, Vector};
use crate::arithmetic::monomial::{Map, count_monomials, multiply, variable};
use crate::arithmetic::number::{Number, Ring};
use crate::arithmetic::polynomial::{Polynomial, Power, TERM_BYTES};
use crate::meter::Lease;

/// The first monomial at which f(x) is not the sum of the g(L·x).
pub(super) fn difference(ring: &Ring, f: &Form, pieces: &[(&Form, Rc<Matrix>)]) -> Result<Difference> {
    let l = Matrix::stacked(pieces.iter().map(|(_, l)| &**l));
    let mut tree = Tree { ring, l: &l, root: Node::new(ring, f.degree)?, path: Vec::new() };
    pieces.iter().try_for_each(|(g, l)| estimate(ring, g, l))?;
    let mut start = 0;
    for (g, own) in pieces {
        let scale = ring.fraction(vec![f.denominator.clone()], g.denominator.clone())?;
        for (monomial, coefficient) in &g.terms {
            let powers = monomial.iter().map(|&(i, exponent)| (start + size(i), exponent));
            tree.add(powers.collect(), &ring.mul(coefficient, &scale)?)?;
        }
        start += own.rows.len();
    }
    tree.close(0)?;
    let mut difference = tree.root.sum(ring, &l)?;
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

/// A row of L and an exponent.
type Step = (usize, u32);

struct Tree<'a> {
    ring: &'a Ring,
    l: &'a Matrix,
    root: Node,
    /// The open nodes beneath the root, each with the step that leads to it.
    path: Vec<(Step, Node)>,
}

/// A polynomial, as the sum of three parts.
struct Node {
    degree: u32,
    terms: Polynomial,
    /// Powers of rows.
    powers: Vec<Power>,
    /// For each monomial, its coefficient in each child.
    children: Map<Vec<(u32, u32)>, Entries>,
    memory: Lease,
}

impl Tree<'_> {
    /// Adds a multiple of a product of powers of rows. The products must come in the order of terms.
    fn add(&mut self, mut factors: Vec<Step>, coefficient: &Number) -> Result {
        let (ring, rows, degree) = (self.ring, &self.l.rows, self.root.degree);
        let length = |row: usize| rows.get(row).map_or(0, |row| row.numerators.len());
        // Letter by letter, a power costs all lower ones too. That pays only where other words share them.
        let last = factors.pop_if(|&mut (row, e)| length(row) > 1 && (e == degree || size(e) > length(row)));
        let steps = factors.iter().flat_map(|&(row, e)| match length(row) {
            1 => repeat_n((row, e), 1),
            _ => repeat_n((row, 1), size(e)),
        });
        ring.meter.charge([10, steps.clone().count() + 5])?;

        self.close(self.path.iter().zip(steps.clone()).take_while(|((open, _), step)| open == step).count())?;
        for step in steps.skip(self.path.len()) {
            let node = Node::new(ring, self.top().degree.saturating_sub(step.1))?;
            self.path.push((step, node));
        }
        let node = self.top();
        let Some((row, _)) = last else { return node.terms.add_term(ring, &[], coefficient) };
        node.memory.grow([ENTRY_BYTES, length(row) + 2])?;
        node.powers.push((coefficient.clone(), at(rows, row)?.entries(ring)?));
        Ok(())
    }

    fn top(&mut self) -> &mut Node {
        self.path.last_mut().map_or(&mut self.root, |(_, node)| node)
    }

    /// Hands each node below this depth to its parent.
    fn close(&mut self, depth: usize) -> Result {
        let (ring, l) = (self.ring, self.l);
        while self.path.len() > depth
            && let Some(((i, exponent), node)) = self.path.pop()
        {
            let (sum, row, parent) = (node.sum(ring, l)?, at(&l.rows, i)?, self.top());
            // A row with one entry only shifts the terms.
            if let [(j, _)] = *row.numerators {
                let factor = ring.pow(&row.get(ring, j)?, exponent.into())?;
                parent.terms.add_multiple(ring, &sum, &[(variable(j), exponent)], &factor)?;
            } else {
                sum.terms().try_for_each(|(monomial, x)| parent.add_to_child(ring, i, monomial, x))?;
            }
        }
        Ok(())
    }
}

impl Node {
    fn new(ring: &Ring, degree: u32) -> Result<Self> {
        ring.meter.charge([200])?;
        let (terms, memory) = (Polynomial::zero(ring)?, ring.meter.lease([size_of::<Self>()])?);
        Ok(Self { degree, terms, powers: Vec::new(), children: Map::default(), memory })
    }

    /// Adds a term to the child for this row. The rows must increase.
    fn add_to_child(&mut self, ring: &Ring, row: usize, monomial: &[(u32, u32)], x: &Number) -> Result {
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

    fn sum(self, ring: &Ring, l: &Matrix) -> Result<Polynomial> {
        let (mut sum, mut product) = (self.terms, Vec::new());
        sum.add_powers(ring, &self.powers, self.degree)?;
        for (monomial, coefficients) in self.children {
            let linear = l.after(ring, &Vector::new(ring, coefficients)?)?;
            for (j, x) in &linear.numerators {
                multiply(&monomial, &[(variable(*j), 1)], &mut product);
                sum.add_term(ring, &product, &ring.over(x, &linear.denominator)?)?;
            }
        }
        Ok(sum)
    }
}
