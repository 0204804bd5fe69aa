//! What a user can say about how an input is to be read.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, quote};

/// How to read an input. The default settles everything from the input itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// `--syntax`: the notation of the input.
    pub syntax: Option<Syntax>,
    /// `--vars`: all the variables, in order.
    pub variables: Option<Vec<String>>,
    /// `--let`: algebraic numbers, each a name and its minimal polynomial, such as `w: w^2+w+1`.
    pub named: Vec<String>,
    /// `--homogenize`: add a variable that pads every term to the highest degree.
    pub homogenize: bool,
    /// `--symmetrize`: accept a tensor that is not symmetric.
    pub symmetrize: bool,
    /// Accept a tensor that is symmetric up to its rounding, with a note. Questions about a distance do.
    pub nearly_symmetric: bool,
    /// `--array`: the name of the array to read, in a file that holds several.
    pub array: Option<String>,
}

macro_rules! syntaxes {
    ($($variant:ident $name:literal $doc:literal,)*) => {
        /// A notation. Naming it settles the spellings that have two meanings.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Syntax {
            $(#[doc = $doc] $variant,)*
        }

        impl Syntax {
            /// The names that [`FromStr`] accepts.
            pub const NAMES: &[&str] = &[$($name),*];
        }

        impl FromStr for Syntax {
            type Err = Error;

            fn from_str(name: &str) -> Result<Syntax, Error> {
                match name.to_ascii_lowercase().as_str() {
                    $($name => Ok(Syntax::$variant),)*
                    _ => Err(Error::new(format!(
                        "{} is not a syntax; choose from {}",
                        quote(name),
                        Syntax::NAMES.join(", ")
                    ))),
                }
            }
        }

        impl fmt::Display for Syntax {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self {
                    $(Syntax::$variant => $name,)*
                })
            }
        }
    };
}

syntaxes! {
    Plain "plain" "Text in which every name is one variable and `I` is the imaginary unit.",
    Latex "latex" "LaTeX.",
    Sympy "sympy" "SymPy.",
    Sage "sage" "SageMath.",
    Mathematica "mathematica" "Mathematica.",
    Maple "maple" "Maple.",
    Magma "magma" "Magma.",
    Macaulay2 "macaulay2" "Macaulay2.",
    Singular "singular" "Singular, in which `x2y` is x²·y.",
    Gp "gp" "PARI/GP.",
    Maxima "maxima" "Maxima.",
    Matlab "matlab" "MATLAB.",
    Julia "julia" "Julia.",
    Npy "npy" "A tensor in NumPy's `.npy` format.",
    Json "json" "A tensor as nested lists.",
    Tns "tns" "A tensor in the text format of FROSTT or Tensor Toolbox.",
    Coo "coo" "A tensor as in FROSTT, after a line with its sizes and the number of entries.",
    Dense "dense" "A table with every entry of a matrix, or of an unfolding of a tensor.",
}
