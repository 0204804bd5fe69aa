//! Slices and gradients: sums of derivatives at points, over the base field or modulo a prime.

use std::ops::Range;

use malachite_base::num::arithmetic::traits::Reciprocal;
use malachite_q::Rational;

use super::passes::{in_runs, scale_of, scaled_gradient, scaled_hessian};
use super::{Form, System};
use crate::Error;
use crate::algebra::Random;
use crate::algebra::Ring;
use crate::algebra::matrix::Matrix;
use crate::algebra::words::Wide;
use crate::field::residues::Residues;
use crate::field::{self, Field, Scalar};
use crate::modular::Context;
use crate::work::{self, product_cost};

/// The coefficients of each form in another ring.
pub type Coefficients<R> = Vec<Vec<<R as Ring>::Elem>>;

impl System {
    pub fn reduce<R: Residues>(&self, ring: &R) -> Option<Coefficients<R>> {
        self.forms.iter().map(|form| ring.reduce(&form.terms.coefficients)).collect()
    }
}

/// A sum of Hessians. The points go to the forms in turn, so each form has the same number of them.
#[derive(Clone, Debug)]
pub struct Slice {
    pub points: Vec<Vec<i32>>,
}

/// A slice A and a slice B that is its derivative: at each point a, in the direction (aᵢ·βᵢ).
///
/// For a diagonalizable form and one point, the eigenvalues of A⁻¹·B are quotients of two values of a linear
/// form, so they are short whatever the degree.
pub struct Pencil {
    pub slice: Slice,
    pub betas: Slice,
}

impl Slice {
    /// With this many points for each form.
    pub fn random(random: &mut Random, system: &System, points: usize, size: i32) -> Self {
        Self { points: (0..points * system.forms.len()).map(|_| random.integers(system.variables, size)).collect() }
    }

    /// The points of one form.
    fn of_form(&self, system: &System, form: usize) -> impl Iterator<Item = &Vec<i32>> {
        self.points.iter().skip(form).step_by(system.forms.len())
    }

    /// The slice at the signs of its points.
    pub fn signs(mut self) -> Self {
        self.points.iter_mut().flatten().for_each(|x| *x = x.signum());
        self
    }

    /// The slice with its points set to 0 outside the marked variables.
    pub fn within(mut self, support: &[bool]) -> Self {
        let entries = self.points.iter_mut().flat_map(|point| point.iter_mut().zip(support));
        entries.for_each(|(x, &inside)| *x *= i32::from(inside));
        self
    }

    pub fn matrix<R: Residues>(&self, ring: &R, system: &System, coefficients: &Coefficients<R>) -> Option<Matrix<R>> {
        let mut sum = Triangle::new(ring, system.variables);
        for (index, (form, coefficients)) in system.forms.iter().zip(coefficients).enumerate() {
            for point in self.of_form(system, index) {
                sum.add_unscaled(ring, &scaled_hessian(ring, form, coefficients, point, None)[0], point)?;
            }
        }
        Some(sum.full(system.variables))
    }

    /// The matrix over the base field.
    pub fn exact(&self, context: Context, system: &System) -> Result<Matrix<Field>, Error> {
        Ok(Self::all_exact(std::slice::from_ref(self), context, system)?.remove(0))
    }

    /// The same for several.
    pub fn all_exact(slices: &[Self], context: Context, system: &System) -> Result<Vec<Matrix<Field>>, Error> {
        let words = Vec::from_iter(system.forms.iter().map(|form| Words::of(context.field(), form)));
        work::map(slices, system.pass_cost(), |slice| slice.with_words(context, system, &words)).into_iter().collect()
    }

    fn with_words(&self, context: Context, system: &System, words: &[Option<Words>]) -> Result<Matrix<Field>, Error> {
        let (field, n) = (context.field(), system.variables);
        let size = self.points.iter().flatten().map(|x| f64::from(x.unsigned_abs())).fold(1.0, f64::max);
        let growth = f64::from(system.degree()) * size.log2();
        let cost =
            product_cost(context.bits() + growth, growth / 8.0) * work::product([field.degree(), self.points.len()]);
        context.work().charge("computing a slice", system.pass_cost() * cost / 4.0)?;
        context.work().hold("a slice", work::product([n, n + system.degree() as usize]) * (100.0 + growth / 8.0))?;
        let mut sum = Triangle::new(field, n);
        for (index, form) in system.forms.iter().enumerate() {
            let words = words[index].as_ref().filter(|words| words.bits + growth < Wide::EXACT_BITS);
            for point in self.of_form(system, index) {
                let scaled = match words {
                    Some(words) => words.scaled_hessian(field, form, point),
                    None => std::mem::take(&mut scaled_hessian(field, form, &form.terms.coefficients, point, None)[0]),
                };
                sum.add_unscaled(field, &scaled, point).ok_or(Error::GaveUp("computing a slice"))?;
            }
        }
        Ok(sum.full(n))
    }
}

