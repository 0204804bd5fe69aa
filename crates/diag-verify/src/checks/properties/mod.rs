//! The check `properties`: each further claim of a yes, true or false.
//!
//! The linear forms are unique up to order and scale (Coq: `uniqueness`), so each claim is one about those of the
//! blocks. These checks have no proved twin.

mod products;
mod real;

use diag_format::{NotSplit, Properties};

use crate::arithmetic::matrix::Matrix;
use crate::arithmetic::number::ZERO;
use crate::checks::field::Field;
use crate::checks::form::Form;
use crate::checks::places;
use crate::checks::yes::Block;
use crate::error::{Result, Within, at, size};

/// A yes whose expansion has been checked.
pub(crate) struct Powers<'a> {
    pub(crate) field: &'a Field,
    pub(crate) forms: &'a [Form<'a>],
    pub(crate) blocks: &'a [Block],
    /// The rows that the blocks take.
    pub(crate) rows: Matrix,
}

pub(crate) fn properties(powers: &Powers, claims: &Properties) -> Result {
    let Properties { over_base_field, over_r, orthogonal, unitary, unit_weights, witnesses: w } = claims;
    for (name, is_given, is_needed) in [
        ("not_split", w.not_split.is_some(), *over_base_field == Some(false)),
        ("separators", w.separators.is_some(), *over_r == Some(true)),
        ("not_real", w.not_real.is_some(), *over_r == Some(false)),
        ("norm_inverses", w.norm_inverses.is_some(), *orthogonal == Some(true)),
        ("not_orthogonal", w.not_orthogonal.is_some(), *orthogonal == Some(false)),
        ("adjoints", w.adjoints.is_some(), *unitary == Some(true)),
        ("not_unitary", w.not_unitary.is_some(), *unitary == Some(false)),
    ] {
        ensure!(is_needed || !is_given, "no claim needs the witness `{name}`");
    }
    let is_fixed = !powers.field.has_named();
    ensure!(is_fixed || over_r.or(*unitary).is_none(), "with a named generator, `over_r` and `unitary` must be null");
    let is_kayal = powers.forms.len() == 1 && powers.field.generators.is_empty();
    ensure!(is_kayal || unit_weights.is_none(), "`unit_weights` must be null unless there is one form over Q");

    claim("over_base_field", *over_base_field, || powers.in_base_field(), || powers.not_split(needed(&w.not_split)?))?;
    claim("over_r", *over_r, || powers.real(needed(&w.separators)?), || powers.not_real(w.not_real.as_ref()))?;
    let not_orthogonal = || powers.not_orthogonal(w.not_orthogonal.as_ref());
    claim("orthogonal", *orthogonal, || powers.orthogonal(needed(&w.norm_inverses)?), not_orthogonal)?;
    claim(
        "unitary",
        *unitary,
        || powers.unitary(needed(&w.adjoints)?),
        || powers.not_unitary(needed(&w.not_unitary)?),
    )?;
    let with_unit_weights = || {
        ensure!(powers.weights_are_powers()?, "a weight is no d-th power of a rational");
        powers.in_base_field()
    };
    let without = || {
        ensure!(
            *over_base_field == Some(false) || !powers.weights_are_powers()?,
            "every rational weight is a d-th power"
        );
        Ok(())
    };
    claim("unit_weights", *unit_weights, with_unit_weights, without)
}

fn claim(name: &str, value: Option<bool>, holds: impl FnOnce() -> Result, fails: impl FnOnce() -> Result) -> Result {
    match value {
        None => Ok(()),
        Some(true) => holds().within(format_args!("the claim that `{name}` is true")),
        Some(false) => fails().within(format_args!("the claim that `{name}` is false")),
    }
}

fn needed<T>(witness: &Option<T>) -> Result<&T> {
    let Some(witness) = witness else { fail!(Wrong, "its witness is missing") };
    Ok(witness)
}

impl Powers<'_> {
    /// Runs a check on each block with its item of a witness.
    fn each_block<T>(&self, items: &[T], check: impl Fn(&Block, &T) -> Result) -> Result {
        ensure!(items.len() == self.blocks.len(), "the witness does not have one item for each block");
        let mut pairs = self.blocks.iter().zip(items).enumerate();
        pairs.try_for_each(|(i, (block, item))| check(block, item).within_item("block", i))
    }

    fn in_base_field(&self) -> Result {
        ensure!(self.blocks.len() == self.rows.rows.len(), "a block has a size above 1");
        Ok(())
    }

    fn not_split(&self, witness: &NotSplit) -> Result {
        let block = at(self.blocks, size(witness.block)).within("`not_split`")?;
        for place in places::read(self.field, &witness.places)? {
            ensure!(!place.splits(&block.polynomial)?, "the polynomial of block {} splits at a place", witness.block);
        }
        Ok(())
    }

    /// Whether the weight of each block of size 1, in the first form, is the d-th power of a rational.
    fn weights_are_powers(&self) -> Result<bool> {
        for block in self.blocks.iter().filter(|block| block.rows.len() == 1) {
            let weight = at(&block.weights, 0)?.first().unwrap_or(&ZERO);
            if self.field.ring.rational_root(weight, at(self.forms, 0)?.degree)?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
