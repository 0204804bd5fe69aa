//! Rounds the singular vectors of one matrix, and bounds what the verifier will find for them.
//!
//! Each product in floats comes with a bound on its rounding. Where that would cost much, the product is made exactly.

use diag_float::{Complex, Matrix, Number, Svd, norm_squared};
use diag_format::{Vector, v2};

use crate::Error;
use crate::nearest::exact::decimal::Decimal;
use crate::nearest::exact::gaussian::{Gaussian, number};
use crate::nearest::tensor::layout::{Cell, unfold};
use crate::nearest::tensor::product_cost;
use crate::nearest::wide::Wide;
use crate::work::{self, Work};

pub const WHAT: &str = "proving a lower bound";

/// More than the relative rounding of a Gram matrix.
const SLACK: f64 = 1e-8;
/// The digits of a square, and of a scale.
const DIGITS: usize = 7;

/// One matrix of a flattening, in orthonormal coordinates and for a form of norm 1.
pub struct Sheet<'a, T> {
    pub cells: &'a [Cell],
    pub coordinates: &'a [T],
    pub svd: &'a Svd<T>,
    /// For each column: its index in a vector of the certificate, and the root of its multinomial.
    pub operators: Vec<(usize, f64)>,
    /// For each row, the root of its multinomial.
    pub images: Vec<f64>,
    /// How many roundings lie behind an entry, at most.
    pub roundings: usize,
    /// The tensor's entries for `coordinates`, in Gaussian integers of these bits. 1 stands for `unit` of them.
    pub entries: &'a dyn Fn() -> std::borrow::Cow<'a, [Gaussian]>,
    pub bits: f64,
    pub unit: Wide,
}

/// The singular values that are more than rounding.
pub fn significant(values: &[f64]) -> &[f64] {
    &values[..values.iter().take_while(|&&value| value > 2e-15 * values[0] && value > 1e-100).count()]
}

/// Integer vectors with their denominators, whose Gram matrix is ⪯ I by dominance.
pub struct Rounded<T> {
    /// The coefficients of operators, which are coordinates times roots.
    pub numerators: Matrix<T>,
    pub denominators: Vec<f64>,
    pub coordinates: Matrix<T>,
}

impl<T: Number> Rounded<T> {
    /// From nearly orthonormal columns, each to its own number of bits.
    pub fn new(vectors: &Matrix<T>, roots: &[f64], bits: &[u32]) -> Self {
        let unit = |j: usize| (1u64 << bits[j].min(52)) as f64;
        let round = |z: Complex| T::nearest(Complex::new(z.re.round(), z.im.round()));
        let numerators =
            Matrix::from_fn(roots.len(), bits.len(), |i, j| round(vectors[(i, j)].times(roots[i] * unit(j)).into()));
        let over = |denominator: &dyn Fn(usize) -> f64| {
            Matrix::from_fn(roots.len(), bits.len(), |i, j| numerators[(i, j)].times(1.0 / roots[i] / denominator(j)))
        };
        let first = over(&unit);
        let gram = first.dots(&first);
        let longest = (0..bits.len()).map(|j| gram.column(j).iter().map(|&x| taxicab(x)).sum()).fold(0.0, f64::max);
        let denominators = Vec::from_iter((0..bits.len()).map(|j| (unit(j) * (longest + SLACK).sqrt()).ceil()));
        Self { coordinates: over(&|j| denominators[j]), numerators, denominators }
    }

    /// `index` gives the certificate's index for each row.
    pub fn encode(&self, j: usize, index: impl Fn(usize) -> usize) -> Vector {
        let entry = |(i, &x): (usize, &T)| {
            let text = match x.into() {
                Complex { re, im: 0.0 } if re.abs() < 1e18 => (re as i64).to_string(),
                z => [Gaussian::nearest(z)].map(|z| number(&z.re, &z.im)).concat(),
            };
            (index(i) as u32, text)
        };
        let entries = self.numerators.column(j).iter().enumerate().filter(|(_, x)| **x != T::default()).map(entry);
        Vector { denominator: (self.denominators[j] as u64).to_string(), entries: entries.collect() }
    }
}

/// |Re x| + |Im x|, which the verifier takes for |x|.
fn taxicab(x: impl Into<Complex>) -> f64 {
    x.into().l1_norm()
}

