//! The check `properties`: each further claim of a yes, true or false.
//!
//! The linear forms are unique up to order and scale (Coq: `uniqueness`), so each claim is one about those of the
//! blocks.

mod products;
mod real;

use diag_format::{NotSplit, Properties};

use super::{Subject, yes::rank};
use crate::internal::*;

/// The linear forms of a yes whose expansion has been checked.
struct Powers<'a, E: Engine> {
    ring: &'a E,
    field: &'a Field<E>,
    blocks: &'a [Block<E>],
    /// The rows of P that the blocks take.
    rows: E::Matrix,
}

impl<E: Engine> Subject<'_, E> {
    /// Check `properties`: each claim has the witness that it needs, and that witness holds.
    ///
    /// Coq: `over_base_field_sound`, `not_split_sound`, `over_r_sound`, `orthogonal_sound`, `unitary_sound`,
    /// `unit_weights_sound`.
    pub(super) fn properties(&self, basis: &Basis<E>, blocks: &[Block<E>], claims: &Properties) -> Result {
        let Self { ring, field, forms_are_real, .. } = *self;
        let Properties { over_base_field, over_r, orthogonal, unitary, unit_weights, witnesses: ref w } = *claims;
        for (name, is_given, is_needed) in [
            ("not_split", w.not_split.is_some(), over_base_field == Some(false)),
            ("separators", w.separators.is_some(), over_r == Some(true)),
            ("not_real", w.not_real.is_some(), over_r == Some(false)),
            ("norm_inverses", w.norm_inverses.is_some(), orthogonal == Some(true)),
            ("not_orthogonal", w.not_orthogonal.is_some(), orthogonal == Some(false)),
            ("adjoints", w.adjoints.is_some(), unitary == Some(true)),
            ("not_unitary", w.not_unitary.is_some(), unitary == Some(false)),
        ] {
            ensure!(is_needed || !is_given, "no claim needs the witness `{name}`")?;
        }
        let fits = !field.has_named || over_r.or(unitary).is_none();
        ensure!(fits, "with a named generator, `over_r` and `unitary` must be null")?;
        let is_kayal = self.forms.len() == 1 && field.polynomials.is_empty();
        ensure!(is_kayal || unit_weights.is_none(), "`unit_weights` must be null unless there is one form over Q")?;

        let powers = Powers { ring, field, blocks, rows: ring.rows(&basis.p, &(0..rank(blocks)))? };
        claim("over_base_field", over_base_field, |holds| match holds {
            true => ensure!(blocks.len() == rank(blocks), "a block has a size above 1"),
            false => powers.not_split(needed(&w.not_split)?),
        })?;
        claim("over_r", over_r, |holds| match (holds, &w.not_real) {
            (true, _) => powers.over_r(forms_are_real, needed(&w.separators)?),
            (false, Some(witness)) => powers.not_real(witness),
            (false, None) => ensure!(!forms_are_real, "the forms are real, and there is no witness"),
        })?;
        claim("orthogonal", orthogonal, |holds| match (holds, &w.not_orthogonal) {
            (true, _) => powers.orthogonal(needed(&w.norm_inverses)?),
            (false, Some(witness)) => powers.not_orthogonal(witness),
            (false, None) => ensure!(powers.some_g_is_zero()?, "no G is 0, and there is no witness"),
        })?;
        claim("unitary", unitary, |holds| match holds {
            true => powers.unitary(needed(&w.adjoints)?),
            false => powers.not_unitary(needed(&w.not_unitary)?),
        })?;
        claim("unit_weights", unit_weights, |holds| {
            let d = at(self.about.forms, 0)?.degree;
            let weights = blocks.iter().filter(|block| block.rows.len() == 1).flat_map(|block| block.weights.concat());
            let has_no_power = any(weights, |weight| Ok(!ring.is_power(&weight, d)?))?;
            ensure!(!holds || !has_no_power, "a weight is no d-th power of a rational")?;
            ensure!(!holds || blocks.len() == rank(blocks), "a block has a size above 1")?;
            ensure!(holds || has_no_power || over_base_field == Some(false), "every rational weight is a d-th power")
        })
    }
}

fn claim(name: &str, value: Option<bool>, check: impl FnOnce(bool) -> Result) -> Result {
    value.map_or(Ok(()), |holds| within(format_args!("the claim that `{name}` is {holds}"), check(holds)))
}

fn needed<T>(witness: &Option<T>) -> Result<&T> {
    witness.as_ref().map_or_else(|| fail!(Wrong, "its witness is missing"), Ok)
}

fn any<T>(items: impl IntoIterator<Item = T>, test: impl Fn(T) -> Result<bool>) -> Result<bool> {
    items.into_iter().try_fold(false, |found, item| Ok(found || test(item)?))
}

impl<E: Engine> Powers<'_, E> {
    /// Runs a check on each block with its item of a witness.
    fn each_block<T>(&self, items: &[T], check: impl Fn(&Block<E>, &T) -> Result) -> Result {
        ensure!(items.len() == self.blocks.len(), "the witness does not have one item for each block")?;
        all("block", self.blocks.iter().zip(items), |(block, item)| check(block, item))
    }

    /// At the places, the polynomial of one block is no product of linear factors.
    fn not_split(&self, NotSplit { block, places }: &NotSplit) -> Result {
        let m = &within("`not_split`", at(self.blocks, size(*block)))?.polynomial;
        let splits = any(self.field.places(places)?, |place| place.splits(m))?;
        ensure!(!splits, "the polynomial of block {block} splits at a place")
    }
}
