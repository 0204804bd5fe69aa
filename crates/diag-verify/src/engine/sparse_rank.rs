//! The rank of a sparse matrix modulo a prime. A row is reduced only until its first entry is in a new column.

#![expect(clippy::arithmetic_side_effects, reason = "residues are below 2³², so a·b + c fits in 64 bits")]

use std::rc::Rc;

use diag_check::internal::Result;

use crate::arithmetic::matrix::Vector;
use crate::arithmetic::modular::Prime;
use crate::arithmetic::monomial::Map;

type Row = Vec<(usize, u64)>;

/// The entries are integers.
pub(super) fn rank<'a>(prime: &Prime, rows: impl Iterator<Item = &'a Rc<Vector>>) -> Result<usize> {
    let (p, mut pivots, mut memory) = (prime.p, Map::<usize, Row>::default(), prime.meter.lease([0])?);
    for vector in rows {
        let residues = vector.numerators.iter().map(|(j, x)| Ok((*j, prime.residue(x)?.unwrap_or(0))));
        let mut row = residues.collect::<Result<Row>>()?;
        row.retain(|entry| entry.1 != 0);
        while let Some(&(column, first)) = row.first() {
            let Some(pivot) = pivots.get(&column) else {
                memory.grow([16, row.len() + 4])?;
                let inverse = prime.inverse(first);
                pivots.insert(column, row.iter().map(|(j, x)| (*j, x * inverse % p)).collect());
                break;
            };
            prime.meter.charge([10, row.len() + pivot.len()])?;
            let (mut sum, mut own) = (Row::with_capacity(row.len() + pivot.len()), row.iter().copied().peekable());
            for &(j, y) in pivot {
                sum.extend(std::iter::from_fn(|| own.next_if(|entry| entry.0 < j)));
                let x = (own.next_if(|entry| entry.0 == j).map_or(0, |entry| entry.1) + (p - first) * y) % p;
                sum.extend((x != 0).then_some((j, x)));
            }
            sum.extend(own);
            row = sum;
        }
    }
    Ok(pivots.len())
}
