//! The checks of `docs/format.md`, in order. A result is built only from checks that ran to their end.

mod basis;
mod distance;
mod field;
mod flattening;
mod form;
mod no;
mod places;
mod properties;
mod rank;
mod split;
mod yes;

use diag_format::{Answer, Certificate, DecodeError, Decomposition, Properties, Split, VERSION, Witness, v2};

use crate::internal::*;
pub use {basis::Basis, distance::Interval, field::Field, rank::Ranks, yes::Block};

/// What a certificate proves about its forms. `None` is no claim.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proved {
    /// The number of linear forms if the forms are diagonalizable, and `None` if they are not.
    pub essential_variables: Option<usize>,
    /// The further claims of a yes, each true or false, with the witnesses that were checked.
    pub properties: Properties,
    /// With a split, the dimension of the center of the nondegenerate part.
    pub center_dimension: Option<usize>,
    /// With a split, the number of variables of each summand over C, ascending.
    pub summands_over_c: Option<Vec<usize>>,
    /// The checks that passed, in order.
    pub checks: Vec<&'static str>,
}

/// What a certificate of format version 2 proves about its form.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounded {
    /// The bounds.
    pub claims: Claims,
    /// The checks that passed, in order.
    pub checks: Vec<&'static str>,
}

/// The bounds for one question.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claims {
    /// A question with its answer, and bounds on the distance. Only a range has more than one pair.
    Distance(v2::Question, Vec<Interval>),
    /// Bounds on the rank.
    Rank(Ranks),
}

impl Proved {
    fn check<T>(&mut self, name: &'static str, result: Result<T>) -> Result<T> {
        in_check(name, result).inspect(|_| self.checks.push(name))
    }
}

/// Forms in n variables that have passed `field` and `form`.
struct Subject<'a, E: Engine> {
    ring: &'a E,
    field: &'a Field<E>,
    forms: Vec<E::Form<'a>>,
    n: usize,
    forms_are_real: bool,
    about: diag_format::Subject<'a>,
}

/// Runs every check on an engine whose ring is Q.
///
/// After `form`, `inspect` sees the field and the forms, and can object.
pub fn prove<E: Engine, X: From<Box<Error>>>(
    rationals: E,
    certificate: &Certificate,
    inspect: impl FnOnce(&Field<E>, &[E::Form<'_>]) -> Result<(), X>,
) -> Result<Proved, X> {
    let (mut proved, version) = (Proved::default(), certificate.version);
    in_check("form", ensure!(version > 0, "there is no format version 0"))?;
    in_check("form", ensure!(Limit: version <= VERSION, "{}", DecodeError::NewerVersion(version.into())))?;
    let field = proved.check("field", field::field(rationals, &certificate.field))?;
    let (forms, forms_are_real) = proved.check("form", form::form(&field, certificate.into(), Some(certificate)))?;
    inspect(&field, &forms)?;
    let (ring, n) = (&field.ring, certificate.variables.len());
    let subject = Subject { ring, field: &field, forms, n, forms_are_real, about: certificate.into() };
    match &certificate.answer {
        Answer::Diagonalizable(yes) => subject.prove_yes(yes, &mut proved)?,
        Answer::NotDiagonalizable(witness) => match &**witness {
            Witness::Pencil(witness) => proved.check("pencil", subject.pencil(witness))?,
            Witness::Nilpotent(witness) => proved.check("nilpotent", subject.nilpotent(witness))?,
        },
    }
    certificate.split.iter().try_for_each(|split| subject.prove_split(split, &mut proved))?;
    Ok(proved)
}

/// The same for format version 2.
pub fn prove_bounds<E: Engine, X: From<Box<Error>>>(
    rationals: E,
    certificate: &v2::Certificate,
    inspect: impl FnOnce(&Field<E>, &[E::Form<'_>]) -> Result<(), X>,
) -> Result<Bounded, X> {
    let mut proved = Proved::default();
    in_check("form", ensure!(certificate.version == v2::VERSION, "bounds have format version {}", v2::VERSION))?;
    let field = proved.check("field", field::field(rationals, &certificate.field))?;
    let (forms, forms_are_real) = proved.check("form", form::form(&field, certificate.into(), None))?;
    inspect(&field, &forms)?;
    let (ring, n) = (&field.ring, certificate.variables.len());
    let subject = Subject { ring, field: &field, forms, n, forms_are_real, about: certificate.into() };
    let claims = match &certificate.answer {
        v2::Answer::Distance(given) => subject.prove_distance(given, &mut proved),
        v2::Answer::Rank(given) => subject.prove_rank(given, &mut proved),
        _ => in_check("form", fail!(Limit, "this release does not know the question")),
    }?;
    Ok(Bounded { claims, checks: proved.checks })
}

impl<E: Engine> Subject<'_, E> {
    fn prove_distance(&self, given: &v2::Distance, proved: &mut Proved) -> Result<Claims> {
        let target = proved.check("norm", distance::norm(self.ring, self.about, at(&self.forms, 0)?))?;
        let fits = proved.check("at-most", each("fit", &given.fits, |fit| target.at_most(fit)))?;
        let floors = proved.check("flattening", each("flattening", &given.flattenings, |it| target.flattening(it)))?;
        proved.check("at-least", all("fit", &given.fits, |fit| target.at_least(fit, &floors)))?;
        proved.check("question", target.question(given, &floors))?;
        Ok(Claims::Distance(given.question.clone(), fits))
    }

    fn prove_rank(&self, given: &v2::Rank, proved: &mut Proved) -> Result<Claims> {
        let powers = proved.check("sum", self.sum(given))?;
        let minor = proved.check("minor", self.minor(&given.minor))?;
        let no = given.no.as_ref().map_or(Ok(0), |it| proved.check("no", self.no(it)))?;
        let kernel = given.kernel.as_ref().map_or(Ok(0), |it| proved.check("kernel", self.kernel(it)))?;
        proved.check("bounds", rank::bounds(given, powers, minor, minor.max(no).max(kernel))).map(Claims::Rank)
    }

    fn prove_yes(&self, given: &Decomposition, proved: &mut Proved) -> Result {
        let basis = proved.check("inverse", self.inverse(&given.p, &given.p_inverse))?;
        let blocks = proved.check("blocks", self.blocks(&given.blocks))?;
        // Check `form` has made sure that these and `properties` are absent only below degree 3.
        if let (Some(products), Some(idempotents)) = (&given.center_basis, &given.idempotents) {
            let runs = proved.check("center", self.center(&basis, &blocks, products))?;
            proved.check("idempotents", self.idempotents(&runs, idempotents))?;
        }
        proved.check("expansion", self.expansion(&basis, &blocks))?;
        if let Some(claims) = &given.properties {
            proved.check("properties", self.properties(&basis, &blocks, claims))?;
            proved.properties = claims.clone();
        }
        proved.essential_variables = Some(yes::rank(&blocks));
        Ok(())
    }

    fn prove_split(&self, given: &Split, proved: &mut Proved) -> Result {
        let basis = proved.check("split-inverse", self.split_inverse(given))?;
        let pieces = proved.check("split-expansion", self.split_expansion(&basis, given))?;
        let centers = proved.check("split-center", self.split_center(&pieces, given))?;
        proved.check("split-idempotents", self.split_idempotents(&basis, &pieces, given))?;
        proved.check("split-complete", self.split_complete(&pieces, &centers, given))?;
        proved.summands_over_c = Some(proved.check("split-summands", self.split_summands(&pieces, &centers))?);
        proved.center_dimension = Some(given.center_basis.len());
        Ok(())
    }
}
