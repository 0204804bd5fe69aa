//! The fast route: the linear forms are the left eigenvectors of one generic A⁻¹·B, found modulo a prime.

mod local;
pub mod low_degree;
mod quotient;
mod squares;

use crate::Error;
use crate::algebra::Random;
use crate::algebra::matrix::{self, Echelon, Lu, Matrix};
use crate::algebra::{Ring, poly};
use crate::diagonal::answer::witness::{Obstruction, Witness};
use crate::diagonal::answer::{Answer, Decomposition};
use crate::diagonal::center::spectrum::Eigenproblem;
use crate::error::{Attempt, OrRetry};
use crate::field::residues::{Modular, ResidueRing, Residues};
use crate::field::{Scalar, Tower};
use crate::form::System;
use crate::form::blocks::{self, Block};
use crate::form::slices::{Pencil, Slice};
use crate::modular::Context;
use crate::modular::factor;
use crate::modular::primes::Split;
use crate::modular::remainders::Remainders;
use crate::work;
use quotient::Quotient;

const MANY_VARIABLES: usize = 32;

/// The confirmed answer for forms of degree 3 or more, and the variables that the answer is in.
pub fn solve(context: Context, tower: &Tower, system: &System) -> Result<(Answer, Option<Vec<usize>>), Error> {
    let context = context.about(system.coefficients());
    if let Some((witness, variables)) = context.work().time("slices", || local::witness(context, system))? {
        return Ok((Answer::No(Box::new(witness)), Some(variables)));
    }
    Ok((context.retry("diagonalizing the pencil", |context| attempt(context, tower, system))?, None))
}

fn attempt(context: Context, tower: &Tower, system: &System) -> Attempt<Answer> {
    let (field, work, n) = (context.field(), context.work(), system.variables);
    if n == 1 {
        let blocks = vec![Block::linear(field, vec![field.one()])];
        return Ok(Answer::Yes(Decomposition::confirm(context, system, blocks)?));
    }
    let choice = Choice::new(context, system, &vec![true; n])?;
    let (pivots, finding) = find(context, system, &choice).or_retry()?;

    let operator = Quotient { system, pencil: &choice.pencil, pivots: &pivots };
    let problem = Eigenproblem { operator, pivots: &pivots, variables: n, start: &choice.vector };
    let blocks = match finding {
        Finding::Obstruction(obstruction) => {
            let from =
                |slices| work.time("witness", || Witness::pencil(context, system, slices, &pivots, &obstruction));
            // Points of signs give shorter numbers, and with many variables they are nearly always generic enough.
            let signs = (n >= MANY_VARIABLES && pivots.len() == n).then(|| from(choice.slices().map(Slice::signs)));
            let witness = signs.and_then(Result::ok).map_or_else(|| from(choice.slices()), Ok)?;
            return Ok(Answer::No(Box::new(witness)));
        }
        Finding::RepeatedRoot => {
            let witness = work.time("witness", || Witness::nilpotent(context, system, &problem.nilpotent(context)?))?;
            return Ok(Answer::No(Box::new(witness)));
        }
        Finding::SimpleRoots(Some(rows)) => {
            let estimate = work::product([500, n, n, field.degree() - 1]);
            work::map_into(rows, estimate, |row| Block::normal(context, tower, row))
                .into_iter()
                .collect::<Result<_, _>>()?
        }
        Finding::SimpleRoots(None) => {
            work.time("blocks", || blocks::normalize(context, tower, system, &problem.factored(context)?))?
        }
    };
    Ok(Answer::Yes(Decomposition::confirm(context, system, blocks)?))
}

/// The random slices and vector of one attempt.
struct Choice {
    pencil: Pencil,
    others: [Slice; 2],
    vector: Vec<i32>,
}

