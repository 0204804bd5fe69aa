//! The first node of the walk in machine integers: the traces, as short integers over a few denominators.

#![expect(clippy::arithmetic_side_effects, reason = "denominators are positive, and `fit` comes before each product")]

use std::ops::Range;

use num_integer::Integer;

use crate::arithmetic::integer::split_word;

#[derive(Default)]
pub(super) struct Root {
    /// The coordinates of the traces, row by row, each times the denominator of its group.
    pub(super) entries: Vec<i64>,
    pub(super) groups: Vec<Group>,
}

impl Root {
    /// Appends a block: in the last group if no entry then passes `room`, and else in a new one.
    ///
    /// `room` is below 2⁶³.
    pub(super) fn take(&mut self, mut numerators: Vec<i64>, denominator: i64, room: u64) -> Option<()> {
        let (start, end) = (self.entries.len(), self.entries.len() + numerators.len());
        let fit = |values: &[i64], factor: i64| {
            values.iter().all(|x| x.unsigned_abs().saturating_mul(factor.unsigned_abs()) <= room)
        };
        if let Some(group) = self.groups.last_mut()
            && let Some(earlier) = self.entries.get_mut(group.entries.clone())
            && let Some(common) = group.denominator.checked_mul(denominator / denominator.gcd(&group.denominator))
            && let [old, new] = [common / group.denominator, common / denominator]
            && (old == 1 || fit(earlier, old))
            && fit(&numerators, new)
        {
            earlier.iter_mut().take_while(|_| old > 1).for_each(|x| *x *= old);
            numerators.iter_mut().for_each(|x| *x *= new);
            *group = Group::new(group.entries.start..end, common);
        } else {
            fit(&numerators, 1).then(|| self.groups.push(Group::new(start..end, denominator)))?;
        }
        self.entries.extend(numerators);
        Some(())
    }
}

/// The entries of a node for some blocks. One denominator for all weights is often too long, and a few will do.
pub(super) struct Group {
    pub(super) entries: Range<usize>,
    pub(super) denominator: i64,
    /// The inverse of the denominator's odd part, modulo 2⁶⁴.
    inverse: i64,
}

impl Group {
    fn new(entries: Range<usize>, denominator: i64) -> Self {
        // Each step of Newton's doubles the number of right bits.
        let odd = denominator >> denominator.trailing_zeros();
        let inverse = (0..5).fold(odd, |x, _| x.wrapping_mul(2i64.wrapping_sub(odd.wrapping_mul(x))));
        Self { entries, denominator, inverse }
    }

    /// x over the denominator, if that is a short integer. It is guessed without a division, and then checked.
    #[inline]
    pub(super) fn quotient(&self, x: i128) -> Option<i64> {
        let (low, _) = split_word((x >> self.denominator.trailing_zeros()).cast_unsigned());
        let guess = low.cast_signed().wrapping_mul(self.inverse);
        (i128::from(guess).wrapping_mul(self.denominator.into()) == x).then_some(guess)
    }
}
