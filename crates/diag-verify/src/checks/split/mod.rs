//! The checks of a direct sum.

#![expect(clippy::arithmetic_side_effects, reason = "sums of indices and lengths of lists that are in memory")]

mod complete;

use std::ops::Range;

use diag_format as format;

pub(crate) use complete::complete;

use crate::arithmetic::matrix::Matrix;
use crate::arithmetic::monomial::{Map, describe};
use crate::arithmetic::number::{Number, ONE, Ring, ZERO};
use crate::arithmetic::polynomial::Polynomial;
use crate::arithmetic::residue::Modulus;
use crate::checks::basis::read_core;
use crate::checks::field::Field;
use crate::checks::form::Form;
use crate::checks::hessian::Center;
use crate::checks::places::Place;
use crate::checks::yes::squarefree;
use crate::error::{Result, Within, at, size};

/// A summand, with its part of each form.
pub(crate) struct Piece<'a> {
    pub(crate) rows: Range<usize>,
    forms: Vec<Form<'a>>,
    polynomial: Modulus,
    given: &'a format::Piece,
}

/// Independent matrices in the center of a piece.
pub(crate) struct Algebra {
    y: Matrix,
    /// Y⁰ … Yˢ⁻¹.
    powers: Vec<Matrix>,
    nilpotents: Vec<Matrix>,
}

impl Algebra {
    fn matrices(&self) -> impl Iterator<Item = &Matrix> {
        self.powers.iter().chain(&self.nilpotents)
    }
}

/// Check `split-expansion`: each form is the sum of its pieces, at every monomial.
///
/// Coq: `split_expansion_sound`.
pub(crate) fn expansion<'a>(
    ring: &Ring,
    forms: &[Form],
    names: &[String],
    p: &Matrix,
    given: &'a [format::Piece],
) -> Result<Vec<Piece<'a>>> {
    let mut pieces: Vec<Piece> = Vec::new();
    for (i, given) in given.iter().enumerate() {
        let first = pieces.last().map_or(0, |piece| piece.rows.end);
        pieces.push(read_piece(ring, forms, first..names.len(), given).within_item("piece", i)?);
    }
    for (j, form) in forms.iter().enumerate() {
        let mut difference = Polynomial::zero(ring)?;
        for piece in &pieces {
            let own = at(&piece.forms, j)?;
            let scale = ring.fraction(vec![form.denominator.clone()], own.denominator.clone())?;
            difference.add_multiple(ring, &substitute(ring, own, &p.run(&piece.rows)?)?, &[], &scale)?;
        }
        form.terms.iter().try_for_each(|(monomial, x)| difference.add_term(ring, monomial, &ring.neg(x)?))?;
        if let Some(monomial) = difference.first() {
            fail!(Wrong, "form {j}: the sum of the pieces differs from it at {}", describe(monomial, names));
        }
    }
    Ok(pieces)
}

fn read_piece<'a>(ring: &Ring, forms: &[Form], free: Range<usize>, given: &'a format::Piece) -> Result<Piece<'a>> {
    let k = size(given.size);
    ensure!(Shape: (1..=free.len()).contains(&k), "its size is 0, or more than the rows that are left");
    ensure!(Shape: given.terms.len() == forms.len(), "it does not have one list of terms for each form");
    let own = forms.iter().zip(&given.terms).map(|(form, terms)| Form::read(ring, form.degree, terms, k));
    let (forms, polynomial) = (own.collect::<Result<_>>()?, ring.read_modulus(&given.polynomial)?);
    ensure!(Shape: k.is_multiple_of(polynomial.degree()), "the degree of its polynomial does not divide its size");
    Ok(Piece { rows: free.start..free.start + k, forms, polynomial, given })
}

/// g(L·x) without g's denominator, by Horner's rule: terms that begin with the same powers share their products.
fn substitute(ring: &Ring, g: &Form, l: &Matrix) -> Result<Polynomial> {
    let mut powers = Map::default();
    // The powers that the last term begins with, each with the sum so far of what it multiplies.
    let (mut stack, mut total) = (Vec::<((u32, u32), Polynomial)>::new(), Polynomial::zero(ring)?);
    for (monomial, coefficient) in g.terms.iter().map(|(monomial, x)| (*monomial, x)).chain([(&[][..], &ZERO)]) {
        let shared = stack.iter().zip(monomial).take_while(|((open, _), power)| open == *power).count();
        while stack.len() > shared
            && let Some((key, sum)) = stack.pop()
        {
            let power = match powers.entry(key) {
                std::collections::hash_map::Entry::Occupied(known) => known.into_mut(),
                std::collections::hash_map::Entry::Vacant(new) => new.insert(linear_power(ring, l, key)?),
            };
            stack.last_mut().map_or(&mut total, |(_, outer)| outer).add_product(ring, power, &sum)?;
        }
        for &power in monomial.iter().skip(shared) {
            stack.push((power, Polynomial::zero(ring)?));
        }
        stack.last_mut().map_or(&mut total, |(_, sum)| sum).add_term(ring, &[], coefficient)?;
    }
    Ok(total)
}

