//! The linear equations (A·X)ᵀ = A·X, for as many random slices A as it takes to cut out the center.
//!
//! If M = A⁻¹·B has a cyclic vector for the first two slices, X is a polynomial in M, and n³ operations settle it.
//! Otherwise the unknowns are the values of X on a few [`Seeds`].

use super::seeds::Seeds;
use crate::algebra::Random;
use crate::algebra::Ring;
use crate::algebra::matrix::{self, Echelon, Lu, Matrix};
use crate::error::{Attempt, OrRetry};
use crate::field::residues::{Residues, modulo};
use crate::form::System;
use crate::form::slices::Slice;
use crate::modular::Context;
use crate::work::{self, Work};

const WHAT: &str = "computing the center";

/// With more variables than this, other slices are tried before the seeds, in case the first were unlucky.
const FEW_VARIABLES: usize = 64;

/// Where no slice is invertible, a seed reaches one vector for each slice. There are slices enough for this many seeds.
const SEEDS: usize = 4;

pub struct Equations<'a> {
    work: &'a Work,
    system: &'a System,
    pub slices: Vec<Slice>,
    pub is_cyclic: bool,
    unknowns: usize,
    /// Of the solutions modulo a prime. The center's is no larger.
    pub dimension: usize,
    seed: u64,
}

/// What the unknowns mean.
enum Unknowns<T> {
    /// The coefficients of a polynomial in M. With M come the vectors u, M·u, …, which are a basis.
    Polynomial([Vec<Vec<T>>; 2]),
    Seeds(Seeds<T>),
}

/// The values of the unknowns that satisfy the equations so far.
struct Solutions<T> {
    count: usize,
    span: Echelon<T>,
    /// Whether the last slice gave a new equation.
    grew: bool,
}

impl<'a> Equations<'a> {
    /// Takes slices until one adds nothing. A matrix outside the center fails almost every slice.
    pub fn new(context: Context<'a>, system: &'a System) -> Attempt<Self> {
        let (work, field, n, mut random) = (context.work(), context.field(), system.variables, context.random());
        let mut slice = || Slice::random(&mut random, system, 1, context.size(1 << 12));
        let (slices, seed) = (vec![slice(), slice(), slice()], context.attempt().into());
        let mut equations = Self { work, system, slices, is_cyclic: true, unknowns: n, dimension: 1, seed };
        work.hold(WHAT, work::product([100, n, n, field.degree()]))?;
        loop {
            work.charge(WHAT, context.cost(equations.operations()))?;
            let mut count = equations.slices.len();
            let mut stop = None;
            let found = modulo!(field, context.first_prime(), |ring| {
                let matrices = equations.matrices(ring)?;
                let Some(unknowns) = equations.unknowns(ring, &matrices) else {
                    count = if Lu::new(ring, matrices[0].clone()).is_some() { count } else { n / SEEDS + 1 };
                    return None;
                };
                // Only now is the size of the system known.
                equations.unknowns = unknowns.count();
                stop = equations.allow(context).err();
                let solutions = stop.is_none().then(|| equations.eliminate(ring, &matrices, &unknowns))??;
                Some((solutions.count - solutions.span.rank(), solutions.grew))
            });
            stop.map_or(Ok(()), Err)?;
            match found {
                Some((dimension, false)) => return Ok(Self { dimension, ..equations }),
                Some((_, true)) => count += count.div_ceil(4),
                None => {
                    (equations.is_cyclic && (n <= FEW_VARIABLES || context.attempt() > 0)).or_retry()?;
                    equations.is_cyclic = false;
                    equations.allow(context)?;
                }
            }
            equations.slices.extend((equations.slices.len()..count).map(|_| slice()));
        }
    }

    fn allow(&self, context: Context) -> Result<(), crate::Error> {
        let (n, degree) = (self.system.variables, context.field().degree());
        let entries = work::product([self.unknowns; 2]) + work::product([if self.is_cyclic { 0 } else { n }, n, n]);
        self.work.hold(WHAT, entries * if degree == 1 { 8.0 } else { 24.0 + 8.0 * degree as f64 })?;
        self.work.allow_more(WHAT, context.cost(self.operations()))
    }

    /// The operations of solving for one prime.
    pub fn operations(&self) -> f64 {
        let (n, count, dimension) = (self.system.variables as f64, self.slices.len() as f64, self.dimension as f64);
        let unknowns = self.unknowns as f64;
        let seeds = if self.is_cyclic { 0.0 } else { n.powi(4) + (unknowns + count * n) * unknowns * unknowns };
        count * self.system.pass_cost() + n.powi(3) * (5.0 + 3.0 * (count + dimension)) + seeds
    }

    pub fn matrices<R: Residues>(&self, ring: &R) -> Option<Vec<Matrix<R>>> {
        let coefficients = self.system.reduce(ring)?;
        self.slices.iter().map(|slice| slice.matrix(ring, self.system, &coefficients)).collect()
    }

    /// A bound on the dimension of the space of solutions, and nearly always that dimension.
    pub fn dimension_at<R: Residues>(&self, ring: &R, matrices: &[Matrix<R>]) -> Option<usize> {
        let solutions = self.eliminate(ring, matrices, &self.unknowns(ring, matrices)?)?;
        Some(solutions.count - solutions.span.rank())
    }

