//! Each fast routine against a plain twin, on seeded values.

use diag_check::internal::{Algebra, Engine};
use num_bigint::BigInt;
use num_rational::BigRational;
use quickcheck::{Arbitrary, Gen};

use super::matrix::Vector;
use super::modular::{Prime, Row};
use super::number::{Number, ONE, Ring, ZERO};
use super::polynomial::Polynomial;
use crate::meter::Meter;

pub(crate) fn rationals() -> Ring {
    Ring::rationals(Meter::unlimited())
}

/// Q(θ) with θ³ = θ/2 + 5.
fn cubic() -> Ring {
    let ring = rationals();
    ring.extend(&["-5", "-1/2", "0", "1"].map(|x| ring.parse(x).unwrap())).unwrap()
}

pub(crate) fn seeds(count: u64) -> impl Iterator<Item = Gen> {
    (0..count).map(|seed| Gen::from_size_and_seed(100, seed))
}

pub(crate) fn below(g: &mut Gen, bound: u32) -> u32 {
    (u64::arbitrary(g).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as u32 % bound
}

/// Often at the edge of a limb or of a machine integer.
pub(crate) fn integer(g: &mut Gen, bits: u32) -> BigInt {
    let random = (0..bits).fold(BigInt::ZERO, |high, _| high * 2 + below(g, 2));
    let magnitude = if below(g, 2) == 0 { (BigInt::from(1) << bits) - below(g, 2) } else { random };
    if below(g, 3) == 0 { -magnitude } else { magnitude }
}

fn any_bits(g: &mut Gen) -> u32 {
    [0, 3, 55, 56, 57, 63, 64, 112, 126, 127, 128, 300][below(g, 12) as usize]
}

fn plain(x: &Number) -> BigRational {
    BigRational::new(x.rational().unwrap(), x.denominator().clone())
}

#[test]
fn rationals_agree_with_the_library() {
    let ring = rationals();
    for mut g in seeds(500) {
        let [a, b] = [(); 2].map(|()| {
            let (bits, denominator) = (any_bits(&mut g), [1, 1, 6, 10][below(&mut g, 4) as usize]);
            ring.fraction(vec![integer(&mut g, bits)], denominator.into()).unwrap()
        });
        assert_eq!(plain(&ring.add(&a, &b).unwrap()), plain(&a) + plain(&b));
        assert_eq!(plain(&ring.sub(&a, &b).unwrap()), plain(&a) - plain(&b));
        assert_eq!(plain(&ring.mul(&a, &b).unwrap()), plain(&a) * plain(&b));
        assert_eq!(plain(&ring.cancel(&a, &3.into()).unwrap()), plain(&a) / BigInt::from(3));
        let mut sum = b.clone();
        ring.add_mul(&mut sum, &a, &b).unwrap();
        assert_eq!(plain(&sum), plain(&b) + plain(&a) * plain(&b));
        assert_eq!(ring.reduced(&a, true).unwrap().denominator(), plain(&a).denom());
        assert_eq!(ring.equal(&a, &b).unwrap(), plain(&a) == plain(&b));
        let k = 1 + 2 * below(&mut g, 3);
        let power = ring.pow(&a, k.into()).unwrap();
        assert_eq!(plain(&power), plain(&a).pow(k as i32));
        assert_eq!(plain(&ring.rational_root(&power, k).unwrap().unwrap()), plain(&a));
        assert!(
            a.is_zero()
                || ring.rational_root(&ring.mul(&power, &Number::Small(2)).unwrap(), k).unwrap().is_some() == (k == 1)
        );
    }
}

#[test]
fn long_decimals_agree_with_the_library() {
    let digits: String = (0..9001u32).map(|i| char::from_digit(i * i % 97 % 10, 10).unwrap()).collect();
    assert_eq!(rationals().meter.decimal(digits.as_bytes()).unwrap(), digits.parse().unwrap());
    assert!(["", "1x", "-1"].iter().all(|text| rationals().meter.decimal(text.as_bytes()).is_err()));
}

#[test]
fn numbers_of_every_length_are_read_exactly() {
    let (ring, cubic) = (rationals(), cubic());
    for (length, digit) in (1..80).flat_map(|length| ["9", "1", "18446744073709551616"].map(|digit| (length, digit))) {
        for text in ["", "-"].map(|sign| format!("{sign}{}", &digit.repeat(length)[..length])) {
            assert_eq!(ring.parse(&text).unwrap().rational(), text.parse().ok());
            let coordinates = [format!("{text}/6"), "0".into(), format!("-1/1{length}")];
            let x = cubic.parse(&coordinates.join(" ")).unwrap();
            for (i, coordinate) in coordinates.iter().enumerate() {
                assert_eq!(plain(&cubic.coordinate(&x, i).unwrap()), coordinate.parse().unwrap());
            }
        }
    }
    assert!(["", "-", "1x", "--1", "1 2"].iter().all(|text| ring.parse(text).is_err()));
}

/// The rows are long enough for threads, and the denominators of the second matrix are related or not.
#[test]
fn products_of_matrices_agree_with_plain_sums() {
    for (ring, mut g) in [rationals(), cubic()].iter().cycle().zip(seeds(4)) {
        let (bits, step) = (16_000 / ring.degree().pow(2) as u32, [1, 1 << 40][below(&mut g, 2) as usize]);
        let long = Vec::from_iter((0..7).map(|_| integer(&mut g, bits)));
        let mut row = |i: usize| {
            let mut number = || (0..ring.degree()).map(|_| &long[below(&mut g, 7) as usize] + 1).collect();
            let entries = (i / 8..80 - i).map(|j| (j, ring.fraction(number(), 1.into()).unwrap())).collect();
            Ok((entries, Number::Small(step + i as i128 % 3)))
        };
        let a = ring.matrix(80, std::iter::once(row(0))).unwrap();
        let b = ring.transpose(&ring.matrix(80, [0, 1, 2, 9, 16, 70].map(&mut row).into_iter()).unwrap()).unwrap();
        let b = ring.matrix(6, b.rows.iter().map(|row| Ok((row.entries(ring).unwrap(), ONE)))).unwrap();
        let product = ring.product(&a, &b).unwrap();
        for j in 0..6 {
            let term = |(l, x): &(usize, Number)| ring.mul(x, &b.rows[*l].get(ring, j).unwrap());
            let sum = ring.sum(a.rows[0].entries(ring).unwrap().iter().map(term)).unwrap();
            assert!(ring.equal(&sum, &product.rows[0].get(ring, j).unwrap()).unwrap());
        }
    }
}

#[test]
fn machine_dot_products_agree_with_plain_ones() {
    for (ring, mut g) in [rationals(), cubic()].iter().cycle().zip(seeds(300)) {
        let [a, b] = [(); 2].map(|()| {
            let (start, length, bits) = (below(&mut g, 8), 1 + below(&mut g, 25), any_bits(&mut g));
            let mut entry = |i| {
                (
                    i as usize,
                    ring.fraction((0..ring.degree()).map(|_| integer(&mut g, bits)).collect(), 1.into()).unwrap(),
                )
            };
            Vector::new(ring, (start..start + length).map(&mut entry).collect()).unwrap()
        });
        let offsets = [0, 1, 7, 30];
        for (sum, offset) in a.numerator_dots(ring, offsets.iter().map(|it| (&b, *it))).unwrap().iter().zip(offsets) {
            let terms = b.numerators.iter().map(|(i, x)| ring.mul(x, &a.get(ring, i + offset)?));
            assert!(ring.equal(sum, &ring.sum(terms).unwrap()).unwrap());
        }
    }
}

#[test]
fn machine_dot_products_do_not_wrap() {
    let ring = rationals();
    for (length, bits) in
        [(1 << 14, 56), (1 << 14, 280), (128, 512 * 56), (1 << 13, 112), (3 << 14, 56), (3 << 13, 112)]
    {
        let largest: BigInt = (BigInt::from(1) << bits) - 1u32;
        let vector =
            Vector::new(&ring, (0..length).map(|i| (i, ring.whole(largest.clone()).unwrap())).collect()).unwrap();
        assert_eq!(vector.dot(&ring, &vector).unwrap().rational().unwrap(), &largest * &largest * length);
    }
}

#[test]
fn machine_dot_products_are_exact_at_the_ends_of_a_machine_integer() {
    let ring = rationals();
    let vector = |x: [i128; 6]| Vector::new(&ring, x.map(Number::Small).into_iter().enumerate().collect()).unwrap();
    for sign in [1, -1] {
        let short = vector([1 << 55, 1 << 55, 1, 1, 1, 1].map(|x| sign * x));
        // The first pair passes 2¹²⁷ only with its low limbs, the second with its high limbs alone.
        for [a, b] in [[(1 << 72) - 1, 1], [1 << 71, 1 << 71]] {
            for offset in -2..=2 {
                let sum = short.dot(&ring, &vector([a, b, 1, 2, 3, offset - 6])).unwrap();
                assert_eq!(sum.rational().unwrap(), ((BigInt::from(1) << 127) + offset) * sign);
            }
        }
    }
}

#[test]
fn inverses_are_inverses() {
    let ring = cubic();
    for mut g in seeds(50) {
        let a = ring.fraction(vec![integer(&mut g, 4), integer(&mut g, 4), 1.into()], 3.into()).unwrap();
        assert!(ring.equal(&ring.mul(&a, &ring.inverse(&a).unwrap().unwrap()).unwrap(), &ONE).unwrap());
    }
    let split = ring.extend(&[Number::Small(-1), ZERO, ONE]).unwrap();
    assert!(split.inverse(&split.parse("1 0 0 1").unwrap()).unwrap().is_none());
}

#[test]
fn powers_agree_with_repeated_products() {
    let ring = rationals();
    for mut g in seeds(60) {
        let (mut base, exponent) = (Polynomial::zero(&ring).unwrap(), below(&mut g, 6));
        for _ in 0..below(&mut g, 5) {
            let monomial = [(below(&mut g, 2), 1 + below(&mut g, 2)), (2, 1)];
            base.add_term(&ring, &monomial[..below(&mut g, 3) as usize], &ring.whole(integer(&mut g, 3)).unwrap())
                .unwrap();
        }
        let mut difference =
            (0..exponent).fold(Polynomial::term(&ring, &[], &Number::Small(-1)).unwrap(), |so_far, _| {
                let mut product = Polynomial::zero(&ring).unwrap();
                product.add_product(&ring, &so_far, &base).map(|()| product).unwrap()
            });
        difference.add_multiple(&ring, &base.pow(&ring, exponent.into()).unwrap(), &[], &ONE).unwrap();
        assert_eq!(difference.len(), 0);
    }
}

#[test]
fn modular_inverses_are_inverses() {
    for (p, mut g) in [3, 4_294_967_291].into_iter().cycle().zip(seeds(100)) {
        let prime = Prime::new(&rationals().meter, p);
        let a: Vec<Row> = (0..3).map(|_| (0..3).map(|_| u64::from(p - 1 - below(&mut g, 3))).collect()).collect();
        let entry = |i: usize, j: usize| i128::from(a[i][j % 3]);
        let determinant: i128 =
            (0..3).map(|j| entry(0, j) * (entry(1, j + 1) * entry(2, j + 2) - entry(1, j + 2) * entry(2, j + 1))).sum();
        let is_invertible = determinant % i128::from(p) != 0;
        let v = vec![u64::from(p) - 1, 1, 2];
        let back = prime.invert(&a).unwrap().map(|x| prime.apply(&x, &prime.apply(&a, &v).unwrap()).unwrap());
        assert_eq!(back, is_invertible.then_some(v));
    }
}

/// No certificate gets this far with such values, since its shapes are checked first.
#[test]
fn a_divisor_0_and_matrices_of_two_sizes_are_errors() {
    let ring = rationals();
    assert!(ring.meter.divide(&BigInt::ONE, &BigInt::ZERO).is_err());
    let [small, large] = [1, 2].map(|size| ring.units(size, 0..size).unwrap());
    assert!(small.difference(&ring, &large).is_err());
}
