//! Completing squares, by Lagrange's method.
//!
//! Let A be the Hessian. The method finds vectors Cⱼ with Cᵢᵀ·A·Cⱼ = 0 for i ≠ j. They are the columns of P⁻¹, and
//! the rows of P are the multiples Bⱼ of A·Cⱼ. Their entries are minors of A, so nothing has to be inverted.

use malachite_base::num::arithmetic::traits::{DivExact, Lcm};
use malachite_base::num::basic::traits::One;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::natural::Natural;
use malachite_q::Rational;

use crate::algebra::matrix::{self, Matrix};
use crate::algebra::{Ring, poly};
use crate::diagonal::answer::basis::Basis;
use crate::diagonal::answer::shortcuts::Reducible;
use crate::diagonal::answer::{Decomposition, costs};
use crate::error::{Attempt, OrRetry};
use crate::field::residues::Residues;
use crate::field::{self, Field, Scalar, Scaled};
use crate::form::System;
use crate::form::blocks::Block;
use crate::form::slices::Slice;
use crate::modular::Context;
use crate::modular::lift::{confirm, lift, lift_rows};
use crate::modular::primes::job;
use crate::work;

pub const WHAT: &str = "completing squares";

/// An answer that so few primes give can be far shorter than the minors.
const FEW_PRIMES: usize = 4;

const COLUMNS_AT_ONCE: usize = 32;

/// Each column of P⁻¹ has a denominator of its own, and a certificate has one for each row. Where a common one would
/// have more bits than this, they go into the rows of P instead.
const LONGEST_DENOMINATOR: u64 = 4096;

/// A confirmed decomposition of one quadratic form.
pub fn complete(context: Context, system: &System) -> Attempt<Decomposition> {
    let (field, n) = (context.field(), system.variables);
    context.work().allow_more(WHAT, context.cost(work::product([n, n, n])))?;
    let a = Slice { points: vec![vec![1; n]] }.exact(context, system)?;
    let Vectors { pivots, rows, columns } = Vectors::find(context, &a)?;
    let (weights, products) = weigh(context, &a, &rows, &columns)?;
    let block = |(row, weight)| Block { weights: vec![vec![weight]], ..Block::linear(field, row) };
    let basis = basis(context, pivots, columns, products)?;
    Ok(Decomposition { blocks: rows.into_iter().zip(weights).map(block).collect(), basis })
}

/// A·C and C.
type Pair<T> = [Vec<T>; 2];

/// Lagrange's method under way.
struct Elimination<'a, R: Ring> {
    ring: &'a R,
    a: &'a Matrix<R>,
    /// For each variable, its entry in each A·Cⱼ and in each Cⱼ so far. Trailing zeros may be missing.
    images: Matrix<R>,
    vectors: Matrix<R>,
    /// Each 1/(Cⱼᵀ·A·Cⱼ).
    reciprocals: Vec<R::Elem>,
    /// The diagonal of what remains of A.
    diagonal: Vec<R::Elem>,
    /// The variables whose rows are 0 in what remains.
    is_done: Vec<bool>,
}

