//! From a polynomial to a form: it is one, or `--homogenize` pads it, or it is refused.

use std::cmp::Reverse;

use super::{Arithmetic, Monomial};
use crate::error::{Error, quote};
use crate::input::Input;
use crate::program::wide;

/// A message shows this many factors of a monomial.
const FACTORS_SHOWN: usize = 20;

fn degree_of(monomial: &Monomial) -> u32 {
    monomial.iter().fold(0, |sum, power| sum.saturating_add(power.1))
}

pub(super) fn form<A: Arithmetic>(arithmetic: &mut A, input: &Input, f: A::Value) -> Result<(A::Value, u32), A::Error> {
    let (lowest, degree) =
        A::monomials(&f).map(degree_of).fold((u32::MAX, 0), |(low, high), own| (low.min(own), high.max(own)));
    if (lowest, degree) == (0, 0) {
        return Err(Error::new("the input is a nonzero constant, and a form needs a variable".into()).into());
    } else if lowest >= degree {
        return Ok((f, degree));
    }
    let (high, low) = (first::<A>(&f, |own| own == degree), first::<A>(&f, |own| own < degree));
    let Some(variable) = input.homogenizer() else { return Err(not_homogeneous::<A>(input, &f, high, low).into()) };

    // The padding depends on the degree. In a ring with zero divisors, that could be lower for some root of a
    // named number's polynomial.
    let top = arithmetic.regroup(&f, 1, |monomial, _| usize::from(monomial != high))?;
    if top.first().map(|top| arithmetic.reciprocal(top)).transpose()?.flatten().is_none() {
        let cause = "the degree depends on which root a named number is, because its polynomial is reducible";
        return Err(Error::new(cause.into()).with_help("give the option `named` the irreducible factor").into());
    }
    let mut padded = arithmetic.regroup(&f, 1, |monomial, padded| {
        padded.extend(monomial);
        padded.extend(Some((variable, degree.saturating_sub(degree_of(monomial)))).filter(|power| power.1 > 0));
        0
    })?;
    Ok((padded.pop().unwrap_or(f), degree))
}

/// The first monomial, in the order of terms, whose degree passes a test.
fn first<A: Arithmetic>(f: &A::Value, test: impl Fn(u32) -> bool) -> &Monomial {
    let key = |&(variable, exponent): &(u32, u32)| (Reverse(variable), exponent);
    let candidates = A::monomials(f).filter(|monomial| test(degree_of(monomial)));
    candidates.max_by(|a, b| a.iter().map(key).cmp(b.iter().map(key))).unwrap_or_default()
}

fn not_homogeneous<A: Arithmetic>(input: &Input, f: &A::Value, high: &Monomial, low: &Monomial) -> Error {
    let name = |variable| input.variables().get(wide(variable)).map_or("", String::as_str);
    let describe = |monomial: &Monomial| {
        let factor = |&(variable, exponent): &(u32, u32)| match exponent {
            1 => name(variable).to_owned(),
            _ => format!("{}^{exponent}", name(variable)),
        };
        let mut factors: Vec<_> = monomial.iter().take(FACTORS_SHOWN).map(factor).collect();
        factors.extend((monomial.len() > FACTORS_SHOWN).then(|| "...".to_owned()));
        let text = if factors.is_empty() { "the constant term".to_owned() } else { factors.join("*") };
        format!("{text} has degree {}", degree_of(monomial))
    };
    // The generator of a number field prints like a variable. Without it, the form would be homogeneous.
    let is_generator = |&variable: &u32| {
        let without = |monomial: &Monomial| {
            monomial.iter().filter(|power| power.0 != variable).fold(0u32, |sum, power| sum.saturating_add(power.1))
        };
        without(low) > 0 && A::monomials(f).all(|monomial| without(monomial) == without(low))
    };
    let pad = "the option `homogenize` pads it with a new variable";
    let help = match high.iter().take(FACTORS_SHOWN).map(|power| power.0).find(is_generator).map(name) {
        Some(name) => format!(
            "it would be if {} were a number: give its polynomial, as in the option `named = {name}: {name}^2-2`; or else {pad}",
            quote(name)
        ),
        None => format!("{pad}; the option `named` names an algebraic number"),
    };
    Error::new(format!("the polynomial is not homogeneous: {} and {}", describe(high), describe(low))).with_help(help)
}
