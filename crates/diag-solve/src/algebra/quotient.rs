//! The ring R[θ]/(m), in which a block does its arithmetic.

use malachite_base::num::logic::traits::{BitAccess, SignificantBits};
use malachite_nz::natural::Natural;

use super::poly::{self, Poly};
use super::{Ring, matrix};

/// Polynomials modulo a monic m of degree at least 1.
pub struct Quotient<'a, R: Ring> {
    pub base: &'a R,
    pub modulus: &'a [R::Elem],
}

impl<'a, R: Ring> Quotient<'a, R> {
    pub fn new(base: &'a R, modulus: &'a [R::Elem]) -> Self {
        Self { base, modulus }
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub fn reduce(&self, a: &[R::Elem]) -> Poly<R> {
        poly::div_rem(self.base, a, self.modulus).1
    }

    pub fn theta(&self) -> Poly<R> {
        self.reduce(&[self.base.zero(), self.base.one()])
    }

    pub fn coordinates(&self, a: Poly<R>) -> Vec<R::Elem> {
        poly::padded(self.base, a, self.degree())
    }

    /// outer(inner), for a polynomial over the base ring.
    pub fn compose(&self, outer: &[R::Elem], inner: &Poly<R>) -> Poly<R> {
        let step = |value, x| poly::add(self.base, &self.mul(&value, inner), std::slice::from_ref(x));
        outer.iter().rev().fold(Vec::new(), step)
    }

    /// The companion matrix C, with C·(1, θ, …)ᵀ = θ·(1, θ, …)ᵀ.
    pub fn companion(&self) -> matrix::Matrix<R> {
        let k = self.degree();
        let last = self.modulus[..k].iter().map(|x| self.base.neg(x)).collect();
        (1..k).map(|i| matrix::unit(self.base, k, i)).chain([last]).collect()
    }

    /// Tr θ⁰ … Tr θ^(count−1), by Newton's identities.
    pub fn power_sums(&self, count: usize) -> Vec<R::Elem> {
        let (base, k) = (self.base, self.degree());
        let mut sums = vec![base.count(k)];
        for e in 1..count {
            let sum = if e <= k {
                let own = base.mul(&base.count(e), &self.modulus[k - e]);
                base.add(&own, &base.dot(&self.modulus[k - e + 1..k], &sums[1..]))
            } else {
                base.dot(&self.modulus[..k], &sums[e - k..])
            };
            sums.push(base.neg(&sum));
        }
        sums
    }

    /// The element γ with Tr(γ·θᵉ) = `traces[e]` for e below the degree. Needs m squarefree.
    pub fn with_traces(&self, traces: &[R::Elem]) -> Option<Poly<R>> {
        let numerator = (1..self.modulus.len()).map(|i| self.base.dot(&self.modulus[i..], traces));
        let numerator = poly::trimmed(self.base, numerator.collect());
        Some(self.mul(&numerator, &self.inv(&poly::derivative(self.base, self.modulus))?))
    }
}

impl<R: Ring> Ring for Quotient<'_, R> {
    type Elem = Poly<R>;

    fn int(&self, value: i64) -> Poly<R> {
        poly::trimmed(self.base, vec![self.base.int(value)])
    }

    fn is_zero(&self, a: &Poly<R>) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        poly::add(self.base, a, b)
    }

    fn sub(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        poly::sub(self.base, a, b)
    }

    fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        match (&a[..], &b[..]) {
            ([x], other) | (other, [x]) => poly::trimmed(self.base, self.base.scaled(other, x)),
            _ => self.reduce(&poly::mul(self.base, a, b)),
        }
    }

    /// Finding roots is mostly this, on short polynomials, so the steps share their memory.
    fn big_pow(&self, base: &Poly<R>, exponent: &Natural) -> Poly<R> {
        let Some(top) = exponent.significant_bits().checked_sub(1) else { return self.one() };
        let (mut power, mut product) = (self.coordinates(base.clone()), Product::new(self.base, self.modulus));
        for bit in (0..top).rev() {
            product.by(&power).apply(&mut power);
            if exponent.get_bit(bit) {
                product.by(base).apply(&mut power);
            }
        }
        poly::trimmed(self.base, power)
    }

    /// The extended Euclidean algorithm. Each remainder is its cofactor times a, modulo m.
    fn inv(&self, a: &Poly<R>) -> Option<Poly<R>> {
        let base = self.base;
        let (mut before, mut before_cofactor) = (self.modulus.to_vec(), Vec::new());
        let (mut rest, mut cofactor) = (a.clone(), self.one());
        loop {
            let scale = base.inv(rest.last()?)?;
            (rest, cofactor) = (base.scaled(&rest, &scale), base.scaled(&cofactor, &scale));
            if rest.len() == 1 {
                return Some(cofactor);
            }
            let (quotient, next) = poly::div_rem(base, &before, &rest);
            let next_cofactor = poly::sub(base, &before_cofactor, &poly::mul(base, &quotient, &cofactor));
            (before, before_cofactor, rest, cofactor) = (rest, cofactor, next, next_cofactor);
        }
    }
}

/// Multiplies residues modulo a monic polynomial in place. Each coefficient is one dot product.
pub struct Product<'a, R: Ring> {
    ring: &'a R,
    /// The modulus without its leading 1, and the factor, both from the top down.
    modulus: Vec<R::Elem>,
    factor: Vec<R::Elem>,
    wide: Vec<R::Elem>,
}

impl<'a, R: Ring> Product<'a, R> {
    pub fn new(ring: &'a R, modulus: &[R::Elem]) -> Self {
        Self { ring, modulus: modulus.iter().rev().skip(1).cloned().collect(), factor: Vec::new(), wide: Vec::new() }
    }

    pub fn by(&mut self, factor: &[R::Elem]) -> &mut Self {
        self.factor.clear();
        self.factor.extend(factor.iter().rev().cloned());
        if factor.is_empty() {
            self.factor.push(self.ring.zero());
        }
        self
    }

    /// Multiplies all the coordinates of a residue by the factor.
    pub fn apply(&mut self, a: &mut [R::Elem]) {
        let Self { ring, modulus, factor, wide } = self;
        let (k, top) = (a.len(), factor.len() - 1);
        wide.clear();
        wide.extend((0..k + top).map(|i| ring.dot(&a[i.saturating_sub(top)..], &factor[top.saturating_sub(i)..])));
        // The quotient takes the place of the high part.
        for i in (k..k + top).rev() {
            wide[i] = ring.sub(&wide[i], &ring.dot(&wide[i + 1..], modulus));
        }
        for (i, x) in a.iter_mut().enumerate() {
            *x = ring.sub(&wide[i], &ring.dot(&wide[k..], &modulus[k - 1 - i..]));
        }
    }
}
