//! Format version 2: bounds on a form's rank, or on its distance from sums of powers. `docs/format.md` has the checks.

use serde::{Deserialize, Serialize};

use crate::{Form, Generator, Matrix, Number, Places, Polynomial, Term, Vector, Witness};

/// The format version of these types.
pub const VERSION: u32 = 2;

/// `0`, or a number from 10⁻³⁰⁰ to below 10 with at most 17 digits, as in `2.5e-7`. It is a JSON number as it stands.
pub type Decimal = String;

/// Declares a struct that can grow, and its constructor.
macro_rules! growing {
    ($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(deny_unknown_fields)]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$field_doc])* pub $field: $type,)*
        }

        impl $name {
            #[doc(hidden)]
            #[allow(clippy::too_many_arguments, reason = "one for each field")]
            pub fn new($($field: $type),*) -> Self {
                Self { $($field),* }
            }
        }
    };
}

growing! {
    /// Bounds about one form, with all that is needed to check them.
    Certificate {
        /// The format version.
        version: u32,
        /// The generators of the base field over Q.
        field: Vec<Generator>,
        /// The names of the variables.
        variables: Vec<String>,
        /// The one form that the answer is about.
        forms: Vec<Form>,
        /// The bounds and their evidence.
        answer: Answer,
    }
}

/// The bounds and their evidence.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Answer {
    /// How near the form is to sums of powers.
    Distance(Box<Distance>),
    /// How many powers it is a sum of.
    Rank(Box<Rank>),
}

growing! {
    /// How near a form f is to sums g of powers, as ‖f − g‖/‖f‖ in the Frobenius norm of the symmetric tensors.
    Distance {
        /// What was asked, and what the bounds say to it.
        question: Question,
        /// One, or for a range one for each number of powers.
        fits: Vec<Fit>,
        /// The witnesses for every lower bound.
        flattenings: Vec<Flattening>,
    }
}

/// What was asked, and what the bounds say to it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Question {
    /// How near is a sum of at most this many powers?
    Nearest,
    /// The same for each number in a range.
    Range,
    /// Is the form within a tolerance of a sum of as many powers as it has variables?
    Tolerance {
        /// The tolerance.
        tolerance: Decimal,
        /// Whether it is, unless the bounds leave that open.
        within: Option<bool>,
    },
    /// How many powers does it take to come within a tolerance?
    Rank {
        /// The tolerance.
        tolerance: Decimal,
        /// No fewer will do.
        at_least: u32,
        /// Whether the fit comes within it.
        reached: bool,
    },
}

growing! {
    /// Both bounds for one number of powers.
    Fit {
        /// The number of powers.
        powers: u32,
        /// The sum is no further than this from the form.
        at_most: Decimal,
        /// No sum of this many powers over C is nearer than this.
        at_least: Decimal,
        /// The sum, which may be shorter. Its numbers lie in Q(i).
        sum: Vec<Power>,
    }
}

growing! {
    /// A weight times the power of a linear form.
    Power {
        /// The weight.
        weight: Number,
        /// The coefficients of the linear form.
        form: Vector,
    }
}

growing! {
    /// Matrices of a form's derivatives, which have a low rank for any short sum of powers, and a high one for this form.
    Flattening {
        /// The order of the derivatives.
        order: u32,
        /// Monomials of that degree, in descending order.
        monomials: Vec<Vec<(u32, u32)>>,
        /// Three for each Koszul matrix. Without any, the one matrix is the catalecticant.
        directions: Matrix,
        /// For each matrix its singular vectors, by descending `square`.
        matrices: Vec<Vec<Singular>>,
    }
}

growing! {
    /// A vector that is nearly a singular vector of a matrix.
    Singular {
        /// The square of its singular value is at least this share of ‖f‖².
        square: Decimal,
        /// A positive integer, in about inverse proportion to the singular value.
        scale: Number,
        /// Its coefficient at each of the monomials: once, or for a Koszul matrix three times over.
        vector: Vector,
    }
}

growing! {
    /// Bounds on the least number of powers that a form is a sum of, over C.
    Rank {
        /// No fewer will do.
        at_least: u32,
        /// The sum has this many.
        at_most: u32,
        /// The form is no limit of sums of fewer.
        border_at_least: u32,
        /// The monic polynomials of numbers that the sum adjoins to the base field, each over those before it.
        generators: Vec<Polynomial>,
        /// The sum.
        sum: Vec<Block>,
        /// The witness for `border_at_least`.
        minor: Minor,
        /// A second witness for `at_least`.
        no: Option<No>,
        /// A third.
        kernel: Option<Kernel>,
    }
}

growing! {
    /// The sum of c(θ)·(L₀ + θ·L₁ + …)ᵈ over the roots θ of a polynomial.
    Block {
        /// The monic polynomial.
        polynomial: Polynomial,
        /// c, modulo the polynomial.
        weight: Polynomial,
        /// The linear forms L, one for each root.
        rows: Matrix,
    }
}

growing! {
    /// Independent rows of a matrix of derivatives, to whose rank each power adds little.
    Minor {
        /// The order of the derivatives.
        order: u32,
        /// The linear operators of a Koszul flattening. Without any, the matrix is the catalecticant.
        directions: Vec<Vec<Term>>,
        /// How many of them each row has.
        wedge: u32,
        /// For each row, its directions as bits, and its monomial.
        rows: Vec<(u32, Vec<(u32, u32)>)>,
        /// Where the rows are independent.
        places: Places,
    }
}

growing! {
    /// A form that needs r variables and is not diagonalizable needs more than r powers.
    No {
        /// r independent first derivatives.
        minor: Minor,
        /// Why it is not diagonalizable.
        witness: Witness,
    }
}

growing! {
    /// Differential operators, and many derivatives of the form on which any one combination of them is 0.
    Kernel {
        /// The degree of the operators.
        order: u32,
        /// The operators q.
        operators: Vec<Vec<Term>>,
        /// Independent derivatives Σ a∘q∘f that all operators kill, as pairs of the index of q and an operator a.
        killed: Vec<Vec<(u32, Vec<Term>)>>,
        /// Operators b for which the lists of all q∘b∘f are independent, and have few monomials.
        moved: Vec<Vec<Term>>,
        /// Where both are independent.
        places: Places,
    }
}
