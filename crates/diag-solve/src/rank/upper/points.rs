//! The common zeros of some forms, as eigenvectors.

use super::equations::{Equations, Image};
use super::span::Span;
use crate::algebra::matrix::{self, Lu};
use crate::algebra::prime::Fp;
use crate::algebra::{Random, Ring, poly};
use crate::field::residues::{Residues, modulo};
use crate::field::{Scalar, Scaled, finite};
use crate::form::blocks::{self, Block, RawBlock, Source};
use crate::modular::factor;
use crate::modular::lift::lift;
use crate::modular::remainders::Remainders;
use crate::rank::Target;
use crate::work::product;

/// The routines here book their own work. This is enough to keep a lift on primes.
const NOMINAL_OPERATIONS: f64 = 1e5;

/// The zeros as blocks without weights, if there are finitely many and all are simple.
pub fn solve(target: Target, equations: &Equations) -> Option<Vec<Block>> {
    let (context, mut source) = (target.context(), Zeros { target, equations, factors: Vec::new() });
    if context.field().degree() > 1 {
        modulo!(context.field(), context.first_prime(), |ring| source.all(ring).map(drop))?;
    } else if let Some(blocks) = short_points(target, context.first_prime(), source.all(&context.first_place())?) {
        return Some(blocks);
    }
    let modulus =
        lift!(context, "the points", NOMINAL_OPERATIONS, |ring| Some(vec![source.all(ring)?.modulus])).ok()?;
    source.factors = factor::factor(context, &Scaled::matrix(modulus)[0]).ok()?;
    blocks::normalize(context, target.tower, target.system, &source).ok()
}

/// Rational points with short coordinates can be read off one prime.
fn short_points(target: Target, prime: Fp, RawBlock { modulus, form }: RawBlock<u64>) -> Option<Vec<Block>> {
    target.pay(product([1000, modulus.len(), modulus.len()]))?;
    let (remainders, field) = (Remainders::new(&[prime.prime()])?, &target.tower.field);
    let block = |root: &u64| {
        let point = Vec::from_iter(form.iter().map(|x| poly::evaluate(&prime, x, root)));
        let point = prime.scaled(&point, &prime.inv(point.iter().find(|x| **x != 0)?)?);
        Some(Block::linear(field, remainders.row(field, &[&point])?.entries))
    };
    finite::all_roots(&prime, &modulus)?.iter().map(block).collect()
}

struct Zeros<'a> {
    target: Target<'a>,
    equations: &'a Equations<'a>,
    factors: Vec<Vec<Scalar>>,
}

impl Zeros<'_> {
    /// All points as one block, in which θ is the quotient of two general linear forms.
    fn all<R: Residues>(&self, ring: &R) -> Option<RawBlock<R::Elem>> {
        let block =
            Image::new(self.target, ring)?.settle(self.equations, |lower, upper| self.in_theta(ring, lower, upper))?;
        (poly::repeated_part(ring, &block.modulus)?.len() == 1).then_some(block)
    }

    /// The derivatives Dᵢ take the upper space onto the lower one. For a general combination A, the matrices A⁻¹·Dᵢ
    /// commute, and their eigenvalues are the coordinates of the points. So each is a polynomial in a general one.
    fn in_theta<R: Residues>(
        &self,
        ring: &R,
        lower: &Span<R::Elem>,
        upper: &Span<R::Elem>,
    ) -> Option<RawBlock<R::Elem>> {
        let (n, r, mut random) = (self.target.n(), lower.dimension(), Random::new(2));
        self.target.pay(product([r, r, 3 * r + 50 * n]))?;
        let maps = upper.derivatives(n, &Vec::from_iter(lower.space.pivots.iter().map(|&i| &lower.basis.list[i])));
        let flat = Vec::from_iter(maps.iter().map(|map| map.concat()));
        let size = (50 * r * r).min(1 << 30) as i32;
        let [a, b, c] =
            [(); 3].map(|()| matrix::rows(&matrix::combine(ring, &ring.ints(&random.integers(n, size)), &flat), r));
        let (a, start) = (Lu::new(ring, a)?, ring.ints(&random.integers(r, 1 << 30)));
        let times = |map: &[Vec<R::Elem>], v: &[R::Elem]| a.solve(ring, &matrix::apply(ring, map, v));
        (times(&b, &times(&c, &start)) == times(&c, &times(&b, &start))).then_some(())?;

        let (powers, modulus) = Lu::of_powers(ring, matrix::krylov(start.clone(), r + 1, |v| times(&b, v)))?;
        Some(RawBlock {
            modulus,
            form: maps.iter().map(|map| poly::trimmed(ring, powers.solve(ring, &times(map, &start)))).collect(),
        })
    }
}

impl Source for Zeros<'_> {
    fn operations(&self) -> f64 {
        NOMINAL_OPERATIONS + self.factors.iter().map(|factor| 4.0 * (factor.len() as f64).powi(3)).sum::<f64>()
    }

    fn blocks<R: Residues>(&self, ring: &R) -> Option<Vec<RawBlock<R::Elem>>> {
        let form = self.all(ring)?.form;
        self.factors.iter().map(|factor| Some(RawBlock { modulus: ring.reduce(factor)?, form: form.clone() })).collect()
    }
}