impl Choice {
    /// The points are 0 outside `support`.
    fn new(context: Context, system: &System, support: &[bool]) -> Attempt<Self> {
        let (n, mut random): (_, Random) = (system.variables, context.random());
        // Where the Hessian's determinant vanishes, a slice of the highest rank can need several points.
        let points = if system.degree() > 3 { (1 << (context.attempt() / 2).min(20)).min(n) } else { 1 };
        let matrices = work::product([n, n]) * 64.0 * context.field().degree() as f64;
        context.work().hold("the slices of a form whose terms link this many variables", matrices)?;
        let operations = 3.0 * points as f64 * system.pass_cost() + 10.0 * (n as f64).powi(3);
        context.work().charge("solving a form whose terms link this many variables", context.cost(operations))?;
        let size = context.size(4 * n + 8);
        let mut slice = |points| Slice::random(&mut random, system, points, size).within(support);
        let (mut pencil, others) = (Pencil { slice: slice(points), betas: slice(points) }, [slice(1), slice(1)]);
        if context.attempt() == 0 {
            // With one point for all forms the eigenvalues are shortest, but the forms could cancel there.
            for slice in [&mut pencil.slice, &mut pencil.betas] {
                slice.points = vec![slice.points[0].clone(); system.forms.len()];
            }
        }
        Ok(Self { pencil, others, vector: random.integers(n, size) })
    }

    fn slices(&self) -> [Slice; 3] {
        [self.pencil.slice.clone(), self.others[0].clone(), self.others[1].clone()]
    }

    /// A, its derivative, and C.
    fn matrices<R: Residues>(&self, ring: &R, system: &System) -> Option<[Matrix<R>; 3]> {
        let coefficients = system.reduce(ring)?;
        let pencil = || self.pencil.matrices(ring, system, &coefficients);
        let (pencil, c) = work::join(system.pass_cost(), pencil, || self.others[1].matrix(ring, system, &coefficients));
        let [a, b] = pencil?;
        Some([a, b, c?])
    }
}

/// What one prime shows.
enum Finding<T> {
    Obstruction(Obstruction),
    RepeatedRoot,
    /// With the linear forms, if they are wanted and all lie over the base field.
    SimpleRoots(Option<Vec<Vec<T>>>),
}

impl<T> Finding<T> {
    fn map<U>(self, lift: impl FnOnce(Vec<Vec<T>>) -> Option<Vec<Vec<U>>>) -> Finding<U> {
        match self {
            Self::Obstruction(obstruction) => Finding::Obstruction(obstruction),
            Self::RepeatedRoot => Finding::RepeatedRoot,
            Self::SimpleRoots(rows) => Finding::SimpleRoots(rows.and_then(lift)),
        }
    }
}

/// The pivots of A and the finding, with the linear forms if one prime gives them. `None` for an unlucky choice.
fn find(context: Context, system: &System, choice: &Choice) -> Option<(Vec<usize>, Finding<Scalar>)> {
    let (field, is_early) = (context.field(), context.attempt() < 2);
    let short = |remainders: &Remainders, coordinates: &[u64]| Some(remainders.row(field, &[coordinates])?.entries);
    // Where a larger base field stays a field, its linear forms can be read off as those over Q can.
    let inert = (field.degree() > 2).then(|| factor::inert_ring(context)).flatten();
    let Some(split) = inert.is_none().then(|| Split::first(context)).flatten() else {
        let quick = is_early && inert.is_some();
        let ring = inert.or_else(|| ResidueRing::of(field, context.first_prime()))?;
        let (remainders, (pivots, finding)) =
            (Remainders::new(&[ring.base.prime()])?, examine(context, &ring, system, choice, quick)?);
        return Some((
            pivots,
            finding.map(|rows| rows.iter().map(|row| short(&remainders, &ring.flatten(row))).collect()),
        ));
    };
    let quick = is_early && field.degree() <= 2;
    let places = &split.places[..if quick { field.degree() } else { 1 }];
    let mut found = work::map(places, system.pass_cost(), |place| examine(context, place, system, choice, quick));
    let (pivots, finding) = found.remove(0)?;
    let remainders = Remainders::new(&[places[0].prime_field().prime()])?;
    let lift = |rows: Vec<Vec<u64>>| match found.pop() {
        None => work::map(&rows, work::product([100, rows.len(), system.variables]), |row| short(&remainders, row))
            .into_iter()
            .collect(),
        // At the two places of a quadratic field, only the images of one linear form make a short row together.
        Some(Some((_, Finding::SimpleRoots(Some(mut others))))) => {
            let with_partner = |row: &Vec<u64>| {
                let joined =
                    |(i, other): (usize, &Vec<u64>)| Some((i, short(&remainders, &split.coordinates(&[row, other])?)?));
                let (partner, row) = others.iter().enumerate().find_map(joined)?;
                others.swap_remove(partner);
                Some(row)
            };
            rows.iter().map(with_partner).collect()
        }
        Some(_) => None,
    };
    Some((pivots, finding.map(lift)))
}

