//! Choices of apolar forms, and the spaces that they kill in the degrees where those stop growing.

use rustc_hash::FxHashMap;

use super::points::solve;
use super::small::small_points;
use super::span::{Basis, Span, catalecticant, combinations, echelon};
use crate::algebra::matrix::{self, Echelon, Matrix};
use crate::algebra::{Random, Ring};
use crate::field::residues::{Residues, modulo};
use crate::field::{Scalar, Scaled};
use crate::form::monomials::{Owned, count, times};
use crate::modular::lift::lift;
use crate::rank::Target;
use crate::rank::lower::moments;
use crate::work::product;

pub enum Equations<'a> {
    /// All of about half the degree, for what is left of the form without some points; and some linear forms.
    Apolar { taken: &'a [Vec<Scalar>], hyperplanes: &'a [Vec<i32>] },
    /// For directions u and each v in the kernel of their Koszul matrix, the minors of (u, v).
    Koszul,
    /// One for each of these ascending degrees. The first four choices go through as many small points as they can.
    Chosen { degrees: &'a [u32], choice: u64 },
    /// Not forms that vanish at points, but the apolar forms of this degree as powers of points.
    Powers(u32),
}

/// A form in some ring.
pub struct Image<'a, R: Ring> {
    target: Target<'a>,
    ring: &'a R,
    moments: FxHashMap<Owned, R::Elem>,
}

impl<'a, R: Residues> Image<'a, R> {
    pub fn new(target: Target<'a>, ring: &'a R) -> Option<Self> {
        target.pay(100.0 * target.form().terms.len() as f64)?;
        Some(Self { target, ring, moments: moments(ring, target.form())?.into_iter().collect() })
    }

    /// The monomials of the catalecticant whose rows have this degree, and its rows.
    pub fn catalecticant(&self, degree: u32) -> Option<([Basis; 2], Matrix<R>)> {
        let Self { target, ring, moments } = self;
        let (by, at) =
            (Basis::new(*target, target.form().degree.saturating_sub(degree))?, Basis::new(*target, degree)?);
        let rows = catalecticant(*target, *ring, moments, &by.list, &at)?;
        Some(([by, at], rows))
    }

    /// The derivatives of this degree, by the operators that vanish at the points.
    fn derivatives(&self, degree: u32, taken: &[Vec<Scalar>]) -> Option<Span<R::Elem>> {
        let ([by, at], mut rows) = self.catalecticant(degree)?;
        if !taken.is_empty() {
            let powers = self.ring.reduce_rows(taken)?.iter().map(|point| by.power(self.ring, point)).collect();
            rows = combinations(self.target, self.ring, powers, &rows)?;
        }
        Span::new(self.target, self.ring, at, rows)
    }

    /// The spaces in two degrees running in which they have the same dimension, if `accept` makes something of them.
    pub fn settle<T>(
        &self,
        equations: &Equations,
        accept: impl Fn(&Span<R::Elem>, &Span<R::Elem>) -> Option<T>,
    ) -> Option<T> {
        let (target, ring, n) = (self.target, self.ring, self.target.n());
        let (mut span, mut later) = (self.first_span(equations)?, &[][..]);
        let (mut most, mut last_degree) = (4 * span.dimension(), span.basis.degree + n as u32 + 2);
        if let Equations::Chosen { degrees, .. } = equations {
            later = &degrees[degrees.partition_point(|&e| e == degrees[0])..];
            (most, last_degree) = (degrees.iter().map(|&e| e as usize).product(), degrees.iter().sum::<u32>() + 2);
        }
        // Fewer than n − 1 forms have infinitely many zeros.
        (span.basis.len() - span.dimension() + later.len() + 1 >= n).then_some(())?;
        while span.basis.degree < last_degree && span.dimension() > 0 && (span.dimension() <= most || !later.is_empty())
        {
            let mut next = span.raised(target, ring)?;
            let new = later.split_off(..later.partition_point(|&e| e == next.basis.degree))?.len();
            if let (Equations::Chosen { choice, .. }, 1..) = (equations, new) {
                let forms = self.general_forms(next.basis.degree, new, *choice)?;
                next = next.cut(target, ring, &forms)?;
            } else if let Some(result) =
                (later.is_empty() && next.dimension() == span.dimension()).then(|| accept(&span, &next)).flatten()
            {
                return Some(result);
            }
            span = next;
        }
        None
    }

