//! The linear equations (A·X)ᵀ = A·X, for as many random slices A as it takes to cut out the center.

use crate::algebra::Random;
use crate::algebra::Ring;
use crate::algebra::matrix::{self, Echelon, Lu, Matrix};
use crate::error::{Attempt, OrRetry};
use crate::field::residues::{Residues, modulo};
use crate::form::System;
use crate::form::slices::Slice;
use crate::modular::Context;
use crate::work::Work;

const WHAT: &str = "computing the center";

/// Up to this many variables the general equations cost too little to avoid.
const FEW_VARIABLES: usize = 12;

pub struct Equations<'a> {
    work: &'a Work,
    system: &'a System,
    pub slices: Vec<Slice>,
    /// Whether M = A⁻¹·B has a cyclic vector for the first two slices.
    cyclic: bool,
    dimension: usize,
    seed: u64,
}

/// The combinations of some matrices that satisfy the equations so far.
struct Solutions<T> {
    unknowns: usize,
    span: Echelon<T>,
    /// Whether the last slice gave a new equation.
    grew: bool,
}

impl<'a> Equations<'a> {
    /// Takes slices until one adds nothing. A matrix outside the center fails almost every slice.
    pub fn new(context: Context<'a>, system: &'a System) -> Attempt<Self> {
        let (n, mut random) = (system.variables, context.random());
        let mut slice = || Slice::random(&mut random, system, 1, context.size(1 << 12));
        let slices = vec![slice(), slice(), slice()];
        let mut equations =
            Self { work: context.work(), system, slices, cyclic: true, dimension: 1, seed: context.attempt().into() };
        loop {
            context.work().charge(WHAT, context.cost(equations.operations()))?;
            let found = modulo!(context.field(), context.first_prime(), |ring| {
                let solutions = equations.eliminate(ring, &equations.matrices(ring)?)?;
                Some((solutions.unknowns - solutions.span.rank(), solutions.grew))
            });
            match found {
                Some((dimension, false)) => return Ok(Self { dimension, ..equations }),
                Some((_, true)) => equations.slices.extend((0..equations.slices.len().div_ceil(4)).map(|_| slice())),
                None => {
                    (equations.cyclic && (n <= FEW_VARIABLES || context.attempt() > 0)).or_retry()?;
                    context.work().hold(WHAT, 16.0 * (n as f64).powi(4) * context.field().degree() as f64)?;
                    equations.cyclic = false;
                }
            }
        }
    }

    /// The operations of solving for one prime.
    pub fn operations(&self) -> f64 {
        let (n, count, dimension) = (self.system.variables as f64, self.slices.len() as f64, self.dimension as f64);
        let solving = if self.cyclic { n.powi(3) * (5.0 + 3.0 * (count + dimension)) } else { n.powi(6) * count / 4.0 };
        count * self.system.pass_cost() + solving
    }

    pub fn matrices<R: Residues>(&self, ring: &R) -> Option<Vec<Matrix<R>>> {
        let coefficients = self.system.reduce(ring)?;
        self.slices.iter().map(|slice| slice.matrix(ring, self.system, &coefficients)).collect()
    }

    /// The dimension of the space of solutions.
    pub fn dimension<R: Residues>(&self, ring: &R, matrices: &[Matrix<R>]) -> Option<usize> {
        self.eliminate(ring, matrices).map(|solutions| solutions.unknowns - solutions.span.rank())
    }

