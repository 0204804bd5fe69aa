//! Floats against exact rationals, and roots against planted ones.

use malachite_base::num::arithmetic::traits::Abs;

use super::*;
use crate::algebra::Random;

fn gaussian() -> Tower {
    let mut tower = Tower::default();
    tower.adjoin_root(1u32.into(), 2, true);
    tower
}

fn coordinates(a: &Scalar) -> [Rational; 2] {
    [0, 1].map(|i| a.get(i).cloned().unwrap_or_default())
}

fn size([re, im]: [Rational; 2]) -> Rational {
    re.abs() + im.abs()
}

fn distance(z: &Complex, exact: &Scalar) -> Rational {
    let ([re, im], [x, y]) = (z.parts(), coordinates(exact));
    size([re - x, im - y])
}

fn number(tower: &Tower, random: &mut Random) -> Scalar {
    let [re, im, below, shift] = random.integers(4, 1000)[..] else { unreachable!() };
    tower.field.element([re, im].map(|part| Rational::from_signeds(part, below) << (shift / 20)))
}

#[test]
fn floats_are_right_to_their_precision() {
    let (tower, floats, mut random) = (gaussian(), Floats(100), Random::new(1));
    let (field, basis) = (&tower.field, [floats.one(), floats.root(&1u32.into(), 2, true)]);
    for _ in 0..200 {
        let [a, b] = [(); 2].map(|()| number(&tower, &mut random));
        let [x, y] = [&a, &b].map(|a| floats.embed(a, &basis));
        let operands = size(coordinates(&a)) + size(coordinates(&b));
        assert!(distance(&floats.add(&x, &y), &field.add(&a, &b)) < &operands >> 95);
        assert!(distance(&floats.sub(&x, &y), &field.sub(&a, &b)) < &operands >> 95);
        for (found, exact) in
            [(floats.mul(&x, &y), field.mul(&a, &b)), (floats.inv(&x).unwrap(), field.inv(&a).unwrap())]
        {
            assert!(distance(&found, &exact) < size(coordinates(&exact)) >> 95);
        }
    }
}

#[test]
fn planted_roots_are_found_even_in_a_cluster() {
    let (tower, work) = (gaussian(), Work::new(u64::MAX));
    let field = &tower.field;
    for seed in 0..20 {
        let mut random = Random::new(seed);
        let mut roots = Vec::from_iter((0..=seed % 7).map(|_| number(&tower, &mut random)));
        let gap = size(coordinates(&roots[0])) >> (10 * seed + 20);
        roots.push(field.add(&roots[0], &field.element([gap.clone()])));
        let factors = Vec::from_iter(roots.iter().map(|root| vec![field.neg(root), field.one()]));
        let polynomial = poly::product(field, &factors);
        let mut finder = RootFinder::new(&tower, &polynomial);
        finder.refine(&work).unwrap();
        assert_eq!(finder.roots.len(), roots.len());
        for root in &roots {
            let others = roots.iter().filter(|other| *other != root);
            let room = others.map(|other| size(coordinates(&field.sub(root, other)))).min().unwrap();
            assert_eq!(finder.roots.iter().filter(|z| distance(z, root) < &room >> 10).count(), 1);
        }
    }
}
