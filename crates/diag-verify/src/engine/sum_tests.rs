//! The comparisons with sums, and what is concluded from them, against products of polynomials and the gradient.

use std::rc::Rc;

use diag_check::internal::{Algebra, Basis, Block, Engine, compare};
use quickcheck::Gen;

use super::{Form, announce, gradient, summands};
use crate::arithmetic::matrix::Matrix;
use crate::arithmetic::number::{Number, ONE, Ring, ZERO};
use crate::arithmetic::polynomial::Polynomial;
use crate::arithmetic::tests::{below, integer, rationals, seeds};

const N: usize = 5;

/// A product of elementary matrices, and its inverse.
fn basis(ring: &Ring, g: &mut Gen) -> Basis<Ring> {
    let (mut p, mut p_inverse) = (ring.units(N, 0..N).unwrap(), ring.units(N, 0..N).unwrap());
    let (bits, denominator) = [(2, 1), (2, 3), (30, 1)][below(g, 3) as usize];
    for _ in 0..below(g, 14) {
        let (i, x) = (below(g, 5) as usize, ring.fraction(vec![integer(g, bits)], denominator.into()).unwrap());
        let j = (i + 1 + below(g, 4) as usize) % N;
        let step = |x| ring.with_entries((N, N), (0..N).map(|i| (i, i, ONE)).chain([(i, j, x)]).collect()).unwrap();
        p_inverse = ring.product(&p_inverse, &step(ring.neg(&x).unwrap())).unwrap();
        p = ring.product(&step(x), &p).unwrap();
    }
    Basis { p, p_inverse }
}

/// Adds c times the product of these rows of P.
fn add_word(ring: &Ring, sum: &mut Polynomial, c: &Number, p: &Matrix, word: &[usize]) {
    let times = |so_far: Polynomial, row: &usize| {
        let mut product = Polynomial::zero(ring).unwrap();
        for (j, x) in p.rows[*row].entries(ring).unwrap() {
            product.add_multiple(ring, &so_far, &[(j as u32, 1)], &x).unwrap();
        }
        product
    };
    sum.add_multiple(ring, &word.iter().fold(Polynomial::term(ring, &[], c).unwrap(), times), &[], &ONE).unwrap();
}

fn form<'a>(ring: &Ring, degree: u32, polynomial: &'a Polynomial) -> Form<'a> {
    let mut terms = Vec::from_iter(polynomial.terms().map(|(monomial, x)| (monomial, x.clone())));
    terms.sort_by(|a, b| compare(b.0, a.0));
    ring.form(degree, terms).unwrap()
}

/// Changes, adds or removes up to two terms. Returns the first of them.
fn damage(ring: &Ring, g: &mut Gen, f: &mut Polynomial, degree: u32) -> Option<Vec<(u32, u32)>> {
    let mut change = Polynomial::zero(ring).unwrap();
    for _ in 0..below(g, 3) {
        let (word, mut term) =
            (Vec::from_iter((0..degree).map(|_| below(g, 5) as usize)), Polynomial::zero(ring).unwrap());
        add_word(ring, &mut term, &ONE, &ring.units(N, 0..N).unwrap(), &word);
        let monomial = term.first().unwrap();
        let by = if below(g, 2) == 0 { ONE } else { ring.neg(f.coefficient(monomial)).unwrap() };
        change.add_term(ring, monomial, &by).unwrap();
    }
    f.add_multiple(ring, &change, &[], &ONE).unwrap();
    change.first().map(<[_]>::to_vec)
}

/// Z for runs of 2, 1 and 1 rows, with θ² = θ + 3 in the first. The first two are in the center of any such blocks.
fn candidates(ring: &Ring) -> Vec<Rc<Matrix>> {
    let all: [&[(usize, usize, i128)]; 6] = [
        &[(0, 0, 1), (1, 1, 1), (2, 2, 2), (3, 3, 3), (4, 0, 7)],
        &[(0, 1, 3), (1, 0, 1), (1, 1, 1), (2, 2, 5)],
        &[(0, 1, 1), (1, 0, 3), (1, 1, 1)],
        &[(0, 0, 1), (1, 1, 2)],
        &[(2, 3, 1)],
        &[(3, 4, 1)],
    ];
    let entries =
        |entries: &[(usize, usize, i128)]| entries.iter().map(|&(i, j, x)| (i, j, Number::Small(x))).collect();
    all.iter().map(|it| ring.with_entries((N, N), entries(it)).unwrap()).collect()
}

/// For each candidate, whether it is central without a look at the gradient. The gradient must agree.
fn shortcuts(ring: &Ring, f: Form, basis: &Basis<Ring>) -> Vec<bool> {
    let forms = [f];
    let test = |z: &Rc<Matrix>| {
        let x = ring.product(&basis.p_inverse, &ring.product(z, &basis.p).unwrap()).unwrap();
        let is_central = gradient::asymmetry(ring, &forms, &x).unwrap().is_none();
        assert_eq!(ring.asymmetry_in(&forms, z, basis).unwrap().is_none(), is_central);
        summands::surely_central(ring, &forms[0], z, &basis.p).unwrap()
    };
    candidates(ring).iter().map(test).collect()
}

