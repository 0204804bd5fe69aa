//! A certificate's numbers in floating point.

use diag_format::{Answer, Block, Certificate};

use crate::Error;
use crate::algebra::Ring;
use crate::field::{Complex, RootFinder, Tower};
use crate::form::stored::{Power, malformed, powers};
use crate::work::{self, Work};

/// A certificate's numbers in floating point, each as its real and imaginary part.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Approximation {
    /// The generators of the base field. A named number is its root with the largest real, then imaginary, part.
    pub generators: Vec<[f64; 2]>,
    /// The powers of each block. There are none for a no.
    pub blocks: Vec<Vec<Power>>,
}

pub(super) fn approximate_blocks(
    work: &Work,
    certificate: &Certificate,
    in_full: bool,
) -> Result<Approximation, Error> {
    let tower = Tower::decode(&certificate.field)?;
    let theta = [tower.field.zero(), tower.field.one()];
    let mut finder = RootFinder::new(&tower, &theta);
    finder.refine(work)?;
    let generators = finder.generators.iter().map(Complex::doubles).collect();
    let Answer::Diagonalizable(decomposition) = &certificate.answer else {
        return Ok(Approximation { generators, blocks: Vec::new() });
    };
    let (mut rows, mut jobs) = (&decomposition.p[..], Vec::new());
    for block in &decomposition.blocks {
        let own = rows.split_off(..block.polynomial.len().saturating_sub(1)).filter(|own| !own.is_empty());
        jobs.push((block, own.ok_or_else(malformed)?));
    }
    let degrees: Vec<_> = certificate.forms.iter().map(|form| i64::from(form.degree.max(1))).collect();
    let estimate = decomposition.p.iter().map(|row| 500.0 * row.entries.len() as f64).sum();
    let blocks = work::map(&jobs, estimate, |&(block, rows)| {
        if in_full {
            powers(&tower, work, &degrees, &block.polynomial, &block.weights, rows)
        } else {
            roots(&tower, work, block)
        }
    });
    Ok(Approximation { generators, blocks: blocks.into_iter().collect::<Result<_, _>>()? })
}

fn roots(tower: &Tower, work: &Work, block: &Block) -> Result<Vec<Power>, Error> {
    let modulus = tower.parse_all(&block.polynomial)?;
    let mut finder = RootFinder::new(tower, &modulus);
    (0..2).try_for_each(|_| finder.refine(work))?;
    Ok(finder
        .roots
        .iter()
        .map(|root| Power { root: root.doubles(), coefficients: Vec::new(), form: Vec::new() })
        .collect())
}
