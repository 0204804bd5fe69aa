//! The arithmetic that the checks ask for.

use crate::internal::*;

/// Pairs of an index and a number, by increasing index.
pub type Entries<N> = Vec<(usize, N)>;

/// Entries, each divided by a positive integer.
pub type Row<N> = (Entries<N>, N);

/// The terms of a form, in descending order. No coefficient is 0.
pub type Terms<'a, N> = Vec<(&'a Monomial, N)>;

/// Pairs of a variable and its value, by increasing variable. The other variables are 0.
pub type Point = [(u32, i32)];

/// The first monomial at which two polynomials differ, if there is one.
pub type Difference = Option<Vec<(u32, u32)>>;

/// A form, an entry (i, j) and a monomial: entries (i, j) and (j, i) of H·X differ at the monomial over xᵢ·xⱼ.
pub type Asymmetry = Option<(usize, (u32, u32), Vec<(u32, u32)>)>;

/// A matrix of coefficients, and the monomial of each column.
pub type Coefficients<M> = (M, Vec<Vec<(u32, u32)>>);

/// A ring that is Q with roots of monic polynomials adjoined, and exact arithmetic over it.
///
/// A polynomial in θ is a list of numbers from the constant term up, and m is a monic one of degree ≥ 1. A vector is
/// a matrix of one row. The checks pass only values whose shapes fit. Any operation may give up at a limit.
pub trait Engine: Sized {
    type Number: Clone;
    type Matrix: Clone;
    type Form<'a>;

    // The ring and its numbers.

    /// The dimension over Q.
    fn degree(&self) -> usize;
    /// The ring with a root of m adjoined. Numbers keep their meaning.
    fn extend(&self, m: &[Self::Number]) -> Result<Self>;
    /// Reads a number in the certificate's syntax.
    fn number(&self, text: &str) -> Result<Self::Number>;
    fn integer(&self, value: i128) -> Self::Number;
    /// Basis monomial i.
    fn monomial(&self, i: usize) -> Result<Self::Number> {
        self.number(&format!("{}1", "0 ".repeat(i)))
    }
    /// The rational coefficient of basis monomial i in x.
    fn coordinate(&self, x: &Self::Number, i: usize) -> Result<Self::Number>;
    fn is_zero(&self, x: &Self::Number) -> bool;
    fn add(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number>;
    fn mul(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number>;
    /// a·b modulo m, as deg m coefficients.
    fn mul_modulo(&self, a: &[Self::Number], b: &[Self::Number], m: &[Self::Number]) -> Result<Vec<Self::Number>>;

    // Numbers that are rational.

    fn sign(&self, x: &Self::Number) -> Ordering;
    /// Whether x is the k-th power of a rational, for k ≥ 1.
    fn is_power(&self, x: &Self::Number, k: u32) -> Result<bool>;
    /// 2ᵇⁱᵗˢ times the k-th root of a positive integer x, rounded down.
    fn scaled_root(&self, x: &Self::Number, k: u32, bits: usize) -> Result<Self::Number>;
    /// x modulo the prime p, unless p divides its denominator in lowest terms.
    fn residue(&self, x: &Self::Number, p: u32) -> Result<Option<u64>>;

    // Matrices.

    fn matrix(&self, width: usize, rows: impl Iterator<Item = Result<Row<Self::Number>>>) -> Result<Self::Matrix>;
    /// The numbers of rows and of columns.
    fn shape(&self, a: &Self::Matrix) -> (usize, usize);
    /// The nonzero entries, row by row.
    fn entries(&self, a: &Self::Matrix) -> Result<Vec<(usize, usize, Self::Number)>>;
    fn rows(&self, a: &Self::Matrix, rows: &Range<usize>) -> Result<Self::Matrix>;
    fn transpose(&self, a: &Self::Matrix) -> Result<Self::Matrix>;
    fn product(&self, a: &Self::Matrix, b: &Self::Matrix) -> Result<Self::Matrix>;
    /// A·Bᵀ: the product of each row of A with each row of B.
    fn dots(&self, a: &Self::Matrix, b: &Self::Matrix) -> Result<Self::Matrix> {
        self.product(a, &self.transpose(b)?)
    }
    /// tr(A·B).
    fn trace(&self, a: &Self::Matrix, b: &Self::Matrix) -> Result<Self::Number>;
    /// The first entry in which two matrices differ.
    fn difference(&self, a: &Self::Matrix, b: &Self::Matrix) -> Result<Option<(usize, usize)>>;

    // Over Q(i).

    fn conjugate(&self, a: &Self::Matrix) -> Result<Self::Matrix>;
    /// The first row in which a claim of dominance is false.
    fn undominated(&self, claim: &Dominance<Self>) -> Result<Option<usize>>;

    // Modulo a prime p. All entries and coefficients are integers from 0 to p − 1.

    /// The rank of matrices of one width, stacked.
    fn rank_mod(&self, p: u32, stack: &[Self::Matrix]) -> Result<usize>;
    /// A power of a polynomial modulo m, as deg m coefficients.
    fn power_mod(&self, p: u32, base: &[u64], exponent: u64, m: &[u64]) -> Result<Vec<u64>>;
    /// Whether the k×k matrices X with A·X symmetric for each symmetric A form a space of at most this dimension.
    fn center_is_at_most(&self, p: u32, k: usize, slices: &[Self::Matrix], dimension: usize) -> Result<bool>;

    // Forms.

    fn form<'a>(&self, degree: u32, terms: Terms<'a, Self::Number>) -> Result<Self::Form<'a>>;
    /// The value of f at each row.
    fn values(&self, f: &Self::Form<'_>, points: &Self::Matrix) -> Result<Vec<Self::Number>>;
    /// The derivative of f by each monomial, as a row. The columns are distinct monomials, in any order.
    ///
    /// It does not look at the form's degree, nor at the order of its terms.
    fn derivatives(
        &self,
        f: &Self::Form<'_>,
        by: impl Iterator<Item = Vec<(u32, u32)>>,
    ) -> Result<Coefficients<Self::Matrix>>;
    /// q∘f for each operator q.
    fn apply(&self, operators: &[Polynomial<Self>], f: &Self::Form<'_>) -> Result<Vec<Polynomial<Self>>> {
        self.apply_by_monomials(operators, f)
    }
    /// The sum of the Hessians of forms in n variables, each at its point.
    fn hessians(&self, n: usize, points: &[(&Self::Form<'_>, &Point)]) -> Result<Self::Matrix>;
    /// Where H·X is not symmetric for one of the forms.
    fn asymmetry(&self, forms: &[Self::Form<'_>], x: &Self::Matrix) -> Result<Asymmetry>;
    /// The same for X = P⁻¹·Z·P.
    fn asymmetry_in(&self, forms: &[Self::Form<'_>], z: &Self::Matrix, basis: &Basis<Self>) -> Result<Asymmetry> {
        self.asymmetry(forms, &self.product(&basis.p_inverse, &self.product(z, &basis.p)?)?)
    }
    /// Compares f with Σ_blocks Σ_{m(θ)=0} cⱼ(θ)·(l(θ)·x)ᵈ. The blocks' rows are those of P.
    fn compare_powers(&self, f: &Self::Form<'_>, j: usize, of: &[Block<Self>], p: &Self::Matrix) -> Result<Difference>;
    /// Compares f(x) with the sum of g(L·x) over the pairs of a form g and a matrix L.
    fn compare_pieces(&self, f: &Self::Form<'_>, pieces: &[(&Self::Form<'_>, Self::Matrix)]) -> Result<Difference>;
}
