//! The page's values in and out of the libraries. The feature `solver` or `verifier` picks the module.
//!
//! Files cross as bytes and all else as JSON, whose types `page/protocol.ts` declares. An error is a thrown `Failure`.

#![cfg(feature = "module")]
#![forbid(unsafe_code)]

mod failure;
mod forms;
#[cfg(feature = "solver")]
mod solver;
#[cfg(feature = "verifier")]
mod verifier;

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = host)]
    fn panicked(message: &str);
}

/// A panic ends in a trap, which says nothing. So its message goes out first.
#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| panicked(&panic.to_string())));
}
