//! Dense linear algebra and polynomials modulo a prime below 2³², so that a product and a sum fit in 64 bits.

#![expect(clippy::arithmetic_side_effects, reason = "residues are below 2³², so a·b + c fits in 64 bits")]

use std::rc::Rc;

use diag_check::internal::{Result, at, at_mut};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::arithmetic::integer::words;
use crate::arithmetic::matrix::{Matrix, Vector};
use crate::arithmetic::number::Number;
use crate::meter::{Lease, Meter};

/// The work of one product and its remainder.
const STEP_COST: usize = 6;

pub(crate) type Row = Vec<u64>;

pub(crate) struct Prime {
    pub(crate) p: u64,
    pub(crate) meter: Rc<Meter>,
}

impl Prime {
    /// The checks have made sure that p is prime.
    pub(crate) fn new(meter: &Rc<Meter>, p: u32) -> Self {
        Self { p: p.into(), meter: Rc::clone(meter) }
    }

    /// The residue of a rational, unless p divides its denominator as it is stored.
    pub(crate) fn residue(&self, x: &Number) -> Result<Option<u64>> {
        if let Number::Small(x) = x {
            self.meter.charge([5, STEP_COST])?;
            return Ok(x.rem_euclid(self.p.into()).to_u64());
        }
        let reduce = |x: &BigInt| -> Result<u64> {
            self.meter.charge([10, words(x) + 10])?;
            Ok(x.mod_floor(&self.p.into()).to_u64().unwrap_or(0))
        };
        let numerator = x.numerators().first().map_or(Ok(0), reduce)?;
        Ok(match reduce(x.denominator())? {
            0 => None,
            1 => Some(numerator),
            denominator => Some(numerator * self.inverse(denominator) % self.p),
        })
    }

    /// A vector of residues, written out. The caller leases the memory.
    pub(crate) fn row(&self, vector: &Vector, width: usize) -> Result<Row> {
        self.meter.charge([width])?;
        let mut row = vec![0; width];
        for (j, x) in &vector.numerators {
            *at_mut(&mut row, *j)? = self.residue(x)?.unwrap_or(0);
        }
        Ok(row)
    }

    pub(crate) fn rows(&self, a: &Matrix) -> Result<Vec<Row>> {
        a.rows.iter().map(|row| self.row(row, a.width)).collect()
    }

    /// The inverse of a nonzero residue, by Fermat's theorem.
    pub(crate) fn inverse(&self, a: u64) -> u64 {
        let step =
            |power: u64, bit: u32| power * power % self.p * if (self.p - 2) >> bit & 1 == 1 { a } else { 1 } % self.p;
        (0..32).rev().fold(1, step)
    }

    /// Adds a multiple of another row, as far as both reach.
    pub(crate) fn add_scaled(&self, row: &mut [u64], factor: u64, other: &[u64]) -> Result {
        if factor != 0 {
            self.meter.charge([STEP_COST, other.len()])?;
            row.iter_mut().zip(other).for_each(|(x, y)| *x = (*x + factor * y) % self.p);
        }
        self.meter.charge([2])
    }

    /// row·matrix, for a square matrix.
    fn times(&self, row: &[u64], matrix: &[Row]) -> Result<Row> {
        let mut product = vec![0; matrix.len()];
        self.meter.charge([matrix.len()])?;
        row.iter().zip(matrix).try_for_each(|(&factor, other)| self.add_scaled(&mut product, factor, other))?;
        Ok(product)
    }

    /// matrix·vector. Each product is below 2⁶⁴, so a sum of them fits in 128 bits and is reduced once.
    pub(crate) fn apply(&self, matrix: &[Row], vector: &[u64]) -> Result<Row> {
        self.meter.charge([matrix.len(), vector.len() + 20])?;
        let product = |(a, b): (&u64, &u64)| u128::from(a.wrapping_mul(*b));
        let entry = |row: &Row| row.iter().zip(vector).map(product).fold(0, u128::wrapping_add) % u128::from(self.p);
        Ok(matrix.iter().map(|row| entry(row).to_u64().unwrap_or(0)).collect())
    }

