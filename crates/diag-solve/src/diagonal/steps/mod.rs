//! The six steps of Fang, Huang and Li's algorithm, one function each.
//!
//! [`crate::certify`] with [`crate::Method::Center`] runs them and writes a certificate. Every result here is
//! exact. The work limit of the [`Problem`] applies to each call.
//!
//! ```
//! use diag_solve::steps;
//!
//! let reduction = steps::reduce(&"2*x^3 + 6*x*y^2 + z^3".parse()?)?;
//! assert!(steps::criterion(&steps::center(reduction.form())?)?.holds());
//! let mut state = steps::Diagonalization::new(&reduction);
//! while let Some(form) = state.remaining() {
//!     let idempotents = steps::idempotents(&steps::center(form)?)?;
//!     steps::change_variables(&mut state, &idempotents[0])?;
//! }
//! assert_eq!(state.pieces().len(), 3);
//! assert_eq!(steps::orthogonality(&state)?.orthogonal, Some(true));
//! # Ok::<(), diag_solve::Error>(())
//! ```

pub(crate) mod algorithm;
mod diagonalization;
mod explain;
mod generator;
mod values;

pub use diagonalization::{Diagonalization, Orthogonality, change_variables, orthogonality};
pub use values::{Matrix, Polynomial};

use crate::Error;
use crate::algebra::quotient::Quotient;
use crate::algebra::{Ring, poly};
use crate::diagonal::center::element::{self, GenericElement};
use crate::form::Problem;
use crate::modular::factor;
use crate::modular::{Context, invert};
use crate::work::Work;

/// Runs a step under the work limit of a problem.
fn limited<T>(problem: &Problem, step: impl FnOnce(Context) -> Result<T, Error>) -> Result<T, Error> {
    step(Context::new(&problem.tower.field, &Work::new(problem.max_work)))
}

/// A form written as f(x) = g(R·x), with g nondegenerate.
#[derive(Clone, Debug)]
pub struct Reduction {
    original: Problem,
    form: Problem,
    matrix: Matrix,
    pivots: Vec<usize>,
}

impl Reduction {
    /// The form g. It keeps the names of the variables of f that R starts with.
    pub fn form(&self) -> &Problem {
        &self.form
    }

    /// The matrix R, in reduced echelon form. Its number of rows is the rank of the first derivatives.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    fn new(context: Context, problem: &Problem) -> Result<Self, Error> {
        let crate::diagonal::center::reduction::Reduction { rows, pivots, system } =
            crate::diagonal::center::reduction::Reduction::new(context, &problem.system)?;
        let form = problem.with(crate::algebra::matrix::select(&problem.names, &pivots), system.into_owned());
        Ok(Self { original: problem.clone(), form, matrix: Matrix::new(problem, rows), pivots })
    }
}

/// Step 1: reduces a form to its essential variables.
///
/// ```
/// let reduction = diag_solve::steps::reduce(&"(x + 2*y)^3 + z^3".parse()?)?;
/// assert_eq!(reduction.form().to_string(), "x^3 + z^3");
/// assert_eq!(reduction.matrix().entries(), [["1", "2", "0"], ["0", "0", "1"]]);
/// # Ok::<(), diag_solve::Error>(())
/// ```
pub fn reduce(problem: &Problem) -> Result<Reduction, Error> {
    limited(problem, |context| Reduction::new(context, problem))
}

/// The center of a form: the matrices X for which H·X is symmetric, H being the Hessian.
#[derive(Clone, Debug)]
pub struct Center {
    form: Problem,
    basis: Vec<Matrix>,
}

impl Center {
    /// A basis over the base field.
    pub fn basis(&self) -> &[Matrix] {
        &self.basis
    }

    fn new(context: Context, problem: &Problem) -> Result<Self, Error> {
        let basis = if problem.names.is_empty() {
            Vec::new()
        } else {
            crate::diagonal::center::basis(context, &problem.system)?
        };
        Ok(Self { form: problem.clone(), basis: basis.into_iter().map(|rows| Matrix::new(problem, rows)).collect() })
    }

    /// Refuses a form for which the center need not be commutative.
    fn require_nondegenerate(&self, context: Context) -> Result<(), Error> {
        let system = &self.form.system;
        if system.degree() < 3
            || crate::diagonal::center::reduction::Reduction::new(context, system)?.pivots.len() < system.variables
        {
            return Err(Error::Argument("this step needs a nondegenerate form of degree 3 or more".into()));
        }
        Ok(())
    }

