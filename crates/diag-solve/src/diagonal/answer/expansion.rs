//! Expanding a sum of blocks, monomial by monomial.
//!
//! The coefficient of xᵉ is Σ_blocks Tr(d!·c·Π lᵢ^eᵢ/eᵢ!). The monomials are walked as a tree, so each costs one
//! dot product of length r.

use std::ops::{ControlFlow, Range};

use crate::algebra::quotient::{Product, Quotient};
use crate::algebra::{Ring, matrix, poly};
use crate::error::{Attempt, OrRetry};
use crate::field::residues::Residues;
use crate::field::{self, Scaled};
use crate::form::blocks::Block;
use crate::form::{Form, Monomial, System, monomials};
use crate::modular::Context;
use crate::modular::lift::{confirm, lift};
use crate::work;

pub const WHAT: &str = "expanding the answer";

/// Confirms that each form is the sum of the blocks with its weights.
pub fn confirm(context: Context, system: &System, blocks: &[Block]) -> Attempt<()> {
    for (index, form) in system.forms.iter().enumerate() {
        let operations = operations(context, blocks, form.degree, form.terms.len() as f64)?;
        context.work().allow_more(WHAT, operations)?;
        if let Some(is_sum) = super::whole_expansion::is_sum(context.work(), form, index, blocks)? {
            is_sum.or_retry()?;
            continue;
        }
        let d = f64::from(form.degree);
        let k = blocks.iter().map(Block::size).max().unwrap_or(1) as f64;
        // A coefficient is a product of c and d linear forms, then a trace of powers of θ up to `reductions`.
        let reductions = (k - 1.0) * (d + 1.0);
        let rows = || blocks.iter().flat_map(|block| block.rows.iter().flatten());
        let longest = blocks.iter().map(|block| field::log2_norm(block.rows.iter().flatten())).fold(0.0, f64::max);
        let sum = field::height(blocks.iter().flat_map(|block| &block.weights[index]))
            + d * (longest + field::denominator_bits(rows()))
            + reductions * field::height(blocks.iter().flat_map(|block| &block.modulus))
            + (d + reductions + 1.0) * field::table_height(context.field())
            + k.log2();
        let factors = blocks.iter().flat_map(|block| block.weights[index].iter().chain(&block.modulus)).chain(rows());
        let bits = field::difference_bits(context.field(), (sum, factors), &form.terms.coefficients);
        let shares = form.terms.by_first_variable(system.variables);
        confirm!(context, WHAT, bits, operations, |ring| {
            let expansion = Expansion::new(ring, blocks, index, form.degree)?;
            let same = work::map(&shares, operations, |(first, range)| {
                let coefficients = ring.reduce(&form.terms.coefficients[range.clone()])?;
                let mut terms = coefficients.iter().zip(range.clone()).filter(|(value, _)| !ring.is_zero(value));
                let walk =
                    expansion.walk(*first..first + 1, false, &mut |value, monomial: &Monomial| match terms.next() {
                        Some((own, term)) if *own == value && form.terms.monomial(term) == monomial => {
                            ControlFlow::Continue(())
                        }
                        _ => ControlFlow::Break(()),
                    });
                Some(walk.is_continue() && terms.next().is_none())
            });
            Some(same.iter().all(|same| *same == Some(true)))
        })?;
    }
    Ok(())
}

/// The confirmed forms, of the degrees of `like`, that a block is in its own variables.
pub fn own_forms(context: Context, like: &System, block: &Block) -> Attempt<System> {
    let (field, k) = (context.field(), block.size());
    let blocks = [Block { rows: matrix::identity(field, k), ..block.clone() }];
    let mut system = like.empty(k);
    for (index, Form { degree, terms }) in system.forms.iter_mut().enumerate() {
        let count = monomials::count(k, *degree);
        context.work().hold(WHAT, count * 200.0)?;
        let monomials = monomials::all(k, *degree);
        let operations = operations(context, &blocks, *degree, count)?;
        let values = lift!(context, WHAT, operations, |ring| {
            let mut values = Vec::new();
            let _ = Expansion::new(ring, &blocks, index, *degree)?.walk(0..k, true, &mut |value, _: &Monomial| {
                values.push(value);
                ControlFlow::Continue(())
            });
            Some(vec![values])
        })?;
        for (value, monomial) in Scaled::matrix(values).concat().into_iter().zip(&monomials) {
            terms.push(value, monomial.iter().copied());
        }
    }
    confirm(context.about(system.coefficients()), &system, &blocks)?;
    Ok(system)
}

/// The operations for one prime, if the sum has this many terms. Refuses tables that are too large.
fn operations(context: Context, blocks: &[Block], degree: u32, terms: f64) -> Attempt<f64> {
    let n = blocks.first().map_or(0, |block| block.rows[0].len()) as f64;
    let r: f64 = blocks.iter().map(|block| block.size() as f64).sum();
    let product: f64 = blocks.iter().map(|block| 2.0 * (block.size() as f64).powi(2)).sum();
    let d = f64::from(degree);
    context.work().hold(WHAT, 16.0 * n * d * r * context.field().degree() as f64)?;
    Ok(terms * (r + 5.0 + product * (d / n).min(1.0)) + 2.0 * n * d * product)
}

/// Elements of the direct sum of the blocks' rings are flat lists of r coordinates.
struct Expansion<'a, R: Ring> {
    ring: &'a R,
    degree: u32,
    /// For each block, its coordinates and its polynomial.
    blocks: Vec<(Range<usize>, Vec<R::Elem>)>,
    /// d!·c
    start: Vec<R::Elem>,
    /// `powers[i][e − 1]` is lᵢᵉ/e!.
    powers: Vec<Vec<Vec<R::Elem>>>,
    /// The same as linear maps: the dot product with s is Tr(s·lᵢᵉ/e!).
    traces: Vec<Vec<Vec<R::Elem>>>,
}

