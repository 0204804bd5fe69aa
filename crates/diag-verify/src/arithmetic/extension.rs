//! Adjoining a root to the ring, and dividing in it.

#![expect(clippy::arithmetic_side_effects, reason = "a field's degree is at most 64")]

use diag_check::internal::{Algebra, Result, at_mut};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::arithmetic::number::{Number, ONE, Ring, ZERO};
use crate::arithmetic::residue::Modulus;

/// The ring with a root g of a polynomial of degree k adjoined. Slots hold g⁰ … g²ᵏ⁻². Numbers keep their meaning.
pub(crate) fn extend(ring: &Ring, polynomial: &Modulus) -> Result<Ring> {
    let (k, degree, old_slots) = (polynomial.degree(), ring.degree(), ring.table.len());
    let mut parts: Vec<((usize, usize), Number)> = Vec::new();
    let mut power = vec![ONE];
    for exponent in 0..2 * k - 1 {
        power = polynomial.reduce(ring, power)?;
        for slot in 0..old_slots {
            let unit: Vec<BigInt> = (0..=slot).map(|i| u8::from(i == slot).into()).collect();
            let monomial = ring.collect_slots(&unit, &BigInt::ONE)?;
            for (i, coefficient) in power.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
                let part = ring.reduced(&ring.mul(&monomial, coefficient)?, false)?;
                parts.push(((slot + old_slots * exponent, degree * i), part));
            }
        }
        power.insert(0, ZERO);
    }
    let table_denominator = ring.clear(&mut parts, false)?;
    let mut table = vec![Vec::new(); old_slots * (2 * k - 1)];
    for ((slot, offset), part) in parts {
        let coordinates = (offset..).zip(part.numerators().into_owned());
        at_mut(&mut table, slot)?.extend(coordinates.filter(|(_, x)| !x.is_zero()));
    }
    let slots = (0..k).flat_map(|exponent| ring.slots.iter().map(move |slot| slot + old_slots * exponent)).collect();
    Ok(Ring { slots, table, table_denominator, ..Ring::rationals(ring.meter.clone()) })
}

impl Ring {
    /// The inverse, if there is one. The recurrence of Faddeev and LeVerrier finds a b for which a·b is rational.
    pub(crate) fn inverse(&self, a: &Number) -> Result<Option<Number>> {
        let mut b = ONE;
        for step in 1..=self.degree() {
            let product = self.mul(a, &b)?;
            if let Some(numerator) = product.rational() {
                if numerator.is_zero() {
                    break;
                }
                let reciprocal = self.fraction(vec![product.denominator() * numerator.signum()], numerator.abs())?;
                return self.mul(&b, &reciprocal).map(Some);
            }
            b = self.reduced(&self.sub(&product, &self.over(&self.trace_to_q(&product)?, &step.into())?)?, false)?;
        }
        Ok(None)
    }

    fn trace_to_q(&self, a: &Number) -> Result<Number> {
        self.sum((0..self.degree()).map(|i| self.coordinate(&self.mul(a, &self.monomial(i)?)?, i)))
    }
}
