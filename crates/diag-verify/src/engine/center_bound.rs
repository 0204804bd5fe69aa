//! Bounds the dimension of the center of some slices, modulo a prime, without an unknown for each entry of X.
//!
//! Let A be an invertible combination of the slices. A solution X commutes with each quotient A⁻¹·C. So it is fixed by
//! its values on a few seeds, from which the quotients reach a basis. One seed is the rule.
//!
//! If A is singular, it is patched: A + E is invertible, where E has a 1 on the diagonal for each dimension of the
//! kernel. For b′ = (A + E)⁻¹·C·b, a solution then has (A + E)·X·b′ = C·X·b + (E·X − Xᵀ·E)·b′. So the rows of X in
//! which E is not 0 are unknowns too.

#![expect(clippy::arithmetic_side_effects, reason = "residues are below 2³², and twice a size's square is checked")]

use std::rc::Rc;

use diag_check::internal::{Result, at, at_mut};

use crate::arithmetic::matrix::Matrix;
use crate::arithmetic::modular::{Prime, Row, Span, unit};

/// Whether the k×k matrices X with A·X symmetric for each symmetric slice A form a space of at most this dimension.
pub(super) fn is_at_most(prime: &Prime, k: usize, slices: &[Rc<Matrix>], dimension: usize) -> Result<bool> {
    ensure!(Limit: k.checked_mul(2 * k).is_some(), "a piece of size {k} is too large for this machine")?;
    let _memory = prime.meter.lease([8, k, k, slices.len() + 8])?;
    prime.meter.foresee([20, k, k, k])?;
    let slices = slices.iter().map(|a| prime.rows(a)).collect::<Result<Vec<_>>>()?;
    let candidates = Candidates::new(prime, k, &slices)?;
    let (needed, mut span) = (candidates.unknowns().saturating_sub(dimension), Span::new(prime)?);
    span.foresee(needed, candidates.unknowns())?;

    // The candidates that solve all these equations are the solutions, each once.
    let rows = (0..candidates.patched.len()).flat_map(|row| (0..k).map(move |j| (row, j)));
    let pairs = (0..k).flat_map(|i| slices.iter().flat_map(move |slice| (i + 1..k).map(move |j| (slice, i, j))));
    let rows = rows.map(|(row, j)| candidates.has_its_row(row, j));
    let mut equations = rows.chain(pairs.map(|(slice, i, j)| candidates.is_symmetric(slice, i, j)));
    while span.rank() < needed {
        let Some(equation) = equations.next() else { return Ok(false) };
        span.insert(equation?)?;
    }
    Ok(true)
}

/// A matrix X that is linear in the unknowns, and takes the value of each solution.
///
/// The unknowns come in parts of k: the patched rows of X, then its values on the seeds. An equation is a row of their
/// coefficients.
struct Candidates<'a> {
    prime: &'a Prime,
    /// (A + E)⁻¹, which is symmetric.
    inverse: Vec<Row>,
    /// Where E is 1.
    patched: Vec<usize>,
    /// The basis b₀, b₁, …
    basis: Vec<(Row, Origin<'a>)>,
    parts: usize,
}

#[derive(Clone, Copy)]
enum Origin<'a> {
    /// X·b is this part of the unknowns.
    Seed(usize),
    /// The quotient of a slice, times an earlier vector of the basis.
    Image(&'a [Row], usize),
}

impl<'a> Candidates<'a> {
    fn new(prime: &'a Prime, k: usize, slices: &'a [Vec<Row>]) -> Result<Self> {
        // These stand in for generic numbers. A bad one costs time, and changes no result.
        let next = |x: &u64| Some(x.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(1));
        let mut generic = std::iter::successors(Some(u64::MAX), next).map(|x| (x >> 32) % prime.p);
        let mut a = vec![vec![0; k]; k];
        for (slice, factor) in slices.iter().zip(&mut generic) {
            a.iter_mut().zip(slice).try_for_each(|(sum, row)| prime.add_scaled(sum, factor, row))?;
        }
        // In a symmetric matrix, the rows of a basis have an invertible principal minor. Its Schur complement becomes I.
        let (mut span, mut patched) = (Span::new(prime)?, Vec::new());
        for (i, row) in a.iter_mut().enumerate() {
            if !span.insert(row.clone())? {
                prime.add_scaled(row, 1, &unit(i, k))?;
                patched.push(i);
            }
        }
        let Some(inverse) = prime.invert(&a)? else { return fail!(Wrong, "a slice is not symmetric") };

        let mut this = Self { prime, inverse, parts: patched.len(), patched, basis: Vec::new() };
        let seeds = (0..k).map(|_| Row::from_iter(generic.by_ref().take(k)));
        this.spin(seeds.chain((0..k).map(|i| unit(i, k))), slices).map(|()| this)
    }

    /// Finds the basis. Breadth first, each vector is only a few steps from its seed.
    fn spin(&mut self, seeds: impl Iterator<Item = Row>, slices: &'a [Vec<Row>]) -> Result {
        let (prime, k, mut span) = (self.prime, self.inverse.len(), Span::new(self.prime)?);
        for seed in seeds {
            if span.rank() == k || !span.insert(seed.clone())? {
                continue;
            }
            let mut parent = self.basis.len();
            self.basis.push((seed, Origin::Seed(self.parts)));
            self.parts += 1;
            while parent < self.basis.len() && span.rank() < k {
                for slice in slices {
                    let image = prime.apply(&self.inverse, &prime.apply(slice, &at(&self.basis, parent)?.0)?)?;
                    if span.insert(image.clone())? {
                        self.basis.push((image, Origin::Image(slice, parent)));
                    }
                }
                parent += 1;
            }
        }
        Ok(())
    }

