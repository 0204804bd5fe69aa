//! Fast routines against their definitions.

use diag_check::internal::{Algebra, Dominance, Engine, Gaussian, Ordering};
use num_bigint::BigInt;

use super::dominance::surely_holds;
use crate::arithmetic::tests::{below, integer, rationals, seeds};

#[test]
fn rounding_never_shows_a_dominance_that_is_false() {
    let ring = rationals().extend(&[1, 0, 1].map(|x| rationals().integer(x))).unwrap();
    let mut shown = [0; 2];
    for mut g in seeds(300) {
        let (bits, is_complex) = ([4, 30, 70, 200][below(&mut g, 4) as usize], below(&mut g, 2) == 0);
        let mut entry = |is_large: bool| {
            let [re, im] = [bits + 8 * u32::from(is_large), bits].map(|bits| integer(&mut g, bits));
            ring.number(&if is_complex { format!("{re} {im}") } else { re.to_string() }).unwrap()
        };
        let row = |i| Ok(((0..5).map(|j| (j, entry(i == j))).collect(), ring.integer(7 + i as i128)));
        let (blocks, weights) = ([ring.matrix(5, (0..3).map(row)).unwrap()], [1, 6, 2, 1, 24].map(|x| ring.integer(x)));
        let (side, scales) = ([Ordering::Less, Ordering::Greater][below(&mut g, 2) as usize], [3, 2, 5]);

        // The diagonal at which each row has no room at all.
        let mut edge = vec![ring.integer(0); 3];
        for (i, j, x) in ring.entries(&ring.gram(&blocks[0], &weights).unwrap()).unwrap() {
            for part in [0, 1].map(|k| ring.coordinate(&x, k).unwrap()) {
                let sign = if i == j { 1 } else { -(side as i32) * ring.sign(&part) as i32 };
                let factor = ring.number(&format!("{}/{}", sign * scales[j], scales[i])).unwrap();
                edge[i] = ring.add(&edge[i], &ring.mul(&part, &factor).unwrap()).unwrap();
            }
        }
        let scales = scales.map(|x| ring.integer(x.into()));
        for (room, digits) in [(1, 3), (1, 30), (-1, 9), (-1, 13), (-1, 30)] {
            let shift = |t: &_| {
                let share = format!("{}/1{}", room * side as i32 * ring.sign(t) as i32, "0".repeat(digits));
                ring.sub(t, &ring.mul(t, &ring.number(&share).unwrap()).unwrap()).unwrap()
            };
            let diagonal = Vec::from_iter(edge.iter().map(shift));
            let claim = Dominance::new(&blocks, &weights, &scales, &diagonal, side);
            assert_eq!(claim.first_failure(&ring).unwrap().is_none(), room > 0);
            shown[usize::from(room > 0)] += usize::from(surely_holds(&ring, &claim).unwrap());
        }
    }
    assert!(shown[0] == 0 && shown[1] > 200, "{shown:?}");
}

/// Empty columns make a matrix sparse, and keep its rank.
#[test]
fn sparse_and_dense_elimination_give_one_rank() {
    let ring = rationals();
    for mut g in seeds(100) {
        let (p, width) = ([2, 5, 4_294_967_291][below(&mut g, 3) as usize], 1 + below(&mut g, 20) as usize);
        let mut entry = |j| (below(&mut g, 5) == 0).then(|| (j, ring.integer([-1, 1, 2][below(&mut g, 3) as usize])));
        let rows = Vec::from_iter((0..14).map(|_| Vec::from_iter((0..width).filter_map(&mut entry))));
        let [dense, sparse] = [width, 100 * width].map(|width| {
            let matrix = ring.matrix(width, rows.iter().map(|row| Ok((row.clone(), ring.integer(1)))));
            ring.rank_mod(p, &[matrix.unwrap()]).unwrap()
        });
        assert_eq!(dense, sparse);
    }
}

/// The values of the monomials are on both sides of 2⁶³.
#[test]
fn a_hessian_has_the_second_derivatives() {
    let (ring, mut nonzero) = (rationals(), 0);
    for mut g in seeds(200) {
        let exponents = [(); 3].map(|()| 1 + below(&mut g, 4));
        let point = [0, 1, 2].map(|i| (i, [0, 1, -1, -3, 128, -512, i32::MIN, i32::MAX][below(&mut g, 8) as usize]));
        let (monomial, coefficient) = (Vec::from_iter((0..).zip(exponents)), integer(&mut g, 100));
        let form = ring.form(exponents.iter().sum(), vec![(&monomial[..], ring.whole(coefficient.clone()).unwrap())]);
        let derivative = |i: usize, j: usize| {
            let (mut left, mut value) = (exponents, coefficient.clone());
            for k in [i, j] {
                (value, left[k]) = (value * left[k], left[k].saturating_sub(1));
            }
            let value = point.iter().zip(left).fold(value, |value, (&(_, x), e)| value * BigInt::from(x).pow(e));
            (i, j, ring.whole(value).unwrap())
        };
        let expected = ring.with_entries((3, 3), (0..9).map(|k| derivative(k / 3, k % 3)).collect()).unwrap();
        let found = ring.hessians(3, &[(&form.unwrap(), &point)]).unwrap();
        assert_eq!(ring.difference(&found, &expected).unwrap(), None);
        nonzero += usize::from(!ring.entries(&found).unwrap().is_empty());
    }
    assert!(nonzero > 100);
}
