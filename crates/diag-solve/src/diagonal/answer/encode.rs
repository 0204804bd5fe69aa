//! Writing exact results as the plain data of a certificate, in the variables of the whole input.

use diag_format as format;
use diag_format::{Product, Vector};
use malachite_base::num::basic::traits::One;
use malachite_nz::natural::Natural;

use super::basis::Basis;
use super::witness::Witness;
use super::{Decomposition, properties};
use crate::Error;
use crate::algebra::quotient::Quotient;
use crate::algebra::{Ring, matrix, poly};
use crate::field::{self, Scalar, Scaled, Tower};
use crate::form::System;
use crate::form::blocks::Block;
use crate::form::slices::Slice;
use crate::modular::{Context, invert};
use crate::work;

/// A vector whose entry i belongs at `places[i]`.
pub fn vector(row: &Scaled, places: &[usize]) -> Vector {
    let nonzero = places.iter().zip(&row.entries).filter(|(_, x)| !x.is_empty());
    let mut entries: Vec<_> = nonzero.map(|(&place, x)| (place as u32, field::number(x))).collect();
    entries.sort_by_key(|entry| entry.0);
    Vector { denominator: row.denominator.to_string(), entries }
}

pub fn square(rows: &[Vec<Scalar>]) -> format::Matrix {
    let places = Vec::from_iter(0..rows.len());
    rows.iter().map(|row| vector(&Scaled::of(row), &places)).collect()
}

fn unit(index: usize) -> Vector {
    Vector { denominator: "1".into(), entries: vec![(index as u32, "1".into())] }
}

pub fn slice(slice: &Slice, forms: usize, variables: &[usize]) -> format::Slice {
    let at = |point: &Vec<i32>| {
        variables.iter().zip(point).filter(|(_, x)| **x != 0).map(|(&v, &x)| (v as u32, x)).collect()
    };
    (0..forms as u32).cycle().zip(&slice.points).map(|(form, point)| format::Point { form, at: at(point) }).collect()
}

pub fn witness(witness: &Witness, system: &System, variables: &[usize]) -> format::Witness {
    let slice = |points: &Slice| slice(points, system.forms.len(), variables);
    match witness {
        Witness::Pencil { slices, vectors } => {
            let ([a, b, c], [v, p, q, s, y]) =
                (slices.each_ref().map(slice), vectors.each_ref().map(|row| vector(row, variables)));
            format::Witness::Pencil(Box::new(format::Pencil { a, b, c, v, p, q, s, y }))
        }
        Witness::Nilpotent { x: rows, a, v, y } => {
            let mut x = vec![Vector { denominator: "1".into(), entries: Vec::new() }; system.variables];
            rows.iter().zip(variables).for_each(|(row, &variable)| x[variable] = vector(&Scaled::of(row), variables));
            let (v, y) = (vector(v, variables), vector(y, variables));
            format::Witness::Nilpotent(Box::new(format::Nilpotent { x, a: slice(a), v, y }))
        }
    }
}

/// Consecutive rows of one component's P, such as a block, with where they come from.
pub struct Run<'a, T> {
    pub item: &'a T,
    pub rows: &'a [Vec<Scalar>],
    pub component: usize,
    /// The component's variables in the whole.
    pub variables: &'a [usize],
    /// The place of the first row in the component's own P.
    offset: usize,
    /// What P divides the rows by, if anything.
    divisor: Option<&'a Natural>,
}

/// The runs of all components, in the order of the certificate, and the bases of the components.
pub struct Layout<'a, T> {
    pub runs: Vec<Run<'a, T>>,
    bases: Vec<(&'a [usize], &'a Basis)>,
}

