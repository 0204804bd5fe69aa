//! Evaluates a form at many points at once. Terms in order form a tree, with a power of a variable on each edge.

use diag_float::{Matrix, Number, dot};
use rustc_hash::FxHashMap;

use super::Monomials;

pub struct Tree {
    pub monomials: Monomials,
    /// The powers of variables that occur.
    powers: Vec<(u32, u32)>,
    /// The edges in the order of a walk.
    edges: Vec<Edge>,
    depth: usize,
}

struct Edge {
    depth: u32,
    power: u32,
    /// Whether a term ends with it.
    is_leaf: bool,
}

impl Tree {
    pub fn new(monomials: Monomials) -> Self {
        let (mut numbers, mut powers, mut edges) = (FxHashMap::default(), Vec::new(), Vec::new());
        let mut before: &[_] = &[];
        for monomial in &monomials.list {
            let shared = before.iter().zip(monomial).take_while(|(a, b)| a == b).count();
            for (depth, &power) in monomial.iter().enumerate().skip(shared) {
                let number = *numbers.entry(power).or_insert(powers.len());
                powers.extend((number == powers.len()).then_some(power));
                edges.push(Edge { depth: depth as u32, power: number as u32, is_leaf: depth + 1 == monomial.len() });
            }
            before = monomial;
        }
        let depth = monomials.list.iter().map(|monomial| monomial.len()).max().unwrap_or(0);
        Self { monomials, powers, edges, depth }
    }

    /// The work of a pass for this many points.
    pub fn cost(&self, points: usize) -> f64 {
        (self.edges.len() + 4 * self.powers.len()) as f64 * (points as f64 + 12.0)
    }

    /// For each power that occurs a column, with `value` of each point's coordinate and the exponent.
    fn table<T: Number>(&self, points: &Matrix<T>, value: impl Fn(T, u32) -> T) -> Matrix<T> {
        let entry = |i, j: usize| value(points[(self.powers[j].0 as usize, i)], self.powers[j].1);
        Matrix::from_fn(points.columns, self.powers.len(), entry)
    }

    /// The coordinates of Σ c·lᵈ at these monomials.
    pub fn expand<T: Number>(&self, weights: &[T], forms: &Matrix<T>) -> Vec<T> {
        // Conjugates are taken because `dot` takes them again.
        let table = self.table(forms, |x, exponent| x.conj().power(exponent));
        let (mut products, mut coordinates) = (Matrix::zeros(weights.len(), self.depth), Vec::new());
        products.column_mut(0).copy_from_slice(weights);
        for edge in &self.edges {
            let (depth, power) = (edge.depth as usize, table.column(edge.power as usize));
            if edge.is_leaf {
                coordinates.push(dot(power, products.column(depth)).times(self.monomials.roots[coordinates.len()]));
            } else {
                descend(&mut products, depth, power, T::conj);
            }
        }
        coordinates
    }

    /// T(·, l̄, …, l̄) for each column l, where T has these coordinates. It is the gradient at l̄ over the degree.
    pub fn contract<T: Number>(&self, coordinates: &[T], forms: &Matrix<T>) -> Matrix<T> {
        let (count, degree) = (forms.columns, f64::from(self.monomials.degree));
        let values = self.table(forms, |x, exponent| x.conj().power(exponent));
        let slopes = self.table(forms, |x, exponent| x.conj().power(exponent - 1).times(f64::from(exponent) / degree));
        // At each depth: the product of the edges above, and the value of what has been seen below.
        let (mut above, mut below) = (Matrix::zeros(count, self.depth), Matrix::zeros(count, self.depth));
        above.column_mut(0).fill(1.0.into());
        // The derivative by each power, taken as a variable of its own.
        let (mut partials, mut open) = (Matrix::<T>::zeros(count, self.powers.len()), Vec::new());
        let mut terms = coordinates.iter().zip(&self.monomials.roots);
        let last = Edge { depth: 0, power: 0, is_leaf: true };
        for edge in self.edges.iter().chain([&last]) {
            let (depth, power) = (edge.depth as usize, edge.power as usize);
            while open.len() > depth {
                let (closed, level) = (open.pop().unwrap_or(0), open.len());
                let (sums, done) = below.entries[level * count..].split_at_mut(count);
                add_products(partials.column_mut(closed), above.column(level), done);
                add_products(sums, values.column(closed), done);
                done[..count].fill(T::default());
            }
            if !edge.is_leaf {
                descend(&mut above, depth, values.column(power), |x| x);
                open.push(power);
            } else if let Some((&coordinate, &root)) = terms.next() {
                let coefficient = coordinate.times(root);
                add_multiple(partials.column_mut(power), coefficient, above.column(depth));
                add_multiple(below.column_mut(depth), coefficient, values.column(power));
            }
        }
        let mut gradients = Matrix::zeros(count, forms.rows);
        for (j, &(variable, _)) in self.powers.iter().enumerate() {
            add_products(gradients.column_mut(variable as usize), partials.column(j), slopes.column(j));
        }
        gradients.transpose()
    }
}

/// Sets the next column to this one times the factors.
#[inline]
fn descend<T: Number>(products: &mut Matrix<T>, depth: usize, factors: &[T], change: impl Fn(T) -> T) {
    let (own, next) = products.entries[depth * factors.len()..].split_at_mut(factors.len());
    next.iter_mut().zip(own).zip(factors).for_each(|((next, own), &factor)| *next = *own * change(factor));
}

#[inline]
fn add_products<T: Number>(sums: &mut [T], a: &[T], b: &[T]) {
    sums.iter_mut().zip(a).zip(b).for_each(|((sum, &a), &b)| *sum += a * b);
}

#[inline]
fn add_multiple<T: Number>(sums: &mut [T], factor: T, a: &[T]) {
    sums.iter_mut().zip(a).for_each(|(sum, &a)| *sum += factor * a);
}
