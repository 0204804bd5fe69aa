//! Monomials, as the certificate has them.

use std::cmp::{Ordering, Reverse};

/// Pairs of a variable and its positive exponent, by increasing variable.
pub type Monomial = [(u32, u32)];

/// The sum of the exponents.
#[inline]
pub fn total_degree(monomial: &Monomial) -> u64 {
    monomial.iter().map(|&(_, exponent)| u64::from(exponent)).sum()
}

/// The lexicographic order of exponent vectors.
#[inline]
pub fn compare(a: &Monomial, b: &Monomial) -> Ordering {
    let key = |&(variable, exponent): &(u32, u32)| (Reverse(variable), exponent);
    a.iter().map(key).cmp(b.iter().map(key))
}

/// A monomial as text, such as `x^2*y`. A variable without a name is z with its index.
pub fn describe(monomial: &Monomial, names: &[String]) -> String {
    let factor = |&(variable, exponent): &(u32, u32)| {
        let name = usize::try_from(variable)
            .ok()
            .and_then(|i| names.get(i))
            .cloned()
            .unwrap_or_else(|| format!("z{variable}"));
        if exponent == 1 { name } else { format!("{name}^{exponent}") }
    };
    match monomial.len() {
        0 => "1".into(),
        1..=20 => monomial.iter().map(factor).collect::<Vec<_>>().join("*"),
        _ => monomial.iter().take(20).map(|pair| factor(pair) + "*").collect::<String>() + "...",
    }
}