    /// The reduced echelon basis of the solutions, each matrix as one row.
    pub fn solve<R: Residues>(&self, ring: &R) -> Option<Matrix<R>> {
        let matrices = self.matrices(ring)?;
        let solutions = self.eliminate(ring, &matrices)?;
        let kernel = solutions.span.reduced(ring).kernel(ring, solutions.unknowns);
        if !self.cyclic {
            return Some(Echelon::of(ring, kernel)?.rows);
        }
        // X commutes with M, so it takes the columns u, M·u, … to X·u, M·X·u, ….
        let [m, vectors] = self.cyclic_basis(ring, &matrices)?;
        let inverse = matrix::inverse(ring, &vectors)?;
        let element = |polynomial: Vec<R::Elem>| {
            let images =
                matrix::krylov(matrix::combine(ring, &polynomial, &vectors), m.len(), |v| matrix::apply(ring, &m, v));
            matrix::mul_transposed(ring, &matrix::transpose(&images), &inverse).concat()
        };
        Some(Echelon::of(ring, kernel.into_iter().map(element))?.rows)
    }

    fn probe<R: Residues>(&self, ring: &R, index: usize) -> Vec<R::Elem> {
        ring.ints(&Random::new(self.seed << 32 | (index as u64 + 1) << 8).integers(self.system.variables, 1 << 20))
    }

    /// M, and the vectors u, M·u, … if they are a basis.
    fn cyclic_basis<R: Residues>(&self, ring: &R, matrices: &[Matrix<R>]) -> Option<[Matrix<R>; 2]> {
        let a = Lu::new(ring, matrices[0].clone())?;
        let m = matrix::transpose(&matrices[1].iter().map(|column| a.solve(ring, column)).collect::<Vec<_>>());
        let vectors = matrix::krylov(self.probe(ring, 0), m.len(), |v| matrix::apply(ring, &m, v));
        Lu::new(ring, vectors.clone())?;
        Some([m, vectors])
    }

    fn eliminate<R: Residues>(&self, ring: &R, matrices: &[Matrix<R>]) -> Option<Solutions<R::Elem>> {
        let n = self.system.variables;
        let mut solutions =
            Solutions { unknowns: if self.cyclic { n } else { n * n }, span: Echelon::default(), grew: false };
        if !self.cyclic {
            for a in matrices {
                let pairs = (0..n).flat_map(|i| (0..i).map(move |j| (i, j)));
                solutions.add(self.work, ring, pairs.map(|(i, j)| entry_equation(ring, a, i, j)))?;
            }
            return Some(solutions);
        }
        // The first two slices make X commute with M, so X = Σ aⱼ·Mʲ. Each other C asks (C·X − Xᵀ·C)·v = 0.
        let [m, _] = self.cyclic_basis(ring, matrices)?;
        let transposed = matrix::transpose(&m);
        for (index, c) in matrices.iter().enumerate().skip(2) {
            let v = self.probe(ring, index);
            let right = matrix::krylov(matrix::apply(ring, c, &v), n, |w| matrix::apply(ring, &transposed, w));
            let left = matrix::krylov(v, n, |w| matrix::apply(ring, &m, w));
            let columns: Vec<_> =
                left.iter().zip(&right).map(|(l, r)| matrix::difference(ring, &matrix::apply(ring, c, l), r)).collect();
            solutions.add(self.work, ring, matrix::transpose(&columns).into_iter())?;
        }
        Some(solutions)
    }
}

impl<T: Clone> Solutions<T> {
    fn add<R: Ring<Elem = T>>(&mut self, work: &Work, ring: &R, equations: impl Iterator<Item = Vec<T>>) -> Option<()> {
        self.grew = false;
        for equation in equations {
            // The identity matrix always remains.
            if self.span.rank() + 1 < self.unknowns {
                work.report(WHAT).ok()?;
                self.grew |= self.span.insert(ring, equation)?;
            }
        }
        Some(())
    }
}

/// (A·X)ᵢⱼ − (A·X)ⱼᵢ, as coefficients of the entries of X.
fn entry_equation<R: Ring>(ring: &R, a: &[Vec<R::Elem>], i: usize, j: usize) -> Vec<R::Elem> {
    let n = a.len();
    let mut row = vec![ring.zero(); n * n];
    for k in 0..n {
        (row[k * n + j], row[k * n + i]) = (a[i][k].clone(), ring.neg(&a[j][k]));
    }
    row
}
