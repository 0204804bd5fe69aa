//! A sum of blocks with sparse rows, over the base field or over generators of its own.

use std::collections::BTreeMap;

use diag_format::{Decomposition, Generator, Vector, limits, v2};
use malachite_base::num::arithmetic::traits::Pow;
use malachite_q::Rational;

use super::pieces;
use crate::Error;
use crate::algebra::Ring;
use crate::field::{self, Field, Scalar, Scaled, Tower};
use crate::form::blocks::Block;
use crate::form::stored::{Power, powers};
use crate::work::{self, Watcher, Work};

/// The most that the generators of all pieces may multiply the field's degree by. The verifier's work grows as its square.
const MOST_ADJOINED: usize = 16;

/// The nonzero entries, by increasing index.
pub type Row = Vec<(usize, Scalar)>;

#[derive(Clone, Default)]
pub struct Sum {
    /// Monic polynomials over the base field.
    pub generators: Vec<Vec<Scalar>>,
    pub blocks: Vec<Conjugates>,
}

/// The sum of c(θ)·(L₀ + θ·L₁ + …)ᵈ over the roots θ of a polynomial.
#[derive(Clone)]
pub struct Conjugates {
    pub modulus: Vec<Scalar>,
    pub weight: Vec<Scalar>,
    pub rows: Vec<Row>,
}

impl Conjugates {
    /// From a block in these variables.
    pub fn new(Block { modulus, rows, weights }: Block, variable: impl Fn(usize) -> usize) -> Self {
        let sparse = |row: Vec<Scalar>| {
            row.into_iter().enumerate().filter(|(_, x)| !x.is_empty()).map(|(i, x)| (variable(i), x)).collect()
        };
        Self { modulus, weight: weights.concat(), rows: rows.into_iter().map(sparse).collect() }
    }

    pub fn single(weight: Scalar, row: Row) -> Self {
        Self { modulus: vec![Scalar::new(), field::rational(1.into())], weight: vec![weight], rows: vec![row] }
    }
}

impl FromIterator<Block> for Sum {
    fn from_iter<I: IntoIterator<Item = Block>>(blocks: I) -> Self {
        Self { generators: Vec::new(), blocks: blocks.into_iter().map(|block| Conjugates::new(block, |i| i)).collect() }
    }
}

impl Sum {
    pub fn of(tower: &Tower, yes: &Decomposition) -> Result<Self, Error> {
        let mut rows = pieces::rows(tower, &yes.p)?.into_iter();
        let block = |block: &diag_format::Block| {
            let (modulus, weight) = (tower.parse_all(&block.polynomial)?, tower.parse_all(&block.weights[0])?);
            Ok(Conjugates { rows: rows.by_ref().take(modulus.len() - 1).collect(), modulus, weight })
        };
        Ok(Self { generators: Vec::new(), blocks: yes.blocks.iter().map(block).collect::<Result<_, Error>>()? })
    }

    /// The number of powers.
    pub fn len(&self) -> usize {
        self.blocks.iter().map(|block| block.rows.len()).sum()
    }

    /// Whether all its numbers lie in the base field.
    pub fn is_plain(&self) -> bool {
        self.generators.is_empty() && self.len() == self.blocks.len()
    }

    pub fn has_room_for(&self, tower: &Tower, other: &Self) -> bool {
        let new = other.generators.iter().filter(|m| !self.generators.contains(m));
        let degree: usize = self.generators.iter().chain(new).map(|m| m.len() - 1).product();
        degree <= MOST_ADJOINED.min(limits::FIELD_DEGREE / tower.field.degree())
    }

