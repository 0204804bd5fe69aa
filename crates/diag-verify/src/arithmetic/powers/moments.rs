//! The moments Tr(y·θᵃ) of a residue y modulo m. Those of y·w are dot products of w with runs of them.

#![expect(clippy::arithmetic_side_effects, reason = "sums of indices and lengths of lists that are in memory")]

use diag_check::internal::{Result, at};

use crate::arithmetic::matrix::{Entries, Vector};
use crate::arithmetic::number::{Number, Ring, ZERO};
use crate::arithmetic::residue::{Modulus, sparse};

pub(super) struct Moments {
    /// For a from 0, at least up to the degree of m.
    known: Vec<Number>,
    /// The same, once a product has needed them.
    vector: Option<Vector>,
}

impl Moments {
    /// From those for a below the degree of m.
    pub(super) fn new(known: Vec<Number>) -> Self {
        Self { known, vector: None }
    }

    /// The first few moments of y·w.
    pub(super) fn times(&mut self, ring: &Ring, m: &Modulus, w: Entries, count: usize) -> Result<Vec<Number>> {
        let moments = self.at_least(ring, m, count + w.last().map_or(0, |(top, _)| *top))?;
        let w = Vector::new(ring, w)?;
        let sums = moments.numerator_dots(ring, (0..count).map(|offset| (&w, offset)))?;
        let denominator = ring.meter.multiply(&moments.denominator, &w.denominator)?;
        sums.iter().map(|sum| ring.over(sum, &denominator)).collect()
    }

    /// Continues them by the recurrence of m.
    fn at_least(&mut self, ring: &Ring, m: &Modulus, count: usize) -> Result<&Vector> {
        while self.known.len() < count {
            let (mut sum, offset) = (ZERO, self.known.len() - m.degree());
            m.tail.iter().try_for_each(|(i, x)| ring.add_mul(&mut sum, x, at(&self.known, offset + i)?))?;
            self.known.push(sum);
            self.vector = None;
        }
        let vector = self.vector.take().map_or_else(|| Vector::new(ring, sparse(&self.known)), Ok)?;
        Ok(self.vector.insert(vector))
    }
}
