//! Format version 1: whether forms are diagonalizable. `docs/format.md` says what each field means and how it is checked.

use serde::{Deserialize, Serialize};

/// The format version of [`Certificate`].
pub const VERSION: u32 = 1;

/// An element of the base field: its rational coordinates, such as `-3/4` or `1/2 0 3`.
pub type Number = String;

/// A polynomial in θ: its coefficients from the constant term up.
pub type Polynomial = Vec<Number>;

/// A matrix, as its rows. The number of columns follows from where it stands.
pub type Matrix = Vec<Vector>;

/// A coefficient and its monomial, as pairs of a variable's index and its exponent.
pub type Term = (Number, Vec<(u32, u32)>);

/// A slice: the sum of the Hessians at these points.
pub type Slice = Vec<Point>;

/// An answer about one form, or about several at once, with all that is needed to check it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    /// The format version.
    pub version: u32,
    /// The generators of the base field over Q.
    pub field: Vec<Generator>,
    /// The names of the variables.
    pub variables: Vec<String>,
    /// The forms that the answer is about.
    pub forms: Vec<Form>,
    /// The verdict and its evidence.
    pub answer: Answer,
    /// The direct-sum decomposition, if it was asked for.
    pub split: Option<Split>,
}

/// A number adjoined to the base field.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub enum Generator {
    /// The positive root of a positive integer, or i·√|radicand| for a negative one.
    Root {
        /// A nonzero integer.
        radicand: Number,
        /// Which root: 2 for a square root.
        index: u32,
    },
    /// Any root of a polynomial over the generators before it.
    Named {
        /// Its name in the input.
        name: String,
        /// A monic polynomial.
        polynomial: Polynomial,
        /// A place of the earlier generators modulo which the polynomial is irreducible.
        irreducible_at: Option<Places>,
    },
}

/// Maps from the base field to the integers modulo one prime.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Places {
    /// The prime.
    pub prime: u32,
    /// For each map, the image of each generator.
    pub images: Vec<Vec<u32>>,
}

/// A homogeneous polynomial.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Form {
    /// The degree of every term, and 0 for the zero form.
    pub degree: u32,
    /// The terms, in descending lexicographic order.
    pub terms: Vec<Term>,
}

/// A sparse vector: the entries, each divided by the denominator.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Vector {
    /// A positive integer.
    pub denominator: Number,
    /// Pairs of an index and a value, by increasing index.
    pub entries: Vec<(u32, Number)>,
}

/// A point at which the Hessian of one of the forms is taken.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Point {
    /// The index of the form.
    pub form: u32,
    /// Pairs of a variable's index and its value, by increasing index. The others are 0.
    pub at: Vec<(u32, i32)>,
}

/// The matrix V·coreᵖᵒʷᵉʳ·L, where L is a run of rows of P, and V the same run of columns of P⁻¹.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Product {
    /// The first row of the run.
    pub first: u32,
    /// A square matrix, whose size is the length of the run.
    pub core: Matrix,
    /// The exponent of the core.
    pub power: u32,
}

/// The verdict and its evidence.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub enum Answer {
    /// The forms are sums of powers of the same independent linear forms.
    Diagonalizable(Box<Decomposition>),
    /// No change of variables over C makes all the forms diagonal.
    NotDiagonalizable(Box<Witness>),
}

/// The evidence for a yes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Decomposition {
    /// The blocks. They take the rows of `p` in order.
    pub blocks: Vec<Block>,
    /// The change of variables z = P·x.
    pub p: Matrix,
    /// Its inverse.
    pub p_inverse: Matrix,
    /// A basis of the center. Absent below degree 3.
    pub center_basis: Option<Vec<Product>>,
    /// The idempotent of each block. Absent below degree 3.
    pub idempotents: Option<Vec<Product>>,
    /// Further claims. Absent below degree 3.
    pub properties: Option<Properties>,
}

/// Conjugate powers: the sum of c(θ)·(L₀·x + θ·L₁·x + …)ᵈ over the roots θ of m.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Block {
    /// The monic polynomial m.
    pub polynomial: Polynomial,
    /// The inverse of m′ modulo m, which shows that m is squarefree.
    pub derivative_inverse: Polynomial,
    /// The weight c of each form.
    pub weights: Vec<Polynomial>,
    /// One u for each form, with Σ c·u = 1 modulo m.
    pub weight_inverses: Vec<Polynomial>,
}

