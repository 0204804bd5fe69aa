//! Operations that follow from those of an engine.

use crate::internal::*;

impl<E: Engine> Algebra for E {}

pub trait Algebra: Engine {
    fn count(&self, value: usize) -> Self::Number {
        self.integer(value.try_into().unwrap_or(i128::MAX))
    }

    fn neg(&self, a: &Self::Number) -> Result<Self::Number> {
        self.mul(a, &self.integer(-1))
    }

    fn sub(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number> {
        self.add(a, &self.neg(b)?)
    }

    fn is_one(&self, a: &Self::Number) -> Result<bool> {
        Ok(self.is_zero(&self.add(a, &self.integer(-1))?))
    }

    fn sum(&self, terms: impl IntoIterator<Item = Result<Self::Number>>) -> Result<Self::Number> {
        terms.into_iter().try_fold(self.integer(0), |sum, term| self.add(&sum, &term?))
    }

    /// The order of two rationals.
    fn compare(&self, a: &Self::Number, b: &Self::Number) -> Result<Ordering> {
        Ok(self.sign(&self.sub(a, b)?))
    }

    fn power(&self, x: &Self::Number, exponent: u32) -> Result<Self::Number> {
        let root = if exponent < 2 { self.integer(1) } else { self.power(x, exponent / 2)? };
        self.mul(&self.mul(&root, &root)?, &if exponent % 2 == 1 { x.clone() } else { self.integer(1) })
    }

    /// top·(top − 1)·…, with this many factors.
    fn falling(&self, top: u32, count: u32) -> Result<Self::Number> {
        (1..=top).rev().take(size(count)).try_fold(self.integer(1), |x, i| self.mul(&x, &self.integer(i.into())))
    }

    /// α! for each monomial x^α.
    fn factorials(&self, monomials: &[Vec<(u32, u32)>]) -> Result<Vec<Self::Number>> {
        let times = |x, &(_, exponent): &(u32, u32)| self.mul(&x, &self.falling(exponent, exponent)?);
        monomials.iter().map(|monomial| monomial.iter().try_fold(self.integer(1), times)).collect()
    }

    fn derivative(&self, m: &[Self::Number]) -> Result<Vec<Self::Number>> {
        m.iter().enumerate().skip(1).map(|(i, x)| self.mul(x, &self.count(i))).collect()
    }

    /// Whether the sum of the products of the pairs is 1 modulo m.
    fn sums_to_one(&self, pairs: &[[&[Self::Number]; 2]], m: &[Self::Number]) -> Result<bool> {
        let mut sum = self.mul_modulo(&[self.integer(-1)], &[self.integer(1)], m)?;
        for [a, b] in pairs {
            sum = sum.iter().zip(self.mul_modulo(a, b, m)?).map(|(x, y)| self.add(x, &y)).collect::<Result<_>>()?;
        }
        Ok(sum.iter().all(|x| self.is_zero(x)))
    }

    /// Σ θʲ over the roots of m, for j < deg m, by Newton's identities.
    fn power_sums(&self, m: &[Self::Number]) -> Result<Vec<Self::Number>> {
        let (k, mut sums) = (m.len().saturating_sub(1), Vec::new());
        for j in 1..k {
            let earlier = sums.iter().rev().cloned().chain([self.count(j)]);
            sums.push(self.neg(&self.sum(m.iter().rev().skip(1).zip(earlier).map(|(a, b)| self.mul(a, &b)))?)?);
        }
        Ok([vec![self.count(k)], sums].concat())
    }

    /// The matrix with the sum of the given entries at each position.
    fn with_entries(&self, shape: (usize, usize), entries: Vec<(usize, usize, Self::Number)>) -> Result<Self::Matrix> {
        let mut rows = vec![BTreeMap::new(); shape.0];
        for (i, j, x) in entries {
            let sum = at_mut(&mut rows, i)?.entry(j).or_insert_with(|| self.integer(0));
            *sum = self.add(sum, &x)?;
        }
        self.matrix(shape.1, rows.into_iter().map(|row| Ok((Vec::from_iter(row), self.integer(1)))))
    }

    /// These rows of the n×n identity matrix.
    fn units(&self, n: usize, rows: Range<usize>) -> Result<Self::Matrix> {
        self.matrix(n, rows.map(|i| Ok((vec![(i, self.integer(1))], self.integer(1)))))
    }

    /// The entries of A, moved down and to the right.
    fn moved(&self, a: &Self::Matrix, down: usize, right: usize) -> Result<Vec<(usize, usize, Self::Number)>> {
        Ok(self.entries(a)?.into_iter().map(|(i, j, x)| (i.saturating_add(down), j.saturating_add(right), x)).collect())
    }

    /// Applies a function to the nonzero entries.
    fn map(&self, a: &Self::Matrix, f: impl Fn(&Self::Number) -> Result<Self::Number>) -> Result<Self::Matrix> {
        let entries = self.entries(a)?.into_iter().map(|(i, j, x)| Ok((i, j, f(&x)?)));
        self.with_entries(self.shape(a), entries.collect::<Result<_>>()?)
    }

    /// Σ c·A, for matrices of one shape.
    fn combination(&self, factors: &[Self::Number], matrices: &[Self::Matrix]) -> Result<Self::Matrix> {
        let terms =
            each("term", factors.iter().zip(matrices), |(c, a)| self.entries(&self.map(a, |x| self.mul(c, x))?));
        self.with_entries(self.shape(at(matrices, 0)?), terms?.concat())
    }

    fn minus(&self, a: Self::Matrix, b: Self::Matrix) -> Result<Self::Matrix> {
        self.combination(&[self.integer(1), self.integer(-1)], &[a, b])
    }

    /// A·Bᵖᵒʷᵉʳ.
    fn times_power(&self, a: Self::Matrix, b: &Self::Matrix, power: u32) -> Result<Self::Matrix> {
        (0..power).try_fold(a, |product, _| self.product(&product, b))
    }

    /// Checks that a matrix is 0.
    fn vanishes(&self, name: &str, a: &Self::Matrix) -> Result {
        self.entries(a)?.first().map_or(Ok(()), |(i, ..)| fail!(Wrong, "row {i} of {name} is not 0"))
    }

    fn same(&self, a: &Self::Matrix, b: &Self::Matrix) -> Result<bool> {
        Ok(self.difference(a, b)?.is_none())
    }
}
