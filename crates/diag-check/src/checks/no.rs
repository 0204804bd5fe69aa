//! The two witnesses that forms are not diagonalizable.

use super::{Subject, basis::symmetric};
use crate::internal::*;

impl<E: Engine> Subject<'_, E> {
    /// Check `pencil`: A·p = B·v, A·q = C·v, A·s = C·p − B·q and y·A·s = 1.
    ///
    /// Coq: `pencil_sound`.
    pub(super) fn pencil(&self, given: &diag_format::Pencil) -> Result {
        let Self { ring, n, .. } = *self;
        let vector = |name, given| ring.read_vector(name, given, n);
        let (v, p, q) = (vector("`v`", &given.v)?, vector("`p`", &given.p)?, vector("`q`", &given.q)?);
        let (s, y) = (vector("`s`", &given.s)?, vector("`y`", &given.y)?);
        let slice = |name, given| within(name, ring.read_slice(given, &self.forms, n));
        let (a, b, c) = (slice("`a`", &given.a)?, slice("`b`", &given.b)?, slice("`c`", &given.c)?);

        let apply = |matrix, vector| ring.dots(vector, matrix);
        let equal = |equation, left, right| match ring.difference(&left, &right)? {
            Some((_, i)) => fail!(Wrong, "{equation} is false at entry {i}"),
            None => Ok(()),
        };
        equal("A*p = B*v", apply(&a, &p)?, apply(&b, &v)?)?;
        equal("A*q = C*v", apply(&a, &q)?, apply(&c, &v)?)?;
        let a_s = apply(&a, &s)?;
        equal("A*s = C*p - B*q", a_s.clone(), ring.minus(apply(&c, &p)?, apply(&b, &q)?)?)?;
        ensure!(ring.same(&apply(&y, &a_s)?, &ring.units(1, 0..1)?)?, "y*A*s is not 1")
    }

    /// Check `nilpotent`: H·X is symmetric for each form, X² = 0, and y·A·X·v = 1.
    ///
    /// Coq: `nilpotent_sound`.
    pub(super) fn nilpotent(&self, given: &diag_format::Nilpotent) -> Result {
        let Self { ring, n, .. } = *self;
        let x = ring.read_matrix("`x`", &given.x, n)?;
        let (v, y) = (ring.read_vector("`v`", &given.v, n)?, ring.read_vector("`y`", &given.y, n)?);
        let a = within("`a`", ring.read_slice(&given.a, &self.forms, n))?;

        symmetric(ring.asymmetry(&self.forms, &x)?, self.about.variables)?;
        ring.vanishes("X^2", &ring.product(&x, &x)?)?;
        let a_x_v = ring.dots(&ring.dots(&v, &x)?, &a)?;
        ensure!(ring.same(&ring.dots(&y, &a_x_v)?, &ring.units(1, 0..1)?)?, "y*A*X*v is not 1")
    }
}
