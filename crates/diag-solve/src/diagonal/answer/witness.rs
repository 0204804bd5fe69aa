//! The two witnesses of a no, in exact numbers and confirmed.

use super::costs::{self, WITNESS};
use super::shortcuts::{self, Reducible};
use crate::algebra::Ring;
use crate::algebra::matrix::{self, Lu, Matrix};
use crate::diagonal::center::{self, membership::Hessians};
use crate::error::{Attempt, OrRetry};
use crate::field::residues::Residues;
use crate::field::{Field, Scalar, Scaled};
use crate::form::System;
use crate::form::slices::Slice;
use crate::modular::Context;
use crate::modular::lift::lift;
use crate::work;

pub enum Witness {
    /// A·p = B·v, A·q = C·v, A·s = C·p − B·q and y·A·s = 1. The vectors are v, p, q, s and y.
    Pencil { slices: [Slice; 3], vectors: [Scaled; 5] },
    /// H·X is symmetric, X² = 0 and y·A·X·v = 1.
    Nilpotent { x: Matrix<Field>, a: Slice, v: Scaled, y: Scaled },
}

/// What makes three slices a witness.
pub enum Obstruction {
    /// A⁻¹·B and A⁻¹·C do not commute on this vector.
    Commutator(Vec<i32>),
    /// C does not kill the vector of A's kernel that is 1 at this variable and 0 at the others that are no pivots.
    Kernel(usize),
}

impl Obstruction {
    fn v<R: Residues>(&self, ring: &R, n: usize) -> Vec<R::Elem> {
        match self {
            Self::Commutator(v) => ring.ints(v),
            Self::Kernel(_) => vec![ring.zero(); n],
        }
    }

    /// s times the square of A's determinant, p and q times the determinant, and the determinant.
    fn vectors<R: Residues>(&self, ring: &R, [a, b, c]: &[Matrix<R>; 3], pivots: &[usize]) -> Option<Matrix<R>> {
        let (n, square) = (a.len(), Lu::new(ring, matrix::principal(a, pivots))?);
        let solve = |w: &[_]| matrix::spread(ring, square.solve(ring, &matrix::select(w, pivots)), pivots, n);
        let v = self.v(ring, n);
        let p = match *self {
            Self::Commutator(_) => solve(&matrix::apply(ring, b, &v)),
            Self::Kernel(free) => matrix::difference(ring, &matrix::unit(ring, n, free), &solve(&a[free])),
        };
        let q = solve(&matrix::apply(ring, c, &v));
        let s = solve(&matrix::difference(ring, &matrix::apply(ring, c, &p), &matrix::apply(ring, b, &q)));

        let scale = square.determinant;
        let (s, p, q) = (ring.scaled(&s, &ring.mul(&scale, &scale)), ring.scaled(&p, &scale), ring.scaled(&q, &scale));
        Some(vec![s, p, q, vec![scale]])
    }
}

impl Witness {
    /// The first slice must have full rank at the pivots.
    pub fn pencil(
        context: Context,
        system: &System,
        slices: [Slice; 3],
        pivots: &[usize],
        obstruction: &Obstruction,
    ) -> Attempt<Self> {
        let (field, n) = (context.field(), system.variables);
        let exact = Slice::all_exact(&slices, context, system)?;
        let context = context.about(exact.iter().flatten().flatten());
        let square = matrix::principal(&exact[0], pivots);
        let foreseen = costs::foresee(context, WITNESS, &square, 2.0, [costs::witness(n), 3.0 * n as f64])?;
        drop(square);
        let reducible: Vec<_> = exact.iter().map(Reducible::new).collect();
        let lifted = lift!(foreseen, WITNESS, costs::witness(n), |ring| {
            let [a, b, c] = [0, 1, 2].map(|i| reducible[i].reduce(ring));
            obstruction.vectors(ring, &[a?, b?, c?], pivots)
        })?;
        let [s, p, q, scale] = <[Scaled; 4]>::try_from(lifted).ok().or_retry()?;
        let reciprocal = shortcuts::reciprocal(field, &scale).or_retry()?;
        let v = Scaled::of(&obstruction.v(field, n));
        let [p, q, s] = [p, q, s.times(field, &reciprocal)].map(|w| w.times(field, &reciprocal));
        let y = dual(field, &confirmed_image(context, &exact, [&v, &p, &q, &s])?).or_retry()?;
        Ok(Self::Pencil { slices, vectors: [v, p, q, s, y] })
    }