    /// An element whose powers span the center modulo its nilpotents.
    fn generic_element(&self, context: Context) -> Result<GenericElement, Error> {
        let basis: Vec<_> = self.basis.iter().map(|x| x.rows.clone()).collect();
        let flat: Vec<_> = basis.iter().map(|x| x.concat()).collect();
        let form = element::trace_form(context.field(), &flat, self.form.names.len());
        // The trace form has one rank for each eigenvalue of a generic element.
        let rank = crate::algebra::matrix::Echelon::of(context.field(), form).map_or(0, |span| span.rank());
        GenericElement::new(context, &basis, rank)
    }

    /// The first `count` primitive idempotents, by increasing degree of their fields.
    fn idempotents(&self, context: Context, count: usize) -> Result<Vec<Matrix>, Error> {
        let (field, generator) = (context.field(), self.generic_element(context)?);
        let idempotent = |factor: &Vec<_>| {
            let (mut own, mut others) = (vec![field.one()], generator.minimal.clone());
            while let (quotient, rest) = poly::div_rem(field, &others, factor)
                && rest.is_empty()
            {
                (own, others) = (poly::mul(field, &own, factor), quotient);
            }
            // This polynomial is 1 modulo the factor's power and 0 modulo the rest.
            let inverse = invert(context, &own, &Quotient::new(field, &own).reduce(&others))?;
            Ok(Matrix::new(
                &self.form,
                element::evaluate(context, &poly::mul(field, &others, &inverse), &generator.matrix)?,
            ))
        };
        factor::factor(context, &generator.radical)?.iter().take(count).map(idempotent).collect()
    }
}

/// Step 2: solves (H·X)ᵀ = H·X. It takes any form, degenerate or not, of any degree.
///
/// ```
/// let center = diag_solve::steps::center(&"x^2*y".parse()?)?;
/// let basis: Vec<_> = center.basis().iter().map(|x| x.entries()).collect();
/// assert_eq!(basis, [[["1", "0"], ["0", "1"]], [["0", "0"], ["1", "0"]]]);
/// # Ok::<(), diag_solve::Error>(())
/// ```
pub fn center(problem: &Problem) -> Result<Center, Error> {
    limited(problem, |context| Center::new(context, problem))
}

/// The outcome of Harrison's criterion.
#[derive(Clone, Debug)]
pub struct Criterion {
    full_dimension: bool,
    polynomials: Vec<Polynomial>,
    repeated: Option<usize>,
}

impl Criterion {
    /// Whether the form is diagonalizable: the center has dimension n, and no minimal polynomial has a repeated root.
    pub fn holds(&self) -> bool {
        self.full_dimension && self.repeated.is_none()
    }

    /// The minimal polynomial of each matrix of the center's basis.
    pub fn minimal_polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The index of the first of them with a repeated root.
    pub fn repeated_root(&self) -> Option<usize> {
        self.repeated
    }

    fn new(context: Context, center: &Center) -> Result<Self, Error> {
        let (mut polynomials, mut repeated) = (Vec::new(), None);
        for (index, x) in center.basis.iter().enumerate() {
            let minimal = element::minimal_polynomial(context, &x.rows)?;
            if repeated.is_none() && factor::radical(context, &minimal)?.len() < minimal.len() {
                repeated = Some(index);
            }
            polynomials.push(Polynomial::new(&center.form, minimal));
        }
        Ok(Self { full_dimension: center.basis.len() == center.form.names.len(), polynomials, repeated })
    }
}

/// Step 3: tests the center of a nondegenerate form of degree 3 or more by the minimal polynomials of its basis.
///
/// ```
/// use diag_solve::steps;
///
/// let criterion = steps::criterion(&steps::center(&"x^2*y".parse()?)?)?;
/// assert!(!criterion.holds());
/// assert_eq!(criterion.minimal_polynomials()[1].to_string(), "λ^2");
/// assert_eq!(criterion.repeated_root(), Some(1));
/// # Ok::<(), diag_solve::Error>(())
/// ```
pub fn criterion(center: &Center) -> Result<Criterion, Error> {
    limited(&center.form, |context| {
        center.require_nondegenerate(context).and_then(|()| Criterion::new(context, center))
    })
}

/// Step 4: the primitive idempotents over the base field, for a nondegenerate form of degree 3 or more.
///
/// They are orthogonal and add up to I. For a diagonalizable form each belongs to one block, and has its size as its rank.
///
/// ```
/// use diag_solve::steps;
///
/// let idempotents = steps::idempotents(&steps::center(&"x^3 + 6*x*y^2 + z^3".parse()?)?)?;
/// assert_eq!(idempotents.len(), 2);
/// assert_eq!(idempotents[0].entries(), [["0", "0", "0"], ["0", "0", "0"], ["0", "0", "1"]]);
/// # Ok::<(), diag_solve::Error>(())
/// ```
pub fn idempotents(center: &Center) -> Result<Vec<Matrix>, Error> {
    limited(&center.form, |context| {
        center.require_nondegenerate(context).and_then(|()| center.idempotents(context, usize::MAX))
    })
}
