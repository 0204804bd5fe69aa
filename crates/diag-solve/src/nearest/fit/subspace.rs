//! Algebraic starts. Each finds the linear forms l from a space that their powers lʲ nearly span.

use diag_float::{Complex, Matrix, Number, Op, dot, eigenvectors, norm_squared};

use super::polish::Fitter;
use crate::Error;
use crate::algebra::Random;
use crate::nearest::tensor::koszul::Koszul;
use crate::nearest::tensor::layout::{Layout, unfold};
use crate::nearest::tensor::monomials::{Monomials, count};
use crate::nearest::tensor::spectrum::order_for;
use crate::nearest::tensor::{Tensor, decomposition_cost, product_cost, random_columns};

/// The Koszul equations take a decomposition with n²/2 rows.
const MOST_KOSZUL_VARIABLES: usize = 24;
/// The most monomials of a space that is raised by one degree.
const MOST_RAISED: f64 = 130.0;

pub struct Subspace<'a, T> {
    fitter: &'a Fitter<'a, T>,
    monomials: Monomials,
    /// The first catalecticant of a form with those monomials.
    shifts: Layout,
    /// Orthonormal columns.
    basis: Matrix<T>,
}

impl<'a, T: Number> Subspace<'a, T> {
    fn new(fitter: &'a Fitter<'a, T>, monomials: Monomials, basis: Matrix<T>) -> Result<Self, Error> {
        fitter.charge(300.0 * monomials.len() as f64 * f64::from(monomials.degree.min(8)))?;
        Ok(Self { fitter, shifts: Layout::new(&monomials, 1, |_| true), monomials, basis })
    }

    /// The span of the derivatives. It has fewer dimensions than `powers` if the catalecticant does.
    pub fn of_derivatives(fitter: &'a Fitter<'a, T>, tensor: &Tensor<T>, powers: usize) -> Result<Self, Error> {
        let spectrum = tensor.spectrum(fitter.work, order_for(tensor, powers))?;
        fitter.work.hold("a subspace", (size_of::<T>() * 4 * powers) as f64 * spectrum.layout.images.len() as f64)?;
        Self::new(fitter, spectrum.layout.images.clone(), spectrum.leading(powers))
    }

    /// For a cubic with more powers than variables: the squares on which the Koszul equations vanish.
    ///
    /// If q is in the kernel of the Koszul matrix for u, then (u·l) × (q·l) = 0 at each linear form l of the sum.
    pub fn of_equations(fitter: &'a Fitter<'a, T>, powers: usize, random: &mut Random) -> Result<Option<Self>, Error> {
        let (tensor, n) = (&fitter.tensor, fitter.tensor.variables);
        if tensor.degree() != 3 || n > MOST_KOSZUL_VARIABLES || powers <= n || 2 * powers + 2 > 3 * n {
            return Ok(None);
        }
        let (spectrum, squares) = (tensor.spectrum(fitter.work, 1)?, Monomials::all(n, 2));
        let (koszul, mut equations) = (Koszul::new(spectrum.layout.clone()), Matrix::zeros(squares.len(), 0));
        if koszul.shape() != (3 * n, 3 * n) {
            return Ok(None);
        }
        while equations.columns < 4 * squares.len() {
            fitter.charge(decomposition_cost::<T>(3 * n, 3 * n))?;
            let u = random_columns::<f64>(random, n, 3);
            let matrix = unfold(&koszul.cells, &koszul.derivatives(&tensor.coordinates, &u), 3 * n, 3 * n);
            let Some(svd) = matrix.svd(false, true) else { return Ok(None) };
            for (kernel, a) in (2 * powers..3 * n).flat_map(|j| (0..3).map(move |a| (j, a))) {
                let (q, b) = (svd.right.column(kernel), (a + 1) % 3);
                let minor = |i: usize, j: usize| q[b * n + j].times(u[(i, a)]) - q[a * n + j].times(u[(i, b)]);
                let coordinates = squares.list.iter().zip(&squares.roots).map(|(monomial, root)| {
                    let (i, j) = (monomial[0].0 as usize, monomial[monomial.len() - 1].0 as usize);
                    (minor(i, j) + minor(j, i)).conj().times(root / 2.0)
                });
                equations.push_column(&Vec::from_iter(coordinates));
            }
        }
        fitter.charge(decomposition_cost::<T>(equations.rows, equations.columns))?;
        let Some(svd) = equations.svd(true, false) else { return Ok(None) };
        let basis = svd.left.select(squares.len() - powers..squares.len());
        Self::new(fitter, squares, basis).map(Some)
    }