impl<R: Ring> Elimination<'_, R> {
    /// A·C and C, for the sum of these unit vectors made orthogonal to all earlier C.
    fn orthogonalize(&self, support: &[usize]) -> Pair<R::Elem> {
        let ring = self.ring;
        let along = support.iter().fold(Vec::new(), |sum, &i| poly::add(ring, &sum, &self.images[i]));
        let shares: Vec<_> = along.iter().zip(&self.reciprocals).map(|(x, y)| ring.mul(x, y)).collect();
        let first = shares.iter().position(|x| !ring.is_zero(x)).unwrap_or(0);
        let less =
            |own, earlier: &[_]| ring.sub(&own, &ring.dot(earlier.get(first..).unwrap_or(&[]), &shares[first..]));
        let image = |x: usize| match self.is_done[x] {
            true => ring.zero(),
            false => less(support.iter().fold(ring.zero(), |sum, &i| ring.add(&sum, &self.a[i][x])), &self.images[x]),
        };
        let vector = |x: usize| less(ring.int(support.contains(&x).into()), &self.vectors[x]);
        [(0..self.a.len()).map(image).collect(), (0..self.a.len()).map(vector).collect()]
    }

    /// Takes away the square of A·C. Returns A·C, C and Cᵀ·A·C.
    fn take(&mut self, support: &[usize]) -> Option<(Pair<R::Elem>, R::Elem)> {
        let (ring, [image, vector], j) = (self.ring, self.orthogonalize(support), self.reciprocals.len());
        let value = support.iter().fold(ring.zero(), |sum, &i| ring.add(&sum, &image[i]));
        let reciprocal = ring.inv(&value)?;
        for (table, entries) in [(&mut self.images, &image), (&mut self.vectors, &vector)] {
            for (list, x) in table.iter_mut().zip(entries).filter(|(_, x)| !ring.is_zero(x)) {
                list.resize(j, ring.zero());
                list.push(x.clone());
            }
        }
        for (entry, x) in self.diagonal.iter_mut().zip(&image) {
            *entry = ring.sub(entry, &ring.mul(&ring.mul(x, x), &reciprocal));
        }
        self.reciprocals.push(reciprocal);
        Some(([image, vector], value))
    }
}

/// Each Bⱼ backwards and its Cⱼ, then a vector of the kernel for each variable that is no pivot, then the pivots.
///
/// They lack their trailing zeros. With `by_minors` they are integers if A is, and else Bⱼ starts with 1 and Bⱼ·Cⱼ = 1.
fn eliminate<R: Ring>(ring: &R, a: &Matrix<R>, by_minors: bool) -> Option<Matrix<R>> {
    let (n, diagonal) = (a.len(), (0..a.len()).map(|i| a[i][i].clone()).collect());
    let (images, vectors, is_done) = (vec![Vec::new(); n], vec![Vec::new(); n], vec![false; n]);
    let mut state = Elimination { ring, a, images, vectors, reciprocals: Vec::new(), diagonal, is_done };
    let (mut found, mut pivots, mut minor) = (Vec::new(), Vec::new(), ring.one());
    let first_nonzero = |row: &[R::Elem]| row.iter().position(|x| !ring.is_zero(x));
    while let Some(i) = first_nonzero(&state.diagonal).or_else(|| state.is_done.iter().position(|done| !done)) {
        // Where the diagonal is 0, a product of two variables gives two squares.
        let supports = if ring.is_zero(&state.diagonal[i]) {
            first_nonzero(&state.orthogonalize(&[i])[0]).map_or(Vec::new(), |j| vec![vec![i, j], vec![i]])
        } else {
            vec![vec![i]]
        };
        for support in &supports {
            let ([mut image, vector], value) = state.take(support)?;
            let lead = &image[first_nonzero(&image)?];
            let scales = match by_minors {
                true => [minor.clone(), minor.clone()],
                false => [ring.inv(lead)?, ring.mul(lead, &ring.inv(&value)?)],
            };
            image.reverse();
            found.extend([ring.scaled(&image, &scales[0]), ring.scaled(&vector, &scales[1])]);
            minor = if by_minors { ring.mul(&minor, &value) } else { minor };
        }
        let taken = supports.first().map_or(&[][..], Vec::as_slice);
        pivots.extend_from_slice(taken);
        taken.iter().chain([&i]).for_each(|&x| state.is_done[x] = true);
    }
    pivots.sort_unstable();
    let kernel = matrix::complement(&pivots, n).into_iter().map(|x| ring.scaled(&state.orthogonalize(&[x])[1], &minor));
    let marks = matrix::spread(ring, vec![ring.one(); pivots.len()], &pivots, n);
    Some(found.into_iter().chain(kernel).chain([marks]).map(|row| poly::trimmed(ring, row)).collect())
}

