//! A dense matrix.

use std::ops::{Index, IndexMut};

use crate::{Number, norm_squared};

/// A matrix, stored column by column.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Matrix<T> {
    pub rows: usize,
    pub columns: usize,
    pub entries: Vec<T>,
}

/// How a matrix enters a product.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Op {
    Plain,
    Transpose,
    Conjugate,
    Adjoint,
}

/// A = left·diag(values)·right*, with the values in descending order. A side that was not asked for is empty.
#[derive(Clone, Debug)]
pub struct Svd<T> {
    pub left: Matrix<T>,
    pub values: Vec<f64>,
    pub right: Matrix<T>,
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.entries[j * self.rows + i]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        &mut self.entries[j * self.rows + i]
    }
}

impl<T: Number> Matrix<T> {
    pub fn zeros(rows: usize, columns: usize) -> Self {
        Self { rows, columns, entries: vec![T::default(); rows * columns] }
    }

    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        (0..columns).for_each(|j| entries.extend((0..rows).map(|i| entry(i, j))));
        Self { rows, columns, entries }
    }

    pub fn from_column(entries: Vec<T>) -> Self {
        Self { rows: entries.len(), columns: 1, entries }
    }

    #[inline]
    pub fn column(&self, j: usize) -> &[T] {
        &self.entries[j * self.rows..][..self.rows]
    }

    #[inline]
    pub fn column_mut(&mut self, j: usize) -> &mut [T] {
        &mut self.entries[j * self.rows..][..self.rows]
    }

    pub fn push_column(&mut self, column: &[T]) {
        assert_eq!(column.len(), self.rows);
        self.entries.extend_from_slice(column);
        self.columns += 1;
    }

    /// These columns, in this order.
    pub fn select(&self, columns: impl IntoIterator<Item = usize>) -> Self {
        let mut selected = Self::zeros(self.rows, 0);
        columns.into_iter().for_each(|j| selected.push_column(self.column(j)));
        selected
    }

    pub fn map<U: Number>(&self, change: impl Fn(T) -> U) -> Matrix<U> {
        Matrix { rows: self.rows, columns: self.columns, entries: self.entries.iter().map(|&x| change(x)).collect() }
    }

    pub fn transpose(&self) -> Self {
        Self::from_fn(self.columns, self.rows, |i, j| self[(j, i)])
    }

    /// Adds a multiple of a matrix of the same shape.
    pub fn add(&mut self, factor: T, other: &Self) {
        self.entries.iter_mut().zip(&other.entries).for_each(|(x, &y)| *x += factor * y);
    }

    /// Gives each column but a zero one the length 1, and returns the old lengths.
    pub fn normalize(&mut self) -> Vec<f64> {
        let columns = 0..self.columns;
        let normalize = |j| {
            let length = norm_squared(self.column(j)).sqrt();
            self.column_mut(j).iter_mut().filter(|_| length > 0.0).for_each(|x| *x = x.times(length.recip()));
            length
        };
        columns.map(normalize).collect()
    }

    pub fn times(&self, other: &Self) -> Self {
        T::product(self, Op::Plain, other, Op::Plain)
    }

    /// self*·other: the Hermitian product of each column with each column of `other`.
    pub fn dots(&self, other: &Self) -> Self {
        T::product(self, Op::Adjoint, other, Op::Plain)
    }

    /// The thin decomposition, with the left and the right vectors if asked for. It fails on numbers that are not finite.
    pub fn svd(&self, left: bool, right: bool) -> Option<Svd<T>> {
        // faer fails on a rare matrix. With the rows and the columns in another order its iteration takes another path.
        let again = || (1..8).find_map(|shift| self.shifted_svd(shift, left, right));
        norm_squared(&self.entries).is_finite().then(|| T::svd(self, left, right).or_else(again))?
    }

    /// The same decomposition, from the matrix whose rows and columns are shifted cyclically.
    fn shifted_svd(&self, shift: usize, left: bool, right: bool) -> Option<Svd<T>> {
        let shifted = |i, j| self[((i + shift) % self.rows, (j + shift) % self.columns)];
        let Svd { left, values, right } = T::svd(&Self::from_fn(self.rows, self.columns, shifted), left, right)?;
        let back = |a: Self| Self::from_fn(a.rows, a.columns, |i, j| a[((i + a.rows - shift % a.rows) % a.rows, j)]);
        Some(Svd { left: back(left), values, right: back(right) })
    }

    /// The X of least norm that brings self·X nearest to `targets`. Singular values at rounding level count as 0.
    pub fn least_squares(&self, targets: &Self) -> Option<Self> {
        let Svd { left, values, right } = self.svd(true, true)?;
        let inner = left.dots(targets);
        let divided = |i, j| inner[(i, j)].times(if values[i] > 1e-15 * values[0] { values[i].recip() } else { 0.0 });
        Some(right.times(&Self::from_fn(inner.rows, inner.columns, divided)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shifted_decomposition_multiplies_back() {
        let a = Matrix::from_fn(5, 3, |i, j| ((i * i + 3 * j + i * j) % 7) as f64);
        for shift in 0..8 {
            let Svd { left, values, right } = a.shifted_svd(shift, true, true).unwrap();
            let entry = |i, j| (0..3).map(|k| left[(i, k)] * values[k] * right[(j, k)]).sum::<f64>();
            assert!((0..5).all(|i| (0..3).all(|j| (entry(i, j) - a[(i, j)]).abs() < 1e-12)), "{shift}");
        }
    }
}
