//! The ring R[θ]/(m), in which a block does its arithmetic.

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
