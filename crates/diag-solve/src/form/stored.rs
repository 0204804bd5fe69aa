//! The vectors of a valid certificate, and its powers in floating point.

use diag_format::{Polynomial, Vector};

use crate::Error;
use crate::algebra::{Ring, poly};
use crate::field::{self, Complex, Floats, RootFinder, Scalar, Tower};
use crate::work::{self, Work, product_cost};

/// One power c·lᵈ.
///
/// Where c or l would be outside the range of `f64`, a power of two is moved from one to the other.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Power {
    /// The root θ of the block's polynomial.
    pub root: [f64; 2],
    /// The weight c in each form.
    pub coefficients: Vec<[f64; 2]>,
    /// The linear form l, as pairs of a variable's index and its coefficient.
    pub form: Vec<(usize, [f64; 2])>,
}

pub fn malformed() -> Error {
    Error::Argument("the certificate is malformed".into())
}

/// The entries of a vector without its denominator, and the denominator's reciprocal.
pub fn parse(tower: &Tower, vector: &Vector) -> Result<(Vec<(usize, Scalar)>, Scalar), Error> {
    let entries = vector.entries.iter().map(|(index, text)| Ok((*index as usize, tower.parse(text)?)));
    Ok((
        entries.collect::<Result<_, Error>>()?,
        tower.field.inv(&tower.parse(&vector.denominator)?).ok_or_else(malformed)?,
    ))
}

/// The powers of a block, with its polynomial, its weight in each form, and its rows.
pub fn powers(
    tower: &Tower,
    work: &Work,
    degrees: &[i64],
    polynomial: &Polynomial,
    weights: &[Polynomial],
    rows: &[Vector],
) -> Result<Vec<Power>, Error> {
    let modulus = tower.parse_all(polynomial)?;
    let weights = weights.iter().map(|weight| tower.parse_all(weight)).collect::<Result<Vec<_>, _>>()?;
    let rows = rows.iter().map(|row| parse(tower, row)).collect::<Result<Vec<_>, _>>()?;
    let mut variables: Vec<_> = rows.iter().flat_map(|(entries, _)| entries.iter().map(|entry| entry.0)).collect();
    variables.sort_unstable();
    variables.dedup();

    // For each root: the weights, and the linear form.
    let mut finder = RootFinder::new(tower, &modulus);
    let mut refine = || {
        finder.refine(work)?;
        let (floats, bits) = (&finder.floats, finder.floats.0 as f64);
        work.charge(
            "approximating the answer",
            work::product([8, rows.len(), rows.len(), variables.len()]) * product_cost(bits, bits),
        )?;
        let embed = |x: &Scalar| floats.embed(x, &finder.basis);
        let mut columns = vec![vec![floats.zero(); rows.len()]; variables.len()];
        for (j, (entries, scale)) in rows.iter().enumerate() {
            let scale = embed(scale);
            for (variable, x) in entries {
                columns[variables.partition_point(|other| other < variable)][j] = floats.mul(&embed(x), &scale);
            }
        }
        let weights: Vec<Vec<_>> = weights.iter().map(|weight| weight.iter().map(embed).collect()).collect();
        let at = |root: &Complex| {
            [&weights, &columns].map(|all| all.iter().map(|p| poly::evaluate(floats, p, root)).collect::<Vec<_>>())
        };
        Ok::<_, Error>(finder.roots.iter().map(|root| (root.clone(), at(root))).collect::<Vec<_>>())
    };
    let mut values = refine()?;
    // Rationals suffer no cancellation. A value that is still lost in it after `rounds` is 0, which needs a
    // reducible polynomial.
    let degree = rows.len() * tower.field.degree();
    let numbers = rows.iter().flat_map(|(entries, _)| entries.iter().map(|entry| &entry.1));
    let bits = field::bits(numbers.chain(&modulus).chain(weights.iter().flatten())) + field::table_height(&tower.field);
    let rounds = if degree == 1 { 0 } else { (degree as f64 * (bits + 64.0)).log2() as u32 - 3 };
    for _ in 0..rounds {
        let before = std::mem::replace(&mut values, refine()?);
        let mut pairs = before
            .iter()
            .flat_map(|value| value.1.iter().flatten())
            .zip(values.iter().flat_map(|value| value.1.iter().flatten()));
        if pairs.all(|(old, new)| agree(old, new)) {
            break;
        }
    }
    Ok(values.iter().map(|(root, [weights, form])| in_doubles(root, weights, form, &variables, degrees)).collect())
}

/// Whether the newer value, with twice the bits, is sure to hold all those of a double.
fn agree(old: &Complex, new: &Complex) -> bool {
    let floats = Floats(128);
    let difference = floats.sub(old, new);
    floats.is_zero(&difference) || difference.magnitude() + 16 < new.magnitude()
}

fn in_doubles(root: &Complex, weights: &[Complex], form: &[Complex], variables: &[usize], degrees: &[i64]) -> Power {
    /// Doubles reach 2¹⁰²³, and sums of powers need some room below that.
    const RANGE: i64 = 900;
    let size = form.iter().map(Complex::magnitude).max().unwrap_or(0);
    let (weight, degree) = weights.iter().map(Complex::magnitude).zip(degrees).max().unwrap_or((0, &1));
    let fits = size.abs() <= RANGE && weight.abs() <= RANGE;
    // Otherwise the weight becomes about 1, as far as that leaves the linear form in range.
    let shift = if fits { 0 } else { (weight / degree).clamp(-RANGE - size, RANGE - size) };
    Power {
        root: root.doubles(),
        coefficients: weights.iter().zip(degrees).map(|(c, d)| c.shifted(-shift * d).doubles()).collect(),
        form: variables.iter().zip(form).map(|(&variable, x)| (variable, x.shifted(shift).doubles())).collect(),
    }
}