    /// The forms of one degree more whose derivatives all lie nearest to the space, if they are cheap to find.
    pub fn raised(&self) -> Result<Option<Self>, Error> {
        let (n, degree, r) = (self.fitter.tensor.variables, self.monomials.degree, self.basis.columns);
        if count(n, degree + 1) > MOST_RAISED || count(n, degree).round() != self.monomials.len() as f64 {
            return Ok(None);
        }
        let mut raised = Self::new(self.fitter, Monomials::all(n, degree + 1), Matrix::zeros(0, 0))?;
        let (rows, columns) = (self.monomials.len(), raised.monomials.len());
        self.fitter.charge(decomposition_cost::<T>(n * rows, columns))?;
        let mut outside = Matrix::<T>::zeros(rows, n * columns);
        for cell in &raised.shifts.cells {
            outside[(cell.image as usize, cell.term as usize * n + cell.operator as usize)] = cell.factor.into();
        }
        outside.add((-1.0).into(), &self.basis.times(&self.basis.dots(&outside)));
        let Some(svd) = (Matrix { rows: n * rows, columns, ..outside }).svd(false, true) else { return Ok(None) };
        raised.basis = svd.right.select(columns - r..columns);
        Ok(Some(raised))
    }

    /// Each element of the basis, contracted once with a direction.
    fn shifted(&self, direction: &[T]) -> Matrix<T> {
        let mut shifted = Matrix::zeros(self.shifts.images.len(), self.basis.columns);
        for j in 0..self.basis.columns {
            for cell in &self.shifts.cells {
                let entry = self.basis[(cell.term as usize, j)].times(cell.factor);
                shifted[(cell.image as usize, j)] += entry * direction[self.shifts.variable(cell)];
            }
        }
        shifted
    }

    /// Each column of `upper`, contracted with the same column of `lower`, which has one degree less.
    fn contract(&self, upper: &Matrix<T>, lower: &Matrix<T>) -> Matrix<T> {
        let mut forms = Matrix::zeros(self.fitter.tensor.variables, upper.columns);
        for j in 0..upper.columns {
            let (upper, lower, form) = (upper.column(j), lower.column(j), forms.column_mut(j));
            for cell in &self.shifts.cells {
                let entry = upper[cell.term as usize].times(cell.factor);
                form[self.shifts.variable(cell)] += entry * lower[cell.image as usize].conj();
            }
        }
        forms
    }

    /// The eigenvectors of two slices. It needs powers that stay independent in one degree less.
    ///
    /// Real arithmetic takes the real and the imaginary part of a conjugate pair.
    pub fn by_eigenvectors(&self, random: &mut Random) -> Result<Option<Matrix<T>>, Error> {
        let (r, lower) = (self.basis.columns, self.shifts.images.len());
        if r > lower || r == 0 {
            return Ok(None);
        }
        let passes = 3.0 * (self.shifts.cells.len() * r) as f64;
        self.fitter.charge(passes + decomposition_cost::<T>(lower, r) + 2.0 * decomposition_cost::<Complex>(r, r))?;
        let directions = random_columns::<T>(random, self.fitter.tensor.variables, 2);
        let (a, b) = (self.shifted(directions.column(0)), self.shifted(directions.column(1)));
        let vectors = a.least_squares(&b).and_then(|quotient| eigenvectors(&quotient.map(Into::into)));
        Ok(vectors.map(|vectors| {
            let mut vectors = if T::IS_REAL { real_spans(vectors) } else { vectors }.map(T::nearest);
            vectors.normalize();
            self.contract(&self.basis.times(&vectors), &a.times(&vectors))
        }))
    }

    /// Noise mixes the eigenvectors of close eigenvalues. If some powers lie far from the space, all of them climb.
    pub fn mended(&self, mut forms: Matrix<T>, random: &mut Random) -> Result<Matrix<T>, Error> {
        self.fitter.charge(product_cost::<T>([self.basis.rows, self.basis.columns + 20, forms.columns]))?;
        forms.normalize();
        let inside = self.basis.dots(&self.monomials.powers(&forms));
        let is_near = (0..forms.columns).all(|j| norm_squared(inside.column(j)) > 0.9);
        // In a space that is nearly everything, each point is a summit.
        let is_thin = 4 * self.basis.columns <= self.basis.rows;
        if is_near || !is_thin { Ok(forms) } else { self.by_climbing(Some(forms), random) }
    }

