//! The eigenvalues and left eigenvectors of M = A⁻¹·B, when the slices commute.
//!
//! If K = (u, M·u, M²·u, …) is invertible with the inverse rows Lⱼ, then l(θ) = Σ θʲ·Lⱼ is a left eigenvector for
//! every eigenvalue θ. One inversion therefore gives them all, without a root.

use crate::algebra::matrix::{self, Lu, Matrix};
use crate::algebra::quotient::Quotient;
use crate::algebra::{Ring, poly};
use crate::error::{Attempt, OrRetry};
use crate::field::finite;
use crate::field::residues::{Modular, Residues};
use crate::field::{Field, Scalar, Scaled};
use crate::form::System;
use crate::form::blocks::{Block, RawBlock, Source};
use crate::form::slices::Pencil;
use crate::modular::Context;
use crate::modular::factor;
use crate::modular::lift::lift;
use crate::modular::remainders::Remainders;

/// The matrix M on the variables at A's pivots, and the vector u.
pub struct Eigenproblem<'a> {
    pub system: &'a System,
    pub pencil: &'a Pencil,
    pub pivots: &'a [usize],
    pub start: &'a [i32],
}

pub struct Spectrum<T> {
    /// The characteristic polynomial.
    pub polynomial: Vec<T>,
    /// For each variable, its coefficient in l(θ).
    form: Vec<Vec<T>>,
}

impl<T: Clone> Spectrum<T> {
    /// `None` unless u is a cyclic vector.
    pub fn new<R: Residues<Elem = T>>(
        ring: &R,
        problem: &Eigenproblem,
        a: &[Vec<T>],
        b: &[Vec<T>],
        square: &Lu<T>,
    ) -> Option<Self> {
        let r = problem.pivots.len();
        let vectors = matrix::krylov(ring.ints(&problem.start[..r]), r + 1, problem.step(ring, b, square));
        let (krylov, polynomial) = Lu::of_powers(ring, vectors)?;
        let form = problem.reduction(ring, a, square).iter().map(|column| krylov.solve(ring, column)).collect();
        Some(Self { polynomial, form })
    }

    /// The linear forms, if all eigenvalues lie in the finite field and one prime suffices to lift them.
    pub fn linear_blocks<R: Modular<Elem = T>>(&self, field: &Field, ring: &R) -> Option<Vec<Block>> {
        let roots = finite::linear_part(ring, &self.polynomial).filter(|part| part.len() == self.polynomial.len())?;
        let remainders = Remainders::new(&[ring.prime_field().prime()])?;
        let block = |root: T| {
            let row = matrix::apply(ring, &self.form, &ring.powers(&root, self.polynomial.len() - 1));
            let row = ring.scaled(&row, &ring.inv(row.iter().find(|x| !ring.is_zero(x))?)?);
            Some(Block::linear(field, remainders.row(field, &[&ring.flatten(&row)])?.entries))
        };
        finite::split_roots(ring, roots)?.into_iter().map(block).collect()
    }
}

impl<'a> Eigenproblem<'a> {
    /// The operations of building the slices and working on them, for one prime.
    fn operations(&self, matrix_products: f64) -> f64 {
        let (r, n) = (self.pivots.len() as f64, self.system.variables as f64);
        2.0 * self.pencil.slice.points.len() as f64 * self.system.pass_cost() + matrix_products * r * r * n
    }

