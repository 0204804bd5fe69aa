//! The routines in floats against their definitions, on seeded forms.

use diag_float::{Complex, Matrix, Number, dot, norm_squared};

use super::exact::decimal::Decimal;
use super::tensor::koszul::Koszul;
use super::tensor::layout::unfold;
use super::tensor::monomials::Monomials;
use super::tensor::{Tensor, random_columns};
use super::wide::Wide;
use crate::algebra::Random;
use crate::work::Work;

const SHAPES: [(usize, u32); 6] = [(1, 3), (2, 7), (3, 3), (4, 2), (4, 5), (5, 4)];

/// A sum of random powers, with each `stride`-th of its terms.
fn planted(n: usize, degree: u32, powers: usize, stride: usize, random: &mut Random) -> Tensor<Complex> {
    let all = Monomials::all(n, degree);
    let sum = all.powers(&random_columns::<Complex>(random, n, powers)).times(&random_columns(random, powers, 1));
    let (list, coordinates) = all.list.into_iter().zip(sum.entries).step_by(stride).unzip();
    Tensor::new(n, degree, list, coordinates).0
}

fn assert_near(a: &[Complex], b: &[Complex]) {
    assert!(a.len() == b.len() && a.iter().zip(b).all(|(a, b)| (a - b).size() < 1e-12), "{a:?}\n{b:?}");
}

#[test]
fn the_tree_expands_and_contracts_as_the_monomials_do() {
    let mut random = Random::new(1);
    for ((n, degree), stride) in SHAPES.into_iter().chain([(30, 3)]).flat_map(|shape| [(shape, 1), (shape, 7)]) {
        let Tensor { tree, coordinates, .. } = planted(n, degree, 2, stride, &mut random);
        let (forms, weights) = (random_columns::<Complex>(&mut random, n, 3), random_columns(&mut random, 3, 1));
        let powers = tree.monomials.powers(&forms);
        assert_near(&tree.expand(&weights.entries, &forms), &powers.times(&weights).entries);

        // Euler's identity, and the same along another direction by a central difference.
        let (gradients, turn) = (tree.contract(&coordinates, &forms), random_columns::<Complex>(&mut random, n, 3));
        let values = |step: f64| {
            let mut moved = forms.clone();
            moved.add(step.into(), &turn);
            tree.monomials.powers(&moved).dots(&Matrix::from_column(coordinates.clone())).entries
        };
        assert_near(&Vec::from_iter((0..3).map(|j| dot(forms.column(j), gradients.column(j)))), &values(0.0));
        for (j, (after, before)) in values(1e-5).into_iter().zip(values(-1e-5)).enumerate() {
            let slope = dot(turn.column(j), gradients.column(j)) * f64::from(degree);
            assert!(((after - before) / 2e-5 - slope).size() < 1e-7);
        }
    }
}

#[test]
fn a_catalecticant_keeps_the_norm_and_has_rank_one_for_each_power() {
    let (mut random, work) = (Random::new(2), Work::new(u64::MAX));
    for (n, degree) in SHAPES.into_iter().skip(1) {
        for order in 1..=degree / 2 {
            let values = planted(n, degree, 2, 1, &mut random).spectrum(&work, order).unwrap().values();
            let values = Vec::from_iter(values.iter().map(|value| value.0));
            assert!((norm_squared(&values) - 1.0).abs() < 1e-12);
            assert_eq!(values.iter().filter(|&&value| value > 1e-12).count(), 2);
        }
    }
}

#[test]
fn a_koszul_matrix_doubles_the_squared_norm_and_has_rank_two_for_each_power() {
    let (mut random, work) = (Random::new(3), Work::new(u64::MAX));
    for degree in [3, 5, 7] {
        let tensor = planted(3, degree, 3, 1, &mut random);
        let koszul = Koszul::new(tensor.layout(&work, 1).unwrap().into());
        let frame = random_columns::<f64>(&mut random, 3, 3).svd(true, false).unwrap().left;
        let (derivatives, (images, operators)) = (koszul.derivatives(&tensor.coordinates, &frame), koszul.shape());
        let values = unfold(&koszul.cells, &derivatives, images, operators).svd(false, false).unwrap().values;
        assert!((norm_squared(&values) - 2.0).abs() < 1e-12);
        assert_eq!(values.iter().filter(|&&value| value > 1e-12).count(), 6);
    }
}

#[test]
fn decimals_are_rounded_outward_and_by_little() {
    let mut random = Random::new(4);
    let edges = [1.0, 0.1, 0.099_999_999_999, 1e-7, 0.5];
    for value in edges.into_iter().chain((0..300).map(|i| random.float().abs() * 0.3f64.powi(i))) {
        let exact = Wide::from(value).rational();
        let (below, above) = (Decimal::below(value, 5), Decimal::above_root(&(&exact * &exact)));
        assert!(below.rational() < exact && exact <= above.rational());
        assert!(above.float() < 1.0003 * below.float() && above.text().parse() == Ok(above.float()));
    }
}
