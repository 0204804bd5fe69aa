//! Sparse polynomials and sparse elimination, in any ring.

use rustc_hash::FxHashMap;

use crate::algebra::Ring;
use crate::field::residues::Residues;
use crate::form::Form;
use crate::form::monomials::Owned;
use crate::rank::Target;

/// The work of making a monomial and looking it up.
pub const LOOKUP: f64 = 150.0;

/// A polynomial by its moments: α! times the coefficient of x^α. A derivative then only shifts them.
pub type Moments<T> = Vec<(Owned, T)>;

pub fn moments<R: Residues>(ring: &R, Form { degree, terms }: &Form) -> Option<Moments<R::Elem>> {
    let mut factorials = vec![ring.one()];
    (1..=*degree as usize).for_each(|i| factorials.push(ring.mul(&factorials[i - 1], &ring.count(i))));
    let moment = |(monomial, x): (&[(u32, u32)], _)| {
        let repeated = monomial.iter().filter(|power| power.1 > 1);
        (Owned::from_slice(monomial), repeated.fold(x, |x, power| ring.mul(&x, &factorials[power.1 as usize])))
    };
    Some(terms.monomials().zip(ring.reduce(&terms.coefficients)?).map(moment).collect())
}

/// Nonzero entries, by increasing column.
pub type Row<T> = Vec<(u64, T)>;

/// Rows that start in different columns.
pub struct Sieve<T>(FxHashMap<u64, Row<T>>);

impl<T: Clone> Sieve<T> {
    pub fn new() -> Self {
        Self(FxHashMap::default())
    }

    /// Subtracts kept rows until the row is empty or starts in a new column.
    pub fn reduce<R: Ring<Elem = T>>(&self, target: Target, ring: &R, mut row: Row<T>) -> Option<Row<T>> {
        let mut steps = 0;
        while let Some((pivot, factor)) = row.first().and_then(|(j, x)| Some((self.0.get(j)?, ring.neg(x)))) {
            steps += row.len() + pivot.len() + 10;
            let (mut sum, mut own) = (Vec::with_capacity(row.len().max(pivot.len())), row.into_iter().peekable());
            for (j, y) in pivot {
                sum.extend(std::iter::from_fn(|| own.next_if(|entry| entry.0 < *j)));
                let x = own
                    .next_if(|entry| entry.0 == *j)
                    .map_or_else(|| ring.mul(&factor, y), |(_, x)| ring.add(&x, &ring.mul(&factor, y)));
                if !ring.is_zero(&x) {
                    sum.push((*j, x));
                }
            }
            sum.extend(own);
            row = sum;
        }
        target.pay(5.0 * steps as f64).map(|()| row)
    }

    /// Keeps a reduced row that is not empty.
    pub fn keep<R: Ring<Elem = T>>(&mut self, ring: &R, row: &Row<T>) -> Option<()> {
        let inverse = ring.inv(&row[0].1)?;
        self.0.insert(row[0].0, row.iter().map(|(j, x)| (*j, ring.mul(x, &inverse))).collect());
        Some(())
    }
}
