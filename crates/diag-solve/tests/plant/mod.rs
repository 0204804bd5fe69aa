//! Forms whose answer is known from how they are built, as text.
#![allow(dead_code, reason = "each test file uses a part")]

use diag_format::Certificate;
use diag_solve::{Method, Options, Problem};
use diag_syntax::Input;
use diag_verify::Verified;
use quickcheck::{Arbitrary, Gen};

/// Irreducible monic polynomials without their leading 1, and whether all roots are real.
/// They stay irreducible over each field of `NUMBERS`.
const POLYNOMIALS: [(&[i64], bool); 7] = [
    (&[0], true),
    (&[-7, 0], true),
    (&[3, 1], false),
    (&[-1, -3, 0], true),
    (&[-1, -1, 0], false),
    (&[1, 1, 0, 0], false),
    (&[1, 3, -3, -4, 1], true),
];

/// Numbers that generate base fields. The first is Q.
pub const NUMBERS: [&[&str]; 6] =
    [&["1"], &["I"], &["sqrt(2)"], &["sqrt(-2)", "sqrt(3)"], &["2^(1/3)"], &["I", "sqrt(5)", "sqrt(3)"]];

/// Forms that are not diagonalizable and do not split, in a, b, …, with a factor that pads them to any degree.
/// After each: its variables, and the dimension of its center in degree 3.
const OBSTRUCTIONS: [(&str, &str, usize, usize); 5] = [
    ("{0}^2*{1}", "{0}", 2, 2),
    ("{0}*{1}*{2}", "{0}", 3, 1),
    ("{0}*{3}^2 + {1}*{3}*{4} + {2}*{4}^2", "{3}", 5, 5),
    ("{0}^2*{2} + {0}*{1}^2", "{0}", 3, 3),
    ("{0}^3 + {1}^3 + {2}^3 + {0}*{1}*{2}", "{0}", 3, 1),
];

pub fn below(g: &mut Gen, bound: usize) -> usize {
    // Arbitrary favours extreme values, so they are mixed.
    (u64::arbitrary(g).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 33) as usize % bound
}

fn small(g: &mut Gen) -> i64 {
    below(g, 7) as i64 - 3
}

/// A direct sum of known summands in scrambled variables.
#[derive(Clone, Debug, Default)]
pub struct Planted {
    pub text: String,
    pub degree: usize,
    pub block_sizes: Vec<usize>,
    /// The variables of each summand that is not diagonalizable.
    pub obstructions: Vec<usize>,
    pub center_dimension: usize,
    pub real_roots: bool,
}

impl Planted {
    pub fn new(g: &mut Gen, numbers: &[&str], blocks: usize, largest: usize, obstructions: usize) -> Self {
        let degree = 3 + below(g, 2);
        let blocks: Vec<_> = (0..blocks).map(|_| POLYNOMIALS[below(g, largest)]).collect();
        let obstructions: Vec<_> = (0..obstructions).map(|_| OBSTRUCTIONS[below(g, OBSTRUCTIONS.len())]).collect();
        let block_sizes: Vec<_> = blocks.iter().map(|(m, _)| m.len()).collect();
        let r = block_sizes.iter().sum::<usize>() + obstructions.iter().map(|o| o.2).sum::<usize>();
        let n = r + below(g, 3) / 2;
        let mut rows = independent_forms(g, numbers, n).into_iter();
        let mut summands = Vec::new();
        for (m, _) in &blocks {
            let weight = format!("({}/{})", 2 * small(g) + 1, 1 + below(g, 3));
            summands.push(format!("{weight}*({})", trace(m, &rows.by_ref().take(m.len()).collect::<Vec<_>>(), degree)));
        }
        for &(cubic, padding, variables, _) in &obstructions {
            let text = format!("({cubic})*{padding}^{}", degree - 3);
            let fill = |text: String, (i, row): (usize, String)| text.replace(&format!("{{{i}}}"), &row);
            summands.push(rows.by_ref().take(variables).enumerate().fold(text, fill));
        }
        Self {
            text: summands.join(" + "),
            degree,
            center_dimension: block_sizes.iter().sum::<usize>() + obstructions.iter().map(|o| o.3).sum::<usize>(),
            block_sizes,
            obstructions: obstructions.iter().map(|o| o.2).collect(),
            real_roots: blocks.iter().all(|(_, real)| *real),
        }
    }
}

/// The rows of a product of two triangular matrices with nonzero diagonals, as linear forms.
pub fn independent_forms(g: &mut Gen, numbers: &[&str], n: usize) -> Vec<String> {
    let mut upper = Vec::new();
    for i in 0..n {
        let mut terms = vec![format!("{}*x{i}", 1 + below(g, 2))];
        terms.extend((i + 1..n).map(|j| format!("({})*{}*x{j}", small(g), numbers[below(g, numbers.len())])));
        upper.push(format!("({})", terms.join(" + ")));
    }
    let row = |i: usize| {
        format!("({}{})", upper[i], (0..i).map(|j| format!(" + ({})*{}", small(g), upper[j])).collect::<String>())
    };
    (0..n).map(row).collect()
}

/// Σ (z₀ + θ·z₁ + …)^degree over the roots θ, by Newton's identities.
pub fn trace(m: &[i64], z: &[String], degree: usize) -> String {
    let k = m.len();
    let mut sums = vec![k as i64];
    for e in 1..=degree * (k - 1) {
        let earlier: i64 = (1..e.min(k + 1)).map(|i| m[k - i] * sums[e - i]).sum();
        sums.push(-earlier - if e <= k { e as i64 * m[k - e] } else { 0 });
    }
    fn horner(sums: &[i64], z: &[String], degree: usize) -> String {
        let part = |(j, z_j): (usize, &String)| format!("{z_j}*({})", horner(&sums[j..], z, degree - 1));
        if degree == 0 { sums[0].to_string() } else { z.iter().enumerate().map(part).collect::<Vec<_>>().join(" + ") }
    }
    horner(&sums, z, degree)
}

pub fn read(texts: &[&str], named: &[&str]) -> Vec<Input> {
    let mut options = diag_syntax::Options::default();
    options.named = named.iter().map(ToString::to_string).collect();
    texts.iter().map(|text| diag_syntax::read(text.as_bytes(), None, &options).unwrap()).collect()
}

/// Solves, and verifies the certificate against the same inputs.
pub fn solve_inputs(inputs: &[Input], method: Method, split: bool) -> (Certificate, Verified) {
    let mut options = Options::default();
    (options.method, options.split) = (method, split);
    let problem = Problem::new(inputs, options.max_work).unwrap();
    let certificate =
        diag_solve::certify(&problem, &options).unwrap_or_else(|error| panic!("{error}: {problem}")).certificate;
    let verified = diag_verify::verify_about(&certificate, inputs, &diag_verify::Options::default());
    (certificate, verified.unwrap_or_else(|error| panic!("{error}: {problem}")))
}

pub fn solve(text: &str) -> (Certificate, Verified) {
    solve_inputs(&read(&[text], &[]), Method::Pencil, false)
}

/// Runs a property on seeded generators. `DIAG_TEST_SCALE` multiplies their number.
pub fn for_seeds(count: u64, property: impl Fn(&mut Gen)) {
    let scale = std::env::var("DIAG_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    for seed in 0..count * scale {
        println!("seed {seed}");
        property(&mut Gen::from_size_and_seed(100, seed));
    }
}
