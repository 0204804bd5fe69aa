//! The reason for a no by a pencil witness: the same argument at the simplest points that we can find.

use diag_format as format;

use super::reason::PencilReason;
use crate::algebra::Ring;
use crate::algebra::matrix::{self, Echelon, Matrix};
use crate::diagonal::answer::encode;
use crate::diagonal::answer::witness::{Witness, confirmed_image, dual};
use crate::error::{Attempt, OrRetry};
use crate::field::residues::{Residues, modulo};
use crate::field::{self, Scaled};
use crate::form::System;
use crate::form::slices::Slice;
use crate::modular::Context;
use crate::modular::lift::lift;
use crate::work;

const WHAT: &str = "simplifying the witness";

pub fn reason(context: Context, system: &System, given: &format::Pencil) -> Attempt<PencilReason> {
    let (field, n) = (context.field(), system.variables);
    let slices = [&given.a, &given.b, &given.c].map(|slice| decode(slice, system));
    let slices = modulo!(field, context.first_prime(), |ring| simplify(ring, system, slices.clone())).or_retry()?;
    let exact = slices.iter().map(|slice| slice.exact(context, system)).collect::<Result<Vec<_>, _>>()?;

    let context = context.about(exact.iter().flatten().flatten());
    let lifted = lift!(context, WHAT, work::product([40, n, n, n]), |ring| {
        let [a, b, c] = [0, 1, 2].map(|i| ring.reduce_rows(&exact[i]));
        Some(matrix::rows(&solution(ring, &[a?, b?, c?])?, n))
    })?;
    let lifted = Scaled::matrix(lifted);
    // Whole numbers for v, p and q.
    let scale = field::rational(field::primitive(lifted[1..].iter().flatten()));
    let [s, q, p, v] = [0, 1, 2, 3].map(|i| Scaled::of(&field.scaled(&lifted[i], &scale)));
    let image = confirmed_image(context, &exact, [&v, &p, &q, &s])?;

    let (variables, y) = (Vec::from_iter(0..n), dual(field, &image).or_retry()?);
    let format::Witness::Pencil(mut witness) =
        encode::witness(&Witness::Pencil { slices, vectors: [v, p, q, s, y] }, system, &variables)
    else {
        unreachable!("a witness keeps its kind")
    };
    [&mut witness.a, &mut witness.b, &mut witness.c].into_iter().for_each(|slice| slice.retain(|x| !x.at.is_empty()));
    let matrices = [0, 1, 2].map(|i| encode::square(&exact[i]));
    Ok(PencilReason { witness: *witness, matrices, image: encode::vector(&Scaled::of(&image.values()), &variables) })
}

/// A point at which all variables are 0 adds nothing to a slice, so such points fill the gaps.
fn decode(given: &format::Slice, system: &System) -> Slice {
    let (mut points, origin) = (Vec::new(), vec![0; system.variables]);
    for point in given {
        while points.len() % system.forms.len() != point.form as usize {
            points.push(origin.clone());
        }
        let mut values = origin.clone();
        point.at.iter().for_each(|&(variable, value)| values[variable as usize] = value);
        points.push(values);
    }
    Slice { points }
}

/// The vectors s, q, p and v, end to end, with A·p = B·v, A·q = C·v and A·s = C·p − B·q ≠ 0, and with few entries.
fn solution<R: Ring>(ring: &R, [a, b, c]: &[Matrix<R>; 3]) -> Option<Vec<R::Elem>> {
    let n = a.len();
    let equations = (0..n).flat_map(|i| {
        let (minus, zero) = (|m: &Matrix<R>| ring.scaled(&m[i], &ring.int(-1)), &vec![ring.zero(); n][..]);
        let (a, minus_b, minus_c) = (&a[i][..], &minus(b)[..], &minus(c)[..]);
        [[zero, zero, a, minus_b].concat(), [zero, a, zero, minus_c].concat(), [a, &b[i], minus_c, zero].concat()]
    });
    let solutions = Echelon::of(ring, equations)?.kernel(ring, 4 * n).into_iter();
    let witnesses = solutions.filter(|x| !ring.all_zero(&matrix::apply(ring, a, &x[..n])));
    witnesses.min_by_key(|x| x.iter().filter(|entry| !ring.is_zero(entry)).count())
}

/// Makes each slice in turn as simple as it can be while the three stay a witness.
fn simplify<R: Residues>(ring: &R, system: &System, mut slices: [Slice; 3]) -> Option<[Slice; 3]> {
    let coefficients = system.reduce(ring)?;
    let [a, b, c] = slices.each_ref().map(|slice| slice.matrix(ring, system, &coefficients));
    let mut matrices = [a?, b?, c?];
    for i in 0..3 {
        let mut serves = |slice: &Slice| {
            let Some(matrix) = slice.matrix(ring, system, &coefficients) else { return false };
            // A repeated slice does no more than none, and only B can be none.
            let is_idle = matrices[..i].contains(&matrix) || (i != 1 && matrix.iter().all(|row| ring.all_zero(row)));
            let before = std::mem::replace(&mut matrices[i], matrix);
            let serves = !is_idle && solution(ring, &matrices).is_some();
            if !serves {
                matrices[i] = before;
            }
            serves
        };
        match simplest(system).find(&mut serves) {
            Some(slice) => slices[i] = slice,
            None => shrink(&mut slices[i], serves),
        }
    }
    Some(slices)
}

/// No point at all, then one point with one entry 1, then one with two.
fn simplest(system: &System) -> impl Iterator<Item = Slice> {
    let (n, forms) = (system.variables, system.forms.len());
    let supports = (0..n).map(|i| [i, i]).chain((0..n).flat_map(|j| (0..j).map(move |i| [i, j])));
    let at = move |support: [usize; 2], form| {
        let point = |own| (0..n).map(|i| i32::from(own == form && support.contains(&i))).collect();
        Slice { points: (0..forms).map(point).collect() }
    };
    let single = supports.flat_map(move |support| (0..forms).map(move |form| at(support, form)));
    std::iter::once(Slice { points: Vec::new() }).chain(single)
}

/// Drops each point, or else makes each of its coordinates as small as still serves.
fn shrink(slice: &mut Slice, mut serves: impl FnMut(&Slice) -> bool) {
    let mut try_to = |slice: &mut Slice, change: &dyn Fn(&mut Slice)| {
        let mut changed = slice.clone();
        change(&mut changed);
        serves(&changed).then(|| *slice = changed).is_some()
    };
    for k in 0..slice.points.len() {
        if try_to(slice, &|slice| slice.points[k].fill(0)) {
            continue;
        }
        for i in 0..slice.points[k].len() {
            let own = slice.points[k][i];
            let mut smaller = [0, 1, -1, 2, -2, 3].into_iter().take_while(|&value| value != own);
            smaller.any(|value| try_to(slice, &|slice| slice.points[k][i] = value));
        }
    }
}
