//! The two witnesses of a no, in exact numbers and confirmed.

use crate::algebra::Ring;
use crate::algebra::matrix::{self, Lu, Matrix};
use crate::center::membership::Hessians;
use crate::context::Context;
use crate::error::{Attempt, OrRetry};
use crate::field::{self, Field, Scalar, Scaled};
use crate::form::System;
use crate::form::slices::Slice;
use crate::lift::lift;
use crate::modular::Residues;
use crate::work::{self, product_cost};

const WHAT: &str = "computing the witness";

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

impl Witness {
    /// The first slice must have full rank at the pivots.
    pub fn pencil(
        context: Context,
        system: &System,
        slices: [Slice; 3],
        pivots: &[usize],
        obstruction: &Obstruction,
    ) -> Attempt<Self> {
        let (field, n) = (context.field, system.variables);
        let exact = work::map(&slices, system.pass_cost(), |slice| slice.exact(context, system));
        let exact = exact.into_iter().collect::<Result<Vec<_>, _>>()?;
        let bits = field::bits(exact.iter().flatten().flatten());
        let context = Context { words: (3 * n * n) as f64 * bits / 64.0, bits, ..context };
        let (v, free) = match obstruction {
            Obstruction::Commutator(v) => (field.ints(v), None),
            Obstruction::Kernel(free) => (vec![field.zero(); n], Some(*free)),
        };
        // Every prime reduces all entries, which is far quicker from machine integers.
        let word = |x: &Scalar| i64::try_from(field::constant(x)).ok().filter(|_| x.len() <= 1);
        let words = |slice: &Matrix<Field>| slice.iter().map(|row| row.iter().map(word).collect()).collect();
        let words: Vec<Option<Vec<Vec<i64>>>> = exact.iter().map(words).collect();
        let lifted = lift!(context, WHAT, (n * n * (n / 3 + 30)) as f64, |ring| {
            let [a, b, c] = [0, 1, 2].map(|i| match &words[i] {
                Some(rows) => Some(rows.iter().map(|row| row.iter().map(|&x| ring.int(x)).collect()).collect()),
                None => ring.reduce_rows(&exact[i]),
            });
            let (a, b, c) = (a?, b?, c?);
            let square = Lu::new(ring, matrix::principal(&a, pivots))?;
            let solve = |w: &[_]| matrix::spread(ring, square.solve(ring, &matrix::select(w, pivots)), pivots, n);
            let v = ring.reduce(&v)?;
            let p = match free {
                None => solve(&matrix::apply(ring, &b, &v)),
                Some(free) => matrix::difference(ring, &matrix::unit(ring, n, free), &solve(&a[free])),
            };
            let q = solve(&matrix::apply(ring, &c, &v));
            let s = solve(&matrix::difference(ring, &matrix::apply(ring, &c, &p), &matrix::apply(ring, &b, &q)));
            // Over Z the determinant clears the denominators, and integers need half the primes of fractions.
            let scale = if field.degree() == 1 { square.determinant.clone() } else { ring.one() };
            Some(vec![
                ring.scaled(&s, &ring.mul(&scale, &scale)),
                ring.scaled(&p, &scale),
                ring.scaled(&q, &scale),
                vec![scale],
            ])
        })?;
        let [s, p, q, scale] = <[Scaled; 4]>::try_from(lifted).ok().or_retry()?;
        let scale = field::constant(&scale.values()[0]).clone();
        (scale != 0u32).or_retry()?;
        let (v, p, q, s) = (Scaled::of(&v), p.divided(&scale), q.divided(&scale), s.divided(&(&scale * &scale)));

        let cost = (7 * n * n * field.degree().pow(2)) as f64 * product_cost(bits, field::bits(&s.entries));
        context.work.charge(WHAT, cost)?;
        let times = |&(slice, w): &(usize, &Scaled)| {
            Scaled { denominator: w.denominator.clone(), entries: matrix::apply(field, &exact[slice], &w.entries) }
                .values()
        };
        let products = work::map(&[(0, &p), (1, &v), (0, &q), (2, &v), (0, &s), (2, &p), (1, &q)], cost, times);
        let [ap, bv, aq, cv, a_s, cp, bq] = <[_; 7]>::try_from(products).ok().or_retry()?;
        (ap == bv && aq == cv && a_s == matrix::difference(field, &cp, &bq)).or_retry()?;
        Ok(Self::Pencil { slices, vectors: [v, p, q, s, dual(field, &a_s).or_retry()?] })
    }

    /// Confirms that X is a nilpotent witness, and adds the evidence for H·X ≠ 0.
    pub fn nilpotent(context: Context, system: &System, x: &[Vec<Scalar>]) -> Attempt<Self> {
        let (field, n) = (context.field, system.variables);
        let x = crate::center::primitive(field, x);
        Hessians::new(context, system)?.admit(context, &x)?.or_retry()?;
        let rows = matrix::Echelon::of(field, x.iter().cloned()).or_retry()?.rows;
        matrix::mul(field, &rows, &x).iter().all(|row| field.all_zero(row)).or_retry()?;

        let a = Slice::random(&mut context.random(), system, 1, context.size(4));
        let slice = a.exact(context, system)?;
        let mut columns = matrix::transpose(&x).into_iter().enumerate();
        let (column, y) = columns
            .find_map(|(j, column)| Some((j, dual(field, &matrix::apply(field, &slice, &column))?)))
            .or_retry()?;
        Ok(Self::Nilpotent { x, a, v: Scaled::of(&matrix::unit(field, n, column)), y })
    }
}

/// A vector y with y·w = 1, if w is not 0.
fn dual(field: &Field, w: &[Scalar]) -> Option<Scaled> {
    let index = w.iter().position(|x| !x.is_empty())?;
    Some(Scaled::of(&matrix::spread(field, vec![field.inv(&w[index])?], &[index], w.len())))
}