/// What the method has found, with integer coordinates. It is not confirmed.
struct Vectors {
    pivots: Vec<usize>,
    /// The Bⱼ.
    rows: Matrix<Field>,
    /// The Cⱼ and then the vectors of the kernel, without trailing zeros.
    columns: Matrix<Field>,
}

impl Vectors {
    fn find(context: Context, a: &Matrix<Field>) -> Attempt<Self> {
        let (field, n, reducible) = (context.field(), a.len(), Reducible::new(a));
        let operations = work::product([n, n, n / 2 + 20]);
        let short = job!(|ring| eliminate(ring, &reducible.reduce(ring)?, false));
        let mut lifted = match lift_rows(context, WHAT, operations, FEW_PRIMES, short)? {
            Some(lifted) => lifted,
            None => {
                let context = costs::foresee(context, WHAT, a, 1.0, [operations, work::product([n, n])])?;
                lift!(context, WHAT, operations, |ring| eliminate(ring, &reducible.reduce(ring)?, field.degree() == 1))?
            }
        };
        let marks = lifted.pop().or_retry()?.entries;
        let pivots = Vec::from_iter((0..marks.len()).filter(|&i| !marks[i].is_empty()));
        (lifted.len() == n + pivots.len()).or_retry()?;

        let (mut rows, mut columns) = (Vec::new(), Vec::new());
        for (index, Scaled { entries, .. }) in lifted.into_iter().enumerate() {
            if index < 2 * pivots.len() && index % 2 == 0 {
                let mut row = poly::padded(field, entries, n);
                row.reverse();
                rows.push(field::reduced(row));
            } else {
                columns.push(field::reduced(entries));
            }
        }
        Ok(Self { pivots, rows, columns })
    }
}

/// Confirms A·Cⱼ = 2·wⱼ·sⱼ·Bⱼ with sⱼ = Bⱼ·Cⱼ, that Bᵢ·Cⱼ = 0 for i > j, and that A kills the other columns.
///
/// As Cᵢᵀ·A·Cⱼ is symmetric, Bᵢ·Cⱼ is then 0 for all i ≠ j, and f = Σ wⱼ·(Bⱼ·x)². Returns the wⱼ and the sⱼ.
fn weigh(
    context: Context,
    a: &Matrix<Field>,
    rows: &Matrix<Field>,
    columns: &Matrix<Field>,
) -> Attempt<(Vec<Scalar>, Vec<Rational>)> {
    let (field, n) = (context.field(), a.len());
    let context = context.about(rows.iter().chain(columns).flatten());
    context.work().charge(WHAT, work::product([n, n, n]) + context.exact_cost(10.0 * n as f64))?;
    let starts: Option<Vec<_>> = rows.iter().map(|row| row.iter().position(|x| !x.is_empty())).collect();
    let starts = starts.or_retry()?;
    let examine = |j: usize| {
        let times = |i: usize| field.dot(&rows[i][starts[i]..], columns[j].get(starts[i]..).unwrap_or(&[]));
        let product = times(j);
        (product.len() == 1 && (j + 1..rows.len()).all(|i| times(i).is_empty())).then_some(())?;
        let factor = field.mul(&field.dot(&a[starts[j]], &columns[j]), &field.inv(&rows[j][starts[j]])?);
        let weight = field.mul(&factor, &field.inv(&field.add(&product, &product))?);
        (!weight.is_empty()).then(|| (factor, (weight, field::constant(&product).clone())))
    };
    let examined = work::map_range(rows.len(), work::product([n, n, n]), examine);
    let (factors, results): (Vec<_>, (Vec<_>, Vec<_>)) = examined.into_iter().collect::<Option<_>>().or_retry()?;

    let (growth, reducible) = (field::height(a.iter().flatten()) + field::table_height(field), Reducible::new(a));
    // The columns grow in length, so each few of them have their own number of primes.
    for first in (0..n).step_by(COLUMNS_AT_ONCE) {
        let range = |length: usize| first.min(length)..(first + COLUMNS_AT_ONCE).min(length);
        let (columns, rows, factors) = (&columns[range(n)], &rows[range(rows.len())], &factors[range(rows.len())]);
        let longest = columns.iter().chain(rows).map(field::log2_norm).fold(0.0, f64::max);
        let bits = longest + growth + factors.iter().map(|factor| field::height([factor])).fold(1.0, f64::max) + 1.0;
        let operations = columns.iter().map(|column| work::product([n, column.len() + 10])).sum();
        confirm!(context.about(columns.iter().chain(rows).flatten()), WHAT, bits, operations, |ring| {
            let (a, factors) = (reducible.reduce(ring)?, ring.reduce(factors)?);
            columns.iter().enumerate().try_fold(true, |so_far, (j, column)| {
                let image = matrix::apply(ring, &a, &ring.reduce(column)?);
                let Some(row) = rows.get(j) else { return Some(so_far && ring.all_zero(&image)) };
                Some(so_far && image == ring.scaled(&ring.reduce(row)?, &factors[j]))
            })
        })?;
    }
    Ok(results)
}

