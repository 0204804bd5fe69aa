//! Expressions as text in any notation, with no more brackets than they need.

use std::fmt;
use std::str::FromStr;

use malachite_nz::natural::Natural;

/// Python refuses decimal literals of more than 4,300 digits, but not hexadecimal ones.
const PYTHON_DIGITS: usize = 4000;

/// Parsers recurse once for each `+`, and Python's gives up near a thousand.
const LONGEST_CHAIN: usize = 200;

/// A language that an answer can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// LaTeX, with `amsmath`.
    Latex,
    /// Python, with SymPy.
    Sympy,
    /// SageMath.
    Sage,
    /// The Wolfram Language.
    Mathematica,
    /// Macaulay2.
    Macaulay2,
    /// PARI/GP.
    Gp,
}

impl FromStr for Language {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Ok(match name.to_lowercase().as_str() {
            "latex" => Self::Latex,
            "sympy" => Self::Sympy,
            "sage" => Self::Sage,
            "mathematica" => Self::Mathematica,
            "macaulay2" | "m2" => Self::Macaulay2,
            "gp" | "pari" => Self::Gp,
            _ => return Err(format!("{name:?} is none of latex, sympy, sage, mathematica, macaulay2 and gp")),
        })
    }
}

/// The notation of a language, or for `None` the plain one of reports, which is valid input.
#[derive(Clone, Copy)]
pub struct Notation(pub Option<Language>);

/// A piece of text with its sign, and what it takes to combine it with others.
#[derive(Clone)]
pub struct Expr {
    negative: bool,
    text: String,
    shape: Shape,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Zero,
    One,
    /// Needs no brackets as the base of a power.
    Atom,
    /// Needs none as a factor.
    Factor,
    /// Never `negative`: the sign of its first term is part of the text.
    Sum,
}

impl Expr {
    fn new(text: impl Into<String>, shape: Shape) -> Expr {
        Expr { negative: false, text: text.into(), shape }
    }

    pub fn zero() -> Expr {
        Expr::new("0", Shape::Zero)
    }

    pub fn one() -> Expr {
        Expr::new("1", Shape::One)
    }

    pub fn atom(text: impl Into<String>) -> Expr {
        Expr::new(text, Shape::Atom)
    }

    pub fn is_zero(&self) -> bool {
        self.shape == Shape::Zero
    }

    /// The sign and the text with which it continues a sum.
    pub fn as_summand(&self) -> (char, &str) {
        match self.text.strip_prefix('-') {
            Some(rest) => ('-', rest),
            None => (if self.negative { '-' } else { '+' }, &self.text),
        }
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.negative { "-" } else { "" }, self.text)
    }
}

impl Notation {
    pub const PLAIN: Notation = Notation(None);

    /// ±numerator/denominator, from their digits.
    pub fn fraction(self, negative: bool, numerator: &str, denominator: &str) -> Expr {
        let literal = |digits: &str| match self.0 {
            Some(Language::Sympy) if digits.len() > PYTHON_DIGITS => {
                Natural::from_str(digits).map_or_else(|()| digits.to_owned(), |n| format!("{n:#x}"))
            }
            _ => digits.to_owned(),
        };
        let magnitude = match (numerator, denominator) {
            ("0", _) => return Expr::zero(),
            ("1", "1") => Expr::one(),
            (_, "1") => Expr::atom(literal(numerator)),
            _ => {
                let (above, below) = (literal(numerator), literal(denominator));
                let text = match self.0 {
                    Some(Language::Sympy) => format!("Rational({above}, {below})"),
                    Some(Language::Latex) => format!(r"\frac{{{above}}}{{{below}}}"),
                    _ => format!("{above}/{below}"),
                };
                Expr::new(text, Shape::Factor)
            }
        };
        Expr { negative, ..magnitude }
    }

    /// Stands for summands that a summary leaves out.
    pub fn omission(self, count: usize, what: &str) -> Expr {
        Expr::atom(match self.0 {
            Some(Language::Latex) => format!(r"\cdots \text{{ {count} more {what}}}"),
            _ => format!("... {count} more {what}"),
        })
    }

    pub fn negate(self, value: Expr) -> Expr {
        self.product(Expr { negative: true, ..Expr::one() }, &value)
    }

    pub fn product(self, left: Expr, right: &Expr) -> Expr {
        let negative = left.negative != right.negative;
        let magnitude = match (left.shape, right.shape) {
            (Shape::Zero, _) | (_, Shape::Zero) => return Expr::zero(),
            (Shape::One, _) => right.clone(),
            (_, Shape::One) => left,
            _ => {
                let mut text = self.factor(left).text;
                text.push(if self.0 == Some(Language::Latex) { ' ' } else { '*' });
                match right.shape {
                    Shape::Sum => text.push_str(&self.bracket(right)),
                    _ => text.push_str(&right.text),
                }
                Expr::new(text, Shape::Factor)
            }
        };
        Expr { negative, ..if negative { self.factor(magnitude) } else { magnitude } }
    }

    pub fn power(self, base: &Expr, exponent: usize) -> Expr {
        let base = match (exponent, base.shape) {
            (0, _) => return Expr::one(),
            (1, _) => return base.clone(),
            (_, Shape::Atom) if !base.negative => &base.text,
            _ => &self.bracket(base),
        };
        let text = match self.0 {
            Some(Language::Sympy) => format!("{base}**{exponent}"),
            Some(Language::Latex) => format!("{base}^{{{exponent}}}"),
            _ => format!("{base}^{exponent}"),
        };
        Expr::new(text, Shape::Factor)
    }

