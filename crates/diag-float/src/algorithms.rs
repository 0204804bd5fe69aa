//! The calls into faer.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt;
use faer::linalg::solvers::Eigen;
use faer::linalg::{matmul, svd};
use faer::traits::ComplexField;
use faer::{Accum, Conj, Mat, MatMut, MatRef, Par};

use crate::{Complex, Matrix, Number, Op, Svd, norm_squared};

/// What faer does for one kind of number.
pub trait Algorithms: Sized {
    fn product(a: &Matrix<Self>, a_op: Op, b: &Matrix<Self>, b_op: Op) -> Matrix<Self>;
    fn svd(a: &Matrix<Self>, left: bool, right: bool) -> Option<Svd<Self>>;
    /// The lower Cholesky factor of a Hermitian matrix, if that is positive definite.
    fn cholesky(a: Matrix<Self>) -> Option<Matrix<Self>>;
    /// Solves A·X = B, given the Cholesky factor of A.
    fn solve(factor: &Matrix<Self>, b: Matrix<Self>) -> Matrix<Self>;
}

macro_rules! algorithms {
    ($($number:ty),*) => {$(
        impl Algorithms for $number {
            #[inline(never)]
            fn product(a: &Matrix<Self>, a_op: Op, b: &Matrix<Self>, b_op: Op) -> Matrix<Self> {
                product(operand(a, a_op), operand(b, b_op))
            }

            #[inline(never)]
            fn svd(a: &Matrix<Self>, left: bool, right: bool) -> Option<Svd<Self>> {
                decompose(a, left, right)
            }

            #[inline(never)]
            fn cholesky(mut a: Matrix<Self>) -> Option<Matrix<Self>> {
                let scratch = llt::factor::cholesky_in_place_scratch::<Self>(a.rows, Par::Seq, Default::default());
                let mut memory = MemBuffer::new(scratch);
                let (stack, exact) = (MemStack::new(&mut memory), Default::default());
                llt::factor::cholesky_in_place(view_mut(&mut a), exact, Par::Seq, stack, Default::default()).ok()?;
                Some(a)
            }

            #[inline(never)]
            fn solve(factor: &Matrix<Self>, mut b: Matrix<Self>) -> Matrix<Self> {
                let stack = MemStack::new(&mut []);
                llt::solve::solve_in_place_with_conj(view(factor), Conj::No, view_mut(&mut b), Par::Seq, stack);
                b
            }
        }
    )*};
}

algorithms!(f64, Complex);

fn view<T>(a: &Matrix<T>) -> MatRef<'_, T> {
    MatRef::from_column_major_slice(&a.entries, a.rows, a.columns)
}

fn view_mut<T>(a: &mut Matrix<T>) -> MatMut<'_, T> {
    MatMut::from_column_major_slice_mut(&mut a.entries, a.rows, a.columns)
}

fn owned<T: Number>(a: MatRef<T>) -> Matrix<T> {
    Matrix::from_fn(a.nrows(), a.ncols(), |i, j| a[(i, j)])
}

fn operand<T>(a: &Matrix<T>, op: Op) -> (MatRef<'_, T>, Conj) {
    let conj = if matches!(op, Op::Conjugate | Op::Adjoint) { Conj::Yes } else { Conj::No };
    (if matches!(op, Op::Transpose | Op::Adjoint) { view(a).transpose() } else { view(a) }, conj)
}

fn product<T: Number + ComplexField>(a: (MatRef<T>, Conj), b: (MatRef<T>, Conj)) -> Matrix<T> {
    let mut product = Matrix::zeros(a.0.nrows(), b.0.ncols());
    matmul::matmul_with_conj(view_mut(&mut product), Accum::Replace, a.0, a.1, b.0, b.1, 1.0.into(), Par::Seq);
    product
}

fn decompose<T: Number + ComplexField>(a: &Matrix<T>, has_left: bool, has_right: bool) -> Option<Svd<T>> {
    let size = a.rows.min(a.columns);
    let side = |length, is_wanted| Mat::<T>::zeros(length, if is_wanted { size } else { 0 });
    let (mut left, mut right, mut values) = (side(a.rows, has_left), side(a.columns, has_right), side(size, false));
    values.resize_with(size, 1, |_, _| T::default());
    let extent = |is_wanted| if is_wanted { svd::ComputeSvdVectors::Thin } else { svd::ComputeSvdVectors::No };
    let scratch =
        svd::svd_scratch::<T>(a.rows, a.columns, extent(has_left), extent(has_right), Par::Seq, Default::default());
    let (u, v) = (has_left.then(|| left.as_mut()), has_right.then(|| right.as_mut()));
    let (diagonal, mut memory) = (values.col_mut(0).as_diagonal_mut(), MemBuffer::new(scratch));
    svd::svd(view(a), diagonal, u, v, Par::Seq, MemStack::new(&mut memory), Default::default()).ok()?;
    let values: Vec<_> = (0..size).map(|i| Number::real(values[(i, 0)])).collect();
    let svd = Svd { left: owned(left.as_ref()), values, right: owned(right.as_ref()) };
    let total = norm_squared(&svd.values) + norm_squared(&svd.left.entries) + norm_squared(&svd.right.entries);
    total.is_finite().then_some(svd)
}

/// The eigenvectors of a square matrix, as columns.
pub fn eigenvectors(a: &Matrix<Complex>) -> Option<Matrix<Complex>> {
    let eigen = norm_squared(&a.entries).is_finite().then(|| Eigen::new(view(a)).ok())??;
    Some(owned(eigen.U())).filter(|vectors| norm_squared(&vectors.entries).is_finite())
}
