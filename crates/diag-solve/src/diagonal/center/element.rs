//! Single elements of a center: their minimal polynomials, and ones that generate it.

use crate::Error;
use crate::algebra::Ring;
use crate::algebra::matrix::{self, Matrix};
use crate::error::OrRetry;
use crate::field::residues::Residues;
use crate::field::{self, Field, Scalar, Scaled};
use crate::modular::Context;
use crate::modular::factor;
use crate::modular::lift::{confirm, lift};
use crate::work::product_cost;

const WHAT: &str = "a minimal polynomial";

/// The confirmed minimal polynomial. That of a vector divides it, so one that kills the matrix is it.
pub fn minimal_polynomial(context: Context, x: &[Vec<Scalar>]) -> Result<Vec<Scalar>, Error> {
    let (n, context) = (x.len(), context.about(x.iter().flatten()));
    context.retry(WHAT, |context| {
        let start = context.random().integers(n, 1 << 30);
        let lifted = lift!(context, WHAT, 3.0 * (n as f64).powi(3), |ring| {
            let x = ring.reduce_rows(x)?;
            Some(vec![matrix::minimal_polynomial(ring, ring.ints(&start), n, |v| matrix::apply(ring, &x, v))?])
        })?;
        let minimal = Scaled::matrix(lifted).remove(0);
        let length = minimal.len() as f64;
        let bits = field::height(&minimal)
            + length * (field::height(x.iter().flatten()) + field::table_height(context.field()));
        confirm!(context, WHAT, bits, 3.0 * length.sqrt() * (n as f64).powi(3), |ring| {
            Some(ring.all_zero(&matrix::evaluate(ring, &ring.reduce(&minimal)?, &ring.reduce_rows(x)?).concat()))
        })?;
        Ok(minimal)
    })
}

/// p(X), in exact arithmetic.
pub fn evaluate(context: Context, p: &[Scalar], x: &[Vec<Scalar>]) -> Result<Matrix<Field>, Error> {
    let (whole, length) = (Scaled::of(p), p.len() as f64);
    let bits = field::bits(&whole.entries) + length * field::bits(x.iter().flatten());
    let products = 3.0 * length.sqrt() * (x.len() as f64).powi(3) * (context.field().degree() as f64).powi(2);
    context.work().charge("a polynomial in a matrix", products * product_cost(bits, bits / 2.0))?;
    let row = |entries| Scaled { denominator: whole.denominator.clone(), entries }.values();
    Ok(matrix::evaluate(context.field(), &whole.entries, x).into_iter().map(row).collect())
}

/// An element of a commutative center with as many distinct eigenvalues as any has.
pub struct GenericElement {
    pub matrix: Matrix<Field>,
    pub minimal: Vec<Scalar>,
    /// The product of the distinct factors of the minimal polynomial.
    pub radical: Vec<Scalar>,
}

impl GenericElement {
    /// `eigenvalues` is that highest number.
    pub fn new(context: Context, basis: &[Matrix<Field>], eigenvalues: usize) -> Result<Self, Error> {
        let flat: Vec<_> = basis.iter().map(|x| x.concat()).collect();
        context.retry("a generic element of the center", |context| {
            let weights = context.field().ints(&context.random().integers(basis.len(), context.size(basis.len())));
            let x = matrix::rows(&matrix::combine(context.field(), &weights, &flat), basis[0].len());
            let minimal = minimal_polynomial(context, &x)?;
            let radical = factor::radical(context, &minimal)?;
            (radical.len() == eigenvalues + 1).then_some(Self { matrix: x, minimal, radical }).or_retry()
        })
    }
}

/// The matrix (tr Xᵢ·Xⱼ), for matrices of size n given as one row each.
pub fn trace_form<R: Ring>(ring: &R, elements: &[Vec<R::Elem>], n: usize) -> Matrix<R> {
    let transposed: Vec<_> = elements.iter().map(|x| matrix::transpose(&matrix::rows(x, n)).concat()).collect();
    matrix::mul_transposed(ring, elements, &transposed)
}
