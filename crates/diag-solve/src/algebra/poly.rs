//! Polynomials in one variable: coefficients from the constant term up, without trailing zeros.

use super::Ring;

pub type Poly<R> = Vec<<R as Ring>::Elem>;

pub fn trimmed<R: Ring>(ring: &R, mut a: Poly<R>) -> Poly<R> {
    while a.last().is_some_and(|x| ring.is_zero(x)) {
        a.pop();
    }
    a
}

/// Exactly `length` coefficients.
pub fn padded<R: Ring>(ring: &R, mut a: Poly<R>, length: usize) -> Vec<R::Elem> {
    a.resize(length, ring.zero());
    a
}

pub fn add<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Poly<R> {
    pointwise(ring, a, b, R::add)
}

pub fn sub<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Poly<R> {
    pointwise(ring, a, b, R::sub)
}

fn pointwise<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    operation: impl Fn(&R, &R::Elem, &R::Elem) -> R::Elem,
) -> Poly<R> {
    let zero = ring.zero();
    let at = |i| operation(ring, a.get(i).unwrap_or(&zero), b.get(i).unwrap_or(&zero));
    trimmed(ring, (0..a.len().max(b.len())).map(at).collect())
}

pub fn mul<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Poly<R> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    // As dot products, so that a modular ring reduces once for each coefficient.
    let reversed: Vec<_> = b.iter().rev().cloned().collect();
    let top = b.len() - 1;
    let at = |i: usize| ring.dot(&a[i.saturating_sub(top)..], &reversed[top.saturating_sub(i)..]);
    trimmed(ring, (0..a.len() + top).map(at).collect())
}

pub fn product<'a, R: Ring<Elem: 'a>>(ring: &R, factors: impl IntoIterator<Item = &'a Poly<R>>) -> Poly<R> {
    factors.into_iter().fold(vec![ring.one()], |product, factor| mul(ring, &product, factor))
}

/// Quotient and remainder on division by a monic polynomial.
pub fn div_rem<R: Ring>(ring: &R, a: &[R::Elem], monic: &[R::Elem]) -> (Poly<R>, Poly<R>) {
    let k = monic.len() - 1;
    if a.len() <= k {
        return (Vec::new(), trimmed(ring, a.to_vec()));
    }
    let reversed: Vec<_> = monic[..k].iter().rev().cloned().collect();
    let mut quotient = vec![ring.zero(); a.len() - k];
    for i in (0..quotient.len()).rev() {
        quotient[i] = ring.sub(&a[i + k], &ring.dot(&quotient[i + 1..], &reversed));
    }
    let rest = (0..k).map(|i| ring.sub(&a[i], &ring.dot(&quotient, &reversed[k - 1 - i..])));
    let rest = trimmed(ring, rest.collect());
    (trimmed(ring, quotient), rest)
}

pub fn monic<R: Ring>(ring: &R, a: &[R::Elem]) -> Option<Poly<R>> {
    Some(ring.scaled(a, &ring.inv(a.last()?)?))
}

/// The monic greatest common divisor of a monic polynomial and any other.
pub fn gcd<R: Ring>(ring: &R, first: &[R::Elem], other: &[R::Elem]) -> Option<Poly<R>> {
    let (mut a, mut b) = (first.to_vec(), div_rem(ring, other, first).1);
    while !b.is_empty() {
        let divisor = monic(ring, &b)?;
        b = div_rem(ring, &a, &divisor).1;
        a = divisor;
    }
    Some(a)
}

pub fn derivative<R: Ring>(ring: &R, a: &[R::Elem]) -> Poly<R> {
    let terms = a.iter().enumerate().skip(1);
    trimmed(ring, terms.map(|(i, x)| ring.mul(x, &ring.count(i))).collect())
}

/// gcd(a, a′), which is 1 exactly when the monic polynomial a is squarefree.
pub fn repeated_part<R: Ring>(ring: &R, a: &[R::Elem]) -> Option<Poly<R>> {
    gcd(ring, a, &derivative(ring, a))
}

/// The product of the distinct irreducible factors of a monic polynomial of degree below the characteristic.
pub fn radical<R: Ring>(ring: &R, a: &[R::Elem]) -> Option<Poly<R>> {
    Some(div_rem(ring, a, &repeated_part(ring, a)?).0)
}

pub fn evaluate<R: Ring>(ring: &R, a: &[R::Elem], at: &R::Elem) -> R::Elem {
    a.iter().rev().fold(ring.zero(), |value, x| ring.add(&ring.mul(&value, at), x))
}
