//! The finest direct sum over the base field, from the idempotents of the center.

use diag_format as format;

use crate::Error;
use crate::algebra::matrix::{self, Echelon, Lu, Matrix};
use crate::algebra::quotient::Quotient;
use crate::algebra::{Ring, poly};
use crate::diagonal::answer::basis::Basis;
use crate::diagonal::answer::encode::{self, Layout};
use crate::diagonal::answer::{Answer, expansion};
use crate::diagonal::center;
use crate::diagonal::center::element::{self, GenericElement};
use crate::diagonal::center::equations::Equations;
use crate::diagonal::center::reduction::Reduction;
use crate::error::{Attempt, OrRetry};
use crate::field::places::{self, PrimePlace};
use crate::field::residues::Residues;
use crate::field::{self, Field, Scalar, Scaled, Tower};
use crate::form::small_basis::small_basis;
use crate::form::{Component, System, substitute};
use crate::modular::Context;
use crate::modular::factor;
use crate::modular::lift::lift;
use crate::work;

const WHAT: &str = "splitting the form";

/// Ranks rarely drop modulo a prime this large, so the first place mostly serves all pieces.
const FIRST_PRIME: u32 = 1 << 24;

/// A summand that does not split over the base field.
struct Piece {
    rows: Matrix<Field>,
    system: System,
    /// Its center has a basis of the powers of Y, whose minimal polynomial this is, and of the nilpotents.
    polynomial: Vec<Scalar>,
    y: Matrix<Field>,
    nilpotents: Vec<Matrix<Field>>,
}

/// The direct sum of all components, whose answers are known.
pub fn split(
    context: Context,
    tower: &Tower,
    system: &System,
    components: &[Component],
    answers: &[&Answer],
) -> Result<format::Split, Error> {
    let jobs: Vec<_> = components.iter().zip(answers).collect();
    let parts = work::map(&jobs, 100.0 * system.pass_cost(), |(component, answer)| {
        let context = context.about(component.system.coefficients());
        context.retry(WHAT, |context| match answer {
            Answer::Yes(decomposition) => {
                let pieces = decomposition.blocks.iter().map(|block| {
                    let (system, y) = (
                        expansion::own_forms(context, &component.system, block)?,
                        matrix::transpose(&Quotient::new(context.field(), &block.modulus).companion()),
                    );
                    Ok(Piece {
                        rows: block.rows.clone(),
                        system,
                        polynomial: block.modulus.clone(),
                        y,
                        nilpotents: Vec::new(),
                    })
                });
                Ok((pieces.collect::<Attempt<Vec<_>>>()?, decomposition.basis.clone()))
            }
            Answer::No(_) => pieces(context, &component.system),
        })
    });
    let parts = parts.into_iter().collect::<Result<Vec<_>, _>>()?;
    let placed = components
        .iter()
        .zip(&parts)
        .map(|(component, (pieces, basis))| (&component.variables[..], &pieces[..], basis));
    let layout = Layout::new(placed, |piece: &Piece| &piece.rows);
    context.retry("bounding the center", |context| certificate(context, tower, system.variables, &layout))
}

fn pieces(context: Context, system: &System) -> Attempt<(Vec<Piece>, Basis)> {
    let (field, n) = (context.field(), system.variables);
    let spaces = spaces(context, &Reduction::new(context, system)?)?;
    let basis = Basis::new(context, &spaces.concat())?;
    let offsets = spaces.iter().scan(0, |next, rows| Some(std::mem::replace(next, *next + rows.len())));
    let jobs: Vec<_> = spaces.iter().zip(offsets).collect();
    let own = |&(rows, offset): &(&Matrix<Field>, usize)| match *rows == matrix::identity(field, n) {
        true => Ok(system.clone()),
        false => substitute::guess(context, (system, &basis.columns(offset..offset + rows.len(), n)), rows.len()),
    };
    let systems = work::map(&jobs, 100.0 * system.pass_cost(), own).into_iter().collect::<Attempt<Vec<_>>>()?;
    if spaces[0] != matrix::identity(field, n) {
        let summands: Vec<_> = systems.iter().zip(spaces.iter().map(Vec::as_slice)).collect();
        substitute::confirm_sum(context, system, &summands)?;
    }
    let jobs = spaces.into_iter().zip(systems).collect();
    let pieces = work::map_into(jobs, 10.0 * system.pass_cost(), |(rows, own)| Piece::new(context, rows, own));
    Ok((pieces.into_iter().collect::<Attempt<_>>()?, basis))
}

