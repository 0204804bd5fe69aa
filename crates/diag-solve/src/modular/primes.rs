//! The primes of a lift or a confirmation, and how a job runs modulo one.
//!
//! Where a prime splits completely, the base field modulo it is several copies of the integers modulo it. A job then
//! runs once in each copy, in machine words, which is many times quicker than arithmetic in coordinates.

use super::Context;
use crate::algebra::matrix::{self, Lu, Matrix};
use crate::algebra::prime::Fp;
use crate::algebra::{Random, Ring};
use crate::field::places::PrimePlace;
use crate::field::residues::{Modular, ResidueRing};
use crate::field::{Field, finite};
use crate::work;

/// Above this degree, primes that split are mostly too rare to look for.
const HIGHEST_DEGREE: usize = 16;

/// If none of this many primes splits, a job does without.
const SEARCHED: usize = 32;

/// About what it costs to find a prime that splits, for each square of the field's degree.
const SEARCH_OPERATIONS: f64 = 2000.0;

/// One computation of rows, compiled for both kinds of ring. It gives `None` for a prime that it cannot use.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub at_place: &'a (dyn Fn(&PrimePlace) -> Option<Matrix<PrimePlace>> + Sync),
    pub in_coordinates: &'a (dyn Fn(&ResidueRing) -> Option<Matrix<ResidueRing>> + Sync),
}

/// A [`Job`] from one body. It is a macro because a closure cannot be generic.
macro_rules! job {
    (|$ring:ident| $body:expr) => {
        $crate::modular::primes::Job { at_place: &|$ring| $body, in_coordinates: &|$ring| $body }
    };
}
pub(crate) use job;

/// All the maps from the base field to the integers modulo a prime that splits completely.
pub struct Split {
    pub places: Vec<PrimePlace>,
    /// Takes the images of a number to its coordinates.
    interpolation: Vec<Vec<u64>>,
}

impl Split {
    pub fn new(field: &Field, fp: Fp) -> Option<Self> {
        let degree = field.degree();
        if degree == 1 {
            return Some(Self { places: vec![PrimePlace::with_basis(fp, vec![1])], interpolation: vec![vec![1]] });
        }
        // Each basis monomial is a polynomial in a random element, and a place sends that element to a root.
        let (ring, mut random) = (ResidueRing::of(field, fp)?, Random::new(1));
        let element = ring.element((0..degree).map(|_| random.word() % fp.prime()));
        let powers = ring.powers(&element, degree + 1).into_iter().map(|power| ring.flatten(&[power])).collect();
        let (basis, minimal) = Lu::of_powers(&fp, powers)?;
        let (roots, polynomials) = (finite::all_roots(&fp, &minimal)?, basis.inverse_columns(&fp));
        let at = |root: &u64| matrix::apply(&fp, &polynomials, &fp.powers(root, degree));
        let images: Vec<_> = roots.iter().map(at).collect();
        let interpolation = matrix::inverse(&fp, &images)?;
        Some(Self {
            places: images.into_iter().map(|basis| PrimePlace::with_basis(fp, basis)).collect(),
            interpolation,
        })
    }

    /// The first of an attempt's primes that splits, if that is soon.
    pub fn first(context: Context) -> Option<Self> {
        let searched = if context.field().degree() <= HIGHEST_DEGREE { SEARCHED } else { 0 };
        (0..searched).find_map(|i| Self::new(context.field(), context.primes(i..i + 1)[0]))
    }

    /// The coordinates of the row with these images, one entry after another.
    pub fn coordinates(&self, images: &[&[u64]]) -> Option<Vec<u64>> {
        let (fp, length) = (self.places[0].prime_field(), images[0].len());
        images.iter().all(|image| image.len() == length).then_some(())?;
        let (mut coordinates, mut values) = (Vec::with_capacity(length * images.len()), Vec::new());
        for i in 0..length {
            values.clear();
            values.extend(images.iter().map(|image| image[i]));
            coordinates.extend(self.interpolation.iter().map(|row| fp.dot(row, &values)));
        }
        Some(coordinates)
    }
}

/// An attempt's primes, one after another.
pub struct Primes<'a> {
    context: Context<'a>,
    operations: f64,
    next: usize,
    must_split: bool,
}

pub struct Prime {
    pub fp: Fp,
    split: Option<Split>,
}

impl<'a> Primes<'a> {
    /// For a job of this many operations.
    pub fn new(context: Context<'a>, operations: f64) -> Self {
        let degree = context.field().degree();
        let pays = operations > SEARCH_OPERATIONS * work::product([degree, degree]);
        Self { context, operations, next: 0, must_split: degree == 1 || pays && Split::first(context).is_some() }
    }

    pub fn take(&mut self, count: usize) -> Vec<Prime> {
        let mut taken = Vec::with_capacity(count);
        while taken.len() < count {
            let positions = self.next..self.next + count - taken.len();
            self.next = positions.end;
            for fp in self.context.primes(positions) {
                let split = self.must_split.then(|| Split::new(self.context.field(), fp)).flatten();
                taken.extend((split.is_some() == self.must_split).then_some(Prime { fp, split }));
            }
        }
        taken
    }

    /// The job's rows modulo a prime, as the coordinates of their entries.
    pub fn run(&self, prime: &Prime, job: Job) -> Option<Vec<Vec<u64>>> {
        let Some(split) = &prime.split else {
            let ring = ResidueRing::of(self.context.field(), prime.fp)?;
            return Some((job.in_coordinates)(&ring)?.iter().map(|row| ring.flatten(row)).collect());
        };
        if let [place] = &split.places[..] {
            return (job.at_place)(place);
        }
        let images: Vec<_> =
            work::map(&split.places, self.operations, job.at_place).into_iter().collect::<Option<_>>()?;
        images.iter().all(|rows| rows.len() == images[0].len()).then_some(())?;
        (0..images[0].len())
            .map(|i| split.coordinates(&Vec::from_iter(images.iter().map(|rows| &rows[i][..]))))
            .collect()
    }
}