    /// Multiplication by M.
    fn step<'r, R: Ring>(
        &self,
        ring: &'r R,
        b: &[Vec<R::Elem>],
        square: &'r Lu<R::Elem>,
    ) -> impl Fn(&[R::Elem]) -> Vec<R::Elem> + use<'r, R> {
        let b = matrix::principal(b, self.pivots);
        move |v| square.solve(ring, &matrix::apply(ring, &b, v))
    }

    /// The columns of the matrix R with f(x) = g(R·x), where g is f on the variables at the pivots.
    fn reduction<R: Ring>(&self, ring: &R, a: &[Vec<R::Elem>], square: &Lu<R::Elem>) -> Matrix<R> {
        let column = |(j, row): (usize, &Vec<R::Elem>)| match self.pivots.binary_search(&j) {
            Ok(place) => matrix::unit(ring, self.pivots.len(), place),
            Err(_) => square.solve(ring, &matrix::select(row, self.pivots)),
        };
        a.iter().enumerate().map(column).collect()
    }

    pub fn minimal_polynomial<R: Residues>(
        &self,
        ring: &R,
        b: &[Vec<R::Elem>],
        square: &Lu<R::Elem>,
    ) -> Option<Vec<R::Elem>> {
        let r = self.pivots.len();
        matrix::minimal_polynomial(ring, ring.ints(&self.start[..r]), r, self.step(ring, b, square))
    }

    /// Runs a job on A, B and the invertible part of A in another ring.
    fn modulo<R: Residues, U>(
        &self,
        ring: &R,
        job: impl FnOnce(&Matrix<R>, &Matrix<R>, &Lu<R::Elem>) -> Option<U>,
    ) -> Option<U> {
        let [a, b] = self.pencil.matrices(ring, self.system, &self.system.reduce(ring)?)?;
        job(&a, &b, &Lu::new(ring, matrix::principal(&a, self.pivots))?)
    }

    /// With the characteristic polynomial factored over the base field.
    pub fn factored(self, context: Context) -> Attempt<Factored<'a>> {
        let polynomial = lift!(context, "the characteristic polynomial", self.operations(5.0), |ring| {
            self.modulo(ring, |_, b, square| Some(vec![self.minimal_polynomial(ring, b, square)?]))
        })?;
        let polynomial = Scaled::matrix(polynomial).remove(0);
        (polynomial.len() > self.pivots.len()).or_retry()?;
        Ok(Factored { problem: self, factors: factor::factor(context.about(&polynomial), &polynomial)? })
    }

    /// A polynomial in M whose square is 0, as a matrix on all variables.
    pub fn nilpotent(&self, context: Context) -> Attempt<Matrix<Field>> {
        let (r, n) = (self.pivots.len(), self.system.variables);
        let entries =
            lift!(context, "computing the witness", self.operations(8.0 + 2.0 * (r as f64).sqrt()), |ring| {
                self.modulo(ring, |a, b, square| {
                    let minimal = self.minimal_polynomial(ring, b, square)?;
                    let repeated = poly::radical(ring, &poly::repeated_part(ring, &minimal)?)?;
                    let columns: Vec<_> =
                        matrix::principal(b, self.pivots).iter().map(|column| square.solve(ring, column)).collect();
                    let x = matrix::evaluate(
                        ring,
                        &poly::div_rem(ring, &minimal, &repeated).0,
                        &matrix::transpose(&columns),
                    );
                    let x = matrix::mul_transposed(ring, &x, &self.reduction(ring, a, square)).concat();
                    Some(vec![ring.scaled(&x, &ring.inv(x.iter().find(|entry| !ring.is_zero(entry))?)?)])
                })
            })?;
        let mut x = vec![vec![Scalar::new(); n]; n];
        entries[0].entries.chunks(n).zip(self.pivots).for_each(|(row, &pivot)| x[pivot] = row.to_vec());
        Ok(x)
    }
}

/// One block for each irreducible factor of the characteristic polynomial.
pub struct Factored<'a> {
    problem: Eigenproblem<'a>,
    factors: Vec<Vec<Scalar>>,
}

impl Source for Factored<'_> {
    fn operations(&self) -> f64 {
        self.problem.operations(12.0)
    }

    fn blocks<R: Residues>(&self, ring: &R) -> Option<Vec<RawBlock<R::Elem>>> {
        let spectrum = self.problem.modulo(ring, |a, b, square| Spectrum::new(ring, &self.problem, a, b, square))?;
        let block = |factor: &Vec<Scalar>| {
            let modulus = ring.reduce(factor)?;
            let algebra = Quotient::new(ring, &modulus);
            let powers = algebra.powers(&algebra.theta(), self.problem.pivots.len());
            let powers: Vec<_> = powers.into_iter().map(|power| algebra.coordinates(power)).collect();
            Some(RawBlock { form: matrix::mul(ring, &spectrum.form, &powers), modulus })
        };
        self.factors.iter().map(block).collect()
    }
}
