//! Dense matrices, as lists of rows.

use super::Ring;
use super::poly::Poly;

pub type Matrix<R> = Vec<Vec<<R as Ring>::Elem>>;

/// The unit vector with its 1 at `index`.
pub fn unit<R: Ring>(ring: &R, length: usize, index: usize) -> Vec<R::Elem> {
    (0..length).map(|i| ring.int(i64::from(i == index))).collect()
}

pub fn identity<R: Ring>(ring: &R, size: usize) -> Matrix<R> {
    (0..size).map(|i| unit(ring, size, i)).collect()
}

pub fn transpose<T: Clone>(a: &[Vec<T>]) -> Vec<Vec<T>> {
    let columns = a.first().map_or(0, Vec::len);
    (0..columns).map(|j| a.iter().map(|row| row[j].clone()).collect()).collect()
}

/// The entries at these indices.
pub fn select<T: Clone>(row: &[T], indices: &[usize]) -> Vec<T> {
    indices.iter().map(|&i| row[i].clone()).collect()
}

/// The submatrix with these rows and the same columns.
pub fn principal<T: Clone>(a: &[Vec<T>], indices: &[usize]) -> Vec<Vec<T>> {
    indices.iter().map(|&i| select(&a[i], indices)).collect()
}

/// The vector with these values at these indices, and 0 elsewhere.
pub fn spread<R: Ring>(ring: &R, values: Vec<R::Elem>, indices: &[usize], length: usize) -> Vec<R::Elem> {
    let mut vector = vec![ring.zero(); length];
    for (value, &i) in values.into_iter().zip(indices) {
        vector[i] = value;
    }
    vector
}

/// The indices below `length` that the increasing list leaves out.
pub fn complement(indices: &[usize], length: usize) -> Vec<usize> {
    (0..length).filter(|i| indices.binary_search(i).is_err()).collect()
}

/// A flat list cut into rows.
pub fn rows<T: Clone>(entries: &[T], width: usize) -> Vec<Vec<T>> {
    entries.chunks(width.max(1)).map(<[T]>::to_vec).collect()
}

pub fn is_symmetric<T: PartialEq>(a: &[Vec<T>]) -> bool {
    (0..a.len()).all(|i| (0..i).all(|j| a[i][j] == a[j][i]))
}

/// A·v
pub fn apply<R: Ring>(ring: &R, a: &[Vec<R::Elem>], v: &[R::Elem]) -> Vec<R::Elem> {
    a.iter().map(|row| ring.dot(row, v)).collect()
}

/// Σ weightᵢ·rowᵢ
pub fn combine<R: Ring>(ring: &R, weights: &[R::Elem], rows: &[Vec<R::Elem>]) -> Vec<R::Elem> {
    let mut sum = vec![ring.zero(); rows.first().map_or(0, Vec::len)];
    for (weight, row) in weights.iter().zip(rows).filter(|(weight, _)| !ring.is_zero(weight)) {
        ring.add_scaled(&mut sum, weight, row);
    }
    sum
}

pub fn difference<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    a.iter().zip(b).map(|(x, y)| ring.sub(x, y)).collect()
}

pub fn mul<R: Ring>(ring: &R, a: &[Vec<R::Elem>], b: &[Vec<R::Elem>]) -> Matrix<R> {
    mul_transposed(ring, a, &transpose(b))
}

/// A·Bᵀ
pub fn mul_transposed<R: Ring>(ring: &R, a: &[Vec<R::Elem>], b: &[Vec<R::Elem>]) -> Matrix<R> {
    a.iter().map(|row| apply(ring, b, row)).collect()
}

/// p(A), in about 2·√deg p matrix products (Paterson and Stockmeyer).
pub fn evaluate<R: Ring>(ring: &R, p: &[R::Elem], a: &[Vec<R::Elem>]) -> Matrix<R> {
    let (n, stride, columns) = (a.len(), p.len().isqrt().max(1), transpose(a));
    let step = |power: &[R::Elem]| mul_transposed(ring, &rows(power, n), &columns).concat();
    let mut powers = krylov(identity(ring, n).concat(), stride + 1, step);
    let giant = transpose(&rows(&powers.remove(stride), n));
    let mut chunks = p.chunks(stride).rev();
    let mut value = combine(ring, chunks.next().unwrap_or_default(), &powers);
    for chunk in chunks {
        value = mul_transposed(ring, &rows(&value, n), &giant).concat();
        ring.add_scaled(&mut value, &ring.one(), &combine(ring, chunk, &powers));
    }
    rows(&value, n)
}