trait Visit<T>: FnMut(T, &Monomial) -> ControlFlow<()> {}

impl<T, F: FnMut(T, &Monomial) -> ControlFlow<()>> Visit<T> for F {}

impl<'a, R: Residues> Expansion<'a, R> {
    fn new(ring: &'a R, blocks: &[Block], form: usize, degree: u32) -> Option<Self> {
        let (mut start, mut rows, mut ranges, mut sums) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let factorial = (1..=degree).fold(ring.one(), |product, e| ring.mul(&product, &ring.int(e.into())));
        for block in blocks {
            let modulus = ring.reduce(&block.modulus)?;
            sums.push(Quotient::new(ring, &modulus).power_sums(2 * block.size() - 1));
            ranges.push((rows.len()..rows.len() + block.size(), modulus));
            start.extend(poly::padded(
                ring,
                ring.scaled(&ring.reduce(&block.weights[form])?, &factorial),
                block.size(),
            ));
            rows.extend(ring.reduce_rows(&block.rows)?);
        }
        let reciprocal = |e: u32| field::rational(malachite_q::Rational::from_unsigneds(1, e));
        let reciprocals = ring.reduce(&(1..=degree).map(reciprocal).collect::<Vec<_>>())?;
        let mut expansion = Self { ring, degree, blocks: ranges, start, powers: Vec::new(), traces: Vec::new() };
        for linear in matrix::transpose(&rows) {
            let (mut powers, mut next) = (vec![linear], Vec::new());
            for (e, reciprocal) in reciprocals.iter().enumerate().skip(1) {
                expansion.mul(&powers[e - 1], &powers[0], &mut next);
                powers.push(ring.scaled(&next, reciprocal));
            }
            let trace = |power: &Vec<R::Elem>| {
                let blocks = expansion.blocks.iter().zip(&sums);
                blocks
                    .flat_map(|((range, _), sums)| {
                        (0..range.len()).map(|t| ring.dot(&power[range.clone()], &sums[t..]))
                    })
                    .collect()
            };
            let traces = powers.iter().map(trace).collect();
            expansion.traces.push(traces);
            expansion.powers.push(powers);
        }
        Some(expansion)
    }

    #[inline]
    fn mul(&self, a: &[R::Elem], b: &[R::Elem], product: &mut Vec<R::Elem>) {
        product.clear();
        if self.blocks.len() == a.len() {
            return product.extend(a.iter().zip(b).map(|(x, y)| self.ring.mul(x, y)));
        }
        product.extend_from_slice(a);
        for (range, modulus) in &self.blocks {
            match (&mut product[range.clone()], &b[range.clone()]) {
                ([x], [y]) => *x = self.ring.mul(x, y),
                (x, y) => Product::new(self.ring, modulus).by(y).apply(x),
            }
        }
    }

    /// Multiplication by an element as a matrix: for each coordinate, the start of its block and its row there.
    fn table(&self, a: &[R::Elem]) -> Vec<(usize, Vec<R::Elem>)> {
        let rows = |(range, modulus): &(Range<usize>, Vec<R::Elem>)| {
            let times_theta = |x: &[R::Elem]| {
                let mut shifted = [&[self.ring.zero()], &x[..x.len() - 1]].concat();
                self.ring.add_scaled(&mut shifted, &self.ring.neg(&x[x.len() - 1]), modulus);
                shifted
            };
            let (start, columns) = (range.start, matrix::krylov(a[range.clone()].to_vec(), range.len(), times_theta));
            matrix::transpose(&columns).into_iter().map(move |row| (start, row))
        };
        self.blocks.iter().flat_map(rows).collect()
    }

    /// Visits the terms with these first variables in order: all of them if `dense`, else those that are not 0.
    fn walk(&self, firsts: Range<usize>, dense: bool, visit: &mut impl Visit<R::Elem>) -> ControlFlow<()> {
        self.descend(&self.start, self.degree, firsts, &mut Vec::new(), dense, visit)
    }

    /// A level of recursion is reached only after twice the monomials of the one before, so it stays shallow.
    fn descend(
        &self,
        prefix: &[R::Elem],
        left: u32,
        variables: Range<usize>,
        monomial: &mut Vec<(u32, u32)>,
        dense: bool,
        visit: &mut impl Visit<R::Elem>,
    ) -> ControlFlow<()> {
        let (n, mut longer) = (self.powers.len(), Vec::new());
        let has_many_products = left > 1 && variables.len() > 2 && self.blocks.len() < prefix.len();
        let table = has_many_products.then(|| self.table(prefix));
        for variable in variables {
            let value = self.ring.dot(prefix, &self.traces[variable][left as usize - 1]);
            if dense || !self.ring.is_zero(&value) {
                monomial.push((variable as u32, left));
                visit(value, monomial)?;
                monomial.pop();
            }
            for exponent in (1..if variable + 1 < n { left } else { 0 }).rev() {
                let power = &self.powers[variable][exponent as usize - 1];
                if let Some(table) = &table {
                    longer.clear();
                    longer.extend(table.iter().map(|(start, row)| self.ring.dot(row, &power[*start..])));
                } else {
                    self.mul(prefix, power, &mut longer);
                }
                if !dense && self.ring.all_zero(&longer) {
                    continue;
                }
                monomial.push((variable as u32, exponent));
                self.descend(&longer, left - exponent, variable + 1..n, monomial, dense, visit)?;
                monomial.pop();
            }
        }
        ControlFlow::Continue(())
    }
}
