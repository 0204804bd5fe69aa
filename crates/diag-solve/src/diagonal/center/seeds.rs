//! A matrix of the center as a linear function of its values on a few vectors, the seeds.
//!
//! If A·X is symmetric for each slice A, then Xᵀ·A·u = A·(X·u). So the unknown x = X·u fixes Xᵀ on every A·u. If one
//! slice A₀ is invertible, Xᵀ also commutes with every A·A₀⁻¹, and those reach further vectors. Once the vectors span
//! the space, s seeds leave s·n unknowns instead of n².

use crate::algebra::matrix::{self, Echelon, Lu, Matrix};
use crate::algebra::{Random, Ring};
use crate::field::residues::Residues;

/// Xᵀ·w = `map`·x, for the unknown x of this seed and a vector w.
struct Reached<T> {
    seed: usize,
    map: Vec<Vec<T>>,
}

pub struct Seeds<T> {
    /// Each u. Where the slices reach no further, as for a degenerate form, there is none and x is Xᵀ·w itself.
    vectors: Vec<Option<Vec<T>>>,
    reached: Vec<Reached<T>>,
    /// The inverse of the matrix whose rows are the w.
    inverse: Vec<Vec<T>>,
}

impl<T: Clone + PartialEq> Seeds<T> {
    /// Takes about n⁴ operations.
    pub fn new<R: Residues<Elem = T>>(ring: &R, slices: &[Matrix<R>], random: &mut Random) -> Option<Self> {
        let n = slices[0].len();
        let quotient = |first: &Lu<T>, a: &Matrix<R>| a.iter().map(|row| first.solve(ring, row)).collect::<Matrix<R>>();
        let quotients = Lu::new(ring, slices[0].clone())
            .map_or(Vec::new(), |first| slices[1..].iter().map(|a| quotient(&first, a)).collect());
        let (mut vectors, mut reached, mut basis, mut span) = (Vec::new(), Vec::new(), Vec::new(), Echelon::default());
        while basis.len() < n {
            let (u, seed, mut next) = (ring.ints(&random.integers(n, 1 << 20)), vectors.len(), basis.len());
            for a in slices {
                let w = matrix::apply(ring, a, &u);
                if span.insert(ring, w.clone())? {
                    basis.push(w);
                    reached.push(Reached { seed, map: a.clone() });
                }
            }
            if next == basis.len() {
                span.insert(ring, u.clone())?.then_some(())?;
                basis.push(u);
                reached.push(Reached { seed, map: matrix::identity(ring, n) });
                vectors.push(None);
            } else {
                vectors.push(Some(u));
            }
            while next < basis.len() && basis.len() < n {
                for quotient in &quotients {
                    let w = matrix::apply(ring, quotient, &basis[next]);
                    if span.insert(ring, w.clone())? {
                        basis.push(w);
                        reached.push(Reached { seed, map: matrix::mul(ring, quotient, &reached[next].map) });
                    }
                }
                next += 1;
            }
        }
        Some(Self { vectors, reached, inverse: matrix::inverse(ring, &basis)? })
    }

    pub fn unknowns(&self) -> usize {
        self.vectors.len() * self.reached.len()
    }

    /// The matrix X for these values of the unknowns.
    pub fn element<R: Ring<Elem = T>>(&self, ring: &R, values: &[T]) -> Matrix<R> {
        let n = self.reached.len();
        let images: Vec<_> = self.reached.iter().map(|w| matrix::apply(ring, &w.map, &values[w.seed * n..])).collect();
        matrix::mul(ring, &self.inverse, &images)
    }

    /// F·X·v as rows of coefficients of the unknowns, given F times `inverse`.
    fn image<R: Ring<Elem = T>>(&self, ring: &R, left: &[Vec<T>], v: &[T]) -> Matrix<R> {
        let (n, mut rows) = (v.len(), vec![vec![ring.zero(); self.unknowns()]; v.len()]);
        for (t, w) in self.reached.iter().enumerate() {
            let product = matrix::combine(ring, v, &w.map);
            rows.iter_mut()
                .zip(left)
                .for_each(|(row, left)| ring.add_scaled(&mut row[w.seed * n..], &left[t], &product));
        }
        rows
    }

    /// The equations X·u = x. With them, different unknowns give different matrices.
    pub fn anchors<R: Ring<Elem = T>>(&self, ring: &R) -> impl Iterator<Item = Vec<T>> {
        let seeds = self.vectors.iter().enumerate().filter_map(|(seed, u)| Some((seed, u.as_ref()?)));
        seeds.flat_map(move |(seed, u)| {
            self.image(ring, &self.inverse, u).into_iter().enumerate().map(move |(i, mut row)| {
                row[seed * u.len() + i] = ring.sub(&row[seed * u.len() + i], &ring.one());
                row
            })
        })
    }

    /// The equations (C·X − Xᵀ·C)·v = 0.
    pub fn equations<R: Ring<Elem = T>>(&self, ring: &R, c: &Matrix<R>, v: &[T]) -> Matrix<R> {
        let mut rows = self.image(ring, &matrix::mul(ring, c, &self.inverse), v);
        let shares = matrix::combine(ring, &matrix::apply(ring, c, v), &self.inverse);
        for (w, share) in self.reached.iter().zip(&shares) {
            let (start, factor) = (w.seed * v.len(), ring.neg(share));
            rows.iter_mut().zip(&w.map).for_each(|(row, map)| ring.add_scaled(&mut row[start..], &factor, map));
        }
        rows
    }
}