    /// The subspace power method of Kileel and Pereira, which climbs to the powers that lie nearest to the space.
    ///
    /// Many points climb at once. Each round starts toward the part of the space that no earlier power covers.
    pub fn by_climbing(&self, mut start: Option<Matrix<T>>, random: &mut Random) -> Result<Matrix<T>, Error> {
        let (n, r) = (self.fitter.tensor.variables, self.basis.columns);
        let (mut found, mut covered) = (Matrix::zeros(n, 0), Matrix::<T>::zeros(r, 0));
        let uncovered = |covered: &Matrix<T>, mut inside: Matrix<T>| {
            inside.add((-1.0).into(), &covered.times(&covered.dots(&inside)));
            inside
        };
        for round in 0..8 {
            if found.columns == r {
                break;
            }
            let first_step = if start.is_some() { 16 } else { 0 };
            let mut points = start.take().unwrap_or_else(|| random_columns::<T>(random, n, r - found.columns + 2));
            for step in first_step..24 {
                let passes = 6.0 * (self.shifts.cells.len() * points.columns) as f64;
                self.fitter.charge(passes + 2.0 * product_cost::<T>([self.basis.rows, r, points.columns]))?;
                let inside = self.basis.dots(&self.monomials.powers(&points));
                let inside = if step < 8 { uncovered(&covered, inside) } else { inside };
                let mut next = self.contract(&self.basis.times(&inside), &self.shifts.images.powers(&points));
                next.normalize();
                next.add(0.1.into(), &points);
                next.normalize();
                points = next;
            }
            let inside = self.basis.dots(&self.monomials.powers(&points));
            let mut order = Vec::from_iter((0..points.columns).map(|j| (norm_squared(inside.column(j)), j)));
            order.sort_by(|a, b| b.0.total_cmp(&a.0));
            for (height, j) in order.iter().copied() {
                let mut new = uncovered(&covered, inside.select([j]));
                let is_high = 1.0 - height <= (10.0 * (1.0 - order[0].0)).max(0.01 * f64::from(1 << round));
                if found.columns < r && is_high && new.normalize()[0] > 0.3 / f64::from(1 + round) {
                    found.push_column(points.column(j));
                    covered.push_column(&new.entries);
                }
            }
        }
        Ok(found)
    }

    /// For a quadric the space is one of linear forms, and its best powers are the Takagi vectors there.
    ///
    /// For a symmetric A + iB they are x + iy, for the eigenvectors (x, y) of [[A, B], [B, −A]].
    pub fn by_takagi(&self) -> Result<Option<Matrix<T>>, Error> {
        let (tensor, r) = (&self.fitter.tensor, self.basis.columns);
        let mut forms = Matrix::zeros(tensor.variables, r);
        for (monomial, i) in self.monomials.list.iter().zip(0..) {
            (0..r).for_each(|j| forms[(monomial[0].0 as usize, j)] = self.basis[(i, j)]);
        }
        let size = if T::IS_REAL { r } else { 2 * r };
        self.fitter.charge(tensor.tree.cost(r) + decomposition_cost::<f64>(size, size))?;
        let core = forms.dots(&tensor.tree.contract(&tensor.coordinates, &forms)).map(Into::<Complex>::into);
        // The shift makes each eigenvalue positive, so that singular vectors are eigenvectors.
        let embedded = Matrix::from_fn(size, size, |i, j| {
            let entry = core[(i % r, j % r)];
            [entry.re, entry.im, -entry.re][i / r + j / r] + f64::from(i == j)
        });
        Ok(embedded.svd(true, false).map(|svd| {
            let entry = |i, j| T::nearest(Complex::new(svd.left[(i, j)], svd.left[((i + r) % size, j)]));
            T::product(&forms, Op::Plain, &Matrix::from_fn(r, r, entry), Op::Plain)
        }))
    }
}

/// Turns each eigenvector of a real matrix so that its real part is a real eigenvector, or for a conjugate pair so
/// that the two real parts span their plane.
fn real_spans(mut vectors: Matrix<Complex>) -> Matrix<Complex> {
    for j in 0..vectors.columns {
        let square: Complex = vectors.column(j).iter().map(|x| x * x).sum();
        let mut turn = (square.conj() / square.size().max(f64::MIN_POSITIVE)).sqrt();
        let conjugate = Vec::from_iter(vectors.column(j).iter().map(|x| x.conj()));
        let overlap = |i| dot(vectors.column(i), &conjugate).squared() / norm_squared(vectors.column(i));
        if (0..j).any(|i| overlap(i) > (1.0 - 1e-8) * norm_squared(&conjugate)) {
            turn *= Complex::I;
        }
        vectors.column_mut(j).iter_mut().for_each(|x| *x *= turn);
    }
    vectors
}