impl<'a, T: Sync> Layout<'a, T> {
    /// Each component gives its variables, its items and the basis that their rows form.
    pub fn new(
        components: impl Iterator<Item = (&'a [usize], &'a [T], &'a Basis)>,
        rows: fn(&T) -> &[Vec<Scalar>],
    ) -> Self {
        let (mut runs, mut bases) = (Vec::new(), Vec::new());
        for (component, (variables, items, basis)) in components.enumerate() {
            let mut offset = 0;
            for item in items {
                runs.push(Run {
                    item,
                    rows: rows(item),
                    component,
                    variables,
                    offset,
                    divisor: basis.divisors.get(offset),
                });
                offset += rows(item).len();
            }
            bases.push((variables, basis));
        }
        let first = |run: &Run<T>| run.rows[0].iter().position(|x| !x.is_empty()).map(|i| run.variables[i]);
        runs.sort_by(|a, b| (a.rows.len(), first(a), a.rows).cmp(&(b.rows.len(), first(b), b.rows)));
        Self { runs, bases }
    }

    /// The first row of each run.
    pub fn firsts(&self) -> impl Iterator<Item = u32> {
        self.runs.iter().scan(0, |next, run| Some(std::mem::replace(next, *next + run.rows.len() as u32)))
    }

    /// The idempotent of each run.
    pub fn idempotents(&self) -> Vec<Product> {
        let product =
            |(run, first): (&Run<T>, u32)| Product { first, core: (0..run.rows.len()).map(unit).collect(), power: 1 };
        self.runs.iter().zip(self.firsts()).map(product).collect()
    }

    /// P and its inverse. After the runs, P has a unit row for each variable that is no pivot.
    pub fn matrices(&self, n: usize) -> [format::Matrix; 2] {
        let encode = |run: &Run<T>| {
            let rows = run.rows.iter().map(|row| Scaled::of(row));
            let divided =
                rows.map(|row| Scaled { denominator: row.denominator * run.divisor.unwrap_or(&Natural::ONE), ..row });
            divided.map(|row| vector(&row, run.variables)).collect::<Vec<_>>()
        };
        let entries = self.runs.iter().map(|run| work::product([run.rows.len(), run.variables.len()])).sum::<f64>();
        let mut p = Vec::with_capacity(n);
        // For each component, where the rows of its own P have gone.
        let mut places: Vec<_> = self.bases.iter().map(|(_, basis)| vec![0; basis.pivots.len()]).collect();
        for (run, rows) in self.runs.iter().zip(work::map(&self.runs, 100.0 * entries, encode)) {
            for (i, row) in rows.into_iter().enumerate() {
                places[run.component][run.offset + i] = p.len();
                p.push(row);
            }
        }
        let mut pivots: Vec<_> =
            self.bases.iter().flat_map(|(variables, basis)| matrix::select(variables, &basis.pivots)).collect();
        pivots.sort_unstable();
        let mut row_of = vec![0; n];
        for variable in matrix::complement(&pivots, n) {
            row_of[variable] = p.len();
            p.push(unit(variable));
        }
        let mut inverse: Vec<_> = row_of.iter().map(|&row| unit(row)).collect();
        for ((variables, basis), mut places) in self.bases.iter().zip(places) {
            places.extend(matrix::complement(&basis.pivots, variables.len()).iter().map(|&i| row_of[variables[i]]));
            let rows = work::map(&basis.inverse, work::product([300, basis.inverse.len(), variables.len()]), |row| {
                vector(row, &places)
            });
            basis.pivots.iter().zip(rows).for_each(|(&pivot, row)| inverse[variables[pivot]] = row);
        }
        [p, inverse]
    }
}

/// The blocks of components, each with its variables, in the order of the certificate.
pub fn block_layout<'a>(parts: &[(&'a [usize], &'a Decomposition)]) -> Layout<'a, Block> {
    Layout::new(parts.iter().map(|&(variables, part)| (variables, &part.blocks[..], &part.basis)), |block| &block.rows)
}

pub fn decomposition(
    context: Context,
    tower: &Tower,
    system: &System,
    layout: &Layout<Block>,
) -> Result<format::Decomposition, Error> {
    let estimate = layout.runs.iter().map(|run| 1000.0 * (run.rows.len() as f64).powi(3)).sum();
    let blocks = work::map(&layout.runs, estimate, |run| block(context, run)).into_iter().collect::<Result<_, _>>()?;
    let [p, p_inverse] = layout.matrices(system.variables);
    let mut decomposition =
        format::Decomposition { blocks, p, p_inverse, center_basis: None, idempotents: None, properties: None };
    if system.degree() >= 3 {
        let powers = |(run, first): (&Run<Block>, u32)| {
            let companion = Quotient::new(context.field(), &run.item.modulus).companion();
            let core = square(&crate::algebra::matrix::transpose(&companion));
            (0..run.rows.len() as u32).map(move |power| Product { first, core: core.clone(), power })
        };
        decomposition.center_basis = Some(layout.runs.iter().zip(layout.firsts()).flat_map(powers).collect());
        decomposition.idempotents = Some(layout.idempotents());
        decomposition.properties =
            Some(context.work().time("properties", || properties::decide(context, tower, system, &layout.runs))?);
    }
    Ok(decomposition)
}

/// The inverse of m′ modulo m.
pub fn derivative_inverse(context: Context, modulus: &[Scalar]) -> Result<format::Polynomial, Error> {
    Ok(field::numbers(&invert(context, modulus, &poly::derivative(context.field(), modulus))?))
}

fn block(context: Context, Run { item: block, divisor, .. }: &Run<Block>) -> Result<format::Block, Error> {
    let square = field::rational(divisor.map_or(Natural::ONE, |divisor| divisor * divisor).into());
    let weights: Vec<_> = block.weights.iter().map(|weight| context.field().scaled(weight, &square)).collect();
    let mut weight_inverses = vec![Vec::new(); weights.len()];
    // The polynomial is irreducible, so any nonzero weight is a unit.
    let index = weights.iter().position(|weight| !weight.is_empty()).ok_or(Error::GaveUp("finding the weights"))?;
    let of_weight = || invert(context, &block.modulus, &weights[index]);
    let estimate = 100.0 * (block.size() as f64).powi(3);
    let (of_weight, of_derivative) = work::join(estimate, of_weight, || derivative_inverse(context, &block.modulus));
    weight_inverses[index] = field::numbers(&of_weight?);
    Ok(format::Block {
        polynomial: field::numbers(&block.modulus),
        derivative_inverse: of_derivative?,
        weights: weights.iter().map(|weight| field::numbers(weight)).collect(),
        weight_inverses,
    })
}
