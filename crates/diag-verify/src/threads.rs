//! Work on all cores, where there are threads. The results never depend on it.
//!
//! Only pure functions of machine integers run here. They have been paid for, and cannot fail.

use std::sync::LazyLock;
use std::thread::{self, Builder};

/// Below this work, starting a thread costs about as much as it saves.
const FEWEST_UNITS: usize = 500_000;

/// It is 1 where there are no threads.
static CORES: LazyLock<usize> = LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));

/// Whether this much work is worth more than one thread.
pub(crate) fn pay_off(work: usize) -> bool {
    work >= 2 * FEWEST_UNITS && *CORES > 1
}

/// Maps in order. `work` is for all the items.
pub(crate) fn map<T: Sync, U: Send>(items: &[T], work: usize, each: impl Fn(&T) -> U + Sync) -> Vec<U> {
    let count = (work / FEWEST_UNITS).min(*CORES).max(1);
    // The items are dealt in turn, since their cost often grows along the list.
    let share = |first: usize| Vec::from_iter(items.iter().skip(first).step_by(count).map(&each));
    let mut shares = thread::scope(|scope| {
        let start = |first| (first, Builder::new().spawn_scoped(scope, move || share(first)));
        let (others, own) = (Vec::from_iter((1..count).map(start)), share(0));
        let others = others
            .into_iter()
            .map(|(first, thread)| thread.ok().and_then(|thread| thread.join().ok()).unwrap_or_else(|| share(first)));
        Vec::from_iter(std::iter::once(own).chain(others).map(Vec::into_iter))
    });
    (0..count).cycle().map_while(|turn| shares.get_mut(turn)?.next()).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_order_is_kept() {
        for (length, work) in (0..9).flat_map(|length| [(length, 0), (length, usize::MAX)]) {
            let items = Vec::from_iter(0..length);
            assert_eq!(super::map(&items, work, |item| *item), items);
        }
    }
}
