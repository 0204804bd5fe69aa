//! Each layer of the source uses only those beneath it.

use std::path::{Path, PathBuf};

const LAYERS: [&str; 10] =
    ["error", "work", "algebra", "field", "modular", "form", "diagonal", "nearest", "rank", "certify"];

fn files(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

/// The layers that a file names after `crate::`. What the crate's root exports counts for the layer that defines it.
fn layers_used(text: &str) -> Vec<usize> {
    let code = Vec::from_iter(text.lines().filter(|line| !line.trim_start().starts_with("//"))).join(" ");
    let paths = code.split("crate::").skip(1).flat_map(|path| match path.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(", ").collect(),
        None => vec![path],
    });
    let layer = |path: &str| match path.split(|c: char| !c.is_alphanumeric()).next().unwrap() {
        "Error" => 0,
        "Problem" => 5,
        name => LAYERS.iter().position(|layer| *layer == name).unwrap_or_else(|| panic!("{name} is no layer")),
    };
    paths.map(layer).collect()
}

#[test]
fn no_import_points_upward() {
    let (source, mut imports) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), 0);
    for file in files(source.clone()).iter().filter(|file| !file.ends_with("lib.rs")) {
        let top = Path::new(file.strip_prefix(&source).unwrap().iter().next().unwrap()).file_stem().unwrap();
        let own = LAYERS.iter().position(|layer| top == *layer).unwrap_or_else(|| panic!("{top:?} is no layer"));
        for used in layers_used(&std::fs::read_to_string(file).unwrap()) {
            assert!(used <= own, "{} uses {}", file.display(), LAYERS[used]);
            imports += 1;
        }
    }
    assert!(imports > 100);
}