    /// Confirms that X is a nilpotent witness, and adds the evidence for H·X ≠ 0.
    pub fn nilpotent(context: Context, system: &System, x: &[Vec<Scalar>]) -> Attempt<Self> {
        let (field, n) = (context.field(), system.variables);
        let x = center::primitive(field, x);
        Hessians::new(context, system)?.admit(context, &x)?.or_retry()?;
        let rows = matrix::Echelon::of(field, x.iter().cloned()).or_retry()?.rows;
        matrix::mul(field, &rows, &x).iter().all(|row| field.all_zero(row)).or_retry()?;

        let a = Slice::random(&mut context.random(), system, 1, context.size(4));
        let slice = a.exact(context, system)?;
        let mut columns = matrix::transpose(&x).into_iter().enumerate();
        let (column, y) = columns
            .find_map(|(j, column)| Some((j, dual(field, &Scaled::of(&matrix::apply(field, &slice, &column)))?)))
            .or_retry()?;
        Ok(Self::Nilpotent { x, a, v: Scaled::of(&matrix::unit(field, n, column)), y })
    }
}

/// Confirms A·p = B·v, A·q = C·v and A·s = C·p − B·q, and returns A·s.
pub fn confirmed_image(context: Context, slices: &[Matrix<Field>], [v, p, q, s]: [&Scaled; 4]) -> Attempt<Scaled> {
    let (field, cost) = (context.field(), costs::witness_products(context, s)?);
    let times = |&(slice, w): &(usize, &Scaled)| matrix::apply(field, &slices[slice], &w.entries);
    let products = work::map(&[(0, s), (0, p), (0, q), (2, p), (1, q), (1, v), (2, v)], cost, times);
    let [a_s, ap, aq, cp, bq, bv, cv] = <[_; 7]>::try_from(products).ok().or_retry()?;
    // The denominators are multiplied across, since lowest terms would cost more than all the products.
    let across = |x: &[Scalar], w: &Scaled| field.scaled(x, &w.scale());
    let right = matrix::difference(field, &across(&cp, q), &across(&bq, p));
    (across(&ap, v) == across(&bv, p) && across(&aq, v) == across(&cv, q)).or_retry()?;
    (across(&across(&a_s, p), q) == across(&right, s)).or_retry()?;
    Ok(Scaled { denominator: s.denominator.clone(), entries: a_s })
}

/// A vector y with y·w = 1, if w is not 0.
pub fn dual(field: &Field, w: &Scaled) -> Option<Scaled> {
    let index = w.entries.iter().position(|x| !x.is_empty())?;
    let entry = field.mul(&field.inv(&w.entries[index])?, &w.scale());
    Some(Scaled::of(&matrix::spread(field, vec![entry], &[index], w.entries.len())))
}

#[cfg(test)]
mod tests {
    use malachite_q::Rational;

    use super::*;
    use crate::field::{Tower, rational};
    use crate::work::Work;

    #[test]
    fn each_of_the_three_equations_is_confirmed() {
        let (field, work) = (Tower::default().field, Work::watched(u64::MAX, None));
        let slices = [[[2, 0], [0, 3]], [[0, 1], [1, 0]], [[1, 0], [0, 5]]];
        let slices = slices.map(|rows| Vec::from_iter(rows.map(|row| field.ints(&row))));
        let vector = |entries: [i32; 2]| Scaled::of(&entries.map(|x| rational(Rational::from_signeds(x, 252))));
        let confirm = |vectors: [[i32; 2]; 4]| {
            confirmed_image(Context::new(&field, &work), &slices, vectors.map(vector).each_ref()).ok()
        };
        let [v, p, q, s] = [[36, 0], [0, 12], [18, 0], [0, 14]];
        let image = confirm([v, p, q, s]).unwrap();
        assert_eq!(dual(&field, &image).unwrap().values(), field.ints(&[0, 6]));
        for wrong in [[v, [0, 15], q, [0, 19]], [v, p, [21, 0], [0, 13]], [v, p, q, [0, 15]]] {
            assert!(confirm(wrong).is_none());
        }
    }
}