/// The linear forms of each piece: the left generalized eigenspaces of a generic element of the center.
fn spaces(context: Context, reduction: &Reduction) -> Attempt<Vec<Matrix<Field>>> {
    let (equations, r) = (Equations::new(context, &reduction.system)?, reduction.pivots.len());
    let n = reduction.rows[0].len();
    if equations.dimension == 1 {
        return Ok(vec![small_basis(context, &Scaled::of(&reduction.rows.concat()), n)?]);
    }
    let mut random = context.in_attempt(context.attempt() + 1).random();
    let (weights, start) = ([(); 2].map(|()| random.integers(r, context.size(4 * r))), random.integers(r, 1 << 30));
    let operations = 2.0 * equations.operations();
    let radical = lift!(context, WHAT, operations, |ring| {
        Some(vec![poly::radical(ring, &generic(ring, &equations, &weights, &start)?.1)?])
    })?;
    let factors = factor::factor(context, &Scaled::matrix(radical)[0])?;
    // Each space is one row with its reduced echelon basis laid end to end, so their sizes need no note.
    let lifted = lift!(context, WHAT, operations * 2.0, |ring| {
        let ((y, minimal), rows) = (generic(ring, &equations, &weights, &start)?, ring.reduce_rows(&reduction.rows)?);
        let space = |factor: &Vec<Scalar>| {
            let (factor, mut others) = (ring.reduce(factor)?, minimal.clone());
            while let (quotient, rest) = poly::div_rem(ring, &others, &factor)
                && rest.is_empty()
            {
                others = quotient;
            }
            Some(Echelon::of(ring, matrix::mul(ring, &matrix::evaluate(ring, &others, &y), &rows))?.rows.concat())
        };
        factors.iter().map(space).collect()
    })?;
    (lifted.iter().map(|space| space.entries.len()).sum::<usize>() == r * n).or_retry()?;
    let spaces = work::map(&lifted, work::product([1000, r, r, n]), |space| small_basis(context, space, n));
    Ok(spaces.into_iter().collect::<Result<_, _>>()?)
}

/// An element Y of the center, with its minimal polynomial.
///
/// Y is given by tr(Y·X) = u·A·X·v for a slice A. Its eigenvalue on a summand is then a value of the summand's own
/// slice, over its size. A combination of a basis would have far longer ones.
fn generic<R: Residues>(
    ring: &R,
    equations: &Equations,
    [u, v]: &[Vec<i32>; 2],
    start: &[i32],
) -> Option<(Matrix<R>, Vec<R::Elem>)> {
    let (r, slices) = (start.len(), equations.matrices(ring)?);
    let basis = equations.solve(ring, &slices)?;
    let weights = matrix::apply(ring, &slices[0], &ring.ints(u));
    let weights = Vec::from_iter(weights.iter().flat_map(|x| ring.scaled(&ring.ints(v), x)));
    let form = element::trace_form(ring, &basis, r);
    let pivots = Echelon::of(ring, form.iter().cloned())?.pivots;
    let basis = matrix::select(&basis, &pivots);
    let combination =
        Lu::new(ring, matrix::principal(&form, &pivots))?.solve(ring, &matrix::apply(ring, &basis, &weights));
    let y = matrix::rows(&matrix::combine(ring, &combination, &basis), r);
    let minimal = matrix::minimal_polynomial(ring, ring.ints(start), r, |v| matrix::apply(ring, &y, v))?;
    Some((y, minimal))
}

