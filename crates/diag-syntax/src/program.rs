//! An expression in postfix order, so that no reader of it needs recursion.

/// A byte offset into the decoded text of an input. [`crate::Input::error_at`] turns it into a place.
pub type Offset = usize;

/// One step of a [`Program`], for a machine with a stack of polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op<'a> {
    /// Pushes ±digits·Π variableᵉˣᵖᵒⁿᵉⁿᵗ. An integer has no powers, and a lone variable has the digits `1`.
    Term {
        /// Whether the sign is minus.
        negative: bool,
        /// One or more ASCII digits.
        digits: &'a str,
        /// Pairs of a variable's index and a positive exponent, by strictly increasing index.
        powers: &'a [(u32, u32)],
    },
    /// Pushes digits·10ᵉˣᵖᵒⁿᵉⁿᵗ.
    Decimal {
        /// One or more ASCII digits.
        digits: &'a str,
        /// The power of ten.
        exponent: i64,
    },
    /// Pushes the imaginary unit.
    ImaginaryUnit,
    /// Pushes the named number with this index.
    Named(usize),
    /// Replaces this many values, two or more, by their sum.
    Sum(usize),
    /// Replaces two values by their product.
    Multiply,
    /// Negates the top value.
    Negate,
    /// Replaces a dividend and, above it, a divisor by their quotient. The divisor must be a nonzero number.
    Divide(Offset),
    /// Replaces a base and, above it, a rational exponent by the power.
    ///
    /// A negative exponent needs a nonzero number as its base, and a fractional one a rational base. The
    /// root of a positive base is the positive one. Of a negative base only square roots are defined, as
    /// i·√−base.
    Power(Offset),
    /// Replaces a rational radicand and, above it, a positive integer k by the real k-th root.
    RealRoot(Offset),
}

/// An expression. Running its [`Op`]s on an empty stack leaves exactly one value.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub(crate) ops: Vec<Op<'static>>,
}

impl Program {
    /// The steps, in order.
    pub fn ops(&self) -> impl Iterator<Item = Op<'_>> {
        self.ops.iter().copied()
    }
}
