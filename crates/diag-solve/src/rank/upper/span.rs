//! Spaces of forms of one degree, by their moments. The power of a point l has the moments l^α.
//!
//! An ideal is held by the spaces that its forms kill. For the ideal of some points, those are spanned by their powers.

use rustc_hash::FxHashMap;

use crate::algebra::Ring;
use crate::algebra::matrix::{self, Echelon, Matrix};
use crate::form::Monomial;
use crate::form::monomials::{self, Owned, count, times};
use crate::rank::Target;
use crate::work::product;

/// The work of making a monomial and looking it up.
const LOOKUP: f64 = 40.0;

/// All monomials of one degree.
pub struct Basis {
    pub degree: u32,
    pub list: Vec<Owned>,
    places: FxHashMap<Owned, usize>,
}

impl Basis {
    pub fn new(target: Target, degree: u32) -> Option<Self> {
        target.pay(10.0 * LOOKUP * count(target.n(), degree))?;
        target.work.hold("a list of monomials", 200.0 * count(target.n(), degree)).ok()?;
        let list = monomials::all(target.n(), degree);
        Some(Self { degree, places: list.iter().cloned().zip(0..).collect(), list })
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// The place of a monomial times a variable.
    pub fn shifted(&self, monomial: &Monomial, variable: usize) -> usize {
        self.places[&times(monomial, &[(variable as u32, 1)])]
    }

    pub fn power<R: Ring>(&self, ring: &R, point: &[R::Elem]) -> Vec<R::Elem> {
        let powers = Vec::from_iter(point.iter().map(|x| ring.powers(x, self.degree as usize + 1)));
        let factor = |value, &(i, e): &(u32, u32)| ring.mul(&value, &powers[i as usize][e as usize]);
        self.list.iter().map(|monomial| monomial.iter().fold(ring.one(), factor)).collect()
    }
}

/// The reduced echelon form of some rows, paid for.
pub fn echelon<R: Ring>(
    target: Target,
    ring: &R,
    rows: impl IntoIterator<Item = Vec<R::Elem>>,
) -> Option<Echelon<R::Elem>> {
    let mut span = Echelon::default();
    for row in rows {
        target.pay(product([2, row.len(), span.rank() + 2]))?;
        if span.rank() < row.len() {
            span.insert(ring, row)?;
        }
    }
    Some(span.reduced(ring))
}

pub struct Span<T> {
    pub basis: Basis,
    pub space: Echelon<T>,
}

impl<T: Clone> Span<T> {
    pub fn new<R: Ring<Elem = T>>(target: Target, ring: &R, basis: Basis, rows: Vec<Vec<T>>) -> Option<Self> {
        Some(Self { space: echelon(target, ring, rows)?, basis })
    }

    pub fn dimension(&self) -> usize {
        self.space.rank()
    }

    /// The forms that kill it, by their coefficients.
    pub fn equations<R: Ring<Elem = T>>(&self, target: Target, ring: &R) -> Option<Matrix<R>> {
        let entries = product([self.basis.len(), self.basis.len() - self.dimension()]);
        target.work.hold("apolar forms", 32.0 * entries).ok().and(target.pay(entries))?;
        Some(self.space.kernel(ring, self.basis.len()))
    }

    /// The part that these forms kill too.
    pub fn cut<R: Ring<Elem = T>>(self, target: Target, ring: &R, equations: &[Vec<T>]) -> Option<Self> {
        let rows =
            combinations(target, ring, matrix::mul_transposed(ring, equations, &self.space.rows), &self.space.rows)?;
        target.pay(product([equations.len(), self.dimension(), self.basis.len()]))?;
        Self::new(target, ring, self.basis, rows)
    }

    /// For each variable, the derivative of each of its rows by it, at these monomials.
    pub fn derivatives(&self, n: usize, at: &[&Owned]) -> Vec<Vec<Vec<T>>> {
        let by = |i| {
            let places = Vec::from_iter(at.iter().map(|monomial| self.basis.shifted(monomial, i)));
            self.space.rows.iter().map(|row| matrix::select(row, &places)).collect()
        };
        (0..n).map(by).collect()
    }