/// The pivots of A and the finding in one ring. Only with `quick` does it look for the linear forms.
fn examine<R: Modular + Residues>(
    context: Context,
    ring: &R,
    system: &System,
    choice: &Choice,
    quick: bool,
) -> Option<(Vec<usize>, Finding<R::Elem>)> {
    let matrices = context.work().time("slices", || choice.matrices(ring, system))?;
    context.work().time("eigenvectors", || {
        let (pivots, square, obstruction) = obstruction(ring, &matrices, &choice.vector)?;
        if let Some(obstruction) = obstruction {
            return Some((pivots, Finding::Obstruction(obstruction)));
        }
        let element = quotient::element(ring, [&matrices[0], &matrices[1]], &pivots, &square);
        let spectrum = element.spectrum(ring, &choice.vector);
        let minimal = match &spectrum {
            Some(spectrum) => spectrum.polynomial.clone(),
            None => element.minimal_polynomial(ring, &choice.vector)?,
        };
        if poly::repeated_part(ring, &minimal)?.len() > 1 {
            return Some((pivots, Finding::RepeatedRoot));
        }
        let spectrum = spectrum?;
        Some((pivots, Finding::SimpleRoots(quick.then(|| spectrum.linear_forms(ring)).flatten())))
    })
}

/// The pivots of A, its invertible part there, and what keeps the slices from being diagonal together.
type Examined<T> = (Vec<usize>, Lu<T>, Option<Obstruction>);

fn obstruction<R: Residues>(ring: &R, [a, b, c]: &[Matrix<R>; 3], vector: &[i32]) -> Option<Examined<R::Elem>> {
    let n = a.len();
    let (pivots, square) = match Lu::new(ring, a.clone()) {
        Some(square) => (Vec::from_iter(0..n), square),
        None => {
            let span = Echelon::of(ring, a.iter().cloned()).filter(|span| span.rank() > 0)?;
            let (square, kernel) = (Lu::new(ring, matrix::principal(a, &span.pivots))?, span.kernel(ring, n));
            let mut images = kernel.iter().map(|p| matrix::apply(ring, c, p)).zip(matrix::complement(&span.pivots, n));
            if let Some((image, free)) = images.find(|(image, _)| !ring.all_zero(image)) {
                // If A has the highest rank among slices, C·p lies in its image.
                let inside = ring.all_zero(&matrix::apply(ring, &kernel, &image));
                return inside.then_some((span.pivots, square, Some(Obstruction::Kernel(free))));
            }
            (span.pivots, square)
        }
    };
    let v = ring.ints(vector);
    let through = |first: &Matrix<R>, second: &Matrix<R>| {
        let middle = square.solve(ring, &matrix::select(&matrix::apply(ring, first, &v), &pivots));
        matrix::apply(ring, second, &matrix::spread(ring, middle, &pivots, n))
    };
    let obstruction = (through(b, c) != through(c, b)).then(|| Obstruction::Commutator(vector.to_vec()));
    Some((pivots, square, obstruction))
}
