//! Linear algebra modulo a prime.

#![expect(clippy::arithmetic_side_effects, reason = "residues are below 2³², so a·b + c fits in 64 bits")]

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{Matrix, Number, coordinate};

/// A rational modulo p, unless p divides its denominator.
pub fn residue(x: &Number, p: u32) -> Option<u64> {
    let (x, p) = (coordinate(x, 0), BigInt::from(p));
    (x.numer() * x.denom().modinv(&p)?).mod_floor(&p).to_u64()
}

/// The rows of a matrix of integers, modulo p.
pub fn dense(a: &Matrix, p: u32) -> Vec<Vec<u64>> {
    let entry = |i, j| a.entries.get(&(i, j)).and_then(|x| residue(x, p)).unwrap_or(0);
    (0..a.shape.0).map(|i| (0..a.shape.1).map(|j| entry(i, j)).collect()).collect()
}

/// The rank, by Gaussian elimination without division.
pub fn rank(rows: impl Iterator<Item = Vec<u64>>, p: u64) -> usize {
    let mut basis: Vec<(usize, Vec<u64>)> = Vec::new();
    for mut row in rows {
        for (pivot, other) in &basis {
            let [a, b] = [other, &row].map(|row| row.get(*pivot).copied().unwrap_or(0));
            row.iter_mut().zip(other).for_each(|(x, y)| *x = (a * *x % p + (p - b) * y) % p);
        }
        basis.extend(row.iter().position(|&x| x != 0).map(|pivot| (pivot, row)));
    }
    basis.len()
}

/// The equations (A·X)ᵢⱼ = (A·X)ⱼᵢ in the k² entries of X, for a k×k matrix A.
pub fn center_equations(a: &[Vec<u64>], p: u64) -> Vec<Vec<u64>> {
    let equation = |(i, row_i): (usize, &Vec<u64>), (j, row_j): (usize, &Vec<u64>)| {
        let at = |x: u64, y: u64, column| (x * u64::from(column == j) + (p - y) * u64::from(column == i)) % p;
        row_i.iter().zip(row_j).flat_map(|(&x, &y)| (0..a.len()).map(move |column| at(x, y, column))).collect()
    };
    a.iter().enumerate().flat_map(|i| a.iter().enumerate().take(i.0).map(move |j| equation(i, j))).collect()
}