    /// The forms of one degree more whose derivatives all lie in it. That multiplies the ideal by the variables.
    pub fn raised<R: Ring<Elem = T>>(&self, target: Target, ring: &R) -> Option<Self> {
        let (n, r, lower) = (target.n(), self.dimension(), Basis::new(target, self.basis.degree - 1)?);
        target.pay(product([n, lower.len()]) * (LOOKUP + r as f64))?;
        let all = self.derivatives(n, &Vec::from_iter(&lower.list)).concat();
        let pivots = echelon(target, ring, all)?.pivots;
        let maps = self.derivatives(n, &Vec::from_iter(pivots.iter().map(|&i| &lower.list[i])));
        let maps = Vec::from_iter(maps.iter().map(|map| matrix::transpose(map)));

        // Lists of derivatives g₀ … gₛ, by their coordinates in this space, with ∂ᵢgⱼ = ∂ⱼgᵢ. They grow by one at a time.
        let mut lists = matrix::identity(ring, r);
        for s in 1..n {
            target.pay(product([s, pivots.len(), lists.len() + 2, r]))?;
            let equations =
                (0..s).flat_map(|i| maps[s].iter().zip(&maps[i]).map(move |pair| (i, pair))).map(|(i, (new, old))| {
                    lists
                        .iter()
                        .map(|list| ring.dot(&list[i * r..], new))
                        .chain(old.iter().map(|x| ring.neg(x)))
                        .collect()
                });
            let solutions = echelon(target, ring, equations)?.kernel(ring, lists.len() + r);
            target.pay(product([solutions.len(), lists.len(), s * r]))?;
            let longer = |y: &Vec<T>| {
                let old = if lists.is_empty() { vec![ring.zero(); s * r] } else { matrix::combine(ring, y, &lists) };
                [&old[..], &y[lists.len()..]].concat()
            };
            lists = solutions.iter().map(longer).collect();
        }
        let (basis, columns) = (Basis::new(target, self.basis.degree + 1)?, matrix::transpose(&self.space.rows));
        target.work.hold("a space of forms", product([32, lists.len(), basis.len()])).ok()?;
        target.pay(product([lists.len(), basis.len(), r + 5]))?;
        let parts = Vec::from_iter(basis.list.iter().map(|monomial| {
            let mut rest = monomial.clone();
            rest[0].1 -= 1;
            rest.retain(|power| power.1 > 0);
            (monomial[0].0 as usize * r, &columns[self.basis.places[&rest]])
        }));
        let rows =
            lists.iter().map(|list| parts.iter().map(|(start, column)| ring.dot(&list[*start..], column)).collect());
        let rows = rows.collect();
        Self::new(target, ring, basis, rows)
    }
}

/// The combinations of the rows whose coefficients solve the equations.
pub fn combinations<R: Ring>(
    target: Target,
    ring: &R,
    equations: Matrix<R>,
    rows: &[Vec<R::Elem>],
) -> Option<Matrix<R>> {
    let solutions = echelon(target, ring, equations)?.kernel(ring, rows.len());
    let nonzero = solutions.iter().flatten().filter(|x| !ring.is_zero(x)).count();
    target.pay(product([nonzero, rows.first().map_or(0, Vec::len)]))?;
    Some(solutions.iter().map(|y| matrix::combine(ring, y, rows)).collect())
}

/// The derivatives of a form, which is given by its moments, by each of these monomials.
pub fn catalecticant<R: Ring>(
    target: Target,
    ring: &R,
    moments: &FxHashMap<Owned, R::Elem>,
    by: &[Owned],
    at: &Basis,
) -> Option<Matrix<R>> {
    let entries = product([by.len(), at.len()]);
    target.work.hold("a catalecticant", 32.0 * entries).ok().and(target.pay(LOOKUP * entries))?;
    let entry = |a: &Owned, b| moments.get(&times(a, b)).cloned().unwrap_or_else(|| ring.zero());
    Some(by.iter().map(|a| at.list.iter().map(|b| entry(a, b)).collect()).collect())
}
