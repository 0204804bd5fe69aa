//! A ring that is a finite free module over another, given by a multiplication table.

use smallvec::SmallVec;

use super::matrix::{self, Lu};
use super::{Ring, Tallies};

/// The base ring with generators adjoined. Elements are coordinates without trailing zeros, and up to
/// `INLINE` of them need no allocation.
#[derive(Clone, Debug)]
pub struct Extension<R: Ring, const INLINE: usize> {
    pub base: R,
    /// For each basis monomial, its place among the products of two. Places add under multiplication.
    pub places: Vec<usize>,
    /// For each place, the nonzero coordinates of the product there.
    pub products: Vec<Vec<(usize, R::Elem)>>,
}

impl<R: Ring, const INLINE: usize> Extension<R, INLINE> {
    /// The base ring itself.
    pub fn trivial(base: R) -> Self {
        let products = vec![vec![(0, base.one())]];
        Self { base, places: vec![0], products }
    }

    pub fn degree(&self) -> usize {
        self.places.len()
    }

    pub fn element(&self, coordinates: impl IntoIterator<Item = R::Elem>) -> SmallVec<[R::Elem; INLINE]> {
        let mut element: SmallVec<_> = coordinates.into_iter().collect();
        self.trim(&mut element);
        element
    }

    /// The basis monomial with this index.
    pub fn monomial(&self, index: usize) -> SmallVec<[R::Elem; INLINE]> {
        (0..=index).map(|i| self.base.int(i64::from(i == index))).collect()
    }

    /// All the coordinates, trailing zeros included.
    pub fn coordinates<'a>(&'a self, a: &'a [R::Elem]) -> impl Iterator<Item = R::Elem> + 'a {
        (0..self.degree()).map(|i| a.get(i).cloned().unwrap_or_else(|| self.base.zero()))
    }

    pub fn times_base(&self, a: &[R::Elem], factor: &R::Elem) -> SmallVec<[R::Elem; INLINE]> {
        self.element(a.iter().map(|x| self.base.mul(x, factor)))
    }

    fn trim(&self, a: &mut SmallVec<[R::Elem; INLINE]>) {
        while a.last().is_some_and(|x| self.base.is_zero(x)) {
            a.pop();
        }
    }

    fn pointwise(
        &self,
        a: &[R::Elem],
        b: &[R::Elem],
        operation: impl Fn(&R::Elem, &R::Elem) -> R::Elem,
    ) -> SmallVec<[R::Elem; INLINE]> {
        let zero = self.base.zero();
        let at = |i| operation(a.get(i).unwrap_or(&zero), b.get(i).unwrap_or(&zero));
        self.element((0..a.len().max(b.len())).map(at))
    }

    /// Σ a·b over the pairs, with one pass through the table.
    fn sum_of_products<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a [R::Elem], &'a [R::Elem])>,
    ) -> SmallVec<[R::Elem; INLINE]>
    where
        R::Elem: 'a,
    {
        let base = &self.base;
        let mut wide: SmallVec<[R::Elem; 9]> = SmallVec::from_elem(base.zero(), self.products.len());
        for (a, b) in pairs {
            for (x, i) in a.iter().zip(&self.places).filter(|(x, _)| !base.is_zero(x)) {
                for (y, j) in b.iter().zip(&self.places).filter(|(y, _)| !base.is_zero(y)) {
                    base.add_mul(&mut wide[i + j], x, y);
                }
            }
        }
        let mut sum = SmallVec::from_elem(base.zero(), self.degree());
        for (x, product) in wide.iter().zip(&self.products).filter(|(x, _)| !base.is_zero(x)) {
            for (i, y) in product {
                base.add_mul(&mut sum[*i], x, y);
            }
        }
        self.trim(&mut sum);
        sum
    }
}

impl<R: Ring, const INLINE: usize> Ring for Extension<R, INLINE> {
    type Elem = SmallVec<[R::Elem; INLINE]>;

    fn int(&self, value: i64) -> Self::Elem {
        if value == 0 { SmallVec::new() } else { self.element([self.base.int(value)]) }
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.pointwise(a, b, |x, y| self.base.add(x, y))
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.pointwise(a, b, |x, y| self.base.sub(x, y))
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        match (&a[..], &b[..]) {
            ([], _) | (_, []) => SmallVec::new(),
            ([x], other) | (other, [x]) => self.times_base(other, x),
            pair => self.sum_of_products(std::iter::once(pair)),
        }
    }

    fn add_mul(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) {
        if let ([first, ..], [x], [y]) = (&mut sum[..], &a[..], &b[..]) {
            self.base.add_mul(first, x, y);
            self.trim(sum);
        } else if sum.is_empty() {
            *sum = self.mul(a, b);
        } else {
            *sum = self.add(sum, &self.mul(a, b));
        }
    }

    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        self.sum_of_products(a.iter().zip(b).map(|(x, y)| (&x[..], &y[..])))
    }

    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        match &a[..] {
            [] => None,
            [x] => Some(self.element([self.base.inv(x)?])),
            _ => {
                let column = |i| self.coordinates(&self.mul(a, &self.monomial(i))).collect();
                let columns: Vec<Vec<_>> = (0..self.degree()).map(column).collect();
                let system = Lu::new(&self.base, matrix::transpose(&columns))?;
                Some(self.element(system.solve(&self.base, &matrix::unit(&self.base, self.degree(), 0))))
            }
        }
    }
}

impl<R: Ring, const INLINE: usize> Tallies for Extension<R, INLINE> {
    type Tally = Self::Elem;

    fn tally(&self, sum: &mut Self::Elem, value: &Self::Elem, times: u32) {
        match times {
            0 => {}
            1 => *sum = self.add(sum, value),
            _ => self.add_mul(sum, value, &self.int(times.into())),
        }
    }

    fn total(&self, sum: Self::Elem) -> Self::Elem {
        sum
    }
}
