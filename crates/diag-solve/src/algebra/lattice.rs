//! LLL reduction in integers only (de Weger's variant).

use malachite_base::num::arithmetic::traits::{AddMulAssign, DivExact, DivRound, Square, SubMulAssign};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::rounding_modes::RoundingMode;
use malachite_nz::integer::Integer;

/// A reduced basis.
pub struct Lattice {
    pub rows: Vec<Vec<Integer>>,
    /// `volumes[i]` is the Gram determinant of the first i rows.
    volumes: Vec<Integer>,
    /// `scaled[i][j]` is the Gram–Schmidt coefficient μᵢⱼ times `volumes[j + 1]`.
    scaled: Vec<Vec<Integer>>,
}

impl Lattice {
    /// Reduces independent rows.
    pub fn reduce(rows: Vec<Vec<Integer>>) -> Self {
        let mut lattice = Self { rows, volumes: vec![Integer::ONE], scaled: Vec::new() };
        let mut k = 0;
        while k < lattice.rows.len() {
            if k == lattice.scaled.len() {
                lattice.orthogonalize(k);
            }
            if k > 0 && lattice.swap_if_shorter(k) {
                k -= 1;
            } else {
                (0..k.saturating_sub(1)).rev().for_each(|j| lattice.shorten(k, j));
                k += 1;
            }
        }
        lattice
    }

    /// Drops the last rows as long as no vector with at most this squared length needs them.
    pub fn keep_within(&mut self, squared_length: &Integer) {
        while let [.., before, last] = &self.volumes[..]
            && *last > before * squared_length
        {
            self.rows.pop();
            self.volumes.pop();
        }
    }

    fn orthogonalize(&mut self, k: usize) {
        let mut row: Vec<Integer> = Vec::new();
        for j in 0..=k {
            let mut u = Integer::ZERO;
            self.rows[k].iter().zip(&self.rows[j]).for_each(|(x, y)| u.add_mul_assign(x, y));
            let other = if j < k { &self.scaled[j] } else { &row };
            for i in 0..j {
                u = (u * &self.volumes[i + 1] - &row[i] * &other[i]).div_exact(&self.volumes[i]);
            }
            if j < k { row.push(u) } else { self.volumes.push(u) }
        }
        self.scaled.push(row);
    }

    /// Subtracts from row k the multiple of row j that makes |μₖⱼ| at most 1/2.
    fn shorten(&mut self, k: usize, j: usize) {
        let volume = &self.volumes[j + 1];
        let multiple = (&self.scaled[k][j]).div_round(volume, RoundingMode::Nearest).0;
        if multiple == 0u32 {
            return;
        }
        self.scaled[k][j].sub_mul_assign(&multiple, volume);
        for table in [&mut self.rows, &mut self.scaled] {
            let (before, from) = table.split_at_mut(k);
            from[0].iter_mut().zip(&before[j]).for_each(|(x, y)| x.sub_mul_assign(&multiple, y));
        }
    }

    /// Exchanges rows k−1 and k if they fail Lovász's condition with the factor 3/4.
    fn swap_if_shorter(&mut self, k: usize) -> bool {
        self.shorten(k, k - 1);
        let lambda = self.scaled[k][k - 1].clone();
        let (old, next) = (&self.volumes[k], &self.volumes[k + 1]);
        let product = &self.volumes[k - 1] * next + (&lambda).square();
        if &product << 2u32 >= old.square() * Integer::from(3) {
            return false;
        }
        let new = product.div_exact(old);
        for row in &mut self.scaled[k + 1..] {
            let swapped = (next * &row[k - 1] - &lambda * &row[k]).div_exact(old);
            row[k - 1] = (&new * &row[k] + &lambda * &swapped).div_exact(next);
            row[k] = swapped;
        }
        self.volumes[k] = new;
        self.rows.swap(k - 1, k);
        self.scaled[k].pop();
        self.scaled.swap(k - 1, k);
        self.scaled[k].push(lambda);
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_short_vectors_behind_a_skewed_basis() {
        let rows = [[1, 0, 0], [1000, 1, 0], [77777, 999, 50]];
        let mut lattice = Lattice::reduce(rows.iter().rev().map(|row| row.map(Integer::from).to_vec()).collect());
        lattice.keep_within(&Integer::from(100));
        assert_eq!(lattice.rows.len(), 2);
        assert!(lattice.rows.iter().all(|row| row.iter().map(Square::square).sum::<Integer>() == 1));
    }
}
