//! Steps 1 to 5 with the center held as one matrix that generates it.
//!
//! A basis of the center has r³ long numbers, and the paper computes one for each of r rounds. But a center of
//! dimension r without nilpotents consists of the polynomials in one element Y. The criterion is then that Y has no
//! repeated eigenvalue, and the factors of its minimal polynomial give all primitive idempotents in one round.

use crate::Error;
use crate::algebra::matrix::{self, Matrix};
use crate::algebra::poly;
use crate::diagonal::answer::witness::Witness;
use crate::diagonal::answer::{Answer, Decomposition};
use crate::diagonal::center::equations::Equations;
use crate::diagonal::center::membership::Hessians;
use crate::diagonal::center::reduction::Reduction;
use crate::diagonal::center::spectrum::{Eigenproblem, Element, Operator};
use crate::error::{Attempt, OrRetry};
use crate::field::residues::{Residues, modulo};
use crate::field::{Field, Scaled};
use crate::form::{Problem, System, blocks};
use crate::modular::Context;
use crate::modular::lift::lift;
use crate::work;

const WHAT: &str = "computing the center";

/// For a diagonalizable form, the slices of an attempt rarely have a repeated eigenvalue, and later ones hardly ever.
const ATTEMPTS: u32 = 3;

/// Y, and the columns of R.
struct Generator(Matrix<Field>, Matrix<Field>);

impl Operator for Generator {
    fn operations(&self) -> f64 {
        work::product([self.0.len(), self.1.len()])
    }

    fn element<R: Residues>(&self, ring: &R) -> Option<Element<R::Elem>> {
        Some(Element { matrix: ring.reduce_rows(&self.0)?, reduction: ring.reduce_rows(&self.1)? })
    }
}

/// The confirmed answer. There is none if the center has another dimension than r, or no generator.
pub fn derive(context: Context, original: &Problem) -> Result<Option<Answer>, Error> {
    let work = context.work();
    let Reduction { rows, pivots, system } = &work.time("reduce", || Reduction::new(context, &original.system))?;
    context.about(original.system.coefficients()).retry(WHAT, |context| {
        let equations = work.time("center", || Equations::new(context, system))?;
        if equations.dimension != pivots.len() {
            return Ok(None);
        } else if !equations.is_cyclic {
            return (context.attempt() + 1 >= ATTEMPTS).then_some(None).or_retry();
        }
        let y = work.time("center", || generator(context, &equations, system))?;
        let (context, start) = (context.about(y.iter().flatten()), context.random().integers(pivots.len(), 1 << 20));
        let operator = Generator(y, matrix::transpose(rows));
        let problem = Eigenproblem { operator, pivots, variables: original.system.variables, start: &start };

        let is_repeated = work.time("criterion", || {
            modulo!(context.field(), context.first_prime(), |ring| {
                let minimal = problem.operator.element(ring)?.minimal_polynomial(ring, &start)?;
                Some(poly::repeated_part(ring, &minimal)?.len() > 1)
            })
        });
        let whole = context.about(original.system.coefficients());
        if is_repeated.or_retry()? {
            let witness = || Witness::nilpotent(whole, &original.system, &problem.nilpotent(context)?);
            return Ok(Some(Answer::No(Box::new(work.time("witness", witness)?))));
        }
        let factored = work.time("idempotents", || problem.factored(context))?;
        let blocks = || blocks::normalize(context, &original.tower, &original.system, &factored);
        let blocks = work.time("change of variables", blocks)?;
        Ok(Some(Answer::Yes(Decomposition::confirm(whole, &original.system, blocks)?)))
    })
}

/// The confirmed element with Y·u = v for random vectors. Its eigenvalues (lᵢ·v)/(lᵢ·u) are short.
fn generator(context: Context, equations: &Equations, system: &System) -> Attempt<Matrix<Field>> {
    let (r, mut random) = (system.variables, context.random());
    // The first vector of the stream is the one whose minimal polynomial is taken.
    let [_, u, v] = [(); 3].map(|()| random.integers(r, context.size(4 * r + 8)));
    let operations = 3.0 * system.pass_cost() + work::product([8, r, r, r]);
    let y = lift!(context, WHAT, operations, |ring| Some(vec![equations.solution_taking(ring, &u, &v)?.concat()]))?;
    Hessians::new(context, system)?.admit(context, &matrix::rows(&y[0].entries, r))?.or_retry()?;
    Ok(matrix::rows(&Scaled::matrix(y)[0], r))
}