impl Piece {
    /// Computes the center of a summand. Asks for another attempt if the summand splits further.
    fn new(context: Context, rows: Matrix<Field>, system: System) -> Attempt<Self> {
        let (field, k) = (context.field(), system.variables);
        let basis = center::basis(context, &system)?;
        let flat: Vec<_> = basis.iter().map(|x| x.concat()).collect();
        // In characteristic 0 the kernel of the trace form is the nilpotents.
        let form = Echelon::of(field, element::trace_form(field, &flat, k)).or_retry()?;
        let nilpotent =
            |weights: &Vec<Scalar>| center::primitive(field, &matrix::rows(&matrix::combine(field, weights, &flat), k));
        let nilpotents = form.kernel(field, basis.len()).iter().map(nilpotent).collect();
        if form.rank() == 1 {
            return Ok(Self {
                rows,
                system,
                polynomial: vec![field.int(-1), field.one()],
                y: matrix::identity(field, k),
                nilpotents,
            });
        }
        let generator = GenericElement::new(context, &basis, form.rank())?;
        (factor::factor(context, &generator.radical)?.len() == 1).or_retry()?;
        // Newton's iteration takes the element to its semisimple part.
        let (algebra, slope) = (Quotient::new(field, &generator.minimal), poly::derivative(field, &generator.radical));
        let mut part = algebra.theta();
        while let value = algebra.compose(&generator.radical, &part)
            && !value.is_empty()
        {
            part = algebra.sub(&part, &algebra.mul(&value, &algebra.inv(&algebra.compose(&slope, &part)).or_retry()?));
        }
        let y = element::evaluate(context, &part, &generator.matrix)?;
        Ok(Self { rows, system, polynomial: generator.radical, y, nilpotents })
    }

    /// Whether, at a place, the basis is independent and the equations show a nondegenerate form with no larger center.
    fn is_complete(&self, place: &PrimePlace, equations: &Equations) -> Option<bool> {
        let (k, matrices, y) = (self.system.variables, equations.matrices(place)?, place.reduce_rows(&self.y)?);
        let times_y = |x: &[u64]| matrix::mul(place, &matrix::rows(x, k), &y).concat();
        let mut basis = matrix::krylov(matrix::identity(place, k).concat(), self.polynomial.len() - 1, times_y);
        basis.extend(self.nilpotents.iter().map(|x| place.reduce(&x.concat())).collect::<Option<Vec<_>>>()?);
        let count = basis.len();
        let independent = Echelon::of(place, basis)?.rank() == count;
        Some(
            independent
                && Echelon::of(place, matrices.concat())?.rank() == k
                && equations.dimension_at(place, &matrices)? <= count,
        )
    }
}

fn certificate(context: Context, tower: &Tower, n: usize, layout: &Layout<Piece>) -> Attempt<format::Split> {
    let pieces: Vec<_> = layout.runs.iter().map(|run| run.item).collect();
    // A piece keeps the slices of the first attempt that works for it, so many pieces need not all be lucky at once.
    let equations = |piece| context.retry("bounding the center", |context| Equations::new(context, piece));
    let equations = pieces.iter().map(|piece| equations(&piece.system)).collect::<Result<Vec<_>, _>>()?;
    let complete = |place: &PrimePlace| {
        pieces.iter().zip(&equations).all(|(piece, equations)| piece.is_complete(place, equations) == Some(true))
    };
    // Each attempt has primes of its own, all below 2³².
    let first_prime = FIRST_PRIME * (1 + context.attempt() % 128);
    let places = tower.places(first_prime).take(4).find(|places| places.iter().all(complete)).or_retry()?;

    let (mut encoded, mut center_basis) = (Vec::new(), Vec::new());
    for ((piece, equations), first) in pieces.iter().zip(&equations).zip(layout.firsts()) {
        let (system, core) = (&piece.system, encode::square(&piece.y));
        let variables = Vec::from_iter(0..system.variables);
        encoded.push(format::Piece {
            size: system.variables as u32,
            terms: system.forms.iter().map(|form| form.terms.encode()).collect(),
            polynomial: field::numbers(&piece.polynomial),
            derivative_inverse: encode::derivative_inverse(context, &piece.polynomial)?,
            slices: equations.slices.iter().map(|slice| encode::slice(slice, system.forms.len(), &variables)).collect(),
        });
        center_basis.extend((0..piece.polynomial.len() as u32 - 1).map(|power| format::Product {
            first,
            core: core.clone(),
            power,
        }));
        center_basis.extend(piece.nilpotents.iter().map(|x| format::Product {
            first,
            core: encode::square(x),
            power: 1,
        }));
    }
    let [p, p_inverse] = layout.matrices(n);
    Ok(format::Split {
        pieces: encoded,
        p,
        p_inverse,
        center_basis,
        idempotents: layout.idempotents(),
        places: places::encode(&places),
    })
}