    /// The inverse of a square matrix, if it has one.
    pub(crate) fn invert(&self, a: &[Row]) -> Result<Option<Vec<Row>>> {
        let (k, mut span) = (a.len(), Span::new(self)?);
        for (i, row) in a.iter().enumerate() {
            span.insert([row.as_slice(), &unit(i, k)].concat())?;
        }
        if span.rows.iter().any(|(pivot, _)| *pivot >= k) {
            return Ok(None);
        }
        // (−eᵢ, 0) + y·(A, I) = (0, y) for the row y of A⁻¹.
        let row = |i| span.reduce((0..2 * k).map(|j| if i == j { self.p - 1 } else { 0 }).collect());
        (0..k).map(|i| Ok(row(i)?.split_off(k))).collect::<Result<_>>().map(Some)
    }

    /// The matrix of multiplication by a residue, modulo a monic polynomial of degree ≥ 1: row j is θʲ·residue.
    fn multiplication(&self, residue: Row, m: &[u64]) -> Result<Vec<Row>> {
        let mut rows = vec![residue];
        while let Some(last) = rows.last().filter(|_| rows.len() + 1 < m.len()) {
            rows.push(self.shift(last, m)?);
        }
        Ok(rows)
    }

    /// θ·residue.
    fn shift(&self, residue: &[u64], m: &[u64]) -> Result<Row> {
        let mut shifted = [&[0], residue].concat();
        let top = shifted.pop().unwrap_or(0);
        self.add_scaled(&mut shifted, (self.p - top) % self.p, m).map(|()| shifted)
    }

    /// A power of a polynomial modulo m.
    pub(crate) fn pow(&self, base: &[u64], exponent: u64, m: &[u64]) -> Result<Row> {
        let _memory = self.meter.lease([16, m.len(), m.len()])?;
        let (mut residue, mut power) = (vec![0; m.len() - 1], unit(0, m.len() - 1));
        for &coefficient in base.iter().rev() {
            residue = self.shift(&residue, m)?;
            self.add_scaled(&mut residue, coefficient, &[1])?;
        }
        let base = self.multiplication(residue, m)?;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.times(&power, &self.multiplication(power.clone(), m)?)?;
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, &base)?;
            }
        }
        Ok(power)
    }
}

pub(crate) fn unit(index: usize, length: usize) -> Row {
    (0..length).map(|i| u64::from(i == index)).collect()
}

/// The span of some rows of one length.
pub(crate) struct Span<'a> {
    prime: &'a Prime,
    /// Each row is 1 at its pivot, and 0 at the pivots before it.
    rows: Vec<(usize, Row)>,
    memory: Lease,
}

impl<'a> Span<'a> {
    pub(crate) fn new(prime: &'a Prime) -> Result<Self> {
        Ok(Self { prime, rows: Vec::new(), memory: prime.meter.lease([0])? })
    }

    pub(crate) fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Declines if there is no room for this many rows of this length.
    pub(crate) fn foresee(&self, rank: usize, length: usize) -> Result {
        self.prime.meter.foresee([STEP_COST, rank / 2, rank, length])?;
        self.prime.meter.has_room([8, rank, length]).map(drop)
    }

    fn reduce(&self, mut row: Row) -> Result<Row> {
        let p = self.prime.p;
        self.prime.meter.charge([row.len()])?;
        for (pivot, other) in &self.rows {
            let factor = (p - at(&row, *pivot)?) % p;
            self.prime.add_scaled(&mut row, factor, other)?;
        }
        Ok(row)
    }

    /// Whether the row was new.
    pub(crate) fn insert(&mut self, row: Row) -> Result<bool> {
        let row = self.reduce(row)?;
        let Some((pivot, &lead)) = row.iter().enumerate().find(|(_, x)| **x != 0) else { return Ok(false) };
        self.memory.grow([8, row.len()])?;
        let mut scaled = vec![0; row.len()];
        self.prime.add_scaled(&mut scaled, self.prime.inverse(lead), &row)?;
        self.rows.push((pivot, scaled));
        Ok(true)
    }
}
