//! Roots that cancel, as those of a conjugate block do. They are symbols while a program runs, and never join the field.

use super::{Arithmetic, Monomial, add, are_equal, is_number, is_zero, term};
use crate::error::Error;
use crate::input::Input;
use crate::program::{Offset, narrow, wide};

/// The variable of the first nested root. It is above all others.
const FIRST_ROOT: u32 = 1 << 31;

/// Each nested root is compared with those before it.
const MOST_ROOTS: usize = 2000;

/// The coefficients of a polynomial in one of its variables, from the constant term up to the last that is not 0.
fn coefficients<A: Arithmetic>(arithmetic: &mut A, value: &A::Value, variable: u32) -> Result<Vec<A::Value>, A::Error> {
    let exponent =
        |monomial: &Monomial| monomial.iter().find(|power| power.0 == variable).map_or(0, |power| wide(power.1));
    let count = A::monomials(value).map(|monomial| exponent(monomial).saturating_add(1)).max().unwrap_or(0);
    arithmetic.regroup(value, count, |monomial, rest| {
        rest.extend(monomial.iter().filter(|power| power.0 != variable));
        exponent(monomial)
    })
}

/// Σ a·b
fn dot<'a, A: Arithmetic<Value: 'a>>(
    arithmetic: &mut A,
    pairs: impl Iterator<Item = (&'a A::Value, &'a A::Value)>,
) -> Result<A::Value, A::Error> {
    let mut sum = term(arithmetic, false, "0", &[])?;
    for (a, b) in pairs {
        let product = arithmetic.multiply(a, b)?;
        sum = add(arithmetic, sum, product)?;
    }
    Ok(sum)
}

/// Σ g(t) over the roots t of m, each as often as it occurs. `None` if m is a constant, or has other variables.
pub(super) fn sum_over_roots<A: Arithmetic>(
    arithmetic: &mut A,
    g: &A::Value,
    m: &A::Value,
    t: u32,
) -> Result<Option<A::Value>, A::Error> {
    let (g, mut m) = (coefficients(arithmetic, g, t)?, coefficients(arithmetic, m, t)?);
    let Some(top) = m.pop().filter(|top| !m.is_empty() && m.iter().chain([top]).all(is_number::<A>)) else {
        return Ok(None);
    };
    let Some(inverse) = arithmetic.reciprocal(&top)? else { return Ok(None) };
    // With tᵏ = c₁·tᵏ⁻¹ + … + cₖ, Newton's identities give the sums pⱼ of the roots' j-th powers as
    // pⱼ = c₁·pⱼ₋₁ + c₂·pⱼ₋₂ + …, where j stands in for p₀.
    let scale = arithmetic.negate(inverse)?;
    let c = m.iter().rev().map(|a| arithmetic.multiply(a, &scale)).collect::<Result<Vec<_>, _>>()?;
    let mut sums = Vec::new();
    for j in 1..g.len() {
        let j = term(arithmetic, false, &j.to_string(), &[])?;
        sums.push(dot(arithmetic, c.iter().zip(sums.iter().rev().chain([&j])))?);
    }
    let count = term(arithmetic, false, &m.len().to_string(), &[])?;
    dot(arithmetic, g.iter().zip([&count].into_iter().chain(&sums))).map(Some)
}

struct NestedRoot<V> {
    at: Offset,
    radicand: V,
    index: u32,
}

/// The roots of irrational numbers, such as `sqrt(1 + sqrt(2))`. A form may hold them if it is the same for each choice.
pub(super) struct NestedRoots<A: Arithmetic>(Vec<NestedRoot<A::Value>>);

impl<A: Arithmetic> Default for NestedRoots<A> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

fn remains(input: &Input, at: Offset) -> Error {
    input
        .error_at(at, "this root of an irrational number does not cancel out of the form".into())
        .with_help("name it with the option `named`, as in the option `named = r: r^2-1-sqrt(2)`")
}

impl<A: Arithmetic> NestedRoots<A> {
    /// The variable that stands for a root.
    pub(super) fn symbol(
        &mut self,
        arithmetic: &mut A,
        at: Offset,
        radicand: A::Value,
        index: u32,
    ) -> Result<A::Value, A::Error> {
        for (known, variable) in self.0.iter().zip(FIRST_ROOT..) {
            let copy = arithmetic.power(&radicand, 1)?;
            if known.index == index && are_equal(arithmetic, copy, &known.radicand)? {
                return term(arithmetic, false, "1", &[(variable, 1)]);
            }
        }
        if self.0.len() == MOST_ROOTS {
            return Err(Error::limit(format!(
                "there are more roots of irrational numbers than the limit of {MOST_ROOTS}"
            ))
            .into());
        }
        let variable = FIRST_ROOT | narrow(self.0.len())?;
        self.0.push(NestedRoot { at, radicand, index });
        term(arithmetic, false, "1", &[(variable, 1)])
    }

    /// Refuses a value that holds one of the roots.
    pub(super) fn refuse_in(&self, input: &Input, value: &A::Value) -> Result<(), Error> {
        let first = A::monomials(value).flatten().filter_map(|power| power.0.checked_sub(FIRST_ROOT)).min();
        first.and_then(|first| self.0.get(wide(first))).map_or(Ok(()), |root| Err(remains(input, root.at)))
    }

    /// Replaces each root's powers by those of its radicand. Nothing of the root may be left.
    pub(super) fn cancel(&self, arithmetic: &mut A, input: &Input, mut value: A::Value) -> Result<A::Value, A::Error> {
        for (root, variable) in self.0.iter().zip(FIRST_ROOT..) {
            let parts = coefficients(arithmetic, &value, variable)?;
            let index = wide(root.index);
            let powers =
                (0..).take(parts.len().div_ceil(index)).map(|exponent| arithmetic.power(&root.radicand, exponent));
            let powers = powers.collect::<Result<Vec<_>, _>>()?;
            let mut reduced = |residue| dot(arithmetic, parts.iter().skip(residue).step_by(index).zip(&powers));
            for residue in 1..index.min(parts.len()) {
                if !is_zero::<A>(&reduced(residue)?) {
                    return Err(remains(input, root.at).into());
                }
            }
            value = reduced(0)?;
        }
        Ok(value)
    }
}