    /// Adds a sum with at most one generator, whose variables are these linear forms.
    pub fn add(&mut self, tower: &Tower, other: Self, variables: &[Row]) {
        let (field, mut stride) = (&tower.field, tower.field.degree());
        for m in other.generators {
            stride *= self.generators.iter().take_while(|own| **own != m).map(|own| own.len() - 1).product::<usize>();
            self.generators.extend((!self.generators.contains(&m)).then_some(m));
        }
        // A number is a polynomial in the generator, over the base field.
        let moved = |x: &Scalar, factor: &Scalar| {
            let mut coordinates = Vec::new();
            for (exponent, part) in x.chunks(field.degree()).enumerate() {
                coordinates.resize(exponent * stride, Rational::default());
                coordinates.extend(field.mul(&field.element(part.iter().cloned()), factor));
            }
            field.element(coordinates)
        };
        let row = |row: &Row| {
            let mut sums = BTreeMap::<usize, Scalar>::new();
            for ((_, x), (j, y)) in row.iter().flat_map(|entry| variables[entry.0].iter().map(move |it| (entry, it))) {
                let sum = sums.entry(*j).or_default();
                *sum = field.add(sum, &moved(x, y));
            }
            sums.into_iter().filter(|(_, x)| !x.is_empty()).collect()
        };
        let all = |numbers: &[Scalar]| numbers.iter().map(|x| moved(x, &field.one())).collect();
        self.blocks.extend(other.blocks.iter().map(|block| Conjugates {
            modulus: all(&block.modulus),
            weight: all(&block.weight),
            rows: block.rows.iter().map(row).collect(),
        }));
    }

    /// Adds up the single powers of proportional linear forms. There is no generator.
    pub fn merged(self, field: &Field, degree: u32) -> Self {
        let (singles, mut blocks): (Vec<_>, _) = self.blocks.into_iter().partition(|block| block.rows.len() == 1);
        let mut points = BTreeMap::<Row, Scalar>::new();
        for Conjugates { weight, rows, .. } in singles {
            let (first, inverse) = (&rows[0][0].1, field.inv(&rows[0][0].1).unwrap_or_default());
            let sum = points.entry(rows[0].iter().map(|(i, x)| (*i, field.mul(x, &inverse))).collect()).or_default();
            field.add_mul(sum, &weight[0], &field.pow(first, degree.into()));
        }
        points.retain(|_, weight| !weight.is_empty());
        blocks.extend(points.into_iter().map(|(row, weight)| Conjugates::single(weight, row)));
        Self { generators: Vec::new(), blocks }
    }

    /// A single power gets coprime integers in its linear form, the first of them positive.
    pub fn encode(mut self, degree: u32) -> (Vec<diag_format::Polynomial>, Vec<v2::Block>) {
        for Conjugates { weight, rows, .. } in self.blocks.iter_mut().filter(|block| block.rows.len() == 1) {
            let is_negative = rows[0].iter().flat_map(|(_, x)| x).find(|x| **x != 0u32).is_some_and(|x| *x < 0u32);
            let scale =
                field::primitive(rows[0].iter().map(|(_, x)| x)) * Rational::from(if is_negative { -1 } else { 1 });
            rows[0].iter_mut().flat_map(|(_, x)| x).for_each(|x| *x *= &scale);
            let power = scale.pow(u64::from(degree));
            weight.iter_mut().flatten().for_each(|x| *x /= &power);
        }
        let key =
            |block: &Conjugates| (block.rows.len(), block.rows[0].first().map(|entry| entry.0), block.rows[0].len());
        self.blocks.sort_by(|a, b| key(a).cmp(&key(b)).then_with(|| b.rows.cmp(&a.rows)));
        let vector = |row: &Row| {
            let Scaled { denominator, entries } = Scaled::of(&Vec::from_iter(row.iter().map(|(_, x)| x.clone())));
            let entries = row.iter().zip(entries).map(|((i, _), x)| (*i as u32, field::number(&x))).collect();
            Vector { denominator: denominator.to_string(), entries }
        };
        let block = |Conjugates { modulus, weight, rows }: &Conjugates| {
            v2::Block::new(field::numbers(modulus), field::numbers(weight), rows.iter().map(vector).collect())
        };
        (self.generators.iter().map(|m| field::numbers(m)).collect(), self.blocks.iter().map(block).collect())
    }
}

/// The powers of a valid certificate's sum in floating point. `field` has the sum's own generators too.
#[doc(hidden)]
pub fn approximate_sum(
    field: &[Generator],
    sum: &[v2::Block],
    degree: u32,
    max_work: u64,
    watcher: Option<Watcher>,
) -> Result<Vec<Power>, Error> {
    let (tower, work) = (Tower::decode(field)?, Work::watched(max_work, watcher));
    let blocks = work::map(sum, 1e4 * sum.len() as f64, |v2::Block { polynomial, weight, rows, .. }| {
        powers(&tower, &work, &[degree.into()], polynomial, std::slice::from_ref(weight), rows)
    });
    Ok(blocks.into_iter().collect::<Result<Vec<_>, _>>()?.concat())
}
