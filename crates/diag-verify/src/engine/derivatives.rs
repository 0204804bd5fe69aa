//! The derivatives of a form by a list of monomials, in one pass over its terms.
//!
//! The monomials form a tree with a power of a variable on each edge. Each term walks the part of it that divides it.

#![expect(
    clippy::arithmetic_side_effects,
    reason = "exponents are at most the degree, and counts are of lists in memory"
)]

use diag_check::internal::{Algebra, Coefficients, Result, at, at_mut};

use super::Form;
use crate::arithmetic::matrix::{ENTRY_BYTES, Entries, Matrix, Vector};
use crate::arithmetic::monomial::Map;
use crate::arithmetic::number::Ring;

/// The bytes of an edge, or of a column without its monomial.
const NODE_BYTES: usize = 100;

pub(super) fn matrix(
    ring: &Ring,
    form: &Form,
    by: impl Iterator<Item = Vec<(u32, u32)>>,
) -> Result<Coefficients<Matrix>> {
    let (mut edges, mut memory) = (Map::<(usize, u32, u32), usize>::default(), ring.meter.lease([0])?);
    // For each node: the rows whose monomial ends there, and whether another goes on.
    let (mut nodes, mut rows) = (vec![(Vec::new(), false)], Vec::<Entries>::new());
    for monomial in by {
        ring.meter.charge([100, monomial.len() + 1])?;
        memory.grow([NODE_BYTES, monomial.len() + 1])?;
        let mut node = 0;
        for (variable, exponent) in monomial {
            at_mut(&mut nodes, node)?.1 = true;
            node = *edges.entry((node, variable, exponent)).or_insert(nodes.len());
            nodes.extend((node == nodes.len()).then(Default::default));
        }
        at_mut(&mut nodes, node)?.0.push(rows.len());
        rows.push(Vec::new());
    }

    let (mut columns, mut stack) = (Map::<Vec<(u32, u32)>, usize>::default(), Vec::new());
    let (mut left, mut path, mut rest) = (Vec::new(), Vec::<usize>::new(), Vec::new());
    for (monomial, coefficient) in &form.terms {
        // A step is a node, its depth, and the position and exponent that its edge takes from the term.
        stack.push((0, 0, None, coefficient.clone()));
        left.clear();
        left.extend_from_slice(monomial);
        path.clear();
        while let Some((node, depth, edge, value)) = stack.pop() {
            ring.meter.charge([20, monomial.len()])?;
            for position in path.drain(depth..) {
                *at_mut(&mut left, position)? = *at(monomial, position)?;
            }
            if let Some((position, exponent)) = edge {
                at_mut(&mut left, position)?.1 -= exponent;
                path.push(position);
            }
            let (ends, goes_on) = at(&nodes, node)?;
            if !ends.is_empty() {
                rest.clear();
                rest.extend(left.iter().filter(|power| power.1 > 0));
                let column = columns.get(&rest).copied().unwrap_or(columns.len());
                if column == columns.len() {
                    memory.grow([NODE_BYTES + 8 * rest.len()])?;
                    columns.insert(rest.clone(), column);
                }
                memory.grow([ENTRY_BYTES, ends.len()])?;
                ends.iter().try_for_each(|&row| at_mut(&mut rows, row).map(|row| row.push((column, value.clone()))))?;
            }
            let later = monomial.iter().enumerate().skip(edge.map_or(0, |(position, _)| position + 1));
            for (position, &(variable, top)) in later.take_while(|_| *goes_on) {
                for exponent in 1..=top {
                    ring.meter.charge([20])?;
                    if let Some(&next) = edges.get(&(node, variable, exponent)) {
                        let value = ring.mul(&value, &ring.falling(top, exponent)?)?;
                        stack.push((next, path.len(), Some((position, exponent)), value));
                    }
                }
            }
        }
    }

    let mut monomials = vec![Vec::new(); columns.len()];
    columns.into_iter().try_for_each(|(monomial, column)| at_mut(&mut monomials, column).map(|it| *it = monomial))?;
    let rows = rows.into_iter().map(|mut entries| {
        entries.sort_unstable_by_key(|(column, _)| *column);
        Vector::over(ring, entries, &form.denominator)
    });
    Ok((Matrix::new(monomials.len(), rows)?, monomials))
}
