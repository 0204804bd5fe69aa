//! The checks of `docs/format.md`, in order. A result is built only from checks that ran to their end.

mod basis;
mod expansion;
pub(crate) mod field;
pub(crate) mod form;
mod hessian;
mod no;
mod places;
mod properties;
mod rebase;
mod split;
mod yes;

use diag_format::{Answer, Certificate, Decomposition, Split, Witness};

use crate::error::{Error, Result};
use field::Field;
use form::Form;
use hessian::Center;

/// The names of the checks that have passed.
#[derive(Default)]
pub(crate) struct Passed(pub(crate) Vec<&'static str>);

impl Passed {
    pub(crate) fn check<T>(&mut self, name: &'static str, result: Result<T>) -> Result<T, Error> {
        let value = result.map_err(|fault| fault.in_check(name))?;
        self.0.push(name);
        Ok(value)
    }
}

/// Forms that have passed `field` and `form`.
pub(crate) struct Subject<'a> {
    pub(crate) field: Field,
    pub(crate) forms: Vec<Form<'a>>,
    pub(crate) names: &'a [String],
}

impl Subject<'_> {
    /// Checks the verdict. For a yes it returns the number of essential variables.
    pub(crate) fn answer(&self, passed: &mut Passed, certificate: &Certificate) -> Result<Option<usize>, Error> {
        let (ring, forms, names) = (&self.field.ring, &self.forms, self.names);
        match &certificate.answer {
            Answer::Diagonalizable(decomposition) => return self.yes(passed, decomposition).map(Some),
            Answer::NotDiagonalizable(witness) => match &**witness {
                Witness::Pencil(pencil) => passed.check("pencil", no::pencil(ring, forms, names.len(), pencil))?,
                Witness::Nilpotent(x) => passed.check("nilpotent", no::nilpotent(ring, forms, names, x))?,
            },
        }
        Ok(None)
    }

    fn yes(&self, passed: &mut Passed, given: &Decomposition) -> Result<usize, Error> {
        let Self { field, forms, names } = self;
        let ring = &field.ring;
        let basis = passed.check("inverse", basis::inverse(ring, names.len(), &given.p, &given.p_inverse))?;
        let blocks = passed.check("blocks", yes::blocks(ring, forms, &basis, &given.blocks))?;
        let rank = yes::rank(&blocks);
        expansion::foresee(ring, forms, &blocks).map_err(|fault| fault.in_check("expansion"))?;
        // Check `form` has made sure that these are absent only below degree 3.
        if let Some((products, idempotents)) = given.center_basis.as_ref().zip(given.idempotents.as_ref()) {
            let center = Center::new(ring, forms, names);
            let runs = passed
                .check("center", center.and_then(|center| yes::center(ring, &center, &basis, &blocks, products)))?;
            passed.check("idempotents", basis::idempotents(ring, &runs, idempotents))?;
        }
        passed.check("expansion", expansion::expansion(ring, forms, names, &basis.p, &blocks))?;
        if let Some(claims) = &given.properties {
            let powers = basis.p.run(&(0..rank)).map(|rows| properties::Powers { field, forms, blocks: &blocks, rows });
            passed.check("properties", powers.and_then(|powers| properties::properties(&powers, claims)))?;
        }
        Ok(rank)
    }

    /// Checks a direct sum. It returns the sizes of the summands over C.
    pub(crate) fn split(&self, passed: &mut Passed, given: &Split) -> Result<Vec<usize>, Error> {
        let Self { field, forms, names } = self;
        let ring = &field.ring;
        let basis = passed.check("split-inverse", basis::inverse(ring, names.len(), &given.p, &given.p_inverse))?;
        let pieces = passed.check("split-expansion", split::expansion(ring, forms, names, &basis.p, &given.pieces))?;
        let places = places::read(field, &given.places).map_err(|fault| fault.in_check("split-center"))?;
        let algebras = passed.check("split-center", split::center(field, &places, &pieces, &given.center_basis))?;
        let runs = pieces.iter().map(|piece| piece.rows.clone()).collect();
        let runs = Center::new(ring, forms, names).and_then(|center| basis.central_runs(ring, &center, runs));
        passed.check("split-idempotents", runs.and_then(|runs| basis::idempotents(ring, &runs, &given.idempotents)))?;
        passed.check("split-complete", split::complete(field, &places, &pieces, &algebras))?;
        passed.check("split-summands", split::summands(ring, &pieces, &algebras))
    }
}