    fn unknowns(&self) -> usize {
        self.parts * self.inverse.len()
    }

    /// Adds a multiple of a vector to the coefficients of one part of the unknowns.
    fn add(&self, equation: &mut [u64], part: usize, factor: u64, vector: &[u64]) -> Result {
        self.prime.add_scaled(equation.get_mut(part * vector.len()..).unwrap_or_default(), factor, vector)
    }

    /// Adds factor·y·X·bⱼ to an equation, going back from bⱼ to its seed.
    fn add_entry(&self, equation: &mut [u64], factor: u64, mut y: Row, mut j: usize) -> Result {
        let (prime, p) = (self.prime, self.prime.p);
        loop {
            let (b, slice) = match at(&self.basis, j)? {
                (_, Origin::Seed(part)) => return self.add(equation, *part, factor, &y),
                (b, Origin::Image(slice, parent)) => {
                    j = *parent;
                    (b, slice)
                }
            };
            let z = prime.apply(&self.inverse, &y)?;
            for (part, &row) in self.patched.iter().enumerate() {
                self.add(equation, part, factor * at(&z, row)? % p, b)?;
                self.add(equation, part, (p - factor) * at(b, row)? % p, &z)?;
            }
            y = prime.apply(slice, &z)?;
        }
    }

    /// The equation that a patched row of X has the same product with bⱼ as its part of the unknowns.
    fn has_its_row(&self, part: usize, j: usize) -> Result<Row> {
        let (mut equation, mut y) = (vec![0; self.unknowns()], vec![0; self.inverse.len()]);
        *at_mut(&mut y, *at(&self.patched, part)?)? = 1;
        self.add_entry(&mut equation, 1, y, j)?;
        self.add(&mut equation, part, self.prime.p - 1, &at(&self.basis, j)?.0).map(|()| equation)
    }

    /// The equation bᵢ·C·X·bⱼ = bⱼ·C·X·bᵢ.
    fn is_symmetric(&self, slice: &[Row], i: usize, j: usize) -> Result<Row> {
        let mut equation = vec![0; self.unknowns()];
        for (factor, left, right) in [(1, i, j), (self.prime.p - 1, j, i)] {
            self.add_entry(&mut equation, factor, self.prime.apply(slice, &at(&self.basis, left)?.0)?, right)?;
        }
        Ok(equation)
    }
}

#[cfg(test)]
mod tests {
    use diag_check::internal::Engine;

    use super::*;
    use crate::arithmetic::tests::{below, rationals, seeds};

    /// With an unknown for each entry.
    fn plain_dimension(prime: &Prime, k: usize, slices: &[Vec<Row>]) -> usize {
        let mut span = Span::new(prime).unwrap();
        for (a, i, j) in slices.iter().flat_map(|a| (0..k).flat_map(move |i| (0..i).map(move |j| (a, i, j)))) {
            let mut equation = vec![0; k * k];
            for l in 0..k {
                (equation[l * k + j], equation[l * k + i]) = (a[i][l], (prime.p - a[j][l]) % prime.p);
            }
            span.insert(equation).unwrap();
        }
        k * k - span.rank()
    }

    /// Sparse slices are often singular, and small primes make the generic numbers bad ones.
    #[test]
    fn the_dimension_is_that_of_all_the_equations() {
        let ring = rationals();
        for (p, mut g) in [2, 3, 1009, 4_294_967_291].into_iter().cycle().zip(seeds(600)) {
            let (prime, k, odds) = (Prime::new(&ring.meter, p), 1 + below(&mut g, 7) as usize, 1 + below(&mut g, 6));
            let mut slices = vec![vec![vec![0; k]; k]; below(&mut g, 5) as usize];
            for a in &mut slices {
                for (i, j) in (0..k).flat_map(|i| (0..=i).map(move |j| (i, j))) {
                    a[i][j] = if below(&mut g, odds) == 0 { u64::from(p - 1 - below(&mut g, p.min(4))) } else { 0 };
                    a[j][i] = a[i][j];
                }
            }
            let row =
                |row: &Row| Ok((row.iter().map(|&x| ring.integer(x.into())).enumerate().collect(), ring.integer(1)));
            let matrices = Vec::from_iter(slices.iter().map(|a| ring.matrix(k, a.iter().map(row)).unwrap()));
            let dimension = plain_dimension(&prime, k, &slices);
            assert_eq!(
                [dimension - 1, dimension].map(|it| is_at_most(&prime, k, &matrices, it).unwrap()),
                [false, true]
            );
        }
    }

    /// Each pencil of the first has repeated eigenvalues, and each combination of the second is singular.
    #[test]
    fn the_unknowns_are_few_without_a_cyclic_or_an_invertible_slice() {
        let prime = Prime::new(&rationals().meter, 1_000_003);
        for (height, width, parts) in [(10, 10, 1), (10, 11, 2)] {
            let (mut g, k) = (seeds(1).next().unwrap(), height + width);
            let mut slices = vec![vec![vec![0; k]; k]; 3];
            for a in &mut slices {
                for (i, j) in (0..height).flat_map(|i| (height..k).map(move |j| (i, j))) {
                    a[i][j] = below(&mut g, 1000).into();
                    a[j][i] = a[i][j];
                }
            }
            assert_eq!(Candidates::new(&prime, k, &slices).unwrap().parts, parts);
        }
    }
}
