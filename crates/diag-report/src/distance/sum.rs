//! A sum of powers as expressions. People get decimals where the solver rounded, and code gets the same as fractions.

use diag_format::v2::Power;
use diag_print::{Expr, Language, Notation, Printer, parse};
use malachite_base::num::arithmetic::traits::{Abs, Pow};
use malachite_q::Rational;

/// The summands, then a remark on those that a summary leaves out.
pub fn summands(printer: Printer, sum: &[Power], degree: u32) -> Vec<Expr> {
    let (notation, shown) = (printer.notation, printer.shown(sum.len()));
    let summand = |Power { weight, form, .. }: &Power| {
        let is_rounded =
            form.denominator.strip_prefix("10").is_some_and(|rest| rest.bytes().all(|digit| digit == b'0'));
        let in_decimals = is_rounded && matches!(notation.0, None | Some(Language::Latex));
        let number = |text: &str, denominator: &str| {
            let parts = text.split(' ').zip([Expr::one(), printer.number("0 1")]).map(|(part, unit)| {
                let value = parse(part) / parse(denominator);
                let written = in_decimals.then(|| decimal(notation, &value)).flatten();
                notation.product(written.unwrap_or_else(|| printer.rational(&value.to_string())), &unit)
            });
            notation.sum(parts)
        };
        let variables = &printer.vocabulary.variables;
        let terms =
            form.entries.iter().map(|(i, x)| notation.product(number(x, &form.denominator), &variables[*i as usize]));
        notation.product(number(weight, "1"), &notation.power(&printer.sum(terms), degree as usize))
    };
    let left_out = (shown < sum.len()).then(|| notation.omission(sum.len() - shown, "powers"));
    sum[..shown].iter().map(summand).chain(left_out).collect()
}

/// A rational that is no small integer, if its decimals end.
fn decimal(notation: Notation, value: &Rational) -> Option<Expr> {
    let places =
        value.length_after_point_in_small_base(10).filter(|&places| places > 0 || value.abs() >= 1_000_000_000)?;
    let all = (value.abs() * Rational::from(10).pow(places)).to_string();
    let (digits, decade) = (all.trim_end_matches('0'), all.len() as i64 - places as i64 - 1);
    let (first, rest) = digits.split_at(1);
    let text = match decade {
        -4..0 => format!("0.{}{digits}", "0".repeat((-1 - decade) as usize)),
        0..9 => format!("{}.{}", &digits[..=decade as usize], &digits[decade as usize + 1..]),
        _ if notation.0.is_some() => format!(r"{first}.{rest:0<1} \cdot 10^{{{decade}}}"),
        _ => format!("{first}.{rest:0<1}e{decade}"),
    };
    Some(if *value < 0 { notation.negate(Expr::atom(text)) } else { Expr::atom(text) })
}
