//! Certificates of ranks: forms whose ranks are known, forgeries about them, and the judge of what is accepted.

use std::sync::LazyLock;

use diag_format::Document;
use diag_format::v2::{Answer, Block, Certificate, Kernel, Minor, Rank};
use diag_solve::Problem;
use diag_syntax::Input;
use diag_verify::{Claims, Proved, Ranks};

use crate::bounded;
use crate::choices::Choices;
use crate::forge::row;
use crate::targets::{WORK, limits, prove_twice};

/// Each form with its rank, and the length of a sum that it is a limit of. The name `w` is a cube root of unity.
const RANKS: [(&str, u32, u32); 15] = [
    ("0*x^3", 0, 0),
    ("x - y", 1, 1),
    ("x*y + z^2", 3, 3),
    ("x^3 + 6*x*y^2", 2, 2),
    ("x^4 + y^4 + (x + y)^4", 3, 3),
    ("x^2*y", 3, 2),
    ("(x + I*y)^4*(x - y)", 5, 2),
    ("(x + w*y)^3*y", 4, 2),
    ("x^7 + 30*x^5*y^2 + 60*x^3*y^4 + 8*x*y^6", 5, 4),
    ("x*y*z", 4, 4),
    ("x^2*y + y^2*z", 5, 3),
    ("x^2*y + z^3", 4, 3),
    ("x^2*y + z^2*u", 6, 4),
    ("x^2*y*z", 6, 4),
    ("x*(y^2 + z^2 + u^2)", 6, 5),
];

struct Known {
    inputs: [Input; 1],
    certificate: Certificate,
    rank: u32,
    limit_of: u32,
}

static KNOWN: LazyLock<Vec<Known>> = LazyLock::new(|| {
    let known = |&(text, rank, limit_of): &(&str, u32, u32)| {
        let mut reading = diag_syntax::Options::default();
        reading.named.extend(text.contains('w').then(|| "w: w^2+w+1".to_owned()));
        let inputs = [diag_syntax::read(text.as_bytes(), None, &reading).unwrap()];
        let bounded = diag_solve::rank(&Problem::new(&inputs, WORK).unwrap(), &Default::default()).unwrap();
        Known { inputs, certificate: bounded.certificate, rank, limit_of }
    };
    RANKS.iter().map(known).collect()
});

/// A step of the search has a small share of the work, so this is quick.
pub(crate) fn solve(problem: &Problem) -> Result<Certificate, diag_solve::Error> {
    let mut options = diag_solve::Options::default();
    options.max_work = 30 * WORK;
    Ok(diag_solve::rank(problem, &options)?.certificate)
}

/// Panics if the bounds contradict those that the solver finds.
pub(crate) fn ask_the_solver(problem: &Problem, claimed: Ranks) {
    if let Ok(Certificate { answer: Answer::Rank(found), .. }) = solve(problem) {
        let least = claimed.at_least.max(claimed.border_at_least);
        assert!(least <= found.at_most && found.at_least <= claimed.at_most, "{claimed:?} for {problem}");
    }
}

/// Makes up to `most` changes to the certificate of a known form. Returns whether it is still accepted for that form.
pub fn judge_a_mutant(choices: &mut Choices, most: usize) -> bool {
    let (known, donor) = (choices.pick(&KNOWN), choices.pick(&KNOWN));
    let mutant = bounded::mutant(&known.certificate, &donor.certificate, choices, most);
    let Ok(Proved::Bounds(bounds)) = prove_twice(&Document::V2(mutant.clone())) else { return false };
    let is_about_known = diag_verify::verify_bounds(&mutant, Some(&known.inputs), &limits(WORK)).is_ok();
    match bounds.claims {
        Claims::Rank(Ranks { at_least, at_most, border_at_least, .. }) if is_about_known => {
            assert!((at_least..=at_most).contains(&known.rank) && border_at_least <= known.limit_of, "{bounds:?}");
        }
        _ => bounded::ask_the_solver(&bounds),
    }
    is_about_known
}

/// Changes the evidence, and then half the time claims more.
pub(crate) fn forge(own: &mut Rank, donor: &Rank, choices: &mut Choices) {
    match (choices.below(10), &mut own.kernel) {
        (0..3, _) => forge_minor(&mut own.minor, choices),
        (3..6, Some(kernel)) => forge_kernel(kernel, choices),
        (3, None) => own.kernel.clone_from(&donor.kernel),
        (4 | 6, _) => {
            own.no = own.no.take().or(donor.no.clone());
            own.no.iter_mut().for_each(|no| no.minor = own.minor.clone());
        }
        (7, _) => {
            own.sum.push(Block::new(vec!["0".into(), "1".into()], Vec::new(), vec![row(&[])]));
            own.at_most = own.at_most.saturating_add(1);
        }
        (8, _) => own.generators.push(choices.pick(&[["0", "0", "1"], ["-1", "0", "1"]]).map(str::to_owned).into()),
        _ => {
            own.sum.iter_mut().filter(|block| block.rows.len() > 1).for_each(|block| drop(block.rows.pop()));
            own.at_most = own.at_most.saturating_sub(1);
        }
    }
    match choices.below(4) {
        0 => own.at_least = own.at_least.saturating_add(1),
        1 => own.border_at_least = own.border_at_least.saturating_add(1),
        _ => {}
    }
}

/// A monomial in four variables at most.
fn monomial(degree: u32, choices: &mut Choices) -> Vec<(u32, u32)> {
    let (mut exponents, variables) = ([0; 4], 2 + choices.below(3));
    (0..degree.min(20)).for_each(|_| exponents[choices.below(variables)] += 1);
    (0..).zip(exponents).filter(|power| power.1 > 0).collect()
}

fn forge_minor(minor: &mut Minor, choices: &mut Choices) {
    match choices.below(5) {
        0 => minor.rows.extend_from_within(..),
        1 => minor.wedge = 0,
        2 => drop(minor.directions.pop()),
        3 => minor.directions.extend(minor.directions.first().cloned()),
        _ => minor.rows.push((minor.wedge.min(1) << choices.below(3), monomial(minor.order, choices))),
    }
}

fn forge_kernel(kernel: &mut Kernel, choices: &mut Choices) {
    let term = |degree, choices: &mut Choices| vec![("1".to_owned(), monomial(degree, choices))];
    let degree = choices.below(4) as u32;
    match choices.below(7) {
        0 => kernel.killed.extend(kernel.killed.first().cloned()),
        1 => kernel.killed.push(vec![(0, term(degree, choices))]),
        2 => kernel.moved.extend(kernel.moved.first().cloned()),
        3 => kernel.moved.push(term(degree, choices)),
        4 => kernel.order = kernel.order.saturating_sub(1),
        5 => kernel.operators.push(term(kernel.order, choices)),
        _ => kernel.operators = vec![term(degree, choices)],
    }
}
