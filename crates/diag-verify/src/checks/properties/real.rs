//! The claim `over_r`. There is no named generator here, so the ring is a field of complex numbers.

use diag_format::NotReal;
use num_bigint::{BigInt, Sign};
use num_traits::{Signed, Zero};

use super::Powers;
use crate::arithmetic::matrix::Vector;
use crate::arithmetic::number::{Number, ONE, ZERO};
use crate::checks::field::Field;
use crate::checks::yes::Block;
use crate::error::{Result, Within, at, size};

impl Field {
    fn is_real(&self, x: &Number) -> bool {
        matches!(x, Number::Small(_))
            || x.numerators().iter().enumerate().all(|(i, x)| x.is_zero() || !self.is_imaginary(i))
    }

    fn is_real_vector(&self, vector: &Vector) -> bool {
        vector.numerators.iter().all(|(_, x)| self.is_real(x))
    }

    /// The sign of a real number. Each basis monomial times 2^precision is rounded down, by less than 1.
    fn sign(&self, x: &Number) -> Result<Sign> {
        if let Some(numerator) = x.rational() {
            return Ok(numerator.sign());
        }
        let (meter, numerators) = (&self.ring.meter, x.numerators());
        let error: BigInt = numerators.iter().map(BigInt::abs).sum();
        // The number is not 0, so some precision is enough. Until then the meter bounds the loop.
        for precision in (6..32).map(|doublings| 1usize << doublings) {
            let mut sum = BigInt::ZERO;
            for (coordinate, numerator) in numerators.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
                let (power, order) = self.rational_power(coordinate)?;
                meter.charge([precision, size(order)])?;
                let scaled = power.rational().unwrap_or_default() << precision.saturating_mul(size(order));
                sum += meter.multiply(numerator, &meter.root(&scaled, order)?)?;
            }
            if sum.abs() > error {
                return Ok(sum.sign());
            }
        }
        fail!(Limit, "a sign needs more than 2^31 bits of precision")
    }

    /// The real and the imaginary part of a real polynomial at re + i·im.
    fn evaluate(&self, polynomial: &[Number], re: &Number, im: &Number) -> Result<(Number, Number)> {
        let ring = &self.ring;
        polynomial.iter().rev().try_fold((ZERO, ZERO), |(a, b), x| {
            let real = ring.add(&ring.sub(&ring.mul(&a, re)?, &ring.mul(&b, im)?)?, x)?;
            Ok((real, ring.add(&ring.mul(&a, im)?, &ring.mul(&b, re)?)?))
        })
    }
}

impl Powers<'_> {
    fn forms_are_real(&self) -> bool {
        self.forms.iter().flat_map(|form| &form.terms).all(|(_, x)| self.field.is_real(x))
    }

    fn has_real_rows(&self, block: &Block) -> Result<bool> {
        Ok(self.rows.run(&block.rows)?.rows.iter().all(|row| self.field.is_real_vector(row)))
    }

    fn has_real_polynomial(&self, block: &Block) -> bool {
        block.polynomial.coefficients.iter().all(|x| self.field.is_real(x))
    }

    /// With k changes of sign all roots are real. Then so are the linear forms, and the weights of real forms.
    pub(super) fn real(&self, separators: &[Vec<String>]) -> Result {
        let (field, ring) = (self.field, &self.field.ring);
        ensure!(self.forms_are_real(), "a form has a coefficient that is not real");
        self.each_block(separators, |block, points| {
            ensure!(
                self.has_real_rows(block)? && self.has_real_polynomial(block),
                "its rows or polynomial are not real"
            );
            let count = if block.rows.len() == 1 { 0 } else { block.polynomial.coefficients.len() };
            ensure!(points.len() == count, "it has {} separators, not {count}", points.len());
            let mut before: Option<(Number, Sign)> = None;
            for (i, point) in points.iter().enumerate() {
                let point = ring.read_rational(point)?;
                let sign = field.sign(&field.evaluate(&block.polynomial.coefficients, &point, &ZERO)?.0)?;
                if let Some((lower, lower_sign)) = before {
                    ensure!(field.sign(&ring.sub(&point, &lower)?)? == Sign::Plus, "the separators do not increase");
                    ensure!(
                        matches!((sign, lower_sign), (Sign::Plus, Sign::Minus) | (Sign::Minus, Sign::Plus)),
                        "m does not change sign before separator {i}"
                    );
                }
                before = Some((point, sign));
            }
            Ok(())
        })
    }

    pub(super) fn not_real(&self, witness: Option<&NotReal>) -> Result {
        let (field, ring) = (self.field, &self.field.ring);
        match witness {
            None => ensure!(!self.forms_are_real(), "the forms are real, and there is no witness"),
            Some(NotReal::Root { block, re, im }) => {
                let block = at(self.blocks, size(*block)).within("`not_real`")?;
                ensure!(self.has_real_rows(block)? && self.has_real_polynomial(block), "the block is not real");
                let (re, im) = (ring.read_rational(re)?, ring.read_rational(im)?);
                ensure!(field.sign(&im)? == Sign::Plus, "`im` is not positive");
                let (a, b) = field.evaluate(&block.polynomial.derivative(ring)?, &re, &im)?;
                let (c, d) = field.evaluate(&block.polynomial.coefficients, &re, &im)?;
                let imaginary = ring.sub(&ring.mul(&b, &c)?, &ring.mul(&a, &d)?)?;
                ensure!(field.sign(&imaginary)? != Sign::Minus, "m'(z)*conj(m(z)) has a negative imaginary part");
            }
            Some(NotReal::Rows { block, one, theta }) => {
                let block = at(self.blocks, size(*block)).within("`not_real`")?;
                ensure!(theta.is_some() == (block.rows.len() > 1), "`theta` must be null exactly for size 1");
                for (i, vector) in std::iter::once(one).chain(theta).enumerate() {
                    let vector = ring.read_vector(vector, self.rows.width)?;
                    ensure!(field.is_real_vector(&vector), "a vector of the witness is not real");
                    let image = self.rows.run(&block.rows)?.apply(ring, &vector)?;
                    let is_unit = image.difference(ring, &Vector::new(ring, vec![(i, ONE)])?)?.is_none();
                    ensure!(is_unit, "L times a vector of the witness is not unit vector {i}");
                }
                let is_real = self.has_real_rows(block)? && (theta.is_none() || self.has_real_polynomial(block));
                ensure!(!is_real, "the block is real");
            }
        }
        Ok(())
    }
}