/// start, step(start), …: `count` vectors, at least one.
pub fn krylov<T>(start: Vec<T>, count: usize, step: impl Fn(&[T]) -> Vec<T>) -> Vec<Vec<T>> {
    let mut vectors = vec![start];
    for i in 1..count {
        vectors.push(step(&vectors[i - 1]));
    }
    vectors
}

/// The monic polynomial of least degree, at most `bound`, in the linear map `step` that kills `start`.
pub fn minimal_polynomial<R: Ring>(
    ring: &R,
    start: Vec<R::Elem>,
    bound: usize,
    step: impl Fn(&[R::Elem]) -> Vec<R::Elem>,
) -> Option<Poly<R>> {
    let (length, mut vector, mut span) = (start.len(), start, Echelon::default());
    for degree in 0..=bound {
        // The appended unit vector records which combination the row has become.
        let row = span.reduce(ring, [vector.clone(), unit(ring, bound + 1, degree)].concat());
        if ring.all_zero(&row[..length]) {
            return Some(row[length..=length + degree].to_vec());
        }
        span.insert(ring, row)?;
        vector = step(&vector);
    }
    None
}

/// An invertible matrix, factored so that each solution costs n² products.
pub struct Lu<T> {
    order: Vec<usize>,
    lower: Vec<Vec<T>>,
    upper: Vec<Vec<T>>,
    pivot_inverses: Vec<T>,

    pub determinant: T,
}

impl<T: Clone + PartialEq> Lu<T> {
    /// From the powers 1, θ, …, θᵏ as vectors of length k: the matrix that writes a vector in the first k, and the
    /// monic polynomial of θ. `None` if those are dependent.
    pub fn of_powers<R: Ring<Elem = T>>(ring: &R, mut powers: Vec<Vec<T>>) -> Option<(Self, Vec<T>)> {
        let (top, basis) = (powers.pop()?, Self::new(ring, transpose(&powers))?);
        let polynomial = basis.solve(ring, &top).iter().map(|x| ring.neg(x)).chain([ring.one()]).collect();
        Some((basis, polynomial))
    }

    /// `None` if the matrix is singular.
    pub fn new<R: Ring<Elem = T>>(ring: &R, mut a: Vec<Vec<T>>) -> Option<Self> {
        let n = a.len();
        let [mut lower, mut columns]: [Vec<Vec<T>>; 2] = [(); 2].map(|()| (0..n).map(Vec::with_capacity).collect());
        let (mut order, mut upper, mut pivot_inverses) = (Vec::from_iter(0..n), Vec::new(), Vec::new());
        let mut determinant = ring.one();
        // Until two rows are swapped, what remains of a symmetric matrix is symmetric.
        let mut is_symmetric = is_symmetric(&a);
        for k in 0..n {
            let mut below: Vec<T> = (k..n).map(|i| ring.sub(&a[i][k], &ring.dot(&lower[i], &columns[k]))).collect();
            let pivot = below.iter().position(|x| !ring.is_zero(x))?;
            below.swap(0, pivot);
            a.swap(k, k + pivot);
            lower.swap(k, k + pivot);
            order.swap(k, k + pivot);
            determinant = ring.mul(&determinant, &below[0]);
            if pivot > 0 {
                (determinant, is_symmetric) = (ring.neg(&determinant), false);
            }
            let inverse = ring.inv(&below[0])?;
            let right: Vec<T> = match is_symmetric {
                true => below[1..].to_vec(),
                false => (k + 1..n).map(|j| ring.sub(&a[k][j], &ring.dot(&lower[k], &columns[j]))).collect(),
            };
            for (i, x) in right.iter().enumerate() {
                lower[k + 1 + i].push(ring.mul(&below[1 + i], &inverse));
                columns[k + 1 + i].push(x.clone());
            }
            upper.push(right);
            pivot_inverses.push(inverse);
        }
        Some(Self { order, lower, upper, pivot_inverses, determinant })
    }

    /// A⁻¹·b
    pub fn solve<R: Ring<Elem = T>>(&self, ring: &R, b: &[T]) -> Vec<T> {
        let mut x = [select(b, &self.order)];
        self.substitute(ring, &mut x);
        std::mem::take(&mut x[0])
    }