fn linear_power(ring: &Ring, l: &Matrix, (row, exponent): (u32, u32)) -> Result<Polynomial> {
    let mut linear = Polynomial::zero(ring)?;
    for (j, x) in at(&l.rows, size(row))?.entries(ring)? {
        linear.add_term(ring, &[(u32::try_from(j).unwrap_or(u32::MAX), 1)], &x)?;
    }
    linear.pow(ring, exponent.into())
}

/// Check `split-center`: the products of each piece are in its center, and independent at the places.
pub(crate) fn center(
    field: &Field,
    places: &[Place],
    pieces: &[Piece],
    mut products: &[format::Product],
) -> Result<Vec<Algebra>> {
    let mut algebras = Vec::new();
    for (i, piece) in pieces.iter().enumerate() {
        let count = products.iter().take_while(|product| size(product.first) == piece.rows.start).count();
        let own = products.split_off(..count).unwrap_or_default();
        algebras.push(algebra(field, places, piece, own).within_item("piece", i)?);
    }
    ensure!(products.is_empty(), "a product of `center_basis` is out of order, or has the run of no piece");
    Ok(algebras)
}

fn algebra(field: &Field, places: &[Place], piece: &Piece, products: &[format::Product]) -> Result<Algebra> {
    let (ring, k, s) = (&field.ring, piece.rows.len(), piece.polynomial.degree());
    let Some((of_y @ [first, ..], others)) = products.split_at_checked(s) else {
        fail!(Wrong, "it has fewer than {s} products")
    };
    let are_powers = of_y.iter().enumerate().all(|(j, product)| size(product.power) == j && product.core == first.core);
    ensure!(are_powers, "its first {s} products are not the powers of one core");
    ensure!(others.iter().all(|product| product.power == 1), "a later product does not have the power 1");
    let y = read_core(ring, first, &piece.rows)?;
    let nilpotents = others.iter().map(|product| read_core(ring, product, &piece.rows)).collect::<Result<Vec<_>>>()?;

    let center = Center::new(ring, &piece.forms, &[])?;
    std::iter::once(&y)
        .chain(&nilpotents)
        .enumerate()
        .try_for_each(|(i, x)| center.check(ring, x).within_item("core", i))?;
    let mut powers = vec![Matrix::identity(ring, k)?];
    while let Some(last) = powers.last().filter(|_| powers.len() < s) {
        powers.push(last.mul(ring, &y)?);
    }
    let algebra = Algebra { y, powers, nilpotents };
    let _memory = ring.meter.lease([16, k, k, products.len()])?;
    for place in places {
        let flat = algebra.matrices().map(|x| Ok(place.matrix(field, x)?.concat())).collect::<Result<Vec<_>>>()?;
        ensure!(place.prime.rank(flat)? == products.len(), "its products are dependent at a place");
    }
    Ok(algebra)
}

/// Check `split-summands`. It returns the number of variables of each summand over C, ascending.
///
/// Y has s eigenspaces of one size, so there are s summands. The trace form has rank at most s, so no more.
pub(crate) fn summands(ring: &Ring, pieces: &[Piece], algebras: &[Algebra]) -> Result<Vec<usize>> {
    let mut sizes = Vec::new();
    for (i, (piece, algebra)) in pieces.iter().zip(algebras).enumerate() {
        let each = piece.rows.len() / piece.polynomial.degree();
        eigenspaces(ring, piece, algebra, each).within_item("piece", i)?;
        sizes.extend(std::iter::repeat_n(each, piece.polynomial.degree()));
    }
    sizes.sort_unstable();
    Ok(sizes)
}

fn eigenspaces(ring: &Ring, piece: &Piece, algebra: &Algebra, multiplicity: usize) -> Result {
    let (m, identity) = (&piece.polynomial, at(&algebra.powers, 0)?);
    squarefree(ring, m, &piece.given.derivative_inverse)?;
    let top = at(&algebra.powers, m.degree() - 1)?.mul(ring, &algebra.y)?;
    for i in 0..piece.rows.len() {
        let rows = algebra.powers.iter().chain([&top]).map(|power| at(&power.rows, i));
        let mut sum = Map::<usize, Number>::default();
        for (row, factor) in rows.zip(&m.coefficients) {
            row?.entries(ring)?.iter().try_for_each(|(j, x)| ring.add_mul(sum.entry(*j).or_insert(ZERO), x, factor))?;
        }
        ensure!(sum.values().all(Number::is_zero), "row {i} of m(Y) is not 0");
    }
    for (j, (power, sum)) in algebra.powers.iter().zip(m.power_sums(ring)?).enumerate() {
        let expected = ring.mul(&sum, &Number::count(multiplicity))?;
        ensure!(ring.equal(&trace(ring, power, identity)?, &expected)?, "the trace of Y^{j} is wrong");
    }
    for (i, n) in algebra.nilpotents.iter().enumerate() {
        for x in algebra.matrices() {
            ensure!(trace(ring, n, x)?.is_zero(), "core {} is not in the kernel of the trace form", i + 1);
        }
    }
    Ok(())
}

/// tr(A·B).
fn trace(ring: &Ring, a: &Matrix, b: &Matrix) -> Result<Number> {
    let mut sum = ZERO;
    for (row, column) in a.rows.iter().zip(&b.transpose(ring)?.rows) {
        ring.add_mul(&mut sum, &row.dot(ring, column)?, &ONE)?;
    }
    Ok(sum)
}