/// What is claimed about the linear forms of a yes. `None` claims nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Properties {
    /// Whether all weights and linear forms lie in the base field.
    pub over_base_field: Option<bool>,
    /// Whether all weights and linear forms can be real.
    pub over_r: Option<bool>,
    /// Whether the linear forms are orthogonal, and none is isotropic.
    pub orthogonal: Option<bool>,
    /// Whether the linear forms are orthogonal for the Hermitian product.
    pub unitary: Option<bool>,
    /// Whether a change of variables over Q makes every weight 1.
    pub unit_weights: Option<bool>,
    /// The evidence for these claims.
    pub witnesses: PropertyWitnesses,
}

/// The evidence for [`Properties`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PropertyWitnesses {
    /// Against `over_base_field`.
    pub not_split: Option<NotSplit>,
    /// For `over_r`: for each block, points between which its polynomial changes sign.
    pub separators: Option<Vec<Vec<Number>>>,
    /// Against `over_r`, when the forms are real.
    pub not_real: Option<NotReal>,
    /// For `orthogonal`: for each block, the inverse of l·l modulo m.
    pub norm_inverses: Option<Vec<Polynomial>>,
    /// Against `orthogonal`: places where two linear forms have a nonzero product.
    pub not_orthogonal: Option<Places>,
    /// For `unitary`: for each block, the polynomial that maps each root to its complex conjugate.
    pub adjoints: Option<Vec<Polynomial>>,
    /// Against `unitary`: places where two linear forms have a nonzero Hermitian product.
    pub not_unitary: Option<Places>,
}

/// A block whose polynomial is no product of linear factors at some places.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NotSplit {
    /// The index of the block.
    pub block: u32,
    /// The places.
    pub places: Places,
}

/// A block with a linear form that is no multiple of a real one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub enum NotReal {
    /// The block's rows and polynomial are real, and the polynomial has a root that is not.
    Root {
        /// The index of the block.
        block: u32,
        /// The real part of a rational point near that root.
        re: Number,
        /// Its imaginary part, which is positive.
        im: Number,
    },
    /// The block's rows or polynomial are not real, though real vectors fix its scale and its θ.
    Rows {
        /// The index of the block.
        block: u32,
        /// A real vector on which the linear form is 1.
        one: Vector,
        /// A real vector on which it is θ. Absent for a block of size 1.
        theta: Option<Vector>,
    },
}

/// The evidence for a no.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub enum Witness {
    /// Three slices that no change of variables makes diagonal.
    Pencil(Box<Pencil>),
    /// A nilpotent element of the center.
    Nilpotent(Box<Nilpotent>),
}

/// Slices and vectors with A·p = B·v, A·q = C·v, A·s = C·p − B·q and y·A·s = 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(missing_docs, reason = "the equations above define the fields")]
pub struct Pencil {
    pub a: Slice,
    pub b: Slice,
    pub c: Slice,
    pub v: Vector,
    pub p: Vector,
    pub q: Vector,
    pub s: Vector,
    pub y: Vector,
}

/// A matrix X with H·X symmetric and X² = 0, and a slice and vectors with y·A·X·v = 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(missing_docs, reason = "the equations above define the fields")]
pub struct Nilpotent {
    pub x: Matrix,
    pub a: Slice,
    pub v: Vector,
    pub y: Vector,
}

/// The forms as sums of forms in disjoint variables z = P·x.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Split {
    /// The pieces. They take the rows of `p` in order.
    pub pieces: Vec<Piece>,
    /// The change of variables.
    pub p: Matrix,
    /// Its inverse.
    pub p_inverse: Matrix,
    /// A basis of the center of the nondegenerate part, piece by piece.
    pub center_basis: Vec<Product>,
    /// The idempotent of each piece.
    pub idempotents: Vec<Product>,
    /// The places at which ranks are bounded from below.
    pub places: Places,
}

/// One summand over the base field.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Piece {
    /// The number of its variables.
    pub size: u32,
    /// Its part of each form, in its own variables, numbered from 0.
    pub terms: Vec<Vec<Term>>,
    /// A monic polynomial with one root for each summand of the piece over C.
    pub polynomial: Polynomial,
    /// The inverse of that polynomial's derivative modulo the polynomial.
    pub derivative_inverse: Polynomial,
    /// Slices of the piece whose equations leave no room for a larger center.
    pub slices: Vec<Slice>,
}