#[test]
fn a_sum_of_powers_differs_exactly_where_it_was_damaged() {
    let ring = rationals();
    let texts = |texts: &[&str]| Vec::from_iter(texts.iter().map(|&it| it.to_owned()));
    let given = [(&["-3", "-1", "1"][..], &["0", "1/2"][..]), (&["0", "1"], &["-5/7"]), (&["4", "1"], &["1"])];
    let given = given.map(|(m, c)| diag_format::Block {
        polynomial: texts(m),
        derivative_inverse: Vec::new(),
        weights: vec![texts(c)],
        weight_inverses: Vec::new(),
    });
    let read = |texts: &[String]| Vec::from_iter(texts.iter().map(|x| ring.parse(x).unwrap()));
    let block = |(rows, it): (_, &diag_format::Block)| Block {
        rows,
        polynomial: read(&it.polynomial),
        weights: vec![read(&it.weights[0])],
    };
    for mut g in seeds(200) {
        let mut blocks = Vec::from_iter([0..2, 2..3, 3..4].into_iter().zip(&given).map(block));
        let (basis, degree, mut f) = (basis(&ring, &mut g), 2 + below(&mut g, 3), Polynomial::zero(&ring).unwrap());
        for choice in 0..1u32 << degree {
            // Tr(θᵃ) for a from 1 on.
            let trace = ring.parse(&format!("{}/2", [1, 7, 10, 31, 61][choice.count_ones() as usize])).unwrap();
            add_word(&ring, &mut f, &trace, &basis.p, &Vec::from_iter((0..degree).map(|i| (choice >> i & 1) as usize)));
        }
        for row in [2, 3] {
            add_word(&ring, &mut f, &blocks[row - 1].weights[0][0], &basis.p, &vec![row; degree as usize]);
        }
        let first = damage(&ring, &mut g, &mut f, degree);
        let forms = [form(&ring, degree, &f)];
        assert_eq!(ring.compare_powers(&forms[0], 0, &blocks, &basis.p).unwrap(), first);

        // Now with the inverse known, and with the comparison done early.
        ring.product(&basis.p, &basis.p_inverse).unwrap();
        assert!(basis.p.known_inverse().is_some());
        announce(&forms, &given);
        ring.asymmetry_in(&forms, &candidates(&ring)[0], &basis).unwrap();
        assert_eq!(ring.compare_powers(&forms[0], 0, &blocks, &basis.p).unwrap(), first);
        if first.is_none() {
            let other = ring.combination(&[Number::Small(2)], std::slice::from_ref(&basis.p)).unwrap();
            assert!(ring.compare_powers(&forms[0], 0, &blocks, &other).unwrap().is_some());
            assert!(ring.compare_powers(&forms[0], 0, &blocks[..2], &basis.p).unwrap().is_some());
            blocks[0].polynomial[0] = ONE;
            assert!(ring.compare_powers(&forms[0], 0, &blocks, &basis.p).unwrap().is_some());
            (blocks[0].polynomial[0], blocks[2].weights[0][0]) = (Number::Small(-3), ZERO);
            assert!(ring.compare_powers(&forms[0], 0, &blocks, &basis.p).unwrap().is_some());
        }
        let [f] = forms;
        assert_eq!(
            shortcuts(&ring, f, &basis),
            [true, true, false, false, false, false].map(|it| it && first.is_none())
        );
    }
}

#[test]
fn a_sum_of_pieces_differs_exactly_where_it_was_damaged() {
    let ring = rationals();
    for mut g in seeds(150) {
        let (basis, degree, mut f) = (basis(&ring, &mut g), 3 + below(&mut g, 5), Polynomial::zero(&ring).unwrap());
        let (runs, identity) = ([0..2, 2..3, 3..4], ring.units(N, 0..N).unwrap());
        let pieces = runs.clone().map(|run| {
            let mut own = Polynomial::zero(&ring).unwrap();
            for _ in 0..below(&mut g, 8) {
                let word = Vec::from_iter((0..degree).map(|_| below(&mut g, run.len() as u32) as usize));
                let c = ring.fraction(vec![integer(&mut g, 5)], (1 + below(&mut g, 3)).into()).unwrap();
                add_word(&ring, &mut own, &c, &identity, &word);
                add_word(&ring, &mut f, &c, &basis.p, &Vec::from_iter(word.iter().map(|i| run.start + i)));
            }
            own
        });
        let first = damage(&ring, &mut g, &mut f, degree);
        let (f, pieces) = (form(&ring, degree, &f), pieces.each_ref().map(|own| form(&ring, degree, own)));
        let pieces = Vec::from_iter(pieces.iter().zip(runs.map(|run| ring.rows(&basis.p, &run).unwrap())));
        assert_eq!(ring.compare_pieces(&f, &pieces).unwrap(), first);
        let other = ring.units(N, 0..N).unwrap();
        assert!(!summands::surely_central(&ring, &f, &candidates(&ring)[0], &other).unwrap());
        assert_eq!(shortcuts(&ring, f, &basis), [first.is_none(), false, false, false, false, false]);
    }
}

#[test]
fn only_an_inverse_is_remembered() {
    let ring = rationals();
    let matrix = |width, entries: &[(usize, usize, i128)]| {
        ring.with_entries((2, width), entries.iter().map(|&(i, j, x)| (i, j, Number::Small(x))).collect()).unwrap()
    };
    let (p, wide) = (matrix(2, &[(0, 0, 1), (1, 1, 1)]), matrix(3, &[(0, 0, 1), (1, 1, 1)]));
    for other in
        [&[(0, 0, 1), (1, 1, -1)][..], &[(0, 1, 1), (1, 0, 1)], &[(0, 0, 1)], &[(0, 0, 1), (1, 0, 1), (1, 1, 1)]]
    {
        let other = matrix(2, other);
        assert!(ring.product(&p, &other).is_ok() && p.known_inverse().is_none());
    }
    let tall = ring.transpose(&wide).unwrap();
    assert!(ring.product(&wide, &tall).is_ok() && wide.known_inverse().is_none());
}
