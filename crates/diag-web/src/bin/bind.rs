//! `bind MODULE FOLDER NAME` writes a module with its JavaScript and its types.
//!
//! The `wasm-bindgen` program does the same, but must be installed in exactly the version of the lock file.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let [module, folder, name] = &Vec::from_iter(std::env::args().skip(1))[..] else {
        return Err("usage: bind MODULE FOLDER NAME".into());
    };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(module).out_name(name).web(true)?.typescript(true).remove_name_section(true);
    Ok(bindgen.generate(folder)?)
}
