//! The functions that a polynomial may hold.

use crate::error::Error;
use crate::options::Syntax;
use crate::program::{Program, Step};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    /// One that changes only how its argument is written.
    Same,
    /// SymPy's `Poly`, whose later arguments say what the ring is.
    Poly,
    /// One whose later arguments give a precision.
    Float,
    /// Python's `sum(g for t in roots(m))`, and `rootSum(g, m, t)`.
    SumOverRoots,
    /// The principal root with this index.
    Root(u32),
    RealCubeRoot,
    /// The principal root, with the index as the second argument.
    AnyRoot,
    AnyRealRoot,
    Quotient,
    Complex,
    Power,
    Sum,
    Product,
    Equation,
}

impl Function {
    pub(super) fn named(name: &str, syntax: Option<Syntax>) -> Option<Self> {
        Some(match name {
            "sqrt" | "Sqrt" | "SquareRoot" => Self::Root(2),
            "cbrt" if syntax == Some(Syntax::Julia) => Self::RealCubeRoot,
            "cbrt" => Self::Root(3),
            "CubeRoot" => Self::RealCubeRoot,
            "root" | "sqrtn" => Self::AnyRoot,
            "Surd" | "surd" | "nthroot" | "real_root" => Self::AnyRealRoot,
            "Rational" | "Fraction" => Self::Quotient,
            "Complex" | "complex" => Self::Complex,
            "Power" | "Pow" | "pow" | "power" => Self::Power,
            "Plus" | "Add" => Self::Sum,
            "Times" | "Mul" => Self::Product,
            "Eq" | "Equal" => Self::Equation,
            "Poly" | "PurePoly" => Self::Poly,
            "Integer" | "QQ" | "ZZ" | "sym" | "big" | "expand" | "Expand" | "simplify" | "Simplify" => Self::Same,
            "Float" | "mpf" | "float64" | "float32" | "int64" | "int32" | "complex128" => Self::Float,
            "sum" | "rootSum" => Self::SumOverRoots,
            "S" if syntax == Some(Syntax::Sympy) => Self::Same,
            _ => return None,
        })
    }

    /// Applies it to the last `count` values. `at` is its offset in the program.
    pub(super) fn apply(self, program: &mut Program, count: usize, at: u32) -> Result<(), Error> {
        match (self, count) {
            (Self::Same | Self::Poly | Self::Float | Self::Sum | Self::Quotient, 1) => {}
            (Self::SumOverRoots, 3) => program.sum_over_roots(at)?,
            (Self::SumOverRoots, _) => {
                return Err(Error::new("the function `sum` is read only as sum(g for t in roots(m))".into())
                    .with_help("write the sum out"));
            }
            (Self::Root(index), 1) => {
                program.integer(false, "1")?;
                program.integer(false, &index.to_string())?;
                program.push(Step::Divide(at));
                program.push(Step::Power(at));
            }
            (Self::RealCubeRoot, 1) => {
                program.integer(false, "3")?;
                program.push(Step::RealRoot(at));
            }
            (Self::AnyRoot, 2) => {
                program.integer(true, "1")?;
                program.push(Step::Power(at));
                program.push(Step::Power(at));
            }
            (Self::AnyRealRoot, 2) => program.push(Step::RealRoot(at)),
            (Self::Quotient, 2) => program.push(Step::Divide(at)),
            (Self::Complex, 2) => {
                program.push(Step::ImaginaryUnit);
                program.push(Step::Multiply);
                program.sum(2)?;
            }
            (Self::Power, 2) => program.push(Step::Power(at)),
            (Self::Equation, 2) => {
                program.push(Step::Negate);
                program.sum(2)?;
            }
            // The parser has added up the arguments before the last.
            (Self::Sum, _) => program.sum(2)?,
            (Self::Product, _) => (1..count).for_each(|_| program.push(Step::Multiply)),
            _ => {
                return Err(Error::new(format!(
                    "this function does not take {count} argument{}",
                    if count == 1 { "" } else { "s" }
                )));
            }
        }
        Ok(())
    }
}