    fn first_span(&self, equations: &Equations) -> Option<Span<R::Elem>> {
        let (target, ring, n) = (self.target, self.ring, self.target.n());
        match *equations {
            Equations::Apolar { taken, hyperplanes } => {
                let span = self.derivatives(target.form().degree.div_ceil(2), taken)?;
                if hyperplanes.is_empty() {
                    return Some(span);
                }
                let lower = Basis::new(target, span.basis.degree - 1)?;
                let multiple = |(h, monomial): (&Vec<i32>, &Owned)| {
                    let places = Vec::from_iter((0..n).map(|i| span.basis.shifted(monomial, i)));
                    matrix::spread(ring, ring.ints(h), &places, span.basis.len())
                };
                let forms = Vec::from_iter(
                    hyperplanes.iter().flat_map(|h| lower.list.iter().map(move |it| (h, it))).map(multiple),
                );
                span.cut(target, ring, &forms)
            }
            Equations::Koszul => self.koszul(),
            Equations::Chosen { degrees, choice: choice @ 0..4 } => {
                let Span { basis, mut space } = self.derivatives(degrees[0], &[])?;
                let points = small_points(n, 2 * basis.len() + 10)
                    .into_iter()
                    .skip(choice as usize)
                    .step_by(1 + choice as usize / 2);
                target.pay(product([basis.len(), basis.len(), basis.len() - space.rank()]))?;
                for point in points {
                    if space.rank() + degrees.len() < basis.len() {
                        space.insert(ring, basis.power(ring, &ring.ints(&point)))?;
                    }
                }
                Some(Span { basis, space: space.reduced(ring) })
            }
            Equations::Chosen { degrees, choice } => {
                let forms = self.general_forms(degrees[0], degrees.partition_point(|&e| e == degrees[0]), choice)?;
                self.killed_by(Basis::new(target, degrees[0])?, echelon(target, ring, forms)?)
            }
            Equations::Powers(degree) => {
                let span = self.derivatives(degree, &[])?;
                let factorial = |monomial: &Owned| {
                    monomial
                        .iter()
                        .flat_map(|power| 1..=power.1)
                        .fold(ring.one(), |x, i| ring.mul(&x, &ring.int(i.into())))
                };
                let moments = |form: &Vec<R::Elem>| {
                    form.iter().zip(&span.basis.list).map(|(x, it)| ring.mul(x, &factorial(it))).collect()
                };
                let rows = span.equations(target, ring)?.iter().map(moments).collect();
                Span::new(target, ring, span.basis, rows)
            }
        }
    }

    fn killed_by(&self, basis: Basis, forms: Echelon<R::Elem>) -> Option<Span<R::Elem>> {
        let dual = Span { basis, space: forms };
        let rows = dual.equations(self.target, self.ring)?;
        Span::new(self.target, self.ring, dual.basis, rows)
    }

    fn general_forms(&self, degree: u32, count: usize, choice: u64) -> Option<Matrix<R>> {
        let all = self.derivatives(degree, &[])?.equations(self.target, self.ring)?;
        let (mut random, size) = (Random::new(choice), if choice.is_multiple_of(2) { 3 } else { 50 });
        let form = |_| matrix::combine(self.ring, &self.ring.ints(&random.integers(all.len(), size)), &all);
        Some((0..count).map(form).collect())
    }