    pub fn sum(self, terms: impl IntoIterator<Item = Expr>) -> Expr {
        let mut terms: Vec<Expr> = terms.into_iter().filter(|term| !term.is_zero()).collect();
        if terms.len() <= 1 {
            return terms.pop().unwrap_or_else(Expr::zero);
        }
        if let Some((open, close)) = self.list_sum().filter(|_| terms.len() > LONGEST_CHAIN) {
            let items: Vec<_> = terms.iter().map(Expr::to_string).collect();
            return Expr::atom(format!("{open}{}{close}", items.join(", ")));
        }
        let mut text = terms[0].to_string();
        for (sign, rest) in terms[1..].iter().map(Expr::as_summand) {
            text.extend([' ', sign, ' ']);
            text.push_str(rest);
        }
        Expr::new(text, Shape::Sum)
    }

    fn list_sum(self) -> Option<(&'static str, &'static str)> {
        match self.0? {
            Language::Sympy => Some(("Add(", ")")),
            Language::Sage => Some(("sum([", "])")),
            Language::Macaulay2 => Some(("(sum {", "})")),
            Language::Gp => Some(("vecsum([", "])")),
            Language::Latex | Language::Mathematica => None,
        }
    }

    /// Whether roots can be written as such. In the other systems `sqrt(2)` is a float.
    pub fn has_radicals(self) -> bool {
        !matches!(self.0, Some(Language::Gp | Language::Macaulay2))
    }

    pub fn imaginary_unit(self) -> Expr {
        Expr::atom(if self.0 == Some(Language::Latex) { r"\mathrm{i}" } else { "I" })
    }

    pub fn square_root(self, radicand: &Expr) -> Expr {
        Expr::atom(match self.0 {
            Some(Language::Latex) => format!(r"\sqrt{{{radicand}}}"),
            Some(Language::Mathematica) => format!("Sqrt[{radicand}]"),
            _ => format!("sqrt({radicand})"),
        })
    }

    /// A positive integer to the power `numerator`/`index`.
    pub fn radical(self, radicand: &Expr, numerator: usize, index: usize) -> Expr {
        let exponent = malachite_q::Rational::from_unsigneds(numerator, index);
        let (numerator, index) = (exponent.numerator_ref(), exponent.denominator_ref());
        let text = match self.0 {
            _ if *numerator == 0u32 => return Expr::one(),
            _ if *index == 2u32 => return self.square_root(radicand),
            Some(Language::Latex) if *numerator == 1u32 => format!(r"\sqrt[{index}]{{{radicand}}}"),
            Some(Language::Latex) => format!(r"\sqrt[{index}]{{{radicand}^{{{numerator}}}}}"),
            Some(Language::Sympy) => format!("{radicand}**Rational({numerator}, {index})"),
            _ => format!("{radicand}^({exponent})"),
        };
        Expr::new(text, Shape::Factor)
    }

    /// The sum of `summand` over the roots `theta` of `polynomial`. Code calls `helper` for it.
    pub fn root_sum(self, summand: &Expr, polynomial: &Expr, theta: &Expr, helper: &str) -> Expr {
        let text = match self.0 {
            None => format!("sum({summand} for {theta} in roots({polynomial}))"),
            Some(Language::Latex) => {
                let (sign, rest) = summand.as_summand();
                let text = format!(r"\sum_{{{polynomial} = 0}} {rest}");
                return Expr { negative: sign == '-', text, shape: Shape::Factor };
            }
            Some(Language::Mathematica) => {
                format!("RootSum[Function[{theta}, {polynomial}], Function[{theta}, {summand}]]")
            }
            Some(_) => format!("{helper}({summand}, {polynomial}, {theta})"),
        };
        Expr::atom(text)
    }

    fn factor(self, value: Expr) -> Expr {
        if value.shape == Shape::Sum { Expr::atom(self.bracket(&value)) } else { value }
    }

    fn bracket(self, value: &Expr) -> String {
        match self.0 {
            Some(Language::Latex) => format!(r"\left({value}\right)"),
            _ => format!("({value})"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signs_and_brackets_keep_the_meaning() {
        let plain = Notation::PLAIN;
        let (x, y) = (Expr::atom("x"), Expr::atom("y"));
        let sum = plain.sum([plain.negate(x.clone()), Expr::zero(), y.clone()]);
        assert_eq!(sum.to_string(), "-x + y");
        assert_eq!(plain.negate(sum.clone()).to_string(), "-(-x + y)");
        assert_eq!(plain.sum([y.clone(), sum.clone()]).to_string(), "y - x + y");
        assert_eq!(plain.product(sum.clone(), &plain.negate(y)).to_string(), "-(-x + y)*y");
        assert_eq!(plain.power(&plain.negate(x.clone()), 4).to_string(), "(-x)^4");
        assert_eq!(plain.power(&plain.power(&x, 2), 3).to_string(), "(x^2)^3");
        assert_eq!(plain.product(plain.fraction(true, "1", "2"), &sum).to_string(), "-1/2*(-x + y)");
    }
}
