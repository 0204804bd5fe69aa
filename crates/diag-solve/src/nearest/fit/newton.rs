//! The normal equations of Gauss–Newton. They need only the Gram matrix of the linear forms.
//!
//! A change to the power of l is written lᵈ⁻¹·p. With l of length 1 that does not depend on the power's weight, so
//! powers of very different sizes do no harm.

use diag_float::{Matrix, Number, Op, dot, norm_squared};

use crate::nearest::tensor::product_cost;

/// Up to this many unknowns, Cholesky's method is faster than conjugate gradients.
const MOST_DIRECT: usize = 130;
const MOST_ITERATIONS: usize = 150;
/// Added to each diagonal, against rounding.
const RIDGE: f64 = 2e-15;

pub struct Normal<'a, T> {
    forms: &'a Matrix<T>,
    /// ⟨lᵢ, lⱼ⟩ᵈ⁻¹/d and ⟨lᵢ, lⱼ⟩ᵈ⁻²·(d − 1)/d.
    outer: Matrix<T>,
    inner: Matrix<T>,
    /// For each power, the penalty on turning its linear form.
    damping: Vec<f64>,
    /// A Cholesky factor: of the whole system if that is small, else of its part with `outer`.
    factor: Matrix<T>,
    /// The work so far.
    pub cost: f64,
}

impl<'a, T: Number> Normal<'a, T> {
    pub fn new(forms: &'a Matrix<T>, degree: u32, damping: Vec<f64>) -> Option<Self> {
        let (gram, d, (n, r)) = (forms.dots(forms), f64::from(degree), (forms.rows, forms.columns));
        let outer = gram.map(|g| g.power(degree - 1).times(1.0 / d));
        let inner = gram.map(|g| g.power(degree - 2).times((d - 1.0) / d));
        let unit = |is_one: bool, value: f64| T::from(if is_one { value } else { 0.0 });
        let size = if n * r <= MOST_DIRECT { n * r } else { r };
        let mut system = Matrix::zeros(size, size);
        for (i, j) in (0..r).flat_map(|j| (j..r).map(move |i| (i, j))) {
            if size == r && n > 1 {
                system[(i, j)] = outer[(i, j)] + unit(i == j, damping[i] + 1e-10);
                continue;
            }
            let along = inner[(i, j)] - unit(i == j, damping[i]);
            for b in 0..n {
                let (column, factor) = (&mut system.column_mut(j * n + b)[i * n..][..n], along * forms[(b, i)].conj());
                column.iter_mut().zip(forms.column(j)).for_each(|(x, &l)| *x = factor * l);
                column[b] += outer[(i, j)] + unit(i == j, damping[i] + RIDGE);
            }
        }
        let cost = product_cost::<T>([size + 20, size, size]) + product_cost::<T>([n + 40, r, r]);
        Some(Self { forms, outer, inner, damping, factor: T::cholesky(system)?, cost })
    }

    fn apply(&self, steps: &Matrix<T>) -> Matrix<T> {
        let (products, r) = (self.forms.dots(steps), steps.columns);
        let mut mixed = Matrix::from_fn(r, r, |j, i| self.inner[(i, j)] * products[(i, j)]);
        (0..r).for_each(|i| mixed[(i, i)] -= products[(i, i)].times(self.damping[i]));
        let mut image = T::product(steps, Op::Plain, &self.outer, Op::Transpose);
        image.add(1.0.into(), &self.forms.times(&mixed));
        for (i, damping) in self.damping.iter().enumerate() {
            image.column_mut(i).iter_mut().zip(steps.column(i)).for_each(|(x, &p)| *x += p.times(damping + RIDGE));
        }
        image
    }

    /// The steps p, as columns. Conjugate gradients stop once the residual has shrunk by `accuracy`.
    pub fn solve(&mut self, right: &Matrix<T>, accuracy: f64) -> Matrix<T> {
        let (n, r) = (right.rows, right.columns);
        if self.factor.rows == n * r {
            return Matrix {
                entries: T::solve(&self.factor, Matrix::from_column(right.entries.clone())).entries,
                ..*right
            };
        }
        let inverse = T::solve(&self.factor, Matrix::from_fn(r, r, |i, j| f64::from(i == j).into()));
        let precondition = |residual: &Matrix<T>| T::product(residual, Op::Plain, &inverse, Op::Transpose);
        let (mut steps, mut residual, mut direction) = (Matrix::zeros(n, r), right.clone(), precondition(right));
        let mut size = dot(&residual.entries, &direction.entries).real();
        let enough = accuracy * accuracy * norm_squared(&right.entries);
        for _ in 0..MOST_ITERATIONS {
            self.cost += 4.0 * product_cost::<T>([n + 4, r + 8, r]);
            let image = self.apply(&direction);
            let length = size / dot(&direction.entries, &image.entries).real();
            if !(length > 0.0 && length.is_finite()) {
                break;
            }
            steps.add(length.into(), &direction);
            residual.add((-length).into(), &image);
            if norm_squared(&residual.entries) <= enough {
                break;
            }
            let mut next = precondition(&residual);
            let before = std::mem::replace(&mut size, dot(&residual.entries, &next.entries).real());
            next.add((size / before).into(), &direction);
            direction = next;
        }
        steps
    }
}

/// The Cholesky factor of the Gram matrix of the powers themselves.
pub fn gram_factor<T: Number>(forms: &Matrix<T>, degree: u32) -> Option<Matrix<T>> {
    let gram = forms.dots(forms).map(|g| g.power(degree));
    [RIDGE, 1e-12, 1e-8].into_iter().find_map(|ridge| {
        let mut gram = gram.clone();
        (0..gram.rows).for_each(|i| gram[(i, i)] += ridge.into());
        T::cholesky(gram)
    })
}
