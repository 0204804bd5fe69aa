//! The two witnesses that forms are not diagonalizable.

use diag_format::{Nilpotent, Pencil};

use crate::arithmetic::matrix::Vector;
use crate::arithmetic::number::{ONE, Ring};
use crate::checks::form::Form;
use crate::checks::hessian::{Center, slice};
use crate::error::{Result, Within};

/// Check `pencil`: A·p = B·v, A·q = C·v, A·s = C·p − B·q and y·A·s = 1.
///
/// Coq: `pencil_sound`.
pub(crate) fn pencil(ring: &Ring, forms: &[Form], n: usize, witness: &Pencil) -> Result {
    let vector = |vector, name| ring.read_vector(vector, n).within(name);
    let (v, p, q) = (vector(&witness.v, "`v`")?, vector(&witness.p, "`p`")?, vector(&witness.q, "`q`")?);
    let (s, y) = (vector(&witness.s, "`s`")?, vector(&witness.y, "`y`")?);
    let matrix = |points, name| slice(ring, forms, n, points).within(name);
    let (a, b, c) = (matrix(&witness.a, "`a`")?, matrix(&witness.b, "`b`")?, matrix(&witness.c, "`c`")?);

    let same = |left: &Vector, right: &Vector, equation| match left.difference(ring, right)? {
        Some(i) => fail!(Wrong, "{equation} is false at entry {i}"),
        None => Ok(()),
    };
    same(&a.apply(ring, &p)?, &b.apply(ring, &v)?, "A*p = B*v")?;
    same(&a.apply(ring, &q)?, &c.apply(ring, &v)?, "A*q = C*v")?;
    let (a_s, c_p, b_q) = (a.apply(ring, &s)?, c.apply(ring, &p)?, b.apply(ring, &q)?);
    for i in 0..n {
        let right = ring.sub(&c_p.get(ring, i)?, &b_q.get(ring, i)?)?;
        ensure!(ring.equal(&a_s.get(ring, i)?, &right)?, "A*s = C*p - B*q is false at entry {i}");
    }
    ensure!(ring.equal(&y.dot(ring, &a_s)?, &ONE)?, "y*A*s is not 1");
    Ok(())
}

/// Check `nilpotent`: H·X is symmetric for each form, X² = 0, and y·A·X·v = 1.
///
/// Coq: `nilpotent_sound`.
pub(crate) fn nilpotent(ring: &Ring, forms: &[Form], names: &[String], witness: &Nilpotent) -> Result {
    let n = names.len();
    let x = ring.read_matrix(&witness.x, n).within("`x`")?;
    let (v, y) = (ring.read_vector(&witness.v, n).within("`v`")?, ring.read_vector(&witness.y, n).within("`y`")?);
    let a = slice(ring, forms, n, &witness.a).within("`a`")?;

    Center::new(ring, forms, names)?.check(ring, &x)?;
    for (i, row) in x.rows.iter().enumerate() {
        ensure!(x.after(ring, row)?.numerators.is_empty(), "row {i} of X^2 is not 0");
    }
    let image = a.apply(ring, &x.apply(ring, &v)?)?;
    ensure!(ring.equal(&y.dot(ring, &image)?, &ONE)?, "y*A*X*v is not 1");
    Ok(())
}