/// P⁻¹ at the pivots. Its column j is Cⱼ/sⱼ, and a vector of the kernel is scaled to 1 at its own variable.
fn basis(context: Context, pivots: Vec<usize>, columns: Matrix<Field>, products: Vec<Rational>) -> Attempt<Basis> {
    let (field, n, r) = (context.field(), columns.len(), pivots.len());
    let free = matrix::complement(&pivots, n);
    // The other rows of P are unit rows, so the other rows of P⁻¹ must be.
    let is_clear = |j: usize, x: usize| columns[j].get(x).is_none_or(|entry| entry.is_empty());
    (0..n).all(|j| free.iter().enumerate().all(|(t, &x)| is_clear(j, x) != (j == r + t))).or_retry()?;
    let own = free.iter().zip(&columns[r..]).map(|(&x, column)| (column[x].len() == 1).then(|| column[x][0].clone()));
    let mut scales: Vec<_> = products.into_iter().map(Some).chain(own).collect::<Option<_>>().or_retry()?;

    let is_short = |common: &Natural| common.significant_bits() <= LONGEST_DENOMINATOR;
    let extend = |common: Natural, scale: &Rational| common.lcm(scale.numerator_ref());
    let mut divisors = Vec::new();
    if scales[..r].iter().try_fold(Natural::ONE, |common, scale| Some(extend(common, scale)).filter(is_short)).is_none()
    {
        for scale in &mut scales[..r] {
            divisors.push(scale.to_numerator());
            *scale /= Rational::from(scale.numerator_ref());
        }
    }
    let common = scales.iter().fold(Natural::ONE, extend);
    let multiple = |scale: &Rational| {
        let size = (&common).div_exact(scale.numerator_ref()) * scale.denominator_ref();
        field::rational(Rational::from_sign_and_naturals(*scale > 0u32, size, Natural::ONE))
    };
    let mut inverse = vec![Scaled { denominator: common.clone(), entries: vec![Scalar::new(); n] }; r];
    for (j, (mut column, scale)) in columns.into_iter().zip(&scales).enumerate() {
        let multiple = multiple(scale);
        for (row, &x) in inverse.iter_mut().zip(&pivots) {
            let entry = column.get_mut(x).map(std::mem::take).unwrap_or_default();
            row.entries[j] = if multiple == field.one() { entry } else { field.mul(&entry, &multiple) };
        }
    }
    if common != 1u32 {
        inverse = inverse.into_iter().map(|row| row.divided(&Rational::ONE)).collect();
    }
    Ok(Basis { pivots, inverse, divisors })
}
