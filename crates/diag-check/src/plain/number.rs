//! The ring: Q, or a smaller ring with a root of a monic polynomial adjoined.

#![expect(clippy::arithmetic_side_effects, reason = "exact rationals, and lengths of lists that are in memory")]

use num_rational::BigRational;
use num_traits::Zero;

use crate::engine::Engine;

/// The coordinates of a number, up to the last that is not 0.
pub type Number = Vec<BigRational>;

#[derive(Clone, Default)]
pub struct Plain {
    /// The smaller ring and the polynomial. Q has none.
    pub adjoined: Option<std::rc::Rc<(Plain, Vec<Number>)>>,
}

pub fn number(coordinates: impl IntoIterator<Item = BigRational>) -> Number {
    let mut x = Vec::from_iter(coordinates);
    while x.pop_if(|last| last.is_zero()).is_some() {}
    x
}

pub fn whole(value: impl Into<num_bigint::BigInt>) -> Number {
    number([BigRational::from(value.into())])
}

pub fn coordinate(x: &Number, i: usize) -> BigRational {
    x.get(i).cloned().unwrap_or_default()
}

pub fn plus(a: &Number, b: &Number) -> Number {
    number((0..a.len().max(b.len())).map(|i| coordinate(a, i) + coordinate(b, i)))
}

pub fn scale(x: &Number, factor: &BigRational) -> Number {
    number(x.iter().map(|coordinate| coordinate * factor))
}

impl Plain {
    pub fn times(&self, a: &Number, b: &Number) -> Number {
        match self.adjoined.as_deref() {
            None => scale(a, &coordinate(b, 0)),
            Some((below, m)) => below.join(&below.times_modulo(&below.split(a), &below.split(b), m)),
        }
    }

    /// A number of the next larger ring as a polynomial in θ over this one.
    pub fn split(&self, x: &Number) -> Vec<Number> {
        x.chunks(self.degree()).map(|chunk| number(chunk.to_vec())).collect()
    }

    /// The inverse of [`Self::split`].
    pub fn join(&self, polynomial: &[Number]) -> Number {
        number(polynomial.iter().flat_map(|x| (0..self.degree()).map(|i| coordinate(x, i))))
    }

    /// a·b modulo m.
    pub fn times_modulo(&self, a: &[Number], b: &[Number], m: &[Number]) -> Vec<Number> {
        let add_multiple = |sum: &mut Vec<Number>, shift: usize, factor: &Number, other: &[Number]| {
            sum.iter_mut().skip(shift).zip(other).for_each(|(x, y)| *x = plus(x, &self.times(factor, y)));
        };
        let (k, mut product) = (m.len() - 1, vec![Number::new(); (a.len() + b.len()).max(m.len())]);
        for (i, x) in a.iter().enumerate() {
            add_multiple(&mut product, i, x, b);
        }
        for shift in (0..product.len() - k).rev() {
            let top = self.times(&product.pop().unwrap_or_default(), &whole(-1));
            add_multiple(&mut product, shift, &top, m);
        }
        product
    }
}