    /// The columns of A⁻¹.
    pub fn inverse_columns<R: Ring<Elem = T>>(&self, ring: &R) -> Vec<Vec<T>> {
        let n = self.order.len();
        let mut columns = Vec::from_iter((0..n).map(|i| unit(ring, n, i)));
        columns.chunks_mut(8).for_each(|columns| self.substitute(ring, columns));
        let mut columns = Vec::from_iter(self.order.iter().zip(columns));
        columns.sort_by_key(|column| column.0);
        columns.into_iter().map(|column| column.1).collect()
    }

    /// Solves L·U·x = b in place. With several b in step, no product has to wait for the one before.
    fn substitute<R: Ring<Elem = T>>(&self, ring: &R, xs: &mut [Vec<T>]) {
        let n = self.order.len();
        let first = xs.iter().filter_map(|x| x.iter().position(|value| !ring.is_zero(value))).min().unwrap_or(n);
        for i in first..n {
            for x in &mut *xs {
                x[i] = ring.sub(&x[i], &ring.dot(&self.lower[i][first..], &x[first..]));
            }
        }
        for i in (0..n).rev() {
            for x in &mut *xs {
                x[i] = ring.mul(&ring.sub(&x[i], &ring.dot(&self.upper[i], &x[i + 1..])), &self.pivot_inverses[i]);
            }
        }
    }
}

pub fn inverse<R: Ring>(ring: &R, a: &[Vec<R::Elem>]) -> Option<Matrix<R>> {
    Some(Lu::new(ring, transpose(a))?.inverse_columns(ring))
}

/// A basis of a row space that grows row by row. Each row starts with a 1, at its pivot.
pub struct Echelon<T> {
    pub rows: Vec<Vec<T>>,
    pub pivots: Vec<usize>,
}

impl<T> Default for Echelon<T> {
    fn default() -> Self {
        Self { rows: Vec::new(), pivots: Vec::new() }
    }
}

impl<T: Clone> Echelon<T> {
    /// The reduced row echelon form of these rows, without its zero rows.
    pub fn of<R: Ring<Elem = T>>(ring: &R, rows: impl IntoIterator<Item = Vec<T>>) -> Option<Self> {
        let mut span = Self::default();
        for row in rows {
            span.insert(ring, row)?;
        }
        Some(span.reduced(ring))
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The row, less the combination of the basis that clears it at every pivot.
    pub fn reduce<R: Ring<Elem = T>>(&self, ring: &R, mut row: Vec<T>) -> Vec<T> {
        for (other, &pivot) in self.rows.iter().zip(&self.pivots) {
            if !ring.is_zero(&row[pivot]) {
                let factor = ring.neg(&row[pivot]);
                ring.add_scaled(&mut row[pivot..], &factor, &other[pivot..]);
            }
        }
        row
    }

    /// Adds a row, and tells whether the space grew.
    pub fn insert<R: Ring<Elem = T>>(&mut self, ring: &R, row: Vec<T>) -> Option<bool> {
        let row = self.reduce(ring, row);
        let Some(pivot) = row.iter().position(|x| !ring.is_zero(x)) else {
            return Some(false);
        };
        self.rows.push(ring.scaled(&row, &ring.inv(&row[pivot])?));
        self.pivots.push(pivot);
        Some(true)
    }

    /// The reduced form, with increasing pivots.
    pub fn reduced<R: Ring<Elem = T>>(self, ring: &R) -> Self {
        let mut pairs: Vec<_> = self.pivots.into_iter().zip(self.rows).collect();
        pairs.sort_by_key(|(pivot, _)| *pivot);
        let mut done = Self::default();
        for (pivot, row) in pairs.into_iter().rev() {
            let row = done.reduce(ring, row);
            done.rows.push(row);
            done.pivots.push(pivot);
        }
        done.rows.reverse();
        done.pivots.reverse();
        done
    }

    /// A basis of the vectors of this length that the rows kill. Needs the reduced form.
    pub fn kernel<R: Ring<Elem = T>>(&self, ring: &R, length: usize) -> Vec<Vec<T>> {
        let vector = |free: usize| {
            let mut v = spread(ring, self.rows.iter().map(|row| ring.neg(&row[free])).collect(), &self.pivots, length);
            v[free] = ring.one();
            v
        };
        complement(&self.pivots, length).into_iter().map(vector).collect()
    }
}

#[cfg(test)]
#[path = "matrix_tests.rs"]
mod tests;
