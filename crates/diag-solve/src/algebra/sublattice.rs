//! Sublattices of Zᵏ in Hermite's normal form: sums and duals, with numbers that never pass a known modulus.

use malachite_base::num::arithmetic::traits::{DivExact, DivMod, ExtendedGcd, ModAssign, SubMulAssign};
use malachite_base::num::basic::traits::Zero;
use malachite_nz::integer::Integer;

use super::matrix::combine;
use super::words::Integers;

/// A lattice between N·Zᵏ and Zᵏ, for a positive modulus N.
pub struct Sublattice {
    /// An upper triangular basis. Each entry is at least 0, and below the diagonal one of its column.
    pub rows: Vec<Vec<Integer>>,
    modulus: Integer,
}

fn subtract(row: &mut [Integer], multiple: &Integer, other: &[Integer]) {
    row.iter_mut().zip(other).filter(|(_, y)| **y != 0).for_each(|(x, y)| x.sub_mul_assign(multiple, y));
}

impl Sublattice {
    /// What N·Zᵏ and these vectors generate.
    pub fn new(k: usize, modulus: Integer, vectors: impl IntoIterator<Item = Vec<Integer>>) -> Self {
        let row = |i| (0..k).map(|j| if i == j { modulus.clone() } else { Integer::ZERO }).collect();
        let mut lattice = Self { rows: (0..k).map(row).collect(), modulus };
        vectors.into_iter().for_each(|vector| lattice.insert(vector));
        for i in (0..k).rev() {
            let (row, later) = lattice.rows[i..].split_at_mut(1);
            for (j, other) in (i + 1..).zip(later) {
                let multiple = (&row[0][j]).div_mod(&other[j]).0;
                if multiple != 0 {
                    subtract(&mut row[0][j..], &multiple, &other[j..]);
                }
            }
        }
        lattice
    }

    /// The rows from j on span N·eⱼ, so an entry can always be reduced modulo N.
    fn insert(&mut self, mut vector: Vec<Integer>) {
        for (j, row) in self.rows.iter_mut().enumerate() {
            vector[j].mod_assign(&self.modulus);
            if vector[j] == 0 {
                continue;
            }
            let (multiple, rest) = (&vector[j]).div_mod(&row[j]);
            if rest == 0 {
                subtract(&mut vector[j..], &multiple, &row[j..]);
                continue;
            }
            let (common, s, t) = (&row[j]).extended_gcd(&vector[j]);
            let [a, b] = [&row[j], &vector[j]].map(|x| x.div_exact(Integer::from(&common)));
            for (x, y) in row[j..].iter_mut().zip(&mut vector[j..]) {
                (*x, *y) = (&s * &*x + &t * &*y, &a * &*y - &b * &*x);
                x.mod_assign(&self.modulus);
                y.mod_assign(&self.modulus);
            }
        }
    }

    /// The integer vectors whose products with this lattice are multiples of N. That is N times its dual.
    pub fn dual(&self) -> Self {
        let k = self.rows.len();
        let column = |j: usize| {
            let mut x = vec![Integer::ZERO; k];
            for i in (0..=j).rev() {
                let mut rest = if i == j { self.modulus.clone() } else { Integer::ZERO };
                (i + 1..=j).for_each(|t| rest.sub_mul_assign(&self.rows[i][t], &x[t]));
                x[i] = rest.div_exact(&self.rows[i][i]);
            }
            x
        };
        Self::new(k, self.modulus.clone(), (0..k).map(column))
    }

    /// D·(L + Σ L·M/D), for this lattice L and matrices M/D that act on rows.
    pub fn with_images(&self, matrices: &[Vec<Vec<Integer>>], denominator: &Integer) -> Self {
        let own = self.rows.iter().map(|row| row.iter().map(|x| x * denominator).collect());
        let images = matrices.iter().flat_map(|matrix| self.rows.iter().map(|row| combine(&Integers, row, matrix)));
        Self::new(self.rows.len(), &self.modulus * denominator, own.chain(images))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;

    /// The plain twin lists all vectors modulo N.
    #[test]
    fn the_dual_holds_exactly_the_vectors_with_whole_products() {
        let mut random = Random::new(5);
        for modulus in [1, 4, 6, 8, 9, 12] {
            let given = [random.integers(3, 20), random.integers(3, 20).iter().map(|x| 2 * x).collect()];
            let integers = given.iter().map(|row| row.iter().map(|&x| Integer::from(x)).collect());
            let lattice = Sublattice::new(3, modulus.into(), integers);
            let dual = lattice.dual();
            let holds = |v: &[i32]| given.iter().all(|row| (0..3).map(|i| row[i] * v[i]).sum::<i32>() % modulus == 0);
            let rows: Vec<Vec<i32>> =
                dual.rows.iter().map(|row| row.iter().map(|x| x.try_into().unwrap()).collect()).collect();
            assert!(rows.iter().all(|row| holds(row)));
            let all = (0..modulus.pow(3)).map(|i| [i % modulus, i / modulus % modulus, i / modulus / modulus]);
            let index: i32 = (0..3).map(|i| rows[i][i]).product();
            assert_eq!(all.filter(|v| holds(v)).count() as i32 * index, modulus.pow(3));
            assert_eq!(dual.dual().rows, lattice.rows);
        }
    }
}