    /// Triples of directions are added while they give new forms.
    fn koszul(&self) -> Option<Span<R::Elem>> {
        let (target, ring, n, order) = (self.target, self.ring, self.target.n(), self.target.form().degree / 2);
        let (half, basis, mut random) = (Basis::new(target, order)?, Basis::new(target, order + 1)?, Random::new(1));
        let (k, mut forms) = (half.len(), Echelon::default());
        // Nearly all forms of that degree must be found.
        target.work.allow_more("searching for the rank", product([basis.len(); 3])).ok()?;
        target.pay(product([30, k, k, k]))?;
        let slice = |i: usize| {
            let by = Vec::from_iter(half.list.iter().map(|monomial| times(monomial, &[(i as u32, 1)])));
            Some(catalecticant(target, ring, &self.moments, &by, &half)?.concat())
        };
        let slices = (0..n).map(slice).collect::<Option<Vec<_>>>()?;
        let places =
            Vec::from_iter(half.list.iter().map(|monomial| Vec::from_iter((0..n).map(|i| basis.shifted(monomial, i)))));
        loop {
            let (before, u) = (forms.rank(), [(); 3].map(|()| ring.ints(&random.integers(n, 1 << 10))));
            let along = u.each_ref().map(|u| matrix::combine(ring, u, &slices));
            // Component c of the cross product u × v has the factors of v at c + 2 and, negated, at c + 1.
            let factors = |c: usize| [((c + 1) % 3, (c + 2) % 3, ring.one()), ((c + 2) % 3, (c + 1) % 3, ring.int(-1))];
            let rows = (0..3).flat_map(|c| (0..k).map(move |i| (c, i))).map(|(c, i)| {
                let mut row = vec![ring.zero(); 3 * k];
                factors(c)
                    .iter()
                    .for_each(|(a, b, sign)| ring.add_scaled(&mut row[b * k..], sign, &along[*a][i * k..][..k]));
                row
            });
            for (v, c) in
                echelon(target, ring, rows)?.kernel(ring, 3 * k).iter().flat_map(|v| (0..3).map(move |c| (v, c)))
            {
                let mut minor = vec![ring.zero(); basis.len()];
                for (a, b, sign) in factors(c) {
                    for (x, places) in ring.scaled(&v[b * k..][..k], &sign).iter().zip(&places) {
                        places.iter().zip(&u[a]).for_each(|(&place, y)| ring.add_mul(&mut minor[place], x, y));
                    }
                }
                target.pay(product([2, basis.len(), forms.rank() + 20]))?;
                forms.insert(ring, minor)?;
            }
            if forms.rank() == before || n == 3 {
                return self.killed_by(basis, forms.reduced(ring));
            }
        }
    }
}

/// The dimension of the apolar forms of one degree.
pub fn apolar_count(target: Target, degree: u32) -> Option<usize> {
    modulo!(&target.tower.field, target.context().first_prime(), |ring| {
        Image::new(target, ring)?.derivatives(degree, &[]).map(|span| span.basis.len() - span.dimension())
    })
}

/// The least degree of an apolar form. If one degree has some, every higher one does.
fn least_degree(target: Target) -> Option<u32> {
    let (mut without, mut with) = (0, target.form().degree / 2 + 1);
    while without + 1 < with {
        let middle = (without + with).div_ceil(2).min(2 * without + 2).min(with - 1);
        let is_affordable = count(target.n(), middle) * count(target.n(), target.form().degree - middle) < 1e6;
        *if is_affordable.then(|| apolar_count(target, middle))?? > 0 { &mut with } else { &mut without } = middle;
    }
    Some(with)
}

/// The coefficients of an apolar form of least degree.
pub fn least_apolar_form(target: Target) -> Option<Vec<Scalar>> {
    let (degree, context) = (least_degree(target)?, target.context());
    (apolar_count(target, degree)? == 1).then_some(())?;
    let forms = lift!(context, "an apolar form", 1e5, |ring| Image::new(target, ring)?
        .derivatives(degree, &[])?
        .equations(target, ring));
    Scaled::matrix(forms.ok()?).pop()
}

/// The linear operators whose powers span the apolar forms of least degree, if there are such.
pub fn roots_of_least_apolar_forms(target: Target) -> Option<Vec<Vec<Scalar>>> {
    let degree = least_degree(target).filter(|&degree| degree > 1)?;
    (apolar_count(target, degree)? <= target.n()).then_some(())?;
    let blocks = solve(target, &Equations::Powers(degree))?.into_iter().filter(|block| block.size() == 1);
    Some(blocks.flat_map(|block| block.rows).collect())
}
