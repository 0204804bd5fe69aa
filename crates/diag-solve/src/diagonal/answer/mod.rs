//! From linear forms, or from an obstruction, to a confirmed answer and its certificate.

pub mod basis;
pub mod costs;
pub mod encode;
pub mod expansion;
pub mod properties;
mod real;
pub mod shortcuts;
mod whole_expansion;
pub mod witness;

use basis::Basis;
use witness::Witness;

use crate::algebra::quotient::Quotient;
use crate::algebra::{Ring, matrix, poly};
use crate::error::Attempt;
use crate::field::Scaled;
use crate::field::residues::Residues;
use crate::form::blocks::Block;
use crate::form::{System, slices};
use crate::modular::Context;
use crate::modular::lift::lift;
use crate::work;

/// The confirmed answer for a system, in the system's own variables.
pub enum Answer {
    Yes(Decomposition),
    No(Box<Witness>),
}

pub struct Decomposition {
    pub blocks: Vec<Block>,
    pub basis: Basis,
}

impl Decomposition {
    /// Finds the weights of these blocks, and confirms that the forms are their sum.
    pub fn confirm(context: Context, system: &System, mut blocks: Vec<Block>) -> Attempt<Self> {
        let rows: Vec<_> = blocks.iter().flat_map(|block| block.rows.iter().cloned()).collect();
        let basis = context.work().time("inverse", || Basis::new(context, &rows))?;
        context.work().time("weights", || find_weights(context, system, &mut blocks, &basis))?;
        context.work().time("expansion", || expansion::confirm(context, system, &blocks))?;
        Ok(Self { blocks, basis })
    }
}

/// With V the columns of P⁻¹ for a block, ∇f(a)·Vₜ = d·Tr(c·(l·a)^(d−1)·θᵗ), and the traces determine c.
fn find_weights(context: Context, system: &System, blocks: &mut [Block], basis: &Basis) -> Attempt<()> {
    let (n, point) = (system.variables, context.random().integers(system.variables, 1 << 30));
    let products: f64 = blocks.iter().map(|block| work::product([block.size(), 3 * n + 40 * block.size()])).sum();
    let operations = system.pass_cost() + products * system.forms.len() as f64;
    let weights = lift!(context, "finding the weights", operations, |ring| {
        let (inverse, at) = (basis.reduce(ring)?, ring.ints(&point));
        let mut weights = Vec::new();
        for form in &system.forms {
            let gradient = matrix::select(&slices::gradient(ring, form, &point)?, &basis.pivots);
            let mut traces = &matrix::combine(ring, &gradient, &inverse)[..];
            for block in blocks.iter() {
                let modulus = ring.reduce(&block.modulus)?;
                let algebra = Quotient::new(ring, &modulus);
                let value = poly::trimmed(ring, matrix::apply(ring, &ring.reduce_rows(&block.rows)?, &at));
                let known =
                    algebra.mul(&algebra.pow(&value, u64::from(form.degree) - 1), &algebra.int(form.degree.into()));
                let product = algebra.with_traces(traces.split_off(..block.size())?)?;
                weights.push(algebra.coordinates(algebra.mul(&product, &algebra.inv(&known)?)));
            }
        }
        Some(weights)
    })?;
    for (index, weight) in Scaled::matrix(weights).into_iter().enumerate() {
        blocks[index % blocks.len()].weights.push(poly::trimmed(context.field(), weight));
    }
    Ok(())
}