impl Pencil {
    pub fn matrices<R: Residues>(
        &self,
        ring: &R,
        system: &System,
        coefficients: &Coefficients<R>,
    ) -> Option<[Matrix<R>; 2]> {
        let (mut a, mut b) = (Triangle::new(ring, system.variables), Triangle::new(ring, system.variables));
        for (index, (form, coefficients)) in system.forms.iter().zip(coefficients).enumerate() {
            // This gives the forms of different degrees the same eigenvalues.
            let scale = ring.inv(&ring.int(i64::from(form.degree) - 2))?;
            for (point, beta) in self.slice.of_form(system, index).zip(self.betas.of_form(system, index)) {
                let [plain, mut along] = scaled_hessian(ring, form, coefficients, point, Some(beta));
                for ((i, j), (x, y)) in pairs(point.len()).zip(along.iter_mut().zip(&plain)) {
                    let own = ring.mul(y, &ring.int(i64::from(beta[i]) + i64::from(beta[j])));
                    *x = ring.mul(&ring.sub(x, &own), &scale);
                }
                a.add_unscaled(ring, &plain, point)?;
                b.add_unscaled(ring, &along, point)?;
            }
        }
        Some([a.full(system.variables), b.full(system.variables)])
    }
}

/// The lower triangle of a symmetric matrix, row by row.
struct Triangle<T>(Vec<T>);

fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(|i| (0..=i).map(move |j| (i, j)))
}

impl<T: Clone> Triangle<T> {
    fn new<R: Ring<Elem = T>>(ring: &R, n: usize) -> Self {
        Self(vec![ring.zero(); n * (n + 1) / 2])
    }

    fn add_unscaled<R: Residues<Elem = T>>(&mut self, ring: &R, scaled: &[T], point: &[i32]) -> Option<()> {
        let inverses = reciprocals(ring, point)?;
        for ((i, j), (sum, x)) in pairs(point.len()).zip(self.0.iter_mut().zip(scaled)) {
            if !ring.is_zero(x) {
                ring.add_mul(sum, x, &ring.mul(&inverses[i], &inverses[j]));
            }
        }
        Some(())
    }

    fn full(&self, n: usize) -> Vec<Vec<T>> {
        let entry = |i: usize, j: usize| self.0[i.max(j) * (i.max(j) + 1) / 2 + i.min(j)].clone();
        (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect()
    }
}

fn reciprocals<R: Residues>(ring: &R, point: &[i32]) -> Option<Vec<R::Elem>> {
    ring.reduce(&point.iter().map(|&x| field::rational(Rational::from(scale_of(x)).reciprocal())).collect::<Vec<_>>())
}

/// The gradient at a point without zeros.
pub fn gradient<R: Residues>(ring: &R, form: &Form, point: &[i32]) -> Option<Vec<R::Elem>> {
    let part = |run: Range<usize>| {
        Some(scaled_gradient(ring, (form, run.clone(), &ring.reduce(&form.terms.coefficients[run])?), point))
    };
    let mut sums = vec![ring.zero(); point.len()];
    for part in in_runs(form, point.len(), 0, part) {
        ring.add_scaled(&mut sums, &ring.one(), &part?);
    }
    Some(sums.iter().zip(reciprocals(ring, point)?).map(|(sum, inverse)| ring.mul(sum, &inverse)).collect())
}

/// The coefficients of a form as machine integers: one list for each coordinate, over one denominator.
struct Words {
    coordinates: Vec<Vec<i128>>,
    denominator: Rational,
    /// A bound on the bits of every sum of a pass, at a point of signs.
    bits: f64,
}

impl Words {
    fn of(field: &Field, form: &Form) -> Option<Self> {
        let mut common: i64 = 1;
        for x in form.terms.coefficients.iter().flatten().filter(|x| *x.denominator_ref() != 1u32) {
            common = i64::try_from((x * Rational::from(common)).denominator_ref()).ok()?.checked_mul(common)?;
        }
        let denominator = Rational::from(common);
        let whole = |x: &Rational| if common == 1 { field::small(x) } else { field::small(&(x * &denominator)) };
        let coordinate = |i| {
            let mut words = Vec::with_capacity(form.terms.len());
            for a in &form.terms.coefficients {
                words.push(a.get(i).map_or(Some(0), whole)?.into());
            }
            Some(words)
        };
        let coordinates: Vec<Vec<i128>> = (0..field.degree()).map(coordinate).collect::<Option<_>>()?;
        let total: f64 = coordinates.iter().flatten().map(|x| x.unsigned_abs() as u64 as f64).sum();
        Some(Self { coordinates, denominator, bits: total.max(1.0).log2() + 2.0 * f64::from(form.degree).log2() })
    }

    fn scaled_hessian(&self, field: &Field, form: &Form, point: &[i32]) -> Vec<Scalar> {
        let parts: Vec<_> =
            self.coordinates.iter().map(|words| scaled_hessian(&Wide, form, words, point, None)).collect();
        let entry = |i: usize| field.element(parts.iter().map(|part| Rational::from(part[0][i]) / &self.denominator));
        (0..parts[0][0].len()).map(entry).collect()
    }
}
