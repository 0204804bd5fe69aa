//! The Koszul flattening along a random frame of directions, with as many of its matrices as are needed.

use std::sync::Arc;

use diag_float::{Matrix, Number, Svd};
use diag_format::v2;

use super::witness::{Rounded, Sheet, WHAT, significant};
use crate::Error;
use crate::algebra::Random;
use crate::nearest::exact::Exact;
use crate::nearest::exact::gaussian::Gaussian;
use crate::nearest::tensor::koszul::Koszul;
use crate::nearest::tensor::layout::unfold;
use crate::nearest::tensor::monomials::Monomial;
use crate::nearest::tensor::{Tensor, decomposition_cost, random_columns};
use crate::work::{self, Work};

/// The most entries in the vectors of all matrices. It keeps a certificate below about 100 MB.
const MOST_ENTRIES: usize = 4_000_000;

pub struct Frame<T> {
    pub koszul: Arc<Koszul>,
    pub directions: Rounded<f64>,
    /// For each triple so far: the derivatives along it, and its matrix's decomposition.
    matrices: Vec<(Vec<T>, Svd<T>)>,
}

impl<T: Number> Frame<T> {
    pub fn new(work: &Work, koszul: Arc<Koszul>, n: usize, random: &mut Random) -> Result<Self, Error> {
        let triples = (n / 3).min((MOST_ENTRIES / koszul.shape().1.pow(2)).max(1));
        work.charge(WHAT, decomposition_cost::<f64>(n, 3 * triples))?;
        let frame = random_columns::<f64>(random, n, 3 * triples).svd(true, false).ok_or(Error::GaveUp(WHAT))?.left;
        let directions =
            Rounded::new(&frame, &vec![1.0; n], &vec![if n < 10 { 20 } else { 9 + n.ilog2() }; 3 * triples]);
        Ok(Self { koszul, directions, matrices: Vec::new() })
    }

    /// How many matrices it has, and how many it could have.
    pub fn progress(&self) -> (usize, usize) {
        (self.matrices.len(), self.directions.denominators.len() / 3)
    }

    pub fn extend(&mut self, work: &Work, tensor: &Tensor<T>, more: usize) -> Result<(), Error> {
        let ((have, all), (images, operators)) = (self.progress(), self.koszul.shape());
        let triples = Vec::from_iter((have..all).take(more));
        let cost = triples.len() as f64
            * (decomposition_cost::<T>(images, operators) + 10.0 * self.koszul.first.cells.len() as f64);
        work.charge(WHAT, cost)?;
        let (koszul, directions, coordinates) = (&*self.koszul, &self.directions.coordinates, &tensor.coordinates);
        let matrices = work::map(&triples, cost / 10.0, |triple| {
            work.report(WHAT)?;
            let derivatives = koszul.derivatives(coordinates, &directions.select(3 * triple..3 * triple + 3));
            let svd = unfold(&koszul.cells, &derivatives, images, operators).svd(false, true);
            Ok((derivatives, svd.ok_or(Error::GaveUp(WHAT))?))
        });
        matrices.into_iter().try_for_each(|matrix| matrix.map(|matrix| self.matrices.push(matrix)))
    }

    /// About the squared distance that it proves.
    pub fn estimate(&self, powers: usize) -> f64 {
        let rest =
            self.matrices.iter().flat_map(|(_, svd)| significant(&svd.values).iter().skip(powers.saturating_mul(2)));
        rest.map(|value| value * value / 2.0).sum()
    }

    /// The vectors of each matrix, for at most this many powers. `terms` are the tensor's monomials.
    pub fn singulars(
        &self,
        work: &Work,
        exact: &Exact,
        terms: &[Monomial],
        powers: usize,
    ) -> Result<Vec<Vec<(f64, v2::Singular)>>, Error> {
        let Koszul { first, middle, cells } = &*self.koszul;
        let cost = work::product([100, self.matrices.len(), cells.len()]);
        let singulars =
            work::map(&Vec::from_iter(self.matrices.iter().enumerate()), cost, |(triple, (coordinates, svd))| {
                let sheet = Sheet {
                    cells,
                    coordinates,
                    svd,
                    operators: middle.operators.roots.repeat(3).into_iter().enumerate().collect(),
                    images: middle.images.roots.repeat(3),
                    roundings: first.operators.len() + 8 * first.images.degree as usize + 20,
                    entries: &|| self.exact_derivatives(exact.entries(terms), *triple).into(),
                    bits: exact.bits + 32.0,
                    // All directions have the same denominator.
                    unit: exact.norm_of_entries().times(self.directions.denominators[0].into()),
                };
                sheet.singulars(work, powers.saturating_mul(2))
            });
        singulars.into_iter().collect()
    }

    fn exact_derivatives(&self, entries: &[Gaussian], triple: usize) -> Vec<Gaussian> {
        let (first, u): (_, &Matrix<f64>) = (&self.koszul.first, &self.directions.numerators);
        let mut derivatives = vec![Gaussian::default(); 3 * first.images.len()];
        for (cell, j) in first.cells.iter().flat_map(|cell| (0..3).map(move |j| (cell, j))) {
            let factor = Gaussian::real(u[(first.variable(cell), 3 * triple + j)] as i64);
            derivatives[j * first.images.len() + cell.image as usize]
                .add_product(&factor, &entries[cell.term as usize]);
        }
        derivatives
    }
}
