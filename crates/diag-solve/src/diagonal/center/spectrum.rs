//! The eigenvalues and left eigenvectors of an element M of the center.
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
use crate::form::blocks::{RawBlock, Source};
use crate::modular::Context;
use crate::modular::factor;
use crate::modular::lift::lift;
use crate::work;

/// For f(x) = g(R·x) with g nondegenerate: an element of the center of g, and R.
pub struct Element<T> {
    pub matrix: Vec<Vec<T>>,
    /// The columns of R.
    pub reduction: Vec<Vec<T>>,
}

/// Gives the same element modulo any prime.
pub trait Operator: Sync {
    /// The operations for one prime.
    fn operations(&self) -> f64;

    fn element<R: Residues>(&self, ring: &R) -> Option<Element<R::Elem>>;
}

impl<T: Clone + PartialEq + Send + Sync> Element<T> {
    /// That of the vector u, which is nearly always that of M.
    pub fn minimal_polynomial<R: Residues<Elem = T>>(&self, ring: &R, start: &[i32]) -> Option<Vec<T>> {
        let r = self.matrix.len();
        matrix::minimal_polynomial(ring, ring.ints(&start[..r]), r, |v| matrix::apply(ring, &self.matrix, v))
    }

    /// `None` unless u is a cyclic vector.
    pub fn spectrum<R: Residues<Elem = T>>(&self, ring: &R, start: &[i32]) -> Option<Spectrum<T>> {
        let r = self.matrix.len();
        let vectors = matrix::krylov(ring.ints(&start[..r]), r + 1, |v| matrix::apply(ring, &self.matrix, v));
        let (krylov, polynomial) = Lu::of_powers(ring, vectors)?;
        let form = work::map(&self.reduction, work::product([r; 3]), |column| krylov.solve(ring, column));
        Some(Spectrum { polynomial, form })
    }
}

pub struct Spectrum<T> {
    /// The characteristic polynomial.
    pub polynomial: Vec<T>,
    /// For each variable, its coefficient in l(θ).
    form: Vec<Vec<T>>,
}

impl<T: Clone + Send + Sync> Spectrum<T> {
    /// The linear forms, each starting with 1, if all eigenvalues lie in the finite field.
    pub fn linear_forms<R: Modular<Elem = T>>(&self, ring: &R) -> Option<Matrix<R>> {
        let (roots, r) = (finite::all_roots(ring, &self.polynomial)?, self.polynomial.len() - 1);
        let form = |root: &T| {
            let row = matrix::apply(ring, &self.form, &ring.powers(root, r));
            Some(ring.scaled(&row, &ring.inv(row.iter().find(|x| !ring.is_zero(x))?)?))
        };
        work::map(&roots, work::product([r; 3]), form).into_iter().collect()
    }
}

/// An element of the center, the variables that g keeps of the n of f, and the vector u.
pub struct Eigenproblem<'a, O> {
    pub operator: O,
    pub pivots: &'a [usize],
    pub variables: usize,
    pub start: &'a [i32],
}

impl<'a, O: Operator> Eigenproblem<'a, O> {
    /// The operations of finding the element and working on it, for one prime.
    fn operations(&self, matrix_products: f64) -> f64 {
        let r = self.pivots.len();
        self.operator.operations() + matrix_products * work::product([r, r, self.variables])
    }

    /// With the characteristic polynomial factored over the base field. Its roots must be simple.
    pub fn factored(self, context: Context) -> Attempt<Factored<'a, O>> {
        let polynomial = lift!(context, "the characteristic polynomial", self.operations(5.0), |ring| {
            Some(vec![self.operator.element(ring)?.minimal_polynomial(ring, self.start)?])
        })?;
        let polynomial = Scaled::matrix(polynomial).remove(0);
        (polynomial.len() > self.pivots.len()).or_retry()?;
        Ok(Factored { problem: self, factors: factor::factor(context.about(&polynomial), &polynomial)? })
    }

    /// A polynomial in M whose square is 0, as a matrix on all variables.
    pub fn nilpotent(&self, context: Context) -> Attempt<Matrix<Field>> {
        let (r, n) = (self.pivots.len(), self.variables);
        let entries =
            lift!(context, "computing the witness", self.operations(8.0 + 2.0 * (r as f64).sqrt()), |ring| {
                let element = self.operator.element(ring)?;
                let minimal = element.minimal_polynomial(ring, self.start)?;
                let repeated = poly::radical(ring, &poly::repeated_part(ring, &minimal)?)?;
                let x = matrix::evaluate(ring, &poly::div_rem(ring, &minimal, &repeated).0, &element.matrix);
                let x = matrix::mul_transposed(ring, &x, &element.reduction).concat();
                Some(vec![ring.scaled(&x, &ring.inv(x.iter().find(|entry| !ring.is_zero(entry))?)?)])
            })?;
        let mut x = vec![vec![Scalar::new(); n]; n];
        entries[0].entries.chunks(n).zip(self.pivots).for_each(|(row, &pivot)| x[pivot] = row.to_vec());
        Ok(x)
    }
}

/// One block for each irreducible factor of the characteristic polynomial.
pub struct Factored<'a, O> {
    problem: Eigenproblem<'a, O>,
    factors: Vec<Vec<Scalar>>,
}

impl<O: Operator> Source for Factored<'_, O> {
    fn operations(&self) -> f64 {
        self.problem.operations(12.0)
    }

    fn blocks<R: Residues>(&self, ring: &R) -> Option<Vec<RawBlock<R::Elem>>> {
        let spectrum = self.problem.operator.element(ring)?.spectrum(ring, self.problem.start)?;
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
