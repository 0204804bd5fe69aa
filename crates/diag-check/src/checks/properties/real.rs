//! The claim `over_r`. There is no named generator here, so the ring is a field of complex numbers.

use std::cmp::Ordering::{Greater, Less};

use diag_format::{NotReal, Vector};

use super::Powers;
use crate::internal::*;

impl<E: Engine> Powers<'_, E> {
    /// The forms and the blocks are real, and each m changes sign k times.
    ///
    /// Then all roots are real. So are the linear forms, and the weights of real forms.
    pub(super) fn over_r(&self, forms_are_real: bool, separators: &[Vec<String>]) -> Result {
        let ring = self.ring;
        ensure!(forms_are_real, "a form has a coefficient that is not real")?;
        self.each_block(separators, |block, points| {
            ensure!(self.is_real(block, &block.polynomial)?, "its rows or polynomial are not real")?;
            let count = if block.rows.len() == 1 { 0 } else { block.polynomial.len() };
            ensure!(points.len() == count, "it has {} separators, not {count}", points.len())?;
            let points = each("separator", points, |point| rational(point).and_then(|()| ring.number(point)))?;
            let sign = |x| self.sign(&self.evaluate(&block.polynomial, x, &ring.integer(0))?.0);
            all("interval", points.iter().zip(points.iter().skip(1)), |(a, b)| {
                ensure!(ring.sign(&ring.sub(b, a)?) == Greater, "the separators do not increase")?;
                ensure!(matches!((sign(a)?, sign(b)?), (Less, Greater) | (Greater, Less)), "m does not change sign")
            })
        })
    }

    pub(super) fn not_real(&self, witness: &NotReal) -> Result {
        let block = |index: &u32| within("`not_real`", at(self.blocks, size(*index)));
        match witness {
            NotReal::Root { block: i, re, im } => self.root_is_not_real(block(i)?, re, im),
            NotReal::Rows { block: i, one, theta } => self.rows_are_not_real(block(i)?, one, theta.as_ref()),
        }
    }

    /// The block is real, and at z = re + i·im, above the real axis, Im(m′(z)·conj(m(z))) ≥ 0.
    fn root_is_not_real(&self, block: &Block<E>, re: &str, im: &str) -> Result {
        let (ring, m) = (self.ring, &block.polynomial);
        ensure!(self.is_real(block, m)?, "the block is not real")?;
        rational(re).and(rational(im))?;
        let (re, im) = (ring.number(re)?, ring.number(im)?);
        ensure!(ring.sign(&im) == Greater, "`im` is not positive")?;
        let ((a, b), (c, d)) = (self.evaluate(&ring.derivative(m)?, &re, &im)?, self.evaluate(m, &re, &im)?);
        let imaginary = ring.sub(&ring.mul(&b, &c)?, &ring.mul(&a, &d)?)?;
        ensure!(self.sign(&imaginary)? != Less, "m'(z)*conj(m(z)) has a negative imaginary part")
    }

    /// L maps real vectors to the first two unit vectors, and yet L, or for a size above 1 the polynomial, is not real.
    fn rows_are_not_real(&self, block: &Block<E>, one: &Vector, theta: Option<&Vector>) -> Result {
        let (ring, k) = (self.ring, block.rows.len());
        ensure!(theta.is_some() == (k > 1), "`theta` must be null exactly for size 1")?;
        for (i, vector) in std::iter::once(one).chain(theta).enumerate() {
            let vector = ring.read_vector("`not_real`", vector, ring.shape(&self.rows).1)?;
            ensure!(self.has_real_entries(&vector)?, "a vector of the witness is not real")?;
            let image = ring.dots(&vector, &ring.rows(&self.rows, &block.rows)?)?;
            let is_unit = ring.same(&image, &ring.units(k, i..i.saturating_add(1))?)?;
            ensure!(is_unit, "L times a vector of the witness is not unit vector {i}")?;
        }
        ensure!(!self.is_real(block, if k > 1 { &block.polynomial } else { &[] })?, "the block is real")
    }

    /// Whether a block's rows, and a polynomial, are real.
    fn is_real(&self, block: &Block<E>, m: &[E::Number]) -> Result<bool> {
        Ok(self.has_real_entries(&self.ring.rows(&self.rows, &block.rows)?)? && self.field.are_real(m.iter())?)
    }

    fn has_real_entries(&self, a: &E::Matrix) -> Result<bool> {
        self.field.are_real(self.ring.entries(a)?.iter().map(|(.., x)| x))
    }

    /// The real and the imaginary part of a real polynomial at re + i·im.
    fn evaluate(&self, m: &[E::Number], re: &E::Number, im: &E::Number) -> Result<(E::Number, E::Number)> {
        let ring = self.ring;
        m.iter().rev().try_fold((ring.integer(0), ring.integer(0)), |(a, b), x| {
            let real = ring.add(&ring.sub(&ring.mul(&a, re)?, &ring.mul(&b, im)?)?, x)?;
            Ok((real, ring.add(&ring.mul(&a, im)?, &ring.mul(&b, re)?)?))
        })
    }

    /// The sign of a real number Σ cᵢ·radicalᵢ.
    ///
    /// Each radical times 2ᵇⁱᵗˢ lies between two integers. Those bound the number, until both bounds have one sign.
    fn sign(&self, x: &E::Number) -> Result<Ordering> {
        let Self { ring, field, .. } = *self;
        for bits in (6..32).map(|doublings| 1 << doublings) {
            let (mut low, mut high) = (ring.integer(0), ring.integer(0));
            for &i in &field.radicals {
                let c = ring.coordinate(x, i)?;
                if ring.is_zero(&c) {
                    continue;
                }
                let below = ring.mul(&c, &ring.scaled_root(&field.radicand(i)?, field.order, bits)?)?;
                let above = ring.add(&below, &c)?;
                let (least, most) = if ring.sign(&c) == Less { (above, below) } else { (below, above) };
                (low, high) = (ring.add(&low, &least)?, ring.add(&high, &most)?);
            }
            if ring.sign(&low) == ring.sign(&high) {
                return Ok(ring.sign(&low));
            }
        }
        fail!(Limit, "a sign needs more than 2^31 bits of precision")
    }
}