    /// The reduced echelon basis of the solutions, each matrix as one row. The matrices are those of the slices.
    pub fn solve<R: Residues>(&self, ring: &R, matrices: &[Matrix<R>]) -> Option<Matrix<R>> {
        let unknowns = self.unknowns(ring, matrices)?;
        let solutions = self.eliminate(ring, matrices, &unknowns)?;
        let kernel = solutions.span.reduced(ring).kernel(ring, solutions.count);
        let elements: Vec<_> = match &unknowns {
            Unknowns::Seeds(seeds) => kernel.iter().map(|values| seeds.element(ring, values).concat()).collect(),
            Unknowns::Polynomial([m, vectors]) => {
                let inverse = matrix::inverse(ring, vectors)?;
                let element = |p: &Vec<R::Elem>| commuting(ring, m, &inverse, matrix::combine(ring, p, vectors));
                kernel.iter().map(|polynomial| element(polynomial).concat()).collect()
            }
        };
        Some(Echelon::of(ring, elements)?.rows)
    }

    /// The solution with X·u = v, for cyclic equations whose solutions have dimension n.
    pub fn solution_taking<R: Residues>(&self, ring: &R, u: &[i32], v: &[i32]) -> Option<Matrix<R>> {
        let Unknowns::Polynomial([m, _]) = self.unknowns(ring, &self.matrices(ring)?)? else { return None };
        let vectors = matrix::krylov(ring.ints(u), m.len(), |w| matrix::apply(ring, &m, w));
        Some(commuting(ring, &m, &matrix::inverse(ring, &vectors)?, ring.ints(v)))
    }

    fn random(&self, index: u64) -> Random {
        Random::new(self.seed << 32 | (index + 1) << 8)
    }

    fn unknowns<R: Residues>(&self, ring: &R, matrices: &[Matrix<R>]) -> Option<Unknowns<R::Elem>> {
        if !self.is_cyclic {
            // The last slice stays out, so that it tests whether the others are enough.
            return Seeds::new(ring, &matrices[..matrices.len() - 1], &mut self.random(0)).map(Unknowns::Seeds);
        }
        let (a, n) = (Lu::new(ring, matrices[0].clone())?, self.system.variables);
        let m = matrix::transpose(&matrices[1].iter().map(|column| a.solve(ring, column)).collect::<Vec<_>>());
        let start = ring.ints(&self.random(0).integers(n, 1 << 20));
        let vectors = matrix::krylov(start, n, |v| matrix::apply(ring, &m, v));
        Lu::new(ring, vectors.clone())?;
        Some(Unknowns::Polynomial([m, vectors]))
    }

    /// Each slice C asks (C·X − Xᵀ·C)·v = 0, for random vectors v.
    fn eliminate<R: Residues>(
        &self,
        ring: &R,
        matrices: &[Matrix<R>],
        unknowns: &Unknowns<R::Elem>,
    ) -> Option<Solutions<R::Elem>> {
        let (n, mut random) = (self.system.variables, self.random(1));
        let mut probe = || ring.ints(&random.integers(n, 1 << 20));
        let mut solutions = Solutions { count: unknowns.count(), span: Echelon::default(), grew: false };
        match unknowns {
            Unknowns::Seeds(seeds) => {
                solutions.add(self.work, ring, seeds.anchors(ring))?;
                for c in matrices {
                    let rank = solutions.span.rank();
                    while solutions.add(self.work, ring, seeds.equations(ring, c, &probe()).into_iter())? {}
                    solutions.grew = solutions.span.rank() > rank;
                }
            }
            // The first two slices ask nothing of a polynomial in M.
            Unknowns::Polynomial([m, _]) => {
                let transposed = matrix::transpose(m);
                for c in &matrices[2..] {
                    let v = probe();
                    let right = matrix::krylov(matrix::apply(ring, c, &v), n, |w| matrix::apply(ring, &transposed, w));
                    let left = matrix::mul(ring, &matrix::krylov(v, n, |w| matrix::apply(ring, m, w)), c);
                    let columns: Vec<_> =
                        left.iter().zip(&right).map(|(l, r)| matrix::difference(ring, l, r)).collect();
                    solutions.grew = solutions.add(self.work, ring, matrix::transpose(&columns).into_iter())?;
                }
            }
        }
        Some(solutions)
    }
}

/// The X that commutes with M and takes u to v. `inverse` is that of the rows u, M·u, …, which X takes to v, M·v, ….
fn commuting<R: Ring>(ring: &R, m: &Matrix<R>, inverse: &Matrix<R>, v: Vec<R::Elem>) -> Matrix<R> {
    let images = matrix::krylov(v, m.len(), |w| matrix::apply(ring, m, w));
    matrix::mul_transposed(ring, &matrix::transpose(&images), inverse)
}

impl<T: Clone + PartialEq> Unknowns<T> {
    fn count(&self) -> usize {
        match self {
            Self::Polynomial([m, _]) => m.len(),
            Self::Seeds(seeds) => seeds.unknowns(),
        }
    }
}

impl<T: Clone> Solutions<T> {
    /// Tells whether one of the equations was new.
    fn add<R: Ring<Elem = T>>(
        &mut self,
        work: &Work,
        ring: &R,
        equations: impl Iterator<Item = Vec<T>>,
    ) -> Option<bool> {
        let mut grew = false;
        for equation in equations {
            // The identity matrix always remains.
            if self.span.rank() + 1 < self.count {
                work.report(WHAT).ok()?;
                grew |= self.span.insert(ring, equation)?;
            }
        }
        Some(grew)
    }
}

#[cfg(test)]
#[path = "equations_tests.rs"]
mod tests;