impl<T: Number> Sheet<'_, T> {
    /// Each vector that proves something, with its square as a float. No bound will leave out more than `rank` of them.
    pub fn singulars(&self, work: &Work, rank: usize) -> Result<Vec<(f64, v2::Singular)>, Error> {
        let (mut values, sizes) = (significant(&self.svd.values), [self.images.len(), self.operators.len()]);
        // A large matrix gives up a little of its bound for shorter numbers, and for fewer of the costly least vectors.
        let is_small = work::product([sizes[0], sizes[1], values.len()]) < 1e4;
        let (least_bits, tolerated) = if is_small { (28, 1e-6) } else { (11 + values.len().max(1).ilog2(), 0.02) };
        let mut spare = if is_small { 0.0 } else { 0.2 * tolerated * norm_squared(values.get(rank..).unwrap_or(&[])) };
        while let Some((last, rest)) = values.split_last().filter(|(last, _)| last.squared() < spare) {
            (spare, values) = (spare - last.squared(), rest);
        }
        let count = values.len();
        work.charge(WHAT, 4.0 * product_cost::<T>([sizes[0] + 500, sizes[1], count]))?;
        // An error in a vector is stretched by the largest singular value, and must stay small beside its own.
        let bits = Vec::from_iter(values.iter().map(|value| least_bits + ((values[0] / value) as u64).ilog2()));
        let rounded = Rounded::new(&self.svd.right, &Vec::from_iter(self.operators.iter().map(|it| it.1)), &bits);

        let mut images = unfold(self.cells, self.coordinates, sizes[0], sizes[1]).times(&rounded.coordinates);
        // Entry by entry the matrix is below one of norm √6, and a complex product rounds less than three times as much.
        let rounding = (sizes[1] + self.roundings) as f64 * f64::EPSILON * if T::IS_REAL { 1.3 } else { 4.0 };
        let mut errors = Vec::from_iter(values.iter().map(|value| 2.0 * rounding / value));
        let first_exact = errors.partition_point(|error| error * count as f64 <= 2.0 * tolerated);
        if first_exact < count {
            work.charge(
                WHAT,
                work::product([count - first_exact, self.cells.len()]) * work::product_cost(self.bits, 64.0) / 2.0,
            )?;
            let entries = (self.entries)();
            (first_exact..count).for_each(|j| self.exact_image(&rounded, j, &entries, images.column_mut(j)));
            errors[first_exact..].fill(self.roundings as f64 * f64::EPSILON);
        }
        let lengths = Vec::from_iter((0..count).map(|j| norm_squared(images.column(j)).sqrt()));
        (0..first_exact).for_each(|j| errors[j] = rounding / lengths[j]);
        images.normalize();
        let (cosines, widening) = (images.dots(&images), if T::IS_REAL { 1.0 } else { 1.5 });
        let overlap = |i: usize, j: usize| {
            let error = errors[i] + errors[j] + errors[i] * errors[j];
            widening * error + if i == j { SLACK } else { 1.000_01 * taxicab(cosines[(i, j)]) }
        };

        // The least vectors go while they overlap the others so much that they cost more than they prove.
        let mut losses = Vec::from_iter((0..count).map(|j| (0..count).map(|i| overlap(i, j)).sum::<f64>().min(1e3)));
        while losses.iter().zip(&lengths).any(|(loss, length)| *loss > 0.4 || !length.is_normal()) {
            let kept = losses.len() - 1;
            losses = Vec::from_iter((0..kept).map(|j| (0..kept).map(|i| overlap(i, j)).sum::<f64>().min(1e3)));
        }
        let singular = |(j, loss): (usize, f64)| {
            let square = Decimal::below(lengths[j] * lengths[j] * (1.0 - 1.000_01 * loss), DIGITS);
            let scale = (Decimal::of(lengths[j].recip(), Some(DIGITS)).rational()
                * malachite_q::Rational::from(10_000_000))
            .to_string();
            (square.float(), v2::Singular::new(square.text(), scale, rounded.encode(j, |i| self.operators[i].0)))
        };
        Ok(losses.into_iter().enumerate().map(singular).collect())
    }

    fn exact_image(&self, rounded: &Rounded<T>, j: usize, entries: &[Gaussian], image: &mut [T]) {
        let signed = |&x: &T| [x, -x].map(|x| Gaussian::nearest(x.into()));
        let (vector, mut sums) =
            (Vec::from_iter(rounded.numerators.column(j).iter().map(signed)), vec![Gaussian::default(); image.len()]);
        for cell in self.cells {
            let coefficient = &vector[cell.operator as usize][usize::from(cell.factor.is_sign_negative())];
            sums[cell.image as usize].add_product(coefficient, &entries[cell.term as usize]);
        }
        let unit = self.unit.times(rounded.denominators[j].into());
        for ((x, sum), &root) in image.iter_mut().zip(sums).zip(&self.images) {
            let [re, im] = [sum.re, sum.im].map(|part| Wide::of_integer(&part).times(root.into()).over(unit).float());
            *x = T::nearest(Complex::new(re, im));
        }
    }
}
