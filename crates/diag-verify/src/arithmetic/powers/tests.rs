//! The two walks against each other, and against products of polynomials.

use diag_check::internal::Engine;
use quickcheck::Gen;

use super::machine::Machine;
use super::*;
use crate::arithmetic::number::ONE;
use crate::arithmetic::polynomial::Polynomial;
use crate::arithmetic::tests::{below, integer, rationals, seeds};
use crate::{Options, meter::Meter};

type Terms = Vec<(Vec<(u32, u32)>, Number)>;

/// The terms by the general walk, and whether the machine's applies. If it does, it must find the same.
fn terms(powers: &Powers) -> (Terms, bool) {
    let (ring, mut terms, mut own) = (powers.ring, Terms::new(), Terms::new());
    let columns = powers.p.transpose(ring).unwrap();
    let keep = |terms: &mut Terms, monomial: &Monomial, x: &Number| {
        terms.push((monomial.to_vec(), x.clone()));
        Ok(true)
    };
    walk::walk(powers, columns, |monomial: &Monomial, x: &Number| keep(&mut terms, monomial, x)).unwrap();
    let Some(machine) = Machine::new(powers, columns).unwrap() else { return (terms, false) };
    machine.walk(|monomial: &Monomial, x: &Number| keep(&mut own, monomial, x)).unwrap();
    assert_eq!(terms.len(), own.len());
    assert!(terms.iter().zip(&own).all(|(a, b)| a.0 == b.0 && ring.equal(&a.1, &b.1).unwrap()));
    (terms, true)
}

fn number(ring: &Ring, g: &mut Gen, bits: u32, denominator: u32) -> Number {
    ring.fraction((0..ring.degree()).map(|_| integer(g, bits)).collect(), denominator.into()).unwrap()
}

#[test]
fn the_walks_agree_on_blocks_over_any_ring() {
    let rings = [&["0", "1"][..], &["1", "0", "1"], &["-2", "1", "0", "1"], &["-1/2", "0", "1"]];
    let rings = rings.map(|m| rationals().extend(&Vec::from_iter(m.iter().map(|x| rationals().parse(x).unwrap()))));
    let mut by_machine = 0;
    for (ring, mut g) in rings.iter().flatten().cycle().zip(seeds(300)) {
        let (n, degree, bits) =
            (1 + below(&mut g, 6) as usize, 1 + below(&mut g, 5), [1, 3, 12, 30][below(&mut g, 4) as usize]);
        let sizes = Vec::from_iter((0..1 + below(&mut g, 4)).map(|_| [1, 1, 1, 2, 3, 7][below(&mut g, 6) as usize]));
        let rows = (0..sizes.iter().sum()).map(|_| (0..n).map(|j| (j, number(ring, &mut g, bits, 1))).collect());
        let p = Matrix::from_entries(ring, n, rows).unwrap();
        let mut powers = Powers::new(ring, degree, &p);
        for k in sizes {
            let m = Vec::from_iter((0..k).map(|_| number(ring, &mut g, 2, 1)).chain([ONE]));
            let denominator = [1, 6, 1 << 20, 999_999_937, u32::MAX][below(&mut g, 5) as usize];
            powers.add_block(&m, &Vec::from_iter((0..k).map(|_| number(ring, &mut g, 5, denominator)))).unwrap();
        }
        by_machine += usize::from(terms(&powers).1);
    }
    assert!((60..250).contains(&by_machine), "{by_machine}");
}

#[test]
fn the_machine_is_used_up_to_its_bounds_and_no_further() {
    let ring = rationals();
    let most = i128::from(i64::MAX);
    for (weight, entry, degree, fits) in [
        (most, 1, 32, true),
        (most, -1, 33, false),
        (-most - 1, 1, 3, false),
        (most >> 40, -1 << 20, 3, true),
        ((most >> 40) + 1, 1 << 20, 3, false),
        (1, most / 2, 2, true),
        (-2, -most / 2, 2, true),
        (1, most / 2 + 1, 2, false),
    ] {
        let p =
            Matrix::from_entries(&ring, 3, vec![Vec::from_iter((0..3).map(|j| (j, Number::Small(entry)))); 2]).unwrap();
        let mut powers = Powers::new(&ring, degree, &p);
        (0..2).for_each(|_| powers.add_block(&[ZERO, ONE], &[Number::Small(weight)]).unwrap());
        assert_eq!(terms(&powers).1, fits, "{weight} {entry} {degree}");
    }
}

/// One variable is in every power, and each other one in few. It comes first, in the middle or last.
#[test]
fn a_sum_around_one_variable_is_expanded_in_linear_work() {
    for hub in [0, 1501, 4000] {
        let ring = Ring::rationals(Meter::new(&Options { max_work: 30_000_000, ..Options::default() }, 0));
        let (mut difference, mut powers) = (Polynomial::zero(&ring).unwrap(), Vec::new());
        for i in 1..2000 {
            let mut base = Polynomial::term(&ring, &[(hub, 1)], &Number::Small(i.into())).unwrap();
            base.add_term(&ring, &[(2 * i, 1)], &ONE).unwrap();
            difference.add_multiple(&ring, &base.pow(&ring, 3).unwrap(), &[], &Number::Small(-1)).unwrap();
            powers.push((ONE, base.linear().unwrap()));
        }
        difference.add_powers(&ring, &powers, 3).unwrap();
        assert_eq!(difference.len(), 0);
    }
}

#[test]
fn sums_of_powers_agree_with_powers_of_polynomials() {
    let ring = rationals();
    for mut g in seeds(100) {
        let (exponent, bits) = (1 + below(&mut g, 6), [2, 20, 70][below(&mut g, 3) as usize]);
        let (mut difference, mut powers) = (Polynomial::zero(&ring).unwrap(), Vec::new());
        for _ in 0..below(&mut g, 5) {
            let (mut base, denominator) = (Polynomial::zero(&ring).unwrap(), 1 + 2 * u32::from(below(&mut g, 5) == 0));
            for _ in 0..below(&mut g, 7) {
                let variable = [0, 1, 5, 77, u32::MAX][below(&mut g, 5) as usize];
                base.add_term(&ring, &[(variable, 1)], &number(&ring, &mut g, bits, denominator)).unwrap();
            }
            let (weight, power) = (number(&ring, &mut g, 4, 7), base.pow(&ring, exponent.into()).unwrap());
            difference.add_multiple(&ring, &power, &[], &ring.neg(&weight).unwrap()).unwrap();
            powers.push((weight, base.linear().unwrap()));
        }
        difference.add_powers(&ring, &powers, exponent).unwrap();
        assert_eq!(difference.len(), 0);
    }
}
