//! For slices without an invertible combination. A solution has Xᵀ·A·u = A·X·u for each slice A, so its value on a seed
//! u fixes Xᵀ on all the images A·u. Those are the basis.

#![expect(clippy::arithmetic_side_effects, reason = "there are at most k seeds, and twice its square is checked")]

use diag_check::internal::{Result, at};

use super::{Generic, System, add, pairs};
use crate::arithmetic::modular::{Prime, Row, Span, unit};

pub(super) fn is_at_most(
    prime: &Prime,
    k: usize,
    slices: &[Vec<Row>],
    generic: &mut Generic,
    dimension: usize,
) -> Result<bool> {
    let basis = Basis::new(prime, k, slices, generic)?;
    let mut system = System::new(prime, basis.seeds.len() * k, dimension)?;
    // Generic vectors give a new equation for as long as a slice has one.
    for slice in slices {
        while !system.shows_bound()
            && system.span.insert(basis.is_symmetric(slice, &generic.row(k), &generic.row(k))?)?
        {}
    }
    let seeds = basis.seeds.iter().enumerate().filter_map(|(seed, u)| Some((seed, u.as_ref()?)));
    let values = seeds.flat_map(|(seed, u)| (0..k).map(move |j| (seed, u, j)));
    let values = values.map(|(seed, u, j)| basis.has_its_value(seed, u, &unit(j, k)));
    let symmetries = pairs(slices, k).map(|(slice, i, j)| basis.is_symmetric(slice, &unit(i, k), &unit(j, k)));
    system.take(values.chain(symmetries))
}

struct Basis<'a> {
    prime: &'a Prime,
    slices: &'a [Vec<Row>],
    /// Each u. Where the slices reach no further, there is none, and the unknowns are Xᵀ·w for one vector w of the basis.
    seeds: Vec<Option<Row>>,
    /// The seed and the slice of each vector. A vector without a slice has the number after the last.
    origins: Vec<(usize, usize)>,
    /// Takes a vector to its coordinates.
    inverse: Vec<Row>,
}

impl<'a> Basis<'a> {
    fn new(prime: &'a Prime, k: usize, slices: &'a [Vec<Row>], generic: &mut Generic) -> Result<Self> {
        let (mut span, mut seeds, mut origins) = (Span::new(prime)?, Vec::new(), Vec::new());
        let mut matrix = vec![Row::new(); k];
        // A vector without a new image is taken itself. So by its second turn, each unit vector lies in the span.
        for u in generic.spanning(k).chain((0..k).map(|i| unit(i, k))) {
            let (before, seed) = (origins.len(), seeds.len());
            if before == k {
                break;
            }
            for (slice, w) in images(prime, slices, &u)?.into_iter().enumerate() {
                let has_slice = slice < slices.len();
                if (has_slice || origins.len() == before) && span.insert(w.clone())? {
                    seeds.resize(seed + 1, has_slice.then(|| u.clone()));
                    origins.push((seed, slice));
                    matrix.iter_mut().zip(w).for_each(|(row, x)| row.push(x));
                }
            }
        }
        let Some(inverse) = prime.invert(&matrix)? else { return fail!(Wrong, "the images are no basis") };
        Ok(Self { prime, slices, seeds, origins, inverse })
    }

    /// Adds factor·y·Xᵀ·w to an equation.
    fn add_entry(&self, equation: &mut [u64], factor: u64, y: &[u64], w: &[u64]) -> Result {
        let (prime, images) = (self.prime, images(self.prime, self.slices, y)?);
        let mut terms = self.origins.iter().zip(prime.apply(&self.inverse, w)?);
        terms.try_for_each(|(&(seed, slice), x)| add(prime, equation, seed, factor * x % prime.p, at(&images, slice)?))
    }

    /// The equation that X·u has the same product with w as the seed's unknowns.
    fn has_its_value(&self, seed: usize, u: &[u64], w: &[u64]) -> Result<Row> {
        let mut equation = vec![0; self.seeds.len() * w.len()];
        self.add_entry(&mut equation, 1, u, w)?;
        add(self.prime, &mut equation, seed, self.prime.p - 1, w).map(|()| equation)
    }

    /// The equation y·Xᵀ·C·z = z·Xᵀ·C·y.
    fn is_symmetric(&self, slice: &[Row], y: &[u64], z: &[u64]) -> Result<Row> {
        let mut equation = vec![0; self.seeds.len() * y.len()];
        for (factor, left, right) in [(1, y, z), (self.prime.p - 1, z, y)] {
            self.add_entry(&mut equation, factor, left, &self.prime.apply(slice, right)?)?;
        }
        Ok(equation)
    }
}

/// Each slice times u, and then u.
fn images(prime: &Prime, slices: &[Vec<Row>], u: &[u64]) -> Result<Vec<Row>> {
    slices.iter().map(|slice| prime.apply(slice, u)).chain([Ok(u.to_vec())]).collect()
}
