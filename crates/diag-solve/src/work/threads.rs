//! Work on all cores, where there are threads and it pays. The results never depend on it.

#[cfg(not(target_family = "wasm"))]
use rayon::prelude::*;

/// Below this estimate, waking a second thread costs more than it saves.
#[cfg(not(target_family = "wasm"))]
const PARALLEL_WORK: f64 = 200_000.0;

/// Maps the numbers below `count` in order. The estimate is for the whole.
#[cfg_attr(target_family = "wasm", expect(unused_variables))]
pub fn map_range<U: Send>(count: usize, estimate: f64, each: impl Fn(usize) -> U + Sync + Send) -> Vec<U> {
    #[cfg(not(target_family = "wasm"))]
    if count > 1 && estimate > PARALLEL_WORK {
        // Left alone, rayon makes so few shares that one thread ends well after the other.
        return (0..count).into_par_iter().with_max_len(count.div_ceil(64)).map(each).collect();
    }
    (0..count).map(each).collect()
}

/// The same for a list.
pub fn map<T: Sync, U: Send>(items: &[T], estimate: f64, each: impl Fn(&T) -> U + Sync + Send) -> Vec<U> {
    map_range(items.len(), estimate, |index| each(&items[index]))
}

/// As [`map`], for items that are used up.
#[cfg_attr(target_family = "wasm", expect(unused_variables))]
pub fn map_into<T: Send, U: Send>(items: Vec<T>, estimate: f64, each: impl Fn(T) -> U + Sync + Send) -> Vec<U> {
    #[cfg(not(target_family = "wasm"))]
    if items.len() > 1 && estimate > PARALLEL_WORK {
        return items.into_par_iter().map(each).collect();
    }
    items.into_iter().map(each).collect()
}

/// Runs two jobs. The estimate is for both.
#[cfg_attr(target_family = "wasm", expect(unused_variables))]
pub fn join<A: Send, B: Send>(estimate: f64, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    #[cfg(not(target_family = "wasm"))]
    if estimate > PARALLEL_WORK {
        return rayon::join(a, b);
    }
    (a(), b())
}
