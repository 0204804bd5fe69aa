//! The checks of a distance. With [f, g] = Σ α!·f_α·conj(g_α), the Frobenius norm has d!·‖f‖² = [f, f].

use diag_format::v2::{Decimal, Distance, Fit, Question};
use diag_format::{Generator, Subject};

use super::flattening::Floor;
use crate::internal::*;

/// The bounds of one fit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Interval {
    /// The number of powers.
    pub powers: u32,
    /// Some sum of at most that many is no further than this from the form.
    pub at_most: Decimal,
    /// No such sum over C is nearer than this.
    pub at_least: Decimal,
    /// Whether the sum that shows `at_most` has real weights and linear forms.
    pub real: bool,
}

/// A form of degree d in n variables, over Q(i).
pub(super) struct Target<'a, 'f, E: Engine> {
    pub ring: E,
    pub form: &'a E::Form<'f>,
    pub n: usize,
    pub d: u32,
    /// [f, f], which is positive.
    pub norm: E::Number,
}

/// Check `norm`: the base field is Q or Q(i), and the form is not 0.
pub(super) fn norm<'a, 'f, E: Engine>(base: &E, given: Subject, form: &'a E::Form<'f>) -> Result<Target<'a, 'f, E>> {
    let ring = match given.field {
        [] => base.extend(&[1, 0, 1].map(|x| base.integer(x)))?,
        [Generator::Root { radicand, .. }] if radicand == "-1" => base.extend(&[0, 1].map(|x| base.integer(x)))?,
        _ => return fail!(Wrong, "a distance needs the base field Q or Q(I)"),
    };
    let (n, d) = (given.variables.len(), at(given.forms, 0)?.degree);
    let (coefficients, monomials) = ring.derivatives(form, std::iter::once(Vec::new()))?;
    let gram = ring.gram(&coefficients, &ring.factorials(&monomials)?)?;
    let Some((_, _, norm)) = ring.entries(&gram)?.pop() else { return fail!(Wrong, "the zero form has no distance") };
    Ok(Target { norm: ring.coordinate(&norm, 0)?, ring, form, n, d })
}

impl<E: Engine> Target<'_, '_, E> {
    /// Check `at-most`: the sum g has at most `powers` terms, and ‖f − g‖² ≤ `at_most`²·‖f‖².
    ///
    /// Coq: `at_most_sound`.
    pub(super) fn at_most(&self, fit: &Fit) -> Result<Interval> {
        let (ring, count) = (&self.ring, fit.sum.len());
        ensure!(count <= size(fit.powers), "the sum has {count} powers, and not at most {}", fit.powers)?;
        let weights = each("power", &fit.sum, |power| ring.read_number(&power.weight))?;
        let forms = within("`sum`", ring.matrix(self.n, fit.sum.iter().map(|it| ring.read_row(&it.form, self.n))))?;
        let (conjugates, conjugate_forms) = (each("power", &weights, |c| ring.conj(c))?, ring.conjugate(&forms)?);

        // ⟨f, lᵈ⟩ is the value of f at the conjugate of l, and ⟨lᵈ, mᵈ⟩ = ⟨l, m⟩ᵈ.
        let values = ring.values(self.form, &conjugate_forms)?;
        let f_g = ring.sum((0..count).map(|i| ring.mul(at(&conjugates, i)?, at(&values, i)?)))?;
        let products = ring.entries(&ring.product(&forms, &ring.transpose(&conjugate_forms)?)?)?;
        let g_g =
            ring.sum(products.iter().map(|(i, j, x)| {
                ring.mul(&ring.mul(at(&weights, *i)?, at(&conjugates, *j)?)?, &ring.power(x, self.d)?)
            }))?;
        let change = ring.coordinate(&ring.sub(&g_g, &ring.add(&f_g, &f_g)?)?, 0)?;
        let error = ring.add(&self.norm, &ring.mul(&ring.falling(self.d, self.d)?, &change)?)?;
        let allowed = ring.mul(&self.square(&fit.at_most)?, &self.norm)?;
        ensure!(ring.compare(&error, &allowed)?.is_le(), "the sum is further than {} from the form", fit.at_most)?;

        let imaginary_parts = each("power", &weights, |c| ring.coordinate(c, 1))?;
        let real = imaginary_parts.iter().all(|x| ring.is_zero(x)) && ring.same(&forms, &conjugate_forms)?;
        Ok(Interval { powers: fit.powers, at_most: fit.at_most.clone(), at_least: fit.at_least.clone(), real })
    }

    /// Check `at-least`: `at_least`² is 0, or at most what one of the flattenings gives for this many powers.
    ///
    /// Coq: `at_least_sound`.
    pub(super) fn at_least(&self, fit: &Fit, floors: &[Floor<E>]) -> Result {
        let order = self.ring.compare(&self.square(&fit.at_least)?, &self.floor(floors, fit.powers)?)?;
        ensure!(order.is_le(), "no flattening shows a distance of {} for {} powers", fit.at_least, fit.powers)
    }

    /// Check `question`: the fits are those that it asks for, and its answer follows from their bounds.
    ///
    /// Coq: `question_sound`.
    pub(super) fn question(&self, given: &Distance, floors: &[Floor<E>]) -> Result {
        let Distance { question, fits, .. } = given;
        let fit = within("`fits`", at(fits, 0))?;
        ensure!(fits.len() == 1 || *question == Question::Range, "only a range has several fits")?;
        ensure!(fits.is_sorted_by(|a, b| a.powers.checked_add(1) == Some(b.powers)), "the range skips a number")?;
        let order = |a, b| self.ring.compare(&self.ring.read_decimal(a)?, &self.ring.read_decimal(b)?);
        match question {
            Question::Nearest | Question::Range => Ok(()),
            Question::Tolerance { tolerance, within: Some(true) } => {
                ensure!(size(fit.powers) <= self.n, "the fit has more powers than there are variables")?;
                ensure!(order(&fit.at_most, tolerance)?.is_le(), "the fit is not within the tolerance")
            }
            Question::Tolerance { tolerance, within } => {
                ensure!(size(fit.powers) == self.n, "the fit does not have as many powers as there are variables")?;
                let is_beyond = order(&fit.at_least, tolerance)?.is_gt();
                ensure!(is_beyond || within.is_none(), "the lower bound is not beyond the tolerance")
            }
            Question::Rank { tolerance, at_least, reached } => {
                let (allowed, is_within) = (self.square(tolerance)?, order(&fit.at_most, tolerance)?.is_le());
                ensure!(is_within || !reached, "the fit is not within the tolerance")?;
                // The empty sum is at distance 1.
                let fewer = at_least.saturating_sub(1);
                let floor = if fewer == 0 { self.ring.integer(1) } else { self.floor(floors, fewer)? };
                ensure!(self.ring.compare(&floor, &allowed)?.is_gt(), "nothing shows that {fewer} powers are too few")
            }
            _ => fail!(Limit, "this release does not know the question"),
        }
    }

    fn square(&self, given: &str) -> Result<E::Number> {
        self.ring.power(&self.ring.read_decimal(given)?, 2)
    }
}
