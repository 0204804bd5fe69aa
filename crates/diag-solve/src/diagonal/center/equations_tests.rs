//! Both kinds of unknowns against the n² entries of X.

use super::*;
use crate::field::places::PrimePlace;
use crate::form::Problem;

/// (A·X)ᵢⱼ = (A·X)ⱼᵢ for many slices A.
fn plain_center(place: &PrimePlace, system: &System) -> Matrix<PrimePlace> {
    let (n, mut random, mut equations) = (system.variables, Random::new(9), Vec::new());
    for _ in 0..2 * n {
        let slice = Slice::random(&mut random, system, 1, 1000);
        let a = slice.matrix(place, system, &system.reduce(place).unwrap()).unwrap();
        for (i, j) in (0..n).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let mut row = vec![0; n * n];
            (0..n).for_each(|k| (row[k * n + j], row[k * n + i]) = (a[i][k], place.neg(&a[j][k])));
            equations.push(row);
        }
    }
    Echelon::of(place, Echelon::of(place, equations).unwrap().kernel(place, n * n)).unwrap().rows
}

#[test]
fn the_solutions_are_the_center() {
    let determinant = "a*e*k + b*f*g + c*d*h - c*e*g - b*d*k - a*f*h";
    for (text, is_cyclic) in [
        ("x^3 + (x + y)^3 + (y - z)^3", true),
        ("x*y*z + (x + w)^3", true),
        (determinant, false),
        (&format!("{determinant} + (a + x)^2*y"), false),
        // No slice is invertible.
        ("x*u^2 + y*u*v + z*v^2", false),
        ("x*u^3 + y*u^2*v + z*u*v^2 + w*v^3 + (x + t)^4", false),
        ("a*u^2 + b*v^2 + c*w^2 + d*u*v + e*u*w + f*v*w", false),
        // Degenerate forms, and low degrees.
        ("(x + y)^3 + (y + z)^2*(x + y) + 0*w", false),
        ("x*y + z^2", false),
        ("x + 2*y + z", false),
    ] {
        let (problem, work) = (text.parse::<Problem>().unwrap(), Work::new(u64::MAX));
        let context = Context::new(&problem.tower.field, &work);
        let (place, equations) = (context.first_place(), Equations::new(context, &problem.system).unwrap());
        let (solutions, plain) =
            (equations.solve(&place, &equations.matrices(&place).unwrap()), plain_center(&place, &problem.system));
        assert_eq!((equations.is_cyclic, equations.dimension), (is_cyclic, plain.len()), "{text}");
        assert_eq!(solutions, Some(plain), "{text}");
    }
}
